/* CS1 and CS2. There are no keys to press on a file, so nothing prompts. */
#pragma once

#include "firmware/files/pab.h"

GwFileStatus gw_tape_serve(GwMachine *machine, GwPab *pab, unsigned unit);

/* GPL's I/O 4 to 6, with the CPU address of the list. The condition bit tells of a failure. */
void gw_tape_transfer(GwMachine *machine, uint8_t operation, uint16_t list);
