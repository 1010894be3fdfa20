/* The GPL instruction set: its table and its decoder. Summaries are marked with N_(). */
#pragma once

#include "isa/isa.h"

/* The bits of the status byte at >837C. */
enum {
    GW_GPL_FLAG_HIGH = 0x80,
    GW_GPL_FLAG_GREATER = 0x40,
    GW_GPL_FLAG_CONDITION = 0x20,
    GW_GPL_FLAG_CARRY = 0x10,
    GW_GPL_FLAG_OVERFLOW = 0x08,
};

enum {
    GW_GPL_PAD = 0x8300,    /* CPU addresses are encoded as offsets from here */
    GW_GPL_MAX_LENGTH = 40, /* no instruction or FMT operation is longer */
};

typedef enum {
    GW_GPL_FORM_NONE,
    GW_GPL_FORM_BYTE,   /* an immediate byte */
    GW_GPL_FORM_LONG,   /* a GROM address */
    GW_GPL_FORM_SHORT,  /* an address in the same GROM */
    GW_GPL_FORM_SINGLE, /* a destination */
    GW_GPL_FORM_DUAL,   /* a source and a destination */
    GW_GPL_FORM_MOVE,   /* length, source, destination */
    GW_GPL_FORM_FMT,    /* opens a block of FMT operations */
    /* Shorthands for other instructions; the decoder never yields them. */
    GW_GPL_FORM_BIT,
    GW_GPL_FORM_HOME,
    GW_GPL_FORM_POP,
    /* The operations between FMT and FEND. */
    GW_GPL_FORM_FMT_TEXT,   /* a text */
    GW_GPL_FORM_FMT_CHAR,   /* a count and a byte */
    GW_GPL_FORM_FMT_SKIP,   /* a count */
    GW_GPL_FORM_FMT_FOR,    /* a count */
    GW_GPL_FORM_FMT_STRING, /* a count and an address */
    GW_GPL_FORM_FMT_END,    /* in a FOR: where the loop starts */
    GW_GPL_FORM_FMT_BIAS,   /* a byte or an address */
    GW_GPL_FORM_FMT_PLACE,  /* a byte */
} GwGplForm;

typedef struct {
    const char *mnemonic; /* DADD and ADD have a row each */
    guint8 opcode;        /* with all operand bits clear */
    GwGplForm form;
    gboolean is_word; /* works on two bytes, so an immediate takes two */
    guint8 flags;     /* the GW_GPL_FLAG bits that it changes */
    GwFlow flow;
    const char *syntax; /* the operands in the xdt dialect, such as "source,destination" */
    const char *summary;
} GwGplInstruction;

/* All instructions, then the FMT operations. */
const GwGplInstruction *gw_gpl_instructions(gsize *count);

/* Finds a row by its own mnemonic, in either case. gw_asm_find_keyword() knows other spellings. */
const GwGplInstruction *gw_gpl_find(const char *mnemonic);

static inline gboolean gw_gpl_is_fmt_operation(const GwGplInstruction *instruction)
{
    return instruction->form >= GW_GPL_FORM_FMT_TEXT;
}

typedef enum {
    GW_GPL_OPERAND_BYTE,
    GW_GPL_OPERAND_WORD,
    GW_GPL_OPERAND_COUNT, /* of an FMT operation */
    GW_GPL_OPERAND_CPU,   /* value is the full CPU address */
    GW_GPL_OPERAND_VDP,   /* value is a VDP address, or if indirect the full CPU address */
    GW_GPL_OPERAND_GROM,
    GW_GPL_OPERAND_REGISTER, /* of the VDP */
    GW_GPL_OPERAND_TARGET,
    GW_GPL_OPERAND_TEXT, /* value is the length; the text follows the opcode */
} GwGplOperandKind;

typedef struct {
    GwGplOperandKind kind;
    guint16 value;
    gboolean indirect;
    gboolean indexed;
    guint8 index; /* offset into the scratchpad */
} GwGplOperand;

/* Whether the next byte is an instruction (0), an FMT operation (1), or one inside n FORs (1+n). */
typedef guint GwGplFmtDepth;

typedef struct {
    const GwGplInstruction *instruction; /* NULL: no instruction; length is 1 */
    guint16 address;
    guint8 length;
    guint8 bytes[GW_GPL_MAX_LENGTH];
    guint8 n_operands;
    GwGplOperand operands[3]; /* in the order of xdt source */
    GwFlow flow;
    gboolean has_target;
    guint16 target;
    /* Its text assembles to these very bytes. FALSE for a longer encoding than needed, or spare
     * bits. */
    gboolean is_canonical;
} GwGplDecoded;

/* Decodes one instruction, or one FMT operation, and updates *depth (NULL counts as 0).
 * Returns FALSE for an invalid opcode or too few bytes. @size must be 1 or more. */
gboolean gw_gpl_decode(const guint8 *bytes, gsize size, guint16 address, GwGplFmtDepth *depth,
                       GwGplDecoded *decoded);

/* Writes xdt source; an invalid opcode becomes BYTE. @name may be NULL. */
void gw_gpl_format(const GwGplDecoded *decoded, GwNameFunc name, gpointer user_data,
                   GwInstructionText *text);

/* Writes the shortest encoding of a CPU or VDP operand and returns its length, 1 to 4. */
guint gw_gpl_encode_address(const GwGplOperand *operand, guint8 *bytes);
