/* The gutter column with each line's address, bytes and cycles. */
#pragma once

#include "app/editor/source-buffer.h"
#include "language/line-table.h"

#define GW_TYPE_ADDRESS_MARGIN (gw_address_margin_get_type())
G_DECLARE_FINAL_TYPE(GwAddressMargin, gw_address_margin, GW, ADDRESS_MARGIN,
                     GtkSourceGutterRendererText)

/* Adds itself to the view, which owns it. */
GwAddressMargin *gw_address_margin_new(GtkSourceView *view);

/* Call this after each build. */
void gw_address_margin_update(GwAddressMargin *self);

/* Made on first use, and valid until the next update. */
const GwLineTable *gw_address_margin_get_table(GwAddressMargin *self);
