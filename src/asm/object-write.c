/* Binaries and E/A 5 images. */
#include "asm/object-private.h"

#include "base/error.h"

#include <glib/gi18n.h>

enum {
    IMAGE_HEADER = 6,
    IMAGE_DATA = 0x2000 - IMAGE_HEADER,
    MAX_BINARIES = 4096,
    FILLER = 0xFF, /* in Memory.used */
};

typedef struct {
    guint8 bytes[GW_MEMORY_SIZE];
    guint8 used[GW_MEMORY_SIZE];
    guint32 first, end; /* of all that is used */
} Memory;

typedef struct {
    guint32 first, end;
    guint16 load;
} Piece;

static void free_file(gpointer data)
{
    GwOutputFile *file = data;
    g_free(file->path);
    g_bytes_unref(file->bytes);
    g_free(file);
}

/* Takes the path and the bytes. */
static void add_file(GPtrArray *files, char *path, GBytes *bytes)
{
    GwOutputFile file = {path, bytes};
    g_ptr_array_add(files, g_memdup2(&file, sizeof file));
}

/* Of what stands above the first BANK, such as variables in RAM, a bank gets only the cartridge's.
 */
static gboolean belongs_to(const GwObject *object, const GwChunk *chunk, int bank)
{
    if (chunk->bank == bank || chunk->bank != GW_BANK_ALL || object->n_parts > 0)
        return chunk->bank == bank;
    return !chunk->is_above_banks || chunk->address - GW_CARTRIDGE_BASE < GW_ROM_BANK_SIZE;
}

static Memory *load(GwObject *object, int bank)
{
    Memory *memory = g_new0(Memory, 1);
    for (guint i = 0; i < object->chunks->len; i++) {
        const GwChunk *chunk = &g_array_index(object->chunks, GwChunk, i);
        if (!belongs_to(object, chunk, bank))
            continue;
        gw_object_lay_chunk(object, chunk, memory->bytes, memory->used);
        if (chunk->ends_in_filler && chunk->address + chunk->size <= GW_MEMORY_SIZE)
            memory->used[chunk->address + chunk->size - 1] = FILLER;
    }
    for (memory->end = GW_MEMORY_SIZE; memory->end > 0 && !memory->used[memory->end - 1];)
        memory->end--;
    while (memory->first < memory->end && !memory->used[memory->first])
        memory->first++;
    return memory;
}

/* Where the last component's extension starts, or its end. */
static gsize stem_length(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot && dot > path && dot[-1] != '/' && !strchr(dot, '/') ? (gsize)(dot - path)
                                                                    : strlen(path);
}

/* Those with code of their own, and if there is shared code all below them too. */
static GArray *list_banks(GwObject *object)
{
    gboolean has_shared = FALSE;
    for (guint i = 0; i < object->chunks->len; i++) {
        const GwChunk *chunk = &g_array_index(object->chunks, GwChunk, i);
        has_shared |= chunk->bank == GW_BANK_ALL && belongs_to(object, chunk, 0);
    }
    GArray *banks = g_array_new(FALSE, FALSE, sizeof(int));
    int last = GW_BANK_ALL;
    for (guint i = 0; i < object->segments->len; i++) {
        int bank = g_array_index(object->segments, GwSegment, i).bank;
        while (last < bank) {
            last = has_shared ? last + 1 : bank;
            g_array_append_val(banks, last);
        }
    }
    if (banks->len == 0)
        g_array_append_val(banks, last);
    return banks;
}

static GBytes *join_parts(GwObject *object)
{
    GByteArray *joined = g_byte_array_new();
    for (int bank = GW_BANK_ALL; bank < (int)object->n_parts; bank++) {
        g_autofree Memory *memory = load(object, bank);
        g_byte_array_append(joined, memory->bytes + memory->first, memory->end - memory->first);
    }
    return g_byte_array_free_to_bytes(joined);
}

static gboolean write_binaries(GwObject *object, const char *path, GPtrArray *files, GError **error)
{
    static const GwSaveRange everything = {GW_OPEN_END, GW_OPEN_END};
    g_autoptr(GArray) banks = list_banks(object);
    guint n_ranges = MAX(object->saves->len, 1);
    if ((gsize)banks->len * n_ranges > MAX_BINARIES)
        return gw_fail(error, GW_ERROR_TOO_LARGE, _("BANK and SAVE ask for more than %d files"),
                       MAX_BINARIES);
    for (guint i = 0; i < banks->len; i++) {
        int bank = g_array_index(banks, int, i);
        g_autofree Memory *memory = load(object, bank);
        for (guint k = 0; k < n_ranges; k++) {
            GwSaveRange range =
                object->saves->len ? g_array_index(object->saves, GwSaveRange, k) : everything;
            guint32 first = range.first == GW_OPEN_END ? memory->first : (guint32)range.first;
            guint32 end = range.end == GW_OPEN_END ? memory->end : (guint32)range.end;
            GString *name = g_string_new_len(path, stem_length(path));
            if (n_ranges > 1)
                g_string_append_printf(name, "_%04x", first);
            if (banks->len > 1)
                g_string_append_printf(name, "_b%d", bank);
            g_string_append(name, path + stem_length(path));
            add_file(files, g_string_free(name, FALSE),
                     g_bytes_new(memory->bytes + first, MAX(end, first) - first));
        }
    }
    return TRUE;
}

