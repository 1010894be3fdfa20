#include "app/shell/application.h"
#include "debug/debugger.h"
#include "formats/png.h"
#include "project/fixture.h"
#include "support/driver.h"

#include <SDL.h>

#define GREETING "START  ALL  32\n       FMT\n       HTEXT 'HELLO'\n       FEND\nWAIT   B    WAIT\n"

#define HUM                                                                                        \
    "START  DST  LIST,@>8300\n       I/O  0,@>8300\nWAIT   B    WAIT\n"                            \
    "LIST   BYTE 3,>8E,>0F,>90,0\n"

static GwDrivenWindow *open_program(const char *folder, const char *text)
{
    g_object_unref(make_project(folder));
    gw_test_write(folder, "main.gpl", text);
    return gw_driver_open(folder);
}

static const GwMachine *machine_of(GwWorkbench *window)
{
    return gw_debugger_machine(gw_emulator_get_debugger(gw_workbench_get_emulator(window)));
}

static GwEmulatorState state_of(GwWorkbench *window)
{
    return gw_emulator_get_state(gw_workbench_get_emulator(window));
}

static void run(GwWorkbench *window)
{
    gw_driver_press("F5");
    gw_driver_wait_for(state_of(window) != GW_EMULATOR_OFF);
}

static void test_an_edit_shows_after_f5(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window = open_program(folder, GREETING);
    gw_driver_press("Down Down End Left");
    gw_driver_type(" THERE");
    run(window);
    gw_driver_wait_for(gw_driver_screen_shows(window, "HELLO THERE"));
    gw_driver_screenshot("running");
    g_autofree char *on_disk = gw_test_read(folder, "main.gpl");
    g_assert_cmpstr(on_disk, ==, GREETING);
}

static void test_errors_keep_the_running_build(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window = open_program(folder, GREETING);
    run(window);
    gw_driver_wait_for(gw_driver_screen_shows(window, "HELLO"));
    GwBuild *running = gw_emulator_get_build(gw_workbench_get_emulator(window));
    gw_driver_press("Escape ctrl+End");
    gw_driver_type("MORE   B    NOWHERE");
    gw_driver_press("ctrl+Home F5");
    gw_driver_find("The build has errors. F7 goes to the next one.");
    g_assert_true(gw_emulator_get_build(gw_workbench_get_emulator(window)) == running);
    g_assert_cmpint(state_of(window), ==, GW_EMULATOR_RUNNING);

    int line, column;
    gw_driver_click_at(gw_driver_find("problem_list"), 60, 10, 1);
    gw_editor_get_cursor(gw_workbench_get_editor(window), &line, &column);
    g_assert_cmpint(line, ==, 6);
    g_assert_cmpint(column, ==, 13);
    gw_driver_screenshot("problems");
}

static void test_wild_programs_leave_the_window_alive(void)
{
    static const char *const programs[] = {
        "START  B    START\n",
        "START  B    >9000\n",
        "START  CALL START\n",
        "START  ST   >FF,@>8373\n       RTN\n",
        "START  MOVE >8000,G@0,@>8300\n",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(programs); i++) {
        g_autoptr(GwTestFolder) folder = gw_test_folder_new();
        g_autoptr(GwDrivenWindow) window = open_program(folder, programs[i]);
        run(window);
        gw_driver_wait_for(gw_machine_console(machine_of(window))->frame > 30 ||
                           state_of(window) == GW_EMULATOR_PAUSED);
        gw_driver_press("shift+F5");
        g_assert_cmpint(state_of(window), ==, GW_EMULATOR_OFF);
    }
}

static void test_a_fault_names_its_cause_until_it_is_over(void)
{
    static const char cause[] =
        "It ran on past its last line, main.gpl:2. End it with a loop or a return.";
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window = open_program(folder, "START  ALL  32\n       BACK 4\n");
    run(window);
    gw_driver_find(cause);
    gw_driver_screenshot("fault");
    gtk_info_bar_response(gw_driver_find("error_bar"), GTK_RESPONSE_CLOSE);
    g_assert_null(gw_driver_look_for(cause));
    g_assert_true(gtk_widget_get_visible(GTK_WIDGET(window)));

    gw_driver_press("F5");
    gw_driver_find(cause);
    gw_driver_press("Escape ctrl+End");
    gw_driver_type("WAIT   B    WAIT");
    gw_driver_press("F5");
    gw_driver_wait_for(!gw_driver_look_for(cause));
    g_assert_cmpint(state_of(window), ==, GW_EMULATOR_RUNNING);
}

static void test_a_stop_keeps_the_players_keys_out_of_the_source(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window =
        open_program(folder, "START  SCAN\n       BR   START\nWAIT   B    WAIT\n");
    gw_driver_press("Down Down F9");
    run(window);
    gw_driver_press("ctrl+F11");
    gw_driver_find("large_television");
    gw_driver_press("x");
    gw_driver_wait_for(state_of(window) == GW_EMULATOR_PAUSED);
    gw_driver_wait_for(!gw_driver_look_for("large_television"));
    gw_driver_press("x Tab");
    g_assert_false(gw_document_is_modified(GW_DOCUMENT(gw_workbench_get_current_source(window))));
}

