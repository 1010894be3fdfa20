/* What the build writes itself: the header with its lists, and the XML table. */
#include "formats/cartridge-file.h"
#include "isa/gpl.h"
#include "isa/tms9900.h"
#include "project/build/private.h"

#include <glib/gi18n.h>

enum {
    LINK_NAME_LENGTH = 7, /* the longest that the console's search accepts */
    XML_VIA_PAD = 0xF0,   /* starts the routine whose address is at >8300 */
    GPL_IMMEDIATE = 0x02,
    SYMBOLIC_MODE = 0x20,
};

/* XML tables 7, 8 and 9 are in the cartridge's ROM. */
static const uint16_t xml_tables[] = {0x6010, 0x6030, 0x7000};

typedef struct {
    GwHeaderList list;
    char *name;
    GwEntryPoint start;
} Entry;

static void append_byte(GByteArray *bytes, uint8_t byte)
{
    g_byte_array_append(bytes, &byte, 1);
}

static void append_word(GByteArray *bytes, uint16_t word)
{
    append_byte(bytes, word >> 8);
    append_byte(bytes, word & 0xFF);
}

static void set_word(GByteArray *bytes, unsigned offset, uint16_t word)
{
    bytes->data[offset] = word >> 8;
    bytes->data[offset + 1] = word & 0xFF;
}

static void add_piece(GwLayout *layout, const char *name, GwSpace space, uint16_t address,
                      GByteArray *bytes)
{
    GwStretch stretch = {space, GW_BANK_ALL, address, address + bytes->len};
    gw_spaces_claim(layout->spaces, stretch, GW_OWNER_BUILD, NULL);
    GwPiece piece = {name, space, address, g_byte_array_free_to_bytes(bytes)};
    g_array_append_val(layout->pieces, piece);
}

static bool check_item(const GwBuild *build, GwLayout *layout, const GwHeaderItem *item,
                       const GwSymbol *label, const Entry *entry)
{
    GwSourcePlace place = gw_place_of_settings(build);
    size_t limit = entry->list == GW_HEADER_PROGRAM ? UINT8_MAX : LINK_NAME_LENGTH;
    if (!label)
        gw_report(layout->diagnostics, place,
                  _("The header’s entry “%s” is to start at “%s”, which no source defines"),
                  item->name, item->label);
    else if (entry->list != GW_HEADER_PROGRAM && label->language != GW_LANGUAGE_GPL)
        gw_report(layout->diagnostics, place,
                  _("%s is 9900 code, but a cartridge’s power-up routines, DSRs and subprograms "
                    "must start in GPL"),
                  label->name);
    else if (entry->list != GW_HEADER_POWER_UP && strlen(entry->name) > limit)
        gw_report(layout->diagnostics, place,
                  _("The name “%s” in the header is longer than %zu characters"), item->name,
                  limit);
    else
        return true;
    return false;
}

static void add_listed_entry(const GwBuild *build, GwLayout *layout, GwHeaderList list,
                             const GwHeaderItem *item, GArray *entries)
{
    const GwSymbol *label = gw_names_find(build, NULL, item->label);
    Entry entry = {list, gw_header_name_from_text(*item->name ? item->name : item->label,
                                                  list == GW_HEADER_PROGRAM)};
    if (!check_item(build, layout, item, label, &entry)) {
        g_free(entry.name);
        return;
    }
    entry.start = (GwEntryPoint){label->language, label->bank, label->value};
    g_array_append_val(entries, entry);
}

static void clear_entry(void *entry)
{
    g_free(((Entry *)entry)->name);
}

static GArray *gather_entries(const GwBuild *build, GwLayout *layout)
{
    GArray *entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_array_set_clear_func(entries, clear_entry);
    GPtrArray *const *lists = build->settings->cartridge.lists;
    Entry only = {GW_HEADER_PROGRAM};
    if (lists[GW_HEADER_PROGRAM]->len == 0 && gw_names_find_start(build, &only.start)) {
        g_autofree char *name = gw_header_name_from_text(build->settings->name, true);
        only.name = g_strndup(name, GW_MENU_NAME_LENGTH);
        g_array_append_val(entries, only);
    }
    for (unsigned i = 0; i < lists[GW_HEADER_PROGRAM]->len; i++)
        add_listed_entry(build, layout, GW_HEADER_PROGRAM, lists[GW_HEADER_PROGRAM]->pdata[i],
                         entries);
    /* The console goes through the other lists from the front. */
    for (GwHeaderList list = 0; list < GW_HEADER_LISTS; list++)
        for (unsigned i = lists[list]->len; list != GW_HEADER_PROGRAM && i-- > 0;)
            add_listed_entry(build, layout, list, lists[list]->pdata[i], entries);
    return entries;
}

