/* Drawing, moving, resizing and erasing notes with the pointer. */
#include "app/sound/canvas-private.h"

#include <glib/gi18n.h>
#include <math.h>

#define HANDLE_WIDTH 5

typedef enum {
    PART_BODY,
    PART_START,
    PART_END,
} Part;

typedef struct {
    GwNote *note;
    int voice;
    Part part;
} Hit;

static GwScore *score_of(GwSoundCanvas *canvas)
{
    return gw_sound_session_score(canvas->session);
}

static int key_at(GwSoundCanvas *canvas, double y)
{
    int key = (int)ceil(gw_sound_canvas_key_at(canvas, y) - 0.5);
    return CLAMP(key, GW_ROLL_BOTTOM_KEY, GW_ROLL_TOP_KEY);
}

static int pulse_at(GwSoundCanvas *canvas, double x)
{
    return (int)fmax(0, gw_sound_canvas_pulse_at(canvas, x));
}

static Hit hit_voice(GwSoundCanvas *canvas, int voice, double x, double y)
{
    const GwScore *score = score_of(canvas);
    for (guint i = gw_score_seek(score, voice, pulse_at(canvas, x - 2));
         i < score->notes[voice]->len; i++) {
        GwNote *note = gw_score_get_note(score, voice, i);
        cairo_rectangle_t box;
        GwLane lane = gw_sound_canvas_get_note_box(canvas, note, voice, &box);
        if (box.x > x)
            break;
        if (lane != gw_sound_canvas_lane_at(canvas, y) || y < box.y || y >= box.y + box.height ||
            x >= box.x + box.width)
            continue;
        double handle = fmin(HANDLE_WIDTH, box.width / 4);
        return (Hit){note, voice,
                     x >= box.x + box.width - handle ? PART_END
                     : x < box.x + handle            ? PART_START
                                                     : PART_BODY};
    }
    return (Hit){0};
}

/* The current voice lies on top. */
static Hit hit_test(GwSoundCanvas *canvas, double x, double y)
{
    Hit hit = {0};
    for (int n = 0; n < GW_TMS9919_VOICES && !hit.note && x >= GW_GUTTER_WIDTH; n++)
        hit = hit_voice(canvas, (canvas->session->voice + n) % GW_TMS9919_VOICES, x, y);
    return hit;
}

/* How far the drag takes a time, so that it lands on the grid; with Alt, on a tick. */
static int drag_distance(GwSoundCanvas *canvas, const GwSoundDrag *drag, int from)
{
    double x, y;
    gw_sound_canvas_get_drag_start(canvas, &x, &y);
    int pulses = (int)lround((drag->x - x) / canvas->scale);
    const GwScore *score = score_of(canvas);
    if (drag->modifiers & GDK_MOD1_MASK)
        return gw_score_tick_to_pulse(score, gw_score_pulse_to_tick(score, from + pulses)) - from;
    if (gw_sound_session_snap(canvas->session, pulses) == 0)
        return 0;
    return gw_sound_session_snap(canvas->session, from + pulses) - from;
}

static int shortest_note(GwSoundCanvas *canvas, const GwSoundDrag *drag)
{
    int tick = (int)ceil(gw_score_get_pulses_per_tick(score_of(canvas)));
    return drag->modifiers & GDK_MOD1_MASK ? tick : MAX(tick, canvas->session->snap);
}

static void resize(GwSoundCanvas *canvas, GwSoundDrag *drag, int start_by, int end_by)
{
    if (!drag->has_moved || start_by + end_by == drag->pulses)
        return;
    drag->pulses = start_by + end_by;
    gw_score_resize_selection(gw_sound_canvas_restart_drag(canvas), start_by, end_by,
                              shortest_note(canvas, drag));
    int voice;
    const GwNote *note = gw_score_get_first_selected(score_of(canvas), &voice);
    if (note)
        canvas->session->pen.length = note->length;
    gw_sound_session_touch(canvas->session);
}

static void move_start(GwSoundCanvas *canvas, GwSoundDrag *drag)
{
    resize(canvas, drag, drag_distance(canvas, drag, drag->note.start), 0);
}

static void move_end(GwSoundCanvas *canvas, GwSoundDrag *drag)
{
    resize(canvas, drag, 0, drag_distance(canvas, drag, gw_note_get_end(&drag->note)));
}

/* A new note reaches to the end of the grid's cell under the pointer. */
static void stretch_new_note(GwSoundCanvas *canvas, GwSoundDrag *drag)
{
    GwSoundSession *session = canvas->session;
    int cell = gw_sound_session_snap_down(session, pulse_at(canvas, drag->x));
    resize(canvas, drag, 0, gw_sound_session_step(session, cell, 1) - gw_note_get_end(&drag->note));
}

