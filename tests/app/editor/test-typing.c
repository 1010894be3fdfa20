/* Writing code in the real window. */
#include "project/build.h"
#include "window.h"

static void assert_buffer_is_the_source(TestWindow *window)
{
    GwSourceEditor *editor = window_get_editor(window);
    g_autofree char *shown = NULL;
    g_object_get(gw_source_editor_get_buffer(editor), "text", &shown, NULL);
    g_assert_cmpstr(shown, ==, gw_source_get_text(gw_source_editor_get_source(editor)));
}

static void wait_for_build(TestWindow *window)
{
    gw_driver_wait_for(gw_project_is_build_current(window->project));
    gw_driver_settle();
}

static void test_highlighting(void)
{
    g_autoptr(TestWindow) window = window_open();
    g_assert_true(window_has_style(window, "^START  ALL", "def:function"));
    g_assert_true(window_has_style(window, "^ALL", "def:keyword"));
    g_assert_true(window_has_style(window, "no ^POINTS", "def:comment"));
    window_click(window, "^PLAY   CALL");
    g_assert_true(window_has_style(window, "BR   ^PLAY", "gromwell:same-name"));
    gw_driver_screenshot("editor");
    gw_driver_press("ctrl+slash");
    g_assert_true(window_has_style(window, "^CALL", "def:comment"));
    g_assert_false(window_has_style(window, "^CALL", "def:keyword"));

    g_autoptr(GString) long_text = g_string_new(NULL);
    for (int i = 0; i < 1000; i++)
        g_string_append(long_text, "* filler\n");
    g_string_append(long_text, "       SCAN\n");
    gw_editor_insert_lines(GW_EDITOR(window_get_editor(window)), long_text->str);
    gw_driver_press("ctrl+End");
    gw_driver_wait_for(window_has_style(window, "^SCAN", "def:keyword"));
}

static void test_dark_theme(void)
{
    g_autoptr(TestWindow) window = window_open();
    GtkSourceBuffer *buffer = gw_source_editor_get_buffer(window_get_editor(window));
    GSettings *preferences = gw_workbench_get_preferences(window->workbench);
    const char *const themes[] = {"dark", "light"};
    for (gsize i = 0; i < G_N_ELEMENTS(themes); i++) {
        g_settings_set_string(preferences, "theme", themes[i]);
        gw_driver_wait_for(g_str_has_suffix(
            gtk_source_style_scheme_get_id(gtk_source_buffer_get_style_scheme(buffer)), themes[i]));
    }
    g_settings_reset(preferences, "theme");
}

static void complete(const char *typed, const char *keys)
{
    gw_driver_type(typed);
    gw_driver_find("GtkSourceCompletionInfo");
    gw_driver_press(keys);
    gw_driver_wait_for(!gw_driver_look_for("GtkSourceCompletionInfo"));
}

static void test_completion(void)
{
    g_autoptr(TestWindow) window = window_open();
    window_click(window, "EXIT^");
    gw_driver_press("Return Tab");
    complete("CAL", "Return");
    complete("ACC", "Tab");
    gw_driver_press("Return Tab");
    complete("DCL", "Return");
    gw_driver_type("@");
    gw_driver_press("ctrl+space");
    gw_driver_find("GtkSourceCompletionInfo");
    gw_driver_screenshot("completion");
    complete("pnts", "Return");
    gw_assert_contains(window_get_text(window, "main.gpl"),
                       "       CALL ACCTON\n       DCLR @POINTS\n");
    gw_assert_contains(window_get_text(window, "main.gpl"), "ACCTON EQU  >0034 ");
    assert_buffer_is_the_source(window);
}

static void test_snippets(void)
{
    g_autoptr(TestWindow) window = window_open();
    window_click(window, "BR   PLAY^");
    gw_driver_press("Return Tab");
    complete("keyl", "Return");
    gw_driver_press("ctrl+shift+p");
    gw_driver_type("key loop\n");
    gw_assert_contains(window_get_text(window, "main.gpl"), "BR   PLAY\n* Wait for a new key");
    gw_assert_contains(window_get_text(window, "main.gpl"), "       BR   KEYLP2\n");
    wait_for_build(window);
    g_assert_true(gw_build_succeeded(gw_project_get_build(window->project)));
}

static void misspell(TestWindow *window)
{
    window_click(window, "CALL AWARD^");
    gw_driver_type("S");
    gw_driver_wait_for(window_has_style(window, "^AWARDS", "def:error"));
    gw_driver_find("Change to “AWARD”");
}

static void assert_mended(TestWindow *window)
{
    g_assert_cmpstr(window_get_text(window, "main.gpl"), ==, main_text);
    wait_for_build(window);
    g_assert_false(window_has_style(window, "^AWARD", "def:error"));
    g_assert_null(gw_driver_look_for("fix_button"));
}

static void test_fixes(void)
{
    g_autoptr(TestWindow) window = window_open();
    misspell(window);
    gw_driver_screenshot("problem");
    gw_driver_click(gw_driver_find("fix_button"));
    assert_mended(window);

    misspell(window);
    gw_driver_press("alt+Return");
    assert_mended(window);

    misspell(window);
    GtkTextView *view = GTK_TEXT_VIEW(gw_source_editor_get_view(window_get_editor(window)));
    int gutter = gtk_text_view_get_border_window_size(view, GTK_TEXT_WINDOW_LEFT);
    gw_driver_click_at(view, gutter - 8, window_locate(window, "^AWARDS").y, 1);
    assert_mended(window);
}

