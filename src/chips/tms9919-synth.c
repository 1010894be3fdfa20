/* Each change of a voice's level adds the differences of a band-limited step to a buffer, whose
 * running sum is the output. The cost thus follows the number of edges, not the chip's clock. */
#include "chips/tms9919-synth.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

#define TAPS 32
#define PHASES 64
#define CUTOFF 0.42 /* of the sample rate: the filter's skirt ends at half of it */
#define CHUNK 1024
#define MAX_WAITING_WRITES (1u << 20)

#define FULL_SWING 11000.0 /* four voices and their overshoot stay within 16 bits */
#define HIGH_PASS_HZ 8.0
#define NOISE_SEED 0x4000

typedef struct {
    uint64_t cycle;
    uint8_t byte;
} Write;

typedef struct {
    double next_edge; /* in samples from the start of the chunk */
    float level;
    bool high;
} Voice;

struct GwSynth {
    int sample_rate;
    double samples_per_count; /* half a wave of a tone with period 1 */
    float leak;
    float swing[16];
    float step[PHASES + 1][TAPS];

    GArray *writes;
    guint first_write;
    uint64_t origin;   /* the cycle of the last seek */
    uint64_t position; /* samples read since then */

    GwTms9919 chip;
    unsigned muted;
    uint16_t noise_bits;
    Voice voices[GW_TMS9919_VOICES];
    float differences[CHUNK + TAPS + 1];
    float sum;
};

/* A Blackman-windowed sinc, `x` samples from its centre. */
static double impulse(double x)
{
    double half_width = (TAPS - 1) / 2.0;
    if (fabs(x) >= half_width)
        return 0;
    double angle = G_PI * x / half_width;
    double sinc = fabs(x) < 1e-9 ? 1 : sin(2 * G_PI * CUTOFF * x) / (2 * G_PI * CUTOFF * x);
    return sinc * (0.42 + 0.5 * cos(angle) + 0.08 * cos(2 * angle));
}

static void build_step_table(GwSynth *synth)
{
    enum {
        POINTS = (TAPS + 1) * PHASES
    };
    double integral[POINTS + 1] = {0};
    for (int i = 0; i < POINTS; i++)
        integral[i + 1] = integral[i] + impulse((i + 0.5) / PHASES - (TAPS + 1) / 2.0);

    for (int phase = 0; phase <= PHASES; phase++) {
        for (int tap = 0; tap < TAPS; tap++) {
            int start = (tap + 1) * PHASES - phase;
            synth->step[phase][tap] =
                (float)((integral[start + PHASES] - integral[start]) / integral[POINTS]);
        }
    }
}

GwSynth *gw_synth_new(int sample_rate)
{
    g_return_val_if_fail(sample_rate > 0, NULL);

    GwSynth *synth = g_new0(GwSynth, 1);
    synth->sample_rate = sample_rate;
    synth->samples_per_count = sample_rate / (2 * GW_TMS9919_TONE_HZ);
    synth->leak = (float)exp(-2 * G_PI * HIGH_PASS_HZ / sample_rate);
    for (int attenuation = 0; attenuation < GW_TMS9919_SILENT; attenuation++)
        synth->swing[attenuation] = (float)(FULL_SWING * pow(10, -2.0 * attenuation / 20));
    build_step_table(synth);
    synth->writes = g_array_new(FALSE, FALSE, sizeof(Write));
    synth->noise_bits = NOISE_SEED;
    gw_tms9919_reset(&synth->chip);
    return synth;
}

void gw_synth_free(GwSynth *synth)
{
    if (!synth)
        return;
    g_array_unref(synth->writes);
    g_free(synth);
}

static void add_step(float *restrict out, const float *restrict early, const float *restrict late,
                     float early_share, float late_share)
{
    for (int tap = 0; tap < TAPS; tap++)
        out[tap] += early[tap] * early_share + late[tap] * late_share;
}

static void set_level(GwSynth *synth, Voice *voice, double time, float level)
{
    float change = level - voice->level;
    if (change == 0)
        return;
    voice->level = level;

    int fine_time = (int)(time * PHASES);
    int phase = fine_time % PHASES;
    float late_share = change * (float)(time * PHASES - fine_time);
    add_step(&synth->differences[fine_time / PHASES], synth->step[phase], synth->step[phase + 1],
             change - late_share, late_share);
}

static float voice_swing(const GwSynth *synth, int index)
{
    return synth->muted & (1u << index) ? 0 : synth->swing[synth->chip.attenuation[index]];
}

/* Moves an oscillator that cannot be heard past `end` in one go. */
static void skip_edges(Voice *voice, double interval, double end)
{
    if (voice->next_edge >= end)
        return;
    int edges = (int)((end - voice->next_edge) / interval) + 1;
    voice->next_edge += edges * interval;
    voice->high ^= edges & 1;
}

static void run_tone(GwSynth *synth, int index, double start, double end)
{
    Voice *voice = &synth->voices[index];
    float peak = voice_swing(synth, index) / 2;
    double interval = gw_tms9919_period_count(synth->chip.tone[index]) * synth->samples_per_count;

    if (peak == 0 || interval < 1) {
        set_level(synth, voice, start, peak);
        skip_edges(voice, interval, end);
        return;
    }
    set_level(synth, voice, start, voice->high ? peak : -peak);
    while (voice->next_edge < end) {
        voice->high = !voice->high;
        set_level(synth, voice, voice->next_edge, voice->high ? peak : -peak);
        voice->next_edge += interval;
    }
}

