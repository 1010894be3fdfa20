#include "formats/picture.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_LISTED_CLASHES 50
#define MAX_SHEET_CELLS 256
#define GROUP_COUNT (GW_PATTERN_COUNT / GW_COLOR_GROUP)

typedef struct {
    GwImport *import;
    GwRaster *colors;
    int clashes;
} Picture;

static gboolean is_clear(const guint8 *pixel)
{
    return pixel[3] < 128;
}

GwImportKind gw_picture_guess_kind(const GwRgbaImage *image)
{
    int width = image->width, height = image->height;
    gboolean has_holes = FALSE;

    for (int i = 0; i < width * height && !has_holes; i++)
        has_holes = is_clear(image->rgba + 4 * i);
    if (width * height == GW_PATTERN_COUNT * 64 &&
        (width == 64 || width == 256 || (width == 128 && !has_holes)))
        return GW_IMPORT_PATTERNS;
    if (has_holes && width % 8 == 0 && height % 8 == 0 && width * height <= GW_PATTERN_COUNT * 64)
        return width % 16 == 0 && height % 16 == 0 ? GW_IMPORT_SPRITES_16 : GW_IMPORT_SPRITES_8;
    return GW_IMPORT_SCREEN;
}

static GwRaster *to_vdp_colors(const GwImport *import, const GwRgbaImage *image)
{
    GwRaster *colors = gw_raster_new(image->width, image->height, GW_COLOR_TRANSPARENT);
    guint32 last_rgb = G_MAXUINT32;
    GwColor last_color = GW_COLOR_BLACK;

    for (int i = 0; i < image->width * image->height; i++) {
        const guint8 *pixel = image->rgba + 4 * i;
        guint32 rgb = pixel[0] << 16 | pixel[1] << 8 | pixel[2];

        if (is_clear(pixel))
            continue;
        if (rgb != last_rgb)
            last_color = gw_color_nearest(import->palette, rgb);
        last_rgb = rgb;
        colors->cells[i] = last_color;
    }
    return colors;
}

static GwPoint count_cells(const Picture *picture, int side)
{
    return (GwPoint){(picture->colors->width + side - 1) / side,
                     (picture->colors->height + side - 1) / side};
}

static GwRaster *cut_cell(const Picture *picture, int column, int row, int side)
{
    return gw_raster_crop(picture->colors, (GwRect){column * side, row * side, side, side});
}

/* A bit for each colour that is used. */
static guint color_set(const GwRaster *colors)
{
    guint set = 0;

    for (int i = 0; i < colors->width * colors->height; i++)
        set |= 1u << colors->cells[i];
    return set;
}

static int count_bits(guint set)
{
    return __builtin_popcount(set);
}

static gboolean lists_clash(Picture *picture)
{
    return ++picture->clashes <= MAX_LISTED_CLASHES;
}

static GPtrArray *raster_list_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)gw_raster_free);
}

static gboolean find_raster(GPtrArray *list, const GwRaster *raster, guint *index)
{
    return g_ptr_array_find_with_equal_func(list, raster, (GEqualFunc)gw_raster_equal, index);
}

/* Sprites */

/* A sheet without transparency has the colour of its corner as its background. */
static void clear_background(Picture *picture)
{
    GwRaster *colors = picture->colors;
    GwCell background = colors->cells[0];

    if (color_set(colors) & 1 << GW_COLOR_TRANSPARENT)
        return;
    for (int i = 0; i < colors->width * colors->height; i++)
        if (colors->cells[i] == background)
            colors->cells[i] = GW_COLOR_TRANSPARENT;
    gw_import_note(picture->import,
                   _("The picture has no transparency, so the colour of its top left pixel was "
                     "taken as the background."));
}

