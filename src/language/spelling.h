/* Symbols in the case in which their definitions write them; a build has them in upper case. */
#pragma once

#include "asm/assembler.h"
#include "language/code-file.h"

typedef struct GwSpelling GwSpelling;

/* `known` is a file that the caller has open already, or NULL. */
GwSpelling *gw_spelling_new(GwProject *project, GwCodeFile *known);
void gw_spelling_free(GwSpelling *spelling);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwSpelling, gw_spelling_free)

/* NULL if no source of the project has the name at the place of its definition. */
char *gw_spelling_find(GwSpelling *spelling, const GwSymbol *symbol);
