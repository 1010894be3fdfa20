#include "config.h"

#include "app/shell/application.h"

#include "app/features.h"
#include "app/shell/appearance.h"
#include "app/shell/dialogs.h"
#include "app/shell/help.h"
#include "app/shell/new-project-dialog.h"
#include "app/shell/preferences-dialog.h"
#include "app/shell/shortcuts.h"
#include "app/shell/welcome.h"
#include "base/error.h"
#include "base/install.h"
#include "project/file-types.h"

#include <glib/gi18n.h>
#include <gtksourceview/gtksource.h>

void gw_ui_register_resource(void);

enum {
    MOST_RECENT_PROJECTS = 10,
    FRAME_WIDTH = 10,
};

struct _GwApplication {
    GtkApplication parent_instance;
    GSettings *preferences;
    gboolean runs_at_once;
};

G_DEFINE_FINAL_TYPE(GwApplication, gw_application, GTK_TYPE_APPLICATION)

static GtkApplication *running_application(void)
{
    return GTK_APPLICATION(g_application_get_default());
}

static GtkWindow *active_window(void)
{
    return gtk_application_get_active_window(running_application());
}

GSettings *gw_application_get_preferences(void)
{
    return GW_APPLICATION(running_application())->preferences;
}

static GtkWindow *find_welcome(void)
{
    for (GList *w = gtk_application_get_windows(running_application()); w; w = w->next) {
        if (GW_IS_WELCOME(w->data))
            return w->data;
    }
    return NULL;
}

void gw_application_show_welcome(void)
{
    GtkWindow *welcome = find_welcome();
    gtk_window_present(welcome ? welcome : gw_welcome_new(running_application()));
}

static GwWorkbench *find_workbench(const char *path)
{
    for (GList *w = gtk_application_get_windows(running_application()); w; w = w->next) {
        if (GW_IS_WORKBENCH(w->data) &&
            g_str_equal(gw_project_get_path(gw_workbench_get_project(w->data)), path))
            return w->data;
    }
    return NULL;
}

static void add_to_recent(const char *path)
{
    g_auto(GStrv) old = g_settings_get_strv(gw_application_get_preferences(), "recent-projects");
    const char *recent[MOST_RECENT_PROJECTS + 1] = {path};
    int count = 1;
    for (char **other = old; *other && count < MOST_RECENT_PROJECTS; other++) {
        if (!g_str_equal(*other, path))
            recent[count++] = *other;
    }
    if (g_utf8_validate(path, -1, NULL))
        g_settings_set_strv(gw_application_get_preferences(), "recent-projects", recent);
}

static void on_make_project_response(GtkDialog *dialog, int response, const char *folder)
{
    GtkWindow *parent = gtk_window_get_transient_for(GTK_WINDOW(dialog));
    g_autoptr(GError) error = NULL;
    if (response != GTK_RESPONSE_ACCEPT)
        return;
    gtk_window_set_transient_for(GTK_WINDOW(dialog), NULL);
    g_autofree char *path = gw_project_create_around_sources(folder, &error);
    if (path)
        gw_application_open_project(parent, path);
    else
        gw_dialog_show_error(parent, _("Could not make the project"), error);
}

static void offer_to_make_project(GtkWindow *parent, const char *folder)
{
    g_autofree char *absolute = g_canonicalize_filename(folder, NULL);
    g_autofree char *name = g_filename_display_basename(absolute);
    g_autofree char *question = g_strdup_printf(_("Make a project of the sources in “%s”?"), name);
    GtkDialog *dialog =
        gw_dialog_ask(parent, question,
                      _("This adds one .gromwell file to the folder, and changes nothing else."));
    gw_dialog_add_answer(dialog, _("_Make Project"), GTK_RESPONSE_ACCEPT, FALSE);
    g_object_set_data_full(G_OBJECT(dialog), "folder", g_strdup(absolute), g_free);
    g_signal_connect(dialog, "response", G_CALLBACK(on_make_project_response),
                     g_object_get_data(G_OBJECT(dialog), "folder"));
}

GwWorkbench *gw_application_open_project(GtkWindow *parent, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GwProject) project = gw_project_open(path, &error);
    if (!project) {
        if (!parent) {
            g_printerr("gromwell: %s\n", error->message);
            gw_application_show_welcome();
            parent = find_welcome();
        }
        if (g_error_matches(error, GW_ERROR, GW_ERROR_NOT_FOUND) &&
            g_file_test(path, G_FILE_TEST_IS_DIR))
            offer_to_make_project(parent, path);
        else
            gw_dialog_show_error(parent, _("Could not open the project"), error);
        return NULL;
    }
    GwWorkbench *workbench = find_workbench(gw_project_get_path(project));
    if (!workbench)
        workbench = gw_workbench_new(running_application(), project);
    add_to_recent(gw_project_get_path(project));
    gtk_window_present(GTK_WINDOW(workbench));
    if (find_welcome())
        gtk_window_close(find_welcome());
    return workbench;
}

