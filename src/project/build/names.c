#include "isa/environment-symbols.h"
#include "isa/gpl.h"
#include "project/build/private.h"

#include <glib/gi18n.h>

#define GROM_SUFFIX "_GROM"

static const GwSnapshotAsset *asset_at(const GwBuild *build, unsigned index)
{
    return build->snapshot->assets->pdata[index];
}

static void index_name(GwBuild *build, char *key, GwAssetName name)
{
    g_hash_table_insert(build->asset_names, key, g_memdup2(&name, sizeof name));
}

static void index_asset(GwBuild *build, unsigned index)
{
    const GwSnapshotAsset *asset = asset_at(build, index);
    for (unsigned i = 0; i < asset->compiled->symbols->len; i++) {
        const GwAssetSymbol *symbol = &g_array_index(asset->compiled->symbols, GwAssetSymbol, i);
        const GwAssetName *taken = g_hash_table_lookup(build->asset_names, symbol->name);
        if (taken && taken->memory == GW_LANGUAGE_AUTO && taken->asset != index) {
            gw_report(build->diagnostics, (GwSourcePlace){asset->path, 1, 1},
                      _("The asset “%s” also defines %s; rename one of the two"),
                      gw_build_shorten_path(build, asset_at(build, taken->asset)->path),
                      symbol->name);
            return;
        }
        index_name(build, g_strdup(symbol->name), (GwAssetName){index, symbol, GW_LANGUAGE_AUTO});
        g_autofree char *in_grom = g_strconcat(symbol->name, GROM_SUFFIX, NULL);
        if (symbol->is_offset && !g_hash_table_contains(build->asset_names, in_grom))
            index_name(build, g_steal_pointer(&in_grom),
                       (GwAssetName){index, symbol, GW_LANGUAGE_GPL});
    }
}

void gw_names_index_assets(GwBuild *build)
{
    for (unsigned i = 0; i < build->snapshot->assets->len; i++) {
        const GwSnapshotAsset *asset = asset_at(build, i);
        if (asset->compiled)
            index_asset(build, i);
        else
            gw_report(
                build->diagnostics,
                (GwSourcePlace){asset->path, MAX(asset->problem_line, 0), asset->problem_line > 0},
                "%s", asset->problem);
    }
}

static bool is_defined(const GwSymbol *symbol)
{
    return symbol && symbol->kind <= GW_SYMBOL_CONSTANT;
}

static const GwSymbol *find_in_unit(const GwUnit *unit, const char *name)
{
    const GwSymbol *symbol = unit->run ? gw_assembly_find_symbol(unit->run->assembly, name) : NULL;
    return is_defined(symbol) ? symbol : NULL;
}

/* The first unit that exports the name by DEF, else the first that defines it. */
static const GwUnit *find_definer(const GwBuild *build, const GwUnit *asker, const char *name)
{
    const GwUnit *first = NULL;
    for (const GwUnit *unit = build->units; unit < build->units + build->n_units; unit++) {
        bool is_asker = asker && asker->index == unit->index;
        const GwSymbol *symbol = is_asker ? NULL : find_in_unit(unit, name);
        if (symbol && symbol->is_exported)
            return unit;
        if (symbol && !first)
            first = unit;
    }
    return first;
}

const GwSymbol *gw_names_find(const GwBuild *build, const GwUnit *asker, const char *name)
{
    const GwUnit *definer = find_definer(build, asker, name);
    return definer ? find_in_unit(definer, name) : NULL;
}

/* The ti dialect counts CPU addresses from the scratchpad, and all others from 0. */
static uint16_t value_for(const GwUnit *asker, const GwUnit *definer, const char *name)
{
    const GwSymbol *symbol = find_in_unit(definer, name);
    bool asks_offset = asker->syntax.dialect == GW_DIALECT_TI;
    if (asks_offset == (definer->syntax.dialect == GW_DIALECT_TI))
        return symbol->value;
    if (!asks_offset)
        return symbol->is_pad_offset ? GW_GPL_PAD + symbol->value : symbol->value;
    bool is_grom_label = symbol->language == GW_LANGUAGE_GPL && symbol->kind != GW_SYMBOL_CONSTANT;
    bool is_in_pad = (symbol->value & 0xFF00) == GW_GPL_PAD && !is_grom_label;
    return is_in_pad ? symbol->value - GW_GPL_PAD : symbol->value;
}

