/* Shows what an import will make, and lets the user say what the data is, before anything changes.
 */
#pragma once

#include "app/shell/workbench.h"

void gw_import_dialog_show_for_file(GwWorkbench *workbench, const char *path);
void gw_import_dialog_show_for_text(GwWorkbench *workbench, const char *text);
/* Takes what the running console shows at this moment. */
void gw_import_dialog_show_for_console(GwWorkbench *workbench);
