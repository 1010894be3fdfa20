#include "language/convert.h"

#include "base/error.h"
#include "language/convert/converter.h"
#include "language/units.h"

#include <glib/gi18n.h>

typedef struct {
    GwCodeFile *file;
    GwLineTable *table;
    GPtrArray *statements;
    int unread_line; /* the first after the END that stops an xdt source, or -1 */
    char *text;
    GArray *origins;
} Part;

static void free_part(void *data)
{
    Part *part = data;
    g_ptr_array_unref(part->statements);
    gw_line_table_free(part->table);
    gw_code_file_free(part->file);
    g_free(part->text);
    g_array_unref(part->origins);
    g_free(part);
}

static void free_converter(GwConverter *converter)
{
    GHashTable *tables[] = {converter->values[0], converter->values[1], converter->moved,
                            converter->locals,    converter->labels,    converter->unplaced};
    for (gsize i = 0; i < G_N_ELEMENTS(tables); i++)
        g_hash_table_unref(tables[i]);
    g_free(converter);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwConverter, free_converter)

static GwConverter *make_converter(GwAssembly *unit)
{
    GwConverter *converter = g_new0(GwConverter, 1);
    converter->unit = unit;
    converter->from = gw_assembly_get_syntax(unit);
    converter->is_to_ti = converter->from.dialect != GW_DIALECT_TI;
    converter->to =
        (GwSyntax){GW_LANGUAGE_GPL, converter->is_to_ti ? GW_DIALECT_TI : GW_DIALECT_XDT};
    for (gsize i = 0; i < G_N_ELEMENTS(converter->values); i++)
        converter->values[i] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    converter->moved = g_hash_table_new(NULL, NULL);
    converter->locals = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    converter->labels = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    converter->unplaced = g_hash_table_new(NULL, NULL);
    return converter;
}

static gboolean is_directive(const GwStatement *statement, const char *name)
{
    return statement->keyword && !statement->keyword->gpl &&
           g_str_equal(statement->keyword->name, name);
}

static gboolean read_part(GwConverter *converter, Part *part, GError **error)
{
    g_autoptr(GError) failure = NULL;
    converter->file = part->file;
    GwStatement *statement, *previous = NULL;
    for (int line = 0; (statement = gw_statement_read(converter, part->table, line, &failure));) {
        g_ptr_array_add(part->statements, statement);
        /* "NAME:" alone on its line belongs to the next statement. */
        if (previous && !statement->label && is_directive(statement, "EQU"))
            statement->label = g_steal_pointer(&previous->label);
        previous = statement->label || statement->keyword ? statement : previous;
        line = statement->last_line + 1;
        if (converter->is_to_ti && is_directive(statement, "END")) {
            part->unread_line = line;
            break;
        }
    }
    if (!failure)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}

static GPtrArray *read_parts(GwConverter *converter, GwProject *project, GError **error)
{
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func(free_part);
    for (const char *const *path = gw_assembly_get_files(converter->unit); *path; path++) {
        g_autoptr(GwCodeFile) file = gw_code_file_new_for_path(project, *path);
        if (!file || gw_code_file_get_kind(file) != GW_TEXT_CODE)
            continue;
        Part *part = g_new(Part, 1);
        *part = (Part){g_steal_pointer(&file),
                       gw_line_table_new(gw_project_get_build(project), *path),
                       g_ptr_array_new_with_free_func((GDestroyNotify)gw_statement_free),
                       -1,
                       NULL,
                       g_array_new(FALSE, FALSE, sizeof(int))};
        g_ptr_array_add(parts, part);
        if (!read_part(converter, part, error))
            return NULL;
    }
    return g_steal_pointer(&parts);
}

/* Which constants are CPU addresses and nothing else. Their EQUs change between an offset and a
 * full address, so that their uses stay as they are. This is for looks only: other uses get a
 * "+>8300". */
typedef struct {
    GHashTable *addresses, *others;
    GHashTable *leaders; /* from B to A, for B EQU A+1 */
} Uses;

