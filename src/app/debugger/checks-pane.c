/* What the hardware checks have found, and their switches, which are kept with the project. */
#include "app/debugger/widgets.h"

#include <glib/gi18n.h>

#define OFF_KEY "ChecksOff"
#define HALT_KEY "ChecksHalt"

typedef struct {
    GwDebugView *view;
    GwChecks *checks;
    GtkTreeView *table;
    GtkListStore *store;
    GtkWidget *hint;
    unsigned announced;
} Pane;

static const GwFinding *finding_at(const Pane *pane, int row)
{
    const GPtrArray *findings = pane->checks->findings;
    return row >= 0 && row < (int)findings->len ? findings->pdata[row] : NULL;
}

static void update(void *data)
{
    Pane *pane = data;
    int row = 0;
    for (const GwFinding *finding; (finding = finding_at(pane, row)); row++) {
        g_autofree char *place = gw_debug_view_name_place(pane->view, finding->place);
        gw_table_set_row(pane->store, row, place, finding->text, NULL);
    }
    gw_table_set_length(pane->store, row);
    gtk_widget_set_visible(pane->hint, row == 0);
}

static char *action_name(GwCheck check)
{
    return g_strconcat("check-", gw_check_name(check), NULL);
}

/* The first finding of a running program with sources brings the pane to the front. */
static void announce(Pane *pane)
{
    GwWorkbench *workbench = gw_debug_view_workbench(pane->view);
    for (GwCheck check = 0; check < GW_CHECK_COUNT; check++) {
        g_autofree char *name = action_name(check);
        gw_debug_set_action_state(pane->view, name, pane->checks->enabled >> check & 1);
    }
    gw_debug_set_action_state(pane->view, "checks-halt", pane->checks->halts);
    unsigned count = pane->checks->findings->len;
    if (count == pane->announced)
        return;
    g_autofree char *title = g_strdup_printf(_("Checks (%u)"), count);
    gw_workbench_set_pane_title(workbench, "checks", count ? title : _("Checks"));
    if (pane->announced == 0 && !gw_debug_view_is_paused(pane->view) &&
        gw_debug_info_has_source(gw_debug_view_info(pane->view)))
        gw_workbench_show_pane(workbench, "checks");
    pane->announced = count;
}

static void on_activated(Pane *pane, GtkTreePath *path)
{
    const GwFinding *finding = finding_at(pane, gtk_tree_path_get_indices(path)[0]);
    if (finding)
        gw_debug_view_open_place(pane->view, finding->place);
}

static void go_back(Pane *pane)
{
    const GwFinding *finding = finding_at(pane, MAX(gw_table_selected_row(pane->table), 0));
    if (finding && gw_debug_view_is_on(pane->view))
        gw_debug_view_go_to_clock(pane->view, finding->clock);
}

static void store_switches(Pane *pane)
{
    const char *off[GW_CHECK_COUNT + 1] = {NULL};
    size_t count = 0;
    for (GwCheck check = 0; check < GW_CHECK_COUNT; check++) {
        if (!(pane->checks->enabled >> check & 1))
            off[count++] = gw_check_name(check);
    }
    GKeyFile *state = gw_debug_view_state(pane->view);
    g_key_file_set_string_list(state, GW_DEBUG_STATE_GROUP, OFF_KEY, off, count);
    g_key_file_set_boolean(state, GW_DEBUG_STATE_GROUP, HALT_KEY, pane->checks->halts);
    gw_debug_view_state_changed(pane->view);
    announce(pane);
}

static void load_switches(Pane *pane)
{
    GKeyFile *state = gw_debug_view_state(pane->view);
    g_auto(GStrv) off =
        g_key_file_get_string_list(state, GW_DEBUG_STATE_GROUP, OFF_KEY, NULL, NULL);
    pane->checks->enabled = GW_CHECKS_ALL;
    for (char **name = off; name && *name; name++)
        pane->checks->enabled &= ~gw_checks_from_name(*name);
    pane->checks->halts = g_key_file_get_boolean(state, GW_DEBUG_STATE_GROUP, HALT_KEY, NULL);
}

static void switch_check(GSimpleAction *action, GVariant *state, void *data)
{
    Pane *pane = data;
    unsigned bit = gw_checks_from_name(g_action_get_name(G_ACTION(action)) + strlen("check-"));
    pane->checks->enabled &= ~bit;
    pane->checks->enabled |= g_variant_get_boolean(state) ? bit : 0;
    store_switches(pane);
}

static void switch_halting(GSimpleAction *action G_GNUC_UNUSED, GVariant *state, void *data)
{
    Pane *pane = data;
    pane->checks->halts = g_variant_get_boolean(state);
    store_switches(pane);
}

static void add_actions(Pane *pane)
{
    gw_debug_add_actions(
        pane->view, &(GActionEntry){"checks-halt", NULL, NULL, "false", switch_halting}, 1, pane);
    for (GwCheck check = 0; check < GW_CHECK_COUNT; check++) {
        g_autofree char *name = action_name(check);
        gw_debug_add_actions(pane->view, &(GActionEntry){name, NULL, NULL, "false", switch_check},
                             1, pane);
    }
}

void gw_checks_pane_attach(GwDebugView *view)
{
    g_autoptr(GtkBuilder) builder = gw_debug_layout("checks");
    g_autoptr(GtkBuilder) menus = gw_debug_layout("menus");
    Pane *pane = gw_debug_pane_data(builder, sizeof *pane, NULL);
    *pane = (Pane){view, gw_debugger_checks(gw_debug_view_debugger(view)),
                   gw_debug_part(builder, "finding_table"), gw_debug_part(builder, "store"),
                   gw_debug_part(builder, "hint")};
    load_switches(pane);
    add_actions(pane);
    announce(pane);
    gtk_menu_button_set_menu_model(gw_debug_part(builder, "switches"),
                                   gw_debug_part(menus, "check-switches"));
    g_signal_connect_swapped(pane->table, "row-activated", G_CALLBACK(on_activated), pane);
    g_signal_connect_swapped(gw_debug_part(builder, "go_back"), "clicked", G_CALLBACK(go_back),
                             pane);
    g_signal_connect_swapped(view, "changed", G_CALLBACK(announce), pane);
    GtkWidget *root = gw_debug_part(builder, "root");
    gw_debug_view_follow(view, root, update, pane);
    gw_workbench_add_pane(gw_debug_view_workbench(view), GW_DOCK_BOTTOM, "checks", _("Checks"),
                          root);
}
