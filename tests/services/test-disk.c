#include "rig.h"

#include "base/files.h"
#include "formats/tifiles.h"

#include <unistd.h>

#define assert_ok(call) g_assert_cmpint(call, ==, GW_FILE_OK)
#define assert_fails(call, code) g_assert_cmpint(call, ==, code)

static GwTiFile *read_stored(const Rig *rig, const char *name)
{
    g_autofree char *path = rig_path(rig, name);
    g_autoptr(GBytes) bytes = gw_file_read(path, GW_MIB, NULL);
    g_assert_nonnull(bytes);
    GwTiFile *file = gw_tifiles_decode(name, bytes, NULL);
    g_assert_nonnull(file);
    return file;
}

static void save(Rig *rig, const char *name, const char *image)
{
    rig_poke(rig, GW_SPACE_VDP, RIG_BUFFER, image, strlen(image));
    assert_ok(rig_whole(rig, SAVE, name, strlen(image)));
}

static void test_variable_records(void)
{
    g_autoptr(Rig) rig = rig_new();
    assert_ok(rig_open(rig, "DSK1.LOG", OUTPUT | VARIABLE | INTERNAL, 0));
    g_assert_cmpuint(rig_pab_byte(rig, 4), ==, 80);
    assert_ok(rig_write(rig, "FIRST"));
    assert_ok(rig_write(rig, ""));
    assert_fails(rig_call(rig, READ), GW_FILE_ILLEGAL_OPERATION);
    assert_ok(rig_call(rig, CLOSE));
    assert_fails(rig_call(rig, READ), GW_FILE_ERROR);

    assert_ok(rig_open(rig, "DSK1.LOG", APPEND | VARIABLE | INTERNAL, 80));
    assert_ok(rig_write(rig, "THIRD"));
    assert_ok(rig_call(rig, CLOSE));
    g_autoptr(GwTiFile) stored = read_stored(rig, "one/LOG");
    g_assert_cmphex(stored->flags, ==, GW_TI_FILE_VARIABLE | GW_TI_FILE_INTERNAL);
    g_assert_cmpuint(stored->records->len, ==, 3);

    assert_ok(rig_open(rig, "DSK1.LOG", UPDATE | VARIABLE | INTERNAL, 0));
    rig_assert_reads(rig, "FIRST");
    rig_assert_reads(rig, "");
    assert_ok(rig_call(rig, STATUS));
    g_assert_cmphex(rig_pab_byte(rig, 8), ==, 0x14);
    rig_assert_reads(rig, "THIRD");
    assert_ok(rig_call(rig, STATUS));
    g_assert_cmphex(rig_pab_byte(rig, 8), ==, 0x15);
    assert_fails(rig_call(rig, READ), GW_FILE_END_OF_FILE);

    assert_ok(rig_call(rig, RESTORE));
    assert_ok(rig_write(rig, "ONLY"));
    assert_fails(rig_call(rig, READ), GW_FILE_END_OF_FILE);
}

static void test_relative_records(void)
{
    g_autoptr(Rig) rig = rig_new();
    assert_ok(rig_open(rig, "DSK2.TABLE", UPDATE | RELATIVE, 4));
    rig_set_record(rig, 99);
    assert_ok(rig_write(rig, "LAST"));
    g_assert_cmpuint(rig_pab_byte(rig, 7), ==, 100);
    rig_set_record(rig, 1);
    assert_ok(rig_write(rig, "ONE "));
    assert_ok(rig_write(rig, "TWO "));
    rig_set_record(rig, 1);
    assert_ok(rig_call(rig, SCRATCH));
    rig_set_record(rig, 0x8000);
    assert_fails(rig_write(rig, "FAR "), GW_FILE_NO_SPACE);
    assert_ok(rig_call(rig, CLOSE));

    assert_ok(rig_open(rig, "DSK.TWO.TABLE", INPUT | RELATIVE, 0));
    rig_set_record(rig, 1);
    assert_ok(rig_call(rig, READ));
    rig_assert_memory(rig, GW_SPACE_VDP, RIG_BUFFER, "\0\0\0\0", 4);
    rig_assert_reads(rig, "TWO ");
    rig_set_record(rig, 99);
    assert_ok(rig_call(rig, RESTORE));
    rig_assert_reads(rig, "LAST");
    assert_fails(rig_call(rig, READ), GW_FILE_END_OF_FILE);
    assert_fails(rig_write(rig, "MORE"), GW_FILE_ILLEGAL_OPERATION);
}

