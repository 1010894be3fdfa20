#include "formats/cartridge-file.h"

#include "base/error.h"
#include "base/files.h"
#include "base/header.h"
#include "formats/gram-kracker.h"
#include "formats/program-file.h"
#include "formats/rpk.h"

#include <glib/gi18n.h>

enum {
    FILE_LIMIT = GW_CARTRIDGE_MAX_BANKS * GW_ROM_BANK_SIZE,
    STRAY_HEADER_SIZE = 6,
    FIRST_GROM_NUMBER = GW_CARTRIDGE_BASE / GW_GROM_SLOT_SIZE,
};

/* The files whose names differ only in one place: PREFIX, a part, EXTENSION. */
typedef struct {
    const char *path; /* the one that the user named */
    char *folder;
    char *prefix;
    char *extension;
    GwCartridge *cartridge;
} FileSet;

static void file_set_clear(FileSet *set)
{
    g_free(set->folder);
    g_free(set->prefix);
    g_free(set->extension);
    gw_cartridge_free(set->cartridge);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FileSet, file_set_clear)

uint8_t gw_header_mode_for(GwCartridgeRam ram, bool has_gram)
{
    if (ram == GW_CARTRIDGE_RAM_4K)
        return has_gram ? GW_HEADER_MODE_BOTH : GW_HEADER_MODE_RAM;
    return has_gram ? GW_HEADER_MODE_GRAM : 0;
}

bool gw_cartridge_image_seems_headed(GBytes *image)
{
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(image, &size);
    return size > STRAY_HEADER_SIZE && (bytes[0] == 0x00 || bytes[0] == 0xFF) &&
           (bytes[4] << 8 | bytes[5]) == GW_CARTRIDGE_BASE;
}

/* Such sets come from systems that ignore case. The user's own spelling wins, then the least. */
static char *find_sibling(const FileSet *set, const char *part)
{
    g_autofree char *wanted = g_strconcat(set->prefix, part, set->extension, NULL);
    g_autofree char *named = g_path_get_basename(set->path);
    if (g_ascii_strcasecmp(wanted, named) == 0)
        return g_strdup(set->path);
    g_autofree char *best = NULL;
    g_autoptr(GDir) folder = g_dir_open(set->folder, 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        if (g_ascii_strcasecmp(name, wanted) != 0)
            continue;
        bool same_prefix = g_str_has_prefix(name, set->prefix);
        bool best_has_prefix = best && g_str_has_prefix(best, set->prefix);
        if (!best || same_prefix > best_has_prefix ||
            (same_prefix == best_has_prefix && strcmp(name, best) < 0)) {
            g_free(best);
            best = g_strdup(name);
        }
    }
    return best ? g_build_filename(set->folder, best, NULL) : NULL;
}

static bool has_sibling(const FileSet *set, const char *part)
{
    g_autofree char *path = find_sibling(set, part);
    return path != NULL;
}

/* A part that is not there is no error. */
static gboolean load_part(const FileSet *set, const char *part, GError **error)
{
    g_autofree char *path = find_sibling(set, part);
    if (!path)
        return TRUE;
    g_autoptr(GBytes) file = gw_file_read(path, FILE_LIMIT, error);
    if (!file)
        return FALSE;
    bool is_headed = strchr("CDG", *part) && *part && gw_cartridge_image_seems_headed(file);
    size_t skipped = is_headed ? STRAY_HEADER_SIZE : 0;
    g_autoptr(GBytes) image =
        g_bytes_new_from_bytes(file, skipped, g_bytes_get_size(file) - skipped);
    if (*part == 'G')
        return gw_cartridge_load_groms(set->cartridge, path, image, error);
    if (!gw_cartridge_append_banks(set->cartridge, path, image, error))
        return FALSE;
    if (*part == '9' || *part == '3')
        gw_cartridge_reverse_banks(set->cartridge);
    return TRUE;
}

static gboolean load_lettered_set(const FileSet *set, char letter, GError **error)
{
    static const char *const roms[] = {"C", "8", "9", "3"};

    /* Only one of these can be the ROM: the one that was named, or else the first there is. */
    char rom[] = {letter == 'D' ? 'C' : letter, '\0'};
    for (size_t i = 0; i < G_N_ELEMENTS(roms) && rom[0] == 'G'; i++)
        if (has_sibling(set, roms[i]))
            rom[0] = roms[i][0];
    if (!load_part(set, "G", error) || (rom[0] != 'G' && !load_part(set, rom, error)))
        return FALSE;
    return rom[0] != 'C' || set->cartridge->rom_banks > 1 || load_part(set, "D", error);
}

