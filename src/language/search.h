/* Finding and replacing text in all the sources of a project, unsaved edits included. */
#pragma once

#include "language/text-edit.h"
#include "project/project.h"

typedef enum {
    GW_SEARCH_MATCH_CASE = 1 << 0,
    GW_SEARCH_WHOLE_WORDS = 1 << 1,
    GW_SEARCH_REGEX = 1 << 2,
} GwSearchFlags;

/* Bytes of a line, with a copy of the line as it was. */
typedef struct {
    char *path;
    int line; /* from 0 */
    guint start, end;
    char *text;
    gboolean is_label;
} GwMatch;

/* An array of GwMatch, in the order of files and lines. */
GArray *gw_matches_new(void);
GwMatch *gw_matches_add(GArray *matches, const char *path, int line, const char *text, guint length,
                        guint start, guint end);

/* A match lies within one line. Stops after `limit` matches. Fails for a faulty expression. */
GArray *gw_search_find(GwProject *project, const char *pattern, GwSearchFlags flags, guint limit,
                       GError **error);

/* The GwFileEdits that replace every match. With GW_SEARCH_REGEX, \1 stands for the first group. */
GPtrArray *gw_search_replace(GwProject *project, const char *pattern, GwSearchFlags flags,
                             const char *replacement, GError **error);

/* Where the match's line is after edits: the nearest line of `text` that reads the same, or -1. */
int gw_match_find_line(const GwMatch *match, const char *text);
