/* The words that have a meaning of their own among the operands, for the lexer and for editors. */
#pragma once

#include "asm/dialect.h"

/* Where a word belongs. */
typedef enum {
    GW_WORD_ADDRESS,      /* at the start of an operand that is in memory */
    GW_WORD_MOVE_ADDRESS, /* the same, but only in MOVE */
    GW_WORD_FMT_SETTING,  /* at the start of an operand of FMT */
    GW_WORD_COORDINATE,   /* inside DISPLAY( ) */
    GW_WORD_TEST,         /* a whole condition */
    GW_WORD_TEST_PREFIX,  /* at the start of a condition */
    GW_WORD_RELATION,     /* between the sides of a condition */
    GW_WORD_CLAUSE,       /* between the parts of one kind of statement */
    GW_WORD_TERM_PREFIX,  /* before a value */
    GW_WORD_BANK,
} GwWordRole;

typedef struct {
    const char *name; /* with the mark that must follow it, as in "RAM(" */
    GwWordRole role;
    const char *syntax;    /* what comes after it; "" for nothing */
    const char *summary;   /* for gettext */
    const char *statement; /* of a clause: the mnemonic that takes it, */
    const char *after;     /* and the clause that it follows, or NULL if it is the first */
} GwOperandWord;

/* A clause has a row for each place that it may take. */
const GwOperandWord *gw_operand_words(GwSyntax syntax, gsize *count);

/* Whether the lexer's keyword token spells this word. */
gboolean gw_operand_word_is(const GwOperandWord *word, const char *token, gsize length);

/* The first row of the word that the lexer has made this keyword token of, or NULL. */
const GwOperandWord *gw_operand_word_find(GwSyntax syntax, const char *token, gsize length);
