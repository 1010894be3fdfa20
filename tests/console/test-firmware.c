/* Start-up, the menu, headers, cards, and where the built-in firmware gives up. */
#include "firmware/fonts.h"
#include "firmware/trap.h"
#include "rig.h"
#include "support/support.h"

#include <string.h>

#define QUIT (GW_KEY_BIT(GW_KEY_FCTN) | GW_KEY_BIT(GW_KEY_EQUALS))

enum {
    START_UP_FRAMES = 70,
};

static const char two_in_grom[] =
    " GROM >6000\n BYTE >AA,1,2,0\n DATA 0,ONE,0,0,0,0\n"
    "ONE DATA TWO,FIRST\n STRI 'FIRST'\nTWO DATA 0,SECOND\n STRI 'SECOND'\n"
    "FIRST ST 1,@>A000\n B $\nSECOND ST 2,@>A000\n EXIT\n";

static const char one_in_rom[] = " AORG >6000\n BYTE >AA,1,1,0\n DATA 0,ONE,0,0,0,0\n"
                                 "ONE DATA 0,THIRD\n BYTE 5\n TEXT 'THIRD'\n EVEN\n"
                                 "THIRD LI R0,>0300\n MOVB R0,@>A000\n JMP $\n";

static GwMachine *machine_with(const char *gpl, const char *assembly)
{
    GwProgram *program = gw_program_new(NULL);
    if (gpl)
        gw_rig_assemble(program, GW_LANGUAGE_GPL, gpl);
    if (assembly)
        gw_rig_assemble(program, GW_LANGUAGE_9900, assembly);
    return gw_rig_machine(program);
}

static void assert_title(GwMachine *machine)
{
    gw_rig_run(machine, START_UP_FRAMES);
    g_assert_cmpint(gw_rig_find_text(machine, "Press any key"), >=, 0);
    g_assert_true(gw_machine_console(machine)->vdp.registers[1] & GW_VDP_R1_DISPLAY);
}

static void open_menu(GwMachine *machine)
{
    gw_machine_power_on(machine);
    assert_title(machine);
    gw_rig_tap(machine, GW_KEY_BIT(GW_KEY_SPACE));
    gw_rig_run(machine, START_UP_FRAMES);
}

static void choose(GwMachine *machine, char key)
{
    gw_rig_tap(machine, gw_keys_for_character(key));
    gw_rig_run(machine, START_UP_FRAMES);
}

static void assert_start_state(const GwMachine *machine)
{
    const GwConsoleState *state = gw_machine_console(machine);
    static const uint8_t registers[] = {0x00, 0xE0, 0x00, 0x0E, 0x01, 0x06, 0x00, 0xF7};
    g_assert_cmpmem(state->vdp.registers, 8, registers, sizeof registers);
    for (unsigned address = 0; address < 0x800; address++)
        g_assert_cmphex(state->vdp.ram[address], ==,
                        address < 0x300              ? ' '
                        : address / 32 == 0x380 / 32 ? 0x17
                                                     : 0);
    uint8_t pattern[8];
    g_assert_true(gw_font_get_pattern(GW_FONT_LARGE_CAPITALS, 'A', pattern));
    g_assert_cmpmem(state->vdp.ram + 0x800 + 'A' * 8, 8, pattern, 8);

    for (unsigned address = 0x8300; address < 0x8370; address++)
        g_assert_cmphex(gw_rig_byte(machine, address), ==, 0);
    g_assert_cmphex(gw_rig_word(machine, 0x8370), ==, 0x3FFF);
    g_assert_cmphex(gw_rig_word(machine, 0x8372), ==, 0x9E7E);
    g_assert_cmphex(gw_rig_word(machine, 0x83C0), !=, 0);
    g_assert_cmphex(gw_rig_byte(machine, 0x83C6), ==, 0);
    g_assert_cmphex(gw_rig_byte(machine, 0x83D4), ==, 0xE0);
    g_assert_cmphex(gw_rig_word(machine, 0x83FA), ==, 0x9800);
    g_assert_cmphex(gw_rig_word(machine, 0x83FC), ==, 0x0108);
    g_assert_cmphex(gw_rig_word(machine, 0x83FE), ==, 0x8C02);
}

