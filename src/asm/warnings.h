/* The numbers of the warnings in gw_warnings(), for the assemblers and the build of a project. */
#pragma once

#include "asm/diagnostic.h"

typedef enum {
    GW_WARN_AMBIGUOUS_DIALECT,
    GW_WARN_BROKEN_HEADER,
    GW_WARN_CARTRIDGE_RAM,
    GW_WARN_ENTRY,
    GW_WARN_EXCHANGE,
    GW_WARN_GROM_SIZE,
    GW_WARN_HEADER_LISTS,
    GW_WARN_INCLUDE_NAME,
    GW_WARN_LONE_MNEMONIC,
    GW_WARN_MISSING_AT,
    GW_WARN_MISSING_HEADER,
    GW_WARN_OBJECT_SIZE,
    GW_WARN_ODD_ADDRESS,
    GW_WARN_OPEN_REFERENCE,
    GW_WARN_OVERLAP,
    GW_WARN_PAD_ADDRESS,
    GW_WARN_REGISTER_AS_VALUE,
    GW_WARN_SCRATCHPAD,
    GW_WARN_SHIFT_ZERO,
    GW_WARN_SIGNED_BYTE,
    GW_WARN_SURPLUS_OPERANDS,
    GW_WARN_TRUNCATION,
    GW_WARN_UNDEFINED_EXPORT,
    GW_WARN_UNUSED_LABEL,
    GW_N_WARNINGS,
} GwWarning;

#define GW_WARNING_BIT(warning) ((GwWarningSet)1 << (warning))
#define GW_WARNINGS_ARE_ERRORS GW_WARNING_BIT(63)

/* Gives a diagnostic the warning's name, and the severity that `set` asks for. */
void gw_diagnostic_set_warning(GwDiagnostic *diagnostic, GwWarning warning, GwWarningSet set);