static void note_uses(GwConverter *converter, Uses *uses, const GwStatement *statement)
{
    for (guint i = 0; i < statement->expressions->len; i++) {
        const GwExpression *expression = &g_array_index(statement->expressions, GwExpression, i);
        for (guint k = 0; k < expression->count; k++) {
            void *symbol = (void *)expression->words[k].symbol;
            if (symbol && k == 0 && is_directive(statement, "EQU"))
                g_hash_table_insert(
                    uses->leaders,
                    (void *)gw_assembly_find_symbol(converter->unit, statement->label), symbol);
            else if (symbol)
                g_hash_table_add(k == 0 && expression->is_address ? uses->addresses : uses->others,
                                 symbol);
        }
    }
}

static gboolean try_to_move(GwConverter *converter, const Uses *uses, GwBuild *build,
                            const GwSymbol *symbol)
{
    if (!symbol || g_hash_table_contains(uses->others, symbol) ||
        (symbol->kind != GW_SYMBOL_CONSTANT && symbol->kind != GW_SYMBOL_PREDEFINED))
        return FALSE;
    const GPtrArray *units = gw_build_get_assemblies(build);
    for (guint i = 0; i < units->len; i++) {
        const GwSymbol *use = gw_assembly_find_symbol(units->pdata[i], symbol->name);
        if (use && use->kind == GW_SYMBOL_EXTERNAL)
            return FALSE;
    }
    return g_hash_table_add(converter->moved, (void *)symbol);
}

static void choose_moved_symbols(GwConverter *converter, GwBuild *build, const GPtrArray *parts)
{
    g_autoptr(GHashTable) addresses = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) others = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) leaders = g_hash_table_new(NULL, NULL);
    Uses uses = {addresses, others, leaders};
    for (guint i = 0; i < parts->len; i++) {
        const GPtrArray *statements = ((Part *)parts->pdata[i])->statements;
        for (guint k = 0; k < statements->len; k++)
            note_uses(converter, &uses, statements->pdata[k]);
    }
    GHashTableIter iter;
    void *symbol, *leader;
    for (g_hash_table_iter_init(&iter, addresses); g_hash_table_iter_next(&iter, &symbol, NULL);)
        try_to_move(converter, &uses, build, symbol);
    for (gboolean has_grown = TRUE; has_grown;) {
        has_grown = FALSE;
        for (g_hash_table_iter_init(&iter, leaders);
             g_hash_table_iter_next(&iter, &symbol, &leader);) {
            if (g_hash_table_contains(converter->moved, symbol))
                has_grown |= try_to_move(converter, &uses, build, leader);
            else if (g_hash_table_contains(converter->moved, leader))
                has_grown |= try_to_move(converter, &uses, build, symbol);
        }
    }
}

/* A $ macro may branch back to a line above it, which must get its label when it is written. */
static void name_macro_targets(GwConverter *converter, const GwStatement *statement)
{
    const GByteArray *bytes = statement->bytes;
    gboolean names_its_targets = is_directive(statement, "$CASE");
    for (guint i = 0; i < statement->words->len; i++)
        names_its_targets |=
            g_ascii_strcasecmp(g_array_index(statement->words, GwWord, i).text, "GOTO") == 0;
    if (!statement->keyword || statement->keyword->gpl ||
        statement->keyword->kind != GW_TOKEN_MACRO || names_its_targets)
        return;
    GwGplDecoded decoded;
    for (guint offset = 0; offset < bytes->len; offset += decoded.length) {
        if (gw_gpl_decode(bytes->data + offset, bytes->len - offset, statement->address + offset,
                          NULL, &decoded) &&
            decoded.has_target)
            gw_converter_name_address(converter, decoded.target);
    }
}

static void write_unread_lines(GwConverter *converter, const Part *part)
{
    GwCodeLine line;
    for (int n = part->unread_line; gw_code_file_get_line(part->file, n, &line) && *line.text;
         n++) {
        gboolean needs_mark = line.length > 0 && *line.text != '*';
        g_string_append_printf(converter->text, "%s%.*s\n", needs_mark ? "*" : "", (int)line.length,
                               line.text);
        g_array_append_val(converter->origins, n);
    }
}

