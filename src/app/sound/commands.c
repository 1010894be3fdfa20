#include "app/sound/commands.h"

#include <glib/gi18n.h>

static bool has_selection(GwSoundSession *session)
{
    return gw_score_measure_selection(gw_sound_session_score(session), NULL, NULL) > 0;
}

static bool acts_on_tick(GwSoundSession *session)
{
    return gw_sound_session_score(session)->is_effect && !has_selection(session);
}

static bool require_selection(GwSoundSession *session)
{
    if (!has_selection(session))
        gw_sound_session_say(session, _("No notes are selected."));
    return has_selection(session);
}

static void transpose_tick(GwTimeline *drawing, int voice, int tick, int semitones)
{
    const GwTms9919 *chip = &gw_timeline_get(drawing, tick)->chip;
    if (voice == GW_NOISE &&
        (chip->noise & GW_TMS9919_NOISE_RATE_MASK) != GW_TMS9919_NOISE_FROM_TONE) {
        int rate = (chip->noise & GW_TMS9919_NOISE_RATE_MASK) + (semitones > 0 ? -1 : 1);
        gw_timeline_draw_noise(drawing, tick,
                               (chip->noise & GW_TMS9919_NOISE_WHITE) | CLAMP(rate, 0, 2));
        return;
    }
    int old = gw_tms9919_period_count(chip->tone[MIN(voice, 2)]);
    int period = gw_pitch_to_period(gw_pitch_from_period(old, 0) + semitones * GW_SEMITONE, 0);
    if (period == old)
        period = MAX(1, old + (semitones > 0 ? -1 : 1));
    gw_timeline_draw_period(drawing, voice, tick, period);
}

static void change_tick(GwSoundSession *session, int semitones, int volume_steps)
{
    GwScore *score = gw_sound_session_score(session);
    g_autoptr(GwTimeline) drawing = gw_score_render_notes(score);
    int voice = session->voice;
    int tick =
        MIN(gw_score_pulse_to_tick(score, session->cursor), GW_MAX_MINUTES * 60 * score->rate - 1);
    int level = tick < gw_timeline_get_length(drawing)
                    ? gw_sound_tick_get_level(gw_timeline_get(drawing, tick), voice)
                    : 0;
    if (level == 0 && volume_steps >= 0)
        level = session->pen.volume;
    else
        level = CLAMP(level + volume_steps, 0, GW_MAX_VOLUME);
    gw_timeline_draw_level(drawing, voice, tick, level);
    if (semitones != 0)
        transpose_tick(drawing, voice, tick, semitones);
    gw_score_take_drawing(score, drawing, voice, tick, tick + 1);
    gw_sound_session_commit(session, NULL);

    GwTms9919 chip = gw_timeline_get(drawing, tick)->chip;
    GwNote heard = gw_note_make(0, 1, gw_pitch_from_period(chip.tone[MIN(voice, 2)], voice));
    heard.volume = level;
    heard.noise = chip.noise;
    heard.tuned = (chip.noise & GW_TMS9919_NOISE_RATE_MASK) == GW_TMS9919_NOISE_FROM_TONE;
    gw_sound_session_audition(session, voice, &heard);
}

void gw_sound_transpose(GwSoundSession *session, int semitones)
{
    int rows = ABS(semitones) == 1 ? -semitones : 0;
    if (acts_on_tick(session))
        change_tick(session, semitones, 0);
    else if (require_selection(session))
        gw_sound_session_move(session, 0, semitones * GW_SEMITONE, rows);
}

static void add_volume(GwNote *note, int voice G_GNUC_UNUSED, void *steps)
{
    note->volume = CLAMP(note->volume + *(int *)steps, 0, GW_MAX_VOLUME);
}

void gw_sound_change_volume(GwSoundSession *session, int steps)
{
    if (acts_on_tick(session)) {
        change_tick(session, 0, steps);
    } else if (require_selection(session)) {
        gw_score_for_selected(gw_sound_session_score(session), add_volume, &steps);
        gw_sound_session_commit(session, NULL);
        gw_sound_session_audition_selection(session);
    }
}

