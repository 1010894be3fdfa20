/* Asks for the new name of the symbol at the cursor, and renames it in the whole project. */
#pragma once

#include "app/editor/source-editor.h"

#define GW_TYPE_RENAME_POPOVER (gw_rename_popover_get_type())
G_DECLARE_FINAL_TYPE(GwRenamePopover, gw_rename_popover, GW, RENAME_POPOVER, GtkPopover)

void gw_rename_popover_show(GwSourceEditor *editor);
