/* The splitter and the character classes behind lexer.h; private to asm/. */
#pragma once

#include "asm/keywords.h"

enum {
    GW_LEX_FMT_DEPTH = 0xFFFF,
    GW_LEX_CONTINUED = 0x10000, /* ti: the next line holds only operands */
};

/* Returns the keyword of the line, or NULL. */
const GwKeywordRow *gw_fields_split(GwSyntax syntax, const GwKeywordTable *keywords,
                                    const char *text, gsize length, GwLexState *state,
                                    GwLineFields *fields);

/* The end of the operands of a ti statement, which start at `at`. */
const char *gw_fields_skip_ti_operands(const GwKeywordRow *keyword, const char *at,
                                       const char *end);

/* Past the text that the quote at `at` opens, or NULL if it is not closed. A doubled quote stands
 * for itself. */
const char *gw_fields_skip_quoted(const char *at, const char *end);

/* Past `word`, which is in upper case, if it stands at `at` in either case as a whole word. */
const char *gw_fields_skip_word(const char *at, const char *end, const char *word);

static inline gboolean gw_is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\f';
}

static inline const char *gw_skip_blanks(const char *at, const char *end)
{
    while (at < end && gw_is_blank(*at))
        at++;
    return at;
}

static inline char gw_to_upper(char c)
{
    return c >= 'a' && c <= 'z' ? c - ('a' - 'A') : c;
}

enum {
    GW_NAME_CHAR = 1,
    GW_TI_NAME_CHAR = 2,
};

/* The classes that a character is NOT in. */
extern const guint8 gw_not_name_chars[256];

static inline const char *gw_skip_name(const char *at, const char *end, guint name_class)
{
    while (at < end && (guint8)*at > ' ' && !(gw_not_name_chars[(guint8)*at] & name_class))
        at++;
    return at;
}

static inline gboolean gw_starts_name(char c, guint name_class)
{
    return (guint8)c > ' ' && !(gw_not_name_chars[(guint8)c] & name_class) && !g_ascii_isdigit(c) &&
           c != '!' && c != '@' && c != ':' && c != '#';
}
