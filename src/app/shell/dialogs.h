/* Small modal dialogs. None of them blocks, and each goes away with its parent. */
#pragma once

#include <gtk/gtk.h>

void gw_dialog_show_error(GtkWindow *parent, const char *what, const GError *error);

/* A question with a Cancel button; add the others, and connect to "response". The dialog destroys
 * itself after that signal. */
GtkDialog *gw_dialog_ask(GtkWindow *parent, const char *question, const char *detail);
void gw_dialog_add_answer(GtkDialog *dialog, const char *label, int response,
                          gboolean is_destructive);

/* Is called once for each chosen path, unless `owner` has gone by then. */
typedef void GwFileChosen(void *owner, const char *path);

/* Shows a file chooser, which the caller may go on to set up. Saving asks before overwriting. */
GtkFileChooser *gw_dialog_choose_file(GtkWindow *parent, const char *title,
                                      GtkFileChooserAction action, GwFileChosen *chosen,
                                      void *owner);

/* `extensions` have their dots, and match in either case. NULL matches all files. */
void gw_dialog_add_filter(GtkFileChooser *chooser, const char *title,
                          const char *const *extensions);

/* A path as people read it, with ~ for the home folder. */
char *gw_path_for_display(const char *path);

void gw_popover_destroy_when_closed(GtkPopover *popover);
