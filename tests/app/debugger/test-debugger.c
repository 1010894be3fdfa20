/* The debugger, used with pointer and keys on the sample project in tests/debug/mixed. */
#include "app/debugger/view.h"
#include "app/editor/source-editor.h"
#include "support/driver.h"

static GwDrivenWindow *open_sample(const char *folder)
{
    static const char *const names[] = {"mixed.gromwell", "main.gpl", "helpers.gpl", "plot.a99"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *text =
            gw_test_read(g_test_get_filename(G_TEST_DIST, "debug", "mixed", NULL), names[i]);
        gw_test_write(folder, names[i], text);
    }
    return gw_driver_open(folder);
}

static GwEmulatorState state_of(GwWorkbench *window)
{
    return gw_emulator_get_state(gw_workbench_get_emulator(window));
}

static const GwMachine *machine_of(GwWorkbench *window)
{
    return gw_debug_view_machine(gw_debug_view_of(window));
}

static uint64_t frame_of(GwWorkbench *window)
{
    return gw_debugger_frame(gw_debug_view_debugger(gw_debug_view_of(window)));
}

static uint8_t peek(GwWorkbench *window, uint16_t address)
{
    return gw_machine_peek(machine_of(window), GW_SPACE_CPU, address);
}

static void run_for(GwWorkbench *window, unsigned frames)
{
    gw_driver_press("F5");
    gw_driver_wait_for(state_of(window) == GW_EMULATOR_RUNNING && frame_of(window) > frames);
}

static gboolean cursor_is_at(GwWorkbench *window, const char *name, int wanted)
{
    GwEditor *editor = gw_workbench_get_editor(window);
    GwDocument *document = gw_workbench_get_document(window, editor);
    int line, column;
    return document && g_str_equal(gw_document_get_name(document), name) &&
           gw_editor_get_cursor(editor, &line, &column) && line == wanted;
}

static gboolean has_mark(GwWorkbench *window, const char *category, int line)
{
    GwEditor *editor = gw_workbench_get_editor(window);
    g_autoptr(GSList) marks = gtk_source_buffer_get_source_marks_at_line(
        gw_source_editor_get_buffer(GW_SOURCE_EDITOR(editor)), line - 1, category);
    return marks != NULL;
}

static void wait_for_stop(GwWorkbench *window, const char *name, int line)
{
    gw_driver_wait_for(state_of(window) == GW_EMULATOR_PAUSED && cursor_is_at(window, name, line) &&
                       has_mark(window, "debug-current", line));
}

static void press_and_stop(GwWorkbench *window, const char *keys, const char *name, int line)
{
    gw_driver_press(keys);
    wait_for_stop(window, name, line);
}

static gboolean shows_marks(GtkSourceGutterRenderer *renderer)
{
    return renderer && g_str_has_suffix(G_OBJECT_TYPE_NAME(renderer), "Marks");
}

static void click_gutter(GwWorkbench *window, int line, int button)
{
    GtkSourceView *view =
        gw_source_editor_get_view(GW_SOURCE_EDITOR(gw_workbench_get_editor(window)));
    GtkSourceGutter *gutter = gtk_source_view_get_gutter(view, GTK_TEXT_WINDOW_LEFT);
    GtkTextView *text = GTK_TEXT_VIEW(view);
    GtkTextIter iter;
    int x = 0, y, height;
    gw_driver_settle();
    gtk_text_buffer_get_iter_at_line(gtk_text_view_get_buffer(text), &iter, line - 1);
    gtk_text_view_get_line_yrange(text, &iter, &y, &height);
    gtk_text_view_buffer_to_window_coords(text, GTK_TEXT_WINDOW_WIDGET, 0, y, NULL, &y);
    while (!shows_marks(gtk_source_gutter_get_renderer_at_pos(gutter, x, y)))
        g_assert_cmpint(++x, <, 200);
    gw_driver_click_at(view, x + 6, y + height / 2, button);
}

static void click_picture(int x, int y)
{
    GtkWidget *picture = gw_driver_find("television");
    int width = gtk_widget_get_allocated_width(picture);
    int height = gtk_widget_get_allocated_height(picture);
    int scale = MIN(width / GW_SCREEN_WIDTH, height / GW_SCREEN_HEIGHT);
    gw_driver_click_at(picture, width / 2 + (x - GW_SCREEN_WIDTH / 2) * scale,
                       height / 2 + (y - GW_SCREEN_HEIGHT / 2) * scale, 1);
}

