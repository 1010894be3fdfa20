#include "graphics/rig.h"

#include "assets/graphics/colors.h"
#include "assets/graphics/painter.h"
#include "assets/graphics/pasted-data.h"
#include "assets/kinds.h"
#include "base/error.h"

#define RANDOM_EDITS 150

static const char *const samples[] = {"ships.sprites", "tiles.patterns", "stripes.patterns",
                                      "title.screen", "crash.coinc"};

static void *load_sample(const char *name)
{
    GwAsset *asset = gw_asset_new(G_TYPE_FROM_CLASS(gw_asset_kind_for_path(name)), name);
    g_autofree char *text = gw_rig_read_sample(name);
    g_autoptr(GError) error = NULL;

    gw_asset_load(asset, name, text, &error);
    g_assert_no_error(error);
    gw_asset_forget_history(asset);
    return asset;
}

static void assert_saves_as(void *asset, const char *expected)
{
    g_autofree char *text = gw_asset_save(asset);

    g_assert_cmpstr(text, ==, expected);
}

static int symbol(GwCompiledAsset *compiled, const char *name)
{
    for (guint i = 0; i < compiled->symbols->len; i++)
        if (g_str_equal(g_array_index(compiled->symbols, GwAssetSymbol, i).name, name))
            return g_array_index(compiled->symbols, GwAssetSymbol, i).value;
    g_error("There is no symbol %s", name);
}

static void assert_bytes_at(GwCompiledAsset *compiled, guint offset, const char *expected)
{
    g_assert_cmpuint(offset + strlen(expected) / 2, <=, compiled->bytes->len);

    g_autofree char *hex = gw_format_hex(compiled->bytes->data + offset, strlen(expected) / 2);
    g_assert_cmpstr(hex, ==, expected);
}

static void test_samples_save_as_they_are(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(samples); i++) {
        g_autoptr(GwAsset) asset = load_sample(samples[i]);
        g_autofree char *text = gw_rig_read_sample(samples[i]);

        assert_saves_as(asset, text);
    }
}

static void test_bytes_and_symbols(void)
{
    g_autoptr(GwRig) rig = gw_rig_new(GW_SYNTAX_GPL_XDT);
    g_autoptr(GwCompiledAsset) ships = gw_asset_compile(gw_rig_asset(rig, "SHIPS"), NULL);
    g_autoptr(GwCompiledAsset) tiles = gw_asset_compile(gw_rig_asset(rig, "TILES"), NULL);
    g_autoptr(GwCompiledAsset) stripes = gw_asset_compile(gw_rig_asset(rig, "STRIPES"), NULL);
    g_autoptr(GwCompiledAsset) title = gw_asset_compile(gw_rig_asset(rig, "TITLE"), NULL);

    g_assert_cmpint(symbol(ships, "SHIPS_SIZE"), ==, 5 * 32);
    g_assert_cmpint(symbol(ships, "SHIPS_ROCK"), ==, 16);
    g_assert_cmpint(symbol(ships, "SHIPS_ROCK_DATA"), ==, 128);
    assert_bytes_at(ships, 128, "030F1E3C7E7FFFFFE7E77F7E3C1E0700C0F0FC7EFEFFCF87");

    g_assert_cmpint(symbol(tiles, "TILES_VDP"), ==, 0xC00);
    g_assert_cmpint(symbol(tiles, "TILES_COLORS_VDP"), ==, 0x390);
    assert_bytes_at(tiles, 0, "EFEFEF00FEFEFE00");
    assert_bytes_at(tiles, symbol(tiles, "TILES_COLORS"), "6EB0");
    assert_bytes_at(stripes, symbol(stripes, "STRIPES_COLORS") + 7, "10918161FE");

    g_assert_cmpint(symbol(title, "TITLE_SPRITE_COUNT"), ==, 3);
    assert_bytes_at(title, symbol(title, "TITLE_SPRITES"), "9578080F95780C086328100AD0");
    assert_bytes_at(title, symbol(title, "TITLE_MOTION"), "0000000000000000F8100000");
}

/* Random edits */

static int random_below(int end)
{
    return g_test_rand_int_range(0, end);
}

