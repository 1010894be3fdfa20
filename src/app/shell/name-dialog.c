#include "app/shell/name-dialog.h"

#include "app/shell/workbench.h"

#include <glib/gi18n.h>

struct _GwNameDialog {
    GtkDialog parent_instance;
    GwNameAccept *accept;
    char *extension;

    GtkEntry *name_entry;
    GtkLabel *hint;
    GtkLabel *problem;
    GtkButton *option;
};

G_DEFINE_FINAL_TYPE(GwNameDialog, gw_name_dialog, GTK_TYPE_DIALOG)

static char *get_name(GwNameDialog *dialog)
{
    g_autofree char *typed = g_strstrip(g_strdup(gtk_entry_get_text(dialog->name_entry)));
    return g_strconcat(typed, strchr(typed, '.') ? "" : dialog->extension, NULL);
}

static void on_name_changed(GwNameDialog *dialog)
{
    g_autofree char *name = get_name(dialog);
    g_autofree char *label = gw_asset_label_for(name);
    g_autofree char *hint = g_strdup_printf(_("In code it is called %s."), label);
    gtk_label_set_text(dialog->hint, hint);
    gtk_widget_hide(GTK_WIDGET(dialog->problem));
    gtk_dialog_set_response_sensitive(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT,
                                      name[0] && name[0] != '.');
}

static void respond(GtkDialog *base, int response)
{
    GwNameDialog *dialog = GW_NAME_DIALOG(base);
    g_autoptr(GError) error = NULL;
    g_autofree char *name = get_name(dialog);
    if (response != GTK_RESPONSE_ACCEPT || dialog->accept(dialog, name, &error)) {
        gtk_widget_destroy(GTK_WIDGET(dialog));
        return;
    }
    gtk_label_set_text(dialog->problem, error->message);
    gtk_widget_show(GTK_WIDGET(dialog->problem));
}

static void gw_name_dialog_finalize(GObject *object)
{
    g_free(GW_NAME_DIALOG(object)->extension);
    G_OBJECT_CLASS(gw_name_dialog_parent_class)->finalize(object);
}

static void gw_name_dialog_class_init(GwNameDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = gw_name_dialog_finalize;
    GTK_DIALOG_CLASS(class)->response = respond;
    gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("shell/name-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwNameDialog, name_entry);
    gtk_widget_class_bind_template_child(widget_class, GwNameDialog, hint);
    gtk_widget_class_bind_template_child(widget_class, GwNameDialog, problem);
    gtk_widget_class_bind_template_child(widget_class, GwNameDialog, option);
    gtk_widget_class_bind_template_callback(widget_class, on_name_changed);
}

static void gw_name_dialog_init(GwNameDialog *dialog)
{
    gtk_widget_init_template(GTK_WIDGET(dialog));
}

GwNameDialog *gw_name_dialog_show(GtkWindow *parent, const char *title, const char *verb,
                                  const char *suggestion, GwNameAccept *accept)
{
    GwNameDialog *dialog = g_object_new(GW_TYPE_NAME_DIALOG, "transient-for", parent, "title",
                                        title, "use-header-bar", TRUE, NULL);
    const char *dot = strrchr(suggestion, '.');
    dialog->accept = accept;
    dialog->extension = g_strdup(dot ? dot : "");
    gtk_dialog_add_buttons(GTK_DIALOG(dialog), _("_Cancel"), GTK_RESPONSE_CANCEL, verb,
                           GTK_RESPONSE_ACCEPT, NULL);
    gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);
    gtk_entry_set_text(dialog->name_entry, suggestion);
    gtk_widget_show(GTK_WIDGET(dialog));
    gtk_widget_grab_focus(GTK_WIDGET(dialog->name_entry));
    gtk_editable_select_region(GTK_EDITABLE(dialog->name_entry), 0,
                               dot ? g_utf8_pointer_to_offset(suggestion, dot) : -1);
    return dialog;
}

void gw_name_dialog_show_label(GwNameDialog *dialog)
{
    gtk_widget_show(GTK_WIDGET(dialog->hint));
}

void gw_name_dialog_offer_option(GwNameDialog *dialog, const char *label)
{
    gtk_button_set_label(dialog->option, label);
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(dialog->option), TRUE);
    gtk_widget_show(GTK_WIDGET(dialog->option));
}

gboolean gw_name_dialog_get_option(GwNameDialog *dialog)
{
    return gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(dialog->option));
}
