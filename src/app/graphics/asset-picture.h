/* Whole assets as pictures, for export and previews. */
#pragma once

#include "assets/asset.h"
#include "assets/graphics/raster.h"

/* VDP colours: a sheet of sprites or patterns, a screen, or a table's cells. NULL if the asset does
 * not compile and has no picture. */
GwRaster *gw_asset_picture_new(GwAsset *asset);
