/* The inside of GwAssembly; private to asm/. */
#pragma once

#include "asm/core.h"

/* A line of the listing. */
typedef struct {
    const char *file;
    const char *text;
    guint32 line;
    guint32 first_entry;
    guint16 value;
    guint16 operands, operands_end;
    guint8 op; /* GwOp */
    bool has_value;
    bool is_in_macro;
} GwListingLine;

struct GwAssembly {
    GwSyntax syntax;
    GwArena *strings;
    GwObject *object;
    GwDebugMap *map;
    GArray *offsets;
    GPtrArray *diagnostics;
    GArray *symbols;
    GwSourcePlace *references;
    GOnce by_name; /* a GHashTable */
    GPtrArray *files;
    GArray *includes;
    char *printed;
    guint floating_size;
    GArray *listing;
};

GwAssembly *gw_assembly_new(GwAsm *as);
