/* The expressions of the monitor, of conditions and of watches. help/C/monitor.page has the
 * grammar. */
#pragma once

#include "debug/info.h"
#include "firmware/machine.h"

typedef struct {
    const GwMachine *machine;
    const GwDebugInfo *info;
    uint64_t start_frame;   /* the machine's count at the reset, from which the user's runs */
    const GwAccess *access; /* gives `value` and `address` in a watchpoint's condition; or NULL */
} GwScope;

static inline uint64_t gw_scope_frame(const GwScope *scope)
{
    return gw_machine_console(scope->machine)->frame - scope->start_frame;
}

/* Symbols count as addresses in CPU memory. */
gboolean gw_evaluate(const GwScope *scope, const char *text, int64_t *value, GError **error);
/* An error if the result is outside the space. */
gboolean gw_evaluate_address(const GwScope *scope, const char *text, GwSpace space,
                             uint16_t *address, GError **error);
/* An error if the result is above `most`. A negative one is taken as a two's complement. */
gboolean gw_evaluate_value(const GwScope *scope, const char *text, unsigned most, uint16_t *value,
                           GError **error);

/* pc, wp, st, gpc, status, r0 to r15, vr0 to vr7, tone0 to tone2, noise, att0 to att3, in either
 * case. `digits` is how many hex digits the register has. */
bool gw_read_register(const GwMachine *machine, const char *name, unsigned *value, int *digits);
/* The n of a name that is `prefix` and then a number n below `count`, or -1. */
int gw_numbered_name(const char *name, const char *prefix, int count);
