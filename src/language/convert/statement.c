#include "language/convert/converter.h"

#include "base/error.h"
#include "language/symbols.h"

#include <glib/gi18n.h>

static void clear_word(void *word)
{
    g_free(((GwWord *)word)->text);
}

static void free_comment(void *comment)
{
    g_free(((GwComment *)comment)->text);
    g_free(comment);
}

void gw_statement_free(GwStatement *statement)
{
    if (!statement)
        return;
    g_free(statement->label);
    g_free(statement->operands);
    g_array_unref(statement->words);
    g_array_unref(statement->expressions);
    g_queue_clear_full(&statement->comments, free_comment);
    g_byte_array_unref(statement->bytes);
    g_array_unref(statement->byte_lines);
    g_ptr_array_unref(statement->inner_labels);
    g_free(statement);
}

static const GwSymbol *find_symbol(GwConverter *converter, const char *name,
                                   GwTextPosition position)
{
    if (*name != '!')
        return gw_assembly_find_symbol(converter->unit, name);
    g_autoptr(GwMeaning) meaning = gw_meaning_new(converter->file, position);
    return meaning ? meaning->symbol : NULL;
}

/* A source may use TOP, XPT or TABLE as names of its own. */
static gboolean may_be_symbol(const GwWord *word, gboolean has_previous)
{
    if (word->kind != GW_TOKEN_KEYWORD)
        return FALSE;
    return !strchr("(=", word[1].text[0]) || (has_previous && strchr("#@*(", word[-1].text[0]));
}

static void read_words(GwConverter *converter, GwStatement *statement, const GwCodeLine *line,
                       GwSpan operands)
{
    guint first = statement->words->len;
    const GArray *tokens = gw_code_file_tokenize(converter->file, line);
    for (guint i = 0; i < tokens->len; i++) {
        const GwToken *token = &g_array_index(tokens, GwToken, i);
        if (token->span.start < operands.start || token->span.start >= gw_span_end(operands))
            continue;
        GwWord word = {token->kind,
                       gw_code_line_copy_span(line, token->span),
                       {line->number, (int)token->span.start}};
        g_array_append_val(statement->words, word);
    }
    GwWord separator = {GW_TOKEN_OPERATOR, g_strdup(",")};
    g_array_append_val(statement->words, separator);
    for (guint i = first; i + 1 < statement->words->len; i++) {
        GwWord *word = &g_array_index(statement->words, GwWord, i);
        if (word->kind == GW_TOKEN_SYMBOL || may_be_symbol(word, i > first))
            word->symbol = find_symbol(converter, word->text, word->position);
        if (word->symbol)
            word->kind = GW_TOKEN_SYMBOL;
    }
}

static void read_bytes(GwStatement *statement, const GwLineTable *table, int line)
{
    guint count;
    const GwLinePiece *pieces = gw_line_table_get_pieces(table, line, &count);
    for (guint i = 0; i < count; i++) {
        if (statement->bytes->len == 0)
            statement->address = pieces[i].entry->address;
        if (pieces[i].bytes)
            g_byte_array_append(statement->bytes, pieces[i].bytes, pieces[i].entry->size);
        while (statement->byte_lines->len < statement->bytes->len)
            g_array_append_val(statement->byte_lines, line);
    }
}

static void read_comment(GwStatement *statement, const GwCodeLine *line, const GwLineFields *fields)
{
    gboolean is_alone =
        !fields->label.length && !fields->mnemonic.length && !fields->operands.length;
    if (!is_alone && fields->comment.length == 0)
        return;
    GwComment *comment = g_new(GwComment, 1);
    GwSpan span = is_alone ? (GwSpan){0, line->length} : fields->comment;
    *comment = (GwComment){line->number, gw_code_line_copy_span(line, span), is_alone};
    g_queue_push_tail(&statement->comments, comment);
}

static void read_label(GwConverter *converter, GwStatement *statement, const GwCodeLine *line,
                       GwSpan span)
{
    g_autofree char *label = gw_code_line_copy_span(line, span);
    const GwSymbol *symbol = find_symbol(converter, label, (GwTextPosition){line->number, 0});
    if (line->number == statement->first_line)
        statement->label =
            g_strdup(symbol && *label == '!' ? gw_converter_name_local(converter, symbol) : label);
    else if (symbol)
        g_ptr_array_add(statement->inner_labels, (void *)symbol);
}

static gboolean check_line(GwConverter *converter, const GwCodeLine *line,
                           const GwLineFields *fields, gboolean is_first, GError **error)
{
    const GwKeyword *keyword = gw_code_file_find_keyword(converter->file, line);
    const char *name = gw_document_get_name(GW_DOCUMENT(gw_code_file_get_source(converter->file)));
    if (fields->mnemonic.length > 0 && line->text[fields->mnemonic.start] == '.')
        return gw_fail(error, GW_ERROR_UNSUPPORTED,
                       _("%s, line %d: the ti dialect has no conditions, repetitions or macros of "
                         "this kind."),
                       name, line->number + 1);
    if (!is_first && keyword && !keyword->gpl)
        return gw_fail(error, GW_ERROR_UNSUPPORTED,
                       _("%s, line %d: the ti dialect has no directives inside FMT."), name,
                       line->number + 1);
    return TRUE;
}

GwStatement *gw_statement_read(GwConverter *converter, const GwLineTable *table, int first,
                               GError **error)
{
    GwCodeLine line;
    if (!gw_code_file_get_line(converter->file, first, &line) || line.text[0] == '\0')
        return NULL;
    g_autoptr(GwStatement) statement = g_new0(GwStatement, 1);
    statement->first_line = first;
    statement->words = g_array_new(FALSE, FALSE, sizeof(GwWord));
    g_array_set_clear_func(statement->words, clear_word);
    statement->expressions = g_array_new(FALSE, FALSE, sizeof(GwExpression));
    statement->bytes = g_byte_array_new();
    statement->inner_labels = g_ptr_array_new();
    statement->byte_lines = g_array_new(FALSE, FALSE, sizeof(int));
    statement->keyword = gw_code_file_find_keyword(converter->file, &line);
    do {
        GwLineFields fields = gw_code_file_split(converter->file, &line);
        if (!check_line(converter, &line, &fields, line.number == first, error))
            return NULL;
        if (fields.label.length > 0)
            read_label(converter, statement, &line, fields.label);
        if (line.number == first)
            statement->operands = gw_code_line_copy_span(&line, fields.operands);
        read_words(converter, statement, &line, fields.operands);
        read_comment(statement, &line, &fields);
        read_bytes(statement, table, line.number);
        statement->last_line = line.number;
    } while (gw_code_file_get_line(converter->file, line.number + 1, &line) && line.state != 0);
    gw_statement_find_expressions(statement, !converter->is_to_ti);
    return g_steal_pointer(&statement);
}
