#include "app/graphics/pointer.h"

#include "app/graphics/import-dialog.h"
#include "assets/graphics/colors.h"
#include "chips/tms9918a.h"

#define PROGRAM "START  B    START\nDOT    BYTE >18,>3C,>7E,>FF,>FF,>7E,>3C,>18\n"

typedef struct {
    GwTestFolder *folder;
    GwDrivenWindow *window;
} Fixture;

static void set_up(Fixture *fixture, const void *unused G_GNUC_UNUSED)
{
    fixture->folder = gw_test_folder_new();
    gw_rig_write_project(fixture->folder, "main.gpl");
    gw_test_write(fixture->folder, "main.gpl", PROGRAM);
    fixture->window = gw_driver_open(fixture->folder);
}

static void tear_down(Fixture *fixture, const void *unused G_GNUC_UNUSED)
{
    gw_driver_close(fixture->window);
    gw_test_folder_free(fixture->folder);
}

static void *find_asset(Fixture *fixture, const char *label)
{
    return gw_asset_set_find(gw_project_get_assets(gw_workbench_get_project(fixture->window)),
                             label);
}

static void choose(const char *combo, int index)
{
    gtk_combo_box_set_active(gw_driver_find(combo), index);
    gw_driver_settle();
}

static void enter(const char *entry, const char *text)
{
    gtk_widget_grab_focus(gw_driver_find(entry));
    gw_driver_type(text);
    gw_driver_press("Return");
}

static const char *text_of(const char *label)
{
    return gtk_label_get_text(gw_driver_find(label));
}

static gboolean is_enabled(Fixture *fixture, const char *action)
{
    return g_action_group_get_action_enabled(
        gtk_widget_get_action_group(GTK_WIDGET(fixture->window), GW_GRAPHICS_ACTIONS), action);
}

static void undo_everything(void *asset, const char *sample)
{
    g_autofree char *original = gw_rig_read_sample(sample);

    while (gw_asset_can_undo(asset)) {
        gtk_widget_grab_focus(gw_driver_find(GW_MAIN_CANVAS));
        gw_driver_press("ctrl+z");
    }

    g_autofree char *text = gw_asset_save(asset);
    g_assert_cmpstr(text, ==, original);
}

static void assert_corner(GwSprites *sprites, int figure, int frame, const char *rows)
{
    g_autoptr(GwRaster) colors =
        gw_sprites_compose(sprites, gw_sprites_figure(sprites, figure), frame);
    g_autoptr(GwRaster) corner = gw_raster_crop(colors, (GwRect){0, 0, 5, 3});

    gw_assert_raster(corner, rows);
}

