/* Turns time-stamped writes to the TMS9919 into band-limited 16-bit mono samples.
 *
 *     GwSynth *synth = gw_synth_new(48000);
 *     gw_synth_seek(synth, &chip, now);          at the start, and after a reset, rewind or gap
 *     gw_synth_write(synth, now, byte);          for each byte that the chip gets
 *     gw_synth_read(synth, now, samples, room);  for instance once a frame
 *
 * Times are CPU cycles and never decrease between two seeks. A write only joins a queue: all work
 * is done when samples are read. The output lags by 16 samples, half the length of its filter.
 *
 * Not emulated: the chip's DC offset, which would only thump at the start of each note, and the
 * sag of its output stage. An ultrasonic tone does keep its offset, so sampled sound plays.
 */
#pragma once

#include "chips/tms9919.h"

#include <glib.h>

#define GW_SYNTH_CYCLES_PER_SECOND 3000000

typedef struct GwSynth GwSynth;

/* The synthesiser starts at cycle 0 with a silent chip. */
GwSynth *gw_synth_new(int sample_rate);
void gw_synth_free(GwSynth *synth);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwSynth, gw_synth_free)

/* Drops what was not read and continues, without a break in the waveform, from `chip` at `cycle`.
 */
void gw_synth_seek(GwSynth *synth, const GwTms9919 *chip, uint64_t cycle);

/* When a million writes are waiting unread, they are skipped as by gw_synth_seek(). */
void gw_synth_write(GwSynth *synth, uint64_t cycle, uint8_t byte);

/* The number of samples between the last one read and `cycle`. */
size_t gw_synth_available(const GwSynth *synth, uint64_t cycle);

/* Renders up to `room` of the samples before `cycle`, and returns how many. */
size_t gw_synth_read(GwSynth *synth, uint64_t cycle, int16_t *samples, size_t room);

/* Appends all the samples before `cycle` to an array of int16_t. */
void gw_synth_read_all(GwSynth *synth, uint64_t cycle, GArray *samples);

/* Leaves out the voices whose bits are set, for mute and solo. The registers are not affected. */
void gw_synth_set_muted(GwSynth *synth, unsigned voices);
