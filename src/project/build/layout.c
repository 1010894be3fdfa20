#include "formats/program-file.h"
#include "project/build/private.h"

#include <glib/gi18n.h>

enum {
    ROM_END = GW_CARTRIDGE_BASE + GW_ROM_BANK_SIZE,
    MINI_MEMORY_RAM = 0x7000,
    HIGH_RAM = 0xA000,
};

/* A unit's code without an origin, which the build may put anywhere. */
typedef struct {
    unsigned size;
    bool has_header;
} FloatingPart;

GwEnvironment gw_environment_of(GwProgramKind kind)
{
    if (kind == GW_PROGRAM_EDITOR_ASSEMBLER)
        return GW_ENVIRONMENT_EDITOR_ASSEMBLER;
    return kind == GW_PROGRAM_MINI_MEMORY ? GW_ENVIRONMENT_MINI_MEMORY : GW_ENVIRONMENT_NONE;
}

uint16_t gw_layout_default_base(GwProgramKind kind, GwLanguage language)
{
    return kind == GW_PROGRAM_CARTRIDGE || language == GW_LANGUAGE_GPL ? GW_CARTRIDGE_BASE
                                                                       : HIGH_RAM;
}

/* A pattern may start with >AA too, but its bytes 6 and 7 will not point into itself. */
static bool is_floating_header(const GwSegment *segment, unsigned base, unsigned size)
{
    GwMemory memory = {segment->bytes, segment->address, segment->size};
    if (!segment->bytes || !gw_header_is_at(&memory, base))
        return false;
    for (GwHeaderList list = 0; list < GW_HEADER_LISTS; list++) {
        unsigned link = base + GW_HEADER_FIRST_LIST + 2 * list;
        if (gw_memory_holds(&memory, link, 2) && gw_memory_word(&memory, link) > base &&
            gw_memory_word(&memory, link) < base + size)
            return true;
    }
    return false;
}

static FloatingPart floating_part(const GwUnit *unit)
{
    if (!unit->run)
        return (FloatingPart){0};
    FloatingPart part = {gw_assembly_get_floating_size(unit->run->assembly)};
    size_t count;
    const GwSegment *segments = gw_unit_get_segments(unit, &count);
    for (size_t i = 0; i < count; i++)
        part.has_header |=
            is_floating_header(&segments[i], unit->run->bases[unit->syntax.language], part.size);
    return part;
}

static unsigned count_unit_banks(const GwUnit *unit)
{
    int banks = 0;
    size_t count;
    const GwSegment *segments = gw_unit_get_segments(unit, &count);
    for (size_t i = 0; i < count; i++)
        banks = MAX(banks, segments[i].bank + 1);
    return banks;
}

static bool has_fixed_header(const GwUnit *unit)
{
    size_t count;
    const GwSegment *segments = gw_unit_get_fixed_segments(unit, &count);
    for (size_t i = 0; i < count; i++) {
        const GwSegment *segment = &segments[i];
        unsigned end = segment->space == GW_SPACE_GROM ? 0x10000 : ROM_END;
        for (unsigned start = GW_CARTRIDGE_BASE; start < end; start += GW_GROM_SLOT_SIZE)
            if (segment->bytes && start - segment->address < segment->size &&
                segment->bytes[start - segment->address] == GW_HEADER_MARK)
                return true;
    }
    return false;
}

static GwPageSet pages_of_unit(const GwUnit *unit)
{
    GwPageSet pages = 0;
    size_t count;
    const GwSegment *segments = gw_unit_get_fixed_segments(unit, &count);
    for (size_t i = 0; i < count; i++)
        if (segments[i].bytes)
            pages |= gw_pages_of(segments[i].address, segments[i].size);
    return pages;
}

