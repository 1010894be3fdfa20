/* The panels around the tabs: their panes, their sizes, and folding them away. */
#include "app/shell/workbench-private.h"

#include "chips/tms9918a.h"

#define PANES_GROUP "Panes"
#define PANE_ID "gw-pane-id"

enum {
    PICTURE_MARGIN = 16,
    CONSOLE_TOOLS_HEIGHT = 76,
};

static const char *const dock_names[GW_N_DOCKS] = {"left", "bottom", "right"};
static const char *const dock_keys[GW_N_DOCKS] = {"show-left-dock", "show-bottom-dock",
                                                  "show-right-dock"};

static GtkNotebook *find_pane(GwWorkbench *workbench, const char *id, GwDock *dock, int *index)
{
    for (*dock = 0; *dock < GW_N_DOCKS; ++*dock) {
        GtkWidget *pane;
        for (*index = 0; (pane = gtk_notebook_get_nth_page(workbench->docks[*dock], *index));
             ++*index) {
            if (g_str_equal(g_object_get_data(G_OBJECT(pane), PANE_ID), id))
                return workbench->docks[*dock];
        }
    }
    return NULL;
}

void gw_workbench_add_pane(GwWorkbench *workbench, GwDock dock, const char *id, const char *title,
                           GtkWidget *pane)
{
    GtkNotebook *notebook = workbench->docks[dock];
    g_object_set_data_full(G_OBJECT(pane), PANE_ID, g_strdup(id), g_free);
    gtk_widget_show(pane);
    int index = gtk_notebook_append_page(notebook, pane, gtk_label_new(title));
    gtk_container_child_set(GTK_CONTAINER(notebook), pane, "tab-expand", dock != GW_DOCK_BOTTOM,
                            NULL);
    g_autofree char *remembered = g_key_file_get_string(gw_project_get_state(workbench->project),
                                                        PANES_GROUP, dock_names[dock], NULL);
    if (g_strcmp0(remembered, id) == 0)
        gtk_notebook_set_current_page(notebook, index);

    g_autoptr(GMenuItem) item = g_menu_item_new(title, NULL);
    g_menu_item_set_action_and_target(item, "win.show-pane", "s", id);
    g_menu_append_item(workbench->panes_menu, item);
}

void gw_workbench_set_pane_title(GwWorkbench *workbench, const char *id, const char *title)
{
    GwDock dock;
    int index;
    GtkNotebook *notebook = find_pane(workbench, id, &dock, &index);
    g_return_if_fail(notebook);
    GtkWidget *pane = gtk_notebook_get_nth_page(notebook, index);
    gtk_label_set_text(GTK_LABEL(gtk_notebook_get_tab_label(notebook, pane)), title);
}

void gw_workbench_show_dock(GwWorkbench *workbench, GwDock dock)
{
    if (!g_settings_get_boolean(workbench->preferences, dock_keys[dock]))
        g_settings_set_boolean(workbench->preferences, dock_keys[dock], TRUE);
}

static GtkWidget *show_pane(GwWorkbench *workbench, const char *id)
{
    GwDock dock;
    int index;
    GtkNotebook *notebook = find_pane(workbench, id, &dock, &index);
    g_return_val_if_fail(notebook, NULL);
    gw_workbench_show_dock(workbench, dock);
    gtk_notebook_set_current_page(notebook, index);
    return gtk_notebook_get_nth_page(notebook, index);
}

void gw_workbench_show_pane(GwWorkbench *workbench, const char *id)
{
    show_pane(workbench, id);
}

static void show_and_focus_pane(GSimpleAction *action G_GNUC_UNUSED, GVariant *id, void *workbench)
{
    GtkWidget *pane = show_pane(workbench, g_variant_get_string(id, NULL));
    if (pane)
        gtk_widget_child_focus(pane, GTK_DIR_TAB_FORWARD);
}

void gw_workbench_fill_slot(GwWorkbench *workbench, GwSlot slot, GtkWidget *widget)
{
    gtk_box_pack_start(workbench->slots[slot], widget, FALSE, TRUE, 0);
    gtk_widget_show(widget);
    gtk_widget_show(GTK_WIDGET(workbench->slots[slot]));
}

static gboolean is_in_row(GtkWidget *panel)
{
    return gtk_orientable_get_orientation(GTK_ORIENTABLE(gtk_widget_get_parent(panel))) ==
           GTK_ORIENTATION_HORIZONTAL;
}

static gboolean release_size(void *panel)
{
    GtkWidget *paned = gtk_widget_get_parent(panel);
    if (paned) {
        gtk_paned_set_position(GTK_PANED(paned), gtk_paned_get_position(GTK_PANED(paned)));
        gtk_widget_set_size_request(panel, -1, -1);
    }
    return G_SOURCE_REMOVE;
}

static void on_first_allocation(GtkWidget *panel)
{
    g_signal_handlers_disconnect_by_func(panel, on_first_allocation, NULL);
    g_idle_add_full(G_PRIORITY_DEFAULT, release_size, g_object_ref(panel), g_object_unref);
}

