#include "assets/graphics/sprites.h"

#include "assets/asset-set.h"
#include "assets/graphics/colors.h"
#include "assets/graphics/text-form.h"
#include "base/error.h"

#include <glib/gi18n.h>
#include <string.h>

G_DEFINE_TYPE(GwSprites, gw_sprites, GW_TYPE_ASSET)

static const char *const size_words[] = {"8", "16", NULL};

static GwFigure *figure_new(void)
{
    GwFigure *figure = g_new0(GwFigure, 1);

    figure->layer_count = 1;
    figure->colors[0] = GW_COLOR_WHITE;
    figure->ticks = GW_DEFAULT_FRAME_TICKS;
    figure->frames = g_array_new(FALSE, TRUE, sizeof(GwFrame));
    return figure;
}

static void figure_free(void *data)
{
    GwFigure *figure = data;

    g_free(figure->name);
    g_array_unref(figure->frames);
    g_free(figure);
}

GwFigure *gw_sprites_find(const GwSprites *sprites, const char *name)
{
    for (guint i = 0; i < sprites->figures->len; i++)
        if (g_strcmp0(gw_sprites_figure(sprites, i)->name, name) == 0)
            return gw_sprites_figure(sprites, i);
    return NULL;
}

static int patterns_per_layer(const GwSprites *sprites)
{
    return gw_sprites_layer_size(sprites) / GW_PATTERN_SIZE;
}

/* Of all figures, if `end` is NULL. */
static int count_layers_before(const GwSprites *sprites, const GwFigure *end)
{
    int layers = 0;

    for (guint i = 0; i < sprites->figures->len && gw_sprites_figure(sprites, i) != end; i++) {
        const GwFigure *figure = gw_sprites_figure(sprites, i);
        layers += figure->frames->len * figure->layer_count;
    }
    return layers;
}

int gw_sprites_count_patterns(const GwSprites *sprites)
{
    return count_layers_before(sprites, NULL) * patterns_per_layer(sprites);
}

int gw_sprites_pattern_number(const GwSprites *sprites, const GwFigure *figure, int frame,
                              int layer)
{
    int layers = count_layers_before(sprites, figure) + frame * figure->layer_count + layer;

    return sprites->first + layers * patterns_per_layer(sprites);
}

void gw_sprites_fill_table(const GwSprites *sprites, guint8 table[GW_PATTERN_TABLE_SIZE])
{
    int size = gw_sprites_layer_size(sprites);
    guint8 *next = table + sprites->first * GW_PATTERN_SIZE;

    for (guint i = 0; i < sprites->figures->len; i++) {
        const GwFigure *figure = gw_sprites_figure(sprites, i);

        for (guint frame = 0; frame < figure->frames->len; frame++)
            for (int layer = 0; layer < figure->layer_count; layer++, next += size)
                memcpy(next, gw_figure_layer(figure, frame, layer), size);
    }
}

GwRaster *gw_sprites_get_frame(const GwSprites *sprites, const GwFigure *figure, int frame)
{
    GwRaster *cells = gw_raster_new(sprites->size, sprites->size, 0);

    for (int layer = 0; layer < figure->layer_count; layer++) {
        g_autoptr(GwRaster) pixels = gw_raster_from_patterns(gw_figure_layer(figure, frame, layer),
                                                             sprites->size, sprites->size);

        for (int i = 0; i < cells->width * cells->height; i++)
            cells->cells[i] |= pixels->cells[i] << layer;
    }
    return cells;
}

void gw_figure_set_frame(GwFigure *figure, int frame, const GwRaster *cells)
{
    g_autoptr(GwRaster) pixels = gw_raster_copy(cells);

    for (int layer = 0; layer < figure->layer_count; layer++) {
        for (int i = 0; i < cells->width * cells->height; i++)
            pixels->cells[i] = cells->cells[i] >> layer & 1;
        gw_raster_to_patterns(pixels, gw_figure_layer(figure, frame, layer));
    }
}

static void paint_layer(GwRaster *picture, const guint8 *layer, GwCell value)
{
    g_autoptr(GwRaster) pixels = gw_raster_from_patterns(layer, picture->width, picture->height);

    for (int i = 0; i < pixels->width * pixels->height; i++)
        if (pixels->cells[i])
            picture->cells[i] = value;
}

