/* A TI-99/4A with its system software, built-in or the user's own, and a program.
 *
 * A machine is deterministic. Its future depends only on its GwMachineState and on the keys, never
 * on hooks, on captured output, or on how a run is cut into calls. It always rests between two
 * instructions, with events and interrupts taken, so the clock alone names a point in a run. */
#pragma once

#include "console/console.h"
#include "firmware/dumps.h"
#include "firmware/files/host.h"
#include "firmware/services-state.h"

typedef struct GwMachine GwMachine;

enum {
    GW_ROM_NEXT_GPL = 0x0070,  /* 9900 code returns to GPL here */
    GW_ROM_FETCH_GPL = 0x0078, /* PC is here when a GPL instruction is about to start */
    GW_ROM_INTERRUPT = 0x0900,
};

/* Plain data, free of pointers: copy and compare it as bytes. Files hold it as debug/state-layout.c
 * says. */
typedef struct {
    GwConsoleState console;
    GwServicesState services;
} GwMachineState;

/* Whether its ROM is the built-in one, of any release. */
bool gw_machine_state_is_built_in(const GwMachineState *state);

typedef struct {
    GwProgram *program; /* NULL for an empty cartridge port */
    GwDumps *dumps;     /* NULL for the built-in firmware */
    GwVideoStandard video;
    GwHost *host; /* the disks, tapes and printers, or NULL; not owned */
} GwMachineSetup;

/* Refs the program and the dumps. The machine is as after gw_machine_reset(). */
GwMachine *gw_machine_new(const GwMachineSetup *setup);
void gw_machine_free(GwMachine *machine);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwMachine, gw_machine_free)

/* Stops before the program's first instruction, past the menu. Takes microseconds. */
void gw_machine_reset(GwMachine *machine);
/* Stops before the firmware's first instruction; the title screen and the menu follow. */
void gw_machine_power_on(GwMachine *machine);

const GwMachineSetup *gw_machine_setup(const GwMachine *machine);
void gw_machine_set_host(GwMachine *machine, GwHost *host);

void gw_machine_save(const GwMachine *machine, GwMachineState *state);
/* Safe with any bytes. The state should come from a machine with the same setup. */
void gw_machine_restore(GwMachine *machine, const GwMachineState *state);

/* Running */

typedef enum {
    GW_STOP_DONE,  /* the frame or the instruction is over */
    GW_STOP_CLOCK, /* the clock reached its limit */
    GW_STOP_HOOK,
    GW_STOP_FAULT, /* the firmware cannot go on, now or in later runs: see gw_machine_fault() */
} GwStop;

/* For real-time use: one call, one frame. One instruction can outlast many frames (a long MOVE);
 * the calls for those frames then return at once. */
GwStop gw_machine_run_frame(GwMachine *machine);
/* Runs until the clock has reached `clock`. */
GwStop gw_machine_run_until(GwMachine *machine, uint64_t clock);
/* One 9900 instruction. A step of the built-in firmware, such as a GPL instruction, is one. */
GwStop gw_machine_step_cpu(GwMachine *machine);
/* Runs until the next GPL instruction is about to start, or the clock has reached `clock`. */
GwStop gw_machine_step_gpl(GwMachine *machine, uint64_t clock);

/* After GW_STOP_FAULT: a translated message that names the cause and the way out. */
const char *gw_machine_fault(const GwMachine *machine);

/* Hooks: each may be NULL, and then costs nothing. A hook may peek, but must not change the state.
 *
 * A `before` hook that returns true ends the run with GW_STOP_HOOK before that instruction. The
 * next run asks again for the same instruction, at the same clock. At a GPL instruction,
 * `before_gpl` is asked first; on the built-in firmware `before_cpu` is then left out. */
typedef struct {
    bool (*before_gpl)(GwMachine *machine, uint16_t address, void *data);
    bool (*before_cpu)(GwMachine *machine, uint16_t address, void *data);
    /* These return true to end the run with GW_STOP_HOOK once the instruction is over. */
    bool (*access)(GwMachine *machine, const GwAccess *access, void *data);
    bool (*illegal_opcode)(GwMachine *machine, GwLanguage language, uint16_t address, void *data);
    /* The processor has just entered the interrupt routine. */
    void (*interrupt)(GwMachine *machine, void *data);
    void *data;
} GwMachineHooks;

/* Copies the hooks; NULL removes them. */
void gw_machine_set_hooks(GwMachine *machine, const GwMachineHooks *hooks);

/* A second pair of eyes, beside the debugger's: is told what the `access` hook is. NULL ends it. */
void gw_machine_observe(GwMachine *machine, GwAccessFunc observer, void *data);

/* Looking, and changing by hand. Nothing here has side effects or calls a hook. */

/* The live state of the chips: cpu.pc, cpu.clock, frame, vdp, sound, keys... */
const GwConsoleState *gw_machine_console(const GwMachine *machine);
uint64_t gw_machine_clock(const GwMachine *machine);
/* The clock at which `frames` more frames will have ended, for gw_machine_run_until(). */
uint64_t gw_machine_clock_after_frames(const GwMachine *machine, uint64_t frames);
double gw_machine_frame_rate(const GwMachine *machine);
int gw_machine_beam_line(const GwMachine *machine);

/* True when a GPL instruction, the one at gw_machine_gpc(), is about to start. */
bool gw_machine_at_gpl(const GwMachine *machine);
uint16_t gw_machine_gpc(const GwMachine *machine);

uint8_t gw_machine_peek(const GwMachine *machine, GwSpace space, uint16_t address);
uint16_t gw_machine_peek_word(const GwMachine *machine, GwSpace space, uint16_t address);
/* Changes ROM and GROM too, until the next reset. A cartridge with several ROM banks is outside
 * the state; a poke reaches the bank that is switched in. */
void gw_machine_poke(GwMachine *machine, GwSpace space, uint16_t address, uint8_t byte);
/* For live edits: a byte of any ROM bank, at `offset` from the start of bank 0. */
void gw_machine_poke_cartridge_rom(GwMachine *machine, size_t offset, uint8_t byte);

void gw_machine_set_pc(GwMachine *machine, uint16_t address);  /* resumes as 9900 code */
void gw_machine_set_gpc(GwMachine *machine, uint16_t address); /* resumes as GPL */
void gw_machine_set_wp(GwMachine *machine, uint16_t address);
void gw_machine_set_st(GwMachine *machine, uint16_t status);
void gw_machine_set_vdp_register(GwMachine *machine, unsigned number, uint8_t value);

/* Input and output */

/* The keys are part of the state; a reset lets go of them. */
void gw_machine_set_keys(GwMachine *machine, GwKeySet keys);
void gw_machine_set_key(GwMachine *machine, GwKey key, bool down);

/* While it is on, each line is drawn as the beam passes it, so that mid-frame changes show. */
void gw_machine_capture_picture(GwMachine *machine, bool capture);
/* The last whole frame that was captured. If there is none since the last reset or restore, the
 * VDP's present state, drawn now. Valid until the machine next changes. */
const GwPicture *gw_machine_picture(GwMachine *machine);

/* A rate of 0 turns audio off. */
void gw_machine_capture_audio(GwMachine *machine, unsigned sample_rate);
/* Mono samples for the time that has run since the last pull. Returns how many; call again if that
 * is `capacity`. */
size_t gw_machine_pull_audio(GwMachine *machine, int16_t *samples, size_t capacity);