static void test_sprite_tools(Fixture *fixture, const void *unused G_GNUC_UNUSED)
{
    GwSprites *ships = gw_pointer_open(fixture->window, "ships.sprites");

    gw_driver_screenshot("sprites");
    g_assert_false(is_enabled(fixture, "text-tool"));
    g_assert_true(is_enabled(fixture, "layer-2"));
    g_assert_false(is_enabled(fixture, "layer-3"));
    gw_pointer_push("New sprite");
    gw_driver_press("b u g Return");
    g_assert_nonnull(gw_sprites_find(ships, "BUG"));
    gw_pointer_push("Rectangle");
    gw_pointer_push("Rectangle");
    g_assert_true(gtk_toggle_button_get_active(gw_driver_find("rectangle_tool")));
    g_assert_false(gtk_toggle_button_get_active(gw_driver_find("pencil_tool")));
    gw_pointer_drag(GW_MAIN_CANVAS, (GwPoint){0, 0}, (GwPoint){3, 2});
    gw_pointer_push("New layer, for another colour");
    gw_pointer_push("Cyan");
    gw_pointer_push("Fill");
    gw_pointer_click(GW_MAIN_CANVAS, 1, 1, 1);
    gw_pointer_push("Pencil");
    gw_pointer_click(GW_MAIN_CANVAS, 0, 0, 3);
    assert_corner(ships, 2, 0, ".FFF./F77F./FFFF.");

    gw_pointer_push("New frame like this one");
    gw_pointer_push("Onion skin");
    gw_pointer_push("Select and move");
    gw_pointer_drag(GW_MAIN_CANVAS, (GwPoint){0, 0}, (GwPoint){3, 2});
    gw_pointer_drag(GW_MAIN_CANVAS, (GwPoint){1, 1}, (GwPoint){2, 1});
    gw_pointer_push("Flip vertically");
    assert_corner(ships, 2, 1, ".FFFF/.F77F/..FFF");
    assert_corner(ships, 2, 0, ".FFF./F77F./FFFF.");
    gw_driver_screenshot("sprites-selection");

    gw_driver_press("greater");
    g_assert_cmpstr(gtk_entry_get_text(gw_driver_find("figure_name")), ==,
                    gw_sprites_figure(ships, 0)->name);
    gw_driver_press("less");
    enter("Name of the sprite", "shot");
    g_assert_nonnull(gw_sprites_find(ships, "SHOT"));
    gw_pointer_drag("figures", (GwPoint){2, 0}, (GwPoint){0, 0});
    g_assert_cmpstr(gw_sprites_figure(ships, 0)->name, ==, "SHOT");
    gw_pointer_push("Settings");
    gw_driver_find("Magnified");
    g_assert_true(gtk_widget_is_ancestor(gtk_window_get_focus(GTK_WINDOW(fixture->window)),
                                         gw_driver_find("size")));
    gw_driver_screenshot("sprites-settings");
    gw_driver_press("Escape");
    undo_everything(ships, "ships.sprites");
}

static void test_keyboard_and_clipboard(Fixture *fixture, const void *unused G_GNUC_UNUSED)
{
    GwSprites *ships = gw_pointer_open(fixture->window, "ships.sprites");
    GtkClipboard *clipboard = gtk_clipboard_get(GDK_SELECTION_CLIPBOARD);

    gw_driver_press("shift+n Home Page_Up Page_Up space Right Down l Return End Return");
    assert_corner(ships, 0, 1, "F..../.FFFF/.....");
    gw_driver_press("b BackSpace alt+Down");
    assert_corner(ships, 0, 1, "...../F..../.FFFF");

    gw_driver_press("ctrl+c");
    g_autofree char *hex = gtk_clipboard_wait_for_text(clipboard);
    g_assert_cmpstr(hex, ==, "00807F000000000000000000000000000000FE00000000000000000000000000");

    GwPatterns *tiles = gw_pointer_open(fixture->window, "tiles.patterns");
    gw_pointer_drag("Characters", (GwPoint){2, 8}, (GwPoint){3, 9});
    gw_driver_press("ctrl+v");
    gw_driver_wait_for(tiles->shapes.rows[131][2] == 0xFE);

    gw_pointer_click("Characters", 5, 8, 1);
    gtk_clipboard_set_text(clipboard, "100 CALL CHAR(96,\"0102030405060708AA\")", -1);
    gw_driver_press("ctrl+v");
    gw_driver_wait_for(tiles->shapes.rows[134][0] == 0xAA);
    g_assert_cmphex(tiles->shapes.rows[133][7], ==, 0x08);

    gtk_widget_grab_focus(gw_driver_find(GW_MAIN_CANVAS));
    gw_driver_press("ctrl+shift+c");
    g_autofree char *source = gtk_clipboard_wait_for_text(clipboard);
    g_assert_cmpstr(source, ==, "       BYTE >01,>02,>03,>04,>05,>06,>07,>08\n");
}

