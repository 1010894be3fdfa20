/* What a name in a source means, where it is defined and where it is used. The answers come from
 * the project's latest build; for a file that no build reaches, from that file's text. */
#pragma once

#include "language/code-file.h"
#include "language/search.h"
#include "project/build.h"

typedef struct {
    char *name;             /* in upper case; a macro's starts with its dot */
    GwBuild *build;         /* keeps `symbol` alive; or NULL */
    const GwSymbol *symbol; /* NULL if no build knows the name */
    char *path;             /* of the definition, or NULL if no file holds one */
    guint line, column;     /* from 1 */
    char *origin;           /* the file in which it was looked up */
} GwMeaning;

/* NULL unless a symbol, a named register or a macro is at the position. */
GwMeaning *gw_meaning_new(GwCodeFile *file, GwTextPosition position);
GwMeaning *gw_meaning_new_for_name(GwCodeFile *file, const char *name);
void gw_meaning_free(GwMeaning *meaning);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwMeaning, gw_meaning_free)

/* The asset that defines the symbol, or NULL. */
GwAsset *gw_meaning_get_asset(const GwMeaning *meaning, GwProject *project);

/* The GwMatches of its definition and every use: also in test scripts, in macros that are never
 * called, and in lines that a condition leaves out. */
GArray *gw_meaning_find_uses(const GwMeaning *meaning, GwProject *project);

/* The file that a COPY or BCOPY on this line reads, or NULL. The latest build owns the path. */
const char *gw_symbols_find_copied_file(GwCodeFile *file, int line);

/* The symbol that `name` would mean in the file, or NULL. */
const GwSymbol *gw_symbols_look_up(GwCodeFile *file, const char *name);

/* For people, as "label" or "constant". */
const char *gw_symbol_kind_describe(GwSymbolKind kind);
