/* Breakpoints, watchpoints, steps and the call stack. */
#include "debug/line-map.h"
#include "debug/sample.h"

/* The first line of `where` after each of `count` commands. */
static char *walk(GwDebugger *debugger, const char *command, unsigned count)
{
    GString *lines = g_string_new(NULL);
    g_autofree char *both = g_strconcat(command, "\nwhere", NULL);
    for (unsigned i = 0; i < count; i++) {
        g_autofree char *said = gw_sample_say(debugger, both);
        g_string_append_printf(lines, "%s%.*s", i ? " " : "", (int)strcspn(said, "\n"), said);
    }
    return g_string_free(lines, FALSE);
}

#define ROUND_INTO                                                                                 \
    "main.gpl:16 main.gpl:7 main.gpl:8 main.gpl:17 helpers.gpl:2 helpers.gpl:6 helpers.gpl:7 "     \
    "helpers.gpl:4 plot.a99:3 plot.a99:4 plot.a99:8 plot.a99:9 plot.a99:6 plot.a99:11 "            \
    "plot.a99:12 plot.a99:7 helpers.gpl:5 main.gpl:18 main.gpl:19 main.gpl:15"

/* Enough rounds for interrupts to fall between many different instructions. */
static void test_into(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    gw_assert_session(debugger, "where\nuntil gpc LOOP", "main.gpl:11\n");
    for (int round = 0; round < 100; round++) {
        g_autofree char *lines = walk(debugger, "into", 20);
        g_assert_cmpstr(lines, ==, ROUND_INTO);
    }
    g_assert_cmpuint(gw_debugger_frame(debugger), >, 10);
}

static void test_over_and_out(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    g_autofree char *over = walk(debugger, "over", 10);
    g_assert_cmpstr(over, ==,
                    "main.gpl:12 main.gpl:13 main.gpl:14 main.gpl:15 main.gpl:16 main.gpl:17 "
                    "main.gpl:18 main.gpl:19 main.gpl:15 main.gpl:16");
    gw_assert_session(debugger, "into\nwhere\nout\nwhere",
                      "main.gpl:7\nmain.gpl:16\nmain.gpl:17\n");
    gw_assert_session(debugger, "until pc PLOT", "");
    g_autofree char *in_9900 = walk(debugger, "over", 4);
    g_assert_cmpstr(in_9900, ==, "plot.a99:4 plot.a99:6 plot.a99:7 helpers.gpl:5");
    gw_assert_session(debugger, "until pc TICK", "");
    g_autofree char *out = walk(debugger, "out", 3);
    g_assert_cmpstr(out, ==, "plot.a99:7 helpers.gpl:5 main.gpl:18");
}

static void test_step_back_by_lines(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    static const char *const wanted[] = {"helpers.gpl:4", "helpers.gpl:7", "helpers.gpl:6"};
    gw_assert_session(debugger, "frames 50\nuntil pc PLOT", "");
    for (size_t i = 0; i < G_N_ELEMENTS(wanted); i++) {
        g_assert_true(gw_debugger_step_back(debugger));
        g_autofree char *line = walk(debugger, "", 1);
        g_assert_cmpstr(line, ==, wanted[i]);
    }
    gw_debugger_reset(debugger);
    g_assert_false(gw_debugger_step_back(debugger));
}

static void test_call_stack(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    gw_assert_session(debugger, "frames 500\nbreak plot.a99:9\ncontinue\nwhere",
                      "plot.a99:9\nplot.a99:4\nhelpers.gpl:4\nmain.gpl:17\n");
    gw_assert_session(debugger, "delete all\nbreak helpers.gpl:7\ncontinue\nwhere",
                      "helpers.gpl:7\nhelpers.gpl:2\nmain.gpl:17\n");
    /* Without history, GPL's own stack still tells. */
    gw_debugger_keep_history(debugger, false);
    gw_assert_session(debugger, "continue\nwhere", "helpers.gpl:7\nhelpers.gpl:2\nmain.gpl:17\n");
}

static void test_recursion_and_abandoned_calls(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_source("r.a99", "       DEF  START\n"
                                                               "START  LWPI >8300\n"
                                                               "AGAIN  LI   R10,>8340\n"
                                                               "       LI   R1,3\n"
                                                               "       BL   @DOWN\n"
                                                               "       BL   @ESCAPE\n"
                                                               "DOWN   MOV  R11,*R10+\n"
                                                               "       DEC  R1\n"
                                                               "       JEQ  DEEP\n"
                                                               "       BL   @DOWN\n"
                                                               "DEEP   DECT R10\n"
                                                               "       MOV  *R10,R11\n"
                                                               "       RT\n"
                                                               "ESCAPE JMP  AGAIN\n"
                                                               "       END  START\n");
    gw_assert_session(debugger, "break DEEP\ncontinue\nwhere\ncontinue\nwhere",
                      "r.a99:11\nr.a99:10\nr.a99:10\nr.a99:5\nr.a99:11\nr.a99:10\nr.a99:5\n");
    gw_assert_session(debugger, "frames 5\nuntil pc ESCAPE\nwhere", "r.a99:14\nr.a99:6\n");
}