static void test_patterns(Fixture *fixture, const void *unused G_GNUC_UNUSED)
{
    GwPatterns *tiles = gw_pointer_open(fixture->window, "tiles.patterns");

    gw_pointer_drag("Characters", (GwPoint){0, 8}, (GwPoint){2, 9});
    gw_pointer_push("Line");
    gw_pointer_drag(GW_MAIN_CANVAS, (GwPoint){8, 0}, (GwPoint){23, 15});
    g_assert_cmphex(tiles->shapes.rows[129][0], ==, 0x80);
    g_assert_cmphex(tiles->shapes.rows[146][7], ==, 0x01);
    g_assert_cmpint(tiles->last, ==, 151);
    gw_pointer_push("Dark green");
    g_assert_cmphex(tiles->colors.rows[135][0], ==, 0xCE);
    g_assert_cmphex(tiles->colors.rows[144][0], ==, 0xC0);
    gw_driver_screenshot("patterns");

    gw_pointer_push("Built-in character sets");
    gw_pointer_push("Load the Lower Case");
    g_assert_false(gw_patterns_is_blank(tiles, 'a'));
    g_assert_cmpint(tiles->first, ==, 96);
    enter("Pattern in hex", "FF81");
    g_assert_cmpmem(tiles->shapes.rows[128], 3, "\xFF\x81\x00", 3);
    undo_everything(tiles, "tiles.patterns");

    GwPatterns *stripes = gw_pointer_open(fixture->window, "stripes.patterns");
    gw_pointer_push("Cyan");
    gw_pointer_click(GW_MAIN_CANVAS, 3, 1, 1);
    g_assert_cmpmem(stripes->colors.rows[33], 3, "\x91\x71\x61", 3);
    gw_pointer_push("Recolour rows");
    gw_pointer_click(GW_MAIN_CANVAS, 3, 2, 1);
    g_assert_cmphex(stripes->colors.rows[33][2], ==, 0x71);
    gw_driver_screenshot("patterns-rows");
    gw_driver_press("period period");
    gw_assert_contains(text_of("code"), "35");
    gw_driver_press("ctrl+z");
    gw_assert_contains(text_of("code"), "33");
}

static guint32 pixel_of(GtkWidget *widget, int x, int y)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1, 1);
    cairo_t *cr = cairo_create(surface);
    guint32 pixel;

    cairo_translate(cr, -x, -y);
    gtk_widget_draw(widget, cr);
    cairo_destroy(cr);
    cairo_surface_flush(surface);
    memcpy(&pixel, cairo_image_surface_get_data(surface), sizeof pixel);
    cairo_surface_destroy(surface);
    return pixel & 0xFFFFFF;
}

static void test_tiled_preview(Fixture *fixture, const void *unused G_GNUC_UNUSED)
{
    const guint32 green = gw_tms9918a_color_rgb(GW_COLOR_DARK_GREEN);

    gw_pointer_open(fixture->window, "tiles.patterns");
    gw_pointer_drag("Characters", (GwPoint){0, 12}, (GwPoint){1, 12});
    gw_pointer_push("Dark green");
    gw_pointer_click(GW_MAIN_CANVAS, 3, 1, 1);
    g_assert_cmphex(pixel_of(gw_driver_find("tiled"), 2 * (3 + 32), 2 * (1 + 8)), ==, green);
    g_assert_cmphex(pixel_of(gw_driver_find("tiled"), 2 * (3 + 8), 2 * (1 + 8)), !=, green);
}

