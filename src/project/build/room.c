#include "isa/environment-symbols.h"
#include "project/build/private.h"

#include <glib/gi18n.h>

enum {
    MAX_AREAS = GW_CARTRIDGE_GROMS,
};

/* The stretches that may take something, in the order in which to try them. */
typedef struct {
    GwStretch items[MAX_AREAS];
    unsigned count;
} Areas;

unsigned gw_room_grom_limit(const GwBuild *build)
{
    return build->settings->cartridge.grom_size == GW_GROM_SIZE_8K ? GW_GROM_SLOT_SIZE
                                                                   : GW_GROM_CHIP_SIZE;
}

char *gw_room_name(GwSpace space, int bank, unsigned address)
{
    if (space == GW_SPACE_GROM)
        return g_strdup_printf(_("GROM %u"), address / GW_GROM_SLOT_SIZE);
    if (bank != GW_BANK_ALL)
        return g_strdup_printf(_("ROM bank %d"), bank);
    if (address >= 0xA000)
        return g_strdup(_("High RAM"));
    return g_strdup(address < GW_CARTRIDGE_BASE ? _("Low RAM") : _("ROM"));
}

static GwStretch grom_area(const GwBuild *build, unsigned slot, unsigned size)
{
    unsigned start = GW_CARTRIDGE_BASE + slot * GW_GROM_SLOT_SIZE;
    bool needs_8k =
        size > GW_GROM_CHIP_SIZE && build->settings->cartridge.grom_size == GW_GROM_SIZE_AUTO;
    return (GwStretch){GW_SPACE_GROM, GW_BANK_ALL, start,
                       start + (needs_8k ? GW_GROM_SLOT_SIZE : gw_room_grom_limit(build))};
}

static GwStretch rom_area(const GwBuild *build, int bank)
{
    const GwCartridgeSettings *cartridge = &build->settings->cartridge;
    unsigned size = cartridge->ram == GW_CARTRIDGE_RAM_4K ? GW_ROM_BANK_SIZE / 2 : GW_ROM_BANK_SIZE;
    if (cartridge->rom_banks == 0 || cartridge->ram == GW_CARTRIDGE_RAM_8K)
        size = 0;
    return (GwStretch){GW_SPACE_CPU, bank, GW_CARTRIDGE_BASE, GW_CARTRIDGE_BASE + size};
}

static void list_ram(const GwBuild *build, const GwLayout *layout, Areas *areas)
{
    size_t count;
    const GwFreeArea *ram = gw_environment_get_free_areas(gw_environment_of(layout->kind), &count);
    for (size_t i = 0; i < MIN(count, MAX_AREAS); i++)
        if (build->settings->has_expansion || gw_address_is_in_rom(ram[i].address))
            areas->items[areas->count++] = (GwStretch){GW_SPACE_CPU, GW_BANK_ALL, ram[i].address,
                                                       ram[i].address + ram[i].size};
}

static Areas list_areas(const GwBuild *build, const GwLayout *layout, const GwRequest *request)
{
    Areas areas = {0};
    if (layout->kind != GW_PROGRAM_CARTRIDGE) {
        if (request->language == GW_LANGUAGE_9900)
            list_ram(build, layout, &areas);
        return areas;
    }

    bool is_gpl = request->language == GW_LANGUAGE_GPL;
    unsigned chips = is_gpl ? build->settings->cartridge.groms : 1;
    for (int wants_used = true; wants_used >= request->is_optional; wants_used--) {
        for (unsigned chip = 0; chip < chips; chip++) {
            GwStretch area =
                is_gpl ? grom_area(build, chip, request->size) : rom_area(build, request->bank);
            if ((gw_spaces_count_used(layout->spaces, area) > 0) != wants_used)
                continue;
            area.start += request->starts_like_header && area.start < area.end;
            areas.items[areas.count++] = area;
        }
    }
    return areas;
}

bool gw_room_find(const GwBuild *build, const GwLayout *layout, const GwRequest *request,
                  uint16_t *address)
{
    Areas areas = list_areas(build, layout, request);
    for (unsigned i = 0; i < areas.count; i++)
        if (gw_spaces_find(layout->spaces, areas.items[i], request->size, request->from_top,
                           address))
            return true;
    return false;
}

bool gw_room_find_chip_start(const GwBuild *build, const GwLayout *layout, GwLanguage language,
                             unsigned size, uint16_t *address)
{
    bool is_gpl = language == GW_LANGUAGE_GPL;
    for (unsigned chip = 0; chip < (is_gpl ? build->settings->cartridge.groms : 1); chip++) {
        GwStretch area = is_gpl ? grom_area(build, chip, size) : rom_area(build, GW_BANK_ALL);
        area.end = MIN(area.end, area.start + size);
        if (gw_spaces_find(layout->spaces, area, size, false, address))
            return true;
    }
    return false;
}

