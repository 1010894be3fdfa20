#include "export/export.h"
#include "export/from-cartridge.h"
#include "export/run-in.h"
#include "fixture.h"
#include "formats/cartridge-file.h"
#include "formats/cassette.h"
#include "formats/disk-image.h"
#include "project/project.h"
#include "support/support.h"

#define GPL_MARK "       DST  >1234,@>8320\nSTOP   B    STOP\n"
#define CPU_MARK "       LI   R0,>1234\n       MOV  R0,@>8320\nSTOP   JMP  STOP\n"
#define BANKED "       BANK 0,>6100\n       DATA 1\n       BANK 2,>6100\n"

/* It starts in mid-file, calls a utility, and is too large for one file or bank. */
#define RAM_PROGRAM                                                                                \
    "       DEF  GO\n       REF  VSBW,VSBR\nVALUE  DATA >1200\n"                                   \
    "GO     CLR  R0\n       MOV  @VALUE,R1\n       BLWP @VSBW\n       CLR  R1\n"                   \
    "       BLWP @VSBR\n       A    @LAST,R1\n       MOV  R1,@>8320\nSTOP   JMP  STOP\n"           \
    "       .rept 5000\n       DATA >5A5A\n       .endr\nLAST   DATA >34\n"

typedef struct {
    const char *name;
    const char *settings;
    const char *units[4];
} Sample;

static const Sample samples[] = {
    {"grom", "", {"a.gpl", GPL_MARK}},
    {"groms-apart",
     "",
     {"a.gpl", "       B    FAR\n", "b.gpl", "       GROM 6\nFAR    EQU  $\n" GPL_MARK}},
    {"8k-groms",
     "[Cartridge]\nGromSize=8K\n",
     {"a.gpl", "       B    FAR\n       BSS  7000\nFAR    EQU  $\n" GPL_MARK, "b.gpl",
      "       BSS  7000\n"}},
    {"two-programs",
     "[Cartridge]\nMenu=MARK:First;IDLE:Second\n",
     {"a.gpl", "IDLE   B    IDLE\nMARK   EQU  $\n" GPL_MARK}},
    {"rom", "Kind=cartridge\n", {"a.a99", CPU_MARK}},
    {"mixed", "", {"a.gpl", "       XML  FAST\n", "b.a99", "FAST   LIMI 0\n" CPU_MARK}},
    {"mixed-two-banks",
     "[Cartridge]\nMenu=FAST\n",
     {"a.gpl", "       EXIT\n", "b.a99", "       BANK 1,>6100\nFAST   LIMI 0\n" CPU_MARK}},
    {"banked", "", {"a.a99", BANKED CPU_MARK}},
    {"mixed-banked",
     "[Cartridge]\nMenu=FAST\n",
     {"a.gpl", "       EXIT\n", "b.a99", BANKED "FAST   LIMI 0\n" CPU_MARK}},
    {"ram-program", "", {"a.a99", RAM_PROGRAM}},
};

static GwBuild *build_sample(const Sample *sample)
{
    const char *const *units = sample->units;
    g_autoptr(GwSnapshot) snapshot =
        fixture_new(sample->settings, units[0], units[1], units[2], units[3], NULL);
    return fixture_build(snapshot);
}

static GwBuild *build_path(const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GwProject) project = gw_project_open(path, &error);
    g_assert_no_error(error);
    GwBuild *build = gw_project_build(project);
    g_autofree char *problems = fixture_list_problems(build);
    g_assert_cmpstr(problems, ==, "");
    return gw_build_ref(build);
}

static GwExport *write_export(GwBuild *build, GwExportFormat format, const char *folder,
                              const char *subfolder)
{
    g_autofree char *path = g_build_filename(folder, subfolder, NULL);
    g_autoptr(GError) error = NULL;
    GwExport *export = gw_export_prepare(build, &(GwExportOptions){format, path, "Game"}, &error);
    g_assert_no_error(error);
    gw_export_write(export, FALSE, &error);
    g_assert_no_error(error);
    return export;
}

static void assert_marks(const char *path)
{
    g_autoptr(GwBuild) build = build_path(path);
    g_autoptr(GwMachine) machine = gw_machine_new(&(GwMachineSetup){gw_build_get_program(build)});
    gw_machine_run_until(machine, gw_machine_clock_after_frames(machine, 60));
    g_assert_cmphex(gw_machine_peek_word(machine, GW_SPACE_CPU, 0x8320), ==, 0x1234);
}

