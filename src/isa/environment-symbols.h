/* What the Editor/Assembler and Mini Memory environments offer to the programs that they load. */
#pragma once

#include "base/program.h"

/* The names that a REF finds without a DEF. There are none for GW_ENVIRONMENT_NONE. */
const GwDefinition *gw_environment_get_symbols(GwEnvironment environment, size_t *count);
/* NULL if the name is not among them. */
const GwDefinition *gw_environment_find_symbol(GwEnvironment environment, const char *name);

/* RAM that is free for programs. */
typedef struct {
    uint16_t address;
    uint16_t size;
} GwFreeArea;

/* In the order in which relocatable code tries them. */
const GwFreeArea *gw_environment_get_free_areas(GwEnvironment environment, size_t *count);
