#include "app/shell/shortcuts.h"

#include "app/shell/workbench.h"

enum {
    LONGEST_GROUP = 12
};

void gw_shortcuts_install(GtkApplication *application, GMenuModel *menu)
{
    for (int i = 0; i < g_menu_model_get_n_items(menu); i++) {
        g_autofree char *action = NULL;
        g_autofree char *first = NULL;
        g_autofree char *second = NULL;
        g_menu_model_get_item_attribute(menu, i, "second-accel", "s", &second);
        if (g_menu_model_get_item_attribute(menu, i, "accel", "s", &first) &&
            g_menu_model_get_item_attribute(menu, i, G_MENU_ATTRIBUTE_ACTION, "s", &action)) {
            g_autoptr(GVariant) target =
                g_menu_model_get_item_attribute_value(menu, i, G_MENU_ATTRIBUTE_TARGET, NULL);
            g_autofree char *detailed = g_action_print_detailed_name(action, target);
            gtk_application_set_accels_for_action(application, detailed,
                                                  (const char *[]){first, second, NULL});
        }
        g_autoptr(GMenuLinkIter) links = g_menu_model_iterate_item_links(menu, i);
        while (g_menu_link_iter_next(links)) {
            g_autoptr(GMenuModel) linked = g_menu_link_iter_get_value(links);
            gw_shortcuts_install(application, linked);
        }
    }
}

static char *plain_label(GMenuModel *menu, int index)
{
    g_autofree char *label = NULL;
    g_menu_model_get_item_attribute(menu, index, G_MENU_ATTRIBUTE_LABEL, "s", &label);
    GString *plain = g_string_new(label);
    g_string_replace(plain, "_", "", 0);
    g_string_replace(plain, "…", "", 0);
    return g_string_free(plain, FALSE);
}

/* Submenus join the queue, under their whole path. */
static void collect(GMenuModel *menu, const char *title, GPtrArray *shortcuts, GMenu *queue)
{
    for (int i = 0; i < g_menu_model_get_n_items(menu); i++) {
        g_autofree char *keys = NULL;
        g_autofree char *label = plain_label(menu, i);
        g_autofree char *path = g_strjoin(" ▸ ", title, label, NULL);
        g_autoptr(GMenuModel) section = g_menu_model_get_item_link(menu, i, G_MENU_LINK_SECTION);
        g_autoptr(GMenuModel) submenu = g_menu_model_get_item_link(menu, i, G_MENU_LINK_SUBMENU);
        if (section)
            collect(section, title, shortcuts, queue);
        else if (submenu)
            g_menu_append_submenu(queue, path, submenu);
        else if (g_menu_model_get_item_attribute(menu, i, "accel", "s", &keys))
            g_ptr_array_add(shortcuts, g_object_new(GTK_TYPE_SHORTCUTS_SHORTCUT, "title", label,
                                                    "accelerator", keys, "visible", TRUE, NULL));
    }
}

/* GTK never splits a group, and would make the window as tall as the longest. */
static void add_groups(GtkContainer *section, GMenuModel *menus, int index, GMenu *queue)
{
    g_autofree char *title = plain_label(menus, index);
    g_autoptr(GMenuModel) menu = g_menu_model_get_item_link(menus, index, G_MENU_LINK_SUBMENU);
    g_autoptr(GPtrArray) shortcuts = g_ptr_array_new();
    collect(menu, title, shortcuts, queue);
    unsigned groups = (shortcuts->len + LONGEST_GROUP - 1) / LONGEST_GROUP;
    for (unsigned n = 0, i = 0; n < groups; n++) {
        GtkWidget *group =
            g_object_new(GTK_TYPE_SHORTCUTS_GROUP, "title", title, "visible", TRUE, NULL);
        for (; i < shortcuts->len * (n + 1) / groups; i++)
            gtk_container_add(GTK_CONTAINER(group), shortcuts->pdata[i]);
        gtk_container_add(section, group);
    }
}

void gw_shortcuts_show(GtkWindow *parent, GMenuModel *menu)
{
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource(GW_RESOURCE("shell/shortcuts.ui"));
    GtkContainer *section = GTK_CONTAINER(gtk_builder_get_object(builder, "section"));
    g_autoptr(GMenu) queue = g_menu_new();
    for (int i = 0; i < g_menu_model_get_n_items(menu); i++)
        add_groups(section, menu, i, queue);
    gtk_container_add(section, GTK_WIDGET(gtk_builder_get_object(builder, "console_keys")));
    for (int i = 0; i < g_menu_model_get_n_items(G_MENU_MODEL(queue)); i++)
        add_groups(section, G_MENU_MODEL(queue), i, queue);

    /* The window indexes a section for its search when the section is added. */
    GtkWindow *window = GTK_WINDOW(gtk_builder_get_object(builder, "window"));
    gtk_container_add(GTK_CONTAINER(window), GTK_WIDGET(section));
    gtk_window_set_transient_for(window, parent);
    gtk_window_present(window);
}
