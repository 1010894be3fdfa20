#include "app/graphics/import-dialog.h"

#include "app/graphics/asset-picture.h"
#include "app/graphics/canvas.h"
#include "app/graphics/drawing.h"
#include "base/files.h"
#include "debug/debugger.h"
#include "formats/vdp-data.h"
#include "project/graphics-import.h"

#include <glib/gi18n.h>

#define MOTION_ADDRESS 0x837A

#define GW_TYPE_IMPORT_DIALOG (gw_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(GwImportDialog, gw_import_dialog, GW, IMPORT_DIALOG, GtkDialog)

struct _GwImportDialog {
    GtkDialog parent_instance;

    /* One of these three is the source. */
    char *path;
    char *text;
    GwTms9918a *vdp;
    int moving_sprites;

    GwImport *import; /* NULL after an error */
    GwRaster *picture;

    GtkEntry *name;
    GtkComboBox *kind;
    GtkWidget *kind_label;
    GtkToggleButton *animations;
    GtkSpinButton *first;
    GtkWidget *first_label;
    GtkComboBoxText *shown;
    GwCanvas *preview;
    GtkTextBuffer *report;
};

G_DEFINE_TYPE(GwImportDialog, gw_import_dialog, GTK_TYPE_DIALOG)

static GwWorkbench *workbench_of(GwImportDialog *dialog)
{
    return GW_WORKBENCH(gtk_window_get_transient_for(GTK_WINDOW(dialog)));
}

static gboolean is_picture(GwImportDialog *dialog)
{
    return dialog->path && gw_path_has_extension(dialog->path, ".png");
}

static void draw_preview(void *data, cairo_t *cr)
{
    GwImportDialog *dialog = data;

    if (dialog->picture == NULL)
        return;
    gw_draw_backdrop(cr, gw_raster_bounds(dialog->picture), GW_COLOR_TRANSPARENT);
    gw_draw_colors(cr, dialog->picture, (GwPoint){0, 0}, 1);
}

static void ignore_input(void *data G_GNUC_UNUSED, const GwCanvasInput *input G_GNUC_UNUSED)
{
}

static void show_preview(GwImportDialog *dialog)
{
    int index = gtk_combo_box_get_active(GTK_COMBO_BOX(dialog->shown));
    GwPoint size = {1, 1};

    g_clear_pointer(&dialog->picture, gw_raster_free);
    if (dialog->import && index >= 0) {
        dialog->picture =
            gw_asset_picture_new(gw_asset_set_get_all(dialog->import->assets)->pdata[index]);
        size = (GwPoint){dialog->picture->width, dialog->picture->height};
    }
    /* In cells of two pixels the picture can be fitted in half steps. */
    gw_canvas_set_size(dialog->preview, (GwPoint){(size.x + 1) / 2, (size.y + 1) / 2},
                       (GwPoint){2, 2});
}

static gboolean convert(GwImportDialog *dialog, const GwGraphicsImportOptions *options,
                        GError **error)
{
    if (dialog->path)
        return gw_graphics_import_file(dialog->import, dialog->path, options, error);
    if (dialog->text)
        return gw_graphics_import_text(dialog->import, dialog->text, options, error);
    gw_vdp_state_import(dialog->import, dialog->vdp->ram, dialog->vdp->registers,
                        dialog->moving_sprites);
    return TRUE;
}

static void list_results(GwImportDialog *dialog, GString *report)
{
    const GPtrArray *assets = gw_asset_set_get_all(dialog->import->assets);

    for (guint i = 0; i < assets->len; i++) {
        g_autofree char *item = g_strdup_printf("%s (%s)", gw_asset_get_label(assets->pdata[i]),
                                                _(GW_ASSET_GET_CLASS(assets->pdata[i])->title));

        gtk_combo_box_text_append_text(dialog->shown, item);
    }
    gtk_combo_box_set_active(GTK_COMBO_BOX(dialog->shown), assets->len - 1);
    g_string_append_printf(
        report, ngettext("%u asset will be added.", "%u assets will be added.", assets->len),
        assets->len);
    for (guint i = 0; i < dialog->import->notes->len; i++)
        g_string_append_printf(report, "\n%s", (const char *)dialog->import->notes->pdata[i]);
}

static void update(GwImportDialog *dialog)
{
    GwGraphicsImportOptions options = {gtk_combo_box_get_active(dialog->kind),
                                       gtk_toggle_button_get_active(dialog->animations),
                                       gtk_spin_button_get_value_as_int(dialog->first)};
    gboolean is_sheet = options.kind == GW_IMPORT_SPRITES_16 || options.kind == GW_IMPORT_SPRITES_8;
    gboolean is_data = gtk_widget_get_visible(GTK_WIDGET(dialog->kind)) && !is_picture(dialog);
    g_autofree char *source = dialog->path ? g_filename_display_basename(dialog->path) : NULL;
    g_autoptr(GString) report = g_string_new(NULL);
    g_autoptr(GError) error = NULL;

    gtk_widget_set_visible(GTK_WIDGET(dialog->animations), is_picture(dialog) && is_sheet);
    gtk_widget_set_visible(
        GTK_WIDGET(dialog->first),
        is_data && (options.kind == GW_IMPORT_PATTERNS || options.kind == GW_IMPORT_AUTO));
    gtk_combo_box_text_remove_all(dialog->shown);
    g_clear_pointer(&dialog->import, gw_import_free);
    dialog->import =
        gw_import_new(source ? source : _("Selection"),
                      gw_project_get_assets(gw_workbench_get_project(workbench_of(dialog))),
                      gw_tms9918a_color_rgb);
    gw_import_set_label(dialog->import, gtk_entry_get_text(dialog->name));
    if (convert(dialog, &options, &error)) {
        list_results(dialog, report);
    } else {
        g_clear_pointer(&dialog->import, gw_import_free);
        g_string_append(report, error->message);
    }

    g_autofree char *valid = g_utf8_make_valid(report->str, -1);
    gtk_text_buffer_set_text(dialog->report, valid, -1);
    gtk_dialog_set_response_sensitive(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT,
                                      dialog->import != NULL);
}

