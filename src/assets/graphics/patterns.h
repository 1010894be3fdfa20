/* The 256 characters and their colours. The functions that edit leave committing to the caller. */
#pragma once

#include "assets/asset.h"
#include "assets/graphics/layout.h"
#include "assets/graphics/raster.h"

#define GW_DEFAULT_COLOR_PAIR 0x10 /* black on transparent */

/* A pixel of a block of characters. With colours per row it carries its row's colours in the high
 * byte, so that they go along when it is flipped, moved or pasted. */
enum {
    GW_PIXEL_SET = 1 << 0,
    GW_PIXEL_HAS_FOREGROUND = 1 << 1,
    GW_PIXEL_HAS_BACKGROUND = 1 << 2,
    GW_PIXEL_HAS_COLORS = GW_PIXEL_HAS_FOREGROUND | GW_PIXEL_HAS_BACKGROUND,
};

typedef struct {
    guint8 rows[GW_PATTERN_COUNT][GW_PATTERN_SIZE];
} GwPatternTable;

#define GW_TYPE_PATTERNS (gw_patterns_get_type())
G_DECLARE_FINAL_TYPE(GwPatterns, gw_patterns, GW, PATTERNS, GwAsset)

struct _GwPatterns {
    GwAsset parent_instance;

    gboolean row_colors; /* for bitmap mode; otherwise all rows of a group have the same pair */
    int first, last;     /* the characters that go into the program */
    int columns;         /* of the sheet, which decides what characters are neighbours */
    GwPatternTable shapes;
    GwPatternTable colors;
};

static inline gboolean gw_patterns_includes(const GwPatterns *patterns, int code)
{
    return code >= patterns->first && code <= patterns->last;
}

/* The character at a cell of the sheet. */
static inline int gw_patterns_code_at(const GwPatterns *patterns, int column, int row)
{
    return row * patterns->columns + column;
}

gboolean gw_patterns_is_blank(const GwPatterns *patterns, int code);

/* Widens the range by whole groups until it has `code`. Blank characters that join it get their
 * shapes from `font`, if given, so that loading the set does not wipe the console's letters. */
void gw_patterns_include(GwPatterns *patterns, int code, const GwPatternTable *font);

/* Colours one row, or its whole group if the set has no colours per row. */
void gw_patterns_set_colors(GwPatterns *patterns, int code, int row, guint8 pair);
/* Going back to groups gives each the pair that most of its drawn rows have. */
void gw_patterns_set_row_colors(GwPatterns *patterns, gboolean row_colors);

/* `block` is in characters of the sheet. Outside the range, blank characters read as in `font`;
 * writing includes the characters that it changes. */
GwRaster *gw_patterns_get_block(const GwPatterns *patterns, GwRect block,
                                const GwPatternTable *font);
void gw_patterns_set_block(GwPatterns *patterns, GwRect block, const GwRaster *pixels,
                           const GwPatternTable *font);

/* The whole sheet as colours. */
GwRaster *gw_patterns_draw_sheet(const GwPatterns *patterns, const GwPatternTable *font);
