/* What there is to say about the word at a position. All of it is plain text. */
#pragma once

#include "language/code-file.h"

typedef struct {
    GwSpan span; /* of the word */
    char *word;
    gboolean is_operand; /* a symbol, register or number */
    char *title;         /* as code; NULL if there is nothing to say */
    GPtrArray *lines;
    GwAsset *asset;   /* whose picture belongs here, or NULL */
    char *help_topic; /* or NULL */
} GwHover;

/* NULL on blanks, comments, texts and marks. */
GwHover *gw_hover_new(GwCodeFile *file, GwTextPosition position);
void gw_hover_free(GwHover *hover);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwHover, gw_hover_free)

/* The help topic for the word at a position, else for the line's keyword; or NULL. */
char *gw_hover_find_help_topic(GwCodeFile *file, GwTextPosition position);
