/* Brings edited graphics into a running machine: into the cartridge, and wherever the program has
 * copied them since it started. */
#pragma once

#include "assets/asset-set.h"
#include "debug/debugger.h"
#include "project/build.h"

typedef struct GwLiveGraphics GwLiveGraphics;

/* Make it before the machine's first instruction, and free it before the debugger. `assets` are
 * those that `build` was made from. */
GwLiveGraphics *gw_live_graphics_new(GwDebugger *debugger, GwBuild *build, GwAssetSet *assets);
void gw_live_graphics_free(GwLiveGraphics *live);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwLiveGraphics, gw_live_graphics_free)

/* Returns whether it changed the machine. */
gboolean gw_live_graphics_update(GwLiveGraphics *live);

/* After a reset or a rewind, which take earlier edits out again. Update next. */
void gw_live_graphics_forget_edits(GwLiveGraphics *live);

/* The label of an asset whose size or symbols differ from the running program's, so that the last
 * update had to leave it out; or NULL. */
const char *gw_live_graphics_get_outgrown(const GwLiveGraphics *live);