static void test_start_without_menu(void)
{
    g_autoptr(GwMachine) both = machine_with(two_in_grom, one_in_rom);
    assert_start_state(both);
    gw_rig_run(both, 2);
    g_assert_cmpuint(gw_rig_byte(both, 0xA000), ==, 1);

    g_autoptr(GwMachine) rom_only = machine_with(NULL, one_in_rom);
    assert_start_state(rom_only);
    gw_rig_run(rom_only, 2);
    g_assert_cmpuint(gw_rig_byte(rom_only, 0xA000), ==, 3);
}

static void test_menu(void)
{
    g_autoptr(GwMachine) machine = machine_with(two_in_grom, one_in_rom);
    open_menu(machine);
    g_assert_cmpint(gw_rig_find_text(machine, "1  SECOND"), ==, 6);
    g_assert_cmpint(gw_rig_find_text(machine, "2  FIRST"), ==, 8);
    g_assert_cmpint(gw_rig_find_text(machine, "3  THIRD"), ==, 10);
    choose(machine, '4');
    choose(machine, '0');
    g_assert_cmpuint(gw_rig_byte(machine, 0xA000), ==, 0);
    choose(machine, '2');
    g_assert_cmpuint(gw_rig_byte(machine, 0xA000), ==, 1);
    assert_start_state(machine);

    open_menu(machine);
    choose(machine, '3');
    g_assert_cmpuint(gw_rig_byte(machine, 0xA000), ==, 3);
}

static void test_empty_menu(void)
{
    g_autoptr(GwMachine) machine = machine_with(NULL, NULL);
    open_menu(machine);
    g_assert_cmpint(gw_rig_find_text(machine, "no program"), >=, 0);
}

static void test_circular_menu(void)
{
    g_autoptr(GwMachine) machine = machine_with(
        " GROM >6000\n BYTE >AA,1,1,0\n DATA 0,ONE,0,0,0,0\n"
        "ONE DATA ONE,GO\n STRI 'A NAME THAT IS LONGER THAN A LINE'\nGO INC @>A000\n B $\n",
        NULL);
    open_menu(machine);
    g_assert_cmpint(gw_rig_find_text(machine, "F  A NAME THAT IS LONGER TH "), ==, 20);
    choose(machine, 'f');
    g_assert_cmpuint(gw_rig_byte(machine, 0xA000), ==, 1);
}

static void test_exit_and_quit(void)
{
    g_autoptr(GwMachine) machine = machine_with(two_in_grom, NULL);
    open_menu(machine);
    choose(machine, '1');
    g_assert_cmpuint(gw_rig_byte(machine, 0xA000), ==, 2);
    assert_title(machine);

    open_menu(machine);
    choose(machine, '2');
    gw_machine_poke(machine, GW_SPACE_CPU, GW_PAD_INTERRUPT_FLAGS, GW_SKIP_QUIT);
    gw_rig_tap(machine, QUIT);
    g_assert_cmphex(gw_machine_gpc(machine), >, 0x6000);
    gw_machine_poke(machine, GW_SPACE_CPU, GW_PAD_INTERRUPT_FLAGS, 0);
    gw_rig_tap(machine, QUIT);
    assert_title(machine);
}

#define POWER_UP_HEADER                                                                            \
    " GROM >6000\n BYTE >AA,1,1,0\n DATA UP,ONE,0,0,0,0\n"                                         \
    "UP DATA UP2,POWER\nUP2 DATA 0,POWER\nONE DATA 0,MAIN\n STRI 'A'\nMAIN B $\n"

static void test_power_up_routines(void)
{
    g_autoptr(GwMachine) machine =
        machine_with(POWER_UP_HEADER "POWER DDECT @>8370\n ST 9,@>836D\n DST 9,@>8354\n INCT "
                                     "@>8373\n DST *>8372,*>8373\n DECT @>8372\n RTN\n",
                     NULL);
    g_assert_cmphex(gw_rig_word(machine, 0x8370), ==, 0x3FFB);
    g_assert_cmphex(gw_machine_gpc(machine), ==, 0x601E);
}

static void test_power_up_routine_takes_over(void)
{
    g_autoptr(GwMachine) machine = machine_with(POWER_UP_HEADER "POWER INC @>A000\n B $\n", NULL);
    g_assert_cmphex(gw_machine_gpc(machine), ==, 0x6021);
    g_assert_cmpuint(gw_rig_byte(machine, 0xA000), ==, 0);
}

