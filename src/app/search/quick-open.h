/* One entry that leads to any file, symbol, command or line. */
#pragma once

#include "app/shell/workbench.h"

#define GW_TYPE_QUICK_OPEN (gw_quick_open_get_type())
G_DECLARE_FINAL_TYPE(GwQuickOpen, gw_quick_open, GW, QUICK_OPEN, GtkPopover)

/* Adds the action quick-open, whose parameter is the text to start with. */
void gw_quick_open_attach(GwWorkbench *workbench);

void gw_quick_open_show(GwWorkbench *workbench, const char *text);
