#include "app/shell/path-button.h"
#include "formats/cartridge-file.h"
#include "project/build.h"
#include "support/driver.h"

#define PROGRAM                                                                                    \
    "START  ALL  32\n       XML  FAST\nWAIT   B    WAIT\n"                                         \
    "OTHER  FMT\n       HTEXT 'SECOND'\n       FEND\n       B    WAIT\n       BSS  2000\n"

enum {
    WHEEL_DOWN = 5,
};

static GwDrivenWindow *open_game(const char *folder)
{
    gw_test_write(folder, "game.gromwell",
                  "[Project]\nFormat=1\nName=Game\nSources=main.gpl;fast.a99\n"
                  "[Source main.gpl]\nDialect=xdt\n");
    gw_test_write(folder, "main.gpl", PROGRAM);
    gw_test_write(folder, "fast.a99", "* Called from GPL.\nFAST   RT\n       BSS  500\n");
    gw_test_write(folder, "more_code.gpl", "       BSS  3000\n");
    return gw_driver_open(folder);
}

static gboolean exists(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return g_file_test(path, G_FILE_TEST_EXISTS);
}

static gboolean holds(const char *folder, const char *name, const char *part)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *text = NULL;
    return g_file_get_contents(path, &text, NULL, NULL) && strstr(text, part);
}

static void activate(GwWorkbench *window, const char *action)
{
    g_action_group_activate_action(G_ACTION_GROUP(window), action, NULL);
    gw_driver_settle();
}

static void test_export(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window = open_game(folder);
    gw_driver_press("ctrl+e");
    gw_driver_find("In the emulator, “GAME” starts from the console’s menu.");
    gw_driver_screenshot("export-dialog");
    g_assert_false(exists(folder, "export"));
    gw_driver_press("Return");
    gw_driver_wait_for(!gw_driver_look_for("GwExportDialog"));
    g_autofree char *rpk = g_build_filename(folder, "export", "Game.rpk", NULL);
    g_autoptr(GwCartridge) cartridge = gw_cartridge_read(rpk, NULL);
    g_assert_cmpuint(cartridge->rom_banks, ==, 1);

    gw_test_write(folder, "export/GameG.bin", "old");
    gw_driver_click(gw_driver_find("export_button"));
    gw_driver_click(gw_driver_find("Classic99"));
    gw_driver_find("GameC.bin");
    gw_driver_press("alt+e");
    gw_driver_find("Replace this file?");
    gw_driver_screenshot("export-replace");
    gw_driver_press("Escape");
    gw_driver_wait_for(!gw_driver_look_for("Replace this file?"));
    g_assert_true(holds(folder, "export/GameG.bin", "old"));
    g_assert_false(exists(folder, "export/GameC.bin"));
    gw_driver_press("alt+e");
    gw_driver_find("Replace this file?");
    gw_driver_press("alt+r");
    gw_driver_wait_for(!gw_driver_look_for("GwExportDialog"));
    g_assert_true(holds(folder, "export/GameG.bin", "\xAA\x01"));
    g_assert_true(exists(folder, "export/GameC.bin"));
}

static void test_settings(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window = open_game(folder);
    gw_driver_press("alt+comma");
    gw_driver_click(gw_driver_find("add_unit"));
    gw_driver_click(gw_driver_find("GtkModelButton"));
    gw_driver_wait_for(holds(folder, "game.gromwell", "Sources=main.gpl;fast.a99;more_code.gpl;"));
    gw_driver_screenshot("settings-top");
    GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(gw_driver_find("GwSettingsPage"));
    gw_driver_click_at(gw_driver_find("kind"), 20, 10, WHEEL_DOWN);
    gw_driver_wait_for(gtk_adjustment_get_value(scroll) > 0);
    g_assert_false(holds(folder, "game.gromwell", "Kind="));

    gtk_widget_grab_focus(gw_driver_find("Add a menu entry"));
    gw_driver_press("space");
    gw_driver_type("R&D\tOTH");
    gw_driver_wait_for(holds(folder, "game.gromwell", "Menu=OTHER:R&D;"));
    gw_driver_press("F5");
    gw_driver_wait_for(gw_driver_screen_shows(window, "SECOND"));
    gtk_widget_grab_focus(gw_driver_find("has_gram"));
    gw_driver_screenshot("settings-bottom");

    gtk_widget_grab_focus(gw_driver_find("Remove the entry"));
    gw_driver_press("space");
    gw_driver_wait_for(!holds(folder, "game.gromwell", "Menu="));

    GwProject *project = gw_workbench_get_project(window);
    g_autoptr(GwSettings) settings = gw_settings_copy(gw_project_get_settings(project));
    settings->cartridge.groms = 2;
    gw_project_set_settings(project, settings, NULL);
    g_assert_cmpint(gtk_spin_button_get_value_as_int(gw_driver_find("groms")), ==, 2);
}

