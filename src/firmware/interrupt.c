/* The interrupt routine: sprite motion, sound lists, QUIT, the timer and the screen's time-out.
 * It ends in the ROM, which calls the user's hook and the cards. */
#include "firmware/core.h"
#include "firmware/sound-list.h"

enum {
    QUIT_ROWS = 0x11, /* FCTN and = */
    SPRITE_TABLE = 0x300,
    MOTION_TABLE = 0x780,
};

/* Measured on the real firmware. */
enum {
    BASE_CYCLES = 242,
    FLAG_TEST_CYCLES = 58,
    MOTION_CYCLES = 31,
    MOTION_START_CYCLES = 60,
    SPRITE_CYCLES = 816,
    SOUND_CYCLES = 29,
    SOUND_WAIT_CYCLES = 31,
    SOUND_BLOCK_CYCLES = 350,
    SOUND_GROM_CYCLES = 590,
    SOUND_BYTE_CYCLES = 90,
    TIMEOUT_CYCLES = 136,
    QUIT_CYCLES = 160,
};

/* A position is 12.4 fixed point; the fraction lives in the motion table. */
static void move_sprite(uint8_t place[2], uint8_t motion[4])
{
    int down = (int8_t)motion[0] + (int8_t)motion[2];
    int right = (int8_t)motion[1] + (int8_t)motion[3];
    uint16_t y = (place[0] << 8) + down * 16;
    uint16_t x = (place[1] << 8) + right * 16;

    /* Rows >C1 to >DF are jumped over, since >D0 would end the sprite list. */
    if (y > 0xC0FF && y <= 0xE000)
        y += down > 0 ? 0x2000 : 0xE000;
    place[0] = y >> 8;
    place[1] = x >> 8;
    motion[2] = y >> 4 & 0x0F;
    motion[3] = x >> 4 & 0x0F;
}

static void move_watched_sprite(GwMachine *machine, unsigned offset)
{
    uint8_t place[2], motion[4];
    for (unsigned i = 0; i < 4; i++)
        motion[i] = gw_trap_read(machine, GW_SPACE_VDP, MOTION_TABLE + offset + i);
    for (unsigned i = 0; i < 2; i++)
        place[i] = gw_trap_read(machine, GW_SPACE_VDP, SPRITE_TABLE + offset + i);
    move_sprite(place, motion);
    for (unsigned i = 0; i < 2; i++)
        gw_trap_write(machine, GW_SPACE_VDP, SPRITE_TABLE + offset + i, place[i]);
    for (unsigned i = 2; i < 4; i++)
        gw_trap_write(machine, GW_SPACE_VDP, MOTION_TABLE + offset + i, motion[i]);
}

static void move_sprites(GwMachine *machine)
{
    unsigned count = gw_pad_get(machine, GW_PAD_MOTION);
    if (count > 0) {
        /* The last sprite always goes through the port, and leaves its address where it belongs. */
        unsigned direct = machine->console.watcher ? 0 : count - 1;
        uint8_t *ram = machine->console.state.vdp.ram;
        gw_console_sync_video(&machine->console);
        for (unsigned i = 0; i < direct; i++)
            move_sprite(ram + SPRITE_TABLE + 4 * i, ram + MOTION_TABLE + 4 * i);
        for (unsigned i = direct; i < count; i++)
            move_watched_sprite(machine, 4 * i);
        gw_trap_charge(machine, MOTION_START_CYCLES + count * SPRITE_CYCLES);
    }
    gw_trap_charge(machine, MOTION_CYCLES);
}

static uint8_t read_sound_list(void *machine, bool in_vdp, uint16_t address)
{
    return gw_trap_read(machine, in_vdp ? GW_SPACE_VDP : GW_SPACE_GROM, address);
}

static void write_sound(void *data, uint8_t byte)
{
    GwMachine *machine = data;
    gw_trap_charge(machine, SOUND_BYTE_CYCLES);
    gw_console_write_sound(&machine->console, byte);
}