static void add_figure(Picture *picture, GwSprites **sprites, GPtrArray *frames, GwPoint corner)
{
    gboolean lost_colors;

    if (frames->len == 0)
        return;
    gw_import_add_figure(picture->import, sprites, frames, GW_MAX_LAYERS, &lost_colors);
    if (lost_colors && lists_clash(picture))
        gw_import_note(picture->import,
                       _("Clash at x %d, y %d: the sprite has more than four colours."), corner.x,
                       corner.y);
    g_ptr_array_set_size(frames, 0);
}

static gboolean import_sprites(Picture *picture, int side, gboolean rows_are_animations,
                               GError **error)
{
    GwPoint cells = count_cells(picture, side);
    /* So many frames of four layers fit into one set. */
    guint most_frames = GW_PATTERN_COUNT * 64 / (side * side) / GW_MAX_LAYERS;
    g_autoptr(GPtrArray) seen = raster_list_new();
    g_autoptr(GPtrArray) frames = g_ptr_array_new();
    GwSprites *sprites = NULL;
    int merged = 0;

    if (cells.x * cells.y > MAX_SHEET_CELLS)
        return gw_fail(error, GW_ERROR_TOO_LARGE,
                       _("%s: the picture has %d cells of %d × %d pixels, and a sheet of sprites "
                         "can have %d"),
                       picture->import->name, cells.x * cells.y, side, side, MAX_SHEET_CELLS);
    clear_background(picture);
    for (int row = 0; row < cells.y; row++) {
        for (int column = 0; column < cells.x; column++) {
            GwRaster *cell = cut_cell(picture, column, row, side);
            gboolean is_drawn = color_set(cell) != 1 << GW_COLOR_TRANSPARENT;
            gboolean is_repeat = !rows_are_animations && find_raster(seen, cell, NULL);

            g_ptr_array_add(seen, cell);
            merged += is_drawn && is_repeat;
            if (is_drawn && !is_repeat)
                g_ptr_array_add(frames, cell);
            if (!rows_are_animations || column == cells.x - 1 || frames->len == most_frames)
                add_figure(picture, &sprites, frames, (GwPoint){column * side, row * side});
        }
    }
    if (sprites == NULL)
        return gw_fail(error, GW_ERROR_INVALID, _("%s: nothing is drawn in the picture"),
                       picture->import->name);
    if (merged > 0)
        gw_import_note(picture->import,
                       ngettext("%d sprite repeats another and was left out.",
                                "%d sprites repeat others and were left out.", merged),
                       merged);
    return TRUE;
}

/* Tiles */

/* A tile with two colours to a row, as the VDP will show it. */
static GwRaster *cut_tile(Picture *picture, GwPatterns *scratch, int column, int row)
{
    GwRaster *tile = cut_cell(picture, column, row, 8);
    guint clashes = gw_import_set_character(picture->import, scratch, 0, tile);

    if (clashes && lists_clash(picture))
        gw_import_note(picture->import,
                       _("Clash at x %d, y %d: eight pixels have more than two colours."),
                       column * 8, row * 8 + g_bit_nth_lsf(clashes, -1));
    for (int i = 0; i < 64; i++) {
        guint8 pair = scratch->colors.rows[0][i / 8];
        tile->cells[i] = scratch->shapes.rows[0][i / 8] >> (7 - i % 8) & 1 ? pair >> 4 : pair & 15;
    }
    return tile;
}

static GPtrArray *cut_tiles(Picture *picture)
{
    g_autoptr(GwPatterns) scratch = gw_asset_new(GW_TYPE_PATTERNS, "scratch");
    GPtrArray *tiles = raster_list_new();
    GwPoint cells = count_cells(picture, 8);

    for (int row = 0; row < cells.y; row++)
        for (int column = 0; column < cells.x; column++)
            g_ptr_array_add(tiles, cut_tile(picture, scratch, column, row));
    return tiles;
}

