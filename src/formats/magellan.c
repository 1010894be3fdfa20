#include "formats/magellan.h"

#include "base/error.h"
#include "formats/magellan-file.h"

#include <glib/gi18n.h>
#include <string.h>

/* More would leave too few of the four sprites on a line to anything else. */
#define ECM_SPRITE_LAYERS 3

typedef struct {
    GwImport *import;
    GwMagFile *file;
    gboolean is_used[GW_MAG_CHARACTERS]; /* by a map */
    int source_of[GW_PATTERN_COUNT];     /* Magellan's character for each of ours */
    GwCell code_of[GW_MAG_CHARACTERS];
    GwSprites *set_of[GW_MAG_SPRITES];
} Converter;

static gboolean is_blank(const void *planes, gsize size)
{
    const guint8 *bytes = planes;

    return bytes[0] == 0 && memcmp(bytes, bytes + 1, size - 1) == 0;
}

static gboolean is_drawn(const GwMagCharacter *character)
{
    return !is_blank(character->planes, sizeof character->planes);
}

static gboolean is_enhanced(const Converter *converter)
{
    return converter->file->mode >= GW_MAG_ECM_2;
}

static GwMagMap *map_at(const Converter *converter, guint index)
{
    return g_ptr_array_index(converter->file->maps, index);
}

/* Characters */

/* One of our characters that no map uses, a blank one if there is any; or -1. */
static int find_spare_code(const Converter *converter)
{
    int spare = -1;

    for (int code = GW_PATTERN_COUNT - 1; code >= 0; code--) {
        if (converter->is_used[converter->source_of[code]])
            continue;
        if (!is_drawn(&converter->file->characters[code]))
            return code;
        spare = MAX(spare, code);
    }
    return spare;
}

/* Magellan has 2048 characters. Those beyond the VDP's 256 that a map uses take spare codes. */
static gboolean assign_codes(Converter *converter, GError **error)
{
    int moved = 0, dropped = 0;

    for (guint i = 0; i < converter->file->maps->len; i++) {
        const GwRaster *cells = map_at(converter, i)->cells;

        for (int at = 0; at < cells->width * cells->height; at++)
            converter->is_used[cells->cells[at]] = TRUE;
    }
    for (int code = 0; code < GW_PATTERN_COUNT; code++)
        converter->source_of[code] = converter->code_of[code] = code;
    for (int source = GW_PATTERN_COUNT; source < GW_MAG_CHARACTERS; source++) {
        int code = converter->is_used[source] ? find_spare_code(converter) : source;

        if (code < 0)
            return gw_fail(error, GW_ERROR_TOO_LARGE,
                           _("%s:%d: the maps use more than the VDP’s 256 characters"),
                           converter->import->name, map_at(converter, 0)->line);
        dropped += is_drawn(&converter->file->characters[code]);
        if (code == source)
            continue;
        converter->source_of[code] = source;
        converter->code_of[source] = code;
        moved++;
    }
    if (moved > 0 || dropped > 0)
        gw_import_note(
            converter->import,
            _("The VDP has 256 characters. Moved there because a map uses them: %d. Left "
              "out: %d."),
            moved, dropped);
    return TRUE;
}

/* The nearest VDP colours of a picture of the enhanced modes. */
static GwRaster *combine_planes(const Converter *converter, const guint8 *planes, int side,
                                int palette, gboolean is_transparent)
{
    int plane_count = converter->file->mode == GW_MAG_ECM_3 ? 3 : 2;
    GwRaster *colors = gw_raster_new(side, side, 0);

    for (int plane = 0; plane < plane_count; plane++) {
        g_autoptr(GwRaster) bits =
            gw_raster_from_patterns(planes + plane * side * side / 8, side, side);

        for (int i = 0; i < side * side; i++)
            colors->cells[i] |= bits->cells[i] << plane;
    }
    for (int i = 0; i < side * side; i++)
        if (colors->cells[i] != 0 || !is_transparent)
            colors->cells[i] = gw_color_nearest(
                converter->import->palette, converter->file->palettes[palette][colors->cells[i]]);
    return colors;
}