static GwRaster *scribble_on(GwRaster *raster, GwCell ink, GwCell mask)
{
    g_autoptr(GwPainter) painter = gw_painter_new();
    GwPoint size = {raster->width, raster->height};

    gw_painter_take_raster(painter, raster);
    *gw_painter_options(painter) = (GwPaintOptions){random_below(GW_TOOL_SELECT + 1), ink, 0, mask};
    gw_painter_press(painter, (GwPoint){random_below(size.x), random_below(size.y)}, 0);
    gw_painter_drag(painter, (GwPoint){random_below(2 * size.x) - 3, random_below(2 * size.y) - 3},
                    0);
    gw_painter_release(painter);
    if (g_test_rand_bit())
        gw_painter_transform(painter, random_below(GW_TRANSFORM_CLEAR));
    return gw_raster_copy(gw_painter_get_raster(painter));
}

static void edit_sprites(GwSprites *sprites)
{
    GwFigure *figure = gw_sprites_figure(sprites, random_below(sprites->figures->len));
    int frame = random_below(figure->frames->len), layer = random_below(figure->layer_count);
    g_autoptr(GwRaster) cells =
        scribble_on(gw_sprites_get_frame(sprites, figure, frame), 1 << layer, 15);
    int choice = random_below(12);

    gw_figure_set_frame(figure, frame, cells);
    if (choice == 0)
        gw_sprites_add_figure(sprites, figure, NULL);
    else if (choice == 1)
        gw_sprites_insert_frame(sprites, figure, frame, NULL, NULL);
    else if (choice == 2)
        gw_sprites_add_layer(sprites, figure, NULL);
    else if (choice == 3 && figure->layer_count > 1)
        gw_figure_remove_layer(figure, layer);
    else if (choice == 4)
        gw_sprites_set_size(sprites, g_test_rand_bit() ? 8 : 16, NULL);
    else if (choice == 5)
        gw_figure_move_frame(figure, frame, 0);
    else if (choice == 6)
        gw_figure_swap_layers(figure, layer, 0);
}

static void edit_patterns(GwPatterns *patterns)
{
    GwRect block = {random_below(6), random_below(6), 1 + random_below(2), 1 + random_below(2)};
    GwCell ink = GW_PIXEL_SET | GW_PIXEL_HAS_FOREGROUND | random_below(16) << 12;
    g_autoptr(GwRaster) cells = scribble_on(gw_patterns_get_block(patterns, block, NULL), ink, 1);

    gw_patterns_set_block(patterns, block, cells, NULL);
    gw_patterns_set_colors(patterns, random_below(256), random_below(8), random_below(256));
    if (random_below(10) == 0)
        gw_patterns_set_row_colors(patterns, !patterns->row_colors);
}

static void edit_screen(GwScreenAsset *screen)
{
    GwCell mask = screen->mode == GW_MODE_MULTICOLOR ? 15 : 255;
    int choice = random_below(12);

    screen->cells = scribble_on(screen->cells, random_below(mask + 1), mask);
    if (choice == 0)
        gw_screen_set_mode(screen, random_below(GW_MODE_BITMAP + 1));
    else if (choice == 1)
        gw_screen_resize(screen, 1 + random_below(70), 1 + random_below(50), NULL);
    else if (choice == 2)
        gw_screen_place(screen, "ROCK", (GwPoint){random_below(600) - 99, random_below(400) - 99},
                        NULL);
}

static void edit_table(GwCoinc *coinc)
{
    coinc->options.mapping = random_below(GW_COINC_MAX_MAPPING + 1);
    gw_coinc_set_override(coinc, (GwPoint){random_below(80) - 40, random_below(9)},
                          g_test_rand_bit());
    gw_coinc_remove_override(coinc, (GwPoint){random_below(9), random_below(9)});
}

static void edit_at_random(void *asset)
{
    if (GW_IS_SPRITES(asset))
        edit_sprites(asset);
    else if (GW_IS_PATTERNS(asset))
        edit_patterns(asset);
    else if (GW_IS_COINC(asset))
        edit_table(asset);
    else
        edit_screen(asset);
    gw_asset_commit(asset);
}

