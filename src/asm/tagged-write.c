/* Writes tagged object code, with its records broken where TI's assembler breaks them. */
#include "asm/object-private.h"

enum {
    PLAIN_LIMIT = 64,
    COMPRESSED_LIMIT = 77,
    PLAIN_FIELD = 5,
    COMPRESSED_SYMBOL_ROOM = 31,
    NUMBER_COLUMN = 76,
};

/* The last use of a REF so far. */
typedef struct {
    gboolean is_used;
    gboolean is_relocatable;
    guint16 address;
} Link;

typedef struct {
    GwObject *object;
    gboolean compressed;
    GString *out;
    gsize record_start;
    gboolean needs_address;
    guint next_fixup;
    Link *links;
} Writer;

static gsize used(const Writer *writer)
{
    return writer->out->len - writer->record_start;
}

static guint field_size(const Writer *writer)
{
    return writer->compressed ? 3 : PLAIN_FIELD;
}

static void put_field(Writer *writer, char tag, guint16 value)
{
    static const char digits[] = "0123456789ABCDEF";
    const char plain[] = {tag, digits[value >> 12], digits[value >> 8 & 15],
                          digits[value >> 4 & 15], digits[value & 15]};
    const char compressed[] = {tag, value >> 8, value};
    g_string_append_len(writer->out, writer->compressed ? compressed : plain, field_size(writer));
}

static void put_name(Writer *writer, const char *name, gsize width)
{
    gsize length = MIN(strlen(name), width);
    g_string_append_len(writer->out, name, length);
    for (; length < width; length++)
        g_string_append_c(writer->out, ' ');
}

static void end_record(Writer *writer, gboolean is_numbered)
{
    put_name(writer, "", (is_numbered ? NUMBER_COLUMN : GW_RECORD_LENGTH) - used(writer));
    if (is_numbered)
        g_string_append_printf(writer->out, "%04u",
                               (guint)(writer->record_start / GW_RECORD_LENGTH + 1) % 10000);
    writer->record_start = writer->out->len;
    writer->needs_address = TRUE;
}

static void close_record(Writer *writer)
{
    if (!writer->compressed) {
        guint16 sum = '7';
        for (gsize i = writer->record_start; i < writer->out->len; i++)
            sum += (guint8)writer->out->str[i];
        put_field(writer, '7', -sum);
    }
    g_string_append_c(writer->out, 'F');
    end_record(writer, !writer->compressed);
}

static void make_room(Writer *writer, guint size)
{
    if (used(writer) + size > (writer->compressed ? COMPRESSED_LIMIT : PLAIN_LIMIT))
        close_record(writer);
}

static void put_address(Writer *writer, const GwChunk *chunk, guint16 address)
{
    put_field(writer, chunk->is_relocatable ? 'A' : '9', address);
}

static void put_word(Writer *writer, const GwChunk *chunk, guint16 address, guint16 word,
                     gboolean is_relocatable)
{
    make_room(writer, field_size(writer) + (writer->needs_address ? PLAIN_FIELD : 0));
    if (writer->needs_address)
        put_address(writer, chunk, address);
    writer->needs_address = FALSE;
    put_field(writer, is_relocatable ? 'C' : 'B', word);
}

static const GwFixup *take_fixup(Writer *writer, guint32 offset)
{
    GArray *fixups = writer->object->fixups;
    for (; writer->next_fixup < fixups->len; writer->next_fixup++) {
        const GwFixup *fixup = &g_array_index(fixups, GwFixup, writer->next_fixup);
        if (fixup->offset >= offset)
            return fixup->offset == offset ? fixup : NULL;
    }
    return NULL;
}

static void put_bytes(Writer *writer, const GwChunk *chunk)
{
    const guint8 *bytes = writer->object->bytes->data + chunk->offset;
    for (int at = -(int)(chunk->address & 1); at < (int)chunk->size; at += 2) {
        guint16 address = chunk->address + at;
        guint16 word =
            (at < 0 ? 0 : bytes[at] << 8) | (at + 1 < (int)chunk->size ? bytes[at + 1] : 0);
        const GwFixup *fixup = at < 0 ? NULL : take_fixup(writer, chunk->offset + at);
        if (fixup && fixup->reference != GW_RELOCATE) {
            Link *link = &writer->links[fixup->reference];
            put_word(writer, chunk, address, link->address, link->is_relocatable);
            *link = (Link){TRUE, chunk->is_relocatable, address};
        } else {
            put_word(writer, chunk, address, word, fixup != NULL);
        }
    }
}

static void put_symbol(Writer *writer, char tag, guint16 value, const char *name)
{
    make_room(writer, field_size(writer) + GW_OBJECT_NAME_LENGTH +
                          (writer->compressed ? COMPRESSED_SYMBOL_ROOM : 0));
    put_field(writer, tag, value);
    put_name(writer, name, GW_OBJECT_NAME_LENGTH);
}

static void put_symbols(Writer *writer)
{
    GwObject *object = writer->object;
    for (guint i = 0; i < object->definitions->len; i++) {
        const GwObjectDefinition *definition =
            &g_array_index(object->definitions, GwObjectDefinition, i);
        put_symbol(writer, definition->is_relocatable ? '5' : '6', definition->value,
                   definition->name);
    }
    for (guint i = 0; i < object->references->len; i++)
        put_symbol(writer, writer->links[i].is_relocatable ? '3' : '4', writer->links[i].address,
                   object->references->pdata[i]);
    close_record(writer);
}

GBytes *gw_object_write_tagged(GwObject *object, gboolean compressed)
{
    g_autofree Link *links = g_new0(Link, object->references->len + 1);
    Writer writer = {object, compressed, g_string_new(NULL), .links = links};
    put_field(&writer, compressed ? '\1' : '0', object->base + object->stated_size);
    put_name(&writer, object->name, GW_IDT_LENGTH);
    for (guint i = 0; i < object->chunks->len; i++) {
        const GwChunk *chunk = &g_array_index(object->chunks, GwChunk, i);
        writer.needs_address = TRUE;
        if (chunk->is_reserved) {
            make_room(&writer, field_size(&writer) + PLAIN_FIELD);
            put_address(&writer, chunk, chunk->address);
        } else {
            put_bytes(&writer, chunk);
        }
    }
    close_record(&writer);
    if (object->has_entry) {
        put_field(&writer, object->entry_is_relocatable ? '2' : '1', object->entry);
        close_record(&writer);
    }
    put_symbols(&writer);
    g_string_append(writer.out, ":       Gromwell");
    end_record(&writer, TRUE);
    return g_string_free_to_bytes(writer.out);
}
