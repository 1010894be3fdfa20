/* Chooses a MIDI file's tracks, and says as they change what would not fit. */
#include "app/sound/transfer.h"

#include "base/cartridge.h"
#include "project/sound-import.h"

#include <glib/gi18n.h>

#define GW_TYPE_MIDI_DIALOG (gw_midi_dialog_get_type())
G_DECLARE_FINAL_TYPE(GwMidiDialog, gw_midi_dialog, GW, MIDI_DIALOG, GtkDialog)

struct _GwMidiDialog {
    GtkDialog parent_instance;

    char *name;
    GwMidi *midi;
    GwScore *score;

    GtkContainer *tracks;
    GtkToggleButton *noise_bass;
    GtkToggleButton *pal;
    GtkToggleButton *shorten;
    GtkLabel *report;
};

G_DEFINE_FINAL_TYPE(GwMidiDialog, gw_midi_dialog, GTK_TYPE_DIALOG)

static void arrange(GwMidiDialog *dialog)
{
    g_autofree bool *chosen = g_new0(bool, dialog->midi->tracks->len);
    g_autoptr(GList) buttons = gtk_container_get_children(dialog->tracks);
    guint index = 0;
    for (GList *button = buttons; button; button = button->next)
        chosen[index++] = gtk_toggle_button_get_active(button->data);

    g_autoptr(GString) report = g_string_new(NULL);
    gw_score_free(dialog->score);
    dialog->score =
        gw_midi_arrange(dialog->midi, chosen, gtk_toggle_button_get_active(dialog->pal) ? 50 : 60,
                        gtk_toggle_button_get_active(dialog->noise_bass), report);
    if (gtk_toggle_button_get_active(dialog->shorten))
        gw_sound_import_shorten(dialog->score, GW_GROM_CHIP_SIZE, report);

    g_autoptr(GwSoundList) list = gw_score_compile(dialog->score);
    guint size = list->bytes->len;
    g_autofree char *total = g_strdup_printf(
        ngettext("The list takes %'u byte.", "The list takes %'u bytes.", size), size);
    g_autofree char *text = g_strdup_printf(
        "%s\n%s", total, report->len ? g_strchomp(report->str) : _("Every note fits."));
    gtk_label_set_text(dialog->report, text);
    gtk_dialog_set_response_sensitive(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT,
                                      gw_score_count_notes(dialog->score) > 0);
}

static void response(GtkDialog *base, int response_id)
{
    GwMidiDialog *dialog = GW_MIDI_DIALOG(base);
    if (response_id == GTK_RESPONSE_ACCEPT)
        gw_sound_add_imported(GW_WORKBENCH(gtk_window_get_transient_for(GTK_WINDOW(dialog))),
                              dialog->name, g_steal_pointer(&dialog->score), "");
    gtk_widget_destroy(GTK_WIDGET(dialog));
}

static void gw_midi_dialog_finalize(GObject *object)
{
    GwMidiDialog *dialog = GW_MIDI_DIALOG(object);
    g_free(dialog->name);
    gw_midi_free(dialog->midi);
    gw_score_free(dialog->score);
    G_OBJECT_CLASS(gw_midi_dialog_parent_class)->finalize(object);
}

static void gw_midi_dialog_class_init(GwMidiDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = gw_midi_dialog_finalize;
    GTK_DIALOG_CLASS(class)->response = response;
    gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("sound/midi-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwMidiDialog, tracks);
    gtk_widget_class_bind_template_child(widget_class, GwMidiDialog, noise_bass);
    gtk_widget_class_bind_template_child(widget_class, GwMidiDialog, pal);
    gtk_widget_class_bind_template_child(widget_class, GwMidiDialog, shorten);
    gtk_widget_class_bind_template_child(widget_class, GwMidiDialog, report);
    gtk_widget_class_bind_template_callback(widget_class, arrange);
}

static void gw_midi_dialog_init(GwMidiDialog *dialog)
{
    gtk_widget_init_template(GTK_WIDGET(dialog));
}

gboolean gw_sound_import_midi(GwWorkbench *workbench, const char *path)
{
    g_autoptr(GError) error = NULL;
    GwMidi *midi = gw_sound_import_read_midi(path, &error);
    if (!midi) {
        gw_workbench_report(workbench, _("Could not import the sound"), error);
        return TRUE;
    }
    GwMidiDialog *dialog =
        g_object_new(GW_TYPE_MIDI_DIALOG, "transient-for", workbench, "use-header-bar", TRUE, NULL);
    dialog->name = g_filename_display_basename(path);
    dialog->midi = midi;
    for (guint i = 0; i < midi->tracks->len; i++) {
        g_autofree char *label = gw_midi_describe_track(midi, i);
        GtkWidget *button = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", label, "active", TRUE,
                                         "visible", TRUE, NULL);
        gtk_label_set_ellipsize(GTK_LABEL(gtk_bin_get_child(GTK_BIN(button))),
                                PANGO_ELLIPSIZE_MIDDLE);
        g_signal_connect_swapped(button, "toggled", G_CALLBACK(arrange), dialog);
        gtk_container_add(dialog->tracks, button);
    }
    arrange(dialog);
    gtk_widget_show(GTK_WIDGET(dialog));
    return TRUE;
}
