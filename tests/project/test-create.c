#include "project/create.h"
#include "project/fixture.h"

static void test_every_template_builds_without_a_warning(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    for (const GwTemplate *template = gw_templates_list(); template->id; template ++) {
        g_autoptr(GwTestRun) made =
            gw_test_cli(folder, NULL, "new", template->id, "--template", template->id, NULL);
        g_assert_cmpstr(made->err, ==, "");
        g_autoptr(GwTestRun) built = gw_test_cli(folder, NULL, "build", template->id, NULL);
        g_assert_cmpstr(built->err, ==, "");
        gw_assert_contains(built->out, " bytes");
    }
}

static void test_new_refuses_a_used_folder_and_unknown_templates(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "used/main.gpl", "mine");
    g_autoptr(GwTestRun) used = gw_test_cli(folder, NULL, "new", "used", NULL);
    g_assert_cmpint(used->status, ==, 1);
    gw_assert_contains(used->err, "The folder used is not empty");
    g_autofree char *text = gw_test_read(folder, "used/main.gpl");
    g_assert_cmpstr(text, ==, "mine");

    g_autoptr(GwTestRun) unknown = gw_test_cli(folder, NULL, "new", "x", "--template", "y", NULL);
    g_assert_cmpint(unknown->status, ==, 2);
    gw_assert_contains(unknown->err, "gpl-game");
}

static void test_build_names_the_place_of_an_error(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_object_unref(make_project(folder));
    gw_test_write(folder, "main.gpl", "START  B    NOWHERE\n");
    g_autoptr(GwTestRun) run = gw_test_cli(folder, NULL, "build", NULL);
    g_assert_cmpint(run->status, ==, 1);
    g_assert_true(g_str_has_prefix(run->err, "main.gpl:1:13: error: "));
}

static void test_a_folder_of_sources_finds_its_program(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "src/game.a99", "       COPY \"Util.a99\"\nSTART  BL   @UTIL\n");
    gw_test_write(folder, "lib/util.a99", "* The longest file, but only a part.\nUTIL   RT\n");
    gw_test_write(
        folder, "old.a99",
        "* Longer, and broken.\n       COPY \"gone.a99\"\n       LI R0,1\n       B @GONE\n");
    g_autofree char *path = gw_project_create_around_sources(folder, NULL);
    g_autoptr(GwProject) project = open_project(path);
    g_assert_nonnull(gw_settings_find_unit(gw_project_get_settings(project), "src/game.a99"));
    g_assert_true(gw_build_succeeded(gw_project_build(project)));
    g_assert_null(gw_project_create_around_sources(folder, NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/create/templates", test_every_template_builds_without_a_warning);
    g_test_add_func("/create/refusals", test_new_refuses_a_used_folder_and_unknown_templates);
    g_test_add_func("/create/build-error", test_build_names_the_place_of_an_error);
    g_test_add_func("/create/folder", test_a_folder_of_sources_finds_its_program);
    return g_test_run();
}
