/* The CPU cycles that TI's interpreter takes for a GPL instruction. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* For listings: the cycles of the instruction in `code`, or 0 if it is cut short or unknown.
 * Where the time depends on data, this is for a branch that is taken, one byte moved by a MOVE
 * with a variable count, and no time spent in an XML's routine. */
unsigned gw_gpl_cycles(const uint8_t *code, size_t size);
