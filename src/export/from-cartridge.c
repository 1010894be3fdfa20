#include "export/from-cartridge.h"

#include "base/error.h"
#include "base/files.h"
#include "disasm/disassembler.h"
#include "project/build.h"
#include "project/create.h"

#include <glib/gi18n.h>

/* Takes the text. */
static void add_source(GwSettings *settings, GHashTable *files, const char *name,
                       GwLanguage language, char *text)
{
    GwUnitSettings *unit = gw_settings_add_unit(settings, name);
    unit->language = g_strdup(gw_language_name(language));
    unit->dialect = g_strdup(gw_dialect_name(GW_DIALECT_XDT));
    g_hash_table_insert(files, unit->file, g_bytes_new_take(text, strlen(text)));
}

static void add_cartridge(GwSettings *settings, GHashTable *files, const GwCartridge *cartridge)
{
    GwCartridgeSettings *board = &settings->cartridge;
    board->makes_header = FALSE;
    board->rom_banks = MAX(board->rom_banks, cartridge->rom_banks);
    board->ram = cartridge->ram;
    board->has_gram = cartridge->has_gram;
    if (cartridge->has_8k_groms || gw_cartridge_exceeds_6k(cartridge))
        board->grom_size = GW_GROM_SIZE_8K;

    if (gw_cartridge_get_grom_extent(cartridge) > 0)
        add_source(settings, files, "grom.gpl", GW_LANGUAGE_GPL, gw_disassemble_groms(cartridge));
    g_autofree char *last = g_strdup_printf("%u", cartridge->rom_banks - 1);
    for (unsigned bank = 0; bank < cartridge->rom_banks; bank++) {
        g_autofree char *name = cartridge->rom_banks == 1
                                    ? g_strdup("rom.a99")
                                    : g_strdup_printf("bank%0*u.a99", (int)strlen(last), bank);
        add_source(settings, files, name, GW_LANGUAGE_9900, gw_disassemble_bank(cartridge, bank));
    }
}

static GwBuild *build_file(const char *path, GError **error)
{
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    g_autofree char *folder = g_path_get_dirname(absolute);
    g_autoptr(GwSettings) settings = gw_settings_new("");
    g_autoptr(GwSnapshot) snapshot = gw_snapshot_new(folder, settings);
    snapshot->binary_file = g_steal_pointer(&absolute);
    g_autoptr(GwBuild) build = gw_build_new(snapshot, NULL, NULL);
    if (gw_build_succeeded(build))
        return g_steal_pointer(&build);
    const GwDiagnostic *problem = gw_build_get_diagnostics(build)->pdata[0];
    gw_fail(error, GW_ERROR_INVALID, "%s: %s", path, problem->text);
    return NULL;
}

static GBytes *flatten(const GwProgram *program)
{
    const GwCartridge *cartridge = program->cartridge;
    GByteArray *bytes = g_byte_array_new_take(g_malloc0(0x10000), 0x10000);
    for (unsigned i = 0; i < program->loads->len; i++) {
        const GwLoad *load = &g_array_index(program->loads, GwLoad, i);
        memcpy(bytes->data + load->address, g_bytes_get_data(load->bytes, NULL),
               MIN(g_bytes_get_size(load->bytes), 0x10000U - load->address));
    }
    g_byte_array_append(bytes, cartridge->grom, gw_cartridge_get_grom_extent(cartridge));
    if (cartridge->rom_banks > 0)
        g_byte_array_append(bytes, cartridge->rom, cartridge->rom_banks * GW_ROM_BANK_SIZE);
    return g_byte_array_free_to_bytes(bytes);
}

static gboolean check_rebuild(const char *path, const GwSettings *settings, GHashTable *files,
                              const GwProgram *original, GError **error)
{
    g_autoptr(GwSnapshot) snapshot = gw_snapshot_new(G_DIR_SEPARATOR_S, settings);
    GHashTableIter iterator;
    void *name, *text;
    g_hash_table_iter_init(&iterator, files);
    while (g_hash_table_iter_next(&iterator, &name, &text)) {
        g_autofree char *source = g_build_filename(snapshot->folder, name, NULL);
        gw_snapshot_add_text(snapshot, source, text);
    }
    g_autoptr(GwBuild) build = gw_build_new(snapshot, NULL, NULL);
    if (!gw_build_succeeded(build)) {
        const GwDiagnostic *problem = gw_build_get_diagnostics(build)->pdata[0];
        return gw_fail(error, GW_ERROR_UNSUPPORTED, _("%s cannot become a project: %s"), path,
                       problem->text);
    }
    g_autoptr(GBytes) before = flatten(original);
    g_autoptr(GBytes) after = flatten(gw_build_get_program(build));
    return g_bytes_equal(before, after) ||
           gw_fail(error, GW_ERROR_FAILED, _("The disassembly of %s does not give the same bytes"),
                   path);
}

static char *choose_title(const GwProgram *program, const char *path)
{
    GwHeaderEntry entry;
    g_autofree char *title = g_strdup(program->cartridge->title);
    if (!title && gw_cartridge_find_program(program->cartridge, &entry))
        title = gw_header_entry_get_name(&entry);
    if (title && *g_strstrip(title))
        return g_steal_pointer(&title);
    g_autofree char *stem = gw_path_get_stem(path);
    return g_filename_display_name(stem);
}

char *gw_project_create_from_cartridge(const char *folder, const char *path, GError **error)
{
    g_autoptr(GwBuild) original = build_file(path, error);
    if (!original)
        return NULL;
    const GwProgram *program = gw_build_get_program(original);
    g_autofree char *title = choose_title(program, path);
    g_autoptr(GwSettings) settings = gw_settings_new(title);
    settings->kind = gw_build_get_kind(original);
    /* A disassembly must stay as it is, however odd the program. */
    g_strfreev(settings->warnings);
    settings->warnings = g_strsplit("none", ";", -1);

    g_autoptr(GHashTable) files =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_bytes_unref);
    if (settings->kind == GW_PROGRAM_CARTRIDGE)
        add_cartridge(settings, files, program->cartridge);
    else
        add_source(settings, files, "main.a99", GW_LANGUAGE_9900, gw_disassemble_loads(program));
    if (!check_rebuild(path, settings, files, program, error))
        return NULL;
    return gw_project_create(folder, settings, files, error);
}
