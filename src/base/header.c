#include "base/header.h"

#include "base/error.h"

#include <glib/gi18n.h>

GwMemory gw_memory_of_groms(const GwCartridge *cartridge)
{
    return (GwMemory){cartridge->grom, GW_CARTRIDGE_BASE, gw_cartridge_get_grom_extent(cartridge)};
}

GwMemory gw_memory_of_bank(const GwCartridge *cartridge, unsigned bank)
{
    if (bank >= cartridge->rom_banks)
        return (GwMemory){NULL, GW_CARTRIDGE_BASE, 0};
    return (GwMemory){cartridge->rom + (size_t)bank * GW_ROM_BANK_SIZE, GW_CARTRIDGE_BASE,
                      GW_ROM_BANK_SIZE};
}

bool gw_memory_holds(const GwMemory *memory, unsigned address, unsigned size)
{
    return address >= memory->base && address - memory->base + size <= memory->size;
}

uint16_t gw_memory_word(const GwMemory *memory, unsigned address)
{
    const uint8_t *bytes = memory->bytes + (address - memory->base);
    return bytes[0] << 8 | bytes[1];
}

bool gw_header_is_at(const GwMemory *memory, unsigned address)
{
    return gw_memory_holds(memory, address, GW_HEADER_FIRST_LIST + 2 * GW_HEADER_DSR) &&
           memory->bytes[address - memory->base] == GW_HEADER_MARK;
}

static bool read_entry(const GwMemory *memory, unsigned address, bool named, GwHeaderEntry *entry)
{
    if (!gw_memory_holds(memory, address, named ? 5 : 4))
        return false;
    const uint8_t *bytes = memory->bytes + (address - memory->base);
    *entry = (GwHeaderEntry){address, gw_memory_word(memory, address + 2)};
    if (!named)
        return true;
    entry->name_length = bytes[4];
    entry->name = bytes + 5;
    return gw_memory_holds(memory, address, 5 + entry->name_length);
}

GArray *gw_header_read_list(const GwMemory *memory, unsigned address, GwHeaderList list,
                            GError **fault)
{
    GArray *entries = g_array_new(FALSE, FALSE, sizeof(GwHeaderEntry));
    unsigned link = address + GW_HEADER_FIRST_LIST + 2 * list;
    if (!gw_header_is_at(memory, address) || !gw_memory_holds(memory, link, 2))
        return entries;

    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (unsigned next; (next = gw_memory_word(memory, link)) != 0; link = next) {
        GwHeaderEntry entry;
        if (!g_hash_table_add(seen, GUINT_TO_POINTER(next))) {
            gw_fail(fault, GW_ERROR_INVALID,
                    _("the link at >%04X leads back to >%04X, so the list never ends"), link, next);
            break;
        }
        if (!read_entry(memory, next, list != GW_HEADER_POWER_UP, &entry)) {
            gw_fail(fault, GW_ERROR_INVALID,
                    _("the link at >%04X leads to >%04X, where the cartridge has no entry"), link,
                    next);
            break;
        }
        g_array_append_val(entries, entry);
    }
    return entries;
}

char *gw_header_entry_get_name(const GwHeaderEntry *entry)
{
    char *name = g_malloc0(entry->name_length + 1);
    for (unsigned i = 0; i < entry->name_length; i++)
        name[i] = g_ascii_isprint(entry->name[i]) ? entry->name[i] : ' ';
    return g_strstrip(name);
}

char *gw_header_name_from_text(const char *text, bool is_for_menu)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    char *name = g_str_to_ascii(valid, "C");
    for (char *c = name; *c; c++)
        *c = !g_ascii_isprint(*c) ? ' ' : is_for_menu ? g_ascii_toupper(*c) : *c;
    return name;
}

/* Sources link their entries forwards or backwards, so the chain does not say which came first. */
static bool first_program(const GwMemory *memory, unsigned address, GwHeaderEntry *entry)
{
    g_autoptr(GArray) programs = gw_header_read_list(memory, address, GW_HEADER_PROGRAM, NULL);
    for (unsigned i = 0; i < programs->len; i++)
        if (i == 0 || g_array_index(programs, GwHeaderEntry, i).address < entry->address)
            *entry = g_array_index(programs, GwHeaderEntry, i);
    return programs->len > 0;
}

bool gw_cartridge_find_program(const GwCartridge *cartridge, GwHeaderEntry *entry)
{
    GwMemory groms = gw_memory_of_groms(cartridge);
    for (unsigned slot = 0; slot < GW_CARTRIDGE_GROMS; slot++)
        if (first_program(&groms, GW_CARTRIDGE_BASE + slot * GW_GROM_SLOT_SIZE, entry))
            return true;
    GwMemory rom = gw_memory_of_bank(cartridge, 0);
    return first_program(&rom, GW_CARTRIDGE_BASE, entry);
}

unsigned gw_cartridge_get_grom_extent(const GwCartridge *cartridge)
{
    for (unsigned slot = GW_CARTRIDGE_GROMS; slot-- > 0;)
        if (cartridge->grom_size[slot] > 0)
            return slot * GW_GROM_SLOT_SIZE + cartridge->grom_size[slot];
    return 0;
}

bool gw_cartridge_exceeds_6k(const GwCartridge *cartridge)
{
    for (unsigned slot = 0; slot < GW_CARTRIDGE_GROMS; slot++)
        if (cartridge->grom_size[slot] > GW_GROM_CHIP_SIZE)
            return true;
    return false;
}
