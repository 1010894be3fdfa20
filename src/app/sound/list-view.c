/* The rows of the model are empty: a block's text is made only when it is shown. */
#include "app/sound/list-view.h"

#include <glib/gi18n.h>

struct _GwSoundListView {
    GtkTreeView parent_instance;

    GwSoundSession *session;
    GtkListStore *store;
    GtkCellRenderer *tick_cell;
    bool is_following;
    guint pending_update;
};

G_DEFINE_FINAL_TYPE(GwSoundListView, gw_sound_list_view, GTK_TYPE_TREE_VIEW)

static const GwSoundBlock *block_of(GwSoundListView *view, GtkTreeIter *iter)
{
    const GwSoundList *list = gw_sound_session_list(view->session);
    g_autoptr(GtkTreePath) path = gtk_tree_model_get_path(GTK_TREE_MODEL(view->store), iter);
    guint index = (guint)gtk_tree_path_get_indices(path)[0];
    return &g_array_index(list->blocks, GwSoundBlock, MIN(index, list->blocks->len - 1));
}

static char *describe_block(const GwSoundList *list, const GwSoundBlock *block)
{
    const uint8_t *bytes = list->bytes->data + block->offset;
    if (bytes[0] == GW_SOUND_JUMP)
        return g_strdup_printf(_("loop back to byte %d"), list->loop_offset);

    GwTms9919 chip = block->before;
    g_autofree char *changes = gw_sound_describe_bytes(bytes + 1, bytes[0], &chip);
    int wait = bytes[block->size - 1];
    return wait ? g_strdup_printf(_("%s; wait %d"), changes, wait)
                : g_strdup_printf(_("%s; end"), changes);
}

static char *format_bytes(const GwSoundList *list, const GwSoundBlock *block)
{
    const uint8_t *bytes = list->bytes->data + block->offset;
    if (bytes[0] == GW_SOUND_JUMP)
        return g_strdup_printf("00 +%04X", list->loop_offset);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < block->size; i++)
        g_string_append_printf(text, i == 1 || i == block->size - 1 ? " %02X" : "%02X", bytes[i]);
    return g_string_free(text, FALSE);
}

static void show_tick(GtkTreeViewColumn *column G_GNUC_UNUSED, GtkCellRenderer *cell,
                      GtkTreeModel *model G_GNUC_UNUSED, GtkTreeIter *iter, void *view)
{
    g_autofree char *text = g_strdup_printf("%d", block_of(view, iter)->tick);
    g_object_set(cell, "text", text, NULL);
}

static void show_block(GtkTreeViewColumn *column G_GNUC_UNUSED, GtkCellRenderer *cell,
                       GtkTreeModel *model G_GNUC_UNUSED, GtkTreeIter *iter, void *data)
{
    GwSoundListView *view = data;
    const GwSoundList *list = gw_sound_session_list(view->session);
    g_autofree char *bytes = format_bytes(list, block_of(view, iter));
    g_autofree char *meaning = describe_block(list, block_of(view, iter));
    g_autofree char *markup = g_markup_printf_escaped("<tt>%s</tt>\n%s", bytes, meaning);
    g_object_set(cell, "markup", markup, NULL);
}

static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                              GtkTooltip *tooltip)
{
    GwSoundListView *view = GW_SOUND_LIST_VIEW(widget);
    g_autoptr(GtkTreePath) path = NULL;
    GtkTreeIter iter;
    if (!gtk_tree_view_get_tooltip_context(GTK_TREE_VIEW(view), &x, &y, by_keyboard, NULL, &path,
                                           &iter))
        return FALSE;
    const GwSoundBlock *block = block_of(view, &iter);
    g_autofree char *bytes = format_bytes(gw_sound_session_list(view->session), block);
    g_autofree char *meaning = describe_block(gw_sound_session_list(view->session), block);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, _("Byte %u: %s"), block->offset, bytes);
    g_string_append_printf(text, "\n%s", meaning);
    g_string_replace(text, "; ", "\n", 0);
    gtk_tooltip_set_text(tooltip, text->str);
    gtk_tree_view_set_tooltip_row(GTK_TREE_VIEW(view), tooltip, path);
    return TRUE;
}

static void follow_cursor(GwSoundListView *view)
{
    if (view->pending_update || !gtk_widget_get_mapped(GTK_WIDGET(view)))
        return;
    guint index = gw_sound_list_find_block(gw_sound_session_list(view->session),
                                           gw_sound_session_get_tick(view->session));
    g_autoptr(GtkTreePath) path = gtk_tree_path_new_from_indices((int)index, -1);
    if (gtk_tree_selection_path_is_selected(gtk_tree_view_get_selection(GTK_TREE_VIEW(view)), path))
        return;
    view->is_following = true;
    gtk_tree_view_set_cursor(GTK_TREE_VIEW(view), path, NULL, FALSE);
    view->is_following = false;
}

