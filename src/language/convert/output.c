#include "language/convert/converter.h"

enum {
    COMMENT_GAP = 2
};

static char *make_unused_name(GwConverter *converter, const char *stem)
{
    char *name = g_strdup(stem);
    for (int number = 2; gw_assembly_find_symbol(converter->unit, name); number++) {
        g_free(name);
        name = g_strdup_printf("%sX%d", stem, number);
    }
    return name;
}

const char *gw_converter_name_address(GwConverter *converter, guint16 address)
{
    char *name = g_hash_table_lookup(converter->labels, GUINT_TO_POINTER(address));
    if (name)
        return name;
    gsize count;
    const GwSymbol *symbols = gw_assembly_get_symbols(converter->unit, &count);
    for (gsize i = 0; i < count && !name; i++) {
        if (symbols[i].value == address && symbols[i].kind == GW_SYMBOL_CODE && symbols[i].name[0])
            name = g_strdup(symbols[i].name);
    }
    if (!name) {
        g_autofree char *stem = g_strdup_printf("G%04X", address);
        name = make_unused_name(converter, stem);
        g_hash_table_add(converter->unplaced, GUINT_TO_POINTER(address));
    }
    g_hash_table_insert(converter->labels, GUINT_TO_POINTER(address), name);
    return name;
}

const char *gw_converter_name_local(GwConverter *converter, const GwSymbol *symbol)
{
    char *name = g_hash_table_lookup(converter->locals, symbol);
    if (!name) {
        g_autofree char *stem = g_strdup_printf("L%u", g_hash_table_size(converter->locals) + 1);
        name = make_unused_name(converter, stem);
        g_hash_table_insert(converter->locals, (void *)symbol, name);
    }
    return name;
}

static void end_line(GwConverter *converter, int origin)
{
    g_string_append_c(converter->text, '\n');
    g_array_append_val(converter->origins, origin);
}

static void append_comment(GwConverter *converter, const char *comment)
{
    comment += *comment == '*' || *comment == ';';
    g_string_append_printf(converter->text, "%c%s%s", converter->is_to_ti ? '*' : ';',
                           *comment == ' ' || !*comment ? "" : " ", comment);
}

static void write_comment_line(GwConverter *converter, const GwComment *comment)
{
    const char *mark = comment->text + strspn(comment->text, " \t");
    GString *text = converter->text;
    if (!comment->is_whole_line) {
        gw_fields_pad(text, &converter->layout, converter->layout.comment, 1);
        append_comment(converter, comment->text);
    } else if (*mark) {
        g_string_append_len(text, comment->text, mark - comment->text);
        g_string_append_c(
            text, converter->is_to_ti || (*mark == '*' && mark == comment->text) ? '*' : ';');
        g_string_append(text, mark + 1);
    }
    end_line(converter, comment->line);
}

static GwComment *take_comment(GwConverter *converter, int last_line)
{
    GQueue *comments = &converter->statement->comments;
    const GwComment *comment = g_queue_peek_head(comments);
    return comment && comment->line <= last_line ? g_queue_pop_head(comments) : NULL;
}

static void write_comments_up_to(GwConverter *converter, int last_line)
{
    for (GwComment *comment; (comment = take_comment(converter, last_line)); g_free(comment)) {
        write_comment_line(converter, comment);
        g_free(comment->text);
    }
}

static const char *take_new_label(GwConverter *converter, guint16 address)
{
    return g_hash_table_remove(converter->unplaced, GUINT_TO_POINTER(address))
               ? gw_converter_name_address(converter, address)
               : NULL;
}

void gw_converter_seek(GwConverter *converter, guint offset)
{
    const GwStatement *statement = converter->statement;
    converter->here = statement->address + offset;
    if (offset < statement->byte_lines->len)
        converter->line = g_array_index(statement->byte_lines, int, offset);
}

void gw_converter_write(GwConverter *converter, const char *mnemonic, const char *operands)
{
    GwStatement *statement = converter->statement;
    const GwFieldLayout *layout = &converter->layout;
    GString *text = converter->text;
    write_comments_up_to(converter, converter->line - 1);

    g_autofree char *label = g_steal_pointer(&statement->label);
    const char *new_label =
        statement->bytes->len > 0 ? take_new_label(converter, converter->here) : NULL;
    if (label && new_label) {
        g_string_append(text, new_label);
        end_line(converter, converter->line);
    }
    g_string_append(text, label ? label : new_label ? new_label : "");
    if (*mnemonic) {
        g_autofree char *lower = g_ascii_strdown(mnemonic, -1);
        gw_fields_pad(text, layout, layout->mnemonic, 1);
        g_string_append(text, layout->is_lower_case ? lower : mnemonic);
    }
    if (*operands) {
        gw_fields_pad(text, layout, layout->operands, 1);
        g_string_append(text, operands);
    }
    const GwComment *next = g_queue_peek_head(&statement->comments);
    g_autofree GwComment *comment =
        next && !next->is_whole_line ? take_comment(converter, converter->line) : NULL;
    if (comment) {
        gw_fields_pad(text, layout, layout->comment, COMMENT_GAP);
        append_comment(converter, comment->text);
        g_free(comment->text);
    }
    end_line(converter, converter->line);
}

void gw_converter_write_original(GwConverter *converter)
{
    const GwStatement *statement = converter->statement;
    GString *text = converter->text;
    g_string_append_c(text, '*');
    gw_fields_pad(text, &converter->layout, converter->layout.mnemonic, 1);
    g_string_append_printf(text, "%s%s%s", statement->keyword->name,
                           *statement->operands ? " " : "", statement->operands);
    end_line(converter, statement->first_line);
}

void gw_converter_finish_statement(GwConverter *converter)
{
    const GwStatement *statement = converter->statement;
    if (statement->label)
        gw_converter_write(converter, "", "");
    write_comments_up_to(converter, statement->last_line);
    if (statement->bytes->len > 0)
        converter->run_end = statement->address + statement->bytes->len;
}

void gw_converter_finish_run(GwConverter *converter)
{
    const char *label = take_new_label(converter, converter->run_end);
    if (label) {
        g_string_append(converter->text, label);
        end_line(converter, converter->line);
    }
}
