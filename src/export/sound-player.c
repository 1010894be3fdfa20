#include "export/sound-player.h"

#include "chips/tms9919-synth.h"
#include "firmware/sound-list.h"

#include <string.h>

struct GwSoundPlayer {
    uint8_t memory[0x10000];
    GwSoundListPlayer state;
    GwTms9919 chip;
    GwSynth *synth;
    uint64_t cycle;
    bool is_heard;

    int rate;
    int tick;
    int length;
    int loop_tick; /* or GW_NONE */
};

GwSoundPlayer *gw_sound_player_new(int sample_rate)
{
    GwSoundPlayer *player = g_new0(GwSoundPlayer, 1);
    player->synth = gw_synth_new(sample_rate);
    player->rate = 60;
    gw_sound_player_stop(player);
    return player;
}

void gw_sound_player_free(GwSoundPlayer *player)
{
    if (!player)
        return;
    gw_synth_free(player->synth);
    g_free(player);
}

void gw_sound_player_set_rate(GwSoundPlayer *player, int rate)
{
    player->rate = rate;
}

static uint8_t read_memory(void *data, bool in_vdp G_GNUC_UNUSED, uint16_t address)
{
    return ((GwSoundPlayer *)data)->memory[address];
}

static void write_chip(void *data, uint8_t byte)
{
    GwSoundPlayer *player = data;
    gw_tms9919_write(&player->chip, byte);
    if (player->is_heard)
        gw_synth_write(player->synth, player->cycle, byte);
}

void gw_sound_player_tick(GwSoundPlayer *player, GArray *samples)
{
    if (samples && !player->is_heard)
        gw_synth_seek(player->synth, &player->chip, player->cycle);
    player->is_heard = samples != NULL;

    if (gw_sound_player_is_playing(player)) {
        gw_sound_list_tick(&player->state, &(GwSoundListBus){read_memory, write_chip, player});
        if (++player->tick == player->length && player->loop_tick != GW_NONE)
            player->tick = player->loop_tick;
    }
    player->cycle += GW_SYNTH_CYCLES_PER_SECOND / player->rate;
    if (samples)
        gw_synth_read_all(player->synth, player->cycle, samples);
}

bool gw_sound_player_start(GwSoundPlayer *player, const GwSoundList *list, int tick)
{
    gw_sound_player_stop(player);
    if (list->bytes->len > sizeof player->memory)
        return false;
    memcpy(player->memory, list->bytes->data, list->bytes->len);
    player->state = (GwSoundListPlayer){.countdown = 1};
    player->tick = 0;
    player->length = list->length;
    player->loop_tick = GW_NONE;
    for (guint i = 0; i < list->blocks->len; i++) {
        const GwSoundBlock *block = &g_array_index(list->blocks, GwSoundBlock, i);
        if ((int)block->offset == list->loop_offset)
            player->loop_tick = block->tick;
    }
    for (int skipped = MIN(tick, list->length); skipped > 0; skipped--)
        gw_sound_player_tick(player, NULL);
    return true;
}

void gw_sound_player_stop(GwSoundPlayer *player)
{
    player->state.countdown = 0;
    player->is_heard = false;
    gw_tms9919_reset(&player->chip);
}

bool gw_sound_player_is_playing(const GwSoundPlayer *player)
{
    return player->state.countdown > 0;
}

int gw_sound_player_get_tick(const GwSoundPlayer *player)
{
    return player->tick;
}

const GwTms9919 *gw_sound_player_get_chip(const GwSoundPlayer *player)
{
    return &player->chip;
}

void gw_sound_player_set_muted(GwSoundPlayer *player, unsigned voices)
{
    gw_synth_set_muted(player->synth, voices);
}
