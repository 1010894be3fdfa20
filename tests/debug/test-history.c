/* Going back, and replaying. */
#include "debug/sample.h"

#include <zlib.h>

static uint32_t fingerprint(const GwDebugger *debugger)
{
    g_autofree GwMachineState *state = g_new(GwMachineState, 1);
    gw_machine_save(gw_debugger_machine(debugger), state);
    return crc32(0, (const Bytef *)state, sizeof *state);
}

static uint64_t clock_of(const GwDebugger *debugger)
{
    return gw_machine_clock(gw_debugger_machine(debugger));
}

static void meddle(GwDebugger *debugger, GRand *random)
{
    static const GwKey keys[] = {GW_KEY_A, GW_KEY_SHIFT, GW_KEY_5, GW_KEY_FIRE1};
    if (g_rand_int_range(random, 0, 12) == 0)
        gw_debugger_set_key(debugger, keys[g_rand_int_range(random, 0, G_N_ELEMENTS(keys))],
                            g_rand_boolean(random));
    if (g_rand_int_range(random, 0, 40) == 0)
        gw_debugger_poke(debugger, GW_SPACE_VDP, 0x781, (const uint8_t[]){g_rand_int(random)}, 1);
}

static void step_forward_and_back(GwDebugger *debugger, GRand *random)
{
    enum {
        STEPS = 150
    };
    uint32_t states[STEPS + 1];
    for (int i = 0; i < STEPS; i++) {
        meddle(debugger, random);
        states[i] = fingerprint(debugger);
        g_assert_cmpint(gw_debugger_step(debugger, g_rand_int_range(random, 0, 2), 1, 600), ==,
                        GW_HALT_GOAL);
    }
    states[STEPS] = fingerprint(debugger);
    uint64_t end = clock_of(debugger);
    for (int at = STEPS, count; at > 0; at -= count) {
        count = g_rand_int_range(random, 1, MIN(at, 9) + 1);
        g_assert_true(gw_debugger_back(debugger, count));
        g_assert_cmphex(fingerprint(debugger), ==, states[at - count]);
    }
    gw_debugger_seek(debugger, end);
    g_assert_cmphex(fingerprint(debugger), ==, states[STEPS]);
}

static void test_steps_are_undone(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    g_autoptr(GRand) random = g_rand_new_with_seed(1979);
    for (int round = 0; round < 12; round++) {
        uint64_t frame = gw_debugger_frame(debugger);
        gw_debugger_checks(debugger)->enabled = round % 2 ? GW_CHECKS_ALL : 0;
        step_forward_and_back(debugger, random);
        g_assert_cmpuint(gw_debugger_frame(debugger), >, frame);
        gw_debugger_run_frames(debugger, g_rand_int_range(random, 1, 130));
    }
    gw_assert_session(debugger, "assert @KEYS > 0 && cpuw[8308] > 0", "");
}

static void test_long_steps_are_undone(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    for (GwLanguage language = GW_LANGUAGE_GPL; language <= GW_LANGUAGE_9900; language++) {
        uint32_t start = fingerprint(debugger);
        gw_debugger_step(debugger, language, 777, 600);
        uint32_t middle = fingerprint(debugger);
        g_assert_true(gw_debugger_back(debugger, 777));
        gw_debugger_step(debugger, language, 30777, 600);
        g_assert_true(gw_debugger_back(debugger, 30000));
        g_assert_cmphex(fingerprint(debugger), ==, middle);
        g_assert_false(gw_debugger_back(debugger, 778));
        g_assert_cmphex(fingerprint(debugger), ==, middle);
        g_assert_true(gw_debugger_back(debugger, 777));
        g_assert_cmphex(fingerprint(debugger), ==, start);
    }
}

static void test_back_after_a_run(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    gw_assert_session(debugger, "break helpers.gpl:5\ncontinue\nback\nwhere",
                      "plot.a99:7\nhelpers.gpl:4\nmain.gpl:17\n");
    gw_assert_session(debugger, "back 8\nwhere", "helpers.gpl:4\nmain.gpl:17\n");
}

static void test_replay(void)
{
    enum {
        FRAMES = 400
    };
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    uint32_t states[FRAMES];
    GwKeySet keys = 0;
    gw_debugger_capture(debugger, true, 44100);
    for (int i = 0; i < FRAMES; i++) {
        keys ^= g_rand_int_range(random, 0, 5) ? 0 : GW_KEY_BIT(GW_KEY_A);
        gw_debugger_set_keys(debugger, keys);
        states[i] = fingerprint(debugger);
        gw_debugger_run_frame(debugger);
    }
    uint32_t end = fingerprint(debugger);
    for (int i = 0; i < 30; i++) {
        int frame = g_rand_int_range(random, 0, FRAMES);
        gw_debugger_seek_frame(debugger, frame);
        g_assert_cmphex(fingerprint(debugger), ==, states[frame]);
    }
    /* Carrying on plays the recorded keys, whatever the user lets go of. */
    gw_debugger_seek_frame(debugger, 10);
    while (gw_debugger_frame(debugger) < FRAMES) {
        gw_debugger_set_keys(debugger, GW_KEY_BIT(GW_KEY_SHIFT));
        gw_debugger_run_frame(debugger);
    }
    g_assert_cmphex(fingerprint(debugger), ==, end);

    /* A key takes over, and the old future is gone. */
    gw_debugger_seek_frame(debugger, 100);
    gw_debugger_set_keys(debugger, GW_KEY_BIT(GW_KEY_Z));
    g_assert_cmpuint(gw_debugger_history_extent(debugger).last_frame, ==, 100);
    gw_assert_session(debugger, "frames 60\npeek cpu 8375", "cpu 8375 5A\n");
    uint32_t other_end = fingerprint(debugger);
    gw_assert_session(debugger, "seek 50\nframes 110", "");
    g_assert_cmphex(fingerprint(debugger), ==, other_end);
}

