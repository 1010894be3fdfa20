#include "assets/graphics/coinc.h"

const char *const gw_coinc_rule_words[] = {"overlap", "touch", "boxes", "at-least", NULL};
const char *const gw_coinc_vote_words[] = {"most", "any", "all", NULL};

static GwRect ink_box(const GwRaster *shape)
{
    GwPoint low = {shape->width, shape->height};
    GwPoint high = {-1, -1};

    for (int y = 0; y < shape->height; y++) {
        for (int x = 0; x < shape->width; x++) {
            if (!gw_raster_get(shape, x, y))
                continue;
            low = (GwPoint){MIN(low.x, x), MIN(low.y, y)};
            high = (GwPoint){MAX(high.x, x), MAX(high.y, y)};
        }
    }
    return high.x < 0 ? (GwRect){0} : gw_rect_between(low, high);
}

/* Division by 2^mapping that rounds down, as the console's signed shift does. */
static int to_cells(int pixels, int mapping)
{
    return pixels >= 0 ? pixels >> mapping : -((-pixels - 1) >> mapping) - 1;
}

/* Objects reach from their corners to their last pixels, so blank margins at the top and left
 * stay part of them. */
static GwRect cell_range(GwRect source, GwRect destination, int mapping)
{
    GwPoint first = {to_cells(-(source.x + source.width), mapping),
                     to_cells(-(source.y + source.height), mapping)};
    GwPoint last = {to_cells(destination.x + destination.width, mapping),
                    to_cells(destination.y + destination.height, mapping)};

    return gw_rect_between(first, last);
}

static void add_to_rect(GwRaster *counts, GwRect area)
{
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            gw_raster_set(counts, x, y, gw_raster_get(counts, x, y) + 1);
}

/* For each offset, the number of pairs of pixels that are at most `reach` apart. */
static GwRaster *count_meetings(const GwRaster *source, const GwRaster *destination, GwRect offsets,
                                int reach)
{
    GwRaster *counts = gw_raster_new(offsets.width, offsets.height, 0);

    for (int i = 0; i < source->width * source->height; i++) {
        if (!source->cells[i])
            continue;
        int left = i % source->width + offsets.x + reach;
        int top = i / source->width + offsets.y + reach;

        for (int y = 0; y < destination->height; y++)
            for (int x = 0; x < destination->width; x++)
                if (gw_raster_get(destination, x, y))
                    add_to_rect(counts, (GwRect){x - left, y - top, 2 * reach + 1, 2 * reach + 1});
    }
    return counts;
}

static GwRaster *boxes_overlap(GwRect source, GwRect destination, GwRect offsets)
{
    GwRaster *truth = gw_raster_new(offsets.width, offsets.height, FALSE);

    for (int y = 0; y < offsets.height; y++) {
        for (int x = 0; x < offsets.width; x++) {
            GwRect moved = source;

            moved.x += offsets.x + x;
            moved.y += offsets.y + y;
            gw_raster_set(truth, x, y, !gw_rect_is_empty(gw_rect_intersect(moved, destination)));
        }
    }
    return truth;
}

static GwRaster *apply_rule(const GwRaster *source, const GwRaster *destination, GwRect offsets,
                            const GwCoincOptions *options)
{
    if (options->rule == GW_COINC_BOXES)
        return boxes_overlap(ink_box(source), ink_box(destination), offsets);

    int needed = options->rule == GW_COINC_AT_LEAST ? MAX(options->pixels, 1) : 1;
    GwRaster *truth = count_meetings(source, destination, offsets, options->rule == GW_COINC_TOUCH);

    for (int i = 0; i < truth->width * truth->height; i++)
        truth->cells[i] = truth->cells[i] >= needed;
    return truth;
}

static gboolean take_vote(const GwRaster *truth, GwPoint cell, int mapping, GwCoincVote vote)
{
    int side = 1 << mapping;
    int hits = 0;

    for (int y = 0; y < side; y++)
        for (int x = 0; x < side; x++)
            hits += gw_raster_get(truth, cell.x * side + x, cell.y * side + y);

    if (vote == GW_COINC_ANY)
        return hits > 0;
    return (vote == GW_COINC_ALL ? hits : 2 * hits) >= side * side;
}

static GwRect offsets_of_cells(GwRect range, int mapping)
{
    int side = 1 << mapping;

    return (GwRect){range.x * side, range.y * side, range.width * side, range.height * side};
}

