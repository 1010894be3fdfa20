#include "asm/fields.h"

enum {
    BOTH = GW_NAME_CHAR | GW_TI_NAME_CHAR,
    TI_COMMENT_COLUMN = 24, /* counted from 0: no operand starts here or later */
};

const guint8 gw_not_name_chars[256] = {
    ['+'] = BOTH,
    ['-'] = BOTH,
    ['*'] = BOTH,
    ['/'] = BOTH,
    ['%'] = BOTH,
    ['&'] = BOTH,
    ['|'] = BOTH,
    ['^'] = BOTH,
    ['~'] = BOTH,
    ['<'] = BOTH,
    ['>'] = BOTH,
    ['('] = BOTH,
    [')'] = BOTH,
    [','] = BOTH,
    [';'] = BOTH,
    ['\''] = BOTH,
    ['"'] = BOTH,
    ['.'] = GW_TI_NAME_CHAR,
    [':'] = GW_TI_NAME_CHAR,
    ['='] = GW_TI_NAME_CHAR,
    ['@'] = GW_TI_NAME_CHAR,
    ['!'] = GW_TI_NAME_CHAR,
};

const char *gw_fields_skip_quoted(const char *at, const char *end)
{
    char quote = *at;
    while (at < end && *at == quote) {
        at = memchr(at + 1, quote, end - at - 1);
        if (!at)
            return NULL;
        at++;
    }
    return at;
}

const char *gw_fields_skip_word(const char *at, const char *end, const char *word)
{
    for (; *word; at++, word++) {
        if (at == end || gw_to_upper(*at) != *word)
            return NULL;
    }
    gboolean goes_on = g_ascii_isalpha(word[-1]) && gw_skip_name(at, end, GW_TI_NAME_CHAR) != at;
    return goes_on ? NULL : at;
}

static gboolean ends_operands_at_blank(GwDialect dialect)
{
    return dialect == GW_DIALECT_STRICT || dialect == GW_DIALECT_RAG || dialect == GW_DIALECT_TI;
}

static const char *skip_xdt_operands(GwDialect dialect, const char *at, const char *end)
{
    gboolean is_strict = ends_operands_at_blank(dialect);
    for (; at < end; at++) {
        if ((guint8)*at > ';')
            continue;
        if (*at == '\'' || *at == '"') {
            const char *after = gw_fields_skip_quoted(at, end);
            at = (after ? after : end) - 1;
        } else if (*at == ';' && !is_strict) {
            break;
        } else if (gw_is_blank(*at) && dialect != GW_DIALECT_RELAXED) {
            if (is_strict || *at != ' ' || at + 1 == end || gw_is_blank(at[1]))
                break;
        }
    }
    return at;
}

static guint column_of(const char *text, const char *at)
{
    guint column = 0;
    for (; text < at; text++)
        column = *text == '\t' ? (column | 7) + 1 : column + 1;
    return column;
}

static gboolean has_operands(GwDialect dialect, const GwKeywordRow *keyword, const char *text,
                             const char *at)
{
    if (*at == ';')
        return FALSE;
    if (!keyword)
        return TRUE;
    if (keyword->info.syntax[0] == '[')
        return *at != '*' && (dialect != GW_DIALECT_TI || column_of(text, at) < TI_COMMENT_COLUMN);
    return keyword->info.syntax[0] != '\0';
}

static GwLexState next_fmt_depth(GwLexState depth, const GwGplInstruction *instruction)
{
    switch (instruction->form) {
    case GW_GPL_FORM_FMT:
        return 1;
    case GW_GPL_FORM_FMT_FOR:
        return MIN(depth + 1, GW_LEX_FMT_DEPTH);
    case GW_GPL_FORM_FMT_END:
        return depth > 0 ? depth - 1 : 0;
    default:
        return gw_gpl_is_fmt_operation(instruction) ? depth : 0;
    }
}

