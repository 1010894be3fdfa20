/* A record is a tag, a colon and fields between bars. Records have no index: the nth of a tag
 * belongs to the nth character or sprite. */
#include "formats/magellan-file.h"

#include "assets/graphics/colors.h"
#include "assets/graphics/screen.h"
#include "base/error.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_MAPS 256
#define EMPTY_CELL (-1)

typedef struct Parser Parser;

typedef struct {
    char tag[3];
    gboolean (*read)(Parser *parser, int index, int plane, GError **error);
    int plane;
    int limit; /* of the index, or 0 for a record that has none */
} Record;

struct Parser {
    GwMagFile *file;
    const char *name;
    int line;
    char **fields;
    int first_character;
    gboolean has_mode;
    gboolean has_properties; /* from there on, PL is a property's name and no palette */
    int palette_count;

    GwMagMap *map;
    int next_row;
    GwPoint map_size;
    int backdrop;
    int position_scale;
};

G_GNUC_PRINTF(3, 4)
static gboolean fail(const Parser *parser, GError **error, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return gw_fail(error, GW_ERROR_INVALID, "%s:%d: %s", parser->name, parser->line, message);
}

static const char *field(const Parser *parser, int index)
{
    for (int i = 0; i <= index; i++)
        if (parser->fields[i] == NULL)
            return "";
    return g_strstrip(parser->fields[index]);
}

static gboolean parse_number(const Parser *parser, const char *text, int least, int most,
                             int *value, GError **error)
{
    gint64 number;

    if (!g_ascii_string_to_signed(text, 10, least, most, &number, NULL))
        return fail(parser, error, _("expected a number from %d to %d, not “%s”"), least, most,
                    text);
    *value = number;
    return TRUE;
}

static gboolean read_number(const Parser *parser, int index, int least, int most, int *value,
                            GError **error)
{
    return parse_number(parser, field(parser, index), least, most, value, error);
}

/* As Magellan does, cuts a long value, and fills a short one up on the left or the right. */
static gboolean read_hex(const Parser *parser, int index, guint8 *bytes, gsize size,
                         gboolean fills_left, GError **error)
{
    const char *digits = field(parser, index);
    gsize length = MIN(strlen(digits), 2 * size);
    gsize at = fills_left ? 2 * size - length : 0;

    if (fills_left)
        memset(bytes, 0, size);
    for (gsize i = 0; i < length; i++, at++) {
        int digit = g_ascii_xdigit_value(digits[i]);

        if (digit < 0)
            return fail(parser, error, _("expected hex digits, not “%s”"), digits);
        bytes[at / 2] = at % 2 ? (bytes[at / 2] & 0xF0) | digit : digit << 4;
    }
    return TRUE;
}

#define RECORD_READER(name)                                                                        \
    static gboolean name(Parser *parser, int index G_GNUC_UNUSED, int plane G_GNUC_UNUSED,         \
                         GError **error G_GNUC_UNUSED)

RECORD_READER(read_mode)
{
    int mode = GW_MAG_GRAPHICS;
    gboolean ok = read_number(parser, 0, GW_MAG_GRAPHICS, GW_MAG_ECM_3, &mode, error);

    parser->file->mode = mode;
    parser->has_mode = TRUE;
    return ok;
}

RECORD_READER(read_range)
{
    return read_number(parser, 0, 0, GW_MAG_CHARACTERS - 1, &parser->first_character, error);
}

RECORD_READER(read_group_colors)
{
    int group = parser->first_character / GW_COLOR_GROUP + index;
    int foreground = 0, background = 0;

    if (!read_number(parser, 0, 0, 15, &foreground, error) ||
        !read_number(parser, 1, 0, 15, &background, error))
        return FALSE;
    if (group < (int)G_N_ELEMENTS(parser->file->group_colors))
        parser->file->group_colors[group] = gw_color_pair(foreground, background);
    return TRUE;
}

RECORD_READER(read_palette)
{
    if (parser->file->mode < GW_MAG_ECM_2 || parser->has_properties ||
        parser->palette_count == GW_MAG_PALETTES)
        return TRUE;

    guint32 *palette = parser->file->palettes[parser->palette_count++];
    for (int i = 0; i < GW_MAG_PALETTE_COLORS; i++) {
        guint8 argb[4];

        if (!read_hex(parser, i, argb, sizeof argb, TRUE, error))
            return FALSE;
        palette[i] = argb[1] << 16 | argb[2] << 8 | argb[3];
    }
    return TRUE;
}

