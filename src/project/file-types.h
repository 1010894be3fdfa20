/* What a file is to a project, by its name, and which files a folder holds. */
#pragma once

#include <glib.h>

typedef enum {
    GW_FILE_UNKNOWN,
    GW_FILE_PROJECT,
    GW_FILE_CODE,
    GW_FILE_ASSET,
    GW_FILE_SCRIPT,
    GW_FILE_NOTES,
} GwFileType;

GwFileType gw_file_type_of(const char *path);

/* Adds the paths of the files of known type in and below `folder` to `files`, sorted, and those of
 * the folders it has looked in to `folders`, which may be NULL. Leaves out hidden files and other
 * projects, and follows no link to a folder. */
void gw_folder_scan(const char *folder, GPtrArray *files, GPtrArray *folders);

/* The project's file in a folder. An error if there is none, or several. */
char *gw_folder_find_project(const char *folder, GError **error);

/* The folder that is DSK1 unless the user names another: "disk", beside the program. NULL if that
 * is a link, by which a stranger's program could reach any of the user's files. */
char *gw_folder_find_disk(const char *folder);
