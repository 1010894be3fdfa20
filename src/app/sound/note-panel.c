#include "app/sound/note-panel.h"

#include "app/shell/workbench.h"
#include "app/sound/envelope-editor.h"

#include <glib/gi18n.h>

/* No envelope can have these names. */
#define NO_ENVELOPE "-"
#define OWN_CURVE "*"

struct _GwNotePanel {
    GtkGrid parent_instance;

    GwSoundSession *session;
    bool is_updating;
    char *listed_names[GW_ENVELOPE_KINDS];

    GtkLabel *summary;
    GtkAdjustment *volume;
    GtkAdjustment *detune;
    GtkWidget *detune_label;
    GtkWidget *detune_spin;
    GtkToggleButton *restart;
    GtkComboBoxText *volume_envelope;
    GtkComboBoxText *pitch_envelope;
    GwEnvelopeEditor *envelope_editor;
};

G_DEFINE_FINAL_TYPE(GwNotePanel, gw_note_panel, GTK_TYPE_GRID)

static GtkComboBoxText *combo_for(GwNotePanel *panel, GwEnvelopeKind kind)
{
    return kind == GW_ENVELOPE_VOLUME ? panel->volume_envelope : panel->pitch_envelope;
}

static void list_envelopes(GwNotePanel *panel, GwEnvelopeKind kind, const char *active)
{
    const GwScore *score = gw_sound_session_score(panel->session);
    GtkComboBoxText *combo = combo_for(panel, kind);
    g_autoptr(GString) names =
        g_string_new(g_str_equal(active, OWN_CURVE) ? NO_ENVELOPE " " OWN_CURVE : NO_ENVELOPE);
    for (guint i = 0; i < score->envelopes->len; i++) {
        const GwEnvelope *envelope = gw_score_get_envelope(score, (int)i);
        if (envelope->name && envelope->kind == kind)
            g_string_append_printf(names, " %s", envelope->name);
    }
    if (g_strcmp0(names->str, panel->listed_names[kind]) != 0) {
        g_auto(GStrv) ids = g_strsplit(names->str, " ", -1);
        gtk_combo_box_text_remove_all(combo);
        for (char **id = ids; *id; id++)
            gtk_combo_box_text_append(combo, *id,
                                      g_str_equal(*id, NO_ENVELOPE) ? _("None")
                                      : g_str_equal(*id, OWN_CURVE) ? _("Its own")
                                                                    : *id);
        g_free(panel->listed_names[kind]);
        panel->listed_names[kind] = g_strdup(names->str);
    }
    gtk_combo_box_set_active_id(GTK_COMBO_BOX(combo), active);
}

static void update(GwNotePanel *panel)
{
    GwSoundSession *session = panel->session;
    const GwScore *score = gw_sound_session_score(session);
    int voice;
    const GwNote *selected = gw_score_get_first_selected(score, &voice);
    GwNote note = selected ? *selected : gw_sound_session_make_note(session, 0, 0, 0);
    guint count = gw_score_measure_selection(score, NULL, NULL);
    g_autofree char *summary = count == 0 ? g_strdup(_("New notes"))
                               : count == 1
                                   ? gw_sound_describe_note(&note, voice)
                                   : g_strdup_printf(ngettext("%u note", "%u notes", count), count);
    bool is_plain_noise = selected && !gw_note_has_pitch(&note, voice);

    panel->is_updating = true;
    gtk_label_set_text(panel->summary, summary);
    gtk_adjustment_set_value(panel->volume, note.volume);
    gtk_adjustment_set_value(panel->detune,
                             note.pitch - gw_pitch_get_key(note.pitch) * GW_SEMITONE);
    gtk_widget_set_sensitive(panel->detune_spin, selected != NULL);
    gtk_widget_set_visible(panel->detune_spin, !is_plain_noise);
    gtk_widget_set_visible(panel->detune_label, !is_plain_noise);
    gtk_widget_set_visible(GTK_WIDGET(panel->restart), is_plain_noise);
    gtk_toggle_button_set_active(panel->restart, note.restart);
    for (int kind = 0; kind < GW_ENVELOPE_KINDS; kind++) {
        int index = note.envelope[kind];
        const char *name =
            index == GW_NONE ? NO_ENVELOPE : gw_score_get_envelope(score, index)->name;
        list_envelopes(panel, kind, name ? name : OWN_CURVE);
    }
    panel->is_updating = false;
}

static void apply(GwNotePanel *panel, GwNoteFunc change, int value, const char *undo_key)
{
    if (panel->is_updating)
        return;
    int start;
    gw_score_measure_selection(gw_sound_session_score(panel->session), &start, NULL);
    g_autofree char *key = undo_key ? g_strdup_printf("%s at %d", undo_key, start) : NULL;
    gw_score_for_selected(gw_sound_session_score(panel->session), change, &value);
    gw_sound_session_commit(panel->session, key);
    gw_sound_session_audition_selection(panel->session);
}

