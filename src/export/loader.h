/* 9900 code that copies an Editor/Assembler program into place and starts it. */
#pragma once

#include "base/program.h"

/* As a ROM cartridge. */
GwCartridge *gw_loader_cartridge_new(const GwProgram *program, const char *title, GError **error);

/* As one load, of at most one memory image, that starts at its first byte and lies clear of the
 * GwLoad items that it holds. False if they are too large for that. */
bool gw_loader_pack_into_one(const GArray *loads, uint16_t entry, GwLoad *whole);