static const char *advise(const GwBuild *build, const GwLayout *layout, const GwRequest *request)
{
    const GwCartridgeSettings *cartridge = &build->settings->cartridge;
    if (layout->kind != GW_PROGRAM_CARTRIDGE)
        return _("Shrink it or split it.");
    if (request->language == GW_LANGUAGE_9900)
        return _("Shrink it, or move code to another bank with BANK.");
    if (request->size > GW_GROM_SLOT_SIZE)
        return _("Split it: no GROM holds more than 8K.");
    if (request->size > gw_room_grom_limit(build))
        return _("Split it, or choose 8K GROMs in the project’s settings.");
    if (cartridge->groms < GW_CARTRIDGE_GROMS)
        return _("Shrink it, or allow more GROMs in the project’s settings.");
    if (cartridge->grom_size != GW_GROM_SIZE_8K)
        return _("Shrink it, or choose 8K GROMs in the project’s settings.");
    return _("Shrink it or split it.");
}

void gw_room_report(const GwBuild *build, GwLayout *layout, const GwRequest *request,
                    const char *what, GwSourcePlace place)
{
    Areas areas = list_areas(build, layout, request);
    const GwStretch *best = NULL;
    unsigned largest = 0;
    for (const GwStretch *area = areas.items; area < areas.items + areas.count; area++) {
        unsigned gap = gw_spaces_largest_gap(layout->spaces, *area);
        if (area->start < area->end && (!best || gap > largest)) {
            best = area;
            largest = gap;
        }
    }
    if (!best) {
        gw_report(layout->diagnostics, place,
                  request->language == GW_LANGUAGE_GPL
                      ? _("%s must be in GROM, but by the project’s settings there is none")
                      : _("%s must be in CPU memory, but by the project’s settings there is none"),
                  what);
        return;
    }
    g_autofree char *where = gw_room_name(best->space, best->bank, best->start);
    unsigned excess = request->size > largest ? request->size - largest : 1;
    gw_report(layout->diagnostics, place,
              ngettext("%s is %u byte too large: it needs %u, and the largest free stretch, in %s, "
                       "has %u. %s",
                       "%s is %u bytes too large: it needs %u, and the largest free stretch, in "
                       "%s, has %u. %s",
                       excess),
              what, excess, request->size, where, largest, advise(build, layout, request));
}

/* The last label at or before `limit` in that chip: moving all from there on is enough. */
static const GwSymbol *find_cut(const GwUnit *unit, int bank, unsigned limit)
{
    size_t count;
    const GwSymbol *symbols = gw_assembly_get_symbols(unit->run->assembly, &count);
    const GwSymbol *cut = NULL;
    unsigned start = (limit - 1) / GW_GROM_SLOT_SIZE * GW_GROM_SLOT_SIZE;
    for (const GwSymbol *symbol = symbols; symbol < symbols + count; symbol++)
        if (symbol->kind <= GW_SYMBOL_DATA && symbol->name[0] != '!' && symbol->bank == bank &&
            symbol->value > start && symbol->value <= limit && (!cut || symbol->value > cut->value))
            cut = symbol;
    return cut;
}

static char *name_new_home(const GwBuild *build, const GwLayout *layout, const GwUnit *unit,
                           unsigned size)
{
    if (unit->syntax.language == GW_LANGUAGE_9900)
        return g_strdup(_("another bank"));
    uint16_t address;
    if (gw_room_find_chip_start(build, layout, GW_LANGUAGE_GPL, size, &address))
        return gw_room_name(GW_SPACE_GROM, GW_BANK_ALL, address);
    return g_strdup(_("another GROM"));
}

void gw_room_report_overflow(const GwBuild *build, GwLayout *layout, const GwUnit *unit, int bank,
                             unsigned limit, unsigned end)
{
    const GwSymbol *cut = find_cut(unit, bank, limit);
    unsigned size = end - (cut ? cut->value : limit);
    g_autofree char *chip = gw_room_name(gw_space_of(unit->syntax.language), bank, limit - 1);
    g_autofree char *home = name_new_home(build, layout, unit, size);
    gw_report(layout->diagnostics, cut ? cut->definition : gw_place_of_address(unit, bank, limit),
              ngettext("%s overflows by %u byte. Move the rest from this line on (%u in all) to "
                       "%s.",
                       "%s overflows by %u bytes. Move the rest from this line on (%u in all) to "
                       "%s.",
                       end - limit),
              chip, end - limit, size, home);
}