static void test_programs(void)
{
    g_autoptr(Rig) rig = rig_new();
    save(rig, "DSK1.SCREEN", "PICTURE");
    rig_poke(rig, GW_SPACE_VDP, RIG_BUFFER, "........", 8);
    assert_fails(rig_whole(rig, LOAD, "DSK1.SCREEN", 6), GW_FILE_NO_SPACE);
    assert_ok(rig_whole(rig, LOAD, "DSK1.SCREEN", 100));
    rig_assert_memory(rig, GW_SPACE_VDP, RIG_BUFFER, "PICTURE.", 8);
    assert_ok(rig_whole(rig, STATUS, "DSK1.SCREEN", 0));
    g_assert_cmphex(rig_pab_byte(rig, 8), ==, 0x08);

    assert_ok(rig_whole(rig, DELETE, "DSK1.SCREEN", 0));
    g_assert_false(rig_exists(rig, "one/SCREEN"));
    assert_fails(rig_whole(rig, LOAD, "DSK1.SCREEN", 100), GW_FILE_ERROR);
    assert_ok(rig_whole(rig, STATUS, "DSK1.SCREEN", 0));
    g_assert_cmphex(rig_pab_byte(rig, 8), ==, 0x80);

    gw_test_write_bytes(rig->folder, "one/bare", "\0\0\0\7\xA0\0X", 7);
    assert_ok(rig_whole(rig, LOAD, "DSK1.BARE", 100));
    rig_assert_memory(rig, GW_SPACE_VDP, RIG_BUFFER, "\0\0\0\7\xA0\0X", 7);
    g_assert_cmpstr(rig->reports->str, ==, "");
}

static void test_folder_is_made_when_needed(void)
{
    g_autoptr(Rig) rig = rig_new();
    g_autofree char *folder = rig_path(rig, "later");
    gw_devices_set_options(rig->devices, &(GwDeviceOptions){.disks = {folder}});
    assert_ok(rig_open(rig, "DSK1.", INPUT | INTERNAL, 0));
    assert_fails(rig_whole(rig, LOAD, "DSK1.A", 1), GW_FILE_ERROR);
    g_assert_false(rig_exists(rig, "later"));
    save(rig, "DSK1.A", "X");
    g_assert_true(rig_exists(rig, "later/A"));
}

static void test_plain_text(void)
{
    g_autoptr(Rig) rig = rig_new();
    gw_test_write(rig->folder, "one/notes.txt", "one\r\n\r\nthree");
    assert_ok(rig_open(rig, "DSK1.NOTES", INPUT | VARIABLE, 80));
    rig_assert_reads(rig, "one");
    rig_assert_reads(rig, "");
    rig_assert_reads(rig, "three");
    assert_ok(rig_open(rig, "DSK1.NOTES", APPEND | VARIABLE, 80));
    assert_ok(rig_write(rig, "four"));
    assert_ok(rig_call(rig, CLOSE));
    rig_assert_file(rig, "one/notes.txt", "one\r\n\r\nthree\r\nfour\r\n");

    assert_ok(rig_open(rig, "DSK1.NEW/TXT", OUTPUT | VARIABLE, 80));
    assert_ok(rig_write(rig, "HELLO"));
    gw_devices_restart(rig->devices);
    rig_assert_file(rig, "one/NEW.TXT", "HELLO\n");
}

static void test_long_lines_are_not_lost(void)
{
    g_autoptr(Rig) rig = rig_new();
    g_autofree char *line = g_strnfill(83, 'x');
    gw_test_write(rig->folder, "one/WIDE", line);
    assert_ok(rig_open(rig, "DSK1.WIDE", UPDATE | VARIABLE, 80));
    rig_assert_reads(rig, line + 3);
    rig_assert_reads(rig, "xxx");
    assert_fails(rig_write(rig, "y"), GW_FILE_WRITE_PROTECTED);
    assert_ok(rig_call(rig, CLOSE));
    rig_assert_file(rig, "one/WIDE", line);
    gw_assert_contains(rig->reports->str, "WIDE was left as it is");
}

