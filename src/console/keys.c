#include "console/keys.h"

#include <string.h>

/* clang-format off */
static const char *const key_names[GW_KEY_COUNT] = {
    "EQUALS", "SPACE",     "ENTER",  "ALPHALOCK", "FCTN", "SHIFT", "CTRL", NULL,
    "PERIOD", "L",         "O",      "9",         "2",    "S",     "W",    "X",
    "COMMA",  "K",         "I",      "8",         "3",    "D",     "E",    "C",
    "M",      "J",         "U",      "7",         "4",    "F",     "R",    "V",
    "N",      "H",         "Y",      "6",         "5",    "G",     "T",    "B",
    "SLASH",  "SEMICOLON", "P",      "0",         "1",    "A",     "Q",    "Z",
    "FIRE1",  "LEFT1",     "RIGHT1", "DOWN1",     "UP1",  NULL,    NULL,   NULL,
    "FIRE2",  "LEFT2",     "RIGHT2", "DOWN2",     "UP2",
};

/* What the keys type, in the order of the matrix; 0 for nothing. */
static const struct {
    GwKeySet modifier;
    char characters[48];
} keycaps[] = {
    {0,
     "= \r\0\0\0\0\0" ".lo92swx" ",ki83dec" "mju74frv" "nhy65gtb" "/;p01aqz"},
    {GW_KEY_BIT(GW_KEY_SHIFT),
     "+\0\0\0\0\0\0\0" ">LO(@SWX" "<KI*#DEC" "MJU&$FRV" "NHY^%GTB" "-:P)!AQZ"},
    {GW_KEY_BIT(GW_KEY_FCTN), {
     5, 0, 0,   0,  0,  0,   0,   0,
     0, 0, '\'', 15, 4, 8,   '~', 10,
     0, 0, '?', 6,  7,  9,   11,  '`',
     0, 0, '_', 1,  2,  '{', '[', 0,
     0, 0, 0,   12, 14, '}', ']', 0,
     0, 0, '"', 0,  3,  '|', 0,   '\\'}},
};
/* clang-format on */

GwKey gw_key_from_name(const char *name)
{
    for (GwKey key = 0; key < GW_KEY_COUNT; key++)
        if (key_names[key] && g_ascii_strcasecmp(name, key_names[key]) == 0)
            return key;
    return GW_KEY_NONE;
}

const char *gw_key_name(GwKey key)
{
    return key >= 0 && key < GW_KEY_COUNT ? key_names[key] : NULL;
}

GwKeySet gw_keys_for_character(gunichar character)
{
    if (character == '\n')
        character = '\r';
    if (character == 0 || character > '~')
        return 0;
    for (size_t i = 0; i < G_N_ELEMENTS(keycaps); i++) {
        const char *found =
            memchr(keycaps[i].characters, (int)character, sizeof keycaps[i].characters);
        if (found)
            return GW_KEY_BIT(found - keycaps[i].characters) | keycaps[i].modifier;
    }
    return 0;
}
