/* The drawing tools as a state machine on a raster, without any widget: a stroke is a press, any
 * number of drags and a release. The painter also holds the selection. A selection that was moved
 * or pasted floats until it is dropped, so what lies beneath comes back when it moves on. */
#pragma once

#include "assets/graphics/raster.h"

typedef enum {
    GW_TOOL_PENCIL,
    GW_TOOL_ERASER,
    GW_TOOL_LINE,
    GW_TOOL_RECTANGLE,
    GW_TOOL_ELLIPSE,
    GW_TOOL_FILL,
    GW_TOOL_SELECT,
} GwTool;

typedef enum {
    GW_STROKE_ERASE = 1 << 0, /* the right button */
    GW_STROKE_CONSTRAIN =
        1 << 1, /* squares, circles, even slopes; a pencil line from its last point */
    GW_STROKE_DUPLICATE = 1 << 2, /* dragging a selection leaves the original */
} GwStrokeFlags;

typedef enum {
    GW_TRANSFORM_FLIP_HORIZONTAL,
    GW_TRANSFORM_FLIP_VERTICAL,
    GW_TRANSFORM_ROTATE_RIGHT,
    GW_TRANSFORM_ROTATE_LEFT,
    GW_TRANSFORM_SHIFT_LEFT,
    GW_TRANSFORM_SHIFT_RIGHT,
    GW_TRANSFORM_SHIFT_UP,
    GW_TRANSFORM_SHIFT_DOWN,
    GW_TRANSFORM_INVERT,
    GW_TRANSFORM_CLEAR,
} GwTransform;

typedef struct {
    GwTool tool;
    GwCell ink;
    GwCell blank;      /* what erasing leaves */
    GwCell shape_mask; /* the bits of a cell that fill compares and invert turns over */
    gboolean filled;   /* for rectangles and ellipses */
    gboolean mirror_horizontal;
    gboolean mirror_vertical;
    gboolean blank_is_clear; /* blank cells of a floating selection do not cover */
} GwPaintOptions;

typedef struct GwPainter GwPainter;

GwPainter *gw_painter_new(void);
void gw_painter_free(GwPainter *painter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwPainter, gw_painter_free)

/* The options are the caller's to change between strokes. */
GwPaintOptions *gw_painter_options(GwPainter *painter);

/* Takes `raster` as the picture, which ends a stroke and drops a floating selection. */
void gw_painter_take_raster(GwPainter *painter, GwRaster *raster);
const GwRaster *gw_painter_get_raster(const GwPainter *painter);

/* With a stamp the pencil sets down all of it and the other tools tile it. NULL is the plain ink.
 */
void gw_painter_take_stamp(GwPainter *painter, GwRaster *stamp);
const GwRaster *gw_painter_get_stamp(const GwPainter *painter);

void gw_painter_press(GwPainter *painter, GwPoint point, GwStrokeFlags flags);
void gw_painter_drag(GwPainter *painter, GwPoint point, GwStrokeFlags flags);
void gw_painter_release(GwPainter *painter);
/* Puts the picture back as it was before the stroke. */
void gw_painter_cancel(GwPainter *painter);

/* An empty rectangle selects nothing. Drawing stays inside a selection. */
void gw_painter_select(GwPainter *painter, GwRect area);
GwRect gw_painter_get_selection(const GwPainter *painter);
gboolean gw_painter_is_floating(const GwPainter *painter);
void gw_painter_move_selection(GwPainter *painter, int dx, int dy);

/* These act on the selection, or on the whole picture if there is none. */
void gw_painter_transform(GwPainter *painter, GwTransform transform);
GwRaster *gw_painter_copy(const GwPainter *painter);

/* The cells float as the new selection, moved so that as many as possible are in the picture.
 * If they have just its size, they replace it. */
void gw_painter_paste(GwPainter *painter, const GwRaster *cells, GwPoint corner);