static void assert_survives_saving(GwAsset *asset, const char *text)
{
    g_autoptr(GwAsset) copy = gw_asset_new(G_OBJECT_TYPE(asset), gw_asset_get_label(asset));
    g_autoptr(GError) error = NULL;

    gw_asset_load(copy, "copy", text, &error);
    g_assert_no_error(error);
    assert_saves_as(copy, text);
    if (GW_IS_SCREEN_ASSET(asset)) {
        g_assert_true(gw_raster_equal(GW_SCREEN_ASSET(asset)->cells, GW_SCREEN_ASSET(copy)->cells));
    } else if (!GW_IS_COINC(asset)) {
        g_autoptr(GwCompiledAsset) a = gw_asset_compile(asset, NULL);
        g_autoptr(GwCompiledAsset) b = gw_asset_compile(copy, NULL);

        g_assert_cmpmem(a->bytes->data, a->bytes->len, b->bytes->data, b->bytes->len);
    }
}

static void test_edits_survive_and_undo(const void *name)
{
    g_autoptr(GwAsset) asset = load_sample(name);
    g_autoptr(GPtrArray) states = g_ptr_array_new_with_free_func(g_free);

    g_ptr_array_add(states, gw_asset_save(asset));
    for (int i = 0; i < RANDOM_EDITS; i++) {
        edit_at_random(asset);

        g_autofree char *text = gw_asset_save(asset);
        assert_survives_saving(asset, text);
        if (!g_str_equal(text, states->pdata[states->len - 1]))
            g_ptr_array_add(states, g_steal_pointer(&text));
    }
    g_assert_cmpuint(states->len, >, RANDOM_EDITS / 4);
    for (guint i = states->len - 1; i > 0; i--) {
        gw_asset_undo(asset);
        assert_saves_as(asset, states->pdata[i - 1]);
    }
    g_assert_false(gw_asset_can_undo(asset));
    while (gw_asset_can_redo(asset))
        gw_asset_redo(asset);
    assert_saves_as(asset, states->pdata[states->len - 1]);
}

/* Damage */

static void test_damage_is_placed(void)
{
    static const struct {
        const char *name, *old, *new, *message;
    } cases[] = {
        {"ships.sprites", "size 16", "size 12", "ships.sprites:2: expected one of 8, 16"},
        {"ships.sprites", "first 0", "first 2", "multiple of 4"},
        {"ships.sprites", "first 0", "first 248",
         "ships.sprites:26: this frame goes past pattern 255"},
        {"ships.sprites", "medium-red", "pink", "ships.sprites:7: expected one of"},
        {"ships.sprites", "  .......##.......", "  .......#o.......",
         "ships.sprites:10: expected a row of 16"},
        {"ships.sprites", "sprite ROCK", "sprite SHIP", "ships.sprites:44: the name SHIP is taken"},
        {"ships.sprites", "sprites 1", "sprites 2", "from a newer Gromwell"},
        {"tiles.patterns", "range 128 143", "range 128 300",
         "tiles.patterns:3: expected a number from 128 to 255"},
        {"tiles.patterns", "group 136", "group 137", "tiles.patterns:16: a group starts"},
        {"tiles.patterns", "character 136", "character 128",
         "tiles.patterns:17: character 128 is there twice"},
        {"title.screen", "cells 32 24", "cells 33 24", "title.screen:11: the row has 32 cells"},
        {"title.screen", "cells 32 24", "cells 32 25", "the file ends too early"},
        {"title.screen", "cells 32 24", "cells 32 23", "title.screen:34: there are more rows"},
        {"title.screen", "cells 32 24", "cells 1000 1000", "title.screen:10: a map can have only"},
        {"title.screen", "16 -8", "16 -200", "title.screen:8: expected a number from -128 to 127"},
        {"crash.coinc", "mapping 0", "mapping 0 1",
         "crash.coinc:5: the line should end before “1”"},
        {"crash.coinc", "-3 2", "-30 2", "crash.coinc:8: expected a number from -16 to 16"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GwAsset) asset = load_sample(cases[i].name);
        g_autofree char *good = gw_rig_read_sample(cases[i].name);
        g_autoptr(GString) bad = g_string_new(good);
        g_autoptr(GError) error = NULL;

        g_assert_cmpuint(g_string_replace(bad, cases[i].old, cases[i].new, 1), ==, 1);
        g_assert_false(gw_asset_load(asset, cases[i].name, bad->str, &error));
        gw_assert_contains(error->message, cases[i].message);
        assert_saves_as(asset, good);
        g_assert_false(gw_asset_can_undo(asset));
    }
}

