/* Binaries and E/A 5 images. */
#include "asm/object-private.h"

#include "base/error.h"

#include <glib/gi18n.h>

enum {
    IMAGE_HEADER = 6,
    IMAGE_DATA = 0x2000 - IMAGE_HEADER,
    MAX_BINARIES = 4096,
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

static Memory *load(GwObject *object, int bank)
{
    Memory *memory = g_new0(Memory, 1);
    gw_object_load_bank(object, bank, memory->bytes, memory->used);
    const guint8 *first = memchr(memory->used, TRUE, GW_MEMORY_SIZE);
    memory->first = first ? first - memory->used : 0;
    for (memory->end = GW_MEMORY_SIZE; memory->end > 0 && !memory->used[memory->end - 1];)
        memory->end--;
    return memory;
}

/* Where the last component's extension starts, or its end. */
static gsize stem_length(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot && dot > path && dot[-1] != '/' && !strchr(dot, '/') ? (gsize)(dot - path)
                                                                    : strlen(path);
}

static GArray *list_banks(GwObject *object)
{
    GArray *banks = g_array_new(FALSE, FALSE, sizeof(int));
    int last = GW_BANK_ALL;
    for (guint i = 0; i < object->segments->len; i++) {
        int bank = g_array_index(object->segments, GwSegment, i).bank;
        if (bank != last)
            g_array_append_val(banks, bank);
        last = bank;
    }
    if (banks->len == 0)
        g_array_append_val(banks, last);
    return banks;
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

static void add_pieces(GArray *pieces, guint32 first, guint32 end, guint16 load_address)
{
    for (guint32 at = first; at < end; at += IMAGE_DATA) {
        Piece piece = {at, MIN(at + IMAGE_DATA, end), load_address + (at - first)};
        g_array_append_val(pieces, piece);
    }
}

static GArray *list_pieces(GwObject *object, const Memory *memory)
{
    GArray *pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    if (object->has_image_range) {
        add_pieces(pieces, object->image_first, object->image_end, object->image_load);
        return pieces;
    }
    for (guint i = 0; i < object->saves->len; i++) {
        GwSaveRange range = g_array_index(object->saves, GwSaveRange, i);
        guint32 first = range.first == GW_OPEN_END ? memory->first : (guint32)range.first;
        add_pieces(pieces, first, range.end == GW_OPEN_END ? memory->end : (guint32)range.end,
                   first);
    }
    for (guint32 first = memory->first; object->saves->len == 0 && first < memory->end;) {
        guint32 end = first;
        while (end < memory->end && (memory->used[end] || memory->used[end + 1]))
            end++;
        add_pieces(pieces, first, end, first);
        for (first = end; first < memory->end && !memory->used[first];)
            first++;
    }
    return pieces;
}

static gboolean write_images(GwObject *object, const char *path, GPtrArray *files, GError **error)
{
    g_autofree Memory *memory = load(object, GW_BANK_ALL);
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
    if (format == GW_OUTPUT_BINARY)
        return write_binaries(object, path, files, error);
    if (object->space == GW_SPACE_GROM)
        return gw_fail(error, GW_ERROR_UNSUPPORTED, _("GPL can only be written as a binary"));
    g_autoptr(GArray) banks = list_banks(object);
    if (g_array_index(banks, int, 0) != GW_BANK_ALL)
        return gw_fail(error, GW_ERROR_UNSUPPORTED,
                       _("A program with BANK can only be written as a binary"));
    if (format == GW_OUTPUT_IMAGE)
        return write_images(object, path, files, error);
    add_file(files, g_strdup(path), gw_object_write_tagged(object, format == GW_OUTPUT_COMPRESSED));
    return TRUE;
}

GPtrArray *gw_object_write(GwObject *object, GwOutputFormat format, const char *path,
                           GError **error)
{
    g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(free_file);
    return write_files(object, format, path, files, error) ? g_steal_pointer(&files) : NULL;
}