GwCoincTable *gw_coinc_table_new(const GwRaster *source, const GwRaster *destination,
                                 const GwCoincOptions *options)
{
    GwCoincTable *table = g_new(GwCoincTable, 1);

    table->mapping = options->mapping;
    table->range = cell_range(ink_box(source), ink_box(destination), options->mapping);
    table->offsets = offsets_of_cells(table->range, options->mapping);
    table->truth = apply_rule(source, destination, table->offsets, options);
    table->cells = gw_raster_new(table->range.width, table->range.height, FALSE);
    for (int y = 0; y < table->range.height; y++)
        for (int x = 0; x < table->range.width; x++)
            gw_raster_set(table->cells, x, y,
                          take_vote(table->truth, (GwPoint){x, y}, table->mapping, options->vote));
    return table;
}

void gw_coinc_table_free(GwCoincTable *table)
{
    if (table == NULL)
        return;
    gw_raster_free(table->truth);
    gw_raster_free(table->cells);
    g_free(table);
}

GwPoint gw_coinc_table_cell_at(const GwCoincTable *table, GwPoint offset)
{
    return (GwPoint){to_cells(offset.x, table->mapping), to_cells(offset.y, table->mapping)};
}

gboolean gw_coinc_table_get_cell(const GwCoincTable *table, GwPoint cell)
{
    return gw_raster_get(table->cells, cell.x - table->range.x, cell.y - table->range.y);
}

static void reframe(GwRaster **raster, GwRect from, GwRect to)
{
    g_autoptr(GwRaster) old = *raster;

    *raster = gw_raster_crop(old, (GwRect){to.x - from.x, to.y - from.y, to.width, to.height});
}

static void grow_to_hold(GwCoincTable *table, GwPoint cell)
{
    GwRect old = table->range;
    GwPoint first = {MIN(old.x, cell.x), MIN(old.y, cell.y)};
    GwPoint last = {MAX(old.x + old.width - 1, cell.x), MAX(old.y + old.height - 1, cell.y)};
    GwRect range = gw_rect_between(first, last);
    GwRect offsets = offsets_of_cells(range, table->mapping);

    reframe(&table->cells, table->range, range);
    reframe(&table->truth, table->offsets, offsets);
    table->range = range;
    table->offsets = offsets;
}

void gw_coinc_table_set_cell(GwCoincTable *table, GwPoint cell, gboolean hit)
{
    if (hit && !gw_rect_contains(table->range, cell))
        grow_to_hold(table, cell);
    gw_raster_set(table->cells, cell.x - table->range.x, cell.y - table->range.y, hit != FALSE);
}

gboolean gw_coinc_table_answer(const GwCoincTable *table, GwPoint offset)
{
    return gw_coinc_table_get_cell(table, gw_coinc_table_cell_at(table, offset));
}

gboolean gw_coinc_table_truth(const GwCoincTable *table, GwPoint offset)
{
    return gw_raster_get(table->truth, offset.x - table->offsets.x, offset.y - table->offsets.y);
}

GwCoincErrors gw_coinc_table_count_errors(const GwCoincTable *table)
{
    GwCoincErrors errors = {0};

    for (int y = 0; y < table->offsets.height; y++) {
        for (int x = 0; x < table->offsets.width; x++) {
            GwPoint offset = {table->offsets.x + x, table->offsets.y + y};
            gboolean answer = gw_coinc_table_answer(table, offset);
            gboolean truth = gw_coinc_table_truth(table, offset);

            errors.missed += truth && !answer;
            errors.false_hits += answer && !truth;
        }
    }
    return errors;
}

static gsize encoded_size(GwRect range)
{
    return GW_COINC_HEADER_SIZE + (gsize)(range.width * range.height + 7) / 8;
}

GByteArray *gw_coinc_table_encode(const GwCoincTable *table)
{
    gsize size = encoded_size(table->range);
    guint8 *bytes = g_malloc0(size);

    bytes[0] = (guint8)(table->range.height - 1);
    bytes[1] = (guint8)(table->range.width - 1);
    bytes[2] = (guint8)-table->range.y;
    bytes[3] = (guint8)-table->range.x;
    for (int i = 0; i < table->range.width * table->range.height; i++)
        if (table->cells->cells[i])
            bytes[GW_COINC_HEADER_SIZE + i / 8] |= 0x80 >> i % 8;
    return g_byte_array_new_take(bytes, size);
}

gsize gw_coinc_largest_size(const GwRaster *source, const GwRaster *destination, int mapping)
{
    return encoded_size(
        cell_range(gw_raster_bounds(source), gw_raster_bounds(destination), mapping));
}
