#include "asm/fields.h"
#include "asm/operand-words.h"

typedef struct {
    GwSyntax syntax;
    const char *text;
    const char *end;
    GwOp op;
    GArray *tokens;
} Scanner;

/* Past the operand word at `at`. The "(" or "=" that it needs is a token of its own. */
static const char *skip_operand_word(const Scanner *scanner, const char *at)
{
    gsize count;
    const GwOperandWord *words = gw_operand_words(scanner->syntax, &count);
    const char *end = scanner->end;
    char initial = gw_to_upper(*at);
    for (const GwOperandWord *word = words; word < words + count; word++) {
        if (word->name[0] != initial || (word->role == GW_WORD_BANK) != (scanner->op == GW_OP_BANK))
            continue;
        gsize length = strcspn(word->name, "(=");
        if (!word->name[length]) {
            const char *after = gw_fields_skip_word(at, end, word->name);
            if (after)
                return after;
        } else if ((gsize)(end - at) > length && g_ascii_strncasecmp(at, word->name, length) == 0) {
            const char *mark = gw_skip_blanks(at + length, end);
            if (mark < end && *mark == word->name[length])
                return at + length;
        }
    }
    return NULL;
}

static const char *skip_digits(const char *at, const char *end)
{
    while (at < end && g_ascii_isdigit(*at))
        at++;
    return at;
}

/* Past `prefix` and the digits after it, if these make a whole name. */
static const char *skip_numbered(const char *at, const char *end, const char *prefix, int highest)
{
    gsize length = strlen(prefix);
    if ((gsize)(end - at) <= length || g_ascii_strncasecmp(at, prefix, length) != 0)
        return NULL;
    const char *digits = at + length, *after = skip_digits(digits, end);
    int value = after - digits == 1                       ? digits[0] - '0'
                : after - digits == 2 && digits[0] == '1' ? 10 + digits[1] - '0'
                                                          : G_MAXINT;
    gboolean is_whole = gw_skip_name(after, end, GW_NAME_CHAR) == after;
    return is_whole && value <= highest ? after : NULL;
}

static const char *skip_ti_keyword(const Scanner *scanner, const char *at)
{
    const char *end = scanner->end, *after;
    if (*at == '.') {
        after = gw_skip_name(at + 1, end, GW_TI_NAME_CHAR);
        return after + (after < end && *after == '.');
    }
    if ((after = skip_operand_word(scanner, at)))
        return after;
    return skip_numbered(at, end, "BIT", 7) ? gw_skip_name(at, end, GW_TI_NAME_CHAR) : NULL;
}

static const char *skip_keyword(const Scanner *scanner, const char *at, gboolean starts_operand)
{
    if (scanner->syntax.language == GW_LANGUAGE_9900)
        return skip_operand_word(scanner, at);
    if (scanner->syntax.dialect == GW_DIALECT_TI)
        return skip_ti_keyword(scanner, at);
    if (scanner->op != GW_OP_INSTRUCTION)
        return NULL;
    if (scanner->syntax.dialect != GW_DIALECT_TIIMAGETOOL)
        return starts_operand ? skip_operand_word(scanner, at) : NULL;
    const char *after = skip_numbered(at, scanner->end, "VREG", 7);
    return after ? after : skip_operand_word(scanner, at);
}

static const char *skip_number(const Scanner *scanner, const char *at, gboolean wants_term)
{
    const char *end = scanner->end;
    gboolean is_gpl = scanner->syntax.language == GW_LANGUAGE_GPL;
    gboolean has_prefix = wants_term && at + 1 < end && g_ascii_isxdigit(at[1]) &&
                          (*at == '>' || *at == ':' || (*at == '&' && is_gpl));
    if (!has_prefix && !g_ascii_isdigit(*at))
        return NULL;
    for (at++; at < end && (g_ascii_isalnum(*at) || (*at == '.' && scanner->op == GW_OP_FLOAT));)
        at++;
    return at;
}

