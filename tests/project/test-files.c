#include "assets/kinds.h"
#include "base/error.h"
#include "project/fixture.h"

static void test_rename_follows_in_the_settings(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwProject) project = make_project(folder);
    GwDocument *main = gw_project_find_document(project, "main.gpl");
    g_assert_true(gw_project_rename(project, main, "code/game.gpl", NULL));
    g_autofree char *settings = gw_test_read(folder, "p.gromwell");
    gw_assert_contains(settings, "Sources=code/game.gpl;");
    gw_assert_contains(settings, "# Mine");
    g_assert_true(gw_build_succeeded(gw_project_build(project)));
}

static void test_nothing_is_overwritten_or_put_outside(void)
{
    static const char *const refused[] = {"main.gpl",    "../out.gpl", "/out.gpl",
                                          ".hidden.gpl", "x.gromwell", ""};
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwProject) project = make_project(folder);
    GwDocument *other = gw_project_add_source(project, "other.gpl", "", FALSE, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_assert_null(gw_project_add_empty_file(project, refused[i], NULL));
        g_assert_false(gw_project_rename(project, other, refused[i], NULL));
    }
    g_autofree char *text = gw_test_read(folder, "main.gpl");
    g_assert_cmpstr(text, ==, MAIN_TEXT);
}

static void test_remove_drops_the_unit(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwProject) project = make_project(folder);
    GwDocument *added = gw_project_add_source(project, "more.gpl", "       RTN\n", TRUE, NULL);
    g_assert_cmpuint(gw_project_get_settings(project)->units->len, ==, 2);
    g_assert_true(gw_project_remove(project, added, TRUE, NULL));
    g_autoptr(GwProject) again = open_project(folder);
    g_assert_cmpuint(gw_project_get_settings(again)->units->len, ==, 1);
    g_assert_cmpuint(gw_project_get_documents(again)->len, ==, 1);
}

static void test_labels_stay_unique(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwProject) project = make_project(folder);
    g_autoptr(GError) error = NULL;
    g_assert_nonnull(gw_project_add_empty_file(project, "big ship.sound", NULL));
    g_assert_null(gw_project_add_empty_file(project, "BIG-SHIP.sprites", &error));
    g_assert_cmpstr(error->message, ==, "Another asset has the label BIG_SHIP");

    g_autoptr(GwAsset) asset =
        gw_asset_new(G_TYPE_FROM_CLASS(gw_asset_kind_for_path(".sound")), "big_ship");
    GwDocument *document = gw_project_add_asset(project, asset, NULL);
    g_assert_cmpstr(gw_document_get_name(document), ==, "big_ship2.sound");
    g_assert_nonnull(gw_build_find_symbol(gw_project_build(project), "BIG_SHIP2_SIZE"));
}

static void test_a_damaged_asset_is_a_problem_with_its_place(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "tune.sound", "gromwell sound 1\n\nrubbish\n");
    g_autoptr(GwProject) project = make_project(folder);
    const GwDiagnostic *problem = gw_build_get_diagnostics(gw_project_build(project))->pdata[0];
    g_assert_true(g_str_has_suffix(problem->file, "/tune.sound"));
    g_assert_cmpuint(problem->line, ==, 3);

    gw_test_write(folder, "tune.sound", "gromwell sound 1\n");
    gw_project_rescan(project, NULL);
    g_assert_true(gw_build_succeeded(gw_project_build(project)));
}

static void test_a_lone_source_becomes_a_project(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autofree char *path = g_build_filename(folder, "PROG", NULL);
    gw_test_write(folder, "PROG", MAIN_TEXT);
    g_autoptr(GwProject) project = open_project(path);
    g_assert_true(gw_project_is_lone_file(project));
    g_assert_true(gw_project_make_file(project, NULL));
    g_autoptr(GwProject) again = open_project(folder);
    g_assert_nonnull(gw_build_find_symbol(gw_project_build(again), "START"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/files/rename", test_rename_follows_in_the_settings);
    g_test_add_func("/files/refused", test_nothing_is_overwritten_or_put_outside);
    g_test_add_func("/files/remove", test_remove_drops_the_unit);
    g_test_add_func("/files/labels", test_labels_stay_unique);
    g_test_add_func("/files/damaged-asset", test_a_damaged_asset_is_a_problem_with_its_place);
    g_test_add_func("/files/lone-source", test_a_lone_source_becomes_a_project);
    return g_test_run();
}
