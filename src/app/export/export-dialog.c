#include "app/export/export-dialog.h"

#include "app/export/export-task.h"
#include "app/shell/dialogs.h"
#include "app/shell/path-button.h"
#include "formats/cartridge-image.h"

#include <glib/gi18n.h>

#define STATE_GROUP "Export"
#define FORMAT_KEY "gw-format"

struct _GwExportDialog {
    GtkDialog parent_instance;
    GwWorkbench *workbench;
    GwBuild *build; /* NULL until the fields are filled, and once the dialog is closed */
    GwExportFormat format;
    GCancellable *preparing;
    GwExport *export;
    gboolean writes_when_ready;

    GtkListBox *format_list;
    GtkEntry *file_name;
    GwPathButton *folder;
    GtkComboBox *eprom_size;
    GtkWidget *eprom_size_label;
    GtkContainer *findings;
};

G_DEFINE_FINAL_TYPE(GwExportDialog, gw_export_dialog, GTK_TYPE_DIALOG)

static void add_finding(GwExportDialog *dialog, const char *icon, const char *text,
                        const char *detail)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(GW_RESOURCE("export/finding.ui"));
    GtkWidget *finding = GTK_WIDGET(gtk_builder_get_object(builder, "finding"));
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_object_set(gtk_builder_get_object(builder, "icon"), "icon-name", icon, NULL);
    gtk_label_set_text(GTK_LABEL(gtk_builder_get_object(builder, "text")), valid);
    gtk_label_set_text(GTK_LABEL(gtk_builder_get_object(builder, "detail")), detail);
    if (g_str_equal(icon, "dialog-error-symbolic"))
        gtk_style_context_add_class(gtk_widget_get_style_context(finding), "gw-problem");
    gtk_container_add(dialog->findings, finding);
}

static void clear_findings(GwExportDialog *dialog)
{
    g_autoptr(GList) findings = gtk_container_get_children(dialog->findings);
    for (GList *finding = findings; finding; finding = finding->next)
        gtk_widget_destroy(finding->data);
}

static void show_error(GwExportDialog *dialog, const GError *error)
{
    clear_findings(dialog);
    add_finding(dialog, "dialog-error-symbolic", error->message, "");
}

static void show_export(GwExportDialog *dialog)
{
    const GwExport *export = dialog->export;
    g_auto(GStrv) conflicts = gw_export_list_conflicts(export);
    clear_findings(dialog);
    for (unsigned i = 0; i < export->files->len; i++) {
        const GwNamedFile *file = export->files->pdata[i];
        g_autofree char *size =
            g_format_size_full(g_bytes_get_size(file->bytes), G_FORMAT_SIZE_IEC_UNITS);
        g_autofree char *detail = g_strv_contains((const char *const *)conflicts, file->name)
                                      ? g_strdup_printf(_("%s, replaces a file"), size)
                                      : g_strdup(size);
        add_finding(dialog, "gw-cartridge-symbolic", file->name, detail);
    }
    for (unsigned i = 0; i < export->warnings->len; i++)
        add_finding(dialog, "dialog-warning-symbolic", export->warnings->pdata[i], "");
    for (unsigned i = 0; i < export->notes->len; i++)
        add_finding(dialog, "object-select-symbolic", export->notes->pdata[i], "");
}

static void remember_choices(GwExportDialog *dialog)
{
    GwProject *project = gw_workbench_get_project(dialog->workbench);
    GKeyFile *state = gw_project_get_state(project);
    g_autoptr(GFile) home = g_file_new_for_path(gw_project_get_folder(project));
    g_autoptr(GFile) folder = g_file_new_for_path(dialog->export->folder);
    /* Relative, so that a copy of the project does not export into the original. */
    g_autofree char *inside =
        g_file_equal(home, folder) ? g_strdup(".") : g_file_get_relative_path(home, folder);
    g_key_file_set_string(state, STATE_GROUP, "Format",
                          gw_export_format_get_info(dialog->format)->id);
    g_key_file_set_string(state, STATE_GROUP, "Name", gtk_entry_get_text(dialog->file_name));
    g_key_file_set_string(state, STATE_GROUP, "Folder", inside ? inside : dialog->export->folder);
    gw_project_state_changed(project);
}

