#include "formats/vdp-data.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <string.h>

#define ADDRESS_MASK 0x3FFF
#define MULTICOLOR_SIZE 1536

static gboolean refuse_size(const GwImport *import, gsize size, gsize room, GError **error)
{
    return gw_fail(error, GW_ERROR_TOO_LARGE, _("%s: the data has %zu bytes, and only %zu fit"),
                   import->name, size, room);
}

static gboolean import_sprites(GwImport *import, const guint8 *bytes, gsize size, int side,
                               GError **error)
{
    if (size > GW_PATTERN_TABLE_SIZE)
        return refuse_size(import, size, GW_PATTERN_TABLE_SIZE, error);

    GwSprites *sprites = gw_import_add(import, GW_TYPE_SPRITES, "");
    sprites->size = side;
    gsize step = gw_sprites_layer_size(sprites);
    for (gsize at = 0; at < size; at += step) {
        GwFigure *figure =
            at == 0 ? gw_sprites_figure(sprites, 0) : gw_sprites_add_figure(sprites, NULL, NULL);

        memcpy(gw_figure_layer(figure, 0, 0), bytes + at, MIN(step, size - at));
    }
    return TRUE;
}

static gboolean import_patterns(GwImport *import, const guint8 *bytes, gsize size, int first,
                                GError **error)
{
    gsize start = (gsize)first * GW_PATTERN_SIZE;

    if (size > GW_PATTERN_TABLE_SIZE - start)
        return refuse_size(import, size, GW_PATTERN_TABLE_SIZE - start, error);

    GwPatterns *patterns = gw_import_add(import, GW_TYPE_PATTERNS, "");
    patterns->first = first;
    patterns->last = first + (size - 1) / GW_PATTERN_SIZE;
    memcpy((guint8 *)&patterns->shapes + start, bytes, size);
    return TRUE;
}

static gboolean import_screen(GwImport *import, const guint8 *bytes, gsize size, GError **error)
{
    GwScreenMode mode = size == 40 * 24 ? GW_MODE_TEXT : GW_MODE_GRAPHICS;
    gsize width = gw_mode_page_size(mode).x;

    if (size > width * GW_MAP_MAX_SIDE)
        return refuse_size(import, size, width * GW_MAP_MAX_SIDE, error);

    GwScreenAsset *screen = gw_import_add_screen(import, "", mode, NULL);
    gw_screen_resize(screen, width, (size + width - 1) / width, NULL);
    for (gsize i = 0; i < size; i++)
        screen->cells->cells[i] = bytes[i];
    return TRUE;
}

static gboolean import_multicolor(GwImport *import, const guint8 *bytes, gsize size, GError **error)
{
    if (size > MULTICOLOR_SIZE)
        return refuse_size(import, size, MULTICOLOR_SIZE, error);

    GwRaster *cells = gw_import_add_screen(import, "", GW_MODE_MULTICOLOR, NULL)->cells;
    for (int i = 0; i < (int)size; i++) {
        int x = i / 8 % 32 * 2, y = i / 256 * 8 + i % 8;

        gw_raster_set(cells, x, y, bytes[i] >> 4);
        gw_raster_set(cells, x + 1, y, bytes[i] & 15);
    }
    return TRUE;
}

gboolean gw_vdp_data_import(GwImport *import, const guint8 *bytes, gsize size, GwImportKind kind,
                            int first, GError **error)
{
    if (size == 0)
        return gw_fail(error, GW_ERROR_INVALID, _("%s: there is no data"), import->name);
    if (kind == GW_IMPORT_SPRITES_16 || kind == GW_IMPORT_SPRITES_8)
        return import_sprites(import, bytes, size, kind == GW_IMPORT_SPRITES_8 ? 8 : 16, error);
    if (kind == GW_IMPORT_SCREEN)
        return import_screen(import, bytes, size, error);
    if (kind == GW_IMPORT_MULTICOLOR)
        return import_multicolor(import, bytes, size, error);
    return import_patterns(import, bytes, size, first, error);
}

