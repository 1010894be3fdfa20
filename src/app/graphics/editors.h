/* The editor for each kind of graphics asset. */
#pragma once

#include "app/graphics/paint-editor.h"

#define GW_TYPE_SPRITE_EDITOR (gw_sprite_editor_get_type())
G_DECLARE_FINAL_TYPE(GwSpriteEditor, gw_sprite_editor, GW, SPRITE_EDITOR, GwPaintEditor)

#define GW_TYPE_PATTERN_EDITOR (gw_pattern_editor_get_type())
G_DECLARE_FINAL_TYPE(GwPatternEditor, gw_pattern_editor, GW, PATTERN_EDITOR, GwPaintEditor)

/* Edits the block of characters whose top left one is `code`. */
void gw_pattern_editor_show(GwPatternEditor *editor, int code, GwPoint block_size);

#define GW_TYPE_SCREEN_EDITOR (gw_screen_editor_get_type())
G_DECLARE_FINAL_TYPE(GwScreenEditor, gw_screen_editor, GW, SCREEN_EDITOR, GwPaintEditor)

#define GW_TYPE_COINC_EDITOR (gw_coinc_editor_get_type())
G_DECLARE_FINAL_TYPE(GwCoincEditor, gw_coinc_editor, GW, COINC_EDITOR, GwGraphicsEditor)