static void set_volume(GwNote *note, int voice G_GNUC_UNUSED, void *value)
{
    note->volume = *(int *)value;
}

static void set_detune(GwNote *note, int voice, void *value)
{
    int pitch = gw_pitch_get_key(note->pitch) * GW_SEMITONE + *(int *)value;
    if (gw_note_has_pitch(note, voice))
        note->pitch = CLAMP(pitch, gw_pitch_get_lowest(voice), gw_pitch_get_highest(voice));
}

static void set_restart(GwNote *note, int voice, void *value)
{
    note->restart = voice == GW_NOISE && *(int *)value;
}

static void on_volume_changed(GwNotePanel *panel)
{
    int volume = (int)gtk_adjustment_get_value(panel->volume);
    if (!panel->is_updating)
        panel->session->pen.volume = volume;
    apply(panel, set_volume, volume, "volume");
}

static void on_detune_changed(GwNotePanel *panel)
{
    apply(panel, set_detune, (int)gtk_adjustment_get_value(panel->detune), "detune");
}

static void on_restart_toggled(GwNotePanel *panel)
{
    apply(panel, set_restart, gtk_toggle_button_get_active(panel->restart), NULL);
}

static void on_envelope_chosen(GwNotePanel *panel, GtkComboBoxText *combo)
{
    const char *id = gtk_combo_box_get_active_id(GTK_COMBO_BOX(combo));
    if (panel->is_updating || !id || g_str_equal(id, OWN_CURVE))
        return;
    GwEnvelopeKind kind = combo == panel->volume_envelope ? GW_ENVELOPE_VOLUME : GW_ENVELOPE_PITCH;
    gw_sound_session_use_envelope(
        panel->session, kind,
        gw_score_find_envelope(gw_sound_session_score(panel->session), id, kind));
    gw_sound_session_audition_selection(panel->session);
}

void gw_note_panel_edit_envelope(GwNotePanel *panel, GwEnvelopeKind kind)
{
    gw_envelope_editor_open(panel->envelope_editor, kind, GTK_WIDGET(combo_for(panel, kind)));
}

static void gw_note_panel_dispose(GObject *object)
{
    GwNotePanel *panel = GW_NOTE_PANEL(object);
    panel->is_updating = true;
    if (panel->session)
        g_signal_handlers_disconnect_by_data(panel->session, panel);
    if (panel->envelope_editor)
        gtk_widget_destroy(GTK_WIDGET(panel->envelope_editor));
    g_clear_object(&panel->envelope_editor);
    g_clear_object(&panel->session);
    for (int kind = 0; kind < GW_ENVELOPE_KINDS; kind++)
        g_clear_pointer(&panel->listed_names[kind], g_free);
    G_OBJECT_CLASS(gw_note_panel_parent_class)->dispose(object);
}

static void gw_note_panel_class_init(GwNotePanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = gw_note_panel_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("sound/note-panel.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwNotePanel, summary);
    gtk_widget_class_bind_template_child(widget_class, GwNotePanel, volume);
    gtk_widget_class_bind_template_child(widget_class, GwNotePanel, detune);
    gtk_widget_class_bind_template_child(widget_class, GwNotePanel, detune_label);
    gtk_widget_class_bind_template_child(widget_class, GwNotePanel, detune_spin);
    gtk_widget_class_bind_template_child(widget_class, GwNotePanel, restart);
    gtk_widget_class_bind_template_child(widget_class, GwNotePanel, volume_envelope);
    gtk_widget_class_bind_template_child(widget_class, GwNotePanel, pitch_envelope);
    gtk_widget_class_bind_template_callback(widget_class, on_volume_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_detune_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_restart_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_envelope_chosen);
}

static void gw_note_panel_init(GwNotePanel *panel)
{
    gtk_widget_init_template(GTK_WIDGET(panel));
    for (int kind = 0; kind < GW_ENVELOPE_KINDS; kind++) {
        g_autoptr(GList) cells = gtk_cell_layout_get_cells(GTK_CELL_LAYOUT(combo_for(panel, kind)));
        g_object_set(cells->data, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    }
}

void gw_note_panel_attach(GwNotePanel *panel, GwSoundSession *session)
{
    panel->session = g_object_ref(session);
    panel->envelope_editor = g_object_ref_sink(gw_envelope_editor_new(session));
    g_signal_connect_object(session, "changed", G_CALLBACK(update), panel, G_CONNECT_SWAPPED);
    update(panel);
}