static gboolean cell_holds(const char *table, int row, int column, const char *part)
{
    GtkTreeModel *model = gtk_tree_view_get_model(gw_driver_find(table));
    GtkTreeIter iter;
    g_autofree char *text = NULL;
    if (gtk_tree_model_iter_nth_child(model, &iter, NULL, row))
        gtk_tree_model_get(model, &iter, column, &text, -1);
    return text && strstr(text, part);
}

static void show_pane(GwWorkbench *window, const char *id)
{
    gw_workbench_show_pane(window, id);
    gw_driver_settle();
}

static void test_stray_character(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window = open_sample(folder);
    run_for(window, 10);
    click_picture(84, 83);
    gw_driver_find("Character >2A “*” at row 10, column 10");
    gw_driver_click(gw_driver_find("main.gpl:13"));
    g_assert_true(cursor_is_at(window, "main.gpl", 13));
    g_assert_cmpint(state_of(window), ==, GW_EMULATOR_RUNNING);

    click_picture(84, 27);
    gw_driver_screenshot("debug-picked");
    gw_driver_click(gw_driver_find("main.gpl:24"));
    g_assert_true(cursor_is_at(window, "main.gpl", 24));
    gw_driver_click(gw_driver_find("go_back"));
    wait_for_stop(window, "main.gpl", 12);
    g_assert_false(gw_driver_screen_shows(window, "HELLO"));
}

static void test_sprite_leads_to_its_asset(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "a.gromwell", "[Project]\nFormat=1\nName=A\nSources=a.gpl;\n");
    gw_test_write(folder, "block.sprites",
                  "gromwell sprites 1\nsize 8\nmagnified no\nfirst 0\n\nsprite ONE\ncolors "
                  "black\nticks 3\nframe\n"
                  "  ########\n  ########\n  ########\n  ########\n"
                  "  ########\n  ########\n  ########\n  ########\n");
    gw_test_write(folder, "a.gpl",
                  "START  MOVE 8,G@BLOCK,V@>400\n       MOVE 5,G@LIST,V@>300\nWAIT   B    WAIT\n"
                  "LIST   BYTE 49,50,>80,1,>D0\n");
    g_autoptr(GwDrivenWindow) window = gw_driver_open(folder);
    run_for(window, 3);
    click_picture(54, 54);
    gw_driver_find("Sprite 0 with pattern >80 at Y 49, X 50");
    gw_driver_screenshot("debug-sprite");
    gw_driver_click(gw_driver_find("BLOCK"));
    GwDocument *shown = gw_workbench_get_document(window, gw_workbench_get_editor(window));
    g_assert_cmpstr(gw_document_get_name(shown), ==, "block.sprites");
}

static void test_breakpoint_and_steps(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window = open_sample(folder);
    click_gutter(window, 17, 1);
    gw_driver_wait_for(has_mark(window, "debug-breakpoint", 17));
    press_and_stop(window, "F5", "main.gpl", 17);
    press_and_stop(window, "F11", "helpers.gpl", 2);
    press_and_stop(window, "F10", "helpers.gpl", 4);
    gw_driver_screenshot("debug-gpl");
    press_and_stop(window, "F11", "plot.a99", 3);
    press_and_stop(window, "F11", "plot.a99", 4);
    press_and_stop(window, "F11", "plot.a99", 8);
    gw_driver_screenshot("debug-9900");
    show_pane(window, "calls");
    g_assert_true(cell_holds("call_table", 1, 2, "plot.a99:4"));
    g_assert_true(cell_holds("call_table", 3, 2, "main.gpl:17"));
    gw_driver_screenshot("debug-calls");
    press_and_stop(window, "shift+F11", "plot.a99", 6);
    press_and_stop(window, "alt+F10", "plot.a99", 9);
    press_and_stop(window, "F10 F10 F10", "helpers.gpl", 5);
    press_and_stop(window, "F6", "main.gpl", 17);
    g_assert_cmpuint(peek(window, 0x8300), ==, 2);
    gw_driver_press("alt+F11");
    gw_driver_wait_for(peek(window, 0x8300) == 1);
    press_and_stop(window, "Down Down ctrl+F10", "main.gpl", 19);
}