static void test_keys_type_what_their_caps_say(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window = open_program(folder, "START  ST   5,@>8374\n"
                                                            "KEYS   SCAN\n"
                                                            "       BR   KEYS\n"
                                                            "       ST   @>8375,V*>8300\n"
                                                            "       DINC @>8300\n"
                                                            "       B    KEYS\n");
    run(window);
    gw_driver_type("Say \"hi\"?_");
    gw_driver_press("BackSpace Right Return");
    gw_driver_wait_for(gw_driver_screen_shows(window, "Say \"hi\"?_\b\t\r"));
}

static void test_arrows_and_controllers_are_joysticks(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window =
        open_program(folder, "START  ST   1,@>8374\nPOLL   SCAN\n       B    POLL\n");
    run(window);
    gw_driver_hold("Left", TRUE);
    gw_driver_wait_for(gw_machine_peek(machine_of(window), GW_SPACE_CPU, 0x8377) == 0xFC);
    gw_driver_hold("Left", FALSE);
    gw_driver_wait_for(gw_machine_peek(machine_of(window), GW_SPACE_CPU, 0x8377) == 0);

    int device = SDL_JoystickAttachVirtual(SDL_JOYSTICK_TYPE_GAMECONTROLLER,
                                           SDL_CONTROLLER_AXIS_MAX, SDL_CONTROLLER_BUTTON_MAX, 0);
    SDL_Joystick *controller = SDL_JoystickOpen(device);
    g_assert_nonnull(controller);
    SDL_JoystickSetVirtualButton(controller, SDL_CONTROLLER_BUTTON_DPAD_UP, 1);
    gw_driver_wait_for(gw_machine_peek(machine_of(window), GW_SPACE_CPU, 0x8376) == 4);
    SDL_JoystickClose(controller);
    SDL_JoystickDetachVirtual(device);
}

static void test_pause_reset_and_full_screen(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window = open_program(folder, GREETING);
    run(window);
    gw_driver_wait_for(gw_driver_screen_shows(window, "HELLO"));
    gw_driver_press("Escape F6");
    g_assert_cmpint(state_of(window), ==, GW_EMULATOR_PAUSED);
    uint64_t clock = gw_machine_clock(machine_of(window));
    gw_driver_settle();
    g_assert_cmpuint(gw_machine_clock(machine_of(window)), ==, clock);

    gw_debugger_poke(gw_emulator_get_debugger(gw_workbench_get_emulator(window)), GW_SPACE_VDP, 0,
                     (const uint8_t *)"J", 1);
    gw_driver_click(gw_driver_find("Reset"));
    gw_driver_wait_for(gw_driver_screen_shows(window, "HELLO"));

    gw_driver_click(gw_driver_find("Full screen"));
    g_assert_cmpint(gtk_widget_get_allocated_height(gw_driver_find("large_television")), >=, 768);
    gw_driver_screenshot("full-screen");
    gw_driver_press("Escape");
    gw_driver_wait_for(!gw_driver_look_for("large_television"));
}

static void wait_frames(GwWorkbench *window, uint64_t count)
{
    uint64_t goal = gw_machine_console(machine_of(window))->frame + count;
    gw_driver_wait_for(gw_machine_console(machine_of(window))->frame >= goal);
}

static void test_mute_keeps_the_sound_from_the_device(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autofree char *recording = g_build_filename(folder, ".recording", NULL);
    g_setenv("SDL_AUDIODRIVER", "disk", TRUE);
    g_setenv("SDL_DISKAUDIOFILE", recording, TRUE);
    g_autoptr(GwDrivenWindow) window = open_program(folder, HUM);
    gw_driver_click(gw_driver_find("Mute"));
    run(window);
    wait_frames(window, 20);
    g_assert_false(g_file_test(recording, G_FILE_TEST_EXISTS));
    gw_driver_click(gw_driver_find("Mute"));
    gw_driver_wait_for(g_file_test(recording, G_FILE_TEST_EXISTS));
    g_setenv("SDL_AUDIODRIVER", "dummy", TRUE);
}

static void test_it_runs_without_an_audio_device(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_setenv("SDL_AUDIODRIVER", "absent", TRUE);
    g_autoptr(GwDrivenWindow) window = open_program(folder, HUM);
    run(window);
    wait_frames(window, 20);
    g_assert_cmpuint(gw_machine_console(machine_of(window))->sound.attenuation[0], ==, 0);
    g_assert_cmpuint(SDL_WasInit(SDL_INIT_AUDIO), ==, 0);
    g_assert_null(gw_driver_look_for("error_bar"));
    g_setenv("SDL_AUDIODRIVER", "dummy", TRUE);
}