GwRaster *gw_sprites_compose(const GwSprites *sprites, const GwFigure *figure, int frame)
{
    GwRaster *picture = gw_raster_new(sprites->size, sprites->size, GW_COLOR_TRANSPARENT);

    for (int layer = figure->layer_count - 1; layer >= 0; layer--)
        if (figure->colors[layer] != GW_COLOR_TRANSPARENT)
            paint_layer(picture, gw_figure_layer(figure, frame, layer), figure->colors[layer]);
    return picture;
}

GwRaster *gw_sprites_silhouette(const GwSprites *sprites, const GwFigure *figure, int frame)
{
    g_autoptr(GwRaster) shape = gw_raster_new(sprites->size, sprites->size, 0);

    for (int i = 0; i < (int)figure->frames->len; i++)
        for (int layer = 0; layer < figure->layer_count; layer++)
            if (frame == GW_ALL_FRAMES || frame == i)
                paint_layer(shape, gw_figure_layer(figure, i, layer), 1);
    return gw_raster_magnify(shape, sprites->magnified ? 2 : 1);
}

/* Edits */

static gboolean check_room(int first, int patterns, GError **error)
{
    if (first + patterns > GW_PATTERN_COUNT)
        return gw_fail(error, GW_ERROR_TOO_LARGE,
                       _("The set would need patterns %d to %d, and the last that the VDP has is "
                         "255. Put the rest into another set."),
                       first, first + patterns - 1);
    return TRUE;
}

static gboolean check_room_for_layers(const GwSprites *sprites, int layers, GError **error)
{
    return check_room(sprites->first,
                      gw_sprites_count_patterns(sprites) + layers * patterns_per_layer(sprites),
                      error);
}

/* These would clash with the set's own symbols. */
static gboolean is_reserved(const char *name)
{
    static const char *const reserved[] = {"SIZE", "FIRST", "VDP", NULL};

    return g_strv_contains(reserved, name) || g_str_has_suffix(name, "_DATA");
}

static char *free_name(const GwSprites *sprites)
{
    for (guint number = sprites->figures->len + 1;; number++) {
        g_autofree char *name = g_strdup_printf("SPRITE%u", number);

        if (!gw_sprites_find(sprites, name))
            return g_steal_pointer(&name);
    }
}

GwFigure *gw_sprites_add_figure(GwSprites *sprites, const GwFigure *model, GError **error)
{
    if (!check_room_for_layers(sprites, model ? model->layer_count * model->frames->len : 1, error))
        return NULL;

    GwFigure *figure = figure_new();
    figure->name = free_name(sprites);
    if (model) {
        figure->layer_count = model->layer_count;
        figure->ticks = model->ticks;
        memcpy(figure->colors, model->colors, sizeof figure->colors);
        g_array_append_vals(figure->frames, model->frames->data, model->frames->len);
    } else {
        g_array_set_size(figure->frames, 1);
    }
    g_ptr_array_add(sprites->figures, figure);
    return figure;
}

gboolean gw_sprites_insert_frame(GwSprites *sprites, GwFigure *figure, int index,
                                 const GwFrame *model, GError **error)
{
    GwFrame frame = model ? *model : (GwFrame){0};

    if (!check_room_for_layers(sprites, figure->layer_count, error))
        return FALSE;
    g_array_insert_val(figure->frames, index, frame);
    return TRUE;
}

gboolean gw_sprites_add_layer(GwSprites *sprites, GwFigure *figure, GError **error)
{
    static const guint8 offered[GW_MAX_LAYERS] = {GW_COLOR_MEDIUM_RED, GW_COLOR_LIGHT_BLUE,
                                                  GW_COLOR_DARK_YELLOW, GW_COLOR_LIGHT_GREEN};
    const guint8 *color = offered;

    if (figure->layer_count == GW_MAX_LAYERS)
        return gw_fail(
            error, GW_ERROR_TOO_LARGE,
            _("The VDP shows only four sprites on a line, so four layers is the limit."));
    if (!check_room_for_layers(sprites, figure->frames->len, error))
        return FALSE;
    while (memchr(figure->colors, *color, figure->layer_count))
        color++;
    figure->colors[figure->layer_count++] = *color;
    return TRUE;
}

