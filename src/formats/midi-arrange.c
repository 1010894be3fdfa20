/* Fits any number of MIDI notes into the chip's voices, one moment after another. */
#include "formats/midi.h"

#include "assets/sound/edit.h"

#include <glib/gi18n.h>
#include <math.h>

#define NOISE GW_TMS9919_NOISE_VOICE
#define HIGHEST_KEY 108   /* above C8 the chip is a quarter tone out and more */
#define QUIETEST_VOLUME 5 /* so that no note vanishes */
#define CHORD_TICKS 2     /* notes that start this close are struck together */
#define LEGATO_TICKS 3    /* an overlap this short is only sloppy playing */
#define DRUM_TICKS 6

typedef struct {
    int start, end; /* pulses */
    int key;
    int volume;
    guint track;
} Candidate;

typedef struct {
    guint left_out;
    guint cut_short;
    guint transposed;
    int first_loss; /* pulse */
} Losses;

typedef struct {
    GwScore *score;
    Losses *losses; /* for each track */
    int tones;      /* how many voices can play them */
    Candidate last[GW_TMS9919_VOICES];
} Arranger;

static int ticks(const Arranger *arranger, int count)
{
    return gw_score_tick_to_pulse(arranger->score, count);
}

static void leave_out(Arranger *arranger, const Candidate *candidate)
{
    Losses *losses = &arranger->losses[candidate->track];
    if (losses->left_out++ == 0 || candidate->start < losses->first_loss)
        losses->first_loss = candidate->start;
}

static bool is_free(const Arranger *arranger, int voice, int pulse)
{
    const Candidate *last = &arranger->last[voice];
    return last->end <= pulse || (last->end <= pulse + ticks(arranger, LEGATO_TICKS) &&
                                  last->start < pulse - ticks(arranger, CHORD_TICKS));
}

static void play(Arranger *arranger, int voice, const Candidate *candidate, GwNote note)
{
    if (!is_free(arranger, voice, candidate->start))
        arranger->losses[arranger->last[voice].track].cut_short++;
    note.volume = candidate->volume;
    if (gw_score_put_note(arranger->score, voice, &note) == GW_SCORE_EDIT_DONE)
        arranger->last[voice] = *candidate;
    else
        leave_out(arranger, candidate);
}

static GwNote plain_note(const Candidate *candidate)
{
    return gw_note_make(candidate->start, candidate->end - candidate->start,
                        candidate->key * GW_SEMITONE);
}

/* A line stays on its voice: the same track counts most, then the nearest pitch. */
static int find_free_voice(const Arranger *arranger, const Candidate *candidate)
{
    int best = GW_NONE, best_distance = G_MAXINT;
    for (int voice = 0; voice < arranger->tones; voice++) {
        const Candidate *last = &arranger->last[voice];
        int distance = last->end == 0 ? 100
                                      : ABS(last->key - candidate->key) +
                                            (last->track == candidate->track ? 0 : 200);
        if (is_free(arranger, voice, candidate->start) && distance < best_distance) {
            best = voice;
            best_distance = distance;
        }
    }
    return best;
}

/* A new outer note takes the place of an inner one, and any note that of one mostly played. */
static int find_voice_to_take(const Arranger *arranger, const Candidate *candidate, int moment)
{
    int highest = candidate->key, lowest = candidate->key;
    for (int voice = 0; voice < arranger->tones; voice++) {
        highest = MAX(highest, arranger->last[voice].key);
        lowest = MIN(lowest, arranger->last[voice].key);
    }
    bool is_outer = candidate->key == highest || candidate->key == lowest;
    int best = GW_NONE;
    for (int voice = 0; voice < arranger->tones; voice++) {
        const Candidate *held = &arranger->last[voice];
        bool holds_outer = held->key == highest || held->key == lowest;
        bool is_mostly_played = moment - held->start >= MIN(held->end - moment, GW_PULSES_PER_BEAT);
        if (held->start >= moment || holds_outer || !(is_outer || is_mostly_played))
            continue;
        if (best == GW_NONE || held->start < arranger->last[best].start)
            best = voice;
    }
    return best;
}