/* A whole VDP */

typedef struct {
    GwImport *import;
    const guint8 *ram;
    const guint8 *registers;
    GwScreenMode mode;
} Vdp;

static guint8 peek(const Vdp *vdp, guint address)
{
    return vdp->ram[address & ADDRESS_MASK];
}

static GwScreenMode mode_of(const guint8 registers[8])
{
    if (registers[1] & 0x10)
        return GW_MODE_TEXT;
    if (registers[1] & 0x08)
        return GW_MODE_MULTICOLOR;
    return registers[0] & 0x02 ? GW_MODE_BITMAP : GW_MODE_GRAPHICS;
}

static void read_tables(const Vdp *vdp, int third, GwPatternTable *shapes, GwPatternTable *colors)
{
    guint shape_register = vdp->registers[4], color_register = vdp->registers[3];
    /* In bitmap mode the registers' low bits mask the address; the colours' mask affects both. */
    guint color_mask = (color_register & 0x7F) << 6 | 0x3F;
    guint shape_mask = (shape_register & 3) << 11 | (color_mask & 0x7FF);

    for (guint i = 0; i < GW_PATTERN_TABLE_SIZE; i++) {
        guint8 *shape = &shapes->rows[i / 8][i % 8], *color = &colors->rows[i / 8][i % 8];
        guint offset = third * GW_PATTERN_TABLE_SIZE + i;

        if (vdp->mode == GW_MODE_BITMAP) {
            *shape = peek(vdp, (shape_register & 4) << 11 | (offset & shape_mask));
            *color = peek(vdp, (color_register & 0x80) << 6 | (offset & color_mask));
        } else {
            *shape = peek(vdp, (shape_register & 7) << 11 | i);
            *color = vdp->mode == GW_MODE_TEXT ? vdp->registers[7]
                                               : peek(vdp, color_register << 6 | i / 64);
        }
    }
}

static char *add_patterns(const Vdp *vdp, int third, const char *suffix)
{
    GwPatterns *patterns = gw_import_add(vdp->import, GW_TYPE_PATTERNS, suffix);

    patterns->row_colors = vdp->mode == GW_MODE_BITMAP;
    patterns->first = 0;
    patterns->last = GW_PATTERN_COUNT - 1;
    read_tables(vdp, third, &patterns->shapes, &patterns->colors);
    return g_strdup(gw_asset_get_label(GW_ASSET(patterns)));
}

static gboolean thirds_differ(const Vdp *vdp)
{
    GwPatternTable tables[GW_BITMAP_THIRDS][2];

    for (int third = 0; third < GW_BITMAP_THIRDS; third++)
        read_tables(vdp, third, &tables[third][0], &tables[third][1]);
    return memcmp(tables[0], tables[1], sizeof tables[0]) != 0 ||
           memcmp(tables[0], tables[2], sizeof tables[0]) != 0;
}

static void read_cells(const Vdp *vdp, GwRaster *cells)
{
    guint names = (vdp->registers[2] & 15) << 10;
    guint patterns = (vdp->registers[4] & 7) << 11;

    for (int y = 0; y < cells->height; y++) {
        for (int x = 0; x < cells->width; x++) {
            guint8 cell = peek(vdp, names + y * cells->width + x);

            if (vdp->mode == GW_MODE_MULTICOLOR) {
                guint8 pair =
                    peek(vdp, patterns + peek(vdp, names + y / 2 * 32 + x / 2) * 8 + y % 8);
                cell = x % 2 ? pair & 15 : pair >> 4;
            }
            gw_raster_set(cells, x, y, cell);
        }
    }
}

static const guint8 *attributes_of(const Vdp *vdp, int sprite)
{
    return vdp->ram + ((vdp->registers[5] & 0x7F) << 7) + sprite * 4;
}

static int top_of(const guint8 *attributes)
{
    return attributes[0] > 0xE0 ? attributes[0] - 255 : attributes[0] + 1;
}

