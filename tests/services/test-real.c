/* The edges that the recorded cases leave out. The expected values are a console's. */
#include "rig.h"

#include "firmware/float/real-functions.h"
#include "firmware/float/real-text.h"
#include "firmware/pad.h"

#define LARGEST "9.9999999999999E127"

static uint8_t read_character(void *text, unsigned index)
{
    return ((const char *)text)[index];
}

static GwParsedReal parse(const char *text)
{
    return gw_real_parse(read_character, (void *)text);
}

static GwReal number(const char *text)
{
    return parse(text).value;
}

static void assert_real(GwReal found, const char *expected, GwRealError error)
{
    g_assert_cmpuint(found.mantissa, ==, number(expected).mantissa);
    g_assert_cmpint(gw_real_compare(found, number(expected)), ==, 0);
    g_assert_cmpint(found.error, ==, error);
}

static void test_arithmetic(void)
{
    static const struct {
        GwReal (*apply)(GwReal, GwReal);
        const char *left, *right, *result;
        GwRealError error;
    } cases[] = {
        {gw_real_add, "1E4", "-.04034360785014", "9999.9596563922"},
        {gw_real_add, "-1E6", ".00005716623399", "-999999.99994283"},
        {gw_real_add, "9E127", "9E127", LARGEST, GW_REAL_OVERFLOW},
        {gw_real_add, "1.1E-128", "-1E-128", "0"},
        {gw_real_multiply, "2E100", "-3E100", "-" LARGEST, GW_REAL_OVERFLOW},
        {gw_real_divide, "2", "-3", "-.66666666666667"},
        {gw_real_divide, "-2", "0", "-" LARGEST, GW_REAL_DIVISION_BY_ZERO},
        {gw_real_power, "0", "0", "1"},
        {gw_real_power, "0", "-1", LARGEST, GW_REAL_OVERFLOW},
        {gw_real_power, "-2", "-3", "-.125"},
        {gw_real_power, "-1", "100001", "-1"},
        {gw_real_power, "-10", "201", "-" LARGEST, GW_REAL_OVERFLOW},
        {gw_real_power, "10", "-200", "0"},
        {gw_real_power, "-2", ".5", ".5", GW_REAL_FRACTIONAL_POWER},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_real(cases[i].apply(number(cases[i].left), number(cases[i].right)), cases[i].result,
                    cases[i].error);
}

static void test_functions(void)
{
    assert_real(gw_real_sqrt(number("1E101")), "3.162277660168E50", GW_REAL_OK);
    assert_real(gw_real_exp(number("295")), LARGEST, GW_REAL_OVERFLOW);
    assert_real(gw_real_exp(number("-294")), "0", GW_REAL_OK);
    assert_real(gw_real_sin(number("3.14159265359")), "0", GW_REAL_OK);
    assert_real(gw_real_sin(number("1.58E10")), "10058592403.41", GW_REAL_BAD_ANGLE);
    assert_real(gw_real_tan(number("1.570796326795")), LARGEST, GW_REAL_OVERFLOW);
    assert_real(gw_real_atan(number("1E100")), "1.570796326795", GW_REAL_OK);
}

static void test_parsing(void)
{
    static const struct {
        const char *text, *value;
        unsigned length;
    } cases[] = {
        {"-", "0", 1},       {"-.X", "0", 0},
        {"E5", "0", 2},      {" 1", "0", 0},
        {"1e5", "1", 1},     {"1.2.3", "1.2", 3},
        {"0E99999", "0", 7}, {"1.0000000000005", "1.000000000001", 15},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        assert_real(parse(cases[i].text).value, cases[i].value, GW_REAL_OK);
        g_assert_cmpuint(parse(cases[i].text).length, ==, cases[i].length);
    }
    assert_real(number("-1E99999"), "-" LARGEST, GW_REAL_OVERFLOW);
    g_assert_false(parse("1E+").is_valid);
}

static void test_formatting(void)
{
    static const struct {
        const char *value;
        GwRealFormat format;
        const char *text;
    } cases[] = {
        {"1E100", {0}, " 1.E+**"},
        {"9999999999.5", {0}, " 1.E+10"},
        {"1.5E-9", {0}, " .0000000015"},
        {"1.5E-10", {0}, " 1.5E-10"},
        {"-1E50", {8, 0, 2}, "-EEEEEEEE"},
        {"999999.6", {6, 3, -1}, " 1.E+06"},
        {"9999.996", {6, 3, 2}, " 10000.0"},
        {"-.004", {6, 0, 2}, "-.00"},
        {"-1.2E-20", {6, 0, -1}, " 0."},
        {".1666666", {9, 3, 0}, " 1.66E-01"},
        {".01666666", {9, 3, 1}, " 1.67E-02"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        char text[GW_REAL_TEXT_SIZE];
        gw_real_format(number(cases[i].value), cases[i].format, text);
        g_assert_cmpstr(text, ==, cases[i].text);
    }
}

static void run_xml(Rig *rig, uint8_t routine)
{
    rig_run_gpl(rig, (uint8_t[]){0x0F, routine}, 2);
}

static void test_rounding_routines(void)
{
    static const struct {
        uint8_t routine;
        const char *fac, *sign_and_exponent;
        uint8_t place;
        const char *result;
    } cases[] = {
        {1, "\x40\1\2\3\4\5\6\7\x32", "\0\0\x40", 0, "\x40\1\2\3\4\5\6\10"},
        {1, "\x40\x63\x63\x63\x63\x63\x63\x63\x50", "\xFF\0\x41", 0, "\xBD\xFF\0\0\0\0\0\0"},
        {2, "\x40\1\2\3\4\5\6\7\x32", "\0\0\x40", 3, "\x40\1\2\4\4\5\6\7"},
        {4, "\x40\1\2\3\4\5\6\7\x32", "\xFF\0\x41", 0, "\x80\x9D\x63\x63\x63\x63\x63\x63"},
        {5, "\x40\1\2\3\4\5\6\7\x32", "\0\xFF\x40", 0, "\x7F\x63\x63\x63\x63\x63\x63\x63"},
    };
    g_autoptr(Rig) rig = rig_new();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        rig_poke(rig, GW_SPACE_CPU, GW_PAD_FAC, cases[i].fac, 9);
        rig_poke(rig, GW_SPACE_CPU, 0x8375, cases[i].sign_and_exponent, 3);
        rig_poke(rig, GW_SPACE_CPU, 0x8354, &cases[i].place, 1);
        run_xml(rig, cases[i].routine);
        rig_assert_memory(rig, GW_SPACE_CPU, GW_PAD_FAC, cases[i].result, 8);
    }
}

static void test_value_stack(void)
{
    g_autoptr(Rig) rig = rig_new();
    rig_poke(rig, GW_SPACE_CPU, GW_PAD_VALUE_STACK, "\x20\0", 2);
    rig_poke(rig, GW_SPACE_CPU, GW_PAD_FAC, "\x40\7\x32\0\0\0\0\1", 8);
    run_xml(rig, 0x17);
    rig_assert_memory(rig, GW_SPACE_VDP, 0x2008, "\x40\7\x32\0\0\0\0\1", 8);

    rig_poke(rig, GW_SPACE_GROM, 0x7000, "12,", 3);
    rig_poke(rig, GW_SPACE_CPU, 0x8356, "\x70\0", 2);
    rig_poke(rig, GW_SPACE_CPU, 0x8389, "\1", 1);
    run_xml(rig, 0x11);
    rig_assert_memory(rig, GW_SPACE_CPU, GW_PAD_FAC, "\x40\14\0", 3);

    run_xml(rig, 0x18);
    rig_assert_memory(rig, GW_SPACE_CPU, GW_PAD_FAC, "\x40\7\x32\0\0\0\0\1", 8);
    rig_assert_memory(rig, GW_SPACE_CPU, GW_PAD_VALUE_STACK, "\x20\0", 2);
}

/* Any bytes as operands and format: each routine ends, and leaves the stack pointers alone. */
static void test_random_operands(void)
{
    static const uint8_t vectors[] = {0x14, 0x22, 0x24, 0x26, 0x28, 0x2A, 0x2C, 0x2E, 0x30, 0x32};
    g_autoptr(Rig) rig = rig_new();
    g_autoptr(GRand) random = g_rand_new_with_seed(100);
    uint16_t stacks = gw_machine_peek_word(rig->machine, GW_SPACE_CPU, GW_PAD_DATA_STACK);
    for (int i = 0; i < 20000; i++) {
        for (int at = GW_PAD_FAC; at < GW_PAD_VDP_TOP; at++)
            gw_machine_poke(rig->machine, GW_SPACE_CPU, at, g_rand_int(random) >> (24 + i % 3 * 3));
        if (i % 2)
            run_xml(rig, g_rand_int_range(random, 1, 0x13));
        else
            rig_run_gpl(rig, (uint8_t[]){0x06, 0, vectors[i / 2 % G_N_ELEMENTS(vectors)]}, 3);
        g_assert_cmphex(gw_machine_peek_word(rig->machine, GW_SPACE_CPU, GW_PAD_DATA_STACK), ==,
                        stacks);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/real/arithmetic", test_arithmetic);
    g_test_add_func("/real/functions", test_functions);
    g_test_add_func("/real/parsing", test_parsing);
    g_test_add_func("/real/formatting", test_formatting);
    g_test_add_func("/real/rounding-routines", test_rounding_routines);
    g_test_add_func("/real/value-stack", test_value_stack);
    g_test_add_func("/real/random-operands", test_random_operands);
    return g_test_run();
}
