#include "formats/cartridge-image.h"

#include "base/error.h"
#include "base/header.h"

#include <glib/gi18n.h>

static void free_named_file(void *data)
{
    GwNamedFile *file = data;
    g_free(file->name);
    g_bytes_unref(file->bytes);
    g_free(file);
}

GPtrArray *gw_named_files_new(void)
{
    return g_ptr_array_new_with_free_func(free_named_file);
}

void gw_named_files_add(GPtrArray *files, GBytes *bytes, const char *format, ...)
{
    GwNamedFile *file = g_new(GwNamedFile, 1);
    va_list arguments;
    va_start(arguments, format);
    file->name = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    file->bytes = bytes;
    g_ptr_array_add(files, file);
}

static bool is_zero(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (bytes[i] != 0)
            return false;
    return true;
}

static unsigned size_in_full_slot(const uint8_t *slot)
{
    if (!is_zero(slot + GW_GROM_CHIP_SIZE, GW_GROM_SLOT_SIZE - GW_GROM_CHIP_SIZE))
        return GW_GROM_SLOT_SIZE;
    return is_zero(slot, GW_GROM_CHIP_SIZE) ? 0 : GW_GROM_CHIP_SIZE;
}

gboolean gw_cartridge_load_groms(GwCartridge *cartridge, const char *name, GBytes *image,
                                 GError **error)
{
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(image, &size);
    if (size == 0)
        return gw_fail(error, GW_ERROR_INVALID, _("%s: the GROM image is empty"), name);
    if (size > sizeof cartridge->grom)
        return gw_fail(error, GW_ERROR_TOO_LARGE,
                       _("%s: the GROM image has %zu bytes, but five GROMs hold only %zu"), name,
                       size, sizeof cartridge->grom);

    memcpy(cartridge->grom, bytes, size);
    unsigned last = (size - 1) / GW_GROM_SLOT_SIZE;
    for (unsigned slot = 0; slot < last; slot++)
        cartridge->grom_size[slot] = size_in_full_slot(bytes + slot * GW_GROM_SLOT_SIZE);
    cartridge->grom_size[last] = size - last * GW_GROM_SLOT_SIZE;
    cartridge->has_8k_groms = gw_cartridge_exceeds_6k(cartridge);
    return TRUE;
}

gboolean gw_cartridge_append_banks(GwCartridge *cartridge, const char *name, GBytes *image,
                                   GError **error)
{
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(image, &size);
    if (size == 0)
        return gw_fail(error, GW_ERROR_INVALID, _("%s: the ROM image is empty"), name);
    size_t first = cartridge->rom_banks;
    size_t banks = first + (size + GW_ROM_BANK_SIZE - 1) / GW_ROM_BANK_SIZE;
    if (banks > GW_CARTRIDGE_MAX_BANKS)
        return gw_fail(error, GW_ERROR_TOO_LARGE, _("%s: the ROM has more than %d banks"), name,
                       GW_CARTRIDGE_MAX_BANKS);
    gw_cartridge_set_rom_banks(cartridge, banks);
    memcpy(cartridge->rom + first * GW_ROM_BANK_SIZE, bytes, size);
    return TRUE;
}

void gw_cartridge_reverse_banks(GwCartridge *cartridge)
{
    gw_cartridge_set_rom_banks(cartridge, gw_cartridge_get_board_banks(cartridge));
    GBytes *reversed = gw_cartridge_get_rom_image(cartridge, cartridge->rom_banks, true);
    size_t size;
    g_free(cartridge->rom);
    cartridge->rom = g_bytes_unref_to_data(reversed, &size);
}

GBytes *gw_cartridge_get_grom_image(const GwCartridge *cartridge)
{
    return g_bytes_new(cartridge->grom, gw_cartridge_get_grom_extent(cartridge));
}

GBytes *gw_cartridge_get_grom_chip(const GwCartridge *cartridge, unsigned slot)
{
    bool is_8k = cartridge->grom_size[slot] > GW_GROM_CHIP_SIZE;
    return g_bytes_new(cartridge->grom + slot * GW_GROM_SLOT_SIZE,
                       is_8k ? GW_GROM_SLOT_SIZE : GW_GROM_CHIP_SIZE);
}

unsigned gw_cartridge_get_board_banks(const GwCartridge *cartridge)
{
    unsigned banks = MIN(cartridge->rom_banks, 1);
    while (banks < cartridge->rom_banks)
        banks *= 2;
    return banks;
}

GBytes *gw_cartridge_get_rom_image(const GwCartridge *cartridge, unsigned banks, bool reversed)
{
    uint8_t *image = g_malloc_n(banks, GW_ROM_BANK_SIZE);
    for (size_t bank = 0; bank < banks; bank++)
        memcpy(image + (reversed ? banks - 1 - bank : bank) * GW_ROM_BANK_SIZE,
               cartridge->rom + bank % cartridge->rom_banks * GW_ROM_BANK_SIZE, GW_ROM_BANK_SIZE);
    return g_bytes_new_take(image, (size_t)banks * GW_ROM_BANK_SIZE);
}
