/* Commands, strokes and settings in any order, even in the middle of a drag, must leave an asset
 * that saves, loads, and undoes to its start. The seed is fixed, so a failure repeats. */
#include "app/graphics/pointer.h"

#define STEPS 600

typedef struct {
    GRand *random;
    GwEditor *editor;
    GwAsset *asset;
    GPtrArray *canvases;
    GPtrArray *controls;
} Session;

static int below(Session *session, int end)
{
    return g_rand_int_range(session->random, 0, end);
}

static void collect(GtkWidget *widget, void *data)
{
    Session *session = data;

    if (GW_IS_CANVAS(widget))
        g_ptr_array_add(session->canvases, widget);
    else if (GTK_IS_COMBO_BOX(widget) || GTK_IS_SPIN_BUTTON(widget) || GTK_IS_CHECK_BUTTON(widget))
        g_ptr_array_add(session->controls, widget);
    else if (GTK_IS_MENU_BUTTON(widget) && gtk_menu_button_get_popover(GTK_MENU_BUTTON(widget)))
        collect(GTK_WIDGET(gtk_menu_button_get_popover(GTK_MENU_BUTTON(widget))), session);
    else if (GTK_IS_CONTAINER(widget))
        gtk_container_foreach(GTK_CONTAINER(widget), collect, session);
}

static void use_pointer(Session *session)
{
    static const GdkEventType types[] = {GDK_BUTTON_PRESS, GDK_MOTION_NOTIFY, GDK_MOTION_NOTIFY,
                                         GDK_BUTTON_RELEASE};
    static const GdkModifierType modifiers[] = {0, 0, GDK_SHIFT_MASK, GDK_CONTROL_MASK};
    GtkWidget *canvas =
        session->canvases->pdata[below(session, 2) * below(session, session->canvases->len)];
    guint button = below(session, 5) ? GDK_BUTTON_PRIMARY : GDK_BUTTON_SECONDARY;
    int count = G_N_ELEMENTS(types) - (below(session, 8) == 0);

    for (int i = 0; i < count && gtk_widget_get_mapped(canvas); i++) {
        g_autoptr(GdkEvent) event = gdk_event_new(types[i]);
        double x = below(session, gtk_widget_get_allocated_width(canvas) + 40) - 20;
        double y = below(session, gtk_widget_get_allocated_height(canvas) + 40) - 20;

        event->any.window = g_object_ref(gtk_widget_get_window(canvas));
        if (types[i] == GDK_MOTION_NOTIFY) {
            event->motion.x = x;
            event->motion.y = y;
            event->motion.state = modifiers[below(session, G_N_ELEMENTS(modifiers))];
        } else {
            event->button.x = x;
            event->button.y = y;
            event->button.button = button;
        }
        gtk_widget_event(canvas, event);
    }
}

static void run_action(Session *session)
{
    static const char *const tools[] = {"pencil",  "eraser",  "line",   "rectangle",
                                        "ellipse", "fill",    "select", "select",
                                        "pick",    "recolor", "text",   "sprite"};
    GActionGroup *actions = G_ACTION_GROUP(gw_graphics_editor_get_actions(session->editor));
    g_auto(GStrv) names = g_action_group_list_actions(actions);
    const char *name = names[below(session, g_strv_length(names))];

    if (below(session, 4) == 0 && g_action_group_has_action(actions, "tool"))
        g_action_group_activate_action(
            actions, "tool", g_variant_new_string(tools[below(session, G_N_ELEMENTS(tools))]));
    else if (g_str_equal(name, "move-selection"))
        g_action_group_activate_action(actions, name,
                                       g_variant_new("(ii)", 9 - below(session, 19), 1));
    /* The others would leave the editor. */
    else if (!g_action_group_get_action_parameter_type(actions, name) &&
             !g_str_has_prefix(name, "insert-") && !g_str_equal(name, "edit-patterns"))
        g_action_group_activate_action(actions, name, NULL);
}

static void change_control(Session *session)
{
    void *control = session->controls->pdata[below(session, session->controls->len)];

    if (GTK_IS_COMBO_BOX(control))
        gtk_combo_box_set_active(
            control,
            below(session, gtk_tree_model_iter_n_children(gtk_combo_box_get_model(control), NULL)));
    else if (GTK_IS_SPIN_BUTTON(control))
        gtk_spin_button_set_value(control, below(session, 70));
    else
        gtk_button_clicked(control);
}

static void take_step(Session *session)
{
    int choice = below(session, 20);

    if (choice < 7)
        use_pointer(session);
    else if (choice < 15)
        run_action(session);
    else if (choice < 17)
        change_control(session);
    else if (choice < 19)
        gw_editor_run_command(session->editor, GW_EDIT_CUT + below(session, 5));
    else if (gw_asset_can_undo(session->asset))
        gw_asset_undo(session->asset);
}

static void test_any_order(const void *name)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();

    gw_rig_write_project(folder, "main.gpl");
    gw_test_write(folder, "main.gpl", "START  B    START\n");

    g_autoptr(GwDrivenWindow) window = gw_driver_open(folder);
    g_autoptr(GRand) random = g_rand_new_with_seed(9918);
    g_autoptr(GPtrArray) canvases = g_ptr_array_new();
    g_autoptr(GPtrArray) controls = g_ptr_array_new();
    g_autofree char *original = gw_rig_read_sample(name);
    Session session = {random, NULL, gw_pointer_open(window, name), canvases, controls};
    int undone = 0;

    session.editor = gw_workbench_get_editor(window);
    collect(GTK_WIDGET(session.editor), &session);
    for (int step = 0; step < STEPS; step++) {
        take_step(&session);
        if (step % 20 == 0)
            gw_driver_settle();
    }
    gw_driver_settle();
    /* Each undo reads a saved text, and one that does not load is a critical. */
    for (; gw_asset_can_undo(session.asset); undone++)
        gw_asset_undo(session.asset);

    g_autofree char *text = gw_asset_save(session.asset);
    g_assert_cmpint(undone, >, 10);
    g_assert_cmpstr(text, ==, original);
}

int main(int argc, char **argv)
{
    gw_driver_init(&argc, &argv);
    g_test_add_data_func("/graphics/sprites", "ships.sprites", test_any_order);
    g_test_add_data_func("/graphics/patterns", "tiles.patterns", test_any_order);
    g_test_add_data_func("/graphics/screen", "title.screen", test_any_order);
    g_test_add_data_func("/graphics/table", "crash.coinc", test_any_order);
    return g_test_run();
}
