/* The readers, on files as other tools make them. */
#include "fixture.h"
#include "formats/cartridge-file.h"
#include "formats/disk-image.h"
#include "formats/program-file.h"
#include "formats/rpk.h"
#include "formats/zip.h"
#include "project/project.h"
#include "support/support.h"

/* Each 8K of it is filled with its own number, counted from `first`. */
static GBytes *make_image(size_t size, uint8_t first)
{
    uint8_t *bytes = g_malloc(size);
    for (size_t i = 0; i < size; i++)
        bytes[i] = first + i / GW_ROM_BANK_SIZE;
    return g_bytes_new_take(bytes, size);
}

static void write_image(const char *folder, const char *name, size_t size, uint8_t first)
{
    g_autoptr(GBytes) image = make_image(size, first);
    gw_test_write_bytes(folder, name, g_bytes_get_data(image, NULL), size);
}

/* The first byte of each GROM, then of each bank; or the error. */
static char *describe(GwCartridge *taken, const GError *error)
{
    g_autoptr(GwCartridge) cartridge = taken;
    if (!cartridge)
        return g_strdup(strrchr(error->message, '/') ? strrchr(error->message, '/') + 1
                                                     : error->message);
    GString *text = g_string_new("G");
    for (size_t slot = 0; slot < GW_CARTRIDGE_GROMS; slot++)
        if (cartridge->grom_size[slot] > 0)
            g_string_append_printf(text, " %d", cartridge->grom[slot * GW_GROM_SLOT_SIZE]);
    g_string_append(text, " R");
    for (size_t bank = 0; bank < cartridge->rom_banks; bank++)
        g_string_append_printf(text, " %d", cartridge->rom[bank * GW_ROM_BANK_SIZE]);
    g_string_append(text, cartridge->has_8k_groms ? " 8K" : "");
    g_string_append(text, cartridge->ram ? " RAM" : "");
    g_string_append(text, cartridge->has_gram ? " GRAM" : "");
    return g_string_free(text, FALSE);
}

static void assert_reads(const char *folder, const char *name, const char *expected)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(GError) error = NULL;
    GwCartridge *cartridge = gw_cartridge_read(path, &error);
    g_autofree char *found = describe(cartridge, error);
    g_assert_cmpstr(found, ==, expected);
}

static void test_siblings(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    write_image(folder, "GameG.Bin", 6144, 1);
    write_image(folder, "GAMEC.BIN", 8192, 10);
    write_image(folder, "gamed.bin", 8192, 11);
    assert_reads(folder, "GameG.Bin", "G 1 R 10 11");
    assert_reads(folder, "GAMEC.BIN", "G 1 R 10 11");
    assert_reads(folder, "gamed.bin", "G 1 R 10 11");

    write_image(folder, "x_G.bin", 16384, 1);
    write_image(folder, "x_8.bin", 32768, 10);
    write_image(folder, "x_9.bin", 32768, 20);
    assert_reads(folder, "x_G.bin", "G 1 2 R 10 11 12 13 8K");
    assert_reads(folder, "x_9.bin", "G 1 2 R 23 22 21 20 8K");

    write_image(folder, "old3.bin", 24576, 1);
    write_image(folder, "world.bin", 100, 7);
    write_image(folder, "bigC.bin", 16384, 1);
    write_image(folder, "plain", 8193, 1);
    assert_reads(folder, "old3.bin", "G R 0 3 2 1");
    assert_reads(folder, "world.bin", "G R 7");
    assert_reads(folder, "bigC.bin", "G R 1 2");
    assert_reads(folder, "plain", "G R 1 2");
}

static void test_odd_images(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write_bytes(folder, "headedC.bin", "\xFF\x09\x20\x00\x60\x00\x05\x06", 8);
    gw_test_write_bytes(folder, "modeG.bin", "\xAA\x01\x01X\0\0\0\0\0\0\0\0\0\0\0\0", 16);
    gw_test_write(folder, "emptyG.bin", "");
    write_image(folder, "hugeG.bin", 40961, 1);
    assert_reads(folder, "headedC.bin", "G R 5");
    assert_reads(folder, "modeG.bin", "G 170 R RAM GRAM");
    assert_reads(folder, "emptyG.bin", "emptyG.bin: the GROM image is empty");
    assert_reads(folder, "hugeG.bin",
                 "hugeG.bin: the GROM image has 40961 bytes, but five GROMs hold only 40960");
}

#define SOCKET(name, id) "<socket id='" name "_socket' uses='" id "'/>"

