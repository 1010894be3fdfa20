#include "formats/vgm.h"

#include "base/error.h"
#include "base/files.h"

#include <gio/gio.h>
#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define SAMPLE_RATE 44100
#define TI_CLOCK 3579545
#define MAX_UNPACKED (64 * GW_MIB)

/* Fields of the header. Those that hold a place in the file count from themselves. */
enum {
    AT_END = 0x04,
    AT_VERSION = 0x08,
    AT_CLOCK = 0x0C,
    AT_TOTAL_SAMPLES = 0x18,
    AT_LOOP = 0x1C,
    AT_LOOP_SAMPLES = 0x20,
    AT_RATE = 0x24,
    AT_NOISE_TAPS = 0x28,
    AT_NOISE_BITS = 0x2A,
    AT_FLAGS = 0x2B,
    AT_DATA = 0x34,
    SHORT_HEADER = 0x40,
    WRITTEN_HEADER = 0x80,
};

enum {
    FLAG_PERIOD_0_IS_1024 = 0x01,
    FLAG_NO_DIVIDER = 0x08,
    CLOCK_MASK = 0x3FFFFFFF,
};

enum {
    COMMAND_STEREO = 0x4F,
    COMMAND_WRITE = 0x50,
    COMMAND_WAIT = 0x61,
    COMMAND_WAIT_NTSC = 0x62,
    COMMAND_WAIT_PAL = 0x63,
    COMMAND_END = 0x66,
    COMMAND_DATA_BLOCK = 0x67,
};

typedef struct {
    const uint8_t *data;
    size_t size;
    double period_scale;
    double bass_scale; /* for a noise register of another length than ours */
    bool zero_is_longest;

    GwTimeline *timeline;
    GwSoundTick now;
    gint64 samples;
    unsigned voices_set_at_start;
    int attenuation_written_at[GW_TMS9919_VOICES];
    bool has_other_chips;
    bool has_lost_detail;
    bool has_raised_notes;
} Reader;

static uint32_t get_32(const uint8_t *at)
{
    return at[0] | at[1] << 8 | at[2] << 16 | (uint32_t)at[3] << 24;
}

static GBytes *unpack(GBytes *file, GError **error)
{
    g_autoptr(GInputStream) packed = g_memory_input_stream_new_from_bytes(file);
    g_autoptr(GZlibDecompressor) gzip = g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP);
    g_autoptr(GInputStream) stream = g_converter_input_stream_new(packed, G_CONVERTER(gzip));
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    while (bytes->len <= MAX_UNPACKED) {
        uint8_t piece[16384];
        gssize count = g_input_stream_read(stream, piece, sizeof piece, NULL, NULL);
        if (count == 0)
            return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
        if (count < 0) {
            gw_fail(error, GW_ERROR_INVALID, _("The compressed data is damaged"));
            return NULL;
        }
        g_byte_array_append(bytes, piece, (guint)count);
    }
    gw_fail(error, GW_ERROR_TOO_LARGE, _("The file unpacks to more than %d MB"),
            (int)(MAX_UNPACKED / GW_MIB));
    return NULL;
}

/* With its operands; 0 for a command that the format does not have. */
static size_t command_size(const uint8_t *at, size_t left)
{
    static const struct {
        uint8_t first, last, size;
    } sizes[] = {
        {0x00, 0x00, 1}, {0x30, 0x3F, 2}, {0x40, 0x4E, 3},  {0x4F, 0x50, 2},  {0x51, 0x5F, 3},
        {0x61, 0x61, 3}, {0x62, 0x63, 1}, {0x66, 0x66, 1},  {0x68, 0x68, 12}, {0x70, 0x8F, 1},
        {0x90, 0x91, 5}, {0x92, 0x92, 6}, {0x93, 0x93, 11}, {0x94, 0x94, 2},  {0x95, 0x95, 5},
        {0xA0, 0xBF, 3}, {0xC0, 0xDF, 4}, {0xE0, 0xFF, 5},
    };
    if (*at == COMMAND_DATA_BLOCK)
        return 7 + (left >= 7 ? (size_t)(get_32(at + 3) & G_MAXINT32) : 0);
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        if (*at >= sizes[i].first && *at <= sizes[i].last)
            return sizes[i].size;
    }
    return 0;
}

