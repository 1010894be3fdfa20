#include "formats/rpk.h"

#include "base/error.h"
#include "base/files.h"
#include "base/header.h"
#include "base/text.h"
#include "formats/cartridge-image.h"
#include "formats/zip.h"

#include <glib/gi18n.h>
#include <zlib.h>

enum {
    HALF_BANK = GW_ROM_BANK_SIZE / 2,
    PAGED378_BANKS = 64,
    PAGED377_BANKS = 256,
};

typedef enum {
    BOARD_PLAIN,
    BOARD_REVERSED,
    BOARD_FIXED_LOWER_HALF,
    BOARD_GROM_EMULATOR,
    BOARD_RAM_4K,
    BOARD_RAM_8K,
} BoardKind;

static const struct {
    const char *type;
    BoardKind kind;
} boards[] = {
    {"standard", BOARD_PLAIN},        {"paged", BOARD_PLAIN},
    {"paged16k", BOARD_PLAIN},        {"paged377", BOARD_PLAIN},
    {"paged378", BOARD_PLAIN},        {"paged379i", BOARD_REVERSED},
    {"gromemu", BOARD_GROM_EMULATOR}, {"paged12k", BOARD_FIXED_LOWER_HALF},
    {"minimem", BOARD_RAM_4K},        {"super", BOARD_RAM_8K},
};

/* What layout.xml and meta-inf.xml say. */
typedef struct {
    const char *name;
    GwZip *zip;
    char *board;
    char *title;
    GHashTable *files;   /* resource id -> member */
    GHashTable *crcs;    /* resource id -> hex digits */
    GHashTable *sockets; /* socket id -> resource id */
} Layout;

static void layout_clear(Layout *layout)
{
    g_free(layout->board);
    g_free(layout->title);
    g_hash_table_unref(layout->files);
    g_hash_table_unref(layout->crcs);
    g_hash_table_unref(layout->sockets);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Layout, layout_clear)

static const char *attribute(const char **names, const char **values, const char *name)
{
    for (; *names; names++, values++)
        if (g_str_equal(*names, name))
            return *values;
    return NULL;
}

static void remember(GHashTable *table, const char *key, const char *value)
{
    if (key && value)
        g_hash_table_insert(table, g_strdup(key), g_strdup(value));
}

static void on_element(GMarkupParseContext *context G_GNUC_UNUSED, const char *element,
                       const char **names, const char **values, void *data,
                       GError **error G_GNUC_UNUSED)
{
    Layout *layout = data;
    const char *id = attribute(names, values, "id");
    if (g_str_equal(element, "rom")) {
        remember(layout->files, id, attribute(names, values, "file"));
        remember(layout->crcs, id, attribute(names, values, "crc"));
    } else if (g_str_equal(element, "socket")) {
        remember(layout->sockets, id, attribute(names, values, "uses"));
    } else if (g_str_equal(element, "pcb") && !layout->board) {
        layout->board = g_strdup(attribute(names, values, "type"));
    }
}

static void on_text(GMarkupParseContext *context, const char *text, size_t length, void *data,
                    GError **error G_GNUC_UNUSED)
{
    Layout *layout = data;
    if (!layout->title && length > 0 &&
        g_strcmp0(g_markup_parse_context_get_element(context), "name") == 0)
        layout->title = g_strndup(text, length);
}

static gboolean parse_member(Layout *layout, const char *member, const GMarkupParser *parser,
                             GError **error)
{
    g_autoptr(GBytes) bytes = gw_zip_read(layout->zip, layout->name, member, GW_MIB, error);
    if (!bytes)
        return FALSE;
    g_autofree char *place = g_strdup_printf("%s: %s", layout->name, member);
    g_autofree char *text = gw_text_decode(place, g_bytes_get_data(bytes, NULL),
                                           g_bytes_get_size(bytes), NULL, NULL, error);
    if (!text)
        return FALSE;
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(parser, 0, layout, NULL);
    g_autoptr(GError) cause = NULL;
    if (!g_markup_parse_context_parse(context, text, -1, &cause) ||
        !g_markup_parse_context_end_parse(context, &cause))
        return gw_fail(error, GW_ERROR_INVALID, "%s: %s", place, cause->message);
    return TRUE;
}

typedef gboolean (*ImageLoader)(GwCartridge *, const char *, GBytes *, GError **);

