/* The profile by routine. The table sorts itself, so rows are found by their place. */
#include "app/debugger/widgets.h"

#include <glib/gi18n.h>

enum {
    COLUMN_NAME,
    COLUMN_CALLS,
    COLUMN_OWN, /* cycles a frame */
    COLUMN_TOTAL,
    COLUMN_SHARE,
    COLUMN_SHARE_TEXT,
    COLUMN_KEY,
};

#define INTERRUPT_KEY GUINT_TO_POINTER(G_MAXUINT)

typedef struct {
    GwDebugView *view;
    GtkListStore *store;
    GHashTable *rows; /* gw_place_key() -> GtkTreeIter */
    GtkLabel *summary;
    GtkWidget *hint;
    uint64_t total;
} Pane;

static void free_pane(void *data)
{
    g_hash_table_unref(((Pane *)data)->rows);
    g_free(data);
}

static void forget_rows(Pane *pane)
{
    g_hash_table_remove_all(pane->rows);
    gtk_list_store_clear(pane->store);
}

static void show_cost(Pane *pane, void *key, const GwRoutineCost *cost, double frames)
{
    GtkTreeIter *iter = g_hash_table_lookup(pane->rows, key);
    if (!iter) {
        g_autofree char *name =
            key == INTERRUPT_KEY
                ? g_strdup(_("Frame interrupt"))
                : gw_debug_info_name_place(gw_debug_view_info(pane->view), cost->place);
        iter = g_new(GtkTreeIter, 1);
        gtk_list_store_insert_with_values(pane->store, iter, -1, COLUMN_NAME, name, COLUMN_KEY, key,
                                          -1);
        g_hash_table_insert(pane->rows, key, iter);
    }
    double share = 100.0 * (double)cost->own_cycles / (double)pane->total;
    g_autofree char *text = g_strdup_printf("%.1f%%", share);
    gtk_list_store_set(pane->store, iter, COLUMN_CALLS, (guint64)cost->calls, COLUMN_OWN,
                       (guint64)((double)cost->own_cycles / frames), COLUMN_TOTAL,
                       (guint64)((double)cost->total_cycles / frames), COLUMN_SHARE,
                       (int)(share + 0.5), COLUMN_SHARE_TEXT, text, -1);
}

static void update(void *data)
{
    Pane *pane = data;
    GwDebugger *debugger = gw_debug_view_debugger(pane->view);
    const GwProfile *profile = gw_debugger_profile(debugger);
    uint64_t total = gw_profile_total_cycles(profile);
    if (total < pane->total)
        forget_rows(pane);
    pane->total = total;
    gtk_widget_set_visible(pane->hint, total == 0);
    double frames =
        (double)total * gw_machine_frame_rate(gw_debugger_machine(debugger)) / GW_CPU_HZ;
    g_autofree char *summary =
        g_strdup_printf(_("Cycles a frame, averaged over %.1f s"), (double)total / GW_CPU_HZ);
    gw_label_update(pane->summary, total ? summary : "");
    if (total == 0)
        return;
    g_autoptr(GArray) routines = gw_profile_routines(profile);
    for (unsigned i = 0; i < routines->len; i++) {
        const GwRoutineCost *cost = &g_array_index(routines, GwRoutineCost, i);
        show_cost(pane, gw_place_key(cost->place), cost, MAX(frames, 1));
    }
    show_cost(pane, INTERRUPT_KEY, gw_profile_interrupt(profile), MAX(frames, 1));
}

static void on_activated(Pane *pane, GtkTreePath *path)
{
    GtkTreeIter iter;
    void *key;
    gtk_tree_model_get_iter(GTK_TREE_MODEL(pane->store), &iter, path);
    gtk_tree_model_get(GTK_TREE_MODEL(pane->store), &iter, COLUMN_KEY, &key, -1);
    if (key != INTERRUPT_KEY)
        gw_debug_view_open_place(pane->view, gw_place_of_key(key));
}

static void change_profiling(GSimpleAction *action G_GNUC_UNUSED, GVariant *state, void *data)
{
    Pane *pane = data;
    gboolean is_on = g_variant_get_boolean(state);
    gw_debugger_set_profiling(gw_debug_view_debugger(pane->view), is_on);
    if (is_on) {
        forget_rows(pane);
        gw_workbench_show_pane(gw_debug_view_workbench(pane->view), "profile");
    }
    gw_debug_view_refresh(pane->view);
}

/* The monitor can switch it too. */
static void show_switch(GwDebugView *view)
{
    gw_debug_set_action_state(view, "profile",
                              gw_debugger_is_profiling(gw_debug_view_debugger(view)));
}

void gw_profile_pane_attach(GwDebugView *view)
{
    static const GActionEntry actions[] = {{"profile", NULL, NULL, "false", change_profiling}};
    g_autoptr(GtkBuilder) builder = gw_debug_layout("profile");
    Pane *pane = gw_debug_pane_data(builder, sizeof *pane, free_pane);
    *pane = (Pane){view, gw_debug_part(builder, "store"),
                   g_hash_table_new_full(NULL, NULL, NULL, g_free),
                   gw_debug_part(builder, "summary"), gw_debug_part(builder, "hint")};
    gtk_tree_sortable_set_sort_column_id(GTK_TREE_SORTABLE(pane->store), COLUMN_OWN,
                                         GTK_SORT_DESCENDING);
    g_signal_connect_swapped(gw_debug_part(builder, "routine_table"), "row-activated",
                             G_CALLBACK(on_activated), pane);
    g_signal_connect_swapped(gw_debug_view_emulator(view), "started", G_CALLBACK(forget_rows),
                             pane);
    g_signal_connect(view, "changed", G_CALLBACK(show_switch), NULL);
    gw_debug_add_actions(view, actions, G_N_ELEMENTS(actions), pane);
    GtkWidget *root = gw_debug_part(builder, "root");
    gw_debug_view_follow(view, root, update, pane);
    gw_workbench_add_pane(gw_debug_view_workbench(view), GW_DOCK_RIGHT, "profile", _("Profile"),
                          root);
}
