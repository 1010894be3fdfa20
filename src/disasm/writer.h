/* Writes traced memory as source. */
#pragma once

#include "disasm/trace.h"

typedef struct GwDisasmWriter GwDisasmWriter;

GwDisasmWriter *gw_disasm_writer_new(GwLanguage language);

/* Labels start with `prefix`, so that the parts of one source can have the same addresses. */
void gw_disasm_writer_set_trace(GwDisasmWriter *writer, const GwTrace *trace, const char *prefix);

void gw_disasm_writer_add_directive(GwDisasmWriter *writer, const char *name, const char *format,
                                    ...) G_GNUC_PRINTF(3, 4);

/* The bytes from `start` up to `end`, with the origins that put them there. */
void gw_disasm_writer_add_range(GwDisasmWriter *writer, unsigned start, unsigned end);

/* Frees the writer. `entry` is the operand of END, or -1. */
char *gw_disasm_writer_finish(GwDisasmWriter *writer, int entry);