static void test_debugging_changes_nothing(void)
{
    g_autoptr(GwDebugger) plain = gw_sample_mixed();
    g_autoptr(GwDebugger) watched = gw_sample_mixed();
    gw_debugger_keep_history(plain, false);
    gw_debugger_capture(plain, true, 0);
    gw_assert_session(plain, "frames 90", "");
    g_autofree char *said = gw_sample_say(
        watched, "check all\nprofile on\nwatch cpu SUM hit 40\ncontinue\nover\nwhere\n"
                 "who vdp 14A\npeek screen\nreverse\ninto");
    g_assert_null(strstr(said, "error"));
    gw_debugger_run_frames(watched, 90 - gw_debugger_frame(watched));
    g_assert_cmphex(fingerprint(watched), ==, fingerprint(plain));
    g_assert_cmpmem(gw_debugger_picture(watched), sizeof(GwPicture), gw_debugger_picture(plain),
                    sizeof(GwPicture));
}

static void test_screen_is_the_last_whole_frame(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    g_autofree char *before = gw_sample_say(debugger, "frames 20\npeek screen");
    gw_assert_session(debugger, "fill vdp 0 768 41\nstep\npeek screen", before);
    g_autofree char *after = gw_sample_say(debugger, "frames 1\npeek screen");
    g_assert_cmpstr(after, !=, before);
    gw_assert_session(debugger, "seek 20\npeek screen", before);
}

static void test_reverse_continue(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    gw_assert_session(debugger,
                      "frames 20\ntype \"A\"\nframes 700\nbreak main.gpl:20\nreverse\nwhere\n"
                      "peek cpu KEYS\nassert frame >= 20. && frame < 23.",
                      "main.gpl:20\ncpu 8304 00\n");
    gw_assert_session(debugger, "watch vdp 14A\nreverse\nwhere\npeek vdp 14A\nreverse\nwhere",
                      "main.gpl:13\nvdp 014A 20\nmain.gpl:11\n");
    gw_assert_session(debugger, "reverse",
                      "error: No stop; the machine is at the start of the history\n");
}

static void test_last_writer(void)
{
    for (int traced = 0; traced < 2; traced++) {
        g_autoptr(GwDebugger) debugger = gw_sample_mixed();
        gw_debugger_checks(debugger)->enabled = traced ? GW_CHECKS_ALL : 0;
        gw_debugger_run_frames(debugger, 300);
        uint32_t before = fingerprint(debugger);
        g_autofree char *said = gw_sample_say(debugger, "who vdp 14A\nwho vdp 301\nwho cpu 8309");
        gw_assert_contains(said, "main.gpl:13 wrote >2A in frame ");
        gw_assert_contains(said, "\nThe frame interrupt wrote ");
        gw_assert_contains(said, "\nplot.a99:8 wrote ");
        GwWriter writer = gw_debugger_last_writer(debugger, GW_SPACE_VDP, 107);
        g_assert_true(writer.has_origin);
        g_assert_cmpint(writer.origin_space, ==, GW_SPACE_GROM);
        g_assert_cmphex(writer.origin, ==,
                        gw_debug_info_find_symbol(gw_debugger_info(debugger), "TITLE")->value + 1);
        g_assert_cmphex(fingerprint(debugger), ==, before);
        gw_assert_session(debugger, "poke vdp 149 4142\nstep\nwho vdp 14A",
                          "A poke or a live edit wrote >42\n");
    }
}

static void test_history_is_bounded(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_source("idle.a99", "       DEF  START\n"
                                                                  "START  LIMI 2\n"
                                                                  "       IDLE\n"
                                                                  "       JMP  START\n"
                                                                  "       END  START\n");
    for (int minute = 0; minute < 12; minute++)
        gw_assert_session(debugger, "key A down\nframes 1800\nkey A up\nframes 1800", "");
    GwHistoryExtent extent = gw_debugger_history_extent(debugger);
    g_assert_cmpuint(extent.first_frame, >, 0);
    g_assert_cmpuint(extent.last_frame - extent.first_frame, >=, 5 * 3600);
    uint32_t end = fingerprint(debugger);
    gw_debugger_seek(debugger, 0);
    g_assert_cmpuint(gw_debugger_frame(debugger), ==, extent.first_frame);
    gw_debugger_run_frames(debugger, extent.last_frame - extent.first_frame);
    g_assert_cmphex(fingerprint(debugger), ==, end);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/history/steps-are-undone", test_steps_are_undone);
    g_test_add_func("/history/long-steps-are-undone", test_long_steps_are_undone);
    g_test_add_func("/history/back-after-a-run", test_back_after_a_run);
    g_test_add_func("/history/replay", test_replay);
    g_test_add_func("/history/debugging-changes-nothing", test_debugging_changes_nothing);
    g_test_add_func("/history/screen", test_screen_is_the_last_whole_frame);
    g_test_add_func("/history/reverse-continue", test_reverse_continue);
    g_test_add_func("/history/last-writer", test_last_writer);
    g_test_add_func("/history/bounded", test_history_is_bounded);
    return g_test_run();
}