static GwProgramKind choose_kind(const GwBuild *build)
{
    if (build->settings->kind != GW_PROGRAM_AUTO)
        return build->settings->kind;
    if (build->settings->cartridge.lists[GW_HEADER_PROGRAM]->len > 0)
        return GW_PROGRAM_CARTRIDGE;
    GwPageSet pages = 0;
    for (const GwUnit *unit = build->units; unit < build->units + build->n_units; unit++) {
        if (unit->syntax.language == GW_LANGUAGE_GPL || has_fixed_header(unit) ||
            floating_part(unit).has_header || count_unit_banks(unit) > 0)
            return GW_PROGRAM_CARTRIDGE;
        pages |= pages_of_unit(unit);
    }
    if ((pages & GW_PAGE_6000) && !(pages & GW_PAGES_EXPANSION))
        return GW_PROGRAM_CARTRIDGE;
    return gw_environment_for_pages(pages) == GW_ENVIRONMENT_MINI_MEMORY
               ? GW_PROGRAM_MINI_MEMORY
               : GW_PROGRAM_EDITOR_ASSEMBLER;
}

static unsigned count_banks(const GwBuild *build)
{
    unsigned banks = 1;
    for (unsigned i = 0; i < build->n_units; i++)
        banks = MAX(banks, count_unit_banks(&build->units[i]));
    return banks;
}

static GwStretch stretch_of(const GwSegment *segment)
{
    return (GwStretch){segment->space, segment->bank, segment->address,
                       segment->address + segment->size};
}

static void claim_segments(const GwBuild *build, GwLayout *layout, const GwUnit *unit)
{
    size_t count;
    const GwSegment *segments = gw_unit_get_fixed_segments(unit, &count);
    bool has_clashed = false;
    for (size_t i = 0; i < count; i++) {
        const GwSegment *segment = &segments[i];
        unsigned owner = segment->bytes ? GW_OWNER_FIRST_UNIT + unit->index : GW_OWNER_RESERVED;
        unsigned address = 0;
        unsigned rival = gw_spaces_claim(layout->spaces, stretch_of(segment), owner, &address);
        if (rival == GW_OWNER_NONE || !segment->bytes || has_clashed)
            continue;
        has_clashed = true;
        gw_report(layout->diagnostics, gw_place_of_address(unit, segment->bank, address),
                  _("“%s” also puts bytes at >%04X; give one of the two another origin, or none"),
                  build->units[rival - GW_OWNER_FIRST_UNIT].name, address);
    }
}

/* The checks return false once they have reported, so that one slip gives one message. */
static bool check_grom_segment(const GwBuild *build, GwLayout *layout, const GwUnit *unit,
                               const GwSegment *segment)
{
    const GwCartridgeSettings *cartridge = &build->settings->cartridge;
    unsigned end = segment->address + segment->size;
    unsigned number = (end - 1) / GW_GROM_SLOT_SIZE;
    unsigned limit = segment->address / GW_GROM_SLOT_SIZE * GW_GROM_SLOT_SIZE + GW_GROM_CHIP_SIZE;
    if (segment->address < GW_CARTRIDGE_BASE)
        gw_report(layout->diagnostics, gw_place_of_address(unit, GW_BANK_ALL, segment->address),
                  _("GROM %u is the console’s own; a cartridge has GROMs 3 to 7"),
                  segment->address / GW_GROM_SLOT_SIZE);
    else if (cartridge->grom_size == GW_GROM_SIZE_6K && end > limit)
        gw_room_report_overflow(build, layout, unit, GW_BANK_ALL, limit, end);
    else if (end > GW_CARTRIDGE_BASE + cartridge->groms * GW_GROM_SLOT_SIZE)
        gw_report(layout->diagnostics,
                  gw_place_of_address(unit, GW_BANK_ALL,
                                      MAX(segment->address, number * GW_GROM_SLOT_SIZE)),
                  _("This is in GROM %u, beyond the GROMs that the project’s settings allow"),
                  number);
    else
        return true;
    return false;
}