static void test_rpk_boards(void)
{
    static const char *const cases[][3] = {
        {"standard", SOCKET("grom", "g") SOCKET("rom", "one"), "G 1 R 10"},
        {"standard", SOCKET("grom", "full"), "G 1 2 R 8K"},
        {"paged", SOCKET("rom", "one") SOCKET("rom2", "one"), "G R 10 10"},
        {"paged378", SOCKET("rom", "four"), "G R 20 21 22 23"},
        {"paged379i", SOCKET("rom", "four"), "G R 23 22 21 20"},
        {"gromemu", SOCKET("grom", "g") SOCKET("rom", "four"), "G 1 R 20 21 22 23 8K"},
        {"minimem", SOCKET("grom", "g") SOCKET("ram", "ram"), "G 1 R RAM"},
        {"mbx", SOCKET("rom", "one"), "x: boards of type “mbx” are not emulated"},
        {"standard", "", "x: layout.xml plugs in neither GROM nor ROM"},
        {"standard", SOCKET("rom", "lost"), "x: the archive has no file “lost.bin”"},
        {"standard", SOCKET("rom", "ram"),
         "x: layout.xml plugs “ram” into rom_socket, but names no file for it"},
        {"standard", SOCKET("rom", "bad"),
         "x: “one.bin” does not have the checksum that layout.xml gives"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        char *layout = g_strdup_printf(
            "\xEF\xBB\xBF<?xml version='1.0'?>\r\n<!-- a comment -->\r\n<romset><resources>"
            "<rom id='g' file='G.BIN'/><rom id='one' file='one.bin'/><rom id='four' "
            "file='four.bin'/>"
            "<rom id='full' file='full.bin'/>"
            "<rom id='lost' file='lost.bin'/><rom id='bad' file='one.bin' crc='12345678'/>"
            "<ram id='ram' length='4k'/></resources>"
            "<configuration><pcb type='%s'>%s</pcb></configuration></romset>",
            cases[i][0], cases[i][1]);
        g_autoptr(GPtrArray) files = gw_named_files_new();
        gw_named_files_add(files, g_bytes_new_take(layout, strlen(layout)), "layout.xml");
        gw_named_files_add(files, make_image(6144, 1), "g.bin");
        gw_named_files_add(files, make_image(8200, 1), "full.bin");
        gw_named_files_add(files, make_image(8192, 10), "one.bin");
        gw_named_files_add(files, make_image(32768, 20), "four.bin");
        g_autoptr(GBytes) rpk = gw_zip_pack(files, NULL);
        g_autoptr(GError) error = NULL;
        GwCartridge *cartridge = gw_rpk_decode("x", rpk, &error);
        g_autofree char *found = describe(cartridge, error);
        g_assert_cmpstr(found, ==, cases[i][2]);
    }
}

static void test_rpk_choice(void)
{
    static const struct {
        unsigned grom, banks;
        GwCartridgeRam ram;
        const char *board;
    } cases[] = {
        {6144, 0, 0, "standard"},
        {0, 1, 0, "standard"},
        {100, 1, 0, "standard"},
        {6145, 0, 0, "gromemu"},
        {100, 2, 0, "paged"},
        {100, 3, 0, "gromemu"},
        {0, 2, 0, "paged378"},
        {0, 64, 0, "paged378"},
        {0, 65, 0, "paged377"},
        {100, 1, GW_CARTRIDGE_RAM_4K, "minimem"},
        {100, 0, GW_CARTRIDGE_RAM_8K, "super"},
        {0, 2, GW_CARTRIDGE_RAM_4K, NULL},
        {0, 257, 0, NULL},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GwCartridge) cartridge = gw_cartridge_new();
        cartridge->grom_size[1] = cases[i].grom;
        cartridge->ram = cases[i].ram;
        gw_cartridge_set_rom_banks(cartridge, cases[i].banks);
        g_assert_cmpstr(gw_rpk_choose_board(cartridge, NULL), ==, cases[i].board);
    }
}

static void test_disk_sizes(void)
{
    static const unsigned sectors[][2] = {{163, 360}, {164, 720}, {344, 1440}, {704, 0}};
    for (size_t i = 0; i < G_N_ELEMENTS(sectors); i++) {
        g_autoptr(GBytes) image = make_image((size_t)sectors[i][0] * GW_TI_SECTOR_SIZE, 1);
        g_autoptr(GPtrArray) files = gw_named_files_new();
        gw_named_files_add(files, gw_program_file_wrap("ZED", image), "ZED");
        gw_named_files_add(files, gw_program_file_wrap("ABE", image), "ABE");
        g_autoptr(GBytes) disk = gw_disk_image_encode("DISK", files, NULL);
        g_assert_cmpuint(disk ? g_bytes_get_size(disk) / GW_TI_SECTOR_SIZE : 0, ==, sectors[i][1]);
        if (!disk)
            continue;
        g_autoptr(GPtrArray) again = gw_disk_image_decode("disk", disk, NULL);
        const GwNamedFile *first = again->pdata[0];
        g_autoptr(GBytes) contents = gw_program_file_unwrap("file", first->bytes, NULL);
        g_assert_cmpstr(first->name, ==, "ABE");
        g_assert_true(g_bytes_equal(contents, image));
    }
}

static void test_bare_memory_images(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    /* The first length leaves out the header, as some tools write it. */
    gw_test_write_bytes(folder, "game1.img", "\xFF\xFF\x00\x04\xB0\x00\x04\x60\x30\x00", 10);
    gw_test_write_bytes(folder, "game2.img", "\x00\x00\x00\x0C\x30\x00\x07\x20\x83\x20\x10\xFF",
                        12);
    g_autofree char *path = g_build_filename(folder, "game1.img", NULL);
    g_autoptr(GwProject) project = gw_project_open(path, NULL);
    g_autoptr(GwMachine) machine = fixture_run(gw_build_get_program(gw_project_build(project)));
    g_assert_cmphex(gw_machine_peek_word(machine, GW_SPACE_CPU, 0x8320), ==, 0xFFFF);

    gw_test_write_bytes(folder, "half1", "\xFF\xFF\x00\x08\xB0\x00\x10\xFF", 8);
    g_autoptr(GwTestRun) run = gw_test_cli(folder, NULL, "build", "half1", NULL);
    g_assert_cmpint(run->status, ==, 1);
    gw_assert_contains(run->err, "half1 continues in another file: ");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/formats/siblings", test_siblings);
    g_test_add_func("/formats/odd-images", test_odd_images);
    g_test_add_func("/formats/rpk-boards", test_rpk_boards);
    g_test_add_func("/formats/rpk-choice", test_rpk_choice);
    g_test_add_func("/formats/disk-sizes", test_disk_sizes);
    g_test_add_func("/formats/bare-memory-images", test_bare_memory_images);
    return g_test_run();
}
