/* The labels, constants and macros of the source in front. */
#pragma once

#include "app/shell/workbench.h"

#define GW_TYPE_OUTLINE_PANE (gw_outline_pane_get_type())
G_DECLARE_FINAL_TYPE(GwOutlinePane, gw_outline_pane, GW, OUTLINE_PANE, GtkStack)

GtkWidget *gw_outline_pane_new(GwWorkbench *workbench);
