/* Finds and replaces in the whole project, and lists the references to a symbol. */
#pragma once

#include "app/shell/workbench.h"

#define GW_TYPE_SEARCH_PANE (gw_search_pane_get_type())
G_DECLARE_FINAL_TYPE(GwSearchPane, gw_search_pane, GW, SEARCH_PANE, GtkBox)

/* Adds the pane, and the actions find-in-project and replace-in-project. */
void gw_search_pane_attach(GwWorkbench *workbench);

/* Keeps a reference to the GwMatches. */
void gw_search_pane_show_references(GwWorkbench *workbench, const char *name, GArray *matches);
