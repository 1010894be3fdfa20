#include "app/editor/row-list.h"

/* From this many on, it is faster to make the rows while no view is watching. */
enum {
    MANY_ROWS = 200
};

void gw_row_list_set_count(GtkTreeView *view, guint count)
{
    GtkTreeModel *model = gtk_tree_view_get_model(view);
    int have = model ? gtk_tree_model_iter_n_children(model, NULL) : 0;
    gboolean is_new = !model || ABS(have - (int)count) >= MANY_ROWS;
    g_autoptr(GtkListStore) store =
        is_new ? gtk_list_store_new(1, G_TYPE_BOOLEAN) : g_object_ref(GTK_LIST_STORE(model));
    GtkTreeIter iter;
    for (have = is_new ? 0 : have; have < (int)count; have++)
        gtk_list_store_append(store, &iter);
    while (gtk_tree_model_iter_nth_child(GTK_TREE_MODEL(store), &iter, NULL, (int)count))
        gtk_list_store_remove(store, &iter);
    if (is_new)
        gtk_tree_view_set_model(view, GTK_TREE_MODEL(store));
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

guint gw_row_list_get_index(GtkTreeModel *model, GtkTreeIter *iter)
{
    g_autoptr(GtkTreePath) path = gtk_tree_model_get_path(model, iter);
    return gtk_tree_path_get_indices(path)[0];
}

void gw_row_list_select(GtkTreeView *view, int index)
{
    GtkTreeModel *model = gtk_tree_view_get_model(view);
    if (index < 0 || !model || index >= gtk_tree_model_iter_n_children(model, NULL)) {
        gtk_tree_selection_unselect_all(gtk_tree_view_get_selection(view));
        return;
    }
    g_autoptr(GtkTreePath) path = gtk_tree_path_new_from_indices(index, -1);
    gtk_tree_view_set_cursor(view, path, NULL, FALSE);
    gtk_tree_view_scroll_to_cell(view, path, NULL, FALSE, 0, 0);
}

int gw_row_list_get_selected(GtkTreeView *view)
{
    GtkTreeModel *model;
    GtkTreeIter iter;
    if (!gtk_tree_selection_get_selected(gtk_tree_view_get_selection(view), &model, &iter))
        return -1;
    return (int)gw_row_list_get_index(model, &iter);
}
