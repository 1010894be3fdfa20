/* Everything that the console needs to run something. Immutable once it is shared. */
#pragma once

#include "base/cartridge.h"

typedef enum {
    GW_SPACE_CPU,
    GW_SPACE_VDP,
    GW_SPACE_GROM,
} GwSpace;

typedef enum {
    GW_LANGUAGE_GPL,
    GW_LANGUAGE_9900,
} GwLanguage;

/* The utilities and start-up state that a 9900 program in RAM expects. */
typedef enum {
    GW_ENVIRONMENT_NONE,
    GW_ENVIRONMENT_EDITOR_ASSEMBLER,
    GW_ENVIRONMENT_MINI_MEMORY,
} GwEnvironment;

/* Bytes that are loaded into CPU RAM before the program starts. */
typedef struct {
    uint16_t address;
    GBytes *bytes;
} GwLoad;

/* An entry of the environment's REF/DEF table. */
typedef struct {
    char name[7];
    uint16_t address;
} GwDefinition;

typedef struct {
    GwCartridge *cartridge; /* never NULL, but may be empty */
    GArray *loads;          /* GwLoad */
    GArray *definitions;    /* GwDefinition */
    GwEnvironment environment;

    /* Without an entry of its own, the program is the first in the cartridge's menu. */
    bool has_entry;
    GwLanguage entry_language;
    uint16_t entry;
} GwProgram;

/* Takes the cartridge; NULL gives an empty one. */
GwProgram *gw_program_new(GwCartridge *cartridge);
GwProgram *gw_program_ref(GwProgram *program);
void gw_program_unref(GwProgram *program);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwProgram, gw_program_unref)

void gw_program_add_load(GwProgram *program, uint16_t address, const void *data, size_t size);
