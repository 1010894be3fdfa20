#include "app/shell/new-project-dialog.h"

#include "app/shell/application.h"
#include "app/shell/dialogs.h"
#include "app/shell/path-button.h"

#include <glib/gi18n.h>

#define TEMPLATE_KEY "gw-template"

struct _GwNewProjectDialog {
    GtkDialog parent_instance;
    GtkEntry *project_name;
    GwPathButton *place;
    GtkListBox *template_list;
    GtkLabel *problem;
};

G_DEFINE_FINAL_TYPE(GwNewProjectDialog, gw_new_project_dialog, GTK_TYPE_DIALOG)

static char *get_name(GwNewProjectDialog *dialog)
{
    return g_strstrip(g_strdup(gtk_entry_get_text(dialog->project_name)));
}

static void show_problem(GwNewProjectDialog *dialog, const char *problem)
{
    gtk_label_set_text(dialog->problem, problem ? problem : "");
    gtk_widget_set_visible(GTK_WIDGET(dialog->problem), problem != NULL);
}

static void on_name_changed(GwNewProjectDialog *dialog)
{
    g_autofree char *name = get_name(dialog);
    gboolean is_invalid = name[0] == '.' || strchr(name, '/');
    show_problem(dialog, is_invalid ? _("A name cannot start with a dot or hold a slash.") : NULL);
    gtk_dialog_set_response_sensitive(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT,
                                      name[0] && !is_invalid);
}

static void respond(GtkDialog *base, int response)
{
    GwNewProjectDialog *dialog = GW_NEW_PROJECT_DIALOG(base);
    GtkWindow *parent = gtk_window_get_transient_for(GTK_WINDOW(dialog));
    g_autofree char *path = NULL;
    if (response == GTK_RESPONSE_ACCEPT) {
        g_autoptr(GError) error = NULL;
        g_autofree char *name = get_name(dialog);
        g_autofree char *folder = g_build_filename(gw_path_button_get(dialog->place), name, NULL);
        GObject *row = G_OBJECT(gtk_list_box_get_selected_row(dialog->template_list));
        path =
            gw_project_create_from_template(folder, g_object_get_data(row, TEMPLATE_KEY), &error);
        if (!path) {
            show_problem(dialog, error->message);
            return;
        }
    }
    gtk_widget_destroy(GTK_WIDGET(dialog));
    if (path)
        gw_application_open_project(parent, path);
}

static void gw_new_project_dialog_class_init(GwNewProjectDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    GTK_DIALOG_CLASS(class)->response = respond;
    g_type_ensure(GW_TYPE_PATH_BUTTON);
    gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("shell/new-project.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwNewProjectDialog, project_name);
    gtk_widget_class_bind_template_child(widget_class, GwNewProjectDialog, place);
    gtk_widget_class_bind_template_child(widget_class, GwNewProjectDialog, template_list);
    gtk_widget_class_bind_template_child(widget_class, GwNewProjectDialog, problem);
    gtk_widget_class_bind_template_callback(widget_class, on_name_changed);
}

static void gw_new_project_dialog_init(GwNewProjectDialog *dialog)
{
    gtk_widget_init_template(GTK_WIDGET(dialog));
}

static void add_template(GtkListBox *list, const GwTemplate *template)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(GW_RESOURCE("shell/list-row.ui"));
    GtkWidget *row = GTK_WIDGET(gtk_builder_get_object(builder, "row"));
    gtk_label_set_text(GTK_LABEL(gtk_builder_get_object(builder, "title")), _(template->title));
    gtk_label_set_text(GTK_LABEL(gtk_builder_get_object(builder, "detail")), _(template->summary));
    atk_object_set_name(gtk_widget_get_accessible(row), _(template->title));
    g_object_set_data(G_OBJECT(row), TEMPLATE_KEY, (void *)template);
    gtk_container_add(GTK_CONTAINER(list), row);
}

void gw_new_project_dialog_show(GtkWindow *parent)
{
    GwNewProjectDialog *dialog = g_object_new(GW_TYPE_NEW_PROJECT_DIALOG, "transient-for", parent,
                                              "use-header-bar", TRUE, NULL);
    g_autofree char *place = gw_application_get_projects_folder();
    gtk_dialog_add_buttons(GTK_DIALOG(dialog), _("_Cancel"), GTK_RESPONSE_CANCEL, _("C_reate"),
                           GTK_RESPONSE_ACCEPT, NULL);
    gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);
    g_object_set(dialog->place, "path", place, NULL);
    for (const GwTemplate *template = gw_templates_list(); template->id; template ++) {
        if (!template->is_example)
            add_template(dialog->template_list, template);
    }
    gtk_list_box_select_row(dialog->template_list,
                            gtk_list_box_get_row_at_index(dialog->template_list, 0));
    gtk_widget_grab_focus(GTK_WIDGET(dialog->project_name));
    gtk_window_present(GTK_WINDOW(dialog));
}
