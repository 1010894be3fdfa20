#include "graphics/rig.h"

#include "assets/graphics/colors.h"
#include "assets/graphics/usage.h"
#include "live/live-graphics.h"

static GwLiveGraphics *run_live(GwRig *rig, const char *lines)
{
    GwBuild *build = gw_rig_start(rig, lines);
    GwLiveGraphics *live =
        gw_live_graphics_new(rig->debugger, build, gw_project_get_assets(rig->project));

    gw_rig_run(rig, 60);
    g_assert_false(gw_live_graphics_update(live));
    return live;
}

static GwLiveGraphics *run_usage(GwRig *rig, const char *label, GwCodeSyntax syntax,
                                 const char *more)
{
    g_autofree char *usage =
        gw_usage_write(gw_rig_asset(rig, label), GW_USAGE_SHOW, syntax, NULL, NULL);
    g_autofree char *lines = g_strconcat(usage, more, NULL);

    return run_live(rig, lines);
}

static void send(GwLiveGraphics *live, void *asset)
{
    gw_asset_commit(asset);
    g_assert_true(gw_live_graphics_update(live));
    g_assert_null(gw_live_graphics_get_outgrown(live));
}

static guint8 peek_symbol(GwRig *rig, GwSpace space, const char *name, int offset)
{
    const GwSymbol *symbol = gw_build_find_symbol(gw_project_get_good_build(rig->project), name);

    return gw_machine_peek(gw_debugger_machine(rig->debugger), space, symbol->value + offset);
}

static void test_sprite(const void *data)
{
    GwCodeSyntax syntax = GPOINTER_TO_INT(data);
    g_autoptr(GwRig) rig = gw_rig_new(syntax);
    g_autoptr(GwLiveGraphics) live = run_usage(rig, "SHIPS", syntax, "");
    g_autofree GwTms9918a *expected = g_memdup2(gw_rig_vdp(rig), sizeof *expected);
    GwSprites *ships = gw_rig_asset(rig, "SHIPS");
    GwFigure *rock = gw_sprites_find(ships, "ROCK");

    /* Blank bytes among blank ones, which no search for the old contents could find. */
    for (int i = 0; i < 32; i++)
        gw_figure_layer(gw_sprites_find(ships, "SHIP"), 1, 1)[i] = expected->ram[0x1000 + 96 + i] =
            i + 1;
    gw_figure_layer(rock, 0, 0)[15] = expected->ram[0x1000 + 128 + 15] = 0xAA;
    rock->colors[0] = expected->ram[0x300 + 2 * 4 + 3] = GW_COLOR_MAGENTA;
    send(live, ships);
    g_assert_cmpmem(gw_rig_vdp(rig)->ram, GW_VDP_RAM_SIZE, expected->ram, GW_VDP_RAM_SIZE);
    g_assert_cmphex(
        peek_symbol(rig, syntax == GW_SYNTAX_9900 ? GW_SPACE_CPU : GW_SPACE_GROM, "SHIPS", 143), ==,
        0xAA);

    gw_asset_undo(GW_ASSET(ships));
    g_assert_true(gw_live_graphics_update(live));
    g_assert_cmphex(gw_rig_vdp(rig)->ram[0x1000 + 128 + 15], ==, 0);

    /* Magnified sprites need a larger table. */
    ships->magnified = TRUE;
    gw_asset_commit(GW_ASSET(ships));
    g_assert_true(gw_live_graphics_update(live));
    g_assert_cmphex(gw_rig_vdp(rig)->registers[1], ==, 0xE3);
    g_assert_cmpstr(gw_live_graphics_get_outgrown(live), ==, "CRASH");
}

static void test_partial_and_second_hand_copies(void)
{
    g_autoptr(GwRig) rig = gw_rig_new(GW_SYNTAX_GPL_XDT);
    g_autoptr(GwLiveGraphics) live = run_live(rig, "       MOVE 8,G@TILES+8,V@>2000\n"
                                                   "       MOVE 8,V@>2000,V@>2100\n"
                                                   "       MOVE 8,G@TILES+8,@>8300\n"
                                                   "       MOVE 8,@>8300,V@>2200\n"
                                                   "       MOVE 8,G@TILES+8,V@>2300\n"
                                                   "       CLR  V@>2303\n");
    GwPatterns *tiles = gw_rig_asset(rig, "TILES");

    tiles->shapes.rows[129][3] = 0x5A;
    send(live, tiles);
    for (int copy = 0; copy < 3; copy++)
        g_assert_cmpmem(gw_rig_vdp(rig)->ram + 0x2002 + copy * 0x100, 3, "\x00\x5A\x00", 3);
    g_assert_cmphex(gw_rig_vdp(rig)->ram[0x2303], ==, 0);
}