static void test_errors(void)
{
    g_autoptr(Rig) rig = rig_new();
    gw_test_write(rig->folder, "one/TEXT", "a\n");
    save(rig, "DSK1.IMAGE", "X");
    assert_fails(rig_open(rig, "DSK9.TEXT", INPUT, 0), RIG_NO_DEVICE);
    assert_fails(rig_open(rig, "LONGDEVICE.A", INPUT, 0), RIG_NO_DEVICE);
    assert_fails(rig_open(rig, "DSK1.TEXT", INPUT, 80), GW_FILE_BAD_ATTRIBUTE);
    assert_fails(rig_open(rig, "DSK1.TEXT", INPUT | VARIABLE, 40), GW_FILE_BAD_ATTRIBUTE);
    assert_fails(rig_open(rig, "DSK1.TEXT", INPUT | VARIABLE | RELATIVE, 0), GW_FILE_BAD_ATTRIBUTE);
    assert_fails(rig_open(rig, "DSK1.IMAGE", INPUT, 0), GW_FILE_BAD_ATTRIBUTE);
    assert_fails(rig_open(rig, "DSK1.NEW", APPEND, 0), GW_FILE_BAD_ATTRIBUTE);
    assert_fails(rig_whole(rig, 10, "DSK1.TEXT", 0), GW_FILE_ILLEGAL_OPERATION);
    assert_fails(rig_whole(rig, LOAD, "DSK1.TEXT", 100), GW_FILE_ERROR);
    assert_fails(rig_open(rig, "DSK1.NONE", INPUT, 0), GW_FILE_ERROR);
    assert_fails(rig_open(rig, "DSK1.ELEVENCHARS", OUTPUT, 0), GW_FILE_ERROR);
    assert_fails(rig_open(rig, "DSK.NONE.TEXT", INPUT, 0), GW_FILE_DEVICE_ERROR);
    assert_fails(rig_open(rig, "DSK3.TEXT", INPUT, 0), GW_FILE_DEVICE_ERROR);
    gw_assert_contains(rig->reports->str, "DSK3");
}

static void test_open_file_limit(void)
{
    g_autoptr(Rig) rig = rig_new();
    assert_ok(rig_open(rig, "DSK1.A", OUTPUT, 0));
    assert_ok(rig_open(rig, "DSK1.B", OUTPUT, 0));
    assert_ok(rig_open(rig, "DSK1.C", UPDATE, 0));
    assert_fails(rig_open(rig, "DSK1.D", OUTPUT, 0), GW_FILE_NO_SPACE);
    rig_set_pab(rig, "DSK1.C", UPDATE, 80);
    assert_fails(rig_call(rig, READ), GW_FILE_END_OF_FILE);
    assert_ok(rig_open(rig, "DSK1.D", OUTPUT, 0));

    gw_machine_poke(rig->machine, GW_SPACE_CPU, 0x834C, 4);
    assert_ok(rig_subprogram(rig, 0x16));
    assert_ok(rig_open(rig, "DSK1.E", OUTPUT, 0));
    rig_assert_memory(rig, GW_SPACE_CPU, 0x8370, "\x35\xD1", 2);
}

static void test_catalog(void)
{
    g_autoptr(Rig) rig = rig_new();
    save(rig, "DSK1.GAME", "X");
    gw_test_write(rig->folder, "one/A.txt", "a\n");
    gw_test_write(rig->folder, "one/.hidden", "a\n");
    gw_test_write(rig->folder, "one/folder/B", "a\n");
    assert_fails(rig_open(rig, "DSK1.", INPUT, 0), GW_FILE_BAD_ATTRIBUTE);
    assert_ok(rig_open(rig, "DSK1.", INPUT | RELATIVE | INTERNAL, 0));
    g_assert_cmpuint(rig_pab_byte(rig, 4), ==, 38);

#define NUMBER(digit) "\10\100" digit "\0\0\0\0\0\0"
#define ZERO "\10\0\0\0\0\0\0\0\0"
    static const char volume[] = "\3ONE" ZERO;
    static const char text[] = "\1A" NUMBER("\2") NUMBER("\2") NUMBER("\120");
    static const char game[] = "\4GAME" NUMBER("\5") NUMBER("\2") ZERO;
    static const char end[] = "\0" ZERO ZERO ZERO;
    assert_ok(rig_call(rig, READ));
    rig_assert_memory(rig, GW_SPACE_VDP, RIG_BUFFER, volume, sizeof volume - 1);
    assert_ok(rig_call(rig, READ));
    rig_assert_memory(rig, GW_SPACE_VDP, RIG_BUFFER, text, sizeof text - 1);
    assert_ok(rig_call(rig, READ));
    rig_assert_memory(rig, GW_SPACE_VDP, RIG_BUFFER, game, sizeof game - 1);
    assert_ok(rig_call(rig, READ));
    rig_assert_memory(rig, GW_SPACE_VDP, RIG_BUFFER, end, sizeof end - 1);
    rig_set_record(rig, 128);
    assert_fails(rig_call(rig, READ), GW_FILE_END_OF_FILE);
}

