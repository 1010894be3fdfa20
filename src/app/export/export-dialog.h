/* Chooses a format and a place, and shows the files and the checks' findings before writing. */
#pragma once

#include "app/shell/workbench.h"

#define GW_TYPE_EXPORT_DIALOG (gw_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(GwExportDialog, gw_export_dialog, GW, EXPORT_DIALOG, GtkDialog)

void gw_export_dialog_show(GwWorkbench *workbench, GwBuild *build);
