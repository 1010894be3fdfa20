#include "assets/graphics/screen-vdp.h"

#include "assets/graphics/fmt.h"
#include "base/error.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    PAGE_WIDTH = 256,
    PAGE_HEIGHT = 192,
    NAME_TABLE_SIZE = 768,
    MULTICOLOR_SIZE = 1536,
    EARLY_CLOCK = 0x80, /* moves a sprite 32 pixels to the left */
    LARGEST_SPRITE = 32,
    GPL_RTN = 0x00,
};

void gw_screen_get_registers(GwScreenAsset *screen, guint8 registers[8])
{
    gboolean is_bitmap = screen->mode == GW_MODE_BITMAP;
    const GwSprites *sprites = gw_screen_find_sprites(screen);

    registers[0] = is_bitmap ? 0x02 : 0x00;
    registers[1] = screen->mode == GW_MODE_TEXT         ? 0xF0
                   : screen->mode == GW_MODE_MULTICOLOR ? 0xE8
                                                        : 0xE0;
    registers[1] |= sprites ? gw_sprites_register_bits(sprites) : 0;
    registers[2] = (is_bitmap ? GW_BITMAP_LAYOUT_NAMES : GW_LAYOUT_NAMES) >> 10;
    /* In bitmap mode the low bits of these two are masks, which must all be set. */
    registers[3] = is_bitmap ? GW_BITMAP_LAYOUT_COLORS >> 6 | 0x7F : GW_LAYOUT_COLORS >> 6;
    registers[4] = is_bitmap ? GW_BITMAP_LAYOUT_PATTERNS >> 11 | 0x03 : GW_LAYOUT_PATTERNS >> 11;
    registers[5] = (is_bitmap ? GW_BITMAP_LAYOUT_SPRITES : GW_LAYOUT_SPRITES) >> 7;
    registers[6] = (is_bitmap ? GW_BITMAP_LAYOUT_SPRITE_PATTERNS : GW_LAYOUT_SPRITE_PATTERNS) >> 11;
    registers[7] = screen->colors;
}

static void copy_range(guint8 *table, const GwPatterns *patterns, const GwPatternTable *source)
{
    for (int code = patterns->first; code <= patterns->last; code++)
        memcpy(table + code * GW_PATTERN_SIZE, source->rows[code], GW_PATTERN_SIZE);
}

static void load_bitmap_patterns(GwScreenAsset *screen, guint8 *ram)
{
    for (int third = 0; third < GW_BITMAP_THIRDS; third++) {
        const GwPatterns *patterns = gw_screen_find_patterns(screen, third);
        guint8 *shapes = ram + GW_BITMAP_LAYOUT_PATTERNS + third * GW_PATTERN_TABLE_SIZE;
        guint8 *colors = ram + GW_BITMAP_LAYOUT_COLORS + third * GW_PATTERN_TABLE_SIZE;

        memset(shapes, 0, GW_PATTERN_TABLE_SIZE);
        memset(colors, 0, GW_PATTERN_TABLE_SIZE);
        if (patterns) {
            copy_range(shapes, patterns, &patterns->shapes);
            copy_range(colors, patterns, &patterns->colors);
        }
    }
}

void gw_screen_load_patterns(GwScreenAsset *screen, const GwPatternTable *font,
                             guint8 ram[GW_LAYOUT_RAM_SIZE])
{
    const GwSprites *sprites = gw_screen_find_sprites(screen);
    const GwPatterns *patterns = gw_screen_find_patterns(screen, 0);
    gboolean is_bitmap = screen->mode == GW_MODE_BITMAP;

    if (sprites)
        gw_sprites_fill_table(sprites, ram + (is_bitmap ? GW_BITMAP_LAYOUT_SPRITE_PATTERNS
                                                        : GW_LAYOUT_SPRITE_PATTERNS));
    if (is_bitmap) {
        load_bitmap_patterns(screen, ram);
        return;
    }
    memcpy(ram + GW_LAYOUT_PATTERNS, font, sizeof *font);
    memset(ram + GW_LAYOUT_COLORS, screen->colors & 0xF0, GW_PATTERN_COUNT / GW_COLOR_GROUP);
    if (patterns == NULL)
        return;
    copy_range(ram + GW_LAYOUT_PATTERNS, patterns, &patterns->shapes);
    for (int code = patterns->first; code <= patterns->last; code++)
        ram[GW_LAYOUT_COLORS + code / GW_COLOR_GROUP] = patterns->colors.rows[code][0];
}

/* Each name covers two blocks across and, over four rows of names, eight down. */
static void write_multicolor_page(const GwRaster *cells, GwPoint corner, guint8 *colors,
                                  guint8 *names)
{
    for (int i = 0; i < MULTICOLOR_SIZE; i++) {
        int x = corner.x + i / 8 % 32 * 2;
        int y = corner.y + i / 256 * 8 + i % 8;

        colors[i] = gw_raster_get(cells, x, y) << 4 | gw_raster_get(cells, x + 1, y);
    }
    for (int i = 0; i < NAME_TABLE_SIZE; i++)
        names[i] = i / 128 * 32 + i % 32;
}

