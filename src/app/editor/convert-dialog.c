#include "app/editor/convert-dialog.h"

#include "app/editor/code-style.h"
#include "app/editor/project-edits.h"
#include "app/editor/source-editor-private.h"
#include "language/convert.h"

#include <glib/gi18n.h>

struct _GwConvertDialog {
    GtkDialog parent_instance;
    GwWorkbench *workbench;
    GwSourceBuffer *buffer;
    GtkLabel *summary_label;
    GtkTextView *preview;
};

G_DEFINE_FINAL_TYPE(GwConvertDialog, gw_convert_dialog, GTK_TYPE_DIALOG)

static GwConversion *convert(GwSourceBuffer *buffer, GError **error)
{
    GwCodeFile *file = gw_source_buffer_get_file(buffer);
    gw_project_build(gw_code_file_get_project(file));
    return gw_conversion_new(file, error);
}

/* It converts anew, as a file may have been reloaded while the dialog was open. */
static gboolean apply(GwConvertDialog *self, GError **error)
{
    g_autoptr(GwConversion) conversion = convert(self->buffer, error);
    if (!conversion)
        return FALSE;
    GwProject *project = gw_workbench_get_project(self->workbench);
    if (conversion->settings && !gw_project_set_settings(project, conversion->settings, error))
        return FALSE;
    g_autoptr(GPtrArray) files = gw_file_edits_new_list();
    for (guint i = 0; i < conversion->files->len; i++) {
        const GwConvertedFile *file = conversion->files->pdata[i];
        GwTextEdit whole = {{0, 0}, {G_MAXINT, G_MAXINT}, g_strdup(file->text)};
        g_array_append_val(gw_file_edits_for_path(files, file->path), whole);
    }
    return gw_project_edits_apply(self->workbench, files, error);
}

static void on_response(GtkDialog *dialog, int response)
{
    GwConvertDialog *self = GW_CONVERT_DIALOG(dialog);
    g_autoptr(GError) error = NULL;
    if (response == GTK_RESPONSE_ACCEPT && !apply(self, &error))
        gw_workbench_report(self->workbench, _("Could not convert the dialect"), error);
    gtk_widget_destroy(GTK_WIDGET(self));
}

static void gw_convert_dialog_finalize(GObject *object)
{
    g_clear_object(&GW_CONVERT_DIALOG(object)->buffer);
    G_OBJECT_CLASS(gw_convert_dialog_parent_class)->finalize(object);
}

static void gw_convert_dialog_class_init(GwConvertDialogClass *class)
{
    G_OBJECT_CLASS(class)->finalize = gw_convert_dialog_finalize;
    GTK_DIALOG_CLASS(class)->response = on_response;
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget, GW_RESOURCE("editor/convert-dialog.ui"));
    gtk_widget_class_bind_template_child(widget, GwConvertDialog, summary_label);
    gtk_widget_class_bind_template_child(widget, GwConvertDialog, preview);
}

static void gw_convert_dialog_init(GwConvertDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

static void describe(GwConvertDialog *self, const GwConversion *conversion, const char *path)
{
    const char *dialect = gw_dialect_name(conversion->dialect);
    guint count = conversion->files->len;
    g_autoptr(GString) summary = g_string_new(NULL);
    g_string_printf(
        summary,
        ngettext("In the %s dialect, %u file assembles to the same bytes as now.",
                 "In the %s dialect, the unit’s %u files assemble to the same bytes as now.",
                 count),
        dialect, count);
    if (conversion->settings)
        g_string_append_printf(summary, " %s", _("The project’s settings will name that dialect."));
    gtk_label_set_text(self->summary_label, summary->str);
    for (guint i = 0; i < count; i++) {
        const GwConvertedFile *file = conversion->files->pdata[i];
        if (g_str_equal(file->path, path))
            gtk_text_buffer_set_text(gtk_text_view_get_buffer(self->preview), file->text, -1);
    }
}

void gw_convert_dialog_show(GwSourceEditor *editor)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GwConversion) conversion = convert(editor->buffer, &error);
    if (!conversion) {
        gw_workbench_report(editor->workbench, _("Could not convert the dialect"), error);
        return;
    }
    GwConvertDialog *self = g_object_new(GW_TYPE_CONVERT_DIALOG, "use-header-bar", TRUE,
                                         "transient-for", editor->workbench, NULL);
    self->workbench = editor->workbench;
    self->buffer = g_object_ref(editor->buffer);
    gw_code_style_follow_font(GTK_WIDGET(self->preview),
                              gw_workbench_get_preferences(self->workbench));
    describe(self, conversion, gw_code_file_get_path(editor->file));
    gtk_widget_grab_focus(
        gtk_dialog_get_widget_for_response(GTK_DIALOG(self), GTK_RESPONSE_ACCEPT));
    gtk_window_present(GTK_WINDOW(self));
}
