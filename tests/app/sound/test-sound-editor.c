/* The sound editor in the real window, by pointer and keyboard. What it plays is read back from
 * SDL's disk driver. */
#include "sound/listen.h"
#include "sound/scores.h"
#include "support/driver.h"

#include "app/audio/audio-output.h"
#include "app/sound/sound-editor.h"
#include "app/sound/transfer.h"
#include "debug/debugger.h"

#define BEAT GW_PULSES_PER_BEAT
#define SOURCE "START\n\nIDLE   B    IDLE\n"

typedef struct {
    GwTestFolder *folder;
    GwWorkbench *window;
    GwSoundSession *session;
    GwSoundCanvas *canvas;
    char *recording;
} Scene;

static bool is_in_front(Scene *scene, const char *label)
{
    GwEditor *editor = gw_workbench_get_editor(scene->window);
    return GW_IS_SOUND_EDITOR(editor) &&
           g_str_equal(gw_asset_get_label(
                           GW_ASSET(gw_sound_editor_get_session(GW_SOUND_EDITOR(editor))->sound)),
                       label);
}

static void find_editor(Scene *scene, const char *label)
{
    gw_driver_wait_for(is_in_front(scene, label));
    GwSoundEditor *editor = GW_SOUND_EDITOR(gw_workbench_get_editor(scene->window));
    scene->session = gw_sound_editor_get_session(editor);
    scene->canvas = gw_sound_editor_get_canvas(editor);
    gw_driver_settle();
}

static void open_sound(Scene *scene)
{
    gw_workbench_open(scene->window, gw_project_find_document(
                                         gw_workbench_get_project(scene->window), "tune.sound"));
    find_editor(scene, "TUNE");
}

static Scene open_scene(const char *source, const char *lines)
{
    Scene scene = {.folder = gw_test_folder_new()};
    g_autofree char *sound = g_strconcat("gromwell sound 1\n", lines, NULL);
    gw_test_write(scene.folder, "test.gromwell",
                  "[Project]\nFormat=1\nName=Test\nSources=main.gpl\n");
    gw_test_write(scene.folder, "main.gpl", source);
    gw_test_write(scene.folder, "tune.sound", sound);
    scene.recording = g_build_filename(scene.folder, ".recording", NULL);
    g_setenv("SDL_AUDIODRIVER", "disk", TRUE);
    g_setenv("SDL_DISKAUDIOFILE", scene.recording, TRUE);

    scene.window = gw_driver_open(scene.folder);
    gw_workbench_open_at(scene.window, "main.gpl", 2, 1);
    open_sound(&scene);
    return scene;
}

static void scene_clear(Scene *scene)
{
    gw_driver_close(scene->window);
    gw_test_folder_free(scene->folder);
    g_free(scene->recording);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Scene, scene_clear)

static GwScore *score_of(Scene *scene)
{
    return gw_sound_session_score(scene->session);
}

static int beat_x(Scene *scene, double beat)
{
    return (int)gw_sound_canvas_pulse_x(scene->canvas, beat * BEAT);
}

static int key_y(Scene *scene, const char *name)
{
    int key;
    g_assert_true(gw_key_parse(name, &key));
    return (int)gw_sound_canvas_key_y(scene->canvas, key);
}

static void click(Scene *scene, double beat, const char *key, int button)
{
    gw_driver_click_at(scene->canvas, beat_x(scene, beat), key_y(scene, key), button);
}

static void drag(Scene *scene, double from, const char *from_key, double to, const char *to_key)
{
    gw_driver_drag(scene->canvas, beat_x(scene, from), key_y(scene, from_key), beat_x(scene, to),
                   key_y(scene, to_key), 1);
}

/* The first sample from `from` on at which a pitch is the loudest thing for 25 ms, or -1. */
static gssize find_pitch(const int16_t *samples, size_t count, size_t from, double hz)
{
    enum {
        WINDOW = GW_AUDIO_SAMPLE_RATE / 40
    };
    for (size_t at = from; at + WINDOW <= count; at += WINDOW / 2) {
        double rms = measure_rms(samples + at, WINDOW);
        if (rms > 1000 && measure_amplitude(samples + at, WINDOW, GW_AUDIO_SAMPLE_RATE, hz) > rms)
            return (gssize)at;
    }
    return -1;
}

/* Whether the pitches, which end with 0, have been played in this order. */
static bool has_played(Scene *scene, const double *pitches)
{
    g_autofree char *data = NULL;
    size_t size = 0;
    g_file_get_contents(scene->recording, &data, &size, NULL);
    gssize at = 0;
    for (; *pitches > 0 && at >= 0; pitches++)
        at = find_pitch((const int16_t *)(void *)data, size / 2, (size_t)at, *pitches);
    return at >= 0;
}

