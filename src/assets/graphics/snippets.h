/* The lines that "Insert Code" writes. They use the assets' symbols, so they stay right as the
 * assets grow. */
#pragma once

#include "assets/asset.h"

typedef enum {
    GW_SNIPPET_LOAD, /* sprites and patterns: copy them to the VDP */
    GW_SNIPPET_SHOW, /* sprites and screens: load and show them; tables: a whole example */
    GW_SNIPPET_TEST, /* tables: branch on a hit */
} GwSnippet;

/* `existing` is the program so far, or NULL; the lines avoid its labels. */
char *gw_snippet_write(GwAsset *asset, GwSnippet snippet, GwCodeSyntax syntax, const char *existing,
                       GError **error);
