#include "language/convert/converter.h"

#include "language/syntax.h"

#define NO_VALUE GUINT_TO_POINTER(0x10000)

static gboolean is_mark(const GwWord *word, const char *marks)
{
    return word->kind == GW_TOKEN_OPERATOR && strchr(marks, word->text[0]);
}

static gboolean is_term(const GwWord *word)
{
    return word->kind == GW_TOKEN_OPERATOR ? is_mark(word, "$") : word->kind != GW_TOKEN_KEYWORD;
}

/* Past the expression that starts at `word`, or `word` itself if none does. The last
 * word is always a separator, which ends the search. */
static const GwWord *skip_expression(const GwWord *word, gboolean is_ti)
{
    const GwWord *complete = word;
    for (int depth = 0;; word++) {
        while (is_mark(word, "+-~(") ||
               (word > complete && is_mark(word, "*/%") && is_mark(word - 1, "*/%")))
            depth += is_mark(word++, "(");
        if (!is_term(word))
            return complete;
        for (word++; depth > 0 && is_mark(word, ")"); word++)
            depth--;
        if (depth == 0)
            complete = word;
        if (!is_mark(word, is_ti ? "+-*/" : "+-*/%&|^<>"))
            return complete;
    }
}

static gboolean introduces_address(const GwWord *word)
{
    return is_mark(word, "@*") || (word->kind == GW_TOKEN_KEYWORD && strchr(word->text, '*'));
}

void gw_statement_find_expressions(GwStatement *statement, gboolean is_ti)
{
    const GwWord *start = (const GwWord *)statement->words->data;
    const GwWord *end = start + statement->words->len;
    const GwKeyword *keyword = statement->keyword;
    gboolean is_fmt = keyword && keyword->gpl && keyword->gpl->form == GW_GPL_FORM_FMT;
    GwExpression next = {.is_address = keyword && g_str_equal(keyword->name, "$CASE")};
    gboolean after_expression = FALSE;
    for (const GwWord *word = start; word < end;) {
        /* After a value a parenthesis opens an index, and after RAM or ROM their operand. */
        gboolean is_function = word > start && word[-1].kind == GW_TOKEN_KEYWORD && is_ti &&
                               g_ascii_isalpha(word[-1].text[0]);
        gboolean opens = is_mark(word, "(") && (after_expression || is_function);
        const GwWord *after = opens ? word : skip_expression(word, is_ti);
        if (after > word) {
            next.words = word;
            next.count = after - word;
            g_array_append_val(statement->expressions, next);
            next = (GwExpression){0};
        } else if (is_mark(word, "#")) {
            next.is_word = TRUE;
        } else {
            next.is_address =
                introduces_address(word) || (opens && after_expression && !(is_fmt && is_ti));
        }
        after_expression = after > word;
        word = MAX(after, word + 1);
    }
}

int gw_converter_get_pad_shift(const GwConverter *converter)
{
    return converter->is_to_ti ? -GW_GPL_PAD : GW_GPL_PAD;
}

static gboolean evaluate(GwConverter *converter, gboolean is_new, const char *text, guint16 *value)
{
    GHashTable *known = converter->values[is_new];
    void *result;
    if (!g_hash_table_lookup_extended(known, text, NULL, &result)) {
        gboolean has_value =
            gw_syntax_evaluate(is_new ? converter->to : converter->from, text, value);
        result = has_value ? GUINT_TO_POINTER(*value) : NO_VALUE;
        g_hash_table_insert(known, g_strdup(text), result);
    }
    *value = GPOINTER_TO_UINT(result);
    return result != NO_VALUE;
}

static gboolean find_new_value(GwConverter *converter, const GwSymbol *symbol, guint16 *value)
{
    /* A name that the old dialect does not know comes from a define, and stays as it is. */
    if (symbol->kind == GW_SYMBOL_PREDEFINED && evaluate(converter, FALSE, symbol->name, value) &&
        *value == symbol->value)
        return evaluate(converter, TRUE, symbol->name, value);
    gboolean is_moved = g_hash_table_contains(converter->moved, symbol);
    *value = symbol->value + (is_moved ? gw_converter_get_pad_shift(converter) : 0);
    return TRUE;
}

void gw_converter_append_text(const GwConverter *converter, GString *out, const guint8 *bytes,
                              gsize size)
{
    char quote = converter->is_to_ti ? ':' : '\'';
    g_string_append_c(out, quote);
    for (gsize i = 0; i < size; i++) {
        if ((char)bytes[i] == quote)
            g_string_append_c(out, quote);
        g_string_append_c(out, (char)bytes[i]);
    }
    g_string_append_c(out, quote);
}

