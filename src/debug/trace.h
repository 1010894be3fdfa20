/* What a machine's state does not tell: who called whom, and which RAM has been written. It follows
 * a run instruction by instruction, and is plain data that the history can keep. */
#pragma once

#include "debug/info.h"
#include "firmware/machine.h"

typedef enum {
    GW_CALL_GPL,
    GW_CALL_XML,
    GW_CALL_BL,
    GW_CALL_BLWP, /* or XOP */
    GW_CALL_INTERRUPT,
} GwCallKind;

typedef struct {
    GwPlace site;
    GwPlace routine; /* the first instruction of the program's that ran in this call */
    uint16_t return_address, workspace;
    uint8_t kind;      /* GwCallKind */
    uint8_t gpl_stack; /* the subroutine stack's pointer before the call */
    bool has_routine;
    bool is_reentrant; /* it has put R11 on a stack */
} GwCall;

typedef enum {
    GW_STACK_DATA,
    GW_STACK_CALLS,
} GwGplStack;

enum {
    GW_TRACE_DEPTH = 128,
    GW_TRACE_RAM_BITS = 0x10000 + GW_VDP_RAM_SIZE,
};

typedef struct {
    GwCall calls[GW_TRACE_DEPTH];
    unsigned depth;
    unsigned interrupts; /* how many of the calls are */

    GwPlace start; /* of the code outside any call */

    /* The latest instruction to start, those of the console's ROM aside. */
    GwPlace current;
    uint64_t current_clock;
    uint16_t opcode;
    uint64_t arrived_at;
    bool may_have_returned;
    bool has_entered; /* the instruction that has arrived is the first of its call */

    /* The checks' memory. */
    uint8_t stack_pointers[2], stack_floors[2]; /* by GwGplStack; a floor of 0 is unknown */
    GwPlace r1_writer;
    bool has_r1_writer;
    uint64_t vdp_address_clock;
    GwAccess doubtful_reads[4];
    unsigned doubts;

    uint8_t written[GW_TRACE_RAM_BITS / 8];
    uint8_t recent[GW_TRACE_RAM_BITS / 8]; /* written since the last snapshot */
} GwTrace;

/* The next instruction. */
GwPlace gw_machine_place(const GwMachine *machine);
/* An address of 9900 code, in the bank that is switched in. */
GwPlace gw_machine_cpu_place(const GwMachine *machine, uint16_t address);
/* Whether a place belongs to the console, a card or an environment's utilities. */
bool gw_place_is_system(GwPlace place, const GwMachine *machine, const GwDebugInfo *info);

/* The 9900 code of the GPL interpreter and the interrupt, which steps never show. */
static inline bool gw_place_is_console_rom(GwPlace place)
{
    return place.language == GW_LANGUAGE_9900 && place.address < GW_CONSOLE_ROM_SIZE;
}

/* For a machine that has just been reset. */
void gw_trace_start(GwTrace *trace, const GwMachine *machine);
/* For a machine with an unknown past: the GPL stack gives the calls, and all RAM counts as set. */
void gw_trace_guess(GwTrace *trace, const GwMachine *machine, const GwDebugInfo *info);

/* An instruction is next; saying so twice does no harm. Then it starts. */
void gw_trace_arrive(GwTrace *trace, const GwMachine *machine, const GwDebugInfo *info,
                     GwPlace place);
void gw_trace_depart(GwTrace *trace, const GwMachine *machine, GwPlace place);
void gw_trace_interrupt(GwTrace *trace, const GwMachine *machine, const GwDebugInfo *info);
void gw_trace_write(GwTrace *trace, GwSpace space, uint16_t address);

static inline size_t gw_trace_bit(GwSpace space, uint16_t address)
{
    return space == GW_SPACE_VDP ? 0x10000 + (address & GW_VDP_ADDRESS_MASK) : address;
}

/* `bits` is a trace's `written` or `recent`. True for all of GROM. */
static inline bool gw_trace_has_bit(const uint8_t *bits, GwSpace space, uint16_t address)
{
    size_t bit = gw_trace_bit(space, address);
    return space == GW_SPACE_GROM || (bits[bit / 8] >> bit % 8 & 1);
}

/* The instruction that answers for what happens now: the current one, or the program's call of the
 * system routine that it is in. FALSE in the console's interrupt routine. */
bool gw_trace_blame(const GwTrace *trace, const GwMachine *machine, const GwDebugInfo *info,
                    GwPlace *place);
