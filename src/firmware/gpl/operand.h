/* The GPL interpreter's instruction stream, operands, stacks and status. Private to this folder.
 *
 * All of the interpreter's state is the console's: the program counter is the GROM address, and
 * the rest is in the scratchpad. */
#pragma once

#include "firmware/core.h"
#include "isa/gpl-timing.h"

enum {
    GW_GPL_SCREEN_SIZE = 0x300,
    GW_GPL_COLUMNS = 32,
};

typedef struct {
    GwSpace space;
    uint16_t address;
} GwGplPlace;

static inline void gw_gpl_charge_each(GwMachine *machine, GwGplTerm term, unsigned count)
{
    machine->console.state.cpu.clock += (int64_t)gw_gpl_term_cycles[term] * count;
}

static inline void gw_gpl_charge(GwMachine *machine, GwGplTerm term)
{
    gw_gpl_charge_each(machine, term, 1);
}

static inline uint16_t gw_gpl_here(const GwMachine *machine)
{
    return machine->console.state.grom.address;
}

static inline void gw_gpl_jump(GwMachine *machine, uint16_t address)
{
    machine->console.state.grom.address = address;
}

static inline uint8_t gw_gpl_next_byte(GwMachine *machine)
{
    GwGrom *grom = &machine->console.state.grom;
    uint8_t byte = grom->memory[grom->address];
    grom->address = gw_grom_next_address(grom, grom->address);
    return byte;
}

static inline uint16_t gw_gpl_next_word(GwMachine *machine)
{
    uint8_t high = gw_gpl_next_byte(machine);
    return high << 8 | gw_gpl_next_byte(machine);
}

/* The status byte is the interpreter's own, so watchpoints see only a program's use of it. */
static inline uint8_t *gw_gpl_status(GwMachine *machine)
{
    return &machine->console.state.memory[GW_PAD_STATUS];
}

static inline void gw_gpl_set_condition(GwMachine *machine, bool condition)
{
    uint8_t *status = gw_gpl_status(machine);
    *status = (*status & ~GW_GPL_FLAG_CONDITION) | (condition ? GW_GPL_FLAG_CONDITION : 0);
}

/* Decodes the general address that comes next. */
GwGplPlace gw_gpl_locate(GwMachine *machine);
/* A byte comes sign-extended, as TI's interpreter keeps it. */
uint16_t gw_gpl_load(GwMachine *machine, GwGplPlace place, bool is_word);
void gw_gpl_store(GwMachine *machine, GwGplPlace place, bool is_word, uint16_t value);
/* For each byte of CPU memory that is touched. */
void gw_gpl_charge_bus(GwMachine *machine, GwGplPlace place, unsigned accesses);

/* The subroutine stack. */
void gw_gpl_push(GwMachine *machine, uint16_t word);
uint16_t gw_gpl_pop(GwMachine *machine);

/* data.c: opcodes >80 to >EB. */
void gw_gpl_single(GwMachine *machine, uint8_t opcode);
void gw_gpl_dual(GwMachine *machine, uint8_t opcode);
/* special.c */
void gw_gpl_move(GwMachine *machine, uint8_t opcode);
void gw_gpl_coincidence(GwMachine *machine, uint16_t destination, uint16_t source);
void gw_gpl_io(GwMachine *machine, GwGplPlace list, uint16_t operation);
void gw_gpl_switch_grom(GwMachine *machine, uint16_t base, uint16_t address);
/* format.c */
void gw_gpl_format_screen(GwMachine *machine);
