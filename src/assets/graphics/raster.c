#include "assets/graphics/raster.h"

#include <string.h>

GwRect gw_rect_between(GwPoint a, GwPoint b)
{
    return (GwRect){MIN(a.x, b.x), MIN(a.y, b.y), ABS(a.x - b.x) + 1, ABS(a.y - b.y) + 1};
}

GwRect gw_rect_intersect(GwRect a, GwRect b)
{
    GwRect both = {.x = MAX(a.x, b.x), .y = MAX(a.y, b.y)};

    both.width = MIN(a.x + a.width, b.x + b.width) - both.x;
    both.height = MIN(a.y + a.height, b.y + b.height) - both.y;
    return gw_rect_is_empty(both) ? (GwRect){0} : both;
}

gboolean gw_rect_contains(GwRect rect, GwPoint point)
{
    return point.x >= rect.x && point.x < rect.x + rect.width && point.y >= rect.y &&
           point.y < rect.y + rect.height;
}

static gsize storage_size(int width, int height)
{
    return sizeof(GwRaster) + (gsize)width * (gsize)height * sizeof(GwCell);
}

GwRaster *gw_raster_new(int width, int height, GwCell value)
{
    GwRaster *raster = g_malloc(storage_size(width, height));

    raster->width = width;
    raster->height = height;
    for (int i = 0; i < width * height; i++)
        raster->cells[i] = value;
    return raster;
}

GwRaster *gw_raster_copy(const GwRaster *raster)
{
    return g_memdup2(raster, storage_size(raster->width, raster->height));
}

void gw_raster_free(GwRaster *raster)
{
    g_free(raster);
}

gboolean gw_raster_equal(const GwRaster *a, const GwRaster *b)
{
    return a->width == b->width && a->height == b->height &&
           memcmp(a, b, storage_size(a->width, a->height)) == 0;
}

GwRaster *gw_raster_from_patterns(const guint8 *bytes, int width, int height)
{
    GwRaster *raster = gw_raster_new(width, height, 0);

    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            gw_raster_set(raster, x, y, bytes[x / 8 * height + y] >> (7 - x % 8) & 1);
    return raster;
}

void gw_raster_to_patterns(const GwRaster *raster, guint8 *bytes)
{
    for (int column = 0; column < (raster->width + 7) / 8; column++) {
        for (int y = 0; y < raster->height; y++) {
            guint8 row = 0;

            for (int bit = 0; bit < 8; bit++)
                row = (guint8)(row << 1 | (gw_raster_get(raster, column * 8 + bit, y) & 1));
            bytes[column * raster->height + y] = row;
        }
    }
}

GwRaster *gw_raster_crop(const GwRaster *raster, GwRect area)
{
    GwRaster *part = gw_raster_new(area.width, area.height, 0);

    for (int y = 0; y < area.height; y++)
        for (int x = 0; x < area.width; x++)
            gw_raster_set(part, x, y, gw_raster_get(raster, area.x + x, area.y + y));
    return part;
}

GwRaster *gw_raster_flip(const GwRaster *raster, gboolean horizontally)
{
    GwRaster *flipped = gw_raster_copy(raster);

    for (int y = 0; y < raster->height; y++)
        for (int x = 0; x < raster->width; x++)
            gw_raster_set(flipped, horizontally ? raster->width - 1 - x : x,
                          horizontally ? y : raster->height - 1 - y, gw_raster_get(raster, x, y));
    return flipped;
}

GwRaster *gw_raster_rotate(const GwRaster *raster, gboolean clockwise)
{
    GwRaster *turned = gw_raster_new(raster->height, raster->width, 0);

    for (int y = 0; y < raster->height; y++)
        for (int x = 0; x < raster->width; x++)
            gw_raster_set(turned, clockwise ? raster->height - 1 - y : y,
                          clockwise ? x : raster->width - 1 - x, gw_raster_get(raster, x, y));
    return turned;
}

static int wrap(int value, int size)
{
    return (value % size + size) % size;
}

GwRaster *gw_raster_shift(const GwRaster *raster, int dx, int dy)
{
    GwRaster *shifted = gw_raster_copy(raster);

    for (int y = 0; y < raster->height; y++)
        for (int x = 0; x < raster->width; x++)
            gw_raster_set(shifted, wrap(x + dx, raster->width), wrap(y + dy, raster->height),
                          gw_raster_get(raster, x, y));
    return shifted;
}

GwRaster *gw_raster_magnify(const GwRaster *raster, int factor)
{
    GwRaster *large = gw_raster_new(raster->width * factor, raster->height * factor, 0);

    for (int y = 0; y < large->height; y++)
        for (int x = 0; x < large->width; x++)
            gw_raster_set(large, x, y, gw_raster_get(raster, x / factor, y / factor));
    return large;
}