static void test_screen(Fixture *fixture, const void *unused G_GNUC_UNUSED)
{
    GwScreenAsset *title = gw_pointer_open(fixture->window, "title.screen");

    gw_assert_contains(text_of("size_label"), "793 bytes (as FMT: ");
    gw_pointer_drag(GW_MAIN_CANVAS, (GwPoint){3, 15}, (GwPoint){9, 15});
    g_assert_cmpint(gw_raster_get(title->cells, 6, 15), ==, 128);
    gw_pointer_drag("Characters", (GwPoint){1, 4}, (GwPoint){2, 5});
    gw_pointer_click(GW_MAIN_CANVAS, 20, 15, 1);
    g_assert_cmpint(gw_raster_get(title->cells, 21, 16), ==, 'R');

    gw_pointer_push("Type text");
    gw_pointer_click(GW_MAIN_CANVAS, 10, 11, 1);
    gw_driver_type("begx");
    gw_driver_press("BackSpace Return");
    gw_driver_type("1 up");
    g_autofree char *text = gw_asset_save(GW_ASSET(title));
    gw_assert_contains(text, " 20 42 45 47 20 ");
    gw_assert_contains(text, " 20 31 20 55 50 20 ");
    gw_driver_screenshot("screen");

    gw_pointer_push("Place sprites");
    gw_pointer_click("Sprites to place", 1, 0, 1);
    for (int i = 0; i < 3; i++)
        gw_pointer_click(GW_MAIN_CANVAS, 20 + 3 * i, 19, 1);
    gw_assert_contains(text_of("crowding"), "fifth sprite");
    enter("Horizontal velocity", "-20");
    g_assert_cmpint(gw_screen_placement(title, 4)->velocity.x, ==, -20);
    gw_driver_screenshot("screen-sprites");
    gw_pointer_push("Preview the motion");
    gw_pointer_click(GW_MAIN_CANVAS, 20, 19, 3);
    g_assert_cmpuint(title->placements->len, ==, 4);
    g_assert_null(gw_driver_look_for("crowding"));

    gw_pointer_push("Setup");
    choose("Compile to", GW_OUTPUT_FMT);
    gw_assert_contains(text_of("size_label"), "bytes of FMT (plain: 809)");
    gw_driver_screenshot("screen-setup");
    choose("Mode", GW_MODE_BITMAP);
    g_assert_true(gw_screen_find_patterns(title, 0)->row_colors);
    g_assert_cmphex(gw_screen_find_patterns(title, 0)->colors.rows[128][0], ==, 0x6E);
    gw_driver_screenshot("screen-bitmap");
    choose("Mode", GW_MODE_TEXT);
    g_assert_cmpint(title->cells->width, ==, 40);
    gw_driver_screenshot("screen-text");
    choose("Mode", GW_MODE_MULTICOLOR);
    gw_pointer_push("Paint");
    gw_pointer_push("Light green");
    gw_pointer_push("Ellipse");
    gw_pointer_drag(GW_MAIN_CANVAS, (GwPoint){10, 10}, (GwPoint){40, 30});
    g_assert_cmpint(gw_raster_get(title->cells, 25, 10), ==, GW_COLOR_LIGHT_GREEN);
    gw_driver_screenshot("screen-multicolor");
    undo_everything(title, "title.screen");
}

static void test_waiting_sprites(Fixture *fixture, const void *unused G_GNUC_UNUSED)
{
    GwScreenAsset *title = gw_pointer_open(fixture->window, "title.screen");

    gw_driver_press("s");
    g_assert_cmpstr(text_of("placement_title"), ==, "No sprite is chosen");
    gw_pointer_click("Sprites to place", 1, 0, 1);
    gw_pointer_drag(GW_MAIN_CANVAS, (GwPoint){20, 19}, (GwPoint){20, 26});
    gw_driver_press("shift+n shift+n shift+n shift+n");
    g_assert_cmpstr(text_of("placement_title"), ==, "ROCK · sprite 7");
    g_assert_cmpint(gw_screen_placement(title, 6)->position.y, ==, 192);
    g_assert_null(gw_driver_look_for("crowding"));
    gw_driver_screenshot("screen-waiting-sprites");

    /* They keep their entries in the attribute table, which follows the cells. */
    g_autoptr(GwCompiledAsset) compiled = gw_asset_compile(GW_ASSET(title), NULL);
    g_assert_cmpint(compiled->bytes->data[32 * 24 + 7 * 4], ==, 191);
    undo_everything(title, "title.screen");
}

static void test_table(Fixture *fixture, const void *unused G_GNUC_UNUSED)
{
    GwCoinc *crash = gw_pointer_open(fixture->window, "crash.coinc");

    gw_pointer_drag(GW_MAIN_CANVAS, (GwPoint){12, 12}, (GwPoint){4, 4});
    g_assert_cmpstr(text_of("verdict"), ==, "No hit");
    gw_assert_contains(text_of("status_label"), "dx -14, dy -14 · row 2, column 2");
    gw_driver_press("Right Right Right Right Right Down Down Down Down Down");
    g_assert_cmpstr(text_of("verdict"), ==, "Hit");

    gw_pointer_click("table", 16, 16, 1);
    g_assert_cmpstr(text_of("verdict"), ==, "No hit, as set by hand");
    gw_driver_screenshot("table");
    choose("mapping", 2);
    gw_assert_contains(text_of("errors"), "Missed hits");
    gw_assert_contains(text_of("size_label"), "bytes");
    gw_driver_screenshot("table-coarse");
    choose("mapping", 0);
    g_assert_false(gw_coinc_find_override(crash, (GwPoint){0, 0})->hit);
    gw_pointer_click("table", 16, 16, 3);
    g_assert_cmpstr(text_of("verdict"), ==, "Hit");
    undo_everything(crash, "crash.coinc");
}

