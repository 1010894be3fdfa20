/* The Editor/Assembler and Mini Memory environments, for 9900 programs that are loaded into RAM.
 * Each is a small cartridge, whose GPL sets up the screen and then has the program loaded. */
#pragma once

#include "firmware/trap.h"

/* NULL if the program has no environment. */
GwCartridge *gw_environment_make_cartridge(const GwProgram *program);

/* From a cartridge program's start state, runs up to the program's first instruction. */
void gw_environment_start(GwMachine *machine, const GwProgram *program);

/* Loads the utilities, the REF/DEF table and the program afresh, and goes to its entry. */
void gw_environment_launch(GwMachine *machine);
