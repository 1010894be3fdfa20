#pragma once

#include <gtk/gtk.h>

/* Lists the shortcuts that a menu declares, so that the list cannot go out of date. */
void gw_shortcuts_show(GtkWindow *parent, GMenuModel *menu);
