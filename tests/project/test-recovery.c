#include "project/fixture.h"
#include "project/recovery.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static unsigned count_copies(GwProject *project)
{
    g_autofree char *private = gw_project_get_private_folder(project);
    g_autofree char *folder = g_build_filename(private, "unsaved-1", NULL);
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    unsigned count = 0;
    for (const char *name; dir && (name = g_dir_read_name(dir));)
        count += name[0] != '.';
    return count;
}

static void edit_and_crash(const char *folder)
{
    pid_t child = fork();
    if (child == 0) {
        GwProject *project = open_project(folder);
        gw_recovery_new(project);
        type_at_start(gw_project_find_document(project, "main.gpl"), "* unsaved\n");
        gw_document_set_text(gw_project_find_document(project, "tune.sound"),
                             "gromwell sound 1\ntempo 99\n", NULL);
        while (count_copies(project) < 2)
            g_main_context_iteration(NULL, TRUE);
        raise(SIGKILL);
    }
    waitpid(child, NULL, 0);
}

static void make_crashed_project(const char *folder)
{
    gw_test_write(folder, "tune.sound", "gromwell sound 1\n");
    g_object_unref(make_project(folder));
    edit_and_crash(folder);
}

static void test_sources_and_assets_come_back(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    make_crashed_project(folder);
    g_autoptr(GwProject) project = open_project(folder);
    g_autoptr(GwRecovery) recovery = gw_recovery_new(project);
    GwDocument *main = gw_project_find_document(project, "main.gpl");
    GwAsset *tune = gw_document_get_asset(gw_project_find_document(project, "tune.sound"));
    g_assert_cmpuint(gw_recovery_count_restored(recovery), ==, 2);
    g_assert_cmpstr(text_of(main), ==, "* unsaved\n" MAIN_TEXT);
    g_assert_false(gw_document_is_in_conflict(main));
    gw_assert_contains(gw_asset_get_committed_text(tune), "tempo 99");

    g_autoptr(GwProject) second = open_project(folder);
    g_autoptr(GwRecovery) second_recovery = gw_recovery_new(second);
    g_assert_cmpuint(gw_recovery_count_restored(second_recovery), ==, 0);

    gw_document_save(main, NULL);
    gw_asset_undo(tune);
    g_assert_cmpuint(count_copies(project), ==, 0);
}

static void test_a_file_changed_since_the_crash_is_a_conflict(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    make_crashed_project(folder);
    gw_test_write(folder, "main.gpl", "* newer\n");
    g_autoptr(GwProject) project = open_project(folder);
    g_autoptr(GwRecovery) recovery = gw_recovery_new(project);
    g_assert_cmpuint(gw_recovery_count_restored(recovery), ==, 2);
    g_assert_true(gw_document_is_in_conflict(gw_project_find_document(project, "main.gpl")));
}

int main(int argc, char **argv)
{
    g_autoptr(GwTestFolder) state = gw_test_folder_new();
    g_setenv("XDG_STATE_HOME", state, TRUE);
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/recovery/come-back", test_sources_and_assets_come_back);
    g_test_add_func("/recovery/conflict", test_a_file_changed_since_the_crash_is_a_conflict);
    return g_test_run();
}
