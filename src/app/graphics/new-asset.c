#include "app/graphics/new-asset.h"

#include "assets/graphics/coinc-asset.h"
#include "project/graphics-import.h"

static gboolean is_untouched(GwAsset *asset)
{
    g_autoptr(GwAsset) fresh = gw_asset_new(G_OBJECT_TYPE(asset), "fresh");
    g_autofree char *fresh_text = gw_asset_save(fresh);
    g_autofree char *text = gw_asset_save(asset);

    return g_str_equal(text, fresh_text) && !gw_asset_can_undo(asset) && !gw_asset_can_redo(asset);
}

static void fit_screen(GwScreenAsset *screen, const GPtrArray *assets)
{
    for (guint i = 0; i < assets->len; i++) {
        GwAsset *other = assets->pdata[i];

        if (GW_IS_PATTERNS(other) && !GW_PATTERNS(other)->row_colors && !screen->patterns[0])
            screen->patterns[0] = g_strdup(gw_asset_get_label(other));
        if (GW_IS_SPRITES(other) && !screen->sprites)
            screen->sprites = g_strdup(gw_asset_get_label(other));
    }
}

static void fit_table(GwCoinc *coinc, const GPtrArray *assets)
{
    int found = 0;

    for (guint i = 0; i < assets->len; i++) {
        GwSprites *sprites = GW_IS_SPRITES(assets->pdata[i]) ? assets->pdata[i] : NULL;

        for (guint figure = 0; sprites && figure < sprites->figures->len; figure++, found++)
            /* A lone sprite is both source and destination. */
            for (int role = found; role < GW_COINC_ROLES; role++)
                gw_coinc_set_object(coinc, role, gw_asset_get_label(assets->pdata[i]),
                                    gw_sprites_figure(sprites, figure)->name, GW_ALL_FRAMES);
    }
}

void gw_new_asset_fit_in(GwAsset *asset)
{
    GwAssetSet *set = gw_asset_get_set(asset);

    if (set == NULL || !is_untouched(asset))
        return;
    if (GW_IS_SPRITES(asset))
        gw_graphics_avoid_other_sprites(GW_SPRITES(asset), set);
    else if (GW_IS_SCREEN_ASSET(asset))
        fit_screen(GW_SCREEN_ASSET(asset), gw_asset_set_get_all(set));
    else if (GW_IS_COINC(asset))
        fit_table(GW_COINC(asset), gw_asset_set_get_all(set));
    if (!is_untouched(asset))
        gw_asset_commit(asset);
}
