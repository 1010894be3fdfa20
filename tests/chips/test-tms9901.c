#include "chips/tms9901.h"

#include <glib.h>

#define ALL_HIGH UINT32_MAX

static void start_timer(GwTms9901 *chip, unsigned interval, uint64_t clock)
{
    gw_tms9901_write(chip, 0, true, clock);
    for (unsigned bit = 1; bit <= 14; bit++)
        gw_tms9901_write(chip, bit, interval >> (bit - 1) & 1, clock);
    gw_tms9901_write(chip, 0, false, clock);
}

static unsigned read_timer(GwTms9901 *chip, uint64_t clock)
{
    unsigned value = 0;
    gw_tms9901_write(chip, 0, true, clock);
    for (unsigned bit = 1; bit <= 14; bit++)
        value |= (unsigned)gw_tms9901_read(chip, bit, ALL_HIGH) << (bit - 1);
    gw_tms9901_write(chip, 0, false, clock);
    return value;
}

static void test_timer_counts_down(void)
{
    GwTms9901 chip;
    gw_tms9901_reset(&chip);
    start_timer(&chip, 100, 1000);
    g_assert_cmpuint(read_timer(&chip, 1000 + 63), ==, 100);
    g_assert_cmpuint(read_timer(&chip, 1000 + 64 * 30), ==, 70);
    g_assert_cmpuint(read_timer(&chip, 1000 + 64 * 130), ==, 70);
}

static void test_timer_interrupt(void)
{
    GwTms9901 chip;
    gw_tms9901_reset(&chip);
    g_assert_cmpuint(chip.timer_due, ==, GW_TMS9901_NEVER);
    start_timer(&chip, 10, 0);
    gw_tms9901_write(&chip, 3, true, 5);
    g_assert_cmpuint(chip.timer_due, ==, 640);
    g_assert_false(gw_tms9901_interrupts(&chip, ALL_HIGH));
    gw_tms9901_expire(&chip);
    g_assert_true(gw_tms9901_interrupts(&chip, ALL_HIGH));

    gw_tms9901_write(&chip, 3, true, 1400);
    g_assert_false(gw_tms9901_interrupts(&chip, ALL_HIGH));
    g_assert_cmpuint(chip.timer_due, ==, 1920);
}

static void test_pins(void)
{
    GwTms9901 chip;
    gw_tms9901_reset(&chip);
    g_assert_false(gw_tms9901_interrupts(&chip, ~4U));
    gw_tms9901_write(&chip, 2, true, 0);
    g_assert_true(gw_tms9901_interrupts(&chip, ~4U));
    g_assert_false(gw_tms9901_read(&chip, 2, ~4U));

    g_assert_true(gw_tms9901_read(&chip, 20, ALL_HIGH));
    gw_tms9901_write(&chip, 20, false, 0);
    g_assert_false(gw_tms9901_read(&chip, 20, ALL_HIGH));
    gw_tms9901_write(&chip, 0, true, 0);
    gw_tms9901_write(&chip, 15, false, 0);
    g_assert_true(gw_tms9901_read(&chip, 20, ALL_HIGH));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tms9901/timer-counts-down", test_timer_counts_down);
    g_test_add_func("/tms9901/timer-interrupt", test_timer_interrupt);
    g_test_add_func("/tms9901/pins", test_pins);
    return g_test_run();
}
