#include "assets/graphics/screen.h"

#include "assets/graphics/colors.h"
#include "assets/graphics/text-form.h"
#include "base/error.h"

#include <glib/gi18n.h>
#include <string.h>

/* How far a sprite may hang over the top and the left. */
#define SPRITE_OVERHANG 31

G_DEFINE_TYPE(GwScreenAsset, gw_screen_asset, GW_TYPE_ASSET)

static const char *const mode_words[] = {"graphics", "text", "multicolor", "bitmap", NULL};
static const char *const output_words[] = {"bytes", "fmt", "fmt-overlay", "none", NULL};

GwPoint gw_mode_page_size(GwScreenMode mode)
{
    return mode == GW_MODE_MULTICOLOR ? (GwPoint){64, 48}
                                      : (GwPoint){mode == GW_MODE_TEXT ? 40 : 32, 24};
}

GwPoint gw_mode_cell_size(GwScreenMode mode)
{
    return mode == GW_MODE_MULTICOLOR ? (GwPoint){4, 4}
                                      : (GwPoint){mode == GW_MODE_TEXT ? 6 : 8, 8};
}

GwCell gw_mode_blank(GwScreenMode mode)
{
    return mode == GW_MODE_MULTICOLOR ? GW_COLOR_TRANSPARENT : ' ';
}

gboolean gw_screen_is_one_page(const GwScreenAsset *screen)
{
    GwPoint page = gw_mode_page_size(screen->mode);

    return screen->cells->width == page.x && screen->cells->height == page.y;
}

gboolean gw_screen_suits_fmt(const GwScreenAsset *screen)
{
    return screen->mode == GW_MODE_GRAPHICS && gw_screen_is_one_page(screen);
}

GwScreenOutput gw_screen_get_output(const GwScreenAsset *screen)
{
    return screen->output == GW_OUTPUT_NONE || gw_screen_suits_fmt(screen) ? screen->output
                                                                           : GW_OUTPUT_BYTES;
}

static void *find_of_type(GwScreenAsset *screen, const char *label, GType type)
{
    GwAsset *asset = label ? gw_asset_find(GW_ASSET(screen), label) : NULL;

    return asset && G_OBJECT_TYPE(asset) == type ? asset : NULL;
}

GwPatterns *gw_screen_find_patterns(GwScreenAsset *screen, int third)
{
    if (screen->mode != GW_MODE_BITMAP || screen->patterns[third] == NULL)
        third = 0;
    return find_of_type(screen, screen->patterns[third], GW_TYPE_PATTERNS);
}

GwSprites *gw_screen_find_sprites(GwScreenAsset *screen)
{
    return find_of_type(screen, screen->sprites, GW_TYPE_SPRITES);
}

GArray *gw_screen_list_sprites(GwScreenAsset *screen)
{
    GArray *list = g_array_new(FALSE, FALSE, sizeof(GwHardwareSprite));
    const GwSprites *sprites = screen->mode == GW_MODE_TEXT ? NULL : gw_screen_find_sprites(screen);

    for (guint i = 0; sprites && i < screen->placements->len; i++) {
        const GwPlacedFigure *placement = gw_screen_placement(screen, i);
        const GwFigure *figure = gw_sprites_find(sprites, placement->figure);

        for (int layer = 0; figure && layer < figure->layer_count; layer++) {
            int frame = MIN(placement->frame, (int)figure->frames->len - 1);
            GwHardwareSprite sprite = {i, placement->position, placement->velocity,
                                       gw_sprites_pattern_number(sprites, figure, frame, layer),
                                       figure->colors[layer]};

            g_array_append_val(list, sprite);
        }
    }
    return list;
}

/* Edits */

GwPoint gw_screen_clamp_position(const GwScreenAsset *screen, GwPoint position)
{
    GwPoint cell = gw_mode_cell_size(screen->mode);

    return (GwPoint){CLAMP(position.x, -SPRITE_OVERHANG, screen->cells->width * cell.x - 1),
                     CLAMP(position.y, -SPRITE_OVERHANG, screen->cells->height * cell.y)};
}

gboolean gw_screen_resize(GwScreenAsset *screen, int width, int height, GError **error)
{
    if (width < 1 || height < 1 || width > GW_MAP_MAX_SIDE || height > GW_MAP_MAX_SIDE ||
        width * height > GW_MAP_MAX_CELLS)
        return gw_fail(error, GW_ERROR_TOO_LARGE,
                       _("A map of %d × %d cells is not possible: it can have 1 to %d a side, and "
                         "%d in all."),
                       width, height, GW_MAP_MAX_SIDE, GW_MAP_MAX_CELLS);

    g_autoptr(GwRaster) old = screen->cells;
    screen->cells = gw_raster_new(width, height, gw_mode_blank(screen->mode));
    gw_raster_blit(screen->cells, old, (GwPoint){0, 0});
    for (guint i = 0; i < screen->placements->len; i++) {
        GwPlacedFigure *placement = gw_screen_placement(screen, i);
        placement->position = gw_screen_clamp_position(screen, placement->position);
    }
    return TRUE;
}

