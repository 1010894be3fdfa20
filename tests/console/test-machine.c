/* Running, saving, and the debugger's hooks. */
#include "rig.h"

#include <string.h>

/* GPL and 9900 code with sprites, sound, keys and interrupts. */
static GwMachine *busy_machine(void)
{
    GwProgram *program = gw_rig_program(
        GW_LANGUAGE_GPL,
        " MOVE 32,G@>6000,V@>780\n ST 8,@>837A\n DST >A100,@>A000\n"
        "LOOP SCAN\n RAND\n ST @>8378,V@>301\n XML >B0\n CZ @>83CE\n BR LOOP\n CALL >34\n"
        " MOVE 500,V@1,V@0\n BR LOOP\n");
    gw_rig_assemble(program, GW_LANGUAGE_9900,
                    " AORG >A100\n LI R0,40\nAGAIN LIMI 2\n LIMI 0\n AB @>8802,@>8300\n DEC R0\n "
                    "JNE AGAIN\n B @>70\n");
    return gw_rig_machine(program);
}

static void assert_same(const GwMachine *a, const GwMachine *b)
{
    g_autofree GwMachineState *first = gw_rig_save(a);
    g_autofree GwMachineState *second = gw_rig_save(b);
    g_assert_cmpmem(first, sizeof *first, second, sizeof *second);
}

static bool pass(GwMachine *machine G_GNUC_UNUSED, uint16_t address G_GNUC_UNUSED,
                 void *data G_GNUC_UNUSED)
{
    return false;
}

static bool pass_access(GwMachine *machine G_GNUC_UNUSED, const GwAccess *access G_GNUC_UNUSED,
                        void *data G_GNUC_UNUSED)
{
    return false;
}

static void run_somehow(GwMachine *machine, GRand *random)
{
    guint32 choice = g_rand_int(random);
    gw_machine_set_hooks(machine, &(GwMachineHooks){.before_gpl = choice & 1 ? pass : NULL,
                                                    .before_cpu = choice & 2 ? pass : NULL,
                                                    .access = choice & 4 ? pass_access : NULL});
    gw_machine_capture_picture(machine, choice & 8);
    if (choice & 16) {
        g_autofree GwMachineState *state = gw_rig_save(machine);
        gw_machine_reset(machine);
        gw_machine_restore(machine, state);
    }
    uint64_t soon = gw_machine_clock(machine) + g_rand_int_range(random, 1, 30000);
    switch (choice >> 8 & 3) {
    case 0:
        gw_machine_step_cpu(machine);
        break;
    case 1:
        gw_machine_step_gpl(machine, soon);
        break;
    case 2:
        gw_machine_run_frame(machine);
        break;
    default:
        gw_machine_run_until(machine, soon);
        break;
    }
}

static void test_the_clock_names_the_state(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    g_autoptr(GwMachine) plain = busy_machine();
    g_autoptr(GwMachine) disturbed = busy_machine();
    for (int round = 0; round < 60; round++) {
        for (int i = 0; i < 20; i++)
            run_somehow(disturbed, random);
        gw_machine_run_until(plain, gw_machine_clock(disturbed));
        assert_same(plain, disturbed);
        gw_machine_set_key(plain, GW_KEY_A, round % 2);
        gw_machine_set_key(disturbed, GW_KEY_A, round % 2);
    }
    g_assert_cmpuint(gw_machine_console(plain)->frame, >, 300);
}

static void test_reset(void)
{
    g_autoptr(GwMachine) fresh = busy_machine();
    g_autoptr(GwMachine) used = busy_machine();
    gw_rig_run(used, 10);
    gw_machine_poke(used, GW_SPACE_GROM, 0x6000, 0);
    gw_machine_poke(used, GW_SPACE_CPU, 0x0000, 0);
    gw_machine_reset(used);
    assert_same(fresh, used);
    g_assert_true(gw_machine_at_gpl(used));
    g_assert_cmphex(gw_machine_gpc(used), ==, 0x6000);
}

/* One MOVE lasts 56 frames. A window that calls once a frame must not get ahead of real time. */
static void test_long_instruction_keeps_the_pace(void)
{
    g_autoptr(GwMachine) machine =
        gw_rig_machine(gw_rig_program(GW_LANGUAGE_GPL, " MOVE 11000,V@0,V@1\n INC @>8300\n B $\n"));
    int16_t samples[2000];
    gw_machine_capture_audio(machine, 48000);
    gw_rig_run(machine, 1);
    g_assert_cmpuint(gw_machine_pull_audio(machine, samples, G_N_ELEMENTS(samples)), <=, 802);
    for (int frame = 1; frame < 60; frame++) {
        if (frame == 54)
            g_assert_cmpuint(gw_rig_byte(machine, 0x8300), ==, 0);
        gw_rig_run(machine, 1);
        g_assert_cmpfloat_with_epsilon(
            gw_machine_pull_audio(machine, samples, G_N_ELEMENTS(samples)), 801, 1.5);
    }
    g_assert_cmpuint(gw_rig_byte(machine, 0x8300), ==, 1);
}

