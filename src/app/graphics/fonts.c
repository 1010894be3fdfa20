#include "app/graphics/fonts.h"

void gw_font_load(GwFont font, GwPatternTable *table)
{
    *table = (GwPatternTable){0};
    for (int code = 0; code < GW_PATTERN_COUNT; code++)
        gw_font_get_pattern(font, code, table->rows[code]);
}

void gw_font_copy_into(GwFont font, GwPatterns *patterns, const GwPatternTable *others)
{
    guint8 unused[GW_PATTERN_SIZE];

    for (int code = 0; code < GW_PATTERN_COUNT; code++) {
        if (!gw_font_get_pattern(font, code, unused))
            continue;
        gw_patterns_include(patterns, code, others);
        gw_font_get_pattern(font, code, patterns->shapes.rows[code]);
    }
}
