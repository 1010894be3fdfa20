/* A source as the assembler reads it: its syntax, its lines and their tokens. It follows the
 * source's edits, and reads no further than the last line that was asked for. */
#pragma once

#include "asm/lexer.h"
#include "project/project.h"

typedef enum {
    GW_TEXT_PLAIN,
    GW_TEXT_SCRIPT, /* in the monitor language */
    GW_TEXT_CODE,
} GwTextKind;

typedef struct GwCodeFile GwCodeFile;

GwCodeFile *gw_code_file_new(GwProject *project, GwSource *source);
/* From the project's document at `path`, or else from the disk. NULL if it is not a text file. */
GwCodeFile *gw_code_file_new_for_path(GwProject *project, const char *path);
void gw_code_file_free(GwCodeFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwCodeFile, gw_code_file_free)

GwProject *gw_code_file_get_project(GwCodeFile *file);
GwSource *gw_code_file_get_source(GwCodeFile *file);
const char *gw_code_file_get_path(GwCodeFile *file);
GwTextKind gw_code_file_get_kind(GwCodeFile *file);
/* Has a meaning only for code. */
GwSyntax gw_code_file_get_syntax(GwCodeFile *file);

/* Takes the kind and syntax from the latest build. Returns TRUE if they have changed. */
gboolean gw_code_file_update_syntax(GwCodeFile *file);

/* Valid until the next edit. */
typedef struct {
    const char *text; /* not terminated */
    guint length;
    int number; /* from 0 */
    GwLexState state;
} GwCodeLine;

/* FALSE past the last line. */
gboolean gw_code_file_get_line(GwCodeFile *file, int number, GwCodeLine *line);

/* The line's GwTokens, in an array that the file owns and uses again for the next call. */
const GArray *gw_code_file_tokenize(GwCodeFile *file, const GwCodeLine *line);
/* All fields are absent in anything but code. */
GwLineFields gw_code_file_split(GwCodeFile *file, const GwCodeLine *line);
/* The keyword in the line's mnemonic field, or NULL. */
const GwKeyword *gw_code_file_find_keyword(GwCodeFile *file, const GwCodeLine *line);

/* The token at a position, or the word that ends there. */
gboolean gw_code_file_find_token(GwCodeFile *file, GwTextPosition position, GwCodeLine *line,
                                 GwToken *token);

char *gw_code_line_copy_span(const GwCodeLine *line, GwSpan span);
/* Without regard to case. */
gboolean gw_code_line_span_is(const GwCodeLine *line, GwSpan span, const char *word);

/* Between a byte index and the assembler's column, which counts characters from 1. */
guint gw_code_line_get_column(const GwCodeLine *line, guint index);
guint gw_code_line_get_index(const GwCodeLine *line, guint column);

static inline guint gw_span_end(GwSpan span)
{
    return span.start + span.length;
}

/* Whether it names a symbol or a macro. */
gboolean gw_token_is_name(const GwCodeLine *line, const GwToken *token);
