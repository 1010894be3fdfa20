/* Runs the files in cases/. A case is
 *
 *   == NAME LANGUAGE DIALECT [object] [cpu=NAME] [base=HEX] [-WNAME] [-DNAME]
 *   source lines
 *   --
 *   every diagnostic, as gw_test_describe_diagnostics() writes it
 *   -- bytes                     (this part may be left out)
 *   every segment, as gw_test_describe_segments() writes it; blanks between bytes do not count
 */
#include "assemble.h"

static void read_option(GwAsmOptions *options, const char *word, const char **defines)
{
    if (g_str_equal(word, "object"))
        options->relocatable = TRUE;
    else if (g_str_has_prefix(word, "cpu="))
        g_assert_true(gw_cpu_model_from_name(word + strlen("cpu="), &options->cpu));
    else if (g_str_has_prefix(word, "base="))
        options->gpl_base = options->cpu_base = g_ascii_strtoull(word + strlen("base="), NULL, 16);
    else if (g_str_has_prefix(word, "-D"))
        defines[0] = word + 2;
    else
        g_assert_true(g_str_has_prefix(word, "-W") &&
                      gw_warning_set_apply(&options->warnings, word + 2));
}

/* Takes out blanks, and joins a line that starts with one to the line above. */
static char *squeeze(const char *text)
{
    GString *squeezed = g_string_new(NULL);
    for (; *text; text++) {
        if (*text != ' ' && (*text != '\n' || text[1] != ' '))
            g_string_append_c(squeezed, *text);
    }
    return g_string_free(squeezed, FALSE);
}

static void test_case(gconstpointer text)
{
    g_auto(GStrv) parts = g_regex_split_simple("^--(?: bytes)?\n", text, G_REGEX_MULTILINE, 0);
    g_assert_cmpuint(g_strv_length(parts), >=, 2);
    g_auto(GStrv) heading_and_source = g_strsplit(parts[0], "\n", 2);
    g_auto(GStrv) words = g_strsplit(heading_and_source[0], " ", -1);
    const char *defines[2] = {NULL};
    GwAsmOptions options = gw_test_options(GW_LANGUAGE_AUTO, GW_DIALECT_AUTO);
    options.defines = defines;
    g_assert_true(gw_language_from_name(words[1], &options.language));
    g_assert_true(gw_dialect_from_name(words[2], &options.dialect));
    for (char **word = words + 3; *word; word++)
        read_option(&options, *word, defines);

    g_autoptr(GwAssembly) assembly = gw_assemble_text("main", heading_and_source[1], -1, &options);
    gw_assert_text(gw_test_describe_diagnostics(assembly), parts[1]);
    g_assert_cmpint(gw_assembly_succeeded(assembly), ==, !strstr(parts[1], ": error: "));
    if (parts[2]) {
        g_autofree char *segments = gw_test_describe_segments(gw_assembly_get_object(assembly));
        g_autofree char *wanted = squeeze(parts[2]);
        gw_assert_text(squeeze(segments), wanted);
    }
}

static char *read_cases(const char *name)
{
    g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "asm", "cases", NULL);
    return gw_test_read(folder, name);
}

static void add_cases(const char *name)
{
    g_autofree char *text = read_cases(name);
    g_auto(GStrv) cases = g_regex_split_simple("(?:(?<=\n)\n)?^== ", text, G_REGEX_MULTILINE, 0);
    g_assert_cmpuint(g_strv_length(cases), >, 1);
    for (char **one = cases + 1; *one; one++) {
        g_autofree char *path =
            g_strdup_printf("/asm/%s/%.*s", name, (int)strcspn(*one, " "), *one);
        g_test_add_data_func_full(path, g_strdup(*one), test_case, g_free);
    }
}

static void test_every_warning_is_covered(void)
{
    g_autofree char *cases = read_cases("warnings.txt"), *files = read_cases("../test-files.c");
    g_autofree char *builds = read_cases("../../build/test-problems.c");
    g_autofree char *tests = g_strconcat(cases, files, builds, NULL);
    g_autofree char *help = read_cases("../../../help/C/asm-warnings.page");
    gsize count;
    const GwWarningInfo *warnings = gw_warnings(&count);
    for (gsize i = 0; i < count; i++) {
        g_autofree char *in_test = g_strdup_printf("[-W%s]", warnings[i].name);
        g_autofree char *in_help = g_strdup_printf("<section id=\"%s\">", warnings[i].name);
        gw_assert_contains(tests, in_test);
        gw_assert_contains(help, in_help);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_cases("ti.txt");
    add_cases("xdt.txt");
    add_cases("tms9900.txt");
    add_cases("auto.txt");
    add_cases("errors.txt");
    add_cases("warnings.txt");
    g_test_add_func("/asm/every-warning-is-covered", test_every_warning_is_covered);
    return g_test_run();
}