gboolean gw_sprites_set_size(GwSprites *sprites, int size, GError **error)
{
    int per_layer = size == 16 ? 4 : 1;
    int first = sprites->first / per_layer * per_layer;

    if (!check_room(first, count_layers_before(sprites, NULL) * per_layer, error))
        return FALSE;
    /* The top left quarter comes first in VDP order, so only the rest has to go. */
    for (guint i = 0; size == 8 && i < sprites->figures->len; i++) {
        const GwFigure *figure = gw_sprites_figure(sprites, i);

        for (guint frame = 0; frame < figure->frames->len; frame++)
            for (int layer = 0; layer < figure->layer_count; layer++)
                memset(gw_figure_layer(figure, frame, layer) + GW_PATTERN_SIZE, 0,
                       3 * GW_PATTERN_SIZE);
    }
    sprites->size = size;
    sprites->first = first;
    return TRUE;
}

static void announce_rename(GwSprites *sprites, const char *old_name, const char *new_name)
{
    GwAssetSet *set = gw_asset_get_set(GW_ASSET(sprites));
    const char *label = gw_asset_get_label(GW_ASSET(sprites));
    g_autofree char *old_path = g_strjoin(".", label, old_name, NULL);
    g_autofree char *new_path = g_strjoin(".", label, new_name, NULL);

    if (set)
        gw_asset_set_announce_rename(set, old_path, new_path);
}

gboolean gw_sprites_rename_figure(GwSprites *sprites, GwFigure *figure, const char *name,
                                  GError **error)
{
    g_autofree char *upper = g_strdelimit(g_strstrip(g_ascii_strup(name, -1)), " -", '_');
    const GwFigure *holder = gw_sprites_find(sprites, upper);

    if (holder == figure)
        return TRUE;
    if (!gw_is_symbol_name(upper) || strlen(upper) > GW_MAX_NAME_LENGTH)
        return gw_fail(error, GW_ERROR_INVALID,
                       _("A name starts with a letter, and has up to %d letters, digits and “_”."),
                       GW_MAX_NAME_LENGTH);
    if (holder || is_reserved(upper))
        return gw_fail(error, GW_ERROR_EXISTS, _("The name %s is taken."), upper);

    g_autofree char *old_name = figure->name;
    figure->name = g_steal_pointer(&upper);
    announce_rename(sprites, old_name, figure->name);
    return TRUE;
}

void gw_figure_move_frame(GwFigure *figure, int from, int to)
{
    GwFrame frame = g_array_index(figure->frames, GwFrame, from);

    g_array_remove_index(figure->frames, from);
    g_array_insert_val(figure->frames, to, frame);
}

void gw_figure_swap_layers(GwFigure *figure, int a, int b)
{
    guint8 color = figure->colors[a];

    figure->colors[a] = figure->colors[b];
    figure->colors[b] = color;
    for (guint i = 0; i < figure->frames->len; i++) {
        GwFrame old = g_array_index(figure->frames, GwFrame, i);

        memcpy(gw_figure_layer(figure, i, a), old.layers[b], sizeof old.layers[b]);
        memcpy(gw_figure_layer(figure, i, b), old.layers[a], sizeof old.layers[a]);
    }
}

void gw_figure_remove_layer(GwFigure *figure, int layer)
{
    figure->layer_count--;
    for (; layer < figure->layer_count; layer++)
        gw_figure_swap_layers(figure, layer, layer + 1);
    for (guint i = 0; i < figure->frames->len; i++)
        memset(gw_figure_layer(figure, i, layer), 0, sizeof(GwFrame) / GW_MAX_LAYERS);
}

/* The text form */

static gboolean read_colors(GwFigure *figure, const GwAssetReader *reader, GError **error)
{
    figure->layer_count = CLAMP(reader->word_count - 1, 1, GW_MAX_LAYERS);
    for (int layer = 0; layer < figure->layer_count; layer++) {
        int color;

        if (!gw_asset_reader_choice(reader, 1 + layer, gw_color_words, &color, error))
            return FALSE;
        figure->colors[layer] = color;
    }
    return gw_read_line_end(reader, 1 + GW_MAX_LAYERS, error);
}

