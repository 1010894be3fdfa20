/* What the recorded cases leave out. The expected values were observed on TI's firmware. */
#include "isa/gpl-timing.h"
#include "rig.h"

static GwMachine *run_gpl(const char *code)
{
    GwMachine *machine = gw_rig_machine(gw_rig_program(GW_LANGUAGE_GPL, code));
    gw_rig_run(machine, 10);
    return machine;
}

static void test_mix_runs_at_true_speed(void)
{
    g_autofree char *source = NULL;
    g_assert_true(g_file_get_contents(
        g_test_get_filename(G_TEST_DIST, "bench", "console", "gpl-mix.gpl", NULL), &source, NULL,
        NULL));
    GwProgram *program = gw_program_new(NULL);
    gw_rig_assemble(program, GW_LANGUAGE_GPL, source);
    g_autoptr(GwMachine) machine = gw_rig_machine(program);
    gw_rig_run(machine, 3600);
    g_test_message("%u passes", gw_rig_word(machine, 0x8300));
    g_assert_cmpfloat_with_epsilon(gw_rig_word(machine, 0x8300), 462, 462 * 0.02);
}

static void test_listings_show_the_time_taken(void)
{
    static const char *const lines[] = {
        "B $",
        "BR $",
        "CALL $",
        "RTN",
        "RAND 9",
        "BACK 1",
        "ALL 0",
        "H",
        "SCAN",
        "DCLR V@>1000",
        "INC @>8300",
        "DINCT @>A000",
        "FETCH @>8300",
        "PUSH V*>8300",
        "DADD 5,@>8390(@>8300)",
        "SUB *>8300,V@>20(@>8302)",
        "DMUL 3,V@>100",
        "DIV 3,@>8300",
        "DEX @>A000,V@0",
        "DSRC 7,@>8300",
        "ST 65,@>837D",
        "CEQ @>837D,*>837C",
        "DCGE V@0,@>8300",
        "MOVE 9,G@>6000(@>8300),V@>900",
        "MOVE 1,G@>6001,#1",
        "MOVE 20,V@0,@>A000",
        "MOVE 3,@>A000,G@>8000",
        "FMT\n HTEXT 'AB'\n FEND",
        "FMT\n VCHAR 5,1\n FEND",
        "FMT\n ROW 2\n FEND",
        "FMT\n COL+ 3\n FEND",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
        g_autofree char *code = g_strdup_printf(" %s\n", lines[i]);
        g_autoptr(GwMachine) machine = gw_rig_machine(gw_rig_program(GW_LANGUAGE_GPL, code));
        const uint8_t *bytes = gw_machine_console(machine)->grom.memory + 0x6000;
        unsigned listed =
            gw_gpl_cycles(bytes, 16) + (bytes[0] == 0x08 ? gw_gpl_format_cycles(bytes + 1, 16) : 0);
        gw_machine_set_vdp_register(machine, 1, 0xC0);
        gw_machine_poke(machine, GW_SPACE_CPU, 0x837C, 0);
        uint64_t start = gw_machine_clock(machine);
        gw_machine_step_gpl(machine, UINT64_MAX);
        g_test_message("%s", lines[i]);
        g_assert_cmpuint(listed, ==, gw_machine_clock(machine) - start);
    }
    g_assert_cmpuint(gw_gpl_cycles((const uint8_t[]){0xBF, 0x00}, 2), ==, 0);
}

static void test_only_a_move_from_register_1_keeps_a_copy(void)
{
    g_autoptr(GwMachine) machine = run_gpl(" MOVE 2,G@REGS,#0\n B $\nREGS BYTE 0,>62\n");
    g_assert_cmphex(gw_machine_console(machine)->vdp.registers[1], ==, 0x62);
    g_assert_cmphex(gw_rig_byte(machine, 0x83D4), ==, 0xE0);
}

static void test_all_homes_the_cursor(void)
{
    g_autoptr(GwMachine) machine = run_gpl(" DST >0507,@>837E\n ALL 1\n B $\n");
    g_assert_cmphex(gw_rig_word(machine, 0x837E), ==, 0);
}

static void test_switching_grom_base(void)
{
    g_autoptr(GwMachine) machine = run_gpl(" DST >9804,@>8300\n DSWGR THERE,@>8300\n DST "
                                           "@>83FA,@>8304\n B $\nTHERE DST @>83FA,@>8302\n RTGR\n");
    g_assert_cmphex(gw_rig_word(machine, 0x8302), ==, 0x9804);
    g_assert_cmphex(gw_rig_word(machine, 0x8304), ==, 0x9800);
    g_assert_cmphex(gw_rig_byte(machine, 0x8373), ==, 0x7E);
}

static void test_format_below_the_screen(void)
{
    g_autoptr(GwMachine) machine = run_gpl(" FMT\n ROW 28\n COL 0\n HCHAR 2,>F1\n FEND\n B $\n");
    g_assert_cmphex(gw_machine_peek_word(machine, GW_SPACE_VDP, 0x380), ==, 0xF1F1);
}

static void test_long_format_is_one_step(void)
{
    g_autoptr(GwMachine) machine = gw_rig_machine(gw_rig_program(
        GW_LANGUAGE_GPL,
        " FMT\n BIAS 1\n FOR 24\n FOR 32\n HCHAR 1,'A'\n FEND\n FEND\n FEND\n B $\n"));
    g_assert_cmpint(gw_machine_step_gpl(machine, UINT64_MAX), ==, GW_STOP_DONE);
    g_assert_cmphex(gw_machine_peek(machine, GW_SPACE_GROM, gw_machine_gpc(machine)), ==, 0x05);
    for (unsigned address = 0; address < 768; address++)
        g_assert_cmphex(gw_machine_peek(machine, GW_SPACE_VDP, address), ==, 'B');
    g_assert_cmphex(gw_rig_byte(machine, 0x8373), ==, 0x7E);
}

static void test_runaways_leave_the_host_alone(void)
{
    static const char *const runaways[] = {
        " BYTE >08,>C1,>FB,>60,>01\n", /* an FMT that never ends */
        " BYTE >08\n",
        "AGAIN CALL AGAIN\n",
        " B >A000\n",
        " CLR @>8373\n RTN\n",
        "AGAIN MOVE >8000,@>8300,@>8301\n B AGAIN\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(runaways); i++) {
        g_autoptr(GwMachine) machine = gw_rig_machine(gw_rig_program(GW_LANGUAGE_GPL, runaways[i]));
        uint64_t limit = gw_machine_clock_after_frames(machine, 300);
        GwStop stop = gw_machine_run_until(machine, limit);
        g_assert_true(stop == GW_STOP_FAULT ? gw_machine_fault(machine) != NULL
                                            : gw_machine_clock(machine) >= limit);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/gpl/mix-runs-at-true-speed", test_mix_runs_at_true_speed);
    g_test_add_func("/gpl/listings-show-the-time-taken", test_listings_show_the_time_taken);
    g_test_add_func("/gpl/only-a-move-from-register-1-keeps-a-copy",
                    test_only_a_move_from_register_1_keeps_a_copy);
    g_test_add_func("/gpl/all-homes-the-cursor", test_all_homes_the_cursor);
    g_test_add_func("/gpl/switching-grom-base", test_switching_grom_base);
    g_test_add_func("/gpl/format-below-the-screen", test_format_below_the_screen);
    g_test_add_func("/gpl/long-format-is-one-step", test_long_format_is_one_step);
    g_test_add_func("/gpl/runaways-leave-the-host-alone", test_runaways_leave_the_host_alone);
    return g_test_run();
}
