/* CS1 and CS2. Their prompts are in rom/services.gpl. */
#pragma once

#include "firmware/files/pab.h"

/* Leaves in the scratchpad which prompts the PAB's operation needs. */
void gw_tape_plan_prompts(GwMachine *machine);
GwFileStatus gw_tape_serve(GwMachine *machine, GwPab *pab, unsigned unit);

/* GPL's I/O 4 to 6, with the CPU address of the list. The condition bit tells of a failure;
 * a write that succeeds leaves it as it was. */
void gw_tape_transfer(GwMachine *machine, uint8_t operation, uint16_t list);
