/* Inserted code is built and run, and the console must then show what the editor does. */
#include "graphics/rig.h"

#include "assets/graphics/colors.h"
#include "assets/graphics/screen-vdp.h"
#include "assets/graphics/usage.h"
#include "firmware/fonts.h"

#define LOADING_FRAMES 200

static GwCodeSyntax syntax_of(const void *data)
{
    return GPOINTER_TO_INT(data);
}

static void start_with(GwRig *rig, const char *label, GwUsage usage, GwCodeSyntax syntax)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *lines = gw_usage_write(gw_rig_asset(rig, label), usage, syntax, NULL, &error);

    g_assert_no_error(error);
    gw_rig_start(rig, lines);
}

static void assert_console_shows(GwRig *rig, GwScreenAsset *screen)
{
    g_autofree GwTms9918a *vdp = g_new0(GwTms9918a, 1);
    g_autofree GwPicture *pictures = g_new(GwPicture, 2);
    g_autoptr(GArray) sprites = gw_screen_list_sprites(screen);
    GwPatternTable font = {0};

    for (int code = 0; code < GW_PATTERN_COUNT; code++)
        gw_font_get_pattern(GW_FONT_LARGE_CAPITALS, code, font.rows[code]);
    gw_screen_get_registers(screen, vdp->registers);
    gw_screen_load_patterns(screen, &font, vdp->ram);
    gw_screen_load_page(screen->mode, screen->cells, (GwPoint){0, 0}, sprites, vdp->ram);
    gw_tms9918a_draw(vdp, &pictures[0]);
    gw_tms9918a_draw(gw_rig_vdp(rig), &pictures[1]);
    g_assert_cmpmem(&pictures[0], sizeof *pictures, &pictures[1], sizeof *pictures);
}

static void show_title(GwRig *rig, GwCodeSyntax syntax)
{
    GwScreenAsset *title = gw_rig_asset(rig, "TITLE");

    for (guint i = 0; i < title->placements->len; i++)
        gw_screen_placement(title, i)->velocity = (GwPoint){0, 0};
    gw_asset_commit(GW_ASSET(title));
    start_with(rig, "TITLE", GW_USAGE_SHOW, syntax);
    gw_rig_run(rig, LOADING_FRAMES);
    assert_console_shows(rig, title);
}

static int pixel_at(GwRig *rig, int x, int y)
{
    guint8 line[GW_SCREEN_WIDTH];

    gw_tms9918a_draw_line(gw_rig_vdp(rig), y, line);
    return line[x];
}

static void test_screens(const void *data)
{
    g_autoptr(GwRig) rig = gw_rig_new(syntax_of(data));
    GwScreenAsset *title = gw_rig_asset(rig, "TITLE");

    show_title(rig, syntax_of(data));
    g_assert_cmpint(pixel_at(rig, 0, 0), ==, GW_COLOR_DARK_RED);
    g_assert_cmpint(pixel_at(rig, 127, 150), ==, GW_COLOR_WHITE);
    g_assert_cmpint(pixel_at(rig, 127, 149), ==, GW_COLOR_DARK_BLUE);
    g_assert_cmpint(pixel_at(rig, 127, 153), ==, GW_COLOR_MEDIUM_RED);

    gw_screen_set_mode(title, GW_MODE_TEXT);
    show_title(rig, syntax_of(data));
    g_assert_cmpint(gw_tms9918a_mode(gw_rig_vdp(rig)), ==, GW_VDP_MODE_TEXT);

    gw_screen_set_mode(title, GW_MODE_MULTICOLOR);
    gw_raster_set(title->cells, 37, 13, GW_COLOR_MAGENTA);
    show_title(rig, syntax_of(data));
    g_assert_cmpint(pixel_at(rig, 37 * 4, 13 * 4), ==, GW_COLOR_MAGENTA);

    gw_screen_set_mode(title, GW_MODE_BITMAP);
    g_free(title->patterns[0]);
    title->patterns[0] = g_strdup("STRIPES");
    gw_raster_set(title->cells, 2, 20, 33);
    show_title(rig, syntax_of(data));
    g_assert_cmpint(pixel_at(rig, 16, 161), ==, GW_COLOR_MEDIUM_RED);
}

static void test_map(const void *data)
{
    g_autoptr(GwRig) rig = gw_rig_new(syntax_of(data));
    GwScreenAsset *title = gw_rig_asset(rig, "TITLE");

    g_array_set_size(title->placements, 0);
    g_assert_true(gw_screen_resize(title, 50, 30, NULL));
    show_title(rig, syntax_of(data));
}

