#pragma once

#include <gtk/gtk.h>

/* Makes the "accel" and "second-accel" attributes of a menu's items work. */
void gw_shortcuts_install(GtkApplication *application, GMenuModel *menu);

/* Lists the shortcuts that a menu declares, so that the list cannot go out of date. */
void gw_shortcuts_show(GtkWindow *parent, GMenuModel *menu);
