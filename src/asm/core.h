/* The state of one assembly and the services that all dialects share; private to asm/.
 *
 * Each pass walks the whole source, macros and conditions included. A name that is used before its
 * definition has its value from the pass before, and passes repeat until all such values hold.
 * From the second on, a pass records bytes and diagnostics; the last one's are the result.
 *
 * A statement is parsed from `at` to `end`. After a syntax error the cursor stays at the end and
 * nothing more is reported or placed for it, so the parsers need not check at every step. */
#pragma once

#include "asm/fields.h"
#include "asm/files.h"
#include "asm/object-private.h"
#include "asm/warnings.h"

#include <glib/gi18n.h>

typedef struct GwName GwName;

typedef struct {
    const char *text;
    GwName *label; /* found once, then kept */
    guint16 length;
    guint16 label_length;
    guint16 mnemonic, mnemonic_end;
    guint16 operands, operands_end;
    guint16 comment; /* `length` if there is none */
    guint8 keyword;  /* its row plus 1, or 0 */
    guint8 is_continuation : 1;
    guint8 is_too_long : 1;
} GwLine;

/* A comment such as ";: warn-overlap = off". */
typedef struct {
    guint line;
    gboolean lasts; /* it stands alone, and so holds for the rest of the file */
    GwWarningSet off, on;
} GwPragma;

/* A file as one dialect reads it. Lines are split when they are first reached. */
typedef struct {
    GwAsmFile *file;
    const char *path; /* in the strings that the result keeps */
    GwLine *lines;
    guint n_lines, n_split;
    const char *rest;
    GwLexState state;
    guint pass;      /* the last one that read it */
    GArray *pragmas; /* GwPragma, or NULL */
} GwSourceFile;

typedef struct {
    GwSourceFile *source;
    guint32 line;   /* from 0 */
    guint32 offset; /* in bytes */
} GwPlace;

typedef struct {
    guint16 value;
    gint8 relocations; /* relocatable terms added, less those subtracted */
    gint8 addresses;   /* labels, counted likewise */
    bool is_unknown;
    bool is_external;
    GwName *name; /* if that is the whole expression */
} GwValue;

struct GwName {
    const char *text;
    GwValue value;
    GwPlace place;
    gpointer detail; /* a macro's lines, or the GPtrArray of the local labels of this name */
    guint32 length;
    guint32 count; /* local labels so far in this pass; a REF's index plus 1; an XOP's number */
    guint32 index; /* in the list of all names */
    guint16 size;  /* for S# */
    gint16 bank;
    guint8 kind;          /* GwSymbolKind */
    guint8 pass;          /* the last one that defined it */
    guint8 early_pass;    /* the last one that used it before that */
    bool is_fallback : 1; /* predefined or looked up: it has its value in every pass */
    bool is_looked_up : 1;
    bool is_alias : 1; /* `detail` is the name that it stands for */
    bool is_weak : 1;
    bool is_open : 1; /* a REF that the linker has to fill */
    bool is_sized : 1;
    bool is_exported : 1;
    bool is_pad_offset : 1;
    bool is_hidden : 1; /* the assembler's own */
};

typedef struct {
    const char *at, *end;
} GwRange;

/* Where a macro's argument was put into a line. */
typedef struct {
    guint32 offset, length;
    guint32 parameter_offset, parameter_length;
    const char *argument;
} GwSubstitution;

/* A file, a macro or a repetition that is being read. */
typedef struct GwFrame GwFrame;
struct GwFrame {
    GwFrame *parent;
    GwSourceFile *source;
    guint index, end;
    GwLine *line;
    const GwDebugOrigin *origin;
    gboolean is_repeated; /* its lines may have been read before in this pass */

    const GwFrame *caller; /* in a macro: the frame whose line has the arguments */
    const GwRange *arguments;
    guint n_arguments;
    GwLine expanded;
    GwSubstitution substitutions[16];
    guint n_substitutions;
};

typedef struct {
    GwName *name;
    GwPlace place;
} GwMention;

typedef struct {
    GwPlace place;
    bool is_reached; /* the condition around it holds */
    bool is_active;
    bool has_else;
} GwCondition;

/* Where the next byte goes. */
typedef struct {
    guint32 address;
    guint32 limit;
    bool is_relocatable;
    bool is_floating;   /* no origin has been set */
    bool is_dummy;      /* DORG */
    guint16 run_offset; /* XORG */
    bool runs_relocatable;
    int bank;
} GwLocation;

typedef struct {
    GwPlace place;
    const char *text; /* after a macro's arguments are in */
    guint32 first_entry;
    guint8 op; /* GwOp */
    bool is_in_macro;
} GwListedLine;

