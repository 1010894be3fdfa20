#include "app/export/from-cartridge-dialog.h"

#include "app/shell/application.h"
#include "app/shell/path-button.h"
#include "app/shell/workbench.h"
#include "base/files.h"
#include "export/from-cartridge.h"
#include "project/build.h"

#include <glib/gi18n.h>

struct _GwFromCartridgeDialog {
    GtkDialog parent_instance;
    char *suggested_name;
    gboolean is_closed;

    GtkWidget *form;
    GwPathButton *cartridge;
    GtkEntry *project_name;
    GwPathButton *place;
    GtkWidget *spinner;
    GtkLabel *problem;
};

G_DEFINE_FINAL_TYPE(GwFromCartridgeDialog, gw_from_cartridge_dialog, GTK_TYPE_DIALOG)

static void show_problem(GwFromCartridgeDialog *dialog, const char *problem)
{
    g_autofree char *text = g_utf8_make_valid(problem ? problem : "", -1);
    gtk_label_set_text(dialog->problem, text);
    gtk_widget_set_visible(GTK_WIDGET(dialog->problem), problem != NULL);
}

static char *get_name(GwFromCartridgeDialog *dialog)
{
    return g_strstrip(g_strdup(gtk_entry_get_text(dialog->project_name)));
}

static void check_input(GwFromCartridgeDialog *dialog)
{
    g_autofree char *name = get_name(dialog);
    bool is_invalid = name[0] == '.' || strchr(name, '/');
    show_problem(dialog, is_invalid ? _("A name cannot start with a dot or hold a slash.") : NULL);
    gtk_dialog_set_response_sensitive(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT,
                                      name[0] && !is_invalid &&
                                          gw_path_button_get(dialog->cartridge)[0]);
}

static void on_cartridge_chosen(GwFromCartridgeDialog *dialog)
{
    const char *path = gw_path_button_get(dialog->cartridge);
    const char *typed = gtk_entry_get_text(dialog->project_name);
    if (*path && (!*typed || g_strcmp0(typed, dialog->suggested_name) == 0)) {
        g_autofree char *stem = gw_path_get_stem(path);
        g_free(dialog->suggested_name);
        dialog->suggested_name = g_filename_display_name(stem);
        gtk_entry_set_text(dialog->project_name, dialog->suggested_name);
    }
    check_input(dialog);
}

static void set_busy(GwFromCartridgeDialog *dialog, bool is_busy)
{
    gtk_widget_set_sensitive(dialog->form, !is_busy);
    gtk_widget_set_visible(dialog->spinner, is_busy);
    gtk_dialog_set_response_sensitive(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT, !is_busy);
    gtk_dialog_set_response_sensitive(GTK_DIALOG(dialog), GTK_RESPONSE_CANCEL, !is_busy);
}

static void create(GTask *task, void *source G_GNUC_UNUSED, void *data,
                   GCancellable *cancellable G_GNUC_UNUSED)
{
    char **paths = data;
    GError *error = NULL;
    char *project = gw_project_create_from_cartridge(paths[0], paths[1], &error);
    if (project)
        g_task_return_pointer(task, project, g_free);
    else
        g_task_return_error(task, error);
}

static void on_created(GObject *source G_GNUC_UNUSED, GAsyncResult *result, void *data)
{
    g_autoptr(GwFromCartridgeDialog) dialog = data;
    g_autoptr(GError) error = NULL;
    g_autofree char *project = g_task_propagate_pointer(G_TASK(result), &error);
    if (dialog->is_closed)
        return;
    if (!project) {
        set_busy(dialog, false);
        show_problem(dialog, error->message);
        return;
    }
    GtkWindow *parent = gtk_window_get_transient_for(GTK_WINDOW(dialog));
    gtk_widget_destroy(GTK_WIDGET(dialog));
    gw_application_open_project(parent, project);
}

static void respond(GtkDialog *base, int response)
{
    GwFromCartridgeDialog *dialog = GW_FROM_CARTRIDGE_DIALOG(base);
    if (response != GTK_RESPONSE_ACCEPT) {
        gtk_widget_destroy(GTK_WIDGET(dialog));
        return;
    }
    g_autofree char *name = get_name(dialog);
    char **paths = g_new0(char *, 3);
    paths[0] = g_build_filename(gw_path_button_get(dialog->place), name, NULL);
    paths[1] = g_strdup(gw_path_button_get(dialog->cartridge));
    show_problem(dialog, NULL);
    set_busy(dialog, true);
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_created, g_object_ref(dialog));
    g_task_set_task_data(task, paths, (GDestroyNotify)g_strfreev);
    g_task_run_in_thread(task, create);
}

static void destroy(GtkWidget *widget)
{
    GwFromCartridgeDialog *dialog = GW_FROM_CARTRIDGE_DIALOG(widget);
    dialog->is_closed = TRUE;
    g_clear_pointer(&dialog->suggested_name, g_free);
    GTK_WIDGET_CLASS(gw_from_cartridge_dialog_parent_class)->destroy(widget);
}

static void gw_from_cartridge_dialog_class_init(GwFromCartridgeDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->destroy = destroy;
    GTK_DIALOG_CLASS(class)->response = respond;
    g_type_ensure(GW_TYPE_PATH_BUTTON);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                GW_RESOURCE("export/from-cartridge-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwFromCartridgeDialog, form);
    gtk_widget_class_bind_template_child(widget_class, GwFromCartridgeDialog, cartridge);
    gtk_widget_class_bind_template_child(widget_class, GwFromCartridgeDialog, project_name);
    gtk_widget_class_bind_template_child(widget_class, GwFromCartridgeDialog, place);
    gtk_widget_class_bind_template_child(widget_class, GwFromCartridgeDialog, spinner);
    gtk_widget_class_bind_template_child(widget_class, GwFromCartridgeDialog, problem);
    gtk_widget_class_bind_template_callback(widget_class, on_cartridge_chosen);
    gtk_widget_class_bind_template_callback(widget_class, check_input);
}

static void gw_from_cartridge_dialog_init(GwFromCartridgeDialog *dialog)
{
    gtk_widget_init_template(GTK_WIDGET(dialog));
}

static const char *find_open_cartridge(GtkWindow *parent)
{
    GwBuild *build = GW_IS_WORKBENCH(parent)
                         ? gw_project_get_build(gw_workbench_get_project(GW_WORKBENCH(parent)))
                         : NULL;
    const char *path = build ? gw_build_get_snapshot(build)->binary_file : NULL;
    return path ? path : "";
}

void gw_from_cartridge_dialog_show(GtkWindow *parent)
{
    GwFromCartridgeDialog *dialog = g_object_new(GW_TYPE_FROM_CARTRIDGE_DIALOG, "transient-for",
                                                 parent, "use-header-bar", TRUE, NULL);
    g_autofree char *place = gw_application_get_projects_folder();
    gtk_dialog_add_buttons(GTK_DIALOG(dialog), _("_Cancel"), GTK_RESPONSE_CANCEL, _("C_reate"),
                           GTK_RESPONSE_ACCEPT, NULL);
    gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);
    g_object_set(dialog->place, "path", place, NULL);
    g_object_set(dialog->cartridge, "path", find_open_cartridge(parent), NULL);
    gtk_window_present(GTK_WINDOW(dialog));
}