RECORD_READER(read_properties)
{
    parser->has_properties = TRUE;
    return TRUE;
}

/* Magellan writes 2048 characters wherever they start, so the last ones may have no place of their
 * own. */
static GwMagCharacter *character_at(const Parser *parser, int index)
{
    return &parser->file->characters[MIN(parser->first_character + index, GW_MAG_CHARACTERS - 1)];
}

RECORD_READER(read_character)
{
    return read_hex(parser, 0, character_at(parser, index)->planes[plane], 8, TRUE, error);
}

RECORD_READER(read_row_colors)
{
    GwMagCharacter *character = character_at(parser, index);

    if (!parser->has_mode)
        parser->file->mode = GW_MAG_BITMAP;
    character->has_row_colors = TRUE;
    memset(character->colors, GW_DEFAULT_COLOR_PAIR, sizeof character->colors);
    return read_hex(parser, 0, character->colors, sizeof character->colors, FALSE, error);
}

RECORD_READER(read_character_palette)
{
    return read_number(parser, 0, 0, GW_MAG_PALETTES - 1, &character_at(parser, index)->palette,
                       error);
}

RECORD_READER(read_transparency)
{
    return read_number(parser, 0, 0, 1, &character_at(parser, index)->is_transparent, error);
}

RECORD_READER(read_sprite)
{
    return read_hex(parser, 0, parser->file->sprites[index].planes[plane], 32, TRUE, error);
}

RECORD_READER(read_sprite_color)
{
    return read_number(parser, 0, 0, 15, &parser->file->sprites[index].color, error);
}

RECORD_READER(read_map_edge)
{
    parser->map = NULL;
    return TRUE;
}

RECORD_READER(read_map_size)
{
    GwPoint *size = &parser->map_size;

    if (!read_number(parser, 0, 1, GW_MAP_MAX_SIDE, &size->x, error) ||
        !read_number(parser, 1, 1, GW_MAP_MAX_SIDE, &size->y, error))
        return FALSE;
    if (size->x * size->y > GW_MAP_MAX_CELLS)
        return fail(parser, error, _("a map can have only %d cells"), GW_MAP_MAX_CELLS);
    return TRUE;
}

RECORD_READER(read_backdrop)
{
    if (!read_number(parser, 0, 0, 15, &parser->backdrop, error))
        return FALSE;
    if (parser->map)
        parser->map->backdrop = parser->backdrop;
    return TRUE;
}

static void map_free(void *data)
{
    GwMagMap *map = data;

    gw_raster_free(map->cells);
    g_array_unref(map->placements);
    g_free(map);
}

static gboolean start_map(Parser *parser, GError **error)
{
    if (parser->file->maps->len == MAX_MAPS)
        return fail(parser, error, _("there are more than %d maps"), MAX_MAPS);
    parser->map = g_new(GwMagMap, 1);
    *parser->map = (GwMagMap){parser->line, parser->backdrop,
                              gw_raster_new(parser->map_size.x, parser->map_size.y, ' '),
                              g_array_new(FALSE, FALSE, sizeof(GwMagPlacement))};
    g_ptr_array_add(parser->file->maps, parser->map);
    parser->next_row = 0;
    return TRUE;
}

RECORD_READER(read_map_row)
{
    gboolean is_full = parser->map == NULL || parser->next_row == parser->map->cells->height;

    if (is_full && !start_map(parser, error))
        return FALSE;
    for (int x = 0; parser->fields[x]; x++) {
        const char *text = g_strstrip(parser->fields[x]);
        int code = EMPTY_CELL;

        if (*text == '\0' && parser->fields[x + 1] == NULL)
            break;
        if (x == parser->map->cells->width)
            return fail(parser, error, _("the row is longer than the map’s width, %d"), x);
        if (!parse_number(parser, text, EMPTY_CELL, GW_MAG_CHARACTERS - 1, &code, error))
            return FALSE;
        if (code != EMPTY_CELL)
            gw_raster_set(parser->map->cells, x, parser->next_row, code);
    }
    parser->next_row++;
    return TRUE;
}

RECORD_READER(read_position_unit)
{
    int is_pixels = 0;
    gboolean ok = read_number(parser, 0, 0, 1, &is_pixels, error);

    parser->position_scale = is_pixels ? 1 : 8;
    return ok;
}