static void convert_character(const Converter *converter, GwPatterns *patterns, int code)
{
    int source = converter->source_of[code];
    const GwMagCharacter *character = &converter->file->characters[source];

    if (is_enhanced(converter)) {
        g_autoptr(GwRaster) colors = combine_planes(converter, (const guint8 *)character->planes, 8,
                                                    character->palette, character->is_transparent);

        gw_import_set_character(converter->import, patterns, code, colors);
        return;
    }
    memcpy(patterns->shapes.rows[code], character->planes[0], GW_PATTERN_SIZE);
    if (converter->file->mode == GW_MAG_BITMAP && character->has_row_colors)
        memcpy(patterns->colors.rows[code], character->colors, GW_PATTERN_SIZE);
    else
        memset(patterns->colors.rows[code], converter->file->group_colors[source / GW_COLOR_GROUP],
               GW_PATTERN_SIZE);
}

static gboolean groups_are_uniform(const GwPatterns *patterns)
{
    for (int code = 0; code < GW_PATTERN_COUNT; code++)
        if (patterns->colors.rows[code][0] !=
            patterns->colors.rows[code - code % GW_COLOR_GROUP][0])
            return FALSE;
    return TRUE;
}

/* NULL if no character is drawn or used. */
static GwPatterns *convert_characters(const Converter *converter)
{
    int first = GW_PATTERN_COUNT, last = -1;

    for (int code = 0; code < GW_PATTERN_COUNT; code++) {
        int source = converter->source_of[code];

        if (converter->is_used[source] || is_drawn(&converter->file->characters[source])) {
            first = MIN(first, code);
            last = code;
        }
    }
    if (last < 0)
        return NULL;

    GwPatterns *patterns = gw_import_add(converter->import, GW_TYPE_PATTERNS, "_PAT");
    patterns->first = first;
    patterns->last = last;
    patterns->columns = 8;
    for (int code = 0; code < GW_PATTERN_COUNT; code++)
        convert_character(converter, patterns, code);
    patterns->row_colors =
        converter->file->mode != GW_MAG_GRAPHICS || !groups_are_uniform(patterns);
    return patterns;
}

/* Sprites */

static char *name_of_sprite(int number)
{
    return g_strdup_printf("S%d", number);
}

static void convert_sprite(Converter *converter, GwSprites **sprites, int number)
{
    const GwMagSprite *sprite = &converter->file->sprites[number];
    gboolean enhanced = is_enhanced(converter), lost_colors;
    g_autoptr(GwRaster) colors =
        enhanced
            ? combine_planes(converter, (const guint8 *)sprite->planes, 16, sprite->color, TRUE)
            : gw_raster_from_patterns(sprite->planes[0], 16, 16);
    g_autoptr(GPtrArray) frames = g_ptr_array_new();
    g_autofree char *name = name_of_sprite(number);

    g_ptr_array_add(frames, colors);
    GwFigure *figure =
        gw_import_add_figure(converter->import, sprites, frames, ECM_SPRITE_LAYERS, &lost_colors);
    if (!enhanced)
        figure->colors[0] = sprite->color;
    gw_sprites_rename_figure(*sprites, figure, name, NULL);
    converter->set_of[number] = *sprites;
}