static void test_breakpoints_follow_edits_and_are_kept(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    GwDrivenWindow *window = open_sample(folder);
    click_gutter(window, 16, 3);
    gw_driver_find("condition");
    gw_driver_type("@NOTHING");
    gw_driver_press("Return");
    gw_driver_find("“NOTHING” is neither a symbol nor a hex number");
    gw_driver_screenshot("debug-condition");
    gw_driver_press("ctrl+a");
    gw_driver_type("@COUNT == 7");
    gw_driver_press("Return");
    gw_driver_wait_for(has_mark(window, "debug-conditional", 16));
    press_and_stop(window, "F5", "main.gpl", 16);
    g_assert_cmpuint(peek(window, 0x8300), ==, 7);

    /* The old build runs on, under lines that have moved. */
    gw_driver_press("Escape ctrl+Home Return Return");
    gw_driver_wait_for(has_mark(window, "debug-conditional", 18));
    press_and_stop(window, "F10", "main.gpl", 19);
    click_gutter(window, 21, 1);
    press_and_stop(window, "F6", "main.gpl", 21);
    click_gutter(window, 21, 1);
    gw_driver_press("ctrl+s");
    gw_driver_close(window);

    window = gw_driver_open(folder);
    press_and_stop(window, "F5", "main.gpl", 18);
    g_assert_cmpuint(peek(window, 0x8300), ==, 7);
    gw_driver_close(window);
}

static void test_timeline(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window = open_sample(folder);
    run_for(window, 30);
    gw_driver_hold("a", TRUE);
    gw_driver_wait_for(peek(window, 0x8304) == 1);
    gw_driver_hold("a", FALSE);
    uint64_t pressed = frame_of(window);
    gw_driver_wait_for(frame_of(window) > pressed + 10);

    GtkWidget *slider = gw_driver_find("timeline");
    int middle = gtk_widget_get_allocated_height(slider) / 2;
    gw_driver_drag(slider, gtk_widget_get_allocated_width(slider) - 12, middle, 12, middle, 1);
    gw_driver_wait_for(state_of(window) == GW_EMULATOR_PAUSED && frame_of(window) < 20);
    g_assert_cmpuint(peek(window, 0x8304), ==, 0);
    gw_driver_press("F8 F8 F8 F8 F8 F8");
    uint64_t frame = frame_of(window);
    gw_driver_press("F8 F8 shift+F8");
    g_assert_cmpuint(frame_of(window), ==, frame + 1);
    gw_driver_press("F6");
    gw_driver_wait_for(frame_of(window) > pressed + 20);
    g_assert_cmpuint(peek(window, 0x8304), ==, 1);
}

static void answer_condition_dialog(const char *keys)
{
    gw_driver_press("shift+F9");
    gw_driver_find("condition");
    gw_driver_press(keys);
    gw_driver_wait_for(!gw_driver_look_for("condition"));
}

static void test_cancelled_condition(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window = open_sample(folder);
    press_and_stop(window, "F11", "main.gpl", 11);
    const GwBreakpoints *set = gw_debug_view_breakpoints(gw_debug_view_of(window));
    answer_condition_dialog("Escape");
    g_assert_cmpuint(gw_breakpoints_list(set)->len, ==, 0);
    answer_condition_dialog("1 Return");
    g_assert_cmpuint(gw_breakpoints_list(set)->len, ==, 1);
    answer_condition_dialog("Escape");
    g_assert_cmpuint(gw_breakpoints_list(set)->len, ==, 1);
}

static void test_memory_and_watches(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window = open_sample(folder);
    press_and_stop(window, "F11", "main.gpl", 11);
    gw_driver_press("ctrl+shift+F9");
    gw_driver_type("sum\nvdp 6A\nTITLE\nr14\n");
    show_pane(window, "memory");
    gw_driver_click(gw_driver_find("go_to_address"));
    gw_driver_type("SUM\n4f");
    g_assert_cmphex(peek(window, 0x8302), ==, 0x4F);
    press_and_stop(window, "F10 F10 F10 F10 F10 F10", "main.gpl", 17);
    gw_driver_screenshot("debug-memory");
    gw_driver_click(gw_driver_find("go_to_address"));
    gw_driver_press("Return");
    gw_driver_click(gw_driver_find("Who Wrote This Byte?"));
    g_assert_true(cursor_is_at(window, "main.gpl", 8));

    gtk_combo_box_set_active(gw_driver_find("spaces"), GW_SPACE_VDP);
    gw_driver_click(gw_driver_find("find_bytes"));
    gw_driver_type("HELLO\n");
    gw_driver_find(">006A ");
    gw_driver_click(gw_driver_find("Add a Watchpoint on This Byte"));
    gw_driver_find("watched_address");
    gw_driver_screenshot("debug-watchpoint");
    gw_driver_press("Return");
    gw_driver_wait_for(cell_holds("breakpoint_table", 0, 0, "vdp 006A write"));
    press_and_stop(window, "alt+F11", "main.gpl", 12);
    press_and_stop(window, "F6", "main.gpl", 13);

    show_pane(window, "watches");
    g_assert_true(cell_holds("watch_table", 0, 2, ">4F  79"));
    g_assert_true(cell_holds("watch_table", 1, 2, ">48  72"));
    gw_driver_screenshot("debug-watches");
}

