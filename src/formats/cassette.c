/* The level changes at the start of each bit, and in the middle of a 1. Bytes go high bit first.
 *
 *   block:  768 zero bytes, >FF, the number of records (twice), each record (twice)
 *   record: 8 zero bytes, >FF, 64 bytes, their sum
 */
#include "formats/cassette.h"

#include "base/error.h"
#include "formats/wav.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdbool.h>

#define BIT_SECONDS (2176 / 3e6) /* two periods of the TMS9901's timer, of 17 * 64 cycles */

enum {
    RECORD = GW_CASSETTE_RECORD_SIZE,
    LEADER_BYTES = 768,
    SYNC_BYTES = 8,
    MARK = 0xFF,
    RECORD_BITS = 8 * (SYNC_BYTES + 1 + RECORD + 1),

    RATE = 44100,
    LEVEL = 24000,
    PAUSE_SAMPLES = RATE / 2,

    LOWEST_RATE = 8000,
    LEAST_LEADER_BITS = RECORD_BITS + 64, /* more than a record of zeros holds */
    LEAST_SYNC_BITS = 24,
    SYNC_TOLERANCE_BITS = 160,
};

typedef struct {
    GArray *samples;
    double filled; /* the part of the next sample that is known */
    double sum;    /* and its area */
    int level;
} Recorder;

/* A sample is the mean of the wave over its time, which keeps edges exact between samples. */
static void record_half_bit(Recorder *recorder)
{
    double left = BIT_SECONDS / 2 * RATE;
    while (recorder->filled + left >= 1) {
        double part = 1 - recorder->filled;
        int16_t sample = (int16_t)(recorder->sum + part * recorder->level);
        g_array_append_val(recorder->samples, sample);
        left -= part;
        recorder->filled = recorder->sum = 0;
    }
    recorder->filled += left;
    recorder->sum += left * recorder->level;
}

static void record_byte(Recorder *recorder, uint8_t byte)
{
    for (int bit = 7; bit >= 0; bit--) {
        recorder->level = -recorder->level;
        record_half_bit(recorder);
        if (byte >> bit & 1)
            recorder->level = -recorder->level;
        record_half_bit(recorder);
    }
}

static void record_sync(Recorder *recorder, unsigned zero_bytes)
{
    while (zero_bytes-- > 0)
        record_byte(recorder, 0);
    record_byte(recorder, MARK);
}

static void record_pause(Recorder *recorder)
{
    g_array_set_size(recorder->samples, recorder->samples->len + PAUSE_SAMPLES);
}

static void record_block(Recorder *recorder, const uint8_t *data, size_t size)
{
    unsigned records = (size + RECORD - 1) / RECORD;
    record_sync(recorder, LEADER_BYTES);
    record_byte(recorder, records & 0xFF);
    record_byte(recorder, records & 0xFF);
    for (unsigned copy = 0; copy < 2 * records; copy++) {
        size_t start = (size_t)copy / 2 * RECORD;
        uint8_t sum = 0;
        record_sync(recorder, SYNC_BYTES);
        for (size_t at = start; at < start + RECORD; at++) {
            uint8_t byte = at < size ? data[at] : 0;
            record_byte(recorder, byte);
            sum += byte;
        }
        record_byte(recorder, sum);
    }
    record_byte(recorder, 0); /* the last bit needs an edge to end it */
}

GBytes *gw_cassette_encode(GBytes *const *blocks, size_t count)
{
    g_autoptr(GArray) samples = g_array_new(FALSE, TRUE, sizeof(int16_t));
    Recorder recorder = {.samples = samples, .level = LEVEL};
    record_pause(&recorder);
    for (size_t i = 0; i < count; i++) {
        size_t size;
        const uint8_t *data = g_bytes_get_data(blocks[i], &size);
        record_block(&recorder, data, MIN(size, GW_CASSETTE_BLOCK_LIMIT));
        record_pause(&recorder);
    }
    return gw_wav_encode(&g_array_index(samples, int16_t, 0), samples->len, RATE);
}

/* Turns the times of edges into bits, and follows the tape's speed. */
typedef struct {
    GByteArray *bits;
    double nominal, bit_time, bit_start; /* in samples */
    bool has_middle_edge;
} Clock;

static void take_edge(Clock *clock, double time)
{
    double length = time - clock->bit_start;
    if (length < 0.75 * clock->bit_time) {
        clock->has_middle_edge = true;
        return;
    }
    if (length < 1.35 * clock->bit_time) {
        clock->bit_time += (length - clock->bit_time) / 32;
        clock->bit_time = CLAMP(clock->bit_time, 0.8 * clock->nominal, 1.2 * clock->nominal);
        g_byte_array_append(clock->bits, &(uint8_t){clock->has_middle_edge}, 1);
    } else {
        /* A dropout still counts its bits, so that the next record is found in its place. */
        for (long lost = lround(length / clock->bit_time); lost > 0; lost--)
            g_byte_array_append(clock->bits, &(uint8_t){lost % 2}, 1);
    }
    clock->bit_start = time;
    clock->has_middle_edge = false;
}