/* The figure for a hardware sprite's pattern and colour, added if it is new; NULL if it cannot be
 * seen. */
static GwFigure *figure_for(const Vdp *vdp, GwSprites **sprites, const guint8 *attributes)
{
    int side = vdp->registers[1] & 2 ? 16 : 8;
    guint number = side == 16 ? attributes[2] & 0xFC : attributes[2];
    const guint8 *bytes = vdp->ram + ((vdp->registers[6] & 7) << 11) + number * GW_PATTERN_SIZE;
    guint8 color = attributes[3] & 15;
    g_autofree char *name = g_strdup_printf("P%02X_%d", number, color);
    gboolean lost_colors;

    if (color == GW_COLOR_TRANSPARENT || top_of(attributes) >= 192)
        return NULL;
    if (*sprites && gw_sprites_find(*sprites, name))
        return gw_sprites_find(*sprites, name);

    g_autoptr(GwRaster) pixels = gw_raster_from_patterns(bytes, side, side);
    g_autoptr(GPtrArray) frames = g_ptr_array_new();
    for (int i = 0; i < side * side; i++)
        pixels->cells[i] *= color;
    g_ptr_array_add(frames, pixels);

    GwFigure *figure = gw_import_add_figure(vdp->import, sprites, frames, 1, &lost_colors);
    (*sprites)->magnified = vdp->registers[1] & 1;
    gw_sprites_rename_figure(*sprites, figure, name, NULL);
    return figure;
}

static int count_sprites(const Vdp *vdp)
{
    int count = 0;

    while (vdp->mode != GW_MODE_TEXT && count < GW_MAX_SPRITES &&
           attributes_of(vdp, count)[0] != GW_SPRITE_LIST_END)
        count++;
    return count;
}

static void place_sprites(const Vdp *vdp, GwScreenAsset *screen, GwSprites *sprites, int moving)
{
    screen->sprites = g_strdup(gw_asset_get_label(GW_ASSET(sprites)));
    for (int i = 0; i < count_sprites(vdp); i++) {
        const guint8 *attributes = attributes_of(vdp, i);
        const gint8 *motion = (const gint8 *)vdp->ram + GW_LAYOUT_MOTION + i * 4;
        const GwFigure *figure = figure_for(vdp, &sprites, attributes);
        GwPoint position = {attributes[1] - (attributes[3] & 0x80 ? 32 : 0), top_of(attributes)};

        if (figure && gw_screen_place(screen, figure->name, position, NULL) && i < moving)
            gw_screen_placement(screen, screen->placements->len - 1)->velocity =
                (GwPoint){motion[1], motion[0]};
    }
}

void gw_vdp_state_import(GwImport *import, const guint8 *ram, const guint8 registers[8], int moving)
{
    static const char *const suffixes[] = {"_TOP", "_MIDDLE", "_BOTTOM"};
    const Vdp vdp = {import, ram, registers, mode_of(registers)};
    char *patterns[GW_BITMAP_THIRDS] = {NULL};
    GwSprites *sprites = NULL;

    if (vdp.mode == GW_MODE_BITMAP && thirds_differ(&vdp)) {
        for (int third = 0; third < GW_BITMAP_THIRDS; third++)
            patterns[third] = add_patterns(&vdp, third, suffixes[third]);
    } else if (vdp.mode != GW_MODE_MULTICOLOR) {
        patterns[0] = add_patterns(&vdp, 0, "_PAT");
    }
    for (int i = 0; i < count_sprites(&vdp); i++)
        figure_for(&vdp, &sprites, attributes_of(&vdp, i));

    GwScreenAsset *screen = gw_import_add_screen(import, "", vdp.mode, NULL);
    memcpy(screen->patterns, patterns, sizeof patterns);
    screen->colors = registers[7];
    read_cells(&vdp, screen->cells);
    if (sprites)
        place_sprites(&vdp, screen, sprites, moving);
}
