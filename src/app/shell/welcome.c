#include "app/shell/welcome.h"

#include "app/shell/application.h"
#include "app/shell/dialogs.h"
#include "app/shell/help.h"
#include "app/shell/shortcuts.h"
#include "base/files.h"

#include <glib/gi18n.h>

#define TARGET_KEY "gw-target"

enum {
    THUMBNAIL_WIDTH = 192,
    THUMBNAIL_HEIGHT = 144
};

struct _GwWelcome {
    GtkApplicationWindow parent_instance;
    GtkContainer *examples;
    GtkContainer *recent_list;
    GtkWidget *recent_box;
    GMenuModel *menu;
};

G_DEFINE_FINAL_TYPE(GwWelcome, gw_welcome, GTK_TYPE_APPLICATION_WINDOW)

static void on_example_clicked(GwWelcome *welcome, GObject *button)
{
    gw_application_open_example(GTK_WINDOW(welcome), g_object_get_data(button, TARGET_KEY));
}

static void on_recent_activated(GwWelcome *welcome, GObject *row)
{
    gw_application_open_project(GTK_WINDOW(welcome), g_object_get_data(row, TARGET_KEY));
}

static GObject *fill_item(GtkBuilder *builder, const char *id, const char *title,
                          const char *detail)
{
    GObject *item = gtk_builder_get_object(builder, id);
    gtk_label_set_text(GTK_LABEL(gtk_builder_get_object(builder, "title")), title);
    gtk_label_set_text(GTK_LABEL(gtk_builder_get_object(builder, "detail")), detail);
    atk_object_set_name(gtk_widget_get_accessible(GTK_WIDGET(item)), title);
    return item;
}

static void add_example(GwWelcome *welcome, const GwTemplate *example)
{
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource(GW_RESOURCE("shell/example-card.ui"));
    GObject *card = fill_item(builder, "card", _(example->title), _(example->summary));
    g_autofree char *path = gw_template_find_thumbnail(example);
    g_autoptr(GdkPixbuf) thumbnail =
        path ? gdk_pixbuf_new_from_file_at_size(path, THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT, NULL)
             : NULL;
    gtk_image_set_from_pixbuf(GTK_IMAGE(gtk_builder_get_object(builder, "thumbnail")), thumbnail);
    g_object_set_data(card, TARGET_KEY, (void *)example);
    g_signal_connect_swapped(card, "clicked", G_CALLBACK(on_example_clicked), welcome);
    gtk_container_add(welcome->examples, GTK_WIDGET(card));
    gtk_widget_set_can_focus(gtk_widget_get_parent(GTK_WIDGET(card)), FALSE);
}

static void add_recent(GwWelcome *welcome, const char *path)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(GW_RESOURCE("shell/list-row.ui"));
    g_autofree char *name = gw_path_has_extension(path, GW_PROJECT_EXTENSION)
                                ? gw_path_get_stem(path)
                                : g_path_get_basename(path);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *place = gw_path_for_display(folder);
    GObject *row = fill_item(builder, "row", name, place);
    g_object_set_data_full(row, TARGET_KEY, g_strdup(path), g_free);
    gtk_container_add(welcome->recent_list, GTK_WIDGET(row));
    gtk_widget_show(welcome->recent_box);
}

static void on_drop(GwWelcome *welcome, GdkDragContext *context G_GNUC_UNUSED, int x G_GNUC_UNUSED,
                    int y G_GNUC_UNUSED, GtkSelectionData *selection)
{
    g_auto(GStrv) uris = gtk_selection_data_get_uris(selection);
    g_autofree char *path = uris && uris[0] ? g_filename_from_uri(uris[0], NULL, NULL) : NULL;
    if (path)
        gw_application_open_project(GTK_WINDOW(welcome), path);
}

static void gw_welcome_class_init(GwWelcomeClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("shell/welcome.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwWelcome, examples);
    gtk_widget_class_bind_template_child(widget_class, GwWelcome, recent_list);
    gtk_widget_class_bind_template_child(widget_class, GwWelcome, recent_box);
    gtk_widget_class_bind_template_child(widget_class, GwWelcome, menu);
    gtk_widget_class_bind_template_callback(widget_class, on_recent_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_drop);
}

static void gw_welcome_init(GwWelcome *welcome)
{
    gtk_widget_init_template(GTK_WIDGET(welcome));
    gtk_drag_dest_set(GTK_WIDGET(welcome), GTK_DEST_DEFAULT_ALL, NULL, 0, GDK_ACTION_COPY);
    gtk_drag_dest_add_uri_targets(GTK_WIDGET(welcome));
}

static void show_help(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                      void *welcome)
{
    gw_help_show(welcome, NULL);
}

GtkWindow *gw_welcome_new(GtkApplication *application)
{
    static const GActionEntry actions[] = {{"help-at-hand", show_help}};
    GwWelcome *welcome = g_object_new(GW_TYPE_WELCOME, "application", application, NULL);
    g_action_map_add_action_entries(G_ACTION_MAP(welcome), actions, G_N_ELEMENTS(actions), welcome);
    gw_shortcuts_install(application, welcome->menu);
    for (const GwTemplate *template = gw_templates_list(); template->id; template ++) {
        if (template->is_example)
            add_example(welcome, template);
    }
    g_auto(GStrv) recent = g_settings_get_strv(gw_application_get_preferences(), "recent-projects");
    for (char **path = recent; *path; path++) {
        if (g_file_test(*path, G_FILE_TEST_EXISTS))
            add_recent(welcome, *path);
    }
    return GTK_WINDOW(welcome);
}