static void append_requoted(const GwConverter *converter, GString *out, const char *quoted)
{
    g_autoptr(GString) plain = g_string_new(NULL);
    for (const char *at = quoted + 1; at[0] && at[1]; at += 1 + (*at == *quoted))
        g_string_append_c(plain, *at);
    gw_converter_append_text(converter, out, (const guint8 *)plain->str, plain->len);
}

static void append_number(const GwConverter *converter, GString *out, const char *number)
{
    gboolean has_zero = number[0] == '0' && number[1];
    if (number[0] == '&' || number[0] == ':')
        g_string_append_printf(out, "%c%s", converter->is_to_ti ? '&' : ':', number + 1);
    else if (has_zero && !converter->is_to_ti)
        g_string_append_printf(out, ">%s", number + 1);
    else
        g_string_append(out, number + MIN(strspn(number, "0"), strlen(number) - 1));
}

typedef enum {
    OLD_VALUES, /* the old spelling, with numbers for the symbols */
    NEW_VALUES,
    NEW_NAMES,
} Spelling;

static gboolean append_symbol(GwConverter *converter, GString *out, const GwWord *word,
                              Spelling spelling)
{
    guint16 value = word->symbol->value;
    if (spelling == NEW_VALUES && !find_new_value(converter, word->symbol, &value))
        return FALSE;
    if (spelling != NEW_NAMES)
        g_string_append_printf(out, "(>%X)", value);
    else if (word->text[0] == '!')
        g_string_append(out, gw_converter_name_local(converter, word->symbol));
    else
        g_string_append(out, word->text);
    return TRUE;
}

static char *spell(GwConverter *converter, const GwExpression *expression, Spelling spelling)
{
    g_autoptr(GString) out = g_string_new(NULL);
    for (const GwWord *word = expression->words; word < expression->words + expression->count;
         word++) {
        gboolean is_sign =
            word == expression->words || (!is_term(word - 1) && !is_mark(word - 1, ")"));
        if (is_mark(word, "-") && is_sign && word[1].text[0] == '!')
            continue;
        if (word->symbol) {
            if (!append_symbol(converter, out, word, spelling))
                return NULL;
        } else if (is_mark(word, "$") && spelling != NEW_NAMES) {
            g_string_append_printf(out, "(>%X)",
                                   spelling == OLD_VALUES ? converter->statement->address
                                                          : converter->here);
        } else if (word->kind == GW_TOKEN_NUMBER && spelling != OLD_VALUES) {
            append_number(converter, out, word->text);
        } else if (word->kind == GW_TOKEN_STRING && spelling != OLD_VALUES) {
            append_requoted(converter, out, word->text);
        } else {
            g_string_append(out, word->text);
        }
    }
    return g_string_free(g_steal_pointer(&out), FALSE);
}

gboolean gw_expression_evaluate(GwConverter *converter, const GwExpression *expression,
                                guint16 *value)
{
    if (expression->count == 1 && expression->words->symbol) {
        *value = expression->words->symbol->value;
        return TRUE;
    }
    g_autofree char *text = spell(converter, expression, OLD_VALUES);
    return evaluate(converter, FALSE, text, value);
}

gboolean gw_expression_is_external(const GwExpression *expression)
{
    for (guint i = 0; i < expression->count; i++) {
        if (expression->words[i].symbol && expression->words[i].symbol->kind == GW_SYMBOL_EXTERNAL)
            return TRUE;
    }
    return FALSE;
}

gboolean gw_expression_write(GwConverter *converter, const GwExpression *expression, int shift,
                             GString *out)
{
    guint16 old_value, new_value;
    g_autofree char *with_values = spell(converter, expression, NEW_VALUES);
    if (!with_values || !gw_expression_evaluate(converter, expression, &old_value) ||
        !evaluate(converter, TRUE, with_values, &new_value))
        return FALSE;
    guint16 missing = old_value + (shift == GW_SHIFT_ANY ? 0 : shift) - new_value;
    gboolean is_off_by_pad = missing == GW_GPL_PAD || missing == (guint16)-GW_GPL_PAD;
    if (shift == GW_SHIFT_ANY && is_off_by_pad)
        missing = 0;
    gboolean is_number = expression->count == 1 && !expression->words->symbol;
    if (missing != 0 && (!is_off_by_pad || is_number))
        return FALSE;
    g_autofree char *text = spell(converter, expression, NEW_NAMES);
    g_string_append(out, text);
    if (missing != 0)
        g_string_append(out, missing == GW_GPL_PAD ? "+>8300" : "->8300");
    return TRUE;
}
