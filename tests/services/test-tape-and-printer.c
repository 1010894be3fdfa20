#include "rig.h"

#include "base/files.h"
#include "firmware/pad.h"
#include "formats/cassette.h"

#define assert_ok(call) g_assert_cmpint(call, ==, GW_FILE_OK)
#define assert_fails(call, code) g_assert_cmpint(call, ==, code)

static GPtrArray *read_tape(const Rig *rig, const char *name)
{
    g_autofree char *path = rig_path(rig, name);
    g_autoptr(GBytes) wav = gw_file_read(path, 16 * GW_MIB, NULL);
    g_assert_nonnull(wav);
    return gw_cassette_decode(name, wav, NULL);
}

static bool has_condition(const Rig *rig)
{
    return gw_machine_peek(rig->machine, GW_SPACE_CPU, GW_PAD_STATUS) & GW_GPL_FLAG_CONDITION;
}

static void test_tape_program(void)
{
    g_autoptr(Rig) rig = rig_new();
    assert_fails(rig_whole(rig, LOAD, "CS1", 100), GW_FILE_DEVICE_ERROR);
    gw_assert_contains(rig->reports->str, "cs1.wav");

    rig_poke(rig, GW_SPACE_VDP, RIG_BUFFER + 64, "SCORES", 6);
    assert_ok(rig_whole(rig, SAVE, "CS1", 70));
    g_autoptr(GPtrArray) blocks = read_tape(rig, "cs1.wav");
    g_assert_cmpuint(blocks->len, ==, 1);
    g_assert_cmpuint(g_bytes_get_size(blocks->pdata[0]), ==, 128);

    rig_poke(rig, GW_SPACE_VDP, RIG_BUFFER + 64, "......", 6);
    assert_fails(rig_whole(rig, LOAD, "CS1", 64), GW_FILE_DEVICE_ERROR);
    assert_ok(rig_whole(rig, LOAD, "CS1", 70));
    rig_assert_memory(rig, GW_SPACE_VDP, RIG_BUFFER + 64, "SCORES", 6);
}

static void test_tape_records(void)
{
    g_autoptr(Rig) rig = rig_new();
    static const uint8_t refused[] = {UPDATE, APPEND, OUTPUT | RELATIVE, OUTPUT | VARIABLE};
    for (size_t i = 0; i < G_N_ELEMENTS(refused); i++)
        assert_fails(rig_open(rig, "CS2", refused[i], 0), GW_FILE_ILLEGAL_OPERATION);
    assert_ok(rig_open(rig, "CS2", OUTPUT, 65));
    g_assert_cmpuint(rig_pab_byte(rig, 4), ==, 128);
    assert_ok(rig_write(rig, "FIRST"));
    assert_ok(rig_write(rig, "OTHER"));
    assert_fails(rig_call(rig, SCRATCH), GW_FILE_ILLEGAL_OPERATION);
    assert_ok(rig_call(rig, STATUS));
    assert_ok(rig_call(rig, DELETE));
    assert_ok(rig_call(rig, CLOSE));
    g_assert_false(rig_exists(rig, "cs1.wav"));

    assert_ok(rig_open(rig, "CS2", INPUT, 128));
    assert_ok(rig_call(rig, READ));
    rig_assert_memory(rig, GW_SPACE_VDP, RIG_BUFFER, "FIRST", 5);
    assert_ok(rig_call(rig, READ));
    rig_assert_memory(rig, GW_SPACE_VDP, RIG_BUFFER, "OTHER", 5);
    assert_fails(rig_call(rig, READ), GW_FILE_DEVICE_ERROR);
    assert_ok(rig_call(rig, RESTORE));
    assert_ok(rig_call(rig, READ));
    rig_assert_memory(rig, GW_SPACE_VDP, RIG_BUFFER, "FIRST", 5);
}

static void test_tape_from_gpl(void)
{
    static const uint8_t link[] = {0x06, 0x00, 0x10, 0x08}; /* CALL >10, BYTE 8 */
    static const uint8_t link_in_grom[] = {0x06, 0x00, 0x3D};
    g_autoptr(Rig) rig = rig_new();
    rig_set_pab(rig, "CS1", OUTPUT, 64);
    rig_set_record(rig, 64);
    rig_poke(rig, GW_SPACE_VDP, RIG_BUFFER, "GPL", 3);
    gw_machine_poke(rig->machine, GW_SPACE_VDP, RIG_PAB, SAVE);
    rig_poke(rig, GW_SPACE_CPU, GW_PAD_NAME_POINTER, "\x0F\x89", 2);
    rig_run_gpl(rig, link, sizeof link);
    g_assert_false(has_condition(rig));

    rig_poke(rig, GW_SPACE_VDP, RIG_BUFFER, "...", 3);
    gw_machine_poke(rig->machine, GW_SPACE_VDP, RIG_PAB, LOAD);
    rig_poke(rig, GW_SPACE_CPU, GW_PAD_FAC, "CS1", 3);
    rig_poke(rig, GW_SPACE_CPU, GW_PAD_NAME_LENGTH, "\0\3\x0F\x8D", 4);
    rig_poke(rig, GW_SPACE_CPU, GW_PAD_SEARCH_BASE, "\0\0", 2);
    gw_machine_poke(rig->machine, GW_SPACE_CPU, GW_PAD_LIST_TYPE, 8);
    rig_run_gpl(rig, link_in_grom, sizeof link_in_grom);
    g_assert_false(has_condition(rig));
    rig_assert_memory(rig, GW_SPACE_VDP, RIG_BUFFER, "GPL", 3);
}

