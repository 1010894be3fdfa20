#include "base/error.h"
#include "export/job.h"
#include "formats/cartridge-file.h"
#include "formats/gram-kracker.h"
#include "formats/program-file.h"
#include "formats/rpk.h"

#include <glib/gi18n.h>

enum {
    FINALGROM_STEM_LENGTH = 7,
    FINALGROM_BANKS = 128,
    FINALGROM_BANKS_BESIDE_GROM = 120,
    BANK_KIB = GW_ROM_BANK_SIZE / 1024,
    FIRST_GROM_NUMBER = GW_CARTRIDGE_BASE / GW_GROM_SLOT_SIZE,
};

static bool has_grom(const GwExportJob *job)
{
    return gw_cartridge_get_grom_extent(job->cartridge) > 0;
}

static GBytes *board_rom(const GwExportJob *job)
{
    return gw_cartridge_get_rom_image(job->cartridge, gw_cartridge_get_board_banks(job->cartridge),
                                      false);
}

gboolean gw_export_make_rpk(GwExportJob *job, GError **error)
{
    GBytes *rpk = gw_rpk_encode(job->cartridge, error);
    if (!rpk)
        return FALSE;
    gw_named_files_add(job->result->files, rpk, "%s%s", job->stem, job->extension);
    gw_export_note(job, _("The board is of type “%s”."), gw_rpk_choose_board(job->cartridge, NULL));
    if (job->cartridge->has_gram)
        gw_export_warn(job, _("No RPK board has GRAM: MAME will ignore writes to GROM."));
    return TRUE;
}

/* Someone who asks for gameG.bin has already added the letter that they expect. */
static void drop_type_letter(GwExportJob *job, char rom_letter)
{
    size_t length = strlen(job->stem);
    if (!job->is_named || length < 2 || g_ascii_strcasecmp(job->extension, ".bin") != 0)
        return;
    char *last = &job->stem[length - 1];
    if ((*last == 'G' && has_grom(job)) || (*last == rom_letter && job->cartridge->rom_banks > 0))
        *last = '\0';
}

/* Readers gather files by name, so one left from another export would join this one. */
static void warn_of_strays(GwExportJob *job, const char *stem, char rom_letter)
{
    for (const char *letter = "GCD893"; *letter; letter++) {
        g_autofree char *name = g_strdup_printf("%s%c.bin", stem, *letter);
        g_autofree char *path = g_build_filename(job->result->folder, name, NULL);
        bool is_ours =
            *letter == 'G' ? has_grom(job) : *letter == rom_letter && job->cartridge->rom_banks > 0;
        if (!is_ours && g_file_test(path, G_FILE_TEST_EXISTS))
            gw_export_warn(job, _("%s is not part of this export, but would be loaded with it."),
                           name);
    }
}

/* Takes the ROM, which is NULL if there is none. */
static gboolean add_lettered_files(GwExportJob *job, const char *stem, GBytes *rom, char rom_letter,
                                   GError **error)
{
    GPtrArray *files = job->result->files;
    if (has_grom(job))
        gw_named_files_add(files, gw_cartridge_get_grom_image(job->cartridge), "%sG.bin", stem);
    if (rom)
        gw_named_files_add(files, rom, "%s%c.bin", stem, rom_letter);
    warn_of_strays(job, stem, rom_letter);
    for (unsigned i = 0; i < files->len; i++) {
        const GwNamedFile *file = files->pdata[i];
        if (!g_ascii_isdigit(file->name[strlen(stem)]) &&
            gw_cartridge_image_seems_headed(file->bytes))
            return gw_fail(error, GW_ERROR_INVALID,
                           _("Emulators would drop the first six bytes of %s, taking them for a "
                             "file header; change the byte at >6000 or the word at >6004"),
                           file->name);
    }
    return TRUE;
}

gboolean gw_export_make_classic99(GwExportJob *job, GError **error)
{
    const GwCartridge *cartridge = job->cartridge;
    char letter = cartridge->rom_banks > 1 ? '8' : 'C';
    drop_type_letter(job, letter);
    if (cartridge->ram != GW_CARTRIDGE_RAM_NONE || cartridge->has_gram)
        gw_export_warn(job, _("The files cannot ask for RAM or GRAM; set that up in Classic99."));
    return add_lettered_files(job, job->stem, cartridge->rom_banks > 0 ? board_rom(job) : NULL,
                              letter, error);
}

static gboolean check_for_finalgrom(GwExportJob *job, GError **error)
{
    const GwCartridge *cartridge = job->cartridge;
    unsigned most = has_grom(job) ? FINALGROM_BANKS_BESIDE_GROM : FINALGROM_BANKS;
    if (cartridge->rom_banks > most)
        return gw_fail(error, GW_ERROR_TOO_LARGE,
                       _("The ROM has %u banks, but FinalGROM 99 has room for only %u"),
                       cartridge->rom_banks, most);
    if (cartridge->ram == GW_CARTRIDGE_RAM_8K)
        return gw_fail(error, GW_ERROR_UNSUPPORTED, _("FinalGROM 99 has no RAM at >6000"));

    GwMemory memory =
        has_grom(job) ? gw_memory_of_groms(cartridge) : gw_memory_of_bank(cartridge, 0);
    unsigned programs = 0;
    for (unsigned start = memory.base; start - memory.base < memory.size;
         start += GW_GROM_SLOT_SIZE) {
        g_autoptr(GArray) entries = gw_header_read_list(&memory, start, GW_HEADER_PROGRAM, NULL);
        programs += entries->len;
    }
    if (programs == 0)
        gw_export_warn(job, has_grom(job)
                                ? _("FinalGROM 99 lists a cartridge with GROM only by a menu entry "
                                    "in that GROM, and this one has none there.")
                                : _("FinalGROM 99 lists a ROM only by a menu entry in its first "
                                    "bank, and this one has none there."));
    return TRUE;
}