static void convert_sprites(Converter *converter)
{
    gboolean is_placed[GW_MAG_SPRITES] = {FALSE}, is_wanted[GW_MAG_SPRITES];
    GwSprites *sprites = NULL;
    int end = 0;

    for (guint i = 0; i < converter->file->maps->len; i++) {
        const GArray *placements = map_at(converter, i)->placements;

        for (guint at = 0; at < placements->len; at++)
            is_placed[g_array_index(placements, GwMagPlacement, at).sprite] = TRUE;
    }
    for (int number = 0; number < GW_MAG_SPRITES; number++) {
        const GwMagSprite *sprite = &converter->file->sprites[number];

        is_wanted[number] = is_placed[number] || !is_blank(sprite->planes, sizeof sprite->planes);
        end = is_wanted[number] ? number + 1 : end;
    }

    /* Sprites that fit into one set keep their pattern numbers. Otherwise those on the maps come
     * first, as a screen takes its sprites from one set. */
    gboolean keeps_numbers = !is_enhanced(converter) && end <= GW_PATTERN_COUNT / 4;
    for (int number = 0; number < end; number++)
        if (keeps_numbers || is_placed[number])
            convert_sprite(converter, &sprites, number);
    for (int number = 0; number < end; number++)
        if (is_wanted[number] && converter->set_of[number] == NULL)
            convert_sprite(converter, &sprites, number);
}

/* Maps */

static gboolean place_sprite(const Converter *converter, GwScreenAsset *screen,
                             const GwMagPlacement *placement)
{
    const char *label = gw_asset_get_label(GW_ASSET(converter->set_of[placement->sprite]));
    g_autofree char *name = name_of_sprite(placement->sprite);

    if (screen->sprites == NULL)
        screen->sprites = g_strdup(label);
    if (!g_str_equal(screen->sprites, label) ||
        !gw_screen_place(screen, name, placement->position, NULL))
        return FALSE;

    g_autoptr(GArray) hardware = gw_screen_list_sprites(screen);
    if (gw_screen_is_one_page(screen) && hardware->len > GW_MAX_SPRITES) {
        g_array_set_size(screen->placements, screen->placements->len - 1);
        return FALSE;
    }
    return TRUE;
}

static void convert_map(const Converter *converter, guint index, GwPatterns *patterns)
{
    const GwMagMap *map = map_at(converter, index);
    g_autofree char *suffix = g_strdup_printf("_MAP%u", index + 1);
    GwScreenAsset *screen =
        gw_import_add_screen(converter->import, suffix,
                             patterns->row_colors ? GW_MODE_BITMAP : GW_MODE_GRAPHICS, patterns);
    int left_out = 0;

    screen->colors = gw_color_pair(
        map->backdrop <= GW_COLOR_BLACK ? GW_COLOR_WHITE : GW_COLOR_BLACK, map->backdrop);
    gw_screen_resize(screen, map->cells->width, map->cells->height, NULL);
    for (int i = 0; i < map->cells->width * map->cells->height; i++)
        screen->cells->cells[i] = converter->code_of[map->cells->cells[i]];
    for (guint i = 0; i < map->placements->len; i++)
        left_out +=
            !place_sprite(converter, screen, &g_array_index(map->placements, GwMagPlacement, i));
    if (left_out > 0)
        gw_import_note(converter->import,
                       ngettext("Map %u has no room for %d of its sprites.",
                                "Map %u has no room for %d of its sprites.", left_out),
                       index + 1, left_out);
}

gboolean gw_magellan_import(GwImport *import, const char *text, GError **error)
{
    g_autoptr(GwMagFile) file = gw_mag_file_parse(import->name, text, error);
    g_autofree Converter *converter = g_new0(Converter, 1);

    converter->import = import;
    converter->file = file;
    if (file == NULL || !assign_codes(converter, error))
        return FALSE;

    GwPatterns *patterns = convert_characters(converter);
    convert_sprites(converter);
    for (guint i = 0; i < file->maps->len; i++)
        convert_map(converter, i, patterns);
    if (gw_asset_set_get_all(import->assets)->len == 0)
        return gw_fail(error, GW_ERROR_INVALID,
                       _("%s:1: there are no Magellan characters, sprites or maps in the file"),
                       import->name);
    if (is_enhanced(converter))
        gw_import_note(import,
                       _("The file uses the F18A’s enhanced colours. They became the nearest "
                         "of the VDP’s, two to a row of a character and three to a sprite."));
    return TRUE;
}