static void fit_tick_column(GwSoundListView *view, int last_tick)
{
    g_autofree char *widest = g_strdup_printf("%d", last_tick);
    int width, title_width;
    g_object_set(view->tick_cell, "text", widest, NULL);
    gtk_cell_renderer_get_preferred_width(view->tick_cell, GTK_WIDGET(view), NULL, &width);
    GtkTreeViewColumn *column = gtk_tree_view_get_column(GTK_TREE_VIEW(view), 0);
    gtk_widget_get_preferred_width(gtk_tree_view_column_get_button(column), NULL, &title_width);
    gtk_tree_view_column_set_fixed_width(column, MAX(width + 6, title_width));
}

static gboolean update(void *data)
{
    GwSoundListView *view = data;
    const GwSoundList *list = gw_sound_session_list(view->session);
    GtkTreeModel *model = GTK_TREE_MODEL(view->store);
    int rows = gtk_tree_model_iter_n_children(model, NULL), wanted = (int)list->blocks->len;
    GtkTreeIter iter;

    view->pending_update = 0;
    view->is_following = true;
    for (; rows < wanted; rows++)
        gtk_list_store_append(view->store, &iter);
    while (rows > wanted && gtk_tree_model_iter_nth_child(model, &iter, NULL, --rows))
        gtk_list_store_remove(view->store, &iter);
    view->is_following = false;

    fit_tick_column(view, list->length);
    follow_cursor(view);
    gtk_widget_queue_draw(GTK_WIDGET(view));
    return G_SOURCE_REMOVE;
}

static void update_soon(GwSoundListView *view)
{
    if (!view->pending_update && view->session && gtk_widget_get_mapped(GTK_WIDGET(view)))
        view->pending_update = g_idle_add_full(G_PRIORITY_HIGH_IDLE, update, view, NULL);
}

static void cursor_changed(GtkTreeView *tree)
{
    GwSoundListView *view = GW_SOUND_LIST_VIEW(tree);
    GtkTreeIter iter;
    if (view->is_following || !view->session ||
        !gtk_tree_selection_get_selected(gtk_tree_view_get_selection(tree), NULL, &iter))
        return;
    int tick = block_of(view, &iter)->tick;
    gw_sound_session_set_cursor(
        view->session, gw_score_tick_to_pulse(gw_sound_session_score(view->session), tick));
}

static void gw_sound_list_view_dispose(GObject *object)
{
    GwSoundListView *view = GW_SOUND_LIST_VIEW(object);
    g_clear_handle_id(&view->pending_update, g_source_remove);
    view->is_following = true;
    if (view->session)
        g_signal_handlers_disconnect_by_data(view->session, view);
    G_OBJECT_CLASS(gw_sound_list_view_parent_class)->dispose(object);
    g_clear_object(&view->session);
    g_clear_object(&view->store);
}

static void gw_sound_list_view_class_init(GwSoundListViewClass *class)
{
    G_OBJECT_CLASS(class)->dispose = gw_sound_list_view_dispose;
    GTK_WIDGET_CLASS(class)->query_tooltip = query_tooltip;
    GTK_TREE_VIEW_CLASS(class)->cursor_changed = cursor_changed;
}

static GtkCellRenderer *add_column(GwSoundListView *view, const char *title,
                                   GtkTreeCellDataFunc show)
{
    GtkCellRenderer *cell =
        g_object_new(GTK_TYPE_CELL_RENDERER_TEXT, "scale", 0.85, "yalign", 0.0, "ypad", 1, NULL);
    int count = gtk_tree_view_insert_column_with_data_func(GTK_TREE_VIEW(view), -1, title, cell,
                                                           show, view, NULL);
    gtk_tree_view_column_set_sizing(gtk_tree_view_get_column(GTK_TREE_VIEW(view), count - 1),
                                    GTK_TREE_VIEW_COLUMN_FIXED);
    return cell;
}

static void gw_sound_list_view_init(GwSoundListView *view)
{
    view->store = gtk_list_store_new(1, G_TYPE_BOOLEAN);
    view->tick_cell = add_column(view, _("Tick"), show_tick);
    g_object_set(view->tick_cell, "xalign", 1.0, NULL);
    g_object_set(add_column(view, _("Bytes and meaning"), show_block), "ellipsize",
                 PANGO_ELLIPSIZE_END, NULL);
    gtk_tree_view_column_set_fixed_width(gtk_tree_view_get_column(GTK_TREE_VIEW(view), 1), 100);
    gtk_tree_view_set_fixed_height_mode(GTK_TREE_VIEW(view), TRUE);
    gtk_tree_view_set_model(GTK_TREE_VIEW(view), GTK_TREE_MODEL(view->store));
    gtk_widget_set_has_tooltip(GTK_WIDGET(view), TRUE);
    g_signal_connect_after(view, "map", G_CALLBACK(update_soon), NULL);
}

void gw_sound_list_view_attach(GwSoundListView *view, GwSoundSession *session)
{
    view->session = g_object_ref(session);
    g_signal_connect_object(session, "changed", G_CALLBACK(update_soon), view, G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "moved", G_CALLBACK(follow_cursor), view, G_CONNECT_SWAPPED);
}
