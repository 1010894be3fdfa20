#include "graphics/rig.h"

#include "assets/graphics/code-writer.h"

#define RANDOM_PAIRS 24
#define CODE_ADDRESS 0x6100
#define TABLE_ADDRESS 0x6800
#define COND_BIT 0x20

static GwRaster *random_shape(void)
{
    int side = g_test_rand_bit() ? 8 : 16;
    g_autoptr(GwRaster) shape = gw_raster_new(side, side, 0);
    GwRect box =
        gw_rect_between((GwPoint){g_test_rand_int_range(0, side), g_test_rand_int_range(0, side)},
                        (GwPoint){g_test_rand_int_range(0, side), g_test_rand_int_range(0, side)});
    double density = g_test_rand_double_range(0.05, 0.7);

    if (g_test_rand_bit())
        box = gw_raster_bounds(shape);
    for (int i = 0; i < side * side; i++)
        shape->cells[i] =
            gw_rect_contains(box, (GwPoint){i % side, i / side}) && g_test_rand_double() < density;
    return gw_raster_magnify(shape, g_test_rand_int_range(0, 6) == 0 ? 2 : 1);
}

static gboolean overlaps(const GwRaster *source, const GwRaster *destination, GwPoint offset)
{
    for (int y = 0; y < source->height; y++)
        for (int x = 0; x < source->width; x++)
            if (gw_raster_get(source, x, y) &&
                gw_raster_get(destination, x + offset.x, y + offset.y))
                return TRUE;
    return FALSE;
}

static void poke(GwMachine *machine, GwSpace space, guint address, const guint8 *bytes, gsize size)
{
    for (gsize i = 0; i < size; i++)
        gw_machine_poke(machine, space, address + i, bytes[i]);
}

static GwMachine *machine_with_table(const GwCoincTable *table)
{
    GwMachine *machine = gw_machine_new(&(GwMachineSetup){0});
    g_autoptr(GByteArray) bytes = gw_coinc_table_encode(table);
    /* COINC @>8300,@>8302, whose destination is encoded first. */
    const guint8 code[] = {0xED, 0x02, 0x00, table->mapping, TABLE_ADDRESS >> 8, 0x00};

    poke(machine, GW_SPACE_GROM, CODE_ADDRESS, code, sizeof code);
    poke(machine, GW_SPACE_GROM, TABLE_ADDRESS, bytes->data, bytes->len);
    return machine;
}

static gboolean run_coinc(GwMachine *machine, GwPoint offset)
{
    poke(machine, GW_SPACE_CPU, 0x8300, (const guint8[]){90 + offset.y, 130 + offset.x, 90, 130},
         4);
    gw_machine_set_gpc(machine, CODE_ADDRESS);
    gw_machine_step_gpl(machine, G_MAXUINT64);
    g_assert_cmphex(gw_machine_gpc(machine), ==, CODE_ADDRESS + 6);
    return (gw_machine_peek(machine, GW_SPACE_CPU, 0x837C) & COND_BIT) != 0;
}

static void test_console_agrees(const void *data)
{
    GwCoincOptions options = {.mapping = GPOINTER_TO_INT(data)};
    int hits = 0;

    for (int pair = 0; pair < RANDOM_PAIRS; pair++) {
        g_autoptr(GwRaster) source = random_shape();
        g_autoptr(GwRaster) destination = random_shape();
        g_autoptr(GwCoincTable) table = gw_coinc_table_new(source, destination, &options);
        g_autoptr(GwMachine) machine = machine_with_table(table);
        GwCoincErrors errors = {0};

        for (int y = -source->height - 6; y <= destination->height + 6; y++) {
            for (int x = -source->width - 6; x <= destination->width + 6; x++) {
                gboolean said = run_coinc(machine, (GwPoint){x, y});
                gboolean truth = overlaps(source, destination, (GwPoint){x, y});

                g_assert_cmpint(said, ==, gw_coinc_table_answer(table, (GwPoint){x, y}));
                errors.missed += truth && !said;
                errors.false_hits += said && !truth;
                hits += truth;
            }
        }
        if (options.mapping == 0)
            g_assert_cmpint(errors.missed + errors.false_hits, ==, 0);
        g_assert_cmpint(gw_coinc_table_count_errors(table).missed, ==, errors.missed);
        g_assert_cmpint(gw_coinc_table_count_errors(table).false_hits, ==, errors.false_hits);
    }
    g_assert_cmpint(hits, >, RANDOM_PAIRS);
}

