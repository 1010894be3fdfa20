/* The hardware, as programs see it. */
#include "rig.h"

#include <string.h>

static void test_frame_rates(void)
{
    static const double rates[] = {[GW_VIDEO_NTSC] = 59.92, [GW_VIDEO_PAL] = 50.16};
    for (GwVideoStandard video = GW_VIDEO_NTSC; video <= GW_VIDEO_PAL; video++) {
        g_autoptr(GwMachine) machine =
            gw_rig_machine_for(gw_rig_program(GW_LANGUAGE_GPL, " B $\n"), video);
        g_assert_cmpfloat_with_epsilon(gw_machine_frame_rate(machine), rates[video], 0.01);
        gw_machine_run_until(machine, gw_machine_clock(machine) + 4 * GW_CPU_HZ);
        g_assert_cmpfloat_with_epsilon(gw_rig_byte(machine, 0x8379), 4 * rates[video], 1);

        for (uint64_t frame = 0; frame < 100000; frame += 7) {
            uint64_t end = gw_console_frame_end(video, frame);
            g_assert_cmpuint(gw_console_frames_before(video, end - 1), ==, frame);
            g_assert_cmpuint(gw_console_frames_before(video, end), ==, frame + 1);
        }
    }
}

/* After the frame flag: dark blue, 600 rounds of 28 cycles, and dark red. That is 88 lines, of
 * which 70 are in the blanking. */
static void test_mid_frame_change(void)
{
    g_autoptr(GwMachine) machine = gw_rig_machine(gw_rig_program(
        GW_LANGUAGE_9900, " LI R0,>81A0\n BL @SET\n"
                          "WAIT MOVB @>8802,R0\n JLT TOP\n JMP WAIT\n"
                          "TOP LI R0,>8704\n BL @SET\n LI R1,600\n"
                          "DELAY DEC R1\n JNE DELAY\n LI R0,>8706\n BL @SET\n JMP WAIT\n"
                          "SET SWPB R0\n MOVB R0,@>8C02\n SWPB R0\n MOVB R0,@>8C02\n RT\n"));
    gw_machine_capture_picture(machine, true);
    gw_rig_run(machine, 3);
    const GwPicture *picture = gw_machine_picture(machine);
    for (int y = 0; y < GW_SCREEN_HEIGHT; y++)
        if (y < 18 || y > 21)
            g_assert_cmpint(picture->pixels[y][100], ==, y < 18 ? 4 : 6);
}

static void test_collision_comes_with_its_line(void)
{
    g_autoptr(GwMachine) machine = gw_rig_machine(gw_rig_program(
        GW_LANGUAGE_9900, "WAIT MOVB @>8802,R0\n ANDI R0,>2000\n JEQ WAIT\n IDLE\n"));
    static const uint8_t sprites[] = {99, 10, 0x80, 1, 99, 10, 0x80, 1, 0xD0};
    for (size_t i = 0; i < sizeof sprites; i++)
        gw_machine_poke(machine, GW_SPACE_VDP, 0x300 + i, sprites[i]);
    gw_machine_poke(machine, GW_SPACE_VDP, 0x400, 0xFF);
    while (!gw_machine_console(machine)->cpu.idle)
        gw_machine_step_cpu(machine);
    g_assert_cmpint(gw_machine_beam_line(machine), ==, 101);
}

static GwProgram *banked(const char *code, unsigned banks)
{
    GwProgram *program = gw_rig_program(GW_LANGUAGE_9900, code);
    gw_cartridge_set_rom_banks(program->cartridge, banks);
    for (unsigned bank = 0; bank < banks; bank++)
        program->cartridge->rom[bank * GW_ROM_BANK_SIZE + 0x1001] = bank + 1;
    return program;
}

static void test_banks(void)
{
    g_autoptr(GwMachine) machine = gw_rig_machine(banked(
        " MOV @>7000,@>8300\n CLR @>6004\n MOV @>7000,@>8302\n CLR @>600A\n MOV @>7000,@>8304\n"
        " SETO @>7000\n MOV @>7000,@>8306\n JMP $\n",
        4));
    gw_rig_run(machine, 2);
    static const uint16_t wanted[] = {1, 3, 2, 1};
    for (size_t i = 0; i < G_N_ELEMENTS(wanted); i++)
        g_assert_cmpuint(gw_rig_word(machine, 0x8300 + 2 * i), ==, wanted[i]);

    gw_machine_poke_cartridge_rom(machine, 0x1001, 0x55);
    g_assert_cmphex(gw_rig_byte(machine, 0x7001), ==, 0x55);
    gw_machine_reset(machine);
    g_assert_cmphex(gw_rig_byte(machine, 0x7001), ==, 1);
}

