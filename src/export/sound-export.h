/* A sound as a file for other programs. */
#pragma once

#include "assets/sound/sound.h"

typedef enum {
    GW_SOUND_FORMAT_WAV, /* a loop is played twice */
    GW_SOUND_FORMAT_VGM,
    GW_SOUND_FORMAT_BYTES, /* a loop's address is for the sound's VDP address, or else for 0 */
    GW_SOUND_FORMAT_SOURCE,
} GwSoundFormat;

/* `syntax` matters only for source. */
GBytes *gw_sound_export(GwSound *sound, GwSoundFormat format, GwCodeSyntax syntax, GError **error);
