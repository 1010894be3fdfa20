#include "app/sound/envelope-editor.h"

#include "app/shell/workbench.h"
#include "app/sound/envelope-graph.h"
#include "assets/sound/score-text.h"

#include <glib/gi18n.h>

static const int ranges[] = {GW_SEMITONE, GW_OCTAVE, 4 * GW_OCTAVE};

struct _GwEnvelopeEditor {
    GtkPopover parent_instance;

    GwSoundSession *session;
    GwEnvelopeKind kind;
    bool is_updating;
    GtkEntry *typing_in; /* is left as it is by updates */
    char *old_name;      /* from before the typing began */

    GtkEntry *name;
    GtkEntry *values;
    GtkAdjustment *length;
    GtkComboBox *range;
    GwEnvelopeGraph *graph;
};

G_DEFINE_FINAL_TYPE(GwEnvelopeEditor, gw_envelope_editor, GTK_TYPE_POPOVER)

static GwEnvelope *envelope_of(GwEnvelopeEditor *editor)
{
    int index = gw_sound_session_get_envelope(editor->session, editor->kind);
    return index == GW_NONE ? NULL
                            : gw_score_get_envelope(gw_sound_session_score(editor->session), index);
}

static void mark_problem(GtkEntry *entry, const char *problem)
{
    gtk_entry_set_icon_from_icon_name(entry, GTK_ENTRY_ICON_SECONDARY,
                                      problem ? "dialog-warning-symbolic" : NULL);
    gtk_entry_set_icon_tooltip_text(entry, GTK_ENTRY_ICON_SECONDARY, problem);
}

static void show_text(GwEnvelopeEditor *editor, GtkEntry *entry, const char *text)
{
    if (entry == editor->typing_in)
        return;
    gtk_entry_set_text(entry, text);
    mark_problem(entry, NULL);
}

static void update(GwEnvelopeEditor *editor)
{
    GwEnvelope *envelope = envelope_of(editor);
    gw_envelope_graph_show(editor->graph, envelope,
                           ranges[MAX(0, gtk_combo_box_get_active(editor->range))]);
    if (!gtk_widget_get_visible(GTK_WIDGET(editor)))
        return;
    if (!envelope) {
        gtk_widget_hide(GTK_WIDGET(editor));
        return;
    }
    g_autoptr(GString) values = g_string_new(NULL);
    gw_envelope_write_values(envelope, ' ', values);
    if (editor->typing_in != editor->name) {
        g_free(editor->old_name);
        editor->old_name = g_strdup(envelope->name);
    }
    editor->is_updating = true;
    show_text(editor, editor->name, envelope->name ? envelope->name : "");
    show_text(editor, editor->values, values->str);
    gtk_adjustment_set_value(editor->length, envelope->values->len);
    editor->is_updating = false;
}

static void audition(GwEnvelopeEditor *editor)
{
    GwSoundSession *session = editor->session;
    int voice;
    const GwNote *selected = gw_score_get_first_selected(gw_sound_session_score(session), &voice);
    GwNote note = selected ? *selected : gw_sound_session_make_note(session, 0, 0, 69);
    note.length = MAX(note.length, GW_PULSES_PER_BEAT * 2);
    if (!gw_sound_session_is_playing(session))
        gw_sound_session_audition(session, selected ? voice : 0, &note);
}

static void on_graph_edited(GwEnvelopeEditor *editor)
{
    gw_sound_session_touch(editor->session);
}

static void on_graph_finished(GwEnvelopeEditor *editor)
{
    gw_sound_session_commit(editor->session, NULL);
    audition(editor);
}

static void commit_typing(GwEnvelopeEditor *editor, GtkEntry *entry, const char *key)
{
    editor->typing_in = entry;
    gw_sound_session_commit(editor->session, key);
    editor->typing_in = NULL;
}

static void on_values_changed(GwEnvelopeEditor *editor)
{
    if (editor->is_updating || !envelope_of(editor))
        return;
    g_autoptr(GError) error = NULL;
    if (gw_envelope_read_values(envelope_of(editor), gtk_entry_get_text(editor->values), &error))
        commit_typing(editor, editor->values, "envelope values");
    mark_problem(editor->values, error ? error->message : NULL);
}

static void on_name_changed(GwEnvelopeEditor *editor)
{
    GwEnvelope *envelope = envelope_of(editor);
    if (editor->is_updating || !envelope)
        return;
    g_autofree char *name = g_strdelimit(g_strdup(gtk_entry_get_text(editor->name)), " ", '-');
    bool is_taken = gw_score_find_envelope(gw_sound_session_score(editor->session), name,
                                           editor->kind) != GW_NONE;
    const char *problem = NULL;
    if (!gw_envelope_name_is_valid(name))
        problem = _("A name is a letter, then letters, digits and dashes.");
    else if (is_taken && g_strcmp0(name, envelope->name) != 0)
        problem = _("Another envelope has this name.");

    /* A refused name must not leave its first letters behind. */
    const char *kept = problem ? editor->old_name : name;
    g_free(envelope->name);
    g_free(editor->session->pen_envelopes[editor->kind]);
    envelope->name = g_strdup(kept);
    editor->session->pen_envelopes[editor->kind] = g_strdup(kept);
    commit_typing(editor, editor->name, "envelope name");
    mark_problem(editor->name, problem);
}

