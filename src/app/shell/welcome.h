/* The window without a project: new, open, recent projects and examples. */
#pragma once

#include <gtk/gtk.h>

#define GW_TYPE_WELCOME (gw_welcome_get_type())
G_DECLARE_FINAL_TYPE(GwWelcome, gw_welcome, GW, WELCOME, GtkApplicationWindow)

GtkWindow *gw_welcome_new(GtkApplication *application);
