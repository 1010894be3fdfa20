/* For each byte that makes a character or sprite: the line that wrote it, and where it came from.
 */
#pragma once

#include "app/debugger/view.h"
#include "debug/video.h"

/* Fills the grid with a row for each, or with NULL empties it. */
void gw_origins_show(GtkGrid *grid, GwDebugView *view, const GwVideoItem *item);
