#include "app/debugger/widgets.h"

GtkBuilder *gw_debug_layout(const char *name)
{
    g_autofree char *resource = g_strconcat(GW_RESOURCE("debugger/"), name, ".ui", NULL);
    return gtk_builder_new_from_resource(resource);
}

void *gw_debug_part(GtkBuilder *builder, const char *id)
{
    GObject *part = gtk_builder_get_object(builder, id);
    g_return_val_if_fail(part, NULL);
    return part;
}

void *gw_debug_pane_data(GtkBuilder *builder, size_t size, GDestroyNotify clear)
{
    void *data = g_malloc0(size);
    g_object_set_data_full(gw_debug_part(builder, "root"), "gw-pane-data", data,
                           clear ? clear : g_free);
    return data;
}

GtkTreeIter gw_table_set_row(GtkListStore *store, unsigned row, ...)
{
    GtkTreeModel *model = GTK_TREE_MODEL(store);
    GtkTreeIter iter;
    if (!gtk_tree_model_iter_nth_child(model, &iter, NULL, (int)row))
        gtk_list_store_append(store, &iter);
    va_list texts;
    va_start(texts, row);
    const char *text;
    for (int column = 0; (text = va_arg(texts, const char *)); column++) {
        g_autofree char *old = NULL;
        gtk_tree_model_get(model, &iter, column, &old, -1);
        if (g_strcmp0(old, text) != 0)
            gtk_list_store_set(store, &iter, column, text, -1);
    }
    va_end(texts);
    return iter;
}

void gw_table_set_length(GtkListStore *store, unsigned rows)
{
    GtkTreeIter iter;
    while (gtk_tree_model_iter_nth_child(GTK_TREE_MODEL(store), &iter, NULL, (int)rows))
        gtk_list_store_remove(store, &iter);
}

int gw_table_selected_row(GtkTreeView *table)
{
    GtkTreeModel *model;
    GtkTreeIter iter;
    if (!gtk_tree_selection_get_selected(gtk_tree_view_get_selection(table), &model, &iter))
        return -1;
    g_autoptr(GtkTreePath) path = gtk_tree_model_get_path(model, &iter);
    return gtk_tree_path_get_indices(path)[0];
}

int gw_table_row_of_path(const char *path)
{
    return (int)g_ascii_strtoll(path, NULL, 10);
}

void gw_label_update(GtkLabel *label, const char *text)
{
    if (!g_str_equal(gtk_label_get_text(label), text))
        gtk_label_set_text(label, text);
}

void gw_widget_set_class(void *widget, const char *name, gboolean has_it)
{
    GtkStyleContext *style = gtk_widget_get_style_context(widget);
    if (has_it)
        gtk_style_context_add_class(style, name);
    else
        gtk_style_context_remove_class(style, name);
}

void gw_entry_show_error(GtkEntry *entry, const GError *error)
{
    gw_widget_set_class(entry, GTK_STYLE_CLASS_ERROR, error != NULL);
    gtk_entry_set_icon_from_icon_name(entry, GTK_ENTRY_ICON_SECONDARY,
                                      error ? "dialog-warning-symbolic" : NULL);
    if (error)
        gtk_entry_set_icon_tooltip_text(entry, GTK_ENTRY_ICON_SECONDARY, error->message);
}

void gw_debug_add_actions(GwDebugView *view, const GActionEntry *entries, size_t count, void *data)
{
    g_action_map_add_action_entries(G_ACTION_MAP(gw_debug_view_workbench(view)), entries,
                                    (int)count, data);
}

void gw_debug_set_action_state(GwDebugView *view, const char *name, gboolean state)
{
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(gw_debug_view_workbench(view)), name);
    g_simple_action_set_state(G_SIMPLE_ACTION(action), g_variant_new_boolean(state));
}