void gw_sound_shift(GwSoundSession *session, int steps)
{
    int start;
    if (!require_selection(session))
        return;
    gw_score_measure_selection(gw_sound_session_score(session), &start, NULL);
    session->cursor = MAX(0, gw_sound_session_step(session, start, steps));
    gw_sound_session_move(session, session->cursor - start, 0, 0);
}

void gw_sound_lengthen(GwSoundSession *session, int steps)
{
    if (!require_selection(session))
        return;
    GwScore *score = gw_sound_session_score(session);
    int step = gw_sound_session_step(session, 0, 1), start, end, voice;
    gw_score_measure_selection(score, &start, &end);
    GwScoreEdit result = gw_score_resize_selection(score, 0, steps * step, step);
    const GwNote *first = gw_score_get_first_selected(score, &voice);
    session->pen.length = first->length;
    if (session->cursor == end) /* so that typing goes on after the note */
        gw_score_measure_selection(score, NULL, &session->cursor);
    gw_sound_session_conclude(session, result);
}

void gw_sound_snap_to_grid(GwSoundSession *session)
{
    if (require_selection(session))
        gw_sound_session_conclude(session,
                                  gw_score_snap_selection(gw_sound_session_score(session),
                                                          gw_sound_session_step(session, 0, 1)));
}

void gw_sound_move_to_voice(GwSoundSession *session, int voice)
{
    if (!require_selection(session))
        return;
    GwScoreEdit result = gw_score_move_selection_to_voice(gw_sound_session_score(session), voice);
    if (result == GW_SCORE_EDIT_DONE)
        session->voice = voice;
    gw_sound_session_conclude(session, result);
}

static void paste_at(GwSoundSession *session, const GwScore *clip, int pulse, int voice)
{
    GwScore *score = gw_sound_session_score(session);
    int end;
    if (!gw_sound_session_conclude(session, gw_score_paste(score, clip, pulse, voice)))
        return;
    gw_score_measure_selection(score, NULL, &end);
    session->cursor = end;
    gw_sound_session_refresh(session);
    g_signal_emit_by_name(session, "reveal");
}

/* The copy follows after a whole number of the grid's steps, so that it stays in time. */
void gw_sound_duplicate(GwSoundSession *session)
{
    if (!require_selection(session))
        return;
    const GwScore *score = gw_sound_session_score(session);
    g_autoptr(GwScore) clip = gw_score_copy_selection(score);
    int start, end, voice;
    gw_score_measure_selection(score, &start, &end);
    gw_score_get_first_selected(score, &voice);
    int span =
        gw_sound_session_step(session, gw_sound_session_snap_down(session, end - start - 1), 1);
    paste_at(session, clip, start + span, voice);
}

void gw_sound_delete(GwSoundSession *session)
{
    if (acts_on_tick(session)) {
        change_tick(session, 0, -GW_MAX_VOLUME);
    } else if (require_selection(session)) {
        gw_score_delete_selection(gw_sound_session_score(session));
        gw_sound_session_commit(session, NULL);
    }
}

void gw_sound_insert_bars(GwSoundSession *session, int count)
{
    GwScore *score = gw_sound_session_score(session);
    int length = count * score->beats_per_bar * GW_PULSES_PER_BEAT;
    gw_sound_session_conclude(session, gw_score_insert_time(score, session->cursor, length));
}

char *gw_sound_copy(GwSoundSession *session)
{
    if (!require_selection(session))
        return NULL;
    g_autoptr(GwScore) clip = gw_score_copy_selection(gw_sound_session_score(session));
    return gw_score_to_text(clip);
}

void gw_sound_paste(GwSoundSession *session, const char *text)
{
    g_autoptr(GwScore) clip = text ? gw_score_from_text("clipboard", text, NULL) : NULL;
    if (clip && gw_score_count_notes(clip) > 0)
        paste_at(session, clip, session->cursor, session->voice);
    else
        gw_sound_session_say(session, _("The clipboard holds no notes."));
}
