/* What lies where in each GROM and bank, and what is free. A row leads to its source or asset. */
#pragma once

#include "app/shell/workbench.h"

#define GW_TYPE_MAP_PANE (gw_map_pane_get_type())
G_DECLARE_FINAL_TYPE(GwMapPane, gw_map_pane, GW, MAP_PANE, GtkScrolledWindow)

GtkWidget *gw_map_pane_new(GwWorkbench *workbench);
