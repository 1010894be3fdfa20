#include "support/driver.h"

#include "app/shell/application.h"
#include "base/install.h"
#include "debug/debugger.h"

#include <gdk/gdkx.h>
#include <sys/wait.h>

enum {
    PATIENCE_SECONDS = 90,
    NAP_MICROSECONDS = 2000,
    DRAG_STEPS = 4,
    MOST_EVENTS_TO_SETTLE = 2000,
};

/* The desktop's services are missing under Xvfb, which GTK and GIO only warn about. */
static gboolean is_fatal(const char *domain G_GNUC_UNUSED, GLogLevelFlags level,
                         const char *message G_GNUC_UNUSED, void *data G_GNUC_UNUSED)
{
    return !(level & G_LOG_LEVEL_WARNING);
}

void gw_driver_init(int *argc, char ***argv)
{
    gw_install_start_translation();
    g_test_init(argc, argv, NULL);
    g_log_set_always_fatal(G_LOG_FATAL_MASK | G_LOG_LEVEL_CRITICAL);
    g_test_log_set_fatal_handler(is_fatal, NULL);
    gtk_disable_setlocale();
    GApplication *application = G_APPLICATION(gw_application_new());
    g_application_set_default(application);
    g_assert_true(g_application_register(application, NULL, NULL));
    /* A click must not pair up with an earlier one, however fast or slow the machine is. */
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE,
                 "gtk-double-click-time", 0, NULL);
}

void gw_driver_spin(gint64 start, const char *condition, const char *place)
{
    if (g_get_monotonic_time() - start > PATIENCE_SECONDS * G_USEC_PER_SEC) {
        gw_driver_screenshot("timeout");
        g_error("%s: waited in vain for %s", place, condition);
    }
    if (!g_main_context_iteration(NULL, FALSE))
        g_usleep(NAP_MICROSECONDS);
}

static void handle_pending(void)
{
    gdk_display_sync(gdk_display_get_default());
    for (int i = 0; i < MOST_EVENTS_TO_SETTLE || gdk_events_pending(); i++) {
        if (!g_main_context_iteration(NULL, FALSE))
            break;
    }
}

/* Dialogs and menus come before the windows that they belong to. */
static int depth_of(GtkWindow *window)
{
    GtkWindow *parent = gtk_window_get_transient_for(window);
    return (gtk_window_get_window_type(window) == GTK_WINDOW_POPUP ? 100 : 0) +
           (parent ? 1 + depth_of(parent) : 0);
}

static int compare_depths(const void *a, const void *b)
{
    return depth_of((GtkWindow *)b) - depth_of((GtkWindow *)a);
}

static GList *list_windows(void)
{
    g_autoptr(GList) all = gtk_window_list_toplevels();
    GList *shown = NULL;
    for (GList *window = all; window; window = window->next) {
        if (gtk_widget_get_mapped(window->data) && !GTK_IS_OFFSCREEN_WINDOW(window->data))
            shown = g_list_prepend(shown, window->data);
    }
    return g_list_sort(shown, compare_depths);
}

static GtkWindow *front_window(void)
{
    g_autoptr(GList) windows = list_windows();
    for (GList *window = windows; window; window = window->next) {
        if (gtk_window_get_window_type(window->data) == GTK_WINDOW_TOPLEVEL)
            return window->data;
    }
    return NULL;
}

static void note_paint(gboolean *is_painted)
{
    *is_painted = TRUE;
}

static void wait_for_paint(GtkWindow *window)
{
    g_autoptr(GtkWindow) kept = g_object_ref(window);
    if (!gtk_widget_get_mapped(GTK_WIDGET(kept)))
        return;
    g_autoptr(GObject) clock = g_object_ref(G_OBJECT(gtk_widget_get_frame_clock(GTK_WIDGET(kept))));
    gboolean is_painted = FALSE;
    gulong handler =
        g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(note_paint), &is_painted);
    gdk_frame_clock_request_phase(GDK_FRAME_CLOCK(clock), GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    gw_driver_wait_for(is_painted || !gtk_widget_get_mapped(GTK_WIDGET(kept)));
    g_clear_signal_handler(&handler, clock);
}

