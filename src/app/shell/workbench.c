/* The workbench's life, its messages and its builds. */
#include "app/shell/workbench-private.h"

#include "app/console/console-pane.h"
#include "app/features.h"
#include "app/shell/application.h"
#include "app/shell/dialogs.h"
#include "app/shell/help.h"
#include "app/shell/problems-pane.h"
#include "project/build.h"

#include <glib/gi18n.h>

enum {
    NOTICE_MS = 3000,
    NOTICE_MS_PER_BYTE = 40,
};

G_DEFINE_FINAL_TYPE(GwWorkbench, gw_workbench, GTK_TYPE_APPLICATION_WINDOW)

GwProject *gw_workbench_get_project(GwWorkbench *workbench)
{
    return workbench->project;
}

GwEmulator *gw_workbench_get_emulator(GwWorkbench *workbench)
{
    return workbench->emulator;
}

GSettings *gw_workbench_get_preferences(GwWorkbench *workbench)
{
    return workbench->preferences;
}

void gw_workbench_report(GwWorkbench *workbench, const char *what, const GError *error)
{
    gtk_label_set_text(workbench->error_title, what);
    gtk_label_set_text(workbench->error_detail, error ? error->message : "");
    gtk_widget_set_visible(GTK_WIDGET(workbench->error_detail), error != NULL);
    gtk_widget_show(GTK_WIDGET(workbench->error_bar));
}

void gw_workbench_withdraw(GwWorkbench *workbench, const char *what)
{
    if (g_str_equal(gtk_label_get_text(workbench->error_title), what))
        gtk_widget_hide(GTK_WIDGET(workbench->error_bar));
}

static gboolean hide_notice(void *data)
{
    GwWorkbench *workbench = data;
    workbench->notice_timer = 0;
    gtk_revealer_set_reveal_child(workbench->notice, FALSE);
    return G_SOURCE_REMOVE;
}

void gw_workbench_inform(GwWorkbench *workbench, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (g_cancellable_is_cancelled(workbench->lifetime))
        return;
    gtk_label_set_text(workbench->notice_label, text);
    gtk_revealer_set_reveal_child(workbench->notice, TRUE);
    g_clear_handle_id(&workbench->notice_timer, g_source_remove);
    workbench->notice_timer =
        g_timeout_add(NOTICE_MS + NOTICE_MS_PER_BYTE * strlen(text), hide_notice, workbench);
}

typedef struct {
    GwWorkbench *workbench;
    GwBuildReady *ready;
} BuildRequest;

static void on_built(GObject *project, GAsyncResult *result, void *data)
{
    g_autofree BuildRequest *request = data;
    GwBuild *build = gw_project_build_finish(GW_PROJECT(project), result, NULL);
    if (!build)
        return; /* the window has closed */
    if (gw_build_succeeded(build)) {
        gtk_revealer_set_reveal_child(request->workbench->notice, FALSE);
        request->ready(request->workbench, build);
        return;
    }
    gw_workbench_show_pane(request->workbench, "problems");
    gw_workbench_inform(request->workbench, _("The build has errors. F7 goes to the next one."));
}

void gw_workbench_build(GwWorkbench *workbench, GwBuildReady *ready)
{
    BuildRequest *request = g_new(BuildRequest, 1);
    *request = (BuildRequest){workbench, ready};
    gw_project_build_async(workbench->project, workbench->lifetime, on_built, request);
}

static void announce_build(GwWorkbench *workbench, GwBuild *build)
{
    const GPtrArray *map = gw_build_get_map(build);
    unsigned size = 0;
    for (unsigned i = 0; i < map->len; i++)
        size += ((const GwRegion *)map->pdata[i])->used;
    gw_workbench_inform(workbench, ngettext("Built: %u byte", "Built: %u bytes", size), size);
}

static void build(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED, void *data)
{
    GwWorkbench *workbench = data;
    /* A file outside the watched folders may have changed. */
    gw_project_invalidate_build(workbench->project);
    gw_workbench_build(workbench, announce_build);
}

void gw_workbench_show_help(GwWorkbench *workbench, const char *topic)
{
    gw_help_show(GTK_WINDOW(workbench), topic);
}

static void show_help_at_hand(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                              void *data)
{
    GwWorkbench *workbench = data;
    GwEditor *editor = gw_workbench_get_editor(workbench);
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(workbench));
    g_autofree char *topic = editor ? gw_editor_get_help_topic(editor) : NULL;
    if (focus && gtk_widget_is_ancestor(focus, workbench->console_box))
        gw_workbench_show_help(workbench, "running");
    else if (focus && gtk_widget_is_ancestor(focus, workbench->right_side))
        gw_workbench_show_help(workbench, "debugger");
    else
        gw_workbench_show_help(workbench, topic);
}

