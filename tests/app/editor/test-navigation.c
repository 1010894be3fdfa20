/* Finding and renaming symbols in the real window. */
#include "debug/debugger.h"
#include "project/build.h"
#include "window.h"

static void test_go_to_definition(void)
{
    g_autoptr(TestWindow) window = window_open();
    window_click(window, "CALL AW^ARD");
    gw_driver_press("F12");
    window_assert_cursor(window, "score.gpl", 2, 1);
    gw_driver_press("alt+Left");
    window_assert_cursor(window, "main.gpl", 9, 15);
    gw_driver_press("alt+Right");
    window_assert_cursor(window, "score.gpl", 2, 1);
    gw_driver_press("alt+Left");

    gw_driver_hold("ctrl", TRUE);
    window_click(window, "BR   P^LAY");
    gw_driver_hold("ctrl", FALSE);
    window_assert_cursor(window, "main.gpl", 9, 1);
    gw_driver_type("\n");
    gw_driver_press("alt+Left");
    window_assert_cursor(window, "main.gpl", 12, 14);

    window_click(window, "^EXIT");
    gw_driver_press("F12");
    gw_driver_find("There is no symbol at the cursor.");
    window_click(window, "sc^ore.gpl");
    gw_driver_press("F12");
    window_assert_cursor(window, "score.gpl", 2, 1);
}

static void test_references(void)
{
    g_autoptr(TestWindow) window = window_open();
    window_click(window, "@PO^INTS");
    gw_driver_press("shift+F12");
    gw_driver_find("3 places with “POINTS”");
    gw_driver_screenshot("references");
    gw_driver_press("Down Return");
    window_assert_cursor(window, "score.gpl", 2, 14);
}

static void test_popovers_give_way(void)
{
    static const char *const popovers[][2] = {{"F2", "name_entry"}, {"ctrl+p", "quick_entry"}};
    for (size_t i = 0; i < G_N_ELEMENTS(popovers); i++) {
        g_autoptr(TestWindow) window = window_open();
        window_click(window, "@PO^INTS");
        gw_driver_press(popovers[i][0]);
        gw_driver_find(popovers[i][1]);
        gw_driver_press("alt+comma");
        GtkWidget *page = gw_driver_find("GwSettingsPage");
        g_assert_null(gw_driver_look_for(popovers[i][1]));
        GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(gtk_widget_get_toplevel(page)));
        g_assert_true(GTK_IS_ENTRY(focus) && gtk_widget_is_ancestor(focus, page));
    }
}

static void test_rename(void)
{
    g_autoptr(TestWindow) window = window_open();
    window_click(window, "@PO^INTS");
    gw_driver_press("F2");
    gw_driver_find("name_entry");
    gw_driver_type("play\n");
    gw_driver_find("“PLAY” is already defined in main.gpl, line 9.");
    gw_driver_screenshot("rename");
    g_assert_cmpstr(window_get_text(window, "main.gpl"), ==, main_text);

    gw_driver_press("ctrl+a");
    gw_driver_type("SCORE\n");
    gw_driver_find("Renamed 3 places in 2 files.");
    gw_assert_contains(window_get_text(window, "main.gpl"), "100,@SCORE\n");
    gw_assert_contains(window_get_text(window, "main.gpl"), "no POINTS yet");
    gw_assert_contains(window_get_text(window, "score.gpl"), "DINC @SCORE\n");
    g_assert_true(gw_build_succeeded(gw_project_build(window->project)));

    /* This file had no tab when it was changed. */
    gw_driver_press("F12 ctrl+z");
    g_assert_cmpstr(window_get_text(window, "score.gpl"), ==, score_text);
    gw_driver_press("alt+Left ctrl+z");
    g_assert_cmpstr(window_get_text(window, "main.gpl"), ==, main_text);
}