static void test_any_damage_loads_or_is_refused(const void *name)
{
    g_autofree char *good = gw_rig_read_sample(name);

    for (int round = 0; round < 400; round++) {
        g_autoptr(GwAsset) asset = load_sample(name);
        g_autofree char *bad = g_strdup(good);
        g_autoptr(GError) error = NULL;

        bad[random_below(strlen(good))] = "\n 09#.-\"x"[random_below(10)];
        if (gw_asset_load(asset, name, bad, &error)) {
            g_autofree char *text = gw_asset_save(asset);
            assert_survives_saving(asset, text);
        } else {
            g_assert_true(g_str_has_prefix(error->message, name));
            assert_saves_as(asset, good);
        }
    }
}

/* Edits */

static void test_set_cannot_overflow(void)
{
    g_autoptr(GwSprites) sprites = gw_asset_new(GW_TYPE_SPRITES, "full");
    g_autoptr(GError) error = NULL;

    while (gw_sprites_add_figure(sprites, NULL, &error))
        ;
    g_assert_error(error, GW_ERROR, GW_ERROR_TOO_LARGE);
    g_assert_cmpuint(sprites->figures->len, ==, 64);
    g_assert_false(gw_sprites_add_layer(sprites, gw_sprites_figure(sprites, 0), NULL));
}

static void test_renaming_is_followed(void)
{
    g_autoptr(GwRig) rig = gw_rig_new(GW_SYNTAX_GPL_XDT);
    GwSprites *ships = gw_rig_asset(rig, "SHIPS");
    GwCoinc *crash = gw_rig_asset(rig, "CRASH");
    GwScreenAsset *title = gw_rig_asset(rig, "TITLE");

    g_assert_false(gw_sprites_rename_figure(ships, gw_sprites_figure(ships, 1), "size", NULL));
    g_assert_true(gw_sprites_rename_figure(ships, gw_sprites_figure(ships, 1), "big stone", NULL));
    gw_asset_commit(GW_ASSET(ships));
    g_assert_cmpstr(crash->objects[GW_COINC_DESTINATION].figure, ==, "BIG_STONE");
    g_assert_cmpstr(gw_screen_placement(title, 1)->figure, ==, "BIG_STONE");
    gw_asset_undo(GW_ASSET(ships));
    g_assert_cmpstr(crash->objects[GW_COINC_DESTINATION].figure, ==, "ROCK");
    gw_asset_set_label(GW_ASSET(ships), "fleet");
    g_assert_cmpstr(title->sprites, ==, "FLEET");
    g_assert_cmpstr(crash->objects[GW_COINC_SOURCE].label, ==, "FLEET");
}

static void test_missing_reference_is_named(void)
{
    g_autoptr(GwAsset) title = load_sample("title.screen");
    g_autoptr(GError) error = NULL;

    g_assert_null(gw_asset_compile(title, &error));
    gw_assert_contains(error->message, "no patterns named TILES");
}

static void test_row_colors_go_with_the_pixels(void)
{
    g_autoptr(GwPatterns) patterns = load_sample("stripes.patterns");
    GwRect block = {1, 4, 1, 1};
    g_autoptr(GwRaster) cells = gw_patterns_get_block(patterns, block, NULL);
    g_autoptr(GwRaster) flipped = gw_raster_flip(cells, FALSE);

    gw_raster_set(flipped, 0, 1, GW_PIXEL_SET | GW_PIXEL_HAS_FOREGROUND | GW_COLOR_CYAN << 12);
    gw_patterns_set_block(patterns, block, flipped, NULL);
    g_assert_cmpmem(patterns->colors.rows[33], 4, "\xFE\x71\x81\x91", 4);
}