static gboolean read_frame(GwSprites *sprites, GwFigure *figure, GwAssetReader *reader,
                           GError **error)
{
    int frame = figure->frames->len;

    if (!gw_read_line_end(reader, 1, error))
        return FALSE;
    if (!gw_sprites_insert_frame(sprites, figure, frame, NULL, NULL))
        return gw_asset_reader_fail(reader, error,
                                    _("this frame goes past pattern 255, the VDP’s last"));
    for (int y = 0; y < sprites->size; y++) {
        gw_asset_reader_next(reader);
        for (int layer = 0; layer < figure->layer_count; layer++) {
            guint8 *bytes = gw_figure_layer(figure, frame, layer);
            guint bits;

            if (!gw_read_pixel_row(reader, layer, sprites->size, &bits, error))
                return FALSE;
            bytes[y] = bits >> (sprites->size - 8);
            bytes[y + 16] = sprites->size == 16 ? bits & 0xFF : 0;
        }
        if (!gw_read_line_end(reader, figure->layer_count, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_figure(GwSprites *sprites, GwAssetReader *reader, GError **error)
{
    g_autofree char *name = NULL;

    if (!gw_read_name(reader, 1, &name, error) || !gw_read_line_end(reader, 2, error))
        return FALSE;
    if (gw_sprites_find(sprites, name) || is_reserved(name))
        return gw_asset_reader_fail(reader, error, _("the name %s is taken"), name);

    GwFigure *figure = figure_new();
    figure->name = g_steal_pointer(&name);
    g_ptr_array_add(sprites->figures, figure);
    while (gw_asset_reader_next(reader) && !gw_asset_reader_is(reader, "sprite")) {
        gboolean ok;

        if (gw_asset_reader_is(reader, "frame"))
            ok = read_frame(sprites, figure, reader, error);
        else if (gw_asset_reader_is(reader, "ticks"))
            ok = gw_read_number_line(reader, 1, GW_MAX_FRAME_TICKS, &figure->ticks, error);
        else if (gw_asset_reader_is(reader, "colors") && figure->frames->len == 0)
            ok = read_colors(figure, reader, error);
        else
            ok = gw_asset_reader_fail_unexpected(reader, error);
        if (!ok)
            return FALSE;
    }
    if (figure->frames->len == 0)
        return gw_asset_reader_fail(reader, error, _("the sprite %s has no frame"), figure->name);
    return TRUE;
}

static gboolean read_setting(GwSprites *sprites, const GwAssetReader *reader, GError **error)
{
    int large = sprites->size == 16;
    gboolean ok;

    if (gw_asset_reader_is(reader, "size"))
        ok = gw_read_choice_line(reader, size_words, &large, error);
    else if (gw_asset_reader_is(reader, "magnified"))
        ok = gw_read_choice_line(reader, gw_no_yes_words, &sprites->magnified, error);
    else if (gw_asset_reader_is(reader, "first"))
        ok = gw_read_number_line(reader, 0, GW_PATTERN_COUNT - 1, &sprites->first, error);
    else
        ok = gw_asset_reader_fail_unexpected(reader, error);
    sprites->size = large ? 16 : 8;
    return ok;
}

/* Undo reloads the model, so this is where other assets learn that a renaming was undone. */
static void announce_renames_since(GwSprites *sprites, const GPtrArray *old_figures)
{
    for (guint i = 0; old_figures->len == sprites->figures->len && i < old_figures->len; i++) {
        const GwFigure *old = g_ptr_array_index(old_figures, i);

        if (!gw_sprites_find(sprites, old->name))
            announce_rename(sprites, old->name, gw_sprites_figure(sprites, i)->name);
    }
}

static gboolean load(GwAsset *asset, GwAssetReader *reader, GError **error)
{
    GwSprites *sprites = GW_SPRITES(asset);
    g_autoptr(GPtrArray) old_figures = sprites->figures;

    sprites->figures = g_ptr_array_new_with_free_func(figure_free);
    sprites->size = 16;
    sprites->magnified = FALSE;
    sprites->first = 0;
    for (; !gw_asset_reader_is(reader, "sprite"); gw_asset_reader_next(reader))
        if (!read_setting(sprites, reader, error))
            return FALSE;
    if (sprites->first % patterns_per_layer(sprites) != 0)
        return gw_asset_reader_fail(reader, error,
                                    _("with 16x16 sprites, “first” must be a multiple of 4"));
    while (reader->line)
        if (!read_figure(sprites, reader, error))
            return FALSE;
    announce_renames_since(sprites, old_figures);
    return TRUE;
}

static void write_frame(GString *text, const GwFigure *figure, int frame, int size)
{
    g_string_append(text, "frame\n");
    for (int y = 0; y < size; y++) {
        for (int layer = 0; layer < figure->layer_count; layer++) {
            const guint8 *bytes = gw_figure_layer(figure, frame, layer);

            g_string_append(text, "  ");
            gw_write_pixel_row(text, size == 16 ? bytes[y] << 8 | bytes[y + 16] : bytes[y], size);
        }
        g_string_append_c(text, '\n');
    }
}

static void save(GwAsset *asset, GString *text)
{
    const GwSprites *sprites = GW_SPRITES(asset);

    g_string_append_printf(text, "size %d\nmagnified %s\nfirst %d\n", sprites->size,
                           gw_no_yes_words[!!sprites->magnified], sprites->first);
    for (guint i = 0; i < sprites->figures->len; i++) {
        const GwFigure *figure = gw_sprites_figure(sprites, i);

        g_string_append_printf(text, "\nsprite %s\ncolors", figure->name);
        for (int layer = 0; layer < figure->layer_count; layer++)
            g_string_append_printf(text, " %s", gw_color_words[figure->colors[layer]]);
        g_string_append_printf(text, "\nticks %d\n", figure->ticks);
        for (guint frame = 0; frame < figure->frames->len; frame++)
            write_frame(text, figure, frame, sprites->size);
    }
}

static gboolean compile(GwAsset *asset, GwCompiledAsset *compiled, GError **error G_GNUC_UNUSED)
{
    const GwSprites *sprites = GW_SPRITES(asset);
    int start = sprites->first * GW_PATTERN_SIZE;
    guint8 table[GW_PATTERN_TABLE_SIZE];

    gw_sprites_fill_table(sprites, table);
    g_byte_array_append(compiled->bytes, table + start,
                        gw_sprites_count_patterns(sprites) * GW_PATTERN_SIZE);
    gw_compiled_asset_add_number(compiled, "FIRST", sprites->first);
    gw_compiled_asset_add_number(compiled, "VDP", GW_LAYOUT_SPRITE_PATTERNS + start);
    for (guint i = 0; i < sprites->figures->len; i++) {
        const GwFigure *figure = gw_sprites_figure(sprites, i);
        int number = gw_sprites_pattern_number(sprites, figure, 0, 0);
        g_autofree char *data = g_strconcat(figure->name, "_DATA", NULL);

        gw_compiled_asset_add_number(compiled, figure->name, number);
        gw_compiled_asset_add_offset(compiled, data, number * GW_PATTERN_SIZE - start);
    }
    return TRUE;
}

static GwThumbnail *draw_thumbnail(GwAsset *asset)
{
    const GwSprites *sprites = GW_SPRITES(asset);
    g_autoptr(GwRaster) picture = gw_sprites_compose(sprites, gw_sprites_figure(sprites, 0), 0);
    GwThumbnail *thumbnail = gw_thumbnail_new(sprites->size, sprites->size);

    for (int i = 0; i < sprites->size * sprites->size; i++)
        thumbnail->pixels[i] = picture->cells[i];
    return thumbnail;
}

static void gw_sprites_finalize(GObject *object)
{
    g_ptr_array_unref(GW_SPRITES(object)->figures);
    G_OBJECT_CLASS(gw_sprites_parent_class)->finalize(object);
}

static void gw_sprites_class_init(GwSpritesClass *class)
{
    GwAssetClass *asset_class = GW_ASSET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = gw_sprites_finalize;
    asset_class->kind = "sprites";
    asset_class->version = 1;
    asset_class->title = N_("Sprites");
    asset_class->icon_name = "gw-sprite-symbolic";
    asset_class->load = load;
    asset_class->save = save;
    asset_class->compile = compile;
    asset_class->draw_thumbnail = draw_thumbnail;
}

static void gw_sprites_init(GwSprites *sprites)
{
    sprites->size = 16;
    sprites->figures = g_ptr_array_new_with_free_func(figure_free);
    gw_sprites_add_figure(sprites, NULL, NULL);
}