/* Until all units have been seen, any name may be another's. Going along with that keeps a flood
 * of errors from hiding the asker's own names. */
static bool awaits_others(const GwBuild *build, const GwUnit *asker)
{
    for (unsigned i = 0; i < build->n_units; i++)
        if (i != asker->index && !build->units[i].run)
            return true;
    return false;
}

static bool answer_xml(const GwBuild *build, const GwUnit *asker, const char *name, uint16_t *value)
{
    const GwSymbol *routine = gw_names_find(build, asker, name);
    if (routine ? routine->language != GW_LANGUAGE_9900 || routine->kind == GW_SYMBOL_CONSTANT
                : !awaits_others(build, asker))
        return false;
    *value = MAX(GW_FIRST_XML, GPOINTER_TO_UINT(g_hash_table_lookup(build->layout->xml, name)));
    return true;
}

GwLanguage gw_names_choose_memory(const GwBuild *build, const GwAssetName *name, GwLanguage asker)
{
    if (name->memory != GW_LANGUAGE_AUTO)
        return name->memory;
    return asset_at(build, name->asset)->compiled->needs_grom ? GW_LANGUAGE_GPL : asker;
}

static uint16_t asset_value(const GwBuild *build, const GwAssetName *name, GwLanguage asker)
{
    if (!name->symbol->is_offset)
        return name->symbol->value;
    GwLanguage memory = gw_names_choose_memory(build, name, asker);
    const GwAssetSpot *spot = &build->layout->assets[name->asset].spots[memory];
    return name->symbol->value +
           (spot->is_placed ? spot->address : gw_layout_default_base(build->layout->kind, memory));
}

static bool answer_value(const GwBuild *build, const GwUnit *asker, const char *name,
                         uint16_t *value)
{
    const GwAssetName *asset = g_hash_table_lookup(build->asset_names, name);
    const GwUnit *definer = asset ? NULL : find_definer(build, asker, name);
    const GwDefinition *utility =
        gw_environment_find_symbol(gw_environment_of(build->layout->kind), name);
    if (asset)
        *value = asset_value(build, asset, asker->syntax.language);
    else if (definer)
        *value = value_for(asker, definer, name);
    else if (utility)
        *value = utility->address;
    else if (awaits_others(build, asker))
        *value = 0;
    else
        return false;
    return true;
}

void gw_names_answer(const GwBuild *build, const GwUnit *asker, GwAnswer *answer)
{
    answer->value = 0;
    answer->is_found =
        (answer->is_xml ? answer_xml : answer_value)(build, asker, answer->name, &answer->value);
}

static void check_ambiguity(GwBuild *build, const GwUnit *asker, const char *name)
{
    const GwUnit *chosen = find_definer(build, asker, name);
    if (!chosen || g_hash_table_contains(build->asset_names, name))
        return;
    for (const GwUnit *unit = build->units; unit < build->units + build->n_units; unit++) {
        const GwSymbol *rival = unit != asker ? find_in_unit(unit, name) : NULL;
        if (!rival || rival->is_exported != find_in_unit(chosen, name)->is_exported ||
            value_for(asker, unit, name) == value_for(asker, chosen, name))
            continue;
        gw_report(build->diagnostics, gw_place_of_use(asker, name),
                  _("%s has different values in “%s” and “%s”; rename one of the two"), name,
                  chosen->name, unit->name);
        return;
    }
}

static void check_references(GwBuild *build, const GwUnit *unit)
{
    g_autofree const char **names =
        gw_object_list_open_references(gw_assembly_get_object(unit->run->assembly));
    for (const char **name = names; *name; name++) {
        bool is_utility = gw_environment_find_symbol(GW_ENVIRONMENT_EDITOR_ASSEMBLER, *name);
        gw_report(build->diagnostics, gw_place_of_use(unit, *name),
                  is_utility ? _("%s belongs to the Editor/Assembler, so a cartridge must bring "
                                 "its own; or choose that kind of program in the settings")
                             : _("%s is a REF, but no source of the project defines it"),
                  *name);
    }
}

void gw_names_check(GwBuild *build)
{
    for (const GwUnit *unit = build->units; unit < build->units + build->n_units; unit++) {
        for (unsigned i = 0; i < unit->run->answers->len; i++) {
            const GwAnswer *answer = &g_array_index(unit->run->answers, GwAnswer, i);
            if (answer->is_found)
                check_ambiguity(build, unit, answer->name);
        }
        check_references(build, unit);
    }
}

