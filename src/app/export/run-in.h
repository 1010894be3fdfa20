/* Starts the user's outside emulator on a fresh export. Its command is a preference, so that no
 * project can choose what runs on the host. */
#pragma once

#include "app/shell/workbench.h"

#define GW_TYPE_RUN_IN_DIALOG (gw_run_in_dialog_get_type())
G_DECLARE_FINAL_TYPE(GwRunInDialog, gw_run_in_dialog, GW, RUN_IN_DIALOG, GtkDialog)

void gw_run_in_dialog_show(GwWorkbench *workbench);

/* Shows the dialog if there is no command yet. */
void gw_run_in_start(GwWorkbench *workbench);
