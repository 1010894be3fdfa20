#include "assets/graphics/painter.h"

typedef enum {
    STROKE_NONE,
    STROKE_DRAWING,
    STROKE_MARKING,
    STROKE_MOVING,
} StrokeKind;

struct GwPainter {
    GwPaintOptions options;
    GwRaster *picture;
    GwRaster *stamp;

    GwRect selection;
    GwRaster *floating; /* the selection's cells once they are lifted, else NULL */
    GwRaster *beneath;  /* the picture without them */

    StrokeKind stroke;
    GwStrokeFlags flags;
    GwRaster *before; /* the picture when the stroke began */
    GwRect selection_before;
    GwPoint start;
    GwPoint last;
    gboolean has_last; /* a stroke has been made on this picture */
    gboolean dragged;
};

static void replace(GwRaster **slot, GwRaster *raster)
{
    gw_raster_free(*slot);
    *slot = raster;
}

GwPainter *gw_painter_new(void)
{
    GwPainter *painter = g_new0(GwPainter, 1);

    painter->options = (GwPaintOptions){.ink = 1, .shape_mask = 1, .blank_is_clear = TRUE};
    painter->picture = gw_raster_new(1, 1, 0);
    return painter;
}

void gw_painter_free(GwPainter *painter)
{
    if (painter == NULL)
        return;
    gw_raster_free(painter->picture);
    gw_raster_free(painter->stamp);
    gw_raster_free(painter->floating);
    gw_raster_free(painter->beneath);
    gw_raster_free(painter->before);
    g_free(painter);
}

GwPaintOptions *gw_painter_options(GwPainter *painter)
{
    return &painter->options;
}

void gw_painter_select(GwPainter *painter, GwRect area)
{
    replace(&painter->floating, NULL);
    replace(&painter->beneath, NULL);
    painter->selection = gw_rect_intersect(area, gw_raster_bounds(painter->picture));
}

GwRect gw_painter_get_selection(const GwPainter *painter)
{
    return painter->selection;
}

gboolean gw_painter_is_floating(const GwPainter *painter)
{
    return painter->floating != NULL;
}

static void end_stroke(GwPainter *painter)
{
    painter->stroke = STROKE_NONE;
    replace(&painter->before, NULL);
}

void gw_painter_take_raster(GwPainter *painter, GwRaster *raster)
{
    gboolean same_size =
        raster->width == painter->picture->width && raster->height == painter->picture->height;

    end_stroke(painter);
    replace(&painter->picture, raster);
    gw_painter_select(painter, same_size && !painter->floating ? painter->selection : (GwRect){0});
    painter->has_last &= same_size;
}

const GwRaster *gw_painter_get_raster(const GwPainter *painter)
{
    return painter->picture;
}

void gw_painter_take_stamp(GwPainter *painter, GwRaster *stamp)
{
    replace(&painter->stamp, stamp);
}

const GwRaster *gw_painter_get_stamp(const GwPainter *painter)
{
    return painter->stamp;
}

static GwRect working_area(const GwPainter *painter)
{
    return gw_rect_is_empty(painter->selection) ? gw_raster_bounds(painter->picture)
                                                : painter->selection;
}

/* Floating selections */

static void lift(GwPainter *painter, gboolean leave_original)
{
    if (painter->floating == NULL) {
        painter->floating = gw_raster_crop(painter->picture, painter->selection);
        painter->beneath = gw_raster_copy(painter->picture);
        if (!leave_original)
            gw_raster_fill_rect(painter->beneath, painter->selection, painter->options.blank);
    } else if (leave_original) {
        replace(&painter->beneath, gw_raster_copy(painter->picture));
    }
}

static void compose(GwPainter *painter)
{
    const GwPaintOptions *options = &painter->options;
    GwRect area = painter->selection;

    replace(&painter->picture, gw_raster_copy(painter->beneath));
    for (int y = 0; y < area.height; y++) {
        for (int x = 0; x < area.width; x++) {
            GwCell cell = gw_raster_get(painter->floating, x, y);
            GwCell below = gw_raster_get(painter->picture, area.x + x, area.y + y);
            gboolean is_blank = (cell & options->shape_mask) == options->blank;
            gboolean hides_ink = (below & options->shape_mask) != options->blank;

            if (!(options->blank_is_clear && is_blank && hides_ink))
                gw_raster_set(painter->picture, area.x + x, area.y + y, cell);
        }
    }
}

void gw_painter_move_selection(GwPainter *painter, int dx, int dy)
{
    if (gw_rect_is_empty(painter->selection))
        return;
    lift(painter, FALSE);
    painter->selection.x += dx;
    painter->selection.y += dy;
    compose(painter);
}

GwRaster *gw_painter_copy(const GwPainter *painter)
{
    return painter->floating ? gw_raster_copy(painter->floating)
                             : gw_raster_crop(painter->picture, working_area(painter));
}

