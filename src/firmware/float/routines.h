/* The floating-point routines as programs call them: on FAC, ARG and the value stack. They return
 * the cycles that the console takes from the start of the XML or CALL to the next instruction. */
#pragma once

#include "firmware/trap.h"

/* XML >01 to >12, >17 and >18. */
unsigned gw_float_xml(GwMachine *machine, uint8_t number);

/* CNS, and INT to ATN, by their vectors in GROM 0. */
unsigned gw_float_grom_routine(GwMachine *machine, uint16_t vector);

/* CIF, which the environments add: the word in FAC becomes a number. */
unsigned gw_float_from_integer(GwMachine *machine);
