/* Sounds in projects: the inserted code, the running machine, and the command line. */
#include "listen.h"
#include "scores.h"

#include "base/files.h"
#include "export/sound-export.h"
#include "formats/wav.h"
#include "live/live-sounds.h"
#include "project/project.h"
#include "project/sound-import.h"
#include "support/support.h"

#define DONE_FLAG 0x8340

typedef struct {
    const char *name;
    const char *file;
    const char *settings;
    GwCodeSyntax syntax;
    bool from_vdp;
    const char *source; /* CODE stands for the inserted lines; after them it counts at >8340 */
} Program;

#define XDT_SOURCE "START\nCODE\n       INC  @>8340\n       B    START\n"
#define TI_SOURCE                                                                                  \
    "       GROM 3\n       ORG  >100\nSTART  CLR  @>42\nCODE\n       INC  @>40\n       B    "      \
    "START\n       END\n"
#define CPU_SOURCE(origin)                                                                         \
    origin "START  LWPI >8300\nCODE\n       LI   R0,>0100\n       AB   R0,@>8340\n       JMP  "    \
           "START\n       END  START\n"

static const Program programs[] = {
    {"xdt-grom", "main.gpl", "", GW_SYNTAX_GPL_XDT, false, XDT_SOURCE},
    {"xdt-vdp", "main.gpl", "", GW_SYNTAX_GPL_XDT, true, XDT_SOURCE},
    {"ti-grom", "main.gpl", "", GW_SYNTAX_GPL_TI, false, TI_SOURCE},
    {"ti-vdp", "main.gpl", "", GW_SYNTAX_GPL_TI, true, TI_SOURCE},
    {"image-tool-vdp", "main.gpl", "", GW_SYNTAX_GPL_IMAGE_TOOL, true, XDT_SOURCE},
    {"9900-grom", "main.a99", "Kind=cartridge\n", GW_SYNTAX_9900, false, CPU_SOURCE("")},
    {"9900-vdp", "main.a99", "Kind=cartridge\n", GW_SYNTAX_9900, true, CPU_SOURCE("")},
    {"9900-in-ram", "main.a99", "Kind=editor-assembler\n", GW_SYNTAX_9900, true,
     CPU_SOURCE("       DEF  START\n")},
};

static GwTestFolder *make_project(const Program *program, const char *lines)
{
    GwTestFolder *folder = gw_test_folder_new();
    g_autoptr(GwSound) sound = gw_sound_new_from_score("tune", score_from(lines));
    gw_sound_get_score(sound)->vdp_address = program->from_vdp ? 0x1200 : GW_NONE;
    g_autofree char *sound_text = gw_asset_save(GW_ASSET(sound));
    g_autofree char *code = gw_sound_write_code(sound, program->syntax, program->source);
    g_autoptr(GString) source = g_string_new(program->source);
    g_string_replace(source, "CODE\n", code, 1);
    g_autofree char *settings = g_strdup_printf("[Project]\nFormat=1\nName=Test\nSources=%s\n%s",
                                                program->file, program->settings);
    gw_test_write(folder, "test.gromwell", settings);
    gw_test_write(folder, "tune.sound", sound_text);
    gw_test_write(folder, program->file, source->str);
    return folder;
}

typedef struct {
    GwTestFolder *folder;
    GwProject *project;
    GwDebugger *debugger;
    GwLiveSounds *live;
} Run;

static Run start(const Program *program, const char *lines)
{
    Run run = {.folder = make_project(program, lines), .debugger = gw_debugger_new()};
    g_autoptr(GError) error = NULL;
    run.project = gw_project_open(run.folder, &error);
    g_assert_no_error(error);
    GwBuild *build = gw_project_build(run.project);
    GPtrArray *diagnostics = gw_build_get_diagnostics(build);
    if (diagnostics->len > 0)
        g_error("%s", gw_diagnostic_format(g_ptr_array_index(diagnostics, 0)));
    gw_debugger_start(run.debugger, &(GwDebugTarget){.setup.program = gw_build_get_program(build)});
    run.live = gw_live_sounds_new(build);
    return run;
}