static void test_foreign_language_hooks(void)
{
    g_autoptr(GwMachine) machine =
        machine_with(" GROM >6000\n BYTE >AA,>FF,0,0\n DATA 0,0,0,0,0,0\n B TITLE\n B MENU\n"
                     "TITLE MOVE 5,G@TEXTS,V@>60\n RTN\nMENU MOVE 5,G@TEXTS+5,V@>60\n RTN\nTEXTS "
                     "TEXT 'TITELWAHL:'\n",
                     NULL);
    gw_machine_power_on(machine);
    assert_title(machine);
    g_assert_cmpint(gw_rig_find_text(machine, "TITEL"), ==, 3);
    open_menu(machine);
    g_assert_cmpint(gw_rig_find_text(machine, "WAHL:"), ==, 3);
}

static void test_card(void)
{
    g_autofree uint8_t *card = gw_rig_card(
        " AORG >4000\n BYTE >AA,1,0,0\n DATA UP,0,DSR1,0,INTS,0\n"
        "UP DATA 0,POWER\nINTS DATA 0,SERVE\n"
        "DSR1 DATA DSR2,PASS\n BYTE 3\n TEXT 'FOO'\nDSR2 DATA 0,TAKE\n BYTE 3\n TEXT 'FOO'\n"
        "POWER INC @>A000\nPASS RT\nTAKE MOV R1,@>A002\n MOV R12,@>A004\n INCT R11\n RT\n"
        "SERVE INC @>A006\n MOV R12,R3\n CLR R12\n SBZ 4\n MOV R3,R12\n RT\n");
    g_autoptr(GwMachine) machine = gw_rig_machine(gw_rig_program(
        GW_LANGUAGE_GPL, " MOVE 6,G@NAME,V@>1009\n DST >1009,@>8356\n CALL >10\n BYTE 8\n BS $\n"
                         " MOVE 5,G@ENABLE,@>8300\n I/O 3,@>8300\n B $\nNAME STRI 'FOO.X'\nENABLE "
                         "BYTE 0,4,1,4,1\n"));
    gw_console_insert_card(&machine->console, 0x1700, card);
    gw_machine_power_on(machine);
    assert_title(machine);
    g_assert_cmpuint(gw_rig_word(machine, 0xA000), ==, 1);

    gw_machine_reset(machine);
    gw_rig_run(machine, 5);
    g_assert_cmpuint(gw_rig_word(machine, 0xA002), ==, 2);
    g_assert_cmphex(gw_rig_word(machine, 0xA004), ==, 0x1700);
    g_assert_cmphex(gw_rig_byte(machine, GW_CARD_BASE), ==, 0);

    /* The program has let the space bar's row interrupt, which is not the VDP's doing. */
    gw_rig_tap(machine, GW_KEY_BIT(GW_KEY_SPACE));
    g_assert_cmpuint(gw_rig_word(machine, 0xA006), ==, 1);
}

static void test_screen_times_out(void)
{
    g_autoptr(GwMachine) machine =
        gw_rig_machine(gw_rig_program(GW_LANGUAGE_GPL, " DST -10,@>83D6\nLOOP SCAN\n B LOOP\n"));
    const GwTms9918a *vdp = &gw_machine_console(machine)->vdp;
    gw_rig_run(machine, 8);
    g_assert_cmphex(vdp->registers[1], ==, 0xA0);
    gw_rig_tap(machine, GW_KEY_BIT(GW_KEY_A));
    g_assert_cmphex(vdp->registers[1], ==, 0xE0);
}

static void test_clear_key(void)
{
    g_autoptr(GwMachine) machine = gw_rig_machine(
        gw_rig_program(GW_LANGUAGE_9900, "WAIT BL @>20\n JNE WAIT\n INC @>8300\n JMP $\n"));
    gw_rig_tap(machine, GW_KEY_BIT(GW_KEY_4));
    gw_rig_tap(machine, GW_KEY_BIT(GW_KEY_FCTN));
    g_assert_cmpuint(gw_rig_word(machine, 0x8300), ==, 0);
    gw_rig_tap(machine, GW_KEY_BIT(GW_KEY_FCTN) | GW_KEY_BIT(GW_KEY_4));
    g_assert_cmpuint(gw_rig_word(machine, 0x8300), ==, 1);
}

