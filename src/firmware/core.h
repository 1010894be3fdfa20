/* What the machine and the core of the built-in firmware share. */
#pragma once

#include "firmware/images.h"
#include "firmware/trap.h"

/* The core's traps. The sources in rom/ use the same numbers. Save states hold the ROM and GROM of
 * the release that made them, so these numbers and the addresses below never change. */
enum {
    GW_TRAP_GPL = 0x0001,
    GW_TRAP_INTERRUPT = 0x0002,
    GW_TRAP_SCAN = 0x0003,
    GW_TRAP_FORMAT = 0x0004,   /* goes on with a long FMT */
    GW_TRAP_FROM_GPL = 0x0005, /* the real number follows in GROM */
    GW_TRAP_SEARCH_GROM = 0x0006,
    GW_TRAP_REVERSE_BITS = 0x0007,
    GW_TRAP_XML = 0x0100,          /* plus its number; returns through R11 */
    GW_TRAP_GROM_ROUTINE = 0x0200, /* plus its vector */
    GW_TRAP_BASIC_VECTOR = 0x0300, /* plus the vector of a routine of TI BASIC */
};

/* Addresses in rom/console.a99 that C code goes on at. */
enum {
    GW_ROM_RESET = 0x0024,
    GW_ROM_AFTER_INTERRUPT = 0x0074,
    GW_ROM_FORMAT = 0x04DE,
    GW_ROM_INTERRUPT_HOOK = 0x0904,
    GW_ROM_CARD_INTERRUPTS = 0x0920,
    GW_ROM_TIMER_INTERRUPT = 0x0960,
};

/* TI's firmware keeps the GROM address just above the subroutine stack while it reads GROM data. */
static inline void gw_firmware_park_address(GwMachine *machine)
{
    const GwConsoleState *state = &machine->console.state;
    uint8_t above_top = state->memory[GW_PAD_CALL_STACK] + 2;
    gw_pad_set_word(machine, GW_PAD + above_top, state->grom.address);
}

/* start.c */
const GwCartridge *gw_machine_cartridge(const GwMachine *machine);
void gw_machine_boot(GwMachine *machine);
void gw_machine_start_program(GwMachine *machine);

/* run.c */
void gw_machine_leave_pace(GwMachine *machine);
void gw_machine_report_illegal(GwMachine *machine, GwLanguage language, uint16_t address);

/* traps.c. Returns false for an unknown number. */
bool gw_trap_dispatch(GwMachine *machine, uint16_t number);
void gw_trap_needs_basic(GwMachine *machine, const char *routine);
void gw_trap_undocumented(GwMachine *machine, GwSpace space, uint16_t address);

/* interrupt.c */
void gw_firmware_interrupt(GwMachine *machine);

/* keyboard.c */
void gw_firmware_scan(GwMachine *machine);

/* routines.c */
void gw_firmware_search_grom(GwMachine *machine);
void gw_firmware_reverse_bits(GwMachine *machine);

/* gpl/interpreter.c: runs at least one instruction, and on until the bus's deadline. */
void gw_gpl_run(GwMachine *machine);
/* gpl/format.c */
void gw_gpl_resume_format(GwMachine *machine);
