/* The console in the window, and the commands that run it. */
#pragma once

#include "app/shell/workbench.h"

#define GW_TYPE_CONSOLE_PANE (gw_console_pane_get_type())
G_DECLARE_FINAL_TYPE(GwConsolePane, gw_console_pane, GW, CONSOLE_PANE, GtkBox)

/* Adds the Run menu and its actions to the workbench. */
GtkWidget *gw_console_pane_new(GwWorkbench *workbench);
