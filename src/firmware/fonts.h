/* The built-in character sets. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    GW_FONT_LARGE_CAPITALS, /* >20 to >5F */
    GW_FONT_SMALL_CAPITALS, /* >20 to >5F */
    GW_FONT_LOWER_CASE,     /* >60 to >7E */
} GwFont;

/* Returns false, and leaves `pattern` alone, if the font has no such character. */
bool gw_font_get_pattern(GwFont font, unsigned character, uint8_t pattern[8]);
