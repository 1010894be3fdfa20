#include "app/export/run-in.h"

#include "app/export/export-task.h"
#include "base/error.h"
#include "base/files.h"
#include "export/run-in.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define COMMAND_KEY "outside-emulator-command"
#define FORMAT_KEY "outside-emulator-format"
#define LOG_NAME "emulator.log"

enum {
    QUOTED_LOG_LENGTH = 400,
};

struct _GwRunInDialog {
    GtkDialog parent_instance;
    GwWorkbench *workbench;
    GtkEntry *command;
    GtkComboBoxText *format;
};

G_DEFINE_FINAL_TYPE(GwRunInDialog, gw_run_in_dialog, GTK_TYPE_DIALOG)

static char *find_folder(GwWorkbench *workbench)
{
    const char *project = gw_project_get_path(gw_workbench_get_project(workbench));
    g_autofree char *key = g_compute_checksum_for_string(G_CHECKSUM_SHA1, project, -1);
    return g_build_filename(g_get_user_cache_dir(), "gromwell", "run", key, NULL);
}

/* Emulators gather files by name, so none from an earlier run may stay. */
static void empty_folder(const char *folder)
{
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    for (const char *name; files && (name = g_dir_read_name(files));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_unlink(path);
    }
}

static char *read_end_of_log(GwWorkbench *workbench)
{
    g_autofree char *folder = find_folder(workbench);
    g_autofree char *path = g_build_filename(folder, LOG_NAME, NULL);
    g_autoptr(GBytes) log = gw_file_read(path, 16 * GW_MIB, NULL);
    size_t size = log ? g_bytes_get_size(log) : 0;
    size_t length = MIN(size, QUOTED_LOG_LENGTH);
    const char *text = log ? g_bytes_get_data(log, NULL) : "";
    return g_strstrip(g_utf8_make_valid(text + size - length, length));
}

/* A window that was closed meanwhile has left its application. */
static bool is_open(GwWorkbench *workbench)
{
    return workbench && gtk_window_get_application(GTK_WINDOW(workbench));
}

static void on_emulator_ended(GObject *process, GAsyncResult *result, void *data)
{
    g_autofree GWeakRef *reference = data;
    g_autoptr(GwWorkbench) workbench = g_weak_ref_get(reference);
    g_weak_ref_clear(reference);
    g_autoptr(GError) cause = NULL;
    if (g_subprocess_wait_check_finish(G_SUBPROCESS(process), result, &cause) ||
        !is_open(workbench))
        return;
    g_autofree char *log = read_end_of_log(workbench);
    g_autoptr(GError) error =
        g_error_new_literal(GW_ERROR, GW_ERROR_FAILED, *log ? log : cause->message);
    gw_workbench_report(workbench, _("The other emulator ended with an error"), error);
}

static gboolean launch(GwWorkbench *workbench, const GwExport *export, GError **error)
{
    g_autofree char *command =
        g_settings_get_string(gw_workbench_get_preferences(workbench), COMMAND_KEY);
    g_autofree char *path = gw_export_get_path(export, 0);
    g_auto(GStrv) arguments = gw_run_in_make_arguments(command, path, error);
    if (!arguments || !gw_export_write(export, TRUE, error))
        return FALSE;

    g_autofree char *log = g_build_filename(export->folder, LOG_NAME, NULL);
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDERR_MERGE);
    g_subprocess_launcher_set_stdout_file_path(launcher, log);
    /* Not the project's folder, where a relative command or an emulator's settings could hide. */
    g_subprocess_launcher_set_cwd(launcher, g_get_home_dir());
    g_autoptr(GSubprocess) process =
        g_subprocess_launcher_spawnv(launcher, (const char *const *)arguments, error);
    if (!process)
        return FALSE;
    GWeakRef *reference = g_new(GWeakRef, 1);
    g_weak_ref_init(reference, workbench);
    g_subprocess_wait_check_async(process, NULL, on_emulator_ended, reference);
    gw_workbench_inform(workbench, _("Started %s"), arguments[0]);
    return TRUE;
}