static void assert_same_files(const GwExport *a, const GwExport *b)
{
    g_assert_cmpuint(a->files->len, ==, b->files->len);
    for (unsigned i = 0; i < a->files->len; i++) {
        const GwNamedFile *first = a->files->pdata[i];
        const GwNamedFile *second = b->files->pdata[i];
        g_assert_cmpstr(first->name, ==, second->name);
        g_assert_true(g_bytes_equal(first->bytes, second->bytes));
    }
}

/* Returns the path of the first file. */
static char *assert_round_trip(GwBuild *build, GwExportFormat format, const char *folder)
{
    g_autoptr(GwExport) first = write_export(build, format, folder, "first");
    char *file = gw_export_get_path(first, 0);
    g_autofree char *place = g_build_filename(folder, "project", NULL);
    g_autoptr(GError) error = NULL;
    g_autofree char *project = gw_project_create_from_cartridge(place, file, &error);
    g_assert_no_error(error);
    g_autoptr(GwBuild) again = build_path(project);
    g_autoptr(GwExport) second = write_export(again, format, folder, "second");
    assert_same_files(first, second);
    return file;
}

static void test_round_trip(const void *sample)
{
    g_autoptr(GwBuild) build = build_sample(sample);
    bool is_cartridge = gw_build_get_kind(build) == GW_PROGRAM_CARTRIDGE;
    bool fits_gram_kracker = gw_build_get_program(build)->cartridge->rom_banks <= 2;
    for (GwExportFormat format = 0; format < GW_EXPORT_FORMATS; format++) {
        if (gw_export_format_get_info(format)->needs_ram_program ||
            (format == GW_EXPORT_GRAM_KRACKER && !fits_gram_kracker) ||
            (format == GW_EXPORT_DISK && !(is_cartridge && fits_gram_kracker)))
            continue;
        g_test_message("%s", gw_export_format_get_info(format)->id);
        g_autoptr(GwTestFolder) folder = gw_test_folder_new();
        g_autofree char *file = assert_round_trip(build, format, folder);
        assert_marks(file);
    }
}

static void test_shipped_projects(const void *group)
{
    g_autofree char *home = g_test_build_filename(G_TEST_DIST, "..", "data", group, NULL);
    g_autoptr(GDir) projects = g_dir_open(home, 0, NULL);
    unsigned count = 0;
    for (const char *name; (name = g_dir_read_name(projects));) {
        g_autofree char *path = g_build_filename(home, name, NULL);
        if (!g_file_test(path, G_FILE_TEST_IS_DIR))
            continue;
        g_test_message("%s", name);
        g_autoptr(GwTestFolder) folder = gw_test_folder_new();
        g_autoptr(GwBuild) build = build_path(path);
        g_free(assert_round_trip(build, GW_EXPORT_RPK, folder));
        count++;
    }
    g_assert_cmpuint(count, >, 0);
}

static char *list_files(const GwExport *export)
{
    GString *text = g_string_new(NULL);
    for (unsigned i = 0; i < export->files->len; i++) {
        const GwNamedFile *file = export->files->pdata[i];
        g_string_append_printf(text, "%s:%zu ", file->name, g_bytes_get_size(file->bytes));
    }
    return g_strchomp(g_string_free(text, FALSE));
}

static const Sample *find_sample(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(samples); i++)
        if (g_str_equal(samples[i].name, name))
            return &samples[i];
    g_assert_not_reached();
}

/* The emulated console always has the expansion, so here the probed word forgets at once. */
static void test_loader_without_expansion(void)
{
    g_autoptr(GwBuild) source = build_sample(find_sample("ram-program"));
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwExport) export = write_export(source, GW_EXPORT_RPK, folder, "a.rpk");
    g_autofree char *path = gw_export_get_path(export, 0);
    g_autoptr(GwBuild) build = build_path(path);
    g_autoptr(GwMachine) machine = gw_machine_new(&(GwMachineSetup){gw_build_get_program(build)});
    for (int i = 0; i < 1000; i++) {
        gw_machine_poke(machine, GW_SPACE_CPU, 0xA000, 0);
        gw_machine_step_cpu(machine);
    }
    const char *row = (const char *)gw_machine_console(machine)->vdp.ram + 11 * 32;
    g_assert_cmpmem(row, 32, "   NEEDS 32K MEMORY EXPANSION   ", 32);
    g_assert_cmphex(gw_machine_peek_word(machine, GW_SPACE_CPU, 0x8320), ==, 0);
}