/* Returns the size of the attribute table, which lacks the sprites that are off this page. */
static int write_attributes(const GArray *sprites, GwPoint origin, guint8 *table)
{
    int size = 0;

    for (guint i = 0; i < sprites->len && size < GW_MAX_SPRITES * 4; i++) {
        const GwHardwareSprite *sprite = &g_array_index(sprites, GwHardwareSprite, i);
        int x = sprite->position.x - origin.x;
        int y = sprite->position.y - origin.y;

        if (x <= -LARGEST_SPRITE || x >= PAGE_WIDTH || y <= -LARGEST_SPRITE || y > PAGE_HEIGHT)
            continue;
        table[size++] = y - 1;
        table[size++] = x < 0 ? x + LARGEST_SPRITE : x;
        table[size++] = sprite->pattern;
        table[size++] = sprite->color | (x < 0 ? EARLY_CLOCK : 0);
    }
    if (size < GW_MAX_SPRITES * 4)
        table[size++] = GW_SPRITE_LIST_END;
    return size;
}

void gw_screen_load_page(GwScreenMode mode, const GwRaster *cells, GwPoint corner,
                         const GArray *sprites, guint8 ram[GW_LAYOUT_RAM_SIZE])
{
    gboolean is_bitmap = mode == GW_MODE_BITMAP;
    guint8 *names = ram + (is_bitmap ? GW_BITMAP_LAYOUT_NAMES : GW_LAYOUT_NAMES);
    guint8 *attributes = ram + (is_bitmap ? GW_BITMAP_LAYOUT_SPRITES : GW_LAYOUT_SPRITES);
    GwPoint page = gw_mode_page_size(mode);
    GwPoint cell = gw_mode_cell_size(mode);

    memset(attributes, 0, GW_MAX_SPRITES * 4);
    write_attributes(sprites, (GwPoint){corner.x * cell.x, corner.y * cell.y}, attributes);
    if (mode == GW_MODE_MULTICOLOR) {
        write_multicolor_page(cells, corner, ram + GW_LAYOUT_PATTERNS, names);
        return;
    }
    for (int y = 0; y < page.y; y++)
        for (int x = 0; x < page.x; x++)
            *names++ = gw_raster_get(cells, corner.x + x, corner.y + y);
}

static int travel(int start, int velocity, gint64 frames, int low, int span)
{
    gint64 sixteenths = (start - low) * 16 + velocity * frames;
    gint64 period = span * 16;

    return low + (int)((sixteenths % period + period) % period / 16);
}

GwPoint gw_screen_move_sprite(const GwScreenAsset *screen, const GwHardwareSprite *sprite,
                              gint64 frames)
{
    GwPoint cell = gw_mode_cell_size(screen->mode);
    GwPoint start = sprite->position;

    /* As on the console: sprites slide in at the top, and at the left only with the early clock. */
    return (GwPoint){
        travel(start.x, sprite->velocity.x, frames, start.x < 0 ? -LARGEST_SPRITE : 0,
               screen->cells->width * cell.x),
        travel(start.y, sprite->velocity.y, frames, -LARGEST_SPRITE,
               screen->cells->height * cell.y + LARGEST_SPRITE),
    };
}

/* Compiling */

static gboolean check_patterns(GwScreenAsset *screen, int third, GError **error)
{
    const char *label = screen->patterns[third];
    const GwPatterns *patterns = gw_screen_find_patterns(screen, third);
    gboolean is_bitmap = screen->mode == GW_MODE_BITMAP;

    if (label == NULL || screen->mode == GW_MODE_MULTICOLOR || (third > 0 && !is_bitmap))
        return TRUE;
    if (patterns == NULL)
        return gw_fail(error, GW_ERROR_NOT_FOUND, _("The project has no patterns named %s"), label);
    if (is_bitmap && !patterns->row_colors)
        return gw_fail(error, GW_ERROR_INVALID, _("For bitmap mode, %s needs colours per row"),
                       label);
    if (screen->mode == GW_MODE_GRAPHICS && patterns->row_colors)
        return gw_fail(error, GW_ERROR_INVALID, _("For graphics mode, %s needs colours per group"),
                       label);
    return TRUE;
}

static gboolean check_references(GwScreenAsset *screen, GError **error)
{
    const GwSprites *sprites = gw_screen_find_sprites(screen);

    for (int third = 0; third < GW_BITMAP_THIRDS; third++)
        if (!check_patterns(screen, third, error))
            return FALSE;
    for (guint i = 0; screen->mode != GW_MODE_TEXT && i < screen->placements->len; i++) {
        const char *name = gw_screen_placement(screen, i)->figure;

        if (screen->sprites == NULL)
            return gw_fail(error, GW_ERROR_NOT_FOUND,
                           _("The screen places the sprite %s, but names no set of sprites"), name);
        if (sprites == NULL || !gw_sprites_find(sprites, name))
            return gw_fail(error, GW_ERROR_NOT_FOUND, _("The project has no sprite %s in a set %s"),
                           name, screen->sprites);
    }
    return TRUE;
}

