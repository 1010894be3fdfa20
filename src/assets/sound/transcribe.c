/* From registers back to notes. Where a note begins is a matter of taste; whatever happens within
 * it goes into curves of its own, so the sound is the same either way. */
#include "assets/sound/timeline.h"

#define NOISE GW_TMS9919_NOISE_VOICE
#define NEW_NOTE_CENTS 70 /* more than a vibrato, less than a semitone */
#define NEW_NOTE_TICKS 3  /* a pitch held for less is part of a slide or an arpeggio */
#define EFFECT_SECONDS 4

typedef struct {
    GwScore *score;
    const GwTimeline *timeline;
    int voice;
    int end;
} Part;

static const GwSoundTick *at(const Part *part, int tick)
{
    return gw_timeline_get(part->timeline, tick);
}

static int level_at(const Part *part, int tick)
{
    return gw_sound_tick_get_level(at(part, tick), part->voice);
}

static int period_at(const Part *part, int tick)
{
    return at(part, tick)->chip.tone[MIN(part->voice, 2)];
}

static int pitch_at(const Part *part, int tick)
{
    return gw_pitch_from_period(period_at(part, tick), part->voice);
}

static bool tunes_noise_at(const Part *part, int tick)
{
    return gw_sound_tick_get_level(at(part, tick), 2) == 0 &&
           gw_sound_tick_needs_pitch(at(part, tick), 2);
}

static bool leaps_to_held_pitch(const Part *part, int tick)
{
    if (period_at(part, tick) == period_at(part, tick - 1) || tick + NEW_NOTE_TICKS > part->end)
        return false;
    if (part->voice == NOISE && !tunes_noise_at(part, tick))
        return false;
    int pitch = pitch_at(part, tick);
    for (int later = 1; later < NEW_NOTE_TICKS; later++) {
        if (ABS(pitch_at(part, tick + later) - pitch) >= NEW_NOTE_CENTS / 2)
            return false;
    }
    return ABS(pitch - pitch_at(part, tick - 1)) >= NEW_NOTE_CENTS;
}

static int find_note_end(const Part *part, int start)
{
    bool has_faded = false;
    int tick = start + 1;
    for (; tick < part->end && level_at(part, tick) > 0; tick++) {
        const GwSoundTick *now = at(part, tick);
        if (part->voice == NOISE && (now->restarts_noise || now->chip.noise != now[-1].chip.noise))
            break;
        int rise = level_at(part, tick) - level_at(part, tick - 1);
        if ((has_faded && rise > 1) || leaps_to_held_pitch(part, tick))
            break;
        has_faded |= rise < 0;
    }
    return tick;
}

/* A curve holds its last value, so a constant tail is left out, and a constant curve altogether. */
static int add_curve(GwScore *score, GwEnvelopeKind kind, const int *values, int count)
{
    while (count > 1 && values[count - 1] == values[count - 2])
        count--;
    return count == 1 ? GW_NONE : gw_score_add_envelope(score, NULL, kind, values, count, GW_NONE);
}

static GwNote make_note(const Part *part, int start, int end)
{
    int pulse = gw_score_tick_to_pulse(part->score, start);
    GwNote note = gw_note_make(pulse, gw_score_tick_to_pulse(part->score, end) - pulse, 0);
    g_autofree int *values = g_new(int, end - start);

    note.volume = 0;
    for (int tick = start; tick < end; tick++)
        note.volume = MAX(note.volume, level_at(part, tick));
    for (int tick = start; tick < end; tick++)
        values[tick - start] = level_at(part, tick) + GW_MAX_VOLUME - note.volume;
    note.envelope[GW_ENVELOPE_VOLUME] =
        add_curve(part->score, GW_ENVELOPE_VOLUME, values, end - start);

    if (part->voice == NOISE) {
        note.noise = at(part, start)->chip.noise;
        note.restart = at(part, start)->restarts_noise;
        for (int tick = start; tick < end; tick++)
            note.tuned |= tunes_noise_at(part, tick);
    }
    if (gw_note_has_pitch(&note, part->voice)) {
        note.pitch = pitch_at(part, start);
        for (int tick = start; tick < end; tick++)
            values[tick - start] = pitch_at(part, tick) - note.pitch;
        note.envelope[GW_ENVELOPE_PITCH] =
            add_curve(part->score, GW_ENVELOPE_PITCH, values, end - start);
    }
    return note;
}

static int start_tick(const GwScore *score, int voice, guint index)
{
    return gw_score_pulse_to_tick(score, gw_score_get_note(score, voice, index)->start);
}

/* The neighbours may reach into the first and last tick by less than half of one. */
static void fit_between(GwNote *note, const GArray *notes, guint index)
{
    int end = gw_note_get_end(note);
    if (index > 0)
        note->start = MAX(note->start, gw_note_get_end(&g_array_index(notes, GwNote, index - 1)));
    if (index < notes->len)
        end = MIN(end, g_array_index(notes, GwNote, index).start);
    note->length = end - note->start;
}

void gw_score_transcribe_part(GwScore *score, const GwTimeline *timeline, int voice, int first,
                              int end)
{
    GArray *notes = score->notes[voice];
    guint index = 0;
    while (index < notes->len && start_tick(score, voice, index) < first)
        index++;
    guint after = index;
    while (after < notes->len && start_tick(score, voice, after) < end)
        after++;
    g_array_remove_range(notes, index, after - index);

    Part part = {score, timeline, voice, MIN(end, gw_timeline_get_length(timeline))};
    for (int tick = first; tick < part.end;) {
        if (level_at(&part, tick) == 0) {
            tick++;
            continue;
        }
        int note_end = find_note_end(&part, tick);
        GwNote note = make_note(&part, tick, note_end);
        fit_between(&note, notes, index);
        g_array_insert_val(notes, index++, note);
        tick = note_end;
    }
}

GwScore *gw_score_transcribe(const GwTimeline *timeline)
{
    int length = gw_timeline_get_length(timeline);
    GwScore *score = gw_score_new();
    score->rate = timeline->rate;
    score->tempo = timeline->rate == 50 ? 125 : 120; /* a whole number of pulses to a tick */
    score->exclusive = timeline->exclusive;
    score->is_effect = length <= EFFECT_SECONDS * timeline->rate;
    if (timeline->loop != GW_NONE)
        score->loop = gw_score_tick_to_pulse(score, timeline->loop);

    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++)
        gw_score_transcribe_part(score, timeline, voice, 0, length);
    int end = gw_score_tick_to_pulse(score, length);
    if (score->loop != GW_NONE || gw_score_get_length(score) != end)
        score->end = end;
    return score;
}
