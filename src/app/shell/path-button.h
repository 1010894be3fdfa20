/* Shows a path, and lets the user choose another or clear it. Unlike GtkFileChooserButton, it can
 * name a file or folder that is not there yet.
 *
 * Properties: "path" ("" for none), "action", "title", and "placeholder", which is shown for no
 * path; without one, the path cannot be cleared. */
#pragma once

#include <gtk/gtk.h>

#define GW_TYPE_PATH_BUTTON (gw_path_button_get_type())
G_DECLARE_FINAL_TYPE(GwPathButton, gw_path_button, GW, PATH_BUTTON, GtkBox)

const char *gw_path_button_get(GwPathButton *button);
