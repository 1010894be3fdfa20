/* The numbers of the warnings in gw_warnings(); private to asm/. */
#pragma once

#include "asm/diagnostic.h"

typedef enum {
    GW_WARN_AMBIGUOUS_DIALECT,
    GW_WARN_BROKEN_HEADER,
    GW_WARN_ENTRY,
    GW_WARN_GROM_SIZE,
    GW_WARN_INCLUDE_NAME,
    GW_WARN_MISSING_AT,
    GW_WARN_MISSING_HEADER,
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
    GW_WARN_UNUSED_LABEL,
    GW_N_WARNINGS,
} GwWarning;

#define GW_WARNING_BIT(warning) ((GwWarningSet)1 << (warning))
#define GW_WARNINGS_ARE_ERRORS GW_WARNING_BIT(63)
