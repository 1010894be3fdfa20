#include "app/sound/sound-editor.h"

#include "app/shell/choice-button.h"
#include "app/sound/commands.h"
#include "app/sound/list-view.h"
#include "app/sound/note-panel.h"
#include "app/sound/preset-panel.h"
#include "app/sound/room.h"
#include "assets/sound/score-text.h"

#include <glib/gi18n.h>
#include <math.h>

#define NARROW_PANEL 200
#define WIDE_PANEL 340

struct _GwSoundEditor {
    GtkBox parent_instance;

    GwProject *project;
    GwSoundSession *session;
    bool is_updating;
    int panel_width; /* as last set here; another means that the user has dragged it */

    GwSoundCanvas *canvas;
    GtkAdjustment *time;
    GtkAdjustment *keys;
    GtkWidget *keys_bar;
    GtkWidget *tune_tools;
    GtkImage *play_icon;
    GtkAdjustment *tempo;
    GtkWidget *tempo_spin;
    GtkComboBox *snap;
    GtkWidget *bass_offer;
    GtkPaned *paned;
    GtkWidget *panel;
    GwNotePanel *note_panel;
    GwPresetPanel *preset_panel;
    GwSoundListView *list_view;
    GtkLabel *status;
    GtkLabel *size;

    GtkToggleButton *settings_button;
    GtkComboBox *rate;
    GtkAdjustment *beats_per_bar;
    GtkToggleButton *exclusive;
    GtkComboBox *memory;
    GtkEntry *vdp_address;
};

