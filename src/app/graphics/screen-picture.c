#include "app/graphics/screen-picture.h"

#include "app/graphics/drawing.h"
#include "app/graphics/fonts.h"
#include "chips/tms9918a.h"

#include <string.h>

/* In every layout, all that differs from page to page is within this much memory from the start of
 * the name table. */
#define PAGE_MEMORY 0xE00
#define TEXT_BORDER 6

typedef struct {
    cairo_surface_t *surface; /* NULL until the page has been seen */
    guint8 memory[PAGE_MEMORY];
    gboolean is_crowded[GW_SCREEN_HEIGHT];
} Page;

struct GwScreenPicture {
    GwScreenAsset *screen;
    GwPatternTable font;
    GwTms9918a vdp;
    GwPicture drawn;
    GwPoint page_count;
    Page *pages;
};

static GwPoint page_pixels(const GwScreenPicture *picture)
{
    GwPoint page = gw_mode_page_size(picture->screen->mode);
    GwPoint cell = gw_mode_cell_size(picture->screen->mode);

    return (GwPoint){page.x * cell.x, page.y * cell.y};
}

static void free_pages(GwScreenPicture *picture)
{
    for (int i = 0; i < picture->page_count.x * picture->page_count.y; i++)
        cairo_surface_destroy(picture->pages[i].surface);
    g_free(picture->pages);
}

GwScreenPicture *gw_screen_picture_new(GwScreenAsset *screen)
{
    GwScreenPicture *picture = g_new0(GwScreenPicture, 1);

    picture->screen = screen;
    gw_font_load(GW_FONT_LARGE_CAPITALS, &picture->font);
    gw_screen_picture_reload(picture);
    return picture;
}

void gw_screen_picture_free(GwScreenPicture *picture)
{
    free_pages(picture);
    g_free(picture);
}

void gw_screen_picture_reload(GwScreenPicture *picture)
{
    const GwRaster *cells = picture->screen->cells;
    GwPoint page = gw_mode_page_size(picture->screen->mode);

    free_pages(picture);
    picture->page_count =
        (GwPoint){(cells->width + page.x - 1) / page.x, (cells->height + page.y - 1) / page.y};
    picture->pages = g_new0(Page, (gsize)picture->page_count.x * picture->page_count.y);
    gw_screen_get_registers(picture->screen, picture->vdp.registers);
    gw_screen_load_patterns(picture->screen, &picture->font, picture->vdp.ram);
}

static void load_page(GwScreenPicture *picture, GwPoint index, const GArray *sprites)
{
    GwPoint page = gw_mode_page_size(picture->screen->mode);

    gw_screen_load_page(picture->screen->mode, picture->screen->cells,
                        (GwPoint){index.x * page.x, index.y * page.y}, sprites, picture->vdp.ram);
}

/* The forty columns of text mode start a little way in. */
static const guint8 *drawn_line(const GwScreenPicture *picture, int y)
{
    return picture->drawn.pixels[y] + (picture->screen->mode == GW_MODE_TEXT ? TEXT_BORDER : 0);
}

static void redraw_page(GwScreenPicture *picture, Page *page)
{
    GwPoint size = page_pixels(picture);
    guint32 palette[GW_VDP_COLORS];

    for (unsigned color = 0; color < GW_VDP_COLORS; color++)
        palette[color] = gw_tms9918a_color_rgb(color);
    if (page->surface == NULL)
        page->surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, size.x, size.y);
    cairo_surface_flush(page->surface);
    gw_tms9918a_draw(&picture->vdp, &picture->drawn);

    guint32 *pixel = (guint32 *)cairo_image_surface_get_data(page->surface);
    for (int y = 0; y < size.y; y++) {
        const guint8 *line = drawn_line(picture, y);

        for (int x = 0; x < size.x; x++)
            *pixel++ = palette[line[x]];
        page->is_crowded[y] = gw_tms9918a_fifth_sprite(&picture->vdp, y) >= 0;
    }
    cairo_surface_mark_dirty(page->surface);
}

static const Page *get_page(GwScreenPicture *picture, GwPoint index, const GArray *sprites)
{
    Page *page = &picture->pages[index.y * picture->page_count.x + index.x];
    const guint8 *memory = picture->vdp.ram + gw_tms9918a_name_table(&picture->vdp);

    load_page(picture, index, sprites);
    if (page->surface == NULL || memcmp(page->memory, memory, PAGE_MEMORY) != 0) {
        memcpy(page->memory, memory, PAGE_MEMORY);
        redraw_page(picture, page);
    }
    return page;
}