static guint8 *grow(GByteArray *bytes, int size)
{
    guint start = bytes->len;

    g_byte_array_set_size(bytes, start + size);
    return bytes->data + start;
}

static void compile_cells(const GwScreenAsset *screen, GwCompiledAsset *compiled)
{
    const GwRaster *cells = screen->cells;
    int size = cells->width * cells->height;

    if (screen->mode != GW_MODE_MULTICOLOR) {
        guint8 *bytes = grow(compiled->bytes, size);

        for (int i = 0; i < size; i++)
            bytes[i] = cells->cells[i];
    } else if (gw_screen_is_one_page(screen)) {
        guint8 *bytes = grow(compiled->bytes, MULTICOLOR_SIZE + NAME_TABLE_SIZE);

        size = MULTICOLOR_SIZE;
        write_multicolor_page(cells, (GwPoint){0, 0}, bytes, bytes + size);
        gw_compiled_asset_add_offset(compiled, "NAMES", size);
    } else {
        for (int y = 0; y < cells->height; y++)
            for (int x = 0; x < cells->width; x += 2)
                *grow(compiled->bytes, 1) =
                    gw_raster_get(cells, x, y) << 4 | gw_raster_get(cells, x + 1, y);
        size = compiled->bytes->len;
    }
    gw_compiled_asset_add_number(compiled, "CELLS_SIZE", size);
}

static void compile_motion(const GArray *sprites, GwCompiledAsset *compiled)
{
    gw_compiled_asset_add_offset(compiled, "MOTION", compiled->bytes->len);
    gw_compiled_asset_add_number(compiled, "MOTION_SIZE", sprites->len * 4);
    for (guint i = 0; i < sprites->len; i++) {
        GwPoint velocity = g_array_index(sprites, GwHardwareSprite, i).velocity;

        g_byte_array_append(compiled->bytes, (const guint8[]){velocity.y, velocity.x, 0, 0}, 4);
    }
}

/* A map's sprites need words for their positions. */
static void compile_sprite_records(const GArray *sprites, GwCompiledAsset *compiled)
{
    for (guint i = 0; i < sprites->len; i++) {
        const GwHardwareSprite *sprite = &g_array_index(sprites, GwHardwareSprite, i);
        guint16 x = sprite->position.x, y = sprite->position.y;
        const guint8 record[] = {y >> 8,
                                 y & 0xFF,
                                 x >> 8,
                                 x & 0xFF,
                                 sprite->pattern,
                                 sprite->color,
                                 sprite->velocity.y,
                                 sprite->velocity.x};

        g_byte_array_append(compiled->bytes, record, sizeof record);
    }
}

static gboolean compile_sprites(GwScreenAsset *screen, GwCompiledAsset *compiled, GError **error)
{
    g_autoptr(GArray) sprites = gw_screen_list_sprites(screen);
    gboolean is_page = gw_screen_is_one_page(screen);
    guint8 table[GW_MAX_SPRITES * 4];
    guint start = compiled->bytes->len;

    if (sprites->len == 0)
        return TRUE;
    if (is_page && sprites->len > GW_MAX_SPRITES)
        return gw_fail(error, GW_ERROR_TOO_LARGE,
                       _("With their layers the screen has %u sprites, and the VDP has 32"),
                       sprites->len);
    if (is_page)
        g_byte_array_append(compiled->bytes, table,
                            write_attributes(sprites, (GwPoint){0, 0}, table));
    else
        compile_sprite_records(sprites, compiled);
    gw_compiled_asset_add_offset(compiled, "SPRITES", start);
    gw_compiled_asset_add_number(compiled, "SPRITES_SIZE", compiled->bytes->len - start);
    gw_compiled_asset_add_number(compiled, "SPRITE_COUNT", sprites->len);
    if (is_page)
        compile_motion(sprites, compiled);
    return TRUE;
}

gboolean gw_screen_compile_as(GwScreenAsset *screen, GwScreenOutput output,
                              GwCompiledAsset *compiled, GError **error)
{
    gw_compiled_asset_add_number(compiled, "WIDTH", screen->cells->width);
    gw_compiled_asset_add_number(compiled, "HEIGHT", screen->cells->height);
    if (output == GW_OUTPUT_NONE)
        return TRUE;
    if (!check_references(screen, error))
        return FALSE;
    if (output == GW_OUTPUT_BYTES) {
        compile_cells(screen, compiled);
    } else {
        gw_fmt_compile(screen->cells, output == GW_OUTPUT_FMT_OVERLAY ? ' ' : GW_CELL_NONE,
                       compiled);
        *grow(compiled->bytes, 1) = GPL_RTN;
        compiled->needs_grom = TRUE;
    }
    return compile_sprites(screen, compiled, error);
}
