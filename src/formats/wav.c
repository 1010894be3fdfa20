#include "formats/wav.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

enum {
    RIFF_HEADER = 12,
    CHUNK_HEADER = 8,
    FORMAT_SIZE = 16,
    SUBFORMAT_OFFSET = 24,
    ENCODING_INTEGER = 1,
    ENCODING_FLOAT = 3,
    ENCODING_EXTENSIBLE = 0xFFFE,
};

typedef struct {
    const uint8_t *data;
    size_t size;
} Chunk;

typedef struct {
    unsigned encoding, channels, rate, sample_size;
} Format;

static uint32_t get_little(const uint8_t *at, unsigned size)
{
    uint32_t value = 0;
    while (size-- > 0)
        value = value << 8 | at[size];
    return value;
}

static uint8_t *put_little(uint8_t *at, uint32_t value, unsigned size)
{
    for (; size > 0; size--, value >>= 8)
        *at++ = value & 0xFF;
    return at;
}

static uint8_t *put_tag(uint8_t *at, const char *tag)
{
    while (*tag)
        *at++ = *tag++;
    return at;
}

void gw_wav_make_header(uint8_t header[GW_WAV_HEADER_SIZE], size_t count, unsigned rate)
{
    uint32_t size = MIN(count, (G_MAXUINT32 - GW_WAV_HEADER_SIZE) / 2) * 2;
    uint8_t *at = put_tag(header, "RIFF");
    at = put_little(at, GW_WAV_HEADER_SIZE - CHUNK_HEADER + size, 4);
    at = put_tag(at, "WAVEfmt ");
    at = put_little(at, FORMAT_SIZE, 4);
    at = put_little(at, ENCODING_INTEGER, 2);
    at = put_little(at, 1, 2); /* channels */
    at = put_little(at, rate, 4);
    at = put_little(at, rate * 2, 4); /* bytes a second */
    at = put_little(at, 2, 2);        /* bytes a frame */
    at = put_little(at, 16, 2);       /* bits a sample */
    at = put_tag(at, "data");
    put_little(at, size, 4);
}

GBytes *gw_wav_encode(const int16_t *samples, size_t count, unsigned rate)
{
    size_t size = GW_WAV_HEADER_SIZE + 2 * count;
    uint8_t *file = g_malloc(size);
    gw_wav_make_header(file, count, rate);
    for (size_t i = 0; i < count; i++)
        put_little(file + GW_WAV_HEADER_SIZE + 2 * i, (uint16_t)samples[i], 2);
    return g_bytes_new_take(file, size);
}

/* A chunk that claims more than the file has is cut short: recorders that stream write such. */
static Chunk find_chunk(const uint8_t *file, size_t size, const char *tag)
{
    for (size_t at = RIFF_HEADER; at + CHUNK_HEADER <= size;) {
        size_t length = MIN(get_little(file + at + 4, 4), size - at - CHUNK_HEADER);
        if (memcmp(file + at, tag, 4) == 0)
            return (Chunk){file + at + CHUNK_HEADER, length};
        at += CHUNK_HEADER + length + length % 2;
    }
    return (Chunk){NULL, 0};
}

static Format read_format(Chunk chunk)
{
    Format format = {
        .encoding = get_little(chunk.data, 2),
        .channels = get_little(chunk.data + 2, 2),
        .rate = get_little(chunk.data + 4, 4),
        .sample_size = (get_little(chunk.data + 14, 2) + 7) / 8,
    };
    if (format.encoding == ENCODING_EXTENSIBLE && chunk.size >= SUBFORMAT_OFFSET + 2)
        format.encoding = get_little(chunk.data + SUBFORMAT_OFFSET, 2);
    return format;
}

static bool is_supported(const Format *format)
{
    if (format->encoding == ENCODING_FLOAT)
        return format->sample_size == sizeof(float);
    return format->encoding == ENCODING_INTEGER && format->sample_size >= 1 &&
           format->sample_size <= 4;
}

static int16_t read_sample(const Format *format, const uint8_t *at)
{
    if (format->encoding == ENCODING_FLOAT) {
        uint32_t bits = get_little(at, 4);
        float value;
        memcpy(&value, &bits, sizeof value);
        return isnan(value) ? 0 : (int16_t)(CLAMP(value, -1.0F, 1.0F) * G_MAXINT16);
    }
    if (format->sample_size == 1)
        return (int16_t)((*at - 128) * 256);
    return (int16_t)get_little(at + format->sample_size - 2, 2);
}

/* Mixing would cancel a tape whose channels were wired in opposite phase. */
static unsigned find_loudest_channel(const Format *format, const uint8_t *data, size_t frames)
{
    unsigned loudest = 0;
    uint64_t most = 0;
    for (unsigned channel = 0; format->channels > 1 && channel < format->channels; channel++) {
        uint64_t sum = 0;
        for (size_t i = 0; i < frames; i++)
            sum += abs(
                read_sample(format, data + (i * format->channels + channel) * format->sample_size));
        if (sum > most) {
            most = sum;
            loudest = channel;
        }
    }
    return loudest;
}

GArray *gw_wav_decode(const char *name, GBytes *file, unsigned *rate, GError **error)
{
    size_t size;
    const uint8_t *data = g_bytes_get_data(file, &size);
    if (size < RIFF_HEADER || memcmp(data, "RIFF", 4) != 0 || memcmp(data + 8, "WAVE", 4) != 0) {
        gw_fail(error, GW_ERROR_INVALID, _("%s is not a WAV file"), name);
        return NULL;
    }
    Chunk format_chunk = find_chunk(data, size, "fmt "), sound = find_chunk(data, size, "data");
    Format format = format_chunk.size >= FORMAT_SIZE ? read_format(format_chunk) : (Format){0};
    if (!sound.data || format.channels == 0 || format.rate == 0) {
        gw_fail(error, GW_ERROR_INVALID, _("%s is a damaged WAV file"), name);
        return NULL;
    }
    if (!is_supported(&format)) {
        gw_fail(error, GW_ERROR_UNSUPPORTED,
                _("%s has an encoding that cannot be read; convert it to 16-bit PCM"), name);
        return NULL;
    }

    size_t frame_size = (size_t)format.channels * format.sample_size;
    size_t frames = sound.size / frame_size;
    const uint8_t *first =
        sound.data + find_loudest_channel(&format, sound.data, frames) * format.sample_size;
    GArray *samples = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(int16_t)), frames);
    for (size_t i = 0; i < frames; i++)
        g_array_index(samples, int16_t, i) = read_sample(&format, first + i * frame_size);
    *rate = format.rate;
    return samples;
}
