#include "asm/object-private.h"

#include "base/error.h"

#include <glib/gi18n.h>

typedef struct {
    GwObject *linked;
    GHashTable *definitions; /* a name as object files cut it, to its index plus 1 */
    GHashTable *references;  /* likewise, for those that stay open */
    GwLookupFunc predefined;
    gpointer user_data;
} Linker;

static char *key_of(const char *name)
{
    return g_strndup(name, GW_OBJECT_NAME_LENGTH);
}

static guint find(GHashTable *names, const char *name)
{
    g_autofree char *key = key_of(name);
    return GPOINTER_TO_UINT(g_hash_table_lookup(names, key));
}

static gboolean add_definitions(Linker *linker, const GwObject *object, guint16 shift,
                                GError **error)
{
    for (guint i = 0; i < object->definitions->len; i++) {
        const GwObjectDefinition *definition =
            &g_array_index(object->definitions, GwObjectDefinition, i);
        if (find(linker->definitions, definition->name))
            return gw_fail(error, GW_ERROR_EXISTS, _("Two programs define “%.6s”"),
                           definition->name);
        gw_object_add_definition(linker->linked, definition->name,
                                 definition->value + (definition->is_relocatable ? shift : 0),
                                 definition->is_relocatable);
        g_hash_table_insert(linker->definitions, key_of(definition->name),
                            GUINT_TO_POINTER(linker->linked->definitions->len));
    }
    return TRUE;
}

/* Returns the word for a use of `name` at `offset`. */
static guint16 resolve(Linker *linker, const char *name, guint32 offset)
{
    GwObject *linked = linker->linked;
    guint number = find(linker->definitions, name);
    guint16 value = 0;
    if (number) {
        const GwObjectDefinition *definition =
            &g_array_index(linked->definitions, GwObjectDefinition, number - 1);
        if (definition->is_relocatable)
            gw_object_add_fixup(linked, offset, GW_RELOCATE);
        return definition->value;
    }
    if (linker->predefined && linker->predefined(name, &value, linker->user_data))
        return value;
    if (!(number = find(linker->references, name))) {
        number = gw_object_add_reference(linked, name) + 1;
        g_hash_table_insert(linker->references, key_of(name), GUINT_TO_POINTER(number));
    }
    gw_object_add_fixup(linked, offset, number - 1);
    return 0;
}

static void add_code(Linker *linker, const GwObject *object, guint16 shift)
{
    GwObject *linked = linker->linked;
    guint32 start = linked->bytes->len;
    g_byte_array_append(linked->bytes, object->bytes->data, object->bytes->len);
    g_array_append_vals(linked->saves, object->saves->data, object->saves->len);
    for (guint i = 0; i < object->chunks->len; i++) {
        GwChunk chunk = g_array_index(object->chunks, GwChunk, i);
        chunk.offset += start;
        chunk.address = (guint16)(chunk.address + (chunk.is_relocatable ? shift : 0));
        g_array_append_val(linked->chunks, chunk);
    }
    for (guint i = 0; i < object->fixups->len; i++) {
        GwFixup fixup = g_array_index(object->fixups, GwFixup, i);
        guint8 *bytes = linked->bytes->data + start + fixup.offset;
        guint16 word = (bytes[0] << 8 | bytes[1]) + shift;
        if (fixup.reference == GW_RELOCATE)
            gw_object_add_fixup(linked, start + fixup.offset, GW_RELOCATE);
        else
            word =
                resolve(linker, object->references->pdata[fixup.reference], start + fixup.offset);
        bytes[0] = word >> 8;
        bytes[1] = word;
    }
    if (object->has_entry && !linked->has_entry) {
        linked->has_entry = TRUE;
        linked->entry_is_relocatable = object->entry_is_relocatable;
        linked->entry = object->entry + (object->entry_is_relocatable ? shift : 0);
    }
}

static gboolean find_value(Linker *linker, const char *name, guint16 *value)
{
    guint number = find(linker->definitions, name);
    if (number)
        *value = g_array_index(linker->linked->definitions, GwObjectDefinition, number - 1).value;
    return number != 0;
}

GwObject *gw_object_link(GwObject *const *objects, gsize n_objects, guint16 base,
                         GwLookupFunc predefined, gpointer user_data, GError **error)
{
    g_autoptr(GwObject) linked = gw_object_new(GW_SPACE_CPU);
    g_autoptr(GHashTable) definitions =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) references = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autofree guint16 *shifts = g_new0(guint16, n_objects + 1);
    Linker linker = {linked, definitions, references, predefined, user_data};
    guint32 end = base;
    for (gsize i = 0; i < n_objects; i++) {
        end += end % 2;
        shifts[i] = end - objects[i]->base;
        end += objects[i]->relocatable_size;
        if (objects[i]->space != GW_SPACE_CPU) {
            gw_fail(error, GW_ERROR_UNSUPPORTED,
                    _("Only 9900 code can be linked; GPL needs a project"));
            return NULL;
        }
        if (end > GW_MEMORY_SIZE) {
            gw_fail(error, GW_ERROR_TOO_LARGE, _("The relocatable code does not fit from >%04X on"),
                    base);
            return NULL;
        }
        if (!add_definitions(&linker, objects[i], shifts[i], error))
            return NULL;
        if (!linked->name[0])
            memcpy(linked->name, objects[i]->name, sizeof linked->name);
    }
    for (gsize i = 0; i < n_objects; i++)
        add_code(&linker, objects[i], shifts[i]);
    linked->base = base;
    linked->relocatable_size = linked->stated_size = end - base;
    linked->has_image_range = find_value(&linker, "SFIRST", &linked->image_first) &&
                              find_value(&linker, "SLAST", &linked->image_end) &&
                              find_value(&linker, "SLOAD", &linked->image_load);
    gw_object_finish(linked);
    return g_steal_pointer(&linked);
}