static gboolean load_socket(const Layout *layout, const char *socket, ImageLoader load,
                            GwCartridge *cartridge, GError **error)
{
    const char *id = g_hash_table_lookup(layout->sockets, socket);
    if (!id)
        return TRUE;
    const char *member = g_hash_table_lookup(layout->files, id);
    if (!member)
        return gw_fail(error, GW_ERROR_INVALID,
                       _("%s: layout.xml plugs “%s” into %s, but names no file for it"),
                       layout->name, id, socket);
    g_autoptr(GBytes) image = gw_zip_read(layout->zip, layout->name, member,
                                          GW_CARTRIDGE_MAX_BANKS * GW_ROM_BANK_SIZE, error);
    if (!image)
        return FALSE;
    const char *crc = g_hash_table_lookup(layout->crcs, id);
    if (crc && g_ascii_strtoull(crc, NULL, 16) !=
                   crc32(0, g_bytes_get_data(image, NULL), g_bytes_get_size(image)))
        return gw_fail(error, GW_ERROR_INVALID,
                       _("%s: “%s” does not have the checksum that layout.xml gives"), layout->name,
                       member);
    return load(cartridge, layout->name, image, error);
}

static void wire_board(GwCartridge *cartridge, BoardKind kind, bool has_ram_socket)
{
    /* Some tools call every board "standard", as JS99er serves all 8K of a GROM anyway. */
    cartridge->has_8k_groms |= kind == BOARD_GROM_EMULATOR;
    if (kind == BOARD_RAM_4K || (kind == BOARD_GROM_EMULATOR && has_ram_socket))
        cartridge->ram = GW_CARTRIDGE_RAM_4K;
    else if (kind == BOARD_RAM_8K)
        cartridge->ram = GW_CARTRIDGE_RAM_8K;
    else if (kind == BOARD_REVERSED)
        gw_cartridge_reverse_banks(cartridge);
    else if (kind == BOARD_FIXED_LOWER_HALF && cartridge->rom_banks == 2)
        memcpy(cartridge->rom + GW_ROM_BANK_SIZE, cartridge->rom, HALF_BANK);
}

static gboolean find_board(const Layout *layout, BoardKind *kind, GError **error)
{
    if (!layout->board)
        return gw_fail(error, GW_ERROR_INVALID, _("%s: layout.xml names no type of board"),
                       layout->name);
    for (size_t i = 0; i < G_N_ELEMENTS(boards); i++) {
        *kind = boards[i].kind;
        if (g_ascii_strcasecmp(boards[i].type, layout->board) == 0)
            return TRUE;
    }
    return gw_fail(error, GW_ERROR_UNSUPPORTED, _("%s: boards of type “%s” are not emulated"),
                   layout->name, layout->board);
}

static GHashTable *new_string_table(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
}

GwCartridge *gw_rpk_decode(const char *name, GBytes *bytes, GError **error)
{
    static const GMarkupParser layout_parser = {.start_element = on_element};
    static const GMarkupParser title_parser = {.text = on_text};

    g_autoptr(GwZip) zip = gw_zip_open(name, bytes, error);
    if (!zip)
        return NULL;
    g_auto(Layout) layout = {name, zip, .files = new_string_table(), .crcs = new_string_table(),
                             .sockets = new_string_table()};
    g_autoptr(GwCartridge) cartridge = gw_cartridge_new();
    BoardKind kind = BOARD_PLAIN;
    if (!parse_member(&layout, "layout.xml", &layout_parser, error) ||
        !find_board(&layout, &kind, error) ||
        !load_socket(&layout, "grom_socket", gw_cartridge_load_groms, cartridge, error) ||
        !load_socket(&layout, "rom_socket", gw_cartridge_append_banks, cartridge, error) ||
        !load_socket(&layout, "rom2_socket", gw_cartridge_append_banks, cartridge, error))
        return NULL;
    if (cartridge->rom_banks == 0 && gw_cartridge_get_grom_extent(cartridge) == 0) {
        gw_fail(error, GW_ERROR_INVALID, _("%s: layout.xml plugs in neither GROM nor ROM"), name);
        return NULL;
    }
    wire_board(cartridge, kind, g_hash_table_contains(layout.sockets, "ram_socket"));

    /* The title is a courtesy: MAME itself never reads it. */
    if (parse_member(&layout, "meta-inf.xml", &title_parser, NULL))
        cartridge->title = g_steal_pointer(&layout.title);
    return g_steal_pointer(&cartridge);
}

static bool needs_8k_groms(const GwCartridge *cartridge)
{
    return gw_cartridge_exceeds_6k(cartridge) ||
           (cartridge->has_8k_groms && gw_cartridge_get_grom_extent(cartridge) > 0);
}

