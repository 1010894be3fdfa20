/* The application: its command line, its windows, and the commands that need no project. */
#pragma once

#include "app/shell/workbench.h"
#include "project/create.h"

#define GW_TYPE_APPLICATION (gw_application_get_type())
G_DECLARE_FINAL_TYPE(GwApplication, gw_application, GW, APPLICATION, GtkApplication)

GwApplication *gw_application_new(void);

/* These act on the running application. */
GSettings *gw_application_get_preferences(void);
void gw_application_show_welcome(void);

/* Shows the project's window, in place of the welcome page. A failure, or the offer to make a
 * project of a plain folder, is shown over `parent` or the welcome page, and gives NULL. */
GwWorkbench *gw_application_open_project(GtkWindow *parent, const char *path);

/* Opens a fresh copy of an example, and runs it. */
void gw_application_open_example(GtkWindow *parent, const GwTemplate *example);

/* Where new projects go, unless the user chooses otherwise. */
char *gw_application_get_projects_folder(void);

void gw_window_restore_size(GtkWindow *window, GSettings *preferences);
void gw_window_remember_size(GtkWindow *window, GSettings *preferences);