static bool stop_at(GwMachine *machine G_GNUC_UNUSED, uint16_t address, void *wanted)
{
    return address == GPOINTER_TO_UINT(wanted);
}

static void test_before_hooks(void)
{
    g_autoptr(GwMachine) machine = busy_machine();
    gw_machine_set_hooks(
        machine, &(GwMachineHooks){.before_gpl = stop_at, .data = GUINT_TO_POINTER(0x6007)});
    g_assert_cmpint(gw_machine_run_until(machine, UINT64_MAX), ==, GW_STOP_HOOK);
    g_assert_cmphex(gw_machine_gpc(machine), ==, 0x6007);
    g_assert_cmpuint(gw_rig_byte(machine, 0x837A), ==, 0);

    gw_machine_set_hooks(
        machine, &(GwMachineHooks){.before_cpu = stop_at, .data = GUINT_TO_POINTER(0xA104)});
    g_assert_cmpint(gw_machine_run_until(machine, UINT64_MAX), ==, GW_STOP_HOOK);
    g_assert_cmphex(gw_machine_console(machine)->cpu.pc, ==, 0xA104);
    g_assert_cmpuint(gw_rig_word(machine, 0x83E0), ==, 40);
}

static void log_access(const GwAccess *access, void *log)
{
    bool is_register = access->space == GW_SPACE_CPU && (access->address & 0xFFE0) == 0x83E0;
    if (access->kind != GW_ACCESS_FETCH && !is_register)
        g_string_append_printf(log, "%c%c%04X=%02X ", "rwfRio"[access->kind], "cvg"[access->space],
                               access -> address, access -> value);
}

static void assert_accesses(GwLanguage language, const char *instruction, const char *wanted)
{
    g_autoptr(GwMachine) machine = gw_rig_machine(gw_rig_program(language, instruction));
    g_autoptr(GString) log = g_string_new(NULL);
    gw_machine_observe(machine, log_access, log);
    gw_machine_step_cpu(machine);
    g_assert_cmpstr(g_strchomp(log->str), ==, wanted);
}

static void test_accesses(void)
{
    assert_accesses(GW_LANGUAGE_GPL, " ST V@0,@>8301\n", "rv0000=20 wc8301=20");
    assert_accesses(GW_LANGUAGE_GPL, " BACK 4\n", "Rv0007=04");
    assert_accesses(GW_LANGUAGE_9900, " MOVB @>8371,@>8001\n", "rc8371=FF wc8301=FF");
    assert_accesses(GW_LANGUAGE_9900, " CLR @>B000\n", "wcB000=00 wcB001=00");
    assert_accesses(GW_LANGUAGE_9900, " MOVB @>8371,@>8400\n", "rc8371=FF oc8400=FF");
}

static bool stop_at_write(GwMachine *machine G_GNUC_UNUSED, const GwAccess *access,
                          void *data G_GNUC_UNUSED)
{
    return access->kind == GW_ACCESS_WRITE && access->address == 0x8301;
}

static void test_access_hook_stops_after_the_instruction(void)
{
    g_autoptr(GwMachine) machine = gw_rig_machine(
        gw_rig_program(GW_LANGUAGE_GPL, " INC @>8300\n DST >0102,@>8301\n INC @>8300\n B $\n"));
    gw_machine_set_hooks(machine, &(GwMachineHooks){.access = stop_at_write});
    g_assert_cmpint(gw_machine_run_until(machine, UINT64_MAX), ==, GW_STOP_HOOK);
    g_assert_cmphex(gw_rig_word(machine, 0x8301), ==, 0x0102);
    g_assert_cmphex(gw_rig_byte(machine, 0x8300), ==, 1);
}

static bool note_illegal(GwMachine *machine G_GNUC_UNUSED, GwLanguage language G_GNUC_UNUSED,
                         uint16_t address, void *place)
{
    *(uint16_t *)place = address;
    return true;
}

static void test_illegal_opcode_hook(void)
{
    g_autoptr(GwMachine) machine =
        gw_rig_machine(gw_rig_program(GW_LANGUAGE_9900, " NOP\n DATA >0C00\n JMP $\n"));
    uint16_t place = 0;
    gw_machine_set_hooks(machine,
                         &(GwMachineHooks){.illegal_opcode = note_illegal, .data = &place});
    g_assert_cmpint(gw_machine_run_until(machine, UINT64_MAX), ==, GW_STOP_HOOK);
    g_assert_cmphex(place, ==, 0xA002);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/machine/the-clock-names-the-state", test_the_clock_names_the_state);
    g_test_add_func("/machine/reset", test_reset);
    g_test_add_func("/machine/long-instruction-keeps-the-pace",
                    test_long_instruction_keeps_the_pace);
    g_test_add_func("/machine/before-hooks", test_before_hooks);
    g_test_add_func("/machine/accesses", test_accesses);
    g_test_add_func("/machine/access-hook-stops-after-the-instruction",
                    test_access_hook_stops_after_the_instruction);
    g_test_add_func("/machine/illegal-opcode-hook", test_illegal_opcode_hook);
    return g_test_run();
}