static void test_fonts(void)
{
    g_autoptr(GwMachine) machine = gw_rig_machine(
        gw_rig_program(GW_LANGUAGE_GPL, " DST >1100,@>834A\n CALL >16\n DST >1900,@>834A\n CALL "
                                        ">18\n DST >2300,@>834A\n CALL >4A\n B $\n"));
    gw_rig_run(machine, 30);
    for (GwFont font = GW_FONT_LARGE_CAPITALS; font <= GW_FONT_LOWER_CASE; font++) {
        g_autoptr(GHashTable) shapes = g_hash_table_new(g_int64_hash, g_int64_equal);
        uint64_t patterns[256];
        for (unsigned character = 0; character < 256; character++) {
            if (!gw_font_get_pattern(font, character, (uint8_t *)&patterns[character]))
                continue;
            g_assert_cmpmem(gw_machine_console(machine)->vdp.ram + 0x1000 + 0x800 * font +
                                8 * character,
                            8, &patterns[character], 8);
            g_assert_cmphex(patterns[character] & 0x0303030303030303, ==,
                            0); /* whole in text mode */
            g_hash_table_add(shapes, &patterns[character]);
        }
        g_assert_cmpuint(g_hash_table_size(shapes), ==, font == GW_FONT_LOWER_CASE ? 31 : 64);
    }
}

static void test_faults(void)
{
    static const struct {
        GwLanguage language;
        const char *code, *cause, *advice;
    } cases[] = {
        {GW_LANGUAGE_GPL, " CALL >38\n", "GETSPA (GROM >0038), which only TI BASIC",
         "--console-rom"},
        {GW_LANGUAGE_GPL, " XML >13\n", "SYM (XML >13), which only TI BASIC", "--console-rom"},
        {GW_LANGUAGE_GPL, " PARSE 0\n", "PARSE, which only TI BASIC", "--console-rom"},
        {GW_LANGUAGE_GPL, " B >216F\n", "GROM >216F, which only TI BASIC", "--console-rom"},
        {GW_LANGUAGE_GPL, " B >1200\n", "GROM >1200", "--console-rom"},
        {GW_LANGUAGE_9900, " BL @>1E7A\n", "ROM >1E7A", "--console-rom"},
        {GW_LANGUAGE_GPL, " BYTE >98\n", ">98 at GROM >6000", "its data"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GwMachine) machine =
            gw_rig_machine(gw_rig_program(cases[i].language, cases[i].code));
        uint64_t limit = gw_machine_clock_after_frames(machine, 3);
        g_assert_cmpint(gw_machine_run_until(machine, limit), ==, GW_STOP_FAULT);
        gw_assert_contains(gw_machine_fault(machine), cases[i].cause);
        gw_assert_contains(gw_machine_fault(machine), cases[i].advice);

        g_autofree GwMachineState *stopped = gw_rig_save(machine);
        g_assert_cmpint(gw_machine_run_frame(machine), ==, GW_STOP_FAULT);
        g_autofree GwMachineState *later = gw_rig_save(machine);
        g_assert_cmpmem(stopped, sizeof *stopped, later, sizeof *later);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/firmware/start-without-menu", test_start_without_menu);
    g_test_add_func("/firmware/menu", test_menu);
    g_test_add_func("/firmware/empty-menu", test_empty_menu);
    g_test_add_func("/firmware/circular-menu", test_circular_menu);
    g_test_add_func("/firmware/exit-and-quit", test_exit_and_quit);
    g_test_add_func("/firmware/power-up-routines", test_power_up_routines);
    g_test_add_func("/firmware/power-up-routine-takes-over", test_power_up_routine_takes_over);
    g_test_add_func("/firmware/foreign-language-hooks", test_foreign_language_hooks);
    g_test_add_func("/firmware/card", test_card);
    g_test_add_func("/firmware/screen-times-out", test_screen_times_out);
    g_test_add_func("/firmware/clear-key", test_clear_key);
    g_test_add_func("/firmware/fonts", test_fonts);
    g_test_add_func("/firmware/faults", test_faults);
    return g_test_run();
}
