#include "base/files.h"
#include "debug/sample.h"

static GwMachineState *state_of(const GwDebugger *debugger)
{
    GwMachineState *state = g_new(GwMachineState, 1);
    gw_machine_save(gw_debugger_machine(debugger), state);
    return state;
}

static char *save(GwDebugger *debugger, const char *folder)
{
    char *path = g_build_filename(folder, "a.gwstate", NULL);
    g_assert_true(gw_debugger_save_state(debugger, path, NULL));
    return path;
}

static void assert_refused(GwDebugger *debugger, const char *path, const char *message)
{
    g_autofree GwMachineState *before = state_of(debugger);
    g_autoptr(GError) error = NULL;
    GwHistoryExtent extent = gw_debugger_history_extent(debugger);
    g_assert_false(gw_debugger_load_state(debugger, path, &error));
    gw_assert_contains(error->message, message);
    g_autofree GwMachineState *after = state_of(debugger);
    g_assert_cmpmem(before, sizeof *before, after, sizeof *after);
    g_assert_cmpuint(gw_debugger_history_extent(debugger).first_frame, ==, extent.first_frame);
}

static void test_round_trip(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDebugger) first = gw_sample_mixed();
    g_autoptr(GwDebugger) second = gw_sample_mixed();
    gw_assert_session(first, "frames 30\nkey A down\nuntil gpc INNER", "");
    g_autofree char *path = save(first, folder);
    g_assert_true(gw_debugger_load_state(second, path, NULL));
    gw_assert_session(second, "where\nframes 30", "helpers.gpl:6\nhelpers.gpl:2\nmain.gpl:17\n");
    gw_assert_session(first, "frames 30", "");
    g_autofree GwMachineState *wanted = state_of(first);
    g_autofree GwMachineState *got = state_of(second);
    g_assert_cmpmem(got, sizeof *got, wanted, sizeof *wanted);
}

static void test_damage(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    gw_assert_session(debugger, "frames 5", "");
    g_autofree char *path = save(debugger, folder);
    gw_assert_session(debugger, "frames 5", "");
    g_autoptr(GBytes) good = gw_file_read(path, GW_MIB, NULL);
    int size = (int)g_bytes_get_size(good);
    for (int i = 0; i < 200; i++) {
        g_autofree uint8_t *bytes = g_memdup2(g_bytes_get_data(good, NULL), size);
        int at = g_rand_int_range(random, 0, i % 4 < 2 ? 250 : size);
        bytes[at] ^= 1 << g_rand_int_range(random, 0, 8);
        gw_test_write_bytes(folder, "a.gwstate", bytes, i % 2 ? at : size);
        assert_refused(debugger, path, "a.gwstate");
    }
    gw_test_write(folder, "a.gwstate", "");
    assert_refused(debugger, path, "is not a save state");
    gw_test_write(folder, "a.gwstate", "Gromwell save state 2\n");
    assert_refused(debugger, path, "format 2, which needs a newer Gromwell");
    assert_refused(debugger, folder, folder);
}

static void test_other_origin(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDebugger) old =
        gw_sample_source("a.gpl", "START  INC  @>8300\n       B    START\n");
    g_autoptr(GwDebugger) new =
        gw_sample_source("a.gpl", "START  DEC  @>8300\n       B    START\n");
    g_autofree char *path = save(old, folder);
    assert_refused(new, path, "another build of this one");
    assert_refused(new, g_test_get_filename(G_TEST_DIST, "debug", "state-format-1.gwstate", NULL),
                   "another build of this one");

    GwDebugTarget pal = {*gw_machine_setup(gw_debugger_machine(old))};
    pal.setup.video = GW_VIDEO_PAL;
    gw_debugger_start(new, &pal);
    assert_refused(new, path, "another video standard");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/save-state/round-trip", test_round_trip);
    g_test_add_func("/save-state/damage", test_damage);
    g_test_add_func("/save-state/other-origin", test_other_origin);
    return g_test_run();
}
