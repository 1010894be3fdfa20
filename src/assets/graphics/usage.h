/* The lines that "Insert Code" writes. They use the assets' symbols, so they stay right as the
 * assets grow. */
#pragma once

#include "assets/asset.h"

typedef enum {
    GW_USAGE_LOAD, /* sprites and patterns: copy them to the VDP */
    GW_USAGE_SHOW, /* sprites and screens: load and show them; tables: a whole example */
    GW_USAGE_TEST, /* tables: branch on a hit */
} GwUsage;

/* `existing` is the program so far, or NULL; the lines avoid its labels. */
char *gw_usage_write(GwAsset *asset, GwUsage usage, GwCodeSyntax syntax, const char *existing,
                     GError **error);
