#include "formats/gram-kracker.h"

#include "base/error.h"
#include "base/files.h"
#include "base/header.h"
#include "formats/program-file.h"

#include <glib/gi18n.h>

/* A file starts with: whether more follow, where it goes, its length and its address. */
enum {
    HEADER_SIZE = 6,
    MORE_FILES = 0xFF,
    THEN_A_PROGRAM = 0x80,
    LAST_FILE = 0x00,
    FIRST_GROM = 0x04, /* GROM 3; the types below it replace the console's own */
    FIRST_BANK = 0x09,
    BANKS = 2,
    MAX_FILES = 10,
};

typedef struct {
    uint8_t more;
    uint8_t type;
    unsigned offset;
    unsigned length;
    const uint8_t *bytes;
} Part;

static bool parse_part(GBytes *image, Part *part)
{
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(image, &size);
    if (size <= HEADER_SIZE)
        return false;
    unsigned address = bytes[4] << 8 | bytes[5];
    *part = (Part){bytes[0], bytes[1], address % GW_GROM_SLOT_SIZE, bytes[2] << 8 | bytes[3],
                   bytes + HEADER_SIZE};
    if (part->type == 0 || part->type >= FIRST_BANK + BANKS)
        return false;
    unsigned base =
        part->type >= FIRST_BANK ? GW_CARTRIDGE_BASE : (part->type - 1U) * GW_GROM_SLOT_SIZE;
    return (part->more == MORE_FILES || part->more == THEN_A_PROGRAM || part->more == LAST_FILE) &&
           address - part->offset == base && part->length > 0 &&
           part->length <= size - HEADER_SIZE && part->offset + part->length <= GW_GROM_SLOT_SIZE;
}

bool gw_gram_kracker_detect(GBytes *bytes)
{
    g_autoptr(GBytes) image = gw_program_file_unwrap("", bytes, NULL);
    Part part;
    return image && g_bytes_get_size(image) <= GW_GROM_SLOT_SIZE + GW_TI_SECTOR_SIZE &&
           parse_part(image, &part);
}

static void load_part(GwCartridge *cartridge, const Part *part)
{
    if (part->type >= FIRST_BANK) {
        unsigned bank = part->type - FIRST_BANK;
        gw_cartridge_set_rom_banks(cartridge, MAX(cartridge->rom_banks, bank + 1));
        memcpy(cartridge->rom + bank * GW_ROM_BANK_SIZE + part->offset, part->bytes, part->length);
    } else {
        unsigned slot = part->type - FIRST_GROM;
        memcpy(cartridge->grom + slot * GW_GROM_SLOT_SIZE + part->offset, part->bytes,
               part->length);
        cartridge->grom_size[slot] = MAX(cartridge->grom_size[slot], part->offset + part->length);
    }
}

static char *name_part(const char *first, unsigned index)
{
    if (index == 0)
        return g_strdup(first);
    const char *extension = gw_program_file_find_extension(first);
    const char *slash = strrchr(first, G_DIR_SEPARATOR);
    bool is_full = extension - (slash ? slash + 1 : first) == GW_TI_NAME_LENGTH;
    return g_strdup_printf("%.*s%u%s", (int)(extension - first - is_full), first, index, extension);
}

static gboolean read_part(GwCartridge *cartridge, const GPtrArray *disk, const char *path,
                          bool *more, GError **error)
{
    g_autoptr(GBytes) image = gw_program_file_read(disk, path, error);
    if (!image)
        return FALSE;
    Part part;
    if (!parse_part(image, &part))
        return gw_fail(
            error, GW_ERROR_INVALID,
            _("%s: this is neither a GRAM Kracker file nor a memory image, or it is damaged"),
            path);
    if (part.type < FIRST_GROM)
        return gw_fail(error, GW_ERROR_UNSUPPORTED,
                       _("%s: it replaces the console’s GROM %d, which no cartridge can"), path,
                       part.type - 1);
    load_part(cartridge, &part);
    *more = part.more == MORE_FILES;
    return TRUE;
}

GwCartridge *gw_gram_kracker_read(const GPtrArray *disk, const char *path, GError **error)
{
    g_autoptr(GwCartridge) cartridge = gw_cartridge_new();
    bool more = true;
    for (unsigned index = 0; more && index < MAX_FILES; index++) {
        g_autofree char *part = name_part(path, index);
        if (!read_part(cartridge, disk, part, &more, error))
            return NULL;
    }
    cartridge->has_8k_groms = gw_cartridge_exceeds_6k(cartridge);
    return g_steal_pointer(&cartridge);
}

static void add_part(GPtrArray *files, const char *name, bool more, uint8_t type, unsigned address,
                     GBytes *data)
{
    size_t size = g_bytes_get_size(data);
    const uint8_t header[] = {
        more ? MORE_FILES : LAST_FILE, type, size >> 8, size & 0xFF, address >> 8, address & 0xFF};
    GByteArray *image = g_byte_array_new();
    g_byte_array_append(image, header, sizeof header);
    g_byte_array_append(image, g_bytes_get_data(data, NULL), size);
    g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(image);
    g_autofree char *part = name_part(name, files->len);
    gw_named_files_add(files, gw_program_file_wrap(part, bytes), "%s", part);
}

GPtrArray *gw_gram_kracker_encode(const GwCartridge *cartridge, const char *name, GError **error)
{
    if (cartridge->rom_banks > BANKS) {
        gw_fail(error, GW_ERROR_TOO_LARGE,
                _("The ROM has %u banks, but the GRAM Kracker has only two"), cartridge->rom_banks);
        return NULL;
    }
    unsigned left = cartridge->rom_banks;
    for (unsigned slot = 0; slot < GW_CARTRIDGE_GROMS; slot++)
        left += cartridge->grom_size[slot] > 0;

    /* From the top down, as the device itself saves them. */
    GPtrArray *files = gw_named_files_new();
    for (size_t bank = cartridge->rom_banks; bank-- > 0;) {
        g_autoptr(GBytes) data =
            g_bytes_new(cartridge->rom + bank * GW_ROM_BANK_SIZE, GW_ROM_BANK_SIZE);
        add_part(files, name, --left > 0, FIRST_BANK + bank, GW_CARTRIDGE_BASE, data);
    }
    for (unsigned slot = GW_CARTRIDGE_GROMS; slot-- > 0;) {
        if (cartridge->grom_size[slot] == 0)
            continue;
        g_autoptr(GBytes) data = gw_cartridge_get_grom_chip(cartridge, slot);
        add_part(files, name, --left > 0, FIRST_GROM + slot,
                 GW_CARTRIDGE_BASE + slot * GW_GROM_SLOT_SIZE, data);
    }
    return files;
}