void gw_screen_set_mode(GwScreenAsset *screen, GwScreenMode mode)
{
    GwPoint size = gw_screen_is_one_page(screen)
                       ? gw_mode_page_size(mode)
                       : (GwPoint){screen->cells->width, screen->cells->height};

    if (gw_mode_blank(mode) != gw_mode_blank(screen->mode))
        gw_raster_fill_rect(screen->cells, gw_raster_bounds(screen->cells), gw_mode_blank(mode));
    screen->mode = mode;
    gw_screen_resize(screen, size.x, size.y, NULL);
}

static gboolean has_room_for_sprite(const GwScreenAsset *screen, GError **error)
{
    return screen->placements->len < GW_MAP_MAX_PLACEMENTS ||
           gw_fail(error, GW_ERROR_TOO_LARGE, _("A map can have %d sprites."),
                   GW_MAP_MAX_PLACEMENTS);
}

gboolean gw_screen_place(GwScreenAsset *screen, const char *figure, GwPoint position,
                         GError **error)
{
    if (!has_room_for_sprite(screen, error))
        return FALSE;

    GwPlacedFigure placement = {.figure = g_strdup(figure),
                                .position = gw_screen_clamp_position(screen, position)};
    g_array_append_val(screen->placements, placement);
    return TRUE;
}

gboolean gw_screen_duplicate_placement(GwScreenAsset *screen, int index, GError **error)
{
    GwPlacedFigure copy = *gw_screen_placement(screen, index);

    if (!has_room_for_sprite(screen, error))
        return FALSE;
    copy.figure = g_strdup(copy.figure);
    g_array_insert_val(screen->placements, index + 1, copy);
    return TRUE;
}

GwPoint gw_screen_type(GwScreenAsset *screen, GwPoint cursor, guint8 character,
                       const GwPatternTable *font, GwCell color)
{
    if (screen->mode != GW_MODE_MULTICOLOR) {
        gw_raster_set(screen->cells, cursor.x, cursor.y, character);
        return (GwPoint){1, 1};
    }

    g_autoptr(GwRaster) shape = gw_raster_from_patterns(font->rows[character], 8, 8);
    for (int i = 0; i < 8 * 8; i++)
        shape->cells[i] = shape->cells[i] ? color : character == ' ' ? 0 : GW_CELL_NONE;
    gw_raster_blit(screen->cells, shape, cursor);
    return (GwPoint){8, 8};
}

/* The text form */

static void clear_placement(void *placement)
{
    g_free(((GwPlacedFigure *)placement)->figure);
}

static void clear_model(GwScreenAsset *screen)
{
    gw_raster_free(screen->cells);
    for (int third = 0; third < GW_BITMAP_THIRDS; third++)
        g_clear_pointer(&screen->patterns[third], g_free);
    g_clear_pointer(&screen->sprites, g_free);
    g_array_unref(screen->placements);
}

static void gw_screen_asset_init(GwScreenAsset *screen)
{
    GwPoint page = gw_mode_page_size(GW_MODE_GRAPHICS);

    screen->mode = GW_MODE_GRAPHICS;
    screen->output = GW_OUTPUT_BYTES;
    screen->colors = gw_color_pair(GW_COLOR_BLACK, GW_COLOR_CYAN);
    screen->cells = gw_raster_new(page.x, page.y, ' ');
    screen->placements = g_array_new(FALSE, FALSE, sizeof(GwPlacedFigure));
    g_array_set_clear_func(screen->placements, clear_placement);
}

static gboolean read_placement(GwScreenAsset *screen, const GwAssetReader *reader, GError **error)
{
    static const char *const at[] = {"at", NULL};
    static const char *const moving[] = {"velocity", NULL};
    const int far = GW_MAP_MAX_SIDE * 8;
    int unused;

    if (!gw_screen_place(screen, NULL, (GwPoint){0, 0}, NULL))
        return gw_asset_reader_fail(reader, error, _("a map can have only %d sprites"),
                                    GW_MAP_MAX_PLACEMENTS);

    GwPlacedFigure *place = gw_screen_placement(screen, screen->placements->len - 1);
    if (!gw_read_name(reader, 1, &place->figure, error) ||
        !gw_asset_reader_number(reader, 2, 1, GW_PATTERN_COUNT, &place->frame, error) ||
        !gw_asset_reader_choice(reader, 3, at, &unused, error) ||
        !gw_asset_reader_number(reader, 4, -SPRITE_OVERHANG, far, &place->position.x, error) ||
        !gw_asset_reader_number(reader, 5, -SPRITE_OVERHANG, far, &place->position.y, error))
        return FALSE;
    place->frame--;
    return reader->word_count == 6 ||
           (gw_asset_reader_choice(reader, 6, moving, &unused, error) &&
            gw_asset_reader_number(reader, 7, -128, 127, &place->velocity.x, error) &&
            gw_asset_reader_number(reader, 8, -128, 127, &place->velocity.y, error) &&
            gw_read_line_end(reader, 9, error));
}