static void run_clear(Run *run)
{
    gw_live_sounds_free(run->live);
    gw_debugger_free(run->debugger);
    g_object_unref(run->project);
    gw_test_folder_free(run->folder);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, run_clear)

/* The first voice's periods in that many frames, as "PERIOD*FRAMES ..." without the silences. */
static char *hear(Run *run, int frames)
{
    GString *heard = g_string_new(NULL);
    int last = 0, count = 0;
    for (int frame = 0; frame <= frames; frame++) {
        gw_debugger_run_frames(run->debugger, frame < frames);
        const GwTms9919 *chip = &gw_machine_console(gw_debugger_machine(run->debugger))->sound;
        int period =
            frame < frames && chip->attenuation[0] != GW_TMS9919_SILENT ? chip->tone[0] : 0;
        if (period != last && last != 0)
            g_string_append_printf(heard, "%d*%d ", last, count);
        count = period == last ? count + 1 : 1;
        last = period;
    }
    return g_string_free(heard, FALSE);
}

static void assert_heard(Run *run, int frames, const char *part)
{
    g_autofree char *heard = hear(run, frames);
    gw_assert_contains(heard, part);
}

static gboolean edit(Run *run, const char *lines, GError **error)
{
    GwAssetSet *assets = gw_project_get_assets(run->project);
    GwSound *sound = GW_SOUND(gw_asset_set_find(assets, "TUNE"));
    GwScore *score = score_from(lines);
    score->vdp_address = gw_sound_get_score(sound)->vdp_address;
    gw_sound_take_score(sound, score);
    gw_asset_touch(GW_ASSET(sound));
    return gw_live_sounds_update(run->live, run->debugger, assets, error);
}

static void test_code_plays_and_waits(const void *program)
{
    g_auto(Run) run = start(program, "voice 1\n0 10t A4\n+ 20t A5");
    assert_heard(&run, 28, "254*10 127*");
    g_assert_cmpint(gw_machine_peek(gw_debugger_machine(run.debugger), GW_SPACE_CPU, DONE_FLAG), ==,
                    0);
    assert_heard(&run, 70, "254*10 127*20 254*10");
    g_assert_cmpint(gw_machine_peek(gw_debugger_machine(run.debugger), GW_SPACE_CPU, DONE_FLAG), ==,
                    3);
}

static void test_edit_is_heard_at_next_start(const void *program)
{
    g_auto(Run) run = start(program, "voice 1\n0 10t A4\n+ 20t A5");
    assert_heard(&run, 6, "254*");
    g_assert_true(edit(&run, "voice 1\n0 5t A3\n+ 6t A4\n+ 7t A5\n+ 8t A3", NULL));
    assert_heard(&run, 70, "127*20 508*5 254*6 127*7 508*8 508*5");
    g_assert_true(edit(&run, "voice 1\n0 3t A5", NULL));
    assert_heard(&run, 60, "127*3 127*3");
}

static void test_loop(const void *data)
{
    Program program = *(const Program *)data;
    program.source = "START\nCODE\nIDLE   B    IDLE\n";
    g_auto(Run) run = start(&program, "view effect\nloop 4t\nvoice 1\n0 4t A3\n+ 10t A4\n+ 20t A5");
    assert_heard(&run, 110, "508*4 254*10 127*20 254*10 127*20 254*10 127*20");
    for (int length = 5; length < 8; length++) {
        g_autofree char *lines =
            g_strdup_printf("view effect\nloop 0\nvoice 1\n0 %dt A3\n+ 9t A4", length);
        g_autofree char *expected = g_strdup_printf("508*%d 254*9 508*%d 254*9", length, length);
        g_assert_true(edit(&run, lines, NULL));
        assert_heard(&run, 80, expected);
    }
}

static char *long_tune(int notes, const char *last)
{
    GString *lines = g_string_new("voice 1\n");
    for (int i = 0; i < notes; i++)
        g_string_append(lines, i % 2 ? "+ 1t C4\n" : "+ 1t C5\n");
    g_string_append_printf(lines, "+ 1t %s", last);
    return g_string_free(lines, FALSE);
}

