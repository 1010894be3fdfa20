/* Plays a sound list without a machine, but through the firmware's list player and the emulator's
 * sound chip, so that it sounds as it will on the cartridge. */
#pragma once

#include "assets/sound/list.h"

typedef struct GwSoundPlayer GwSoundPlayer;

GwSoundPlayer *gw_sound_player_new(int sample_rate);
void gw_sound_player_free(GwSoundPlayer *player);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwSoundPlayer, gw_sound_player_free)

/* Ticks a second; 60 at first. */
void gw_sound_player_set_rate(GwSoundPlayer *player, int rate);

/* Copies the list, and runs it unheard up to `tick`. It takes over from the list before without a
 * break. FALSE if it is larger than the console can address. */
bool gw_sound_player_start(GwSoundPlayer *player, const GwSoundList *list, int tick);
void gw_sound_player_stop(GwSoundPlayer *player);
bool gw_sound_player_is_playing(const GwSoundPlayer *player);

/* Plays one tick, and appends its sound to an array of int16_t unless that is NULL. */
void gw_sound_player_tick(GwSoundPlayer *player, GArray *samples);

/* The list's tick that comes next. */
int gw_sound_player_get_tick(const GwSoundPlayer *player);
const GwTms9919 *gw_sound_player_get_chip(const GwSoundPlayer *player);

/* A bit for each voice. */
void gw_sound_player_set_muted(GwSoundPlayer *player, unsigned voices);
