/* The user's own copies of TI's console ROM and GROMs. */
#pragma once

#include "console/console.h"

/* Immutable. */
typedef struct {
    uint8_t rom[GW_CONSOLE_ROM_SIZE];
    uint8_t grom[GW_CONSOLE_GROM_SIZE]; /* three slots of 8K */
} GwDumps;

/* The GROM file holds the three GROMs at 6K or 8K each. An error names the wrong file, and says
 * what it looks like instead. */
GwDumps *gw_dumps_load(const char *rom_path, const char *grom_path, GError **error);
GwDumps *gw_dumps_ref(GwDumps *dumps);
void gw_dumps_unref(GwDumps *dumps);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwDumps, gw_dumps_unref)

/* The same checks on one file, for a preferences dialog. */
gboolean gw_dumps_check_rom(const char *path, GError **error);
gboolean gw_dumps_check_grom(const char *path, GError **error);
