/* Ties an asset that nobody has touched yet to the others, so that it is of use at once. */
#pragma once

#include "assets/asset.h"

/* Sprites get free pattern numbers, a screen the first patterns and sprites, and a table the first
 * two sprites. Any other asset stays as it is. */
void gw_new_asset_fit_in(GwAsset *asset);
