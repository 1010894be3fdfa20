/* A grid of cells and the drawing operations on it. A cell is a pixel of a sprite or pattern, a
 * character of a screen, or a block of a multicolor picture, so all editors share these tools. */
#pragma once

#include <glib.h>

typedef guint16 GwCell;

/* In a raster that is laid over another: a cell that leaves the one below as it is. */
#define GW_CELL_NONE ((GwCell)0xFFFF)

typedef struct {
    int x, y;
} GwPoint;

typedef struct {
    int x, y, width, height;
} GwRect;

typedef struct {
    int width, height;
    GwCell cells[];
} GwRaster;

/* The smallest rectangle that holds both points. */
GwRect gw_rect_between(GwPoint a, GwPoint b);
GwRect gw_rect_intersect(GwRect a, GwRect b);
gboolean gw_rect_contains(GwRect rect, GwPoint point);

static inline gboolean gw_rect_is_empty(GwRect rect)
{
    return rect.width <= 0 || rect.height <= 0;
}

GwRaster *gw_raster_new(int width, int height, GwCell value);
GwRaster *gw_raster_copy(const GwRaster *raster);
void gw_raster_free(GwRaster *raster);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwRaster, gw_raster_free)

static inline GwRect gw_raster_bounds(const GwRaster *raster)
{
    return (GwRect){0, 0, raster->width, raster->height};
}

static inline gboolean gw_raster_has(const GwRaster *raster, int x, int y)
{
    return x >= 0 && y >= 0 && x < raster->width && y < raster->height;
}

/* Cells outside read as 0, and writes to them are dropped. */
static inline GwCell gw_raster_get(const GwRaster *raster, int x, int y)
{
    return gw_raster_has(raster, x, y) ? raster->cells[y * raster->width + x] : 0;
}

static inline void gw_raster_set(GwRaster *raster, int x, int y, GwCell value)
{
    if (gw_raster_has(raster, x, y))
        raster->cells[y * raster->width + x] = value;
}

gboolean gw_raster_equal(const GwRaster *a, const GwRaster *b);

/* One-bit rasters and VDP patterns: 8x8 tiles go down a column first, as in a 16x16 sprite. */
GwRaster *gw_raster_from_patterns(const guint8 *bytes, int width, int height);
void gw_raster_to_patterns(const GwRaster *raster, guint8 *bytes);

/* New rasters made from another. */
GwRaster *gw_raster_crop(const GwRaster *raster, GwRect area);
GwRaster *gw_raster_flip(const GwRaster *raster, gboolean horizontally);
GwRaster *gw_raster_rotate(const GwRaster *raster, gboolean clockwise);
GwRaster *gw_raster_shift(const GwRaster *raster, int dx, int dy); /* wraps round */
GwRaster *gw_raster_magnify(const GwRaster *raster, int factor);

void gw_raster_blit(GwRaster *raster, const GwRaster *source, GwPoint corner);
void gw_raster_fill_rect(GwRaster *raster, GwRect area, GwCell value);

/* Shapes are traced through a callback, which decides what each cell becomes. */
typedef void (*GwPlotFunc)(GwPoint point, gpointer data);

void gw_trace_line(GwPoint from, GwPoint to, GwPlotFunc plot, gpointer data);
void gw_trace_rectangle(GwRect box, gboolean filled, GwPlotFunc plot, gpointer data);
void gw_trace_ellipse(GwRect box, gboolean filled, GwPlotFunc plot, gpointer data);

/* The cells inside `limit` that are joined to `start` by their sides and agree with it in the
 * bits of `mask`. `plot` may change the raster. */
void gw_trace_region(const GwRaster *raster, GwRect limit, GwPoint start, GwCell mask,
                     GwPlotFunc plot, gpointer data);
