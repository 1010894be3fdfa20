#include "app/graphics/figure-list.h"

#include "app/graphics/drawing.h"

#define PICTURE_SIDE 16
#define MARGIN ((GW_THUMBNAIL_CELL - PICTURE_SIDE) / 2)

void gw_draw_figure_thumbnail(cairo_t *cr, const GwSprites *sprites, const GwFigure *figure,
                              int frame, GwPoint cell, unsigned backdrop)
{
    g_autoptr(GwRaster) colors = gw_sprites_compose(sprites, figure, frame);
    g_autoptr(GwRaster) large = gw_raster_magnify(colors, PICTURE_SIDE / sprites->size);
    GwPoint corner = {cell.x * GW_THUMBNAIL_CELL + MARGIN, cell.y * GW_THUMBNAIL_CELL + MARGIN};

    gw_draw_backdrop(cr, (GwRect){corner.x - 2, corner.y - 2, PICTURE_SIDE + 4, PICTURE_SIDE + 4},
                     backdrop);
    gw_draw_colors(cr, large, corner, 1);
}

static GwPoint cell_of(int index)
{
    return (GwPoint){index % GW_FIGURE_COLUMNS, index / GW_FIGURE_COLUMNS};
}

void gw_figure_list_update(GwCanvas *canvas, const GwSprites *sprites, int chosen)
{
    int last = sprites ? (int)sprites->figures->len - 1 : 0;

    gw_canvas_set_size(canvas, (GwPoint){GW_FIGURE_COLUMNS, cell_of(last).y + 1},
                       (GwPoint){GW_THUMBNAIL_CELL, GW_THUMBNAIL_CELL});
    gw_canvas_set_cursor(canvas, cell_of(chosen));
}

void gw_figure_list_draw(GwCanvas *canvas, cairo_t *cr, const GwSprites *sprites, int chosen,
                         unsigned backdrop)
{
    if (sprites == NULL)
        return;
    gw_canvas_highlight(canvas, cr, cell_of(chosen));
    for (guint i = 0; i < sprites->figures->len; i++)
        gw_draw_figure_thumbnail(cr, sprites, gw_sprites_figure(sprites, i), 0, cell_of(i),
                                 backdrop);
}

int gw_figure_list_index(const GwSprites *sprites, GwPoint cell)
{
    int index = cell.y * GW_FIGURE_COLUMNS + cell.x;

    if (sprites == NULL || cell.x < 0 || cell.x >= GW_FIGURE_COLUMNS || index < 0 ||
        index >= (int)sprites->figures->len)
        return -1;
    return index;
}
