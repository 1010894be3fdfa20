#include "asm/object-private.h"

typedef enum {
    CELL_FREE,
    CELL_RESERVED,
    CELL_BYTE,
} Cell;

GwObject *gw_object_new(GwSpace space)
{
    GwObject *object = g_atomic_rc_box_new0(GwObject);
    object->space = space;
    object->bytes = g_byte_array_new();
    object->chunks = g_array_new(FALSE, FALSE, sizeof(GwChunk));
    object->fixups = g_array_new(FALSE, FALSE, sizeof(GwFixup));
    object->definitions = g_array_new(FALSE, FALSE, sizeof(GwObjectDefinition));
    object->references = g_ptr_array_new();
    object->saves = g_array_new(FALSE, FALSE, sizeof(GwSaveRange));
    object->names = g_string_chunk_new(256);
    object->segments = g_array_new(FALSE, FALSE, sizeof(GwSegment));
    object->segment_bytes = g_byte_array_new();
    return object;
}

GwObject *gw_object_ref(GwObject *object)
{
    return g_atomic_rc_box_acquire(object);
}

static void clear(gpointer data)
{
    GwObject *object = data;
    g_byte_array_unref(object->bytes);
    g_array_unref(object->chunks);
    g_array_unref(object->fixups);
    g_array_unref(object->definitions);
    g_ptr_array_unref(object->references);
    g_array_unref(object->saves);
    g_string_chunk_free(object->names);
    g_array_unref(object->segments);
    g_byte_array_unref(object->segment_bytes);
}

void gw_object_unref(GwObject *object)
{
    g_atomic_rc_box_release_full(object, clear);
}

void gw_object_add_definition(GwObject *object, const char *name, guint16 value,
                              gboolean is_relocatable)
{
    GwObjectDefinition definition = {g_string_chunk_insert(object->names, name), value,
                                     is_relocatable};
    g_array_append_val(object->definitions, definition);
}

int gw_object_add_reference(GwObject *object, const char *name)
{
    g_ptr_array_add(object->references, g_string_chunk_insert(object->names, name));
    return object->references->len - 1;
}

void gw_object_add_fixup(GwObject *object, guint32 offset, int reference)
{
    GwFixup fixup = {offset, reference};
    g_array_append_val(object->fixups, fixup);
}

static int compare_banks(gconstpointer a, gconstpointer b)
{
    return ((const GwChunk *)a)->bank - ((const GwChunk *)b)->bank;
}

gboolean gw_object_lay_chunk(const GwObject *object, const GwChunk *chunk, guint8 *memory,
                             guint8 *cells)
{
    gboolean hides_bytes = FALSE;
    guint32 size =
        chunk->address < GW_MEMORY_SIZE ? MIN(chunk->size, GW_MEMORY_SIZE - chunk->address) : 0;
    if (size > 0 && !chunk->is_reserved) {
        memcpy(memory + chunk->address, object->bytes->data + chunk->offset, size);
        memset(cells + chunk->address, CELL_BYTE, size);
    }
    for (guint32 at = chunk->address; chunk->is_reserved && at < chunk->address + size; at++) {
        hides_bytes |= cells[at] == CELL_BYTE;
        cells[at] = MAX(cells[at], CELL_RESERVED);
        memory[at] = 0;
    }
    return hides_bytes;
}

static void collect_segments(GwObject *object, int bank, const guint8 *memory, const guint8 *cells,
                             guint32 first, guint32 end)
{
    while (first < end) {
        guint32 next = first + 1;
        while (next < end && cells[next] == cells[first])
            next++;
        /* Until the bytes stop growing, any pointer marks a segment that has some. */
        GwSegment segment = {object->space, bank, first, next - first,
                             cells[first] == CELL_BYTE ? memory : NULL};
        if (segment.bytes)
            g_byte_array_append(object->segment_bytes, memory + first, segment.size);
        if (cells[first] != CELL_FREE)
            g_array_append_val(object->segments, segment);
        first = next;
    }
}

void gw_object_finish(GwObject *object)
{
    g_autoptr(GArray) chunks = g_array_copy(object->chunks);
    g_array_sort(chunks, compare_banks); /* stable */
    g_autofree guint8 *memory = g_malloc(GW_MEMORY_SIZE), *cells = g_malloc0(GW_MEMORY_SIZE);
    guint32 first = GW_MEMORY_SIZE, end = 0;
    for (guint i = 0; i < chunks->len; i++) {
        const GwChunk *chunk = &g_array_index(chunks, GwChunk, i);
        object->reserves_over_bytes |= gw_object_lay_chunk(object, chunk, memory, cells);
        first = MIN(first, chunk->address);
        end = MAX(end, MIN(chunk->address + chunk->size, GW_MEMORY_SIZE));
        if (i + 1 == chunks->len || chunk[1].bank != chunk->bank) {
            collect_segments(object, chunk->bank, memory, cells, first, end);
            memset(cells + first, CELL_FREE, end - first);
            first = GW_MEMORY_SIZE;
            end = 0;
        }
    }
    gsize offset = 0;
    for (guint i = 0; i < object->segments->len; i++) {
        GwSegment *segment = &g_array_index(object->segments, GwSegment, i);
        if (segment->bytes) {
            segment->bytes = object->segment_bytes->data + offset;
            offset += segment->size;
        }
    }
}

void gw_object_load_bank(GwObject *object, int bank, guint8 *memory, guint8 *used)
{
    for (guint i = 0; i < object->segments->len; i++) {
        const GwSegment *segment = &g_array_index(object->segments, GwSegment, i);
        if (segment->bank != GW_BANK_ALL && segment->bank != bank)
            continue;
        if (segment->bytes)
            memcpy(memory + segment->address, segment->bytes, segment->size);
        if (used)
            memset(used + segment->address, TRUE, segment->size);
    }
}

const GwSegment *gw_object_get_segments(GwObject *object, gsize *count)
{
    *count = object->segments->len;
    return (const GwSegment *)object->segments->data;
}

const GwObjectDefinition *gw_object_get_definitions(GwObject *object, gsize *count)
{
    *count = object->definitions->len;
    return (const GwObjectDefinition *)object->definitions->data;
}

const char **gw_object_list_open_references(GwObject *object)
{
    const char **names = g_new0(const char *, object->references->len + 1);
    for (guint i = 0; i < object->fixups->len; i++) {
        int reference = g_array_index(object->fixups, GwFixup, i).reference;
        if (reference != GW_RELOCATE)
            names[reference] = object->references->pdata[reference];
    }
    guint count = 0;
    for (guint i = 0; i < object->references->len; i++) {
        const char *name = g_steal_pointer(&names[i]);
        if (name)
            names[count++] = name;
    }
    return names;
}

gboolean gw_object_get_entry(GwObject *object, guint16 *address)
{
    if (object->has_entry)
        *address = object->entry;
    return object->has_entry;
}

guint gw_object_get_relocatable_size(GwObject *object)
{
    return object->relocatable_size;
}