static void test_fields(void)
{
    g_autoptr(TestWindow) window = window_open();
    window_click(window, "EXIT^");
    gw_driver_type("\nX\tB\tX\t;a\n B X  ;b");
    gw_driver_press("shift+Tab shift+Tab");
    window_assert_cursor(window, "main.gpl", 14, 4);
    gw_driver_press("ctrl+shift+l");
    gw_assert_contains(window_get_text(window, "main.gpl"), "X      B    X                 ;a\n"
                                                            "       B    X                 ;b\n");
    gw_driver_press("ctrl+z");
    gw_assert_contains(window_get_text(window, "main.gpl"), ";a\n B X  ;b\n");
}

static void test_model_edits_can_be_undone(void)
{
    g_autoptr(TestWindow) window = window_open();
    GwSource *source = gw_source_editor_get_source(window_get_editor(window));
    window_click(window, "^BR   PLAY");
    gw_source_edit(source, &(GwSourceEdit){{0, 2}, {0, 3}, "Ünë\n* more"});
    assert_buffer_is_the_source(window);
    window_assert_cursor(window, "main.gpl", 12, 8);
    gw_driver_press("ctrl+z");
    g_assert_cmpstr(gw_source_get_text(source), ==, main_text);
    g_assert_false(gw_document_is_modified(GW_DOCUMENT(source)));

    gtk_clipboard_set_text(gtk_clipboard_get(GDK_SELECTION_CLIPBOARD), "a\r\nb\rc\xE2\x80\xA9", -1);
    gw_driver_press("ctrl+Home ctrl+v");
    gw_driver_wait_for(g_str_has_prefix(gw_source_get_text(source), "a\nb\nc\n* A game"));
    assert_buffer_is_the_source(window);
    gw_driver_press("ctrl+z");
    g_assert_cmpstr(gw_source_get_text(source), ==, main_text);
}

static void test_margin_sum_and_zoom(void)
{
    g_autoptr(TestWindow) window = window_open();
    int narrow = window_locate(window, "^* A game").x;
    gw_driver_press("ctrl+shift+m");
    gw_driver_wait_for(window_locate(window, "^* A game").x > narrow + 100);
    window_click(window, "^PLAY   CALL");
    gw_driver_press("shift+Down shift+Down");
    gw_assert_contains(gtk_label_get_text(gw_driver_find("message_label")),
                       "2 lines: 7 bytes, about");
    gw_workbench_show_pane(window->workbench, "listing");
    gw_driver_screenshot("margin");
    gw_driver_press("ctrl+shift+m");

    int small = window_locate(window, "^EXIT").y;
    gw_driver_press("ctrl+plus ctrl+plus");
    gw_driver_wait_for(window_locate(window, "^EXIT").y > small);
    gw_driver_press("ctrl+0");
    gw_driver_wait_for(window_locate(window, "^EXIT").y == small);
}

static void test_font_preference(void)
{
    g_autoptr(TestWindow) window = window_open();
    GSettings *preferences = gw_workbench_get_preferences(window->workbench);
    int usual = window_locate(window, "^EXIT").y;
    g_settings_set_string(preferences, "editor-font", "Monospace 16");
    gw_driver_wait_for(window_locate(window, "^EXIT").y > usual);
    g_settings_reset(preferences, "editor-font");
    gw_driver_wait_for(window_locate(window, "^EXIT").y == usual);
}

static void test_convert_dialect(void)
{
    g_autoptr(TestWindow) window = window_open();
    gw_driver_press("ctrl+shift+p");
    gw_driver_type("convert dia\n");
    GtkWidget *button = gw_driver_find("convert_button");
    gw_driver_screenshot("convert");
    gw_driver_click(button);
    gw_driver_wait_for(!gw_driver_look_for("convert_button"));
    gw_assert_contains(window_get_text(window, "main.gpl"), "FROM ROM(#SHIP) TO RAM(>400)");
    gw_assert_contains(window_get_text(window, "score.gpl"), "POINTS EQU  >00 ");
    gw_driver_find("GPL (ti)");
    g_assert_true(window_has_style(window, "^FROM", "def:type"));
    gw_driver_press("ctrl+z");
    g_assert_cmpstr(window_get_text(window, "main.gpl"), ==, main_text);
}

int main(int argc, char **argv)
{
    gw_driver_init(&argc, &argv);
    g_test_add_func("/editor/highlighting", test_highlighting);
    g_test_add_func("/editor/dark-theme", test_dark_theme);
    g_test_add_func("/editor/completion", test_completion);
    g_test_add_func("/editor/snippets", test_snippets);
    g_test_add_func("/editor/fixes", test_fixes);
    g_test_add_func("/editor/fields", test_fields);
    g_test_add_func("/editor/model-edits", test_model_edits_can_be_undone);
    g_test_add_func("/editor/margin-sum-zoom", test_margin_sum_and_zoom);
    g_test_add_func("/editor/font", test_font_preference);
    g_test_add_func("/editor/convert-dialect", test_convert_dialect);
    return g_test_run();
}
