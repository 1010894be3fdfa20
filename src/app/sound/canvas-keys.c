/* The cursor's keys, and the computer's keyboard as a piano. Other keys are the menu's. */
#include "app/sound/canvas-private.h"

#include "app/sound/commands.h"

#include <glib/gi18n.h>

/* As in trackers, two rows of white keys with the black ones above them. These are hardware codes,
 * so that the piano has the same shape in every keyboard layout. */
static const guint16 lower_keys[] = {52, 39, 53, 40, 54, 55, 42, 56, 43,
                                     57, 44, 58, 59, 46, 60, 47, 61};
static const guint16 upper_keys[] = {24, 11, 25, 12, 26, 27, 14, 28, 15,
                                     29, 16, 30, 31, 18, 32, 19, 33};
#define FIRST_NOISE_KEY 52
#define BASS_OCTAVES_DOWN 3

static GwScore *score_of(GwSoundCanvas *canvas)
{
    return gw_sound_session_score(canvas->session);
}

static int find_key(const guint16 *row, guint16 keycode)
{
    for (int i = 0; i < (int)G_N_ELEMENTS(lower_keys); i++) {
        if (row[i] == keycode)
            return i;
    }
    return GW_NONE;
}

/* On the noise voice the lower row plays the eight noises, and the upper one bass. */
static bool note_for_key(GwSoundSession *session, guint16 keycode, int start, GwNote *note)
{
    int lower = find_key(lower_keys, keycode), upper = find_key(upper_keys, keycode);
    int key = (session->octave + 1) * 12 + (upper != GW_NONE ? 12 + upper : lower);
    int row = keycode - FIRST_NOISE_KEY;
    if (session->voice != GW_NOISE && (lower != GW_NONE || upper != GW_NONE))
        *note = gw_sound_session_make_note(session, session->voice, start, key);
    else if (upper != GW_NONE)
        *note = gw_sound_session_make_note(session, GW_NOISE, start, key - 12 * BASS_OCTAVES_DOWN);
    else if (row >= 0 && row < GW_NOISE_ROWS)
        *note = gw_sound_session_make_noise(session, start, row);
    else
        return false;
    return true;
}

/* In an effect a typed note is one tick of the curve, and keeps the volume that is there. */
static void type_into_effect(GwSoundSession *session, const GwNote *note)
{
    GwScore *score = gw_sound_session_score(session);
    g_autoptr(GwTimeline) drawing = gw_score_render_notes(score);
    int tick =
        MIN(gw_score_pulse_to_tick(score, note->start), GW_MAX_MINUTES * 60 * score->rate - 1);
    if (session->voice == GW_NOISE)
        gw_timeline_draw_noise(drawing, tick, note->noise);
    if (gw_note_has_pitch(note, session->voice))
        gw_timeline_draw_period(drawing, session->voice, tick,
                                gw_pitch_to_period(note->pitch, session->voice));
    gw_score_take_drawing(score, drawing, session->voice, tick, tick + 1);
    gw_sound_session_audition(session, session->voice, note);
}

/* While the sound plays, notes are recorded where it has got to. */
static int typing_place(GwSoundSession *session)
{
    if (!gw_sound_session_is_playing(session))
        return session->cursor;
    int tick = gw_sound_session_get_tick(session);
    return gw_sound_session_snap(session,
                                 gw_score_tick_to_pulse(gw_sound_session_score(session), tick));
}

