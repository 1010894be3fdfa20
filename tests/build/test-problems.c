/* The exact text and place of what the build itself reports. */
#include "fixture.h"
#include "formats/disk-image.h"
#include "support/support.h"

#define EXIT "       EXIT\n"
#define OWN_HEADER                                                                                 \
    "       BYTE >AA,1,1,0\n       DATA 0,MENU,0,0,0,0\nMENU   DATA 0,GO\n       STRI 'OWN'\n"
#define FILL_ALL_GROMS                                                                             \
    " GROM 3\n BSS 2048\n GROM 4\n BSS 2048\n GROM 5\n BSS 2048\n GROM 6\n BSS 2048\n GROM 7\n "   \
    "BSS 2048\n"

typedef struct {
    const char *name;
    const char *settings;
    const char *units[6];
    const char *problems;
    bool succeeds;
} Case;

static const Case cases[] = {
    {"no-sources",
     "",
     {NULL},
     "test.gromwell:0: The project has no sources to assemble; add one in its settings\n"},
    {"grom-overflow",
     "[Cartridge]\nGromSize=6K\n",
     {"a.gpl", "       GROM 3\n       AORG >30\n" EXIT "       BSS  5000\nLEVELS BSS  1200\n"},
     "a.gpl:5: GROM 3 overflows by 105 bytes. Move the rest from this line on (1200 in all) to "
     "GROM 4.\n"},
    {"rom-overflow",
     "",
     {"a.a99", "       AORG >7FFA\n       RT\nTABLE  DATA 1,2,3\n       AORG >6100\n       RT\n"},
     "a.a99:3: ROM overflows by 2 bytes. Move the rest from this line on (6 in all) to another "
     "bank.\n"},
    {"unit-too-large",
     "[Cartridge]\nGroms=1\n",
     {"a.gpl", EXIT "       BSS  6000\n", "b.gpl", "       BSS  200\n"},
     "b.gpl:0: “b.gpl” is 82 bytes too large: it needs 200, and the largest free stretch, in GROM "
     "3, has 118. Shrink it, or allow more GROMs in the project’s settings.\n"},
    {"one-byte-too-large",
     "[Cartridge]\nGromSize=6K\n",
     {"a.gpl", EXIT, "b.gpl", "       BSS  6145\n"},
     "b.gpl:0: “b.gpl” is 1 byte too large: it needs 6145, and the largest free stretch, in GROM "
     "4, has 6144. Split it, or choose 8K GROMs in the project’s settings.\n"},
    {"all-groms-full",
     "",
     {"a.gpl", FILL_ALL_GROMS, "b.gpl", "       BSS  5000\n"},
     "b.gpl:0: “b.gpl” is 904 bytes too large: it needs 5000, and the largest free stretch, in "
     "GROM 3, has 4096. Shrink it, or choose 8K GROMs in the project’s settings.\n"},
    {"all-large-groms-full",
     "[Cartridge]\nGromSize=8K\n",
     {"a.gpl", FILL_ALL_GROMS, "b.gpl", "       BSS  7000\n"},
     "b.gpl:0: “b.gpl” is 856 bytes too large: it needs 7000, and the largest free stretch, in "
     "GROM 3, has 6144. Shrink it or split it.\n"},
    {"no-grom-to-move-to",
     "[Cartridge]\nGroms=1\nGromSize=6K\n",
     {"a.gpl", "       GROM 3\n       AORG >30\n" EXIT "TABLE  BSS  6096\n"},
     "a.gpl:4: GROM 3 overflows by 1 byte. Move the rest from this line on (6096 in all) to "
     "another GROM.\n"},
    {"rom-too-large",
     "",
     {"a.gpl", EXIT, "b.a99", "       BSS  8200\n"},
     "b.a99:0: “b.a99” is 24 bytes too large: it needs 8200, and the largest free stretch, in ROM, "
     "has 8176. Shrink it, or move code to another bank with BANK.\n"},
    {"ram-too-large",
     "Kind=editor-assembler\n",
     {"a.a99", "       BSS  24560\n"},
     "a.a99:0: “a.a99” is 24 bytes too large: it needs 24560, and the largest free stretch, in "
     "High RAM, has 24536. Shrink it or split it.\n"},
    {"no-grom",
     "Warnings=no-missing-header\n[Cartridge]\nGroms=0\n",
     {"a.gpl", EXIT},
     "a.gpl:0: “a.gpl” must be in GROM, but by the project’s settings there is none\n"},
    {"no-rom",
     "[Cartridge]\nRomBanks=0\n",
     {"a.gpl", EXIT, "b.a99", "       RT\n"},
     "b.a99:0: “b.a99” must be in CPU memory, but by the project’s settings there is none\n"},
    {"bank-beyond",
     "[Cartridge]\nRomBanks=2\n",
     {"a.a99", "       BANK 2,>6100\n       RT\n"},
     "a.a99:2: This is in ROM bank 2, beyond the ROM that the project’s settings allow\n"},
    {"grom-beyond",
     "[Cartridge]\nGroms=2\n",
     {"a.gpl", "       GROM 5\n" EXIT},
     "a.gpl:2: This is in GROM 5, beyond the GROMs that the project’s settings allow\n"},
    {"console-grom",
     "",
     {"a.gpl", "       GROM 1\n" EXIT},
     "a.gpl:2: GROM 1 is the console’s own; a cartridge has GROMs 3 to 7\n"},
    {"no-memory",
     "",
     {"a.a99", "       AORG >4000\n       RT\n"},
     "a.a99:2: The bytes from >4000 to >4001 are not all in memory that a program can fill\n"},
    {"ram-in-cartridge",
     "Kind=cartridge\n",
     {"a.a99", "       AORG >6100\n       RT\n       AORG >A000\n       RT\n"},
     "a.a99:4: The bytes at >A000 are in RAM: Gromwell loads them, but an exported cartridge "
     "cannot; copy them there from ROM with XORG [-Wcartridge-ram]\n",
     true},
    {"overlap",
     "",
     {"a.gpl", "       GROM 4\n" EXIT, "b.gpl", "       GROM 4\n" EXIT},
     "b.gpl:2: “a.gpl” also puts bytes at >8000; give one of the two another origin, or none\n"},
    {"ambiguous",
     "",
     {"a.gpl", "       ALL  BLANK\n", "b.gpl", "BLANK  EQU  1\n       RTN\n", "c.gpl",
      "BLANK  EQU  2\n       RTN\n"},
     "a.gpl:1: BLANK has different values in “b.gpl” and “c.gpl”; rename one of the two\n"},
    {"gpl-in-ram",
     "Kind=editor-assembler\n",
     {"a.gpl", EXIT},
     "a.gpl:0: GPL needs a cartridge, but the project’s settings ask for a program in RAM\n"},
    {"open-ref",
     "",
     {"a.a99", "       REF  GONE\n       BL   @GONE\n"},
     "a.a99:2: GONE is a REF, but no source of the project defines it\n"},
    {"utility-in-cartridge",
     "Kind=cartridge\n",
     {"a.a99", "       REF  VSBW\n       BLWP @VSBW\n"},
     "a.a99:2: VSBW belongs to the Editor/Assembler, so a cartridge must bring its own; or choose "
     "that kind of program in the settings\n"},
    {"never-settles",
     "",
     {"a.gpl", "A      EQU  B+1\n" EXIT, "b.gpl", "B      EQU  A+1\n" EXIT},
     "a.gpl:0: The addresses never settle: a size or value here depends on itself by way of "
     "another source, or on where the build puts it\n"},
    {"menu-label",
     "[Cartridge]\nMenu=GONE:Game\n",
     {"a.gpl", EXIT},
     "test.gromwell:0: The header’s entry “Game” is to start at “GONE”, which no source defines\n"},
    {"dsr-in-9900",
     "[Cartridge]\nDSRs=FAST:DEV\n",
     {"a.gpl", EXIT, "b.a99", "FAST   RT\n"},
     "test.gromwell:0: FAST is 9900 code, but a cartridge’s power-up routines, DSRs and "
     "subprograms must start in GPL\n"},
    {"long-dsr",
     "[Cartridge]\nDSRs=GO:LONGDEVICE\n",
     {"a.gpl", "GO     EXIT\n"},
     "test.gromwell:0: The name “LONGDEVICE” in the header is longer than 7 characters\n"},
    {"lists-unused",
     "[Cartridge]\nMenu=GO:Game\n",
     {"a.gpl", OWN_HEADER "GO     EXIT\n"},
     "test.gromwell:0: A source has its own header, so the lists in the settings are not used "
     "[-Wheader-lists]\n",
     true},
    {"no-room-for-header",
     "[Cartridge]\nGroms=1\n",
     {"a.gpl", "       GROM 3\n" EXIT},
     "test.gromwell:0: The cartridge has no header, and so no menu entry; leave the first 16 bytes "
     "of a GROM or of the ROM free for one [-Wmissing-header]\n",
     true},
    {"warning-turned-off",
     "Warnings=no-missing-header\n[Cartridge]\nGroms=1\n",
     {"a.gpl", "       GROM 3\n" EXIT},
     "",
     true},
    {"warning-as-error",
     "Warnings=error\n[Cartridge]\nMenu=GO:Game\n",
     {"a.a99", OWN_HEADER "GO     RT\n"},
     "test.gromwell:0: A source has its own header, so the lists in the settings are not used "
     "[-Wheader-lists]\n"},
    {"two-headers",
     "",
     {"a.a99", OWN_HEADER "GO     RT\n", "b.a99", OWN_HEADER "GO     RT\n"},
     "b.a99:0: This source starts with a header, but no start of a GROM or ROM is free\n"},
    {"xml-table-full",
     "",
     {"a.gpl", "       XML  FAST\n", "b.a99", "       AORG >6000\nFAST   RT\n       BSS  >1100\n"},
     "a.gpl:1: The XML table has no room for FAST; it needs a free word of ROM from >6010 to >604F "
     "or from >7000 to >701F\n"},
    {"bad-switches",
     "Sources=a.gpl\nWarnings=loud\n[Source a.gpl]\nLanguage=c\nDialect=x\nCpu=z80\n",
     {"a.gpl", EXIT},
     "test.gromwell:0: There is no warning switch “loud”\n"
     "test.gromwell:0: “a.gpl” has the unknown language “c”\n"
     "test.gromwell:0: “a.gpl” has the unknown dialect “x”\n"
     "test.gromwell:0: “a.gpl” has the unknown processor “z80”\n"},
};

