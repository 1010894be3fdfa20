/* The profile, watches and the video tables. */
#include "debug/sample.h"
#include "debug/video.h"
#include "debug/watch.h"

static const GwRoutineCost *find_routine(const GwDebugger *debugger, const GArray *routines,
                                         const char *name)
{
    const GwSymbol *symbol = gw_debug_info_find_symbol(gw_debugger_info(debugger), name);
    for (unsigned i = 0; i < routines->len; i++) {
        const GwRoutineCost *cost = &g_array_index(routines, GwRoutineCost, i);
        if (cost->place.address == symbol->value && cost->place.language == symbol->language)
            return cost;
    }
    g_assert_not_reached();
}

static const GwLineCost *find_line(const GArray *lines, const char *file, unsigned line)
{
    for (unsigned i = 0; i < lines->len; i++) {
        const GwLineCost *cost = &g_array_index(lines, GwLineCost, i);
        if (cost->line == line && g_str_has_suffix(cost->file, file))
            return cost;
    }
    g_assert_not_reached();
}

static void test_profile(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    uint64_t start = gw_machine_clock(gw_debugger_machine(debugger));
    g_autofree char *said = gw_sample_say(
        debugger, "profile on\nbreak LOOP hit 101\ncontinue\nwho vdp 0\npeek screen\nprofile");
    gw_assert_contains(said, "     100  OUTER\n");
    const GwProfile *profile = gw_debugger_profile(debugger);
    uint64_t total = gw_profile_total_cycles(profile),
             own = gw_profile_interrupt(profile)->own_cycles;
    g_assert_cmpuint(total, ==, gw_machine_clock(gw_debugger_machine(debugger)) - start);
    g_assert_cmpuint(own, >, 0);

    g_autoptr(GArray) routines = gw_profile_routines(profile);
    g_assert_cmpuint(find_routine(debugger, routines, "START")->total_cycles, ==, total - own);
    for (unsigned i = 0; i < routines->len; i++)
        own += g_array_index(routines, GwRoutineCost, i).own_cycles;
    g_assert_cmpuint(own, ==, total);
    const GwRoutineCost *outer = find_routine(debugger, routines, "OUTER");
    g_assert_cmpuint(outer->total_cycles, ==,
                     outer->own_cycles + find_routine(debugger, routines, "INNER")->total_cycles +
                         find_routine(debugger, routines, "PLOT")->total_cycles);
    g_assert_cmpuint(find_routine(debugger, routines, "TICK")->calls, ==, 100);

    /* INC R1 takes 10 cycles, and 4 more for its fetch from the cartridge. */
    g_autoptr(GArray) lines = gw_profile_lines(profile, gw_debugger_info(debugger));
    g_assert_cmpuint(find_line(lines, "plot.a99", 11)->cycles, ==, 100 * 14);
    g_assert_cmpuint(find_line(lines, "main.gpl", 16)->runs, ==, 100);
    g_assert_cmpuint(find_line(lines, "main.gpl", 16)->cycles, ==,
                     find_line(lines, "main.gpl", 7)->cycles +
                         find_line(lines, "main.gpl", 8)->cycles);
    g_assert_cmpuint(find_line(lines, "main.gpl", 22)->runs, ==, 0);
}

static void test_watches(void)
{
    static const struct {
        const char *watch;
        GwValueFormat format;
        const char *written, *shown;
    } cases[] = {
        {"COUNT", GW_FORMAT_BYTE, "-2", ">FE  254  -2"},
        {"SUM", GW_FORMAT_WORD, ">0102  7", ">0102  258"},
        {"SUM+1", GW_FORMAT_BYTE, NULL, ">02  2"},
        {"vdp 1000", GW_FORMAT_TEXT, "Hi", "\"Hi\""},
        {"TITLE", GW_FORMAT_BYTE, NULL, ">48  72"},
        {"r1", GW_FORMAT_WORD, "10.", ">000A  10"},
        {"vr1", GW_FORMAT_BYTE, NULL, ">E0  224  -32"},
        {"cpuw[SUM] * 2", GW_FORMAT_BYTE, NULL, ">0204  516"},
        {"FAC", GW_FORMAT_WORD, "4003", ">4003  16387"},
        {"FAC", GW_FORMAT_REAL, NULL, "3E+0"},
    };
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        if (cases[i].written)
            g_assert_true(
                gw_watch_write(debugger, cases[i].watch, cases[i].format, cases[i].written, NULL));
        g_autofree char *shown = gw_watch_read(debugger, cases[i].watch, cases[i].format, NULL);
        g_assert_cmpstr(shown, ==, cases[i].shown);
    }
    g_assert_null(gw_watch_read(debugger, "NOWHERE", GW_FORMAT_BYTE, NULL));
    g_assert_false(gw_watch_write(debugger, "COUNT", GW_FORMAT_BYTE, "100", NULL));

    g_autofree char *variable = gw_watch_describe_word(debugger, "sum", " INC @sum");
    g_autofree char *in_vdp = gw_watch_describe_word(debugger, ">1000", " CLR V@>1000");
    g_assert_cmpstr(variable, ==, "Now at cpu >8302\nByte: >01  1\nWord: >0102  258");
    gw_assert_contains(in_vdp, "vdp >1000\nByte: >48");
    g_assert_null(gw_watch_describe_word(debugger, "LOOP", " B LOOP"));
    g_assert_null(gw_watch_describe_word(debugger, ">20", " ALL >20"));
}

