/* gromwell-cli run, monitor and test. */
#include "base/files.h"
#include "debug/sample.h"
#include "formats/png.h"
#include "formats/wav.h"

static GBytes *read_output(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return gw_file_read(path, 16 * GW_MIB, NULL);
}

static unsigned count_files(const char *folder)
{
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    unsigned count = 0;
    while (g_dir_read_name(dir))
        count++;
    return count;
}

static void test_run(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autofree char *target = gw_sample_folder();
    g_autoptr(GwTestRun) run = gw_test_cli(folder, NULL, "run", target, "--frames", "700",
                                           "--screenshot", "s.png", "--wav", "s.wav", NULL);
    g_assert_cmpstr(run->err, ==, "");
    g_assert_cmpint(run->status, ==, 0);
    g_assert_cmpuint(count_files(folder), ==, 2);

    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    gw_debugger_run_frames(debugger, 700);
    const GwPicture *picture = gw_debugger_picture(debugger);
    g_autoptr(GBytes) png = read_output(folder, "s.png");
    g_autoptr(GwRgbaImage) image = gw_png_decode(png, "s.png", NULL);
    g_assert_cmpint(image->width, ==, GW_SCREEN_WIDTH);
    g_assert_cmpint(image->height, ==, GW_SCREEN_HEIGHT);
    for (int i = 0; i < GW_SCREEN_WIDTH * GW_SCREEN_HEIGHT; i++) {
        const guint8 *pixel = image->rgba + 4 * i;
        g_assert_cmphex(pixel[0] << 16 | pixel[1] << 8 | pixel[2], ==,
                        gw_tms9918a_color_rgb(picture->pixels[i / 256][i % 256]));
    }

    /* The tune starts with half a second of 440 Hz. */
    unsigned rate, crossings = 0;
    g_autoptr(GBytes) wav = read_output(folder, "s.wav");
    g_autoptr(GArray) samples = gw_wav_decode("s.wav", wav, &rate, NULL);
    g_assert_cmpfloat_with_epsilon((double)samples->len / rate, 700 / 59.92, 0.03);
    for (unsigned i = rate / 5; i < rate * 9 / 20; i++)
        crossings +=
            g_array_index(samples, int16_t, i - 1) < 0 && g_array_index(samples, int16_t, i) >= 0;
    g_assert_cmpfloat_with_epsilon(crossings, 110, 1.5);
}

static void test_failed_run_keeps_outputs(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "good.gpl", "START B START\n");
    gw_test_write(folder, "bad.gpl", "START B NOWHERE\n");
    gw_test_write(folder, "basic.gpl", "START PARSE 0\n");
    gw_test_write(folder, "text.rpk", "START B START\n");
    gw_test_write(folder, "s.wav", "old");
    static const char *const cases[][3] = {
        {"bad.gpl", "s.png", "bad.gpl:1:9: error: "},
        {"basic.gpl", "s.png", "BASIC"},
        {"none.gpl", "s.png", "none.gpl"},
        {"good.gpl", "none/s.png", "none/s.png"},
        {"good.gpl", "./good.gpl", "good.gpl: error: This file is an input"},
        {"text.rpk", "s.png", "text.rpk: error: "},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GwTestRun) run = gw_test_cli(folder, NULL, "run", cases[i][0], "--frames", "3",
                                               "--screenshot", cases[i][1], "--wav", "s.wav", NULL);
        g_autofree char *wav = gw_test_read(folder, "s.wav");
        g_assert_cmpint(run->status, ==, 1);
        gw_assert_contains(run->err, cases[i][2]);
        g_assert_cmpstr(wav, ==, "old");
        g_assert_cmpuint(count_files(folder), ==, 5);
    }
}

static void test_wrong_usage(void)
{
    static const char *const cases[][5] = {
        {"run", "a.gpl"},
        {"run", "--frames", "3"},
        {"run", "a.gpl", "--frames", "-1"},
        {"run", "a.gpl", "--frames", "0x10"},
        {"monitor", "--console-rom", "rom.bin"},
        {"monitor", "--check", "spelling"},
        {"monitor", "a.gpl", "b.gpl"},
        {"test"},
        {"test", "--coverage", "a.gws"},
    };
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GwTestRun) run =
            gw_test_cli(folder, "", cases[i][0], cases[i][1], cases[i][2], cases[i][3], NULL);
        g_assert_cmpint(run->status, ==, 2);
        gw_assert_contains(run->err, "--help");
    }
}