static void gw_import_dialog_response(GtkDialog *base, int response)
{
    GwImportDialog *dialog = GW_IMPORT_DIALOG(base);
    GwWorkbench *workbench = workbench_of(dialog);
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) documents =
        response == GTK_RESPONSE_ACCEPT && dialog->import
            ? gw_graphics_import_add(gw_workbench_get_project(workbench), dialog->import, &error)
            : NULL;
    int shown = gtk_combo_box_get_active(GTK_COMBO_BOX(dialog->shown));

    gtk_widget_destroy(GTK_WIDGET(dialog));
    if (error)
        gw_workbench_report(workbench, _("Could not import"), error);
    else if (documents)
        gw_workbench_open(workbench, documents->pdata[shown]);
}

static GwImportDialog *dialog_new(GwWorkbench *workbench, const char *name, gboolean has_kinds)
{
    GwImportDialog *dialog = g_object_new(GW_TYPE_IMPORT_DIALOG, "transient-for", workbench,
                                          "use-header-bar", TRUE, NULL);
    g_autofree char *label = gw_asset_label_for(name);

    gtk_entry_set_text(dialog->name, label);
    gtk_widget_set_visible(GTK_WIDGET(dialog->kind), has_kinds);
    return dialog;
}

static void present(GwImportDialog *dialog)
{
    g_signal_connect_swapped(dialog->name, "changed", G_CALLBACK(update), dialog);
    g_signal_connect_swapped(dialog->kind, "changed", G_CALLBACK(update), dialog);
    g_signal_connect_swapped(dialog->animations, "toggled", G_CALLBACK(update), dialog);
    g_signal_connect_swapped(dialog->first, "value-changed", G_CALLBACK(update), dialog);
    update(dialog);
    gtk_window_present(GTK_WINDOW(dialog));
}

void gw_import_dialog_show_for_file(GwWorkbench *workbench, const char *path)
{
    GwImportDialog *dialog = dialog_new(workbench, path, gw_path_has_extension(path, ".png"));

    dialog->path = g_strdup(path);
    present(dialog);
}

void gw_import_dialog_show_for_text(GwWorkbench *workbench, const char *text)
{
    GwImportDialog *dialog = dialog_new(workbench, "shapes", TRUE);

    dialog->text = g_strdup(text);
    present(dialog);
}

void gw_import_dialog_show_for_console(GwWorkbench *workbench)
{
    const GwMachine *machine =
        gw_debugger_machine(gw_emulator_get_debugger(gw_workbench_get_emulator(workbench)));
    GwImportDialog *dialog = dialog_new(workbench, "capture", FALSE);

    dialog->vdp = g_memdup2(&gw_machine_console(machine)->vdp, sizeof *dialog->vdp);
    dialog->moving_sprites = gw_machine_peek(machine, GW_SPACE_CPU, MOTION_ADDRESS);
    present(dialog);
}

static void gw_import_dialog_finalize(GObject *object)
{
    GwImportDialog *dialog = GW_IMPORT_DIALOG(object);

    g_free(dialog->path);
    g_free(dialog->text);
    g_free(dialog->vdp);
    g_clear_pointer(&dialog->import, gw_import_free);
    gw_raster_free(dialog->picture);
    G_OBJECT_CLASS(gw_import_dialog_parent_class)->finalize(object);
}

static void gw_import_dialog_class_init(GwImportDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = gw_import_dialog_finalize;
    GTK_DIALOG_CLASS(class)->response = gw_import_dialog_response;
    g_type_ensure(GW_TYPE_CANVAS);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                GW_RESOURCE("graphics/import-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwImportDialog, name);
    gtk_widget_class_bind_template_child(widget_class, GwImportDialog, kind);
    gtk_widget_class_bind_template_child(widget_class, GwImportDialog, kind_label);
    gtk_widget_class_bind_template_child(widget_class, GwImportDialog, animations);
    gtk_widget_class_bind_template_child(widget_class, GwImportDialog, first);
    gtk_widget_class_bind_template_child(widget_class, GwImportDialog, first_label);
    gtk_widget_class_bind_template_child(widget_class, GwImportDialog, shown);
    gtk_widget_class_bind_template_child(widget_class, GwImportDialog, preview);
    gtk_widget_class_bind_template_child(widget_class, GwImportDialog, report);
}

static void gw_import_dialog_init(GwImportDialog *dialog)
{
    static const GwCanvasClient client = {draw_preview, NULL, ignore_input};

    gtk_widget_init_template(GTK_WIDGET(dialog));
    gw_canvas_set_client(dialog->preview, &client, dialog);
    g_object_bind_property(dialog->kind, "visible", dialog->kind_label, "visible",
                           G_BINDING_SYNC_CREATE);
    g_object_bind_property(dialog->first, "visible", dialog->first_label, "visible",
                           G_BINDING_SYNC_CREATE);
    g_signal_connect_swapped(dialog->shown, "changed", G_CALLBACK(show_preview), dialog);
}
