#include "assets/graphics/patterns.h"

#include "assets/graphics/colors.h"
#include "assets/graphics/text-form.h"

#include <glib/gi18n.h>
#include <string.h>

/* Above the console's letters, so that a new set leaves them alone. */
#define DEFAULT_FIRST 128
#define DEFAULT_LAST 159

G_DEFINE_TYPE(GwPatterns, gw_patterns, GW_TYPE_ASSET)

static const char *const color_mode_words[] = {"groups", "rows", NULL};
static const char *const column_words[] = {"8", "16", "32", NULL};

static gboolean is_all(const guint8 rows[GW_PATTERN_SIZE], guint8 value)
{
    return rows[0] == value && memcmp(rows, rows + 1, GW_PATTERN_SIZE - 1) == 0;
}

gboolean gw_patterns_is_blank(const GwPatterns *patterns, int code)
{
    return is_all(patterns->shapes.rows[code], 0);
}

static const guint8 *shown_shape(const GwPatterns *patterns, int code, const GwPatternTable *font)
{
    gboolean is_font =
        font && !gw_patterns_includes(patterns, code) && gw_patterns_is_blank(patterns, code);

    return is_font ? font->rows[code] : patterns->shapes.rows[code];
}

void gw_patterns_include(GwPatterns *patterns, int code, const GwPatternTable *font)
{
    if (gw_patterns_includes(patterns, code))
        return;

    int group = code / GW_COLOR_GROUP * GW_COLOR_GROUP;
    int first = code < patterns->first ? group : patterns->first;
    int last = code > patterns->last ? group + GW_COLOR_GROUP - 1 : patterns->last;

    for (int i = first; i <= last; i++)
        memmove(patterns->shapes.rows[i], shown_shape(patterns, i, font), GW_PATTERN_SIZE);
    patterns->first = first;
    patterns->last = last;
}

static guint8 *group_rows(GwPatternTable *table, int code)
{
    return (guint8 *)table + code / GW_COLOR_GROUP * GW_COLOR_GROUP * GW_PATTERN_SIZE;
}

void gw_patterns_set_colors(GwPatterns *patterns, int code, int row, guint8 pair)
{
    if (patterns->row_colors)
        patterns->colors.rows[code][row] = pair;
    else
        memset(group_rows(&patterns->colors, code), pair, GW_COLOR_GROUP * GW_PATTERN_SIZE);
}

void gw_patterns_set_row_colors(GwPatterns *patterns, gboolean row_colors)
{
    patterns->row_colors = row_colors;
    for (int code = 0; !row_colors && code < GW_PATTERN_COUNT; code += GW_COLOR_GROUP) {
        const guint8 *shapes = group_rows(&patterns->shapes, code);
        const guint8 *colors = group_rows(&patterns->colors, code);
        int uses[256] = {0};
        guint8 best = colors[0];

        for (int i = 0; i < GW_COLOR_GROUP * GW_PATTERN_SIZE; i++)
            if (shapes[i] != 0 && ++uses[colors[i]] > uses[best])
                best = colors[i];
        gw_patterns_set_colors(patterns, code, 0, best);
    }
}

GwRaster *gw_patterns_get_block(const GwPatterns *patterns, GwRect block,
                                const GwPatternTable *font)
{
    GwRaster *pixels = gw_raster_new(block.width * 8, block.height * 8, 0);

    for (int y = 0; y < pixels->height; y++) {
        for (int x = 0; x < pixels->width; x++) {
            int code = gw_patterns_code_at(patterns, block.x + x / 8, block.y + y / 8);
            GwCell cell = shown_shape(patterns, code, font)[y % 8] >> (7 - x % 8) & 1;

            if (patterns->row_colors)
                cell |= patterns->colors.rows[code][y % 8] << 8 | GW_PIXEL_HAS_COLORS;
            gw_raster_set(pixels, x, y, cell);
        }
    }
    return pixels;
}

/* The pair that most of a row's pixels carry, with set pixels counting first; a pixel that carries
 * only a foreground was just drawn, and has the last word on that. */
static guint8 colors_of_row(const GwCell cells[8], guint8 pair)
{
    int best_votes = 0;

    for (int i = 0; i < 8; i++) {
        int votes = 0;

        if ((cells[i] & GW_PIXEL_HAS_COLORS) != GW_PIXEL_HAS_COLORS)
            continue;
        for (int j = 0; j < 8; j++)
            if ((cells[j] | GW_PIXEL_SET) == (cells[i] | GW_PIXEL_SET))
                votes += cells[j] & GW_PIXEL_SET ? 8 : 1;
        if (votes > best_votes) {
            best_votes = votes;
            pair = cells[i] >> 8;
        }
    }
    for (int i = 0; i < 8; i++)
        if ((cells[i] & GW_PIXEL_HAS_COLORS) == GW_PIXEL_HAS_FOREGROUND)
            pair = (cells[i] >> 8 & 0xF0) | (pair & 0x0F);
    return pair;
}

