#include "assemble.h"

#include "base/text.h"

static char *hex_of_file(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL), *bytes = NULL;
    gsize size;
    g_assert_true(g_file_get_contents(path, &bytes, &size, NULL));
    return gw_test_hex(bytes, size);
}

static void assert_ran(GwTestRun *run, int status, const char *err)
{
    g_assert_cmpstr(run->err, ==, err);
    g_assert_cmpint(run->status, ==, status);
    gw_test_run_free(run);
}

static void test_options(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "main.a99", "L DATA L,A,B\n COPY \"part\"\n .print 'at',$\n");
    gw_test_write(folder, "lib/part", " LST R1\n");
    g_autoptr(GwTestRun) run =
        gw_test_cli(folder, NULL, "asm", "main.a99", "-o", "out", "--base", ">2000", "-DA", "-D",
                    "B=0x10", "-Ilib", "--cpu", "9995", "-L", "out.lst", NULL);
    g_assert_cmpstr(run->err, ==, "");
    g_assert_cmpstr(run->out, ==, "at 8200\n");
    gw_assert_text(hex_of_file(folder, "out"), "2000000100100081");
    g_autofree char *listing = gw_test_read(folder, "out.lst");
    gw_assert_contains(listing, ">>> lib/part\n    1  2006 0081 ");
}

static void test_image_base(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "main.a99", "L B @L\n");
    assert_ran(gw_test_cli(folder, NULL, "asm", "main.a99", "-o", "out", "--format", "image", NULL),
               0, "");
    gw_assert_text(hex_of_file(folder, "out"), "0000000AA0000460A000");
}

static void test_errors_keep_the_output(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "out", "old");
    gw_test_write(folder, "main.gpl", " .defm m\n\tBYTE\t300,LOPP\n .endm\nLOOP .m\n");
    assert_ran(
        gw_test_cli(folder, NULL, "asm", "main.gpl", "-o", "out", NULL), 1,
        "main.gpl:2:7: warning: >012C does not fit a byte, and is cut to >2C [-Wtruncation]\n"
        "    2 | \tBYTE\t300,LOPP\n"
        "      | \t    \t^~~\n"
        "      | in the macro called at main.gpl:4\n"
        "main.gpl:2:11: error: “LOPP” is not defined; did you mean “LOOP”?\n"
        "    2 | \tBYTE\t300,LOPP\n"
        "      | \t    \t    ^~~~\n"
        "      | in the macro called at main.gpl:4\n");
    gw_assert_text(gw_test_read(folder, "out"), "old");
}

static void test_warning_switches(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "main.gpl", " BYTE 300\n");
    assert_ran(gw_test_cli(folder, NULL, "asm", "main.gpl", "-o", "out", "-Wno-truncation", NULL),
               0, "");
    g_autoptr(GwTestRun) warned = gw_test_cli(folder, NULL, "asm", "main.gpl", "-o", "out", NULL);
    g_assert_cmpint(warned->status, ==, 0);
    g_autoptr(GwTestRun) failed =
        gw_test_cli(folder, NULL, "asm", "main.gpl", "-o", "out", "-Werror", NULL);
    g_assert_cmpint(failed->status, ==, 1);
}

static void test_linking(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "main.a99", " REF SUB\n BL @SUB\n");
    gw_test_write(folder, "sub.a99", " DEF SUB\nSUB RT\n");
    assert_ran(gw_test_cli(folder, NULL, "asm", "sub.a99", "-o", "sub.obj", "--format",
                           "compressed", NULL),
               0, "");
    assert_ran(gw_test_cli(folder, NULL, "asm", "main.a99", "sub.obj", "-o", "out", "--base",
                           "0x2000", NULL),
               0, "");
    gw_assert_text(hex_of_file(folder, "out"), "06A02004045B");
    assert_ran(gw_test_cli(folder, NULL, "asm", "main.a99", "main.a99", "-o", "out", NULL), 1,
               "gromwell-cli: error: No program defines these names of REF: SUB\n");
}

