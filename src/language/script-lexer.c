#include "language/script-lexer.h"

static gboolean is_word_char(char c)
{
    return g_ascii_isalnum(c) || c == '_' || c == '$' || c == '.' || (c & 0x80);
}

static gboolean is_word(const char *text, GwSpan span, const char *word)
{
    return span.length == strlen(word) && strncmp(text + span.start, word, span.length) == 0;
}

static guint find_token_end(const char *text, guint length, guint start)
{
    guint end = start + 1;
    if (text[start] == '#')
        return length;
    if (text[start] == '"') {
        const char *quote = memchr(text + end, '"', length - end);
        return quote ? (guint)(quote + 1 - text) : length;
    }
    if (is_word_char(text[start]) || text[start] == '>') {
        while (end < length && is_word_char(text[end]))
            end++;
    }
    return end;
}

static GwTokenKind classify(const char *text, GwSpan span)
{
    char first = text[span.start];
    if (first == '#')
        return GW_TOKEN_COMMENT;
    if (first == '"')
        return GW_TOKEN_STRING;
    if (g_ascii_isdigit(first) || first == '>')
        return GW_TOKEN_NUMBER;
    if (!is_word_char(first))
        return GW_TOKEN_OPERATOR;
    if (is_word(text, span, "cpu") || is_word(text, span, "vdp") || is_word(text, span, "grom"))
        return GW_TOKEN_KEYWORD;
    guint digits = 0;
    while (digits < span.length && g_ascii_isxdigit(text[span.start + digits]))
        digits++;
    return digits == span.length && digits % 2 == 0 ? GW_TOKEN_NUMBER : GW_TOKEN_SYMBOL;
}

void gw_script_tokenize_line(const char *text, guint length, GArray *tokens)
{
    gboolean is_first = TRUE;
    gboolean is_prose = FALSE;
    for (guint at = 0; at < length;) {
        if (g_ascii_isspace(text[at])) {
            at++;
            continue;
        }
        GwToken token = {.span = {at, find_token_end(text, length, at) - at}};
        token.kind = classify(text, token.span);
        if (is_prose && token.kind != GW_TOKEN_COMMENT) {
            token.kind = GW_TOKEN_STRING;
        } else if (is_first && is_word_char(text[at])) {
            gboolean is_case = is_word(text, token.span, "case");
            gboolean is_block =
                is_case || is_word(text, token.span, "setup") || is_word(text, token.span, "end");
            token.kind = is_block ? GW_TOKEN_DIRECTIVE : GW_TOKEN_INSTRUCTION;
            is_prose =
                is_case || is_word(text, token.span, "echo") || is_word(text, token.span, "key");
        }
        g_array_append_val(tokens, token);
        at += token.span.length;
        is_first = FALSE;
    }
}