static double smoothing_for(double hertz, unsigned rate)
{
    return 1 - exp(-2 * G_PI * hertz / rate);
}

/* A band filter against hum and hiss, then a trigger whose threshold follows the level. */
static GByteArray *demodulate(const GArray *samples, unsigned rate)
{
    Clock clock = {g_byte_array_new(), BIT_SECONDS * rate, BIT_SECONDS * rate};
    double hiss_cut = smoothing_for(3500, rate), hum_cut = smoothing_for(120, rate);
    double level_speed = smoothing_for(30, rate);
    double smooth = 0, hum = 0, level = 0, previous = 0, crossing = 0, side = 1;
    for (unsigned i = 0; i < samples->len; i++) {
        /* The offset keeps the filters away from denormal numbers in silence. */
        smooth += (g_array_index(samples, int16_t, i) + 0.5 - smooth) * hiss_cut;
        hum += (smooth - hum) * hum_cut;
        double value = smooth - hum;
        level += (fabs(value) + 1 - level) * level_speed;
        if ((value < 0) != (previous < 0))
            crossing = i - value / (value - previous);
        if (value * side < -0.3 * level) {
            side = -side;
            take_edge(&clock, crossing);
        }
        previous = value;
    }
    return clock.bits;
}

/* Bits past the end read as zeros. */
static uint8_t byte_at(const GByteArray *bits, size_t at)
{
    uint8_t byte = 0;
    for (size_t i = at; i < at + 8; i++)
        byte = byte << 1 | (i < bits->len && bits->data[i]);
    return byte;
}

/* Returns the position after a mark that follows at least `least` zero bits, or 0. */
static size_t find_mark(const GByteArray *bits, size_t from, size_t to, size_t least)
{
    size_t zero_bits = 0;
    for (size_t at = from; at < MIN(to, bits->len); at++) {
        if (zero_bits >= least && byte_at(bits, at) == MARK)
            return at + 8;
        zero_bits = bits->data[at] ? 0 : zero_bits + 1;
    }
    return 0;
}

/* Reads one copy of a record that should start at `*at`, and moves on to the next. */
static bool read_record(const GByteArray *bits, size_t *at, uint8_t data[RECORD])
{
    size_t to = *at + 8 * SYNC_BYTES + SYNC_TOLERANCE_BITS;
    size_t from = *at - SYNC_TOLERANCE_BITS;
    *at += RECORD_BITS;
    for (size_t start = from; (start = find_mark(bits, start, to, LEAST_SYNC_BITS)) != 0;) {
        size_t end = start + 8 * (RECORD + 1);
        uint8_t sum = 0;
        for (size_t i = 0; i < RECORD; i++) {
            data[i] = byte_at(bits, start + 8 * i);
            sum += data[i];
        }
        if (end <= bits->len && sum == byte_at(bits, end - 8)) {
            *at = end;
            return true;
        }
    }
    return false;
}

/* Returns how many records were read before one had no sound copy. */
static unsigned read_records(const GByteArray *bits, size_t *at, uint8_t *data, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        uint8_t second[RECORD];
        bool has_first = read_record(bits, at, data + i * RECORD);
        bool has_second = read_record(bits, at, second);
        if (!has_first && !has_second)
            return i;
        if (!has_first)
            memcpy(data + i * RECORD, second, RECORD);
    }
    return count;
}

GPtrArray *gw_cassette_decode(const char *name, GBytes *wav, GError **error)
{
    unsigned rate;
    g_autoptr(GArray) samples = gw_wav_decode(name, wav, &rate, error);
    if (!samples)
        return NULL;
    if (rate < LOWEST_RATE) {
        gw_fail(error, GW_ERROR_UNSUPPORTED,
                _("%s has too few samples a second for a tape: it needs at least %d"), name,
                LOWEST_RATE);
        return NULL;
    }
    g_autoptr(GByteArray) bits = demodulate(samples, rate);
    g_autoptr(GPtrArray) blocks = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    for (size_t at = 0; (at = find_mark(bits, at, bits->len, LEAST_LEADER_BITS)) != 0;) {
        unsigned count = byte_at(bits, at);
        if (count != byte_at(bits, at + 8))
            continue;
        count = count ? count : 256;
        at += 16;
        uint8_t data[GW_CASSETTE_BLOCK_LIMIT];
        unsigned found = read_records(bits, &at, data, count);
        if (found < count) {
            gw_fail(error, GW_ERROR_INVALID,
                    _("%s is damaged: record %u of recording %u cannot be read"), name, found + 1,
                    blocks->len + 1);
            return NULL;
        }
        g_ptr_array_add(blocks, g_bytes_new(data, (size_t)count * RECORD));
    }
    return g_steal_pointer(&blocks);
}
