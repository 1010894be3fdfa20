/* A set's figures as a grid of thumbnails on a canvas. */
#pragma once

#include "app/graphics/canvas.h"
#include "assets/graphics/sprites.h"

/* A thumbnail's cell, in the canvas's pixels. */
#define GW_THUMBNAIL_CELL 24
#define GW_FIGURE_COLUMNS 4

void gw_draw_figure_thumbnail(cairo_t *cr, const GwSprites *sprites, const GwFigure *figure,
                              int frame, GwPoint cell, unsigned backdrop);

/* `sprites` may be NULL. */
void gw_figure_list_update(GwCanvas *canvas, const GwSprites *sprites, int chosen);
void gw_figure_list_draw(GwCanvas *canvas, cairo_t *cr, const GwSprites *sprites, int chosen,
                         unsigned backdrop);
/* The figure in a cell, or -1. */
int gw_figure_list_index(const GwSprites *sprites, GwPoint cell);