static void test_code_switches_its_own_bank(void)
{
    GwProgram *program = banked(" B @>6100\n", 2);
    static const uint8_t first[] = {0x04, 0xE0, 0x60, 0x02, 0x10, 0xFF};  /* CLR @>6002; JMP $ */
    static const uint8_t second[] = {0x07, 0x20, 0x83, 0x00, 0x10, 0xFF}; /* SETO @>8300; JMP $ */
    memcpy(program->cartridge->rom + 0x100, first, sizeof first);
    memcpy(program->cartridge->rom + GW_ROM_BANK_SIZE + 0x104, second, sizeof second);
    g_autoptr(GwMachine) machine = gw_rig_machine(program);
    gw_machine_run_until(machine, gw_machine_clock(machine) + 80);
    g_assert_cmphex(gw_rig_word(machine, 0x8300), ==, 0xFFFF);
}

static void test_cartridge_ram(void)
{
    static const uint16_t wanted[][2] = {[GW_CARTRIDGE_RAM_NONE] = {0, 1},
                                         [GW_CARTRIDGE_RAM_4K] = {0, 0xFFFF},
                                         [GW_CARTRIDGE_RAM_8K] = {0xFFFF, 0xFFFF}};
    for (GwCartridgeRam ram = 0; ram < G_N_ELEMENTS(wanted); ram++) {
        GwProgram *program = banked(" SETO @>6100\n SETO @>7000\n JMP $\n", 1);
        program->cartridge->ram = ram;
        g_autoptr(GwMachine) machine = gw_rig_machine(program);
        gw_rig_run(machine, 2);
        g_assert_cmphex(gw_rig_word(machine, 0x6100), ==, wanted[ram][0]);
        g_assert_cmphex(gw_rig_word(machine, 0x7000), ==, wanted[ram][1]);
    }
}

static void test_gram(void)
{
    for (int has_gram = 0; has_gram <= 1; has_gram++) {
        GwProgram *program =
            gw_rig_program(GW_LANGUAGE_GPL, " DST >1234,@>8300\n MOVE 2,@>8300,G@>8000\n B $\n");
        program->cartridge->has_gram = has_gram;
        g_autoptr(GwMachine) machine = gw_rig_machine(program);
        gw_rig_run(machine, 2);
        g_assert_cmphex(gw_machine_peek_word(machine, GW_SPACE_GROM, 0x8000), ==,
                        has_gram ? 0x1234 : 0);
    }
}

/* The well-known way to get timer interrupts: the cassette flag, and the routine's address in R6.
 */
static void test_timer_interrupts(void)
{
    g_autoptr(GwMachine) machine = gw_rig_machine(
        gw_rig_program(GW_LANGUAGE_9900, " ORI R14,>0020\n SETO R1\n LI R6,TICK\n CLR R12\n SBZ 2\n"
                                         " LI R0,1000*2+1\n LDCR R0,15\n SBZ 0\n SBO 3\n"
                                         "WAIT LIMI 2\n JMP $\n"
                                         "TICK INC @>8300\n JMP WAIT\n"));
    gw_machine_run_until(machine, gw_machine_clock(machine) + 64000 * 10 + 32000);
    g_assert_cmpuint(gw_rig_word(machine, 0x8300), ==, 10);
}

static void test_key_names(void)
{
    g_assert_cmpint(gw_key_from_name("fire2"), ==, GW_KEY_FIRE2);
    g_assert_cmpint(gw_key_from_name("TAB"), ==, GW_KEY_NONE);
    for (GwKey key = 0; key < GW_KEY_COUNT; key++)
        if (gw_key_name(key))
            g_assert_cmpint(gw_key_from_name(gw_key_name(key)), ==, key);
}

static void test_every_character_can_be_typed(void)
{
    g_autoptr(GwMachine) machine = gw_rig_machine(gw_rig_program(
        GW_LANGUAGE_GPL,
        " ST >10,@>83C2\n ST 5,@>8374\nLOOP SCAN\n BR LOOP\n ST @>8375,@>8300\n BR LOOP\n"));
    for (gunichar character = 0; character < 0x100; character++) {
        GwKeySet keys = gw_keys_for_character(character);
        bool exists = g_ascii_isprint(character) || (character >= 1 && character <= 15);
        g_assert_cmpint(keys != 0, ==, exists);
        if (!exists)
            continue;
        gw_rig_tap(machine, keys);
        g_assert_cmphex(gw_rig_byte(machine, 0x8300), ==, character == '\n' ? '\r' : character);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/board/frame-rates", test_frame_rates);
    g_test_add_func("/board/mid-frame-change", test_mid_frame_change);
    g_test_add_func("/board/collision-comes-with-its-line", test_collision_comes_with_its_line);
    g_test_add_func("/board/banks", test_banks);
    g_test_add_func("/board/code-switches-its-own-bank", test_code_switches_its_own_bank);
    g_test_add_func("/board/cartridge-ram", test_cartridge_ram);
    g_test_add_func("/board/gram", test_gram);
    g_test_add_func("/board/timer-interrupts", test_timer_interrupts);
    g_test_add_func("/board/key-names", test_key_names);
    g_test_add_func("/board/every-character-can-be-typed", test_every_character_can_be_typed);
    return g_test_run();
}
