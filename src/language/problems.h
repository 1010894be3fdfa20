/* The latest build's diagnostics as places in one file, with the fixes that are certain. */
#pragma once

#include "asm/diagnostic.h"
#include "language/code-file.h"
#include "language/text-edit.h"

typedef struct {
    GwSeverity severity;
    int line;         /* from 0 */
    guint start, end; /* bytes; empty only on an empty line */
    char *text;
    char *fix_title; /* NULL if there is no fix */
    GArray *fix;     /* GwTextEdit */
} GwProblem;

/* GwProblems by line, errors first. A problem inside a macro shows at the call as well. The places
 * are right only while the build is current. */
GArray *gw_problems_list(GwCodeFile *file);

/* The problems of one line, or NULL. */
const GwProblem *gw_problems_find_line(const GArray *problems, int line, guint *count);