static void mark_crowded_lines(cairo_t *cr, const Page *page, GwPoint corner, int width)
{
    const int edge = 4;

    for (int y = 0; y < GW_SCREEN_HEIGHT; y++) {
        if (!page->is_crowded[y])
            continue;
        cairo_set_source_rgba(cr, 1, 0, 0, 0.3);
        cairo_rectangle(cr, corner.x, corner.y + y, width, 1);
        cairo_fill(cr);
        cairo_set_source_rgb(cr, 1, 0, 0);
        cairo_rectangle(cr, corner.x, corner.y + y, edge, 1);
        cairo_rectangle(cr, corner.x + width - edge, corner.y + y, edge, 1);
        cairo_fill(cr);
    }
}

void gw_screen_picture_draw(GwScreenPicture *picture, cairo_t *cr, const GArray *sprites)
{
    GwPoint size = page_pixels(picture);
    double left, top, right, bottom;

    cairo_clip_extents(cr, &left, &top, &right, &bottom);
    for (int y = MAX(top / size.y, 0); y < picture->page_count.y && y * size.y < bottom; y++) {
        for (int x = MAX(left / size.x, 0); x < picture->page_count.x && x * size.x < right; x++) {
            const Page *page = get_page(picture, (GwPoint){x, y}, sprites);
            GwPoint corner = {x * size.x, y * size.y};

            gw_draw_surface(cr, page->surface, corner, 1);
            mark_crowded_lines(cr, page, corner, size.x);
        }
    }
}

/* Copies the VDP's picture, from line `top` on, into `colors` at `corner`. */
static void copy_picture(GwScreenPicture *picture, int top, GwRaster *colors, GwPoint corner)
{
    GwPoint size = page_pixels(picture);

    gw_tms9918a_draw(&picture->vdp, &picture->drawn);
    for (int y = 0; y < MIN(size.y - top, colors->height - corner.y); y++)
        for (int x = 0; x < MIN(size.x, colors->width - corner.x); x++)
            gw_raster_set(colors, corner.x + x, corner.y + y, drawn_line(picture, top + y)[x]);
}

static GwRaster *raster_for_cells(const GwScreenPicture *picture, const GwRaster *cells)
{
    GwPoint cell = gw_mode_cell_size(picture->screen->mode);

    return gw_raster_new(cells->width * cell.x, cells->height * cell.y, 0);
}

GwRaster *gw_screen_picture_render(GwScreenPicture *picture)
{
    g_autoptr(GArray) sprites = gw_screen_list_sprites(picture->screen);
    GwRaster *colors = raster_for_cells(picture, picture->screen->cells);
    GwPoint size = page_pixels(picture);

    for (int y = 0; y < picture->page_count.y; y++) {
        for (int x = 0; x < picture->page_count.x; x++) {
            load_page(picture, (GwPoint){x, y}, sprites);
            copy_picture(picture, 0, colors, (GwPoint){x * size.x, y * size.y});
        }
    }
    return colors;
}

GwRaster *gw_screen_picture_render_cells(GwScreenPicture *picture, const GwRaster *cells, int third)
{
    g_autoptr(GArray) no_sprites = g_array_new(FALSE, FALSE, sizeof(GwHardwareSprite));
    GwScreenMode mode = picture->screen->mode;
    GwRaster *colors = raster_for_cells(picture, cells);
    int band = mode == GW_MODE_BITMAP ? 8 : gw_mode_page_size(mode).y;
    int top = mode == GW_MODE_BITMAP ? third * band : 0;
    int cell_height = gw_mode_cell_size(mode).y;

    /* A band at a time, so that in bitmap mode all of them fall into the one third. */
    for (int row = 0; row < cells->height; row += band) {
        gw_screen_load_page(mode, cells, (GwPoint){0, row - top}, no_sprites, picture->vdp.ram);
        copy_picture(picture, top * cell_height, colors, (GwPoint){0, row * cell_height});
    }
    return colors;
}

int gw_screen_picture_count_crowded_lines(GwScreenPicture *picture)
{
    g_autoptr(GArray) sprites = gw_screen_list_sprites(picture->screen);
    int count = 0;

    for (int i = 0;
         sprites->len > GW_SPRITES_PER_LINE && i < picture->page_count.x * picture->page_count.y;
         i++) {
        load_page(picture, (GwPoint){i % picture->page_count.x, i / picture->page_count.x},
                  sprites);
        for (int y = 0; y < GW_SCREEN_HEIGHT; y++)
            count += gw_tms9918a_fifth_sprite(&picture->vdp, y) >= 0;
    }
    return count;
}