/* The background is transparent or else the colour that the tiles have more of. */
static guint8 choose_pair(guint set, GwRaster *const *tiles, int count)
{
    int low = g_bit_nth_lsf(set, -1), high = g_bit_nth_msf(set, -1);
    int balance = 0;

    for (int tile = 0; tile < count; tile++)
        for (int i = 0; i < 64; i++)
            balance += tiles[tile]->cells[i] == low ? 1 : -1;
    if (low == high)
        return gw_color_pair(low == GW_COLOR_BLACK ? GW_COLOR_WHITE : GW_COLOR_BLACK, low);
    return low == GW_COLOR_TRANSPARENT || balance >= 0 ? gw_color_pair(high, low)
                                                       : gw_color_pair(low, high);
}

static guint colors_of_tiles(GwRaster *const *tiles, int count)
{
    guint set = 0;

    for (int i = 0; i < count; i++)
        set |= color_set(tiles[i]);
    return set;
}

/* The tiles have two colours between them. */
static void set_group(GwPatterns *patterns, int first_code, GwRaster *const *tiles, int count)
{
    guint8 pair = choose_pair(colors_of_tiles(tiles, count), tiles, count);

    gw_patterns_set_colors(patterns, first_code, 0, pair);
    for (int tile = 0; tile < count; tile++)
        for (int i = 0; i < 64; i++)
            if (tiles[tile]->cells[i] == pair >> 4)
                patterns->shapes.rows[first_code + tile][i / 8] |= 0x80 >> i % 8;
}

static GwPatterns *add_patterns(GwImport *import, const char *suffix, int first, int count)
{
    GwPatterns *patterns = gw_import_add(import, GW_TYPE_PATTERNS, suffix);

    patterns->first = first;
    patterns->last = first + count - 1;
    return patterns;
}

static GwPatterns *add_row_colored(GwImport *import, const char *suffix, const GPtrArray *tiles)
{
    GwPatterns *patterns = add_patterns(import, suffix, 0, tiles->len);

    patterns->row_colors = TRUE;
    for (guint code = 0; code < tiles->len; code++)
        gw_import_set_character(import, patterns, code, tiles->pdata[code]);
    return patterns;
}

static gboolean import_patterns(Picture *picture, GError **error)
{
    GwPoint cells = count_cells(picture, 8);
    int count = cells.x * cells.y;
    gboolean fits_groups = TRUE;
    GwPatterns *patterns;

    if (count > GW_PATTERN_COUNT)
        return gw_fail(error, GW_ERROR_TOO_LARGE,
                       _("%s: the picture has %d tiles, and there are 256 characters. As a screen, "
                         "its equal tiles would be merged."),
                       picture->import->name, count);

    g_autoptr(GPtrArray) list = cut_tiles(picture);
    GwRaster *const *tiles = (GwRaster *const *)list->pdata;
    for (int code = 0; code < count; code += GW_COLOR_GROUP)
        fits_groups &=
            count_bits(colors_of_tiles(tiles + code, MIN(count - code, GW_COLOR_GROUP))) <= 2;
    if (fits_groups) {
        patterns = add_patterns(picture->import, "_PAT", 0, count);
        for (int code = 0; code < count; code += GW_COLOR_GROUP)
            set_group(patterns, code, tiles + code, MIN(count - code, GW_COLOR_GROUP));
    } else {
        patterns = add_row_colored(picture->import, "_PAT", list);
    }
    if (cells.x == 8 || cells.x == 32)
        patterns->columns = cells.x;
    return TRUE;
}

/* Screens */

/* Lists the different tiles among `count`, and numbers the cells by that list. Gives up, and
 * returns NULL, when there are more than the VDP has characters. */
static GPtrArray *merge_tiles(void *const *tiles, int count, GwCell *cells)
{
    g_autoptr(GPtrArray) different = g_ptr_array_new();

    for (int i = 0; i < count; i++) {
        guint index = different->len;

        if (!find_raster(different, tiles[i], &index))
            g_ptr_array_add(different, tiles[i]);
        if (different->len > GW_PATTERN_COUNT)
            return NULL;
        cells[i] = index;
    }
    return g_steal_pointer(&different);
}

typedef struct {
    guint colors;
    int count;
    GwRaster *tiles[GW_COLOR_GROUP];
} Group;