static void append_gpl(GByteArray *bytes, const char *mnemonic, uint8_t bits, uint16_t address)
{
    uint8_t operand[4];
    append_byte(bytes, gw_gpl_find(mnemonic)->opcode | bits);
    g_byte_array_append(
        bytes, operand,
        gw_gpl_encode_address(&(GwGplOperand){GW_GPL_OPERAND_CPU, address}, operand));
}

/* Leads from a header in the memory of `language` to 9900 code, switching its bank in first. */
static void append_bridge(GByteArray *bytes, GwLanguage language, const GwEntryPoint *start)
{
    uint16_t bank_switch = GW_CARTRIDGE_BASE + 2 * start->bank;
    if (language == GW_LANGUAGE_9900) {
        append_word(bytes, gw_9900_find("CLR")->opcode | SYMBOLIC_MODE);
        append_word(bytes, bank_switch);
        append_word(bytes, gw_9900_find("B")->opcode | SYMBOLIC_MODE);
        append_word(bytes, start->address);
        return;
    }
    if (start->bank != GW_BANK_ALL)
        append_gpl(bytes, "CLR", 0, bank_switch);
    append_gpl(bytes, "DST", GPL_IMMEDIATE, GW_GPL_PAD);
    append_word(bytes, start->address);
    append_byte(bytes, gw_gpl_find("XML")->opcode);
    append_byte(bytes, XML_VIA_PAD);
    append_byte(bytes, gw_gpl_find("EXIT")->opcode);
}

/* The lists as they are at `address`. Each entry goes to the front of its chain, which is the
 * bottom of the console's menu. */
static GByteArray *write_lists(const GArray *entries, GwLanguage language, uint16_t address,
                               uint16_t heads[GW_HEADER_LISTS])
{
    GByteArray *bytes = g_byte_array_new();
    memset(heads, 0, GW_HEADER_LISTS * sizeof *heads);
    for (unsigned i = 0; i < entries->len; i++) {
        const Entry *entry = &g_array_index(entries, Entry, i);
        unsigned offset = bytes->len;
        append_word(bytes, heads[entry->list]);
        append_word(bytes, entry->start.address);
        heads[entry->list] = address + offset;
        if (entry->list != GW_HEADER_POWER_UP) {
            append_byte(bytes, strlen(entry->name));
            g_byte_array_append(bytes, (const uint8_t *)entry->name, strlen(entry->name));
        }
        if (language == GW_LANGUAGE_9900 && bytes->len % 2 != 0)
            append_byte(bytes, 0);
        if (entry->start.language != language || entry->start.bank != GW_BANK_ALL) {
            set_word(bytes, offset + 2, address + bytes->len);
            append_bridge(bytes, language, &entry->start);
        }
    }
    return bytes;
}

static GByteArray *write_header(const GwCartridgeSettings *cartridge)
{
    GByteArray *bytes = g_byte_array_new();
    append_byte(bytes, GW_HEADER_MARK);
    append_byte(bytes, cartridge->version);
    append_byte(bytes, CLAMP(cartridge->lists[GW_HEADER_PROGRAM]->len, 1, UINT8_MAX));
    append_byte(bytes, gw_header_mode_for(cartridge->ram, cartridge->has_gram));
    while (bytes->len < GW_HEADER_SIZE)
        append_byte(bytes, 0);
    return bytes;
}

/* GROM is the safer home: the last consoles ignore ROM headers, and so does FinalGROM 99 beside a
 * GROM. Only a cartridge without GPL is spared the extra chip. */
