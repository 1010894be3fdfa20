#include "graphics/rig.h"

#include "assets/graphics/screen-vdp.h"
#include "assets/graphics/usage.h"
#include "base/error.h"
#include "formats/magellan.h"
#include "formats/picture.h"
#include "formats/vdp-data.h"

static GwImport *import_new(const char *name)
{
    return gw_import_new(name, NULL, gw_tms9918a_color_rgb);
}

static void *imported(GwImport *import, const char *label)
{
    GwAsset *asset = gw_asset_set_find(import->assets, label);

    g_assert_nonnull(asset);
    return asset;
}

static void assert_noted(GwImport *import, const char *part)
{
    g_autoptr(GString) notes = g_string_new(NULL);

    for (guint i = 0; i < import->notes->len; i++)
        g_string_append_printf(notes, "%s\n", (const char *)import->notes->pdata[i]);
    gw_assert_contains(notes->str, part);
}

/* Pictures */

/* The palette is a little off, as another emulator's would be. */
static GBytes *encode(const GwRaster *colors)
{
    g_autofree guint8 *pixels = g_malloc((gsize)colors->width * colors->height);
    guint32 palette[GW_N_COLORS];

    for (int i = 0; i < colors->width * colors->height; i++)
        pixels[i] = colors->cells[i];
    for (int color = 0; color < GW_N_COLORS; color++)
        palette[color] = gw_tms9918a_color_rgb(color) ^ 0x030503;
    return gw_png_encode_indexed(pixels, colors->width, colors->height, palette, GW_N_COLORS, TRUE,
                                 NULL);
}

static gboolean try_picture(GwImport *import, const GwRaster *colors, GwImportKind kind,
                            gboolean animated, GError **error)
{
    g_autoptr(GBytes) file = encode(colors);
    g_autoptr(GwRgbaImage) image = gw_png_decode(file, "art.png", NULL);

    return gw_picture_import(import, image, kind, animated, error);
}

static GwImport *import_picture(const GwRaster *colors, GwImportKind kind, gboolean animated)
{
    GwImport *import = import_new("art.png");
    g_autoptr(GError) error = NULL;

    try_picture(import, colors, kind, animated, &error);
    g_assert_no_error(error);
    return import;
}

static GwPicture *draw_screen(GwScreenAsset *screen)
{
    g_autofree GwTms9918a *vdp = g_new0(GwTms9918a, 1);
    g_autoptr(GArray) sprites = gw_screen_list_sprites(screen);
    g_autoptr(GwCompiledAsset) compiled = gw_asset_compile(GW_ASSET(screen), NULL);
    GwPicture *picture = g_new(GwPicture, 1);

    g_assert_nonnull(compiled);
    gw_screen_get_registers(screen, vdp->registers);
    gw_screen_load_patterns(screen, &(GwPatternTable){0}, vdp->ram);
    gw_screen_load_page(screen->mode, screen->cells, (GwPoint){0, 0}, sprites, vdp->ram);
    gw_tms9918a_draw(vdp, picture);
    return picture;
}

static void assert_looks_like(GwScreenAsset *screen, const GwRaster *colors)
{
    g_autofree GwPicture *picture = draw_screen(screen);

    for (int y = 0; y < colors->height; y++)
        for (int x = 0; x < colors->width; x++)
            g_assert_cmpint(picture->pixels[y][x], ==, gw_raster_get(colors, x, y));
}

/* Two random colours in each `span` rows of each tile. */
static GwRaster *random_picture(int width, int height, int span)
{
    GwRaster *colors = gw_raster_new(width, height, 0);

    for (int top = 0; top < height; top += span) {
        for (int left = 0; left < width; left += 8) {
            int pair[] = {g_test_rand_int_range(1, 16), g_test_rand_int_range(1, 16)};

            for (int i = 0; i < 8 * span; i++)
                gw_raster_set(colors, left + i % 8, top + i / 8, pair[g_test_rand_bit()]);
        }
    }
    return colors;
}

static void test_tiles_are_merged(void)
{
    g_autoptr(GwRaster) tiles = random_picture(24, 16, 8);
    g_autoptr(GwRaster) colors = gw_raster_new(240, 160, 0);

    for (int i = 0; i < 100; i++)
        gw_raster_blit(colors, tiles, (GwPoint){i % 10 * 24, i / 10 * 16});

    g_autoptr(GwImport) import = import_picture(colors, GW_IMPORT_AUTO, FALSE);
    GwScreenAsset *screen = imported(import, "ART");
    g_assert_cmpint(screen->mode, ==, GW_MODE_GRAPHICS);
    g_assert_cmpint(gw_screen_find_patterns(screen, 0)->first, ==, 128);
    assert_looks_like(screen, colors);
    assert_noted(import, " of 600 remain");
}

