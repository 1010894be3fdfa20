/* A host folder seen as a TI disk. Only ordinary files that lie directly in it are ever read,
 * written or removed, whatever the name asked for. */
#pragma once

#include "base/files.h"
#include "base/text.h"
#include "formats/tifiles.h"

#define GW_FOLDER_FILE_LIMIT (17 * GW_MIB) /* a little over what a TIFILES header can count */

typedef struct {
    char *path;
    GwTiFile *contents;
    bool is_text; /* stored as lines, for as long as the records allow it */
    GwTextFormat text_format;
    bool is_lossy; /* its lines were wrapped or changed to make records */
    bool is_read_only;
} GwFolderFile;

void gw_folder_file_free(GwFolderFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwFolderFile, gw_folder_file_free)

/* The path of the file with this TI name, or where a new one would go. Fails with
 * GW_ERROR_INVALID for a name that a folder cannot hold, and with GW_ERROR_EXISTS where a link or
 * a folder has the name. */
char *gw_folder_locate(const char *folder, const char *name, bool *exists, GError **error);

/* The TI names of the files, sorted. `sectors` is the room that they take. */
GPtrArray *gw_folder_list(const char *folder, unsigned *sectors, GError **error);
char *gw_folder_get_volume_name(const char *folder);

/* A file that is not yet stored. It takes the contents. */
GwFolderFile *gw_folder_file_new(const char *path, GwTiFile *contents);
GwFolderFile *gw_folder_file_read(const char *path, const char *name, GError **error);
gboolean gw_folder_file_store(const GwFolderFile *file, GError **error);
