/* The keyboard and the two joysticks, as the 8 by 8 matrix that the console scans. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* Column * 8 + row. ALPHA LOCK has a wire of its own, and borrows a free place. */
/* clang-format off */
typedef enum {
    GW_KEY_NONE = -1,
    GW_KEY_EQUALS, GW_KEY_SPACE, GW_KEY_ENTER, GW_KEY_ALPHA_LOCK, GW_KEY_FCTN, GW_KEY_SHIFT,
    GW_KEY_CTRL,
    GW_KEY_PERIOD = 8, GW_KEY_L, GW_KEY_O, GW_KEY_9, GW_KEY_2, GW_KEY_S, GW_KEY_W, GW_KEY_X,
    GW_KEY_COMMA, GW_KEY_K, GW_KEY_I, GW_KEY_8, GW_KEY_3, GW_KEY_D, GW_KEY_E, GW_KEY_C,
    GW_KEY_M, GW_KEY_J, GW_KEY_U, GW_KEY_7, GW_KEY_4, GW_KEY_F, GW_KEY_R, GW_KEY_V,
    GW_KEY_N, GW_KEY_H, GW_KEY_Y, GW_KEY_6, GW_KEY_5, GW_KEY_G, GW_KEY_T, GW_KEY_B,
    GW_KEY_SLASH, GW_KEY_SEMICOLON, GW_KEY_P, GW_KEY_0, GW_KEY_1, GW_KEY_A, GW_KEY_Q, GW_KEY_Z,
    GW_KEY_FIRE1 = 48, GW_KEY_LEFT1, GW_KEY_RIGHT1, GW_KEY_DOWN1, GW_KEY_UP1,
    GW_KEY_FIRE2 = 56, GW_KEY_LEFT2, GW_KEY_RIGHT2, GW_KEY_DOWN2, GW_KEY_UP2,
    GW_KEY_COUNT,
} GwKey;
/* clang-format on */

/* The keys that are down. */
typedef uint64_t GwKeySet;
#define GW_KEY_BIT(key) ((GwKeySet)1 << (key))

/* The monitor's names, such as "A", "FCTN" and "FIRE1", in any case. GW_KEY_NONE if unknown. */
GwKey gw_key_from_name(const char *name);
/* NULL for a free place in the matrix. */
const char *gw_key_name(GwKey key);

/* The key and modifier that type a character, or 0. Capitals come with SHIFT. Codes 1 to 15 are the
 * function keys from AID to BACK, except that '\n' is ENTER like '\r'. */
GwKeySet gw_keys_for_character(gunichar character);