static void collect_asset_symbols(GwBuild *build, unsigned index)
{
    const GwSnapshotAsset *asset = asset_at(build, index);
    const GwAssetSpot *spots = build->layout->assets[index].spots;
    bool only_in_cpu = spots[GW_LANGUAGE_9900].is_placed && !spots[GW_LANGUAGE_GPL].is_placed;
    GwLanguage memory = only_in_cpu ? GW_LANGUAGE_9900 : GW_LANGUAGE_GPL;
    for (unsigned i = 0; i < asset->compiled->symbols->len; i++) {
        GwAssetName name = {index, &g_array_index(asset->compiled->symbols, GwAssetSymbol, i),
                            memory};
        GwSymbol symbol = {
            .name = name.symbol->name,
            .definition = {asset->path, 1, 1},
            .value = asset_value(build, &name, memory),
            .bank = spots[memory].is_placed ? spots[memory].bank : GW_BANK_ALL,
            .kind = name.symbol->is_offset ? GW_SYMBOL_DATA : GW_SYMBOL_CONSTANT,
            .language = memory,
        };
        g_array_append_val(build->own_symbols, symbol);
    }
}

void gw_names_collect(GwBuild *build)
{
    for (const GwUnit *unit = build->units; unit < build->units + build->n_units; unit++) {
        size_t count;
        const GwSymbol *symbols = gw_assembly_get_symbols(unit->run->assembly, &count);
        for (size_t i = 0; i < count; i++)
            if (is_defined(&symbols[i]))
                g_ptr_array_add(build->symbols, (void *)&symbols[i]);
    }
    for (unsigned i = 0; i < build->snapshot->assets->len; i++)
        if (asset_at(build, i)->compiled)
            collect_asset_symbols(build, i);
}

static bool start_at_address(const GwUnit *unit, uint16_t address, GwEntryPoint *start)
{
    const GwDebugEntry *entry =
        gw_debug_map_find_address(gw_assembly_get_debug_map(unit->run->assembly),
                                  unit->syntax.language, GW_BANK_ALL, address);
    *start = (GwEntryPoint){unit->syntax.language, entry ? entry->bank : GW_BANK_ALL, address};
    return true;
}

static bool start_at_label(const GwUnit *unit, const char *name, GwEntryPoint *start)
{
    const GwSymbol *label = find_in_unit(unit, name);
    if (!label || label->kind != GW_SYMBOL_CODE)
        return false;
    *start = (GwEntryPoint){label->language, label->bank, label->value};
    return true;
}

static bool start_by_end(const GwUnit *unit, GwEntryPoint *start)
{
    uint16_t address;
    return gw_object_get_entry(gw_assembly_get_object(unit->run->assembly), &address) &&
           start_at_address(unit, address, start);
}

static bool start_by_name(const GwUnit *unit, GwEntryPoint *start)
{
    return start_at_label(unit, "START", start);
}

static bool start_by_definition(const GwUnit *unit, GwEntryPoint *start)
{
    size_t count;
    const GwObjectDefinition *definitions =
        gw_object_get_definitions(gw_assembly_get_object(unit->run->assembly), &count);
    for (size_t i = 0; i < count; i++)
        if (!g_str_equal(definitions[i].name, "SLAST") &&
            start_at_label(unit, definitions[i].name, start))
            return true;
    return false;
}

static bool start_by_order(const GwUnit *unit, GwEntryPoint *start)
{
    size_t count;
    const GwDebugEntry *entries =
        gw_debug_map_get_entries(gw_assembly_get_debug_map(unit->run->assembly), &count);
    for (size_t i = 0; i < count; i++) {
        if (entries[i].kind == GW_DEBUG_CODE) {
            *start = (GwEntryPoint){entries[i].language, entries[i].bank, entries[i].load_address};
            return true;
        }
    }
    return false;
}

bool gw_names_find_start(const GwBuild *build, GwEntryPoint *start)
{
    static bool (*const rules[])(const GwUnit *, GwEntryPoint *) = {
        start_by_end, start_by_name, start_by_definition, start_by_order};

    for (GwLanguage language = 0; language < (GwLanguage)GW_LANGUAGES; language++)
        for (size_t rule = 0; rule < G_N_ELEMENTS(rules); rule++)
            for (const GwUnit *unit = build->units; unit < build->units + build->n_units; unit++)
                if (unit->run && unit->syntax.language == language && rules[rule](unit, start))
                    return true;
    return false;
}
