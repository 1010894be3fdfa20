#include "language/convert/converter.h"

enum {
    NUMBERS_PER_LINE = 12,
    GROM_SIZE = 0x2000,
};

static const GwExpression *first_expression(const GwStatement *statement)
{
    return statement->expressions->len > 0 ? (const GwExpression *)statement->expressions->data
                                           : NULL;
}

/* In the ti dialect a text by itself has as many bytes as characters. */
static guint measure_item(const GwConverter *converter, const GwExpression *item)
{
    if (converter->is_to_ti)
        return g_str_equal(converter->statement->keyword->name, "DATA") ? 2 : 1;
    if (item->is_word || item->count > 1 || item->words->kind != GW_TOKEN_STRING)
        return item->is_word ? 2 : 1;
    guint size = 0;
    for (const char *at = item->words->text + 1; at[0] && at[1]; at += 1 + (*at == ':'))
        size++;
    return size;
}

static const char *choose_directive(const GwConverter *converter, const GwExpression *item,
                                    guint size)
{
    if (converter->is_to_ti || item->is_word)
        return "DATA";
    return size == 1 ? "BYTE" : "TEXT";
}

static void write_item(GwConverter *converter, const GwExpression *item, const guint8 *bytes,
                       guint size, GString *list)
{
    gboolean is_text = !converter->is_to_ti && !item->is_word && size != 1;
    gboolean is_quoted = item->count == 1 && item->words->kind == GW_TOKEN_STRING;
    if (converter->is_to_ti && size == 2)
        g_string_append_c(list, '#');
    if (is_text)
        gw_converter_append_text(converter, list, bytes, size);
    else if ((is_quoted && strlen(item->words->text) != size + 2) ||
             !gw_expression_write(converter, item, 0, list))
        g_string_append_printf(list, ">%0*X", 2 * (int)size,
                               size == 2 ? bytes[0] << 8 | bytes[1] : bytes[0]);
}

/* A line for each run of bytes, words or texts on a line of the source. */
static void write_items(GwConverter *converter)
{
    const GwStatement *statement = converter->statement;
    g_autoptr(GString) list = g_string_new(NULL);
    const char *directive = NULL;
    guint offset = 0;
    for (guint i = 0; i < statement->expressions->len; i++) {
        const GwExpression *item = &g_array_index(statement->expressions, GwExpression, i);
        guint size = measure_item(converter, item);
        if (size == 0 || offset + size > statement->bytes->len)
            continue;
        const char *wanted = choose_directive(converter, item, size);
        if (directive &&
            (!g_str_equal(directive, wanted) || item->words->position.line != converter->line)) {
            gw_converter_write(converter, directive, list->str);
            g_string_truncate(list, 0);
        }
        if (list->len == 0) {
            gw_converter_seek(converter, offset);
            converter->line = item->words->position.line;
        } else {
            g_string_append_c(list, ',');
        }
        directive = wanted;
        write_item(converter, item, statement->bytes->data + offset, size, list);
        offset += size;
    }
    if (directive)
        gw_converter_write(converter, directive, list->str);
}

/* For what the ti dialect can only place as plain bytes. The first `numbers` are no text. */
static void write_bytes(GwConverter *converter, guint numbers)
{
    const GByteArray *bytes = converter->statement->bytes;
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint offset = 0, items = 0; offset < bytes->len;) {
        guint length = 0;
        while (offset >= numbers && offset + length < bytes->len &&
               g_ascii_isprint(bytes->data[offset + length]))
            length++;
        g_string_append(list, list->len > 0 ? "," : "");
        if (length > 0)
            gw_converter_append_text(converter, list, bytes->data + offset, length);
        else
            g_string_append_printf(list, bytes->data[offset] < 10 ? "%u" : ">%02X",
                                   bytes->data[offset]);
        offset += MAX(length, 1);
        if (++items % NUMBERS_PER_LINE == 0 || offset == bytes->len) {
            gw_converter_write(converter, "DATA", list->str);
            g_string_truncate(list, 0);
        }
    }
}

static void write_equate(GwConverter *converter)
{
    const GwStatement *statement = converter->statement;
    const GwSymbol *symbol = gw_assembly_find_symbol(converter->unit, statement->label);
    const GwExpression *expression = first_expression(statement);
    int shift =
        g_hash_table_contains(converter->moved, symbol) ? gw_converter_get_pad_shift(converter) : 0;
    g_autoptr(GString) value = g_string_new(NULL);
    if (!(expression && gw_expression_write(converter, expression, shift, value)) && symbol)
        g_string_append_printf(value, ">%02X", (guint16)(symbol->value + shift));
    gw_converter_write(converter, "EQU", value->str);
}

static void write_origin(GwConverter *converter, gboolean is_grom)
{
    const GwExpression *expression = first_expression(converter->statement);
    g_autoptr(GString) operand = g_string_new(NULL);
    guint16 value = 0;
    gw_converter_finish_run(converter);
    if (expression)
        gw_expression_evaluate(converter, expression, &value);
    if (is_grom && converter->is_to_ti && value >= GROM_SIZE)
        g_string_append_printf(operand, "%u", value / GROM_SIZE);
    else if (!expression || !gw_expression_write(converter, expression, 0, operand))
        g_string_append_printf(operand, ">%04X", value);
    gw_converter_write(converter,
                       is_grom               ? "GROM"
                       : converter->is_to_ti ? "ORG"
                                             : "AORG",
                       operand->str);
}

static void write_title(GwConverter *converter)
{
    const char *title = converter->statement->operands;
    g_autoptr(GString) text = g_string_new(NULL);
    if (!converter->is_to_ti)
        gw_converter_append_text(converter, text, (const guint8 *)title, strlen(title));
    else if (strlen(title) >= 2 && strchr("'\"", *title))
        g_string_append_len(text, title + 1, (gssize)strlen(title) - 2);
    else
        g_string_append(text, title);
    gw_converter_write(converter, "TITLE", text->str);
}

/* In xdt, END stops the whole assembly; in ti it only parts blocks, and names no entry. */
static void write_end(GwConverter *converter, gboolean is_last)
{
    gw_converter_finish_run(converter);
    if (!is_last || *converter->statement->operands)
        gw_converter_write_original(converter);
    if (is_last)
        gw_converter_write(converter, "END", "");
}

static gboolean is_among(const char *name, const char *names)
{
    g_auto(GStrv) list = g_strsplit(names, " ", -1);
    return g_strv_contains((const char *const *)list, name);
}

void gw_converter_write_directive(GwConverter *converter, gboolean is_last)
{
    const GwStatement *statement = converter->statement;
    const char *name = statement->keyword->name;
    if (is_among(name, "DATA BYTE XGPL")) {
        write_items(converter);
    } else if (is_among(name, "TEXT STRI")) {
        gboolean is_hex = !strpbrk(statement->operands, "'\"");
        write_bytes(converter, is_hex ? G_MAXUINT : g_str_equal(name, "STRI"));
    } else if (is_among(name, "BSS FLOAT BASE")) {
        gw_converter_write_original(converter);
        write_bytes(converter, G_MAXUINT);
    } else if (g_str_equal(name, "EQU")) {
        write_equate(converter);
    } else if (is_among(name, "GROM AORG ORG")) {
        write_origin(converter, g_str_equal(name, "GROM"));
    } else if (is_among(name, "TITLE TITL IDT")) {
        write_title(converter);
    } else if (g_str_equal(name, "END")) {
        write_end(converter, is_last);
    } else {
        gw_converter_finish_run(converter);
        gw_converter_write(converter, name, statement->operands);
    }
}
