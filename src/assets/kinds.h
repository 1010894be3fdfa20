/* The kinds of asset that there are. */
#pragma once

#include "assets/asset.h"

/* The GwAssetClass of each kind, in the order of the menus. */
GPtrArray *gw_asset_list_kinds(void);

/* The kind that a file's extension names, or NULL. */
GwAssetClass *gw_asset_kind_for_path(const char *path);

/* Each adds g_type_class_ref() of its folder's kinds. */
void gw_graphics_add_kinds(GPtrArray *kinds);
void gw_sound_add_kinds(GPtrArray *kinds);
