/* Finding and replacing text in the real window. */
#include "window.h"

static void test_find_in_file(void)
{
    g_autoptr(TestWindow) window = window_open();
    gw_driver_press("ctrl+f");
    gw_driver_type("points");
    gw_driver_find("1 of 2");
    gw_driver_press("Return");
    gw_driver_find("2 of 2");
    window_assert_cursor(window, "main.gpl", 10, 18);
    gw_driver_click(gw_driver_find("Match case"));
    gw_driver_find("0 matches");
    gw_driver_click(gw_driver_find("Match case"));
    gw_driver_press("Escape ctrl+g");
    g_assert_null(gw_driver_look_for("find_entry"));
    window_assert_cursor(window, "main.gpl", 7, 36);
}

static void test_replace_in_file(void)
{
    g_autoptr(TestWindow) window = window_open();
    gw_driver_press("ctrl+h");
    gw_driver_click(gw_driver_find("Regular expression"));
    gw_driver_type("DATA (\\d");
    gw_driver_find("Faulty expression");
    gw_driver_type(")\tDATA >\\1\n");
    gw_driver_screenshot("replace");
    gw_assert_contains(window_get_text(window, "main.gpl"), "DATA >0,MENU,0,0,0,0\nMENU   DATA 0,");
    gw_driver_click(gw_driver_find("Replace All"));
    gw_assert_contains(window_get_text(window, "main.gpl"), "MENU   DATA >0,");
    gw_driver_press("Escape ctrl+z ctrl+z");
    g_assert_cmpstr(window_get_text(window, "main.gpl"), ==, main_text);
}

static void test_project(void)
{
    g_autoptr(TestWindow) window = window_open();
    gw_driver_press("ctrl+shift+f");
    gw_driver_type("award\n");
    gw_driver_find("2 matches");
    gw_driver_press("Down Return");
    window_assert_cursor(window, "score.gpl", 2, 1);

    gw_driver_press("ctrl+shift+h Tab");
    gw_driver_type("BONUS");
    gw_driver_screenshot("replace-in-project");
    gw_driver_click(gw_driver_find("replace_all_button"));
    gw_driver_find("2 replaced");
    gw_assert_contains(window_get_text(window, "main.gpl"), "CALL BONUS\n");
    gw_assert_contains(window_get_text(window, "score.gpl"), "BONUS  DINC");
}

int main(int argc, char **argv)
{
    gw_driver_init(&argc, &argv);
    g_test_add_func("/search/find-in-file", test_find_in_file);
    g_test_add_func("/search/replace-in-file", test_replace_in_file);
    g_test_add_func("/search/project", test_project);
    return g_test_run();
}
