#include "assets/sound/presets.h"
#include "assets/sound/score-text.h"

#define NOISE GW_TMS9919_NOISE_VOICE
#define FINEST_DECIMAL (GW_PULSES_PER_BEAT / 8)
#define FINEST_MUSICAL (GW_PULSES_PER_BEAT / 24)
#define TIME_COLUMN 7

const char *const gw_score_noise_words[] = {
    "periodic-high",   "periodic-medium", "periodic-low",
    "periodic-voice3", "white-high",      "white-medium",
    "white-low",       "white-voice3",    NULL,
};
const char *const gw_score_voice_words[] = {"1", "2", "3", "noise", NULL};
const char *const gw_score_envelope_words[] = {"volume-envelope", "pitch-envelope"};
const char *const gw_score_curve_words[] = {"envelope", "bend"};

static void write_decimal(GString *text, double value)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(text, g_ascii_formatd(digits, sizeof digits, "%.9g", value));
}

static void write_beats(GString *text, int pulses)
{
    int whole = pulses / GW_PULSES_PER_BEAT, part = pulses % GW_PULSES_PER_BEAT;
    if (part == 0) {
        g_string_append_printf(text, "%d", whole);
    } else if (part % FINEST_DECIMAL == 0) {
        write_decimal(text, (double)pulses / GW_PULSES_PER_BEAT);
    } else {
        int divisor = part;
        while (part % divisor != 0 || GW_PULSES_PER_BEAT % divisor != 0)
            divisor--;
        if (whole > 0)
            g_string_append_printf(text, "%d+", whole);
        g_string_append_printf(text, "%d/%d", part / divisor, GW_PULSES_PER_BEAT / divisor);
    }
}

static bool is_on_tick(const GwScore *score, int pulse)
{
    return gw_score_tick_to_pulse(score, gw_score_pulse_to_tick(score, pulse)) == pulse;
}

/* In beats, unless it is whole ticks and either belongs to an effect or fits no musical grid. */
static void write_span(GString *text, const GwScore *score, int from, int to)
{
    if (to > 0 && is_on_tick(score, from) && is_on_tick(score, to) &&
        (score->is_effect || (to - from) % FINEST_MUSICAL != 0))
        g_string_append_printf(
            text, "%dt", gw_score_pulse_to_tick(score, to) - gw_score_pulse_to_tick(score, from));
    else
        write_beats(text, to - from);
}

static void write_time_column(GString *text, const GwScore *score, int from, int to)
{
    size_t column_end = text->len + TIME_COLUMN;
    write_span(text, score, from, to);
    do
        g_string_append_c(text, ' ');
    while (text->len < column_end);
}

void gw_envelope_write_values(const GwEnvelope *envelope, char separator, GString *text)
{
    const int *values = &g_array_index(envelope->values, int, 0);
    int count = (int)envelope->values->len;
    for (int i = 0, run; i < count; i += run) {
        if (i > 0)
            g_string_append_c(text, separator);
        if (i == envelope->loop)
            g_string_append_printf(text, "|%c", separator);
        run = 1;
        while (i + run < count && i + run != envelope->loop && values[i + run] == values[i])
            run++;
        g_string_append_printf(text, run > 1 ? "%d*%d" : "%d", values[i], run);
    }
}

static void write_sound(GString *text, const GwNote *note, int voice)
{
    if (!gw_note_has_pitch(note, voice)) {
        g_string_append(text, gw_score_noise_words[note->noise]);
        return;
    }
    int key = gw_pitch_get_key(note->pitch);
    g_string_append(text, gw_key_get_name(key).text);
    if (note->pitch != key * GW_SEMITONE)
        g_string_append_printf(text, " detune=%d", note->pitch - key * GW_SEMITONE);
    if (voice == NOISE && note->noise & GW_TMS9919_NOISE_WHITE)
        g_string_append(text, " white");
}

static void write_note(GString *text, const GwScore *score, const GwNote *note, int voice)
{
    g_string_append(text, "  ");
    write_time_column(text, score, 0, note->start);
    write_time_column(text, score, note->start, gw_note_get_end(note));
    write_sound(text, note, voice);
    if (note->restart)
        g_string_append(text, " restart");
    if (note->volume != GW_MAX_VOLUME)
        g_string_append_printf(text, " volume=%d", note->volume);

    for (int kind = 0; kind < GW_ENVELOPE_KINDS; kind++) {
        if (note->envelope[kind] == GW_NONE)
            continue;
        const GwEnvelope *envelope = gw_score_get_envelope(score, note->envelope[kind]);
        g_string_append_printf(text, " %s=", gw_score_curve_words[kind]);
        if (envelope->name)
            g_string_append(text, envelope->name);
        else
            gw_envelope_write_values(envelope, ',', text);
    }
    g_string_append_c(text, '\n');
}

static void write_time_setting(GString *text, const GwScore *score, const char *name, int pulse)
{
    g_string_append_printf(text, "%s ", name);
    write_span(text, score, 0, pulse);
    g_string_append_c(text, '\n');
}

static void write_settings(const GwScore *score, GString *text)
{
    g_string_append_printf(text, "view %s\nrate %d\ntempo ", score->is_effect ? "effect" : "tune",
                           score->rate);
    write_decimal(text, score->tempo);
    g_string_append_printf(text, "\nbeats-per-bar %d\nother-voices %s\n", score->beats_per_bar,
                           score->exclusive ? "silence" : "leave");
    if (score->vdp_address != GW_NONE)
        g_string_append_printf(text, "vdp-address >%04X\n", score->vdp_address);
    if (score->loop != GW_NONE)
        write_time_setting(text, score, "loop", score->loop);
    if (score->end > 0)
        write_time_setting(text, score, "end", score->end);
    if (score->recipe.preset != GW_NONE) {
        g_string_append_printf(text, "preset %s", gw_preset_get_id(score->recipe.preset));
        for (int slider = 0; slider < GW_SLIDERS; slider++)
            g_string_append_printf(text, " %d", score->recipe.sliders[slider]);
        g_string_append_c(text, '\n');
    }
}

void gw_score_write(const GwScore *score, GString *text)
{
    write_settings(score, text);

    const char *gap = "\n";
    for (guint i = 0; i < score->envelopes->len; i++) {
        const GwEnvelope *envelope = gw_score_get_envelope(score, (int)i);
        if (!envelope->name)
            continue;
        g_string_append_printf(text, "%s%s %s ", gap, gw_score_envelope_words[envelope->kind],
                               envelope->name);
        gw_envelope_write_values(envelope, ' ', text);
        g_string_append_c(text, '\n');
        gap = "";
    }
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
        if (score->notes[voice]->len > 0)
            g_string_append_printf(text, "\nvoice %s\n", gw_score_voice_words[voice]);
        for (guint i = 0; i < score->notes[voice]->len; i++)
            write_note(text, score, gw_score_get_note(score, voice, i), voice);
    }
}
