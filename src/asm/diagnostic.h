/* Errors and warnings about a source. */
#pragma once

#include <glib.h>

typedef enum {
    GW_SEVERITY_ERROR,
    GW_SEVERITY_WARNING,
} GwSeverity;

typedef struct {
    GwSeverity severity;
    char *file;
    guint line;          /* from 1; 0 if it is about the whole file */
    guint column;        /* from 1, in characters; a tab is one */
    guint end_column;    /* just past the last character meant */
    const char *warning; /* the warning's name, or NULL */
    char *text;
    char *source_line; /* or NULL */
    char *fix;         /* text that certainly should replace the columns, or NULL */
    char *call_file;   /* inside a macro: its outermost call; else NULL */
    guint call_line;
} GwDiagnostic;

/* Copies @file and @text. The caller may fill in the other fields; strings belong to the result. */
GwDiagnostic *gw_diagnostic_new(GwSeverity severity, const char *file, guint line, guint column,
                                const char *text);
GwDiagnostic *gw_diagnostic_copy(const GwDiagnostic *diagnostic);
void gw_diagnostic_free(GwDiagnostic *diagnostic);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwDiagnostic, gw_diagnostic_free)

/* "file:line:column: error: text", the quoted line and a marker under it; ends in a newline. */
char *gw_diagnostic_format(const GwDiagnostic *diagnostic);

/* A set of warnings: bit n stands for entry n of gw_warnings(). */
typedef guint64 GwWarningSet;

typedef struct {
    const char *name; /* also the id of its section in the help page asm-warnings */
    gboolean is_default;
    const char *summary; /* marked with N_() */
} GwWarningInfo;

const GwWarningInfo *gw_warnings(gsize *count);
GwWarningSet gw_warning_set_default(void);

/* Applies what follows -W: NAME, no-NAME, all, none, error or no-error. FALSE if it is unknown. */
gboolean gw_warning_set_apply(GwWarningSet *set, const char *option);