static void add_pieces(GArray *pieces, const Memory *memory, guint32 first, guint32 end,
                       guint16 load_address)
{
    /* An image is not padded to an even length, not even by EVEN. */
    if (end > first && memory->used[end - 1] == FILLER)
        end--;
    for (guint32 at = first; at < end; at += IMAGE_DATA) {
        Piece piece = {at, MIN(at + IMAGE_DATA, end), load_address + (at - first)};
        g_array_append_val(pieces, piece);
    }
}

static GArray *list_pieces(GwObject *object, const Memory *memory)
{
    GArray *pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    if (object->has_image_range) {
        add_pieces(pieces, memory, object->image_first, object->image_end, object->image_load);
        return pieces;
    }
    for (guint i = 0; i < object->saves->len; i++) {
        GwSaveRange range = g_array_index(object->saves, GwSaveRange, i);
        guint32 first = range.first == GW_OPEN_END ? memory->first : (guint32)range.first;
        guint32 end = range.end == GW_OPEN_END ? memory->end : (guint32)range.end;
        while (first < end && !memory->used[first])
            first++;
        while (first < end && !memory->used[end - 1])
            end--;
        add_pieces(pieces, memory, first, end, first);
    }
    for (guint32 first = memory->first; object->saves->len == 0 && first < memory->end;) {
        guint32 end = first;
        while (end < memory->end && (memory->used[end] || memory->used[end + 1]))
            end++;
        add_pieces(pieces, memory, first, end, first);
        for (first = end; first < memory->end && !memory->used[first];)
            first++;
    }
    return pieces;
}

static gboolean write_images(GwObject *object, int bank, const char *path, GPtrArray *files,
                             GError **error)
{
    g_autofree Memory *memory = load(object, bank);
    g_autoptr(GArray) pieces = list_pieces(object, memory);
    gsize stem = stem_length(path);
    if (pieces->len == 0)
        return gw_fail(error, GW_ERROR_INVALID, _("There is no code to make an image of"));
    if (pieces->len > 1 && (stem == 0 || (guint8)path[stem - 1] + pieces->len - 1 > '~' ||
                            (guint8)path[stem - 1] <= '/'))
        return gw_fail(error, GW_ERROR_TOO_LARGE,
                       _("The image takes %u files, which cannot all be named by raising the last "
                         "character of “%s”; end the name with 1"),
                       pieces->len, path);
    for (guint i = 0; i < pieces->len; i++) {
        const Piece *piece = &g_array_index(pieces, Piece, i);
        guint size = IMAGE_HEADER + piece->end - piece->first;
        guint8 more = i + 1 < pieces->len ? 0xFF : 0;
        guint8 header[IMAGE_HEADER] = {more, more, size >> 8, size, piece->load >> 8, piece->load};
        GByteArray *image = g_byte_array_append(g_byte_array_new(), header, sizeof header);
        g_byte_array_append(image, memory->bytes + piece->first, piece->end - piece->first);
        char *name = g_strdup(path);
        if (i > 0)
            name[stem - 1] += i;
        add_file(files, name, g_byte_array_free_to_bytes(image));
    }
    return TRUE;
}

static gboolean write_files(GwObject *object, GwOutputFormat format, const char *path,
                            GPtrArray *files, GError **error)
{
    if (format == GW_OUTPUT_BINARY && object->n_parts > 0) {
        add_file(files, g_strdup(path), join_parts(object));
        return TRUE;
    }
    if (format == GW_OUTPUT_BINARY)
        return write_binaries(object, path, files, error);
    if (object->space == GW_SPACE_GROM)
        return gw_fail(error, GW_ERROR_UNSUPPORTED, _("GPL can only be written as a binary"));
    g_autoptr(GArray) banks = list_banks(object);
    if (banks->len > 1)
        return gw_fail(error, GW_ERROR_UNSUPPORTED,
                       _("A program in several banks can only be written as a binary"));
    if (format == GW_OUTPUT_IMAGE)
        return write_images(object, g_array_index(banks, int, 0), path, files, error);
    add_file(files, g_strdup(path), gw_object_write_tagged(object, format == GW_OUTPUT_COMPRESSED));
    return TRUE;
}

GPtrArray *gw_object_write(GwObject *object, GwOutputFormat format, const char *path,
                           GError **error)
{
    g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(free_file);
    return write_files(object, format, path, files, error) ? g_steal_pointer(&files) : NULL;
}
