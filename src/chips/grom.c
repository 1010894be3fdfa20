#include "chips/grom.h"

uint8_t gw_grom_read_data(GwGrom *grom)
{
    uint8_t byte = grom->memory[grom->address];
    grom->address = gw_grom_next_address(grom, grom->address);
    grom->has_first_byte = false;
    return byte;
}

void gw_grom_write_data(GwGrom *grom, uint8_t byte)
{
    if (grom->writable >> (grom->address >> 13) & 1)
        grom->memory[grom->address] = byte;
    grom->address = gw_grom_next_address(grom, grom->address);
    grom->has_first_byte = false;
}

uint8_t gw_grom_read_address(GwGrom *grom)
{
    uint16_t counter = gw_grom_next_address(grom, grom->address);
    uint16_t shifted = counter << 8 | (counter & 0xFF);
    grom->address = shifted - 1;
    grom->has_first_byte = false;
    return counter >> 8;
}

void gw_grom_write_address(GwGrom *grom, uint8_t byte)
{
    grom->address = grom->address << 8 | byte;
    grom->has_first_byte = !grom->has_first_byte;
}

void gw_grom_mirror_6k(GwGrom *grom, unsigned slot)
{
    uint8_t *chip = grom->memory + slot * 0x2000;
    for (unsigned i = 0; i < 0x800; i++)
        chip[0x1800 + i] = chip[0x800 + i] | chip[0x1000 + i];
}
