#include "app/console/console-pane.h"

#include "app/console/television.h"
#include "app/shell/dialogs.h"
#include "base/files.h"
#include "debug/debugger.h"
#include "formats/png.h"

#include <glib/gi18n.h>

#define PANE_KEY "gw-console-pane"

struct _GwConsolePane {
    GtkBox parent_instance;
    GwWorkbench *workbench;
    GwEmulator *emulator;
    GwPicture screenshot;

    GwTelevision *television;
    GtkWidget *invitation;
    GtkLabel *status;
    GtkWidget *full_screen; /* weak */
};

G_DEFINE_FINAL_TYPE(GwConsolePane, gw_console_pane, GTK_TYPE_BOX)

static void show_status(GwConsolePane *pane)
{
    GwEmulatorState state = gw_emulator_get_state(pane->emulator);
    const char *text = "";
    if (state == GW_EMULATOR_PAUSED)
        text = _("Paused");
    else if (state == GW_EMULATOR_RUNNING && gtk_widget_is_focus(GTK_WIDGET(pane->television)))
        text = _("Arrows move, Tab fires, Esc leaves");
    else if (state == GW_EMULATOR_RUNNING)
        text = _("Click the picture to play");
    gtk_label_set_text(pane->status, text);
}

static void leave_full_screen(GwConsolePane *pane)
{
    if (pane->full_screen)
        gtk_widget_destroy(pane->full_screen);
}

static void show_state(GwConsolePane *pane)
{
    static const char *const need_a_machine[] = {"pause", "reset", "switch-off", "screenshot",
                                                 "full-screen"};
    GwEmulatorState state = gw_emulator_get_state(pane->emulator);
    gboolean is_paused = state == GW_EMULATOR_PAUSED;
    for (size_t i = 0; i < G_N_ELEMENTS(need_a_machine); i++)
        gw_workbench_enable(pane->workbench, need_a_machine[i], state != GW_EMULATOR_OFF);
    g_simple_action_set_state(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(pane->workbench), "pause")),
        g_variant_new_boolean(is_paused));
    gtk_widget_set_visible(pane->invitation, state == GW_EMULATOR_OFF);
    if (state == GW_EMULATOR_OFF)
        leave_full_screen(pane);
    show_status(pane);
}

static void focus_television(GwConsolePane *pane)
{
    gw_workbench_show_dock(pane->workbench, GW_DOCK_RIGHT);
    gtk_widget_grab_focus(GTK_WIDGET(pane->television));
}

static void start(GwWorkbench *workbench, GwBuild *build, gboolean through_menu)
{
    GwConsolePane *pane = g_object_get_data(G_OBJECT(workbench), PANE_KEY);
    g_autoptr(GError) error = NULL;
    if (!gw_emulator_start(pane->emulator, build, through_menu, &error)) {
        gw_workbench_report(workbench, _("Could not start the console"), error);
        return;
    }
    gw_emulator_resume(pane->emulator);
    focus_television(pane);
}

static void start_at_program(GwWorkbench *workbench, GwBuild *build)
{
    start(workbench, build, FALSE);
}

static void start_at_title(GwWorkbench *workbench, GwBuild *build)
{
    start(workbench, build, TRUE);
}

static void run(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED, void *pane)
{
    gw_workbench_build(GW_CONSOLE_PANE(pane)->workbench, start_at_program);
}

static void run_from_title(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                           void *pane)
{
    gw_workbench_build(GW_CONSOLE_PANE(pane)->workbench, start_at_title);
}

static void change_pause(GSimpleAction *action G_GNUC_UNUSED, GVariant *is_paused, void *data)
{
    GwConsolePane *pane = data;
    if (g_variant_get_boolean(is_paused))
        gw_emulator_pause(pane->emulator);
    else
        gw_emulator_resume(pane->emulator);
}