void gw_painter_paste(GwPainter *painter, const GwRaster *cells, GwPoint corner)
{
    replace(&painter->floating, gw_raster_copy(cells));
    replace(&painter->beneath, gw_raster_copy(painter->picture));
    painter->selection = (GwRect){
        .x = MAX(0, MIN(corner.x, painter->picture->width - cells->width)),
        .y = MAX(0, MIN(corner.y, painter->picture->height - cells->height)),
        .width = cells->width,
        .height = cells->height,
    };
    /* Something that covers the whole picture is meant to replace it. */
    if (cells->width >= painter->picture->width && cells->height >= painter->picture->height)
        gw_raster_fill_rect(painter->beneath, painter->selection, painter->options.blank);
    compose(painter);
    if (cells->width == painter->picture->width && cells->height == painter->picture->height)
        gw_painter_select(painter, (GwRect){0});
}

/* Transforms */

static GwRaster *transformed(const GwRaster *cells, GwTransform transform,
                             const GwPaintOptions *options)
{
    GwRaster *result;

    switch (transform) {
    case GW_TRANSFORM_FLIP_HORIZONTAL:
    case GW_TRANSFORM_FLIP_VERTICAL:
        return gw_raster_flip(cells, transform == GW_TRANSFORM_FLIP_HORIZONTAL);
    case GW_TRANSFORM_ROTATE_RIGHT:
    case GW_TRANSFORM_ROTATE_LEFT:
        return gw_raster_rotate(cells, transform == GW_TRANSFORM_ROTATE_RIGHT);
    case GW_TRANSFORM_SHIFT_LEFT:
    case GW_TRANSFORM_SHIFT_RIGHT:
        return gw_raster_shift(cells, transform == GW_TRANSFORM_SHIFT_LEFT ? -1 : 1, 0);
    case GW_TRANSFORM_SHIFT_UP:
    case GW_TRANSFORM_SHIFT_DOWN:
        return gw_raster_shift(cells, 0, transform == GW_TRANSFORM_SHIFT_UP ? -1 : 1);
    case GW_TRANSFORM_INVERT:
        result = gw_raster_copy(cells);
        for (int i = 0; i < cells->width * cells->height; i++) {
            GwCell mask = options->shape_mask;
            GwCell other =
                (cells->cells[i] & mask) == options->blank ? options->ink : options->blank;

            result->cells[i] = (cells->cells[i] & ~mask) | (other & mask);
        }
        return result;
    case GW_TRANSFORM_CLEAR:
        break;
    }
    return gw_raster_new(cells->width, cells->height, options->blank);
}

void gw_painter_transform(GwPainter *painter, GwTransform transform)
{
    gboolean whole = gw_rect_is_empty(painter->selection);
    GwRect *area = &painter->selection;

    *area = working_area(painter);
    lift(painter, FALSE);
    if (transform == GW_TRANSFORM_CLEAR) {
        replace(&painter->picture, g_steal_pointer(&painter->beneath));
        gw_painter_select(painter, whole ? (GwRect){0} : *area);
        return;
    }

    replace(&painter->floating, transformed(painter->floating, transform, &painter->options));
    gboolean turned = painter->floating->width != area->width;
    area->x += (area->width - painter->floating->width) / 2;
    area->y += (area->height - painter->floating->height) / 2;
    area->width = painter->floating->width;
    area->height = painter->floating->height;
    compose(painter);
    /* An oblong picture that is turned stays afloat, so that turning on loses nothing. */
    if (whole && !turned)
        gw_painter_select(painter, (GwRect){0});
}

/* Drawing */

static gboolean is_erasing(const GwPainter *painter)
{
    return painter->options.tool == GW_TOOL_ERASER || (painter->flags & GW_STROKE_ERASE) != 0;
}

static void put(GwPainter *painter, GwPoint point, GwCell cell)
{
    GwPoint mirrored = {painter->picture->width - 1 - point.x,
                        painter->picture->height - 1 - point.y};

    for (int down = 0; down <= !!painter->options.mirror_vertical; down++) {
        for (int across = 0; across <= !!painter->options.mirror_horizontal; across++) {
            GwPoint place = {across ? mirrored.x : point.x, down ? mirrored.y : point.y};

            if (gw_rect_contains(working_area(painter), place))
                gw_raster_set(painter->picture, place.x, place.y, cell);
        }
    }
}

static int modulo(int value, int size)
{
    return (value % size + size) % size;
}

/* Where a point falls in the stamp, which is tiled from the start of the stroke. */
static GwPoint place_in_stamp(const GwPainter *painter, GwPoint point)
{
    return (GwPoint){modulo(point.x - painter->start.x, painter->stamp->width),
                     modulo(point.y - painter->start.y, painter->stamp->height)};
}

static void plot_cell(GwPoint point, gpointer data)
{
    GwPainter *painter = data;

    if (is_erasing(painter)) {
        put(painter, point, painter->options.blank);
    } else if (painter->stamp) {
        GwPoint inside = place_in_stamp(painter, point);
        put(painter, point, gw_raster_get(painter->stamp, inside.x, inside.y));
    } else {
        put(painter, point, painter->options.ink);
    }
}

