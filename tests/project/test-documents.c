#include "base/error.h"
#include "project/fixture.h"

#include <glib/gstdio.h>

static void test_build_sees_unsaved_edits_and_keeps_the_last_good_one(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwProject) project = make_project(folder);
    GwDocument *main = gw_project_find_document(project, "main.gpl");
    type_at_start(main, "LIVES  EQU  3\n");
    GwBuild *good = gw_project_build(project);
    g_assert_cmpint(gw_build_find_symbol(good, "LIVES")->value, ==, 3);

    type_at_start(main, "       NONSENSE\n");
    g_assert_false(gw_project_is_build_current(project));
    g_assert_false(gw_build_succeeded(gw_project_build(project)));
    g_assert_true(gw_project_get_good_build(project) == good);
}

static void keep_build(GObject *project, GAsyncResult *result, void *build)
{
    *(GwBuild **)build = gw_project_build_finish(GW_PROJECT(project), result, NULL);
}

static void test_a_build_under_way_does_not_answer_for_a_later_edit(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwProject) project = make_project(folder);
    gw_project_build_continuously(project);
    type_at_start(gw_project_find_document(project, "main.gpl"), "LATE   EQU  7\n");
    GwBuild *build = NULL;
    gw_project_build_async(project, NULL, keep_build, &build);
    while (!build)
        g_main_context_iteration(NULL, TRUE);
    g_assert_cmpint(gw_build_find_symbol(build, "LATE")->value, ==, 7);
}

static void test_saving_keeps_encoding_and_line_ends(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "old.gpl", "* caf\xE9\r\n\x1A");
    g_autoptr(GwProject) project = make_project(folder);
    GwDocument *old = gw_project_find_document(project, "old.gpl");
    type_at_start(old, "* ü\n");
    g_assert_true(gw_document_is_modified(old));
    g_assert_true(gw_document_save(old, NULL));
    g_assert_false(gw_document_is_modified(old));
    g_autofree char *saved = gw_test_read(folder, "old.gpl");
    g_assert_cmpstr(saved, ==, "* \xFC\r\n* caf\xE9\r\n\x1A");
}

static void test_a_failed_save_keeps_the_edits(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwProject) project = make_project(folder);
    g_autoptr(GError) error = NULL;
    GwDocument *main = gw_project_find_document(project, "main.gpl");
    type_at_start(main, "* new\n");
    g_unlink(gw_document_get_path(main));
    g_mkdir(gw_document_get_path(main), 0755);

    g_assert_false(gw_document_save(main, &error));
    gw_assert_contains(error->message, "main.gpl");
    g_assert_true(gw_document_is_modified(main));
    g_assert_cmpstr(text_of(main), ==, "* new\n" MAIN_TEXT);
}

static void test_outside_changes_reload_or_conflict(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwProject) project = make_project(folder);
    GwDocument *main = gw_project_find_document(project, "main.gpl");
    gw_test_write(folder, "main.gpl", "* theirs\n");
    g_assert_true(gw_project_rescan(project, NULL));
    g_assert_cmpstr(text_of(main), ==, "* theirs\n");
    g_assert_false(gw_document_is_modified(main));

    type_at_start(main, "* mine\n");
    gw_test_write(folder, "main.gpl", "* theirs\n");
    gw_project_rescan(project, NULL);
    g_assert_false(gw_document_is_in_conflict(main));

    gw_test_write(folder, "main.gpl", "* theirs again\n");
    gw_project_rescan(project, NULL);
    g_assert_true(gw_document_is_in_conflict(main));
    g_assert_cmpstr(text_of(main), ==, "* mine\n* theirs\n");
}

static void test_an_open_document_outlives_its_file(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "other.gpl", "");
    g_autoptr(GwProject) project = make_project(folder);
    GwDocument *main = gw_project_find_document(project, "main.gpl");
    gw_document_set_held(main, TRUE);
    g_unlink(gw_document_get_path(main));
    g_unlink(gw_document_get_path(gw_project_find_document(project, "other.gpl")));
    gw_project_rescan(project, NULL);
    g_assert_null(gw_project_find_document(project, "other.gpl"));
    g_assert_true(gw_document_is_modified(main));
    g_assert_cmpstr(text_of(main), ==, MAIN_TEXT);
}

static void vanish_and_return(const char *folder, GwDocument *main, const char *text)
{
    g_unlink(gw_document_get_path(main));
    gw_document_check_file(main);
    g_assert_true(gw_document_is_modified(main));
    gw_test_write(folder, "main.gpl", text);
    gw_document_check_file(main);
}

