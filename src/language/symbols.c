#include "language/symbols.h"

#include "language/outline.h"
#include "language/units.h"

#include <glib/gi18n.h>

/* In the strict dialect of the 9900, a name may stand for another that starts with the same six. */
enum {
    SIGNIFICANT_LENGTH = 6
};

static gboolean is_name(GwCodeFile *file, const GwCodeLine *line, const GwToken *token)
{
    /* A source may define R0 to R15 itself. */
    if (token->kind == GW_TOKEN_REGISTER) {
        g_autofree char *name = gw_code_line_copy_span(line, token->span);
        const GwSymbol *symbol = gw_symbols_look_up(file, name);
        return symbol && symbol->definition.file;
    }
    return gw_token_is_name(line, token);
}

static char *read_name(GwCodeFile *file, const GwCodeLine *line, const GwToken *token)
{
    char *name = g_ascii_strup(line->text + token->span.start, token->span.length);
    GwLineFields fields = gw_code_file_split(file, line);
    if (token->span.start == fields.operands.start &&
        gw_code_line_span_is(line, fields.mnemonic, ".defm")) {
        g_autofree char *bare = name;
        return g_strconcat(".", bare, NULL);
    }
    return name;
}

const GwSymbol *gw_symbols_look_up(GwCodeFile *file, const char *name)
{
    GwBuild *build = gw_project_get_build(gw_code_file_get_project(file));
    if (!build)
        return NULL;
    const GwSymbol *open = NULL;
    GPtrArray *units = gw_build_get_assemblies(build);
    for (guint i = 0; i < units->len; i++) {
        const GwSymbol *symbol = gw_assembly_find_symbol(units->pdata[i], name);
        if (!symbol || !gw_unit_reads_file(units->pdata[i], gw_code_file_get_path(file)))
            continue;
        if (symbol->kind != GW_SYMBOL_EXTERNAL && symbol->kind != GW_SYMBOL_UNDEFINED)
            return symbol;
        if (!open && symbol->kind == GW_SYMBOL_EXTERNAL)
            open = symbol;
    }
    const GwSymbol *elsewhere = gw_build_find_symbol(build, name);
    return elsewhere ? elsewhere : open;
}

static gboolean is_place_of(const GwSourcePlace *place, const char *path, const GwCodeLine *line,
                            GwSpan span)
{
    if (place->line != (guint)line->number + 1 || g_strcmp0(place->file, path) != 0)
        return FALSE;
    guint index = gw_code_line_get_index(line, place->column);
    gboolean has_minus = index < line->length && line->text[index] == '-';
    return index + has_minus >= span.start && index < gw_span_end(span);
}

/* Local labels share their names, so only the place tells which one is meant. It also tells what a
 * shortened name stands for. */
static const GwSymbol *look_up_place(GwCodeFile *file, const GwCodeLine *line, GwSpan span)
{
    const char *path = gw_code_file_get_path(file);
    GwAssembly *unit = gw_units_find(gw_code_file_get_project(file), path);
    gsize count = 0;
    const GwSymbol *symbols = unit ? gw_assembly_get_symbols(unit, &count) : NULL;
    for (gsize i = 0; i < count; i++) {
        if (symbols[i].name[0] != g_ascii_toupper(line->text[span.start]) ||
            symbols[i].kind == GW_SYMBOL_UNDEFINED)
            continue;
        if (is_place_of(&symbols[i].definition, path, line, span))
            return &symbols[i];
        for (guint k = 0; k < symbols[i].n_references; k++) {
            if (is_place_of(&symbols[i].references[k], path, line, span))
                return &symbols[i];
        }
    }
    return NULL;
}

static const GwSymbol *look_up_token(GwCodeFile *file, const GwCodeLine *line, GwSpan span,
                                     const char *name)
{
    const GwSymbol *symbol = *name == '!' ? NULL : gw_symbols_look_up(file, name);
    if (symbol || (*name != '!' && gw_code_file_get_syntax(file).dialect != GW_DIALECT_STRICT))
        return symbol;
    return look_up_place(file, line, span);
}

