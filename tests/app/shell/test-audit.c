/* Rules that hold for the whole window, whatever feature a command or control comes from. */
#include "app/shell/help.h"
#include "assets/kinds.h"
#include "project/fixture.h"
#include "support/driver.h"

typedef struct {
    GwWorkbench *window;
    GHashTable *actions; /* those in the menu, to whether any view had them */
    GHashTable *keys;    /* shortcut to its action */
    GPtrArray *panes;
    GString *faults;
    gboolean is_first_view;
} Audit;

static void check_shortcut(Audit *audit, GMenuModel *menu, int index, const char *attribute,
                           const char *action)
{
    g_autofree char *accel = NULL;
    if (!g_menu_model_get_item_attribute(menu, index, attribute, "s", &accel))
        return;
    unsigned key;
    GdkModifierType modifiers;
    gtk_accelerator_parse(accel, &key, &modifiers);
    char *name = gtk_accelerator_name(key, modifiers);
    const char *other = g_hash_table_lookup(audit->keys, name);
    if (!key || other)
        g_string_append_printf(audit->faults, "%s: %s is invalid or taken (%s)\n", action, accel,
                               other ? other : "");
    g_hash_table_insert(audit->keys, name, g_strdup(action));
}

/* Editors may share a key, as long as only one of its commands is enabled at a time. */
static void check_item(Audit *audit, GMenuModel *menu, int index, const char *action)
{
    g_auto(GStrv) parts = g_strsplit(action, ".", 2);
    GActionGroup *group = g_str_equal(parts[0], "app")
                              ? G_ACTION_GROUP(g_application_get_default())
                              : gtk_widget_get_action_group(GTK_WIDGET(audit->window), parts[0]);
    gboolean exists = group && g_action_group_has_action(group, parts[1]);
    if (exists || !g_hash_table_contains(audit->actions, action))
        g_hash_table_insert(audit->actions, g_strdup(action), GINT_TO_POINTER(exists));
    if (exists && g_action_group_get_action_enabled(group, parts[1])) {
        check_shortcut(audit, menu, index, "accel", action);
        check_shortcut(audit, menu, index, "second-accel", action);
    }
    char *pane = NULL;
    if (g_str_equal(action, "win.show-pane") && audit->is_first_view &&
        g_menu_model_get_item_attribute(menu, index, "target", "s", &pane))
        g_ptr_array_add(audit->panes, pane);
}

static void check_is_alive(void *action, void *exists, void *faults)
{
    if (!exists)
        g_string_append_printf(faults, "%s is in the menu, but dead\n", (char *)action);
}

static void check_menu(Audit *audit, GMenuModel *menu)
{
    for (int i = 0; i < g_menu_model_get_n_items(menu); i++) {
        g_autofree char *action = NULL;
        if (g_menu_model_get_item_attribute(menu, i, "action", "s", &action))
            check_item(audit, menu, i, action);
        g_autoptr(GMenuLinkIter) links = g_menu_model_iterate_item_links(menu, i);
        while (g_menu_link_iter_next(links)) {
            g_autoptr(GMenuModel) linked = g_menu_link_iter_get_value(links);
            check_menu(audit, linked);
        }
    }
}

static void check_actions_have_entries(Audit *audit)
{
    g_auto(GStrv) names = g_action_group_list_actions(G_ACTION_GROUP(audit->window));
    for (char **name = names; *name; name++) {
        g_autofree char *action = g_strconcat("win.", *name, NULL);
        if (!g_hash_table_contains(audit->actions, action))
            g_string_append_printf(audit->faults, "%s has no menu entry\n", action);
    }
}

static gboolean has_name(GtkWidget *widget)
{
    AtkObject *accessible = gtk_widget_get_accessible(widget);
    g_autoptr(AtkRelationSet) relations = atk_object_ref_relation_set(accessible);
    const char *name = atk_object_get_name(accessible);
    return (name && name[0]) || atk_relation_set_contains(relations, ATK_RELATION_LABELLED_BY);
}