static void run_noise(GwSynth *synth, double start, double end)
{
    Voice *voice = &synth->voices[GW_TMS9919_NOISE_VOICE];
    float swing = voice_swing(synth, GW_TMS9919_NOISE_VOICE);
    bool white = synth->chip.noise & GW_TMS9919_NOISE_WHITE;
    int rate = synth->chip.noise & GW_TMS9919_NOISE_RATE_MASK;
    int count = rate == GW_TMS9919_NOISE_FROM_TONE ? gw_tms9919_period_count(synth->chip.tone[2])
                                                   : 16 << rate;
    double interval = 2 * count * synth->samples_per_count;

    if (swing == 0) {
        set_level(synth, voice, start, 0);
        skip_edges(voice, interval, end);
        return;
    }
    float low = -swing / (white ? 2.0f : GW_TMS9919_NOISE_BITS); /* so that the mean is zero */
    unsigned bits = synth->noise_bits;
    set_level(synth, voice, start, bits & 1 ? low + swing : low);
    while (voice->next_edge < end) {
        unsigned feedback = (white ? bits ^ (bits >> 1) : bits) & 1;
        bits = (bits >> 1) | (feedback ? NOISE_SEED : 0);
        set_level(synth, voice, voice->next_edge, bits & 1 ? low + swing : low);
        voice->next_edge += interval;
    }
    synth->noise_bits = (uint16_t)bits;
}

static void run_voices(GwSynth *synth, double start, double end)
{
    if (end <= start)
        return;
    for (int index = 0; index < GW_TMS9919_TONES; index++)
        run_tone(synth, index, start, end);
    run_noise(synth, start, end);
}

static void apply_write(GwSynth *synth, uint8_t byte)
{
    gw_tms9919_write(&synth->chip, byte);
    if (synth->chip.latch == GW_TMS9919_LATCH_NOISE)
        synth->noise_bits = NOISE_SEED;
}

static double chunk_time(const GwSynth *synth, uint64_t cycle)
{
    double cycles = cycle > synth->origin ? (double)(cycle - synth->origin) : 0;
    return cycles * synth->sample_rate / GW_SYNTH_CYCLES_PER_SECOND - (double)synth->position;
}

static void run_chunk(GwSynth *synth, int length)
{
    double now = 0;
    for (; synth->first_write < synth->writes->len; synth->first_write++) {
        const Write *write = &g_array_index(synth->writes, Write, synth->first_write);
        double time = chunk_time(synth, write->cycle);
        if (time >= length)
            break;
        run_voices(synth, now, time);
        now = MAX(now, time);
        apply_write(synth, write->byte);
    }
    run_voices(synth, now, length);
    for (int index = 0; index < GW_TMS9919_VOICES; index++)
        synth->voices[index].next_edge = MAX(0, synth->voices[index].next_edge - length);
    synth->position += length;
}

static void sum_chunk(GwSynth *synth, int16_t *samples, int length)
{
    float sum = synth->sum;
    for (int i = 0; i < length; i++) {
        sum = sum * synth->leak + synth->differences[i];
        samples[i] = (int16_t)CLAMP(sum, -32767.0f, 32767.0f);
    }
    /* Left to decay for ever, the sum would reach the slow denormal numbers. */
    synth->sum = fabsf(sum) < 1e-3f ? 0 : sum;
    memmove(synth->differences, synth->differences + length, (TAPS + 1) * sizeof(float));
    memset(synth->differences + TAPS + 1, 0, length * sizeof(float));
}

void gw_synth_seek(GwSynth *synth, const GwTms9919 *chip, uint64_t cycle)
{
    synth->chip = *chip;
    synth->origin = cycle;
    synth->position = 0;
    synth->first_write = 0;
    g_array_set_size(synth->writes, 0);
}

void gw_synth_write(GwSynth *synth, uint64_t cycle, uint8_t byte)
{
    if (synth->writes->len - synth->first_write >= MAX_WAITING_WRITES) {
        GwTms9919 chip = synth->chip;
        for (guint i = synth->first_write; i < synth->writes->len; i++)
            gw_tms9919_write(&chip, g_array_index(synth->writes, Write, i).byte);
        gw_synth_seek(synth, &chip, cycle);
    }
    Write write = {.cycle = cycle, .byte = byte};
    g_array_append_val(synth->writes, write);
}

size_t gw_synth_available(const GwSynth *synth, uint64_t cycle)
{
    double time = chunk_time(synth, cycle);
    return time > 0 ? (size_t)time : 0;
}

size_t gw_synth_read(GwSynth *synth, uint64_t cycle, int16_t *samples, size_t room)
{
    size_t count = MIN(room, gw_synth_available(synth, cycle));
    for (size_t done = 0; done < count; done += CHUNK) {
        int length = (int)MIN(count - done, CHUNK);
        run_chunk(synth, length);
        sum_chunk(synth, samples + done, length);
    }
    if (synth->first_write > synth->writes->len / 2) {
        g_array_remove_range(synth->writes, 0, synth->first_write);
        synth->first_write = 0;
    }
    return count;
}

void gw_synth_read_all(GwSynth *synth, uint64_t cycle, GArray *samples)
{
    guint start = samples->len;
    size_t count = gw_synth_available(synth, cycle);
    if (count == 0)
        return;
    g_array_set_size(samples, start + (guint)count);
    gw_synth_read(synth, cycle, &g_array_index(samples, int16_t, start), count);
}

void gw_synth_set_muted(GwSynth *synth, unsigned voices)
{
    synth->muted = voices;
}
