/* Values that the user keeps an eye on, and can change. They are kept with the project. */
#include "app/debugger/widgets.h"
#include "debug/expression.h"
#include "debug/watch.h"

#include <glib/gi18n.h>

enum {
    COLUMN_WATCH,
    COLUMN_FORMAT_TITLE,
    COLUMN_VALUE,
    COLUMN_FORMAT,
};

static const char *const format_titles[GW_FORMAT_COUNT] = {N_("Byte"), N_("Word"), N_("Text"),
                                                           N_("Radix-100")};

typedef struct {
    GwDebugView *view;
    GtkTreeView *table;
    GtkListStore *store;
    GtkEntry *entry;
    GtkComboBox *format;
    gboolean is_editing; /* a change to its row would end the edit */
} Pane;

static char *get_watch(Pane *pane, int row, GwValueFormat *format)
{
    GtkTreeIter iter;
    char *watch = NULL;
    if (gtk_tree_model_iter_nth_child(GTK_TREE_MODEL(pane->store), &iter, NULL, row))
        gtk_tree_model_get(GTK_TREE_MODEL(pane->store), &iter, COLUMN_WATCH, &watch, COLUMN_FORMAT,
                           format, -1);
    return watch;
}

static void set_watch(Pane *pane, int row, const char *watch, GwValueFormat format)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *value =
        gw_debug_view_is_on(pane->view)
            ? gw_watch_read(gw_debug_view_debugger(pane->view), watch, format, &error)
            : g_strdup("");
    GtkTreeIter iter = gw_table_set_row(pane->store, row, watch, _(format_titles[format]),
                                        value ? value : error->message, NULL);
    gtk_list_store_set(pane->store, &iter, COLUMN_FORMAT, format, -1);
}

static int count_watches(Pane *pane)
{
    return gtk_tree_model_iter_n_children(GTK_TREE_MODEL(pane->store), NULL);
}

static void update(void *data)
{
    Pane *pane = data;
    for (int row = 0; row < count_watches(pane) && !pane->is_editing; row++) {
        GwValueFormat format;
        g_autofree char *watch = get_watch(pane, row, &format);
        set_watch(pane, row, watch, format);
    }
}

/* Each is stored as "FORMAT WATCH". */
static void store_watches(Pane *pane)
{
    g_autoptr(GPtrArray) texts = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    for (int row = 0; row < count_watches(pane); row++) {
        GwValueFormat format;
        g_autofree char *watch = get_watch(pane, row, &format);
        g_ptr_array_add(texts, g_strconcat(gw_value_format_name(format), " ", watch, NULL));
    }
    g_key_file_set_string_list(gw_debug_view_state(pane->view), GW_DEBUG_STATE_GROUP, "Watches",
                               (const char *const *)texts->pdata, texts->len);
    gw_debug_view_state_changed(pane->view);
}

static void load_watches(Pane *pane)
{
    g_auto(GStrv) texts = g_key_file_get_string_list(gw_debug_view_state(pane->view),
                                                     GW_DEBUG_STATE_GROUP, "Watches", NULL, NULL);
    for (char **text = texts; text && *text; text++) {
        g_auto(GStrv) parts = g_strsplit(*text, " ", 2);
        GwValueFormat format;
        if (g_strv_length(parts) == 2 && gw_value_format_from_name(parts[0], &format))
            set_watch(pane, count_watches(pane), parts[1], format);
    }
}

static void add_watch(Pane *pane, const char *text)
{
    g_autofree char *watch = g_strstrip(g_strdup(text));
    bool is_register = gw_numbered_name(watch, "r", 16) >= 0;
    if (!*watch)
        return;
    set_watch(pane, count_watches(pane), watch,
              is_register ? GW_FORMAT_WORD : gtk_combo_box_get_active(pane->format));
    store_watches(pane);
}

static void on_entered(Pane *pane)
{
    add_watch(pane, gtk_entry_get_text(pane->entry));
    gtk_entry_set_text(pane->entry, "");
}

static void remove_row(Pane *pane, int row)
{
    GtkTreeIter iter;
    if (row >= 0 && gtk_tree_model_iter_nth_child(GTK_TREE_MODEL(pane->store), &iter, NULL, row))
        gtk_list_store_remove(pane->store, &iter);
    store_watches(pane);
}

static void remove_selected(Pane *pane)
{
    remove_row(pane, gw_table_selected_row(pane->table));
}

static gboolean on_key(Pane *pane, GdkEventKey *event)
{
    if (event->keyval != GDK_KEY_Delete || pane->is_editing)
        return GDK_EVENT_PROPAGATE;
    remove_selected(pane);
    return GDK_EVENT_STOP;
}

