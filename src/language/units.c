#include "language/units.h"

gboolean gw_unit_reads_file(GwAssembly *unit, const char *path)
{
    return g_strv_contains(gw_assembly_get_files(unit), path);
}

GwAssembly *gw_units_find(GwProject *project, const char *path)
{
    GwBuild *build = gw_project_get_build(project);
    return build ? gw_build_find_assembly(build, path) : NULL;
}

/* A file that only BCOPY reads has neither lines in the debug map nor symbols. */
static gboolean has_statements_from(GwAssembly *unit, const char *path)
{
    gsize count;
    const GwDebugEntry *entries = gw_debug_map_get_entries(gw_assembly_get_debug_map(unit), &count);
    for (gsize i = 0; i < count; i++) {
        if ((i == 0 || entries[i].file != entries[i - 1].file) &&
            g_str_equal(entries[i].file, path))
            return TRUE;
    }
    const GwSymbol *symbols = gw_assembly_get_symbols(unit, &count);
    for (gsize i = 0; i < count; i++) {
        if (g_strcmp0(symbols[i].definition.file, path) == 0)
            return TRUE;
    }
    return g_strcmp0(gw_assembly_get_files(unit)[0], path) == 0;
}

gboolean gw_units_find_syntax(GwProject *project, const char *path, GwSyntax *syntax)
{
    GwAssembly *unit = gw_units_find(project, path);
    if (!unit)
        return FALSE;
    GwDocument *document = gw_project_find_document(project, path);
    gboolean has_code_name = GW_IS_SOURCE(document) && gw_source_is_code(GW_SOURCE(document));
    if (!has_code_name && !has_statements_from(unit, path))
        return FALSE;
    *syntax = gw_assembly_get_syntax(unit);
    return TRUE;
}

/* Walks the bytes of an assembly, however they are cut into segments. */
typedef struct {
    const GwSegment *segments;
    gsize count, index;
    guint32 offset;
} ByteWalk;

typedef struct {
    int bank;
    guint16 address;
    guint8 value;
} PlacedByte;

static ByteWalk start_walk(GwAssembly *unit)
{
    ByteWalk walk = {0};
    walk.segments = gw_object_get_segments(gw_assembly_get_object(unit), &walk.count);
    return walk;
}

static gboolean next_byte(ByteWalk *walk, PlacedByte *byte)
{
    for (; walk->index < walk->count; walk->index++, walk->offset = 0) {
        const GwSegment *segment = &walk->segments[walk->index];
        if (segment->bytes && walk->offset < segment->size) {
            *byte = (PlacedByte){segment->bank, segment->address + walk->offset,
                                 segment->bytes[walk->offset]};
            walk->offset++;
            return TRUE;
        }
    }
    return FALSE;
}

gboolean gw_units_have_same_bytes(GwAssembly *a, GwAssembly *b, guint16 *address)
{
    ByteWalk walk_a = start_walk(a), walk_b = start_walk(b);
    for (;;) {
        PlacedByte in_a = {0}, in_b = {0};
        gboolean has_a = next_byte(&walk_a, &in_a), has_b = next_byte(&walk_b, &in_b);
        if (!has_a && !has_b)
            return TRUE;
        if (has_a != has_b || in_a.bank != in_b.bank || in_a.address != in_b.address ||
            in_a.value != in_b.value) {
            if (address)
                *address = has_a ? in_a.address : in_b.address;
            return FALSE;
        }
    }
}

const GwDiagnostic *gw_diagnostics_find_error(const GPtrArray *diagnostics)
{
    for (guint i = 0; i < diagnostics->len; i++) {
        const GwDiagnostic *diagnostic = diagnostics->pdata[i];
        if (diagnostic->severity == GW_SEVERITY_ERROR)
            return diagnostic;
    }
    return NULL;
}