static void test_names_and_sizes(void)
{
    static const struct {
        const char *sample;
        GwExportOptions options;
        const char *files;
    } cases[] = {
        {"groms-apart", {GW_EXPORT_CLASSIC99, "out/frog"}, "frogG.bin:24583"},
        {"grom", {GW_EXPORT_CLASSIC99, "out/frogG.bin"}, "frogG.bin:32"},
        {"rom", {GW_EXPORT_CLASSIC99, "out/"}, "TestC.bin:8192"},
        {"mixed-banked", {GW_EXPORT_CLASSIC99, "out/a.bin"}, "aG.bin:37 a8.bin:32768"},
        {"mixed-banked",
         {GW_EXPORT_FINALGROM, "out", "Crème & Brûlée"},
         "CREMEBRG.bin:37 CREMEBRC.bin:32768"},
        {"groms-apart", {GW_EXPORT_CHIPS, "x"}, "x-grom3.bin:6144 x-grom6.bin:6144"},
        {"8k-groms", {GW_EXPORT_CHIPS, "x"}, "x-grom3.bin:8192 x-grom4.bin:8192"},
        {"banked", {GW_EXPORT_EPROM_INVERTED, "x", .eprom_kib = 128}, "x9.bin:131072"},
        {"mixed-two-banks", {GW_EXPORT_GRAM_KRACKER, "x"}, "X:8576 X1:8576 X2:6528"},
        {"grom", {GW_EXPORT_DISK, "out", "a/b: \"c\""}, "a b   c.dsk:92160"},
        {"ram-program", {GW_EXPORT_EA5, "out/"}, "TEST1:384 TEST2:896 TEST3:8320 TEST4:2176"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GwBuild) build = build_sample(find_sample(cases[i].sample));
        g_autoptr(GwExport) export = gw_export_prepare(build, &cases[i].options, NULL);
        g_autofree char *files = list_files(export);
        g_assert_cmpstr(files, ==, cases[i].files);
    }
}

static void test_title_stays_text(void)
{
    static const char title[] = "<Zoë's> \"R&D\" %s";
    g_autoptr(GwSnapshot) snapshot = fixture_new("", "a.gpl", GPL_MARK, NULL);
    g_free(snapshot->settings->name);
    snapshot->settings->name = g_strdup(title);
    g_autoptr(GwBuild) build = fixture_build(snapshot);
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autofree char *file = assert_round_trip(build, GW_EXPORT_RPK, folder);
    g_autoptr(GwCartridge) cartridge = gw_cartridge_read(file, NULL);
    g_assert_cmpstr(cartridge->title, ==, title);
}

static void unpack(const GPtrArray *files, const char *folder)
{
    for (unsigned i = 0; i < files->len; i++) {
        const GwNamedFile *file = files->pdata[i];
        gw_test_write_bytes(folder, file->name, g_bytes_get_data(file->bytes, NULL),
                            g_bytes_get_size(file->bytes));
    }
}

static GBytes *first_bytes(const GwExport *export)
{
    return ((const GwNamedFile *)export->files->pdata[0])->bytes;
}

static void assert_program_formats(GwBuild *build, const char *first_image)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_export_free(write_export(build, GW_EXPORT_OBJECT, folder, "object"));
    gw_export_free(write_export(build, GW_EXPORT_EA5, folder, "images"));
    g_autoptr(GwExport) disk = write_export(build, GW_EXPORT_DISK, folder, "disk");
    g_autoptr(GPtrArray) files = gw_disk_image_decode("disk", first_bytes(disk), NULL);
    unpack(files, folder);
    g_autofree char *image = g_build_filename("images", first_image, NULL);
    const char *const names[] = {"object/GAME", image, "GAME_O", first_image, "disk/Game.dsk"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *path = g_build_filename(folder, names[i], NULL);
        assert_marks(path);
    }
}

static void test_program_formats(void)
{
    g_autoptr(GwBuild) large = build_sample(find_sample("ram-program"));
    assert_program_formats(large, "GAME1");
    g_autoptr(GwSnapshot) snapshot =
        fixture_new("", "a.a99", "       DEF  GO\nGO     MOV  @SHIP,R0\n       B    @MORE\n",
                    "b.a99", "MORE   AI   R0,>21\n       MOV  R0,@>8320\nSTOP   JMP  STOP\n", NULL);
    fixture_add_asset(snapshot, "SHIP", 8, 0x12);
    g_autoptr(GwBuild) linked = fixture_build(snapshot);
    assert_program_formats(linked, "GAME");

    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_free(assert_round_trip(linked, GW_EXPORT_EA5, folder));
}