static int call_on_file(Rig *rig, uint8_t number, uint8_t count, const char *name, uint16_t extra)
{
    rig_poke(rig, GW_SPACE_VDP, 0x0E00, name, 10);
    rig_poke(rig, GW_SPACE_CPU, 0x834C, (uint8_t[]){1, count, 0x0E, 0, extra >> 8, extra & 0xFF},
             6);
    return rig_subprogram(rig, number);
}

static void test_subprograms(void)
{
    g_autoptr(Rig) rig = rig_new();
    save(rig, "DSK1.OLD", "CONTENTS");
    assert_ok(call_on_file(rig, 0x12, 0xFF, "OLD       ", 0));
    assert_fails(rig_whole(rig, SAVE, "DSK1.OLD", 1), GW_FILE_WRITE_PROTECTED);
    assert_fails(rig_whole(rig, DELETE, "DSK1.OLD", 0), GW_FILE_WRITE_PROTECTED);
    assert_ok(call_on_file(rig, 0x12, 0, "OLD       ", 0));

    rig_poke(rig, GW_SPACE_VDP, 0x0E10, "OLD       ", 10);
    assert_ok(call_on_file(rig, 0x13, 0, "NEW       ", 0x0E10));
    g_assert_false(rig_exists(rig, "one/OLD"));

    assert_ok(call_on_file(rig, 0x14, 0, "NEW       ", 0));
    rig_assert_memory(rig, GW_SPACE_CPU, 0x8302, "\0\1\1\0\10", 5);
    assert_ok(call_on_file(rig, 0x15, 0, "COPY      ", 0));
    rig_poke(rig, GW_SPACE_CPU, 0x8300, "\x20\0\0\0", 4);
    assert_ok(call_on_file(rig, 0x14, 5, "NEW       ", 0));
    rig_assert_memory(rig, GW_SPACE_CPU, 0x834D, "\1", 1);
    assert_ok(call_on_file(rig, 0x15, 1, "COPY      ", 0));
    g_autoptr(GwTiFile) copy = read_stored(rig, "one/COPY");
    g_autoptr(GBytes) image = gw_ti_file_join(copy);
    g_assert_cmpmem(g_bytes_get_data(image, NULL), g_bytes_get_size(image), "CONTENTS", 8);
    assert_fails(rig_subprogram(rig, 0x10), GW_FILE_DEVICE_ERROR);
}

static void test_names_stay_inside(void)
{
    g_autoptr(Rig) rig = rig_new();
    gw_test_write(rig->folder, "X", "outside\n");
    gw_test_write(rig->folder, "one/SUB/X", "below\n");
    const char *const links[][2] = {{"../X", "one/LINK"}, {"../Y", "one/LOOSE"}, {"..", "one/UP"}};
    for (size_t i = 0; i < G_N_ELEMENTS(links); i++) {
        g_autofree char *path = rig_path(rig, links[i][1]);
        g_assert_cmpint(symlink(links[i][0], path), ==, 0);
    }
    static const char *const names[] = {"DSK1.../X", "DSK1.//X",    "DSK1./X",  "DSK1...",
                                        "DSK1.LINK", "DSK1.LOOSE",  "DSK1.SUB", "DSK1.UP.X",
                                        "DSK1.//",   "DSK.ONE.../X"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        assert_fails(rig_open(rig, names[i], INPUT | VARIABLE, 0), GW_FILE_ERROR);
        assert_fails(rig_open(rig, names[i], OUTPUT | VARIABLE, 0), GW_FILE_ERROR);
        assert_fails(rig_whole(rig, SAVE, names[i], 1), GW_FILE_ERROR);
        assert_fails(rig_whole(rig, DELETE, names[i], 0), GW_FILE_ERROR);
    }
    save(rig, "DSK1.UP/X", "A slash is a letter like any other");
    g_assert_true(rig_exists(rig, "one/UP.X"));
    rig_assert_file(rig, "X", "outside\n");
    rig_assert_file(rig, "one/SUB/X", "below\n");
    g_assert_false(rig_exists(rig, "Y"));
}

