/* The GPL back end, which both GPL front ends use; private to asm/. */
#pragma once

#include "asm/core.h"
#include "isa/names.h"

/* An operand as it was read. An immediate has the kind GW_GPL_OPERAND_WORD. */
typedef struct {
    GwGplOperand code;
    GwValue value;
    GwRange range;
} GwGplArgument;

static inline gboolean gw_gpl_is_immediate(const GwGplArgument *argument)
{
    return argument->code.kind == GW_GPL_OPERAND_WORD;
}

void gw_gpl_begin_pass(GwAsm *as);
/* The directives that all GPL dialects share; FALSE for any other. */
gboolean gw_gpl_directive(GwAsm *as, GwOp op);

/* A plain CPU address that stands in no source. */
GwGplArgument gw_gpl_pad_argument(GwAsm *as, guint8 offset, gboolean indirect);
GwGplArgument gw_gpl_immediate_argument(GwAsm *as, guint16 value);
/* Reads "(@index)" if it comes next. */
void gw_gpl_read_index(GwAsm *as, GwGplArgument *argument);
/* Assembles an instruction of at most one operand. Dialects differ there only in how they spell it.
 */
void gw_gpl_assemble_simple(GwAsm *as, const GwGplInstruction *instruction,
                            GwGplArgument (*read_argument)(GwAsm *),
                            GwValue (*read_target)(GwAsm *));

void gw_gpl_emit_branch(GwAsm *as, guint8 opcode, GwValue target, GwRange range);
void gw_gpl_emit_single(GwAsm *as, guint8 opcode, const GwGplArgument *destination);
void gw_gpl_emit_dual(GwAsm *as, guint8 opcode, const GwGplArgument *source,
                      const GwGplArgument *destination);
void gw_gpl_emit_bit(GwAsm *as, guint8 opcode, guint bit, const GwGplArgument *destination);
void gw_gpl_emit_move(GwAsm *as, const GwGplArgument *count, const GwGplArgument *source,
                      const GwGplArgument *destination);

void gw_gpl_emit_fmt_text(GwAsm *as, guint8 opcode, const guint8 *text, gsize length);
void gw_gpl_emit_fmt_string(GwAsm *as, guint count, const GwGplArgument *source);
void gw_gpl_emit_fmt_bias(GwAsm *as, const GwGplArgument *source);

/* The opcodes that the assembler makes by itself. */
enum {
    GW_GPL_B = 0x05,
    GW_GPL_FMT = 0x08,
    GW_GPL_H = 0x09,
    GW_GPL_GT = 0x0A,
    GW_GPL_CARRY = 0x0C,
    GW_GPL_OVF = 0x0D,
    GW_GPL_XML = 0x0F,
    GW_GPL_MOVE = 0x20,
    GW_GPL_BR = 0x40,
    GW_GPL_BS = 0x60,
    GW_GPL_CLR = 0x86,
    GW_GPL_CASE = 0x8A,
    GW_GPL_CZ = 0x8E,
    GW_GPL_INC = 0x90,
    GW_GPL_DEC = 0x92,
    GW_GPL_ADD = 0xA0,
    GW_GPL_SUB = 0xA4,
    GW_GPL_MUL = 0xA8,
    GW_GPL_DIV = 0xAC,
    GW_GPL_AND = 0xB0,
    GW_GPL_ST = 0xBC,
    GW_GPL_EX = 0xC0,
    GW_GPL_CH = 0xC4,
    GW_GPL_CHE = 0xC8,
    GW_GPL_CGT = 0xCC,
    GW_GPL_CGE = 0xD0,
    GW_GPL_CEQ = 0xD4,
    GW_GPL_CLOG = 0xD8,
    GW_GPL_SRA = 0xDC,
    GW_GPL_SRC = 0xE8,
    GW_GPL_IO = 0xF4,
    GW_GPL_WORD_BIT = 0x01,

    GW_FMT_HTEXT = 0x00,
    GW_FMT_VTEXT = 0x20,
    GW_FMT_HCHAR = 0x40,
    GW_FMT_VCHAR = 0x60,
    GW_FMT_RIGHT = 0x80,
    GW_FMT_DOWN = 0xA0,
    GW_FMT_FOR = 0xC0,
    GW_FMT_HSTR = 0xE0,
    GW_FMT_FEND = 0xFB,
    GW_FMT_BIAS = 0xFC,
    GW_FMT_ROW = 0xFE,
    GW_FMT_COL = 0xFF,
    GW_FMT_MAX_COUNT = 32,
    GW_FMT_MAX_STRING = 27,

    /* Offsets into the scratchpad. */
    GW_PAD_DATA_STACK = 0x72,
    GW_PAD_STATUS = 0x7C,
    GW_PAD_CB = 0x7D,
    GW_PAD_YPT = 0x7E,
    GW_PAD_XPT = 0x7F,
};

static inline gboolean gw_gpl_is_shift(guint8 opcode)
{
    return opcode >= GW_GPL_SRA && opcode <= (GW_GPL_SRC | GW_GPL_WORD_BIT);
}

/* The scratchpad names that a GPL source may use without defining them. */
static inline gboolean gw_gpl_is_predefined(const GwKnownName *name)
{
    return name->kind == GW_KNOWN_SCRATCHPAD && name->address > GW_GPL_PAD &&
           name->address <= GW_GPL_PAD + GW_PAD_XPT;
}