/* The length byte of a first line of one character is the first tag of compressed object code. */
static void test_source_that_starts_like_an_object(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GBytes) file =
        gw_text_encode("MAIN", "*\n* AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA\n RT\n",
                       &(GwTextFormat){GW_ENCODING_TIFILES}, NULL);
    gw_test_write_bytes(folder, "MAIN", g_bytes_get_data(file, NULL), g_bytes_get_size(file));
    assert_ran(gw_test_cli(folder, NULL, "asm", "MAIN", "-o", "out", NULL), 0, "");
    gw_assert_text(hex_of_file(folder, "out"), "045B");
}

static void test_inputs_are_safe(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "main.a99", " COPY \"part\"\n");
    gw_test_write(folder, "part", " RT\n");
    assert_ran(gw_test_cli(folder, NULL, "asm", "main.a99", "-o", "./part", NULL), 1,
               "part: error: This file is an input, and would be overwritten\n");
    gw_assert_text(gw_test_read(folder, "part"), " RT\n");

    /* The second file of this image is called GAMES. */
    static const char source[] = " AORG >2000\n RT\n AORG >A000\n RT\n";
    gw_test_write(folder, "GAMES", source);
    assert_ran(gw_test_cli(folder, NULL, "asm", "GAMES", "-o", "GAMER", "--format", "image", NULL),
               1, "GAMES: error: This file is an input, and would be overwritten\n");
    gw_assert_text(gw_test_read(folder, "GAMES"), source);
}

static void test_all_outputs_or_none(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "main.a99", " BANK 0,>7000\n RT\n BANK 1\n RT\n");
    gw_test_write(folder, "list", "old");
    gw_test_write(folder, "out_b0", "old");
    gw_test_write(folder, "out_b1/in-the-way", "");
    assert_ran(gw_test_cli(folder, NULL, "asm", "main.a99", "-o", "no/out", "-L", "list", NULL), 1,
               "gromwell-cli: error: Cannot write no/out_b0: No such file or directory\n");
    assert_ran(gw_test_cli(folder, NULL, "asm", "main.a99", "-o", "out", "-L", "list", NULL), 1,
               "gromwell-cli: error: Cannot write out_b1: Is a directory\n");
    gw_assert_text(gw_test_read(folder, "list"), "old");
    gw_assert_text(gw_test_read(folder, "out_b0"), "old");
}

static void test_wrong_usage(void)
{
    static const char *const cases[][3] = {
        {"--lang", "c", "--lang has no “c”"},
        {"--dialect", "x", "--dialect has no “x”"},
        {"--format", "hex", "--format has no “hex”"},
        {"-L", "./out", "-o and -L name the same file"},
        {"--cpu", "z80", "--cpu has no “z80”"},
        {"-W", "no-such", "-W has no “no-such”"},
        {"--base", "6000h", "“6000h” is not an address; write one as 0x6000 or >6000"},
        {"--lang=9900", "--dialect=ti", "--lang 9900 --dialect has no “ti”"},
    };
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GwTestRun) run =
            gw_test_cli(folder, NULL, "asm", "main", "-o", "out", cases[i][0], cases[i][1], NULL);
        g_autofree char *wanted =
            g_strdup_printf("gromwell-cli asm: %s\nTry “gromwell-cli asm --help”.\n", cases[i][2]);
        g_assert_cmpint(run->status, ==, 2);
        g_assert_cmpstr(run->err, ==, wanted);
    }
    g_autoptr(GwTestRun) run = gw_test_cli(folder, NULL, "asm", "main", NULL);
    g_assert_cmpint(run->status, ==, 2);
    gw_assert_contains(run->err, "Name the output with -o");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/asm/cli/options", test_options);
    g_test_add_func("/asm/cli/image-base", test_image_base);
    g_test_add_func("/asm/cli/errors-keep-the-output", test_errors_keep_the_output);
    g_test_add_func("/asm/cli/warning-switches", test_warning_switches);
    g_test_add_func("/asm/cli/linking", test_linking);
    g_test_add_func("/asm/cli/source-that-starts-like-an-object",
                    test_source_that_starts_like_an_object);
    g_test_add_func("/asm/cli/inputs-are-safe", test_inputs_are_safe);
    g_test_add_func("/asm/cli/all-outputs-or-none", test_all_outputs_or_none);
    g_test_add_func("/asm/cli/wrong-usage", test_wrong_usage);
    return g_test_run();
}