static void test_votes_keep_their_promises(void)
{
    for (int pair = 0; pair < RANDOM_PAIRS; pair++) {
        g_autoptr(GwRaster) source = random_shape();
        g_autoptr(GwRaster) destination = random_shape();
        g_autoptr(GwCoincTable) any = gw_coinc_table_new(
            source, destination, &(GwCoincOptions){.mapping = 2, .vote = GW_COINC_ANY});
        g_autoptr(GwCoincTable) all = gw_coinc_table_new(
            source, destination, &(GwCoincOptions){.mapping = 1, .vote = GW_COINC_ALL});

        g_assert_cmpint(gw_coinc_table_count_errors(any).missed, ==, 0);
        g_assert_cmpint(gw_coinc_table_count_errors(all).false_hits, ==, 0);
    }
}

static void test_rules(void)
{
    static const char *const cells[] = {
        [GW_COINC_OVERLAP] = "...../.#.../.##../..##./.....",
        [GW_COINC_TOUCH] = "###../####./#####/#####/.####",
        [GW_COINC_BOXES] = "...../.###./.###./.###./.....",
        [GW_COINC_AT_LEAST] = "...../...../..#../...../.....",
    };
    g_autoptr(GwRaster) source = gw_rig_raster("#./.#");
    g_autoptr(GwRaster) destination = gw_rig_raster("#./##");

    for (gsize rule = 0; rule < G_N_ELEMENTS(cells); rule++) {
        g_autoptr(GwCoincTable) table =
            gw_coinc_table_new(source, destination, &(GwCoincOptions){rule, .pixels = 2});

        gw_assert_raster(table->cells, cells[rule]);
    }
}

/* The two objects of the Tech Pages' section on COINC. They pad with ones, and we with zeros. */
static void test_worked_example(void)
{
    g_autoptr(GwTestRun) exact =
        gw_test_cli(NULL, NULL, "coinc", "60E0000000000000", "C0E0E00000000000", NULL);
    g_autoptr(GwTestRun) coarse = gw_test_cli(NULL, NULL, "coinc", "60E0000000000000",
                                              "C0E0E00000000000", "--mapping", "1", NULL);

    g_assert_cmpstr(exact->out, ==, "0506020300F1F3E78000\n");
    g_assert_cmpstr(coarse->out, ==, "020301026760\n");
}

static void test_command_refuses(void)
{
    g_autoptr(GwTestRun) short_pattern = gw_test_cli(NULL, NULL, "coinc", "FF", "FF", NULL);
    g_autoptr(GwTestRun) mapping = gw_test_cli(NULL, NULL, "coinc", "60E0000000000000",
                                               "60E0000000000000", "--mapping=3", NULL);

    g_assert_cmpint(short_pattern->status, ==, 1);
    gw_assert_contains(short_pattern->err, "16 hex digits");
    g_assert_cmpint(mapping->status, ==, 2);
    g_assert_cmpstr(mapping->out, ==, "");
}

