#include "assemble.h"

static char *repeat(const char *before, const char *part, guint times, const char *after)
{
    GString *text = g_string_new(before);
    for (guint i = 0; i < times; i++)
        g_string_append(text, part);
    return g_string_free(g_string_append(text, after), FALSE);
}

static char *diagnose_as(GwLanguage language, GwDialect dialect, const char *source)
{
    GwAsmOptions options = gw_test_options(language, dialect);
    g_autoptr(GwAssembly) assembly = gw_assemble_text("main", source, -1, &options);
    return gw_test_describe_diagnostics(assembly);
}

static char *diagnose(const char *source)
{
    return diagnose_as(GW_LANGUAGE_9900, GW_DIALECT_XDT, source);
}

static void test_endless_macro(void)
{
    gw_assert_text(
        diagnose(" .defm m\n NOP\n .m\n .m\n .endm\n .m\n"),
        "3:2-4: error: COPY and macros are nested more than 200 deep; does one use itself "
        "without end? (called in line 6)\n");
}

static void test_expansion(void)
{
    gw_assert_text(diagnose(" .rept 60000\n .rept 60000\n EVEN\n .endr\n .endr\n"),
                   "3:2-6: error: Macros, repetitions and COPY make more than 2000000 lines\n");
}

static void test_growing_argument(void)
{
    gw_assert_text(
        diagnose(" .defm m\n .m #1#1\n .endm\n .m A\n"),
        "2:2-4: error: With its arguments this line is longer than 65535 bytes (called in "
        "line 4)\n");
}

static void test_output(void)
{
    gw_assert_text(diagnose(" .rept 1000\n AORG 0\n BSS >FF00\n .endr\n"),
                   "3:2-5: error: The source makes more than 32 MiB of code\n");
}

static void test_line_length(void)
{
    g_autofree char *source = repeat(" DATA 0", ",0", GW_ASM_MAX_LINE_LENGTH / 2, "\n");
    gw_assert_text(diagnose(source), "1:1-1: error: This line is longer than 65535 bytes\n");
}

static void test_nesting(void)
{
    g_autofree char *parentheses = repeat(" DATA ", "(", 300, "");
    gw_assert_text(diagnose(parentheses),
                   "1:7-307: error: This expression is nested more than 200 deep\n");
    g_autofree char *groups = repeat(" FMT ", "(", 300, "");
    gw_assert_text(diagnose_as(GW_LANGUAGE_GPL, GW_DIALECT_TI, groups),
                   "1:6-306: error: This expression is nested more than 200 deep\n");
}

static void test_arguments(void)
{
    g_autofree char *most = repeat(" .defm m\n .endm\n .m 1", ",1", GW_ASM_MAX_ARGUMENTS - 1, "");
    gw_assert_text(diagnose(most), "");
    g_autofree char *more = g_strconcat(most, ",1", NULL);
    gw_assert_text(diagnose(more), "3:2-4: error: A macro takes at most 64 arguments\n");
}

static void test_parts(void)
{
    gw_assert_text(diagnose(" .rept 4097\n PART 0\n .endr\n"),
                   "2:2-6: error: A source has at most 4096 parts\n");
}

static void test_error_count(void)
{
    g_autofree char *source = repeat("", " DATA X\n", 2 * GW_ASM_MAX_DIAGNOSTICS, "");
    g_autofree char *text = diagnose(source);
    g_assert_true(g_str_has_suffix(text,
                                   "1000:7-8: error: “X” is not defined\n"
                                   "1001:7-8: error: Too many errors; the rest are left out\n"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/asm/limits/endless-macro", test_endless_macro);
    g_test_add_func("/asm/limits/expansion", test_expansion);
    g_test_add_func("/asm/limits/growing-argument", test_growing_argument);
    g_test_add_func("/asm/limits/output", test_output);
    g_test_add_func("/asm/limits/line-length", test_line_length);
    g_test_add_func("/asm/limits/nesting", test_nesting);
    g_test_add_func("/asm/limits/arguments", test_arguments);
    g_test_add_func("/asm/limits/parts", test_parts);
    g_test_add_func("/asm/limits/error-count", test_error_count);
    return g_test_run();
}
