/* The list of breakpoints and watchpoints. */
#include "app/debugger/widgets.h"

#include <glib/gi18n.h>

enum {
    COLUMN_ENABLED = 3
};

typedef struct {
    GwDebugView *view;
    GtkTreeView *table;
    GtkListStore *store;
    GtkWidget *hint;
} Pane;

static GwBreakpoint *breakpoint_at(const Pane *pane, int row)
{
    const GPtrArray *list = gw_breakpoints_list(gw_debug_view_breakpoints(pane->view));
    return row >= 0 && row < (int)list->len ? list->pdata[row] : NULL;
}

static char *name_breakpoint(const Pane *pane, const GwBreakpoint *breakpoint)
{
    GwProject *project = gw_workbench_get_project(gw_debug_view_workbench(pane->view));
    GwDocument *document =
        breakpoint->file ? gw_project_find_document(project, breakpoint->file) : NULL;
    return document ? g_strdup_printf("%s:%u", gw_document_get_name(document), breakpoint->line)
                    : gw_breakpoint_describe(breakpoint, gw_debug_view_info(pane->view));
}

static void update(void *data)
{
    Pane *pane = data;
    int row = 0;
    for (const GwBreakpoint *breakpoint; (breakpoint = breakpoint_at(pane, row)); row++) {
        g_autofree char *name = name_breakpoint(pane, breakpoint);
        g_autofree char *condition = gw_breakpoint_describe_condition(breakpoint);
        g_autofree char *hits = g_strdup_printf("%u", breakpoint->hits->len);
        bool lacks_code = gw_debug_view_is_on(pane->view) && breakpoint->kind == GW_BREAK_LINE &&
                          breakpoint->places->len == 0;
        GtkTreeIter iter = gw_table_set_row(pane->store, row, name, condition,
                                            lacks_code ? _("No code") : hits, NULL);
        gtk_list_store_set(pane->store, &iter, COLUMN_ENABLED, !breakpoint->disabled, -1);
    }
    gw_table_set_length(pane->store, row);
    gtk_widget_set_visible(pane->hint, row == 0);
}

static void on_toggled(Pane *pane, const char *path)
{
    GwBreakpoint *breakpoint = breakpoint_at(pane, gw_table_row_of_path(path));
    gw_breakpoints_enable(gw_debug_view_breakpoints(pane->view), breakpoint, breakpoint->disabled);
    gw_debug_view_breakpoints_changed(pane->view);
}

static void on_activated(Pane *pane, GtkTreePath *path)
{
    const GwBreakpoint *breakpoint = breakpoint_at(pane, gtk_tree_path_get_indices(path)[0]);
    if (breakpoint->kind == GW_BREAK_LINE)
        gw_workbench_open_at(gw_debug_view_workbench(pane->view), breakpoint->file,
                             (int)breakpoint->line, 1);
    else if (breakpoint->kind == GW_BREAK_PLACE)
        gw_debug_view_open_place(pane->view, breakpoint->place);
    else if (breakpoint->kind == GW_BREAK_MEMORY)
        g_signal_emit_by_name(pane->view, "address-requested", breakpoint->space,
                              breakpoint->address);
}

static void edit_selected(Pane *pane)
{
    const GwBreakpoint *breakpoint = breakpoint_at(pane, gw_table_selected_row(pane->table));
    if (breakpoint)
        gw_breakpoint_dialog_show(pane->view, breakpoint);
}

static void remove_selected(Pane *pane)
{
    GwBreakpoint *breakpoint = breakpoint_at(pane, gw_table_selected_row(pane->table));
    if (!breakpoint)
        return;
    gw_breakpoints_remove(gw_debug_view_breakpoints(pane->view), breakpoint);
    gw_debug_view_breakpoints_changed(pane->view);
}

static gboolean on_key(Pane *pane, GdkEventKey *event)
{
    if (event->keyval == GDK_KEY_Delete)
        remove_selected(pane);
    return event->keyval == GDK_KEY_Delete;
}

void gw_breakpoints_pane_attach(GwDebugView *view)
{
    g_autoptr(GtkBuilder) builder = gw_debug_layout("breakpoints");
    Pane *pane = gw_debug_pane_data(builder, sizeof *pane, NULL);
    *pane = (Pane){view, gw_debug_part(builder, "breakpoint_table"),
                   gw_debug_part(builder, "store"), gw_debug_part(builder, "hint")};
    g_signal_connect_swapped(gw_debug_part(builder, "enabled_cell"), "toggled",
                             G_CALLBACK(on_toggled), pane);
    g_signal_connect_swapped(pane->table, "row-activated", G_CALLBACK(on_activated), pane);
    g_signal_connect_swapped(pane->table, "key-press-event", G_CALLBACK(on_key), pane);
    g_signal_connect_swapped(gw_debug_part(builder, "edit"), "clicked", G_CALLBACK(edit_selected),
                             pane);
    g_signal_connect_swapped(gw_debug_part(builder, "remove"), "clicked",
                             G_CALLBACK(remove_selected), pane);
    g_signal_connect_swapped(view, "breakpoints-changed", G_CALLBACK(update), pane);
    GtkWidget *root = gw_debug_part(builder, "root");
    gw_debug_view_follow(view, root, update, pane);
    gw_workbench_add_pane(gw_debug_view_workbench(view), GW_DOCK_BOTTOM, "breakpoints",
                          _("Breakpoints"), root);
}