char *gw_application_get_projects_folder(void)
{
    const char *documents = g_get_user_special_dir(G_USER_DIRECTORY_DOCUMENTS);
    return g_build_filename(documents ? documents : g_get_home_dir(), "Gromwell", NULL);
}

void gw_application_open_example(GtkWindow *parent, const GwTemplate *example)
{
    g_autofree char *projects = gw_application_get_projects_folder();
    g_autofree char *folder = g_build_filename(projects, example->id, NULL);
    for (int number = 2; g_file_test(folder, G_FILE_TEST_EXISTS); number++) {
        g_free(folder);
        folder = g_strdup_printf("%s/%s-%d", projects, example->id, number);
    }
    g_autoptr(GError) error = NULL;
    g_autofree char *path = gw_project_create_from_template(folder, example, &error);
    GwWorkbench *workbench = path ? gw_application_open_project(parent, path) : NULL;
    if (workbench)
        g_action_group_activate_action(G_ACTION_GROUP(workbench), "run", NULL);
    else if (error)
        gw_dialog_show_error(parent, _("Could not copy the example"), error);
}

void gw_window_restore_size(GtkWindow *window, GSettings *preferences)
{
    int width, height;
    gboolean is_maximized;
    g_settings_get(preferences, "window-size", "(iib)", &width, &height, &is_maximized);
    GdkMonitor *monitor = gdk_display_get_monitor(gdk_display_get_default(), 0);
    GdkRectangle area = {.width = 1366, .height = 768};
    if (monitor)
        gdk_monitor_get_workarea(monitor, &area);
    /* The default size leaves out the header bar and the frame. */
    int header_height;
    gtk_widget_get_preferred_height(gtk_window_get_titlebar(window), NULL, &header_height);
    area.width -= FRAME_WIDTH;
    area.height -= header_height + FRAME_WIDTH;
    gboolean fills = is_maximized || width <= 0 || height <= 0;
    gtk_window_set_default_size(window, fills ? area.width : MIN(width, area.width),
                                fills ? area.height : MIN(height, area.height));
    if (fills)
        gtk_window_maximize(window);
}

void gw_window_remember_size(GtkWindow *window, GSettings *preferences)
{
    int width, height;
    gtk_window_get_size(window, &width, &height);
    g_settings_set(preferences, "window-size", "(iib)", width, height,
                   gtk_window_is_maximized(window));
}

static void on_project_chosen(void *parent, const char *path)
{
    /* A file of a project that is open belongs in that window. */
    if (GW_IS_WORKBENCH(parent) && gw_project_find_document(gw_workbench_get_project(parent), path))
        gw_workbench_open_at(parent, path, 0, 0);
    else
        gw_application_open_project(parent, path);
}

static void choose_file(void)
{
    static const char *const known[] = {
        GW_PROJECT_EXTENSION, ".gpl", ".g99", ".a99", ".asm", ".s", ".rpk", ".bin", ".obj", NULL};
    GtkFileChooser *chooser =
        gw_dialog_choose_file(active_window(), _("Open"), GTK_FILE_CHOOSER_ACTION_OPEN,
                              on_project_chosen, active_window());
    gw_dialog_add_filter(chooser, _("Projects, sources and cartridges"), known);
    gw_dialog_add_filter(chooser, _("All files"), NULL);
}

static void choose_folder(void)
{
    gw_dialog_choose_file(active_window(), _("Open Folder"), GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                          on_project_chosen, active_window());
}

static void ask_for_new_project(void)
{
    gw_new_project_dialog_show(active_window());
}

static void ask_for_cartridge(void)
{
    gw_export_feature_ask_for_cartridge(active_window());
}

static void show_preferences(void)
{
    gw_preferences_dialog_show(active_window(), gw_application_get_preferences());
}

static void show_shortcuts(void)
{
    if (GW_IS_WORKBENCH(active_window()))
        gw_shortcuts_show(active_window(), gw_workbench_get_menu(GW_WORKBENCH(active_window())));
}

static void show_about(void)
{
    gtk_show_about_dialog(active_window(), "program-name", "Gromwell", "version", GW_VERSION,
                          "logo-icon-name", GW_APP_ID, "comments",
                          _("A development environment for the TI-99/4A"), "copyright",
                          "© 2026 The Gromwell authors", "license-type", GTK_LICENSE_MIT_X11,
                          "translator-credits", _("translator-credits"), NULL);
}

static void close_all_windows(void)
{
    for (GList *w = gtk_application_get_windows(running_application()); w; w = w->next)
        gtk_window_close(w->data);
}

static void show_help(GSimpleAction *action G_GNUC_UNUSED, GVariant *topic,
                      void *data G_GNUC_UNUSED)
{
    gw_help_show(active_window(), g_variant_get_string(topic, NULL));
}