static bool is_ram(GwProgramKind kind, unsigned address)
{
    return (address >= 0x2000 && address < 0x4000) || (address >= 0x8000 && address < 0x8400) ||
           address >= HIGH_RAM ||
           (kind == GW_PROGRAM_EDITOR_ASSEMBLER && gw_address_is_in_rom(address)) ||
           (kind == GW_PROGRAM_MINI_MEMORY && address >= MINI_MEMORY_RAM && address < ROM_END);
}

static bool check_cpu_segment(const GwBuild *build, GwLayout *layout, const GwUnit *unit,
                              const GwSegment *segment)
{
    unsigned end = segment->address + segment->size;
    bool is_cartridge = layout->kind == GW_PROGRAM_CARTRIDGE;
    bool is_rom = is_cartridge && gw_address_is_in_rom(segment->address);
    bool is_in_ram = is_ram(layout->kind, segment->address) && is_ram(layout->kind, end - 1);
    bool has_bank = MAX(segment->bank, 0) < (int)build->settings->cartridge.rom_banks;
    if (is_rom ? has_bank && end <= ROM_END : is_in_ram && !is_cartridge)
        return true;

    GwSourcePlace place = gw_place_of_address(unit, segment->bank, segment->address);
    if (is_rom && has_bank)
        gw_room_report_overflow(build, layout, unit, segment->bank, ROM_END, end);
    else if (is_rom)
        gw_report(layout->diagnostics, place,
                  _("This is in ROM bank %d, beyond the ROM that the project’s settings allow"),
                  MAX(segment->bank, 0));
    else if (!is_in_ram)
        gw_report(layout->diagnostics, place,
                  _("The bytes from >%04X to >%04X are not all in memory that a program can fill"),
                  segment->address, end - 1);
    else if (!layout->has_loads)
        gw_layout_warn(build, layout, GW_WARN_CARTRIDGE_RAM, place,
                       _("The bytes at >%04X are in RAM: Gromwell loads them, but an exported "
                         "cartridge cannot; copy them there from ROM with XORG"),
                       segment->address);
    layout->has_loads |= is_in_ram;
    return is_in_ram;
}

static void check_segments(const GwBuild *build, GwLayout *layout, const GwUnit *unit)
{
    if (unit->syntax.language == GW_LANGUAGE_GPL && layout->kind != GW_PROGRAM_CARTRIDGE) {
        gw_report(layout->diagnostics, (GwSourcePlace){unit->path},
                  _("GPL needs a cartridge, but the project’s settings ask for a program in RAM"));
        return;
    }
    size_t count;
    const GwSegment *segments = gw_unit_get_fixed_segments(unit, &count);
    for (size_t i = 0; i < count; i++) {
        const GwSegment *segment = &segments[i];
        if (!segment->bytes)
            continue;
        if (!(segment->space == GW_SPACE_GROM ? check_grom_segment
                                              : check_cpu_segment)(build, layout, unit, segment))
            return;
    }
}

static void place_unit(const GwBuild *build, GwLayout *layout, const GwUnit *unit,
                       FloatingPart part)
{
    GwLanguage language = unit->syntax.language;
    GwRequest request = {language, GW_BANK_ALL, part.size};
    uint16_t address;
    bool fits = part.has_header && layout->kind == GW_PROGRAM_CARTRIDGE
                    ? gw_room_find_chip_start(build, layout, language, part.size, &address)
                    : gw_room_find(build, layout, &request, &address);
    if (fits) {
        layout->bases[unit->index] = address;
        GwStretch stretch = {gw_space_of(language), GW_BANK_ALL, address, address + part.size};
        gw_spaces_claim(layout->spaces, stretch, GW_OWNER_FIRST_UNIT + unit->index, NULL);
    } else if (part.has_header && gw_room_find(build, layout, &request, &address)) {
        gw_report(layout->diagnostics, (GwSourcePlace){unit->path},
                  _("This source starts with a header, but no start of a GROM or ROM is free"));
    } else {
        g_autofree char *what = g_strdup_printf(_("“%s”"), unit->name);
        gw_room_report(build, layout, &request, what, (GwSourcePlace){unit->path});
    }
}

