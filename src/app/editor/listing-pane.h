/* The listing of the source in front. It follows the cursor, and a row leads back to its line. */
#pragma once

#include "app/shell/workbench.h"

#define GW_TYPE_LISTING_PANE (gw_listing_pane_get_type())
G_DECLARE_FINAL_TYPE(GwListingPane, gw_listing_pane, GW, LISTING_PANE, GtkStack)

GtkWidget *gw_listing_pane_new(GwWorkbench *workbench);
