#include "assets/sound/list.h"

#include <glib/gi18n.h>
#include <math.h>

#define NOISE GW_TMS9919_NOISE_VOICE

const char *gw_sound_get_noise_name(int noise)
{
    static const char *const names[] = {
        N_("Periodic, high"), N_("Periodic, medium"), N_("Periodic, low"), N_("Periodic, voice 3"),
        N_("White, high"),    N_("White, medium"),    N_("White, low"),    N_("White, voice 3"),
    };
    return _(names[noise & 7]);
}

static void describe_pitch(GString *text, const GwTms9919 *chip, int voice)
{
    if (voice == NOISE) {
        g_autofree char *name = g_utf8_strdown(gw_sound_get_noise_name(chip->noise), -1);
        g_string_append(text, name);
        return;
    }
    int pitch = gw_pitch_from_period(chip->tone[voice], voice);
    if (pitch % GW_SEMITONE == 0)
        g_string_append(text, gw_key_get_name(gw_pitch_get_key(pitch)).text);
    else
        g_string_append_printf(text, _("%ld Hz"),
                               lround(gw_period_get_frequency(chip->tone[voice], voice)));
}

char *gw_sound_describe_bytes(const uint8_t *bytes, size_t count, GwTms9919 *chip)
{
    bool written[GW_TMS9919_VOICES][2] = {0};
    for (size_t i = 0; i < count; i++) {
        gw_tms9919_write(chip, bytes[i]);
        written[chip->latch >> 1][chip->latch & 1] = true;
    }

    GString *text = g_string_new(NULL);
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
        bool pitch = written[voice][0], volume = written[voice][1];
        if (!pitch && !volume)
            continue;
        if (text->len > 0)
            g_string_append(text, "; ");
        if (voice == NOISE)
            g_string_append_printf(text, "%s: ", _("noise"));
        else
            g_string_append_printf(text, "%d: ", voice + 1);

        if (pitch)
            describe_pitch(text, chip, voice);
        if (pitch && volume)
            g_string_append(text, ", ");
        if (volume && chip->attenuation[voice] == GW_TMS9919_SILENT)
            g_string_append(text, _("off"));
        else if (volume)
            /* Translators: short for "volume". */
            g_string_append_printf(text, _("vol %d"), GW_MAX_VOLUME - chip->attenuation[voice]);
    }
    return g_string_free(text, FALSE);
}