static void test_monitor(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autofree char *target = gw_sample_folder();
    g_autoptr(GwTestRun) good = gw_test_cli(folder,
                                            "\xEF\xBB\xBF"
                                            "break INNER\r\ncontinue\r\nwhere\r\npeek text 3 10 5",
                                            "monitor", target, NULL);
    g_assert_cmpstr(good->out, ==,
                    "helpers.gpl:6\nhelpers.gpl:2\nmain.gpl:17\ntext 3 10 \"HELLO\"\n");
    g_assert_cmpint(good->status, ==, 0);

    g_autoptr(GwTestRun) bad = gw_test_cli(folder, "echo a\nfrob\necho b\n", "monitor", NULL);
    g_assert_cmpstr(bad->out, ==, "a\nb\n");
    gw_assert_contains(bad->err, "stdin:2:1: error: Unknown command");
    g_assert_cmpint(bad->status, ==, 1);

    g_autoptr(GwTestRun) pal =
        gw_test_cli(folder, "frames 2\nframes 50\nexpect cycles 3000000 within 1%\n", "monitor",
                    target, "--pal", NULL);
    g_assert_cmpstr(pal->err, ==, "");
}

static void test_scripts(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autofree char *target = gw_sample_folder();
    gw_test_write(folder, "a.gws",
                  "setup\n  until gpc LOOP\nend\n\n"
                  "case counts\nbreak OUTER\nstep\nexpect cpu COUNT 01\n"
                  "case starts afresh # not part of the name\nexpect cpu COUNT 00\n"
                  "break PLOT\ncontinue\nexpect pc PLOT\n"
                  "case wrong\nexpect text 3 10 \"JELLO\"\n");
    gw_test_write(folder, "b.gws", "# One case.\nexpect gpc START\n");
    g_autoptr(GwTestRun) run =
        gw_test_cli(folder, NULL, "test", "--target", target, "-v", "a.gws", "b.gws", NULL);
    g_assert_cmpstr(run->out, ==,
                    "ok a.gws: counts\nok a.gws: starts afresh\nFAIL a.gws: wrong\nok b.gws: b\n"
                    "3 passed, 1 failed\n");
    g_assert_cmpstr(run->err, ==,
                    "a.gws:15:1: error: In case “wrong”: Expected “text 3 10 \"JELLO\"”, but got "
                    "“text 3 10 \"HELLO\"”\n");
    g_assert_cmpint(run->status, ==, 1);
}

static void test_wrong_scripts(void)
{
    static const char *const cases[][2] = {
        {"# nothing\n", "a.gws:1:1: error: The script has no cases"},
        {"setup\nstep\ncase a\nend\n", "a.gws:1:1: error: This “setup” has no “end”"},
        {"case a\nend\n", "a.gws:2:1: error: This “end” has no “setup”"},
        {"\nstep\ncase a\n", "a.gws:2:1: error: This line is in no case"},
        {"case a\nsetup\nend\n", "a.gws:2:1: error: A script has one “setup”"},
        {"case\n", "a.gws:1:1: error: A case needs a name"},
        {"setup\nfrob\nend\ncase a\n", "a.gws:2:1: error: In case “a”: Unknown command"},
        {"case a\ncheck all\npoke grom 6100 BC00AF2000\nset gpc 6100\nstep\n",
         "a.gws:5:1: error: In case “a”: gpc 6100: warning: VDP RAM >2000"},
    };
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        gw_test_write(folder, "a.gws", cases[i][0]);
        g_autoptr(GwTestRun) run = gw_test_cli(folder, NULL, "test", "a.gws", NULL);
        gw_assert_contains(run->err, cases[i][1]);
        gw_assert_contains(run->out, "0 passed, 1 failed\n");
        g_assert_cmpint(run->status, ==, 1);
    }
}

static void test_coverage(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autofree char *target = gw_sample_folder();
    gw_test_write(folder, "a.gws", "case idle\nframes 5\ncase key\ntype \"A\"\n");
    g_autoptr(GwTestRun) run = gw_test_cli(folder, NULL, "test", "--target", target, "--coverage",
                                           "--lcov", "a.info", "a.gws", NULL);
    g_assert_cmpstr(run->out, ==,
                    "helpers.gpl: 12 of 12 lines (100%)\n"
                    "main.gpl: 13 of 15 lines (86%); not run: 22-23\n"
                    "plot.a99: 8 of 8 lines (100%)\n"
                    "Coverage: 33 of 35 lines (94%)\n2 passed, 0 failed\n");
    g_assert_cmpint(run->status, ==, 0);
    g_autofree char *lcov = gw_test_read(folder, "a.info");
    gw_assert_contains(lcov, "DA:20,1\nDA:21,1\nDA:22,0\nDA:23,0\nLF:15\nLH:13\nend_of_record\n");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/commands/run", test_run);
    g_test_add_func("/commands/failed-run-keeps-outputs", test_failed_run_keeps_outputs);
    g_test_add_func("/commands/wrong-usage", test_wrong_usage);
    g_test_add_func("/commands/monitor", test_monitor);
    g_test_add_func("/commands/scripts", test_scripts);
    g_test_add_func("/commands/wrong-scripts", test_wrong_scripts);
    g_test_add_func("/commands/coverage", test_coverage);
    return g_test_run();
}
