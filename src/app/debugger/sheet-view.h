/* One of the VDP's tables as a picture of cells, with a cursor.
 *
 * Signals: "pointed" when the cursor has moved; "picked" on a click or Enter. */
#pragma once

#include "debug/video.h"

#include <gtk/gtk.h>

#define GW_TYPE_SHEET_VIEW (gw_sheet_view_get_type())
G_DECLARE_FINAL_TYPE(GwSheetView, gw_sheet_view, GW, SHEET_VIEW, GtkDrawingArea)

void gw_sheet_view_show(GwSheetView *view, const GwTms9918a *vdp, GwSheet sheet);
GwVideoItem gw_sheet_view_get_item(GwSheetView *view, const GwTms9918a *vdp);

/* 16 by 16 pixels on the backdrop; a small sprite is doubled. */
GdkPixbuf *gw_draw_sprite(const GwTms9918a *vdp, int number);
