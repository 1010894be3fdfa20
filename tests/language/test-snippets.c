/* The snippets make a working program in every dialect. */
#include "fixture.h"
#include "language/snippets.h"
#include "project/build.h"

static void append(Fixture *fixture, const char *text)
{
    GwTextPosition end = {G_MAXINT, 0};
    gw_source_edit(gw_code_file_get_source(fixture->file), &(GwSourceEdit){end, end, text});
    gw_project_build(fixture->project);
}

static void test_program(const void *data)
{
    const GwSyntax *syntax = data;
    gboolean is_gpl = syntax->language == GW_LANGUAGE_GPL;
    g_autoptr(Fixture) fixture =
        fixture_new_single(is_gpl ? "a.gpl" : "a.a99", gw_dialect_name(syntax->dialect), "");
    const char *const ids[] = {"header", "keyloop", "delay", "sprite", "keyloop"};
    for (gsize i = 0; i < G_N_ELEMENTS(ids); i++) {
        g_autofree char *lines = gw_snippet_write(ids[i], fixture->file);
        append(fixture, lines);
    }
    gw_assert_contains(gw_source_get_text(gw_code_file_get_source(fixture->file)), "\nKEYLP2 ");
    g_assert_cmpuint(gw_build_get_diagnostics(gw_project_get_build(fixture->project))->len, ==, 0);
    g_assert_true(gw_document_save(GW_DOCUMENT(gw_code_file_get_source(fixture->file)), NULL));

    const char *script = "frames 90\npeek vdp 0302 2\n"
                         "key A down\nframes 55\npeek vdp 0302 2\n"
                         "frames 10\npeek vdp 0300 5\npeek vdp 0400 2\n";
    g_autoptr(GwTestRun) run = gw_test_cli(fixture->folder, script, "monitor", ".", NULL);
    g_assert_cmpstr(run->err, ==, "");
    g_assert_cmpstr(run->out, ==,
                    "vdp 0302 0000\nvdp 0302 0000\nvdp 0300 5C7C8006D0\nvdp 0400 3C7E\n");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (GwLanguage language = GW_LANGUAGE_GPL; language <= GW_LANGUAGE_9900; language++) {
        for (GwDialect dialect = GW_DIALECT_XDT; dialect < GW_N_DIALECTS; dialect++) {
            if (!gw_language_has_dialect(language, dialect))
                continue;
            g_autofree char *path = g_strdup_printf("/snippets/%s/%s", gw_language_name(language),
                                                    gw_dialect_name(dialect));
            g_test_add_data_func_full(path,
                                      g_memdup2(&(GwSyntax){language, dialect}, sizeof(GwSyntax)),
                                      test_program, g_free);
        }
    }
    return g_test_run();
}
