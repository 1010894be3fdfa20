/* What the two instruction sets have in common. */
#pragma once

#include "base/program.h"

/* Where control goes after an instruction. */
typedef enum {
    GW_FLOW_NEXT,   /* to the next instruction */
    GW_FLOW_BRANCH, /* to the target or to the next instruction */
    GW_FLOW_JUMP,   /* to the target only */
    GW_FLOW_CALL,   /* to the target, and later back */
    GW_FLOW_RETURN,
    GW_FLOW_CASE, /* into the table of two-byte branches that follows */
    GW_FLOW_STOP, /* nowhere: EXIT, or an invalid opcode */
} GwFlow;

/* What an address in an instruction refers to. */
typedef enum {
    GW_ADDRESS_CPU,
    GW_ADDRESS_VDP,
    GW_ADDRESS_GROM,
    GW_ADDRESS_IMMEDIATE, /* a 16-bit immediate, which may or may not be an address */
} GwAddressKind;

/* Names an address for disassembly, or returns NULL to have it written in hex.
 * The name is copied before the next call. */
typedef const char *(*GwNameFunc)(GwAddressKind kind, guint16 address, gpointer user_data);

/* One line of source in the xdt dialect. */
typedef struct {
    const char *mnemonic;
    char operands[256];
} GwInstructionText;
