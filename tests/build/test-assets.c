#include "fixture.h"

static const GwPlacement *placement_at(GwBuild *build, unsigned index, unsigned count)
{
    g_assert_cmpuint(gw_build_get_placements(build)->len, ==, count);
    return &g_array_index(gw_build_get_placements(build), GwPlacement, index);
}

static void test_both_languages(void)
{
    g_autoptr(GwSnapshot) snapshot = fixture_new(
        "", "main.gpl", "       MOVE SHIP_SIZE,G@SHIP,@>8320\n       XML  READ\nSTOP   B    STOP\n",
        "read.a99",
        "READ   MOV  @SHIP+2,@>8330\n       LI   R0,SHIP_GROM\n       MOV  R0,@>8332\n       RT\n",
        NULL);
    fixture_add_asset(snapshot, "SHIP", 5, 0x10);
    g_autoptr(GwBuild) build = fixture_build(snapshot);
    g_autoptr(GwMachine) machine = fixture_run(gw_build_get_program(build));
    g_assert_cmphex(gw_machine_peek_word(machine, GW_SPACE_CPU, 0x8324), ==, 0x1400);
    g_assert_cmphex(gw_machine_peek_word(machine, GW_SPACE_CPU, 0x8330), ==, 0x1213);
    g_assert_cmphex(gw_machine_peek_word(machine, GW_SPACE_CPU, 0x8332), ==, 0x77FB);
    g_assert_cmphex(placement_at(build, 0, 2)->address, ==, 0x77FB);
    g_assert_cmphex(placement_at(build, 1, 2)->address, ==, 0x7FFA);
    g_assert_cmpstr(gw_build_find_symbol(build, "ship")->definition.file, ==,
                    "/fixture/ship.sprites");
    g_assert_cmpuint(gw_build_find_symbol(build, "SHIP_SIZE")->value, ==, 5);
}

static void test_copy(void)
{
    g_autoptr(GwSnapshot) snapshot =
        fixture_new("", "main.gpl", "       DST  TUNE,@>8320\nSTOP   B    STOP\n", "data.gpl",
                    "       GROM 5\n       AORG >100\n       COPY \"tune.sprites\"\n", NULL);
    gw_compiled_asset_append_address(fixture_add_asset(snapshot, "TUNE", 4, 1), 2);
    g_autoptr(GwBuild) build = fixture_build(snapshot);
    g_autoptr(GwMachine) machine = fixture_run(gw_build_get_program(build));
    g_assert_cmphex(gw_machine_peek_word(machine, GW_SPACE_CPU, 0x8320), ==, 0xA100);
    g_assert_cmphex(gw_machine_peek_word(machine, GW_SPACE_GROM, 0xA104), ==, 0xA102);
    g_assert_true(placement_at(build, 0, 1)->is_copied);

    const GwRegion *grom = gw_build_get_map(build)->pdata[1];
    g_assert_cmpuint(grom->blocks->len, ==, 1);
    g_assert_cmpint(g_array_index(grom->blocks, GwBlock, 0).kind, ==, GW_BLOCK_ASSET);
}

static void test_banks(void)
{
    g_autoptr(GwSnapshot) snapshot =
        fixture_new("", "main.a99",
                    "       BANK 0,>6100\n       LI   R0,BOTH\n"
                    "       BANK 1,>6100\n       LI   R0,BOTH\n       LI   R0,SECOND\n",
                    NULL);
    fixture_add_asset(snapshot, "BOTH", 16, 1);
    fixture_add_asset(snapshot, "SECOND", 32, 0x40);
    g_autoptr(GwBuild) build = fixture_build(snapshot);
    g_assert_cmpint(placement_at(build, 0, 2)->bank, ==, GW_BANK_ALL);
    g_assert_cmpint(placement_at(build, 1, 2)->bank, ==, 1);
    const uint8_t *rom = gw_build_get_program(build)->cartridge->rom;
    g_assert_cmpint(rom[0x1FF0], ==, 1);
    g_assert_cmpint(rom[0x3FF0], ==, 1);
    g_assert_cmpint(rom[0x1FD0], ==, 0);
    g_assert_cmpint(rom[0x3FD0], ==, 0x40);
}

static void test_in_ram(void)
{
    g_autoptr(GwSnapshot) snapshot = fixture_new(
        "", "main.a99", "       MOV  @SHIP,@>8320\nSTOP   JMP  STOP\nBUFFER BSS  101\n", NULL);
    fixture_add_asset(snapshot, "SHIP", 8, 0x10);
    g_autoptr(GwBuild) build = fixture_build(snapshot);
    g_autoptr(GwMachine) machine = fixture_run(gw_build_get_program(build));
    g_assert_cmphex(placement_at(build, 0, 1)->address, ==, 0xA000 + 8 + 102);
    g_assert_cmphex(gw_machine_peek_word(machine, GW_SPACE_CPU, 0x8320), ==, 0x1011);
}

static void test_further_groms(void)
{
    g_autoptr(GwSnapshot) snapshot =
        fixture_new("", "main.gpl", "       DATA BIG,HUGE,SMALL\n       EXIT\n", NULL);
    fixture_add_asset(snapshot, "BIG", 4000, 1);
    fixture_add_asset(snapshot, "HUGE", 6144, 1);
    fixture_add_asset(snapshot, "IDLE", 3000, 1);
    fixture_add_asset(snapshot, "SMALL", 100, 1);
    fixture_add_asset(snapshot, "SPARE", 50, 1);
    g_autoptr(GwBuild) build = fixture_build(snapshot);
    g_assert_cmphex(placement_at(build, 0, 4)->address, ==, 0x7800 - 4000);
    g_assert_cmphex(placement_at(build, 1, 4)->address, ==, 0x8000);
    g_assert_cmphex(placement_at(build, 2, 4)->address, ==, 0x7800 - 4100);
    /* Of the unused ones, only that which needs no further chip. */
    g_assert_cmpstr(placement_at(build, 3, 4)->compiled->label, ==, "SPARE");
    g_assert_cmpuint(gw_build_get_map(build)->len, ==, 2);
}

static void test_no_false_header(void)
{
    g_autoptr(GwSnapshot) snapshot = fixture_new("[Cartridge]\nGromSize=8K\n", "main.gpl",
                                                 "       DATA GRID\n       EXIT\n", NULL);
    fixture_add_asset(snapshot, "GRID", 8192, GW_HEADER_MARK);
    g_autoptr(GwBuild) build = gw_build_new(snapshot, NULL, NULL);
    g_assert_false(gw_build_succeeded(build));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/build/assets/both-languages", test_both_languages);
    g_test_add_func("/build/assets/copy", test_copy);
    g_test_add_func("/build/assets/banks", test_banks);
    g_test_add_func("/build/assets/in-ram", test_in_ram);
    g_test_add_func("/build/assets/further-groms", test_further_groms);
    g_test_add_func("/build/assets/no-false-header", test_no_false_header);
    return g_test_run();
}