static void on_prepared(GObject *source, GAsyncResult *result, void *data G_GNUC_UNUSED)
{
    GwWorkbench *workbench = GW_WORKBENCH(source);
    g_autoptr(GError) error = NULL;
    g_autoptr(GwExport) export = gw_export_prepare_finish(result, &error);
    if (is_open(workbench) && (!export || !launch(workbench, export, &error)))
        gw_workbench_report(workbench, _("Could not start the other emulator"), error);
}

static void on_built(GwWorkbench *workbench, GwBuild *build)
{
    g_autofree char *id =
        g_settings_get_string(gw_workbench_get_preferences(workbench), FORMAT_KEY);
    g_autofree char *folder = find_folder(workbench);
    empty_folder(folder);
    /* The checks are left out: seeing a doubtful cartridge elsewhere is what this is for. */
    GwExportOptions options = {
        .path = folder, .name = gw_build_get_snapshot(build)->settings->name, .skips_check = TRUE};
    gw_export_format_from_id(id, &options.format);
    gw_export_prepare_async(workbench, build, &options, NULL, on_prepared);
}

void gw_run_in_start(GwWorkbench *workbench)
{
    g_autofree char *command =
        g_settings_get_string(gw_workbench_get_preferences(workbench), COMMAND_KEY);
    if (*g_strstrip(command))
        gw_workbench_build(workbench, on_built);
    else
        gw_run_in_dialog_show(workbench);
}

static void on_command_changed(GwRunInDialog *dialog)
{
    g_autofree char *command = g_strdup(gtk_entry_get_text(dialog->command));
    gtk_dialog_set_response_sensitive(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT,
                                      *g_strstrip(command) != '\0');
}

static void respond(GtkDialog *base, int response)
{
    GwRunInDialog *dialog = GW_RUN_IN_DIALOG(base);
    if (response == GTK_RESPONSE_ACCEPT) {
        GSettings *preferences = gw_workbench_get_preferences(dialog->workbench);
        g_settings_set_string(preferences, COMMAND_KEY, gtk_entry_get_text(dialog->command));
        g_settings_set_string(preferences, FORMAT_KEY,
                              gtk_combo_box_get_active_id(GTK_COMBO_BOX(dialog->format)));
        gw_run_in_start(dialog->workbench);
    }
    gtk_widget_destroy(GTK_WIDGET(dialog));
}

static void gw_run_in_dialog_class_init(GwRunInDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    GTK_DIALOG_CLASS(class)->response = respond;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                GW_RESOURCE("export/run-in-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwRunInDialog, command);
    gtk_widget_class_bind_template_child(widget_class, GwRunInDialog, format);
    gtk_widget_class_bind_template_callback(widget_class, on_command_changed);
}

static void gw_run_in_dialog_init(GwRunInDialog *dialog)
{
    gtk_widget_init_template(GTK_WIDGET(dialog));
    for (GwExportFormat format = 0; format < GW_EXPORT_FORMATS; format++) {
        const GwExportFormatInfo *info = gw_export_format_get_info(format);
        gtk_combo_box_text_append(dialog->format, info->id, _(info->title));
    }
}

void gw_run_in_dialog_show(GwWorkbench *workbench)
{
    GwRunInDialog *dialog = g_object_new(GW_TYPE_RUN_IN_DIALOG, "transient-for", workbench,
                                         "use-header-bar", TRUE, NULL);
    GSettings *preferences = gw_workbench_get_preferences(workbench);
    g_autofree char *command = g_settings_get_string(preferences, COMMAND_KEY);
    g_autofree char *format = g_settings_get_string(preferences, FORMAT_KEY);
    dialog->workbench = workbench;
    gtk_dialog_add_buttons(GTK_DIALOG(dialog), _("_Cancel"), GTK_RESPONSE_CANCEL, _("_Run"),
                           GTK_RESPONSE_ACCEPT, NULL);
    gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);
    gtk_entry_set_text(dialog->command, command);
    if (!gtk_combo_box_set_active_id(GTK_COMBO_BOX(dialog->format), format))
        gtk_combo_box_set_active(GTK_COMBO_BOX(dialog->format), 0);
    on_command_changed(dialog);
    gtk_widget_grab_focus(GTK_WIDGET(dialog->command));
    gtk_window_present(GTK_WINDOW(dialog));
}