static void play_sound_list(GwMachine *machine)
{
    uint8_t countdown = gw_pad_get(machine, GW_PAD_SOUND_COUNTDOWN);
    gw_trap_charge(machine, SOUND_CYCLES);
    if (countdown == 0)
        return;

    uint8_t flags = gw_pad_get(machine, GW_PAD_FLAGS);
    GwSoundListPlayer player = {gw_pad_get_word(machine, GW_PAD_SOUND_LIST), countdown,
                                flags & GW_FLAG_SOUND_IN_VDP};
    gw_trap_charge(machine, SOUND_WAIT_CYCLES);
    if (countdown == 1)
        gw_trap_charge(machine, SOUND_BLOCK_CYCLES + (player.in_vdp ? 0 : SOUND_GROM_CYCLES));
    if (countdown == 1 && !player.in_vdp)
        gw_firmware_park_address(machine);
    gw_sound_list_tick(&player, &(GwSoundListBus){read_sound_list, write_sound, machine});

    gw_pad_set(machine, GW_PAD_SOUND_COUNTDOWN, player.countdown);
    if (countdown == 1) {
        gw_pad_set_word(machine, GW_PAD_SOUND_LIST, player.address);
        gw_pad_set(machine, GW_PAD_FLAGS, (flags & ~GW_FLAG_SOUND_IN_VDP) | player.in_vdp);
    }
}

static bool quit_is_pressed(GwMachine *machine)
{
    gw_trap_charge(machine, QUIT_CYCLES);
    gw_console_select_key_column(&machine->console, 0);
    return (gw_console_read_key_rows(&machine->console) & QUIT_ROWS) == QUIT_ROWS;
}

static void count_frame(GwMachine *machine)
{
    gw_pad_set(machine, GW_PAD_VDP_STATUS, gw_console_read_vdp_status(&machine->console));

    uint16_t timeout = gw_pad_get_word(machine, GW_PAD_SCREEN_TIMEOUT) + 2;
    gw_pad_set_word(machine, GW_PAD_SCREEN_TIMEOUT, timeout);
    if (timeout == 0) {
        gw_trap_charge(machine, TIMEOUT_CYCLES);
        uint8_t blanked =
            (gw_pad_get(machine, GW_PAD_VDP_R1) & ~GW_VDP_R1_DISPLAY) | GW_VDP_R1_INTERRUPT;
        gw_console_set_vdp_register(&machine->console, 1, blanked);
    }
    gw_pad_set(machine, GW_PAD_TIMER,
               gw_pad_get(machine, GW_PAD_TIMER) + gw_pad_get(machine, GW_PAD_TIMER_STEP));
}

/* Returns the ROM address to go on at. */
static uint16_t serve_frame(GwMachine *machine)
{
    uint8_t skips = gw_pad_get(machine, GW_PAD_INTERRUPT_FLAGS);
    gw_trap_charge(machine, BASE_CYCLES);
    if (!(skips & GW_SKIP_ALL)) {
        gw_trap_charge(machine, FLAG_TEST_CYCLES);
        if (!(skips & GW_SKIP_MOTION))
            move_sprites(machine);
        if (!(skips & GW_SKIP_SOUND))
            play_sound_list(machine);
        if (!(skips & GW_SKIP_QUIT) && quit_is_pressed(machine))
            return GW_ROM_RESET;
    }
    count_frame(machine);
    return GW_ROM_INTERRUPT_HOOK;
}

void gw_firmware_interrupt(GwMachine *machine)
{
    GwTms9900 *cpu = &machine->console.state.cpu;
    cpu->wp = GW_PAD_GPL_WORKSPACE;
    cpu->st &= ~GW_ST_MASK;
    if (gw_pad_get(machine, GW_PAD_FLAGS) & GW_FLAG_CASSETTE)
        cpu->pc = GW_ROM_TIMER_INTERRUPT;
    else if (!gw_tms9918a_interrupts(&machine->console.state.vdp))
        cpu->pc = GW_ROM_CARD_INTERRUPTS;
    else
        cpu->pc = serve_frame(machine);
}
