/* A screen as the VDP gets it. */
#pragma once

#include "assets/graphics/screen.h"

#define GW_LAYOUT_RAM_SIZE 0x4000

/* The registers that show the screen with the tables of layout.h. */
void gw_screen_get_registers(GwScreenAsset *screen, guint8 registers[8]);

/* Fills in the shapes and colours that the inserted code loads. Characters that the screen's
 * patterns leave out look as in `font`, the console's own. */
void gw_screen_load_patterns(GwScreenAsset *screen, const GwPatternTable *font,
                             guint8 ram[GW_LAYOUT_RAM_SIZE]);

/* Fills in the cells and the sprites of the page whose top left cell is `corner`. `sprites` holds
 * GwHardwareSprite. */
void gw_screen_load_page(GwScreenMode mode, const GwRaster *cells, GwPoint corner,
                         const GArray *sprites, guint8 ram[GW_LAYOUT_RAM_SIZE]);

/* Where a sprite is after `frames` frames of automatic motion, which wraps round the map. */
GwPoint gw_screen_move_sprite(const GwScreenAsset *screen, const GwHardwareSprite *sprite,
                              gint64 frames);