static gboolean load_chip(const FileSet *set, unsigned slot, GError **error)
{
    g_autofree char *part = g_strdup_printf("-grom%u", FIRST_GROM_NUMBER + slot);
    g_autofree char *path = find_sibling(set, part);
    if (!path)
        return TRUE;
    g_autoptr(GBytes) chip = gw_file_read(path, GW_GROM_SLOT_SIZE, error);
    if (!chip)
        return FALSE;
    size_t size = g_bytes_get_size(chip);
    if (size == 0)
        return gw_fail(error, GW_ERROR_INVALID, _("%s: the GROM image is empty"), path);
    memcpy(set->cartridge->grom + slot * GW_GROM_SLOT_SIZE, g_bytes_get_data(chip, NULL), size);
    set->cartridge->grom_size[slot] = size;
    set->cartridge->has_8k_groms |= size > GW_GROM_CHIP_SIZE;
    return TRUE;
}

static gboolean load_set(FileSet *set, GError **error)
{
    g_autoptr(GRegex) chip_name = g_regex_new("-(grom[3-7]|rom)$", G_REGEX_CASELESS, 0, NULL);
    if (g_utf8_validate(set->prefix, -1, NULL) && g_regex_match(chip_name, set->prefix, 0, NULL)) {
        *strrchr(set->prefix, '-') = '\0';
        for (unsigned slot = 0; slot < GW_CARTRIDGE_GROMS; slot++)
            if (!load_chip(set, slot, error))
                return FALSE;
        return load_part(set, "-rom", error);
    }

    char *last = set->prefix + strlen(set->prefix) - 1;
    char original = *last;
    char letter = g_ascii_toupper(original);
    *last = '\0';
    /* A second bank without a first is only a name that ends in D, as in “world.bin”. */
    if (strchr("CG893", letter) || (letter == 'D' && has_sibling(set, "C")))
        return load_lettered_set(set, letter, error);
    *last = original;
    return load_part(set, "", error);
}

static void apply_mode(GwCartridge *cartridge, const GwMemory *memory)
{
    if (!gw_header_is_at(memory, GW_CARTRIDGE_BASE))
        return;
    uint8_t mode = memory->bytes[GW_HEADER_MODE];
    if (mode == GW_HEADER_MODE_RAM || mode == GW_HEADER_MODE_BOTH)
        cartridge->ram = GW_CARTRIDGE_RAM_4K;
    if (mode == GW_HEADER_MODE_GRAM || mode == GW_HEADER_MODE_BOTH)
        cartridge->has_gram = true;
}

static GwCartridge *read_raw_images(const char *path, GError **error)
{
    g_autofree char *name = g_path_get_basename(path);
    const char *extension = gw_program_file_find_extension(name);
    g_auto(FileSet) set = {path, g_path_get_dirname(path), g_strndup(name, extension - name),
                           g_strdup(extension), gw_cartridge_new()};
    return load_set(&set, error) ? g_steal_pointer(&set.cartridge) : NULL;
}

GwCartridge *gw_cartridge_read(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = gw_file_read(path, FILE_LIMIT, error);
    if (!bytes)
        return NULL;
    GwCartridge *cartridge;
    if (gw_path_has_extension(path, ".rpk") || gw_path_has_extension(path, ".zip"))
        cartridge = gw_rpk_decode(path, bytes, error);
    else if (gw_tifiles_detect(bytes) ||
             (gw_gram_kracker_detect(bytes) && !gw_path_has_extension(path, ".bin")))
        cartridge = gw_gram_kracker_read(NULL, path, error);
    else
        cartridge = read_raw_images(path, error);
    if (cartridge) {
        GwMemory groms = gw_memory_of_groms(cartridge);
        GwMemory rom = gw_memory_of_bank(cartridge, 0);
        apply_mode(cartridge, &groms);
        apply_mode(cartridge, &rom);
    }
    return cartridge;
}