static void arrange_tone(Arranger *arranger, Candidate candidate, int moment)
{
    int key = candidate.key;
    while (candidate.key < GW_LOWEST_TONE_KEY)
        candidate.key += 12;
    while (candidate.key > HIGHEST_KEY)
        candidate.key -= 12;

    int voice = GW_NONE;
    for (int other = 0; other < arranger->tones; other++) {
        const Candidate *held = &arranger->last[other];
        if (held->key != candidate.key || is_free(arranger, other, candidate.start))
            continue;
        if (held->start >= moment && held->end >= candidate.end)
            return; /* a unison: it is heard already */
        voice = other;
    }
    if (voice == GW_NONE)
        voice = find_free_voice(arranger, &candidate);
    if (voice == GW_NONE)
        voice = find_voice_to_take(arranger, &candidate, moment);
    if (voice == GW_NONE) {
        leave_out(arranger, &candidate);
        return;
    }
    arranger->losses[candidate.track].transposed += candidate.key != key;
    play(arranger, voice, &candidate, plain_note(&candidate));
}

static int compare_starts(gconstpointer a, gconstpointer b)
{
    return ((const Candidate *)a)->start - ((const Candidate *)b)->start;
}

static int compare_keys(const void *a, const void *b, void *unused G_GNUC_UNUSED)
{
    const Candidate *first = a, *second = b;
    return first->key != second->key ? second->key - first->key : second->end - first->end;
}

/* The top note, then the bottom one, then the rest from the top down. */
static void arrange_chord(Arranger *arranger, Candidate *chord, int count, bool noise_bass)
{
    int moment = chord[0].start;
    g_qsort_with_data(chord, count, sizeof *chord, compare_keys, NULL);
    const Candidate *bottom = &chord[count - 1];
    if (noise_bass && bottom->key < GW_LOWEST_TONE_KEY) {
        play(arranger, NOISE, bottom, gw_note_as_bass(plain_note(bottom)));
        count--;
    }
    for (int i = 0; i < count; i++)
        arrange_tone(arranger, chord[i == 0 ? 0 : i == 1 ? count - 1 : i - 1], moment);
}

/* By General MIDI's drum map. Of drums struck together, the lowest rate is played. */
static int drum_rate(int key)
{
    switch (key) {
    case 35:
    case 36:
    case 41:
    case 43:
    case 45:
        return 2; /* bass drums and low toms */
    case 37:
    case 38:
    case 39:
    case 40:
    case 47:
    case 48:
    case 50:
        return 1; /* snares, claps and high toms */
    default:
        return 0;
    }
}

static void arrange_drums(Arranger *arranger, Candidate *hits, int count)
{
    Candidate *best = hits;
    for (int i = 1; i < count; i++) {
        if (drum_rate(hits[i].key) > drum_rate(best->key))
            best = &hits[i];
    }
    for (int i = 0; i < count; i++) {
        if (&hits[i] != best)
            leave_out(arranger, &hits[i]);
    }
    int rate = drum_rate(best->key);
    GwNote note = gw_note_make(best->start, ticks(arranger, rate == 0 ? 2 : DRUM_TICKS), 0);
    note.noise = GW_TMS9919_NOISE_WHITE | rate;
    if (rate > 0)
        note.envelope[GW_ENVELOPE_VOLUME] =
            gw_score_find_envelope(arranger->score, "drum", GW_ENVELOPE_VOLUME);
    best->end = best->start; /* a drum that the next one ends is no loss */
    best->volume -= rate == 0 ? 3 : 0;
    play(arranger, NOISE, best, note);
}

static void arrange_all(Arranger *arranger, GArray *candidates, bool are_drums, bool noise_bass)
{
    g_array_sort(candidates, compare_starts);
    for (guint first = 0, end; first < candidates->len; first = end) {
        Candidate *chord = &g_array_index(candidates, Candidate, first);
        int limit = chord->start + ticks(arranger, CHORD_TICKS);
        end = first + 1;
        while (end < candidates->len && g_array_index(candidates, Candidate, end).start < limit)
            end++;
        if (!are_drums) {
            arrange_chord(arranger, chord, (int)(end - first), noise_bass);
        } else if (!noise_bass) {
            arrange_drums(arranger, chord, (int)(end - first));
        } else {
            for (guint i = 0; i < end - first; i++)
                leave_out(arranger, &chord[i]);
        }
    }
}

static const GwMidiTrack *chosen_track(const GwMidi *midi, const bool *chosen, guint index)
{
    return !chosen || chosen[index] ? g_ptr_array_index(midi->tracks, index) : NULL;
}

