#include "app/shell/tab.h"

#include "app/shell/workbench.h"

#include <glib/gi18n.h>

struct _GwTab {
    GtkBox parent_instance;
    GwEditor *editor;
    GwDocument *document;
    char *page_id;

    GtkWidget *label;
    GtkLabel *title;
    GtkWidget *modified_mark;
    GtkWidget *conflict_bar;
    GtkLabel *conflict_label;
};

G_DEFINE_FINAL_TYPE(GwTab, gw_tab, GTK_TYPE_BOX)

static void on_close_clicked(GwTab *tab)
{
    g_signal_emit_by_name(tab, "close-requested");
}

static gboolean on_label_pressed(GwTab *tab, GdkEventButton *event)
{
    if (event->type != GDK_BUTTON_PRESS || event->button != GDK_BUTTON_MIDDLE)
        return GDK_EVENT_PROPAGATE;
    on_close_clicked(tab);
    return GDK_EVENT_STOP;
}

static void on_conflict_response(GwTab *tab, int response)
{
    g_autoptr(GError) error = NULL;
    if (response != GTK_RESPONSE_ACCEPT)
        gw_document_keep_edits(tab->document);
    else if (!gw_document_load(tab->document, &error))
        g_signal_emit_by_name(tab, "failed", error);
}

static void gw_tab_dispose(GObject *object)
{
    GwTab *tab = GW_TAB(object);
    if (tab->document) {
        g_signal_handlers_disconnect_by_data(tab->document, tab);
        gw_document_set_held(tab->document, FALSE);
    }
    G_OBJECT_CLASS(gw_tab_parent_class)->dispose(object);
    g_clear_object(&tab->document);
    g_clear_pointer(&tab->page_id, g_free);
}

static void gw_tab_class_init(GwTabClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = gw_tab_dispose;
    g_signal_new("close-requested", GW_TYPE_TAB, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    g_signal_new("failed", GW_TYPE_TAB, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_ERROR);
    gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("shell/tab.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwTab, label);
    gtk_widget_class_bind_template_child(widget_class, GwTab, title);
    gtk_widget_class_bind_template_child(widget_class, GwTab, modified_mark);
    gtk_widget_class_bind_template_child(widget_class, GwTab, conflict_bar);
    gtk_widget_class_bind_template_child(widget_class, GwTab, conflict_label);
    gtk_widget_class_bind_template_callback(widget_class, on_close_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_label_pressed);
    gtk_widget_class_bind_template_callback(widget_class, on_conflict_response);
}

static void gw_tab_init(GwTab *tab)
{
    gtk_widget_init_template(GTK_WIDGET(tab));
}

static GwTab *new_tab(GwEditor *editor)
{
    GwTab *tab = g_object_new(GW_TYPE_TAB, NULL);
    tab->editor = editor;
    gtk_box_pack_end(GTK_BOX(tab), GTK_WIDGET(editor), TRUE, TRUE, 0);
    gtk_widget_show(GTK_WIDGET(editor));
    return tab;
}

static void show_document_state(GwTab *tab)
{
    g_autofree char *name = g_filename_display_basename(gw_document_get_path(tab->document));
    g_autofree char *conflict =
        g_strdup_printf(_("“%s” was changed by another program, and has edits here."), name);
    gtk_label_set_text(tab->title, name);
    gtk_label_set_text(tab->conflict_label, conflict);
    gtk_widget_set_tooltip_text(tab->label, gw_document_get_name(tab->document));
    gtk_widget_set_visible(tab->modified_mark, gw_document_is_modified(tab->document));
    gtk_widget_set_visible(tab->conflict_bar, gw_document_is_in_conflict(tab->document));
}

GwTab *gw_tab_new_for_document(GwEditor *editor, GwDocument *document)
{
    GwTab *tab = new_tab(editor);
    tab->document = g_object_ref(document);
    gw_document_set_held(document, TRUE);
    g_signal_connect_swapped(document, "state-changed", G_CALLBACK(show_document_state), tab);
    show_document_state(tab);
    return tab;
}

GwTab *gw_tab_new_for_page(GwEditor *editor, const char *id, const char *title)
{
    GwTab *tab = new_tab(editor);
    tab->page_id = g_strdup(id);
    gtk_label_set_text(tab->title, title);
    return tab;
}

GwEditor *gw_tab_get_editor(GwTab *tab)
{
    return tab->editor;
}

GtkWidget *gw_tab_get_label(GwTab *tab)
{
    return tab->label;
}

GwDocument *gw_tab_get_document(GwTab *tab)
{
    return tab->document;
}

const char *gw_tab_get_page_id(GwTab *tab)
{
    return tab->page_id;
}

void gw_tab_focus_editor(GwTab *tab)
{
    GtkWidget *editor = GTK_WIDGET(tab->editor);
    gtk_widget_grab_focus(editor);
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(gtk_widget_get_toplevel(editor)));
    if (!focus || (focus != editor && !gtk_widget_is_ancestor(focus, editor)))
        gtk_widget_child_focus(editor, GTK_DIR_TAB_FORWARD);
}