static void editor_interface_init(GwEditorInterface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE(GwSoundEditor, gw_sound_editor, GTK_TYPE_BOX,
                              G_IMPLEMENT_INTERFACE(GW_TYPE_EDITOR, editor_interface_init))

static GwScore *score_of(GwSoundEditor *editor)
{
    return gw_sound_session_score(editor->session);
}

static void show_message(GwSoundEditor *editor, const char *message)
{
    if (!message)
        message = score_of(editor)->is_effect
                      ? _("Drag to draw, right-drag to silence, Space to play")
                      : _("Click to draw, right-click to erase, Shift-drag to select");
    gtk_label_set_text(editor->status, message);
}

static void set_class(void *widget, const char *name, bool is_set)
{
    (is_set ? gtk_style_context_add_class
            : gtk_style_context_remove_class)(gtk_widget_get_style_context(widget), name);
}

static void show_size(GwSoundEditor *editor)
{
    bool fits;
    g_autofree char *text =
        gw_sound_describe_room(editor->project, editor->session->sound,
                               gw_sound_session_list(editor->session)->bytes->len, &fits);
    gtk_label_set_text(editor->size, text);
    set_class(editor->size, "gw-problem", !fits);
}

static void show_playing(GwSoundEditor *editor)
{
    const char *icon = gw_sound_session_is_playing(editor->session)
                           ? "media-playback-stop-symbolic"
                           : "media-playback-start-symbolic";
    const char *shown;
    gtk_image_get_icon_name(editor->play_icon, &shown, NULL);
    if (g_strcmp0(shown, icon) != 0)
        gtk_image_set_from_icon_name(editor->play_icon, icon, GTK_ICON_SIZE_BUTTON);
}

/* The console has no time finer than a tick, so some tempos make steps of unequal length. */
static void explain_tempo(GwSoundEditor *editor)
{
    const GwScore *score = score_of(editor);
    int step = editor->session->snap ? editor->session->snap : GW_PULSES_PER_BEAT;
    double ticks = step / gw_score_get_pulses_per_tick(score), whole = fmax(1, round(ticks));
    g_autofree char *text =
        fabs(ticks - whole) < 0.005
            ? g_strdup_printf(_("Beats a minute. The grid's step in ticks: %.0f."), whole)
            : g_strdup_printf(
                  _("Beats a minute. The grid's step in ticks: %.2f. For even steps, take %.5g."),
                  ticks, score->tempo * ticks / whole);
    gtk_widget_set_tooltip_text(editor->tempo_spin, text);
}

static void show_settings(GwSoundEditor *editor)
{
    const GwScore *score = score_of(editor);
    bool is_in_vdp = score->vdp_address != GW_NONE;
    gtk_combo_box_set_active(editor->rate, score->rate == 50);
    gtk_adjustment_set_value(editor->beats_per_bar, score->beats_per_bar);
    gtk_toggle_button_set_active(editor->exclusive, score->exclusive);
    gtk_combo_box_set_active(editor->memory, is_in_vdp);
    gtk_widget_set_sensitive(GTK_WIDGET(editor->vdp_address), is_in_vdp);
    if (!gtk_widget_has_focus(GTK_WIDGET(editor->vdp_address))) {
        g_autofree char *address = is_in_vdp ? g_strdup_printf(">%04X", score->vdp_address) : NULL;
        gtk_entry_set_text(editor->vdp_address, address ? address : "");
        set_class(editor->vdp_address, GTK_STYLE_CLASS_ERROR, false);
    }
}

static void update(GwSoundEditor *editor)
{
    const GwScore *score = score_of(editor);
    editor->is_updating = true;
    if (gtk_widget_get_visible(editor->tune_tools) == score->is_effect)
        show_message(editor, NULL);
    gtk_widget_set_visible(editor->tune_tools, !score->is_effect);
    gtk_widget_set_visible(editor->keys_bar, !score->is_effect);
    gtk_widget_set_visible(GTK_WIDGET(editor->note_panel), !score->is_effect);
    gtk_widget_set_visible(GTK_WIDGET(editor->preset_panel), score->is_effect);
    gtk_widget_set_visible(editor->bass_offer, editor->session->bass_offer != NULL);
    gtk_adjustment_set_value(editor->tempo, score->tempo);
    explain_tempo(editor);
    show_settings(editor);
    show_size(editor);
    editor->is_updating = false;
}

static void set_clock(GwSoundEditor *editor, double tempo, int rate, const char *undo_key)
{
    if (editor->is_updating)
        return;
    if (!gw_score_set_clock(score_of(editor), tempo, rate))
        show_message(editor, _("At that tempo the sound would last more than an hour."));
    gw_sound_session_commit(editor->session, undo_key);
}

static void on_tempo_changed(GwSoundEditor *editor)
{
    set_clock(editor, gtk_adjustment_get_value(editor->tempo), score_of(editor)->rate, "tempo");
}

static void on_rate_chosen(GwSoundEditor *editor)
{
    set_clock(editor, score_of(editor)->tempo, gtk_combo_box_get_active(editor->rate) ? 50 : 60,
              NULL);
}

static gboolean format_tempo(GtkSpinButton *spin)
{
    g_autofree char *text = g_strdup_printf("%.5g", gtk_spin_button_get_value(spin));
    gtk_entry_set_text(GTK_ENTRY(spin), text);
    return TRUE;
}

/* The focus passes through the entry when the tab opens, and would leave its text selected. */
static void drop_selection(GtkWidget *entry)
{
    if (!gtk_widget_is_focus(entry))
        gtk_editable_select_region(GTK_EDITABLE(entry), 0, 0);
}

static void on_snap_chosen(GwSoundEditor *editor)
{
    GwSoundSession *session = editor->session;
    session->snap = (int)g_ascii_strtoll(gtk_combo_box_get_active_id(editor->snap), NULL, 10);
    session->pen.length = gw_sound_session_step(session, 0, 1);
    gw_sound_session_refresh(session);
}

static void on_setting_changed(GwSoundEditor *editor)
{
    if (editor->is_updating)
        return;
    GwScore *score = score_of(editor);
    score->beats_per_bar = (int)gtk_adjustment_get_value(editor->beats_per_bar);
    score->exclusive = gtk_toggle_button_get_active(editor->exclusive);
    if (!gtk_combo_box_get_active(editor->memory))
        score->vdp_address = GW_NONE;
    else if (score->vdp_address == GW_NONE)
        score->vdp_address = gw_sound_find_vdp_room(editor->session->sound);
    gw_sound_session_commit(editor->session, NULL);
}

static void on_vdp_address_changed(GwSoundEditor *editor)
{
    if (editor->is_updating)
        return;
    int address = gw_sound_parse_address(gtk_entry_get_text(editor->vdp_address));
    bool is_valid = address != GW_NONE && address < GW_VDP_RAM_SIZE;
    set_class(editor->vdp_address, GTK_STYLE_CLASS_ERROR, !is_valid);
    if (is_valid) {
        score_of(editor)->vdp_address = address;
        gw_sound_session_commit(editor->session, "vdp address");
    }
}

static void focus_canvas(GtkWidget *widget)
{
    gtk_widget_grab_focus(GTK_WIDGET(GW_SOUND_EDITOR(widget)->canvas));
}

static void accept_bass(GwSoundEditor *editor)
{
    gw_sound_session_accept_bass(editor->session);
    focus_canvas(GTK_WIDGET(editor));
}

static void decline_bass(GwSoundEditor *editor)
{
    gw_sound_session_decline_bass(editor->session);
    focus_canvas(GTK_WIDGET(editor));
}

static void on_clipboard_read(GtkClipboard *clipboard G_GNUC_UNUSED, const char *text, void *data)
{
    g_autoptr(GwSoundEditor) editor = data;
    if (editor->session)
        gw_sound_paste(editor->session, text);
}

static void run_command(GwEditor *widget, GwEditCommand command)
{
    GwSoundEditor *editor = GW_SOUND_EDITOR(widget);
    GtkClipboard *clipboard = gtk_widget_get_clipboard(GTK_WIDGET(editor), GDK_SELECTION_CLIPBOARD);
    if (command == GW_EDIT_COPY || command == GW_EDIT_CUT) {
        g_autofree char *text = gw_sound_copy(editor->session);
        if (text)
            gtk_clipboard_set_text(clipboard, text, -1);
        if (text && command == GW_EDIT_CUT)
            gw_sound_delete(editor->session);
    } else if (command == GW_EDIT_PASTE) {
        gtk_clipboard_request_text(clipboard, on_clipboard_read, g_object_ref(editor));
    } else if (command == GW_EDIT_DELETE) {
        gw_sound_delete(editor->session);
    } else if (command == GW_EDIT_SELECT_ALL) {
        gw_score_select_all(score_of(editor), true);
        gw_sound_session_refresh(editor->session);
    }
}

static char *get_help_topic(GwEditor *editor G_GNUC_UNUSED)
{
    return g_strdup("sound-editor");
}

static void editor_interface_init(GwEditorInterface *interface)
{
    interface->run_command = run_command;
    interface->get_help_topic = get_help_topic;
}

/* The panel grows with the window, until the user gives it a width. */
static void size_allocate(GtkWidget *widget, GtkAllocation *allocation)
{
    GwSoundEditor *editor = GW_SOUND_EDITOR(widget);
    int old_width = gtk_widget_get_allocated_width(widget);
    bool is_ours = editor->panel_width == 0 ||
                   old_width - gtk_paned_get_position(editor->paned) == editor->panel_width;
    GTK_WIDGET_CLASS(gw_sound_editor_parent_class)->size_allocate(widget, allocation);
    if (is_ours && allocation->width != old_width) {
        editor->panel_width = CLAMP(allocation->width * 3 / 10, NARROW_PANEL, WIDE_PANEL);
        gtk_paned_set_position(editor->paned, allocation->width - editor->panel_width);
    }
}

static void unmap(GtkWidget *widget)
{
    GwSoundEditor *editor = GW_SOUND_EDITOR(widget);
    if (editor->session)
        gw_playback_stop(editor->session->playback);
    GTK_WIDGET_CLASS(gw_sound_editor_parent_class)->unmap(widget);
}

static void gw_sound_editor_dispose(GObject *object)
{
    GwSoundEditor *editor = GW_SOUND_EDITOR(object);
    editor->is_updating = true;
    if (editor->session) {
        g_signal_handlers_disconnect_by_data(editor->session, editor);
        g_signal_handlers_disconnect_by_data(editor->project, editor);
    }
    G_OBJECT_CLASS(gw_sound_editor_parent_class)->dispose(object);
    g_clear_object(&editor->session);
    g_clear_object(&editor->project);
}

#define BIND_CHILD(name) gtk_widget_class_bind_template_child(widget_class, GwSoundEditor, name)
#define BIND_CALLBACK(name) gtk_widget_class_bind_template_callback(widget_class, name)

static void gw_sound_editor_class_init(GwSoundEditorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = gw_sound_editor_dispose;
    widget_class->grab_focus = focus_canvas;
    widget_class->size_allocate = size_allocate;
    widget_class->unmap = unmap;

    g_type_ensure(GW_TYPE_CHOICE_BUTTON);
    g_type_ensure(GW_TYPE_SOUND_CANVAS);
    g_type_ensure(GW_TYPE_SOUND_LIST_VIEW);
    g_type_ensure(GW_TYPE_NOTE_PANEL);
    g_type_ensure(GW_TYPE_PRESET_PANEL);
    gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("sound/editor.ui"));
    BIND_CHILD(canvas);
    BIND_CHILD(time);
    BIND_CHILD(keys);
    BIND_CHILD(keys_bar);
    BIND_CHILD(tune_tools);
    BIND_CHILD(play_icon);
    BIND_CHILD(tempo);
    BIND_CHILD(tempo_spin);
    BIND_CHILD(snap);
    BIND_CHILD(bass_offer);
    BIND_CHILD(paned);
    BIND_CHILD(panel);
    BIND_CHILD(note_panel);
    BIND_CHILD(preset_panel);
    BIND_CHILD(list_view);
    BIND_CHILD(status);
    BIND_CHILD(size);
    BIND_CHILD(settings_button);
    BIND_CHILD(rate);
    BIND_CHILD(beats_per_bar);
    BIND_CHILD(exclusive);
    BIND_CHILD(memory);
    BIND_CHILD(vdp_address);
    BIND_CALLBACK(on_tempo_changed);
    BIND_CALLBACK(format_tempo);
    BIND_CALLBACK(drop_selection);
    BIND_CALLBACK(on_rate_chosen);
    BIND_CALLBACK(on_snap_chosen);
    BIND_CALLBACK(on_setting_changed);
    BIND_CALLBACK(on_vdp_address_changed);
    BIND_CALLBACK(focus_canvas);
    BIND_CALLBACK(gtk_widget_grab_focus);
    BIND_CALLBACK(accept_bass);
    BIND_CALLBACK(decline_bass);
}