static void write_files(GwExportDialog *dialog, gboolean replace)
{
    g_autoptr(GError) error = NULL;
    if (!gw_export_write(dialog->export, replace, &error)) {
        show_error(dialog, error);
        return;
    }
    remember_choices(dialog);
    const GPtrArray *files = dialog->export->files;
    g_autofree char *folder = gw_path_for_display(dialog->export->folder);
    if (files->len == 1)
        gw_workbench_inform(dialog->workbench, _("Exported %s to %s"),
                            ((const GwNamedFile *)files->pdata[0])->name, folder);
    else
        gw_workbench_inform(
            dialog->workbench,
            ngettext("Exported %u file to %s", "Exported %u files to %s", files->len), files->len,
            folder);
    gtk_widget_destroy(GTK_WIDGET(dialog));
}

static void on_replace_answered(GwExportDialog *dialog, int response)
{
    if (response == GTK_RESPONSE_ACCEPT && dialog->export)
        write_files(dialog, TRUE);
}

static void write_or_ask(GwExportDialog *dialog)
{
    g_auto(GStrv) conflicts = gw_export_list_conflicts(dialog->export);
    unsigned count = g_strv_length(conflicts);
    if (count == 0) {
        write_files(dialog, FALSE);
        return;
    }
    g_autofree char *names = g_strjoinv("\n", conflicts);
    GtkDialog *question = gw_dialog_ask(
        GTK_WINDOW(dialog), ngettext("Replace this file?", "Replace these files?", count), names);
    gw_dialog_add_answer(question, _("_Replace"), GTK_RESPONSE_ACCEPT, TRUE);
    g_signal_connect_object(question, "response", G_CALLBACK(on_replace_answered), dialog,
                            G_CONNECT_SWAPPED);
}

static void on_prepared(GObject *source, GAsyncResult *result, void *data G_GNUC_UNUSED)
{
    GwExportDialog *dialog = GW_EXPORT_DIALOG(source);
    g_autoptr(GError) error = NULL;
    GwExport *export = gw_export_prepare_finish(result, &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    dialog->export = export;
    gtk_dialog_set_response_sensitive(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT, export != NULL);
    if (!export) {
        show_error(dialog, error);
        return;
    }
    show_export(dialog);
    if (dialog->writes_when_ready)
        write_or_ask(dialog);
}

static void forget_export(GwExportDialog *dialog)
{
    g_cancellable_cancel(dialog->preparing);
    g_clear_object(&dialog->preparing);
    g_clear_pointer(&dialog->export, gw_export_free);
    dialog->writes_when_ready = FALSE;
}

static void prepare(GwExportDialog *dialog)
{
    if (!dialog->build)
        return;
    forget_export(dialog);
    gtk_dialog_set_response_sensitive(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT, TRUE);
    dialog->preparing = g_cancellable_new();
    GwExportOptions options = {
        .format = dialog->format,
        .path = gw_path_button_get(dialog->folder),
        .name = gtk_entry_get_text(dialog->file_name),
        .eprom_kib = g_ascii_strtoull(gtk_combo_box_get_active_id(dialog->eprom_size), NULL, 10),
    };
    gw_export_prepare_async(dialog, dialog->build, &options, dialog->preparing, on_prepared);
}

static void on_format_selected(GwExportDialog *dialog, GtkListBoxRow *row)
{
    if (!row)
        return;
    dialog->format = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(row), FORMAT_KEY));
    bool is_eprom = dialog->format == GW_EXPORT_EPROM || dialog->format == GW_EXPORT_EPROM_INVERTED;
    gtk_widget_set_visible(GTK_WIDGET(dialog->eprom_size), is_eprom);
    gtk_widget_set_visible(dialog->eprom_size_label, is_eprom);
    prepare(dialog);
}

static void respond(GtkDialog *base, int response)
{
    GwExportDialog *dialog = GW_EXPORT_DIALOG(base);
    if (response != GTK_RESPONSE_ACCEPT)
        gtk_widget_destroy(GTK_WIDGET(dialog));
    else if (dialog->export)
        write_or_ask(dialog);
    else
        dialog->writes_when_ready = TRUE;
}

