#include "assets/sound/edit.h"

#include "assets/sound/list.h"

#include <math.h>

#define NOISE GW_TMS9919_NOISE_VOICE

typedef struct {
    GwNote note;
    int voice;
} Placement;

static GwScoreEdit check_note(const GwScore *score, int voice, const GwNote *note)
{
    if (note->start < 0 || note->length < 1 ||
        gw_note_get_end(note) > gw_score_get_last_pulse(score))
        return GW_SCORE_EDIT_OUT_OF_TIME;
    if (!gw_note_has_pitch(note, voice) || gw_pitch_is_playable(note->pitch, voice))
        return GW_SCORE_EDIT_DONE;
    return note->pitch < gw_pitch_get_lowest(voice) ? GW_SCORE_EDIT_TOO_LOW
                                                    : GW_SCORE_EDIT_TOO_HIGH;
}

/* Returns the index at which a note for the cleared time belongs. */
static guint clear_time(GwScore *score, int voice, int start, int end)
{
    GArray *notes = score->notes[voice];
    guint first = gw_score_seek(score, voice, start);
    if (first < notes->len && gw_score_get_note(score, voice, first)->start < start) {
        GwNote *before = gw_score_get_note(score, voice, first++);
        before->length = start - before->start;
    }
    guint after = gw_score_seek(score, voice, end);
    if (after > first)
        g_array_remove_range(notes, first, after - first);
    if (first < notes->len && gw_score_get_note(score, voice, first)->start < end) {
        GwNote *next = gw_score_get_note(score, voice, first);
        next->length = gw_note_get_end(next) - end;
        next->start = end;
    }
    return first;
}

GwScoreEdit gw_score_put_note(GwScore *score, int voice, const GwNote *note)
{
    GwNote copy = *note;
    GwScoreEdit result = check_note(score, voice, &copy);
    if (result != GW_SCORE_EDIT_DONE)
        return result;
    if (voice != NOISE) {
        copy.noise = 0;
        copy.tuned = copy.restart = false;
    }
    guint index = clear_time(score, voice, copy.start, gw_note_get_end(&copy));
    g_array_insert_val(score->notes[voice], index, copy);
    return GW_SCORE_EDIT_DONE;
}

GwNote gw_note_as_bass(GwNote note)
{
    note.tuned = true;
    note.noise = GW_TMS9919_NOISE_FROM_TONE;
    return note;
}

void gw_score_for_selected(const GwScore *score, GwNoteFunc func, gpointer data)
{
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
        for (guint i = 0; i < score->notes[voice]->len; i++) {
            GwNote *note = gw_score_get_note(score, voice, i);
            if (note->selected)
                func(note, voice, data);
        }
    }
}

void gw_score_select_all(GwScore *score, bool selected)
{
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
        for (guint i = 0; i < score->notes[voice]->len; i++)
            gw_score_get_note(score, voice, i)->selected = selected;
    }
}

typedef struct {
    GwNote *first;
    int voice;
    int end;
    guint count;
} Extent;

static void extend(GwNote *note, int voice, gpointer data)
{
    Extent *extent = data;
    if (!extent->first || note->start < extent->first->start) {
        extent->first = note;
        extent->voice = voice;
    }
    extent->end = MAX(extent->end, gw_note_get_end(note));
    extent->count++;
}

GwNote *gw_score_get_first_selected(const GwScore *score, int *voice)
{
    Extent extent = {0};
    gw_score_for_selected(score, extend, &extent);
    *voice = extent.voice;
    return extent.first;
}

guint gw_score_measure_selection(const GwScore *score, int *start, int *end)
{
    Extent extent = {0};
    gw_score_for_selected(score, extend, &extent);
    if (start)
        *start = extent.first ? extent.first->start : 0;
    if (end)
        *end = extent.end;
    return extent.count;
}

void gw_score_delete_selection(GwScore *score)
{
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
        guint kept = 0;
        for (guint i = 0; i < score->notes[voice]->len; i++) {
            if (!gw_score_get_note(score, voice, i)->selected)
                *gw_score_get_note(score, voice, kept++) = *gw_score_get_note(score, voice, i);
        }
        g_array_set_size(score->notes[voice], kept);
    }
}