static void test_descriptions(void)
{
    g_autoptr(TestWindow) window = window_open();
    GdkPoint point = window_locate(window, "@PO^INTS");
    GtkSourceView *view = gw_source_editor_get_view(window_get_editor(window));
    gw_driver_move_to(view, point.x - 1, point.y);
    gw_driver_move_to(view, point.x, point.y);
    gw_driver_find("POINTS = >8300 (33536)");
    gw_driver_find("<b>so far</b>");
    gw_driver_screenshot("hover");

    window_click(window, "G@SH^IP");
    gw_driver_press("ctrl+k");
    gw_driver_find("asset-picture");
    gw_driver_screenshot("hover-asset");
    gw_driver_press("Escape");
    gw_driver_wait_for(!gw_driver_look_for("GtkPopover"));

    g_autofree char *topic = gw_editor_get_help_topic(GW_EDITOR(window_get_editor(window)));
    g_assert_cmpstr(topic, ==, "reference-gpl#move");
}

static void test_description_of_a_running_program(void)
{
    g_autoptr(TestWindow) window = window_open();
    gw_driver_press("ctrl+F6");
    gw_driver_wait_for(gw_emulator_get_state(gw_workbench_get_emulator(window->workbench)) ==
                       GW_EMULATOR_PAUSED);
    gw_debugger_poke(gw_emulator_get_debugger(gw_workbench_get_emulator(window->workbench)),
                     GW_SPACE_CPU, 0x8300, (const uint8_t[]){1, 2}, 2);
    window_click(window, "@PO^INTS");
    gw_driver_press("ctrl+k");
    gw_driver_find("Now at cpu >8300\nByte: >01  1\nWord: >0102  258");
    gw_driver_screenshot("hover-value");
}

static void test_quick_open(void)
{
    g_autoptr(TestWindow) window = window_open();
    gw_driver_press("ctrl+p");
    gw_driver_type("s");
    gw_driver_screenshot("quick-open");
    gw_driver_type("cgp\n");
    window_assert_cursor(window, "score.gpl", 1, 1);
    gw_driver_press("ctrl+p");
    gw_driver_type("play\n");
    window_assert_cursor(window, "main.gpl", 9, 1);
    gw_driver_press("ctrl+l");
    gw_driver_type("x\n");
    gw_driver_find("Type a line number from 1 to 14.");
    gw_driver_press("BackSpace");
    gw_driver_type("12:8\n");
    window_assert_cursor(window, "main.gpl", 12, 8);
    gw_driver_press("ctrl+p");
    gw_driver_type(">toggle com\n");
    gw_assert_contains(window_get_text(window, "main.gpl"), "*       EXIT");
}

static void activate_row(const char *list, int index, gboolean needs_enter)
{
    GtkTreeView *view = gw_driver_find(list);
    g_autoptr(GtkTreePath) path = gtk_tree_path_new_from_indices(index, -1);
    gtk_tree_view_scroll_to_cell(view, path, NULL, FALSE, 0, 0);
    gw_driver_settle();
    GdkRectangle row;
    gtk_tree_view_get_cell_area(view, path, NULL, &row);
    gtk_tree_view_convert_bin_window_to_widget_coords(view, 40, row.y + row.height / 2, &row.x,
                                                      &row.y);
    gw_driver_click_at(view, row.x, row.y, 1);
    if (needs_enter)
        gw_driver_press("Return");
}

static void test_outline_and_listing(void)
{
    g_autoptr(TestWindow) window = window_open();
    gw_workbench_show_pane(window->workbench, "outline");
    gw_workbench_show_pane(window->workbench, "listing");
    activate_row("outline_list", 1, FALSE);
    window_assert_cursor(window, "main.gpl", 7, 1);
    activate_row("listing_rows", 2, TRUE);
    window_assert_cursor(window, "main.gpl", 3, 1);
    gw_driver_screenshot("outline");
    gw_driver_press("ctrl+w");
    gw_driver_wait_for(!gw_driver_look_for("outline_list") && !gw_driver_look_for("listing_rows"));
}

int main(int argc, char **argv)
{
    gw_driver_init(&argc, &argv);
    g_test_add_func("/editor/go-to-definition", test_go_to_definition);
    g_test_add_func("/editor/references", test_references);
    g_test_add_func("/editor/popovers", test_popovers_give_way);
    g_test_add_func("/editor/rename", test_rename);
    g_test_add_func("/editor/descriptions", test_descriptions);
    g_test_add_func("/editor/live-value", test_description_of_a_running_program);
    g_test_add_func("/editor/quick-open", test_quick_open);
    g_test_add_func("/editor/outline-and-listing", test_outline_and_listing);
    return g_test_run();
}
