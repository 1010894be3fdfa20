#include "language/operand-place.h"

/* What the operands so far amount to. */
typedef struct {
    const GwKeyword *statement;
    const char *clause; /* the latest, or NULL */
    gboolean starts_operand;
    gboolean starts_condition;
    gboolean wants_term;
    gboolean wants_relation;
    gboolean is_in_display;
    int depth;
} Place;

static gboolean is_statement(const Place *place, const char *name)
{
    return g_str_equal(place->statement->name, name);
}

static void pass_word(Place *place, const GwOperandWord *word)
{
    gboolean is_test = word->name[0] == '.' && place->starts_condition;
    gboolean is_negation = g_str_equal(word->name, ".NOT.");
    gboolean joins = word->role == GW_WORD_CLAUSE || (word->role == GW_WORD_RELATION && !is_test);
    if (word->role == GW_WORD_CLAUSE)
        place->clause = word->name;
    place->is_in_display |= g_str_equal(word->name, "DISPLAY(");
    place->wants_relation &= is_negation || !(joins || is_test);
    place->starts_operand = joins || is_negation;
    place->starts_condition = is_negation;
    place->wants_term = is_negation || (!is_test && *word->syntax);
}

static void pass_other(Place *place, GwTokenKind kind, char first)
{
    gboolean is_operator = kind == GW_TOKEN_OPERATOR;
    if (is_operator)
        place->depth += (first == '(') - (first == ')');
    place->is_in_display &= place->depth > 0;
    place->starts_operand = is_operator && first == ',' && place->depth == 0;
    place->starts_condition = FALSE;
    place->wants_term = is_operator && first != ')' && first != '$';
}

static gboolean read_place(GwCodeFile *file, const GwCodeLine *line, Place *place)
{
    const GwKeyword *statement = gw_code_file_find_keyword(file, line);
    guint mnemonic_end = gw_span_end(gw_code_file_split(file, line).mnemonic);
    if (!statement || mnemonic_end == line->length)
        return FALSE;
    gboolean has_condition =
        g_strv_contains((const char *const[]){"$IF", "$WHILE", "$UNTIL", NULL}, statement->name);
    *place = (Place){statement, .starts_operand = TRUE, .starts_condition = has_condition,
                     .wants_term = TRUE, .wants_relation = has_condition};

    GwSyntax syntax = gw_code_file_get_syntax(file);
    const GArray *tokens = gw_code_file_tokenize(file, line);
    for (guint i = 0; i < tokens->len; i++) {
        GwToken token = g_array_index(tokens, GwToken, i);
        const char *text = line->text + token.span.start;
        if (token.span.start < mnemonic_end)
            continue;
        const GwOperandWord *word = token.kind == GW_TOKEN_KEYWORD
                                        ? gw_operand_word_find(syntax, text, token.span.length)
                                        : NULL;
        if (word)
            pass_word(place, word);
        else
            pass_other(place, token.kind, *text);
    }
    return TRUE;
}

static gboolean takes_addresses(const Place *place)
{
    const GwGplInstruction *gpl = place->statement->gpl;
    if (gpl)
        return gpl->form != GW_GPL_FORM_LONG && gpl->form != GW_GPL_FORM_SHORT &&
               gpl->form != GW_GPL_FORM_FMT;
    gboolean wants_label = is_statement(place, "$GOTO") || is_statement(place, "$CALL") ||
                           !g_strcmp0(place->clause, "GOTO") || !g_strcmp0(place->clause, "OF");
    return place->statement->kind == GW_TOKEN_MACRO && !wants_label;
}

static gboolean has_place(const GwOperandWord *word, const Place *place)
{
    switch (word->role) {
    case GW_WORD_ADDRESS:
        return place->starts_operand && takes_addresses(place);
    case GW_WORD_MOVE_ADDRESS:
        return place->starts_operand && is_statement(place, "MOVE");
    case GW_WORD_FMT_SETTING:
        return place->starts_operand && is_statement(place, "FMT");
    case GW_WORD_COORDINATE:
        return place->is_in_display && place->wants_term;
    case GW_WORD_TEST:
    case GW_WORD_TEST_PREFIX:
        return place->starts_condition;
    case GW_WORD_RELATION:
        return place->wants_relation && !place->wants_term;
    case GW_WORD_CLAUSE:
        return is_statement(place, word->statement) && !g_strcmp0(place->clause, word->after) &&
               !place->wants_relation && !place->wants_term;
    case GW_WORD_TERM_PREFIX:
        return place->wants_term && place->statement->tms9900;
    default:
        return place->starts_operand && is_statement(place, "BANK");
    }
}

/* Only the lexer knows whether the comment has begun. */
static gboolean would_be_keyword(GwCodeFile *file, const GwCodeLine *before, const char *name)
{
    g_autofree char *text = g_strdup_printf("%.*s%s", (int)before->length, before->text, name);
    GwCodeLine line = {text, strlen(text), before->number, before->state};
    const GArray *tokens = gw_code_file_tokenize(file, &line);
    for (guint i = 0; i < tokens->len; i++) {
        GwToken token = g_array_index(tokens, GwToken, i);
        if (token.span.start == before->length)
            return token.kind == GW_TOKEN_KEYWORD;
    }
    return FALSE;
}

guint gw_operand_place_find_start(const GwCodeLine *line, guint index)
{
    while (index > 0 && g_ascii_isalpha(line->text[index - 1]))
        index--;
    gboolean has_opening_dot =
        index > 1 && line->text[index - 1] == '.' && g_ascii_isspace(line->text[index - 2]);
    return index - has_opening_dot;
}

GPtrArray *gw_operand_place_list_words(GwCodeFile *file, const GwCodeLine *line, guint start)
{
    GPtrArray *fitting = g_ptr_array_new();
    GwCodeLine before = {line->text, start, line->number, line->state};
    Place place;
    if (!read_place(file, &before, &place))
        return fitting;
    gsize count;
    const GwOperandWord *words = gw_operand_words(gw_code_file_get_syntax(file), &count);
    for (const GwOperandWord *word = words; word < words + count; word++) {
        if (has_place(word, &place) && would_be_keyword(file, &before, word->name))
            g_ptr_array_add(fitting, (gpointer)word);
    }
    return fitting;
}
