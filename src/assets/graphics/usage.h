/* The lines that "Insert Code" writes. They use the assets' symbols, so they stay right as the
 * assets grow. */
#pragma once

#include "assets/asset.h"

typedef enum {
    GW_USAGE_LOAD, /* sprites and patterns: copy them to the VDP */
    GW_USAGE_SHOW, /* sprites and screens: load and show them; tables: a whole example */
    GW_USAGE_TEST, /* tables: branch on a hit */
} GwUsage;

/* The line, from 1, at which a source's start-up ends: before the first label after START, and the
 * comments that lead up to it. 0 if there is no such place. */
int gw_usage_find_end_of_start(const char *source);

/* `existing` is the program so far, or NULL; the lines avoid its labels. */
char *gw_usage_write(GwAsset *asset, GwUsage usage, GwCodeSyntax syntax, const char *existing,
                     GError **error);
