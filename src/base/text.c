#include "base/text.h"

#include "base/error.h"
#include "base/files.h"

#include <glib/gi18n.h>
#include <stdint.h>

enum {
    CONTROL_Z = 0x1A,
    TIFILES_HEADER = 128,
    SECTOR = 256,
    RECORD_LIMIT = 80,
    END_OF_SECTOR = 0xFF,
};

static const char tifiles_magic[] = "\aTIFILES";

static gboolean starts_with(const uint8_t *data, size_t size, const char *prefix)
{
    return size >= strlen(prefix) && memcmp(data, prefix, strlen(prefix)) == 0;
}

static GwEncoding detect_encoding(const uint8_t *data, size_t size)
{
    if (starts_with(data, size, "\xEF\xBB\xBF"))
        return GW_ENCODING_UTF8_BOM;
    if (size >= TIFILES_HEADER && starts_with(data, size, tifiles_magic))
        return GW_ENCODING_TIFILES;
    /* UTF-16 without a byte-order mark shows in the zero halves of its first ASCII characters. */
    gboolean is_wide = size >= 4 && size % 2 == 0;
    if (starts_with(data, size, "\xFF\xFE") ||
        (is_wide && data[0] && !data[1] && data[2] && !data[3]))
        return GW_ENCODING_UTF16_LE;
    if (starts_with(data, size, "\xFE\xFF") ||
        (is_wide && !data[0] && data[1] && !data[2] && data[3]))
        return GW_ENCODING_UTF16_BE;
    return g_utf8_validate_len((const char *)data, size, NULL) ? GW_ENCODING_UTF8
                                                               : GW_ENCODING_LATIN1;
}

static const char *charset_of(GwEncoding encoding)
{
    switch (encoding) {
    case GW_ENCODING_UTF16_LE:
        return "UTF-16LE";
    case GW_ENCODING_UTF16_BE:
        return "UTF-16BE";
    case GW_ENCODING_LATIN1:
    case GW_ENCODING_TIFILES:
        return "ISO-8859-1";
    default:
        return "UTF-8";
    }
}

static GString *unpack_records(const uint8_t *data, size_t size)
{
    if ((data[10] & 0x83) != 0x80)
        return NULL;
    size_t end = MIN(size, TIFILES_HEADER + (size_t)(data[8] << 8 | data[9]) * SECTOR);
    g_autoptr(GString) lines = g_string_sized_new(size);
    for (size_t sector = TIFILES_HEADER; sector < end; sector += SECTOR) {
        size_t limit = MIN(end, sector + SECTOR);
        for (size_t at = sector; at < limit && data[at] != END_OF_SECTOR; at += 1 + data[at]) {
            if (at + 1 + data[at] > limit)
                return NULL;
            g_string_append_len(lines, (const char *)data + at + 1, data[at]);
            g_string_append_c(lines, '\n');
        }
    }
    return g_steal_pointer(&lines);
}

static char *convert_to_utf8(const uint8_t *data, size_t size, GwEncoding encoding, size_t *length)
{
    if (encoding == GW_ENCODING_UTF8) {
        *length = size;
        return size ? g_strndup((const char *)data, size) : g_strdup("");
    }
    g_autoptr(GString) records = NULL;
    if (encoding == GW_ENCODING_TIFILES) {
        if (!(records = unpack_records(data, size)))
            return NULL;
        data = (const uint8_t *)records->str;
        size = records->len;
    }
    char *text =
        g_convert((const char *)data, size, "UTF-8", charset_of(encoding), NULL, length, NULL);
    if (text && encoding != GW_ENCODING_LATIN1 && g_str_has_prefix(text, "\xEF\xBB\xBF")) {
        *length -= 3;
        memmove(text, text + 3, *length + 1);
    }
    return text;
}

/* The first line end speaks for the file. */
static GwLineEnd normalise_line_ends(char *text, size_t *length)
{
    char *to = memchr(text, '\r', *length);
    if (!to)
        return GW_LINE_END_LF;
    GwLineEnd first = memchr(text, '\n', to - text) ? GW_LINE_END_LF
                      : to[1] == '\n'               ? GW_LINE_END_CRLF
                                                    : GW_LINE_END_CR;
    for (const char *from = to; *from; from++) {
        if (from[0] != '\r')
            *to++ = *from;
        else if (from[1] != '\n')
            *to++ = '\n';
    }
    *to = '\0';
    *length = to - text;
    return first;
}

/* `start` is what comes before the first zero, or NULL. Whole lines there mean a damaged text. */
static void refuse_as_text(const char *name, char *start, GError **error)
{
    size_t length = start ? strlen(start) : 0;
    unsigned line = 1;
    if (start)
        normalise_line_ends(start, &length);
    for (size_t i = 0; i < length; i++)
        line += start[i] == '\n';
    if (line > 1)
        gw_fail(error, GW_ERROR_INVALID, _("%s is not a text file: line %u holds a zero byte"),
                name, line);
    else
        gw_fail(error, GW_ERROR_INVALID, _("%s is not a text file"), name);
}