RECORD_READER(read_placement)
{
    const int far = GW_MAP_MAX_SIDE * 8;
    const GPtrArray *maps = parser->file->maps;
    GwMagPlacement placement;

    if (!read_number(parser, 0, -far, far, &placement.position.x, error) ||
        !read_number(parser, 1, -far, far, &placement.position.y, error) ||
        !read_number(parser, 2, 0, GW_MAG_SPRITES - 1, &placement.sprite, error))
        return FALSE;
    if (maps->len == 0)
        return fail(parser, error, _("a sprite is placed before any map"));
    placement.position.x *= parser->position_scale;
    placement.position.y *= parser->position_scale;
    g_array_append_val(((GwMagMap *)maps->pdata[maps->len - 1])->placements, placement);
    return TRUE;
}

static const Record records[] = {
    {"CM", read_mode, 0, 0},
    {"CR", read_range, 0, 0},
    {"CC", read_group_colors, 0, GW_MAG_CHARACTERS / GW_COLOR_GROUP},
    {"PL", read_palette, 0, 0},
    {"PR", read_properties, 0, 0},
    {"CH", read_character, 0, GW_MAG_CHARACTERS},
    {"C1", read_character, 1, GW_MAG_CHARACTERS},
    {"C2", read_character, 2, GW_MAG_CHARACTERS},
    {"CO", read_row_colors, 0, GW_MAG_CHARACTERS},
    {"CP", read_character_palette, 0, GW_MAG_CHARACTERS},
    {"CT", read_transparency, 0, GW_MAG_CHARACTERS},
    {"SP", read_sprite, 0, GW_MAG_SPRITES},
    {"S1", read_sprite, 1, GW_MAG_SPRITES},
    {"S2", read_sprite, 2, GW_MAG_SPRITES},
    {"SC", read_sprite_color, 0, GW_MAG_SPRITES},
    {"M+", read_map_edge, 0, 0},
    {"M-", read_map_edge, 0, 0},
    {"MS", read_map_size, 0, 0},
    {"MB", read_backdrop, 0, 0},
    {"SB", read_backdrop, 0, 0},
    {"MP", read_map_row, 0, 0},
    {"SX", read_position_unit, 0, 0},
    {"SL", read_placement, 0, 0},
};

/* Lines with no known tag are comments. */
static gboolean read_line(Parser *parser, const char *line, int *counts, GError **error)
{
    for (gsize i = 0; i < G_N_ELEMENTS(records); i++) {
        const Record *record = &records[i];

        if (g_ascii_strncasecmp(line, record->tag, 2) != 0 ||
            line[2] != (record->read == read_map_edge ? '\0' : ':'))
            continue;
        if (record->limit > 0 && counts[i] == record->limit)
            return fail(parser, error, _("there are more than %d %s records"), record->limit,
                        record->tag);

        g_auto(GStrv) fields = g_strsplit(line[2] ? line + 3 : "", "|", -1);
        parser->fields = fields;
        return record->read(parser, counts[i]++, record->plane, error);
    }
    return TRUE;
}

GwMagFile *gw_mag_file_parse(const char *name, const char *text, GError **error)
{
    g_autoptr(GwMagFile) file = g_new0(GwMagFile, 1);
    int counts[G_N_ELEMENTS(records)] = {0};
    Parser parser = {.file = file,
                     .name = name,
                     .first_character = ' ',
                     .map_size = {32, 24},
                     .backdrop = GW_COLOR_WHITE,
                     .position_scale = 8};

    file->maps = g_ptr_array_new_with_free_func(map_free);
    memset(file->group_colors, GW_DEFAULT_COLOR_PAIR, sizeof file->group_colors);
    for (int i = 0; i < GW_MAG_SPRITES; i++)
        file->sprites[i].color = GW_COLOR_BLACK;
    while (*text) {
        gsize length = strcspn(text, "\n");
        g_autofree char *line = g_strstrip(g_strndup(text, length));

        text += length + (text[length] != '\0');
        parser.line++;
        if (!read_line(&parser, line, counts, error))
            return NULL;
    }
    if (parser.map && parser.next_row < parser.map->cells->height) {
        fail(&parser, error, _("the file ends in the middle of a map"));
        return NULL;
    }
    return g_steal_pointer(&file);
}

void gw_mag_file_free(GwMagFile *file)
{
    g_ptr_array_unref(file->maps);
    g_free(file);
}
