#include "assets/sound/score.h"

#include <math.h>

static void envelope_free(gpointer data)
{
    GwEnvelope *envelope = data;
    g_free(envelope->name);
    g_array_unref(envelope->values);
    g_free(envelope);
}

static GwScore *new_with_settings(const GwScore *settings)
{
    GwScore *score = g_memdup2(settings, sizeof *settings);
    score->envelopes = g_ptr_array_new_with_free_func(envelope_free);
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++)
        score->notes[voice] = g_array_new(FALSE, FALSE, sizeof(GwNote));
    return score;
}

GwScore *gw_score_new(void)
{
    return new_with_settings(&(GwScore){
        .rate = 60,
        .tempo = 120,
        .beats_per_bar = 4,
        .loop = GW_NONE,
        .exclusive = true,
        .vdp_address = GW_NONE,
        .recipe.preset = GW_NONE,
    });
}

GwScore *gw_score_copy_without_notes(const GwScore *score)
{
    GwScore *copy = new_with_settings(score);
    for (guint i = 0; i < score->envelopes->len; i++) {
        const GwEnvelope *envelope = gw_score_get_envelope(score, i);
        gw_score_add_envelope(copy, envelope->name, envelope->kind,
                              &g_array_index(envelope->values, int, 0), envelope->values->len,
                              envelope->loop);
    }
    return copy;
}

GwScore *gw_score_copy(const GwScore *score)
{
    GwScore *copy = gw_score_copy_without_notes(score);
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++)
        g_array_append_vals(copy->notes[voice], score->notes[voice]->data,
                            score->notes[voice]->len);
    return copy;
}

void gw_score_free(GwScore *score)
{
    if (!score)
        return;
    g_ptr_array_unref(score->envelopes);
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++)
        g_array_unref(score->notes[voice]);
    g_free(score);
}

GwNote gw_note_make(int start, int length, int pitch)
{
    return (GwNote){
        .start = start,
        .length = length,
        .pitch = pitch,
        .volume = GW_MAX_VOLUME,
        .envelope = {GW_NONE, GW_NONE},
    };
}

guint gw_score_seek(const GwScore *score, int voice, int pulse)
{
    guint low = 0, high = score->notes[voice]->len;
    while (low < high) {
        guint middle = (low + high) / 2;
        if (gw_note_get_end(gw_score_get_note(score, voice, middle)) > pulse)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

GwNote *gw_score_find_note(const GwScore *score, int voice, int pulse)
{
    guint index = gw_score_seek(score, voice, pulse);
    if (index == score->notes[voice]->len)
        return NULL;
    GwNote *note = gw_score_get_note(score, voice, index);
    return note->start <= pulse ? note : NULL;
}

guint gw_score_count_notes(const GwScore *score)
{
    guint count = 0;
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++)
        count += score->notes[voice]->len;
    return count;
}

double gw_score_get_pulses_per_tick(const GwScore *score)
{
    return score->tempo * GW_PULSES_PER_BEAT / (60.0 * score->rate);
}

/* In whole numbers, so that a time halfway between two ticks falls the same way everywhere. */
static int scale(int value, gint64 numerator, gint64 denominator)
{
    gint64 size = (2 * (gint64)ABS(value) * numerator + denominator) / (2 * denominator);
    return (int)(value < 0 ? -size : size);
}

int gw_score_pulse_to_tick(const GwScore *score, int pulse)
{
    return scale(pulse, 6000 * score->rate, lround(score->tempo * 100) * GW_PULSES_PER_BEAT);
}

int gw_score_tick_to_pulse(const GwScore *score, int tick)
{
    return scale(tick, lround(score->tempo * 100) * GW_PULSES_PER_BEAT, 6000 * score->rate);
}

int gw_score_get_last_pulse(const GwScore *score)
{
    return gw_score_tick_to_pulse(score, GW_MAX_MINUTES * 60 * score->rate);
}

int gw_score_get_length(const GwScore *score)
{
    int length = 0;
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
        guint count = score->notes[voice]->len;
        if (count > 0)
            length = MAX(length, gw_note_get_end(gw_score_get_note(score, voice, count - 1)));
    }
    if (score->loop == GW_NONE)
        return MAX(length, score->end);

    length = MAX(length, score->loop + 1);
    if (score->end > 0 || score->is_effect)
        return MAX(length, score->end);
    int bar = score->beats_per_bar * GW_PULSES_PER_BEAT;
    return (length + bar - 1) / bar * bar;
}

