#include "assemble.h"

GwAsmOptions gw_test_options(GwLanguage language, GwDialect dialect)
{
    GwAsmOptions options;
    gw_asm_options_init(&options);
    options.language = language;
    options.dialect = dialect;
    return options;
}

GwAssembly *gw_test_assemble(const char *source, const GwAsmOptions *options)
{
    GwAssembly *assembly = gw_assemble_text("main", source, -1, options);
    gw_assert_text(gw_test_describe_diagnostics(assembly), "");
    return assembly;
}

char *gw_test_hex(const void *bytes, gsize size)
{
    GString *hex = g_string_new(NULL);
    for (gsize i = 0; i < size; i++)
        g_string_append_printf(hex, "%02X", ((const guint8 *)bytes)[i]);
    return g_string_free(hex, FALSE);
}

char *gw_test_describe_segments(GwObject *object)
{
    GString *text = g_string_new(NULL);
    gsize count;
    const GwSegment *segments = gw_object_get_segments(object, &count);
    for (gsize i = 0; i < count; i++) {
        const GwSegment *segment = &segments[i];
        g_string_append_printf(text, "%04X", segment->address);
        if (segment->bank != GW_BANK_ALL)
            g_string_append_printf(text, "/%d", segment->bank);
        g_autofree char *contents = segment->bytes ? gw_test_hex(segment->bytes, segment->size)
                                                   : g_strdup_printf("+%u", segment->size);
        g_string_append_printf(text, " %s\n", contents);
    }
    return g_string_free(text, FALSE);
}

char *gw_test_describe_diagnostics(GwAssembly *assembly)
{
    GString *text = g_string_new(NULL);
    const GPtrArray *diagnostics = gw_assembly_get_diagnostics(assembly);
    for (guint i = 0; i < diagnostics->len; i++) {
        const GwDiagnostic *diagnostic = diagnostics->pdata[i];
        g_string_append_printf(
            text, "%u:%u-%u: %s: %s", diagnostic->line, diagnostic->column, diagnostic->end_column,
            diagnostic->severity == GW_SEVERITY_ERROR ? "error" : "warning", diagnostic->text);
        if (diagnostic->warning)
            g_string_append_printf(text, " [-W%s]", diagnostic->warning);
        if (diagnostic->call_file)
            g_string_append_printf(text, " (called in line %u)", diagnostic->call_line);
        if (diagnostic->fix)
            g_string_append_printf(text, " => \"%s\"", diagnostic->fix);
        g_string_append_c(text, '\n');
    }
    return g_string_free(text, FALSE);
}
