/* Reads tagged object code. */
#include "asm/object-private.h"

#include "base/error.h"

#include <glib/gi18n.h>

enum {
    TIFILES_HEADER = 128,
    SECTOR = 256,
    RECORDS_PER_SECTOR = 3,
};

/* The last use of a REF, from which the others are chained. */
typedef struct {
    guint16 address;
    gboolean is_relocatable;
} ChainEnd;

typedef struct {
    const char *name;
    GwObject *object;
    gboolean compressed;
    guint record;
    const guint8 *start, *at, *end; /* of the record */
    guint32 address;
    gboolean is_relocatable;
    gboolean starts_chunk;
    GArray *chain_ends;
    /* For absolute [0] and relocatable [1] addresses: the offset plus 1 of the word last loaded. */
    guint32 (*offsets)[GW_MEMORY_SIZE / 2];
    GArray *tags; /* for each word: GW_RELOCATE, a reference's index plus 1, or 0 */
} Reader;

static gboolean is_in_tifiles(const guint8 *bytes, gsize size)
{
    return size > TIFILES_HEADER && memcmp(bytes, "\aTIFILES", 8) == 0;
}

gboolean gw_object_is_tagged(const guint8 *bytes, gsize size)
{
    enum {
        FIRST_FIELD = 5,
        COMPRESSED_FIRST_FIELD = 3,
        FLAGS = 10,
        NOT_DISPLAY_FIXED = 0x83, /* variable, internal, program */
    };
    if (is_in_tifiles(bytes, size))
        return !(bytes[FLAGS] & NOT_DISPLAY_FIXED) &&
               gw_object_is_tagged(bytes + TIFILES_HEADER, size - TIFILES_HEADER);
    if (size <= FIRST_FIELD + GW_IDT_LENGTH || bytes[0] > '0' || (bytes[0] != '0' && bytes[0] != 1))
        return FALSE;
    gsize name = bytes[0] == 1 ? COMPRESSED_FIRST_FIELD : FIRST_FIELD;
    for (gsize i = bytes[0] == 1 ? name : 1; i < name + GW_IDT_LENGTH; i++) {
        if (i < name ? !g_ascii_isxdigit(bytes[i]) : !g_ascii_isprint(bytes[i]))
            return FALSE;
    }
    return g_ascii_isxdigit(bytes[name + GW_IDT_LENGTH]);
}

static gboolean refuse(const Reader *reader, const char *problem, GError **error)
{
    return gw_fail(error, GW_ERROR_INVALID, _("%s, record %u: %s"), reader->name, reader->record,
                   problem);
}

static gboolean read_value(Reader *reader, guint16 *value)
{
    guint width = reader->compressed ? 2 : 4;
    if (reader->end - reader->at < width)
        return FALSE;
    *value = 0;
    for (guint i = 0; i < width; i++, reader->at++) {
        if (!reader->compressed && !g_ascii_isxdigit(*reader->at))
            return FALSE;
        *value = reader->compressed ? *value << 8 | *reader->at
                                    : *value << 4 | g_ascii_xdigit_value(*reader->at);
    }
    return TRUE;
}

static gboolean read_name(Reader *reader, char *name, guint width)
{
    if (reader->end - reader->at < width)
        return FALSE;
    for (guint i = 0; i < width; i++, reader->at++)
        name[i] = g_ascii_isprint(*reader->at) ? g_ascii_toupper(*reader->at) : '?';
    name[width] = '\0';
    g_strchomp(name);
    return TRUE;
}

static void load_word(Reader *reader, guint16 word, int tag)
{
    GwObject *object = reader->object;
    reader->address &= GW_MEMORY_SIZE - 2;
    if (reader->starts_chunk || reader->address == 0) {
        GwChunk chunk = {reader->address, 0, object->bytes->len, GW_BANK_ALL,
                         reader->is_relocatable};
        g_array_append_val(object->chunks, chunk);
        reader->starts_chunk = FALSE;
    }
    reader->offsets[reader->is_relocatable][reader->address / 2] = object->bytes->len + 1;
    g_array_index(object->chunks, GwChunk, object->chunks->len - 1).size += 2;
    g_byte_array_append(object->bytes, (const guint8[]){word >> 8, word}, 2);
    g_array_append_val(reader->tags, tag);
    /* The second byte of the last word may be only a filler. */
    if (reader->is_relocatable && reader->address >= object->relocatable_size)
        object->relocatable_size = reader->address + 2;
    reader->address += 2;
}

static void set_address(Reader *reader, guint16 address, gboolean is_relocatable)
{
    reader->starts_chunk |= address != reader->address || is_relocatable != reader->is_relocatable;
    reader->address = address;
    reader->is_relocatable = is_relocatable;
}

static gboolean read_symbol(Reader *reader, char tag, guint16 value)
{
    char name[GW_OBJECT_NAME_LENGTH + 1];
    if (!read_name(reader, name, GW_OBJECT_NAME_LENGTH))
        return FALSE;
    if (tag == '5' || tag == '6') {
        gw_object_add_definition(reader->object, name, value, tag == '5');
    } else {
        ChainEnd end = {value, tag == '3'};
        gw_object_add_reference(reader->object, name);
        g_array_append_val(reader->chain_ends, end);
    }
    return TRUE;
}