typedef struct {
    const char *file;
    guint line;
    const char *path;
} GwInclude;

/* What a recording pass makes. */
typedef struct {
    GwObject *object;
    GArray *entries; /* GwDebugEntry */
    GArray *offsets; /* guint32 for each entry, into the object's bytes */
    GwArena *origins;
    GArray *references; /* GwMention */
    GPtrArray *diagnostics;
    GHashTable *seen; /* so that a line that is read again says nothing twice */
    guint n_errors, n_warnings, n_suggestions;
    guint n_repeated_errors, n_repeated_warnings;
    guint n_dialect_doubts; /* signs, reported or not, that another dialect was meant */
    GPtrArray *files;
    GArray *includes; /* GwInclude */
    GString *printed;
    GArray *listed; /* GwListedLine */
    guint floating_size;
} GwOutput;

typedef struct GwAsm GwAsm;

typedef struct {
    gpointer (*new_state)(GwAsm *as);
    void (*free_state)(gpointer state);
    void (*begin_pass)(GwAsm *as);
    /* Defines the labels too. `keyword` is NULL for an unknown mnemonic. */
    void (*assemble)(GwAsm *as, const GwKeywordRow *keyword);
    void (*end_pass)(GwAsm *as);
} GwDialectOps;

extern const GwDialectOps gw_xdt_gpl_ops, gw_ti_gpl_ops, gw_9900_ops;

struct GwAsm {
    const char *at, *end;
    gboolean has_failed; /* this statement */
    GwFrame *frame;
    GwLocation location;
    guint16 statement_address; /* what $ means */
    guint pass;
    gboolean is_recording;
    gboolean is_stopped; /* by END, or for good */
    gboolean is_fatal;
    gboolean has_changed;
    GwPlace unsettled; /* of a name that changed */
    GwOutput out;

    const GwAsmOptions *options;
    GwSyntax syntax;
    guint name_class;

    gboolean is_trial; /* stop at the first error */
    gboolean has_spaced_operands, has_marked_comments, has_unmarked_comments;
    const GwKeywordTable *keywords;
    const GwKeywordRow *keyword_rows;
    const GwDialectOps *ops;
    gpointer state; /* the dialect's */

    GwAsmFiles *files;
    GwSourceFile *main, *defines;
    GHashTable *sources;  /* GwAsmFile to GwSourceFile */
    GHashTable *searches; /* the text of a COPY to what it found */
    GwArena *arena;       /* goes with this state */
    GwArena *strings;     /* stays with the result */

    struct GwNameSlot *slots;
    gsize slot_mask;
    GPtrArray *names;
    GPtrArray *operand_names; /* in the order in which the last pass met them */
    guint n_operand_names;
    GHashTable *by_prefix; /* for gw_asm_find_namesake() */
    GArray *early_uses;
    GHashTable *weak_values; /* GwName to its GwValue at the end of the pass before */
    GArray *labels;          /* GwMention: those that wait for the statement's address */
    GwName *own_local;       /* the local name that this statement defined */
    GwName *last_label;
    enum {
        GW_ANY_ORDER,
        GW_DEFINED_ABOVE,
        GW_ZERO_UNLESS_ABOVE
    } order;
    guint depth; /* of an expression */

    GArray *conditions;
    guint nesting;
    guint n_lines_read;
    gsize expansion;
    gsize placed;        /* bytes in this pass */
    gboolean uses_banks; /* so far in this pass */
    gboolean starts_chunk;
    gboolean starts_entry;
    GByteArray *text; /* scratch */
};

/* The cursor. Blanks within the operands mean nothing. */

static inline char gw_asm_peek(GwAsm *as)
{
    as->at = gw_skip_blanks(as->at, as->end);
    return as->at < as->end ? *as->at : '\0';
}

static inline gboolean gw_asm_accept(GwAsm *as, char c)
{
    if (gw_asm_peek(as) != c)
        return FALSE;
    as->at++;
    return TRUE;
}

static inline gboolean gw_asm_accept_word(GwAsm *as, const char *word)
{
    const char *after =
        gw_to_upper(gw_asm_peek(as)) == word[0] ? gw_fields_skip_word(as->at, as->end, word) : NULL;
    if (after)
        as->at = after;
    return after != NULL;
}

/* Where the next operand starts. */
static inline const char *gw_asm_mark(GwAsm *as)
{
    gw_asm_peek(as);
    return as->at;
}

/* What has been read since a mark, without blanks at its end. */
static inline GwRange gw_asm_since(const GwAsm *as, const char *mark)
{
    GwRange range = {mark, MAX(mark, as->at)};
    while (range.end > mark && gw_is_blank(range.end[-1]))
        range.end--;
    return range;
}