static void close_window(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                         void *window)
{
    gtk_window_close(window);
}

static void show_title(GwWorkbench *workbench)
{
    const char *name = gw_project_get_settings(workbench->project)->name;
    g_autofree char *title = g_strdup_printf("%s – Gromwell", name);
    g_autofree char *folder = gw_path_for_display(gw_project_get_folder(workbench->project));
    gtk_window_set_title(GTK_WINDOW(workbench), title);
    gtk_label_set_text(workbench->title_label, name);
    gtk_label_set_text(workbench->folder_label, folder);
}

/* GTK would try the shortcuts first, and take Ctrl+C from a text field. Function keys do go first,
 * since GtkPaned would take F6 and F8. */
static gboolean press_key(GtkWidget *widget, GdkEventKey *event)
{
    GtkWindow *window = GTK_WINDOW(widget);
    if (event->keyval >= GDK_KEY_F3 && event->keyval <= GDK_KEY_F12 &&
        gtk_window_activate_key(window, event))
        return GDK_EVENT_STOP;
    return gtk_window_propagate_key_event(window, event) ||
           gtk_window_activate_key(window, event) ||
           gtk_bindings_activate_event(G_OBJECT(widget), event);
}

static void close_project(GwWorkbench *workbench)
{
    g_cancellable_cancel(workbench->lifetime);
    gw_emulator_switch_off(workbench->emulator);
    g_signal_emit_by_name(workbench, "closing");
    gw_workbench_remember_tabs(workbench);
    gw_workbench_remember_docks(workbench);
    gw_project_flush_state(workbench->project);
    gw_window_remember_size(GTK_WINDOW(workbench), workbench->preferences);

    g_signal_handlers_disconnect_by_data(workbench->tabs, workbench);
    g_signal_handlers_disconnect_by_data(workbench->project_tree, workbench);
    g_signal_handlers_disconnect_by_data(workbench->project, workbench);
    /* Panes that outlive the window for a moment must not hear of builds that were under way. */
    g_signal_handlers_disconnect_matched(workbench->project, G_SIGNAL_MATCH_ID,
                                         g_signal_lookup("built", GW_TYPE_PROJECT), 0, NULL, NULL,
                                         NULL);
    g_clear_handle_id(&workbench->notice_timer, g_source_remove);
    g_clear_pointer(&workbench->watcher, gw_watcher_free);
    g_clear_pointer(&workbench->recovery, gw_recovery_free);
    g_clear_weak_pointer(&workbench->current_source);
}

static void gw_workbench_dispose(GObject *object)
{
    GwWorkbench *workbench = GW_WORKBENCH(object);
    if (!g_cancellable_is_cancelled(workbench->lifetime))
        close_project(workbench);
    G_OBJECT_CLASS(gw_workbench_parent_class)->dispose(object);
}

static void gw_workbench_finalize(GObject *object)
{
    GwWorkbench *workbench = GW_WORKBENCH(object);
    /* Features' data goes first, since it may still use the project and the emulator. */
    g_autoptr(GwProject) project G_GNUC_UNUSED = workbench->project;
    g_autoptr(GwEmulator) emulator G_GNUC_UNUSED = workbench->emulator;
    g_autoptr(GSettings) preferences G_GNUC_UNUSED = workbench->preferences;
    g_object_unref(workbench->lifetime);
    g_hash_table_unref(workbench->editor_factories);
    g_array_unref(workbench->importers);
    g_object_unref(workbench->menu);
    g_hash_table_unref(workbench->submenus);
    G_OBJECT_CLASS(gw_workbench_parent_class)->finalize(object);
}

static void bind_child(GtkWidgetClass *class, const char *name, size_t offset)
{
    gtk_widget_class_bind_template_child_full(class, name, FALSE, offset);
}
#define BIND(name, member) bind_child(widget_class, (name), offsetof(GwWorkbench, member))

