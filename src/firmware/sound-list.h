/* The sound-list player of the frame interrupt. It needs no machine: the bus may be a buffer and a
 * bare sound chip. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* To start a list, set its place and a countdown of 1. It has ended when the countdown is 0. */
typedef struct {
    uint16_t address; /* of the next block */
    uint8_t countdown;
    bool in_vdp;
} GwSoundListPlayer;

typedef struct {
    uint8_t (*read)(void *data, bool in_vdp, uint16_t address);
    void (*write)(void *data, uint8_t byte); /* to the sound chip */
    void *data;
} GwSoundListBus;

/* Plays one frame. */
void gw_sound_list_tick(GwSoundListPlayer *player, const GwSoundListBus *bus);