/* There is no window manager to hand the focus on. */
static void focus_front_window(void)
{
    GtkWindow *window = front_window();
    if (!window || gtk_window_is_active(window))
        return;
    GdkDisplay *display = gdk_display_get_default();
    gdk_x11_display_error_trap_push(display);
    XSetInputFocus(GDK_DISPLAY_XDISPLAY(display),
                   GDK_WINDOW_XID(gtk_widget_get_window(GTK_WIDGET(window))), RevertToParent,
                   CurrentTime);
    gdk_x11_display_error_trap_pop_ignored(display);
}

void gw_driver_settle(void)
{
    for (int round = 0; round < 2; round++) {
        handle_pending();
        focus_front_window();
        GList *windows = list_windows();
        for (GList *window = windows; window; window = window->next)
            g_object_ref(window->data);
        for (GList *window = windows; window; window = window->next)
            wait_for_paint(window->data);
        g_list_free_full(windows, g_object_unref);
    }
    handle_pending();
}

GwDrivenWindow *gw_driver_open(const char *path)
{
    GwWorkbench *workbench = gw_application_open_project(NULL, path);
    g_assert_nonnull(workbench);
    gw_driver_wait_for(gw_project_is_build_current(gw_workbench_get_project(workbench)));
    gw_driver_settle();
    return workbench;
}

void gw_driver_close(GwDrivenWindow *window)
{
    gtk_widget_destroy(GTK_WIDGET(window));
    gw_driver_settle();
}

typedef struct {
    const char *name;
    GtkWidget *found;
} Search;

static gboolean is_called(GtkWidget *widget, const char *name)
{
    g_autofree char *tooltip = gtk_widget_get_tooltip_text(widget);
    return g_strcmp0(gtk_buildable_get_name(GTK_BUILDABLE(widget)), name) == 0 ||
           g_str_equal(gtk_widget_get_name(widget), name) ||
           g_str_equal(G_OBJECT_TYPE_NAME(widget), name) || g_strcmp0(tooltip, name) == 0 ||
           (GTK_IS_LABEL(widget) && g_str_equal(gtk_label_get_text(GTK_LABEL(widget)), name)) ||
           g_strcmp0(atk_object_get_name(gtk_widget_get_accessible(widget)), name) == 0;
}

static void search_in(GtkWidget *widget, void *data)
{
    Search *search = data;
    if (search->found || !gtk_widget_get_mapped(widget))
        return;
    if (is_called(widget, search->name))
        search->found = widget;
    else if (GTK_IS_CONTAINER(widget))
        gtk_container_forall(GTK_CONTAINER(widget), search_in, search);
}

void *gw_driver_look_for(const char *name)
{
    Search search = {name};
    g_autoptr(GList) windows = list_windows();
    g_list_foreach(windows, (GFunc)search_in, &search);
    return search.found;
}

void *gw_driver_find(const char *name)
{
    for (gint64 start = g_get_monotonic_time(); !gw_driver_look_for(name);)
        gw_driver_spin(start, name, G_STRFUNC);
    gw_driver_settle();
    return gw_driver_look_for(name);
}

/* The main loop runs meanwhile, as it would for a person. */
static void run_xdotool(char **argv)
{
    g_autoptr(GError) error = NULL;
    GPid process;
    int status;
    g_spawn_async(NULL, argv, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD, NULL, NULL,
                  &process, &error);
    g_assert_no_error(error);
    gw_driver_wait_for(waitpid(process, &status, WNOHANG) == process);
    g_assert_true(g_spawn_check_wait_status(status, NULL));
    gw_driver_settle();
}

G_GNUC_PRINTF(1, 2) static void xdotool(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *words = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *command = g_strconcat("xdotool ", words, NULL);
    g_auto(GStrv) argv = g_strsplit(command, " ", -1);
    run_xdotool(argv);
}

