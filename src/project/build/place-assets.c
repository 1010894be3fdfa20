#include "project/build/private.h"

#include <glib/gi18n.h>

static const GwSnapshotAsset *asset_at(const GwBuild *build, unsigned index)
{
    return build->snapshot->assets->pdata[index];
}

static void note_reader(GwAssetSpot *spot, int bank)
{
    spot->bank = !spot->is_used || spot->bank == bank ? bank : GW_BANK_ALL;
    spot->is_used = true;
}

/* In a banked ROM, code can read only its own bank. */
static void note_banks(const GwUnit *unit, const char *name, GwAssetSpot *spot)
{
    const GwSymbol *symbol = gw_assembly_find_symbol(unit->run->assembly, name);
    GwDebugMap *map = gw_assembly_get_debug_map(unit->run->assembly);
    for (unsigned i = 0; symbol && i < symbol->n_references; i++) {
        const GwSourcePlace *use = &symbol->references[i];
        g_autoptr(GPtrArray) entries = gw_debug_map_find_line(map, use->file, use->line);
        for (unsigned j = 0; j < entries->len; j++)
            note_reader(spot, ((const GwDebugEntry *)entries->pdata[j])->bank);
    }
}

static void note_uses(const GwBuild *build, GwLayout *layout, const GwUnit *unit)
{
    for (unsigned i = 0; i < unit->run->answers->len; i++) {
        const char *text = g_array_index(unit->run->answers, GwAnswer, i).name;
        const GwAssetName *name = g_hash_table_lookup(build->asset_names, text);
        if (!name || !name->symbol->is_offset)
            continue;
        GwLanguage memory = gw_names_choose_memory(build, name, unit->syntax.language);
        GwAssetSpot *spot = &layout->assets[name->asset].spots[memory];
        if (spot->is_copied)
            continue;
        GwAssetSpot here = {.bank = GW_BANK_ALL};
        if (memory == GW_LANGUAGE_9900 && layout->rom_banks > 1)
            note_banks(unit, text, &here);
        note_reader(spot, here.bank);
    }
}

static void note_copies(const GwBuild *build, GwLayout *layout, const GwUnit *unit)
{
    for (unsigned i = 0; i < build->snapshot->assets->len; i++) {
        const GwSymbol *label = gw_unit_find_copy(unit, asset_at(build, i));
        GwAssetSpot *spot = &layout->assets[i].spots[unit->syntax.language];
        if (label && !spot->is_copied)
            *spot = (GwAssetSpot){true, true, true, label->bank, label->value};
    }
}

static bool place(const GwBuild *build, GwLayout *layout, unsigned index, GwLanguage memory)
{
    const GwSnapshotAsset *asset = asset_at(build, index);
    const GByteArray *bytes = asset->compiled->bytes;
    GwAssetSpot *spot = &layout->assets[index].spots[memory];
    if (!spot->is_used)
        spot->bank = GW_BANK_ALL;
    /* Code grows upwards, so assets at the top stay where they are while it is edited. In RAM they
     * follow the code, to keep the program's files together. */
    GwRequest request = {
        .language = memory,
        .bank = spot->bank,
        .size = bytes->len,
        .from_top = layout->kind == GW_PROGRAM_CARTRIDGE,
        .starts_like_header = bytes->len > 0 && bytes->data[0] == GW_HEADER_MARK,
        .is_optional = !spot->is_used,
    };
    spot->is_placed = gw_room_find(build, layout, &request, &spot->address);
    if (spot->is_placed) {
        GwStretch stretch = {gw_space_of(memory), spot->bank, spot->address,
                             spot->address + bytes->len};
        gw_spaces_claim(layout->spaces, stretch, GW_OWNER_BUILD, NULL);
    } else if (spot->is_used) {
        gw_room_report(build, layout, &request, asset->compiled->label,
                       (GwSourcePlace){asset->path, 1, 1});
    }
    return spot->is_placed;
}

/* The largest first, as the small ones fit between. */
static int compare_sizes(const void *a, const void *b, void *build)
{
    unsigned first = asset_at(build, *(const unsigned *)a)->compiled->bytes->len;
    unsigned second = asset_at(build, *(const unsigned *)b)->compiled->bytes->len;
    return (first < second) - (first > second);
}

static void place_used(const GwBuild *build, GwLayout *layout, const GArray *order,
                       bool in_all_banks)
{
    for (unsigned i = 0; i < order->len; i++) {
        unsigned index = g_array_index(order, unsigned, i);
        for (GwLanguage memory = 0; memory < (GwLanguage)GW_LANGUAGES; memory++) {
            const GwAssetSpot *spot = &layout->assets[index].spots[memory];
            if (spot->is_used && !spot->is_copied && (spot->bank == GW_BANK_ALL) == in_all_banks)
                place(build, layout, index, memory);
        }
    }
}

void gw_layout_place_assets(const GwBuild *build, GwLayout *layout)
{
    for (unsigned i = 0; i < build->n_units; i++)
        note_copies(build, layout, &build->units[i]);
    for (unsigned i = 0; i < build->n_units; i++)
        if (build->units[i].run)
            note_uses(build, layout, &build->units[i]);

    g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(unsigned));
    for (unsigned i = 0; i < build->snapshot->assets->len; i++)
        if (asset_at(build, i)->compiled)
            g_array_append_val(order, i);
    g_array_sort_with_data(order, compare_sizes, (void *)build);
    place_used(build, layout, order, true);
    place_used(build, layout, order, false);

    /* What nothing uses yet gets room that is left over, so that the debugger can show it. */
    for (unsigned i = 0; i < order->len; i++) {
        unsigned index = g_array_index(order, unsigned, i);
        const GwAssetSpot *spots = layout->assets[index].spots;
        if (!spots[GW_LANGUAGE_GPL].is_used && !spots[GW_LANGUAGE_9900].is_used &&
            !place(build, layout, index, GW_LANGUAGE_GPL) &&
            !asset_at(build, index)->compiled->needs_grom)
            place(build, layout, index, GW_LANGUAGE_9900);
    }
}

static void add_placement(GwBuild *build, const GwSnapshotAsset *asset, GwLanguage memory,
                          GwAssetSpot spot)
{
    GwPlacement placement = {asset->path, asset->compiled, gw_space_of(memory),
                             spot.bank,   spot.address,    spot.is_copied};
    g_array_append_val(build->placements, placement);
}

void gw_build_collect_placements(GwBuild *build)
{
    for (unsigned i = 0; i < build->snapshot->assets->len; i++) {
        const GwSnapshotAsset *asset = asset_at(build, i);
        for (GwLanguage memory = 0; memory < (GwLanguage)GW_LANGUAGES; memory++) {
            GwAssetSpot spot = build->layout->assets[i].spots[memory];
            if (spot.is_placed && !spot.is_copied)
                add_placement(build, asset, memory, spot);
        }
        for (const GwUnit *unit = build->units; unit < build->units + build->n_units; unit++) {
            const GwSymbol *label = gw_unit_find_copy(unit, asset);
            if (label)
                add_placement(build, asset, unit->syntax.language,
                              (GwAssetSpot){true, true, true, label->bank, label->value});
        }
    }
}
