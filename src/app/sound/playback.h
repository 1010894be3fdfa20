/* Plays a list, and single notes beside it, in real time. It uses no CPU while it is silent. */
#pragma once

#include "assets/sound/list.h"

typedef struct GwPlayback GwPlayback;

/* Is called after each tick of the list, and when it starts or stops. */
typedef void GwPlaybackMoved(void *data);

GwPlayback *gw_playback_new(GwPlaybackMoved *moved, void *data);
void gw_playback_free(GwPlayback *playback);

/* FALSE if the list is larger than the console can address. */
bool gw_playback_start(GwPlayback *playback, const GwSoundList *list, int rate, int tick);
void gw_playback_stop(GwPlayback *playback);
/* GW_NONE while the list is not playing. */
int gw_playback_get_tick(const GwPlayback *playback);
void gw_playback_set_muted(GwPlayback *playback, unsigned voices);

/* Sounds the start of a note, with its envelopes from `score`. */
void gw_playback_audition(GwPlayback *playback, const GwScore *score, int voice,
                          const GwNote *note);
