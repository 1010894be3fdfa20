/* Follows help/C/tutorial.page in the real window, pasting the code that the page shows. */
#include "app/graphics/pointer.h"
#include "app/shell/application.h"
#include "assets/graphics/colors.h"

enum {
    SAUCER_COLUMN = GW_LAYOUT_SPRITES + 1,
    MOON_COLUMN = GW_LAYOUT_SPRITES + 5,
    DIGIT = 32 + 18,
};

static GwDebugger *debugger_of(GwWorkbench *window)
{
    return gw_emulator_get_debugger(gw_workbench_get_emulator(window));
}

static const GwConsoleState *console_of(GwWorkbench *window)
{
    return gw_machine_console(gw_debugger_machine(debugger_of(window)));
}

static int vdp_byte(GwWorkbench *window, int address)
{
    return console_of(window)->vdp.ram[address];
}

static int pixel(GwWorkbench *window, int x, int y)
{
    return gw_emulator_get_picture(gw_workbench_get_emulator(window))[y * GW_SCREEN_WIDTH + x];
}

static gboolean is_paused(GwWorkbench *window)
{
    return gw_emulator_get_state(gw_workbench_get_emulator(window)) == GW_EMULATOR_PAUSED;
}

static char *read_section(const char *id)
{
    g_autofree char *page = gw_test_read(g_test_get_dir(G_TEST_DIST), "../help/C/tutorial.page");
    g_autofree char *tag = g_strdup_printf("<section id=\"%s\">", id);
    const char *start = strstr(page, tag);
    g_assert_nonnull(start);
    return g_strndup(start, strstr(start, "</section>") - start);
}

/* Puts the cursor at the start of the line of main.gpl that holds the text. */
static void go_to(GwWorkbench *window, const char *text)
{
    gw_pointer_open(window, "main.gpl");
    GtkTextView *view = gw_driver_find("GtkSourceView");
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(view);
    GtkTextIter start, found;
    gtk_text_buffer_get_start_iter(buffer, &start);
    g_assert_true(gtk_text_iter_forward_search(&start, text, 0, &found, NULL, NULL));
    gtk_text_iter_set_line_offset(&found, 0);
    gtk_text_buffer_place_cursor(buffer, &found);
    gtk_widget_grab_focus(GTK_WIDGET(view));
}

static void run(GwWorkbench *window)
{
    gw_driver_press("F5");
    GwBuild *build = gw_project_get_build(gw_workbench_get_project(window));
    g_assert_cmpuint(gw_build_get_diagnostics(build)->len, ==, 0);
    gw_driver_wait_for(gw_driver_screen_shows(window, "MOONS TO CATCH: 9"));
}

