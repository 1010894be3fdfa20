/* The monitor language's words, numbers and answers. */
#include "debug/monitor.h"
#include "debug/sample.h"

static void test_peeks(void)
{
    g_autoptr(GwDebugger) debugger = gw_debugger_new();
    gw_assert_session(debugger,
                      "poke cpu 8300 12ab # a comment\npeek cpu 8300 2\nPEEK\u00A0CPU >8301",
                      "cpu 8300 12AB\ncpu 8301 AB\n");
    gw_assert_session(debugger, "fill vdp 0 16384 00\npeek crc vdp 0000 16384",
                      "crc vdp 0000 16384 AB54D286\n");
    gw_assert_session(debugger, "poke vdp 6A \"A#\\\"\" 00\npeek text 3 10 4",
                      "text 3 10 \"A#\\\"\\x00\"\n");
    gw_assert_session(debugger, "set vr1 F0\npeek text 2 26 1", "text 2 26 \"A\"\n");
    gw_assert_session(debugger, "set wp 8300\nset r2 -2\npeek r2\npeek cpu 8304 2\npeek att0",
                      "r2 FFFE\ncpu 8304 FFFE\natt0 F\n");
    gw_assert_session(debugger, "poke grom 7000 \"ABAB\"\nfind grom \"ABA\"\necho a  b # c",
                      "grom 7000\na  b\n");
}

static void test_reals(void)
{
    static const char *const cases[][2] = {
        {"4101190000000000", "1.25E+2"},
        {"BFFF000000000000", "-1E+0"},
        {"0000123456789012", "0E+0"},
        {"3F32000000000000", "5E-1"},
        {"7F63636363636363", "9.9999999999999E+127"},
        {"0001000000000000", "1E-128"},
        {"4064000000000000", "invalid"},
    };
    g_autoptr(GwDebugger) debugger = gw_debugger_new();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *lines = g_strdup_printf("poke cpu 834A %s\npeek real FAC", cases[i][0]);
        g_autofree char *wanted = g_strdup_printf("real 834A %s\n", cases[i][1]);
        gw_assert_session(debugger, lines, wanted);
    }
}

static void test_expectations(void)
{
    static const char *const cases[][2] = {
        {"cpu 834A 4101", "cpu 834A 4102"},
        {"cpu 834A 41 01 19", "cpu 834A 41 01 18"},
        {"status 20 mask E0", "status 20"},
        {"real 834A 125", "real 834A 125.001"},
        {"real 834A 125.001 within 1E-5", "real 834A 125.002 within 1E-5"},
        {"cycles 10", "cycles 11"},
        {"cycles 11 within 10%", "cycles 12 within 10%"},
        {"text 0 0 \"  \"", "text 0 0 \" !\""},
        {"crc cpu 834A 1 D3D99E8B", "crc cpu 834A 2 D3D99E8B"},
        {"pc 8302", "pc 8300"},
    };
    g_autoptr(GwDebugger) debugger = gw_debugger_new();
    const char *setup = "reset\npoke cpu 834A 4101190000000000\npoke cpu 837C 28\n"
                        "poke cpu 8300 1000\nset st 0\nset pc 8300\nstepi\nexpect ";
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *right = g_strconcat(setup, cases[i][0], NULL);
        g_autofree char *wrong = g_strconcat(setup, cases[i][1], NULL);
        g_autofree char *complaint = gw_sample_say(debugger, wrong);
        gw_assert_session(debugger, right, "");
        gw_assert_contains(complaint, "error: Expected");
    }
}

static void test_expressions(void)
{
    static const char *const cases[][2] = {
        {"10", ">0010  16"},
        {"10.", ">000A  10"},
        {"2 + 3 * (4 - 1)", ">000B  11"},
        {"sum+1", ">8303  33539"},
        {"'#'", ">0023  35"},
        {"cpuw[SUM] > >1200 && @SUM == 12", ">0001  1"},
        {"grom[TITLE+1]", ">0045  69"},
        {"@SUM & 2 == 2", ">0001  1"},
        {"0 - 1", ">FFFF  -1"},
        {"!1 || 0x0F ^ 0F", ">0000  0"},
    };
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    gw_assert_session(debugger, "poke cpu SUM 1234\nexpect cpu SUM 1234", "");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *line = g_strconcat("print ", cases[i][0], NULL);
        g_autofree char *wanted = g_strconcat(cases[i][1], "\n", NULL);
        gw_assert_session(debugger, line, wanted);
    }
}

static void test_symbol_spelt_like_hex(void)
{
    g_autoptr(GwDebugger) debugger =
        gw_sample_source("a.gpl", "FACE   EQU  >8310\nSTART  INC  @FACE\n       B    START\n");
    gw_assert_session(debugger, "step\npeek cpu FACE 1\npeek cpu >FACE 1",
                      "cpu 8310 01\ncpu FACE 00\n");
}

