/* Assembled code as the Editor/Assembler knows it, absolute or relocatable, with DEFs and REFs:
 * its file formats and the linker. An object is immutable, and may be shared between threads. */
#pragma once

#include "asm/debug-map.h"

/* Consecutive bytes: in GROM for GPL, in CPU memory for the 9900. */
typedef struct {
    GwSpace space;
    int bank; /* or GW_BANK_ALL */
    guint16 address;
    guint32 size;
    const guint8 *bytes; /* NULL: only reserved, by BSS or BES of the 9900 */
} GwSegment;

typedef struct {
    const char *name;
    guint16 value;
    gboolean is_relocatable;
} GwObjectDefinition;

/* Gives the value of a name, which comes in upper case, or returns FALSE. */
typedef gboolean (*GwLookupFunc)(const char *name, guint16 *value, gpointer user_data);

typedef struct GwObject GwObject;

GwObject *gw_object_ref(GwObject *object);
void gw_object_unref(GwObject *object);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwObject, gw_object_unref)

/* Sorted by bank and address; within a bank none overlap. Relocatable code is at its base. */
const GwSegment *gw_object_get_segments(GwObject *object, gsize *count);
const GwObjectDefinition *gw_object_get_definitions(GwObject *object, gsize *count);
/* The REFs that are used and still open, NULL-terminated. Free the array with g_free(). */
const char **gw_object_list_open_references(GwObject *object);
/* The operand of END. */
gboolean gw_object_get_entry(GwObject *object, guint16 *address);
guint gw_object_get_relocatable_size(GwObject *object);

/* Whether the bytes start like tagged object code, plain or compressed. */
gboolean gw_object_is_tagged(const guint8 *bytes, gsize size);

/* Reads tagged object code, plain or compressed: 80-byte records, lines of text, or either in a
 * TIFILES file. @name is for messages. */
GwObject *gw_object_read(const char *name, const guint8 *bytes, gsize size, GError **error);

/* Joins objects as a loader would: the relocatable parts one after another from @base, and each REF
 * filled from a DEF, else by @predefined (which may be NULL). A name defined twice is an error; a
 * REF that nothing defines stays open. */
GwObject *gw_object_link(GwObject *const *objects, gsize n_objects, guint16 base,
                         GwLookupFunc predefined, gpointer user_data, GError **error);

typedef enum {
    GW_OUTPUT_BINARY,
    GW_OUTPUT_OBJECT,
    GW_OUTPUT_COMPRESSED,
    GW_OUTPUT_IMAGE,
} GwOutputFormat;

typedef struct {
    char *path;
    GBytes *bytes;
} GwOutputFile;

/* Makes the GwOutputFiles of a format, without touching the disk. A lone file is called @path;
 * banks and SAVE ranges add _b0 or _6000 to it, and images raise its last character. */
GPtrArray *gw_object_write(GwObject *object, GwOutputFormat format, const char *path,
                           GError **error);
