/* What the debugger knows about a program's source: its lines and its symbols. */
#pragma once

#include "asm/assembler.h"

/* Where an instruction is. */
typedef struct {
    uint16_t address;
    int16_t bank; /* of the cartridge's ROM, or GW_BANK_ALL elsewhere */
    GwLanguage language;
} GwPlace;

static inline bool gw_place_equal(GwPlace a, GwPlace b)
{
    return a.address == b.address && a.language == b.language &&
           (a.bank == b.bank || a.bank == GW_BANK_ALL || b.bank == GW_BANK_ALL);
}

static inline GwSpace gw_place_space(GwPlace place)
{
    return place.language == GW_LANGUAGE_GPL ? GW_SPACE_GROM : GW_SPACE_CPU;
}

static inline GwPlace gw_place_of_entry(const GwDebugEntry *entry)
{
    return (GwPlace){entry->address, entry->bank, entry->language};
}

static inline GwPlace gw_gpl_place(uint16_t address)
{
    return (GwPlace){address, GW_BANK_ALL, GW_LANGUAGE_GPL};
}

/* For hash tables. */
static inline void *gw_place_key(GwPlace place)
{
    return GUINT_TO_POINTER((guint)(place.bank + 1) << 17 | place.language << 16 | place.address);
}

static inline GwPlace gw_place_of_key(const void *key)
{
    guint bits = GPOINTER_TO_UINT(key);
    return (GwPlace){bits & 0xFFFF, (int)(bits >> 17) - 1, bits >> 16 & 1};
}

typedef struct GwDebugInfo GwDebugInfo;

/* Files are named relative to `folder`. Either argument may be NULL. */
GwDebugInfo *gw_debug_info_new(GwDebugMap *map, const char *folder);
GwDebugInfo *gw_debug_info_new_for_assembly(GwAssembly *assembly, const char *folder);
GwDebugInfo *gw_debug_info_ref(GwDebugInfo *info);
void gw_debug_info_unref(GwDebugInfo *info);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwDebugInfo, gw_debug_info_unref)

/* Copies the symbol, without its comment and places. Of two with one name the first counts. */
void gw_debug_info_add_symbol(GwDebugInfo *info, const GwSymbol *symbol);

GwDebugMap *gw_debug_info_map(const GwDebugInfo *info);
bool gw_debug_info_has_source(const GwDebugInfo *info);
/* The part of a path that people need. It points into `path`. */
const char *gw_debug_info_file_name(const GwDebugInfo *info, const char *path);

/* Each gives NULL if there is none. Names are found in either case. */
const GwSymbol *gw_debug_info_find_symbol(const GwDebugInfo *info, const char *name);
const GwDebugEntry *gw_debug_info_entry_at(const GwDebugInfo *info, GwPlace place);
const GwSymbol *gw_debug_info_label_at(const GwDebugInfo *info, GwPlace place);

/* The innermost macro call in a chain of origins, or NULL. */
const GwDebugOrigin *gw_macro_call(const GwDebugOrigin *origin);
/* Whether `origin` is `call` or lies within it. Everything lies within NULL. */
bool gw_origin_is_within(const GwDebugOrigin *origin, const GwDebugOrigin *call);
/* Whether an entry is the first instruction of its line, or of a macro call that it lies within. */
bool gw_debug_info_starts_line(const GwDebugInfo *info, const GwDebugEntry *entry);
bool gw_debug_info_starts_macro(const GwDebugInfo *info, const GwDebugEntry *entry,
                                const GwDebugOrigin *call);

/* The line to show for an instruction. For the first of a macro that is the call, until the user
 * steps into it. */
typedef struct {
    const char *file;
    unsigned line;
    const GwDebugOrigin *within; /* the macro call whose body has the line, or NULL */
    unsigned closed_macros;      /* calls that start here and could still be entered */
} GwSourceSpot;

GwSourceSpot gw_debug_info_spot(const GwDebugInfo *info, const GwDebugEntry *entry,
                                unsigned entered_macros);

/* "LOOP+4" by the nearest label before the place, or else ">6010". */
char *gw_debug_info_name_place(const GwDebugInfo *info, GwPlace place);
/* "main.gpl:12", or without source "gpc 6010" or "pc A000". */
char *gw_debug_info_describe_place(const GwDebugInfo *info, GwPlace place);

/* The memory that a symbol points into, as far as its definition tells. */
GwSpace gw_symbol_space(const GwSymbol *symbol);
/* A symbol's value as an address in `space`. */
uint16_t gw_symbol_address(const GwSymbol *symbol, GwSpace space);

/* "cpu", "vdp" or "grom". */
const char *gw_space_name(GwSpace space);
bool gw_space_from_name(const char *name, GwSpace *space);
size_t gw_space_size(GwSpace space);
