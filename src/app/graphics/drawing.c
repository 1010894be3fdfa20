#include "app/graphics/drawing.h"

#include "chips/tms9918a.h"

#include <math.h>

#define CHEQUER_SIDE 8

void gw_draw_set_color(cairo_t *cr, unsigned color, double alpha)
{
    guint32 rgb = gw_tms9918a_color_rgb(color);

    cairo_set_source_rgba(cr, (rgb >> 16) / 255.0, (rgb >> 8 & 0xFF) / 255.0, (rgb & 0xFF) / 255.0,
                          alpha);
}

/* The squares keep their size at any zoom. */
static void set_chequerboard(cairo_t *cr)
{
    cairo_surface_t *tile =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, 2 * CHEQUER_SIDE, 2 * CHEQUER_SIDE);
    cairo_t *painter = cairo_create(tile);
    cairo_matrix_t matrix;

    cairo_set_source_rgb(painter, 0.50, 0.51, 0.54);
    cairo_paint(painter);
    cairo_set_source_rgb(painter, 0.54, 0.55, 0.58);
    cairo_rectangle(painter, 0, 0, CHEQUER_SIDE, CHEQUER_SIDE);
    cairo_rectangle(painter, CHEQUER_SIDE, CHEQUER_SIDE, CHEQUER_SIDE, CHEQUER_SIDE);
    cairo_fill(painter);
    cairo_destroy(painter);

    cairo_set_source_surface(cr, tile, 0, 0);
    cairo_get_matrix(cr, &matrix);
    cairo_matrix_init_scale(&matrix, matrix.xx, matrix.yy);
    cairo_pattern_set_matrix(cairo_get_source(cr), &matrix);
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_REPEAT);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
    cairo_surface_destroy(tile);
}

void gw_draw_backdrop(cairo_t *cr, GwRect area, unsigned color)
{
    if (color == 0)
        set_chequerboard(cr);
    else
        gw_draw_set_color(cr, color, 1);
    cairo_rectangle(cr, area.x, area.y, area.width, area.height);
    cairo_fill(cr);
}

void gw_draw_swatch(cairo_t *cr, GwRect area, unsigned color)
{
    gw_draw_backdrop(cr, area, color);
    cairo_set_source_rgba(cr, 0.5, 0.5, 0.5, 0.5);
    cairo_set_line_width(cr, 1);
    cairo_rectangle(cr, area.x + 0.5, area.y + 0.5, area.width - 1, area.height - 1);
    cairo_stroke(cr);
}

void gw_draw_surface(cairo_t *cr, cairo_surface_t *surface, GwPoint corner, double alpha)
{
    cairo_set_source_surface(cr, surface, corner.x, corner.y);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
    cairo_paint_with_alpha(cr, alpha);
}

static cairo_surface_t *new_surface(const GwRaster *colors)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, colors->width, colors->height);
    guint32 palette[GW_VDP_COLORS] = {0};
    /* Rows of 32-bit pixels need no padding. */
    guint32 *pixels = (guint32 *)cairo_image_surface_get_data(surface);

    for (unsigned color = 1; color < GW_VDP_COLORS; color++)
        palette[color] = 0xFF000000 | gw_tms9918a_color_rgb(color);
    for (int i = 0; i < colors->width * colors->height; i++)
        pixels[i] = palette[colors->cells[i] & 15];
    cairo_surface_mark_dirty(surface);
    return surface;
}

void gw_draw_colors(cairo_t *cr, const GwRaster *colors, GwPoint corner, double alpha)
{
    cairo_surface_t *surface = new_surface(colors);

    gw_draw_surface(cr, surface, corner, alpha);
    cairo_surface_destroy(surface);
}

void gw_draw_colors_tiled(cairo_t *cr, const GwRaster *colors, GwRect area)
{
    cairo_surface_t *surface = new_surface(colors);

    cairo_set_source_surface(cr, surface, area.x, area.y);
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_REPEAT);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
    cairo_rectangle(cr, area.x, area.y, area.width, area.height);
    cairo_fill(cr);
    cairo_surface_destroy(surface);
}

void gw_draw_mask(cairo_t *cr, const GwRaster *mask, GwPoint corner)
{
    for (int y = 0; y < mask->height; y++)
        for (int x = 0; x < mask->width; x++)
            if (gw_raster_get(mask, x, y))
                cairo_rectangle(cr, corner.x + x, corner.y + y, 1, 1);
    cairo_fill(cr);
}

static void stroke_inset(cairo_t *cr, const double box[4], double inset, double gray)
{
    cairo_set_source_rgb(cr, gray, gray, gray);
    cairo_rectangle(cr, round(box[0]) + inset, round(box[1]) + inset, round(box[2]) - 2 * inset,
                    round(box[3]) - 2 * inset);
    cairo_stroke(cr);
}

void gw_draw_outline(cairo_t *cr, GwRect area, gboolean dashed)
{
    cairo_matrix_t matrix;

    cairo_get_matrix(cr, &matrix);
    const double box[] = {area.x * matrix.xx, area.y * matrix.yy, area.width * matrix.xx,
                          area.height * matrix.yy};
    cairo_save(cr);
    cairo_scale(cr, 1 / matrix.xx, 1 / matrix.yy);
    cairo_set_line_width(cr, 1);
    stroke_inset(cr, box, 0.5, 0);
    if (dashed)
        cairo_set_dash(cr, (const double[]){4}, 1, 0.5);
    stroke_inset(cr, box, dashed ? 0.5 : 1.5, 1);
    cairo_restore(cr);
}
