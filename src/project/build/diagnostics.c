#include "base/files.h"
#include "base/text.h"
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

/* None if the file is no source, or is gone. */
static GStrv read_lines(GwBuild *build, const char *path)
{
    if (!gw_build_find_assembly(build, path))
        return g_new0(char *, 1);
    GBytes *edited = g_hash_table_lookup(build->snapshot->texts, path);
    g_autofree char *text =
        edited ? g_strndup(g_bytes_get_data(edited, NULL), g_bytes_get_size(edited))
               : gw_text_read(path, GW_ASM_MAX_FILE_MIB * GW_MIB, NULL, NULL);
    return g_strsplit(text ? text : "", "\n", -1);
}

/* Marks the first word at or after the column. */
static void quote(GwDiagnostic *diagnostic, const char *line)
{
    if (diagnostic->column < 1 || diagnostic->column > g_utf8_strlen(line, -1))
        return;
    const char *start = g_utf8_offset_to_pointer(line, diagnostic->column - 1);
    start += strspn(start, " \t");
    diagnostic->column = g_utf8_pointer_to_offset(line, start) + 1;
    diagnostic->end_column =
        diagnostic->column + g_utf8_strlen(start, strcspn(start, " \t,;:()+-*/"));
    diagnostic->source_line = g_strdup(line);
}

void gw_build_quote_lines(GwBuild *build)
{
    g_autoptr(GHashTable) files =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_strfreev);
    for (unsigned i = 0; i < build->diagnostics->len; i++) {
        GwDiagnostic *diagnostic = build->diagnostics->pdata[i];
        if (diagnostic->line == 0 || diagnostic->source_line)
            continue;
        if (!g_hash_table_contains(files, diagnostic->file))
            g_hash_table_insert(files, diagnostic->file, read_lines(build, diagnostic->file));
        GStrv lines = g_hash_table_lookup(files, diagnostic->file);
        if (diagnostic->line <= g_strv_length(lines))
            quote(diagnostic, lines[diagnostic->line - 1]);
    }
}

const char *gw_build_shorten_path(const GwBuild *build, const char *path)
{
    size_t length = strlen(build->snapshot->folder);
    bool is_inside =
        g_str_has_prefix(path, build->snapshot->folder) && path[length] == G_DIR_SEPARATOR;
    return is_inside ? path + length + 1 : path;
}