static void write_part(GwConverter *converter, Part *part, gboolean is_main)
{
    converter->file = part->file;
    converter->layout = gw_fields_detect_layout(part->file);
    converter->text = g_string_new(NULL);
    converter->origins = part->origins;
    GwStatement **statements = (GwStatement **)part->statements->pdata;
    guint last = 0;
    for (guint i = 0; i < part->statements->len; i++) {
        name_macro_targets(converter, statements[i]);
        last = statements[i]->keyword || statements[i]->label ? i : last;
    }
    for (guint i = 0; i < part->statements->len; i++) {
        const GwKeyword *keyword = statements[i]->keyword;
        converter->statement = statements[i];
        converter->here = statements[i]->address;
        converter->line = statements[i]->first_line;
        if (keyword && keyword->kind == GW_TOKEN_DIRECTIVE)
            gw_converter_write_directive(converter, i == last && (is_main || converter->is_to_ti));
        else if (keyword)
            gw_converter_write_instructions(converter);
        gw_converter_finish_statement(converter);
    }
    gw_converter_finish_run(converter);
    write_unread_lines(converter, part);
    part->text = g_string_free(converter->text, FALSE);
}

static GwUnitSettings *find_unit_settings(GwBuild *build, GwAssembly *unit, GwSettings *settings)
{
    guint index = 0;
    g_ptr_array_find(gw_build_get_assemblies(build), unit, &index);
    return settings->units->pdata[index];
}

static GwBuild *build_parts(GwProject *project, const GPtrArray *parts, const GwSettings *settings)
{
    g_autoptr(GwSnapshot) snapshot = gw_project_take_snapshot(project);
    for (guint i = 0; i < parts->len; i++) {
        const Part *part = parts->pdata[i];
        g_autoptr(GBytes) text = g_bytes_new_take(g_strdup(part->text), strlen(part->text));
        gw_snapshot_add_text(snapshot, gw_code_file_get_path(part->file), text);
    }
    gw_settings_free(snapshot->settings);
    snapshot->settings = gw_settings_copy(settings);
    return gw_build_new(snapshot, NULL, NULL);
}

static char *describe_place(GwProject *project, const char *path, guint line)
{
    GwDocument *document = gw_project_find_document(project, path);
    return g_strdup_printf(_("%s, line %u"), document ? gw_document_get_name(document) : path,
                           line);
}

static gboolean fail_with_diagnostic(GwProject *project, const GPtrArray *parts,
                                     const GPtrArray *diagnostics, GError **error)
{
    const GwDiagnostic *diagnostic = gw_diagnostics_find_error(diagnostics);
    guint line = diagnostic->line;
    for (guint i = 0; i < parts->len; i++) {
        const Part *part = parts->pdata[i];
        if (g_str_equal(gw_code_file_get_path(part->file), diagnostic->file) &&
            diagnostic->line > 0 && diagnostic->line <= part->origins->len)
            line = g_array_index(part->origins, int, diagnostic->line - 1) + 1;
    }
    g_autofree char *place = describe_place(project, diagnostic->file, line);
    return gw_fail(error, GW_ERROR_UNSUPPORTED, _("%s would have an error: %s"), place,
                   diagnostic->text);
}

static gboolean compare_builds(GwProject *project, const GPtrArray *parts, GwBuild *after,
                               GError **error)
{
    GwBuild *before = gw_project_get_build(project);
    const GPtrArray *old_units = gw_build_get_assemblies(before);
    for (guint i = 0; i < old_units->len; i++) {
        GwAssembly *unit = old_units->pdata[i];
        GwAssembly *new_unit = gw_build_get_assemblies(after)->pdata[i];
        if (!gw_assembly_succeeded(unit))
            continue;
        if (!gw_assembly_succeeded(new_unit))
            return fail_with_diagnostic(project, parts, gw_assembly_get_diagnostics(new_unit),
                                        error);
        guint16 address;
        if (gw_units_have_same_bytes(unit, new_unit, &address))
            continue;
        const GwDebugEntry *entry =
            gw_debug_map_find_address(gw_assembly_get_debug_map(unit),
                                      gw_assembly_get_syntax(unit).language, GW_BANK_ALL, address);
        g_autofree char *place = describe_place(
            project, entry ? entry->file : gw_assembly_get_files(unit)[0], entry ? entry->line : 1);
        return gw_fail(error, GW_ERROR_UNSUPPORTED,
                       _("%s would assemble to other bytes, at >%04X."), place, address);
    }
    const GwProgram *a = gw_build_get_program(before), *b = gw_build_get_program(after);
    if (!a)
        return TRUE;
    if (!b)
        return fail_with_diagnostic(project, parts, gw_build_get_diagnostics(after), error);
    if (a->has_entry != b->has_entry || a->entry != b->entry ||
        memcmp(a->cartridge->grom, b->cartridge->grom, sizeof a->cartridge->grom) != 0)
        return gw_fail(
            error, GW_ERROR_UNSUPPORTED,
            _("The program would start elsewhere, as END names no entry in the ti dialect. "
              "Put the entry in the cartridge’s menu first."));
    return TRUE;
}