static gboolean opens_text(const Scanner *scanner, char c)
{
    gboolean is_file = scanner->op == GW_OP_COPY || scanner->op == GW_OP_BCOPY;
    if (scanner->syntax.dialect == GW_DIALECT_TI && !is_file)
        return c == ':';
    return c == '\'' || c == '"';
}

/* Reads the token at *at and moves past it. `before` is the token before it, or NULL. */
static GwTokenKind scan(const Scanner *scanner, const char **at, const GwToken *before)
{
    const char *start = *at, *end = scanner->end;
    gboolean is_ti = scanner->syntax.dialect == GW_DIALECT_TI;
    gboolean is_9900 = scanner->syntax.language == GW_LANGUAGE_9900;
    guint name_class = is_ti ? GW_TI_NAME_CHAR : GW_NAME_CHAR;
    char previous = before ? scanner->text[before->span.start] : ',';
    gboolean wants_term = !before || before->kind == GW_TOKEN_KEYWORD ||
                          (before->kind == GW_TOKEN_OPERATOR && previous != ')' && previous != '$');

    if (opens_text(scanner, *start)) {
        const char *after = gw_fields_skip_quoted(start, end);
        *at = after ? after : end;
        return GW_TOKEN_STRING;
    }
    if ((*at = skip_number(scanner, start, wants_term)))
        return GW_TOKEN_NUMBER;
    if (!is_ti && *start == (is_9900 ? '#' : '$') &&
        (*at = skip_digits(start + 1, end)) > start + 1)
        return GW_TOKEN_PARAMETER;
    if ((*at = skip_keyword(scanner, start, previous == ',')))
        return GW_TOKEN_KEYWORD;
    if (is_9900 && (*at = skip_numbered(start, end, "R", 15)))
        return GW_TOKEN_REGISTER;
    if (gw_starts_name(*start, name_class) || (*start == '!' && !is_ti)) {
        *at = gw_skip_name(start, end, name_class);
        return *start == '$' && *at == start + 1 ? GW_TOKEN_OPERATOR : GW_TOKEN_SYMBOL;
    }
    gboolean is_doubled =
        !wants_term && start + 1 < end && start[1] == *start && strchr("<>", *start);
    *at = start + 1 + (is_doubled && !is_ti);
    return GW_TOKEN_OPERATOR;
}

static void add(GArray *tokens, GwTokenKind kind, GwSpan span)
{
    GwToken token = {kind, span};
    if (span.length > 0)
        g_array_append_val(tokens, token);
}

static void scan_operands(const Scanner *scanner, const char *at)
{
    GwToken token;
    for (const GwToken *before = NULL; (at = gw_skip_blanks(at, scanner->end)) < scanner->end;
         before = &token) {
        const char *start = at;
        GwTokenKind kind = scan(scanner, &at, before);
        token = (GwToken){kind, {start - scanner->text, at - start}};
        add(scanner->tokens, kind, token.span);
    }
}

void gw_asm_tokenize_line(GwSyntax syntax, const char *text, gsize length, GwLexState *state,
                          GArray *tokens)
{
    GwLineFields fields;
    const GwKeywordRow *keyword =
        gw_fields_split(syntax, gw_keyword_table_get(syntax), text, length, state, &fields);
    add(tokens, GW_TOKEN_LABEL, fields.label);
    if (fields.mnemonic.length > 0)
        add(tokens,
            keyword                              ? keyword->info.kind
            : text[fields.mnemonic.start] == '.' ? GW_TOKEN_MACRO
                                                 : GW_TOKEN_UNKNOWN,
            fields.mnemonic);

    const char *operands = text + fields.operands.start;
    Scanner scanner = {syntax, text, operands + fields.operands.length,
                       keyword ? keyword->op : GW_OP_INSTRUCTION, tokens};
    if (scanner.op == GW_OP_TITLE)
        add(tokens, GW_TOKEN_STRING, fields.operands);
    else
        scan_operands(&scanner, operands);
    add(tokens, GW_TOKEN_COMMENT, fields.comment);
}