static int command_wait(const uint8_t *at)
{
    if (*at == COMMAND_WAIT)
        return at[1] | at[2] << 8;
    if (*at == COMMAND_WAIT_NTSC || *at == COMMAND_WAIT_PAL)
        return SAMPLE_RATE / (*at == COMMAND_WAIT_PAL ? 50 : 60);
    if (*at >= 0x70 && *at <= 0x8F)
        return (*at & 0x0F) + (*at < 0x80);
    return 0;
}

/* Many logs leave the header's rate at 0, so the waits decide. */
static int guess_rate(const Reader *reader, size_t at)
{
    int votes_for_pal = get_32(reader->data + AT_RATE) == 50;
    for (size_t size; at < reader->size && reader->data[at] != COMMAND_END; at += size) {
        size = command_size(reader->data + at, reader->size - at);
        if (size == 0 || size > reader->size - at)
            break;
        int wait = command_wait(reader->data + at);
        votes_for_pal += (wait % (SAMPLE_RATE / 50) == 0) - (wait % (SAMPLE_RATE / 60) == 0);
    }
    return votes_for_pal > 0 ? 50 : 60;
}

static GwSoundTick retune(Reader *reader)
{
    GwSoundTick tick = reader->now;
    for (int voice = 0; voice < GW_TMS9919_TONES; voice++) {
        double period = tick.chip.tone[voice];
        if (period == 0)
            period = reader->zero_is_longest ? GW_TMS9919_MAX_PERIOD + 1 : 1;
        period *= reader->period_scale;
        if (voice == 2 && tick.chip.noise == GW_TMS9919_NOISE_FROM_TONE &&
            gw_sound_tick_get_level(&tick, 2) == 0)
            period *= reader->bass_scale;
        /* Within a quarter tone of the lowest pitch, that one is nearer than the octave. */
        while (period > 1.03 * GW_TMS9919_MAX_PERIOD) {
            period /= 2;
            reader->has_raised_notes |= gw_sound_tick_needs_pitch(&tick, voice);
        }
        tick.chip.tone[voice] = lround(CLAMP(period, 1, GW_TMS9919_MAX_PERIOD + 1)) & 0x3FF;
    }
    return tick;
}

static int current_tick(const Reader *reader)
{
    return gw_timeline_get_length(reader->timeline);
}

static void write_chip(Reader *reader, uint8_t byte)
{
    GwTms9919 before = reader->now.chip;
    gw_sound_tick_write(&reader->now, byte);
    int voice = reader->now.chip.latch >> 1;
    if (!(reader->now.chip.latch & 1))
        return;
    if (current_tick(reader) == 0)
        reader->voices_set_at_start |= 1u << voice;
    if (before.attenuation[voice] != reader->now.chip.attenuation[voice]) {
        int earlier = reader->attenuation_written_at[voice];
        reader->has_lost_detail |= earlier > 0 && earlier != reader->samples &&
                                   reader->samples - earlier < SAMPLE_RATE / 120;
        reader->attenuation_written_at[voice] = (int)reader->samples;
    }
}

static gboolean wait(Reader *reader, int samples, GError **error)
{
    reader->samples += samples;
    if (reader->samples > (gint64)GW_MAX_MINUTES * 60 * SAMPLE_RATE / 2)
        return gw_fail(error, GW_ERROR_TOO_LARGE, _("The file plays for more than %d minutes"),
                       GW_MAX_MINUTES / 2);
    int tick = (int)((reader->samples * reader->timeline->rate + SAMPLE_RATE / 2) / SAMPLE_RATE);
    while (current_tick(reader) < tick) {
        GwSoundTick retuned = retune(reader);
        g_array_append_val(reader->timeline->ticks, retuned);
        reader->now.restarts_noise = false;
    }
    return TRUE;
}