static void free_converted_file(void *data)
{
    GwConvertedFile *file = data;
    g_free(file->path);
    g_free(file->text);
    g_free(file);
}

/* A unit whose dialect is told from its text stays so if that still works, as Undo then needs no
 * change to the settings. */
static GwConversion *verify(const GwConverter *converter, GwProject *project,
                            const GPtrArray *parts, GError **error)
{
    g_autoptr(GwSettings) settings = gw_settings_copy(gw_project_get_settings(project));
    GwUnitSettings *unit =
        find_unit_settings(gw_project_get_build(project), converter->unit, settings);
    g_autoptr(GwBuild) guessed = unit->dialect ? NULL : build_parts(project, parts, settings);
    gboolean is_guessed = guessed && compare_builds(project, parts, guessed, NULL);
    if (!is_guessed) {
        g_free(unit->dialect);
        unit->dialect = g_strdup(gw_dialect_name(converter->to.dialect));
        g_autoptr(GwBuild) build = build_parts(project, parts, settings);
        if (!compare_builds(project, parts, build, error))
            return NULL;
    }
    GwConversion *conversion = g_new(GwConversion, 1);
    *conversion =
        (GwConversion){converter->to.dialect, g_ptr_array_new_with_free_func(free_converted_file),
                       is_guessed ? NULL : g_steal_pointer(&settings)};
    for (guint i = 0; i < parts->len; i++) {
        const Part *part = parts->pdata[i];
        GwConvertedFile file = {g_strdup(gw_code_file_get_path(part->file)), g_strdup(part->text)};
        g_ptr_array_add(conversion->files, g_memdup2(&file, sizeof file));
    }
    return conversion;
}

static gboolean check_project(GwProject *project, GwAssembly *unit, GError **error)
{
    if (!unit || gw_assembly_get_syntax(unit).language != GW_LANGUAGE_GPL)
        return gw_fail(error, GW_ERROR_UNSUPPORTED,
                       _("Only GPL that is part of the build can be converted."));
    const GwDiagnostic *diagnostic = gw_diagnostics_find_error(gw_assembly_get_diagnostics(unit));
    if (!diagnostic)
        return TRUE;
    g_autofree char *place = describe_place(project, diagnostic->file, diagnostic->line);
    return gw_fail(
        error, GW_ERROR_INVALID,
        _("The bytes can only be compared once the source assembles. %s has an error: %s"), place,
        diagnostic->text);
}

GwConversion *gw_conversion_new(GwCodeFile *file, GError **error)
{
    GwProject *project = gw_code_file_get_project(file);
    GwAssembly *unit = gw_units_find(project, gw_code_file_get_path(file));
    if (!check_project(project, unit, error))
        return NULL;
    g_autoptr(GwConverter) converter = make_converter(unit);
    g_autoptr(GPtrArray) parts = read_parts(converter, project, error);
    if (!parts)
        return NULL;
    choose_moved_symbols(converter, gw_project_get_build(project), parts);
    for (guint i = 0; i < parts->len; i++)
        write_part(converter, parts->pdata[i], i == 0);
    return verify(converter, project, parts, error);
}

void gw_conversion_free(GwConversion *conversion)
{
    if (!conversion)
        return;
    g_ptr_array_unref(conversion->files);
    g_clear_pointer(&conversion->settings, gw_settings_free);
    g_free(conversion);
}
