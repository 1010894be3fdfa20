/* What a file defines, read from its text alone, so that it holds for files that no build reaches.
 */
#pragma once

#include "asm/assembler.h"
#include "language/code-file.h"

typedef struct {
    char *name; /* as written; a macro's without its dot */
    GwSymbolKind kind;
    int line; /* from 0 */
    guint index;
} GwOutlineItem;

/* GwOutlineItems in the order of the text, without local labels. A script's are its cases. */
GArray *gw_outline_read(GwCodeFile *file);

/* The index of the last item that starts on `line` or above it, or -1. */
int gw_outline_find_line(const GArray *outline, int line);
