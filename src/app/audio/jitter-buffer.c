#include "app/audio/jitter-buffer.h"

#include <math.h>

#define FRAME 800
#define RESERVE 800 /* how late a push may be */
#define TARGET_FILL (RESERVE + FRAME / 2.0)
#define MAX_SPEED_CHANGE 0.005
#define FULL_CORRECTION_AT 400.0 /* samples off target */
#define FILL_SMOOTHING 24000.0   /* samples: the saw-tooth of the pushes must not become vibrato */
#define OFFSET_DECAY 0.992f      /* a time constant of 2.6 ms */
#define LOOK_AHEAD 4

void gw_jitter_buffer_init(GwJitterBuffer *buffer)
{
    *buffer = (GwJitterBuffer){.mean_fill = TARGET_FILL, .wait = -1, .volume = 1};
}

void gw_jitter_buffer_push(GwJitterBuffer *buffer, const int16_t *samples, size_t count)
{
    if (buffer->wait < 0 && count > 0) {
        /* A late, double push already brings its reserve with it. */
        buffer->wait = (int)fmax(0, fmin(RESERVE, RESERVE + FRAME - (double)count));
        buffer->jumped = true;
    }
    for (size_t i = 0; i < count; i++)
        buffer->ring[buffer->head++ % GW_JITTER_BUFFER_SIZE] = samples[i];

    if (gw_jitter_buffer_fill(buffer) + buffer->wait > GW_JITTER_BUFFER_MAX_FILL) {
        if (gw_jitter_buffer_fill(buffer) > RESERVE + FRAME)
            buffer->tail = buffer->head - (RESERVE + FRAME);
        buffer->wait = 0;
        buffer->jumped = true;
    }
}

static float sample_at(const GwJitterBuffer *buffer, uint32_t offset)
{
    return buffer->ring[(buffer->tail + offset) % GW_JITTER_BUFFER_SIZE];
}

/* Catmull-Rom interpolation between the second and third waiting samples. */
static float take_sample(GwJitterBuffer *buffer, double speed)
{
    float a = sample_at(buffer, 0), b = sample_at(buffer, 1);
    float c = sample_at(buffer, 2), d = sample_at(buffer, 3);
    float t = (float)buffer->fraction;

    buffer->fraction += speed;
    uint32_t whole = (uint32_t)buffer->fraction;
    buffer->tail += whole;
    buffer->fraction -= whole;
    return b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

static double choose_speed(GwJitterBuffer *buffer, size_t count)
{
    if (buffer->wait == 0) {
        double weight = fmin(1, (double)count / FILL_SMOOTHING);
        buffer->mean_fill += (gw_jitter_buffer_fill(buffer) - buffer->mean_fill) * weight;
    }
    double error = (buffer->mean_fill - TARGET_FILL) / FULL_CORRECTION_AT;
    return 1 + MAX_SPEED_CHANGE * fmax(-1, fmin(1, error));
}

static float next_sample(GwJitterBuffer *buffer, double speed)
{
    if (buffer->wait == 0 && gw_jitter_buffer_fill(buffer) < LOOK_AHEAD) {
        buffer->wait = -1;
        buffer->tail = buffer->head;
        buffer->offset = buffer->last;
    }
    if (buffer->wait != 0) {
        buffer->wait -= buffer->wait > 0;
        return 0;
    }
    float sample = take_sample(buffer, speed) * buffer->volume;
    if (buffer->jumped)
        buffer->offset = buffer->last - sample;
    buffer->jumped = false;
    return sample;
}

void gw_jitter_buffer_pull(GwJitterBuffer *buffer, int16_t *samples, size_t count)
{
    double speed = choose_speed(buffer, count);
    for (size_t i = 0; i < count; i++) {
        float sample = next_sample(buffer, speed);
        buffer->offset = fabsf(buffer->offset) < 0.5f ? 0 : buffer->offset * OFFSET_DECAY;
        buffer->last = fmaxf(-32767, fminf(32767, sample + buffer->offset));
        samples[i] = (int16_t)buffer->last;
    }
}
