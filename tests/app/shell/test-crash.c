/* Kills the real program in the middle of an edit. Its path is the argument. */
#include "project/fixture.h"
#include "support/driver.h"

static gboolean has_copy_with(GwProject *project, const char *text)
{
    g_autofree char *private = gw_project_get_private_folder(project);
    g_autofree char *folder = g_build_filename(private, "unsaved-1", NULL);
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    for (const char *name; dir && (name = g_dir_read_name(dir));) {
        g_autofree char *copy = name[0] == '.' ? NULL : gw_test_read(folder, name);
        if (copy && strstr(copy, text))
            return TRUE;
    }
    return FALSE;
}

static void test_edits_come_back_after_kill(const void *program)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwProject) project = make_project(folder);
    g_setenv("G_DEBUG", "fatal-criticals", TRUE);
    g_autoptr(GSubprocess) ide = g_subprocess_new(0, NULL, program, folder, NULL);
    int status;
    g_spawn_command_line_sync("xdotool search --sync --onlyvisible --name '^P .*Gromwell$' "
                              "windowfocus --sync",
                              &(char *){NULL}, NULL, &status, NULL);
    g_assert_cmpint(status, ==, 0);
    gw_driver_type("* half a thought ");
    gw_driver_wait_for(has_copy_with(project, "* half a thought "));
    g_subprocess_force_exit(ide);
    g_subprocess_wait(ide, NULL, NULL);

    g_autoptr(GwDrivenWindow) window = gw_driver_open(folder);
    GwDocument *main = gw_workbench_get_document(window, gw_workbench_get_editor(window));
    g_assert_cmpstr(text_of(main), ==, "* half a thought " MAIN_TEXT);
    g_assert_true(gw_document_is_modified(main));
    gw_driver_screenshot("recovered");
}

int main(int argc, char **argv)
{
    gw_driver_init(&argc, &argv);
    g_test_add_data_func("/crash/recovery", argv[1], test_edits_come_back_after_kill);
    return g_test_run();
}