static bool play_piano(GwSoundCanvas *canvas, guint16 keycode)
{
    GwSoundSession *session = canvas->session;
    GwNote note;
    if (!note_for_key(session, keycode, typing_place(session), &note))
        return false;
    if (keycode == canvas->held_keycode)
        return true; /* the key is repeating */
    canvas->held_keycode = keycode;

    if (!session->keys_enter_notes) {
        gw_sound_session_audition(session, session->voice, &note);
        return true;
    }
    int next = gw_note_get_end(&note);
    bool is_playable = !gw_note_has_pitch(&note, session->voice) ||
                       gw_pitch_is_playable(note.pitch, session->voice);
    if (canvas->shows_effect && is_playable) {
        type_into_effect(session, &note);
        next = gw_sound_session_step(session, note.start, 1);
    } else if (!gw_sound_session_enter(session, session->voice, &note)) {
        return true;
    }
    gw_sound_session_commit(session, NULL);
    if (!gw_sound_session_is_playing(session))
        gw_sound_session_set_cursor(session, next);
    return true;
}

static void select_span(GwSoundCanvas *canvas, int from, int to)
{
    GwScore *score = score_of(canvas);
    int voice = canvas->session->voice;
    gw_score_select_all(score, false);
    for (guint i = gw_score_seek(score, voice, from); i < score->notes[voice]->len; i++) {
        GwNote *note = gw_score_get_note(score, voice, i);
        note->selected = note->start < to;
    }
}

static void announce_place(GwSoundCanvas *canvas)
{
    GwSoundSession *session = canvas->session;
    const GwScore *score = score_of(canvas);
    const GwNote *note = gw_score_find_note(score, session->voice, session->cursor);
    if (note && !canvas->shows_effect) {
        gw_sound_session_pick_up(session, note);
        gw_sound_session_audition(session, session->voice, note);
        return;
    }
    int bar = score->beats_per_bar * GW_PULSES_PER_BEAT;
    g_autofree char *text =
        g_strdup_printf(_("Bar %d, beat %.4g, tick %d"), session->cursor / bar + 1,
                        1 + (double)(session->cursor % bar) / GW_PULSES_PER_BEAT,
                        gw_score_pulse_to_tick(score, session->cursor));
    gw_sound_session_say(session, text);
}

/* In the roll the cursor selects the note that it comes to. */
static void go_to(GwSoundCanvas *canvas, int pulse, bool extends)
{
    GwSoundSession *session = canvas->session;
    pulse = MAX(pulse, 0);
    if (!extends)
        canvas->selection_anchor = GW_NONE;
    else if (canvas->selection_anchor == GW_NONE)
        canvas->selection_anchor = session->cursor;

    if (extends)
        select_span(canvas, MIN(pulse, canvas->selection_anchor),
                    MAX(pulse, canvas->selection_anchor));
    else if (canvas->shows_effect)
        gw_score_select_all(score_of(canvas), false);
    else
        select_span(canvas, pulse, pulse + 1);
    gw_sound_session_set_cursor(session, pulse);
    if (!extends)
        announce_place(canvas);
}

/* The next line of the grid, or a note's start if that comes sooner. */
static int next_stop(GwSoundCanvas *canvas, int direction)
{
    GwSoundSession *session = canvas->session;
    const GwScore *score = score_of(canvas);
    int cursor = session->cursor;
    int stop = direction > 0
                   ? gw_sound_session_step(session, gw_sound_session_snap_down(session, cursor), 1)
                   : gw_sound_session_snap_down(session, cursor - 1);
    for (guint i = 0; i < score->notes[session->voice]->len && !canvas->shows_effect; i++) {
        int start = gw_score_get_note(score, session->voice, i)->start;
        if (start > MIN(cursor, stop) && start < MAX(cursor, stop))
            stop = start;
    }
    return stop;
}

static void erase_backwards(GwSoundCanvas *canvas)
{
    GwSoundSession *session = canvas->session;
    GwScore *score = score_of(canvas);
    GwNote *note = canvas->shows_effect
                       ? NULL
                       : gw_score_find_note(score, session->voice, session->cursor - 1);
    int place = note ? note->start : MAX(0, next_stop(canvas, -1));
    if (note) {
        select_span(canvas, place, place + 1);
        gw_score_delete_selection(score);
    } else if (canvas->shows_effect) {
        g_autoptr(GwTimeline) drawing = gw_score_render_notes(score);
        int tick = gw_score_pulse_to_tick(score, place);
        gw_timeline_draw_level(drawing, session->voice, tick, 0);
        gw_score_take_drawing(score, drawing, session->voice, tick, tick + 1);
    }
    gw_sound_session_commit(session, NULL);
    gw_sound_session_set_cursor(session, place);
}