static void test_copy_through_a_register(void)
{
    g_autoptr(GwRig) rig = gw_rig_new(GW_SYNTAX_9900);
    g_autoptr(GwLiveGraphics) live = run_live(rig, "       LI   R0,>0060\n"
                                                   "       MOVB R0,@>8C02\n"
                                                   "       SWPB R0\n"
                                                   "       MOVB R0,@>8C02\n"
                                                   "       LI   R1,TILES+8\n"
                                                   "       LI   R2,>A000\n"
                                                   "       LI   R15,>8C00\n"
                                                   "       MOV  *R1+,*R2+\n"
                                                   "       MOV  *R1+,*R2+\n"
                                                   "       MOVB @>A003,R3\n"
                                                   "       MOVB R3,*R15\n"
                                                   "       MOVB @>A002,*R15\n");
    GwPatterns *tiles = gw_rig_asset(rig, "TILES");

    memcpy(tiles->shapes.rows[129], "\x01\x02\x03\x04", 4);
    send(live, tiles);
    g_assert_cmpmem(gw_rig_vdp(rig)->ram + 0x2000, 3, "\x04\x03\x00", 3);
    g_assert_cmphex(gw_machine_peek_word(gw_debugger_machine(rig->debugger), GW_SPACE_CPU, 0xA000),
                    ==, 0x0102);
}

/* Builds a whole 9900 source in place of the rig's. */
static GwLiveGraphics *run_source(GwRig *rig, GwProgramKind kind, const char *text)
{
    g_autoptr(GwSettings) settings = gw_settings_copy(gw_project_get_settings(rig->project));

    settings->kind = kind;
    g_assert_true(gw_project_set_settings(rig->project, settings, NULL));

    GwBuild *build = gw_rig_start_source(rig, text);
    GwLiveGraphics *live =
        gw_live_graphics_new(rig->debugger, build, gw_project_get_assets(rig->project));
    gw_rig_run(rig, 10);
    return live;
}

static void test_program_in_ram(void)
{
    g_autoptr(GwRig) rig = gw_rig_new(GW_SYNTAX_9900);
    g_autoptr(GwLiveGraphics) live = run_source(rig, GW_PROGRAM_EDITOR_ASSEMBLER,
                                                "       DEF  START\n"
                                                "       REF  VMBW\n"
                                                "START  LI   R0,>2000\n"
                                                "       LI   R1,TILES\n"
                                                "       LI   R2,16\n"
                                                "       BLWP @VMBW\n"
                                                "STAY   JMP  STAY\n");
    GwPatterns *tiles = gw_rig_asset(rig, "TILES");

    tiles->shapes.rows[129][3] = 0x5A;
    send(live, tiles);
    g_assert_cmpmem(gw_rig_vdp(rig)->ram + 0x200A, 3, "\x00\x5A\x00", 3);
    g_assert_cmphex(peek_symbol(rig, GW_SPACE_CPU, "TILES", 11), ==, 0x5A);
}

static void test_bank_that_is_switched_out(void)
{
    g_autoptr(GwRig) rig = gw_rig_new(GW_SYNTAX_9900);
    g_autoptr(GwLiveGraphics) live = run_source(rig, GW_PROGRAM_CARTRIDGE,
                                                "       BANK ALL,>6100\n"
                                                "START  LWPI >8300\n"
                                                "       LI   R0,>0060\n"
                                                "       MOVB R0,@>8C02\n"
                                                "       SWPB R0\n"
                                                "       MOVB R0,@>8C02\n"
                                                "       CLR  @>6002\n"
                                                "       MOVB @TILES+11,@>8C00\n"
                                                "       CLR  @>6000\n"
                                                "       MOVB @TILES+11,@>8C00\n"
                                                "WAIT   MOV  R5,R5\n"
                                                "       JEQ  WAIT\n"
                                                "       CLR  @>6002\n"
                                                "STAY   JMP  STAY\n"
                                                "       BANK 0,>7000\n"
                                                "       BSS  256\n"
                                                "       BANK 1,>7000\n"
                                                "       COPY \"tiles.patterns\"\n");
    GwPatterns *tiles = gw_rig_asset(rig, "TILES");

    tiles->shapes.rows[129][3] = 0x5A;
    send(live, tiles);
    g_assert_cmpmem(gw_rig_vdp(rig)->ram + 0x2000, 2, "\x5A\x00", 2);
    g_assert_cmphex(peek_symbol(rig, GW_SPACE_CPU, "TILES", 11), ==, 0);
    gw_debugger_poke(rig->debugger, GW_SPACE_CPU, 0x830A, (const guint8[]){1}, 1);
    gw_rig_run(rig, 1);
    g_assert_cmphex(peek_symbol(rig, GW_SPACE_CPU, "TILES", 11), ==, 0x5A);
}

