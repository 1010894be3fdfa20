/* The machine's memory as instructions, for code without source. */
#pragma once

#include "debug/info.h"
#include "firmware/machine.h"

typedef struct {
    GwPlace place;
    unsigned length;
    const char *label; /* or NULL */
    GwInstructionText text;
} GwCodeLine;

/* `count` GwCodeLine from `start` on. The operations of an FMT get a line each. */
GArray *gw_disassemble_memory(const GwMachine *machine, const GwDebugInfo *info, GwPlace start,
                              unsigned count);

/* A place at most `reach` bytes before `place` from which the instructions lead up to it. */
GwPlace gw_find_code_before(const GwMachine *machine, const GwDebugInfo *info, GwPlace place,
                            unsigned reach);
