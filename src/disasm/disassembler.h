/* Turns bytes into source, in the xdt dialect, that assembles back to exactly those bytes.
 * Code is found by following the flow of control from the headers; the rest becomes data. */
#pragma once

#include "base/header.h"
#include "isa/isa.h"

enum {
    GW_DISASM_GUESS_BASE = -1,
};

/* For bytes that come without a word on what they are. `name` is their file's, or NULL. */
GwLanguage gw_disasm_guess_language(const char *name, const uint8_t *bytes, size_t size);

/* Any bytes, of any number. What does not fit the address space, and a ROM with several banks,
 * becomes a row of PARTs. */
char *gw_disassemble(const uint8_t *bytes, size_t size, GwLanguage language, int base);

/* These two are for a project, where each is a source of its own. */
char *gw_disassemble_groms(const GwCartridge *cartridge);
char *gw_disassemble_bank(const GwCartridge *cartridge, unsigned bank);

/* A program in RAM. */
char *gw_disassemble_loads(const GwProgram *program);
