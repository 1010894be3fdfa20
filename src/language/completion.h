/* What could be typed at the cursor. */
#pragma once

#include "asm/assembler.h"
#include "language/code-file.h"

typedef enum {
    GW_PROPOSAL_INSTRUCTION,
    GW_PROPOSAL_DIRECTIVE,
    GW_PROPOSAL_MACRO,
    GW_PROPOSAL_SNIPPET, /* its name is for gw_snippet_write() */
    GW_PROPOSAL_OPERAND_WORD,
    GW_PROPOSAL_LABEL,
    GW_PROPOSAL_CONSTANT,
    GW_PROPOSAL_ASSET,
    GW_PROPOSAL_CONSOLE, /* may need gw_snippet_declare_name() */
} GwProposalKind;

typedef struct {
    GwProposalKind kind;
    char *name;
    char *detail;  /* operands or a value; may be empty */
    char *summary; /* may be empty */
    gboolean takes_operands;
    int score;
} GwProposal;

typedef struct {
    guint start; /* the byte at which the word before the cursor starts */
    char *word;
    GArray *proposals; /* GwProposal, the best first */
} GwCompletion;

/* NULL where no name belongs, as in a comment. Unless the user has asked, only names that start
 * with the word are proposed, and none once the word is a name itself. */
GwCompletion *gw_completion_new(GwCodeFile *file, GwTextPosition cursor, gboolean was_asked);
void gw_completion_free(GwCompletion *completion);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwCompletion, gw_completion_free)

/* The byte at which the word that a proposal replaces starts. FALSE where no name belongs. */
gboolean gw_completion_find_word(GwCodeFile *file, GwTextPosition cursor, guint *start);
