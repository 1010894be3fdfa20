#include "project/build/private.h"

static GwDiagnostic *describe(GwSourcePlace place, const char *format, va_list arguments)
    G_GNUC_PRINTF(2, 0);

static GwDiagnostic *describe(GwSourcePlace place, const char *format, va_list arguments)
{
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    return gw_diagnostic_new(GW_SEVERITY_ERROR, place.file, place.line, place.column, text);
}

void gw_report(GPtrArray *diagnostics, GwSourcePlace place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(diagnostics, describe(place, format, arguments));
    va_end(arguments);
}

void gw_layout_warn(const GwBuild *build, GwLayout *layout, GwWarning warning, GwSourcePlace place,
                    const char *format, ...)
{
    if (!(build->warnings & GW_WARNING_BIT(warning)))
        return;
    va_list arguments;
    va_start(arguments, format);
    GwDiagnostic *diagnostic = describe(place, format, arguments);
    va_end(arguments);
    gw_diagnostic_set_warning(diagnostic, warning, build->warnings);
    g_ptr_array_add(layout->diagnostics, diagnostic);
}

GwSourcePlace gw_place_of_settings(const GwBuild *build)
{
    const GwSnapshot *snapshot = build->snapshot;
    if (snapshot->project_file)
        return (GwSourcePlace){snapshot->project_file};
    if (snapshot->binary_file)
        return (GwSourcePlace){snapshot->binary_file};
    return (GwSourcePlace){build->n_units > 0 ? build->units[0].path : snapshot->folder};
}

GwSourcePlace gw_place_of_address(const GwUnit *unit, int bank, unsigned address)
{
    size_t count;
    const GwDebugEntry *entries =
        gw_debug_map_get_entries(gw_assembly_get_debug_map(unit->run->assembly), &count);
    for (const GwDebugEntry *entry = entries; entry < entries + count; entry++)
        if (address - entry->load_address < entry->size && entry->bank == bank)
            return (GwSourcePlace){entry->file, entry->line, 1};
    return (GwSourcePlace){unit->path};
}

GwSourcePlace gw_place_of_use(const GwUnit *unit, const char *name)
{
    const GwSymbol *symbol = gw_assembly_find_symbol(unit->run->assembly, name);
    if (symbol && symbol->n_references > 0)
        return symbol->references[0];
    return (GwSourcePlace){unit->path};
}

const char *gw_build_shorten_path(const GwBuild *build, const char *path)
{
    size_t length = strlen(build->snapshot->folder);
    bool is_inside =
        g_str_has_prefix(path, build->snapshot->folder) && path[length] == G_DIR_SEPARATOR;
    return is_inside ? path + length + 1 : path;
}
