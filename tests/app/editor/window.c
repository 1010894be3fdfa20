#include "window.h"

#include "assets/kinds.h"

const char main_text[] = "* A game\n"
                         "       GROM >6000\n"
                         "       BYTE >AA,1,1,0\n"
                         "       DATA 0,MENU,0,0,0,0\n"
                         "MENU   DATA 0,START\n"
                         "       STRI 'GAME'\n"
                         "START  ALL  >20               ; no POINTS yet\n"
                         "       MOVE SHIP_SIZE,G@SHIP,V@>400\n"
                         "PLAY   CALL AWARD\n"
                         "       DCEQ 100,@POINTS\n"
                         "       BR   PLAY\n"
                         "       EXIT\n"
                         "       COPY \"score.gpl\"\n";

const char score_text[] = "POINTS EQU  >8300             ; <b>so far</b>\n"
                          "AWARD  DINC @POINTS\n"
                          "       RTN\n";

TestWindow *window_open(void)
{
    TestWindow *window = g_new0(TestWindow, 1);
    window->folder = gw_test_folder_new();
    g_autoptr(GwSettings) settings = gw_settings_new("game");
    gw_settings_add_unit(settings, "main.gpl");
    g_autofree char *project_text = gw_settings_format(settings, NULL);
    g_autoptr(GwAsset) ship =
        gw_asset_new(G_TYPE_FROM_CLASS(gw_asset_kind_for_path("ship.sprites")), "ship");
    g_autofree char *ship_text = gw_asset_save(ship);
    gw_test_write(window->folder, "game.gromwell", project_text);
    gw_test_write(window->folder, "main.gpl", main_text);
    gw_test_write(window->folder, "score.gpl", score_text);
    gw_test_write(window->folder, "ship.sprites", ship_text);
    window->workbench = gw_driver_open(window->folder);
    window->project = gw_workbench_get_project(window->workbench);
    return window;
}

void window_close(TestWindow *window)
{
    gw_driver_close(window->workbench);
    gw_test_folder_free(window->folder);
    g_free(window);
}

GwSourceEditor *window_get_editor(TestWindow *window)
{
    GwEditor *editor = gw_workbench_get_editor(window->workbench);
    g_assert_true(GW_IS_SOURCE_EDITOR(editor));
    return GW_SOURCE_EDITOR(editor);
}

const char *window_get_text(TestWindow *window, const char *name)
{
    return gw_source_get_text(GW_SOURCE(gw_project_find_document(window->project, name)));
}

GtkTextIter window_find(TestWindow *window, const char *marked)
{
    g_autoptr(GString) plain = g_string_new(marked);
    g_string_replace(plain, "^", "", 1);
    GtkTextIter iter;
    gtk_text_buffer_get_start_iter(
        GTK_TEXT_BUFFER(gw_source_editor_get_buffer(window_get_editor(window))), &iter);
    g_assert_true(gtk_text_iter_forward_search(&iter, plain->str, 0, &iter, NULL, NULL));
    gtk_text_iter_forward_chars(&iter, (int)g_utf8_strlen(marked, strchr(marked, '^') - marked));
    return iter;
}

GdkPoint window_locate(TestWindow *window, const char *marked)
{
    GtkTextView *view = GTK_TEXT_VIEW(gw_source_editor_get_view(window_get_editor(window)));
    GtkTextIter iter = window_find(window, marked);
    GdkRectangle place;
    GdkPoint point;
    gtk_text_view_get_iter_location(view, &iter, &place);
    gtk_text_view_buffer_to_window_coords(view, GTK_TEXT_WINDOW_WIDGET, place.x + 2,
                                          place.y + place.height / 2, &point.x, &point.y);
    return point;
}

void window_click(TestWindow *window, const char *marked)
{
    GdkPoint point = window_locate(window, marked);
    gw_driver_click_at(gw_source_editor_get_view(window_get_editor(window)), point.x, point.y, 1);
}

gboolean window_has_style(TestWindow *window, const char *marked, const char *style)
{
    GtkTextIter iter = window_find(window, marked);
    GtkTextTagTable *tags = gtk_text_buffer_get_tag_table(gtk_text_iter_get_buffer(&iter));
    return gtk_text_iter_has_tag(&iter, gtk_text_tag_table_lookup(tags, style));
}

void window_assert_cursor(TestWindow *window, const char *name, int line, int column)
{
    GwEditor *editor = GW_EDITOR(window_get_editor(window));
    int at_line, at_column;
    gw_editor_get_cursor(editor, &at_line, &at_column);
    g_assert_cmpstr(gw_document_get_name(gw_workbench_get_document(window->workbench, editor)), ==,
                    name);
    g_assert_cmpint(at_line, ==, line);
    g_assert_cmpint(at_column, ==, column);
}