static void test_screen(const void *data)
{
    g_autoptr(GwRig) rig = gw_rig_new(GW_SYNTAX_GPL_XDT);
    GwScreenAsset *title = gw_rig_asset(rig, "TITLE");

    title->output = GPOINTER_TO_INT(data);
    gw_asset_commit(GW_ASSET(title));

    /* The program writes over the first letter, as it would a score. */
    g_autoptr(GwLiveGraphics) live =
        run_usage(rig, "TITLE", GW_SYNTAX_GPL_XDT, "       ST   48,V@265\n");
    g_assert_cmpint(gw_raster_get(title->cells, 9, 8), ==, 'R');
    gw_raster_set(title->cells, 9, 8, 'S');
    gw_raster_set(title->cells, 10, 8, 'U');
    gw_screen_placement(title, 0)->position.x = 77;
    title->colors = gw_color_pair(GW_COLOR_WHITE, GW_COLOR_DARK_GREEN);
    send(live, title);
    g_assert_cmpmem(gw_rig_vdp(rig)->ram + 265, 5, "0UCKS", 5);
    g_assert_cmpint(gw_rig_vdp(rig)->ram[0x301], ==, 77);
    g_assert_cmpint(gw_tms9918a_backdrop(gw_rig_vdp(rig)), ==, GW_COLOR_DARK_GREEN);
}

static void test_table_follows_its_sprite(void)
{
    g_autoptr(GwRig) rig = gw_rig_new(GW_SYNTAX_GPL_XDT);
    g_autoptr(GwLiveGraphics) live = run_usage(rig, "CRASH", GW_SYNTAX_GPL_XDT, "");
    GwSprites *ships = gw_rig_asset(rig, "SHIPS");

    memset(gw_figure_layer(gw_sprites_find(ships, "ROCK"), 0, 0), 0, 32);
    send(live, ships);
    gw_rig_run(rig, 300);
    g_assert_cmpint(gw_tms9918a_backdrop(gw_rig_vdp(rig)), ==, GW_COLOR_CYAN);
    gw_asset_undo(GW_ASSET(ships));
    g_assert_true(gw_live_graphics_update(live));
    gw_rig_run(rig, 300);
    g_assert_cmpint(gw_tms9918a_backdrop(gw_rig_vdp(rig)), ==, GW_COLOR_DARK_RED);
}

static void test_another_size_changes_nothing(void)
{
    g_autoptr(GwRig) rig = gw_rig_new(GW_SYNTAX_GPL_XDT);
    g_autoptr(GwLiveGraphics) live = run_live(rig, "       MOVE 8,G@TILES,V@>2000\n");
    GwPatterns *tiles = gw_rig_asset(rig, "TILES");

    tiles->shapes.rows[128][0] = 0x11;
    tiles->last++;
    gw_asset_commit(GW_ASSET(tiles));
    g_assert_false(gw_live_graphics_update(live));
    g_assert_cmpstr(gw_live_graphics_get_outgrown(live), ==, "TILES");
    g_assert_cmphex(gw_rig_vdp(rig)->ram[0x2000], ==, 0xEF);

    tiles->last--;
    send(live, tiles);
    g_assert_cmphex(gw_rig_vdp(rig)->ram[0x2000], ==, 0x11);

    gw_debugger_reset(rig->debugger);
    gw_live_graphics_forget_edits(live);
    g_assert_true(gw_live_graphics_update(live));
    gw_rig_run(rig, 10);
    g_assert_cmphex(gw_rig_vdp(rig)->ram[0x2000], ==, 0x11);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/live/sprite/gpl", GINT_TO_POINTER(GW_SYNTAX_GPL_XDT), test_sprite);
    g_test_add_data_func("/live/sprite/9900", GINT_TO_POINTER(GW_SYNTAX_9900), test_sprite);
    g_test_add_func("/live/partial-and-second-hand-copies", test_partial_and_second_hand_copies);
    g_test_add_func("/live/copy-through-a-register", test_copy_through_a_register);
    g_test_add_func("/live/program-in-ram", test_program_in_ram);
    g_test_add_func("/live/bank-that-is-switched-out", test_bank_that_is_switched_out);
    g_test_add_data_func("/live/screen/bytes", GINT_TO_POINTER(GW_OUTPUT_BYTES), test_screen);
    g_test_add_data_func("/live/screen/fmt", GINT_TO_POINTER(GW_OUTPUT_FMT), test_screen);
    g_test_add_func("/live/table-follows-its-sprite", test_table_follows_its_sprite);
    g_test_add_func("/live/another-size-changes-nothing", test_another_size_changes_nothing);
    return g_test_run();
}