static void to_screen(GtkWidget *widget, int *x, int *y)
{
    GtkWidget *window = gtk_widget_get_toplevel(widget);
    int left, top;
    g_assert_true(gtk_widget_translate_coordinates(widget, window, *x, *y, x, y));
    gdk_window_get_origin(gtk_widget_get_window(window), &left, &top);
    *x += left;
    *y += top;
}

void gw_driver_move_to(void *widget, int x, int y)
{
    to_screen(widget, &x, &y);
    xdotool("mousemove %d %d", x, y);
}

void gw_driver_click_at(void *widget, int x, int y, int button)
{
    to_screen(widget, &x, &y);
    xdotool("mousemove %d %d mousedown %d mouseup %d", x, y, button, button);
}

void gw_driver_click(void *widget)
{
    gw_driver_click_at(widget, gtk_widget_get_allocated_width(widget) / 2,
                       gtk_widget_get_allocated_height(widget) / 2, 1);
}

void gw_driver_double_click_at(void *widget, int x, int y)
{
    GtkSettings *settings = gtk_settings_get_default();
    to_screen(widget, &x, &y);
    /* A press elsewhere would do harm, so a pause ends any earlier series of clicks. */
    g_usleep(G_USEC_PER_SEC * 6 / 10);
    g_object_set(settings, "gtk-double-click-time", 500, NULL);
    xdotool("mousemove %d %d mousedown 1 mouseup 1 mousedown 1 mouseup 1", x, y);
    g_object_set(settings, "gtk-double-click-time", 0, NULL);
}

void gw_driver_drag(void *widget, int from_x, int from_y, int to_x, int to_y, int button)
{
    to_screen(widget, &from_x, &from_y);
    to_screen(widget, &to_x, &to_y);
    xdotool("mousemove %d %d mousedown %d", from_x, from_y, button);
    for (int step = 1; step <= DRAG_STEPS; step++)
        xdotool("mousemove %d %d", from_x + (to_x - from_x) * step / DRAG_STEPS,
                from_y + (to_y - from_y) * step / DRAG_STEPS);
    xdotool("mouseup %d", button);
}

void gw_driver_press(const char *keys)
{
    g_auto(GStrv) strokes = g_strsplit(keys, " ", -1);
    for (char **stroke = strokes; *stroke; stroke++)
        xdotool("key --delay 0 %s", *stroke);
}

void gw_driver_hold(const char *key, gboolean down)
{
    xdotool("%s %s", down ? "keydown" : "keyup", key);
}

void gw_driver_type(const char *text)
{
    g_autofree char *typed = g_strdelimit(g_strdup(text), "\n", '\r');
    run_xdotool((char *[]){"xdotool", "type", "--delay", "2", "--", typed, NULL});
}

gboolean gw_driver_screen_shows(GwWorkbench *workbench, const char *text)
{
    enum {
        LARGEST_NAME_TABLE = 40 * 24
    };
    GwEmulator *emulator = gw_workbench_get_emulator(workbench);
    const GwTms9918a *vdp =
        &gw_machine_console(gw_debugger_machine(gw_emulator_get_debugger(emulator)))->vdp;
    const uint8_t *names = vdp->ram + gw_tms9918a_name_table(vdp);
    for (size_t at = 0; at + strlen(text) <= LARGEST_NAME_TABLE; at++) {
        if (memcmp(names + at, text, strlen(text)) == 0)
            return gw_emulator_get_state(emulator) != GW_EMULATOR_OFF;
    }
    return FALSE;
}

void gw_driver_screenshot(const char *name)
{
    const char *folder = g_getenv("GROMWELL_SCREENSHOTS");
    if (!folder)
        return;
    if (!g_str_equal(name, "timeout"))
        gw_driver_settle();
    GdkWindow *root = gdk_get_default_root_window();
    g_autoptr(GdkPixbuf) picture = gdk_pixbuf_get_from_window(
        root, 0, 0, gdk_window_get_width(root), gdk_window_get_height(root));
    g_autofree char *path = g_strdup_printf("%s/%s.png", folder, name);
    g_mkdir_with_parents(folder, 0777);
    g_assert_true(gdk_pixbuf_save(picture, path, "png", NULL, NULL));
}