static void test_replay_touches_nothing(void)
{
    g_autoptr(Rig) rig = rig_new();
    gw_test_write(rig->folder, "one/IN", "then\n");
    g_autofree GwMachineState *start = g_new(GwMachineState, 1);
    gw_machine_save(rig->machine, start);
    for (int run = 0; run < 2; run++) {
        gw_machine_restore(rig->machine, start);
        assert_ok(rig_open(rig, "DSK1.IN", INPUT | VARIABLE, 0));
        rig_assert_reads(rig, "then");
        assert_ok(rig_call(rig, CLOSE));
        assert_ok(rig_open(rig, "PIO", OUTPUT | VARIABLE, 0));
        assert_ok(rig_write(rig, "once"));
        gw_test_write(rig->folder, "one/IN", "now\n");
    }
    rig_assert_file(rig, "printer", "once\r\n");

    gw_machine_restore(rig->machine, start);
    save(rig, "DSK1.OTHER", "another future");
    g_assert_true(rig_exists(rig, "one/OTHER"));
    assert_ok(rig_open(rig, "DSK1.IN", INPUT | VARIABLE, 0));
    rig_assert_reads(rig, "now");
}

static void test_random_files_and_pabs(void)
{
    static const char *const names[] = {"DSK1.A", "DSK1.B", "DSK1.", "DSK.ONE.A", "PIO", "DSK2.C"};
    g_autoptr(Rig) rig = rig_new();
    g_autoptr(GRand) random = g_rand_new_with_seed(99);
    unsigned outcomes[8] = {0};
    for (int i = 0; i < 4000; i++) {
        if (i % 20 == 0) {
            uint8_t junk[1000];
            for (size_t at = 0; at < sizeof junk; at++)
                junk[at] = g_rand_int(random) >> (at == 9 ? 30 : 24);
            if (g_rand_boolean(random))
                memcpy(junk, "\7TIFILES", 9);
            gw_test_write_bytes(rig->folder, "one/A", junk, g_rand_int_range(random, 0, 1000));
        }
        rig_set_pab(rig, names[g_rand_int_range(random, 0, G_N_ELEMENTS(names))],
                    g_rand_int(random) & 0x1F, g_rand_boolean(random) ? 0 : g_rand_int(random));
        rig_poke(rig, GW_SPACE_VDP, RIG_PAB + 5, &(uint8_t){g_rand_int(random)}, 1);
        rig_set_record(rig, g_rand_int_range(random, 0, 1000) >> g_rand_int_range(random, 0, 10));
        int status = rig_call(rig, g_rand_int_range(random, 0, 11));
        g_assert_cmpint(status, ==, rig_pab_byte(rig, 1) >> 5);
        outcomes[status]++;
    }
    for (size_t status = 0; status < G_N_ELEMENTS(outcomes); status++)
        g_assert_cmpuint(outcomes[status], >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/disk/variable-records", test_variable_records);
    g_test_add_func("/disk/relative-records", test_relative_records);
    g_test_add_func("/disk/programs", test_programs);
    g_test_add_func("/disk/folder-is-made-when-needed", test_folder_is_made_when_needed);
    g_test_add_func("/disk/plain-text", test_plain_text);
    g_test_add_func("/disk/long-lines-are-not-lost", test_long_lines_are_not_lost);
    g_test_add_func("/disk/errors", test_errors);
    g_test_add_func("/disk/open-file-limit", test_open_file_limit);
    g_test_add_func("/disk/catalog", test_catalog);
    g_test_add_func("/disk/subprograms", test_subprograms);
    g_test_add_func("/disk/names-stay-inside", test_names_stay_inside);
    g_test_add_func("/disk/replay-touches-nothing", test_replay_touches_nothing);
    g_test_add_func("/disk/random-files-and-pabs", test_random_files_and_pabs);
    return g_test_run();
}