static inline GwRange gw_asm_mnemonic(const GwAsm *as)
{
    const GwLine *line = as->frame->line;
    return (GwRange){line->text + line->mnemonic, line->text + line->mnemonic_end};
}

static inline GwRange gw_asm_operands(const GwAsm *as)
{
    const GwLine *line = as->frame->line;
    return (GwRange){line->text + line->operands, line->text + line->operands_end};
}

/* The location as labels see it. */
static inline GwValue gw_asm_here(const GwAsm *as)
{
    const GwLocation *location = &as->location;
    return (GwValue){location->address + location->run_offset, location->runs_relocatable, 1};
}

/* For "%.*s". */
#define GW_RANGE(range) (int)((range).end - (range).at), (range).at

/* report.c. A message that is not kept gives NULL, which gw_asm_fix() takes too. */

GwDiagnostic *gw_asm_error(GwAsm *as, GwRange range, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* An error after which the statement cannot be read on. */
GwDiagnostic *gw_asm_fail(GwAsm *as, GwRange range, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* An error that ends the assembly and is its only diagnostic. */
void gw_asm_fatal(GwAsm *as, GwRange range, const char *format, ...) G_GNUC_PRINTF(3, 4);
GwDiagnostic *gw_asm_warn(GwAsm *as, GwWarning warning, GwRange range, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
/* For a place that is not being read: a warning, or with GW_N_WARNINGS an error. */
void gw_asm_report_at(GwAsm *as, GwWarning warning, GwPlace place, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
/* Whether an error at the current line could still be kept. */
gboolean gw_asm_wants_errors(const GwAsm *as);
void gw_asm_fix(GwDiagnostic *diagnostic, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Fails with a message that says what stands at the cursor in place of `wanted`. */
void gw_asm_fail_expecting(GwAsm *as, const char *wanted);
void gw_asm_expect(GwAsm *as, char c);
void gw_asm_expect_word(GwAsm *as, const char *word);
void gw_asm_expect_end(GwAsm *as);
GwPlace gw_asm_locate(const GwAsm *as, const char *at);
/* The place of the current line's mnemonic. */
GwPlace gw_asm_statement_place(const GwAsm *as);

/* pragmas.c */

void gw_asm_read_pragmas(GwSourceFile *source, guint index);
gboolean gw_asm_is_muted(GwPlace place, GwWarning warning);

/* suggest.c */

void gw_asm_report_undefined(GwAsm *as, GwRange range);
void gw_asm_report_unknown_mnemonic(GwAsm *as);

/* names.c */

void gw_asm_names_init(GwAsm *as);
void gw_asm_names_clear(GwAsm *as);
/* Finds a name in either case, and if `create` is set makes it. */
GwName *gw_asm_name(GwAsm *as, GwRange range, gboolean create);
/* The same, quicker, for the names in expressions. */
GwName *gw_asm_operand_name(GwAsm *as, GwRange range);
/* In the 9900's strict dialect six characters tell a name. Once a pass has read the whole source,
 * this finds a defined name that has those of `name`, or returns NULL. */
GwName *gw_asm_find_namesake(GwAsm *as, const GwName *name);
void gw_asm_predefine(GwAsm *as, const char *text, guint16 value, GwSymbolKind kind);
GwValue gw_asm_use(GwAsm *as, GwName *name, GwRange range);
/* `range` is "!!name" and the like. */
GwValue gw_asm_use_local(GwAsm *as, GwRange range, gboolean backwards);
void gw_asm_refer(GwAsm *as, GwName *name, const char *at);
/* FALSE if the name keeps an earlier definition. */
gboolean gw_asm_define(GwAsm *as, GwMention mention, GwValue value, GwSymbolKind kind);
/* Defines a name for WEQU, unless something stronger has. */
void gw_asm_define_weakly(GwAsm *as, GwMention mention, GwValue value);
/* Gives the waiting labels a value. */
void gw_asm_define_labels(GwAsm *as, GwValue value, GwSymbolKind kind);
/* Gives them the location. */
void gw_asm_place_labels(GwAsm *as, GwSymbolKind kind);
/* Ends the extent that S# measures. */
void gw_asm_end_extent(GwAsm *as);
/* A nameless label that is set later in the pass; until then it has its value from the last. */
GwName *gw_asm_new_mark(GwAsm *as);
/* The same for a caller that keeps it from pass to pass. */
GwName *gw_asm_new_lasting_mark(GwAsm *as);
GwValue gw_asm_use_mark(GwAsm *as, GwName *mark);
/* Asks for the names that are missing, and finds out whether another pass is needed. */
void gw_asm_settle_names(GwAsm *as);

static inline gboolean gw_asm_is_defined(const GwAsm *as, const GwName *name)
{
    return name && name->pass == as->pass;
}

/* expression.c */

GwValue gw_asm_expression(GwAsm *as);
GwValue gw_asm_term(GwAsm *as);
/* For the 9900's sizes and origins, which take only names that are defined above. */
GwValue gw_asm_settled_expression(GwAsm *as);
/* These check the value's range. */
guint8 gw_asm_to_byte(GwAsm *as, GwValue value, GwRange range);
guint gw_asm_to_number(GwAsm *as, GwValue value, GwRange range, guint lowest, guint highest);
guint8 gw_asm_byte(GwAsm *as);
guint gw_asm_number(GwAsm *as, guint lowest, guint highest);
/* Reads a name; it is empty after an error. */
GwRange gw_asm_read_name(GwAsm *as);
/* Appends the text in the quotes at the cursor to as->text. */
void gw_asm_read_quoted(GwAsm *as, gboolean is_for_console);

/* emit.c */

void gw_asm_output_init(GwAsm *as);
void gw_asm_output_reset(GwAsm *as);
void gw_asm_output_clear(GwOutput *out);
/* Instructions get a debug entry each; data gets one for the line. NULL places zeros. */
void gw_asm_emit(GwAsm *as, GwDebugKind kind, const guint8 *bytes, gsize size);
void gw_asm_emit_byte(GwAsm *as, GwDebugKind kind, guint8 byte);
void gw_asm_emit_word(GwAsm *as, GwDebugKind kind, GwValue word);
/* Notes that the word at `offset` from the next byte holds this value, if a loader must know. */
void gw_asm_note_fixup(GwAsm *as, guint offset, GwValue word);
void gw_asm_reserve(GwAsm *as, guint size);
void gw_asm_align(GwAsm *as);
/* Returns the bank of a new PART. */
int gw_asm_start_part(GwAsm *as);
void gw_asm_set_location(GwAsm *as, GwLocation location);

/* lines.c */

GwSourceFile *gw_asm_source(GwAsm *as, GwAsmFile *file);
void gw_asm_source_free(gpointer data);
GwLine *gw_asm_line(GwAsm *as, GwSourceFile *source, guint index);
const GwKeywordRow *gw_asm_keyword_of(const GwAsm *as, const GwLine *line);
/* Reads the frame's lines from its index to its end. */
void gw_asm_run(GwAsm *as, GwFrame *frame);
/* Moves the cursor to the next line's operands, if that line continues this statement. */
gboolean gw_asm_continue_statement(GwAsm *as);
/* Passes over the lines after the current one, up to and including `last`. */
void gw_asm_skip_lines(GwAsm *as, guint last);
/* Where a new frame's lines come from. */
const GwDebugOrigin *gw_asm_new_origin(GwAsm *as, const char *macro);

/* preprocess.c */

gboolean gw_asm_is_skipping(const GwAsm *as);
void gw_asm_preprocess(GwAsm *as, GwOp op);
void gw_asm_check_conditions_closed(GwAsm *as);
void gw_asm_call_macro(GwAsm *as);
/* Points frame->line to the line with the macro's arguments put in, using `buffer`. */
void gw_asm_substitute(GwAsm *as, GwFrame *frame, GString **buffer);

/* directives.c */

/* Assembles a directive that both languages have; FALSE if `op` is none. */
gboolean gw_asm_common_directive(GwAsm *as, GwOp op);
/* Appends the operands of TEXT to as->text. */
void gw_asm_read_texts(GwAsm *as);
gboolean gw_asm_require_label(GwAsm *as);
void gw_asm_skip_surplus_operands(GwAsm *as);

/* include.c */

void gw_asm_include(GwAsm *as, gboolean is_binary);

/* real.c */

void gw_asm_read_real(GwAsm *as, guint8 bytes[8]);

/* checks.c */

void gw_asm_check_result(GwAsm *as);
GwPlace gw_asm_place_of(GwAsm *as, const GwDebugEntry *entry);

/* passes.c */

GwAsm *gw_asm_new(const GwAsmOptions *options, GwSyntax syntax, GwAsmFiles *files, GwAsmFile *main);
void gw_asm_free(GwAsm *as);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwAsm, gw_asm_free)
void gw_asm_run_passes(GwAsm *as);

static inline gboolean gw_asm_is_9900(const GwAsm *as)
{
    return as->syntax.language == GW_LANGUAGE_9900;
}

static inline gboolean gw_asm_is_ti(const GwAsm *as)
{
    return as->syntax.dialect == GW_DIALECT_TI;
}