static void test_any_bitmap_picture_is_exact(void)
{
    g_autoptr(GwRaster) colors = random_picture(256, 192, 1);
    g_autoptr(GwImport) import = import_picture(colors, GW_IMPORT_AUTO, FALSE);
    GwScreenAsset *screen = imported(import, "ART");

    g_assert_cmpstr(screen->patterns[2], ==, "ART_BOTTOM");
    assert_looks_like(screen, colors);
    g_assert_cmpuint(import->notes->len, ==, 0);
}

static void test_clashes_are_listed(void)
{
    g_autoptr(GwRaster) colors = gw_raster_new(32, 16, GW_COLOR_BLACK);

    gw_raster_fill_rect(colors, (GwRect){16, 10, 3, 1}, GW_COLOR_MEDIUM_RED);
    gw_raster_set(colors, 19, 10, GW_COLOR_LIGHT_RED);

    g_autoptr(GwImport) import = import_picture(colors, GW_IMPORT_SCREEN, FALSE);
    assert_noted(import, "Clash at x 16, y 10");
    gw_raster_set(colors, 19, 10, GW_COLOR_MEDIUM_RED);
    assert_looks_like(imported(import, "ART"), colors);
}

static void test_sprite_sheet(void)
{
    g_autoptr(GwRaster) colors = gw_raster_new(64, 16, GW_COLOR_TRANSPARENT);
    g_autoptr(GwRaster) ball = gw_rig_raster(".FF./F66F/.FF.");

    gw_raster_blit(colors, ball, (GwPoint){1, 1});
    gw_raster_blit(colors, ball, (GwPoint){17, 1});
    gw_raster_blit(colors, ball, (GwPoint){58, 12});

    g_autoptr(GwImport) stills = import_picture(colors, GW_IMPORT_AUTO, FALSE);
    GwSprites *sprites = imported(stills, "ART_SPR");
    g_autoptr(GwRaster) second = gw_sprites_compose(sprites, gw_sprites_figure(sprites, 1), 0);
    g_autoptr(GwRaster) corner = gw_raster_crop(second, (GwRect){10, 12, 4, 3});
    g_assert_cmpuint(sprites->figures->len, ==, 2);
    g_assert_cmpint(gw_sprites_figure(sprites, 0)->layer_count, ==, 2);
    g_assert_true(gw_raster_equal(corner, ball));
    assert_noted(stills, "1 sprite repeats");

    g_autoptr(GwImport) film = import_picture(colors, GW_IMPORT_SPRITES_16, TRUE);
    g_assert_cmpuint(gw_sprites_figure(imported(film, "ART_SPR"), 0)->frames->len, ==, 3);
}

static void test_pattern_sheet_keeps_its_order(void)
{
    g_autoptr(GwRaster) colors = random_picture(64, 256, 1);
    g_autoptr(GwImport) import = import_picture(colors, GW_IMPORT_AUTO, FALSE);
    g_autoptr(GwRaster) sheet = gw_patterns_draw_sheet(imported(import, "ART_PAT"), NULL);

    g_assert_true(gw_raster_equal(sheet, colors));
}

static void test_pictures_are_refused(void)
{
    g_autoptr(GwRaster) colors = random_picture(320, 200, 8);
    g_autoptr(GwRaster) strip = gw_raster_new(GW_PNG_MAX_SIDE + 1, 1, 1);
    g_autoptr(GBytes) wide = encode(strip);
    g_autoptr(GBytes) whole = encode(colors);
    g_autoptr(GBytes) cut = g_bytes_new_from_bytes(whole, 0, 500);
    g_autoptr(GError) error = NULL;

    for (GwImportKind kind = GW_IMPORT_AUTO; kind <= GW_IMPORT_MULTICOLOR; kind++) {
        g_autoptr(GwImport) import = import_new("art.png");

        g_assert_false(try_picture(import, colors, kind, FALSE, &error));
        g_assert_error(error, GW_ERROR, GW_ERROR_TOO_LARGE);
        gw_assert_contains(error->message, "art.png: ");
        g_clear_error(&error);
    }
    g_assert_null(gw_png_decode(wide, "wide.png", &error));
    gw_assert_contains(error->message, "wide.png: the picture has 4097 × 1 pixels");
    g_clear_error(&error);
    g_assert_null(gw_png_decode(cut, "cut.png", &error));
    gw_assert_contains(error->message, "cut.png: the PNG file is damaged");
}

/* Magellan */

static const char magellan_file[] =
    "* a comment\nCM:0\nCR:40|47\nCC:6|15\n"
    "CH:FF818181818181FF\nCH:F0\n"
    "MC:2\nM+\nMS:3|2\nMB:4\nMP:40|-1|41\nMP:41|41|40\nSL:1|1|1\nM-\n"
    "M+\nMS:1|1\nMB:1\nMP:40\nMP:41\nSX:1\nSL:3|5|1\nM-\n"
    "SP:00\nSP:8001\nSC:2\nSC:13\n";