static void test_a_file_that_comes_back_conflicts_only_with_edits(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwProject) project = make_project(folder);
    GwDocument *main = gw_project_find_document(project, "main.gpl");
    vanish_and_return(folder, main, MAIN_TEXT);
    g_assert_false(gw_document_is_modified(main));
    vanish_and_return(folder, main, "* first\n");
    g_assert_cmpstr(text_of(main), ==, "* first\n");

    type_at_start(main, "*");
    vanish_and_return(folder, main, "* first\n");
    g_assert_true(gw_document_is_modified(main));
    g_assert_false(gw_document_is_in_conflict(main));
    vanish_and_return(folder, main, "* second\n");
    g_assert_true(gw_document_is_in_conflict(main));
    vanish_and_return(folder, main, "* second\n");
    g_assert_true(gw_document_is_in_conflict(main));
    g_assert_cmpstr(text_of(main), ==, "** first\n");
}

static char *random_text(void)
{
    static const char *const pieces[] = {"a", "é", "è", "\n", "\n", "bb"};
    GString *text = g_string_new(NULL);
    for (int count = g_test_rand_int_range(0, 8); count > 0; count--)
        g_string_append(text, pieces[g_test_rand_int_range(0, G_N_ELEMENTS(pieces))]);
    return g_string_free(text, FALSE);
}

static void check_edit(GwSource *source G_GNUC_UNUSED, const GwSourceEdit *edit)
{
    g_assert_true(g_utf8_validate(edit->text, -1, NULL));
}

static void test_set_text_reaches_any_text_by_whole_characters(void)
{
    g_autoptr(GwSource) source = gw_source_new();
    g_signal_connect(source, "edited", G_CALLBACK(check_edit), NULL);
    for (int round = 0; round < 5000; round++) {
        g_autofree char *text = random_text();
        gw_document_set_text(GW_DOCUMENT(source), text, NULL);
        g_assert_cmpstr(gw_source_get_text(source), ==, text);
    }
}

static void test_a_newer_project_is_refused_untouched(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GError) error = NULL;
    gw_test_write(folder, "future.gromwell", "[Project]\nFormat=2\n");
    g_assert_null(gw_project_open(folder, &error));
    g_assert_error(error, GW_ERROR, GW_ERROR_NEWER_VERSION);
    gw_assert_contains(error->message, "future.gromwell has format version 2");
    g_autofree char *text = gw_test_read(folder, "future.gromwell");
    g_assert_cmpstr(text, ==, "[Project]\nFormat=2\n");
}

static void test_the_version_1_sample_opens_whole(void)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "project/samples/version-1", NULL);
    g_autoptr(GwProject) project = open_project(path);
    const GwSettings *settings = gw_project_get_settings(project);
    g_assert_cmpstr(settings->name, ==, "Café & Co");
    g_assert_cmpstr(gw_settings_find_unit(settings, "main.gpl")->dialect, ==, "xdt");
    g_assert_cmpstr(settings->warnings[0], ==, "no-unused-label");
    GwBuild *build = gw_project_build(project);
    g_assert_true(gw_build_succeeded(build));
    g_assert_cmpint(gw_build_find_symbol(build, "TOTAL")->value, ==, 12);
    g_autofree char *tabs =
        g_key_file_get_value(gw_project_get_state(project), "Tabs", "Files", NULL);
    g_assert_cmpstr(tabs, ==, "main.gpl;");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/documents/unsaved",
                    test_build_sees_unsaved_edits_and_keeps_the_last_good_one);
    g_test_add_func("/documents/async", test_a_build_under_way_does_not_answer_for_a_later_edit);
    g_test_add_func("/documents/encoding", test_saving_keeps_encoding_and_line_ends);
    g_test_add_func("/documents/failed-save", test_a_failed_save_keeps_the_edits);
    g_test_add_func("/documents/outside", test_outside_changes_reload_or_conflict);
    g_test_add_func("/documents/deleted", test_an_open_document_outlives_its_file);
    g_test_add_func("/documents/returned", test_a_file_that_comes_back_conflicts_only_with_edits);
    g_test_add_func("/documents/set-text", test_set_text_reaches_any_text_by_whole_characters);
    g_test_add_func("/documents/newer", test_a_newer_project_is_refused_untouched);
    g_test_add_func("/documents/version-1", test_the_version_1_sample_opens_whole);
    return g_test_run();
}
