/* Pieces of code that most programs need, written for the dialect and columns of a file. */
#pragma once

#include "language/code-file.h"

typedef struct {
    const char *id;      /* also the word that completion offers it for */
    const char *summary; /* marked with N_() */
} GwSnippet;

const GwSnippet *gw_snippets(gsize *count);

/* Whole lines, with labels that the project does not use yet. NULL if there is no such snippet. */
char *gw_snippet_write(const char *id, GwCodeFile *file);

/* The line that gives the file one of the console's well-known names, or a utility of the program's
 * environment, and the line before which it belongs. NULL if the name is neither, or is known in
 * the file already. */
char *gw_snippet_declare_name(const char *name, GwCodeFile *file, int *line);

/* What the program's kind offers to REF. */
GwEnvironment gw_snippet_get_environment(GwCodeFile *file);