static void add_placement(GwNote *note, int voice, gpointer placements)
{
    Placement placement = {*note, voice};
    g_array_append_val(placements, placement);
}

static GArray *list_selected(const GwScore *score)
{
    GArray *placements = g_array_new(FALSE, FALSE, sizeof(Placement));
    gw_score_for_selected(score, add_placement, placements);
    return placements;
}

static Placement *placement_at(GArray *placements, guint index)
{
    return &g_array_index(placements, Placement, index);
}

static GwScoreEdit check_all(const GwScore *score, GArray *placements)
{
    GwScoreEdit result = GW_SCORE_EDIT_DONE;
    for (guint i = 0; i < placements->len && result == GW_SCORE_EDIT_DONE; i++)
        result = check_note(score, placement_at(placements, i)->voice,
                            &placement_at(placements, i)->note);
    return result;
}

static void put_all(GwScore *score, GArray *placements)
{
    for (guint i = 0; i < placements->len; i++)
        gw_score_put_note(score, placement_at(placements, i)->voice,
                          &placement_at(placements, i)->note);
}

static GwScoreEdit replace_selection(GwScore *score, GArray *placements)
{
    GwScoreEdit result = check_all(score, placements);
    if (result == GW_SCORE_EDIT_DONE) {
        gw_score_delete_selection(score);
        put_all(score, placements);
    }
    return result;
}

GwScoreEdit gw_score_move_selection(GwScore *score, int pulses, int cents, int rows,
                                    bool allow_bass)
{
    g_autoptr(GArray) placements = list_selected(score);
    for (guint i = 0; i < placements->len; i++) {
        Placement *moved = placement_at(placements, i);
        GwNote *note = &moved->note;
        note->start += pulses;
        if (gw_note_has_pitch(note, moved->voice))
            note->pitch += cents;
        else
            note->noise =
                gw_noise_from_row(CLAMP(gw_noise_to_row(note->noise) + rows, 0, GW_NOISE_ROWS - 1));
        if (allow_bass && moved->voice != NOISE && note->pitch < gw_pitch_get_lowest(moved->voice))
            *moved = (Placement){gw_note_as_bass(*note), NOISE};
    }
    return replace_selection(score, placements);
}

GwScoreEdit gw_score_resize_selection(GwScore *score, int start_by, int end_by, int shortest)
{
    g_autoptr(GArray) placements = list_selected(score);
    for (guint i = 0; i < placements->len; i++) {
        GwNote *note = &placement_at(placements, i)->note;
        int least = MIN(note->length, shortest), end = gw_note_get_end(note);
        note->start = CLAMP(note->start + start_by, 0, end - least);
        note->length = MAX(end + end_by - note->start, least);
    }
    return replace_selection(score, placements);
}

GwScoreEdit gw_score_move_selection_to_voice(GwScore *score, int voice)
{
    g_autoptr(GArray) placements = list_selected(score);
    for (guint i = 0; i < placements->len; i++) {
        Placement *moved = placement_at(placements, i);
        if (voice != NOISE && !gw_note_has_pitch(&moved->note, moved->voice))
            return GW_SCORE_EDIT_NO_PITCH;
        if (voice == NOISE && moved->voice != NOISE)
            moved->note = gw_note_as_bass(moved->note);
        moved->voice = voice;
    }
    return replace_selection(score, placements);
}

GwScoreEdit gw_score_snap_selection(GwScore *score, int step)
{
    g_autoptr(GArray) placements = list_selected(score);
    for (guint i = 0; i < placements->len; i++) {
        GwNote *note = &placement_at(placements, i)->note;
        int end = (gw_note_get_end(note) + step / 2) / step * step;
        note->start = (note->start + step / 2) / step * step;
        note->length = MAX(end - note->start, step);
    }
    return replace_selection(score, placements);
}

