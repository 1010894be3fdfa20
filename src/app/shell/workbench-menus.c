/* The main menu, which features add to, and the shortcuts that it declares. */
#include "app/shell/workbench-private.h"

#include "app/shell/shortcuts.h"

#include <glib/gi18n.h>

static const struct {
    const char *id;
    const char *title;
} submenus[] = {
    {"project", N_("_Project")}, {"edit", N_("_Edit")},   {"search", N_("_Search")},
    {"code", N_("_Code")},       {"asset", N_("_Asset")}, {"run", N_("_Run")},
    {"debug", N_("_Debug")},     {"view", N_("_View")},   {"help", N_("_Help")},
};

/* One by one, since GTK draws no line between the sections of a section. */
static void append_sections(GMenu *menu, GMenuModel *sections)
{
    for (int i = 0; i < g_menu_model_get_n_items(sections); i++) {
        g_autoptr(GMenuItem) section = g_menu_item_new_from_model(sections, i);
        g_menu_append_item(menu, section);
    }
}

static void add_menus(GwWorkbench *workbench, GtkBuilder *builder)
{
    for (size_t i = 0; i < G_N_ELEMENTS(submenus); i++) {
        GMenuModel *added = G_MENU_MODEL(gtk_builder_get_object(builder, submenus[i].id));
        if (!added)
            continue;
        append_sections(g_hash_table_lookup(workbench->submenus, submenus[i].id), added);
        gw_shortcuts_install(gtk_window_get_application(GTK_WINDOW(workbench)), added);
    }
}

void gw_workbench_add_menus(GwWorkbench *workbench, const char *resource)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(resource);
    add_menus(workbench, builder);
}

GMenuModel *gw_workbench_get_menu(GwWorkbench *workbench)
{
    return G_MENU_MODEL(workbench->menu);
}

void gw_workbench_enable(GwWorkbench *workbench, const char *action, gboolean is_enabled)
{
    GAction *found = g_action_map_lookup_action(G_ACTION_MAP(workbench), action);
    g_simple_action_set_enabled(G_SIMPLE_ACTION(found), is_enabled);
}

static void show_menu(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                      void *data)
{
    GwWorkbench *workbench = data;
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(workbench->menu_button), TRUE);
}

void gw_workbench_init_menus(GwWorkbench *workbench)
{
    static const GActionEntry actions[] = {{"show-menu", show_menu}};
    g_action_map_add_action_entries(G_ACTION_MAP(workbench), actions, G_N_ELEMENTS(actions),
                                    workbench);
    workbench->menu = g_menu_new();
    workbench->submenus = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_object_unref);
    for (size_t i = 0; i < G_N_ELEMENTS(submenus); i++) {
        GMenu *submenu = g_menu_new();
        g_hash_table_insert(workbench->submenus, (char *)submenus[i].id, submenu);
        g_menu_append_submenu(workbench->menu, _(submenus[i].title), G_MENU_MODEL(submenu));
    }
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(GW_RESOURCE("shell/menus.ui"));
    add_menus(workbench, builder);
    workbench->panes_menu = G_MENU(gtk_builder_get_object(builder, "panes"));
    workbench->new_file_menu = G_MENU(gtk_builder_get_object(builder, "new-file"));
}
