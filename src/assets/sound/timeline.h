/* The chip's registers tick by tick: where scores, sound lists and VGM files meet. */
#pragma once

#include "assets/sound/score.h"

typedef struct {
    GwTms9919 chip;
    bool restarts_noise; /* the noise register is written although it does not change */
} GwSoundTick;

typedef struct {
    GArray *ticks; /* GwSoundTick; silence follows the last, unless there is a loop */
    int loop;      /* an index, or GW_NONE */
    int rate;
    bool exclusive; /* as in GwScore */
} GwTimeline;

GwTimeline *gw_timeline_new(int rate);
void gw_timeline_free(GwTimeline *timeline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwTimeline, gw_timeline_free)

static inline int gw_timeline_get_length(const GwTimeline *timeline)
{
    return (int)timeline->ticks->len;
}

static inline GwSoundTick *gw_timeline_get(const GwTimeline *timeline, int tick)
{
    return &g_array_index(timeline->ticks, GwSoundTick, tick);
}

/* Lengthens with silence, or shortens. */
void gw_timeline_set_length(GwTimeline *timeline, int length);

/* Writes a byte to the tick's chip, and notes a restart of the noise. */
void gw_sound_tick_write(GwSoundTick *tick, uint8_t byte);

static inline int gw_sound_tick_get_level(const GwSoundTick *tick, int voice)
{
    return GW_TMS9919_SILENT - tick->chip.attenuation[voice];
}

/* Whether a voice's period, or the noise register, has any effect on the sound. */
bool gw_sound_tick_needs_pitch(const GwSoundTick *tick, int voice);
bool gw_sound_ticks_sound_alike(const GwSoundTick *a, const GwSoundTick *b);

/* A note is cut by a tick where the next could not otherwise be told from it. The last tick of a
 * loop repeats the one before, since the console's player spends it on the jump. */
GwTimeline *gw_score_render(const GwScore *score);

/* The ticks of the notes alone, without the loop's rule: what the effects view edits. */
GwTimeline *gw_score_render_notes(const GwScore *score);

/* Whether the third tone, playing a note of its own, takes its pitch from this tuned noise. */
bool gw_score_noise_is_overruled(const GwScore *score, const GwNote *noise);

/* Finds the notes in a timeline. Rendering them gives the same sound at every tick. */
GwScore *gw_score_transcribe(const GwTimeline *timeline);

/* Replaces the notes of one voice from tick `first` up to `end`, where no note may cross. */
void gw_score_transcribe_part(GwScore *score, const GwTimeline *timeline, int voice, int first,
                              int end);