/* Sorts the tiles into groups of two colours, noting where each went. Returns how many groups that
 * takes, or 0 if it cannot be done. */
static int pack_groups(const GPtrArray *tiles, Group groups[GROUP_COUNT], GwCell *places)
{
    int used = 0;

    /* Plain tiles come last, as they fit into any group that has their colour. */
    for (int wanted = 2; wanted >= 1; wanted--) {
        for (guint i = 0; i < tiles->len; i++) {
            guint set = color_set(tiles->pdata[i]);
            int at = 0;

            if (count_bits(set) > 2)
                return 0;
            if (count_bits(set) != wanted)
                continue;
            while (at < GROUP_COUNT &&
                   (groups[at].count == GW_COLOR_GROUP || count_bits(groups[at].colors | set) > 2))
                at++;
            if (at == GROUP_COUNT)
                return 0;
            places[i] = at * GW_COLOR_GROUP + groups[at].count;
            groups[at].colors |= set;
            groups[at].tiles[groups[at].count++] = tiles->pdata[i];
            used = MAX(used, at + 1);
        }
    }
    return used;
}

/* NULL if the tiles need colours per row. */
static GwPatterns *add_group_colored(GwImport *import, const GPtrArray *tiles, GwRaster *cells)
{
    Group groups[GROUP_COUNT] = {0};
    GwCell places[GW_PATTERN_COUNT];
    int count = pack_groups(tiles, groups, places) * GW_COLOR_GROUP;
    /* As high as need be to leave the console's letters alone. */
    int first = MIN(GW_PATTERN_COUNT / 2, GW_PATTERN_COUNT - count);

    if (count == 0)
        return NULL;

    GwPatterns *patterns = add_patterns(import, "_PAT", first, count);
    for (int i = 0; i < count / GW_COLOR_GROUP; i++)
        set_group(patterns, first + i * GW_COLOR_GROUP, groups[i].tiles, groups[i].count);
    for (int i = 0; i < cells->width * cells->height; i++)
        cells->cells[i] = first + places[cells->cells[i]];
    return patterns;
}

static void take_cells(GwScreenAsset *screen, GwRaster *cells)
{
    gw_raster_free(screen->cells);
    screen->cells = cells;
}

/* Each third of a bitmap screen has as many characters as cells, so any picture fits. */
static void import_thirds(Picture *picture, const GPtrArray *tiles, GwRaster *cells)
{
    static const char *const suffixes[] = {"_TOP", "_MIDDLE", "_BOTTOM"};
    int per_third = cells->width * 8;
    GwPatterns *patterns[GW_BITMAP_THIRDS] = {NULL};

    for (int third = 0, start = 0; start < (int)tiles->len; third++, start += per_third) {
        g_autoptr(GPtrArray) different = merge_tiles(
            tiles->pdata + start, MIN(per_third, (int)tiles->len - start), cells->cells + start);

        patterns[third] = add_row_colored(picture->import, suffixes[third], different);
    }

    GwScreenAsset *screen = gw_import_add_screen(picture->import, "", GW_MODE_BITMAP, NULL);
    for (int third = 0; third < GW_BITMAP_THIRDS; third++)
        screen->patterns[third] =
            g_strdup(gw_asset_get_label(GW_ASSET(patterns[patterns[third] ? third : 0])));
    take_cells(screen, gw_raster_copy(cells));
}

static gboolean check_map_size(const Picture *picture, GwPoint size, GError **error)
{
    if (size.x > GW_MAP_MAX_SIDE || size.y > GW_MAP_MAX_SIDE || size.x * size.y > GW_MAP_MAX_CELLS)
        return gw_fail(
            error, GW_ERROR_TOO_LARGE,
            _("%s: the picture makes a map of %d × %d cells, and the limit is %d in all"),
            picture->import->name, size.x, size.y, GW_MAP_MAX_CELLS);
    return TRUE;
}

