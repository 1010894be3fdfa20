/* Pictures of a screen or map, drawn a page at a time by the emulator's video chip. */
#pragma once

#include "assets/graphics/screen-vdp.h"

#include <cairo.h>

typedef struct GwScreenPicture GwScreenPicture;

/* The screen must outlive the picture. */
GwScreenPicture *gw_screen_picture_new(GwScreenAsset *screen);
void gw_screen_picture_free(GwScreenPicture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwScreenPicture, gw_screen_picture_free)

/* Call this after any change other than to cells and placed sprites, which are noticed. */
void gw_screen_picture_reload(GwScreenPicture *picture);

/* Draws the pages inside the clip, with GwHardwareSprite `sprites`, and marks each line on which
 * the VDP drops a fifth sprite. */
void gw_screen_picture_draw(GwScreenPicture *picture, cairo_t *cr, const GArray *sprites);

/* The whole map as VDP colours. */
GwRaster *gw_screen_picture_render(GwScreenPicture *picture);
/* Other cells as they would look on the screen; at most a page. `third` is of a bitmap screen. */
GwRaster *gw_screen_picture_render_cells(GwScreenPicture *picture, const GwRaster *cells,
                                         int third);

/* How many lines of its pages have a fifth sprite. */
int gw_screen_picture_count_crowded_lines(GwScreenPicture *picture);