static void add_actions(GActionMap *application)
{
    static const struct {
        const char *name;
        GCallback run;
    } commands[] = {
        {"new-project", ask_for_new_project},
        {"new-from-cartridge", ask_for_cartridge},
        {"open", choose_file},
        {"open-folder", choose_folder},
        {"welcome", gw_application_show_welcome},
        {"preferences", show_preferences},
        {"shortcuts", show_shortcuts},
        {"about", show_about},
        {"quit", close_all_windows},
    };
    static const GActionEntry help[] = {{"help", show_help, "s"}};
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autoptr(GSimpleAction) action = g_simple_action_new(commands[i].name, NULL);
        g_signal_connect(action, "activate", commands[i].run, NULL);
        g_action_map_add_action(application, G_ACTION(action));
    }
    g_action_map_add_action_entries(application, help, G_N_ELEMENTS(help), NULL);
}

/* Under a prefix of the user's choice, or in a build folder, GIO would not find the schema. */
static GSettings *open_preferences(void)
{
    g_autofree char *folder = gw_install_find("glib-2.0/schemas", "data");
    GSettingsSchemaSource *usual = g_settings_schema_source_get_default();
    g_autoptr(GSettingsSchemaSource) own =
        folder ? g_settings_schema_source_new_from_directory(folder, usual, FALSE, NULL) : NULL;
    g_autoptr(GSettingsSchema) schema =
        own ? g_settings_schema_source_lookup(own, GW_APP_ID, TRUE) : NULL;
    return schema ? g_settings_new_full(schema, NULL, NULL) : g_settings_new(GW_APP_ID);
}

static void start_up(GApplication *base)
{
    GwApplication *application = GW_APPLICATION(base);
    G_APPLICATION_CLASS(gw_application_parent_class)->startup(base);
    gtk_source_init();
    gtk_window_set_default_icon_name(GW_APP_ID);
    application->preferences = open_preferences();
    gw_appearance_set_up(application->preferences);
    add_actions(G_ACTION_MAP(application));
}

static void shut_down(GApplication *application)
{
    g_settings_sync();
    G_APPLICATION_CLASS(gw_application_parent_class)->shutdown(application);
}

static void activate(GApplication *application G_GNUC_UNUSED)
{
    gw_application_show_welcome();
}

/* A source that lies beside a project's file is opened in that project. */
static GwWorkbench *open_first_file(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *project =
        gw_file_type_of(path) > GW_FILE_PROJECT ? gw_folder_find_project(folder, NULL) : NULL;
    GwWorkbench *workbench = gw_application_open_project(NULL, project ? project : path);
    if (workbench && project)
        gw_workbench_open_at(workbench, path, 0, 0);
    return workbench;
}

static void open_files(GApplication *base, GFile **files, int count, const char *hint G_GNUC_UNUSED)
{
    GwWorkbench *workbench = NULL;
    for (int i = 0; i < count; i++) {
        g_autofree char *uri = g_file_get_uri(files[i]);
        const char *path = g_file_peek_path(files[i]) ? g_file_peek_path(files[i]) : uri;
        if (workbench)
            gw_workbench_take_file(workbench, path);
        else
            workbench = open_first_file(path);
    }
    if (workbench && GW_APPLICATION(base)->runs_at_once)
        g_action_group_activate_action(G_ACTION_GROUP(workbench), "run", NULL);
}

static int handle_options(GApplication *application, GVariantDict *options)
{
    GW_APPLICATION(application)->runs_at_once = g_variant_dict_contains(options, "run");
    if (!g_variant_dict_contains(options, "version"))
        return -1;
    g_print("gromwell " GW_VERSION "\n");
    return 0;
}

static void gw_application_finalize(GObject *object)
{
    g_clear_object(&GW_APPLICATION(object)->preferences);
    G_OBJECT_CLASS(gw_application_parent_class)->finalize(object);
}

static void gw_application_class_init(GwApplicationClass *class)
{
    GApplicationClass *application_class = G_APPLICATION_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = gw_application_finalize;
    application_class->startup = start_up;
    application_class->shutdown = shut_down;
    application_class->activate = activate;
    application_class->open = open_files;
    application_class->handle_local_options = handle_options;
    gw_ui_register_resource();
}

static void gw_application_init(GwApplication *application)
{
    GApplication *base = G_APPLICATION(application);
    g_application_set_option_context_parameter_string(base, _("[PROJECT | FILE…]"));
    g_application_add_main_option(base, "run", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                  _("Build and run it at once"), NULL);
    g_application_add_main_option(base, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                  _("Print the version"), NULL);
}

/* Nothing here draws with OpenGL, and GDK would load its driver just to choose a visual. The
 * variable is read at once, so that programs started from here do not inherit it. */
static void do_without_opengl(void)
{
    if (g_getenv("GDK_GL"))
        return;
    g_setenv("GDK_GL", "disable", FALSE);
    gdk_parse_args(&(int){0}, &(char **){NULL});
    g_unsetenv("GDK_GL");
}

GwApplication *gw_application_new(void)
{
    do_without_opengl();
    g_set_application_name("Gromwell");
    return g_object_new(GW_TYPE_APPLICATION, "application-id", GW_APP_ID, "flags",
                        G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE, NULL);
}