static gboolean read_patterns(GwScreenAsset *screen, const GwAssetReader *reader, GError **error)
{
    int count = reader->word_count > 2 ? GW_BITMAP_THIRDS : 1;

    for (int third = 0; third < count; third++)
        if (!gw_read_name(reader, 1 + third, &screen->patterns[third], error))
            return FALSE;
    return gw_read_line_end(reader, 1 + count, error);
}

static gboolean read_setting(GwScreenAsset *screen, const GwAssetReader *reader, GError **error)
{
    int mode = screen->mode, output = screen->output;
    gboolean ok;

    if (gw_asset_reader_is(reader, "mode"))
        ok = gw_read_choice_line(reader, mode_words, &mode, error);
    else if (gw_asset_reader_is(reader, "output"))
        ok = gw_read_choice_line(reader, output_words, &output, error);
    else if (gw_asset_reader_is(reader, "colors"))
        ok = gw_read_color_pair(reader, 1, &screen->colors, error) &&
             gw_read_line_end(reader, 3, error);
    else if (gw_asset_reader_is(reader, "patterns"))
        ok = read_patterns(screen, reader, error);
    else if (gw_asset_reader_is(reader, "sprites"))
        ok = gw_read_name(reader, 1, &screen->sprites, error) && gw_read_line_end(reader, 2, error);
    else if (gw_asset_reader_is(reader, "place"))
        ok = read_placement(screen, reader, error);
    else
        ok = gw_asset_reader_fail_unexpected(reader, error);
    screen->mode = mode;
    screen->output = output;
    return ok;
}

static gboolean is_printable(guint character)
{
    return character >= ' ' && character <= '~';
}

/* Both return the number of cells in the line, or -1 if something else is in it. */
static int parse_quoted_row(const char *line, GwCell *cells, int width)
{
    int length = (int)strlen(line) - 2;

    if (length < 0 || line[length + 1] != '"')
        return -1;
    for (int x = 0; x < length; x++) {
        if (!is_printable((guint8)line[1 + x]))
            return -1;
        if (x < width)
            cells[x] = (guint8)line[1 + x];
    }
    return length;
}

static int parse_hex_row(const char *line, GwCell *cells, int width, int digits)
{
    int count = 0;

    for (; *line; line += strspn(line, " \t"), count++) {
        GwCell cell = 0;

        for (int i = 0; i < digits; i++) {
            if (!g_ascii_isxdigit(*line))
                return -1;
            cell = cell * 16 + g_ascii_xdigit_value(*line++);
        }
        if (count < width)
            cells[count] = cell;
    }
    return count;
}

static gboolean read_row(GwScreenAsset *screen, const GwAssetReader *reader, int y, GError **error)
{
    gboolean is_multicolor = screen->mode == GW_MODE_MULTICOLOR;
    int width = screen->cells->width;
    GwCell *cells = screen->cells->cells + y * width;

    if (reader->line == NULL)
        return gw_asset_reader_fail_unexpected(reader, error);

    int count = reader->line[0] == '"' && !is_multicolor
                    ? parse_quoted_row(reader->line, cells, width)
                    : parse_hex_row(reader->line, cells, width, is_multicolor ? 1 : 2);
    if (count < 0)
        return gw_asset_reader_fail(reader, error, "%s",
                                    is_multicolor
                                        ? _("a row has one hex digit for each block")
                                        : _("a row has two hex digits for each cell, or is ASCII "
                                            "text in double quotes"));
    if (count != width)
        return gw_asset_reader_fail(reader, error,
                                    ngettext("the row has %d cell, and the width is %d",
                                             "the row has %d cells, and the width is %d", count),
                                    count, width);
    return TRUE;
}

