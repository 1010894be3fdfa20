/* The assets of one project, which may refer to each other by label.
 *
 * Signal: "changed" (GwAsset *), when that asset has changed, joined or left. */
#pragma once

#include "assets/asset.h"

#define GW_TYPE_ASSET_SET (gw_asset_set_get_type())
G_DECLARE_FINAL_TYPE(GwAssetSet, gw_asset_set, GW, ASSET_SET, GObject)

GwAssetSet *gw_asset_set_new(void);
void gw_asset_set_add(GwAssetSet *set, GwAsset *asset);
void gw_asset_set_remove(GwAssetSet *set, GwAsset *asset);

const GPtrArray *gw_asset_set_get_all(GwAssetSet *set);
GwAsset *gw_asset_set_find(GwAssetSet *set, const char *label);

/* For GwAsset. The revision rises with every change. */
unsigned gw_asset_set_get_revision(GwAssetSet *set);
void gw_asset_set_announce_rename(GwAssetSet *set, const char *old_label, const char *new_label);
