#include "assets/asset-set.h"

struct _GwAssetSet {
    GObject parent_instance;
    GPtrArray *assets;
    unsigned revision;
};

G_DEFINE_FINAL_TYPE(GwAssetSet, gw_asset_set, G_TYPE_OBJECT)

static void release_asset(void *asset)
{
    g_signal_handlers_disconnect_by_data(asset, gw_asset_get_set(asset));
    gw_asset_join(asset, NULL);
    g_object_unref(asset);
}

static void gw_asset_set_finalize(GObject *object)
{
    g_ptr_array_unref(GW_ASSET_SET(object)->assets);
    G_OBJECT_CLASS(gw_asset_set_parent_class)->finalize(object);
}

static void gw_asset_set_class_init(GwAssetSetClass *class)
{
    G_OBJECT_CLASS(class)->finalize = gw_asset_set_finalize;
    g_signal_new("changed", GW_TYPE_ASSET_SET, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, GW_TYPE_ASSET);
}

static void gw_asset_set_init(GwAssetSet *set)
{
    set->assets = g_ptr_array_new_with_free_func(release_asset);
}

GwAssetSet *gw_asset_set_new(void)
{
    return g_object_new(GW_TYPE_ASSET_SET, NULL);
}

static void announce_change(GwAssetSet *set, GwAsset *asset)
{
    set->revision++;
    g_signal_emit_by_name(set, "changed", asset);
}

void gw_asset_set_add(GwAssetSet *set, GwAsset *asset)
{
    g_return_if_fail(gw_asset_get_set(asset) == NULL);
    g_ptr_array_add(set->assets, g_object_ref(asset));
    gw_asset_join(asset, set);
    g_signal_connect_swapped(asset, "changed", G_CALLBACK(announce_change), set);
    announce_change(set, asset);
}

void gw_asset_set_remove(GwAssetSet *set, GwAsset *asset)
{
    g_autoptr(GwAsset) kept = g_object_ref(asset);
    if (g_ptr_array_remove(set->assets, kept))
        announce_change(set, kept);
}

const GPtrArray *gw_asset_set_get_all(GwAssetSet *set)
{
    return set->assets;
}

GwAsset *gw_asset_set_find(GwAssetSet *set, const char *label)
{
    for (unsigned i = 0; label && i < set->assets->len; i++) {
        if (g_ascii_strcasecmp(gw_asset_get_label(set->assets->pdata[i]), label) == 0)
            return set->assets->pdata[i];
    }
    return NULL;
}

unsigned gw_asset_set_get_revision(GwAssetSet *set)
{
    return set->revision;
}

void gw_asset_set_announce_rename(GwAssetSet *set, const char *old_label, const char *new_label)
{
    for (unsigned i = 0; i < set->assets->len; i++) {
        GwAsset *asset = set->assets->pdata[i];
        if (GW_ASSET_GET_CLASS(asset)->follow_rename)
            GW_ASSET_GET_CLASS(asset)->follow_rename(asset, old_label, new_label);
    }
}