char *gw_text_decode(const char *name, const void *data, size_t size, GwTextFormat *format,
                     size_t *length, GError **error)
{
    GwTextFormat found = {.encoding = size ? detect_encoding(data, size) : GW_ENCODING_UTF8};
    size_t used = 0;
    g_autofree char *text = convert_to_utf8(data, size, found.encoding, &used);
    /* Old tools pad the last block of a file with ^Z or zeros. */
    while (text && used > 0 && (text[used - 1] == CONTROL_Z || text[used - 1] == '\0')) {
        found.ends_in_control_z |= text[--used] == CONTROL_Z;
        text[used] = '\0';
    }
    if (!text || strlen(text) != used) {
        refuse_as_text(name, text, error);
        return NULL;
    }
    found.line_end = normalise_line_ends(text, &used);
    if (found.encoding == GW_ENCODING_TIFILES)
        memcpy(found.tifiles_name, (const char *)data + 16, sizeof found.tifiles_name);
    if (format)
        *format = found;
    if (length)
        *length = used;
    return g_steal_pointer(&text);
}

char *gw_text_read(const char *path, size_t limit, GwTextFormat *format, GError **error)
{
    g_autoptr(GBytes) bytes = gw_file_read(path, limit, error);
    if (!bytes)
        return NULL;
    g_autofree char *name = g_filename_display_name(path);
    return gw_text_decode(name, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), format,
                          NULL, error);
}

static void append_zeros(GString *file, size_t count)
{
    while (count-- > 0)
        g_string_append_c(file, '\0');
}

/* Returns how many bytes of the sector were used. */
static size_t close_sector(GString *file)
{
    size_t used = (file->len - TIFILES_HEADER) % SECTOR;
    g_string_append_c(file, (char)END_OF_SECTOR);
    append_zeros(file, SECTOR - used - 1);
    return used;
}

static GBytes *pack_records(const char *name, const char *text, const GwTextFormat *format,
                            GError **error)
{
    g_autoptr(GString) file = g_string_new(tifiles_magic);
    append_zeros(file, TIFILES_HEADER - file->len);
    for (int line = 1; *text; line++) {
        size_t length = strcspn(text, "\n");
        if (length > RECORD_LIMIT) {
            gw_fail(error, GW_ERROR_TOO_LARGE,
                    _("%s:%d: a line of a DIS/VAR 80 file holds at most 80 characters"), name,
                    line);
            return NULL;
        }
        if ((file->len - TIFILES_HEADER) % SECTOR + 1 + length >= SECTOR)
            close_sector(file);
        g_string_append_c(file, (char)length);
        g_string_append_len(file, text, length);
        text += length + (text[length] == '\n');
    }
    size_t last = close_sector(file);
    size_t sectors = (file->len - TIFILES_HEADER) / SECTOR;
    const uint8_t fields[] = {sectors >> 8, sectors,      0x80,    3,
                              last,         RECORD_LIMIT, sectors, sectors >> 8};
    memcpy(file->str + 8, fields, sizeof fields);
    memcpy(file->str + 16, format->tifiles_name, sizeof format->tifiles_name);
    return g_string_free_to_bytes(g_steal_pointer(&file));
}

static gboolean check_latin1(const char *name, const char *text, GError **error)
{
    int line = 1;
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        line += *at == '\n';
        if (g_utf8_get_char(at) > 0xFF) {
            g_autofree char *character = g_utf8_substring(at, 0, 1);
            return gw_fail(error, GW_ERROR_UNSUPPORTED,
                           _("%s:%d: this file's encoding, Latin-1, has no “%s”"), name, line,
                           character);
        }
    }
    return TRUE;
}

GBytes *gw_text_encode(const char *name, const char *text, const GwTextFormat *format,
                       GError **error)
{
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    GwEncoding encoding = format->encoding;
    gboolean is_narrow = encoding == GW_ENCODING_LATIN1 || encoding == GW_ENCODING_TIFILES;
    if (is_narrow && !check_latin1(name, text, error))
        return NULL;

    g_autoptr(GString) utf8 =
        g_string_new(is_narrow || encoding == GW_ENCODING_UTF8 ? "" : "\xEF\xBB\xBF");
    for (const char *at = text; *at; at++) {
        if (*at == '\n' && encoding != GW_ENCODING_TIFILES)
            g_string_append(utf8, line_ends[format->line_end]);
        else
            g_string_append_c(utf8, *at);
    }
    if (format->ends_in_control_z)
        g_string_append_c(utf8, CONTROL_Z);

    size_t size;
    g_autofree char *data =
        g_convert(utf8->str, utf8->len, charset_of(encoding), "UTF-8", NULL, &size, error);
    if (!data)
        return NULL;
    if (encoding == GW_ENCODING_TIFILES)
        return pack_records(name, data, format, error);
    return g_bytes_new_take(g_steal_pointer(&data), size);
}