static void test_room_is_reused(void)
{
    g_auto(Run) run = start(&programs[0], "voice 1\n0 10t A4");
    for (int round = 0; round < 12; round++) {
        g_autofree char *lines = long_tune(1400, round % 2 ? "D4" : "E4");
        g_assert_true(edit(&run, lines, NULL));
    }
    g_assert_true(edit(&run, "voice 1\n0 4t A5", NULL));
    g_autofree char *too_long = long_tune(1600, "D4");
    g_autoptr(GError) error = NULL;
    g_assert_false(edit(&run, too_long, &error));
    gw_assert_contains(error->message, "no room for the new TUNE");
    assert_heard(&run, 30, "127*4 127*4");
}

static void test_recorded_pitch_and_volume(void)
{
    g_autoptr(GString) lines = g_string_new("voice 1\n");
    for (int volume = 15; volume > 0; volume--)
        g_string_append_printf(lines, "+ 30t A4 volume=%d\n", volume);
    g_autoptr(GwTestFolder) folder = make_project(&programs[0], lines->str);
    g_autoptr(GwTestRun) run =
        gw_test_cli(folder, NULL, "run", ".", "--frames", "460", "--wav", "out.wav", NULL);
    g_assert_cmpint(run->status, ==, 0);

    g_autofree char *path = g_build_filename(folder, "out.wav", NULL);
    g_autoptr(GBytes) file = gw_file_read(path, 8 * GW_MIB, NULL);
    unsigned rate;
    g_autoptr(GArray) samples = gw_wav_decode(path, file, &rate, NULL);
    g_assert_cmpuint(samples->len, >, rate * 15 / 2);
    double louder = 0;
    for (int step = 0; step < 15; step++) {
        const int16_t *note = &g_array_index(samples, int16_t, rate * step / 2 + rate / 8);
        g_assert_cmpfloat_with_epsilon(measure_frequency(note, rate / 4, rate), 440, 440 * 0.005);
        if (step > 0)
            g_assert_cmpfloat_with_epsilon(decibels(louder / measure_rms(note, rate / 4)), 2, 0.05);
        louder = measure_rms(note, rate / 4);
    }
}

static void test_import_lines(void)
{
    static const char *const selections[] = {
        "BEEP   DATA 3,>8E,>0F,>92,10\n       DATA 1,>9F,0",
        "DATA 3,>8E,>0F,>92,10,1,>9F,0",
        "beep:\n    byte 3, >8e, >0f, >92, 10 ; the note\n    byte 1, >9f, 0\n",
        "       DATA >038E,>0F92,>0A01,>9F00",
        "* A comment\n       TEXT 'HI'\nBEEP   BYTE 3,>8E,>0F,>92,10,1,>9F,0\n       EVEN",
    };
    g_autoptr(GString) report = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(selections); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(GwScore) score = gw_sound_import_lines(selections[i], NULL, report, &error);
        g_assert_no_error(error);
        assert_notes(score, "voice 1; 0 10t A4 volume=13");
    }
    g_autoptr(GwScore) looping = gw_sound_import_lines(
        "SONG   DATA 3,>8E,>0F,>92,10\nAGAIN  DATA 1,>94,5,1,>9F,4,0,#AGAIN", NULL, report, NULL);
    g_assert_cmpint(gw_score_pulse_to_tick(looping, looping->loop), ==, 10);
    g_assert_cmpstr(report->str, ==, "");

    g_autoptr(GError) error = NULL;
    g_assert_null(gw_sound_import_lines("       ST   1,@>8300", NULL, report, &error));
    gw_assert_contains(error->message, "No data starts like a sound list");
}

