/* Asks for a file's name, and stays open with the reason until one is accepted. */
#pragma once

#include <gtk/gtk.h>

#define GW_TYPE_NAME_DIALOG (gw_name_dialog_get_type())
G_DECLARE_FINAL_TYPE(GwNameDialog, gw_name_dialog, GW, NAME_DIALOG, GtkDialog)

/* A name that was typed without an extension has got that of the suggestion. */
typedef gboolean GwNameAccept(GwNameDialog *dialog, const char *name, GError **error);

GwNameDialog *gw_name_dialog_show(GtkWindow *parent, const char *title, const char *verb,
                                  const char *suggestion, GwNameAccept *accept);

/* Tells which label an asset of that name has in code. */
void gw_name_dialog_show_label(GwNameDialog *dialog);

void gw_name_dialog_offer_option(GwNameDialog *dialog, const char *label);
gboolean gw_name_dialog_get_option(GwNameDialog *dialog);
