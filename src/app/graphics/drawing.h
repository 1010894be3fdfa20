/* Cairo helpers for the VDP's colours and sharp pixels. */
#pragma once

#include "assets/graphics/raster.h"

#include <cairo.h>

void gw_draw_set_color(cairo_t *cr, unsigned color, double alpha);

/* What shows through transparent pixels: `color`, or for transparent a chequerboard on which both
 * black and white stand out. */
void gw_draw_backdrop(cairo_t *cr, GwRect area, unsigned color);

/* The same with an edge, so that white and black stand out from either theme. */
void gw_draw_swatch(cairo_t *cr, GwRect area, unsigned color);

void gw_draw_surface(cairo_t *cr, cairo_surface_t *surface, GwPoint corner, double alpha);
/* A raster of VDP colours. */
void gw_draw_colors(cairo_t *cr, const GwRaster *colors, GwPoint corner, double alpha);
void gw_draw_colors_tiled(cairo_t *cr, const GwRaster *colors, GwRect area);
/* The cells that are not 0, in the current source. */
void gw_draw_mask(cairo_t *cr, const GwRaster *mask, GwPoint corner);

/* A thin line just inside `area`, in black and white so that it shows on any colour. */
void gw_draw_outline(cairo_t *cr, GwRect area, gboolean dashed);
