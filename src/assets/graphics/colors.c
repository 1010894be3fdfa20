#include "assets/graphics/colors.h"

#include <string.h>

const char *const gw_color_words[] = {
    "transparent", "black",   "medium-green", "light-green", "dark-blue",   "light-blue",
    "dark-red",    "cyan",    "medium-red",   "light-red",   "dark-yellow", "light-yellow",
    "dark-green",  "magenta", "gray",         "white",       NULL,
};

int gw_color_pair_rank(guint8 pair)
{
    /* Each row ends at its first 0. */
    static const guint8 ranks[][26] = {
        {0x12, 0xC2, 0x43, 0xC3, 0x15, 0x45, 0x16, 0x17, 0x47, 0xC7, 0x18, 0x69, 0xD9,
         0xCA, 0xCB, 0x6B, 0x2B, 0x1C, 0x1D, 0x4D, 0x1E, 0x4E, 0x6E, 0xCE, 0x2F, 0x4F},
        {0x53, 0x14, 0x19, 0xC9, 0x1A, 0x13, 0x1B, 0x5E, 0x3F, 0x5F, 0x6F, 0xCF},
        {0x68, 0x89, 0x2A, 0x3B, 0x4B, 0x8B, 0x2E, 0x8E, 0xDE, 0x1F, 0x8F, 0xDF, 0xF6},
        {0x31, 0x51, 0x61, 0x71, 0x91, 0x83, 0x63, 0xF5, 0xDB, 0x7F, 0x9F, 0xEF},
    };

    for (gsize rank = 0; pair != 0 && rank < G_N_ELEMENTS(ranks); rank++)
        if (memchr(ranks[rank], pair, sizeof ranks[rank]))
            return (int)rank + 1;
    return 0;
}

int gw_color_distance(guint32 a, guint32 b)
{
    int red = (int)(a >> 16 & 0xFF) - (int)(b >> 16 & 0xFF);
    int green = (int)(a >> 8 & 0xFF) - (int)(b >> 8 & 0xFF);
    int blue = (int)(a & 0xFF) - (int)(b & 0xFF);

    return 3 * red * red + 4 * green * green + 2 * blue * blue;
}

GwColor gw_color_nearest(const guint32 palette[GW_N_COLORS], guint32 rgb)
{
    GwColor best = GW_COLOR_BLACK;

    for (GwColor color = GW_COLOR_BLACK; color < GW_N_COLORS; color++)
        if (gw_color_distance(palette[color], rgb) < gw_color_distance(palette[best], rgb))
            best = color;
    return best;
}
