/* The synthesiser's speed, and the cost of one edit to a tune that fills a GROM. In CPU time. */
#include "assets/sound/edit.h"
#include "assets/sound/sound.h"
#include "export/sound-player.h"

#include <stdio.h>
#include <time.h>

#define SAMPLE_RATE 48000
#define NOTES_PER_VOICE 400
#define EDITS 50

static double cpu_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static GwScore *make_tune(void)
{
    GwScore *score = gw_score_new();
    for (int i = 0; i < NOTES_PER_VOICE; i++) {
        for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
            GwNote note = gw_note_make(i * 60, 60, (48 + 12 * voice + i * 5 % 12) * GW_SEMITONE);
            note.noise = GW_TMS9919_NOISE_WHITE + i % 3;
            gw_score_put_note(score, voice, &note);
        }
    }
    return score;
}

static void time_playing(const GwSoundList *list)
{
    g_autoptr(GwSoundPlayer) player = gw_sound_player_new(SAMPLE_RATE);
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(int16_t));
    double start = cpu_seconds();
    gw_sound_player_start(player, list, 0);
    for (int tick = 0; tick < list->length; tick++) {
        g_array_set_size(samples, 0);
        gw_sound_player_tick(player, samples);
    }
    printf("Sound, four voices at 48 kHz: %.0f times real time\n",
           list->length / 60.0 / (cpu_seconds() - start));
}

static void time_editing(GwSound *sound, guint size)
{
    double start = cpu_seconds();
    for (int edit = 0; edit < EDITS; edit++) {
        gw_score_get_note(gw_sound_get_score(sound), 0, edit)->volume--;
        gw_asset_touch(GW_ASSET(sound));
        gw_asset_commit(GW_ASSET(sound));
        gw_compiled_asset_unref(gw_asset_compile(GW_ASSET(sound), NULL));
    }
    printf("Edit and compile a tune of %u bytes: %.1f ms\n", size,
           1000 * (cpu_seconds() - start) / EDITS);
}

int main(void)
{
    g_autoptr(GwSound) sound = gw_sound_new_from_score("tune", make_tune());
    g_autoptr(GwSoundList) list = gw_score_compile(gw_sound_get_score(sound));
    time_playing(list);
    time_editing(sound, list->bytes->len);
    return 0;
}
