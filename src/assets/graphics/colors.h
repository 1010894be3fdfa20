/* The VDP's colours as asset files spell them, and which pairs read well on a television. */
#pragma once

#include <glib.h>

typedef enum {
    GW_COLOR_TRANSPARENT,
    GW_COLOR_BLACK,
    GW_COLOR_MEDIUM_GREEN,
    GW_COLOR_LIGHT_GREEN,
    GW_COLOR_DARK_BLUE,
    GW_COLOR_LIGHT_BLUE,
    GW_COLOR_DARK_RED,
    GW_COLOR_CYAN,
    GW_COLOR_MEDIUM_RED,
    GW_COLOR_LIGHT_RED,
    GW_COLOR_DARK_YELLOW,
    GW_COLOR_LIGHT_YELLOW,
    GW_COLOR_DARK_GREEN,
    GW_COLOR_MAGENTA,
    GW_COLOR_GRAY,
    GW_COLOR_WHITE,
    GW_N_COLORS,
} GwColor;

/* "transparent", "black", "medium-green"..., NULL-terminated. */
extern const char *const gw_color_words[];

/* A pair is one byte, as in the VDP's colour table. */
static inline guint8 gw_color_pair(guint foreground, guint background)
{
    return (guint8)(foreground << 4 | background);
}

/* 1 for the best pairs in table 2.1.A of TI's GPL guide, down to 4; 0 for one that it leaves out.
 */
int gw_color_pair_rank(guint8 pair);

/* How unlike two 0xRRGGBB colours look; only the order of the results means anything. */
int gw_color_distance(guint32 a, guint32 b);

/* The opaque colour of `palette` that looks most like `rgb`. */
GwColor gw_color_nearest(const guint32 palette[GW_N_COLORS], guint32 rgb);