static void test_ti_dialect_offsets(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_source("t.gpl", "       GROM 3\n"
                                                               "       ORG  >100\n"
                                                               "SCORE  EQU  >10\n"
                                                               "START  ST   7,@SCORE\n"
                                                               "       ST   1,RAM(0)\n"
                                                               "DONE   B    DONE\n"
                                                               "       END\n");
    gw_assert_session(debugger, "watch cpu SCORE\ncontinue\npeek cpu SCORE", "cpu 8310 07\n");
}

/* The name table's sheet, with no sprites, is the picture. */
static void test_sheets_match_the_picture(void)
{
    static const uint8_t modes[][2] = {{0, 0xC0}, {0, 0xD0}, {0, 0xC8}, {2, 0xC0}};
    g_autofree GwTms9918a *vdp = g_new0(GwTms9918a, 1);
    g_autofree GwPicture *picture = g_new(GwPicture, 1);
    g_autoptr(GRand) random = g_rand_new_with_seed(9918);
    for (int round = 0; round < 40; round++) {
        for (size_t i = 0; i < sizeof vdp->ram; i++)
            vdp->ram[i] = g_rand_int(random);
        for (unsigned i = 0; i < GW_VDP_REGISTERS; i++)
            gw_tms9918a_set_register(vdp, i, i < 2 ? modes[round % 4][i] : g_rand_int(random));
        vdp->ram[gw_tms9918a_sprite_table(vdp)] = GW_VDP_LAST_SPRITE;
        gw_tms9918a_draw(vdp, picture);
        for (int i = 0; i < 500; i++) {
            int x = g_rand_int_range(random, 8, 246), y = g_rand_int_range(random, 0, 192);
            GwVideoItem item;
            uint8_t cell[GW_CELL_SIZE][GW_CELL_SIZE];
            g_assert_true(gw_video_item_at(vdp, x, y, &item));
            gw_sheet_draw_cell(vdp, GW_SHEET_NAMES, item.column, item.row, cell);
            g_assert_cmpuint(cell[y % 8][round % 4 == 1 ? x % 6 : x % 8], ==,
                             picture->pixels[y][x]);
        }
    }
}

static void test_large_sprite_patterns_are_whole(void)
{
    g_autofree GwTms9918a *vdp = g_new0(GwTms9918a, 1);
    g_assert_cmpint(gw_sheet_item(vdp, GW_SHEET_SPRITE_PATTERNS, 3, 1).code, ==, 35);
    vdp->registers[1] = GW_VDP_R1_LARGE_SPRITES;
    for (int quarter = 0; quarter < 4; quarter++)
        g_assert_cmpint(
            gw_sheet_item(vdp, GW_SHEET_SPRITE_PATTERNS, 2 + quarter / 2, 2 + quarter % 2).code, ==,
            68 + quarter);
}

static void test_picking(void)
{
    g_autoptr(GwDebugger) debugger = gw_sample_mixed();
    const GwTms9918a *vdp = &gw_machine_console(gw_debugger_machine(debugger))->vdp;
    gw_assert_session(debugger, "until gpc LOOP", "");
    GwVideoItem item;
    g_assert_true(gw_video_item_at(vdp, 84, 83, &item));
    g_autofree char *character = gw_video_item_describe(vdp, &item);
    g_assert_cmpstr(character, ==, "Character >2A “*” at row 10, column 10");
    g_assert_true(gw_video_item_at(vdp, 24, 154, &item));
    g_assert_cmpint(item.sprite, ==, 0);
    g_assert_cmphex(item.pattern_address, ==, 0x400);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/inspection/profile", test_profile);
    g_test_add_func("/inspection/watches", test_watches);
    g_test_add_func("/inspection/ti-dialect-offsets", test_ti_dialect_offsets);
    g_test_add_func("/inspection/sheets", test_sheets_match_the_picture);
    g_test_add_func("/inspection/large-sprites", test_large_sprite_patterns_are_whole);
    g_test_add_func("/inspection/picking", test_picking);
    return g_test_run();
}
