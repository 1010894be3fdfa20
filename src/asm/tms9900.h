/* The parts of the 9900 assembler; private to asm/. */
#pragma once

#include "asm/core.h"

typedef struct {
    /* Where absolute [0] and relocatable [1] code left off. */
    guint32 resume[2];
    /* BANK: where each bank left off, and where the code that all share ends. */
    GArray *bank_ends;
    guint32 shared_end;
    gboolean has_bank_address;
    /* The constants of B# and W#, by bank, size and value. */
    GHashTable *wanted, *wanted_before;
    GHashTable *constants;     /* to the mark at its address */
    GArray *exports, *imports; /* GwMention */
    GwPlace odd_origin;        /* an origin that nothing has been placed after yet */
    GwPlace last_rorg;
} Gw9900State;

void gw_9900_assemble_instruction(GwAsm *as, const Gw9900Instruction *instruction);
/* An XOP that DXOP named, or PIX if `number` is negative. */
void gw_9900_assemble_xop(GwAsm *as, int number);
guint gw_9900_read_register(GwAsm *as);

/* The address of a constant that AUTO places. */
GwValue gw_9900_use_constant(GwAsm *as, gboolean is_word, GwValue value, GwRange range);
void gw_9900_place_constants(GwAsm *as);
void gw_9900_settle_constants(GwAsm *as);