static gboolean read_commands(Reader *reader, size_t at, size_t loop_at, GError **error)
{
    for (size_t size; at < reader->size; at += size) {
        const uint8_t *command = reader->data + at;
        size = command_size(command, reader->size - at);
        if (size == 0)
            return gw_fail(error, GW_ERROR_INVALID,
                           _("The file is damaged: byte %zu, 0x%02X, is not a VGM command"), at,
                           *command);
        if (size > reader->size - at)
            break;
        if (at == loop_at)
            reader->timeline->loop = current_tick(reader);
        if (*command == COMMAND_END)
            return TRUE;

        if (*command == COMMAND_WRITE)
            write_chip(reader, command[1]);
        else if (size > 1 && *command != COMMAND_WAIT && *command != COMMAND_STEREO)
            reader->has_other_chips = true;
        if (!wait(reader, command_wait(command), error))
            return FALSE;
    }
    return gw_fail(error, GW_ERROR_INVALID, _("The file is cut short at byte %zu"), reader->size);
}

/* The console's player changes nothing in the tick of its jump. So that no change is lost, the
 * loop is turned until it ends in a tick that has none. */
static void turn_loop(GwTimeline *timeline)
{
    int length = gw_timeline_get_length(timeline), loop = timeline->loop;
    if (loop > length - 2) {
        timeline->loop = GW_NONE;
        return;
    }
    for (int end = length; end < 2 * length - loop; end++) {
        const GwSoundTick *last = gw_timeline_get(timeline, end - 1);
        if (!last->restarts_noise && gw_sound_ticks_sound_alike(last - 1, last))
            return;
        GwSoundTick next = *gw_timeline_get(timeline, timeline->loop++);
        g_array_append_val(timeline->ticks, next);
    }
    gw_timeline_set_length(timeline, length);
    timeline->loop = loop;
}

static void add_remarks(const Reader *reader, GString *report)
{
    if (reader->period_scale != 1)
        g_string_append_printf(report, "%s\n",
                               _("The pitches were retuned from another chip clock."));
    if (reader->has_raised_notes)
        g_string_append_printf(report, "%s\n", _("Notes below 110 Hz were raised by an octave."));
    if (reader->has_other_chips)
        g_string_append_printf(report, "%s\n", _("The parts for other sound chips were left out."));
    if (reader->has_lost_detail)
        g_string_append_printf(
            report, "%s\n", _("Changes faster than one a tick, such as samples, were left out."));
}

static gboolean read_header(Reader *reader, size_t *start, GError **error)
{
    const uint8_t *header = reader->data;
    if (reader->size < SHORT_HEADER || memcmp(header, "Vgm ", 4) != 0)
        return gw_fail(error, GW_ERROR_INVALID, _("This is not a VGM file"));
    uint32_t version = get_32(header + AT_VERSION), clock = get_32(header + AT_CLOCK) & CLOCK_MASK;
    if (clock == 0)
        return gw_fail(error, GW_ERROR_UNSUPPORTED, _("The file has no part for an SN76489 chip"));

    int flags = version >= 0x151 ? header[AT_FLAGS] : 0;
    int noise_bits = version >= 0x110 && header[AT_NOISE_BITS] ? header[AT_NOISE_BITS] : 16;
    /* Some logs of chips without the divider lack its flag; none with it is clocked so slowly. */
    bool is_undivided = flags & FLAG_NO_DIVIDER || clock < 600000;
    reader->period_scale = TI_CLOCK / (clock * (is_undivided ? 8.0 : 1.0));
    if (fabs(reader->period_scale - 1) < 0.001)
        reader->period_scale = 1;
    reader->bass_scale = noise_bits == 16 ? 16.0 / GW_TMS9919_NOISE_BITS : 1;
    reader->zero_is_longest = flags & FLAG_PERIOD_0_IS_1024;

    size_t offset = version >= 0x150 ? get_32(header + AT_DATA) : 0;
    *start = offset ? AT_DATA + offset : SHORT_HEADER;
    return TRUE;
}