static int playing_period(Scene *scene)
{
    const GwDebugger *debugger = gw_emulator_get_debugger(gw_workbench_get_emulator(scene->window));
    const GwTms9919 *chip = &gw_machine_console(gw_debugger_machine(debugger))->sound;
    return chip->attenuation[0] == GW_TMS9919_SILENT ? 0 : chip->tone[0];
}

static void test_draw_insert_run(void)
{
    g_auto(Scene) scene = open_scene(SOURCE, "");
    drag(&scene, 0.2, "A4", 0.8, "A4");
    gw_driver_wait_for(has_played(&scene, (double[]){440, 0}));
    click(&scene, 1.2, "C5", 1);
    drag(&scene, 2.2, "E4", 3.8, "E4");
    assert_notes(score_of(&scene), "voice 1; 0 1 A4 volume=13; 1 1 C5 volume=13; 2 2 E4 volume=13");
    gw_driver_click(gw_driver_find("Loop"));
    gw_driver_screenshot("sound-first-tune");

    gw_driver_click(gw_driver_find("Insert Code"));
    gw_assert_contains(gw_source_get_text(gw_workbench_get_current_source(scene.window)), "I/O");
    g_free(scene.recording);
    scene.recording = g_build_filename(scene.folder, ".console", NULL);
    g_setenv("SDL_DISKAUDIOFILE", scene.recording, TRUE);
    gw_driver_press("F5");
    gw_driver_wait_for(has_played(&scene, (double[]){440, 523.3, 329.6, 0}));

    /* A longer list reaches the program while it runs. */
    open_sound(&scene);
    drag(&scene, 4.2, "G4", 5.3, "G4");
    gw_driver_wait_for(playing_period(&scene) == 285);
}

static void test_code_goes_after_start(void)
{
    g_auto(Scene) scene = open_scene("START  ALL  32\nIDLE   B    IDLE\n", "voice 1\n0 1 A4");
    gw_workbench_open_at(scene.window, "main.gpl", 1, 1);
    open_sound(&scene);
    gw_driver_click(gw_driver_find("Insert Code"));

    const char *text = gw_source_get_text(gw_workbench_get_current_source(scene.window));
    g_assert_true(g_str_has_prefix(text, "START  ALL  32\n"));
    gw_assert_contains(text, "I/O");
    g_assert_true(g_str_has_suffix(text, "IDLE   B    IDLE\n"));
}

static void test_pointer_edits(void)
{
    g_auto(Scene) scene = open_scene(SOURCE, "voice 1\n0 1 A4\n2 1 G4");
    drag(&scene, 0.5, "A4", 1, "B4");
    assert_notes(score_of(&scene), "voice 1; 0.5 1 B4; 2 1 G4");
    drag(&scene, 2.96, "G4", 4, "G4");
    assert_notes(score_of(&scene), "voice 1; 0.5 1 B4; 2 2 G4");

    gw_driver_hold("Shift_L", TRUE);
    drag(&scene, 0.2, "C5", 2.5, "F4");
    gw_driver_hold("Shift_L", FALSE);
    drag(&scene, 3, "G4", 3, "F4");
    assert_notes(score_of(&scene), "voice 1; 0.5 1 A4; 2 2 F4");

    gw_driver_click_at(scene.canvas, beat_x(&scene, 3),
                       (int)gw_sound_canvas_level_y(scene.canvas, 7), 1);
    gw_driver_click_at(scene.canvas, beat_x(&scene, 1.2),
                       (int)gw_sound_canvas_noise_y(scene.canvas, 6), 1);
    click(&scene, 1, "A4", 3);
    assert_notes(score_of(&scene), "voice 1; 2 2 F4 volume=7\nvoice noise; 1 2 periodic-low");

    gw_driver_click(gw_driver_find("Loop"));
    gw_driver_drag(scene.canvas, beat_x(&scene, 0) + 2, 12, beat_x(&scene, 2), 12, 1);
    g_assert_cmpint(score_of(&scene)->loop, ==, 2 * BEAT);

    gw_driver_press("ctrl+z ctrl+z ctrl+z ctrl+z ctrl+z ctrl+z ctrl+z ctrl+z");
    assert_notes(score_of(&scene), "voice 1; 0 1 A4; 2 1 G4");
    g_assert_false(gw_asset_can_undo(GW_ASSET(scene.session->sound)));
}