int gw_score_add_envelope(GwScore *score, const char *name, GwEnvelopeKind kind, const int *values,
                          guint count, int loop)
{
    GwEnvelope *envelope = g_new(GwEnvelope, 1);
    *envelope = (GwEnvelope){
        .name = g_strdup(name),
        .kind = kind,
        .values = g_array_sized_new(FALSE, TRUE, sizeof(int), count),
        .loop = loop,
    };
    g_array_append_vals(envelope->values, values, count);
    g_ptr_array_add(score->envelopes, envelope);
    return (int)score->envelopes->len - 1;
}

int gw_score_find_envelope(const GwScore *score, const char *name, GwEnvelopeKind kind)
{
    for (guint i = 0; i < score->envelopes->len; i++) {
        const GwEnvelope *envelope = gw_score_get_envelope(score, i);
        if (envelope->kind == kind && g_strcmp0(envelope->name, name) == 0)
            return (int)i;
    }
    return GW_NONE;
}

void gw_score_remove_envelope(GwScore *score, int index)
{
    g_ptr_array_remove_index(score->envelopes, index);
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
        for (guint i = 0; i < score->notes[voice]->len; i++) {
            int *used = gw_score_get_note(score, voice, i)->envelope;
            for (int kind = 0; kind < GW_ENVELOPE_KINDS; kind++)
                used[kind] = used[kind] == index ? GW_NONE : used[kind] - (used[kind] > index);
        }
    }
}

void gw_score_add_stock_envelopes(GwScore *score)
{
    static const struct {
        const char *name;
        GwEnvelopeKind kind;
        int loop;
        guint count;
        int values[20];
    } stock[] = {
        {"piano",
         GW_ENVELOPE_VOLUME,
         GW_NONE,
         16,
         {15, 15, 15, 13, 13, 13, 13, 13, 11, 11, 11, 11, 11, 11, 11, 9}},
        {"pluck", GW_ENVELOPE_VOLUME, GW_NONE, 11, {15, 15, 12, 12, 9, 9, 6, 6, 3, 3, 0}},
        {"swell", GW_ENVELOPE_VOLUME, GW_NONE, 9, {7, 7, 10, 10, 12, 12, 14, 14, 15}},
        {"drum", GW_ENVELOPE_VOLUME, GW_NONE, 5, {15, 12, 9, 5, 0}},
        {"vibrato",
         GW_ENVELOPE_PITCH,
         10,
         18,
         {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 25, 25, 0, 0, -25, -25, 0, 0}},
        {"major", GW_ENVELOPE_PITCH, 0, 6, {0, 0, 400, 400, 700, 700}},
        {"minor", GW_ENVELOPE_PITCH, 0, 6, {0, 0, 300, 300, 700, 700}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(stock); i++)
        gw_score_add_envelope(score, stock[i].name, stock[i].kind, stock[i].values, stock[i].count,
                              stock[i].loop);
}

bool gw_envelope_name_is_valid(const char *name)
{
    if (!g_utf8_validate(name, -1, NULL) || !g_unichar_isalpha(g_utf8_get_char(name)))
        return false;
    for (; *name; name = g_utf8_next_char(name)) {
        if (!g_unichar_isalnum(g_utf8_get_char(name)) && *name != '-' && *name != '_')
            return false;
    }
    return true;
}

int gw_envelope_get_value(const GwEnvelope *envelope, int tick)
{
    int count = (int)envelope->values->len;
    if (tick >= count && envelope->loop == GW_NONE)
        tick = count - 1;
    else if (tick >= count)
        tick = envelope->loop + (tick - envelope->loop) % (count - envelope->loop);
    return g_array_index(envelope->values, int, tick);
}