static void test_interrupt_hook(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_source("i.a99", "       DEF  START\n"
                                                               "START  LWPI >8300\n"
                                                               "       LI   R0,HOOK\n"
                                                               "       MOV  R0,@>83C4\n"
                                                               "       LIMI 2\n"
                                                               "WAIT   JMP  WAIT\n"
                                                               "HOOK   INC  @>8330\n"
                                                               "       RT\n"
                                                               "       END  START\n");
    gw_assert_session(debugger, "break HOOK\ncontinue\nwhere\ndelete 1\nout\nwhere",
                      "i.a99:7\ni.a99:6\ni.a99:6\n");
    for (int i = 0; i < 4000; i++)
        gw_assert_session(debugger, "into\nwhere", "i.a99:6\n");
    gw_assert_session(debugger, "assert cpuw[8330] > 1", "");

    /* Steps back pass over the hook too. */
    gw_assert_session(debugger, "until pc HOOK\nout", "");
    g_assert_true(gw_debugger_step_back(debugger));
    gw_assert_session(debugger, "where", "i.a99:6\n");
}

static void test_console_routines_are_passed(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_source("c.gpl", "START  DST  >0900,@>834A\n"
                                                               "       CALL >0018\n"
                                                               "DONE   B    DONE\n");
    g_autofree char *lines = walk(debugger, "into", 2);
    g_assert_cmpstr(lines, ==, "c.gpl:2 c.gpl:3");
    gw_assert_session(debugger, "reset\nstep 2\nwhere\nwho vdp 0000",
                      "gpc 0018\nc.gpl:2\nNothing in the history wrote this byte\n");
    g_autofree char *who = gw_sample_say(debugger, "until gpc DONE\nwho vdp 0910");
    gw_assert_contains(who, "c.gpl:2 wrote");
}

static void test_without_source(void)
{
    g_autoptr(GwDebugger) debugger = gw_debugger_new();
    gw_assert_session(debugger,
                      "poke grom 6100 066200056100\npoke grom 6200 900000\nset gpc 6100\n"
                      "into\nwhere\nlist gpc 6200 2\nout\nwhere",
                      "gpc 6200\ngpc 6100\n6200           INC   @>8300\n6202           RTN\n"
                      "gpc 6103\n");
}

static void test_breakpoints(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    gw_assert_session(debugger, "break main.gpl:16 if @COUNT == 5\ncontinue\npeek cpu COUNT\nwhere",
                      "cpu 8300 05\nmain.gpl:16\n");
    gw_assert_session(debugger,
                      "delete 1\nbreak LOOP hit 3\ncontinue\npeek cpu COUNT\ncontinue\n"
                      "peek cpu COUNT\nbreakpoints",
                      "cpu 8300 07\ncpu 8300 08\n2 break LOOP hit 3 # on, hits 4\n");
    gw_assert_session(debugger, "disable 2\nbreak main.gpl:7\ncontinue\nwhere",
                      "main.gpl:7\nmain.gpl:16\n");
    /* A line without code stands for the next, and other runs pass a breakpoint. */
    gw_assert_session(debugger, "delete all\nreset\nbreak helpers.gpl:8\ncontinue\nwhere",
                      "helpers.gpl:9\nmain.gpl:14\n");
    gw_assert_session(debugger, "reset\nframes 9\npeek frame", "frame 9\n");
}

static void test_first_instruction_is_hit(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    gw_assert_session(debugger, "break START\nreset", "");
    g_assert_cmpint(gw_debugger_run_frame(debugger), ==, GW_HALT_BREAKPOINT);
    gw_assert_session(debugger, "where", "main.gpl:11\n");
    g_assert_cmpint(gw_debugger_run_frame(debugger), ==, GW_HALT_NONE);
}

static void test_watchpoints(void)
{
    static const char *const cases[][3] = {
        {"watch vdp 14A if value == '*'", "main.gpl:14", "main.gpl:13 wrote >2A to vdp 014A"},
        {"watch cpu SUM", "main.gpl:8", "main.gpl:7 wrote >01 to cpu 8302"},
        {"watch cpu 8308 2", "plot.a99:9", "plot.a99:8 wrote >00 to cpu 8308"},
        {"watch cpu COUNT read", "main.gpl:16", "main.gpl:15 read >00 from cpu 8300"},
        {"watch grom TITLE 5 read", "main.gpl:13", "main.gpl:12 read >48 from grom"},
        {"watch vdp 780 read", "", "the frame interrupt read >00 from vdp 0780"},
        {"poke grom gpc 0405\nwatch vr7", "", "main.gpl:11 wrote >05 to vr7"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GwDebugger) debugger = gw_sample_mixed();
        gw_assert_session(debugger, cases[i][0], "");
        g_assert_cmpint(gw_debugger_continue(debugger, 60), ==, GW_HALT_WATCHPOINT);
        gw_assert_contains(gw_debugger_halt_message(debugger), cases[i][2]);
        g_autofree char *line = walk(debugger, "", 1);
        g_assert_true(g_str_has_prefix(line, cases[i][1]));
    }
}