static void move_notes(GwSoundCanvas *canvas, GwSoundDrag *drag)
{
    double x, y;
    int start;
    gw_sound_canvas_get_drag_start(canvas, &x, &y);
    gw_score_measure_selection(drag->before, &start, NULL);
    int pulses = MAX(drag_distance(canvas, drag, drag->note.start), -start);
    int keys = drag->lane == GW_LANE_PITCH ? key_at(canvas, drag->y) - key_at(canvas, y) : 0;
    int rows = drag->lane == GW_LANE_NOISE
                   ? gw_sound_canvas_noise_at(canvas, drag->y) - gw_sound_canvas_noise_at(canvas, y)
                   : 0;
    bool sounds_different = keys != drag->keys || rows != drag->rows;
    if (!drag->has_moved || (pulses == drag->pulses && !sounds_different))
        return;
    drag->pulses = pulses;
    drag->keys = keys;
    drag->rows = rows;

    GwScoreEdit result = gw_score_move_selection(gw_sound_canvas_restart_drag(canvas), pulses,
                                                 keys * GW_SEMITONE, rows, false);
    drag->is_too_low = result == GW_SCORE_EDIT_TOO_LOW;
    gw_sound_session_touch(canvas->session);
    if (drag->is_too_low)
        gw_sound_session_say(canvas->session, _("A tone cannot go below 110 Hz."));
    else if (sounds_different)
        gw_sound_session_audition_selection(canvas->session);
}

static void finish_move(GwSoundCanvas *canvas, GwSoundDrag *drag)
{
    GwSoundSession *session = canvas->session;
    if (drag->is_too_low) {
        gw_sound_session_offer_move(session, drag->before, drag->pulses, drag->keys * GW_SEMITONE,
                                    drag->rows);
    } else if (!drag->has_moved) {
        gw_score_select_all(score_of(canvas), false);
        gw_score_find_note(score_of(canvas), session->voice, drag->note.start)->selected = true;
        gw_sound_session_refresh(session);
    }
}

static void erase(GwSoundCanvas *canvas, GwSoundDrag *drag)
{
    int steps = (int)(hypot(drag->x - drag->last_x, drag->y - drag->last_y) / 2) + 1;
    for (int step = 1; step <= steps; step++) {
        Hit hit = hit_test(canvas, drag->last_x + (drag->x - drag->last_x) * step / steps,
                           drag->last_y + (drag->y - drag->last_y) * step / steps);
        if (!hit.note)
            continue;
        gw_score_select_all(score_of(canvas), false);
        hit.note->selected = true;
        gw_score_delete_selection(score_of(canvas));
        gw_sound_session_touch(canvas->session);
    }
}

/* Sets the current voice's notes that the pointer passes, along a straight line. */
static void paint_volume(GwSoundCanvas *canvas, GwSoundDrag *drag)
{
    GwSoundSession *session = canvas->session;
    const GwScore *score = score_of(canvas);
    double left = fmin(drag->x, drag->last_x), right = fmax(drag->x, drag->last_x);
    for (guint i = gw_score_seek(score, session->voice, pulse_at(canvas, left));
         i < score->notes[session->voice]->len; i++) {
        GwNote *note = gw_score_get_note(score, session->voice, i);
        if (note->start > pulse_at(canvas, right))
            break;
        double x = gw_sound_canvas_pulse_x(canvas, note->start + note->length / 2.0);
        double share =
            right > left ? (CLAMP(x, left, right) - drag->last_x) / (drag->x - drag->last_x) : 1;
        if (note == gw_score_find_note(score, session->voice, pulse_at(canvas, drag->x)))
            share = 1;
        int level =
            gw_sound_canvas_level_at(canvas, drag->last_y + (drag->y - drag->last_y) * share);
        if (note->volume == level)
            continue;
        note->volume = level;
        gw_sound_session_audition(session, session->voice, note);
        gw_sound_session_touch(session);
    }
}

static GwNote note_for_place(GwSoundCanvas *canvas, const GwSoundDrag *drag, int *voice)
{
    GwSoundSession *session = canvas->session;
    int start = gw_sound_session_snap_down(session, pulse_at(canvas, drag->x));
    *voice = drag->lane == GW_LANE_NOISE ? GW_NOISE : session->voice;
    return drag->lane == GW_LANE_NOISE
               ? gw_sound_session_make_noise(session, start,
                                             gw_sound_canvas_noise_at(canvas, drag->y))
               : gw_sound_session_make_note(session, *voice, start, key_at(canvas, drag->y));
}

