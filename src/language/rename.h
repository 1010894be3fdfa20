/* Renames a symbol in every file of a project. */
#pragma once

#include "language/symbols.h"

typedef struct {
    GPtrArray *files;     /* GwFileEdits */
    guint count;          /* of edits in all files */
    GwSettings *settings; /* if the cartridge's header names the symbol; else NULL */
    GwDocument *asset;    /* if the symbol is an asset's label; else NULL */
    char *asset_name;     /* the name that its file must get */
} GwRename;

/* Fails if no name at all could be given to it. */
gboolean gw_rename_is_possible(const GwMeaning *meaning, GwProject *project, GError **error);

/* Changes nothing yet. The project's build must be current. Fails if the name is not allowed or is
 * taken, or if a trial build with it makes other bytes or more errors. */
GwRename *gw_rename_new(GwCodeFile *file, GwTextPosition position, const char *name,
                        GError **error);
void gw_rename_free(GwRename *rename);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwRename, gw_rename_free)

/* Does the part that is not in `files`. Do it first: it is the part that can fail. */
gboolean gw_rename_change_project(const GwRename *rename, GwProject *project, GError **error);
