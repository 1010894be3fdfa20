#include "assets/graphics/pasted-data.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <string.h>

#define PATTERN_SIZE 8
#define MAX_SIZE 0x10000

typedef struct {
    GByteArray *bytes;
    gboolean data_is_bytes;
    int line;
} Parser;

static gboolean refuse(const Parser *parser, const char *text, gsize length, GError **error)
{
    g_autofree char *word = g_utf8_make_valid(text, (gssize)MIN(length, 40));

    g_set_error(error, GW_ERROR, GW_ERROR_INVALID,
                _("Line %d: “%s” is not a plain number, so it cannot be read as data"),
                parser->line, word);
    return FALSE;
}

static void add_byte(Parser *parser, guint value)
{
    guint8 byte = (guint8)value;

    g_byte_array_append(parser->bytes, &byte, 1);
}

static gsize hex_length(const char *text)
{
    return strspn(text, "0123456789abcdefABCDEF");
}

/* A missing last digit is 0, and so are the bytes up to a multiple of `unit`. */
static void add_hex(Parser *parser, const char *digits, gsize length, gsize unit)
{
    for (gsize i = 0; i < length || i % (2 * unit) != 0; i += 2) {
        int high = i < length ? g_ascii_xdigit_value(digits[i]) : 0;
        int low = i + 1 < length ? g_ascii_xdigit_value(digits[i + 1]) : 0;

        add_byte(parser, (guint)(high * 16 + low));
    }
}

/* BASIC fills a short pattern up with zeros, and "" is a blank one. */
static gboolean parse_basic_strings(Parser *parser, const char *line, GError **error)
{
    for (const char *quote = strchr(line, '"'); quote; quote = strchr(quote + 1, '"')) {
        const char *digits = quote + 1;
        gsize length = hex_length(digits);

        if (digits[length] != '"')
            return refuse(parser, digits, strcspn(digits, "\""), error);
        add_hex(parser, length ? digits : "0", MAX(length, 1), PATTERN_SIZE);
        quote = digits + length;
    }
    return TRUE;
}

/* Reads one number and returns the text after it, or NULL. */
static const char *scan_number(const Parser *parser, const char *text, gint64 *value,
                               int *hex_digits)
{
    gboolean negative = *text == '-';
    guint base = 10;
    char *end;

    text += negative;
    if (*text == '>' || *text == '$') {
        base = 16;
        text++;
    } else if (*text == ':' || *text == '&' || *text == '%') {
        base = 2;
        text++;
    } else if (*text == '0' && (parser->data_is_bytes || g_ascii_tolower(text[1]) == 'x')) {
        base = 16;
    }
    if (!g_ascii_isxdigit(*text))
        return NULL;
    *value = (gint64)MIN(g_ascii_strtoull(text, &end, base), G_MAXINT32) * (negative ? -1 : 1);
    *hex_digits = base == 16 && text[-1] == '>' ? (int)(end - text) : 0;
    return end == text ? NULL : end;
}

typedef enum {
    UNIT_BYTE,
    UNIT_WORD,
    UNIT_ANY_LENGTH
} Unit;

static const char *parse_operand(Parser *parser, const char *text, Unit unit)
{
    gint64 value;
    int hex_digits;

    if (*text == '\'' && strchr(text + 1, '\'') && unit != UNIT_WORD) {
        for (text++; *text != '\''; text++)
            add_byte(parser, (guint8)*text);
        return text + 1;
    }
    if (*text == '#' && parser->data_is_bytes) {
        unit = UNIT_WORD;
        text++;
    }

    const char *end = scan_number(parser, text, &value, &hex_digits);
    if (end == NULL)
        return NULL;
    if (unit == UNIT_ANY_LENGTH && hex_digits > 2) {
        add_hex(parser, end - hex_digits, (gsize)hex_digits, 1);
        return end;
    }
    gint64 limit = unit == UNIT_WORD ? 0x10000 : 0x100;
    if (value >= limit || value < -limit / 2)
        return NULL;
    if (unit == UNIT_WORD)
        add_byte(parser, (guint)value >> 8);
    add_byte(parser, (guint)value);
    return end;
}

/* The list ends at the first blank that no comma precedes or follows; the rest is a comment. */
static gboolean parse_operands(Parser *parser, const char *text, Unit unit, GError **error)
{
    for (;;) {
        text += strspn(text, " \t");
        if (*text == '\0' || *text == ';')
            return TRUE;

        const char *end = parse_operand(parser, text, unit);
        if (end == NULL || (*end != '\0' && !strchr(" \t,;", *end)))
            return refuse(parser, text, strcspn(text, " \t,;"), error);
        end += strspn(end, " \t");
        if (*end != ',')
            return TRUE;
        text = end + 1;
    }
}

