#include "base/files.h"
#include "debug/sample.h"
#include "debug/state-layout.h"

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

    GwDebugTarget pal = {*gw_machine_setup(gw_debugger_machine(old))};
    pal.setup.video = GW_VIDEO_PAL;
    gw_debugger_start(new, &pal);
    assert_refused(new, path, "another video standard");
}

static const char *sample_path(const char *name)
{
    return g_test_get_filename(G_TEST_DIST, "debug", "states", name, NULL);
}

/* It was saved in PASS, with K held down and the catalog of DSK1 open. */
static void test_format_1(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_open(sample_path("program.gpl"));
    g_autoptr(GError) error = NULL;
    gw_debugger_load_state(debugger, sample_path("format-1.gwstate"), &error);
    g_assert_no_error(error);
    g_autofree GwMachineState *state = state_of(debugger);
    g_assert_cmpuint(state->services.files.files[0].state, ==, GW_SLOT_OPEN);
    g_assert_cmpuint(state->services.files.files[0].record_length, ==, 38);
    gw_assert_session(debugger,
                      "where\npeek cpu 8300 2\npeek vdp 0300 2\npeek tone0\npeek cpu A000 2",
                      "program.gpl:24\nprogram.gpl:20\ncpu 8300 0008\nvdp 0300 2A2B\ntone0 0FE\n"
                      "cpu A000 1234\n");
    gw_assert_session(debugger,
                      "frames 50\npeek cpu 8300 2\npeek vdp 0300 2\npeek vdp 0000 1\npeek tone0",
                      "cpu 8300 000F\nvdp 0300 2C2E\nvdp 0000 4B\ntone0 0FE\n");
}

static void test_other_built_in_firmware(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDebugger) earlier = gw_sample_mixed();
    g_autoptr(GwDebugger) present = gw_sample_mixed();
    gw_assert_session(earlier, "poke grom 17FF 12\npoke cpu 1FFF 34", "");
    g_autofree char *path = save(earlier, folder);
    g_assert_true(gw_debugger_load_state(present, path, NULL));
    gw_assert_session(present, "peek grom 17FF 1\npeek cpu 1FFF 1", "grom 17FF 12\ncpu 1FFF 34\n");
}

/* A member that is left out, or carried twice, shows in the count of bytes that come through. */
static void test_every_member_is_stored(void)
{
    const size_t gaps = 13;
    g_autofree uint8_t *stored = g_malloc(GW_STORED_STATE_SIZE);
    g_autofree GwMachineState *state = g_new(GwMachineState, 1);
    memset(state, 0xFF, sizeof *state);
    gw_state_store(state, stored);
    gw_state_recall(state, stored);
    size_t kept = 0;
    for (size_t i = 0; i < sizeof *state; i++)
        kept += ((const uint8_t *)state)[i] == 0xFF;
    g_assert_cmpuint(kept, ==, GW_STORED_STATE_SIZE - gaps);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/save-state/round-trip", test_round_trip);
    g_test_add_func("/save-state/damage", test_damage);
    g_test_add_func("/save-state/other-origin", test_other_origin);
    g_test_add_func("/save-state/format-1", test_format_1);
    g_test_add_func("/save-state/other-built-in-firmware", test_other_built_in_firmware);
    g_test_add_func("/save-state/every-member", test_every_member_is_stored);
    return g_test_run();
}
