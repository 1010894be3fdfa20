#include "chips/grom.h"

#include <glib.h>

static void set_address(GwGrom *grom, uint16_t address)
{
    gw_grom_write_address(grom, address >> 8);
    gw_grom_write_address(grom, address & 0xFF);
}

static void test_address_reads_one_ahead(void)
{
    g_autofree GwGrom *grom = g_new0(GwGrom, 1);
    set_address(grom, 0x62FF);
    g_assert_cmphex(gw_grom_read_address(grom), ==, 0x63);
    g_assert_cmphex(gw_grom_read_address(grom), ==, 0x00);
}

static void test_end_of_slot(void)
{
    g_autofree GwGrom *grom = g_new0(GwGrom, 1);
    grom->wrapping = 1 << 3;
    set_address(grom, 0x7FFF);
    gw_grom_read_data(grom);
    g_assert_cmphex(grom->address, ==, 0x6000);
    set_address(grom, 0x9FFF);
    gw_grom_read_data(grom);
    g_assert_cmphex(grom->address, ==, 0xA000);
}

static void test_only_gram_is_written(void)
{
    g_autofree GwGrom *grom = g_new0(GwGrom, 1);
    grom->writable = 1 << 4;
    set_address(grom, 0x7FFF);
    gw_grom_write_data(grom, 1);
    gw_grom_write_data(grom, 2);
    g_assert_cmphex(grom->memory[0x7FFF], ==, 0);
    g_assert_cmphex(grom->memory[0x8000], ==, 2);
}

static void test_6k_mirror(void)
{
    g_autofree GwGrom *grom = g_new0(GwGrom, 1);
    grom->memory[0x6805] = 0x12;
    grom->memory[0x7005] = 0x81;
    gw_grom_mirror_6k(grom, 3);
    g_assert_cmphex(grom->memory[0x7805], ==, 0x93);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/grom/address-reads-one-ahead", test_address_reads_one_ahead);
    g_test_add_func("/grom/end-of-slot", test_end_of_slot);
    g_test_add_func("/grom/only-gram-is-written", test_only_gram_is_written);
    g_test_add_func("/grom/6k-mirror", test_6k_mirror);
    return g_test_run();
}