static void on_length_changed(GwEnvelopeEditor *editor)
{
    GwEnvelope *envelope = envelope_of(editor);
    if (editor->is_updating || !envelope)
        return;
    guint length = (guint)gtk_adjustment_get_value(editor->length);
    int last = g_array_index(envelope->values, int, envelope->values->len - 1);
    while (envelope->values->len < length)
        g_array_append_val(envelope->values, last);
    g_array_set_size(envelope->values, length);
    if (envelope->loop >= (int)length)
        envelope->loop = GW_NONE;
    gw_sound_session_commit(editor->session, "envelope length");
}

/* A copy of the one in use, if there is one. */
static void add_envelope(GwEnvelopeEditor *editor)
{
    GwScore *score = gw_sound_session_score(editor->session);
    const GwEnvelope *like = envelope_of(editor);
    g_autofree char *name = NULL;
    for (int n = 1; !name || gw_score_find_envelope(score, name, editor->kind) != GW_NONE; n++) {
        g_free(name);
        name = g_strdup_printf("%s%d", editor->kind == GW_ENVELOPE_VOLUME ? "volume" : "pitch", n);
    }
    int flat = editor->kind == GW_ENVELOPE_VOLUME ? GW_MAX_VOLUME : 0;
    int index = like ? gw_score_add_envelope(score, name, editor->kind,
                                             &g_array_index(like->values, int, 0),
                                             like->values->len, like->loop)
                     : gw_score_add_envelope(score, name, editor->kind, &flat, 1, GW_NONE);
    gw_sound_session_use_envelope(editor->session, editor->kind, index);
}

static void delete_envelope(GwEnvelopeEditor *editor)
{
    int index = gw_sound_session_get_envelope(editor->session, editor->kind);
    if (index == GW_NONE)
        return;
    gw_score_remove_envelope(gw_sound_session_score(editor->session), index);
    gw_sound_session_commit(editor->session, NULL);
}

static int fitting_range(const GwEnvelope *envelope)
{
    int range = 0;
    for (guint i = 0; i < envelope->values->len; i++) {
        while (range + 1 < (int)G_N_ELEMENTS(ranges) &&
               ABS(g_array_index(envelope->values, int, i)) > ranges[range])
            range++;
    }
    return range;
}

void gw_envelope_editor_open(GwEnvelopeEditor *editor, GwEnvelopeKind kind, GtkWidget *beside)
{
    editor->kind = kind;
    if (!envelope_of(editor))
        add_envelope(editor);
    gtk_combo_box_set_active(editor->range, fitting_range(envelope_of(editor)));
    gtk_widget_set_visible(GTK_WIDGET(editor->range), kind == GW_ENVELOPE_PITCH);
    gtk_popover_set_relative_to(GTK_POPOVER(editor), beside);
    gtk_widget_show(GTK_WIDGET(editor));
    update(editor);
    gtk_widget_grab_focus(GTK_WIDGET(editor->graph));
}

static void gw_envelope_editor_dispose(GObject *object)
{
    GwEnvelopeEditor *editor = GW_ENVELOPE_EDITOR(object);
    if (editor->session)
        g_signal_handlers_disconnect_by_data(editor->session, editor);
    G_OBJECT_CLASS(gw_envelope_editor_parent_class)->dispose(object);
    g_clear_object(&editor->session);
    g_clear_pointer(&editor->old_name, g_free);
}

static void gw_envelope_editor_class_init(GwEnvelopeEditorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = gw_envelope_editor_dispose;
    g_type_ensure(GW_TYPE_ENVELOPE_GRAPH);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                GW_RESOURCE("sound/envelope-editor.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwEnvelopeEditor, name);
    gtk_widget_class_bind_template_child(widget_class, GwEnvelopeEditor, values);
    gtk_widget_class_bind_template_child(widget_class, GwEnvelopeEditor, length);
    gtk_widget_class_bind_template_child(widget_class, GwEnvelopeEditor, range);
    gtk_widget_class_bind_template_child(widget_class, GwEnvelopeEditor, graph);
    gtk_widget_class_bind_template_callback(widget_class, on_name_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_values_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_length_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_graph_edited);
    gtk_widget_class_bind_template_callback(widget_class, on_graph_finished);
    gtk_widget_class_bind_template_callback(widget_class, add_envelope);
    gtk_widget_class_bind_template_callback(widget_class, delete_envelope);
    gtk_widget_class_bind_template_callback(widget_class, audition);
    gtk_widget_class_bind_template_callback(widget_class, update);
}

static void gw_envelope_editor_init(GwEnvelopeEditor *editor)
{
    gtk_widget_init_template(GTK_WIDGET(editor));
}

GwEnvelopeEditor *gw_envelope_editor_new(GwSoundSession *session)
{
    GwEnvelopeEditor *editor = g_object_new(GW_TYPE_ENVELOPE_EDITOR, NULL);
    editor->session = g_object_ref(session);
    g_signal_connect_object(session, "changed", G_CALLBACK(update), editor, G_CONNECT_SWAPPED);
    return editor;
}