/* Each block of code goes above the line that the words before it name, or else replaces all. */
static void paste_and_run(GwWorkbench *window, const char *id)
{
    g_autofree char *section = read_section(id);
    g_autoptr(GRegex) blocks = g_regex_new("(?:<code style=\"place\">([^<]*).*?)?"
                                           "<code style=\"stage\"><!\\[CDATA\\[(.*?)]]>",
                                           G_REGEX_DOTALL, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    g_assert_true(g_regex_match(blocks, section, 0, &match));
    do {
        g_autofree char *place = g_match_info_fetch(match, 1);
        g_autofree char *code = g_match_info_fetch(match, 2);
        if (*place)
            go_to(window, place);
        else
            gw_driver_press("ctrl+a");
        gtk_clipboard_set_text(gtk_clipboard_get(GDK_SELECTION_CLIPBOARD), code, -1);
        gw_driver_press("ctrl+v");
    } while (g_match_info_next(match, NULL));
    run(window);
}

static GwDrivenWindow *make_project(void)
{
    gw_application_show_welcome();
    gw_driver_screenshot("tutorial-welcome");
    gw_pointer_push("New Project…");
    gw_driver_find("project_name");
    gw_driver_type("Moon Catcher");
    gw_driver_press("Return");
    GwDrivenWindow *window = gw_driver_find("GwWorkbench");
    gw_driver_find("GtkSourceView");
    gw_driver_wait_for(!gw_driver_look_for("GwWelcome"));
    gw_driver_screenshot("tutorial-0");
    return window;
}

static void draw_the_moon(GwWorkbench *window)
{
    gw_pointer_open(window, "ships.sprites");
    gw_pointer_push("New sprite");
    gw_pointer_push("Name of the sprite");
    gw_driver_press("ctrl+a");
    gw_driver_type("MOON\n");
    gw_pointer_push("Ellipse");
    gw_pointer_push("Filled shapes");
    gw_pointer_drag(GW_MAIN_CANVAS, (GwPoint){2, 2}, (GwPoint){13, 13});
    gw_driver_screenshot("tutorial-2");
    paste_and_run(window, "sprite");
    gw_driver_wait_for(pixel(window, 188, 97) == GW_COLOR_WHITE);
    gw_driver_wait_for(pixel(window, 68, 97) == GW_COLOR_DARK_BLUE);
}

#define FLY_RIGHT_UNTIL(condition)                                                                 \
    G_STMT_START                                                                                   \
    {                                                                                              \
        gw_driver_hold("Right", TRUE);                                                             \
        gw_driver_wait_for(condition);                                                             \
        gw_driver_hold("Right", FALSE);                                                            \
    }                                                                                              \
    G_STMT_END

static void catch_the_moon(GwWorkbench *window)
{
    gw_pointer_push("New file");
    gw_pointer_push("Coincidence Table…");
    gw_driver_find("GwNameDialog");
    gw_driver_type("catch\n");
    gw_driver_find("GwCoincEditor");
    gw_driver_screenshot("tutorial-4");
    paste_and_run(window, "coincidence");
    FLY_RIGHT_UNTIL(vdp_byte(window, DIGIT) < '9');
}

static void add_the_sound(GwWorkbench *window)
{
    gw_pointer_open(window, "beep.sound");
    g_assert_true(gtk_combo_box_set_active_id(gw_driver_find("presets"), "coin"));
    gw_driver_screenshot("tutorial-5");
    paste_and_run(window, "sound");
}

static void look_inside(GwWorkbench *window)
{
    go_to(window, "CAUGHT DEC");
    gw_driver_press("F9");
    run(window);
    FLY_RIGHT_UNTIL(is_paused(window));
    g_assert_cmpint(vdp_byte(window, DIGIT), ==, '9');
    gw_driver_press("F10");
    gw_driver_wait_for(vdp_byte(window, DIGIT) == '8');
    gw_driver_screenshot("tutorial-6");
    gw_driver_press("alt+F10");
    gw_driver_wait_for(vdp_byte(window, DIGIT) == '9');
    gw_driver_press("F9 F6");
    gw_driver_wait_for(vdp_byte(window, MOON_COLUMN) != 180 && !is_paused(window));
}

/* The endings take half a minute of play, so a script sees to them, on the exported cartridge. */
static void export_and_play(GwWorkbench *window)
{
    gw_driver_press("ctrl+shift+s ctrl+e");
    gw_driver_find("In the emulator, “MOON CATCHER” starts from the console’s menu.");
    gw_driver_screenshot("tutorial-8");
    gw_driver_press("Return");
    gw_driver_wait_for(!gw_driver_look_for("GwExportDialog"));

    const char *folder = gw_project_get_folder(gw_workbench_get_project(window));
    g_autofree char *saved = gw_test_read(folder, "main.gpl");
    gw_assert_contains(saved, "WELL DONE");
    gw_test_write(folder, "endings.gws",
                  "case a catch sounds, and the last one wins\n"
                  "frames 10\n"
                  "poke vdp 32 \"1\"\n"
                  "poke vdp 304 583C\n"
                  "frames 6\n"
                  "assert att2 < 0F\n"
                  "expect text 11 5 \"WELL DONE\"\n"
                  "case the time runs out, and fire starts again\n"
                  "frames 1620\n"
                  "expect text 22 2 \"==  \"\n"
                  "frames 80\n"
                  "expect text 11 6 \"TOO SLOW\"\n"
                  "key FIRE1 down\n"
                  "frames 15\n"
                  "expect text 11 6 \"        \"\n"
                  "expect text 22 28 \"==  \"\n");
    g_autoptr(GwTestRun) played = gw_test_cli(folder, NULL, "test", "--check", "all", "--target",
                                              "export/Moon Catcher.rpk", "endings.gws", NULL);
    g_assert_cmpstr(played->err, ==, "");
    gw_assert_contains(played->out, "2 passed");
}

static void test_tutorial(void)
{
    g_autoptr(GwDrivenWindow) window = make_project();
    paste_and_run(window, "first-lines");
    gw_driver_screenshot("tutorial-1");
    draw_the_moon(window);
    paste_and_run(window, "joystick");
    FLY_RIGHT_UNTIL(vdp_byte(window, SAUCER_COLUMN) > 70);
    catch_the_moon(window);
    add_the_sound(window);
    look_inside(window);
    paste_and_run(window, "ending");
    gw_driver_wait_for(gw_driver_screen_shows(window, "===="));
    gw_driver_screenshot("tutorial-7");
    export_and_play(window);
}

int main(int argc, char **argv)
{
    gw_driver_init(&argc, &argv);
    g_test_add_func("/tutorial/word-for-word", test_tutorial);
    return g_test_run();
}