/* BASIC's DATA statements hold patterns without quotes, among character codes. */
static void parse_basic_data(Parser *parser, const char *text)
{
    while (*(text += strspn(text, " \t,"))) {
        gsize length = strcspn(text, " \t,");

        if (length > 3 && hex_length(text) == length)
            add_hex(parser, text, length, PATTERN_SIZE);
        text += length;
    }
}

/* Hex in groups, each of which may start with >, $ or 0x. */
static gboolean parse_bare_hex(Parser *parser, const char *text, GError **error)
{
    while (*(text += strspn(text, " \t,")) && *text != ';') {
        const char *digits = text + strspn(text, ">$");

        if (g_ascii_strncasecmp(digits, "0x", 2) == 0)
            digits += 2;
        gsize length = hex_length(digits);
        if (length == 0 || (digits[length] && !strchr(" \t,;", digits[length])))
            return refuse(parser, text, strcspn(text, " \t,;"), error);
        add_hex(parser, digits, length, 1);
        text = digits + length;
    }
    return TRUE;
}

/* The text after `keyword`, if that is one of the line's first two words. */
static const char *after_keyword(const char *line, const char *keyword)
{
    for (int word = 0; word < 2; word++) {
        line += strspn(line, " \t");
        gsize length = strcspn(line, " \t");

        if (length == strlen(keyword) && g_ascii_strncasecmp(line, keyword, length) == 0)
            return line + length;
        line += length;
    }
    return NULL;
}

static gboolean is_label(const char *line)
{
    gsize length = strcspn(line, " \t;");
    const char *rest = line + length + strspn(line + length, " \t");

    return (g_ascii_isalpha(*line) || *line == '_' || *line == '!') &&
           (*rest == '\0' || *rest == ';') && (hex_length(line) < length || length < 8);
}

static gboolean parse_line(Parser *parser, const char *line, GError **error)
{
    const char *start = line + strspn(line, " \t");
    const char *operands;

    if (*start == '*' || *start == ';' || is_label(line) || after_keyword(line, "EQU") ||
        after_keyword(line, "EVEN") || after_keyword(line, "REM"))
        return TRUE;
    if ((operands = after_keyword(line, "BYTE")) || (operands = after_keyword(line, "XGPL")))
        return parse_operands(parser, operands, UNIT_BYTE, error);
    if ((operands = after_keyword(line, "TEXT")))
        return parse_operands(parser, operands, UNIT_ANY_LENGTH, error);
    if (line[strcspn(line, "\";")] == '"')
        return parse_basic_strings(parser, line, error);
    if ((operands = after_keyword(line, "DATA")) == NULL)
        return parse_bare_hex(parser, line, error);
    if (g_ascii_isdigit(*start) && !strchr(operands, '>')) {
        parse_basic_data(parser, operands);
        return TRUE;
    }
    return parse_operands(parser, operands, parser->data_is_bytes ? UNIT_ANY_LENGTH : UNIT_WORD,
                          error);
}

GByteArray *gw_pasted_data_parse(const char *text, gboolean data_is_bytes, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    Parser parser = {bytes, data_is_bytes, 0};

    for (char **line = lines; *line; line++) {
        parser.line++;
        if (!parse_line(&parser, g_strchomp(*line), error))
            return NULL;
        if (bytes->len > MAX_SIZE) {
            g_set_error(error, GW_ERROR, GW_ERROR_TOO_LARGE,
                        _("Line %d: the data is longer than %d bytes"), parser.line, MAX_SIZE);
            return NULL;
        }
    }
    if (bytes->len == 0) {
        g_set_error_literal(error, GW_ERROR, GW_ERROR_INVALID,
                            _("The text has no hex digits, CALL CHAR, BYTE or DATA in it"));
        return NULL;
    }
    return g_steal_pointer(&bytes);
}

char *gw_format_hex(const guint8 *bytes, gsize size)
{
    static const char digits[] = "0123456789ABCDEF";
    char *text = g_malloc(2 * size + 1);

    for (gsize i = 0; i < size; i++) {
        text[2 * i] = digits[bytes[i] >> 4];
        text[2 * i + 1] = digits[bytes[i] & 15];
    }
    text[2 * size] = '\0';
    return text;
}

char *gw_format_call_char(int first_code, const guint8 *bytes, gsize size)
{
    const gsize line_size = (gsize)4 * PATTERN_SIZE;
    GString *text = g_string_new(NULL);

    for (gsize at = 0; at < size; at += line_size) {
        g_autofree char *hex = gw_format_hex(bytes + at, MIN(line_size, size - at));

        g_string_append_printf(text, "CALL CHAR(%d,\"%s\")\n",
                               first_code + (int)(at / PATTERN_SIZE), hex);
    }
    return g_string_free(text, FALSE);
}
