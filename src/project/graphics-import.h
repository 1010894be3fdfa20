/* Brings graphics files into a project, for the window and the command line alike. */
#pragma once

#include "formats/import.h"
#include "project/project.h"

typedef struct {
    GwImportKind kind;
    gboolean rows_are_animations; /* for a sheet of sprites */
    int first_character;          /* for patterns from data */
    int first_line, last_line;    /* for data in a source; 0 for no limit */
} GwGraphicsImportOptions;

/* Whether the file can only be graphics: a picture, a Magellan project or a VDP dump. */
gboolean gw_graphics_import_accepts(const char *path);

/* Any other file is data: raw bytes, or source text. Errors name the file. */
gboolean gw_graphics_import_file(GwImport *import, const char *path,
                                 const GwGraphicsImportOptions *options, GError **error);

/* Hex, CALL CHAR or lines of source. */
gboolean gw_graphics_import_text(GwImport *import, const char *text,
                                 const GwGraphicsImportOptions *options, GError **error);

/* Saves the import's assets in the project, all of them or none. Returns their GwDocuments. */
GPtrArray *gw_graphics_import_add(GwProject *project, GwImport *import, GError **error);

/* Gives a new set of sprites pattern numbers that the other sets leave free, if there are any. */
void gw_graphics_avoid_other_sprites(GwSprites *sprites, GwAssetSet *others);
