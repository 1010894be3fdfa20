/* Joins a producer that pushes a frame of samples at a time to a sound card with its own clock.
 * It plays up to 0.5% fast or slow to keep its fill steady. Lengths are for 48 kHz. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define GW_JITTER_BUFFER_SIZE 4096
/* No sample waits behind more than this many others: 43 ms. */
#define GW_JITTER_BUFFER_MAX_FILL 2064

typedef struct {
    int16_t ring[GW_JITTER_BUFFER_SIZE];
    uint32_t head; /* both count samples, and wrap */
    uint32_t tail;
    double fraction; /* of the way from the sample at `tail` to the next */
    double mean_fill;
    int wait; /* samples of silence still to play before starting; negative while empty */
    bool jumped;
    float last;   /* the last sample played */
    float offset; /* bridges a jump in the waveform, then decays */
    float volume;
} GwJitterBuffer;

void gw_jitter_buffer_init(GwJitterBuffer *buffer);
void gw_jitter_buffer_push(GwJitterBuffer *buffer, const int16_t *samples, size_t count);
void gw_jitter_buffer_pull(GwJitterBuffer *buffer, int16_t *samples, size_t count);

static inline uint32_t gw_jitter_buffer_fill(const GwJitterBuffer *buffer)
{
    return buffer->head - buffer->tail;
}