static void destroy(GtkWidget *widget)
{
    GwExportDialog *dialog = GW_EXPORT_DIALOG(widget);
    forget_export(dialog);
    g_clear_pointer(&dialog->build, gw_build_unref);
    GTK_WIDGET_CLASS(gw_export_dialog_parent_class)->destroy(widget);
}

static void gw_export_dialog_class_init(GwExportDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->destroy = destroy;
    GTK_DIALOG_CLASS(class)->response = respond;
    g_type_ensure(GW_TYPE_PATH_BUTTON);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                GW_RESOURCE("export/export-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwExportDialog, format_list);
    gtk_widget_class_bind_template_child(widget_class, GwExportDialog, file_name);
    gtk_widget_class_bind_template_child(widget_class, GwExportDialog, folder);
    gtk_widget_class_bind_template_child(widget_class, GwExportDialog, eprom_size);
    gtk_widget_class_bind_template_child(widget_class, GwExportDialog, eprom_size_label);
    gtk_widget_class_bind_template_child(widget_class, GwExportDialog, findings);
    gtk_widget_class_bind_template_callback(widget_class, prepare);
    gtk_widget_class_bind_template_callback(widget_class, on_format_selected);
}

static void gw_export_dialog_init(GwExportDialog *dialog)
{
    gtk_widget_init_template(GTK_WIDGET(dialog));
}

static GtkListBoxRow *add_format(GwExportDialog *dialog, GwExportFormat format)
{
    const GwExportFormatInfo *info = gw_export_format_get_info(format);
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource(GW_RESOURCE("export/format-row.ui"));
    GtkWidget *row = GTK_WIDGET(gtk_builder_get_object(builder, "row"));
    gtk_label_set_text(GTK_LABEL(gtk_builder_get_object(builder, "title")), _(info->title));
    gtk_label_set_text(GTK_LABEL(gtk_builder_get_object(builder, "detail")), _(info->summary));
    atk_object_set_name(gtk_widget_get_accessible(row), _(info->title));
    g_object_set_data(G_OBJECT(row), FORMAT_KEY, GUINT_TO_POINTER(format));
    gtk_container_add(GTK_CONTAINER(dialog->format_list), row);
    return GTK_LIST_BOX_ROW(row);
}

static void fill_fields(GwExportDialog *dialog, GwBuild *build)
{
    GwProject *project = gw_workbench_get_project(dialog->workbench);
    GKeyFile *state = gw_project_get_state(project);
    g_autofree char *id = g_key_file_get_string(state, STATE_GROUP, "Format", NULL);
    g_autofree char *name = g_key_file_get_string(state, STATE_GROUP, "Name", NULL);
    g_autofree char *place = g_key_file_get_string(state, STATE_GROUP, "Folder", NULL);
    g_autofree char *folder =
        g_canonicalize_filename(place ? place : "export", gw_project_get_folder(project));
    gtk_entry_set_text(dialog->file_name, name ? name : gw_project_get_settings(project)->name);
    g_object_set(dialog->folder, "path", folder, NULL);

    for (GwExportFormat format = 0; format < GW_EXPORT_FORMATS; format++) {
        const GwExportFormatInfo *info = gw_export_format_get_info(format);
        if (info->needs_ram_program && gw_build_get_kind(build) == GW_PROGRAM_CARTRIDGE)
            continue;
        GtkListBoxRow *row = add_format(dialog, format);
        if (format == 0 || g_strcmp0(info->id, id) == 0)
            gtk_list_box_select_row(dialog->format_list, row);
    }
}

void gw_export_dialog_show(GwWorkbench *workbench, GwBuild *build)
{
    GwExportDialog *dialog = g_object_new(GW_TYPE_EXPORT_DIALOG, "transient-for", workbench,
                                          "use-header-bar", TRUE, NULL);
    dialog->workbench = workbench;
    gtk_dialog_add_buttons(GTK_DIALOG(dialog), _("_Cancel"), GTK_RESPONSE_CANCEL, _("_Export"),
                           GTK_RESPONSE_ACCEPT, NULL);
    gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);
    fill_fields(dialog, build);
    dialog->build = gw_build_ref(build);
    prepare(dialog);
    gtk_widget_grab_focus(GTK_WIDGET(dialog->file_name));
    gtk_window_present(GTK_WINDOW(dialog));
}