static gboolean has_right_checksum(const Reader *reader, const guint8 *tag, guint16 checksum)
{
    for (const guint8 *at = reader->start; at <= tag; at++)
        checksum += *at;
    return checksum == 0 || reader->compressed;
}

/* Returns what is wrong with the field, or NULL. */
static const char *read_field(Reader *reader)
{
    GwObject *object = reader->object;
    const guint8 *tag = reader->at++;
    const char *cut_short = _("a field is damaged or cut short");
    guint16 value;
    if (!read_value(reader, &value))
        return cut_short;
    switch (*tag) {
    case '0':
    case 1:
        object->stated_size = value;
        object->relocatable_size = MAX(object->relocatable_size, value);
        return read_name(reader, object->name, GW_IDT_LENGTH) ? NULL : cut_short;
    case '1':
    case '2':
        object->has_entry = TRUE;
        object->entry_is_relocatable = *tag == '2';
        object->entry = value;
        return NULL;
    case '3':
    case '4':
    case '5':
    case '6':
        return read_symbol(reader, *tag, value) ? NULL : cut_short;
    case '7':
        return has_right_checksum(reader, tag, value) ? NULL : _("the checksum is wrong");
    case '8': /* a checksum that is to be ignored */
        return NULL;
    case '9':
    case 'A':
        set_address(reader, value, *tag == 'A');
        return NULL;
    case 'B':
    case 'C':
        load_word(reader, value, *tag == 'C' ? GW_RELOCATE : 0);
        return NULL;
    default:
        return _("it has a tag that the Editor/Assembler’s loader does not know");
    }
}

/* Finds the next record: 80 bytes, or a line of text, or the same within the sectors of TIFILES. */
static gboolean next_record(Reader *reader, const guint8 **rest, const guint8 *end,
                            gboolean in_sectors)
{
    if (in_sectors && reader->record > 0 && reader->record % RECORDS_PER_SECTOR == 0)
        *rest += MIN(end - *rest, SECTOR - RECORDS_PER_SECTOR * GW_RECORD_LENGTH);
    while (!reader->compressed && *rest < end && (**rest == '\r' || **rest == '\n'))
        ++*rest;
    reader->start = reader->at = reader->end = *rest;
    while (reader->end < end && reader->end - reader->start < GW_RECORD_LENGTH &&
           (reader->compressed || (*reader->end != '\r' && *reader->end != '\n')))
        reader->end++;
    *rest = reader->end;
    reader->record++;
    return reader->start < end;
}

static gboolean read_records(Reader *reader, const guint8 *bytes, gsize size, GError **error)
{
    gboolean in_sectors = is_in_tifiles(bytes, size);
    const guint8 *rest = bytes + (in_sectors ? TIFILES_HEADER : 0);
    reader->compressed = *rest == 1;
    while (next_record(reader, &rest, bytes + size, in_sectors)) {
        if (*reader->at == ':')
            return TRUE;
        while (reader->at < reader->end && *reader->at != 'F') {
            const char *problem = read_field(reader);
            if (problem)
                return refuse(reader, problem, error);
        }
    }
    return refuse(reader, _("the file ends before its last record"), error);
}

/* Each use of a REF holds the address of the one before. */
static gboolean follow_chain(Reader *reader, guint index, GError **error)
{
    ChainEnd link = g_array_index(reader->chain_ends, ChainEnd, index);
    while (link.address != 0 || link.is_relocatable) {
        guint32 offset = reader->offsets[link.is_relocatable][link.address / 2];
        int *tag = offset ? &g_array_index(reader->tags, int, offset / 2) : NULL;
        if (!tag || *tag > 0)
            return gw_fail(error, GW_ERROR_INVALID,
                           _("%s: the chain of the uses of “%s” is broken"), reader->name,
                           (const char *)reader->object->references->pdata[index]);
        guint8 *word = reader->object->bytes->data + offset - 1;
        link = (ChainEnd){word[0] << 8 | word[1], *tag == GW_RELOCATE};
        word[0] = word[1] = 0;
        *tag = index + 1;
    }
    return TRUE;
}

GwObject *gw_object_read(const char *name, const guint8 *bytes, gsize size, GError **error)
{
    if (!gw_object_is_tagged(bytes, size)) {
        gw_fail(error, GW_ERROR_INVALID, _("%s is not tagged object code"), name);
        return NULL;
    }
    g_autoptr(GwObject) object = gw_object_new(GW_SPACE_CPU);
    g_autoptr(GArray) chain_ends = g_array_new(FALSE, FALSE, sizeof(ChainEnd));
    g_autoptr(GArray) tags = g_array_new(FALSE, FALSE, sizeof(int));
    g_autofree gpointer offsets = g_new0(guint32, GW_MEMORY_SIZE);
    Reader reader = {name,
                     object,
                     .is_relocatable = TRUE,
                     .starts_chunk = TRUE,
                     .chain_ends = chain_ends,
                     .offsets = offsets,
                     .tags = tags};
    if (!read_records(&reader, bytes, size, error))
        return NULL;
    for (guint i = 0; i < chain_ends->len; i++) {
        if (!follow_chain(&reader, i, error))
            return NULL;
    }
    for (guint i = 0; i < tags->len; i++) {
        int tag = g_array_index(tags, int, i);
        if (tag)
            gw_object_add_fixup(object, 2 * i, tag > 0 ? tag - 1 : GW_RELOCATE);
    }
    gw_object_finish(object);
    return g_steal_pointer(&object);
}