static GBytes *read_tape(const char *source)
{
    g_autoptr(GwSnapshot) snapshot = fixture_new("", "a.a99", source, NULL);
    g_autoptr(GwBuild) build = fixture_build(snapshot);
    g_autoptr(GwExport) export =
        gw_export_prepare(build, &(GwExportOptions){GW_EXPORT_CASSETTE, "t.wav"}, NULL);
    g_autoptr(GPtrArray) blocks = gw_cassette_decode("tape", first_bytes(export), NULL);
    g_assert_cmpuint(blocks->len, ==, 1);
    return g_bytes_ref(blocks->pdata[0]);
}

static void test_cassette(void)
{
    g_autoptr(GBytes) plain = read_tape(CPU_MARK);
    g_assert_cmpmem(g_bytes_get_data(plain, NULL), 10, "\0\0\0\x10\xA0\0\x02\0\x12\x34", 10);
    g_autoptr(GBytes) mini = read_tape("       AORG >7D00\n" CPU_MARK);
    g_assert_cmpmem(g_bytes_get_data(mini, NULL), 6, "\x70\0\x10\0\xA5\x5A", 6);

    g_autoptr(GBytes) packed = read_tape(
        "       AORG >3001\n       BYTE >12\n       AORG >F000\n       DATA >34\n"
        "       MOV  @>F000,R0\n       MOVB @>3001,R0\n       MOV  R0,@>8320\nSTOP   JMP  STOP\n");
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write_bytes(folder, "TAPE", g_bytes_get_data(packed, NULL), g_bytes_get_size(packed));
    g_autofree char *path = g_build_filename(folder, "TAPE", NULL);
    assert_marks(path);
}

#define HEADER "       GROM 3\n       BYTE >AA,1,1,0\n"

static void test_checks(void)
{
    static const struct {
        const char *name, *source;
        GwExportFormat format;
        const char *error, *warning;
    } cases[] = {
        {"a.gpl",
         HEADER "       DATA 0,MENU,0,0\nMENU   DATA MENU,GO\n       STRI 'A'\nGO     EXIT\n", 0,
         "The program list in the header of GROM 3 is broken: the link at >600C leads back to "
         ">600C, so the list never ends"},
        {"a.gpl", HEADER "       DATA 0,>9000,0,0\n", 0,
         "The program list in the header of GROM 3 is broken: the link at >6006 leads to >9000, "
         "where the cartridge has no entry"},
        {"a.gpl", HEADER "       DATA 0,MENU,0,0\nMENU   DATA 0,>7000\n       STRI 'A'\n", 0,
         "The menu entry “A” in GROM 3 starts at >7000, where there is no code"},
        {"a.gpl", HEADER "       DATA 0,0,0,0\n", 0,
         "The console would find nothing in the cartridge: no GROM, nor the first ROM bank, starts "
         "with a header that lists a program"},
        {"a.gpl",
         "       GROM 3\n       BYTE >AA,>FF,1,0\n       DATA 0,MENU,0,0,0,0\nHANG   B    HANG\n"
         "MENU   DATA 0,GO\n       STRI 'A'\nGO     EXIT\n",
         0,
         "In the emulator, none of the cartridge’s programs can be started from the console’s "
         "menu"},
        {"a.gpl", GPL_MARK, GW_EXPORT_EA5,
         "The format “ea5” is for 9900 programs in RAM, but this is a cartridge"},
        {"a.a99", BANKED CPU_MARK, GW_EXPORT_GRAM_KRACKER,
         "The ROM has 3 banks, but the GRAM Kracker has only two"},
        {"a.a99", "       AORG >6100\n       NOP\n       DATA 0\n", 0, NULL,
         "Soon after its start the program meets an illegal opcode at >6102."},
        {"a.a99",
         "       BANK 0,>6000\n       DATA >AA01,0,0,MENU,0,0\nMENU   DATA 0,GO,>0141\nGO     JMP  "
         "GO\n"
         "       BANK 1,>6000\n       DATA 1\n",
         GW_EXPORT_EPROM, NULL,
         "ROM bank 1 has no header. A real board may wake up in any bank, and then shows no menu "
         "entry."},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GwSnapshot) snapshot = fixture_new("", cases[i].name, cases[i].source, NULL);
        g_autoptr(GwBuild) build = gw_build_new(snapshot, NULL, NULL);
        g_autoptr(GError) error = NULL;
        g_autoptr(GwExport) export =
            gw_export_prepare(build, &(GwExportOptions){cases[i].format, "x"}, &error);
        g_assert_cmpstr(error ? error->message : NULL, ==, cases[i].error);
        if (export)
            g_assert_cmpstr(export->warnings->len ? export->warnings->pdata[0] : NULL, ==,
                            cases[i].warning);
    }
}

