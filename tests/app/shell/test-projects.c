#include "app/shell/application.h"
#include "project/fixture.h"
#include "support/driver.h"

#include <glib/gstdio.h>

static GwDrivenWindow *open_new(const char *folder)
{
    g_object_unref(make_project(folder));
    return gw_driver_open(folder);
}

static GwDocument *front_document(GwWorkbench *window)
{
    return gw_workbench_get_document(window, gw_workbench_get_editor(window));
}

static void activate(void *window, const char *action)
{
    g_action_group_activate_action(window, action, NULL);
    gw_driver_settle();
}

static void test_new_project_from_the_welcome_page(void)
{
    gw_application_show_welcome();
    gw_driver_find("New Project…");
    gw_driver_press("ctrl+comma");
    gw_driver_find("Appearance");
    gw_driver_press("Escape");
    gw_driver_wait_for(!gw_driver_look_for("Appearance"));
    gw_driver_click(gw_driver_find("New Project…"));
    gw_driver_find("project_name");
    gw_driver_type("<b>Mine & Co");
    gw_driver_screenshot("new-project");
    gw_driver_press("Return");
    g_autoptr(GwDrivenWindow) window = gw_driver_find("GwWorkbench");
    gw_driver_find("<b>Mine & Co");
    g_assert_nonnull(front_document(window));
    gw_driver_wait_for(!gw_driver_look_for("GwWelcome"));
}

static void test_closing_asks(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    GwWorkbench *window = open_new(folder);
    gw_driver_type("* ");
    gw_driver_press("ctrl+w");
    gw_driver_screenshot("closing");
    gw_driver_click(gw_driver_find("Cancel"));
    g_assert_true(gw_document_is_modified(front_document(window)));

    gw_driver_press("ctrl+q");
    gw_driver_click(gw_driver_find("Save"));
    gw_driver_wait_for(!gw_driver_look_for("GwWorkbench"));
    g_autofree char *saved = gw_test_read(folder, "main.gpl");
    g_assert_cmpstr(saved, ==, "* " MAIN_TEXT);
}

static void test_a_failed_save_keeps_the_window_and_its_edits(void)
{
    g_autoptr(GwTestFolder) parent = gw_test_folder_new();
    g_autofree char *folder = g_build_filename(parent, "game", NULL);
    g_autofree char *away = g_build_filename(parent, "away", NULL);
    g_assert_cmpint(g_mkdir(folder, 0700), ==, 0);
    g_autoptr(GwDrivenWindow) window = open_new(folder);
    gw_driver_type("* ");

    /* Permissions would not stop root, but a file in the folder's place does. */
    g_assert_cmpint(g_rename(folder, away), ==, 0);
    gw_test_write(parent, "game", "");
    gw_driver_press("ctrl+q");
    gw_driver_click(gw_driver_find("Save"));
    gw_driver_find("Could not save; your edits are still here");
    gw_driver_screenshot("failed-save");
    g_assert_cmpstr(text_of(front_document(window)), ==, "* " MAIN_TEXT);

    g_assert_cmpint(g_remove(folder), ==, 0);
    g_assert_cmpint(g_rename(away, folder), ==, 0);
    gw_driver_press("ctrl+s");
    gw_driver_wait_for(!gw_driver_look_for("Could not save; your edits are still here"));
    g_autofree char *saved = gw_test_read(folder, "main.gpl");
    g_assert_cmpstr(saved, ==, "* " MAIN_TEXT);
}

static void test_a_recent_project_opens_from_the_welcome_page(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_driver_close(open_new(folder));
    gw_application_show_welcome();
    gw_driver_click(gtk_list_box_get_row_at_index(gw_driver_find("recent_list"), 0));
    g_autoptr(GwDrivenWindow) window = gw_driver_find("GwWorkbench");
    g_assert_cmpstr(gw_project_get_folder(gw_workbench_get_project(window)), ==, folder);
    gw_driver_wait_for(!gw_driver_look_for("GwWelcome"));
}

static void test_a_change_outside_reloads_or_asks(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window = open_new(folder);
    gw_test_write(folder, "main.gpl", "* first\n");
    gw_driver_wait_for(g_str_equal(text_of(front_document(window)), "* first\n"));

    gw_driver_press("ctrl+Home");
    gw_driver_type("*");
    gw_test_write(folder, "main.gpl", "* second\n");
    gw_driver_find("Load Theirs");
    gw_driver_screenshot("conflict");
    gw_driver_press("ctrl+s");
    gw_driver_click(gw_driver_find("Load Theirs"));
    g_assert_cmpstr(text_of(front_document(window)), ==, "* second\n");
}