static void test_sprites_and_patterns(const void *data)
{
    g_autoptr(GwRig) rig = gw_rig_new(syntax_of(data));

    start_with(rig, "SHIPS", GW_USAGE_SHOW, syntax_of(data));
    gw_rig_run(rig, 20);
    g_assert_cmpint(pixel_at(rig, 64 + 7, 32), ==, GW_COLOR_WHITE);
    g_assert_cmpint(pixel_at(rig, 96 + 15, 64 + 5), ==, GW_COLOR_DARK_YELLOW);

    start_with(rig, "TILES", GW_USAGE_LOAD, syntax_of(data));
    gw_rig_run(rig, 20);
    g_assert_cmpmem(gw_rig_vdp(rig)->ram + 0xC00, 4, "\xEF\xEF\xEF\x00", 4);
    g_assert_cmpmem(gw_rig_vdp(rig)->ram + 0x38F, 4, "\x17\x6E\xB0\x17", 4);
}

static void test_example_stops_at_the_hit(const void *data)
{
    g_autoptr(GwRig) rig = gw_rig_new(syntax_of(data));
    g_autoptr(GwCoincTable) table = gw_coinc_make_table(gw_rig_asset(rig, "CRASH"), NULL);

    start_with(rig, "CRASH", GW_USAGE_SHOW, syntax_of(data));
    gw_rig_run(rig, 30);
    g_assert_cmpint(gw_tms9918a_backdrop(gw_rig_vdp(rig)), ==, GW_COLOR_CYAN);
    gw_rig_run(rig, 120);
    g_assert_cmpint(gw_tms9918a_backdrop(gw_rig_vdp(rig)), ==, GW_COLOR_DARK_RED);

    const guint8 *ship = gw_rig_vdp(rig)->ram + GW_LAYOUT_SPRITES, *rock = ship + 8;
    g_assert_true(gw_coinc_table_truth(table, (GwPoint){ship[1] - rock[1], ship[0] - rock[0]}));
    g_assert_cmpint(ship[1] - rock[1], <, -8);
}

static void test_inserting_twice(const void *data)
{
    g_autoptr(GwRig) rig = gw_rig_new(syntax_of(data));
    g_autoptr(GString) lines = g_string_new(NULL);

    for (int i = 0; i < 4; i++) {
        g_autofree char *more = gw_usage_write(gw_rig_asset(rig, i % 2 ? "CRASH" : "SHIPS"),
                                               i % 2 ? GW_USAGE_TEST : GW_USAGE_SHOW,
                                               syntax_of(data), lines->str, NULL);
        g_string_append(lines, more);
    }
    gw_rig_start(rig, lines->str);
    gw_rig_run(rig, 20);
    g_assert_cmpint(gw_tms9918a_backdrop(gw_rig_vdp(rig)), ==, GW_COLOR_CYAN);
    g_assert_cmpint(pixel_at(rig, 64 + 7, 32), ==, GW_COLOR_WHITE);
}

/* Comments without ";", and in the strict 9900 dialect names of six characters. */
static void test_other_dialects(void)
{
    static const struct {
        GwCodeSyntax syntax;
        const char *dialect;
    } cases[] = {
        {GW_SYNTAX_GPL_XDT, "strict"}, {GW_SYNTAX_GPL_XDT, "relaxed"}, {GW_SYNTAX_GPL_XDT, "rag"},
        {GW_SYNTAX_9900, "relaxed"},   {GW_SYNTAX_9900, "strict"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GwRig) rig = gw_rig_new(cases[i].syntax);
        g_autoptr(GwSettings) settings = gw_settings_copy(gw_project_get_settings(rig->project));

        ((GwUnitSettings *)settings->units->pdata[0])->dialect = g_strdup(cases[i].dialect);
        g_assert_true(gw_project_set_settings(rig->project, settings, NULL));
        show_title(rig, cases[i].syntax);
        start_with(rig, "CRASH", GW_USAGE_SHOW, cases[i].syntax);
        gw_rig_run(rig, 150);
        g_assert_cmpint(gw_tms9918a_backdrop(gw_rig_vdp(rig)), ==, GW_COLOR_DARK_RED);
    }
}

static void test_preview_moves_as_the_console(void)
{
    g_autoptr(GwRig) rig = gw_rig_new(GW_SYNTAX_GPL_XDT);
    GwScreenAsset *title = gw_rig_asset(rig, "TITLE");
    g_autoptr(GArray) sprites = gw_screen_list_sprites(title);
    const GwHardwareSprite *rock = &g_array_index(sprites, GwHardwareSprite, 2);

    start_with(rig, "TITLE", GW_USAGE_SHOW, GW_SYNTAX_GPL_XDT);
    gw_rig_run(rig, 60);

    /* The rock moves a pixel a frame to the right, which tells how long it has been moving. */
    const guint8 *attributes = gw_rig_vdp(rig)->ram + GW_LAYOUT_SPRITES + 8;
    int frames = attributes[1] - rock->position.x;
    g_assert_cmpint(frames, >, 0);
    for (int round = 0; round < 8; round++, frames += 100) {
        GwPoint expected = gw_screen_move_sprite(title, rock, frames);

        g_assert_cmpint(attributes[1], ==, expected.x);
        g_assert_cmpint(attributes[0], ==, (guint8)(expected.y - 1));
        gw_rig_run(rig, 100);
    }
}

