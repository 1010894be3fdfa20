/* Which source line made which bytes. A map is immutable, and may be shared between threads. */
#pragma once

#include "isa/isa.h"

enum {
    GW_BANK_ALL = -1
}; /* code outside any BANK, under BANK ALL, or in GROM */

typedef enum {
    GW_DEBUG_CODE, /* one instruction; a $ macro makes several */
    GW_DEBUG_FMT,  /* operations inside an FMT, where execution never stops */
    GW_DEBUG_DATA,
    GW_DEBUG_RESERVED, /* BSS and BES of the 9900: no bytes */
} GwDebugKind;

/* A macro call or COPY through which a line was reached. */
typedef struct GwDebugOrigin GwDebugOrigin;
struct GwDebugOrigin {
    const GwDebugOrigin *parent; /* or NULL */
    const char *file;
    guint line;
    const char *macro; /* NULL for COPY */
};

typedef struct {
    const char *file;            /* as in gw_assembly_get_files() */
    const GwDebugOrigin *origin; /* NULL in the main file */
    guint32 line;                /* from 1; in a macro, the line of its body */
    guint32 size;
    guint16 address;      /* where it runs */
    guint16 load_address; /* where it is stored; differs only under XORG */
    gint16 bank;
    guint8 language; /* GwLanguage: GPL is in GROM, 9900 code in CPU memory */
    guint8 kind;     /* GwDebugKind */
} GwDebugEntry;

typedef struct GwDebugMap GwDebugMap;

/* One map for several units. With none it is empty. */
GwDebugMap *gw_debug_map_merge(GwDebugMap *const *maps, gsize n_maps);
GwDebugMap *gw_debug_map_ref(GwDebugMap *map);
void gw_debug_map_unref(GwDebugMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwDebugMap, gw_debug_map_unref)

/* In source order. */
const GwDebugEntry *gw_debug_map_get_entries(GwDebugMap *map, gsize *count);

/* The entry that covers @address, or NULL. With GW_BANK_ALL any bank will do. */
const GwDebugEntry *gw_debug_map_find_address(GwDebugMap *map, GwLanguage language, int bank,
                                              guint16 address);

/* The const GwDebugEntry pointers of a line, in source order: several for a line in a macro, and
 * for a macro call all that it expands to. Never NULL; the caller unrefs the array. */
GPtrArray *gw_debug_map_find_line(GwDebugMap *map, const char *file, guint line);

/* The first line from @line on that has an instruction, or 0: where a breakpoint there belongs. */
guint gw_debug_map_next_code_line(GwDebugMap *map, const char *file, guint line);

/* The map's own name for a file that a user named by the end of its path, or NULL. */
const char *gw_debug_map_find_file(GwDebugMap *map, const char *name);