static void escape(GwSoundCanvas *canvas)
{
    if (canvas->drag.move) {
        gw_sound_canvas_drop_drag(canvas);
        gw_asset_cancel(GW_ASSET(canvas->session->sound));
    }
    gw_playback_stop(canvas->session->playback);
    gw_score_select_all(score_of(canvas), false);
    gw_sound_session_decline_bass(canvas->session);
}

/* The notebook around the editor would take these arrows before the window's shortcuts. */
static bool press_arrow(GwSoundCanvas *canvas, GdkEventKey *event, GdkModifierType modifiers)
{
    if ((modifiers & ~GDK_SHIFT_MASK) == 0) {
        gw_sound_transpose(canvas->session,
                           (event->keyval == GDK_KEY_Up ? 1 : -1) * (modifiers ? 12 : 1));
        return true;
    }
    return gtk_window_activate_key(GTK_WINDOW(gtk_widget_get_toplevel(GTK_WIDGET(canvas))), event);
}

static bool move_cursor(GwSoundCanvas *canvas, guint key, bool extends)
{
    int bar = score_of(canvas)->beats_per_bar * GW_PULSES_PER_BEAT,
        cursor = canvas->session->cursor;
    if (key == GDK_KEY_Left || key == GDK_KEY_Right)
        go_to(canvas, next_stop(canvas, key == GDK_KEY_Left ? -1 : 1), extends);
    else if (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down)
        go_to(canvas, (key == GDK_KEY_Page_Up ? cursor - 1 : cursor + bar) / bar * bar, extends);
    else if (key == GDK_KEY_Home || key == GDK_KEY_End)
        go_to(canvas, key == GDK_KEY_Home ? 0 : gw_score_get_length(score_of(canvas)), extends);
    else
        return false;
    return true;
}

static gboolean on_key_press(GwSoundCanvas *canvas, GdkEventKey *event)
{
    GdkModifierType modifiers = event->state & gtk_accelerator_get_default_mod_mask();
    guint key = event->keyval;
    if (key == GDK_KEY_Escape) {
        escape(canvas);
        return GDK_EVENT_STOP;
    }
    if (canvas->drag.move)
        return GDK_EVENT_STOP;
    if ((modifiers & ~GDK_SHIFT_MASK) == 0 && move_cursor(canvas, key, modifiers))
        return GDK_EVENT_STOP;
    if (key >= GDK_KEY_Left && key <= GDK_KEY_Down)
        return press_arrow(canvas, event, modifiers);
    if (modifiers)
        return GDK_EVENT_PROPAGATE;

    if (key == GDK_KEY_BackSpace)
        erase_backwards(canvas);
    else if (key == GDK_KEY_Return && canvas->session->bass_offer)
        gw_sound_session_accept_bass(canvas->session);
    else
        return play_piano(canvas, event->hardware_keycode);
    return GDK_EVENT_STOP;
}

static gboolean on_key_release(GwSoundCanvas *canvas)
{
    canvas->held_keycode = 0;
    return GDK_EVENT_PROPAGATE;
}

static gboolean on_focus_change(GwSoundCanvas *canvas)
{
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
    return on_key_release(canvas);
}

void gw_sound_canvas_init_keys(GwSoundCanvas *canvas)
{
    g_signal_connect(canvas, "key-press-event", G_CALLBACK(on_key_press), NULL);
    g_signal_connect(canvas, "key-release-event", G_CALLBACK(on_key_release), NULL);
    g_signal_connect(canvas, "notify::has-focus", G_CALLBACK(on_focus_change), NULL);
}
