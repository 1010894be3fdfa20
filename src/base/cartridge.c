#include "base/cartridge.h"

GwCartridge *gw_cartridge_new(void)
{
    return g_new0(GwCartridge, 1);
}

GwCartridge *gw_cartridge_copy(const GwCartridge *cartridge)
{
    GwCartridge *copy = g_memdup2(cartridge, sizeof *cartridge);
    copy->title = g_strdup(cartridge->title);
    copy->rom = g_memdup2(cartridge->rom, (size_t)cartridge->rom_banks * GW_ROM_BANK_SIZE);
    return copy;
}

void gw_cartridge_free(GwCartridge *cartridge)
{
    if (!cartridge)
        return;
    g_free(cartridge->title);
    g_free(cartridge->rom);
    g_free(cartridge);
}

void gw_cartridge_set_rom_banks(GwCartridge *cartridge, unsigned banks)
{
    size_t old_size = (size_t)cartridge->rom_banks * GW_ROM_BANK_SIZE;
    size_t new_size = (size_t)banks * GW_ROM_BANK_SIZE;
    cartridge->rom = g_realloc(cartridge->rom, new_size);
    cartridge->rom_banks = banks;
    if (new_size > old_size)
        memset(cartridge->rom + old_size, 0, new_size - old_size);
}