static double find_loudest(const GwMidi *midi, const bool *chosen)
{
    double loudest = -INFINITY;
    for (guint index = 0; index < midi->tracks->len; index++) {
        const GwMidiTrack *track = chosen_track(midi, chosen, index);
        for (guint i = 0; track && i < track->notes->len; i++)
            loudest = fmax(loudest, g_array_index(track->notes, GwMidiNote, i).loudness);
    }
    return loudest;
}

static void add_candidates(GArray *candidates, const GwMidiTrack *track, guint index,
                           const GwScore *score, double tempo, double loudest)
{
    double pulses_per_second = tempo * GW_PULSES_PER_BEAT / 60;
    int shortest = (int)ceil(gw_score_get_pulses_per_tick(score));
    for (guint i = 0; i < track->notes->len; i++) {
        const GwMidiNote *note = &g_array_index(track->notes, GwMidiNote, i);
        int start = (int)lround(note->start * pulses_per_second);
        int steps_down = (int)lround((loudest - note->loudness) / 2);
        Candidate candidate = {
            .start = start,
            .end = MAX((int)lround(note->end * pulses_per_second), start + shortest),
            .key = note->key,
            .volume = MAX(GW_MAX_VOLUME - steps_down, QUIETEST_VOLUME),
            .track = index,
        };
        g_array_append_val(candidates, candidate);
    }
}

static void report_track(const GwMidi *midi, guint index, const Losses *losses, GString *report)
{
    const GwMidiTrack *track = g_ptr_array_index(midi->tracks, index);
    if (!losses->left_out && !losses->cut_short && !losses->transposed && !track->has_bends)
        return;
    g_autofree char *name = gw_midi_describe_track(midi, index);
    g_string_append_printf(report, "%s:", name);
    if (losses->left_out) {
        g_string_append_c(report, ' ');
        g_string_append_printf(
            report,
            ngettext("%u note did not fit, in bar %d.",
                     "%u notes did not fit, the first in bar %d.", losses->left_out),
            losses->left_out, losses->first_loss / (midi->beats_per_bar * GW_PULSES_PER_BEAT) + 1);
    }
    if (losses->cut_short) {
        g_string_append_c(report, ' ');
        g_string_append_printf(
            report,
            ngettext("%u note was cut short.", "%u notes were cut short.", losses->cut_short),
            losses->cut_short);
    }
    if (losses->transposed) {
        g_string_append_c(report, ' ');
        g_string_append_printf(report,
                               ngettext("%u note was moved by octaves into the chip's range.",
                                        "%u notes were moved by octaves into the chip's range.",
                                        losses->transposed),
                               losses->transposed);
    }
    if (track->has_bends)
        g_string_append_printf(report, " %s", _("Pitch bends were left out."));
    g_string_append_c(report, '\n');
}

GwScore *gw_midi_arrange(const GwMidi *midi, const bool *chosen, int rate, bool noise_bass,
                         GString *report)
{
    double tempo = midi->tempo;
    while (tempo < GW_MIN_TEMPO)
        tempo *= 2;
    while (tempo > GW_MAX_TEMPO)
        tempo /= 2;
    GwScore *score = gw_score_new();
    gw_score_add_stock_envelopes(score);
    score->rate = rate;
    score->tempo = round(tempo * 100) / 100;
    score->beats_per_bar = midi->beats_per_bar;

    g_autoptr(GArray) tones = g_array_new(FALSE, FALSE, sizeof(Candidate));
    g_autoptr(GArray) drums = g_array_new(FALSE, FALSE, sizeof(Candidate));
    double loudest = find_loudest(midi, chosen);
    for (guint index = 0; index < midi->tracks->len; index++) {
        const GwMidiTrack *track = chosen_track(midi, chosen, index);
        if (track)
            add_candidates(track->is_drums ? drums : tones, track, index, score, tempo, loudest);
    }
    g_autofree Losses *losses = g_new0(Losses, midi->tracks->len);
    Arranger arranger = {score, losses, .tones = noise_bass ? 2 : GW_TMS9919_TONES};
    arrange_all(&arranger, tones, false, noise_bass);
    arrange_all(&arranger, drums, true, noise_bass);

    for (guint index = 0; index < midi->tracks->len; index++) {
        if (chosen_track(midi, chosen, index))
            report_track(midi, index, &losses[index], report);
    }
    if (midi->changes_tempo)
        g_string_append_printf(
            report, "%s\n",
            _("The tempo changes are kept, so some bars do not line up with the grid."));
    return score;
}
