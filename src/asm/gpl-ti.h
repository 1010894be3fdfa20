/* The parts of the front end for TI's 1979 syntax; private to asm/. */
#pragma once

#include "asm/gpl.h"

/* The operands of BASE. */
typedef enum {
    GW_TI_NAMES,
    GW_TI_PATTERNS,
    GW_TI_COLOURS,
    GW_TI_SPRITES,
    GW_TI_FIGURES,
    GW_TI_VELOCITIES,
    GW_TI_BIAS,
    GW_TI_N_BASES,
} GwTiBase;

/* An open $IF, $ELSE, $WHILE, $REPEAT or $FOR. */
typedef struct {
    GwOp op;
    GwPlace place;
    GwValue start; /* where a loop goes back to */
    GwName *exit;  /* the mark after the block */
} GwTiBlock;

typedef struct {
    guint16 bases[GW_TI_N_BASES];
    GArray *blocks; /* GwTiBlock */
} GwTiState;

GwGplArgument gw_ti_read_argument(GwAsm *as);
GwValue gw_ti_read_immediate(GwAsm *as);
/* Accepts a comma, or the mark that continues a list on the next line. */
gboolean gw_ti_accept_separator(GwAsm *as);
/* Appends an operand of DATA or FMT to as->text: a byte, a #word or a :text:. */
void gw_ti_read_bytes(GwAsm *as);
/* Reads a bit's number, cut to three bits as the guide says. */
guint gw_ti_read_bit(GwAsm *as);

void gw_ti_assemble_fmt(GwAsm *as);
void gw_ti_assemble_macro(GwAsm *as, GwOp op);
void gw_ti_close_all_blocks(GwAsm *as);