/* A named envelope that the other score has too is shared rather than copied. */
static void carry_envelopes(GwScore *to, const GwScore *from, GwNote *note)
{
    for (int kind = 0; kind < GW_ENVELOPE_KINDS; kind++) {
        if (note->envelope[kind] == GW_NONE)
            continue;
        const GwEnvelope *envelope = gw_score_get_envelope(from, note->envelope[kind]);
        int index = envelope->name ? gw_score_find_envelope(to, envelope->name, kind) : GW_NONE;
        if (index == GW_NONE)
            index = gw_score_add_envelope(to, envelope->name, kind,
                                          &g_array_index(envelope->values, int, 0),
                                          envelope->values->len, envelope->loop);
        note->envelope[kind] = index;
    }
}

GwScore *gw_score_copy_selection(const GwScore *score)
{
    GwScore *clip = gw_score_new();
    clip->rate = score->rate;
    clip->tempo = score->tempo;
    int start;
    gw_score_measure_selection(score, &start, NULL);

    g_autoptr(GArray) placements = list_selected(score);
    for (guint i = 0; i < placements->len; i++) {
        GwNote *note = &placement_at(placements, i)->note;
        note->start -= start;
        carry_envelopes(clip, score, note);
    }
    put_all(clip, placements);
    return clip;
}

GwScoreEdit gw_score_paste(GwScore *score, const GwScore *clip, int pulse, int voice)
{
    g_autoptr(GArray) placements = g_array_new(FALSE, FALSE, sizeof(Placement));
    for (int from = 0; from < GW_TMS9919_VOICES; from++) {
        bool is_alone = clip->notes[from]->len == gw_score_count_notes(clip);
        for (guint i = 0; i < clip->notes[from]->len; i++) {
            GwNote note = *gw_score_get_note(clip, from, i);
            note.start += pulse;
            note.selected = true;
            add_placement(&note, is_alone && from != NOISE && voice != NOISE ? voice : from,
                          placements);
        }
    }
    GwScoreEdit result = check_all(score, placements);
    if (result != GW_SCORE_EDIT_DONE)
        return result;
    for (guint i = 0; i < placements->len; i++)
        carry_envelopes(score, clip, &placement_at(placements, i)->note);
    gw_score_select_all(score, false);
    put_all(score, placements);
    return result;
}

GwScoreEdit gw_score_insert_time(GwScore *score, int pulse, int length)
{
    if (length > 0 && gw_score_get_length(score) + length > gw_score_get_last_pulse(score))
        return GW_SCORE_EDIT_OUT_OF_TIME;
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
        guint index = clear_time(score, voice, pulse, pulse + MAX(0, -length));
        for (; index < score->notes[voice]->len; index++)
            gw_score_get_note(score, voice, index)->start += length;
    }
    if (score->loop > pulse)
        score->loop = MAX(pulse, score->loop + length);
    if (score->end > pulse)
        score->end = MAX(pulse, score->end + length);
    return GW_SCORE_EDIT_DONE;
}

bool gw_score_set_clock(GwScore *score, double tempo, int rate)
{
    GwScore changed = *score;
    changed.tempo = round(CLAMP(tempo, GW_MIN_TEMPO, GW_MAX_TEMPO) * 100) / 100;
    changed.rate = rate;
    if (gw_score_get_length(&changed) > gw_score_get_last_pulse(&changed))
        return false;
    *score = changed;
    return true;
}

static void cut_at(GwScore *score, int pulse)
{
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++)
        clear_time(score, voice, pulse, G_MAXINT);
    score->end = MIN(score->end, pulse);
    if (score->loop >= pulse)
        score->loop = GW_NONE;
}

bool gw_score_cut_to_size(GwScore *score, guint max_bytes)
{
    int bar = score->beats_per_bar * GW_PULSES_PER_BEAT;
    int limit = G_MAXINT;
    while (limit > 0) {
        g_autoptr(GwSoundList) list = gw_score_compile(score);
        if (list->bytes->len <= max_bytes)
            break;
        const GwSoundBlock *block = &g_array_index(list->blocks, GwSoundBlock, 0);
        while (block->offset + block->size <= max_bytes)
            block++;
        limit = MIN(limit - 1, gw_score_tick_to_pulse(score, block->tick));
        limit -= limit > bar ? limit % bar : 0;
        cut_at(score, limit);
    }
    return limit != G_MAXINT;
}
