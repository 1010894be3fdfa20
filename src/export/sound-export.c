#include "export/sound-export.h"

#include "base/error.h"
#include "export/sound-player.h"
#include "formats/vgm.h"
#include "formats/wav.h"

#include <glib/gi18n.h>
#include <string.h>

#define WAV_RATE 44100
#define TAIL_TICKS 6 /* for the filters to settle */

static GBytes *export_wav(const GwScore *score, const GwSoundList *list, GError **error)
{
    g_autoptr(GwSoundPlayer) player = gw_sound_player_new(WAV_RATE);
    gw_sound_player_set_rate(player, score->rate);
    if (!gw_sound_player_start(player, list, 0)) {
        gw_fail(error, GW_ERROR_TOO_LARGE,
                _("The sound list is larger than the console can address"));
        return NULL;
    }
    int ticks = list->length;
    if (score->loop != GW_NONE)
        ticks += list->length - gw_score_pulse_to_tick(score, score->loop);

    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(int16_t));
    for (int tick = 0; tick < ticks + TAIL_TICKS; tick++) {
        if (tick == ticks)
            gw_sound_player_stop(player);
        gw_sound_player_tick(player, samples);
    }
    return gw_wav_encode(&g_array_index(samples, int16_t, 0), samples->len, WAV_RATE);
}

GBytes *gw_sound_export(GwSound *sound, GwSoundFormat format, GwCodeSyntax syntax, GError **error)
{
    const GwScore *score = gw_sound_get_score(sound);
    if (format == GW_SOUND_FORMAT_WAV || format == GW_SOUND_FORMAT_VGM) {
        g_autoptr(GwSoundList) list = gw_score_compile(score);
        return format == GW_SOUND_FORMAT_WAV ? export_wav(score, list, error)
                                             : gw_vgm_write(list, score->rate);
    }
    g_autoptr(GwCompiledAsset) compiled = gw_asset_compile(GW_ASSET(sound), error);
    if (!compiled)
        return NULL;
    if (format == GW_SOUND_FORMAT_BYTES)
        return gw_compiled_asset_locate(compiled, 0);
    char *source = gw_compiled_asset_to_source(compiled, syntax);
    return g_bytes_new_take(source, strlen(source));
}