static void test_files_are_added_renamed_and_removed(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window = open_new(folder);
    GwProject *project = gw_workbench_get_project(window);
    gw_driver_click(gw_driver_find("New file"));
    gw_driver_screenshot("new-file-menu");
    gw_driver_click(gw_driver_find("GPL Source…"));
    gw_driver_find("name_entry");
    gw_driver_type("main\n");
    gw_driver_find("There is already a file called “main.gpl”");
    gw_driver_screenshot("new-file");
    gw_driver_press("ctrl+a");
    gw_driver_type("extra\n");
    gw_driver_wait_for(!gw_driver_look_for("name_entry"));
    g_assert_cmpstr(gw_document_get_name(front_document(window)), ==, "extra.gpl");

    gw_driver_click(gw_driver_find("Rename file"));
    gw_driver_find("name_entry");
    gw_driver_type("parts\n");
    gw_driver_wait_for(!gw_driver_look_for("name_entry"));
    g_assert_true(gw_project_is_unit(project, gw_project_find_document(project, "parts.gpl")));

    gw_driver_click(gw_driver_find("Remove file"));
    gw_driver_click(gw_driver_find("Move to Trash"));
    if (gw_project_find_document(project, "parts.gpl"))
        gw_driver_click(gw_driver_find("Delete"));
    g_assert_cmpuint(gw_project_get_documents(project)->len, ==, 1);
    g_assert_cmpstr(gw_document_get_name(front_document(window)), ==, "main.gpl");
}

static void test_tabs_and_panels_come_back(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "notes.txt", "one\ntwo\nthree\n");
    GwWorkbench *first = open_new(folder);
    gw_workbench_open_at(first, "notes.txt", 3, 2);
    GtkWidget *side = gw_driver_find("left_side");
    gtk_paned_set_position(GTK_PANED(gtk_widget_get_parent(side)), 251);
    gw_driver_press("ctrl+2");
    gw_driver_close(first);

    g_autoptr(GwDrivenWindow) window = gw_driver_open(folder);
    g_autoptr(GList) editors = gw_workbench_list_editors(window);
    int line, column;
    gw_editor_get_cursor(gw_workbench_get_editor(window), &line, &column);
    g_assert_cmpuint(g_list_length(editors), ==, 2);
    g_assert_cmpstr(gw_document_get_name(front_document(window)), ==, "notes.txt");
    g_assert_cmpint(line, ==, 3);
    g_assert_cmpint(gtk_widget_get_allocated_width(gw_driver_find("left_side")), ==, 251);
    g_assert_null(gw_driver_look_for("bottom_dock"));
    gw_driver_press("ctrl+2");
}

static void offer_file(GtkWidget *widget G_GNUC_UNUSED, GdkDragContext *context G_GNUC_UNUSED,
                       GtkSelectionData *selection, unsigned info G_GNUC_UNUSED,
                       unsigned time G_GNUC_UNUSED, char *uri)
{
    gtk_selection_data_set_uris(selection, (char *[]){uri, NULL});
}

static void test_a_file_dropped_on_the_editor_opens(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwTestFolder) elsewhere = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window = open_new(folder);
    gw_test_write(elsewhere, "dropped.gpl", "* dropped\n");
    g_autofree char *uri = g_strconcat("file://", elsewhere, "/dropped.gpl", NULL);

    GtkWidget *file_manager = gtk_window_new(GTK_WINDOW_TOPLEVEL);
    gtk_drag_source_set(file_manager, GDK_BUTTON1_MASK, NULL, 0, GDK_ACTION_COPY);
    gtk_drag_source_add_uri_targets(file_manager);
    g_signal_connect(file_manager, "drag-data-get", G_CALLBACK(offer_file), uri);
    gtk_window_move(GTK_WINDOW(file_manager), 0, 100);
    gtk_widget_show(file_manager);
    gw_driver_settle();
    gw_driver_drag(file_manager, 100, 100, 600, 200, 1);
    gw_driver_wait_for(g_str_equal(text_of(front_document(window)), "* dropped\n"));
    gtk_widget_destroy(file_manager);
}

static void test_the_dialogs_open_and_close(void)
{
    static const char *const dialogs[][2] = {
        {"preferences", "Appearance"},
        {"shortcuts", "Save All"},
        {"about", "A development environment for the TI-99/4A"},
    };
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window G_GNUC_UNUSED = open_new(folder);
    for (size_t i = 0; i < G_N_ELEMENTS(dialogs); i++) {
        activate(g_application_get_default(), dialogs[i][0]);
        GtkWidget *dialog = gtk_widget_get_toplevel(gw_driver_find(dialogs[i][1]));
        g_assert_cmpint(gtk_widget_get_allocated_height(dialog), <=, 720);
        gw_driver_screenshot(dialogs[i][0]);
        gw_driver_press("Escape");
        gw_driver_wait_for(!gw_driver_look_for(dialogs[i][1]));
    }
}

int main(int argc, char **argv)
{
    gw_driver_init(&argc, &argv);
    g_test_add_func("/projects/new", test_new_project_from_the_welcome_page);
    g_test_add_func("/projects/closing", test_closing_asks);
    g_test_add_func("/projects/failed-save", test_a_failed_save_keeps_the_window_and_its_edits);
    g_test_add_func("/projects/recent", test_a_recent_project_opens_from_the_welcome_page);
    g_test_add_func("/projects/outside", test_a_change_outside_reloads_or_asks);
    g_test_add_func("/projects/files", test_files_are_added_renamed_and_removed);
    g_test_add_func("/projects/restored", test_tabs_and_panels_come_back);
    g_test_add_func("/projects/dropped", test_a_file_dropped_on_the_editor_opens);
    g_test_add_func("/projects/dialogs", test_the_dialogs_open_and_close);
    return g_test_run();
}
