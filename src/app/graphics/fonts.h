/* The console's character sets as tables of patterns. */
#pragma once

#include "assets/graphics/patterns.h"
#include "firmware/fonts.h"

/* Characters that the font lacks are blank. */
void gw_font_load(GwFont font, GwPatternTable *table);

/* Replaces the font's characters in `patterns`; `others` is as for gw_patterns_include(). */
void gw_font_copy_into(GwFont font, GwPatterns *patterns, const GwPatternTable *others);