static void set_character(GwPatterns *patterns, int code, const GwRaster *pixels,
                          const GwPatternTable *font)
{
    guint8 shape[GW_PATTERN_SIZE], colors[GW_PATTERN_SIZE];

    gw_raster_to_patterns(pixels, shape);
    for (int row = 0; row < GW_PATTERN_SIZE; row++) {
        guint8 old = patterns->colors.rows[code][row];
        colors[row] = patterns->row_colors ? colors_of_row(pixels->cells + row * 8, old) : old;
    }
    if (memcmp(shape, shown_shape(patterns, code, font), sizeof shape) == 0 &&
        memcmp(colors, patterns->colors.rows[code], sizeof colors) == 0)
        return;
    gw_patterns_include(patterns, code, font);
    memcpy(patterns->shapes.rows[code], shape, sizeof shape);
    memcpy(patterns->colors.rows[code], colors, sizeof colors);
}

void gw_patterns_set_block(GwPatterns *patterns, GwRect block, const GwRaster *pixels,
                           const GwPatternTable *font)
{
    for (int y = 0; y < block.height; y++) {
        for (int x = 0; x < block.width; x++) {
            g_autoptr(GwRaster) character = gw_raster_crop(pixels, (GwRect){x * 8, y * 8, 8, 8});

            set_character(patterns, gw_patterns_code_at(patterns, block.x + x, block.y + y),
                          character, font);
        }
    }
}

static GwColor color_of_pixel(const GwPatterns *patterns, int code, int x, int y,
                              const GwPatternTable *font)
{
    guint8 pair = patterns->colors.rows[code][y];

    return shown_shape(patterns, code, font)[y] >> (7 - x) & 1 ? pair >> 4 : pair & 15;
}

GwRaster *gw_patterns_draw_sheet(const GwPatterns *patterns, const GwPatternTable *font)
{
    GwRaster *sheet =
        gw_raster_new(patterns->columns * 8, GW_PATTERN_COUNT / patterns->columns * 8, 0);

    for (int y = 0; y < sheet->height; y++)
        for (int x = 0; x < sheet->width; x++)
            gw_raster_set(sheet, x, y,
                          color_of_pixel(patterns, gw_patterns_code_at(patterns, x / 8, y / 8),
                                         x % 8, y % 8, font));
    return sheet;
}

/* The text form */

static gboolean read_group(GwPatterns *patterns, const GwAssetReader *reader, GError **error)
{
    int code;
    guint8 pair;

    if (!gw_asset_reader_number(reader, 1, 0, GW_PATTERN_COUNT - 1, &code, error) ||
        !gw_read_color_pair(reader, 2, &pair, error))
        return FALSE;
    if (code % GW_COLOR_GROUP != 0)
        return gw_asset_reader_fail(reader, error,
                                    _("a group starts at a multiple of 8, not at %d"), code);
    gw_patterns_set_colors(patterns, code, 0, pair);
    return gw_read_line_end(reader, 4, error);
}

static gboolean read_character(GwPatterns *patterns, GwAssetReader *reader, gboolean *seen,
                               GError **error)
{
    int code;

    if (!gw_read_number_line(reader, 0, GW_PATTERN_COUNT - 1, &code, error))
        return FALSE;
    if (seen[code])
        return gw_asset_reader_fail(reader, error, _("character %d is there twice"), code);
    seen[code] = TRUE;
    for (int row = 0; row < GW_PATTERN_SIZE; row++) {
        guint bits;

        gw_asset_reader_next(reader);
        if (!gw_read_pixel_row(reader, 0, 8, &bits, error) ||
            (patterns->row_colors &&
             !gw_read_color_pair(reader, 1, &patterns->colors.rows[code][row], error)) ||
            !gw_read_line_end(reader, patterns->row_colors ? 3 : 1, error))
            return FALSE;
        patterns->shapes.rows[code][row] = bits;
    }
    return TRUE;
}

static gboolean read_setting(GwPatterns *patterns, const GwAssetReader *reader, GError **error)
{
    int choice;

    if (gw_asset_reader_is(reader, "colors"))
        return gw_read_choice_line(reader, color_mode_words, &patterns->row_colors, error);
    if (gw_asset_reader_is(reader, "range"))
        return gw_asset_reader_number(reader, 1, 0, 255, &patterns->first, error) &&
               gw_asset_reader_number(reader, 2, patterns->first, 255, &patterns->last, error) &&
               gw_read_line_end(reader, 3, error);
    if (!gw_asset_reader_is(reader, "columns"))
        return gw_asset_reader_fail_unexpected(reader, error);
    if (!gw_read_choice_line(reader, column_words, &choice, error))
        return FALSE;
    patterns->columns = 8 << choice;
    return TRUE;
}

static void gw_patterns_init(GwPatterns *patterns)
{
    patterns->row_colors = FALSE;
    patterns->first = DEFAULT_FIRST;
    patterns->last = DEFAULT_LAST;
    patterns->columns = 16;
    memset(&patterns->shapes, 0, sizeof patterns->shapes);
    memset(&patterns->colors, GW_DEFAULT_COLOR_PAIR, sizeof patterns->colors);
}