static void test_end_of_start(void)
{
    g_assert_cmpint(
        gw_usage_find_end_of_start("X EQU 1\nstart:\n ALL 32\n BACK 1\n\n* Loop\nL B L\n"), ==, 5);
    g_assert_cmpint(gw_usage_find_end_of_start("STARTS ALL 32\nL B L\n"), ==, 0);
    g_assert_cmpint(gw_usage_find_end_of_start("START B START\n"), ==, 0);
}

/* FMT */

static void scribble(GwRaster *cells)
{
    gw_raster_fill_rect(cells, gw_raster_bounds(cells), g_test_rand_bit() ? ' ' : 128);
    for (int boxes = g_test_rand_int_range(0, 30); boxes > 0; boxes--) {
        GwRect box = {g_test_rand_int_range(-8, 32), g_test_rand_int_range(-8, 24),
                      g_test_rand_int_range(1, 30), g_test_rand_int_range(1, 20)};

        gw_raster_fill_rect(cells, box, g_test_rand_bit() ? ' ' : g_test_rand_int_range(0, 256));
        gw_raster_set(cells, box.width, box.height, g_test_rand_int_range(0, 256));
    }
}

static void test_fmt_writes_any_screen(void)
{
    g_autoptr(GwRig) rig = gw_rig_new(GW_SYNTAX_GPL_XDT);
    GwScreenAsset *title = gw_rig_asset(rig, "TITLE");

    for (int round = 0; round < 60; round++) {
        title->output = round % 2 ? GW_OUTPUT_FMT : GW_OUTPUT_FMT_OVERLAY;
        scribble(title->cells);
        gw_asset_commit(GW_ASSET(title));
        gw_rig_start(rig,
                     "       ALL  1\n       DST  >0507,@>837E\n       CALL TITLE\n       BACK 2\n");
        gw_rig_run(rig, 60);
        g_assert_cmpint(gw_tms9918a_backdrop(gw_rig_vdp(rig)), ==, 2);
        for (int i = 0; i < 32 * 24; i++) {
            GwCell cell = title->cells->cells[i];
            gboolean is_skipped = cell == ' ' && title->output == GW_OUTPUT_FMT_OVERLAY;

            g_assert_cmpint(gw_rig_vdp(rig)->ram[i], ==, is_skipped ? 1 : cell);
        }
    }
}

static void test_fmt_is_compact(void)
{
    g_autoptr(GwScreenAsset) screen = gw_asset_new(GW_TYPE_SCREEN_ASSET, "frame");

    gw_raster_fill_rect(screen->cells, gw_raster_bounds(screen->cells), 0xE0);
    gw_raster_fill_rect(screen->cells, (GwRect){1, 1, 30, 22}, ' ');
    screen->output = GW_OUTPUT_FMT_OVERLAY;
    gw_asset_commit(GW_ASSET(screen));

    /* The top, a loop of left edge, skip and right edge, and the bottom. */
    g_autoptr(GwCompiledAsset) compiled = gw_asset_compile(GW_ASSET(screen), NULL);
    g_assert_cmpuint(compiled->bytes->len, ==, 5 + 2 + (1 + 5 + 3) + 2 + 2);
    g_assert_true(compiled->needs_grom);
    g_assert_null(gw_usage_write(GW_ASSET(screen), GW_USAGE_SHOW, GW_SYNTAX_9900, NULL, NULL));
}

int main(int argc, char **argv)
{
    static const char *const syntaxes[] = {"ti", "xdt", "image-tool", "9900"};
    static const struct {
        const char *name;
        GTestDataFunc run;
    } tests[] = {
        {"screens", test_screens},
        {"map", test_map},
        {"sprites-and-patterns", test_sprites_and_patterns},
        {"example-stops-at-the-hit", test_example_stops_at_the_hit},
        {"inserting-twice", test_inserting_twice},
    };

    g_test_init(&argc, &argv, NULL);
    for (gsize syntax = 0; syntax < G_N_ELEMENTS(syntaxes); syntax++) {
        for (gsize i = 0; i < G_N_ELEMENTS(tests); i++) {
            g_autofree char *path =
                g_strdup_printf("/usage/%s/%s", syntaxes[syntax], tests[i].name);

            g_test_add_data_func(path, GINT_TO_POINTER(syntax), tests[i].run);
        }
    }
    g_test_add_func("/usage/preview-moves-as-the-console", test_preview_moves_as_the_console);
    g_test_add_func("/usage/other-dialects", test_other_dialects);
    g_test_add_func("/usage/end-of-start", test_end_of_start);
    g_test_add_func("/usage/fmt-writes-any-screen", test_fmt_writes_any_screen);
    g_test_add_func("/usage/fmt-is-compact", test_fmt_is_compact);
    return g_test_run();
}