static void assert_problems(GwSnapshot *snapshot, const char *expected, bool succeeds)
{
    g_autoptr(GwBuild) build = gw_build_new(snapshot, NULL, NULL);
    g_autofree char *problems = fixture_list_problems(build);
    g_assert_cmpstr(problems, ==, expected);
    g_assert_cmpint(gw_build_succeeded(build), ==, succeeds);
}

static void test_case(const void *data)
{
    const Case *test = data;
    const char *const *units = test->units;
    g_autoptr(GwSnapshot) snapshot = fixture_new(test->settings, units[0], units[1], units[2],
                                                 units[3], units[4], units[5], NULL);
    assert_problems(snapshot, test->problems, test->succeeds);
}

static void test_assets(void)
{
    g_autoptr(GwSnapshot) snapshot = fixture_new("", "a.gpl", "       DATA MAP\n" EXIT, NULL);
    fixture_add_asset(snapshot, "MAP", 9000, 0);
    fixture_add_asset(snapshot, "MAP_SIZE", 1, 0);
    GwSnapshotAsset *damaged = gw_snapshot_add_asset(snapshot, "/fixture/tune.sound");
    damaged->problem = g_strdup("no such note");
    damaged->problem_line = 4;
    assert_problems(
        snapshot,
        "map_size.sprites:1: The asset “map.sprites” also defines MAP_SIZE; rename one of the two\n"
        "tune.sound:4: no such note\n"
        "map.sprites:1: MAP is 808 bytes too large: it needs 9000, and the largest free stretch, "
        "in GROM 4, has 8192. Split it: no GROM holds more than 8K.\n",
        false);
}

