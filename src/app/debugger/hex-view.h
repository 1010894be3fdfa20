/* A hex editor over a block of memory, which marks the bytes that have changed.
 *
 * Signals: "moved" when the cursor has; "byte-entered" (unsigned address, unsigned value). */
#pragma once

#include <gtk/gtk.h>

#define GW_TYPE_HEX_VIEW (gw_hex_view_get_type())
G_DECLARE_FINAL_TYPE(GwHexView, gw_hex_view, GW, HEX_VIEW, GtkDrawingArea)

/* Counts rows, for a scroll bar. */
GtkAdjustment *gw_hex_view_get_adjustment(GwHexView *view);

/* Bytes that differ between the two, which have one size, are marked. It refs both. */
void gw_hex_view_set_bytes(GwHexView *view, GByteArray *bytes, GByteArray *earlier);

unsigned gw_hex_view_get_cursor(GwHexView *view);
/* Selects `length` bytes and brings them into view. */
void gw_hex_view_select(GwHexView *view, unsigned address, unsigned length);