static gboolean find_in_outline(GwCodeFile *file, GwMeaning *meaning)
{
    if (gw_code_file_get_kind(file) != GW_TEXT_CODE)
        return FALSE;
    gboolean is_macro = meaning->name[0] == '.';
    g_autoptr(GArray) outline = gw_outline_read(file);
    for (guint i = 0; i < outline->len; i++) {
        const GwOutlineItem *item = &g_array_index(outline, GwOutlineItem, i);
        if ((item->kind == GW_SYMBOL_MACRO) == is_macro &&
            g_ascii_strcasecmp(item->name, meaning->name + is_macro) == 0) {
            meaning->path = g_strdup(gw_code_file_get_path(file));
            meaning->line = item->line + 1;
            meaning->column = item->index + 1;
            return TRUE;
        }
    }
    return FALSE;
}

/* An asset that a source places with COPY has its symbols defined at that line. */
static const char *find_copied_asset(GwBuild *build, const GwSymbol *symbol)
{
    const GwSourcePlace *place = &symbol->definition;
    GwAssembly *unit = place->file ? gw_build_find_assembly(build, place->file) : NULL;
    const char *copied = unit ? gw_assembly_find_include(unit, place->file, place->line) : NULL;
    const GPtrArray *assets = gw_build_get_snapshot(build)->assets;
    for (guint i = 0; copied && i < assets->len; i++) {
        const GwSnapshotAsset *asset = assets->pdata[i];
        if (asset->compiled && g_str_equal(asset->path, copied) &&
            g_str_has_prefix(symbol->name, asset->compiled->label))
            return copied;
    }
    return NULL;
}

static void set_symbol(GwMeaning *meaning, GwProject *project, const GwSymbol *symbol)
{
    meaning->build = gw_build_ref(gw_project_get_build(project));
    meaning->symbol = symbol;
    const char *asset = find_copied_asset(meaning->build, symbol);
    GwSourcePlace place = asset ? (GwSourcePlace){asset, 1, 1} : symbol->definition;
    meaning->path = g_strdup(place.file);
    meaning->line = place.line;
    meaning->column = place.column;
}

/* Takes the name. */
static GwMeaning *make_meaning(GwCodeFile *file, char *name, const GwSymbol *symbol)
{
    GwProject *project = gw_code_file_get_project(file);
    GwMeaning *meaning = g_new0(GwMeaning, 1);
    meaning->name = name;
    meaning->origin = g_strdup(gw_code_file_get_path(file));

    gboolean is_built = gw_units_find(project, meaning->origin) != NULL;
    if ((!is_built || !symbol) && find_in_outline(file, meaning))
        return meaning;
    if (symbol)
        set_symbol(meaning, project, symbol);
    return meaning;
}

GwMeaning *gw_meaning_new(GwCodeFile *file, GwTextPosition position)
{
    GwCodeLine line;
    GwToken token;
    if (!gw_code_file_find_token(file, position, &line, &token) || !is_name(file, &line, &token))
        return NULL;
    char *name = read_name(file, &line, &token);
    return make_meaning(file, name, look_up_token(file, &line, token.span, name));
}

GwMeaning *gw_meaning_new_for_name(GwCodeFile *file, const char *name)
{
    return make_meaning(file, g_ascii_strup(name, -1), gw_symbols_look_up(file, name));
}

void gw_meaning_free(GwMeaning *meaning)
{
    if (!meaning)
        return;
    g_clear_pointer(&meaning->build, gw_build_unref);
    g_free(meaning->name);
    g_free(meaning->path);
    g_free(meaning->origin);
    g_free(meaning);
}

GwAsset *gw_meaning_get_asset(const GwMeaning *meaning, GwProject *project)
{
    GwDocument *document = meaning->path ? gw_project_find_document(project, meaning->path) : NULL;
    if (!GW_IS_ASSET_DOCUMENT(document))
        return NULL;
    return gw_asset_document_get_asset(GW_ASSET_DOCUMENT(document));
}

/* A file that two units copy gives a symbol in each, with one definition. */
static gboolean is_same_symbol(const GwSymbol *a, const GwSymbol *b)
{
    if (!a || !b)
        return a == b;
    return g_str_equal(a->name, b->name) && a->definition.line == b->definition.line &&
           g_strcmp0(a->definition.file, b->definition.file) == 0;
}

static gboolean line_contains(const GwCodeLine *line, const char *word)
{
    gsize length = strlen(word);
    for (gsize i = 0; i + length <= line->length; i++) {
        if (g_ascii_toupper(line->text[i]) == word[0] &&
            g_ascii_strncasecmp(line->text + i, word, length) == 0)
            return TRUE;
    }
    return FALSE;
}

