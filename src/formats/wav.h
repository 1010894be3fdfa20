/* WAV files: uncompressed sound, as one channel of 16-bit samples. */
#pragma once

#include <glib.h>
#include <stdint.h>

enum {
    GW_WAV_HEADER_SIZE = 44
};

GBytes *gw_wav_encode(const int16_t *samples, size_t count, unsigned rate);

/* For writers that stream: `count` little-endian samples follow this header. */
void gw_wav_make_header(uint8_t header[GW_WAV_HEADER_SIZE], size_t count, unsigned rate);

/* Reads integer samples of 8 to 32 bits and 32-bit floats. Of several channels it gives the
 * loudest. Returns an array of int16_t. Errors start with `name`. */
GArray *gw_wav_decode(const char *name, GBytes *file, unsigned *rate, GError **error);