static void test_drawing_widens_the_range(void)
{
    g_autoptr(GwPatterns) patterns = gw_asset_new(GW_TYPE_PATTERNS, "new");
    GwPatternTable font = {.rows['Z'] = {0x7C}, .rows['A'] = {0x38}};
    GwRect block = {'Y' % 16, 'Y' / 16, 1, 1};
    g_autoptr(GwRaster) cells = gw_patterns_get_block(patterns, block, &font);

    gw_patterns_set_block(patterns, block, cells, &font);
    g_assert_cmpint(patterns->first, ==, 128);
    gw_raster_set(cells, 7, 0, 1);
    gw_patterns_set_block(patterns, block, cells, &font);
    g_assert_cmpint(patterns->first, ==, 88);
    g_assert_cmphex(patterns->shapes.rows['Y'][0], ==, 0x01);
    g_assert_cmphex(patterns->shapes.rows['Z'][0], ==, 0x7C);
    g_assert_true(gw_patterns_is_blank(patterns, 'A'));
}

static void test_legible_pairs(void)
{
    int counts[5] = {0};

    for (int pair = 0; pair < 256; pair++)
        counts[gw_color_pair_rank(pair)]++;
    g_assert_cmpmem(counts + 1, 4 * sizeof(int), ((int[]){26, 12, 13, 12}), 4 * sizeof(int));
    g_assert_cmpint(gw_color_pair_rank(gw_color_pair(GW_COLOR_BLACK, GW_COLOR_CYAN)), ==, 1);
    g_assert_cmpint(gw_color_pair_rank(gw_color_pair(GW_COLOR_CYAN, GW_COLOR_BLACK)), ==, 4);
}

static void test_pasted_data(void)
{
    static const struct {
        const char *text;
        gboolean data_is_bytes;
        const char *hex;
    } cases[] = {
        {"183C7EFF 7e3c1800\r\n", FALSE, "183C7EFF7E3C1800"},
        {"100 CALL CHAR(96,\"FF81\",97,\"\")", FALSE, "FF810000000000000000000000000000"},
        {"120 DATA 96,0018183C3C7E7EFF", FALSE, "0018183C3C7E7EFF"},
        {"* ship\nSHIP   DATA >183C, 255 ; nose\n       BYTE :11,-1,'A'  the rest", FALSE,
         "183C00FF03FF41"},
        {"SHIP:\n\ttext >0102030\nN EQU 5", FALSE, "01020300"},
        {"SHIP DATA >18,03C,#>0102,&11,>A0A1A2", TRUE, "183C010203A0A1A2"},
        {"0x18, 0x3C, $7E", FALSE, "183C7E"},
    };
    g_autoptr(GError) error = NULL;

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GByteArray) bytes =
            gw_pasted_data_parse(cases[i].text, cases[i].data_is_bytes, &error);

        g_assert_no_error(error);
        g_autofree char *hex = gw_format_hex(bytes->data, bytes->len);
        g_assert_cmpstr(hex, ==, cases[i].hex);
    }
    g_assert_null(gw_pasted_data_parse(" BYTE 1\n BYTE 2,WIDTH+1", FALSE, &error));
    gw_assert_contains(error->message, "Line 2: “WIDTH+1”");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/assets/samples-save-as-they-are", test_samples_save_as_they_are);
    g_test_add_func("/assets/bytes-and-symbols", test_bytes_and_symbols);
    for (gsize i = 0; i < G_N_ELEMENTS(samples); i++) {
        g_autofree char *edits = g_strconcat("/assets/edits-survive-and-undo/", samples[i], NULL);
        g_autofree char *damage = g_strconcat("/assets/any-damage/", samples[i], NULL);

        g_test_add_data_func(edits, samples[i], test_edits_survive_and_undo);
        g_test_add_data_func(damage, samples[i], test_any_damage_loads_or_is_refused);
    }
    g_test_add_func("/assets/damage-is-placed", test_damage_is_placed);
    g_test_add_func("/assets/set-cannot-overflow", test_set_cannot_overflow);
    g_test_add_func("/assets/renaming-is-followed", test_renaming_is_followed);
    g_test_add_func("/assets/missing-reference-is-named", test_missing_reference_is_named);
    g_test_add_func("/assets/row-colors-go-with-the-pixels", test_row_colors_go_with_the_pixels);
    g_test_add_func("/assets/drawing-widens-the-range", test_drawing_widens_the_range);
    g_test_add_func("/assets/legible-pairs", test_legible_pairs);
    g_test_add_func("/assets/pasted-data", test_pasted_data);
    return g_test_run();
}