static gboolean load(GwAsset *asset, GwAssetReader *reader, GError **error)
{
    GwScreenAsset *screen = GW_SCREEN_ASSET(asset);
    int width, height;

    clear_model(screen);
    gw_screen_asset_init(screen);
    for (; !gw_asset_reader_is(reader, "cells"); gw_asset_reader_next(reader))
        if (!read_setting(screen, reader, error))
            return FALSE;
    if (!gw_asset_reader_number(reader, 1, 1, GW_MAP_MAX_SIDE, &width, error) ||
        !gw_asset_reader_number(reader, 2, 1, GW_MAP_MAX_SIDE, &height, error) ||
        !gw_read_line_end(reader, 3, error))
        return FALSE;
    if (!gw_screen_resize(screen, width, height, NULL))
        return gw_asset_reader_fail(reader, error, _("a map can have only %d cells"),
                                    GW_MAP_MAX_CELLS);
    for (int y = 0; y < height; y++) {
        gw_asset_reader_next(reader);
        if (!read_row(screen, reader, y, error))
            return FALSE;
    }
    if (gw_asset_reader_next(reader))
        return gw_asset_reader_fail(reader, error, _("there are more rows than the height, %d"),
                                    height);
    return TRUE;
}

static void write_row(GString *text, const GwCell *cells, int width, gboolean is_multicolor)
{
    static const char digits[] = "0123456789ABCDEF";
    gboolean is_text = !is_multicolor;

    for (int x = 0; is_text && x < width; x++)
        is_text = is_printable(cells[x]);
    g_string_append(text, is_text ? "  \"" : is_multicolor ? "  " : " ");
    for (int x = 0; x < width; x++) {
        if (!is_text && !is_multicolor) {
            g_string_append_c(text, ' ');
            g_string_append_c(text, digits[cells[x] >> 4 & 15]);
        }
        g_string_append_c(text, is_text ? (char)cells[x] : digits[cells[x] & 15]);
    }
    g_string_append(text, is_text ? "\"\n" : "\n");
}

static void write_placement(GString *text, const GwPlacedFigure *placement)
{
    g_string_append_printf(text, "place %s %d at %d %d", placement->figure, placement->frame + 1,
                           placement->position.x, placement->position.y);
    if (placement->velocity.x != 0 || placement->velocity.y != 0)
        g_string_append_printf(text, " velocity %d %d", placement->velocity.x,
                               placement->velocity.y);
    g_string_append_c(text, '\n');
}

static void save(GwAsset *asset, GString *text)
{
    const GwScreenAsset *screen = GW_SCREEN_ASSET(asset);
    const GwRaster *cells = screen->cells;
    char *const *patterns = screen->patterns;

    g_string_append_printf(text, "mode %s\noutput %s\ncolors", mode_words[screen->mode],
                           output_words[screen->output]);
    gw_write_color_pair(text, screen->colors);
    if (patterns[0])
        g_string_append_printf(text, "\npatterns %s", patterns[0]);
    if (patterns[0] && patterns[1] && patterns[2])
        g_string_append_printf(text, " %s %s", patterns[1], patterns[2]);
    if (screen->sprites)
        g_string_append_printf(text, "\nsprites %s", screen->sprites);
    g_string_append_c(text, '\n');
    for (guint i = 0; i < screen->placements->len; i++)
        write_placement(text, gw_screen_placement(screen, i));
    g_string_append_printf(text, "\ncells %d %d\n", cells->width, cells->height);
    for (int y = 0; y < cells->height; y++)
        write_row(text, cells->cells + y * cells->width, cells->width,
                  screen->mode == GW_MODE_MULTICOLOR);
}

static gboolean compile(GwAsset *asset, GwCompiledAsset *compiled, GError **error)
{
    GwScreenAsset *screen = GW_SCREEN_ASSET(asset);

    return gw_screen_compile_as(screen, gw_screen_get_output(screen), compiled, error);
}

static void follow_rename(GwAsset *asset, const char *old_label, const char *new_label)
{
    GwScreenAsset *screen = GW_SCREEN_ASSET(asset);
    gboolean changed = gw_follow_name(&screen->sprites, old_label, new_label);

    for (int third = 0; third < GW_BITMAP_THIRDS; third++)
        changed |= gw_follow_name(&screen->patterns[third], old_label, new_label);
    for (guint i = 0; i < screen->placements->len; i++)
        changed |= gw_follow_sprite_name(screen->sprites, &gw_screen_placement(screen, i)->figure,
                                         old_label, new_label);
    if (changed)
        gw_asset_commit(asset);
}

static void gw_screen_asset_finalize(GObject *object)
{
    clear_model(GW_SCREEN_ASSET(object));
    G_OBJECT_CLASS(gw_screen_asset_parent_class)->finalize(object);
}

static void gw_screen_asset_class_init(GwScreenAssetClass *class)
{
    GwAssetClass *asset_class = GW_ASSET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = gw_screen_asset_finalize;
    asset_class->kind = "screen";
    asset_class->version = 1;
    asset_class->title = N_("Screen");
    asset_class->icon_name = "video-display-symbolic";
    asset_class->load = load;
    asset_class->save = save;
    asset_class->compile = compile;
    asset_class->follow_rename = follow_rename;
}
