#include "app/shell/dialogs.h"

#include "base/files.h"

#include <glib/gi18n.h>

static GtkDialog *show_message(GtkWindow *parent, GtkMessageType type, GtkButtonsType buttons,
                               const char *text, const char *detail)
{
    GtkWidget *dialog = gtk_message_dialog_new(
        parent, GTK_DIALOG_MODAL | GTK_DIALOG_DESTROY_WITH_PARENT, type, buttons, "%s", text);
    if (detail)
        gtk_message_dialog_format_secondary_text(GTK_MESSAGE_DIALOG(dialog), "%s", detail);
    g_signal_connect_after(dialog, "response", G_CALLBACK(gtk_widget_destroy), NULL);
    return GTK_DIALOG(dialog);
}

void gw_dialog_show_error(GtkWindow *parent, const char *what, const GError *error)
{
    GtkDialog *dialog =
        show_message(parent, GTK_MESSAGE_ERROR, GTK_BUTTONS_CLOSE, what, error->message);
    gtk_widget_show(GTK_WIDGET(dialog));
}

static gboolean show_when_idle(void *dialog)
{
    if (gtk_window_get_transient_for(dialog))
        gtk_widget_show(dialog);
    return G_SOURCE_REMOVE;
}

GtkDialog *gw_dialog_ask(GtkWindow *parent, const char *question, const char *detail)
{
    GtkDialog *dialog =
        show_message(parent, GTK_MESSAGE_QUESTION, GTK_BUTTONS_CANCEL, question, detail);
    gtk_dialog_set_default_response(dialog, GTK_RESPONSE_CANCEL);
    /* It is centred when it is shown, so it must have all its buttons by then. */
    g_idle_add_full(G_PRIORITY_HIGH, show_when_idle, g_object_ref(dialog), g_object_unref);
    return dialog;
}

void gw_dialog_add_answer(GtkDialog *dialog, const char *label, int response,
                          gboolean is_destructive)
{
    GtkWidget *button = gtk_dialog_add_button(dialog, label, response);
    gtk_style_context_add_class(gtk_widget_get_style_context(button),
                                is_destructive ? "destructive-action" : "suggested-action");
    if (!is_destructive) {
        gtk_dialog_set_default_response(dialog, response);
        gtk_widget_grab_focus(button);
    }
}

static void on_chooser_response(GtkFileChooser *chooser, int response, void *owner)
{
    GwFileChosen *chosen = (GwFileChosen *)g_object_get_data(G_OBJECT(chooser), "chosen");
    GSList *paths =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_filenames(chooser) : NULL;
    g_autoptr(GObject) kept = g_object_ref(owner);
    gtk_widget_destroy(GTK_WIDGET(chooser));
    for (GSList *path = paths; path; path = path->next)
        chosen(kept, path->data);
    g_slist_free_full(paths, g_free);
}

GtkFileChooser *gw_dialog_choose_file(GtkWindow *parent, const char *title,
                                      GtkFileChooserAction action, GwFileChosen *chosen,
                                      void *owner)
{
    const char *accept = action == GTK_FILE_CHOOSER_ACTION_SAVE   ? _("_Save")
                         : action == GTK_FILE_CHOOSER_ACTION_OPEN ? _("_Open")
                                                                  : _("_Select");
    GtkWidget *dialog =
        gtk_file_chooser_dialog_new(title, parent, action, _("_Cancel"), GTK_RESPONSE_CANCEL,
                                    accept, GTK_RESPONSE_ACCEPT, NULL);
    g_object_set(dialog, "modal", TRUE, "destroy-with-parent", TRUE, "do-overwrite-confirmation",
                 TRUE, NULL);
    gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);
    g_object_set_data(G_OBJECT(dialog), "chosen", (void *)chosen);
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_chooser_response), owner, 0);
    g_idle_add_full(G_PRIORITY_HIGH, show_when_idle, g_object_ref(dialog), g_object_unref);
    return GTK_FILE_CHOOSER(dialog);
}

static gboolean has_any_extension(const GtkFileFilterInfo *info, void *extensions)
{
    for (char **extension = extensions; extension && *extension; extension++) {
        if (gw_path_has_extension(info->display_name, *extension))
            return TRUE;
    }
    return !extensions;
}

void gw_dialog_add_filter(GtkFileChooser *chooser, const char *title, const char *const *extensions)
{
    GtkFileFilter *filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, title);
    gtk_file_filter_add_custom(filter, GTK_FILE_FILTER_DISPLAY_NAME, has_any_extension,
                               g_strdupv((char **)extensions), (GDestroyNotify)g_strfreev);
    gtk_file_chooser_add_filter(chooser, filter);
}

static gboolean destroy_widget(void *widget)
{
    gtk_widget_destroy(widget);
    return G_SOURCE_REMOVE;
}

static void destroy_when_idle(GtkWidget *widget)
{
    g_idle_add_full(G_PRIORITY_DEFAULT, destroy_widget, g_object_ref(widget), g_object_unref);
}

/* Not at once: a popover closes while the focus leaves it, and GTK still needs its widgets then. */
void gw_popover_destroy_when_closed(GtkPopover *popover)
{
    g_signal_connect(popover, "closed", G_CALLBACK(destroy_when_idle), NULL);
}

char *gw_path_for_display(const char *path)
{
    const char *home = g_get_home_dir();
    size_t length = strlen(home);
    if (length < 2 || strncmp(path, home, length) != 0 || (path[length] && path[length] != '/'))
        return g_filename_display_name(path);
    g_autofree char *short_path = g_strconcat("~", path + length, NULL);
    return g_filename_display_name(short_path);
}
