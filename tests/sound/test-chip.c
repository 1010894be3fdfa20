#include "chips/tms9919-synth.h"

#include "listen.h"

#define RATE 48000
#define SECOND ((uint64_t)GW_SYNTH_CYCLES_PER_SECOND)

static void test_registers(void)
{
    GwTms9919 chip;
    gw_tms9919_reset(&chip);
    const uint8_t bytes[] = {0x8E, 0x0F, 0xAF, 0x7F, 0xA0, 0xC1, 0x02, 0x03, 0x92, 0x05, 0xEE};
    for (size_t i = 0; i < sizeof bytes; i++)
        gw_tms9919_write(&chip, bytes[i]);

    g_assert_cmphex(chip.tone[0], ==, 0x0FE);
    g_assert_cmphex(chip.tone[1], ==, 0x3F0);
    g_assert_cmphex(chip.tone[2], ==, 0x031);
    g_assert_cmphex(chip.attenuation[0], ==, 5);
    g_assert_cmphex(chip.attenuation[1], ==, GW_TMS9919_SILENT);
    g_assert_cmphex(chip.noise, ==, 6);
}

static GwSynth *start(const uint8_t *bytes, size_t count)
{
    GwSynth *synth = gw_synth_new(RATE);
    for (size_t i = 0; i < count; i++)
        gw_synth_write(synth, 0, bytes[i]);
    return synth;
}

/* One second of sound. */
static int16_t *play(const uint8_t *bytes, size_t count)
{
    g_autoptr(GwSynth) synth = start(bytes, count);
    int16_t *samples = g_new(int16_t, RATE);
    g_assert_cmpuint(gw_synth_read(synth, SECOND, samples, RATE), ==, RATE);
    return samples;
}

static int16_t *play_tone(int period, int attenuation)
{
    return play((uint8_t[]){0x80 | (period & 15), period >> 4, 0x90 | attenuation}, 3);
}

static void test_pitch(void)
{
    const int periods[] = {7, 30, 254, 1023, 0};
    for (size_t i = 0; i < G_N_ELEMENTS(periods); i++) {
        g_autofree int16_t *samples = play_tone(periods[i], 0);
        double wanted = 111860.78 / (periods[i] ? periods[i] : 1024);
        double heard = measure_frequency(samples + 1000, RATE - 1000, RATE);
        g_assert_cmpfloat_with_epsilon(heard / wanted, 1, 1e-4);
    }
}

static void test_attenuation(void)
{
    g_autofree int16_t *loudest = play_tone(254, 0);
    for (int step = 1; step < 15; step++) {
        g_autofree int16_t *samples = play_tone(254, step);
        double ratio = measure_rms(samples, RATE) / measure_rms(loudest, RATE);
        g_assert_cmpfloat_with_epsilon(decibels(ratio), -2.0 * step, 0.05);
    }
    g_autofree int16_t *silence = play_tone(254, 15);
    g_assert_cmpfloat(measure_rms(silence, RATE), ==, 0);
}

static void test_band_limit(void)
{
    double hz = GW_TMS9919_TONE_HZ / 19;
    g_autofree int16_t *samples = play_tone(19, 0);
    double fundamental = measure_amplitude(samples, RATE, RATE, hz);
    for (int harmonic = 5; harmonic < 30; harmonic += 2) {
        double alias = fabs(remainder(harmonic * hz, RATE));
        g_assert_cmpfloat(decibels(measure_amplitude(samples, RATE, RATE, alias) / fundamental), <,
                          -70);
    }
}

static void test_note_does_not_thump(void)
{
    g_autofree int16_t *samples = play_tone(56, 0);
    double mean = 0;
    for (int i = 0; i < 480; i++)
        mean += samples[i] / 480.0;
    g_assert_cmpfloat(fabs(mean), <, measure_rms(samples, 480) / 20);
}