typedef struct {
    const char *name;
    GtkWidget *widget;
    int size;
} Panel;

enum {
    PANEL_COUNT = 4
};

/* The default sizes give the picture the largest whole scale that leaves room to edit. */
static void list_panels(GwWorkbench *workbench, Panel panels[PANEL_COUNT])
{
    int width, height;
    gtk_window_get_default_size(GTK_WINDOW(workbench), &width, &height);
    int scale =
        CLAMP(MIN(width * 42 / 100 / GW_SCREEN_WIDTH, height * 60 / 100 / GW_SCREEN_HEIGHT), 1, 4);
    panels[0] = (Panel){"left", workbench->left_side, CLAMP(width / 8, 190, 260)};
    panels[1] = (Panel){"bottom", GTK_WIDGET(workbench->docks[GW_DOCK_BOTTOM]), height / 5};
    panels[2] = (Panel){"right", workbench->right_side, scale * GW_SCREEN_WIDTH + PICTURE_MARGIN};
    panels[3] = (Panel){"console", workbench->console_box,
                        scale * GW_SCREEN_HEIGHT + PICTURE_MARGIN + CONSOLE_TOOLS_HEIGHT};
}

/* A GtkPaned measures from its start, so a panel at its end gets its size as a request, which is
 * dropped once it has taken effect. */
static void restore_sizes(GwWorkbench *workbench)
{
    g_autoptr(GVariant) sizes = g_settings_get_value(workbench->preferences, "dock-sizes");
    int width, height;
    gtk_window_get_default_size(GTK_WINDOW(workbench), &width, &height);
    Panel panels[PANEL_COUNT];
    list_panels(workbench, panels);
    for (Panel *panel = panels; panel < panels + PANEL_COUNT; panel++) {
        g_variant_lookup(sizes, panel->name, "i", &panel->size);
        GtkPaned *paned = GTK_PANED(gtk_widget_get_parent(panel->widget));
        if (gtk_paned_get_child1(paned) == panel->widget) {
            gtk_paned_set_position(paned, MAX(panel->size, 0));
            continue;
        }
        if (is_in_row(panel->widget))
            gtk_widget_set_size_request(panel->widget, CLAMP(panel->size, 0, width * 3 / 5), -1);
        else
            gtk_widget_set_size_request(panel->widget, -1, CLAMP(panel->size, 0, height * 3 / 5));
        g_signal_connect(panel->widget, "size-allocate", G_CALLBACK(on_first_allocation), NULL);
    }
}

void gw_workbench_remember_docks(GwWorkbench *workbench)
{
    g_autoptr(GVariant) old = g_settings_get_value(workbench->preferences, "dock-sizes");
    Panel panels[PANEL_COUNT];
    list_panels(workbench, panels);
    GVariantBuilder sizes;
    g_variant_builder_init(&sizes, G_VARIANT_TYPE("a{si}"));
    for (Panel *panel = panels; panel < panels + PANEL_COUNT; panel++) {
        g_variant_lookup(old, panel->name, "i", &panel->size);
        if (gtk_widget_is_drawable(panel->widget))
            panel->size = is_in_row(panel->widget) ? gtk_widget_get_allocated_width(panel->widget)
                                                   : gtk_widget_get_allocated_height(panel->widget);
        g_variant_builder_add(&sizes, "{si}", panel->name, panel->size);
    }
    g_settings_set(workbench->preferences, "dock-sizes", "a{si}", &sizes);

    for (GwDock dock = 0; dock < GW_N_DOCKS; dock++) {
        GtkNotebook *notebook = workbench->docks[dock];
        GtkWidget *pane =
            gtk_notebook_get_nth_page(notebook, gtk_notebook_get_current_page(notebook));
        if (pane)
            g_key_file_set_string(gw_project_get_state(workbench->project), PANES_GROUP,
                                  dock_names[dock], g_object_get_data(G_OBJECT(pane), PANE_ID));
    }
    gw_project_state_changed(workbench->project);
}

void gw_workbench_init_docks(GwWorkbench *workbench)
{
    static const GActionEntry actions[] = {{"show-pane", show_and_focus_pane, "s"}};
    g_action_map_add_action_entries(G_ACTION_MAP(workbench), actions, G_N_ELEMENTS(actions),
                                    workbench);
    void *sides[GW_N_DOCKS] = {workbench->left_side, workbench->docks[GW_DOCK_BOTTOM],
                               workbench->right_side};
    for (GwDock dock = 0; dock < GW_N_DOCKS; dock++) {
        g_autoptr(GAction) action =
            g_settings_create_action(workbench->preferences, dock_keys[dock]);
        g_action_map_add_action(G_ACTION_MAP(workbench), action);
        g_settings_bind(workbench->preferences, dock_keys[dock], sides[dock], "visible",
                        G_SETTINGS_BIND_GET);
    }
    restore_sizes(workbench);
}
