#include "fuzz.h"

#include "asm/lexer.h"
#include "base/error.h"

/* Only "self", "other" and "asset" exist. */
static gboolean provide(const char *path, GwProvidedFile *file, gpointer input, GError **error)
{
    static const char other[] = "OTHER  DATA 1\n";
    static const GwProvidedSymbol symbols[] = {{"ASSET", 0, TRUE}, {"ASSET_SIZE", 3, FALSE}};
    if (g_str_equal(path, "self"))
        file->bytes = g_bytes_ref(input);
    else if (g_str_equal(path, "other"))
        file->bytes = g_bytes_new_static(other, strlen(other));
    else if (g_str_equal(path, "asset"))
        *file =
            (GwProvidedFile){g_bytes_new_static("abc", 3), TRUE, symbols, G_N_ELEMENTS(symbols)};
    else
        return gw_fail(error, GW_ERROR_NOT_FOUND, "no such file");
    return TRUE;
}

static gboolean look_up(const char *name, guint16 *value, gpointer user_data G_GNUC_UNUSED)
{
    *value = 0x8300;
    return g_str_has_prefix(name, "EXT");
}

static void check_tokens(GwSyntax syntax, const uint8_t *data, size_t size)
{
    g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(GwToken));
    GwLexState state = 0;
    for (size_t start = 0, end; start < size; start = end + 1) {
        for (end = start; end < size && data[end] != '\n';)
            end++;
        /* In a block of its own, so that the sanitizer sees any read past the line. */
        g_autofree char *line = g_memdup2(data + start, MAX(end - start, 1));
        g_array_set_size(tokens, 0);
        gw_asm_tokenize_line(syntax, line, end - start, &state, tokens);
        guint covered = 0;
        for (guint i = 0; i < tokens->len; i++) {
            GwSpan span = g_array_index(tokens, GwToken, i).span;
            g_assert_cmpuint(span.start, >=, covered);
            covered = span.start + span.length;
        }
        g_assert_cmpuint(covered, <=, end - start);
    }
}

static void check_reloaded(GwObject *object, GBytes *file)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GwObject) loaded =
        gw_object_read("output", g_bytes_get_data(file, NULL), g_bytes_get_size(file), &error);
    /* Code that overwrites the use of a REF breaks its chain for any loader. */
    if (error && strstr(error->message, "chain"))
        return;
    g_assert_no_error(error);
    gsize count, loaded_count;
    gw_object_get_definitions(object, &count);
    gw_object_get_definitions(loaded, &loaded_count);
    g_assert_cmpuint(count, ==, loaded_count);
}

void gw_fuzz_object(GwObject *object)
{
    for (GwOutputFormat format = GW_OUTPUT_BINARY; format <= GW_OUTPUT_IMAGE; format++) {
        g_autoptr(GPtrArray) files = gw_object_write(object, format, "out1", NULL);
        if (files && (format == GW_OUTPUT_OBJECT || format == GW_OUTPUT_COMPRESSED))
            check_reloaded(object, ((GwOutputFile *)files->pdata[0])->bytes);
    }
    g_autoptr(GwObject) linked = gw_object_link(&object, 1, 0xA000, look_up, NULL, NULL);
    gsize count = 0;
    const GwSegment *segments = linked ? gw_object_get_segments(linked, &count) : NULL;
    for (gsize i = 0; i < count; i++)
        g_assert_cmpuint(segments[i].address + segments[i].size, <=, 0x10000);
}

static void check_map(GwAssembly *assembly)
{
    GwDebugMap *map = gw_assembly_get_debug_map(assembly);
    gsize count;
    const GwDebugEntry *entries = gw_debug_map_get_entries(map, &count);
    for (gsize i = 0; i < MIN(count, 20); i++) {
        const GwDebugEntry *entry = &entries[i];
        g_assert_nonnull(
            gw_debug_map_find_address(map, entry->language, entry->bank, entry->address));
        g_autoptr(GPtrArray) of_line = gw_debug_map_find_line(map, entry->file, entry->line);
        g_assert_true(g_ptr_array_find(of_line, entry, NULL));
    }
}

void gw_fuzz_source(const uint8_t *data, size_t size, GwLanguage language, GwDialect dialect)
{
    g_autoptr(GBytes) input = g_bytes_new_static(data, size);
    GwAsmOptions options = {
        .language = dialect == GW_DIALECT_AUTO ? GW_LANGUAGE_AUTO : language,
        .dialect = dialect,
        .cpu = size / 8 % 3,
        .relocatable = size / 32 % 2,
        .listing = TRUE,
        .provide = provide,
        .lookup = look_up,
        .lookup_xml = look_up,
        .user_data = input,
    };
    gw_warning_set_apply(&options.warnings, "all");
    g_autoptr(GwAssembly) assembly = gw_assemble("self", &options);
    const GPtrArray *diagnostics = gw_assembly_get_diagnostics(assembly);
    for (guint i = 0; i < diagnostics->len; i++) {
        const GwDiagnostic *diagnostic = diagnostics->pdata[i];
        g_autofree char *text = gw_diagnostic_format(diagnostic);
        g_assert_true(g_utf8_validate(text, -1, NULL));
        g_assert_cmpuint(diagnostic->end_column, >=, diagnostic->column);
    }
    g_free(gw_assembly_write_listing(assembly));
    check_tokens(gw_assembly_get_syntax(assembly), data, size);
    check_map(assembly);
    if (gw_assembly_succeeded(assembly))
        gw_fuzz_object(gw_assembly_get_object(assembly));
}