static bool find_header_home(const GwBuild *build, const GwLayout *layout, GwLanguage *language,
                             uint16_t *address)
{
    *language = GW_LANGUAGE_9900;
    for (unsigned i = 0; i < build->n_units; i++)
        if (build->units[i].syntax.language == GW_LANGUAGE_GPL)
            *language = GW_LANGUAGE_GPL;
    if (gw_room_find_chip_start(build, layout, *language, GW_HEADER_SIZE, address))
        return true;
    *language = GW_LANGUAGE_GPL;
    return gw_room_find_chip_start(build, layout, *language, GW_HEADER_SIZE, address);
}

void gw_layout_add_header(const GwBuild *build, GwLayout *layout)
{
    g_autoptr(GArray) entries = gather_entries(build, layout);
    if (entries->len == 0)
        return;
    GwRequest request = {.bank = GW_BANK_ALL};
    uint16_t start;
    if (!find_header_home(build, layout, &request.language, &start)) {
        layout->has_entry = gw_names_find_start(build, &layout->entry);
        gw_layout_warn(
            build, layout, GW_WARN_MISSING_HEADER, gw_place_of_settings(build),
            _("The cartridge has no header, and so no menu entry; leave the first 16 bytes "
              "of a GROM or of the ROM free for one"));
        return;
    }
    GwSpace space = gw_space_of(request.language);
    gw_spaces_claim(layout->spaces, (GwStretch){space, GW_BANK_ALL, start, start + GW_HEADER_SIZE},
                    GW_OWNER_BUILD, NULL);

    uint16_t heads[GW_HEADER_LISTS];
    g_autoptr(GByteArray) trial = write_lists(entries, request.language, 0, heads);
    request.size = trial->len;
    uint16_t address;
    if (!gw_room_find(build, layout, &request, &address)) {
        gw_room_report(build, layout, &request, _("The header"), gw_place_of_settings(build));
        return;
    }
    GByteArray *lists = write_lists(entries, request.language, address, heads);
    add_piece(layout, _("Header"), space, address, lists);
    GByteArray *header = write_header(&build->settings->cartridge);
    for (GwHeaderList list = 0; list < GW_HEADER_LISTS; list++)
        set_word(header, GW_HEADER_FIRST_LIST + 2 * list, heads[list]);
    add_piece(layout, _("Header"), space, start, header);
}

static void add_xml_routine(const GwBuild *build, GwLayout *layout, const GwUnit *caller,
                            const char *name)
{
    const GwSymbol *routine = gw_names_find(build, caller, name);
    if (!routine || routine->language != GW_LANGUAGE_9900 ||
        g_hash_table_contains(layout->xml, name))
        return;
    const GwCartridgeSettings *cartridge = &build->settings->cartridge;
    unsigned tables = G_N_ELEMENTS(xml_tables) - (cartridge->ram == GW_CARTRIDGE_RAM_4K);
    if (cartridge->rom_banks == 0 || cartridge->ram == GW_CARTRIDGE_RAM_8K)
        tables = 0;
    for (unsigned slot = 0; slot < 16 * tables; slot++) {
        unsigned address = xml_tables[slot / 16] + 2 * (slot % 16);
        if (!gw_spaces_is_free(layout->spaces,
                               (GwStretch){GW_SPACE_CPU, GW_BANK_ALL, address, address + 2}))
            continue;
        GByteArray *word = g_byte_array_new();
        append_word(word, routine->value);
        add_piece(layout, _("XML table"), GW_SPACE_CPU, address, word);
        g_hash_table_insert(layout->xml, g_strdup(name), GUINT_TO_POINTER(GW_FIRST_XML + slot));
        return;
    }
    gw_report(layout->diagnostics, gw_place_of_use(caller, name),
              _("The XML table has no room for %s; it needs a free word of ROM from >6010 to "
                ">604F or from >7000 to >701F"),
              name);
}

void gw_layout_add_xml_table(const GwBuild *build, GwLayout *layout)
{
    for (const GwUnit *unit = build->units; unit < build->units + build->n_units; unit++) {
        for (unsigned i = 0; unit->run && i < unit->run->answers->len; i++) {
            const GwAnswer *answer = &g_array_index(unit->run->answers, GwAnswer, i);
            if (answer->is_found && answer->is_xml)
                add_xml_routine(build, layout, unit, answer->name);
        }
    }
}