static char *export_as(Fixture *fixture, const char *format, const char *name)
{
    char *path = g_build_filename(fixture->folder, name, NULL);

    gw_pointer_push("export_button");
    gw_pointer_push(format);
    gtk_file_chooser_set_current_name(gw_driver_find("GtkFileChooserDialog"), path);
    gw_driver_settle();
    gw_pointer_push("Save");
    gw_driver_wait_for(g_file_test(path, G_FILE_TEST_EXISTS));
    gw_driver_settle();
    return path;
}

static void test_export_and_import(Fixture *fixture, const void *unused G_GNUC_UNUSED)
{
    gw_pointer_open(fixture->window, "title.screen");

    g_autofree char *picture = export_as(fixture, "PNG Picture…", "shot.png");
    g_free(export_as(fixture, "TMS9900 Source…", "shot.txt"));
    g_autofree char *source = gw_test_read(fixture->folder, "shot.txt");
    gw_assert_contains(source, "TITLE  BYTE >80,>80,");

    gw_import_dialog_show_for_file(fixture->window, picture);
    gw_driver_find("Picture of the import");
    gw_driver_screenshot("import");
    gw_pointer_push("import_button");
    gw_driver_wait_for(find_asset(fixture, "SHOT") != NULL);
    g_assert_true(gw_screen_is_one_page(find_asset(fixture, "SHOT")));
    g_assert_nonnull(gw_screen_find_patterns(find_asset(fixture, "SHOT"), 0));

    gw_pointer_open(fixture->window, "main.gpl");
    gw_driver_press("ctrl+Home Down shift+End");
    g_action_group_activate_action(G_ACTION_GROUP(fixture->window), "import-graphics-selection",
                                   NULL);
    choose("kind", 2);
    gw_pointer_push("import_button");
    gw_driver_wait_for(find_asset(fixture, "SHAPES") != NULL);
    assert_corner(find_asset(fixture, "SHAPES"), 0, 0, "...FF/..FFF/.FFFF");

    gw_driver_press("F5");
    gw_driver_wait_for(gw_emulator_get_build(gw_workbench_get_emulator(fixture->window)) != NULL);
    g_action_group_activate_action(G_ACTION_GROUP(fixture->window), "import-graphics-console",
                                   NULL);
    gw_pointer_push("import_button");
    gw_driver_wait_for(find_asset(fixture, "CAPTURE_PAT") != NULL);
    g_assert_false(gw_patterns_is_blank(find_asset(fixture, "CAPTURE_PAT"), 'A'));
}

int main(int argc, char **argv)
{
    gw_driver_init(&argc, &argv);
    g_test_add("/graphics/sprite-tools", Fixture, NULL, set_up, test_sprite_tools, tear_down);
    g_test_add("/graphics/keyboard-and-clipboard", Fixture, NULL, set_up,
               test_keyboard_and_clipboard, tear_down);
    g_test_add("/graphics/patterns", Fixture, NULL, set_up, test_patterns, tear_down);
    g_test_add("/graphics/tiled-preview", Fixture, NULL, set_up, test_tiled_preview, tear_down);
    g_test_add("/graphics/screen", Fixture, NULL, set_up, test_screen, tear_down);
    g_test_add("/graphics/waiting-sprites", Fixture, NULL, set_up, test_waiting_sprites, tear_down);
    g_test_add("/graphics/table", Fixture, NULL, set_up, test_table, tear_down);
    g_test_add("/graphics/export-and-import", Fixture, NULL, set_up, test_export_and_import,
               tear_down);
    return g_test_run();
}
