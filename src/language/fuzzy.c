#include "language/fuzzy.h"

enum {
    SCORE_WHOLE = 4000,
    SCORE_PREFIX = 3000,
    SCORE_RUN = 2000,
    SCORE_SCATTERED = 1000,
    WORD_START_BONUS = 200,
    PENALTY_LIMIT = 700,
};

static gboolean same_letter(const char *a, const char *b)
{
    return g_unichar_tolower(g_utf8_get_char(a)) == g_unichar_tolower(g_utf8_get_char(b));
}

static gboolean starts_with(const char *name, const char *query)
{
    for (; *query; query = g_utf8_next_char(query), name = g_utf8_next_char(name)) {
        if (!*name || !same_letter(name, query))
            return FALSE;
    }
    return TRUE;
}

/* The first at the start of a word, else the first. */
static const char *find_run(const char *name, const char *query)
{
    const char *first = NULL;
    for (const char *at = name; *at; at = g_utf8_next_char(at)) {
        if (!starts_with(at, query))
            continue;
        if (at == name || !g_ascii_isalnum(at[-1]))
            return at;
        first = first ? first : at;
    }
    return first;
}

static int score_scattered(const char *query, const char *name, int penalty)
{
    for (const char *at = name; *at && *query; at = g_utf8_next_char(at)) {
        if (same_letter(at, query))
            query = g_utf8_next_char(query);
        else if (at == name || g_ascii_isalnum(at[-1]))
            penalty += 2;
    }
    return *query ? GW_FUZZY_NO_MATCH : SCORE_SCATTERED - MIN(penalty, PENALTY_LIMIT);
}

int gw_fuzzy_score(const char *query, const char *name)
{
    if (!*query)
        return 0;
    int extra = (int)CLAMP(g_utf8_strlen(name, -1) - g_utf8_strlen(query, -1), 0, PENALTY_LIMIT);
    const char *run = find_run(name, query);
    if (!run)
        return score_scattered(query, name, extra);
    if (run == name)
        return extra == 0 ? SCORE_WHOLE : SCORE_PREFIX - extra;
    return SCORE_RUN - extra + (g_ascii_isalnum(run[-1]) ? 0 : WORD_START_BONUS);
}

char *gw_fuzzy_markup(const char *query, const char *name)
{
    GString *markup = g_string_new(NULL);
    const char *run = find_run(name, query);
    gboolean matches = gw_fuzzy_score(query, name) != GW_FUZZY_NO_MATCH;
    gboolean is_bold = FALSE;
    for (const char *at = name; *at; at = g_utf8_next_char(at)) {
        gboolean is_hit = matches && *query && (!run || at >= run) && same_letter(at, query);
        if (is_hit)
            query = g_utf8_next_char(query);
        if (is_hit != is_bold)
            g_string_append(markup, is_hit ? "<b>" : "</b>");
        is_bold = is_hit;
        g_autofree char *escaped = g_markup_escape_text(at, g_utf8_next_char(at) - at);
        g_string_append(markup, escaped);
    }
    if (is_bold)
        g_string_append(markup, "</b>");
    return g_string_free(markup, FALSE);
}
