#include "firmware/dumps.h"

#include "base/error.h"
#include "base/files.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    CONSOLE_GROMS = 3,
    HEADER_MARK = 0xAA,
    GPL_BR = 0x40,
    GPL_BR_MASK = 0xE0,
};

typedef enum {
    KIND_UNKNOWN,
    KIND_ROM,
    KIND_SWAPPED_ROM,
    KIND_HALF_ROM,
    KIND_GROMS,
    KIND_FIRST_GROM,
    KIND_CARTRIDGE,
    KIND_ARCHIVE,
} Kind;

/* GROM 0 has a header and then the branches of the documented routines. */
static bool starts_like_grom_0(const uint8_t *bytes, size_t size)
{
    if (size < GW_GROM_CHIP_SIZE || bytes[0] != HEADER_MARK)
        return false;
    for (unsigned vector = 0x10; vector <= 0x36; vector += 2)
        if ((bytes[vector] & GPL_BR_MASK) != GPL_BR)
            return false;
    return true;
}

/* A console ROM starts with the reset vector, whose workspace is GPL's. */
static Kind identify(const uint8_t *bytes, size_t size)
{
    if (size == GW_CONSOLE_ROM_SIZE && bytes[0] == 0x83 && bytes[1] == 0xE0)
        return KIND_ROM;
    if (size == GW_CONSOLE_ROM_SIZE && bytes[0] == 0xE0 && bytes[1] == 0x83)
        return KIND_SWAPPED_ROM;
    if (size == GW_CONSOLE_ROM_SIZE / 2 && (bytes[0] == 0x83 || bytes[0] == 0xE0))
        return KIND_HALF_ROM;
    if (starts_like_grom_0(bytes, size)) {
        bool is_whole =
            size == CONSOLE_GROMS * GW_GROM_CHIP_SIZE ||
            (size >= 2 * GW_GROM_SLOT_SIZE + GW_GROM_CHIP_SIZE && size <= GW_CONSOLE_GROM_SIZE);
        return is_whole ? KIND_GROMS : size <= GW_GROM_SLOT_SIZE ? KIND_FIRST_GROM : KIND_UNKNOWN;
    }
    if (size >= 4 && memcmp(bytes, "PK\3\4", 4) == 0)
        return KIND_ARCHIVE;
    return size >= 16 && bytes[0] == HEADER_MARK ? KIND_CARTRIDGE : KIND_UNKNOWN;
}

static const char *describe(Kind kind)
{
    switch (kind) {
    case KIND_ROM:
        return _("It is the console ROM.");
    case KIND_SWAPPED_ROM:
        return _("It is a console ROM with the two bytes of each word swapped.");
    case KIND_HALF_ROM:
        return _("It is one of the console ROM’s two chips; their bytes must be interleaved.");
    case KIND_GROMS:
        return _("It holds the console GROMs.");
    case KIND_FIRST_GROM:
        return _("It is GROM 0 alone; join GROMs 0, 1 and 2 into one file.");
    case KIND_CARTRIDGE:
        return _("It looks like a part of a cartridge or of a peripheral card.");
    case KIND_ARCHIVE:
        return _("It is a zip archive; unpack it first.");
    default:
        return _("Its size or its first bytes do not fit.");
    }
}

static GBytes *read_dump(const char *path, Kind wanted, GError **error)
{
    g_autoptr(GBytes) file = gw_file_read(path, 4 * GW_MIB, error);
    if (!file)
        return NULL;
    Kind kind = identify(g_bytes_get_data(file, NULL), g_bytes_get_size(file));
    if (kind == wanted)
        return g_steal_pointer(&file);

    g_autofree char *name = g_filename_display_name(path);
    gw_fail(error, GW_ERROR_INVALID,
            wanted == KIND_ROM
                ? _("“%s” is not a TI-99/4A console ROM (8K, often named 994AROM.BIN). %s")
                : _("“%s” is not the TI-99/4A console GROMs (18K to 24K, often named "
                    "994AGROM.BIN). %s"),
            name, describe(kind));
    return NULL;
}

gboolean gw_dumps_check_rom(const char *path, GError **error)
{
    g_autoptr(GBytes) file = read_dump(path, KIND_ROM, error);
    return file != NULL;
}

gboolean gw_dumps_check_grom(const char *path, GError **error)
{
    g_autoptr(GBytes) file = read_dump(path, KIND_GROMS, error);
    return file != NULL;
}

GwDumps *gw_dumps_load(const char *rom_path, const char *grom_path, GError **error)
{
    g_autoptr(GBytes) rom = read_dump(rom_path, KIND_ROM, error);
    g_autoptr(GBytes) grom = rom ? read_dump(grom_path, KIND_GROMS, error) : NULL;
    if (!grom)
        return NULL;

    GwDumps *dumps = g_atomic_rc_box_new0(GwDumps);
    memcpy(dumps->rom, g_bytes_get_data(rom, NULL), GW_CONSOLE_ROM_SIZE);
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(grom, &size);
    if (size == CONSOLE_GROMS * GW_GROM_CHIP_SIZE)
        for (size_t i = 0; i < CONSOLE_GROMS; i++)
            memcpy(dumps->grom + i * GW_GROM_SLOT_SIZE, bytes + i * GW_GROM_CHIP_SIZE,
                   GW_GROM_CHIP_SIZE);
    else
        memcpy(dumps->grom, bytes, size);
    return dumps;
}

GwDumps *gw_dumps_ref(GwDumps *dumps)
{
    return g_atomic_rc_box_acquire(dumps);
}

void gw_dumps_unref(GwDumps *dumps)
{
    g_atomic_rc_box_release(dumps);
}