static void test_keyboard(void)
{
    g_auto(Scene) scene = open_scene(SOURCE, "");
    gw_driver_press("z Right q w BackSpace 2 Up Up ctrl+z shift+Down ctrl+shift+Right alt+Down");
    assert_notes(score_of(&scene),
                 "voice 1; 0 0.5 C4 volume=13; 1 0.5 C5 volume=13; 1.5 1 D4 volume=12");

    gw_driver_press("Home shift+Right shift+Right shift+Right ctrl+c End alt+2 ctrl+v");
    gw_driver_wait_for(score_of(&scene)->notes[1]->len == 2);
    gw_driver_press("ctrl+Right ctrl+d alt+1 Home Delete alt+4 x");
    assert_notes(score_of(&scene), "voice 1; 1 0.5 C5 volume=13; 1.5 1 D4 volume=12\n"
                                   "voice 2; 3 0.5 C4 volume=13; 4 0.5 C5 volume=13; 4.5 0.5 C4 "
                                   "volume=13; 5.5 0.5 C5 volume=13\n"
                                   "voice noise; 0 0.5 white-medium volume=13");
}

static void test_low_note_is_offered_as_bass(void)
{
    g_auto(Scene) scene = open_scene(SOURCE, "voice 1\n0 1 A2");
    click(&scene, 2.2, "E2", 1);
    assert_notes(score_of(&scene), "voice 1; 0 1 A2");
    gw_driver_screenshot("sound-bass-offer");
    gw_driver_click(gw_driver_find("Play as Bass"));
    assert_notes(score_of(&scene), "voice 1; 0 1 A2\nvoice noise; 2 0.5 E2 volume=13");

    click(&scene, 0.5, "A2", 1);
    gw_assert_contains(gtk_label_get_text(gw_driver_find("summary")), "A2: 110.0 Hz, in tune");
    gw_driver_press("Down");
    gw_driver_click(gw_driver_find("Cancel"));
    assert_notes(score_of(&scene), "voice 1; 0 1 A2\nvoice noise; 2 0.5 E2 volume=13");
}

static void test_opens_at_the_melody(void)
{
    g_auto(Scene) scene = open_scene(SOURCE, "voice 1\n0 1 C8\nvoice 2\n0 1 A2");
    click(&scene, 0.5, "C8", 3);
    assert_notes(score_of(&scene), "voice 2; 0 1 A2");
}

static void test_whole_sound(void)
{
    g_auto(Scene) scene = open_scene(SOURCE, "voice 1\n0 1 C7\n40 4 C3");
    int semitone = key_y(&scene, "C4") - key_y(&scene, "C#4");
    gw_driver_press("ctrl+0");
    gw_driver_screenshot("sound-whole");
    click(&scene, 42, "C3", 3);
    click(&scene, 0.5, "C7", 3);
    g_assert_cmpuint(score_of(&scene)->notes[0]->len, ==, 0);

    gw_driver_press("ctrl+equal");
    g_assert_cmpint(key_y(&scene, "C4") - key_y(&scene, "C#4"), ==, semitone);
}

static void test_envelope(void)
{
    g_auto(Scene) scene = open_scene(SOURCE, "voice 1\n0 1 A4");
    click(&scene, 0.5, "A4", 1);
    gw_driver_click(gw_driver_find("Draw the volume envelope"));
    GtkWidget *graph = gw_driver_find("GwEnvelopeGraph");
    int column = gtk_widget_get_allocated_width(graph) / 24,
        bottom = gtk_widget_get_allocated_height(graph);
    gw_driver_drag(graph, 2, 5, 5 * column + column / 2, bottom - 23, 1);
    gw_driver_click_at(graph, 3 * column + column / 2, bottom - 8, 1);
    gw_driver_screenshot("sound-envelope");
    const GwEnvelope *drawn = gw_score_get_envelope(score_of(&scene), 0);
    g_assert_cmpuint(drawn->values->len, ==, 6);
    g_assert_cmpint(gw_envelope_get_value(drawn, 0), ==, 15);
    g_assert_cmpint(gw_envelope_get_value(drawn, 5), ==, 0);
    g_assert_cmpint(drawn->loop, ==, 3);

    gw_driver_click(gw_driver_find("Name"));
    gw_driver_press("ctrl+a");
    gw_driver_type("my bell");
    gw_driver_press("Escape");
    click(&scene, 2.2, "C5", 1);
    assert_notes(score_of(&scene), "voice 1; 0 1 A4 envelope=my-bell; 2 1 C5 envelope=my-bell");
}