static gboolean token_means(GwCodeFile *file, const GwCodeLine *line, const GwToken *token,
                            const GwMeaning *meaning)
{
    if (!is_name(file, line, token))
        return FALSE;
    g_autofree char *name = read_name(file, line, token);
    gboolean are_local = *name == '!' && *meaning->name == '!' && meaning->symbol;
    gboolean are_alike = meaning->symbol && strncmp(name, meaning->name, SIGNIFICANT_LENGTH) == 0;
    if (!are_local && !are_alike && !g_str_equal(name, meaning->name))
        return FALSE;
    if (!meaning->symbol && g_str_equal(meaning->origin, gw_code_file_get_path(file)))
        return TRUE;
    return is_same_symbol(look_up_token(file, line, token->span, name), meaning->symbol);
}

static void find_in_file(GwCodeFile *file, const GwMeaning *meaning, GArray *matches)
{
    /* The marks in front differ between a definition and its uses. */
    const char *bare = meaning->name + strspn(meaning->name, ".!");
    g_autofree char *word = g_strndup(*bare ? bare : bare - 1, SIGNIFICANT_LENGTH);
    GwCodeLine line;
    for (int n = 0; gw_code_file_get_line(file, n, &line); n++) {
        if (!line_contains(&line, word))
            continue;
        const GArray *tokens = gw_code_file_tokenize(file, &line);
        for (guint i = 0; i < tokens->len; i++) {
            const GwToken *token = &g_array_index(tokens, GwToken, i);
            if (!token_means(file, &line, token, meaning))
                continue;
            GwMatch *match =
                gw_matches_add(matches, gw_code_file_get_path(file), n, line.text, line.length,
                               token->span.start, gw_span_end(token->span));
            match->is_label = token->kind == GW_TOKEN_LABEL;
        }
    }
}

static void add_path(GPtrArray *paths, const char *path)
{
    if (!g_ptr_array_find_with_equal_func(paths, path, g_str_equal, NULL))
        g_ptr_array_add(paths, (char *)path);
}

static GPtrArray *list_files_to_search(const GwMeaning *meaning, GwProject *project)
{
    GPtrArray *paths = g_ptr_array_new();
    if (meaning->path)
        add_path(paths, meaning->path);
    add_path(paths, meaning->origin);
    if (!meaning->symbol && !gw_units_find(project, meaning->origin))
        return paths;

    GPtrArray *units = gw_build_get_assemblies(gw_project_get_build(project));
    for (guint i = 0; i < units->len; i++) {
        for (const char *const *path = gw_assembly_get_files(units->pdata[i]); *path; path++)
            add_path(paths, *path);
    }
    const GPtrArray *documents = gw_project_get_documents(project);
    for (guint i = 0; i < documents->len; i++) {
        const char *path = gw_document_get_path(documents->pdata[i]);
        if (g_str_has_suffix(path, ".gws"))
            add_path(paths, path);
    }
    return paths;
}

GArray *gw_meaning_find_uses(const GwMeaning *meaning, GwProject *project)
{
    GArray *matches = gw_matches_new();
    g_autoptr(GPtrArray) paths = list_files_to_search(meaning, project);
    for (guint i = 0; i < paths->len; i++) {
        g_autoptr(GwCodeFile) file = gw_code_file_new_for_path(project, paths->pdata[i]);
        if (file && gw_code_file_get_kind(file) != GW_TEXT_PLAIN)
            find_in_file(file, meaning, matches);
    }
    return matches;
}

const char *gw_symbols_find_copied_file(GwCodeFile *file, int line)
{
    const char *path = gw_code_file_get_path(file);
    GwAssembly *unit = gw_units_find(gw_code_file_get_project(file), path);
    return unit ? gw_assembly_find_include(unit, path, line + 1) : NULL;
}

const char *gw_symbol_kind_describe(GwSymbolKind kind)
{
    switch (kind) {
    case GW_SYMBOL_CODE:
        return _("label");
    case GW_SYMBOL_DATA:
        return _("data");
    case GW_SYMBOL_CONSTANT:
        return _("constant");
    case GW_SYMBOL_REGISTER:
        return _("register");
    case GW_SYMBOL_MACRO:
        return _("macro");
    case GW_SYMBOL_PREDEFINED:
        return _("predefined");
    case GW_SYMBOL_EXTERNAL:
        return _("external");
    default:
        return _("undefined");
    }
}