static void gw_sound_editor_init(GwSoundEditor *editor)
{
    gtk_widget_init_template(GTK_WIDGET(editor));
}

GwEditor *gw_sound_editor_new(GwWorkbench *workbench, GwDocument *document)
{
    GwSoundEditor *editor = g_object_new(GW_TYPE_SOUND_EDITOR, NULL);
    GwSoundSession *session =
        gw_sound_session_new(GW_SOUND(gw_asset_document_get_asset(GW_ASSET_DOCUMENT(document))));
    editor->session = session;
    editor->project = g_object_ref(gw_workbench_get_project(workbench));

    gw_sound_canvas_attach(editor->canvas, session, editor->time, editor->keys);
    gw_note_panel_attach(editor->note_panel, session);
    gw_preset_panel_attach(editor->preset_panel, session);
    gw_sound_list_view_attach(editor->list_view, session);
    g_signal_connect_swapped(session, "changed", G_CALLBACK(update), editor);
    g_signal_connect_swapped(session, "moved", G_CALLBACK(show_playing), editor);
    g_signal_connect_swapped(session, "message", G_CALLBACK(show_message), editor);
    g_signal_connect_swapped(editor->project, "built", G_CALLBACK(show_size), editor);
    update(editor);
    show_message(editor, NULL);
    return GW_EDITOR(editor);
}

GwSoundSession *gw_sound_editor_get_session(GwSoundEditor *editor)
{
    return editor->session;
}

GwSoundCanvas *gw_sound_editor_get_canvas(GwSoundEditor *editor)
{
    return editor->canvas;
}

bool gw_sound_editor_shows_panel(GwSoundEditor *editor)
{
    return gtk_widget_get_visible(editor->panel);
}

void gw_sound_editor_show_panel(GwSoundEditor *editor, bool shown)
{
    gtk_widget_set_visible(editor->panel, shown);
    gw_sound_session_refresh(editor->session);
}

void gw_sound_editor_show_settings(GwSoundEditor *editor)
{
    gtk_toggle_button_set_active(editor->settings_button, TRUE);
}

void gw_sound_editor_edit_envelope(GwSoundEditor *editor, GwEnvelopeKind kind)
{
    gw_sound_editor_show_panel(editor, true);
    gw_note_panel_edit_envelope(editor->note_panel, kind);
}