static void test_refused_envelope_name(void)
{
    g_auto(Scene) scene = open_scene(SOURCE, "volume-envelope bell 15 9\nvolume-envelope soft 9\n"
                                             "voice 1\n0 1 A4 envelope=soft");
    click(&scene, 0.5, "A4", 1);
    gw_driver_click(gw_driver_find("Draw the volume envelope"));
    gw_driver_click(gw_driver_find("Name"));
    gw_driver_press("ctrl+a b e l l Escape");
    assert_notes(score_of(&scene), "voice 1; 0 1 A4 envelope=soft");
}

static int selected_block(void)
{
    g_autoptr(GtkTreePath) path = NULL;
    gtk_tree_view_get_cursor(gw_driver_find("Compiled list"), &path, NULL);
    return path ? gtk_tree_path_get_indices(path)[0] : GW_NONE;
}

static void test_playback(void)
{
    g_auto(Scene) scene =
        open_scene(SOURCE, "loop 2\nvoice 1\n0 2 C5\n2 1 A4\n3 1 E4\nvoice 2\n0 4 G6");
    gw_assert_contains(gtk_label_get_text(gw_driver_find("size")), "free in GROM");
    gw_driver_click(gw_driver_find("Solo voice 1"));
    gw_driver_click_at(scene.canvas, beat_x(&scene, 3), 8, 1);
    g_assert_cmpint(selected_block(), ==, 2);

    gw_driver_press("space");
    gw_driver_wait_for(selected_block() == 1);
    gw_driver_wait_for(has_played(&scene, (double[]){329.6, 440, 0}));
    gw_driver_press("space");
    g_assert_false(gw_sound_session_is_playing(scene.session));
    g_assert_false(has_played(&scene, (double[]){523.3, 0}));
}

static void test_effect(void)
{
    g_auto(Scene) scene = open_scene(SOURCE, "");
    gw_driver_click(gw_driver_find("Effect"));
    gw_driver_click(gw_driver_find("Effect"));
    g_assert_true(gtk_toggle_button_get_active(gw_driver_find("Effect")));
    g_assert_false(gtk_toggle_button_get_active(gw_driver_find("Tune")));
    gtk_combo_box_set_active_id(gw_driver_find("presets"), "laser");
    int length = gw_score_get_length(score_of(&scene));
    g_assert_cmpint(length, >, 0);

    GtkWidget *slider = gw_driver_find("length");
    gw_driver_click_at(slider, gtk_widget_get_allocated_width(slider) * 3 / 4,
                       gtk_widget_get_allocated_height(slider) / 2, 1);
    g_assert_cmpint(gw_score_get_length(score_of(&scene)), >, length);
    gw_driver_screenshot("sound-effect");

    gw_driver_click(gw_driver_find("Voice 1"));
    drag(&scene, 0.01, "A3", 1.01, "A6");
    const GwTimeline *timeline = gw_sound_session_timeline(scene.session);
    for (int tick = 0; tick <= 30; tick++) {
        const GwSoundTick *drawn = gw_timeline_get(timeline, tick);
        g_assert_cmpint(gw_sound_tick_get_level(drawn, 0), >, 0);
        g_assert_cmpfloat_with_epsilon(gw_pitch_from_period(drawn->chip.tone[0], 0),
                                       5700 + 120 * tick, 250);
    }
    g_assert_false(gtk_widget_get_sensitive(slider));

    gw_driver_press("Right alt+Up Right Delete");
    timeline = gw_sound_session_timeline(scene.session);
    g_assert_cmpint(gw_sound_tick_get_level(gw_timeline_get(timeline, 1), 0), ==, 13);
    g_assert_cmpint(gw_sound_tick_get_level(gw_timeline_get(timeline, 2), 0), ==, 0);
}

static void activate(Scene *scene, const char *action)
{
    g_action_group_activate_action(G_ACTION_GROUP(scene->window), action, NULL);
}

static void test_import_lists(void)
{
    g_auto(Scene) scene =
        open_scene("START  B    START\nBEEP   BYTE 3,>8E,>0F,>92,10\n       BYTE 1,>9F,0\n", "");
    gw_workbench_open_at(scene.window, "main.gpl", 2, 1);
    gw_driver_press("shift+Down shift+Down");
    activate(&scene, "sound-import-selection");
    find_editor(&scene, "BEEP_SOUND");
    assert_notes(score_of(&scene), "voice 1; 0 10t A4 volume=13");

    gw_driver_press("F5");
    gw_driver_wait_for(gw_emulator_get_state(gw_workbench_get_emulator(scene.window)) ==
                       GW_EMULATOR_RUNNING);
    activate(&scene, "sound-import-memory");
    gw_driver_click(gw_driver_find("address"));
    gw_driver_type("beeps\n");
    gw_assert_contains(gtk_label_get_text(gw_driver_find("problem")),
                       "neither an address nor a symbol");
    gw_driver_screenshot("sound-memory");
    gw_driver_press("BackSpace Return");
    find_editor(&scene, "SOUND_BEEP");
    assert_notes(score_of(&scene), "voice 1; 0 10t A4 volume=13");
}

