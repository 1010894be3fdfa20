/* The errors and warnings of the latest build. */
#pragma once

#include "app/shell/workbench.h"

#define GW_TYPE_PROBLEMS_PANE (gw_problems_pane_get_type())
G_DECLARE_FINAL_TYPE(GwProblemsPane, gw_problems_pane, GW, PROBLEMS_PANE, GtkStack)

/* Adds the pane, as "problems", and the actions that step through it. */
void gw_problems_pane_attach(GwWorkbench *workbench);