static const char *choose_ram_board(const GwCartridge *cartridge, GError **error)
{
    bool needs_emulator = needs_8k_groms(cartridge);
    if (cartridge->ram == GW_CARTRIDGE_RAM_4K && cartridge->rom_banks <= 1)
        return needs_emulator ? "gromemu" : "minimem";
    if (cartridge->ram == GW_CARTRIDGE_RAM_8K && cartridge->rom_banks == 0 && !needs_emulator)
        return "super";
    gw_fail(error, GW_ERROR_UNSUPPORTED,
            cartridge->ram == GW_CARTRIDGE_RAM_4K
                ? _("MAME has no board with both RAM and banked ROM")
                : _("MAME has no board with 8K of RAM beside ROM or 8K GROMs"));
    return NULL;
}

const char *gw_rpk_choose_board(const GwCartridge *cartridge, GError **error)
{
    bool has_grom = gw_cartridge_get_grom_extent(cartridge) > 0;
    unsigned banks = gw_cartridge_get_board_banks(cartridge);
    if (banks > PAGED377_BANKS) {
        gw_fail(error, GW_ERROR_TOO_LARGE, _("The ROM has %u banks, but an RPK holds only %d"),
                cartridge->rom_banks, PAGED377_BANKS);
        return NULL;
    }
    if (cartridge->ram != GW_CARTRIDGE_RAM_NONE)
        return choose_ram_board(cartridge, error);
    if (needs_8k_groms(cartridge) || (has_grom && banks > 2))
        return "gromemu";
    if (banks <= 1)
        return "standard";
    if (has_grom)
        return "paged";
    return banks <= PAGED378_BANKS ? "paged378" : "paged377";
}

typedef struct {
    GPtrArray *files;
    GString *resources;
    GString *sockets;
} Package;

static void plug_in(Package *package, const char *socket)
{
    g_string_append_printf(package->sockets, "      <socket id=\"%s_socket\" uses=\"%simage\"/>\n",
                           socket, socket);
}

static void add_image(Package *package, const char *socket, GBytes *image)
{
    gw_named_files_add(package->files, image, "%s.bin", socket);
    g_string_append_printf(package->resources, "    <rom id=\"%simage\" file=\"%s.bin\"/>\n",
                           socket, socket);
    plug_in(package, socket);
}

static void add_rom(Package *package, const GwCartridge *cartridge, const char *board)
{
    g_autoptr(GBytes) rom =
        gw_cartridge_get_rom_image(cartridge, gw_cartridge_get_board_banks(cartridge), false);
    if (cartridge->ram == GW_CARTRIDGE_RAM_4K) {
        add_image(package, "rom", g_bytes_new_from_bytes(rom, 0, HALF_BANK));
    } else if (g_str_equal(board, "paged")) {
        add_image(package, "rom", g_bytes_new_from_bytes(rom, 0, GW_ROM_BANK_SIZE));
        add_image(package, "rom2", g_bytes_new_from_bytes(rom, GW_ROM_BANK_SIZE, GW_ROM_BANK_SIZE));
    } else {
        add_image(package, "rom", g_bytes_ref(rom));
    }
}

static void add_text(Package *package, const char *name, char *text)
{
    gw_named_files_add(package->files, g_bytes_new_take(text, strlen(text)), "%s", name);
}

GBytes *gw_rpk_encode(const GwCartridge *cartridge, GError **error)
{
    const char *board = gw_rpk_choose_board(cartridge, error);
    if (!board)
        return NULL;
    g_autoptr(GPtrArray) files = gw_named_files_new();
    g_autoptr(GString) resources = g_string_new(NULL);
    g_autoptr(GString) sockets = g_string_new(NULL);
    Package package = {files, resources, sockets};

    if (gw_cartridge_get_grom_extent(cartridge) > 0)
        add_image(&package, "grom", gw_cartridge_get_grom_image(cartridge));
    if (cartridge->rom_banks > 0)
        add_rom(&package, cartridge, board);
    if (cartridge->ram != GW_CARTRIDGE_RAM_NONE) {
        g_string_append_printf(resources, "    <ram id=\"ramimage\" length=\"%d\"/>\n",
                               cartridge->ram == GW_CARTRIDGE_RAM_4K ? 4096 : 32768);
        plug_in(&package, "ram");
    }

    add_text(&package, "layout.xml",
             g_strdup_printf("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n"
                             "<romset version=\"1.0\">\n"
                             "  <resources>\n%s  </resources>\n"
                             "  <configuration>\n"
                             "    <pcb type=\"%s\">\n%s    </pcb>\n"
                             "  </configuration>\n"
                             "</romset>\n",
                             resources->str, board, sockets->str));
    if (cartridge->title)
        add_text(&package, "meta-inf.xml",
                 g_markup_printf_escaped("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n"
                                         "<meta-inf>\n  <name>%s</name>\n</meta-inf>\n",
                                         cartridge->title));
    return gw_zip_pack(files, error);
}
