#include "language/search.h"

typedef struct {
    const char *path;
    int line;
    const char *text;
    guint length, start, end;
    const GMatchInfo *info;
} Hit;

/* Returns FALSE to end the search. */
typedef gboolean HitFunc(const Hit *hit, void *data);

static void clear_match(void *data)
{
    GwMatch *match = data;
    g_free(match->path);
    g_free(match->text);
}

GArray *gw_matches_new(void)
{
    GArray *matches = g_array_new(FALSE, FALSE, sizeof(GwMatch));
    g_array_set_clear_func(matches, clear_match);
    return matches;
}

GwMatch *gw_matches_add(GArray *matches, const char *path, int line, const char *text, guint length,
                        guint start, guint end)
{
    GwMatch match = {g_strdup(path), line, start, end, g_strndup(text, length), FALSE};
    g_array_append_val(matches, match);
    return &g_array_index(matches, GwMatch, matches->len - 1);
}

static GRegex *compile(const char *pattern, GwSearchFlags flags, GError **error)
{
    GRegexCompileFlags options = flags & GW_SEARCH_MATCH_CASE ? 0 : G_REGEX_CASELESS;
    g_autofree char *plain =
        flags & GW_SEARCH_REGEX ? g_strdup(pattern) : g_regex_escape_string(pattern, -1);
    /* Compiled as it is first, so that an error quotes what the user typed. */
    GRegex *regex = g_regex_new(plain, options, 0, error);
    if (!regex || !(flags & GW_SEARCH_WHOLE_WORDS))
        return regex;
    g_regex_unref(regex);
    g_autofree char *bounded = g_strdup_printf("(?<!\\w)(?:%s)(?!\\w)", plain);
    return g_regex_new(bounded, options, 0, error);
}

static gboolean search_line(const GRegex *regex, Hit *hit, HitFunc *func, void *data)
{
    g_autoptr(GMatchInfo) info = NULL;
    g_regex_match_full(regex, hit->text, hit->length, 0, G_REGEX_MATCH_NOTEMPTY, &info, NULL);
    for (; g_match_info_matches(info); g_match_info_next(info, NULL)) {
        int start = 0, end = 0;
        g_match_info_fetch_pos(info, 0, &start, &end);
        hit->start = start;
        hit->end = end;
        hit->info = info;
        if (!func(hit, data))
            return FALSE;
    }
    return TRUE;
}

static void search_project(GwProject *project, const GRegex *regex, HitFunc *func, void *data)
{
    const GPtrArray *documents = gw_project_get_documents(project);
    for (guint i = 0; i < documents->len; i++) {
        if (!GW_IS_SOURCE(documents->pdata[i]))
            continue;
        Hit hit = {.path = gw_document_get_path(documents->pdata[i]),
                   .text = gw_source_get_text(documents->pdata[i])};
        for (; *hit.text; hit.line++) {
            hit.length = strcspn(hit.text, "\n");
            if (!search_line(regex, &hit, func, data))
                return;
            hit.text += hit.length + (hit.text[hit.length] == '\n');
        }
    }
}

typedef struct {
    GArray *matches;
    guint limit;
} Finding;

static gboolean add_match(const Hit *hit, void *data)
{
    Finding *finding = data;
    gw_matches_add(finding->matches, hit->path, hit->line, hit->text, hit->length, hit->start,
                   hit->end);
    return finding->matches->len < finding->limit;
}

GArray *gw_search_find(GwProject *project, const char *pattern, GwSearchFlags flags, guint limit,
                       GError **error)
{
    g_autoptr(GRegex) regex = compile(pattern, flags, error);
    if (!regex)
        return NULL;
    Finding finding = {gw_matches_new(), limit};
    search_project(project, regex, add_match, &finding);
    return finding.matches;
}

typedef struct {
    GPtrArray *files;
    const char *replacement;
    gboolean has_groups;
} Replacing;

static gboolean add_replacement(const Hit *hit, void *data)
{
    Replacing *replacing = data;
    g_autofree char *expanded = NULL;
    if (replacing->has_groups)
        expanded = g_match_info_expand_references(hit->info, replacing->replacement, NULL);
    gw_text_edits_add(gw_file_edits_for_path(replacing->files, hit->path), hit->line, hit->start,
                      hit->end, expanded ? expanded : replacing->replacement);
    return TRUE;
}

GPtrArray *gw_search_replace(GwProject *project, const char *pattern, GwSearchFlags flags,
                             const char *replacement, GError **error)
{
    g_autoptr(GRegex) regex = compile(pattern, flags, error);
    gboolean has_groups = (flags & GW_SEARCH_REGEX) != 0;
    if (!regex || (has_groups && !g_regex_check_replacement(replacement, NULL, error)))
        return NULL;
    Replacing replacing = {gw_file_edits_new_list(), replacement, has_groups};
    search_project(project, regex, add_replacement, &replacing);
    return replacing.files;
}

int gw_match_find_line(const GwMatch *match, const char *text)
{
    gsize wanted = strlen(match->text);
    int nearest = -1;
    for (int line = 0; *text; line++) {
        gsize length = strcspn(text, "\n");
        if (length == wanted && memcmp(text, match->text, length) == 0 &&
            (nearest < 0 || ABS(line - match->line) < ABS(nearest - match->line)))
            nearest = line;
        text += length + (text[length] == '\n');
    }
    return nearest;
}