static void play_gutter(GwSoundCanvas *canvas, GwSoundDrag *drag)
{
    int voice;
    GwNote note = note_for_place(canvas, drag, &voice);
    if (drag->note.length > 0 && note.pitch == drag->note.pitch && note.noise == drag->note.noise)
        return;
    drag->note = note;
    if (drag->lane == GW_LANE_PITCH && !gw_pitch_is_playable(note.pitch, voice)) {
        note = gw_note_as_bass(note);
        voice = GW_NOISE;
    }
    gw_sound_session_audition(canvas->session, voice, &note);
}

static void press_note(GwSoundCanvas *canvas, GwSoundDrag *drag, Hit hit)
{
    GwSoundSession *session = canvas->session;
    session->voice = hit.voice;
    if (drag->modifiers & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) {
        hit.note->selected = !hit.note->selected;
        gw_sound_session_refresh(session);
        return;
    }
    if (!hit.note->selected)
        gw_score_select_all(score_of(canvas), false);
    hit.note->selected = true;
    drag->note = *hit.note;
    drag->before = gw_score_copy(score_of(canvas));
    drag->move = hit.part == PART_START ? move_start : hit.part == PART_END ? move_end : move_notes;
    drag->finish = hit.part == PART_BODY ? finish_move : NULL;
    gw_sound_session_pick_up(session, hit.note);
    gw_sound_session_audition(session, hit.voice, hit.note);
    gw_sound_session_refresh(session);
}

static void draw_note(GwSoundCanvas *canvas, GwSoundDrag *drag)
{
    GwSoundSession *session = canvas->session;
    int voice;
    drag->note = note_for_place(canvas, drag, &voice);

    /* A click fills the gap that it is in, rather than eat into the next note. */
    const GwScore *score = score_of(canvas);
    guint next = gw_score_seek(score, voice, drag->note.start);
    int pen_length = session->pen.length;
    if (next < score->notes[voice]->len &&
        gw_score_get_note(score, voice, next)->start > pulse_at(canvas, drag->x))
        drag->note.length =
            MIN(pen_length, gw_score_get_note(score, voice, next)->start - drag->note.start);

    if (!gw_sound_session_enter(session, voice, &drag->note))
        return;
    session->pen.length = pen_length;
    drag->before = gw_score_copy(score_of(canvas));
    drag->move = stretch_new_note;
}

void gw_roll_press(GwSoundCanvas *canvas, GwSoundDrag *drag)
{
    Hit hit = hit_test(canvas, drag->x, drag->y);
    if (drag->x < GW_GUTTER_WIDTH)
        drag->move = drag->lane == GW_LANE_VOLUME ? NULL : play_gutter;
    else if (drag->button == GDK_BUTTON_SECONDARY)
        drag->move = erase;
    else if (hit.note)
        press_note(canvas, drag, hit);
    else if (drag->modifiers & (GDK_SHIFT_MASK | GDK_CONTROL_MASK))
        gw_sound_canvas_begin_band(canvas, drag);
    else if (drag->lane == GW_LANE_VOLUME)
        drag->move = paint_volume;
    else
        draw_note(canvas, drag);
}

const char *gw_roll_hover(GwSoundCanvas *canvas, double x, double y)
{
    Hit hit = hit_test(canvas, x, y);
    GwLane lane = gw_sound_canvas_lane_at(canvas, y);
    g_autofree char *text = NULL;
    if (hit.note && hit.voice == GW_NOISE &&
        gw_score_noise_is_overruled(score_of(canvas), hit.note))
        text = g_strdup(_("Bass needs voice 3 to be silent, or it takes that voice's pitch."));
    else if (hit.note)
        text = gw_sound_describe_note(hit.note, hit.voice);
    else if (lane == GW_LANE_PITCH)
        text = gw_sound_describe_pitch(key_at(canvas, y) * GW_SEMITONE, canvas->session->voice);
    else if (lane == GW_LANE_NOISE)
        text = g_strdup(
            gw_sound_get_noise_name(gw_noise_from_row(gw_sound_canvas_noise_at(canvas, y))));
    else
        text = g_strdup_printf(_("Volume %d"), gw_sound_canvas_level_at(canvas, y));
    gw_sound_session_say(canvas->session, text);
    return !hit.note ? NULL : hit.part == PART_BODY ? "move" : "col-resize";
}