static GwImport *import_magellan(const char *text)
{
    GwImport *import = import_new("game.mag");
    g_autoptr(GError) error = NULL;

    gw_magellan_import(import, text, &error);
    g_assert_no_error(error);
    return import;
}

static void test_magellan(void)
{
    g_autoptr(GwImport) import = import_magellan(magellan_file);
    GwPatterns *patterns = imported(import, "GAME_PAT");
    GwScreenAsset *first = imported(import, "GAME_MAP1"), *third = imported(import, "GAME_MAP3");
    g_autofree GwPicture *picture = draw_screen(first);

    g_assert_false(patterns->row_colors);
    g_assert_cmpmem(patterns->shapes.rows[41], 8, "\0\0\0\0\0\0\0\xF0", 8);
    g_assert_cmpint(gw_raster_get(first->cells, 1, 0), ==, ' ');
    g_assert_cmpint(picture->pixels[0][0], ==, GW_COLOR_DARK_RED);
    g_assert_cmpint(picture->pixels[1][1], ==, GW_COLOR_WHITE);
    g_assert_cmpint(picture->pixels[0][8], ==, GW_COLOR_DARK_BLUE);
    g_assert_cmpint(picture->pixels[8 + 14][8 + 8], ==, GW_COLOR_MAGENTA);
    g_assert_cmpint(gw_raster_get(third->cells, 0, 0), ==, 41);
    g_assert_cmpint(gw_screen_placement(third, 0)->position.y, ==, 5);
}

static void test_magellan_color_modes(void)
{
    g_autoptr(GwImport) bitmap = import_magellan("CR:0|255\nCH:FF\nCO:2345\nPR:00\nPL:Solid\n");
    g_autoptr(GwImport) enhanced =
        import_magellan("CM:2\nCR:0|255\nPL:ff000000|ff000000|ff000000|ff000000\n"
                        "PL:ff5455ed|ffffffff|fffc5554|ff21c842\nCP:1\nCT:0\n"
                        "CH:F0F0000000000000\nC1:00FF000000000000\nPR:00\nPL:Solid\n");
    GwPatterns *rows = imported(bitmap, "GAME_PAT");
    g_autoptr(GwRaster) sheet = gw_patterns_draw_sheet(imported(enhanced, "GAME_PAT"), NULL);
    g_autoptr(GwRaster) corner = gw_raster_crop(sheet, (GwRect){0, 0, 8, 3});

    g_assert_true(rows->row_colors);
    g_assert_cmpmem(rows->colors.rows[0], 4, "\x23\x45\x10\x10", 4);
    gw_assert_raster(corner, "FFFF4444/22228888/44444444");
    assert_noted(enhanced, "F18A");
}

static void test_magellan_high_characters(void)
{
    g_autoptr(GwImport) import = import_magellan("CR:300|301\nCH:AA\nCH:BB\nMS:1|1\nMP:301\n");
    GwScreenAsset *map = imported(import, "GAME_MAP1");

    g_assert_cmphex(gw_screen_find_patterns(map, 0)->shapes.rows[map->cells->cells[0]][7], ==,
                    0xBB);
    assert_noted(import, "uses them: 1. Left out: 1.");
}

static void test_magellan_damage(void)
{
    static const char *const cases[][2] = {
        {"CH:00\nCH:12G4\n", "game.mag:2: expected hex digits"},
        {"CC:1|16\n", "game.mag:1: expected a number from 0 to 15"},
        {"MS:999|999\n", "game.mag:1: a map can have only"},
        {"MS:2|2\nMP:1|2|3\n", "game.mag:2: the row is longer"},
        {"MS:2|2\nMP:1|2\n", "game.mag:2: the file ends in the middle of a map"},
        {"SL:1|1|1\n", "game.mag:1: a sprite is placed before any map"},
        {"Dear diary\n", "no Magellan characters"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GwImport) import = import_new("game.mag");
        g_autoptr(GError) error = NULL;

        g_assert_false(gw_magellan_import(import, cases[i][0], &error));
        gw_assert_contains(error->message, cases[i][1]);
    }
}

/* The console */

