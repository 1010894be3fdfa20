#include "language/spelling.h"

struct GwSpelling {
    GwProject *project;
    GwCodeFile *known;
    GHashTable *files; /* from a path to its GwCodeFile, or to NULL */
};

GwSpelling *gw_spelling_new(GwProject *project, GwCodeFile *known)
{
    GwSpelling *spelling = g_new(GwSpelling, 1);
    *spelling = (GwSpelling){
        project, known,
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)gw_code_file_free)};
    return spelling;
}

void gw_spelling_free(GwSpelling *spelling)
{
    g_hash_table_unref(spelling->files);
    g_free(spelling);
}

static GwCodeFile *find_file(GwSpelling *spelling, const char *path)
{
    if (spelling->known && g_str_equal(gw_code_file_get_path(spelling->known), path))
        return spelling->known;
    if (!g_hash_table_contains(spelling->files, path))
        g_hash_table_insert(spelling->files, g_strdup(path),
                            gw_code_file_new_for_path(spelling->project, path));
    return g_hash_table_lookup(spelling->files, path);
}

char *gw_spelling_find(GwSpelling *spelling, const GwSymbol *symbol)
{
    const GwSourcePlace *place = &symbol->definition;
    GwCodeFile *file = place->file ? find_file(spelling, place->file) : NULL;
    GwCodeLine line;
    if (!file || !gw_code_file_get_line(file, (int)place->line - 1, &line))
        return NULL;
    gboolean is_macro = symbol->kind == GW_SYMBOL_MACRO;
    const char *name = symbol->name + is_macro;
    GwSpan span = {gw_code_line_get_index(&line, place->column), strlen(name)};
    if (gw_span_end(span) > line.length || !gw_code_line_span_is(&line, span, name))
        return NULL;
    return g_strdup_printf("%s%.*s", is_macro ? "." : "", (int)span.length, line.text + span.start);
}
