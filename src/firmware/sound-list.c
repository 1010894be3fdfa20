#include "firmware/sound-list.h"

/* In place of a block's length, each followed by the address to go on at. */
enum {
    JUMP = 0x00,
    JUMP_TO_OTHER_MEMORY = 0xFF,
};

static uint8_t next_byte(GwSoundListPlayer *player, const GwSoundListBus *bus)
{
    return bus->read(bus->data, player->in_vdp, player->address++);
}

void gw_sound_list_tick(GwSoundListPlayer *player, const GwSoundListBus *bus)
{
    if (player->countdown == 0 || --player->countdown != 0)
        return;

    uint8_t length = next_byte(player, bus);
    if (length == JUMP || length == JUMP_TO_OTHER_MEMORY) {
        uint8_t high = next_byte(player, bus);
        player->address = high << 8 | next_byte(player, bus);
        player->in_vdp ^= length == JUMP_TO_OTHER_MEMORY;
        player->countdown = 1;
        return;
    }
    while (length--)
        bus->write(bus->data, next_byte(player, bus));
    player->countdown = next_byte(player, bus);
}
