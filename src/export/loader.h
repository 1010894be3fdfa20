/* A ROM cartridge that copies an Editor/Assembler program into the expansion RAM and starts it. */
#pragma once

#include "base/program.h"

GwCartridge *gw_loader_cartridge_new(const GwProgram *program, const char *title, GError **error);
