/* The inside of GwObject and GwDebugMap, for those who make and write them; private to asm/. */
#pragma once

#include "asm/arena.h"
#include "asm/object.h"

enum {
    GW_MEMORY_SIZE = 0x10000,
    GW_OBJECT_NAME_LENGTH = 6,
    GW_IDT_LENGTH = 8,
    GW_RECORD_LENGTH = 80,
    GW_RELOCATE = -1,
    GW_OPEN_END = -1,
};

/* Bytes or reserved space, as the source placed them after an origin. */
typedef struct {
    guint32 address;
    guint32 size;
    guint32 offset; /* into the object's bytes */
    gint16 bank;
    guint8 is_relocatable;
    guint8 is_reserved;
    guint8 is_above_banks; /* placed before any BANK or PART */
    guint8 ends_in_filler; /* its last byte is there only to reach an even address */
} GwChunk;

/* A word that a loader has to change. */
typedef struct {
    guint32 offset;
    gint32 reference; /* its index, or GW_RELOCATE */
} GwFixup;

/* From `first` up to but not including `end`; either may be GW_OPEN_END. */
typedef struct {
    gint32 first;
    gint32 end;
} GwSaveRange;

struct GwObject {
    GwSpace space;
    char name[GW_IDT_LENGTH + 1];
    GByteArray *bytes;
    GArray *chunks;        /* GwChunk, in source order */
    GArray *fixups;        /* GwFixup, by offset */
    GArray *definitions;   /* GwObjectDefinition */
    GPtrArray *references; /* names */
    guint n_parts;         /* the banks of PART, which make one binary */
    GArray *saves;         /* GwSaveRange */
    GStringChunk *names;

    /* Relocatable addresses and words already hold the base. */
    guint16 base;
    guint32 relocatable_size;
    guint32 stated_size; /* in an object file; it may be less */
    gboolean has_entry;
    gboolean entry_is_relocatable;
    guint16 entry;

    /* From SFIRST, SLAST and SLOAD. */
    gboolean has_image_range;
    guint16 image_first, image_end, image_load;

    GArray *segments; /* made by gw_object_finish() */
    GByteArray *segment_bytes;
    gboolean reserves_over_bytes;
};

GwObject *gw_object_new(GwSpace space);
void gw_object_add_definition(GwObject *object, const char *name, guint16 value,
                              gboolean is_relocatable);
/* Returns its index. */
int gw_object_add_reference(GwObject *object, const char *name);
void gw_object_add_fixup(GwObject *object, guint32 offset, int reference);
void gw_object_finish(GwObject *object);

/* Puts a chunk into 64K of memory, and makes its `cells` other than 0. Reserved space becomes
 * zeros; returns whether that hid bytes. */
gboolean gw_object_lay_chunk(const GwObject *object, const GwChunk *chunk, guint8 *memory,
                             guint8 *cells);

/* Copies what a bank holds, shared code included, to its addresses in `memory`. Where `used` is not
 * NULL, it gets TRUE at each address that has a byte or is reserved. */
void gw_object_load_bank(GwObject *object, int bank, guint8 *memory, guint8 *used);

GBytes *gw_object_write_tagged(GwObject *object, gboolean compressed);

/* Takes the entries. Their strings and origins are in the arenas. */
GwDebugMap *gw_debug_map_new(GArray *entries, GwArena *strings, GwArena *origins);