static void begin_edit(Pane *pane)
{
    pane->is_editing = TRUE;
}

static void end_edit(Pane *pane)
{
    pane->is_editing = FALSE;
}

static void on_watch_edited(Pane *pane, const char *path, const char *text)
{
    GwValueFormat format;
    int row = gw_table_row_of_path(path);
    g_autofree char *old = get_watch(pane, row, &format);
    g_autofree char *watch = g_strstrip(g_strdup(text));
    if (*watch)
        set_watch(pane, row, watch, format);
    remove_row(pane, *watch ? -1 : row);
}

static void on_format_edited(Pane *pane, const char *path, const char *title)
{
    GwValueFormat format;
    int row = gw_table_row_of_path(path);
    g_autofree char *watch = get_watch(pane, row, &format);
    for (format = 0; format < GW_FORMAT_COUNT; format++) {
        if (g_str_equal(title, _(format_titles[format])))
            set_watch(pane, row, watch, format);
    }
    store_watches(pane);
}

static void on_value_edited(Pane *pane, const char *path, const char *text)
{
    GwValueFormat format;
    GwDebugger *debugger = gw_debug_view_debugger(pane->view);
    g_autofree char *watch = get_watch(pane, gw_table_row_of_path(path), &format);
    g_autofree char *old = gw_watch_read(debugger, watch, format, NULL);
    g_autoptr(GError) error = NULL;
    if (!gw_debug_view_is_on(pane->view) || g_strcmp0(old, text) == 0)
        return;
    if (!gw_watch_write(debugger, watch, format, text, &error))
        gw_workbench_report(gw_debug_view_workbench(pane->view), _("Could not change the value"),
                            error);
    gw_debug_view_refresh(pane->view);
}

static void watch_selection(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                            void *data)
{
    Pane *pane = data;
    GwWorkbench *workbench = gw_debug_view_workbench(pane->view);
    g_autofree char *selected = gw_workbench_get_selected_code(workbench);
    gw_workbench_show_pane(workbench, "watches");
    if (selected && *selected && !strchr(selected, '\n'))
        add_watch(pane, selected);
    else
        gtk_widget_grab_focus(GTK_WIDGET(pane->entry));
}

static void connect_cell(Pane *pane, GObject *cell, GCallback edited)
{
    g_signal_connect_swapped(cell, "editing-started", G_CALLBACK(begin_edit), pane);
    g_signal_connect_swapped(cell, "editing-canceled", G_CALLBACK(end_edit), pane);
    g_signal_connect_swapped(cell, "edited", G_CALLBACK(end_edit), pane);
    g_signal_connect_swapped(cell, "edited", edited, pane);
}

void gw_watches_pane_attach(GwDebugView *view)
{
    static const GActionEntry actions[] = {{"add-watch", watch_selection}};
    g_autoptr(GtkBuilder) builder = gw_debug_layout("watches");
    Pane *pane = gw_debug_pane_data(builder, sizeof *pane, NULL);
    *pane = (Pane){view, gw_debug_part(builder, "watch_table"), gw_debug_part(builder, "store"),
                   gw_debug_part(builder, "new_watch"), gw_debug_part(builder, "format")};
    for (GwValueFormat format = 0; format < GW_FORMAT_COUNT; format++)
        gw_table_set_row(gw_debug_part(builder, "formats"), format, _(format_titles[format]), NULL);
    gtk_combo_box_set_active(pane->format, GW_FORMAT_BYTE);
    load_watches(pane);

    connect_cell(pane, gw_debug_part(builder, "watch_cell"), G_CALLBACK(on_watch_edited));
    connect_cell(pane, gw_debug_part(builder, "format_cell"), G_CALLBACK(on_format_edited));
    connect_cell(pane, gw_debug_part(builder, "value_cell"), G_CALLBACK(on_value_edited));
    g_signal_connect_swapped(pane->entry, "activate", G_CALLBACK(on_entered), pane);
    g_signal_connect_swapped(pane->table, "key-press-event", G_CALLBACK(on_key), pane);
    g_signal_connect_swapped(gw_debug_part(builder, "remove"), "clicked",
                             G_CALLBACK(remove_selected), pane);
    gw_debug_add_actions(view, actions, G_N_ELEMENTS(actions), pane);
    GtkWidget *root = gw_debug_part(builder, "root");
    gw_debug_view_follow(view, root, update, pane);
    gw_workbench_add_pane(gw_debug_view_workbench(view), GW_DOCK_RIGHT, "watches", _("Watches"),
                          root);
}
