#include "project/build/private.h"

#include <glib/gi18n.h>

enum {
    SPARE_ROUNDS = 12, /* beyond one for each unit, through which a change may have to pass */
};

/* False if it is cancelled. */
static bool settle(GwBuild *build, GCancellable *cancellable)
{
    for (unsigned round = 0;; round++) {
        g_clear_pointer(&build->layout, gw_layout_free);
        build->layout = gw_layout_new(build);
        bool is_settled = true;
        for (GwUnit *unit = build->units; unit < build->units + build->n_units; unit++) {
            if (gw_unit_is_current(build, unit))
                continue;
            if (round == build->n_units + SPARE_ROUNDS) {
                gw_report(build->diagnostics, (GwSourcePlace){unit->path},
                          _("The addresses never settle: a size or value here depends on itself "
                            "by way of another source, or on where the build puts it"));
                return true;
            }
            if (!gw_unit_assemble(build, unit, cancellable))
                return false;
            is_settled = false;
        }
        if (is_settled)
            return true;
    }
}

static void copy_diagnostics(GwBuild *build, const GPtrArray *diagnostics)
{
    for (unsigned i = 0; i < diagnostics->len; i++)
        g_ptr_array_add(build->diagnostics, gw_diagnostic_copy(diagnostics->pdata[i]));
}

static bool has_errors(const GwBuild *build)
{
    for (unsigned i = 0; i < build->diagnostics->len; i++)
        if (((const GwDiagnostic *)build->diagnostics->pdata[i])->severity == GW_SEVERITY_ERROR)
            return true;
    return false;
}

static void gather_units(GwBuild *build)
{
    bool all_assembled = true;
    for (const GwUnit *unit = build->units; unit < build->units + build->n_units; unit++) {
        g_ptr_array_add(build->assemblies, unit->run->assembly);
        copy_diagnostics(build, gw_assembly_get_diagnostics(unit->run->assembly));
        all_assembled &= gw_assembly_succeeded(unit->run->assembly);
    }
    gw_names_check(build);
    copy_diagnostics(build, build->layout->diagnostics);
    if (build->n_units == 0)
        gw_report(build->diagnostics, gw_place_of_settings(build),
                  _("The project has no sources to assemble; add one in its settings"));
    gw_build_quote_lines(build);

    build->kind = build->layout->kind;
    gw_build_collect_placements(build);
    gw_names_collect(build);
    gw_build_map_layout(build);
    if (all_assembled && !has_errors(build))
        build->program = gw_build_make_program(build);
}

static GwDebugMap *merge_debug_maps(const GwBuild *build)
{
    g_autofree GwDebugMap **maps = g_new(GwDebugMap *, build->n_units);
    for (unsigned i = 0; i < build->n_units; i++)
        maps[i] = gw_assembly_get_debug_map(build->units[i].run->assembly);
    return build->n_units == 1 ? gw_debug_map_ref(maps[0])
                               : gw_debug_map_merge(maps, build->n_units);
}

GwBuild *gw_build_new(GwSnapshot *snapshot, GwBuild *previous, GCancellable *cancellable)
{
    g_autoptr(GwBuild) build = g_atomic_rc_box_new0(GwBuild);
    build->snapshot = gw_snapshot_ref(snapshot);
    build->settings = snapshot->settings;
    build->settings_text = gw_settings_format(snapshot->settings, NULL);
    build->asset_names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    build->diagnostics = g_ptr_array_new_with_free_func((GDestroyNotify)gw_diagnostic_free);
    build->assemblies = g_ptr_array_new();
    build->symbols = g_ptr_array_new();
    build->own_symbols = g_array_new(FALSE, FALSE, sizeof(GwSymbol));
    build->placements = g_array_new(FALSE, FALSE, sizeof(GwPlacement));
    build->map = g_ptr_array_new_with_free_func(gw_region_free);

    if (snapshot->binary_file) {
        gw_build_load_binary(build);
    } else {
        gw_units_prepare(build, previous);
        gw_names_index_assets(build);
        if (!settle(build, cancellable))
            return NULL;
        gather_units(build);
    }
    build->debug_map = merge_debug_maps(build);
    for (unsigned i = 0; i < build->own_symbols->len; i++)
        g_ptr_array_add(build->symbols, &g_array_index(build->own_symbols, GwSymbol, i));
    return g_steal_pointer(&build);
}

static void clear_build(void *data)
{
    GwBuild *build = data;
    g_clear_pointer(&build->layout, gw_layout_free);
    g_clear_pointer(&build->program, gw_program_unref);
    g_clear_pointer(&build->debug_map, gw_debug_map_unref);
    gw_units_free(build);
    g_free(build->settings_text);
    g_hash_table_unref(build->asset_names);
    g_ptr_array_unref(build->diagnostics);
    g_ptr_array_unref(build->assemblies);
    g_ptr_array_unref(build->symbols);
    g_array_unref(build->own_symbols);
    g_array_unref(build->placements);
    g_ptr_array_unref(build->map);
    gw_snapshot_unref(build->snapshot);
}

GwBuild *gw_build_ref(GwBuild *build)
{
    return g_atomic_rc_box_acquire(build);
}

void gw_build_unref(GwBuild *build)
{
    g_atomic_rc_box_release_full(build, clear_build);
}

gboolean gw_build_succeeded(GwBuild *build)
{
    return build->program != NULL;
}

GPtrArray *gw_build_get_diagnostics(GwBuild *build)
{
    return build->diagnostics;
}

GwSnapshot *gw_build_get_snapshot(GwBuild *build)
{
    return build->snapshot;
}

GwProgram *gw_build_get_program(GwBuild *build)
{
    return build->program;
}

GwProgramKind gw_build_get_kind(GwBuild *build)
{
    return build->kind;
}

GwDebugMap *gw_build_get_debug_map(GwBuild *build)
{
    return build->debug_map;
}

GPtrArray *gw_build_get_symbols(GwBuild *build)
{
    return build->symbols;
}

const GwSymbol *gw_build_find_symbol(GwBuild *build, const char *name)
{
    const GwSymbol *symbol = gw_names_find(build, NULL, name);
    for (unsigned i = 0; !symbol && i < build->own_symbols->len; i++)
        if (g_ascii_strcasecmp(g_array_index(build->own_symbols, GwSymbol, i).name, name) == 0)
            symbol = &g_array_index(build->own_symbols, GwSymbol, i);
    return symbol;
}

GPtrArray *gw_build_get_assemblies(GwBuild *build)
{
    return build->assemblies;
}

GwAssembly *gw_build_find_assembly(GwBuild *build, const char *path)
{
    for (unsigned i = 0; i < build->assemblies->len; i++)
        if (g_strv_contains(gw_assembly_get_files(build->assemblies->pdata[i]), path))
            return build->assemblies->pdata[i];
    return NULL;
}

GwAssembly *gw_build_assemble_again(GwBuild *build, GwAssembly *assembly,
                                    const GwBuildVariant *variant)
{
    unsigned index;
    if (!g_ptr_array_find(build->assemblies, assembly, &index))
        g_return_val_if_reached(NULL);
    return gw_unit_assemble_variant(build, &build->units[index], variant);
}

GArray *gw_build_get_placements(GwBuild *build)
{
    return build->placements;
}

GPtrArray *gw_build_get_map(GwBuild *build)
{
    return build->map;
}