static void test_errors(void)
{
    static const char *const cases[][2] = {
        {"frob", "Unknown command “frob”"},
        {"poke cpu 8300", "An argument is missing; write “poke SPACE ADDRESS BYTES”"},
        {"poke ram 8300 00", "“ram” is not cpu, vdp or grom"},
        {"poke cpu 8300 123", "“123” is neither pairs"},
        {"poke cpu 8300 \"open", "closing quote"},
        {"poke cpu NOWHERE 00", "“NOWHERE” is neither a symbol nor a hex number"},
        {"poke vdp 4000 00", "outside vdp memory"},
        {"poke vdp 3FFF 0000", "past the end of vdp memory"},
        {"fill cpu 8300 1F 00", "“1F” is not a decimal number"},
        {"fill cpu 8300 2 100", "“100” is out of range"},
        {"set vr8 00", "“vr8” is not"},
        {"key TAB down", "no key “TAB”"},
        {"key A", "“down” or “up”"},
        {"step 1 2", "Unexpected “2”"},
        {"frames -1", "not a decimal number"},
        {"peek text 24 0 1", "from 0 to 23"},
        {"peek colour", "“colour” is not"},
        {"break other.gpl:3", "no source file “other.gpl”"},
        {"break main.gpl:900", "no code from line 900"},
        {"break LOOP if COUNT ==", "ends too soon"},
        {"delete 7", "no breakpoint 7"},
        {"print 1/0", "Division by zero"},
        {"back", "does not go back that far"},
        {"case one", "belongs in a script"},
        {"assert 1 == 2", "does not hold"},
    };
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    g_autofree GwMachineState *states = g_new(GwMachineState, 2);
    gw_machine_save(gw_debugger_machine(debugger), &states[0]);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *said = gw_sample_say(debugger, cases[i][0]);
        gw_assert_contains(said, cases[i][1]);
    }
    gw_machine_save(gw_debugger_machine(debugger), &states[1]);
    g_assert_cmpmem(&states[0], sizeof *states, &states[1], sizeof *states);
    g_assert_cmpuint(gw_breakpoints_list(gw_debugger_breakpoints(debugger))->len, ==, 0);
}

static void test_waits_end(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    g_autofree char *until = gw_sample_say(debugger, "until gpc UNUSED\npeek frame");
    gw_assert_contains(until, "error: No stop in 600 frames");
    gw_assert_contains(until, "frame 600\n");
    g_autofree char *run = gw_sample_say(debugger, "break UNUSED\ncontinue\npeek frame");
    gw_assert_contains(run, "frame 1200\n");
}

static void test_keys(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    gw_assert_session(debugger, "frames 3\nkey A down\nframes 3\npeek cpu 8375\nkey A up\nframes 3",
                      "cpu 8375 41\n");
    gw_assert_session(debugger, "type \"BB!\"\npeek cpu KEYS", "cpu 8304 04\n");
}

/* Whatever is typed, the answer is a result or an error. */
static void test_random_lines(void)
{
    static const char *const words[] = {
        "peek",   "poke",  "fill", "set",   "step", "stepi", "back", "break", "watch",
        "expect", "print", "list", "who",   "seek", "where", "find", "check", "cpu",
        "vdp",    "grom",  "crc",  "text",  "real", "gpc",   "pc",   "vr1",   "r3",
        "if",     "hit",   "LOOP", "SUM",   "FFFF", "3FFF",  "0",    "1",     "7",
        "-",      "(",     "\"",   "\"é\"", "cpu[", ":",     "'",    "mask",
    };
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    unsigned errors = 0, lines = 6000;
    for (unsigned i = 0; i < lines; i++) {
        g_autoptr(GString) line = g_string_new(words[g_rand_int_range(random, 0, 17)]);
        for (int count = g_rand_int_range(random, 0, 5); count > 0; count--)
            g_string_append_printf(line, " %s",
                                   words[g_rand_int_range(random, 17, G_N_ELEMENTS(words))]);
        if (i % 200 == 0)
            gw_debugger_reset(debugger);
        g_autofree char *said = gw_sample_say(debugger, line->str);
        g_assert_true(g_utf8_validate(said, -1, NULL));
        errors += g_str_has_prefix(said, "error: ");
    }
    g_assert_cmpuint(errors, >, 0);
    g_assert_cmpuint(errors, <, lines);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/monitor/peeks", test_peeks);
    g_test_add_func("/monitor/reals", test_reals);
    g_test_add_func("/monitor/expectations", test_expectations);
    g_test_add_func("/monitor/expressions", test_expressions);
    g_test_add_func("/monitor/symbol-spelt-like-hex", test_symbol_spelt_like_hex);
    g_test_add_func("/monitor/errors", test_errors);
    g_test_add_func("/monitor/waits-end", test_waits_end);
    g_test_add_func("/monitor/keys", test_keys);
    g_test_add_func("/monitor/random-lines", test_random_lines);
    return g_test_run();
}
