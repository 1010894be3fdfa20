/* Turns bytes in the VDP's own formats into assets. */
#pragma once

#include "formats/import.h"

/* A video memory dump, as Classic99 saves it: 16K of RAM and then the eight registers. */
#define GW_VDP_DUMP_SIZE (0x4000 + 8)

/* Patterns start at character `first`. Data that ends within a pattern or a row is filled up. */
gboolean gw_vdp_data_import(GwImport *import, const guint8 *bytes, gsize size, GwImportKind kind,
                            int first, GError **error);

/* Everything that the VDP shows: the screen, its patterns, and the sprites. `moving` is how many of
 * those have velocities in the motion table. */
void gw_vdp_state_import(GwImport *import, const guint8 *ram, const guint8 registers[8],
                         int moving);