GwTimeline *gw_vgm_read(GBytes *file, GString *report, GError **error)
{
    size_t size, start = 0;
    const uint8_t *data = g_bytes_get_data(file, &size);
    bool is_packed = size >= 2 && data[0] == 0x1F && data[1] == 0x8B;
    g_autoptr(GBytes) plain = is_packed ? unpack(file, error) : g_bytes_ref(file);
    if (!plain)
        return NULL;

    Reader reader = {0};
    reader.data = g_bytes_get_data(plain, &reader.size);
    if (!read_header(&reader, &start, error))
        return NULL;
    g_autoptr(GwTimeline) timeline = gw_timeline_new(guess_rate(&reader, start));
    reader.timeline = timeline;
    gw_tms9919_reset(&reader.now.chip);
    size_t loop_offset = get_32(reader.data + AT_LOOP);
    if (!read_commands(&reader, start, loop_offset ? AT_LOOP + loop_offset : 0, error))
        return NULL;

    timeline->exclusive = reader.voices_set_at_start == 0x0F;
    if (timeline->loop != GW_NONE)
        turn_loop(timeline);
    add_remarks(&reader, report);
    return g_steal_pointer(&timeline);
}

static void set_32(GByteArray *file, size_t at, uint32_t value)
{
    for (int i = 0; i < 4; i++)
        file->data[at + i] = (uint8_t)(value >> (8 * i));
}

static void add_write(GByteArray *file, uint8_t byte)
{
    g_byte_array_append(file, (const uint8_t[]){COMMAND_WRITE, byte}, 2);
}

static void add_wait(GByteArray *file, int ticks, int rate)
{
    uint8_t command = rate == 50 ? COMMAND_WAIT_PAL : COMMAND_WAIT_NTSC;
    while (ticks-- > 0)
        g_byte_array_append(file, &command, 1);
}

GBytes *gw_vgm_write(const GwSoundList *list, int rate)
{
    GByteArray *file = g_byte_array_new_take(g_malloc0(WRITTEN_HEADER), WRITTEN_HEADER);
    memcpy(file->data, (const char[]){'V', 'g', 'm', ' '}, 4);
    set_32(file, AT_VERSION, 0x151);
    set_32(file, AT_CLOCK, TI_CLOCK);
    set_32(file, AT_TOTAL_SAMPLES, list->length * (SAMPLE_RATE / rate));
    set_32(file, AT_RATE, rate);
    set_32(file, AT_DATA, WRITTEN_HEADER - AT_DATA);
    file->data[AT_NOISE_TAPS] = 0x03;
    file->data[AT_NOISE_BITS] = GW_TMS9919_NOISE_BITS;
    file->data[AT_FLAGS] = FLAG_PERIOD_0_IS_1024;

    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++)
        add_write(file, 0x90 | voice << 5 | GW_TMS9919_SILENT);
    for (guint i = 0; i < list->blocks->len; i++) {
        const GwSoundBlock *block = &g_array_index(list->blocks, GwSoundBlock, i);
        const uint8_t *bytes = list->bytes->data + block->offset;
        if ((int)block->offset == list->loop_offset) {
            set_32(file, AT_LOOP, file->len - AT_LOOP);
            set_32(file, AT_LOOP_SAMPLES, (list->length - block->tick) * (SAMPLE_RATE / rate));
        }
        for (int n = 1; n <= bytes[0]; n++)
            add_write(file, bytes[n]);
        add_wait(file, bytes[0] == GW_SOUND_JUMP ? 1 : bytes[block->size - 1], rate);
    }
    g_byte_array_append(file, (const uint8_t[]){COMMAND_END}, 1);
    set_32(file, AT_END, file->len - AT_END);
    return g_byte_array_free_to_bytes(file);
}
