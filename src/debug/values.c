#include "debug/values.h"

#include "base/error.h"
#include "debug/info.h"

#include <glib/gi18n.h>

enum {
    TEXT_PREVIEW = 16,
    EXPONENT_BIAS = 64,
};

static const char *const format_names[GW_FORMAT_COUNT] = {"byte", "word", "text", "real"};

const char *gw_value_format_name(GwValueFormat format)
{
    return format_names[format];
}

bool gw_value_format_from_name(const char *name, GwValueFormat *format)
{
    for (GwValueFormat each = 0; each < GW_FORMAT_COUNT; each++) {
        if (g_ascii_strcasecmp(name, format_names[each]) == 0) {
            *format = each;
            return true;
        }
    }
    return false;
}

GByteArray *gw_read_memory(const GwMachine *machine, GwSpace space, uint16_t address, size_t size)
{
    GByteArray *bytes = g_byte_array_set_size(g_byte_array_new(), size);
    size_t mask = gw_space_size(space) - 1;
    for (size_t i = 0; i < size; i++)
        bytes->data[i] = gw_machine_peek(machine, space, (address + i) & mask);
    return bytes;
}

int gw_find_in_memory(const GwMachine *machine, GwSpace space, unsigned start,
                      const GByteArray *bytes)
{
    size_t size = gw_space_size(space);
    g_autoptr(GByteArray) memory = gw_read_memory(machine, space, 0, size);
    for (size_t i = 0; i < size; i++) {
        size_t at = (start + i) % size;
        if (at + bytes->len <= size && memcmp(memory->data + at, bytes->data, bytes->len) == 0)
            return (int)at;
    }
    return -1;
}

char *gw_format_number(unsigned value, GwValueFormat format)
{
    int digits = format == GW_FORMAT_BYTE ? 2 : 4;
    int as_signed = format == GW_FORMAT_BYTE ? (int8_t)value : (int16_t)value;
    if (as_signed < 0)
        return g_strdup_printf(">%0*X  %u  %d", digits, value, value, as_signed);
    return g_strdup_printf(">%0*X  %u", digits, value, value);
}

char *gw_format_memory(const GwMachine *machine, GwSpace space, uint16_t address,
                       GwValueFormat format)
{
    g_autoptr(GByteArray) bytes = gw_read_memory(machine, space, address, TEXT_PREVIEW);
    if (format == GW_FORMAT_BYTE)
        return gw_format_number(bytes->data[0], format);
    if (format == GW_FORMAT_WORD)
        return gw_format_number(bytes->data[0] << 8 | bytes->data[1], format);
    if (format == GW_FORMAT_REAL) {
        char *real = gw_format_real(bytes->data);
        return real ? real : g_strdup(_("not a number"));
    }
    unsigned length = 0;
    while (length < bytes->len && g_ascii_isprint(bytes->data[length]))
        length++;
    return gw_format_text(g_byte_array_set_size(bytes, MAX(length, 1)));
}

char *gw_format_bytes(const GByteArray *bytes)
{
    static const char digits[] = "0123456789ABCDEF";
    char *text = g_malloc0(2 * (size_t)bytes->len + 1);
    for (size_t i = 0; i < bytes->len; i++) {
        text[2 * i] = digits[bytes->data[i] >> 4];
        text[2 * i + 1] = digits[bytes->data[i] & 0xF];
    }
    return text;
}

char *gw_format_text(const GByteArray *bytes)
{
    GString *text = g_string_new("\"");
    for (unsigned i = 0; i < bytes->len; i++) {
        uint8_t byte = bytes->data[i];
        if (byte == '"' || byte == '\\')
            g_string_append_c(text, '\\');
        g_string_append_printf(text, g_ascii_isprint(byte) ? "%c" : "\\x%02X", byte);
    }
    return g_string_free(g_string_append_c(text, '"'), FALSE);
}

char *gw_format_real(const uint8_t bytes[GW_REAL_SIZE])
{
    int16_t first = (int16_t)(bytes[0] << 8 | bytes[1]);
    unsigned magnitude = ABS(first);
    g_autoptr(GString) digits = g_string_new(NULL);
    for (int i = 1; i < GW_REAL_SIZE && first != 0; i++) {
        unsigned digit = i == 1 ? magnitude & 0xFF : bytes[i];
        if (digit > 99)
            return NULL;
        g_string_append_printf(digits, "%02u", digit);
    }
    int zeros = (int)strspn(digits->str, "0");
    if (!digits->str[zeros])
        return g_strdup("0E+0");
    while (digits->str[digits->len - 1] == '0')
        g_string_truncate(digits, digits->len - 1);
    const char *start = digits->str + zeros;
    return g_strdup_printf("%s%c%s%sE%+d", first < 0 ? "-" : "", start[0], start[1] ? "." : "",
                           start + 1, 2 * ((int)(magnitude >> 8) - EXPONENT_BIAS) + 1 - zeros);
}

static bool take_hex_pair(const char **at, GByteArray *bytes)
{
    if (!g_ascii_isxdigit((*at)[0]) || !g_ascii_isxdigit((*at)[1]))
        return false;
    uint8_t byte = g_ascii_xdigit_value((*at)[0]) << 4 | g_ascii_xdigit_value((*at)[1]);
    g_byte_array_append(bytes, &byte, 1);
    *at += 2;
    return true;
}

static gboolean take_text(const char **at, GByteArray *bytes, GError **error)
{
    const char *start = (*at)++;
    while (**at != '"') {
        const char *escaped = *at + 2;
        if (!**at)
            return gw_fail(error, GW_ERROR_INVALID, _("The closing quote is missing from %s"),
                           start);
        if (**at & 0x80)
            return gw_fail(error, GW_ERROR_INVALID,
                           _("%s is not plain ASCII; write other bytes as \\xNN"), start);
        if (g_str_has_prefix(*at, "\\x") && take_hex_pair(&escaped, bytes)) {
            *at = escaped;
            continue;
        }
        *at += g_str_has_prefix(*at, "\\\"") || g_str_has_prefix(*at, "\\\\");
        g_byte_array_append(bytes, (const guint8 *)(*at)++, 1);
    }
    (*at)++;
    return TRUE;
}

GByteArray *gw_parse_bytes(const char *text, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    const char *at = text;
    while (*at) {
        if (g_ascii_isspace(*at) || (*at == '>' && g_ascii_isxdigit(at[1]))) {
            at++;
        } else if (*at == '"') {
            if (!take_text(&at, bytes, error))
                return NULL;
        } else if (!take_hex_pair(&at, bytes)) {
            break;
        }
    }
    if (*at || bytes->len == 0) {
        gw_fail(error, GW_ERROR_INVALID,
                _("“%s” is neither pairs of hex digits nor a text in quotes"), text);
        return NULL;
    }
    return g_steal_pointer(&bytes);
}