static bool place_units(const GwBuild *build, GwLayout *layout, bool with_header)
{
    bool any = false;
    for (const GwUnit *unit = build->units; unit < build->units + build->n_units; unit++) {
        FloatingPart part = floating_part(unit);
        bool can_exist =
            unit->syntax.language == GW_LANGUAGE_9900 || layout->kind == GW_PROGRAM_CARTRIDGE;
        if (part.size > 0 && part.has_header == with_header && can_exist) {
            place_unit(build, layout, unit, part);
            any = true;
        }
    }
    return any;
}

static void add_tables(const GwBuild *build, GwLayout *layout, bool has_header)
{
    const GwCartridgeSettings *cartridge = &build->settings->cartridge;
    unsigned listed = 0;
    for (GwHeaderList list = 0; list < GW_HEADER_LISTS; list++)
        listed += cartridge->lists[list]->len;
    if (cartridge->makes_header && !has_header)
        gw_layout_add_header(build, layout);
    else if (cartridge->makes_header && listed > 0)
        gw_layout_warn(build, layout, GW_WARN_HEADER_LISTS, gw_place_of_settings(build),
                       _("A source has its own header, so the lists in the settings are not used"));
    gw_layout_add_xml_table(build, layout);

    /* Whatever came to lie here might be taken for a header. */
    GwStretch rom_start = {GW_SPACE_CPU, GW_BANK_ALL, GW_CARTRIDGE_BASE,
                           GW_CARTRIDGE_BASE + GW_HEADER_SIZE};
    gw_spaces_claim(layout->spaces, rom_start, GW_OWNER_KEPT_EMPTY, NULL);
}

static void clear_piece(void *piece)
{
    g_bytes_unref(((GwPiece *)piece)->bytes);
}

GwLayout *gw_layout_new(const GwBuild *build)
{
    GwLayout *layout = g_new0(GwLayout, 1);
    layout->kind = choose_kind(build);
    layout->rom_banks = layout->kind == GW_PROGRAM_CARTRIDGE ? count_banks(build) : 0;
    layout->spaces = gw_spaces_new(layout->rom_banks);
    layout->bases = g_new(uint16_t, build->n_units);
    layout->assets = g_new0(GwAssetSpots, build->snapshot->assets->len);
    layout->xml = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    layout->pieces = g_array_new(FALSE, FALSE, sizeof(GwPiece));
    g_array_set_clear_func(layout->pieces, clear_piece);
    layout->diagnostics = g_ptr_array_new_with_free_func((GDestroyNotify)gw_diagnostic_free);

    bool has_header = false;
    for (const GwUnit *unit = build->units; unit < build->units + build->n_units; unit++) {
        layout->bases[unit->index] = gw_layout_default_base(layout->kind, unit->syntax.language);
        claim_segments(build, layout, unit);
        has_header |= has_fixed_header(unit);
    }
    for (unsigned i = 0; i < build->n_units; i++)
        check_segments(build, layout, &build->units[i]);
    has_header |= place_units(build, layout, true);
    if (layout->kind == GW_PROGRAM_CARTRIDGE)
        add_tables(build, layout, has_header);
    else
        layout->has_entry = gw_names_find_start(build, &layout->entry);
    place_units(build, layout, false);
    gw_layout_place_assets(build, layout);
    return layout;
}

void gw_layout_free(GwLayout *layout)
{
    gw_spaces_free(layout->spaces);
    g_free(layout->bases);
    g_free(layout->assets);
    g_hash_table_unref(layout->xml);
    g_array_unref(layout->pieces);
    g_ptr_array_unref(layout->diagnostics);
    g_free(layout);
}
