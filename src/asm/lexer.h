/* How the assemblers read a line, for editors: its fields, its tokens and the keywords. */
#pragma once

#include "asm/dialect.h"
#include "isa/gpl.h"

/* Bytes of a line. */
typedef struct {
    guint32 start;
    guint32 length; /* 0: absent */
} GwSpan;

typedef struct {
    GwSpan label; /* without its colon */
    GwSpan mnemonic;
    GwSpan operands; /* in the ti dialect with the ";" that continues them */
    GwSpan comment;  /* with its ";" or "*" */
} GwLineFields;

/* What a line leaves for the next: open FMT blocks and continued operands. 0 starts a file. */
typedef guint32 GwLexState;

/* Splits a line, which comes without its line end. @syntax has no AUTO in it. */
void gw_asm_split_line(GwSyntax syntax, const char *text, gsize length, GwLexState *state,
                       GwLineFields *fields);

/* Whether the next line is inside an FMT block. */
gboolean gw_lex_state_in_fmt(GwLexState state);

typedef enum {
    GW_TOKEN_LABEL,
    GW_TOKEN_INSTRUCTION,
    GW_TOKEN_FMT_OPERATION,
    GW_TOKEN_DIRECTIVE,
    GW_TOKEN_PREPROCESSOR, /* .ifdef, .defm */
    GW_TOKEN_MACRO,        /* $IF, or the call of a .defm macro */
    GW_TOKEN_UNKNOWN,      /* in the mnemonic's place, and no keyword */
    GW_TOKEN_SYMBOL,       /* a local label comes with its "!" */
    GW_TOKEN_REGISTER,
    GW_TOKEN_NUMBER,
    GW_TOKEN_STRING,
    GW_TOKEN_KEYWORD,   /* among the operands: V@, G@, RAM, FROM, THEN, .EQ. */
    GW_TOKEN_PARAMETER, /* of a macro: #1 or $1 */
    GW_TOKEN_OPERATOR,  /* any other mark, "," and "@" too */
    GW_TOKEN_COMMENT,
} GwTokenKind;

typedef struct {
    GwTokenKind kind;
    GwSpan span;
} GwToken;

/* Appends the line's GwTokens to @tokens, from left to right. Blanks make none. */
void gw_asm_tokenize_line(GwSyntax syntax, const char *text, gsize length, GwLexState *state,
                          GArray *tokens);

/* What may stand in the mnemonic's place. */
typedef struct {
    const char *name;
    GwTokenKind kind;
    const char *syntax;          /* its operands in this dialect; "" for none */
    const char *summary;         /* marked with N_() */
    const GwGplInstruction *gpl; /* the instruction that it spells, or NULL */
    const Gw9900Instruction *tms9900;
} GwKeyword;

/* All keywords of a dialect, as const GwKeyword pointers. The caller unrefs the array. */
GPtrArray *gw_asm_list_keywords(GwSyntax syntax);

/* Finds a keyword in either case, as it is meant in @state, or returns NULL. -1: NUL-terminated. */
const GwKeyword *gw_asm_find_keyword(GwSyntax syntax, GwLexState state, const char *name,
                                     gssize length);
