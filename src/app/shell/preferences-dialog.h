#pragma once

#include <gtk/gtk.h>

void gw_preferences_dialog_show(GtkWindow *parent, GSettings *preferences);
