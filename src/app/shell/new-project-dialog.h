#pragma once

#include <gtk/gtk.h>

#define GW_TYPE_NEW_PROJECT_DIALOG (gw_new_project_dialog_get_type())
G_DECLARE_FINAL_TYPE(GwNewProjectDialog, gw_new_project_dialog, GW, NEW_PROJECT_DIALOG, GtkDialog)

/* Asks for a template, a name and a place, then makes and opens the project. */
void gw_new_project_dialog_show(GtkWindow *parent);
