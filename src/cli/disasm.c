#include "asm/dialect.h"
#include "base/files.h"
#include "cli/commands.h"
#include "disasm/disassembler.h"
#include "formats/cartridge-file.h"
#include "formats/cartridge-image.h"

#include <glib/gi18n.h>

/* Of an RPK, the GROM image or else the ROM image; of any other file, its bytes. */
static GBytes *read_input(const char *path, GwLanguage *language, GError **error)
{
    if (!gw_path_has_extension(path, ".rpk"))
        return gw_file_read(path, GW_CARTRIDGE_MAX_BANKS * GW_ROM_BANK_SIZE, error);
    g_autoptr(GwCartridge) cartridge = gw_cartridge_read(path, error);
    if (!cartridge)
        return NULL;
    if (*language == GW_LANGUAGE_AUTO)
        *language = gw_cartridge_get_grom_extent(cartridge) ? GW_LANGUAGE_GPL : GW_LANGUAGE_9900;
    if (*language == GW_LANGUAGE_GPL)
        return gw_cartridge_get_grom_image(cartridge);
    return gw_cartridge_get_rom_image(cartridge, cartridge->rom_banks, false);
}

static GwExit disassemble(const char *path, const char *output, GwLanguage language, int base)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) input = read_input(path, &language, &error);
    if (!input)
        return gw_cli_fail(error);
    if (gw_cli_would_overwrite(output, path))
        return GW_EXIT_FAILURE;
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(input, &size);
    if (language == GW_LANGUAGE_AUTO && gw_path_has_extension(output, ".gpl"))
        language = GW_LANGUAGE_GPL;
    else if (language == GW_LANGUAGE_AUTO && gw_path_has_extension(output, ".a99"))
        language = GW_LANGUAGE_9900;
    else if (language == GW_LANGUAGE_AUTO)
        language = gw_disasm_guess_language(path, bytes, size);
    g_autofree char *source = gw_disassemble(bytes, size, language, base);
    if (!gw_file_write_output(output, source, strlen(source), &error))
        return gw_cli_fail(error);
    return GW_EXIT_SUCCESS;
}

GwExit gw_cli_disasm(int argc, char **argv)
{
    g_autofree char *output = NULL;
    g_autofree char *language_name = NULL;
    g_autofree char *base_text = NULL;
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, _("Write the source here"), _("SOURCE")},
        {"lang", 0, 0, G_OPTION_ARG_STRING, &language_name,
         _("The language; otherwise told from the names and the bytes"), "gpl|9900"},
        {"base", 0, 0, G_OPTION_ARG_STRING, &base_text,
         _("The address of the first byte; otherwise from the header, or >6000"), _("ADDRESS")},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new(_("FILE -o SOURCE"));
    g_option_context_set_summary(
        context, _("Turns a binary file into source that assembles to the same bytes."));
    g_option_context_add_main_entries(context, options, NULL);
    if (!gw_cli_parse(context, &argc, &argv, 1, 1))
        return GW_EXIT_USAGE;
    if (!output)
        return gw_cli_usage_error(_("Name the output with -o"));
    GwLanguage language = GW_LANGUAGE_AUTO;
    if (language_name && !gw_language_from_name(language_name, &language))
        return gw_cli_usage_error(_("Unknown language “%s”; there are gpl and 9900"),
                                  language_name);
    guint16 base = 0;
    if (base_text && !gw_cli_parse_address(base_text, &base))
        return GW_EXIT_USAGE;
    return disassemble(argv[1], output, language, base_text ? base : GW_DISASM_GUESS_BASE);
}
