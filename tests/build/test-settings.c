#include "base/error.h"
#include "project/settings.h"
#include "support/support.h"

static void assert_sample(const GwSettings *settings)
{
    g_assert_cmpstr(settings->name, ==, "Zoë & \"Co\"");
    g_assert_cmpint(settings->kind, ==, GW_PROGRAM_CARTRIDGE);
    g_assert_false(settings->has_expansion);
    g_assert_cmpstr(settings->defines[1], ==, "LIVES=3");
    g_assert_cmpstr(gw_settings_find_unit(settings, "main.gpl")->dialect, ==, "ti");
    g_assert_cmpstr(gw_settings_find_unit(settings, "fast code.a99")->cpu, ==, "f18a");

    const GwCartridgeSettings *cartridge = &settings->cartridge;
    const GwHeaderItem *play = cartridge->lists[GW_HEADER_PROGRAM]->pdata[0];
    g_assert_cmpstr(play->label, ==, "START");
    g_assert_cmpstr(play->name, ==, "Play: level 1; easy");
    for (GwHeaderList list = 0; list < GW_HEADER_LISTS; list++)
        g_assert_cmpuint(cartridge->lists[list]->len, ==, list == GW_HEADER_PROGRAM ? 2 : 1);
    g_assert_false(cartridge->makes_header);
    g_assert_cmpuint(cartridge->version, ==, 2);
    g_assert_cmpuint(cartridge->groms, ==, 3);
    g_assert_cmpint(cartridge->grom_size, ==, GW_GROM_SIZE_8K);
    g_assert_cmpuint(cartridge->rom_banks, ==, 4);
    g_assert_cmpint(cartridge->ram, ==, GW_CARTRIDGE_RAM_4K);
    g_assert_true(cartridge->has_gram);
}

static void test_sample(void)
{
    g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "build", NULL);
    g_autofree char *text = gw_test_read(folder, "format-1.gromwell");
    g_autoptr(GwSettings) settings = gw_settings_parse("sample", text, NULL);
    assert_sample(settings);
    g_autoptr(GwSettings) copy = gw_settings_copy(settings);
    assert_sample(copy);
    g_autofree char *saved = gw_settings_format(settings, text);
    gw_assert_contains(saved, "It must load for ever.");
}

static void test_defaults_stay_out(void)
{
    g_autoptr(GwSettings) settings = gw_settings_new("Game");
    g_autofree char *text = gw_settings_format(settings, NULL);
    g_assert_cmpstr(text, ==, "[Project]\nFormat=1\nName=Game\n");
}

static void test_bad_values(void)
{
    static const char *const cases[][2] = {
        {"Kind=disk",
         "p: Kind is “disk”, but must be one of: auto, cartridge, editor-assembler, mini-memory"},
        {"[Cartridge]\nGroms=6", "p: Groms is “6”, but must be a number from 0 to 5"},
        {"[Cartridge]\nVersion=-1\nRam=1M",
         "p: Version is “-1”, but must be a number from 0 to 255"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat("[Project]\nFormat=1\n", cases[i][0], NULL);
        g_autoptr(GError) error = NULL;
        g_assert_null(gw_settings_parse("p", text, &error));
        g_assert_error(error, GW_ERROR, GW_ERROR_INVALID);
        g_assert_cmpstr(error->message, ==, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/settings/sample", test_sample);
    g_test_add_func("/settings/defaults-stay-out", test_defaults_stay_out);
    g_test_add_func("/settings/bad-values", test_bad_values);
    return g_test_run();
}
