/* A zoomable, scrollable view of a grid of cells, worked by pointer or keyboard. It knows nothing
 * of what the cells are: its client draws them and gets the strokes.
 *
 * Keys: the arrows move a cursor, Space clicks there, Backspace right-clicks, Enter starts and ends
 * a drag, and Escape abandons one. The middle button, or Space with the left, drags the view. */
#pragma once

#include "assets/graphics/raster.h"

#include <gtk/gtk.h>

#define GW_TYPE_CANVAS (gw_canvas_get_type())
G_DECLARE_FINAL_TYPE(GwCanvas, gw_canvas, GW, CANVAS, GtkDrawingArea)

typedef enum {
    GW_INPUT_HOVER,
    GW_INPUT_PRESS,
    GW_INPUT_DRAG,
    GW_INPUT_RELEASE,
    GW_INPUT_CANCEL,
} GwInputPhase;

typedef struct {
    GwInputPhase phase;
    GwPoint cell; /* either may be outside the grid */
    GwPoint pixel;
    GwPoint start; /* the cell of the press */
    gboolean is_secondary;
    GdkModifierType modifiers;
} GwCanvasInput;

typedef enum {
    GW_FIT_WHOLE,
    GW_FIT_WIDTH,
    GW_FIT_NONE,
} GwCanvasFit;

typedef struct {
    /* Both draw in the grid's own pixels. The overlay, which may be NULL, is above the grid lines.
     */
    void (*draw)(void *data, cairo_t *cr);
    void (*draw_overlay)(void *data, cairo_t *cr);
    void (*input)(void *data, const GwCanvasInput *input);
    GwCanvasFit fit;
    /* The arrows click on each cell that they reach; with Shift they drag there. */
    gboolean is_picker;
} GwCanvasClient;

/* `client` must outlive the canvas. */
void gw_canvas_set_client(GwCanvas *canvas, const GwCanvasClient *client, void *data);

void gw_canvas_set_size(GwCanvas *canvas, GwPoint cells, GwPoint cell_size);
/* Lines between the cells, and stronger ones every `major` cells; 0 for none of those. */
void gw_canvas_set_grid(GwCanvas *canvas, gboolean shown, GwPoint major);

double gw_canvas_get_zoom(GwCanvas *canvas);
void gw_canvas_set_zoom(GwCanvas *canvas, double zoom);
void gw_canvas_step_zoom(GwCanvas *canvas, int steps);
void gw_canvas_fit(GwCanvas *canvas);

gboolean gw_canvas_is_stroking(GwCanvas *canvas);
/* The cell that pointer or keyboard was last on; `shown` tells whether either still is. */
GwPoint gw_canvas_get_cursor(GwCanvas *canvas, gboolean *shown);
/* Scrolls the cell into view. */
void gw_canvas_set_cursor(GwCanvas *canvas, GwPoint cell);

/* The middle of a cell, in the widget's coordinates. */
GwPoint gw_canvas_locate(GwCanvas *canvas, GwPoint cell);

/* For the overlay: a line round some cells that shows on any colours. */
void gw_canvas_outline(GwCanvas *canvas, cairo_t *cr, GwRect cells, gboolean dashed);
/* Fills a cell with the theme's colour for a selection. */
void gw_canvas_highlight(GwCanvas *canvas, cairo_t *cr, GwPoint cell);