static gboolean takes_ti_list(const GwKeywordRow *keyword)
{
    return !keyword || keyword->op == GW_OP_TI_DATA || keyword->op == GW_OP_TI_CASE ||
           keyword->op == GW_OP_TI_BASE ||
           (keyword->info.gpl && keyword->info.gpl->form == GW_GPL_FORM_FMT);
}

static GwSpan span_of(const char *text, const char *from, const char *to)
{
    while (to > from && gw_is_blank(to[-1]))
        to--;
    return (GwSpan){from - text, to - from};
}

static const char *skip_field(const char *at, const char *end)
{
    while (at < end && ((guint8)*at > ';' || (!gw_is_blank(*at) && *at != ';')))
        at++;
    return at;
}

static const char *split_operands(GwDialect dialect, const GwKeywordRow *keyword, const char *text,
                                  const char *at, const char *end, GwLexState *state,
                                  GwLineFields *fields)
{
    const char *after = dialect == GW_DIALECT_TI ? gw_fields_skip_ti_operands(keyword, at, end)
                                                 : skip_xdt_operands(dialect, at, end);
    fields->operands = span_of(text, at, after);
    if (dialect == GW_DIALECT_TI && fields->operands.length > 0 && takes_ti_list(keyword)) {
        char last = at[fields->operands.length - 1];
        *state = last == ';' || last == ',' ? GW_LEX_CONTINUED : 0;
    }
    return gw_skip_blanks(after, end);
}

static const char *split_label(const GwKeywordTable *keywords, const char *text, const char *end,
                               GwLineFields *fields)
{
    const char *after = skip_field(text, end);
    gboolean is_misplaced_keyword =
        (*text == '.' || *text == '$') && gw_keyword_table_find(keywords, text, after - text);
    if (is_misplaced_keyword)
        return text;
    fields->label.length = after - text - (after > text + 1 && after[-1] == ':');
    return gw_skip_blanks(after, end);
}

const GwKeywordRow *gw_fields_split(GwSyntax syntax, const GwKeywordTable *keywords,
                                    const char *text, gsize length, GwLexState *state,
                                    GwLineFields *fields)
{
    const char *end = text + length, *at = gw_skip_blanks(text, end);
    const GwKeywordRow *keyword = NULL;
    GwDialect dialect = syntax.dialect;
    *fields = (GwLineFields){0};
    if (at == end)
        return NULL;

    gboolean star_is_comment = ends_operands_at_blank(dialect);
    if (*at == ';' || (*at == '*' && (at == text || star_is_comment))) {
        fields->comment = span_of(text, at, end);
        return NULL;
    }
    if (*state & GW_LEX_CONTINUED) {
        *state = 0;
        at = split_operands(dialect, NULL, text, at, end, state, fields);
    } else {
        if (at == text)
            at = split_label(keywords, text, end, fields);
        if (at < end && *at != ';' && !(*at == '*' && star_is_comment)) {
            const char *after = skip_field(at, end);
            fields->mnemonic = (GwSpan){at - text, after - at};
            keyword = gw_keyword_table_find(keywords, at, after - at);
            at = gw_skip_blanks(after, end);
            if (keyword && keyword->info.gpl && dialect != GW_DIALECT_TI)
                *state = next_fmt_depth(*state, keyword->info.gpl);
            if (at < end && has_operands(dialect, keyword, text, at))
                at = split_operands(dialect, keyword, text, at, end, state, fields);
        }
    }
    if (at < end)
        fields->comment = span_of(text, at, end);
    return keyword;
}

void gw_asm_split_line(GwSyntax syntax, const char *text, gsize length, GwLexState *state,
                       GwLineFields *fields)
{
    gw_fields_split(syntax, gw_keyword_table_get(syntax), text, length, state, fields);
}

gboolean gw_lex_state_in_fmt(GwLexState state)
{
    return (state & GW_LEX_FMT_DEPTH) > 0;
}
