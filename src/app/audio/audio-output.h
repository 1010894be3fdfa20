/* Mono sound output through SDL, for the main thread. Each user owns one; the system mixes them.
 *
 * Push the samples for the time that has really passed (by the monotonic or the frame clock) about
 * 60 times a second. The drift between that clock and the sound card's is absorbed, and gaps and
 * surpluses are faded over. The device is opened by the first audible sample and closed a few
 * seconds after the last push. Without a device the samples are dropped.
 */
#pragma once

#include <glib-object.h>
#include <stdint.h>

#define GW_AUDIO_SAMPLE_RATE 48000

#define GW_TYPE_AUDIO_OUTPUT (gw_audio_output_get_type())
G_DECLARE_FINAL_TYPE(GwAudioOutput, gw_audio_output, GW, AUDIO_OUTPUT, GObject)

GwAudioOutput *gw_audio_output_new(void);

/* To stop or mute, simply stop pushing: the sound fades out by itself. */
void gw_audio_output_push(GwAudioOutput *self, const int16_t *samples, size_t count);

/* From 0 to 1. */
void gw_audio_output_set_volume(GwAudioOutput *self, double volume);
