/* The CPU cycles that TI's interpreter takes for a GPL instruction, as a sum of terms.
 *
 * The terms are a least-squares fit to measured times, among them the cases in tests/console. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef enum {
    /* Whole instructions. */
    GW_TIME_RTN,
    GW_TIME_RTNC,
    GW_TIME_RTGR,
    GW_TIME_B,
    GW_TIME_CALL,
    GW_TIME_BRANCH_TAKEN,
    GW_TIME_BRANCH_NOT_TAKEN,
    GW_TIME_STATUS_BIT,
    GW_TIME_RAND,
    GW_TIME_BACK,
    GW_TIME_ALL,

    /* Up to the routine that does the work. */
    GW_TIME_XML,
    GW_TIME_SCAN,

    /* On bytes at >8300 to >837F. */
    GW_TIME_ABS,
    GW_TIME_NEG,
    GW_TIME_INV,
    GW_TIME_CLR,
    GW_TIME_FETCH,
    GW_TIME_CASE,
    GW_TIME_PUSH,
    GW_TIME_CZ,
    GW_TIME_INC,
    GW_TIME_DEC,
    GW_TIME_INCT,
    GW_TIME_DECT,
    GW_TIME_ADD,
    GW_TIME_SUB,
    GW_TIME_MUL,
    GW_TIME_DIV,
    GW_TIME_AND,
    GW_TIME_OR,
    GW_TIME_XOR,
    GW_TIME_ST,
    GW_TIME_EX,
    GW_TIME_CH,
    GW_TIME_CHE,
    GW_TIME_CGT,
    GW_TIME_CGE,
    GW_TIME_CEQ,
    GW_TIME_CLOG,
    GW_TIME_SRA,
    GW_TIME_SLL,
    GW_TIME_SRL,
    GW_TIME_SRC,
    GW_TIME_COINC,
    GW_TIME_SWGR,
    GW_TIME_IO_SOUND,
    GW_TIME_IO_CRU_READ,
    GW_TIME_IO_CRU_WRITE,

    /* In place of the byte form. */
    GW_TIME_MUL_WORD,
    GW_TIME_DIV_WORD,
    GW_TIME_SRL_WORD,
    GW_TIME_SRC_WORD,

    /* Additions that depend on the data. */
    GW_TIME_ADD_WORD,
    GW_TIME_DIV_OVERFLOW,
    GW_TIME_CASE_STEP,
    GW_TIME_SHIFT_BIT,
    GW_TIME_COINC_MAPPED,
    GW_TIME_COINC_INSIDE,
    GW_TIME_IO_CRU_BIT,

    /* Additions for an operand's form. */
    GW_TIME_IMMEDIATE_BYTE,
    GW_TIME_IMMEDIATE_WORD,
    GW_TIME_LONG,
    GW_TIME_EXTENDED,
    GW_TIME_INDEXED,
    GW_TIME_INDIRECT,
    GW_TIME_POP,
    GW_TIME_VDP,
    GW_TIME_VDP_INDIRECT,

    /* Additions for reaching it. CHARACTER and BLOCK are >837D, the latter in multicolor mode. */
    GW_TIME_READ_CPU_WORD,
    GW_TIME_READ_VDP_BYTE,
    GW_TIME_READ_VDP_WORD,
    GW_TIME_READ_CHARACTER,
    GW_TIME_READ_BLOCK,
    GW_TIME_WRITE_CPU_WORD,
    GW_TIME_WRITE_VDP_BYTE,
    GW_TIME_WRITE_VDP_WORD,
    GW_TIME_WRITE_CHARACTER,
    GW_TIME_WRITE_BLOCK,
    GW_TIME_NARROW_BUS,

    /* MOVE within the scratchpad, and additions to it. */
    GW_TIME_MOVE,
    GW_TIME_MOVE_COUNTED,
    GW_TIME_MOVE_GROM_INDEXED,
    GW_TIME_MOVE_FROM_GROM,
    GW_TIME_MOVE_FROM_VDP,
    GW_TIME_MOVE_TO_GROM,
    GW_TIME_MOVE_TO_VDP,
    GW_TIME_MOVE_TO_REGISTER,
    GW_TIME_MOVE_REGISTER_1,

    /* For each byte that it moves. */
    GW_TIME_MOVE_BYTE,
    GW_TIME_MOVE_BYTE_FROM_GROM,
    GW_TIME_MOVE_BYTE_FROM_VDP,
    GW_TIME_MOVE_BYTE_TO_GROM,
    GW_TIME_MOVE_BYTE_TO_VDP,
    GW_TIME_MOVE_BYTE_TO_REGISTER,

    /* FMT with its FEND, and its operations. */
    GW_TIME_FMT,
    GW_TIME_FMT_TEXT,
    GW_TIME_FMT_TEXT_BYTE,
    GW_TIME_FMT_CHAR,
    GW_TIME_FMT_CHAR_BYTE,
    GW_TIME_FMT_STRING,
    GW_TIME_FMT_STRING_BYTE,
    GW_TIME_FMT_VERTICAL,
    GW_TIME_FMT_RIGHT,
    GW_TIME_FMT_DOWN,
    GW_TIME_FMT_WRAP,
    GW_TIME_FMT_FOR,
    GW_TIME_FMT_REPEAT,
    GW_TIME_FMT_LAST,
    GW_TIME_FMT_BIAS,
    GW_TIME_FMT_BIAS_MEMORY,
    GW_TIME_FMT_PLACE,

    GW_TIME_TERMS,
} GwGplTerm;

extern const int32_t gw_gpl_term_cycles[GW_TIME_TERMS];

/* The bytes that a MOVE with this count copies: it goes on while the count, less one, is positive.
 */
static inline unsigned gw_gpl_move_length(uint16_t count)
{
    return count >= 1 && count <= 0x8000 ? count : 1;
}

/* For listings: the cycles of the instruction in `code`, or 0 if it is cut short or unknown.
 * Where the time depends on data, this is for a branch that is taken, one byte moved by a MOVE
 * with a variable count, and no time spent in an XML's routine. */
unsigned gw_gpl_cycles(const uint8_t *code, size_t size);
/* The same for one operation inside an FMT. The last FEND counts with the FMT itself. */
unsigned gw_gpl_format_cycles(const uint8_t *code, size_t size);
