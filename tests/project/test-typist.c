#include "console/typist.h"

enum {
    SHIFT_ID = 1000
};

/* What a program would read that scans every other frame. */
static char *read_strokes(GwTypist *typist)
{
    GString *text = g_string_new(NULL);
    GwKeySet before = 0;
    for (int frame = 0; frame < 200; frame++) {
        GwKeySet keys = gw_typist_next_frame(typist);
        if (frame % 2)
            continue;
        for (char character = ' '; keys != before && character <= '~'; character++) {
            if (gw_keys_for_character(character) == keys)
                g_string_append_c(text, character);
        }
        before = keys;
    }
    return g_string_free(text, FALSE);
}

static void test_instant_typing_arrives_in_order(void)
{
    const char *text = "Hello, \"look\"?";
    g_autoptr(GwTypist) typist = gw_typist_new();
    for (const char *at = text; *at; at++) {
        if (strchr("H\"?", *at))
            gw_typist_press(typist, SHIFT_ID, GW_KEY_BIT(GW_KEY_SHIFT));
        gw_typist_press(typist, *at, gw_keys_for_character(*at));
        gw_typist_release(typist, SHIFT_ID);
        gw_typist_release(typist, *at);
    }
    g_autofree char *read = read_strokes(typist);
    g_assert_cmpstr(read, ==, text);
}

static void test_joystick_is_immediate_and_held(void)
{
    g_autoptr(GwTypist) typist = gw_typist_new();
    GwKeySet both = GW_KEY_BIT(GW_KEY_LEFT1) | GW_KEY_BIT(GW_KEY_FIRE1);
    gw_typist_press(typist, 1, GW_KEY_BIT(GW_KEY_LEFT1));
    gw_typist_press(typist, 2, GW_KEY_BIT(GW_KEY_FIRE1));
    for (int frame = 0; frame < 10; frame++) {
        g_assert_cmphex(gw_typist_next_frame(typist), ==, both);
        gw_typist_press(typist, 1, GW_KEY_BIT(GW_KEY_LEFT1));
    }
    gw_typist_release(typist, 1);
    g_assert_cmphex(gw_typist_next_frame(typist), ==, GW_KEY_BIT(GW_KEY_FIRE1));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/typist/order", test_instant_typing_arrives_in_order);
    g_test_add_func("/typist/joystick", test_joystick_is_immediate_and_held);
    return g_test_run();
}
