/* Small questions about a dialect, which the assembler itself answers. */
#pragma once

#include "asm/dialect.h"

/* The value of an expression that uses no symbols but the dialect's own. */
gboolean gw_syntax_evaluate(GwSyntax syntax, const char *expression, guint16 *value);

/* Whether the word can be defined as a label and used as an operand. */
gboolean gw_syntax_allows_name(GwSyntax syntax, const char *name);

/* For people, as "GPL (xdt)". */
char *gw_syntax_describe(GwSyntax syntax);