static gboolean import_screen(Picture *picture, GError **error)
{
    GwPoint size = count_cells(picture, 8);
    GwPoint page = gw_mode_page_size(GW_MODE_BITMAP);

    if (!check_map_size(picture, size, error))
        return FALSE;

    g_autoptr(GPtrArray) tiles = cut_tiles(picture);
    g_autoptr(GwRaster) cells = gw_raster_new(size.x, size.y, 0);
    g_autoptr(GPtrArray) different = merge_tiles(tiles->pdata, tiles->len, cells->cells);
    if (different == NULL && (size.x > page.x || size.y > page.y))
        return gw_fail(error, GW_ERROR_TOO_LARGE,
                       _("%s: the picture has more than 256 different tiles. That is only possible "
                         "up to 256 × 192 pixels, and it has %d × %d."),
                       picture->import->name, picture->colors->width, picture->colors->height);
    if (different == NULL) {
        import_thirds(picture, tiles, cells);
        return TRUE;
    }

    GwPatterns *patterns = add_group_colored(picture->import, different, cells);
    GwScreenMode mode = patterns ? GW_MODE_GRAPHICS : GW_MODE_BITMAP;
    if (patterns == NULL)
        patterns = add_row_colored(picture->import, "_PAT", different);
    take_cells(gw_import_add_screen(picture->import, "", mode, patterns), g_steal_pointer(&cells));
    if (different->len < tiles->len)
        gw_import_note(picture->import, _("Equal tiles were merged: %u of %u remain."),
                       different->len, tiles->len);
    return TRUE;
}

/* A picture of the screen's size has blocks of 4x4 pixels; in any other, a pixel is a block. */
static gboolean import_multicolor(Picture *picture, GError **error)
{
    int side = picture->colors->width == 256 && picture->colors->height == 192 ? 4 : 1;
    GwPoint size = count_cells(picture, side);

    if (!check_map_size(picture, size, error))
        return FALSE;

    GwRaster *cells = gw_raster_new(size.x, size.y, 0);
    for (int y = 0; y < size.y; y++) {
        for (int x = 0; x < size.x; x++) {
            g_autoptr(GwRaster) block = cut_cell(picture, x, y, side);

            gw_raster_set(cells, x, y, gw_raster_get(block, side / 2, side / 2));
            if (count_bits(color_set(block)) > 1 && lists_clash(picture))
                gw_import_note(picture->import,
                               _("Clash at x %d, y %d: the block has more than one colour."),
                               x * side, y * side);
        }
    }
    take_cells(gw_import_add_screen(picture->import, "", GW_MODE_MULTICOLOR, NULL), cells);
    return TRUE;
}

gboolean gw_picture_import(GwImport *import, const GwRgbaImage *image, GwImportKind kind,
                           gboolean rows_are_animations, GError **error)
{
    if (image->width * image->height > GW_MAP_MAX_CELLS * 64)
        return gw_fail(error, GW_ERROR_TOO_LARGE,
                       _("%s: the picture has %d × %d pixels, more than the largest map"),
                       import->name, image->width, image->height);

    g_autoptr(GwRaster) colors = to_vdp_colors(import, image);
    Picture picture = {import, colors, 0};
    gboolean ok;

    if (kind == GW_IMPORT_AUTO)
        kind = gw_picture_guess_kind(image);
    if (kind == GW_IMPORT_PATTERNS)
        ok = import_patterns(&picture, error);
    else if (kind == GW_IMPORT_SCREEN)
        ok = import_screen(&picture, error);
    else if (kind == GW_IMPORT_MULTICOLOR)
        ok = import_multicolor(&picture, error);
    else
        ok = import_sprites(&picture, kind == GW_IMPORT_SPRITES_8 ? 8 : 16, rows_are_animations,
                            error);

    int unlisted = picture.clashes - MAX_LISTED_CLASHES;
    if (unlisted > 0)
        gw_import_note(import,
                       ngettext("There is %d more clash.", "There are %d more clashes.", unlisted),
                       unlisted);
    return ok;
}
