/* From registers back to notes. Where a note begins is a matter of taste; whatever happens within
 * it goes into curves of its own, so the sound is the same either way. */
#include "assets/sound/timeline.h"

#include <math.h>

#define NOISE GW_TMS9919_NOISE_VOICE
#define NEW_NOTE_CENTS 70 /* more than a vibrato, less than a semitone */
#define NEW_NOTE_TICKS 3  /* a pitch held for less is part of a slide or an arpeggio */
#define EFFECT_SECONDS 4
#define LONGEST_CYCLE 32 /* ticks of a vibrato or an arpeggio */
#define SHORTEST_SIXTEENTH 3
#define LONGEST_SIXTEENTH 10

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

/* Where the values begin to repeat with that cycle, for good. */
static int find_repeat(const int *values, int count, int cycle)
{
    int start = count - cycle;
    while (start > 0 && values[start - 1] == values[start - 1 + cycle])
        start--;
    return start;
}

/* A constant tail is left out, and so is a constant curve. One that goes round three times loops.
 */
static int add_curve(GwScore *score, GwEnvelopeKind kind, const int *values, int count)
{
    int kept = find_repeat(values, count, 1) + 1, loop = GW_NONE;
    for (int cycle = 2; cycle <= MIN(LONGEST_CYCLE, count / 3); cycle++) {
        int start = find_repeat(values, count, cycle);
        if (start + 3 * cycle <= count && start + cycle < kept) {
            kept = start + cycle;
            loop = start;
        }
    }
    return kept == 1 ? GW_NONE : gw_score_add_envelope(score, NULL, kind, values, kept, loop);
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

static void transcribe_all(GwScore *score, const GwTimeline *timeline)
{
    g_ptr_array_set_size(score->envelopes, 0);
    if (!score->is_effect)
        gw_score_add_stock_envelopes(score);
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
        g_array_set_size(score->notes[voice], 0);
        gw_score_transcribe_part(score, timeline, voice, 0, gw_timeline_get_length(timeline));
    }
}

/* The longest step that three in four notes begin on, or GW_NONE. */
static int guess_sixteenth(const GwScore *score)
{
    for (int step = LONGEST_SIXTEENTH; step >= SHORTEST_SIXTEENTH; step--) {
        guint on_grid = 0;
        for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
            for (guint i = 0; i < score->notes[voice]->len; i++)
                on_grid += start_tick(score, voice, i) % step == 0;
        }
        if (4 * on_grid > 3 * gw_score_count_notes(score))
            return step;
    }
    return GW_NONE;
}

GwScore *gw_score_transcribe(const GwTimeline *timeline)
{
    int length = gw_timeline_get_length(timeline);
    GwScore *score = gw_score_new();
    score->rate = timeline->rate;
    score->tempo = timeline->rate == 50 ? 125 : 120; /* a whole number of pulses to a tick */
    score->exclusive = timeline->exclusive;
    score->is_effect = length <= EFFECT_SECONDS * timeline->rate;
    transcribe_all(score, timeline);

    int sixteenth = score->is_effect ? GW_NONE : guess_sixteenth(score);
    if (sixteenth != GW_NONE) {
        score->tempo = round(100 * 60.0 * score->rate / (4 * sixteenth)) / 100;
        transcribe_all(score, timeline);
    }
    if (timeline->loop != GW_NONE)
        score->loop = gw_score_tick_to_pulse(score, timeline->loop);
    int end = gw_score_tick_to_pulse(score, length);
    if (score->loop != GW_NONE || gw_score_get_length(score) != end)
        score->end = end;
    return score;
}
