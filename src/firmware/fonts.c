#include "firmware/fonts.h"

#include "firmware/core.h"

#include <string.h>

enum {
    FONT_POINTERS = 0x004C, /* in GROM 0 */
};

static const struct {
    unsigned first, count, rows;
} layouts[] = {
    [GW_FONT_LARGE_CAPITALS] = {0x20, 64, 8},
    [GW_FONT_SMALL_CAPITALS] = {0x20, 64, 7},
    [GW_FONT_LOWER_CASE] = {0x60, 31, 7},
};

bool gw_font_get_pattern(GwFont font, unsigned character, uint8_t pattern[8])
{
    unsigned index = character - layouts[font].first;
    unsigned rows = layouts[font].rows;
    if (index >= layouts[font].count)
        return false;

    const uint8_t *grom = gw_image_console_grom.bytes;
    const uint8_t *pointer = grom + FONT_POINTERS + 2 * font;
    pattern[0] = 0;
    memcpy(pattern + 8 - rows, grom + (pointer[0] << 8 | pointer[1]) + index * rows, rows);
    return true;
}
