/* Shared by project.c and the files that each hold one side of it. */
#pragma once

#include "project/project.h"

struct _GwProject {
    GObject parent_instance;

    char *path;
    char *folder;
    gboolean is_lone_file;
    gboolean is_binary;
    GwSettings *settings;
    char *settings_text; /* the project's file as last read or written */

    GPtrArray *documents;
    GHashTable *documents_by_path;
    GHashTable *damaged_assets; /* path to the reason */
    GPtrArray *scanned_folders;
    GwAssetSet *assets;

    unsigned revision; /* rises with each change that a build must see */
    unsigned built_revision;
    GwBuild *build;
    GwBuild *good_build;
    gboolean builds_continuously;
    gboolean is_building;
    unsigned build_timer;
    GPtrArray *waiting_tasks;

    GKeyFile *state;
    unsigned state_timer;
};

/* project-documents.c */
char *gw_project_resolve(GwProject *project, const char *path);
/* NULL for a path outside the project's folder. */
char *gw_project_relative_name(GwProject *project, const char *path);
GwDocument *gw_project_new_document(GwProject *project, const char *path);
void gw_project_place_document(GwProject *project, GwDocument *document, const char *path);
GwDocument *gw_project_adopt(GwProject *project, GwDocument *document);
void gw_project_drop(GwProject *project, GwDocument *document);
void gw_project_announce_documents(GwProject *project);
GwDocument *gw_project_load_document(GwProject *project, const char *path, GError **error);
void gw_project_scan(GwProject *project);

/* project-builds.c */
void gw_project_clear_builds(GwProject *project);

/* project-state.c */
void gw_project_clear_state(GwProject *project);
