/* Where the code that Gromwell inserts puts things in VDP RAM. It is the layout that a cartridge
 * program starts with, but for the sprite patterns, which get a whole table of their own. */
#pragma once

enum {
    GW_LAYOUT_NAMES = 0x0000,
    GW_LAYOUT_SPRITES = 0x0300,
    GW_LAYOUT_COLORS = 0x0380,
    GW_LAYOUT_MOTION = 0x0780,
    GW_LAYOUT_PATTERNS = 0x0800,
    GW_LAYOUT_SPRITE_PATTERNS = 0x1000,
};

/* Bitmap mode needs 6K each for patterns and colours, so everything moves. */
enum {
    GW_BITMAP_LAYOUT_PATTERNS = 0x0000,
    GW_BITMAP_LAYOUT_NAMES = 0x1800,
    GW_BITMAP_LAYOUT_SPRITES = 0x1B00,
    GW_BITMAP_LAYOUT_COLORS = 0x2000,
    GW_BITMAP_LAYOUT_SPRITE_PATTERNS = 0x3800,
};

enum {
    GW_PATTERN_SIZE = 8,
    GW_PATTERN_COUNT = 256,
    GW_PATTERN_TABLE_SIZE = GW_PATTERN_COUNT * GW_PATTERN_SIZE,
    GW_COLOR_GROUP = 8, /* characters that share their colours in graphics mode */
    GW_MAX_SPRITES = 32,
    GW_SPRITES_PER_LINE = 4,
    GW_SPRITE_LIST_END = 0xD0,
};