static void reset(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED, void *data)
{
    GwConsolePane *pane = data;
    gw_debugger_reset(gw_emulator_get_debugger(pane->emulator));
    gw_emulator_refresh(pane->emulator);
    gw_emulator_resume(pane->emulator);
    focus_television(pane);
}

static void switch_off(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                       void *data)
{
    GwConsolePane *pane = data;
    gw_emulator_switch_off(pane->emulator);
    gw_workbench_focus_editor(pane->workbench);
}

static void change_fast_forward(GSimpleAction *action, GVariant *is_fast, void *pane)
{
    gw_emulator_set_fast_forward(GW_CONSOLE_PANE(pane)->emulator, g_variant_get_boolean(is_fast));
    g_simple_action_set_state(action, is_fast);
}

static void save_screenshot(void *data, const char *path)
{
    GwConsolePane *pane = data;
    g_autoptr(GError) error = NULL;
    guint32 palette[16];
    for (unsigned color = 0; color < G_N_ELEMENTS(palette); color++)
        palette[color] = gw_tms9918a_color_rgb(color);
    g_autoptr(GBytes) png =
        gw_png_encode_indexed((const guint8 *)pane->screenshot.pixels, GW_SCREEN_WIDTH,
                              GW_SCREEN_HEIGHT, palette, G_N_ELEMENTS(palette), FALSE, &error);
    if (!png || !gw_file_write_bytes(path, png, &error))
        gw_workbench_report(pane->workbench, _("Could not save the screenshot"), error);
}

static void take_screenshot(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                            void *data)
{
    GwConsolePane *pane = data;
    GwProject *project = gw_workbench_get_project(pane->workbench);
    memcpy(pane->screenshot.pixels, gw_emulator_get_picture(pane->emulator),
           sizeof pane->screenshot.pixels);
    GtkFileChooser *chooser =
        gw_dialog_choose_file(GTK_WINDOW(pane->workbench), _("Save Screenshot"),
                              GTK_FILE_CHOOSER_ACTION_SAVE, save_screenshot, pane);
    g_autofree char *name = gw_project_find_free_name(project, "screenshot", ".png");
    gtk_file_chooser_set_current_folder(chooser, gw_project_get_folder(project));
    gtk_file_chooser_set_current_name(chooser, name);
}

/* The workbench's shortcuts go on working, the one that leaves full screen among them. */
static gboolean on_full_screen_key(GwConsolePane *pane, GdkEventKey *event, GtkWindow *window)
{
    g_autoptr(GObject) kept = g_object_ref(G_OBJECT(window));
    return gtk_window_propagate_key_event(GTK_WINDOW(kept), event) ||
           gtk_window_activate_key(GTK_WINDOW(pane->workbench), event);
}

static void toggle_full_screen(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                               void *data)
{
    GwConsolePane *pane = data;
    if (pane->full_screen) {
        gtk_widget_destroy(pane->full_screen);
        return;
    }
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource(GW_RESOURCE("console/full-screen.ui"));
    GtkWindow *window = GTK_WINDOW(gtk_builder_get_object(builder, "window"));
    GwTelevision *television = GW_TELEVISION(gtk_builder_get_object(builder, "large_television"));
    gw_television_connect(television, pane->emulator,
                          gw_workbench_get_preferences(pane->workbench));
    g_signal_connect_swapped(television, "escaped", G_CALLBACK(gtk_widget_destroy), window);
    g_signal_connect_swapped(window, "key-press-event", G_CALLBACK(on_full_screen_key), pane);
    g_set_weak_pointer(&pane->full_screen, GTK_WIDGET(window));

    GdkRectangle monitor;
    GdkWindow *parent = gtk_widget_get_window(GTK_WIDGET(pane->workbench));
    gdk_monitor_get_geometry(
        gdk_display_get_monitor_at_window(gdk_window_get_display(parent), parent), &monitor);
    gtk_window_set_transient_for(window, GTK_WINDOW(pane->workbench));
    gtk_window_set_default_size(window, monitor.width, monitor.height);
    gtk_window_move(window, monitor.x, monitor.y);
    gtk_window_fullscreen(window);
    gtk_window_present(window);
}

