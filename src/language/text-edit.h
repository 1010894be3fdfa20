/* Changes to sources, worked out first and made later, so that a command changes all or nothing. */
#pragma once

#include "project/source.h"

typedef struct {
    GwTextPosition start, end;
    char *text;
} GwTextEdit;

/* The GwTextEdits of one file, in the order of the text. All positions are those before the first
 * edit, and no two overlap. */
GArray *gw_text_edits_new(void);
/* Replaces bytes of one line with a copy of `text`. */
void gw_text_edits_add(GArray *edits, int line, guint start, guint end, const char *text);
/* Adds the smallest edit that turns the line `old_text` into `new_text`, if they differ. */
void gw_text_edits_add_difference(GArray *edits, int line, const char *old_text, guint old_length,
                                  const char *new_text);
void gw_text_edits_apply(const GArray *edits, GwSource *source);

typedef struct {
    char *path;
    GArray *edits;
} GwFileEdits;

/* An array of GwFileEdits. */
GPtrArray *gw_file_edits_new_list(void);
/* The edits of the last file in the list if that is `path`, else of a new one. */
GArray *gw_file_edits_for_path(GPtrArray *list, const char *path);