static void test_console_is_captured(void)
{
    for (GwScreenMode mode = GW_MODE_GRAPHICS; mode <= GW_MODE_BITMAP; mode++) {
        g_autoptr(GwRig) rig = gw_rig_new(GW_SYNTAX_GPL_XDT);
        g_autoptr(GwImport) import = import_new("capture");
        g_autofree GwPicture *shown = g_new(GwPicture, 1);
        GwScreenAsset *title = gw_rig_asset(rig, "TITLE");

        gw_screen_set_mode(title, mode);
        gw_raster_set(title->cells, 5, 20, mode == GW_MODE_MULTICOLOR ? 3 : 33);
        if (mode == GW_MODE_BITMAP) {
            g_free(title->patterns[0]);
            title->patterns[0] = g_strdup("STRIPES");
        }
        gw_asset_commit(GW_ASSET(title));

        g_autofree char *lines =
            gw_usage_write(GW_ASSET(title), GW_USAGE_SHOW, GW_SYNTAX_GPL_XDT, NULL, NULL);
        gw_rig_start(rig, lines);
        gw_rig_run(rig, 100);
        gw_tms9918a_draw(gw_rig_vdp(rig), shown);
        gw_vdp_state_import(import, gw_rig_vdp(rig)->ram, gw_rig_vdp(rig)->registers, 3);

        GwScreenAsset *screen = imported(import, "CAPTURE");
        g_autofree GwPicture *captured = draw_screen(screen);
        g_assert_cmpmem(captured, sizeof *captured, shown, sizeof *shown);
        if (mode == GW_MODE_GRAPHICS)
            g_assert_cmpint(gw_screen_placement(screen, 2)->velocity.y, ==, -8);
    }
}

/* The command */

static guint count_files(const char *folder)
{
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    guint count = 0;

    while (g_dir_read_name(dir))
        count++;
    return count;
}

static void test_command(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();

    gw_rig_write_project(folder, "main.gpl");
    gw_test_write(folder, "main.gpl", "START B START\nDOT BYTE >18,>3C\n BYTE 255\n");
    gw_test_write(folder, "game.mag", magellan_file);

    g_autoptr(GwTestRun) first =
        gw_test_cli(folder, NULL, "import", "game.mag", "--into", ".", NULL);
    g_autoptr(GwTestRun) again =
        gw_test_cli(folder, NULL, "import", "game.mag", "--into", ".", NULL);
    g_autoptr(GwTestRun) data = gw_test_cli(folder, NULL, "import", "main.gpl", "--into", ".",
                                            "--as", "sprites8", "--lines", "2-3", NULL);
    g_autoptr(GwTestRun) build = gw_test_cli(folder, NULL, "build", NULL);
    g_autofree char *second_map = gw_test_read(folder, "game_map12.screen");
    g_autofree char *sprite = gw_test_read(folder, "main.sprites");

    gw_assert_contains(first->out, "Added game_map1.screen\n");
    g_assert_cmpint(again->status, ==, 0);
    gw_assert_contains(second_map, "patterns GAME_PAT2\n");
    g_assert_cmpint(data->status, ==, 0);
    gw_assert_contains(sprite, "  ...##...\n  ..####..\n  ########\n  ........\n");
    g_assert_cmpint(build->status, ==, 0);
}

static void test_failed_command_changes_nothing(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();

    gw_rig_write_project(folder, "main.gpl");
    gw_test_write(folder, "main.gpl", "START B START\n");
    gw_test_write(folder, "bad.mag", "CH:FF\nSP:FF\nMP:x\n");

    guint before = count_files(folder);
    g_autoptr(GwTestRun) bad = gw_test_cli(folder, NULL, "import", "bad.mag", "--into", ".", NULL);
    g_autoptr(GwTestRun) usage = gw_test_cli(folder, NULL, "import", "bad.mag", NULL);

    g_assert_cmpint(bad->status, ==, 1);
    gw_assert_contains(bad->err, "bad.mag:3: ");
    g_assert_cmpint(usage->status, ==, 2);
    g_assert_cmpuint(count_files(folder), ==, before);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/import/tiles-are-merged", test_tiles_are_merged);
    g_test_add_func("/import/any-bitmap-picture-is-exact", test_any_bitmap_picture_is_exact);
    g_test_add_func("/import/clashes-are-listed", test_clashes_are_listed);
    g_test_add_func("/import/sprite-sheet", test_sprite_sheet);
    g_test_add_func("/import/pattern-sheet-keeps-its-order", test_pattern_sheet_keeps_its_order);
    g_test_add_func("/import/pictures-are-refused", test_pictures_are_refused);
    g_test_add_func("/import/magellan", test_magellan);
    g_test_add_func("/import/magellan-color-modes", test_magellan_color_modes);
    g_test_add_func("/import/magellan-high-characters", test_magellan_high_characters);
    g_test_add_func("/import/magellan-damage", test_magellan_damage);
    g_test_add_func("/import/console-is-captured", test_console_is_captured);
    g_test_add_func("/import/command", test_command);
    g_test_add_func("/import/failed-command-changes-nothing", test_failed_command_changes_nothing);
    return g_test_run();
}
