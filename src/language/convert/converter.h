/* What the parts of the dialect converter share.
 *
 * It does not translate operands by rule. It decodes the bytes that a statement assembled to, and
 * writes those instructions in the other dialect. For each value in them it looks for the source's
 * expression with that value, and keeps it if the other dialect works it out the same; otherwise it
 * writes the number. So only the assembler knows what a $ macro or an FMT operand means. */
#pragma once

#include "language/fields.h"
#include "language/line-table.h"

typedef struct {
    GwTokenKind kind;
    char *text;
    GwTextPosition position;
    const GwSymbol *symbol; /* or NULL */
} GwWord;

typedef struct {
    const GwWord *words;
    guint count;
    gboolean is_address; /* of CPU memory, or an index */
    gboolean is_word;    /* "#" stands before it */
    gboolean is_taken;
} GwExpression;

typedef struct {
    int line;
    char *text;
    gboolean is_whole_line;
} GwComment;

/* One line, with the lines that continue it or belong to its FMT block. */
typedef struct {
    int first_line, last_line;
    char *label;              /* or NULL */
    const GwKeyword *keyword; /* or NULL */
    char *operands;           /* of the first line, as written */
    GArray *words;            /* GwWord */
    GArray *expressions;      /* GwExpression */
    GQueue comments;          /* GwComment, not yet written */
    guint16 address;
    GByteArray *bytes;
    GArray *byte_lines;      /* int: the line of each byte */
    GPtrArray *inner_labels; /* the GwSymbols that lines of its FMT block define */
} GwStatement;

typedef struct {
    GwAssembly *unit;
    GwSyntax from, to;
    gboolean is_to_ti;
    GHashTable *values[2]; /* expressions of numbers, as worked out in `from` and in `to` */
    GHashTable *moved;     /* the GwSymbols that change between offset and full address */
    GHashTable *locals;    /* from a local label's GwSymbol to its new name */
    GHashTable *labels;    /* from an address that a $ macro branches to, to its label */
    GHashTable *unplaced;  /* those of the addresses whose label is new and not yet written */

    GwCodeFile *file;
    GwFieldLayout layout;
    GwStatement *statement;
    guint16 here;    /* the address of the line being written */
    int line;        /* the source line that it comes from */
    guint16 run_end; /* the address after the last byte so far */
    GString *text;
    GArray *origins; /* int: the source line of each line of `text` */
} GwConverter;

/* statement.c */

/* NULL past the end of the file, and after an error. */
GwStatement *gw_statement_read(GwConverter *converter, const GwLineTable *table, int first,
                               GError **error);
void gw_statement_free(GwStatement *statement);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwStatement, gw_statement_free)

/* expression.c */

/* Fills the statement's expressions from its words. */
void gw_statement_find_expressions(GwStatement *statement, gboolean is_ti);
gboolean gw_expression_evaluate(GwConverter *converter, const GwExpression *expression,
                                guint16 *value);
gboolean gw_expression_is_external(const GwExpression *expression);

enum {
    GW_SHIFT_ANY = G_MAXINT /* for an index, which both dialects take in either form */
};

/* Appends text that has the expression's value plus `shift` in the new dialect. If there is none,
 * appends nothing and returns FALSE. */
gboolean gw_expression_write(GwConverter *converter, const GwExpression *expression, int shift,
                             GString *out);

/* What moves a CPU address from the old dialect to the new. */
int gw_converter_get_pad_shift(const GwConverter *converter);
void gw_converter_append_text(const GwConverter *converter, GString *out, const guint8 *bytes,
                              gsize size);

/* output.c */

/* Goes to a byte of the statement, from which the next line comes. */
void gw_converter_seek(GwConverter *converter, guint offset);
/* With the label and the comment that are due. */
void gw_converter_write(GwConverter *converter, const char *mnemonic, const char *operands);
/* The statement's first line as a comment, where its new form would not tell what it was. */
void gw_converter_write_original(GwConverter *converter);
/* Whatever is left of the statement's label and comments. */
void gw_converter_finish_statement(GwConverter *converter);
/* The new label of the address after the last byte, before the code goes on elsewhere. */
void gw_converter_finish_run(GwConverter *converter);

const char *gw_converter_name_address(GwConverter *converter, guint16 address);
const char *gw_converter_name_local(GwConverter *converter, const GwSymbol *symbol);

/* instructions.c and directives.c */

void gw_converter_write_instructions(GwConverter *converter);
void gw_converter_write_directive(GwConverter *converter, gboolean is_last);
