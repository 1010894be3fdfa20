/* Ranks names by how well they match a few typed characters, for completion and quick open. */
#pragma once

#include <glib.h>

enum {
    GW_FUZZY_NO_MATCH = -1
};

/* The characters of `query` must occur in `name` in order, in any case. A higher score is a better
 * match: the whole name, then its start, then a run within it, then scattered characters. */
int gw_fuzzy_score(const char *query, const char *name);

/* `name` as Pango markup, with the characters that `query` matches in bold. */
char *gw_fuzzy_markup(const char *query, const char *name);