static void gw_workbench_class_init(GwWorkbenchClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = gw_workbench_dispose;
    G_OBJECT_CLASS(class)->finalize = gw_workbench_finalize;
    widget_class->key_press_event = press_key;
    g_signal_new("editor-opened", GW_TYPE_WORKBENCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, GW_TYPE_EDITOR);
    g_signal_new("editor-changed", GW_TYPE_WORKBENCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    g_signal_new("closing", GW_TYPE_WORKBENCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);

    gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("shell/workbench.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwWorkbench, title_label);
    gtk_widget_class_bind_template_child(widget_class, GwWorkbench, folder_label);
    gtk_widget_class_bind_template_child(widget_class, GwWorkbench, menu_button);
    gtk_widget_class_bind_template_child(widget_class, GwWorkbench, tabs);
    gtk_widget_class_bind_template_child(widget_class, GwWorkbench, tabs_stack);
    gtk_widget_class_bind_template_child(widget_class, GwWorkbench, left_side);
    gtk_widget_class_bind_template_child(widget_class, GwWorkbench, right_side);
    gtk_widget_class_bind_template_child(widget_class, GwWorkbench, console_box);
    gtk_widget_class_bind_template_child(widget_class, GwWorkbench, error_bar);
    gtk_widget_class_bind_template_child(widget_class, GwWorkbench, error_title);
    gtk_widget_class_bind_template_child(widget_class, GwWorkbench, error_detail);
    gtk_widget_class_bind_template_child(widget_class, GwWorkbench, notice);
    gtk_widget_class_bind_template_child(widget_class, GwWorkbench, notice_label);
    BIND("left_dock", docks[GW_DOCK_LEFT]);
    BIND("bottom_dock", docks[GW_DOCK_BOTTOM]);
    BIND("right_dock", docks[GW_DOCK_RIGHT]);
    BIND("side_bar_foot", slots[GW_SLOT_SIDE_BAR_FOOT]);
    BIND("under_picture", slots[GW_SLOT_UNDER_PICTURE]);
    BIND("header_start", slots[GW_SLOT_HEADER_START]);
    BIND("header_end", slots[GW_SLOT_HEADER_END]);
    gtk_widget_class_bind_template_callback(widget_class, gtk_widget_hide);
}

static void gw_workbench_init(GwWorkbench *workbench)
{
    gtk_widget_init_template(GTK_WIDGET(workbench));
    workbench->lifetime = g_cancellable_new();
    workbench->editor_factories = g_hash_table_new(NULL, NULL);
}

static void report_settings(void *workbench, const GError *error)
{
    gw_workbench_report(workbench, _("Could not read the project’s settings again"), error);
}

static void recover_edits(GwWorkbench *workbench)
{
    workbench->recovery = gw_recovery_new(workbench->project);
    unsigned count = gw_recovery_count_restored(workbench->recovery);
    const GPtrArray *documents = gw_project_get_documents(workbench->project);
    for (unsigned i = 0; i < documents->len; i++) {
        if (gw_document_is_modified(documents->pdata[i]))
            gw_workbench_open(workbench, documents->pdata[i]);
    }
    if (count > 0)
        gw_workbench_inform(workbench,
                            ngettext("The unsaved changes to %u file have been brought back.",
                                     "The unsaved changes to %u files have been brought back.",
                                     count),
                            count);
}

static void attach_features(GwWorkbench *workbench)
{
    gtk_box_pack_start(GTK_BOX(workbench->console_box), gw_console_pane_new(workbench), TRUE, TRUE,
                       0);
    gw_problems_pane_attach(workbench);
    gw_editor_feature_attach(workbench);
    gw_graphics_feature_attach(workbench);
    gw_sound_feature_attach(workbench);
    gw_debugger_feature_attach(workbench);
    gw_export_feature_attach(workbench);
    gw_workbench_add_menus(workbench, GW_RESOURCE("shell/menus-last.ui"));
    gtk_menu_button_set_menu_model(workbench->menu_button, gw_workbench_get_menu(workbench));
}

GwWorkbench *gw_workbench_new(GtkApplication *application, GwProject *project)
{
    static const GActionEntry actions[] = {
        {"build", build},
        {"help-at-hand", show_help_at_hand},
        {"close", close_window},
    };
    GwWorkbench *workbench = g_object_new(GW_TYPE_WORKBENCH, "application", application, NULL);
    workbench->project = g_object_ref(project);
    workbench->preferences = g_object_ref(gw_application_get_preferences());
    workbench->emulator = gw_emulator_new(workbench->preferences, gw_project_get_folder(project));
    gw_window_restore_size(GTK_WINDOW(workbench), workbench->preferences);
    g_action_map_add_action_entries(G_ACTION_MAP(workbench), actions, G_N_ELEMENTS(actions),
                                    workbench);
    g_signal_connect_swapped(project, "settings-changed", G_CALLBACK(show_title), workbench);
    show_title(workbench);
    gw_project_build_continuously(project);

    gw_workbench_init_menus(workbench);
    gw_workbench_init_docks(workbench);
    gw_workbench_init_tabs(workbench);
    gw_workbench_init_editing(workbench);
    gw_workbench_init_saving(workbench);
    gw_workbench_init_files(workbench);
    attach_features(workbench);

    gw_workbench_restore_tabs(workbench);
    recover_edits(workbench);
    workbench->watcher = gw_watcher_new(project, report_settings, workbench);
    return workbench;
}

gboolean gw_workbench_open_project(GtkWindow *parent, const char *path)
{
    return gw_application_open_project(parent, path) != NULL;
}
