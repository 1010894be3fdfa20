/* The TMS9900 instruction set, with the additions of the 9995 and the F18A: its table and its
 * decoder. Summaries are marked with N_(). */
#pragma once

#include "isa/isa.h"

typedef enum {
    GW_CPU_9900,
    GW_CPU_9995,
    GW_CPU_F18A,
} GwCpuModel;

/* The bits of the status register. */
enum {
    GW_9900_FLAG_HIGH = 0x8000,
    GW_9900_FLAG_GREATER = 0x4000,
    GW_9900_FLAG_EQUAL = 0x2000,
    GW_9900_FLAG_CARRY = 0x1000,
    GW_9900_FLAG_OVERFLOW = 0x0800,
    GW_9900_FLAG_PARITY = 0x0400,
    GW_9900_FLAG_XOP = 0x0200,
    GW_9900_FLAG_MASK = 0x000F,
};

typedef enum {
    GW_9900_FORM_NONE,
    GW_9900_FORM_DUAL,        /* source, destination */
    GW_9900_FORM_TO_REGISTER, /* source, register */
    GW_9900_FORM_COUNTED,     /* source, number from 0 to 15: XOP, LDCR, STCR */
    GW_9900_FORM_SINGLE,
    GW_9900_FORM_JUMP,
    GW_9900_FORM_CRU_BIT,
    GW_9900_FORM_SHIFT, /* register, count */
    GW_9900_FORM_REGISTER_IMMEDIATE,
    GW_9900_FORM_REGISTER,
    GW_9900_FORM_IMMEDIATE,
} Gw9900Form;

typedef struct {
    const char *mnemonic;
    guint16 opcode;
    Gw9900Form form;
    gboolean is_byte;
    guint16 flags; /* the GW_9900_FLAG bits that it changes */
    GwFlow flow;
    GwCpuModel cpu;  /* GW_CPU_9900: every model has it */
    guint8 cycles;   /* with register operands and no wait states; 0 if the 9900 lacks it */
    guint8 accesses; /* memory accesses in those cycles */
    const char *syntax;
    const char *summary;
} Gw9900Instruction;

const Gw9900Instruction *gw_9900_instructions(gsize *count);

/* Finds a row by its mnemonic, in either case. */
const Gw9900Instruction *gw_9900_find(const char *mnemonic);

typedef enum {
    GW_9900_OPERAND_REGISTER,
    GW_9900_OPERAND_INDIRECT,
    GW_9900_OPERAND_SYMBOLIC, /* @value, indexed unless reg is 0 */
    GW_9900_OPERAND_INCREMENT,
    GW_9900_OPERAND_IMMEDIATE,
    GW_9900_OPERAND_COUNT,
    GW_9900_OPERAND_CRU_BIT, /* value is signed */
    GW_9900_OPERAND_TARGET,
} Gw9900OperandKind;

typedef struct {
    Gw9900OperandKind kind;
    guint8 reg;
    guint16 value;
} Gw9900Operand;

typedef struct {
    const Gw9900Instruction *instruction; /* NULL: no instruction; length is 2, or 1 at the end */
    guint16 address;
    guint8 length;
    guint16 words[3];
    guint8 n_operands;
    Gw9900Operand operands[2];
    GwFlow flow;
    gboolean has_target; /* FALSE where a register gives it; for BLWP it is the vector */
    guint16 target;
    /* Its text assembles to these very bytes. FALSE where bits that the CPU ignores are set. */
    gboolean is_canonical;
} Gw9900Decoded;

/* Returns FALSE for an invalid opcode or too few bytes. @size must be 1 or more. */
gboolean gw_9900_decode(const guint8 *bytes, gsize size, guint16 address, GwCpuModel cpu,
                        Gw9900Decoded *decoded);

/* Writes xdt source; an invalid opcode becomes DATA. @name may be NULL. */
void gw_9900_format(const Gw9900Decoded *decoded, GwNameFunc name, gpointer user_data,
                    GwInstructionText *text);

/* Estimates the cycles on a TI-99/4A, wait states included. It takes the workspace to be in the
 * scratchpad, data behind a register to be in 8-bit memory, and a jump to be taken. */
guint gw_9900_estimate_cycles(const Gw9900Decoded *decoded);