static void test_banks(void)
{
    g_autoptr(GwDebugger) debugger =
        gw_sample_source("b.a99", "       BANK ALL,>6000\n"
                                  "       DATA >AA01,>0100,0,MENU,0,0\n"
                                  "MENU   DATA 0,START,>0141\n"
                                  "START  CLR  @>6000\n"
                                  "       BL   @>6100\n"
                                  "       CLR  @>6002\n"
                                  "       BL   @>6100\n"
                                  "       JMP  START\n"
                                  "       BANK 0,>6100\n"
                                  "ZERO   RT\n"
                                  "       BANK 1,>6100\n"
                                  "ONE    RT\n");
    gw_assert_session(debugger, "break ONE\ncontinue\nwhere\ncontinue\nwhere",
                      "b.a99:12\nb.a99:7\nb.a99:12\nb.a99:7\n");
    /* Banked ROM is outside the machine's state, yet a poke there is undone and done again. */
    gw_assert_session(debugger,
                      "poke cpu 6200 55\nreverse\nwhere\npeek cpu 6200\ncontinue\npeek cpu 6200",
                      "b.a99:12\nb.a99:7\ncpu 6200 00\ncpu 6200 55\n");
}

static void test_kept_breakpoints(void)
{
    g_autoptr(GwDebugger) first = gw_sample_mixed();
    g_autoptr(GwDebugger) second = gw_sample_mixed();
    g_autoptr(GKeyFile) keys = g_key_file_new();
    g_autofree char *folder = gw_sample_folder();
    g_autofree char *listed = gw_sample_say(
        first, "break main.gpl:16 hit 2 if @COUNT > 1\nbreak PLOT\nbreak gpc 6100\ndisable 2\n"
               "watch vdp 300 4 access\nwatch cpu SUM read\nwatch vr1\nbreakpoints");
    gw_breakpoints_save(gw_debugger_breakpoints(first), keys, folder);
    g_autofree char *file = g_key_file_get_string(keys, "Breakpoint 1", "File", NULL);
    g_assert_cmpstr(file, ==, "main.gpl");
    g_key_file_set_string(keys, "Breakpoint 9", "Line", "damaged");
    gw_breakpoints_load(gw_debugger_breakpoints(second), keys, folder);
    gw_assert_contains(listed, "6 watch vr1");
    gw_assert_session(second, "breakpoints", listed);
}

static void test_lines_follow_edits(void)
{
    g_autoptr(GArray) edits = g_array_new(FALSE, FALSE, sizeof(GwLineEdit));
    const GwLineEdit enter_at_start_of_3 = {3, 3, 1, true}, enter_at_end_of_1 = {1, 1, 1, false};
    const GwLineEdit delete_7_and_8 = {7, 9, 0, true};
    g_array_append_val(edits, enter_at_start_of_3);
    g_array_append_val(edits, enter_at_end_of_1);
    g_array_append_val(edits, delete_7_and_8);
    static const unsigned forward[] = {0, 1, 3, 5, 6, 7, 7, 7, 8};
    static const unsigned backward[] = {0, 1, 2, 2, 3, 3, 4, 7, 8};
    for (unsigned line = 1; line < G_N_ELEMENTS(forward); line++) {
        g_assert_cmpuint(gw_line_edits_forward(edits, line), ==, forward[line]);
        g_assert_cmpuint(gw_line_edits_backward(edits, line), ==, backward[line]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/stepping/into", test_into);
    g_test_add_func("/stepping/over-and-out", test_over_and_out);
    g_test_add_func("/stepping/back-by-lines", test_step_back_by_lines);
    g_test_add_func("/stepping/call-stack", test_call_stack);
    g_test_add_func("/stepping/recursion", test_recursion_and_abandoned_calls);
    g_test_add_func("/stepping/interrupt-hook", test_interrupt_hook);
    g_test_add_func("/stepping/console-routines", test_console_routines_are_passed);
    g_test_add_func("/stepping/without-source", test_without_source);
    g_test_add_func("/stepping/breakpoints", test_breakpoints);
    g_test_add_func("/stepping/first-instruction", test_first_instruction_is_hit);
    g_test_add_func("/stepping/watchpoints", test_watchpoints);
    g_test_add_func("/stepping/banks", test_banks);
    g_test_add_func("/stepping/kept-breakpoints", test_kept_breakpoints);
    g_test_add_func("/stepping/lines-follow-edits", test_lines_follow_edits);
    return g_test_run();
}
