#include "project/build/private.h"

void gw_report(GPtrArray *diagnostics, GwSeverity severity, GwSourcePlace place, const char *format,
               ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_ptr_array_add(diagnostics,
                    gw_diagnostic_new(severity, place.file, place.line, place.column, text));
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
