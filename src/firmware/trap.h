/* What firmware routines written in C work with. Private to this folder.
 *
 * 9900 code calls C with `DATA >0FC7,NUMBER`. That works at any address and on the user's dumps
 * too; PC is past both words when the routine runs. GPL code on the built-in firmware calls C with
 * `XML >1C` followed by `DATA NUMBER`.
 *
 * A routine runs in no time, as one instruction, and then charges what the real one takes. */
#pragma once

#include "firmware/machine.h"
#include "firmware/pad.h"

enum {
    GW_TRAP_OPCODE = 0x0FC7,
    GW_TRAP_FIRST_SERVICE = 0x1000,
};

struct GwMachine {
    GwConsole console;
    GwServicesState services;

    /* The wiring, which is never saved. */
    GwMachineSetup setup;
    GwCartridge *environment_cartridge;
    GwMachineState *start;
    GwMachineHooks hooks;
    GwAccessFunc observer;
    void *observer_data;
    uint64_t frames_shown; /* by gw_machine_run_frame(); the console may be ahead */
    bool is_paced;         /* the last run was a whole frame of that */
    bool hook_stopped;
    bool banks_poked;
    bool faulted;
    char *fault;
};

static inline void gw_trap_charge(GwMachine *machine, uint64_t cycles)
{
    machine->console.state.cpu.clock += cycles;
}

/* Memory as a program reaches it, watchpoints included. Words are big-endian, at any address. */
static inline uint8_t gw_trap_read(GwMachine *machine, GwSpace space, uint16_t address)
{
    GwConsole *console = &machine->console;
    if (space == GW_SPACE_CPU && (address & 0xFF00) == GW_PAD && G_LIKELY(!console->watcher))
        return console->state.memory[address];
    return gw_console_read(console, space, address);
}

static inline void gw_trap_write(GwMachine *machine, GwSpace space, uint16_t address, uint8_t byte)
{
    GwConsole *console = &machine->console;
    if (space == GW_SPACE_CPU && (address & 0xFF00) == GW_PAD && G_LIKELY(!console->watcher))
        console->state.memory[address] = byte;
    else
        gw_console_write(console, space, address, byte);
}

static inline uint16_t gw_trap_read_word(GwMachine *machine, GwSpace space, uint16_t address)
{
    uint8_t high = gw_trap_read(machine, space, address);
    return high << 8 | gw_trap_read(machine, space, address + 1);
}

static inline void gw_trap_write_word(GwMachine *machine, GwSpace space, uint16_t address,
                                      uint16_t word)
{
    gw_trap_write(machine, space, address, word >> 8);
    gw_trap_write(machine, space, address + 1, word & 0xFF);
}

/* The same for CPU addresses, which are most often in the scratchpad. */
static inline uint8_t gw_pad_get(GwMachine *machine, uint16_t address)
{
    return gw_trap_read(machine, GW_SPACE_CPU, address);
}

static inline void gw_pad_set(GwMachine *machine, uint16_t address, uint8_t byte)
{
    gw_trap_write(machine, GW_SPACE_CPU, address, byte);
}

static inline uint16_t gw_pad_get_word(GwMachine *machine, uint16_t address)
{
    return gw_trap_read_word(machine, GW_SPACE_CPU, address);
}

static inline void gw_pad_set_word(GwMachine *machine, uint16_t address, uint16_t word)
{
    gw_trap_write_word(machine, GW_SPACE_CPU, address, word);
}

/* A register of the current workspace. */
static inline uint16_t gw_trap_register(GwMachine *machine, unsigned number)
{
    return gw_pad_get_word(machine, machine->console.state.cpu.wp + 2 * number);
}

static inline void gw_trap_set_register(GwMachine *machine, unsigned number, uint16_t value)
{
    gw_pad_set_word(machine, machine->console.state.cpu.wp + 2 * number, value);
}

/* Ends the run with GW_STOP_FAULT. The trap is put back, so that a later run meets it again; call
 * this before changing anything. */
void gw_trap_fault(GwMachine *machine, const char *format, ...) G_GNUC_PRINTF(2, 3);
