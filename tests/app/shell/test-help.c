/* The built-in help window, on the real manual. */
#include "app/shell/help-window.h"
#include "app/shell/help.h"
#include "app/shell/manual.h"
#include "support/driver.h"

static void test_paragraphs_become_markup(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(
        folder, "a.page",
        "<page id='a'><title>A</title><section id='s'><title>R &amp; D</title></section>"
        "<p>Press\n   <keyseq><key>Ctrl</key><key>A</key></keyseq> at <code>&gt;83</code>; "
        "see <link xref='#s'/>.</p></page>");
    g_autoptr(GwManual) manual = gw_manual_load(folder, NULL);
    g_autofree char *markup =
        gw_manual_get_markup(manual, gw_manual_node_get_child(gw_manual_find(manual, "a"), "p"));
    g_assert_cmpstr(markup, ==,
                    "<span>Press <span><b>Ctrl</b>+<b>A</b></span> at <tt>&gt;83</tt>; "
                    "see <a href=\"a#s\">R &amp; D</a>.</span>");
}

static void test_a_damaged_page_is_named(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GError) error = NULL;
    gw_test_write(folder, "cut.page", "<page id='cut'><p>Half");
    g_assert_false(gw_help_window_show(folder, NULL, &error));
    g_assert_nonnull(strstr(error->message, "cut.page"));
}

static gboolean is_in_view(GtkWidget *widget)
{
    GtkWidget *scroller = gtk_widget_get_ancestor(widget, GTK_TYPE_SCROLLED_WINDOW);
    int x, y;
    gtk_widget_translate_coordinates(widget, scroller, 0, 0, &x, &y);
    return y >= 0 && y < gtk_widget_get_allocated_height(scroller);
}

static void test_every_page_shows_its_title(void)
{
    g_autofree char *folder = gw_help_find_pages();
    g_autoptr(GwManual) manual = gw_manual_load(folder, NULL);
    g_autoptr(GPtrArray) topics = gw_manual_search(manual, "");
    for (unsigned i = 0; i < topics->len; i++) {
        const GwManualNode *page = topics->pdata[i];
        if (page->parent)
            continue;
        g_autofree char *title = gw_manual_node_get_text(gw_manual_node_get_child(page, "title"));
        g_assert_true(gw_help_window_show(folder, page->id, NULL));
        gw_driver_find(title);
    }
    gtk_widget_destroy(gw_driver_find("GwHelpWindow"));
}

static void test_sections_search_and_going_back(void)
{
    g_autofree char *folder = gw_help_find_pages();
    g_assert_true(gw_help_window_show(folder, "reference-gpl#scan", NULL));
    gw_driver_settle();
    g_assert_true(is_in_view(gw_driver_find("SCAN")));
    g_assert_false(is_in_view(gw_driver_find("ABS")));

    gw_driver_click(gw_driver_find("help_search"));
    gw_driver_type("first lines");
    gw_driver_press("Return");
    gw_driver_find("Tutorial: your first cartridge");
    gw_driver_click(gw_driver_find("help_back"));
    g_assert_true(is_in_view(gw_driver_find("SCAN")));
    gtk_widget_destroy(gw_driver_find("GwHelpWindow"));
}

int main(int argc, char **argv)
{
    gw_driver_init(&argc, &argv);
    g_test_add_func("/help/markup", test_paragraphs_become_markup);
    g_test_add_func("/help/damaged", test_a_damaged_page_is_named);
    g_test_add_func("/help/pages", test_every_page_shows_its_title);
    g_test_add_func("/help/navigation", test_sections_search_and_going_back);
    return g_test_run();
}
