/* The console's tape format, as sound. A tape is a row of blocks; a block is what one SAVE, or
 * one WRITE of a record, puts there. */
#pragma once

#include <glib.h>

enum {
    GW_CASSETTE_RECORD_SIZE = 64,
    GW_CASSETTE_BLOCK_LIMIT = 256 * GW_CASSETTE_RECORD_SIZE,
};

/* Makes a WAV file. Each block has 1 to GW_CASSETTE_BLOCK_LIMIT bytes, and is filled up with
 * zeros to whole records. */
GBytes *gw_cassette_encode(GBytes *const *blocks, size_t count);

/* Reads a WAV file into an array of GBytes, which is empty for a blank tape. It bears with the
 * speed, level, hum and dropouts of a real recorder. Errors start with `name`. */
GPtrArray *gw_cassette_decode(const char *name, GBytes *wav, GError **error);