static gboolean load(GwAsset *asset, GwAssetReader *reader, GError **error)
{
    GwPatterns *patterns = GW_PATTERNS(asset);
    gboolean seen[GW_PATTERN_COUNT] = {FALSE};
    gboolean in_settings = TRUE;

    gw_patterns_init(patterns);
    for (; reader->line; gw_asset_reader_next(reader)) {
        gboolean is_character = gw_asset_reader_is(reader, "character");
        gboolean is_group = gw_asset_reader_is(reader, "group") && !patterns->row_colors;
        gboolean ok;

        in_settings &= !is_character && !is_group;
        if (is_character)
            ok = read_character(patterns, reader, seen, error);
        else if (is_group)
            ok = read_group(patterns, reader, error);
        else if (in_settings)
            ok = read_setting(patterns, reader, error);
        else
            ok = gw_asset_reader_fail_unexpected(reader, error);
        if (!ok)
            return FALSE;
    }
    return TRUE;
}

static void write_character(GString *text, const GwPatterns *patterns, int code)
{
    g_string_append_printf(text, "character %d\n", code);
    for (int row = 0; row < GW_PATTERN_SIZE; row++) {
        g_string_append(text, "  ");
        gw_write_pixel_row(text, patterns->shapes.rows[code][row], 8);
        if (patterns->row_colors)
            gw_write_color_pair(text, patterns->colors.rows[code][row]);
        g_string_append_c(text, '\n');
    }
}

static void save(GwAsset *asset, GString *text)
{
    const GwPatterns *patterns = GW_PATTERNS(asset);

    g_string_append_printf(text, "colors %s\nrange %d %d\ncolumns %d\n\n",
                           color_mode_words[!!patterns->row_colors], patterns->first,
                           patterns->last, patterns->columns);
    for (int code = 0; code < GW_PATTERN_COUNT; code++) {
        gboolean is_colored = !is_all(patterns->colors.rows[code], GW_DEFAULT_COLOR_PAIR);

        if (is_colored && !patterns->row_colors && code % GW_COLOR_GROUP == 0) {
            g_string_append_printf(text, "group %d", code);
            gw_write_color_pair(text, patterns->colors.rows[code][0]);
            g_string_append_c(text, '\n');
        }
        if (!gw_patterns_is_blank(patterns, code) || (is_colored && patterns->row_colors))
            write_character(text, patterns, code);
    }
}

static gboolean compile(GwAsset *asset, GwCompiledAsset *compiled, GError **error G_GNUC_UNUSED)
{
    const GwPatterns *patterns = GW_PATTERNS(asset);
    gboolean by_rows = patterns->row_colors;
    int start = patterns->first * GW_PATTERN_SIZE;
    int size = (patterns->last + 1) * GW_PATTERN_SIZE - start;
    int first_group = patterns->first / GW_COLOR_GROUP;

    g_byte_array_append(compiled->bytes, (const guint8 *)&patterns->shapes + start, size);
    if (by_rows)
        g_byte_array_append(compiled->bytes, (const guint8 *)&patterns->colors + start, size);
    for (int group = first_group; !by_rows && group <= patterns->last / GW_COLOR_GROUP; group++)
        g_byte_array_append(compiled->bytes, patterns->colors.rows[group * GW_COLOR_GROUP], 1);

    gw_compiled_asset_add_number(compiled, "FIRST", patterns->first);
    gw_compiled_asset_add_number(compiled, "SHAPES_SIZE", size);
    gw_compiled_asset_add_number(
        compiled, "VDP", (by_rows ? GW_BITMAP_LAYOUT_PATTERNS : GW_LAYOUT_PATTERNS) + start);
    gw_compiled_asset_add_offset(compiled, "COLORS", size);
    gw_compiled_asset_add_number(compiled, "COLORS_SIZE", compiled->bytes->len - size);
    gw_compiled_asset_add_number(compiled, "COLORS_VDP",
                                 by_rows ? GW_BITMAP_LAYOUT_COLORS + start
                                         : GW_LAYOUT_COLORS + first_group);
    return TRUE;
}

/* The first four characters that are drawn. */
static GwThumbnail *draw_thumbnail(GwAsset *asset)
{
    const GwPatterns *patterns = GW_PATTERNS(asset);
    GwThumbnail *thumbnail = gw_thumbnail_new(16, 16);

    for (int code = patterns->first, shown = 0; code <= patterns->last && shown < 4; code++) {
        if (gw_patterns_is_blank(patterns, code))
            continue;
        for (int i = 0; i < 64; i++)
            thumbnail->pixels[(shown / 2 * 8 + i / 8) * 16 + shown % 2 * 8 + i % 8] =
                color_of_pixel(patterns, code, i % 8, i / 8, NULL);
        shown++;
    }
    return thumbnail;
}

static void gw_patterns_class_init(GwPatternsClass *class)
{
    GwAssetClass *asset_class = GW_ASSET_CLASS(class);

    asset_class->kind = "patterns";
    asset_class->version = 1;
    asset_class->title = N_("Patterns");
    asset_class->icon_name = "gw-grid-symbolic";
    asset_class->load = load;
    asset_class->save = save;
    asset_class->compile = compile;
    asset_class->draw_thumbnail = draw_thumbnail;
}