static void test_live_panes(void)
{
    static const char *const pages[] = {"patterns",        "colours", "names",
                                        "sprite-patterns", "sprites", "registers"};
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window = open_sample(folder);
    show_pane(window, "profile");
    gw_driver_click(gw_driver_find("record"));
    run_for(window, 30);
    gw_driver_press("F6");
    gw_driver_wait_for(cell_holds("routine_table", 0, 0, "START"));
    gw_workbench_open_at(window, "main.gpl", 15, 1);
    gw_driver_screenshot("debug-profile");

    show_pane(window, "sound");
    g_assert_true(cell_holds("voice_table", 0, 1, "440 Hz, A4") ||
                  cell_holds("voice_table", 0, 1, "523 Hz, C5"));
    g_assert_true(cell_holds("block_table", 0, 0, ">"));
    gw_driver_screenshot("debug-sound");

    show_pane(window, "video");
    for (int page = 0; page < (int)G_N_ELEMENTS(pages); page++) {
        g_autofree char *name = g_strconcat("debug-video-", pages[page], NULL);
        gtk_combo_box_set_active(gw_driver_find("video_pages"), page);
        gw_driver_settle();
        gw_driver_screenshot(name);
        if (g_str_equal(pages[page], "sprites"))
            g_assert_true(cell_holds("sprite_table", 0, 5, "+0, +4"));
    }
    g_assert_true(cell_holds("vdp_register_table", 4, 1, "Pattern table at >0800"));
}

static char *monitor_text(void)
{
    char *text;
    g_object_get(gtk_text_view_get_buffer(gw_driver_find("monitor_log")), "text", &text, NULL);
    return text;
}

static void test_monitor_checks_and_disassembly(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window = open_sample(folder);
    run_for(window, 2);
    g_action_group_activate_action(G_ACTION_GROUP(window), "monitor", NULL);
    gw_driver_type("until gpc LOOP\npeek text 3 10 5\nfrob\n");
    wait_for_stop(window, "main.gpl", 15);
    g_autofree char *text = monitor_text();
    gw_assert_contains(text, "text 3 10 \"HELLO\"\n> frob\nUnknown command");
    gw_driver_screenshot("debug-monitor");

    gw_driver_type("poke grom 7000 BC00AF20009000057000\nset gpc 7000\nstep\n");
    show_pane(window, "checks");
    gw_driver_wait_for(cell_holds("finding_table", 0, 1, "VDP RAM >2000 is read"));
    gtk_widget_grab_focus(gw_driver_find("code"));
    gw_driver_screenshot("debug-disassembly");
    gw_driver_press("F11");
    g_assert_cmphex(gw_machine_gpc(machine_of(window)), ==, 0x7007);
    gw_driver_press("Up F9 F6");
    gw_driver_wait_for(state_of(window) == GW_EMULATOR_PAUSED &&
                       gw_machine_gpc(machine_of(window)) == 0x7005);
}

int main(int argc, char **argv)
{
    gw_driver_init(&argc, &argv);
    g_test_add_func("/debugger/stray-character", test_stray_character);
    g_test_add_func("/debugger/sprite-asset", test_sprite_leads_to_its_asset);
    g_test_add_func("/debugger/breakpoint-and-steps", test_breakpoint_and_steps);
    g_test_add_func("/debugger/breakpoints-are-kept", test_breakpoints_follow_edits_and_are_kept);
    g_test_add_func("/debugger/timeline", test_timeline);
    g_test_add_func("/debugger/cancelled-condition", test_cancelled_condition);
    g_test_add_func("/debugger/memory-and-watches", test_memory_and_watches);
    g_test_add_func("/debugger/live-panes", test_live_panes);
    g_test_add_func("/debugger/monitor", test_monitor_checks_and_disassembly);
    return g_test_run();
}
