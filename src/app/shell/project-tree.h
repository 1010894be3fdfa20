/* The project's files by kind. The selection follows the tab in front.
 *
 * Signal: "selection-changed". */
#pragma once

#include "app/shell/workbench.h"

#define GW_TYPE_PROJECT_TREE (gw_project_tree_get_type())
G_DECLARE_FINAL_TYPE(GwProjectTree, gw_project_tree, GW, PROJECT_TREE, GtkBox)

GtkWidget *gw_project_tree_new(GwWorkbench *workbench, GMenuModel *new_file_menu);
GwDocument *gw_project_tree_get_selected(GwProjectTree *tree);