static void test_exports_import_again(void)
{
    static const struct {
        const char *name;
        GwSoundFormat format;
        GwCodeSyntax syntax;
    } files[] = {
        {"tune.snd", GW_SOUND_FORMAT_BYTES, 0},
        {"tune.vgm", GW_SOUND_FORMAT_VGM, 0},
        {"ti.gpl", GW_SOUND_FORMAT_SOURCE, GW_SYNTAX_GPL_TI},
        {"xdt.gpl", GW_SOUND_FORMAT_SOURCE, GW_SYNTAX_GPL_XDT},
        {"tune.a99", GW_SOUND_FORMAT_SOURCE, GW_SYNTAX_9900},
    };
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GString) report = g_string_new(NULL);
    /* Two lengths, as 9900 source cannot have a word at an odd address. */
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(files); i++) {
        g_autoptr(GwSound) sound =
            gw_sound_new_from_score("tune", score_from(i % 2 ? "loop 1\nvoice 1\n0 1 A4\n2 1 C5"
                                                             : "loop 1\nvoice 1\n2 1 C5"));
        g_autoptr(GBytes) file =
            gw_sound_export(sound, files[i / 2].format, files[i / 2].syntax, NULL);
        g_autofree char *path = g_build_filename(folder, files[i / 2].name, NULL);
        g_assert_true(
            gw_file_write_output(path, g_bytes_get_data(file, NULL), g_bytes_get_size(file), NULL));

        g_autoptr(GError) error = NULL;
        g_autoptr(GwScore) imported =
            gw_sound_import_file(path, &(GwSoundImportOptions){0}, report, &error);
        g_assert_no_error(error);
        g_autoptr(GArray) before = play_score(gw_sound_get_score(sound), 400);
        g_autoptr(GArray) after = play_score(imported, 400);
        assert_sounds_alike(before, after);
    }
    g_assert_cmpstr(report->str, ==, "");
}

static void assert_imported(const char *folder, const char *name, const char *notes)
{
    g_autofree char *text = gw_test_read(folder, name);
    g_autoptr(GwScore) score = gw_score_from_text(name, text, NULL);
    assert_notes(score, notes);
}

static void test_command_line(void)
{
    g_autoptr(GwTestFolder) project = make_project(&programs[0], "");
    g_autoptr(GwTestFolder) files = gw_test_folder_new();
    write_two_track_midi(files, "song.mid", 0);
    write_two_track_midi(files, "cut.mid", 7);
    gw_test_write(files, "lists.gpl", "ONE    BYTE 1,>9F,0\nTWO    BYTE 2,>E4,>F0,3,1,>FF,0\n");

    g_autoptr(GwTestRun) song =
        gw_test_cli(files, NULL, "import", "song.mid", "--into", project, "--tracks", "2", NULL);
    g_assert_cmpint(song->status, ==, 0);
    gw_assert_contains(song->out, "1 note was moved by octaves");
    assert_imported(project, "song.sound", "voice 1; 0 1 A2");

    g_autoptr(GwTestRun) list =
        gw_test_cli(files, NULL, "import", "lists.gpl", "--into", project, "--label", "two", NULL);
    g_assert_cmpint(list->status, ==, 0);
    assert_imported(project, "lists.sound", "voice noise; 0 3t white-high");

    g_autoptr(GwTestRun) track =
        gw_test_cli(files, NULL, "import", "song.mid", "--into", project, "--tracks", "3", NULL);
    g_assert_cmpint(track->status, ==, 1);
    gw_assert_contains(track->err, "song.mid: There is no track “3”");

    g_autoptr(GwTestRun) cut =
        gw_test_cli(files, NULL, "import", "cut.mid", "--into", project, NULL);
    g_assert_cmpint(cut->status, ==, 1);
    gw_assert_contains(cut->err, "cut.mid: The file is cut short");
    g_autofree char *unwanted = g_build_filename(project, "cut.sound", NULL);
    g_assert_false(g_file_test(unwanted, G_FILE_TEST_EXISTS));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(programs); i++) {
        g_autofree char *code = g_strconcat("/code/", programs[i].name, NULL);
        g_autofree char *live = g_strconcat("/live/", programs[i].name, NULL);
        g_test_add_data_func(code, &programs[i], test_code_plays_and_waits);
        g_test_add_data_func(live, &programs[i], test_edit_is_heard_at_next_start);
    }
    g_test_add_data_func("/live/loop-in-grom", &programs[0], test_loop);
    g_test_add_data_func("/live/loop-in-vdp", &programs[1], test_loop);
    g_test_add_func("/live/room-is-reused", test_room_is_reused);
    g_test_add_func("/run/pitch-and-volume", test_recorded_pitch_and_volume);
    g_test_add_func("/import/lines", test_import_lines);
    g_test_add_func("/import/exports", test_exports_import_again);
    g_test_add_func("/import/command-line", test_command_line);
    return g_test_run();
}
