/* Shows the source in the other GPL dialect, and puts that in its place if the user agrees. */
#pragma once

#include "app/editor/source-editor.h"

#define GW_TYPE_CONVERT_DIALOG (gw_convert_dialog_get_type())
G_DECLARE_FINAL_TYPE(GwConvertDialog, gw_convert_dialog, GW, CONVERT_DIALOG, GtkDialog)

/* Reports why instead, if the source cannot be converted. */
void gw_convert_dialog_show(GwSourceEditor *editor);