static void check_controls(GtkWidget *widget, void *data)
{
    Audit *audit = data;
    gboolean is_control = GTK_IS_BUTTON(widget) || GTK_IS_ENTRY(widget) ||
                          GTK_IS_COMBO_BOX(widget) || GTK_IS_SCALE(widget) ||
                          GTK_IS_SWITCH(widget) || GTK_IS_TREE_VIEW(widget) ||
                          GTK_IS_TEXT_VIEW(widget) ||
                          (GTK_IS_DRAWING_AREA(widget) && gtk_widget_get_can_focus(widget));
    if (!gtk_widget_get_mapped(widget))
        return;
    if (!is_control) {
        if (GTK_IS_CONTAINER(widget))
            gtk_container_foreach(GTK_CONTAINER(widget), check_controls, audit);
        return;
    }
    gboolean is_reachable = gtk_widget_get_can_focus(widget) || GTK_IS_COMBO_BOX(widget);
    if (!has_name(widget) || !is_reachable) {
        g_autofree char *path = gtk_widget_path_to_string(gtk_widget_get_path(widget));
        g_string_append_printf(audit->faults, "%s: %s (%s) in …%s\n",
                               is_reachable ? "no name" : "no focus", G_OBJECT_TYPE_NAME(widget),
                               gtk_buildable_get_name(GTK_BUILDABLE(widget)),
                               path + MAX((int)strlen(path) - 90, 0));
    }
}

static void check_view(Audit *audit, const char *name)
{
    GtkWidget *window = GTK_WIDGET(audit->window);
    GwEditor *editor = gw_workbench_get_editor(audit->window);
    g_autofree char *topic = gw_editor_get_help_topic(editor);
    g_autofree char *uri = gw_help_find(topic, FALSE);
    GtkRequisition least;
    gw_driver_settle();
    gw_driver_screenshot(name);
    g_hash_table_remove_all(audit->keys);
    check_menu(audit, gw_workbench_get_menu(audit->window));
    check_controls(window, audit);
    check_controls(gtk_window_get_titlebar(GTK_WINDOW(window)), audit);
    if (!topic || g_str_has_suffix(uri, "/index.page"))
        g_string_append_printf(audit->faults, "%s has no help page\n", name);
    gtk_widget_get_preferred_size(window, &least, NULL);
    if (least.width > 1366 || least.height > 768)
        g_string_append_printf(audit->faults, "%s needs %dx%d\n", name, least.width, least.height);
}

static void test_commands_controls_and_help(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_object_unref(make_project(folder));
    g_autoptr(GwDrivenWindow) window = gw_driver_open(folder);
    g_autoptr(GHashTable) actions = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) keys = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GPtrArray) panes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) faults = g_string_new(NULL);
    Audit audit = {window, actions, keys, panes, faults, TRUE};
    check_menu(&audit, gw_workbench_get_menu(window));
    audit.is_first_view = FALSE;
    check_actions_have_entries(&audit);

    gw_driver_press("F5");
    gw_driver_wait_for(gw_emulator_get_build(gw_workbench_get_emulator(window)));
    for (unsigned i = 0; i < panes->len; i++) {
        gw_workbench_show_pane(window, panes->pdata[i]);
        check_view(&audit, panes->pdata[i]);
    }
    g_autoptr(GPtrArray) kinds = gw_asset_list_kinds();
    for (unsigned i = 0; i < kinds->len; i++) {
        g_autofree char *name =
            g_strdup_printf("a%u.%s", i, ((GwAssetClass *)kinds->pdata[i])->kind);
        GwDocument *document =
            gw_project_add_empty_file(gw_workbench_get_project(window), name, NULL);
        g_assert_nonnull(gw_workbench_open(window, document));
        check_view(&audit, name);
    }
    g_action_group_activate_action(G_ACTION_GROUP(window), "project-settings", NULL);
    check_view(&audit, "project-settings");

    g_hash_table_foreach(actions, check_is_alive, faults);
    g_printerr("%s", faults->str);
    g_assert_cmpuint(faults->len, ==, 0);
}

int main(int argc, char **argv)
{
    gw_driver_init(&argc, &argv);
    g_test_add_func("/audit/window", test_commands_controls_and_help);
    return g_test_run();
}