static void test_copy_of_a_damaged_asset(void)
{
    g_autoptr(GwSnapshot) snapshot = fixture_new("", "a.gpl", EXIT " COPY \"tune.sound\"\n", NULL);
    GwSnapshotAsset *damaged = gw_snapshot_add_asset(snapshot, "/fixture/tune.sound");
    damaged->problem = g_strdup("no such note");
    damaged->problem_line = 4;
    assert_problems(snapshot,
                    "tune.sound:4: no such note\na.gpl:2: The asset “tune.sound” has errors\n",
                    false);
}

static void assert_binary_refused(const char *name, const void *bytes, size_t size,
                                  const char *expected)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write_bytes(folder, name, bytes, size);
    g_autoptr(GwSnapshot) snapshot = fixture_new("", NULL);
    snapshot->binary_file = g_build_filename(folder, name, NULL);
    assert_problems(snapshot, expected, false);
}

static void test_binaries(void)
{
    static const char *const objects[][2] = {
        {"08000        A0000B045BF\n:\n",
         "a.obj:0: The program has 32768 bytes, but only 24536 are free\n"},
        {"00004        A0000B06A0B000030002GONE  F\n:\n",
         "a.obj:0: It refers to GONE, which neither it nor the Editor/Assembler defines\n"},
        {"00004        A0000F\n:\n", "a.obj:0: The object file holds no code\n"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(objects); i++)
        assert_binary_refused("a.obj", objects[i][0], strlen(objects[i][0]), objects[i][1]);
    g_autoptr(GPtrArray) no_files = g_ptr_array_new();
    g_autoptr(GBytes) disk = gw_disk_image_encode("EMPTY", no_files, NULL);
    assert_binary_refused(
        "a.dsk", g_bytes_get_data(disk, NULL), g_bytes_get_size(disk),
        "a.dsk:0: The disk holds no memory image, object code or GRAM Kracker files\n");
}

static void assert_formatted(GwSnapshot *snapshot, const char *expected)
{
    g_autoptr(GwBuild) build = gw_build_new(snapshot, NULL, NULL);
    const GPtrArray *diagnostics = gw_build_get_diagnostics(build);
    g_assert_cmpuint(diagnostics->len, ==, 1);
    g_autofree char *text = gw_diagnostic_format(diagnostics->pdata[0]);
    g_assert_cmpstr(text, ==, expected);
}

static void test_lines_are_quoted(void)
{
    g_autoptr(GwSnapshot) name = fixture_new("", "a.a99", " REF GONE\n MOV @GONE,R1\n", NULL);
    assert_formatted(
        name, "/fixture/a.a99:2:7: error: GONE is a REF, but no source of the project defines it\n"
              "    2 |  MOV @GONE,R1\n"
              "      |       ^~~~\n");
    g_autoptr(GwSnapshot) address = fixture_new("", "a.gpl", " GROM 1\n  EXIT ; away\n", NULL);
    assert_formatted(
        address,
        "/fixture/a.gpl:2:3: error: GROM 1 is the console’s own; a cartridge has GROMs 3 to 7\n"
        "    2 |   EXIT ; away\n"
        "      |   ^~~~\n");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/build/problems/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], test_case);
    }
    g_test_add_func("/build/problems/assets", test_assets);
    g_test_add_func("/build/problems/lines-are-quoted", test_lines_are_quoted);
    g_test_add_func("/build/problems/copy-of-a-damaged-asset", test_copy_of_a_damaged_asset);
    g_test_add_func("/build/problems/binaries", test_binaries);
    return g_test_run();
}
