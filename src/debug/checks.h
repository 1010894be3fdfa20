/* Finds what would go wrong on real hardware, as it happens. */
#pragma once

#include "debug/trace.h"

typedef enum {
    GW_CHECK_STACK,
    GW_CHECK_UNWRITTEN,
    GW_CHECK_VDP_INTERRUPTS,
    GW_CHECK_VDP_TIMING,
    GW_CHECK_VDP_R1,
    GW_CHECK_EXPANSION,
    GW_CHECK_GROM_6K,
    GW_CHECK_ILLEGAL,
    GW_CHECK_COUNT,
} GwCheck;

#define GW_CHECKS_ALL ((1u << GW_CHECK_COUNT) - 1)

/* As in the monitor, such as "vdp-timing". */
const char *gw_check_name(GwCheck check);
const char *gw_check_title(GwCheck check);
/* The bits of a check's name or of "all", or 0. */
unsigned gw_checks_from_name(const char *name);

/* A check reports each instruction once. */
typedef struct {
    GwCheck check;
    GwPlace place;
    uint64_t clock; /* of the instruction during which it was found */
    char *text;
} GwFinding;

typedef struct {
    unsigned enabled; /* bit n: check n */
    bool halts;       /* a finding stops the run */
    bool lacks_expansion;
    GPtrArray *findings; /* GwFinding, since the last reset */
} GwChecks;

void gw_checks_init(GwChecks *checks);
void gw_checks_clear(GwChecks *checks);

/* "main.gpl:12: warning: text [-Wname]". */
char *gw_finding_format(const GwFinding *finding, const GwDebugInfo *info);

/* For the debugger. These keep their memory in the trace, so they follow every traced run; they
 * report only if `checks` is not NULL. */
typedef struct {
    GwChecks *checks;
    GwTrace *trace;
    const GwMachine *machine;
    const GwDebugInfo *info;
} GwCheckContext;

/* A GPL instruction is over, or one is next; before the trace hears of it. */
void gw_checks_between_gpl(const GwCheckContext *context);
void gw_checks_after_departure(const GwCheckContext *context, GwPlace place);
void gw_checks_see_access(const GwCheckContext *context, const GwAccess *access);
void gw_checks_see_illegal_opcode(const GwCheckContext *context);