static unsigned count_files(const char *folder)
{
    unsigned count = 0;
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    while (g_dir_read_name(files))
        count++;
    return count;
}

static void test_all_or_nothing(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwBuild) build = build_sample(find_sample("mixed"));
    g_autoptr(GwExport) export =
        gw_export_prepare(build, &(GwExportOptions){GW_EXPORT_CLASSIC99, folder}, NULL);
    gw_test_write(folder, "TestG.bin", "old");
    gw_test_write(folder, "TestC.bin/in-the-way", "");
    g_assert_false(gw_export_write(export, TRUE, NULL));
    g_autofree char *kept = gw_test_read(folder, "TestG.bin");
    g_assert_cmpstr(kept, ==, "old");
    g_assert_cmpuint(count_files(folder), ==, 2);
}

static void test_command(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "a.a99", CPU_MARK);
    gw_test_write(folder, "bad.a99", "       LI   R0,\n");
    gw_test_write(folder, "a.rpk", "old");
    static const struct {
        const char *source, *format, *flag;
        int status;
    } refusals[] = {{"a.a99", "rpk", NULL, 1},
                    {"bad.a99", "rpk", "--force", 1},
                    {"a.a99", "zip", "--force", 2}};
    for (size_t i = 0; i < G_N_ELEMENTS(refusals); i++) {
        g_autoptr(GwTestRun) run =
            gw_test_cli(folder, NULL, "export", refusals[i].source, "--format", refusals[i].format,
                        "-o", "a.rpk", refusals[i].flag, NULL);
        g_autofree char *kept = gw_test_read(folder, "a.rpk");
        g_assert_cmpint(run->status, ==, refusals[i].status);
        g_assert_cmpstr(kept, ==, "old");
    }
    g_autoptr(GwTestRun) onto_source =
        gw_test_cli(folder, NULL, "export", "a.a99", "-o", "a.a99", "--force", NULL);
    gw_assert_contains(onto_source->err, "would be overwritten");
    g_autoptr(GwTestRun) forced =
        gw_test_cli(folder, NULL, "export", "a.a99", "-o", "a.rpk", "--force", NULL);
    g_assert_cmpstr(forced->err, ==, "");
    g_assert_cmpstr(forced->out, ==, "a.rpk\n");
    /* It passes only as the bytes are the same. */
    g_autoptr(GwTestRun) again = gw_test_cli(folder, NULL, "export", "a.a99", "-o", "a.rpk", NULL);
    g_assert_cmpint(again->status, ==, 0);
}

static void test_run_in(void)
{
    static const char *const cases[][2] = {
        {"mame -cart %f -w", "mame|-cart|/a b/$(c).rpk|-w"},
        {"'my emu' --file=%f 100%%", "my emu|--file=/a b/$(c).rpk|100%"},
        {"emu", "emu|/a b/$(c).rpk"},
        {"emu 'open", NULL},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(GStrv) words = gw_run_in_make_arguments(cases[i][0], "/a b/$(c).rpk", NULL);
        g_autofree char *joined = words ? g_strjoinv("|", words) : NULL;
        g_assert_cmpstr(joined, ==, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(samples); i++) {
        g_autofree char *path = g_strconcat("/export/round-trip/", samples[i].name, NULL);
        g_test_add_data_func(path, &samples[i], test_round_trip);
    }
    g_test_add_data_func("/export/round-trip/templates", "templates", test_shipped_projects);
    g_test_add_data_func("/export/round-trip/examples", "examples", test_shipped_projects);
    g_test_add_func("/export/loader-without-expansion", test_loader_without_expansion);
    g_test_add_func("/export/names-and-sizes", test_names_and_sizes);
    g_test_add_func("/export/title-stays-text", test_title_stays_text);
    g_test_add_func("/export/program-formats", test_program_formats);
    g_test_add_func("/export/cassette", test_cassette);
    g_test_add_func("/export/checks", test_checks);
    g_test_add_func("/export/all-or-nothing", test_all_or_nothing);
    g_test_add_func("/export/command", test_command);
    g_test_add_func("/export/run-in", test_run_in);
    return g_test_run();
}
