/* The TMS9900 processor, with the data manual's cycle counts.
 *
 * Not emulated: the LOAD interrupt, and the external instructions' signals (IDLE does wait). */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    GW_ST_HIGH = 0x8000,
    GW_ST_GREATER = 0x4000,
    GW_ST_EQUAL = 0x2000,
    GW_ST_CARRY = 0x1000,
    GW_ST_OVERFLOW = 0x0800,
    GW_ST_PARITY = 0x0400,
    GW_ST_XOP = 0x0200,
    GW_ST_MASK = 0x000F,
};

typedef struct {
    uint64_t clock;   /* cycles since power-on */
    uint64_t deaf_at; /* no interrupt is taken at this time: a context switch has just ended */
    uint16_t pc, wp, st;
    uint16_t idle;
} GwTms9900;

enum {
    GW_PAGE_SIZE = 256,
    GW_PAGES = 256,
};

typedef enum {
    GW_CYCLE_OPERAND,
    GW_CYCLE_FETCH,
    GW_CYCLE_UNUSED, /* the 9900 also reads a word that it will replace or branch to */
} GwBusCycle;

/* What the processor is wired to. Memory is reached through the page tables; an access to a NULL
 * page calls `read` or `write` with an even address. A callback sees the current clock and may add
 * to it. The processor adds the page's wait states in either case. */
typedef struct {
    const uint8_t *read_page[GW_PAGES];
    uint8_t *write_page[GW_PAGES];
    uint8_t wait_states[GW_PAGES];

    uint64_t deadline; /* gw_tms9900_run() ends here; a callback may bring it forward */
    bool interrupt;    /* a level 1 request is waiting */

    /* For callbacks that watch: what the access is for. */
    GwBusCycle cycle;
    uint16_t byte_mask; /* the bytes of the word that the instruction means */

    uint16_t (*read)(void *board, uint16_t address);
    void (*write)(void *board, uint16_t address, uint16_t word);
    bool (*read_cru)(void *board, uint16_t bit);
    void (*write_cru)(void *board, uint16_t bit, bool value);
    void *board;
} GwTms9900Bus;

typedef enum {
    GW_TMS9900_OK,
    GW_TMS9900_ILLEGAL, /* the word before PC is no instruction, and has been skipped */
} GwTms9900Result;

/* Runs at least one instruction, and on until the deadline, an illegal opcode, or the chance of
 * an interrupt. */
GwTms9900Result gw_tms9900_run(GwTms9900 *cpu, GwTms9900Bus *bus);
GwTms9900Result gw_tms9900_step(GwTms9900 *cpu, GwTms9900Bus *bus);

static inline bool gw_tms9900_accepts_interrupt(const GwTms9900 *cpu)
{
    return (cpu->st & GW_ST_MASK) != 0 && cpu->deaf_at != cpu->clock;
}

/* The context switches for a level 1 interrupt and for the reset line. */
void gw_tms9900_interrupt(GwTms9900 *cpu, GwTms9900Bus *bus);
void gw_tms9900_reset(GwTms9900 *cpu, GwTms9900Bus *bus);