static void plot_whole_stamp(GwPoint point, gpointer data)
{
    GwPainter *painter = data;

    if (painter->stamp == NULL || is_erasing(painter)) {
        plot_cell(point, painter);
        return;
    }
    GwPoint inside = place_in_stamp(painter, point);
    GwRect tile = {point.x - inside.x, point.y - inside.y, painter->stamp->width,
                   painter->stamp->height};
    gw_trace_rectangle(tile, TRUE, plot_cell, painter);
}

/* The nearest end that makes a square or, for a line, a slope of 0, 1/2 or 1. */
static GwPoint constrain(GwPoint start, GwPoint end, gboolean is_line)
{
    int width = ABS(end.x - start.x) + 1;
    int height = ABS(end.y - start.y) + 1;
    int *longer = width >= height ? &width : &height;
    int *shorter = width >= height ? &height : &width;

    if (!is_line || *shorter * 4 > *longer * 3) {
        *shorter = *longer;
    } else if (*shorter * 4 > *longer) {
        *shorter = (*longer + 1) / 2;
        *longer = *shorter * 2;
    } else {
        *shorter = 1;
    }
    return (GwPoint){end.x < start.x ? start.x - width + 1 : start.x + width - 1,
                     end.y < start.y ? start.y - height + 1 : start.y + height - 1};
}

static void draw_shape(GwPainter *painter, GwPoint end)
{
    GwTool tool = painter->options.tool;

    if (painter->flags & GW_STROKE_CONSTRAIN)
        end = constrain(painter->start, end, tool == GW_TOOL_LINE);
    GwRect box = gw_rect_between(painter->start, end);

    replace(&painter->picture, gw_raster_copy(painter->before));
    if (tool == GW_TOOL_LINE)
        gw_trace_line(painter->start, end, plot_whole_stamp, painter);
    else if (tool == GW_TOOL_RECTANGLE)
        gw_trace_rectangle(box, painter->options.filled, plot_cell, painter);
    else
        gw_trace_ellipse(box, painter->options.filled, plot_cell, painter);
}

static void draw_to(GwPainter *painter, GwPoint point)
{
    switch (painter->options.tool) {
    case GW_TOOL_PENCIL:
    case GW_TOOL_ERASER:
        gw_trace_line(painter->last, point, plot_whole_stamp, painter);
        break;
    case GW_TOOL_LINE:
    case GW_TOOL_RECTANGLE:
    case GW_TOOL_ELLIPSE:
        draw_shape(painter, point);
        break;
    case GW_TOOL_FILL:
        if (!painter->dragged)
            gw_trace_region(painter->before, working_area(painter), point,
                            painter->options.shape_mask, plot_cell, painter);
        break;
    case GW_TOOL_SELECT:
        break;
    }
}

void gw_painter_press(GwPainter *painter, GwPoint point, GwStrokeFlags flags)
{
    replace(&painter->before, gw_raster_copy(painter->picture));
    painter->selection_before = painter->selection;
    painter->flags = flags;
    painter->start = point;
    painter->dragged = FALSE;
    if (!(painter->has_last && (flags & GW_STROKE_CONSTRAIN)))
        painter->last = point;

    if (painter->options.tool != GW_TOOL_SELECT) {
        painter->stroke = STROKE_DRAWING;
        gw_painter_select(painter, painter->selection);
        draw_to(painter, point);
    } else if (gw_rect_contains(painter->selection, point) && !(flags & GW_STROKE_ERASE)) {
        painter->stroke = STROKE_MOVING;
    } else {
        painter->stroke = STROKE_MARKING;
        gw_painter_select(painter, (GwRect){0});
    }
    painter->last = point;
    painter->has_last = TRUE;
}

void gw_painter_drag(GwPainter *painter, GwPoint point, GwStrokeFlags flags)
{
    gboolean is_first = !painter->dragged;

    if (painter->stroke == STROKE_NONE)
        return;
    painter->flags = (painter->flags & ~GW_STROKE_CONSTRAIN) | (flags & GW_STROKE_CONSTRAIN);
    painter->dragged = TRUE;

    if (painter->stroke == STROKE_DRAWING) {
        draw_to(painter, point);
    } else if (painter->stroke == STROKE_MARKING) {
        gw_painter_select(painter, gw_rect_between(painter->start, point));
    } else if (!gw_rect_is_empty(painter->selection)) {
        lift(painter, is_first && (painter->flags & GW_STROKE_DUPLICATE));
        gw_painter_move_selection(painter, point.x - painter->last.x, point.y - painter->last.y);
    }
    painter->last = point;
}

void gw_painter_release(GwPainter *painter)
{
    end_stroke(painter);
}

void gw_painter_cancel(GwPainter *painter)
{
    if (painter->stroke == STROKE_NONE)
        return;
    replace(&painter->picture, g_steal_pointer(&painter->before));
    gw_painter_select(painter, painter->selection_before);
    end_stroke(painter);
}