static void test_periodic_noise(void)
{
    for (int rate = 0; rate < 4; rate++) {
        g_autofree int16_t *samples = play((uint8_t[]){0xC8, 0x08, 0xE0 | rate, 0xF0}, 4);
        for (int i = 0; i < RATE; i++)
            samples[i] -= 4000; /* the pulses cross this level once each */
        double wanted = GW_TMS9919_TONE_HZ / (rate == 3 ? 0x88 : 16 << rate) / 15;
        g_assert_cmpfloat_with_epsilon(measure_frequency(samples, RATE, RATE) / wanted, 1, 1e-3);
    }
}

/* Taps 0 and 1 of a 15-bit register: each bit is the sum of those 15 and 14 before it. */
static void test_white_noise(void)
{
    g_autofree int16_t *samples = play((uint8_t[]){0xE6, 0xF0}, 2);
    double samples_per_bit = RATE / (GW_TMS9919_TONE_HZ / 64);
    int bits[1500], ones = 0;
    for (int i = 0; i < 1500; i++) {
        bits[i] = samples[(int)(16 + (i + 0.5) * samples_per_bit)] > 0;
        ones += bits[i];
    }
    for (int i = 200; i < 1500; i++)
        g_assert_cmpint(bits[i], ==, bits[i - 15] ^ bits[i - 14]);
    g_assert_cmpint(ones, >, 500);
}

static void test_pieces_equal_whole(void)
{
    const uint8_t bytes[] = {0x8E, 0x0F, 0x90, 0xE4, 0xF3};
    g_autoptr(GwSynth) whole = start(bytes, sizeof bytes);
    g_autoptr(GwSynth) pieces = start(bytes, sizeof bytes);
    g_autoptr(GArray) expected = g_array_new(FALSE, FALSE, sizeof(int16_t));
    g_autoptr(GArray) actual = g_array_new(FALSE, FALSE, sizeof(int16_t));
    for (uint64_t cycle = 0; cycle <= SECOND; cycle += 12500) {
        gw_synth_write(whole, cycle, 0x90 | (cycle % 11));
        gw_synth_write(pieces, cycle, 0x90 | (cycle % 11));
        gw_synth_read_all(pieces, cycle, actual);
    }
    gw_synth_read_all(whole, SECOND, expected);

    g_assert_cmpuint(actual->len, ==, RATE);
    g_assert_cmpuint(expected->len, ==, RATE);
    for (int i = 0; i < RATE; i++) {
        int difference = g_array_index(actual, int16_t, i) - g_array_index(expected, int16_t, i);
        g_assert_cmpint(ABS(difference), <=, 1);
    }
}

static void test_seek_and_mute(void)
{
    g_autoptr(GwSynth) synth = start((uint8_t[]){0x8E, 0x0F, 0x90}, 3);
    GwTms9919 chip = {.tone = {100, 200}, .attenuation = {0, 0, 15, 15}};
    gw_synth_seek(synth, &chip, 100 * SECOND);
    gw_synth_set_muted(synth, 1 << 0);

    g_autofree int16_t *samples = g_new(int16_t, RATE);
    g_assert_cmpuint(gw_synth_available(synth, 99 * SECOND), ==, 0);
    g_assert_cmpuint(gw_synth_read(synth, 101 * SECOND, samples, RATE), ==, RATE);
    g_assert_cmpfloat_with_epsilon(measure_frequency(samples + 100, RATE - 100, RATE), 559.3, 0.1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/chip/registers", test_registers);
    g_test_add_func("/synth/pitch", test_pitch);
    g_test_add_func("/synth/attenuation", test_attenuation);
    g_test_add_func("/synth/band-limit", test_band_limit);
    g_test_add_func("/synth/note-does-not-thump", test_note_does_not_thump);
    g_test_add_func("/synth/periodic-noise", test_periodic_noise);
    g_test_add_func("/synth/white-noise", test_white_noise);
    g_test_add_func("/synth/pieces-equal-whole", test_pieces_equal_whole);
    g_test_add_func("/synth/seek-and-mute", test_seek_and_mute);
    return g_test_run();
}