void gw_raster_blit(GwRaster *raster, const GwRaster *source, GwPoint corner)
{
    for (int y = 0; y < source->height; y++) {
        for (int x = 0; x < source->width; x++) {
            GwCell cell = gw_raster_get(source, x, y);

            if (cell != GW_CELL_NONE)
                gw_raster_set(raster, corner.x + x, corner.y + y, cell);
        }
    }
}

void gw_raster_fill_rect(GwRaster *raster, GwRect area, GwCell value)
{
    for (int y = 0; y < area.height; y++)
        for (int x = 0; x < area.width; x++)
            gw_raster_set(raster, area.x + x, area.y + y, value);
}

void gw_trace_line(GwPoint from, GwPoint to, GwPlotFunc plot, gpointer data)
{
    int dx = to.x - from.x;
    int dy = to.y - from.y;
    int long_side = MAX(ABS(dx), ABS(dy)) + 1;
    int short_side = MIN(ABS(dx), ABS(dy)) + 1;

    /* Sharing the cells out among the rows gives runs of equal length, which pixel art needs;
     * Bresenham's method halves the first and the last run. */
    for (int along = 0; along < long_side; along++) {
        int across = (2 * along + 1) * short_side / (2 * long_side);
        int x = ABS(dx) >= ABS(dy) ? along : across;
        int y = ABS(dx) >= ABS(dy) ? across : along;

        plot((GwPoint){from.x + (dx < 0 ? -x : x), from.y + (dy < 0 ? -y : y)}, data);
    }
}

typedef gboolean (*InsideFunc)(GwRect box, int x, int y);

/* A shape's outline is those of its cells that have a side on the outside. */
static void trace_shape(GwRect box, InsideFunc inside, gboolean filled, GwPlotFunc plot,
                        gpointer data)
{
    for (int y = 0; y < box.height; y++) {
        for (int x = 0; x < box.width; x++) {
            if (!inside(box, x, y))
                continue;
            if (filled || !inside(box, x - 1, y) || !inside(box, x + 1, y) ||
                !inside(box, x, y - 1) || !inside(box, x, y + 1))
                plot((GwPoint){box.x + x, box.y + y}, data);
        }
    }
}

static gboolean inside_rectangle(GwRect box, int x, int y)
{
    return x >= 0 && y >= 0 && x < box.width && y < box.height;
}

static gboolean inside_ellipse(GwRect box, int x, int y)
{
    /* Distances from the centre, in half cells. */
    int dx = 2 * x + 1 - box.width;
    int dy = 2 * y + 1 - box.height;

    if (!inside_rectangle(box, x, y))
        return FALSE;
    /* The axes always reach the box, however thin the ellipse is. */
    if (ABS(dx) <= 1 || ABS(dy) <= 1)
        return TRUE;

    /* Slightly smaller than the box, which rounds the corners of the small sizes. */
    double u = dx / (box.width - 0.2);
    double v = dy / (box.height - 0.2);
    return u * u + v * v <= 1.0;
}

void gw_trace_rectangle(GwRect box, gboolean filled, GwPlotFunc plot, gpointer data)
{
    trace_shape(box, inside_rectangle, filled, plot, data);
}

void gw_trace_ellipse(GwRect box, gboolean filled, GwPlotFunc plot, gpointer data)
{
    trace_shape(box, inside_ellipse, filled, plot, data);
}

void gw_trace_region(const GwRaster *raster, GwRect limit, GwPoint start, GwCell mask,
                     GwPlotFunc plot, gpointer data)
{
    static const GwPoint sides[] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};

    limit = gw_rect_intersect(limit, gw_raster_bounds(raster));
    if (!gw_rect_contains(limit, start))
        return;

    GwCell wanted = gw_raster_get(raster, start.x, start.y) & mask;
    g_autoptr(GwRaster) seen = gw_raster_new(raster->width, raster->height, FALSE);
    g_autoptr(GArray) region = g_array_new(FALSE, FALSE, sizeof(GwPoint));

    gw_raster_set(seen, start.x, start.y, TRUE);
    g_array_append_val(region, start);
    for (guint i = 0; i < region->len; i++) {
        GwPoint point = g_array_index(region, GwPoint, i);

        for (gsize side = 0; side < G_N_ELEMENTS(sides); side++) {
            GwPoint next = {point.x + sides[side].x, point.y + sides[side].y};

            if (!gw_rect_contains(limit, next) || gw_raster_get(seen, next.x, next.y) ||
                (gw_raster_get(raster, next.x, next.y) & mask) != wanted)
                continue;
            gw_raster_set(seen, next.x, next.y, TRUE);
            g_array_append_val(region, next);
        }
        plot(point, data);
    }
}
