#include "formats/import.h"

#include <string.h>

const char *const gw_import_kind_words[] = {
    "auto", "sprites", "sprites8", "patterns", "screen", "multicolor", NULL,
};

GwImport *gw_import_new(const char *name, GwAssetSet *taken, uint32_t (*color_rgb)(unsigned))
{
    GwImport *import = g_new0(GwImport, 1);

    import->name = g_strdup(name);
    import->label = gw_asset_label_for(name);
    import->taken = taken;
    for (unsigned color = 0; color < GW_N_COLORS; color++)
        import->palette[color] = color_rgb(color);
    import->assets = gw_asset_set_new();
    import->notes = g_ptr_array_new_with_free_func(g_free);
    return import;
}

void gw_import_free(GwImport *import)
{
    g_free(import->name);
    g_free(import->label);
    g_object_unref(import->assets);
    g_ptr_array_unref(import->notes);
    g_free(import);
}

void gw_import_set_label(GwImport *import, const char *name)
{
    g_free(import->label);
    import->label = gw_asset_label_for(name);
}

static gboolean is_taken(const GwImport *import, const char *label)
{
    return gw_asset_set_find(import->assets, label) ||
           (import->taken && gw_asset_set_find(import->taken, label));
}

void *gw_import_add(GwImport *import, GType type, const char *suffix)
{
    g_autofree char *label = g_strconcat(import->label, suffix, NULL);

    for (int number = 2; is_taken(import, label); number++) {
        g_free(label);
        label = g_strdup_printf("%s%s%d", import->label, suffix, number);
    }

    g_autoptr(GwAsset) asset = gw_asset_new(type, label);
    gw_asset_set_add(import->assets, asset);
    return asset;
}

void gw_import_note(GwImport *import, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_ptr_array_add(import->notes, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

GwScreenAsset *gw_import_add_screen(GwImport *import, const char *suffix, GwScreenMode mode,
                                    GwPatterns *patterns)
{
    GwScreenAsset *screen = gw_import_add(import, GW_TYPE_SCREEN_ASSET, suffix);

    gw_screen_set_mode(screen, mode);
    screen->colors = gw_color_pair(GW_COLOR_WHITE, GW_COLOR_BLACK);
    if (patterns)
        screen->patterns[0] = g_strdup(gw_asset_get_label(GW_ASSET(patterns)));
    return screen;
}

static void count_colors(const GwCell *cells, int count, int uses[GW_N_COLORS])
{
    for (int i = 0; i < count; i++)
        uses[cells[i]]++;
}

/* Lists the colours that are used, the most common first, and returns how many there are. */
static int rank_colors(const int uses[GW_N_COLORS], guint8 ranked[GW_N_COLORS])
{
    int count = 0;

    for (int color = 0; color < GW_N_COLORS; color++) {
        int at = count;

        if (uses[color] == 0)
            continue;
        for (count++; at > 0 && uses[ranked[at - 1]] < uses[color]; at--)
            ranked[at] = ranked[at - 1];
        ranked[at] = color;
    }
    return count;
}

static int nearest_of(const GwImport *import, GwCell color, const guint8 *choices, int count)
{
    const guint8 *same = memchr(choices, color, count);
    int best = 0;

    if (same)
        return same - choices;
    for (int i = 1; i < count; i++)
        if (gw_color_distance(import->palette[color], import->palette[choices[i]]) <
            gw_color_distance(import->palette[color], import->palette[choices[best]]))
            best = i;
    return best;
}

static GwFrame split_into_layers(const GwImport *import, const GwRaster *colors,
                                 const GwFigure *figure)
{
    GwFrame frame = {0};

    for (int layer = 0; layer < figure->layer_count; layer++) {
        g_autoptr(GwRaster) pixels = gw_raster_copy(colors);

        for (int i = 0; i < colors->width * colors->height; i++)
            pixels->cells[i] =
                colors->cells[i] != GW_COLOR_TRANSPARENT &&
                nearest_of(import, colors->cells[i], figure->colors, figure->layer_count) == layer;
        gw_raster_to_patterns(pixels, frame.layers[layer]);
    }
    return frame;
}

static GwSprites *add_empty_set(GwImport *import, int size)
{
    GwSprites *sprites = gw_import_add(import, GW_TYPE_SPRITES, "_SPR");

    sprites->size = size;
    g_ptr_array_set_size(sprites->figures, 0);
    return sprites;
}

GwFigure *gw_import_add_figure(GwImport *import, GwSprites **sprites, const GPtrArray *frames,
                               int max_layers, gboolean *lost_colors)
{
    int size = ((const GwRaster *)frames->pdata[0])->width;
    int uses[GW_N_COLORS] = {0};
    guint8 ranked[GW_N_COLORS] = {GW_COLOR_WHITE};

    for (guint i = 0; i < frames->len; i++)
        count_colors(((const GwRaster *)frames->pdata[i])->cells, size * size, uses);
    uses[GW_COLOR_TRANSPARENT] = 0;

    int color_count = rank_colors(uses, ranked);
    g_autoptr(GArray) layered = g_array_new(FALSE, FALSE, sizeof(GwFrame));
    GwFigure model = {.layer_count = CLAMP(color_count, 1, max_layers),
                      .ticks = GW_DEFAULT_FRAME_TICKS,
                      .frames = layered};

    *lost_colors = color_count > max_layers;
    memcpy(model.colors, ranked, model.layer_count);
    for (guint i = 0; i < frames->len; i++) {
        GwFrame frame = split_into_layers(import, frames->pdata[i], &model);
        g_array_append_val(layered, frame);
    }

    GwFigure *figure = *sprites ? gw_sprites_add_figure(*sprites, &model, NULL) : NULL;
    if (figure)
        return figure;
    *sprites = add_empty_set(import, size);
    return gw_sprites_add_figure(*sprites, &model, NULL);
}

guint gw_import_set_character(const GwImport *import, GwPatterns *patterns, int code,
                              const GwRaster *colors)
{
    int tile_uses[GW_N_COLORS] = {0};
    guint8 tile_ranked[GW_N_COLORS];
    guint clashes = 0;

    /* The same background in all rows makes the shape one that can be edited. */
    count_colors(colors->cells, 64, tile_uses);
    if (tile_uses[GW_COLOR_TRANSPARENT] > 0)
        tile_uses[GW_COLOR_TRANSPARENT] = G_MAXINT;
    int tile_count = rank_colors(tile_uses, tile_ranked);

    for (int row = 0; row < 8; row++) {
        const GwCell *cells = colors->cells + row * 8;
        int uses[GW_N_COLORS] = {0};
        guint8 kept[GW_N_COLORS], shape = 0;

        count_colors(cells, 8, uses);
        int count = rank_colors(uses, kept);
        if (count == 1)
            kept[1] = kept[0] != tile_ranked[0] ? tile_ranked[0] : tile_ranked[tile_count > 1];
        clashes |= (count > 2) << row;

        int front = tile_uses[kept[0]] >= tile_uses[kept[1]];
        for (int x = 0; x < 8; x++)
            shape = shape << 1 | (nearest_of(import, cells[x], kept, 2) == front);
        patterns->shapes.rows[code][row] = shape;
        patterns->colors.rows[code][row] = gw_color_pair(kept[front], kept[!front]);
    }
    return clashes;
}
