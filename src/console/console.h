/* The TI-99/4A's hardware, with the 32K expansion: bus, timing, cartridge port, cards, keyboard.
 *
 * Time is the processor's clock. Nothing ticks: the video and the timer catch up when they are
 * looked at, or at the next event. Most users want firmware/machine.h. */
#pragma once

#include "base/program.h"
#include "chips/grom.h"
#include "chips/tms9900.h"
#include "chips/tms9901.h"
#include "chips/tms9918a.h"
#include "chips/tms9919.h"
#include "console/keys.h"

enum {
    GW_CPU_HZ = 3000000,
    GW_CONSOLE_ROM_SIZE = 0x2000,
    GW_CONSOLE_GROM_SIZE = 0x6000,
    GW_PAD = 0x8300, /* the scratchpad, which also shows at >8000, >8100 and >8200 */
    GW_CARD_BASE = 0x4000,
    GW_CARD_ROM_SIZE = 0x2000,
    GW_CARDS = 16, /* at CRU >1000, >1100, ... */
};

typedef enum {
    GW_PORT_SOUND = 0x8400,
    GW_PORT_VDP_READ = 0x8800,
    GW_PORT_VDP_STATUS = 0x8802,
    GW_PORT_VDP_WRITE = 0x8C00,
    GW_PORT_VDP_ADDRESS = 0x8C02,
    GW_PORT_GROM_READ = 0x9800,
    GW_PORT_GROM_READ_ADDRESS = 0x9802,
    GW_PORT_GROM_WRITE = 0x9C00,
    GW_PORT_GROM_ADDRESS = 0x9C02,
} GwPort;

typedef enum {
    GW_VIDEO_NTSC,
    GW_VIDEO_PAL,
} GwVideoStandard;

/* Plain data, free of pointers. */
typedef struct {
    GwTms9900 cpu;
    GwTms9901 io;
    GwTms9919 sound;
    GwKeySet keys;
    uint64_t frame; /* frames finished since power-on; each ends with the picture's last line */
    uint32_t rom_bank;
    uint16_t cards_on;   /* bit n: card n's ROM is switched in */
    uint8_t video;       /* GwVideoStandard */
    uint8_t sprite_line; /* the VDP's sprite flags are right up to this line */
    GwTms9918a vdp;
    GwGrom grom;
    uint8_t memory[0x10000]; /* by CPU address; banked cartridge ROM and cards' ROMs are not here */
} GwConsoleState;

typedef enum {
    GW_ACCESS_READ,
    GW_ACCESS_WRITE,
    GW_ACCESS_FETCH,        /* of an instruction's own bytes; not reported by built-in GPL */
    GW_ACCESS_VDP_REGISTER, /* a write; `address` is the register's number */
    GW_ACCESS_PORT_READ,    /* by 9900 code; `address` is a GwPort */
    GW_ACCESS_PORT_WRITE,
} GwAccessKind;

/* One byte, reported after it has moved. Scratchpad mirrors are reported at >83xx. */
typedef struct {
    GwAccessKind kind;
    GwSpace space;
    uint16_t address;
    uint8_t value;
} GwAccess;

typedef void (*GwAccessFunc)(const GwAccess *access, void *data);

typedef struct GwScreen GwScreen;
typedef struct GwSynth GwSynth;

typedef struct {
    GwConsoleState state;

    /* The wiring: never saved, and private to this folder. */
    GwTms9900Bus bus;
    uint64_t picture_start; /* clock at this frame's line 0 */
    uint64_t frame_end;
    uint64_t next_event;
    uint8_t *banks;
    unsigned bank_count;
    GwCartridgeRam cartridge_ram;
    const uint8_t *cards[GW_CARDS];
    GwScreen *screen;
    GwPicture *still;
    GwSynth *synth;
    GwAccessFunc watcher;
    void *watcher_data;
} GwConsole;

/* A console must stay where it was initialised. */
void gw_console_init(GwConsole *console);
void gw_console_clear(GwConsole *console);

/* Clears all state, inserts the cartridge, and takes the reset vector. */
void gw_console_power_on(GwConsole *console, const uint8_t rom[GW_CONSOLE_ROM_SIZE],
                         const uint8_t grom[GW_CONSOLE_GROM_SIZE], const GwCartridge *cartridge,
                         GwVideoStandard video);
/* Undoes pokes into a cartridge's ROM banks, which a restore leaves as they are. */
void gw_console_load_banks(GwConsole *console, const GwCartridge *cartridge);
/* Takes on a copy of a state. Whatever its bytes, the console is safe to run. */
void gw_console_restore(GwConsole *console, const GwConsoleState *state);
/* `rom` has GW_CARD_ROM_SIZE bytes, and outlives the console. `cru_base` is >1000 to >1F00. */
void gw_console_insert_card(GwConsole *console, uint16_t cru_base, const uint8_t *rom);
/* NULL stops watching. */
void gw_console_watch(GwConsole *console, GwAccessFunc watcher, void *data);

/* Time. */
uint64_t gw_console_frame_end(GwVideoStandard video,
                              uint64_t frame); /* the clock, for frame 0... */
uint64_t gw_console_frames_before(GwVideoStandard video, uint64_t clock); /* that have ended */
double gw_console_frame_rate(GwVideoStandard video);
/* The line under the beam: 0 to 191 in the picture, negative in the blanking before it. */
int gw_console_beam_line(const GwConsole *console);
/* Handles every event up to the clock. Due once the clock has reached `next_event`. */
void gw_console_catch_up(GwConsole *console);

/* Without side effects. A poke also changes ROM and GROM. */
uint8_t gw_console_peek(const GwConsole *console, GwSpace space, uint16_t address);
void gw_console_poke(GwConsole *console, GwSpace space, uint16_t address, uint8_t byte);
void gw_console_poke_bank(GwConsole *console, size_t offset, uint8_t byte);
void gw_console_poke_vdp_register(GwConsole *console, unsigned number, uint8_t value);

/* As a program would do it, for firmware written in C: ports and banks react, ROM stays as it is,
 * the VDP's address moves on, and the watcher is told. The GROM address stays. No time passes. */
uint8_t gw_console_read(GwConsole *console, GwSpace space, uint16_t address);
void gw_console_write(GwConsole *console, GwSpace space, uint16_t address, uint8_t byte);
void gw_console_set_vdp_register(GwConsole *console, unsigned number, uint8_t value);
uint8_t gw_console_read_vdp_status(GwConsole *console);
void gw_console_write_sound(GwConsole *console, uint8_t byte);
/* `bit` is half of the address in R12. */
bool gw_console_read_cru(GwConsole *console, uint16_t bit);
void gw_console_write_cru(GwConsole *console, uint16_t bit, bool value);
/* The same as CRU accesses to the keyboard's pins, but quicker. A row's bit is set for a key. */
void gw_console_select_key_column(GwConsole *console, unsigned column);
uint8_t gw_console_read_key_rows(const GwConsole *console);
/* Brings the video up to date, before the caller changes the VDP's RAM directly. */
void gw_console_sync_video(GwConsole *console);

void gw_console_set_keys(GwConsole *console, GwKeySet keys);

/* Output; see the functions of the same names in firmware/machine.h. */
void gw_console_capture_picture(GwConsole *console, bool capture);
const GwPicture *gw_console_picture(GwConsole *console);
void gw_console_capture_audio(GwConsole *console, unsigned sample_rate);
size_t gw_console_pull_audio(GwConsole *console, uint64_t until, int16_t *samples, size_t capacity);