static void test_table_follows_and_overrides_stay(void)
{
    g_autoptr(GwRig) rig = gw_rig_new(GW_SYNTAX_GPL_XDT);
    GwCoinc *crash = gw_rig_asset(rig, "CRASH");
    GwSprites *ships = gw_rig_asset(rig, "SHIPS");
    g_autoptr(GwRaster) dot = gw_raster_new(16, 16, 0);

    gw_coinc_set_override(crash, (GwPoint){12, 12}, TRUE);
    gw_coinc_set_override(crash, (GwPoint){-7, 0}, FALSE);
    gw_asset_commit(GW_ASSET(crash));
    g_autoptr(GwCompiledAsset) before = gw_asset_compile(GW_ASSET(crash), NULL);

    gw_raster_set(dot, 0, 0, 1);
    gw_figure_set_frame(gw_sprites_find(ships, "ROCK"), 0, dot);
    gw_asset_commit(GW_ASSET(ships));
    g_autoptr(GwCompiledAsset) after = gw_asset_compile(GW_ASSET(crash), NULL);
    g_autoptr(GwCoincTable) table = gw_coinc_make_table(crash, NULL);

    g_assert_cmpuint(after->bytes->len, ==, before->bytes->len);
    g_assert_cmpint(memcmp(after->bytes->data, before->bytes->data, after->bytes->len), !=, 0);
    g_assert_true(gw_coinc_table_answer(table, (GwPoint){12, 12}));
    g_assert_false(gw_coinc_table_answer(table, (GwPoint){-7, 0}));
    g_assert_true(gw_coinc_table_answer(table, (GwPoint){-8, 0}));
    g_assert_false(gw_coinc_table_answer(table, (GwPoint){1, 1}));
}

/* The 9900 has no COINC, so inserted code brings a routine that must give the same answers. */
static void test_9900_routine_agrees(const void *data)
{
    g_autoptr(GwRig) rig = gw_rig_new(GW_SYNTAX_9900);
    GwCoinc *crash = gw_rig_asset(rig, "CRASH");
    GwCodeWriter writer;

    crash->options.mapping = GPOINTER_TO_INT(data);
    gw_asset_commit(GW_ASSET(crash));
    gw_code_writer_init(&writer, GW_SYNTAX_9900, NULL);
    gw_code_label(&writer, "AGAIN");
    gw_code_line(&writer, "CLR", "@>8340");
    gw_code_test_coincidence(&writer, 0x300, 0x304, "CRASH", "DONE");
    gw_code_line(&writer, "SETO", "@>8340");
    gw_code_label(&writer, "DONE");
    gw_code_line(&writer, "JMP", "AGAIN");

    g_autofree char *lines = gw_code_writer_finish(&writer);
    GwBuild *build = gw_rig_start(rig, lines);
    g_autoptr(GwMachine) machine = gw_machine_new(&(GwMachineSetup){gw_build_get_program(build)});
    g_autoptr(GwCoincTable) table = gw_coinc_make_table(crash, NULL);
    guint done = gw_build_find_symbol(build, "DONE")->value;

    for (int i = 0; i < 44 * 44; i++) {
        GwPoint offset = {i % 44 - 22, i / 44 - 22};

        poke(machine, GW_SPACE_VDP, 0x300,
             (const guint8[]){90 + offset.y, 130 + offset.x, 0, 0, 90, 130}, 6);
        do
            gw_machine_step_cpu(machine);
        while (gw_machine_console(machine)->cpu.pc != done);
        g_assert_cmpint(gw_machine_peek(machine, GW_SPACE_CPU, 0x8340) != 0, ==,
                        gw_coinc_table_answer(table, offset));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (int mapping = 0; mapping <= GW_COINC_MAX_MAPPING; mapping++) {
        g_autofree char *gpl = g_strdup_printf("/coinc/console-agrees/%d", mapping);
        g_autofree char *cpu = g_strdup_printf("/coinc/9900-routine-agrees/%d", mapping);

        g_test_add_data_func(gpl, GINT_TO_POINTER(mapping), test_console_agrees);
        g_test_add_data_func(cpu, GINT_TO_POINTER(mapping), test_9900_routine_agrees);
    }
    g_test_add_func("/coinc/votes-keep-their-promises", test_votes_keep_their_promises);
    g_test_add_func("/coinc/rules", test_rules);
    g_test_add_func("/coinc/worked-example", test_worked_example);
    g_test_add_func("/coinc/command-refuses", test_command_refuses);
    g_test_add_func("/coinc/table-follows-and-overrides-stay",
                    test_table_follows_and_overrides_stay);
    return g_test_run();
}