static void test_import_midi(void)
{
    g_auto(Scene) scene = open_scene(SOURCE, "");
    g_autofree char *path = g_build_filename(scene.folder, "song.mid", NULL);
    write_two_track_midi(scene.folder, "song.mid", 0);
    gw_sound_import_midi(scene.window, path);
    gw_assert_contains(gtk_label_get_text(gw_driver_find("report")), "moved by octaves");
    gw_driver_screenshot("sound-midi");
    gw_driver_click(gw_driver_find("2. Unnamed (channel 2, 1 note)"));
    gw_assert_contains(gtk_label_get_text(gw_driver_find("report")), "Every note fits");
    gw_driver_click(gw_driver_find("accept"));
    find_editor(&scene, "SONG");
    assert_notes(score_of(&scene), "voice 1; 0 1 A4");
}

static void test_settings(void)
{
    g_auto(Scene) scene = open_scene(SOURCE, "voice 1\n0 4 A4");
    gw_driver_click_at(gw_driver_find("tempo_spin"), 20, 12, 1);
    gw_driver_press("ctrl+a");
    gw_driver_type("112.5\n");
    g_assert_cmpint(gw_sound_session_list(scene.session)->length, ==, 128);

    gw_driver_click(gw_driver_find("Sound settings"));
    g_assert_true(gtk_widget_is_ancestor(gtk_window_get_focus(GTK_WINDOW(scene.window)),
                                         gw_driver_find("rate")));
    gtk_combo_box_set_active_id(gw_driver_find("rate"), "50");
    gtk_combo_box_set_active_id(gw_driver_find("memory"), "vdp");
    g_assert_cmphex(score_of(&scene)->vdp_address, ==, 0x1C00);
    gw_driver_click(gw_driver_find("vdp_address"));
    gw_driver_press("ctrl+a");
    gw_driver_type(">3FFC");
    gw_driver_screenshot("sound-settings");
    gw_driver_press("Escape");
    g_assert_cmpint(gw_sound_session_list(scene.session)->length, ==, 107);
    g_assert_cmphex(score_of(&scene)->vdp_address, ==, 0x3FFC);
    gw_assert_contains(gtk_label_get_text(gw_driver_find("size")), "past the end of VDP RAM");
}

static void test_export(void)
{
    g_auto(Scene) scene = open_scene(SOURCE, "voice 1\n0 1 A4");
    g_autofree char *path = g_build_filename(scene.folder, "tune.vgm", NULL);
    g_action_group_activate_action(G_ACTION_GROUP(scene.window), "sound-export",
                                   g_variant_new_string("vgm"));
    gw_driver_click(gw_driver_find("Save"));
    gw_driver_wait_for(g_file_test(path, G_FILE_TEST_EXISTS));
    g_autofree char *file = gw_test_read(scene.folder, "tune.vgm");
    g_assert_true(g_str_has_prefix(file, "Vgm "));
}

int main(int argc, char **argv)
{
    gw_driver_init(&argc, &argv);
    g_test_add_func("/sound/draw-insert-run", test_draw_insert_run);
    g_test_add_func("/sound/code-goes-after-start", test_code_goes_after_start);
    g_test_add_func("/sound/pointer-edits", test_pointer_edits);
    g_test_add_func("/sound/keyboard", test_keyboard);
    g_test_add_func("/sound/low-note-is-offered-as-bass", test_low_note_is_offered_as_bass);
    g_test_add_func("/sound/opens-at-the-melody", test_opens_at_the_melody);
    g_test_add_func("/sound/whole-sound", test_whole_sound);
    g_test_add_func("/sound/envelope", test_envelope);
    g_test_add_func("/sound/refused-envelope-name", test_refused_envelope_name);
    g_test_add_func("/sound/playback", test_playback);
    g_test_add_func("/sound/effect", test_effect);
    g_test_add_func("/sound/import-lists", test_import_lists);
    g_test_add_func("/sound/import-midi", test_import_midi);
    g_test_add_func("/sound/settings", test_settings);
    g_test_add_func("/sound/export", test_export);
    return g_test_run();
}
