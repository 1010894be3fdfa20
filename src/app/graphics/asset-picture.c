#include "app/graphics/asset-picture.h"

#include "app/graphics/screen-picture.h"
#include "assets/graphics/coinc-asset.h"
#include "assets/graphics/colors.h"

#define STILLS_PER_ROW 8

/* A row for each figure if any is animated, which is how such sheets are imported. */
static GwRaster *draw_sprites(const GwSprites *sprites)
{
    int count = sprites->figures->len, longest = 1, side = sprites->size;

    for (int i = 0; i < count; i++)
        longest = MAX(longest, (int)gw_sprites_figure(sprites, i)->frames->len);

    int per_row = longest > 1 ? 1 : MIN(count, STILLS_PER_ROW);
    GwRaster *sheet = gw_raster_new(per_row * longest * side,
                                    (count + per_row - 1) / per_row * side, GW_COLOR_TRANSPARENT);
    for (int i = 0; i < count; i++) {
        const GwFigure *figure = gw_sprites_figure(sprites, i);

        for (int frame = 0; frame < (int)figure->frames->len; frame++) {
            g_autoptr(GwRaster) colors = gw_sprites_compose(sprites, figure, frame);

            gw_raster_blit(sheet, colors,
                           (GwPoint){(i % per_row + frame) * side, i / per_row * side});
        }
    }
    return sheet;
}

static GwRaster *draw_table(GwCoinc *coinc)
{
    g_autoptr(GwCoincTable) table = gw_coinc_make_table(coinc, NULL);
    GwRaster *colors = table ? gw_raster_copy(table->cells) : NULL;

    for (int i = 0; colors && i < colors->width * colors->height; i++)
        colors->cells[i] = colors->cells[i] ? GW_COLOR_BLACK : GW_COLOR_WHITE;
    return colors;
}

GwRaster *gw_asset_picture_new(GwAsset *asset)
{
    if (GW_IS_SPRITES(asset))
        return draw_sprites(GW_SPRITES(asset));
    if (GW_IS_PATTERNS(asset))
        return gw_patterns_draw_sheet(GW_PATTERNS(asset), NULL);
    if (GW_IS_COINC(asset))
        return draw_table(GW_COINC(asset));

    g_autoptr(GwScreenPicture) picture = gw_screen_picture_new(GW_SCREEN_ASSET(asset));
    return gw_screen_picture_render(picture);
}
