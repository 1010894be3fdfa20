#include "isa/environment-symbols.h"

#define CONSOLE_SYMBOLS                                                                            \
    {"PAD", 0x8300}, {"GPLWS", 0x83E0}, {"SOUND", 0x8400}, {"VDPRD", 0x8800}, {"VDPSTA", 0x8802},  \
        {"VDPWD", 0x8C00}, {"VDPWA", 0x8C02}, {"SPCHRD", 0x9000}, {"SPCHWT", 0x9400},              \
        {"GRMRD", 0x9800}, {"GRMRA", 0x9802}, {"GRMWD", 0x9C00}, {"GRMWA", 0x9C02},                \
        {"SCAN", 0x000E},

static const GwDefinition editor_assembler_symbols[] = {
    {"UTLTAB", 0x2022}, {"GPLLNK", 0x2100}, {"XMLLNK", 0x2104}, {"KSCAN", 0x2108},
    {"VSBW", 0x210C},   {"VMBW", 0x2110},   {"VSBR", 0x2114},   {"VMBR", 0x2118},
    {"VWTR", 0x211C},   {"DSRLNK", 0x2120}, {"LOADER", 0x2124}, CONSOLE_SYMBOLS};

static const GwDefinition mini_memory_symbols[] = {
    {"UTLTAB", 0x7020}, {"GPLLNK", 0x6018}, {"XMLLNK", 0x601C}, {"KSCAN", 0x6020},
    {"VSBW", 0x6024},   {"VMBW", 0x6028},   {"VSBR", 0x602C},   {"VMBR", 0x6030},
    {"VWTR", 0x6034},   {"DSRLNK", 0x6038}, {"LOADER", 0x603C}, CONSOLE_SYMBOLS};

static const GwFreeArea editor_assembler_areas[] = {
    {0xA000, 0xFFD8 - 0xA000},
    {0x2676, 0x3F38 - 0x2676},
};

static const GwFreeArea mini_memory_areas[] = {
    {0xA000, 0xFFE0 - 0xA000},
    {0x2000, 0x4000 - 0x2000},
    {0x7118, 0x8000 - 0x7118},
};

const GwDefinition *gw_environment_get_symbols(GwEnvironment environment, size_t *count)
{
    switch (environment) {
    case GW_ENVIRONMENT_EDITOR_ASSEMBLER:
        *count = G_N_ELEMENTS(editor_assembler_symbols);
        return editor_assembler_symbols;
    case GW_ENVIRONMENT_MINI_MEMORY:
        *count = G_N_ELEMENTS(mini_memory_symbols);
        return mini_memory_symbols;
    default:
        *count = 0;
        return NULL;
    }
}

const GwDefinition *gw_environment_find_symbol(GwEnvironment environment, const char *name)
{
    size_t count;
    const GwDefinition *symbols = gw_environment_get_symbols(environment, &count);
    for (size_t i = 0; i < count; i++) {
        if (strcmp(symbols[i].name, name) == 0)
            return &symbols[i];
    }
    return NULL;
}

const GwFreeArea *gw_environment_get_free_areas(GwEnvironment environment, size_t *count)
{
    if (environment == GW_ENVIRONMENT_MINI_MEMORY) {
        *count = G_N_ELEMENTS(mini_memory_areas);
        return mini_memory_areas;
    }
    *count = G_N_ELEMENTS(editor_assembler_areas);
    return editor_assembler_areas;
}