typedef struct {
    uint64_t frame;
    uint64_t smallest_step;
} Pace;

static void note_pace(GwEmulator *emulator, Pace *pace)
{
    uint64_t frame = gw_debugger_frame(gw_emulator_get_debugger(emulator));
    pace->smallest_step = MIN(pace->smallest_step, frame - pace->frame);
    pace->frame = frame;
}

/* The fewest frames that pass between two pictures. */
static uint64_t measure_pace(GwWorkbench *window)
{
    GwEmulator *emulator = gw_workbench_get_emulator(window);
    Pace pace = {gw_debugger_frame(gw_emulator_get_debugger(emulator)), UINT64_MAX};
    gulong handler = g_signal_connect(emulator, "updated", G_CALLBACK(note_pace), &pace);
    wait_frames(window, 30);
    g_signal_handler_disconnect(emulator, handler);
    return pace.smallest_step;
}

static void test_fast_forward(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window = open_program(folder, GREETING);
    run(window);
    gw_driver_click(gw_driver_find("Fast-forward"));
    g_assert_cmpuint(measure_pace(window), >=, 8);
    gw_driver_click(gw_driver_find("Fast-forward"));
    g_assert_cmpuint(measure_pace(window), <, 8);
}

static void test_a_screenshot_is_saved(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autofree char *path = g_build_filename(folder, "screenshot.png", NULL);
    g_autoptr(GwDrivenWindow) window = open_program(folder, GREETING);
    run(window);
    gw_driver_wait_for(gw_driver_screen_shows(window, "HELLO"));
    gw_driver_click(gw_driver_find("Save screenshot"));
    gw_driver_click(gw_driver_find("Save"));
    gw_driver_wait_for(g_file_test(path, G_FILE_TEST_EXISTS));
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GBytes) png = g_file_load_bytes(file, NULL, NULL, NULL);
    g_autoptr(GwRgbaImage) image = gw_png_decode(png, path, NULL);
    g_assert_cmpint(image->width, ==, GW_SCREEN_WIDTH);
    g_assert_cmpint(image->height, ==, GW_SCREEN_HEIGHT);
}

static void test_wrong_dumps_in_the_preferences_are_named(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autofree char *path = g_build_filename(folder, "main.gpl", NULL);
    g_autoptr(GwDrivenWindow) window = open_program(folder, GREETING);
    GSettings *preferences = gw_workbench_get_preferences(window);
    g_settings_set_boolean(preferences, "use-console-dumps", TRUE);
    g_settings_set_string(preferences, "console-rom", path);
    g_settings_set_string(preferences, "console-grom", path);
    gw_driver_press("F5");
    gw_driver_find("Could not start the console");
    gw_assert_contains(gtk_label_get_text(gw_driver_find("error_detail")),
                       "main.gpl” is not a TI-99/4A console ROM");
    gw_driver_screenshot("wrong-dumps");
    g_assert_cmpint(state_of(window), ==, GW_EMULATOR_OFF);
    g_settings_reset(preferences, "use-console-dumps");
    run(window);
}

static GwWorkbench *find_workbench(void)
{
    return gw_driver_look_for("GwWorkbench");
}

static void test_an_example_runs_with_one_click(void)
{
    gw_application_show_welcome();
    gw_driver_screenshot("welcome");
    gw_driver_click(gw_driver_find("Hello"));
    gw_driver_wait_for(find_workbench());
    g_autoptr(GwDrivenWindow) window = find_workbench();
    gw_driver_wait_for(gw_driver_screen_shows(window, "HELLO"));
    g_assert_true(g_str_has_prefix(gw_project_get_folder(gw_workbench_get_project(window)),
                                   g_get_home_dir()));
}

int main(int argc, char **argv)
{
    gw_driver_init(&argc, &argv);
    g_test_add_func("/running/edit", test_an_edit_shows_after_f5);
    g_test_add_func("/running/errors", test_errors_keep_the_running_build);
    g_test_add_func("/running/wild", test_wild_programs_leave_the_window_alive);
    g_test_add_func("/running/fault", test_a_fault_names_its_cause_until_it_is_over);
    g_test_add_func("/running/stop", test_a_stop_keeps_the_players_keys_out_of_the_source);
    g_test_add_func("/running/keys", test_keys_type_what_their_caps_say);
    g_test_add_func("/running/joysticks", test_arrows_and_controllers_are_joysticks);
    g_test_add_func("/running/controls", test_pause_reset_and_full_screen);
    g_test_add_func("/running/mute", test_mute_keeps_the_sound_from_the_device);
    g_test_add_func("/running/no-audio", test_it_runs_without_an_audio_device);
    g_test_add_func("/running/fast-forward", test_fast_forward);
    g_test_add_func("/running/screenshot", test_a_screenshot_is_saved);
    g_test_add_func("/running/wrong-dumps", test_wrong_dumps_in_the_preferences_are_named);
    g_test_add_func("/running/example", test_an_example_runs_with_one_click);
    return g_test_run();
}
