/* Brings edited sounds into a running machine.
 *
 * A list is not replaced in place: its size may have changed, and if it is playing, the player
 * would go on in the middle of a block. The new list goes into GROM that the program does not use,
 * and the old one's first three bytes become a jump there. It thus starts one tick late. */
#pragma once

#include "assets/asset-set.h"
#include "debug/debugger.h"
#include "project/build.h"

typedef struct GwLiveSounds GwLiveSounds;

/* For a machine that runs `build`. */
GwLiveSounds *gw_live_sounds_new(GwBuild *build);
void gw_live_sounds_free(GwLiveSounds *live);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwLiveSounds, gw_live_sounds_free)

/* Each sound that differs from the machine's is heard when the program next starts it, or when it
 * next loops. Fails for the first one that there is no room for, after doing the others. */
gboolean gw_live_sounds_update(GwLiveSounds *live, GwDebugger *debugger, GwAssetSet *assets,
                               GError **error);