static gboolean ask_for_mode(GwExportJob *job, GError **error)
{
    GwCartridge *cartridge = job->cartridge;
    uint8_t mode = gw_header_mode_for(cartridge->ram, cartridge->has_gram);
    uint8_t *header = has_grom(job) ? cartridge->grom : cartridge->rom;
    if (mode == 0 || header[GW_HEADER_MODE] == mode)
        return TRUE;
    if (header[0] != GW_HEADER_MARK)
        return gw_fail(
            error, GW_ERROR_INVALID,
            _("FinalGROM 99 gives RAM or GRAM only to a cartridge with a header at >6000"));
    header[GW_HEADER_MODE] = mode;
    gw_export_note(job, _("Byte 3 of the header is set to “%c”, which turns on RAM or GRAM."),
                   mode);
    return TRUE;
}

/* Its own menu needs short names; the case does not matter to it. */
static char *finalgrom_stem(const char *wish)
{
    g_autofree char *safe = gw_ti_name_from_text(wish, FINALGROM_STEM_LENGTH);
    return g_ascii_strcasecmp(safe, wish) == 0 ? g_strdup(wish) : g_steal_pointer(&safe);
}

gboolean gw_export_make_finalgrom(GwExportJob *job, GError **error)
{
    if (!check_for_finalgrom(job, error) || !ask_for_mode(job, error))
        return FALSE;
    const GwCartridge *cartridge = job->cartridge;
    unsigned banks = gw_cartridge_get_board_banks(cartridge);
    if (has_grom(job))
        banks = MIN(banks, FINALGROM_BANKS_BESIDE_GROM);
    drop_type_letter(job, 'C');
    g_autofree char *stem = finalgrom_stem(job->stem);
    return add_lettered_files(
        job, stem, banks > 0 ? gw_cartridge_get_rom_image(cartridge, banks, false) : NULL, 'C',
        error);
}

gboolean gw_export_make_chips(GwExportJob *job, GError **error G_GNUC_UNUSED)
{
    const GwCartridge *cartridge = job->cartridge;
    for (unsigned slot = 0; slot < GW_CARTRIDGE_GROMS; slot++) {
        if (cartridge->grom_size[slot] > 0)
            gw_named_files_add(job->result->files, gw_cartridge_get_grom_chip(cartridge, slot),
                               "%s-grom%u.bin", job->stem, FIRST_GROM_NUMBER + slot);
        if (cartridge->grom_size[slot] > GW_GROM_CHIP_SIZE)
            gw_export_warn(job, _("GROM %u has more than the 6K that a real chip holds."),
                           FIRST_GROM_NUMBER + slot);
    }
    if (cartridge->rom_banks > 0)
        gw_named_files_add(job->result->files, board_rom(job), "%s-rom.bin", job->stem);
    return TRUE;
}

static void warn_of_headless_banks(GwExportJob *job)
{
    const GwCartridge *cartridge = job->cartridge;
    for (unsigned bank = 0; bank < cartridge->rom_banks && !has_grom(job); bank++) {
        GwMemory memory = gw_memory_of_bank(cartridge, bank);
        if (!gw_header_is_at(&memory, GW_CARTRIDGE_BASE)) {
            gw_export_warn(job,
                           _("ROM bank %u has no header. A real board may wake up in any bank, "
                             "and then shows no menu entry."),
                           bank);
            return;
        }
    }
}

gboolean gw_export_make_eprom(GwExportJob *job, GError **error)
{
    const GwCartridge *cartridge = job->cartridge;
    bool reversed = job->options->format == GW_EXPORT_EPROM_INVERTED;
    unsigned own = gw_cartridge_get_board_banks(cartridge);
    unsigned kib = job->options->eprom_kib ? job->options->eprom_kib : own * BANK_KIB;
    if (kib < own * BANK_KIB)
        return gw_fail(error, GW_ERROR_TOO_LARGE, _("The ROM needs an EPROM of %uK, not %uK"),
                       own * BANK_KIB, kib);
    warn_of_headless_banks(job);
    if (has_grom(job))
        gw_export_note(job, _("The G file is for a board that stands in for GROMs."));

    /* Copies of the whole board's worth, as the chip's upper address lines may be tied either way.
     */
    GBytes *rom = NULL;
    if (own > 0) {
        g_autoptr(GBytes) board = gw_cartridge_get_rom_image(cartridge, own, reversed);
        GByteArray *chip = g_byte_array_new();
        while (chip->len < kib * 1024)
            g_byte_array_append(chip, g_bytes_get_data(board, NULL), g_bytes_get_size(board));
        rom = g_byte_array_free_to_bytes(chip);
    }
    char letter = reversed ? '9' : '8';
    drop_type_letter(job, letter);
    return add_lettered_files(job, job->stem, rom, letter, error);
}

gboolean gw_export_make_gram_kracker(GwExportJob *job, GError **error)
{
    g_autofree char *name = gw_ti_name_from_text(job->stem, GW_TI_NAME_LENGTH - 1);
    GPtrArray *files = gw_gram_kracker_encode(job->cartridge, name, error);
    if (files)
        g_ptr_array_extend_and_steal(job->result->files, files);
    return files != NULL;
}
