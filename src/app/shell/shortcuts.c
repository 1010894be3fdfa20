#include "app/shell/shortcuts.h"

#include "app/shell/workbench.h"

static char *plain_label(GMenuModel *menu, int index)
{
    g_autofree char *label = NULL;
    g_menu_model_get_item_attribute(menu, index, G_MENU_ATTRIBUTE_LABEL, "s", &label);
    GString *plain = g_string_new(label);
    g_string_replace(plain, "_", "", 0);
    g_string_replace(plain, "…", "", 0);
    return g_string_free(plain, FALSE);
}

static int add_shortcuts(GtkContainer *group, GMenuModel *menu)
{
    int count = 0;
    for (int i = 0; i < g_menu_model_get_n_items(menu); i++) {
        g_autofree char *keys = NULL;
        if (g_menu_model_get_item_attribute(menu, i, "accel", "s", &keys)) {
            g_autofree char *title = plain_label(menu, i);
            gtk_container_add(group, g_object_new(GTK_TYPE_SHORTCUTS_SHORTCUT, "title", title,
                                                  "accelerator", keys, "visible", TRUE, NULL));
            count++;
        }
        g_autoptr(GMenuLinkIter) links = g_menu_model_iterate_item_links(menu, i);
        while (g_menu_link_iter_next(links)) {
            g_autoptr(GMenuModel) linked = g_menu_link_iter_get_value(links);
            count += add_shortcuts(group, linked);
        }
    }
    return count;
}

void gw_shortcuts_show(GtkWindow *parent, GMenuModel *menu)
{
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource(GW_RESOURCE("shell/shortcuts.ui"));
    GtkContainer *section = GTK_CONTAINER(gtk_builder_get_object(builder, "section"));
    for (int i = 0; i < g_menu_model_get_n_items(menu); i++) {
        g_autofree char *title = plain_label(menu, i);
        g_autoptr(GMenuModel) submenu = g_menu_model_get_item_link(menu, i, G_MENU_LINK_SUBMENU);
        g_autoptr(GObject) group = g_object_ref_sink(
            g_object_new(GTK_TYPE_SHORTCUTS_GROUP, "title", title, "visible", TRUE, NULL));
        if (add_shortcuts(GTK_CONTAINER(group), submenu) > 0)
            gtk_container_add(section, GTK_WIDGET(group));
    }
    gtk_container_add(section, GTK_WIDGET(gtk_builder_get_object(builder, "console_keys")));

    /* The window indexes a section for its search when the section is added. */
    GtkWindow *window = GTK_WINDOW(gtk_builder_get_object(builder, "window"));
    gtk_container_add(GTK_CONTAINER(window), GTK_WIDGET(section));
    gtk_window_set_transient_for(window, parent);
    gtk_window_present(window);
}