static void test_map(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window = open_game(folder);
    GwProject *project = gw_workbench_get_project(window);
    gw_driver_find("4100 free");
    gw_driver_click(gw_driver_find("GwGauges"));
    GtkTreeView *map = gw_driver_find("map_view");
    gw_driver_screenshot("map");

    g_autoptr(GtkTreePath) rom_source = gtk_tree_path_new_from_indices(1, 1, -1);
    gtk_tree_view_set_cursor(map, rom_source, NULL, FALSE);
    gtk_widget_grab_focus(GTK_WIDGET(map));
    gw_driver_press("Return");
    g_assert_cmpstr(
        gw_document_get_name(gw_workbench_get_document(window, gw_workbench_get_editor(window))),
        ==, "fast.a99");

    g_autoptr(GwSettings) settings = gw_settings_copy(gw_project_get_settings(project));
    settings->cartridge.grom_size = GW_GROM_SIZE_6K;
    gw_project_set_settings(project, settings, NULL);
    gw_document_set_text(gw_project_find_document(project, "main.gpl"),
                         "       GROM 3\n       AORG 25\n" PROGRAM "LEVELS BSS  4300\n", NULL);
    gw_driver_find("200 over");
    gw_driver_screenshot("map-overflow");
}

static void test_run_in(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GwDrivenWindow) window = open_game(folder);
    g_autofree char *command = g_strdup_printf("cp %%f '%s/seen.rpk'", folder);
    activate(window, "run-outside");
    gtk_entry_set_text(gw_driver_find("command"), command);
    gw_driver_screenshot("run-in");
    gw_driver_press("Return");
    gw_driver_wait_for(holds(folder, "seen.rpk", "PK"));
    g_assert_false(holds(folder, "game.gromwell", "cp"));

    GSettings *preferences = gw_workbench_get_preferences(window);
    g_settings_set_string(preferences, "outside-emulator-command", "sh -c 'echo no BIOS; exit 1'");
    activate(window, "run-outside");
    gw_driver_find("The other emulator ended with an error");
    g_settings_reset(preferences, "outside-emulator-command");
}

static GwWorkbench *find_other_window(GwWorkbench *first)
{
    GList *windows = gtk_application_get_windows(gtk_window_get_application(GTK_WINDOW(first)));
    for (; windows; windows = windows->next)
        if (windows->data != first && GW_IS_WORKBENCH(windows->data))
            return windows->data;
    return NULL;
}

static void test_from_cartridge(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    static const char grom[] = "\xAA\1\1\0\0\0\x60\x0C\0\0\0\0\0\0\x60\x13\2HI\7A\x05\x60\x13";
    gw_test_write_bytes(folder, "hiG.bin", grom, sizeof grom - 1);
    g_autofree char *path = g_build_filename(folder, "hiG.bin", NULL);
    g_autoptr(GwDrivenWindow) window = gw_driver_open(path);
    g_action_group_activate_action(G_ACTION_GROUP(g_application_get_default()),
                                   "new-from-cartridge", NULL);
    g_assert_cmpstr(gw_path_button_get(gw_driver_find("cartridge")), ==, path);
    g_object_set(gw_driver_find("place"), "path", folder, NULL);
    gw_driver_screenshot("from-cartridge");
    gw_driver_press("alt+r");
    gw_driver_wait_for(find_other_window(window));
    g_autoptr(GwDrivenWindow) made = find_other_window(window);
    g_assert_true(holds(folder, "hiG/grom.gpl", "ALL   >41"));
    gw_driver_wait_for(gw_project_get_good_build(gw_workbench_get_project(made)));
    gw_driver_screenshot("disassembled");
}

int main(int argc, char **argv)
{
    gw_driver_init(&argc, &argv);
    g_test_add_func("/window/export", test_export);
    g_test_add_func("/window/settings", test_settings);
    g_test_add_func("/window/map", test_map);
    g_test_add_func("/window/run-in", test_run_in);
    g_test_add_func("/window/from-cartridge", test_from_cartridge);
    return g_test_run();
}