/* Calls a tape as GPL programs do, with `key` held down unless it is 0. Returns the error code. */
static int link_to_tape(Rig *rig, const char *name, uint8_t opcode, uint8_t screen_offset, char key)
{
    static const uint8_t link[] = {0x06, 0x00, 0x10, 0x08};
    rig_set_pab(rig, name, OUTPUT, 64);
    rig_set_record(rig, 64);
    gw_machine_poke(rig->machine, GW_SPACE_VDP, RIG_PAB, opcode);
    gw_machine_poke(rig->machine, GW_SPACE_VDP, RIG_PAB + 8, screen_offset);
    rig_poke(rig, GW_SPACE_CPU, GW_PAD_NAME_POINTER, "\x0F\x89", 2);
    gw_machine_set_keys(rig->machine, key ? gw_keys_for_character(key) : 0);
    rig_run_gpl(rig, link, sizeof link);
    return rig_pab_byte(rig, 1) >> 5;
}

static void assert_row(const Rig *rig, unsigned row, const char *text)
{
    rig_assert_memory(rig, GW_SPACE_VDP, row * 32 + 2, text, strlen(text));
}

static void test_tape_prompts(void)
{
    g_autoptr(Rig) rig = rig_new();
    gw_machine_poke(rig->machine, GW_SPACE_CPU, GW_PAD_KEY_MODE, 1);
    assert_ok(link_to_tape(rig, "CS2", SAVE, 0, 0));
    g_assert_true(rig_exists(rig, "cs2.wav"));
    g_assert_cmpuint(gw_machine_peek(rig->machine, GW_SPACE_CPU, GW_PAD_KEY_MODE), ==, 1);
    assert_row(rig, 16, "* CS2: REWIND THE TAPE");
    assert_row(rig, 19, "* CS2: START RECORDING");
    assert_row(rig, 22, "* CS2: STOP THE TAPE");
    assert_row(rig, 23, "  ENTER GOES ON, E EXITS");

    assert_fails(link_to_tape(rig, "CS1", LOAD, 0, 0), GW_FILE_DEVICE_ERROR);
    assert_row(rig, 20, "* CS1: THE TRANSFER FAILED");

    assert_fails(link_to_tape(rig, "CS1", SAVE, 0, 'E'), GW_FILE_DEVICE_ERROR);
    g_assert_false(rig_exists(rig, "cs1.wav"));
    assert_row(rig, 22, "* CS1: REWIND THE TAPE");

    uint64_t start = gw_machine_clock(rig->machine);
    assert_ok(link_to_tape(rig, "CS1", CLOSE, 0x60, '\n'));
    g_assert_cmpuint(gw_machine_clock(rig->machine) - start, <, GW_CPU_HZ / 2);
    assert_row(rig, 22, "\x8A\x80\xA3\xB3\x91");
}

/* Returns the condition bit. */
static bool run_io(Rig *rig, uint8_t operation)
{
    rig_poke(rig, GW_SPACE_CPU, 0x8300, "\0\x50\x10\0", 4);
    rig_run_gpl(rig, (uint8_t[]){0xF6, 0x00, operation}, 3);
    return has_condition(rig);
}

static void test_tape_instructions(void)
{
    g_autoptr(Rig) rig = rig_new();
    g_assert_true(run_io(rig, 5));
    rig_poke(rig, GW_SPACE_VDP, RIG_BUFFER + 100, "RAW", 3);
    g_assert_true(run_io(rig, 4)); /* a write leaves the condition alone */
    g_assert_true(rig_exists(rig, "cs1.wav"));
    g_assert_false(run_io(rig, 6));
    rig_poke(rig, GW_SPACE_VDP, RIG_BUFFER + 100, "WAR", 3);
    g_assert_true(run_io(rig, 6));
    g_assert_false(run_io(rig, 5));
    rig_assert_memory(rig, GW_SPACE_VDP, RIG_BUFFER + 100, "RAW", 3);
}

static void test_printer(void)
{
    static const struct {
        const char *name;
        uint8_t flags;
    } ports[] = {
        {"PIO", VARIABLE},
        {"RS232.PA=O.DA=8.BA=9600.CR", VARIABLE},
        {"RS232/2.LF", VARIABLE},
        {"PIO/1", 0},
        {"RS232.BAUD RATE=300.PARITY=EVEN", VARIABLE | INTERNAL},
    };
    g_autoptr(Rig) rig = rig_new();
    for (size_t i = 0; i < G_N_ELEMENTS(ports); i++) {
        assert_ok(rig_open(rig, ports[i].name, OUTPUT | ports[i].flags, 0));
        assert_ok(rig_write(rig, (char[]){(char)('a' + i), '\0'}));
        assert_ok(rig_call(rig, CLOSE));
    }
    rig_assert_file(rig, "printer", "a\r\nbc\rd\1e");

    assert_fails(rig_open(rig, "RS232.BA=1234", OUTPUT, 0), GW_FILE_BAD_ATTRIBUTE);
    assert_fails(rig_open(rig, "PIO.XY", OUTPUT, 0), GW_FILE_BAD_ATTRIBUTE);
    assert_ok(rig_open(rig, "RS232", INPUT, 0));
    assert_fails(rig_call(rig, READ), GW_FILE_DEVICE_ERROR);

    gw_devices_set_options(rig->devices, NULL);
    assert_fails(rig_open(rig, "PIO", OUTPUT, 0), GW_FILE_DEVICE_ERROR);
    gw_assert_contains(rig->reports->str, "printer");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tape/program", test_tape_program);
    g_test_add_func("/tape/records", test_tape_records);
    g_test_add_func("/tape/from-gpl", test_tape_from_gpl);
    g_test_add_func("/tape/prompts", test_tape_prompts);
    g_test_add_func("/tape/instructions", test_tape_instructions);
    g_test_add_func("/printer/ports", test_printer);
    return g_test_run();
}