static void on_escaped(GwConsolePane *pane)
{
    gw_workbench_focus_editor(pane->workbench);
}

static void switch_focus(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                         void *data)
{
    GwConsolePane *pane = data;
    if (gtk_widget_is_focus(GTK_WIDGET(pane->television)))
        on_escaped(pane);
    else
        focus_television(pane);
}

static void on_device_failed(GwWorkbench *workbench, const char *message)
{
    gw_workbench_inform(workbench, "%s", message);
}

static void on_started(GwConsolePane *pane)
{
    gw_workbench_withdraw(pane->workbench, _("Could not start the console"));
}

static void gw_console_pane_dispose(GObject *object)
{
    g_clear_weak_pointer(&GW_CONSOLE_PANE(object)->full_screen);
    G_OBJECT_CLASS(gw_console_pane_parent_class)->dispose(object);
}

static void gw_console_pane_class_init(GwConsolePaneClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = gw_console_pane_dispose;
    g_type_ensure(GW_TYPE_TELEVISION);
    gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("console/pane.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwConsolePane, television);
    gtk_widget_class_bind_template_child(widget_class, GwConsolePane, invitation);
    gtk_widget_class_bind_template_child(widget_class, GwConsolePane, status);
    gtk_widget_class_bind_template_callback(widget_class, on_escaped);
}

static void gw_console_pane_init(GwConsolePane *pane)
{
    gtk_widget_init_template(GTK_WIDGET(pane));
}

static void on_closing(GwConsolePane *pane)
{
    g_signal_handlers_disconnect_by_data(pane->workbench, pane);
    g_signal_handlers_disconnect_by_data(pane->emulator, pane);
}

GtkWidget *gw_console_pane_new(GwWorkbench *workbench)
{
    static const GActionEntry actions[] = {
        {"run", run},
        {"run-from-title", run_from_title},
        {"pause", NULL, NULL, "false", change_pause},
        {"reset", reset},
        {"switch-off", switch_off},
        {"fast-forward", NULL, NULL, "false", change_fast_forward},
        {"screenshot", take_screenshot},
        {"full-screen", toggle_full_screen},
        {"switch-focus", switch_focus},
    };
    GwConsolePane *pane = g_object_new(GW_TYPE_CONSOLE_PANE, NULL);
    GSettings *preferences = gw_workbench_get_preferences(workbench);
    g_autoptr(GAction) mute = g_settings_create_action(preferences, "mute");
    pane->workbench = workbench;
    pane->emulator = gw_workbench_get_emulator(workbench);
    g_object_set_data(G_OBJECT(workbench), PANE_KEY, pane);
    g_action_map_add_action_entries(G_ACTION_MAP(workbench), actions, G_N_ELEMENTS(actions), pane);
    g_action_map_add_action(G_ACTION_MAP(workbench), mute);
    gw_workbench_add_menus(workbench, GW_RESOURCE("console/menus.ui"));

    gw_television_connect(pane->television, pane->emulator, preferences);
    g_signal_connect_swapped(pane->emulator, "state-changed", G_CALLBACK(show_state), pane);
    g_signal_connect_swapped(pane->emulator, "started", G_CALLBACK(on_started), pane);
    g_signal_connect_swapped(pane->emulator, "stopped", G_CALLBACK(leave_full_screen), pane);
    g_signal_connect_object(pane->emulator, "device-failed", G_CALLBACK(on_device_failed),
                            workbench, G_CONNECT_SWAPPED);
    g_signal_connect_data(workbench, "set-focus", G_CALLBACK(show_status), pane, NULL,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    g_signal_connect_swapped(workbench, "closing", G_CALLBACK(on_closing), pane);
    show_state(pane);
    return GTK_WIDGET(pane);
}
