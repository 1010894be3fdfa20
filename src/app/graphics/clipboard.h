/* Cells on the clipboard. Other programs, and the source editor, get them as text. */
#pragma once

#include "assets/graphics/raster.h"

#include <gtk/gtk.h>

typedef enum {
    GW_CELLS_PIXELS, /* as in a block of patterns */
    GW_CELLS_LAYERS, /* as in a sprite's frame */
    GW_CELLS_CHARACTERS,
    GW_CELLS_COLORS,
} GwCellKind;

void gw_clipboard_set_cells(GtkWidget *widget, GwCellKind kind, const GwRaster *cells,
                            const char *text);

/* `cells` is NULL unless a graphics editor filled the clipboard; `text` is NULL if there is none.
 */
typedef void GwCellsReceived(GtkWidget *widget, GwCellKind kind, const GwRaster *cells,
                             const char *text);
void gw_clipboard_request_cells(GtkWidget *widget, GwCellsReceived *received);
