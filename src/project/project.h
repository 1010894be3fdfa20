/* The one model that editors, emulator, problems list and command line are views of.
 *
 * Signals: "documents-changed" when the list has; "document-removed" (GwDocument *);
 * "document-changed" and "document-state-changed" (GwDocument *); "settings-changed"; "built" when
 * there is a new latest build. */
#pragma once

#include "assets/asset-set.h"
#include "project/asset-document.h"
#include "project/snapshot.h"
#include "project/source.h"

#include <gio/gio.h>

#define GW_TYPE_PROJECT (gw_project_get_type())
G_DECLARE_FINAL_TYPE(GwProject, gw_project, GW, PROJECT, GObject)

typedef struct GwBuild GwBuild;

/* `path` is a project's folder or file, or a lone source, cartridge, object or image file. Writes
 * nothing and runs nothing. */
GwProject *gw_project_open(const char *path, GError **error);

/* The project's file, or the lone file. */
const char *gw_project_get_path(GwProject *project);
const char *gw_project_get_folder(GwProject *project);
gboolean gw_project_is_lone_file(GwProject *project);

/* Gives a lone source a project's file beside it. */
gboolean gw_project_make_file(GwProject *project, GError **error);

const GwSettings *gw_project_get_settings(GwProject *project);
/* Copies the settings and saves them at once; a lone file's last until it is closed. */
gboolean gw_project_set_settings(GwProject *project, const GwSettings *settings, GError **error);

/* GwDocument, sorted by name. */
const GPtrArray *gw_project_get_documents(GwProject *project);
/* Paths may be relative to the project's folder. */
GwDocument *gw_project_find_document(GwProject *project, const char *path);
/* Finds the document, or loads any other text file as one. */
GwDocument *gw_project_open_document(GwProject *project, const char *path, GError **error);

/* A unit is assembled by itself; other sources are reached through COPY. */
gboolean gw_project_is_unit(GwProject *project, GwDocument *document);
gboolean gw_project_set_unit(GwProject *project, GwDocument *document, gboolean is_unit,
                             GError **error);

GwAssetSet *gw_project_get_assets(GwProject *project);
GwDocument *gw_project_find_asset_document(GwProject *project, GwAsset *asset);

/* These change the folder at once, and overwrite nothing. An asset is saved under its label, which
 * gets a number if it is taken. */
GwDocument *gw_project_add_source(GwProject *project, const char *name, const char *text,
                                  gboolean is_unit, GError **error);
GwDocument *gw_project_add_asset(GwProject *project, GwAsset *asset, GError **error);
/* An empty source or asset, as the name's extension says. */
GwDocument *gw_project_add_empty_file(GwProject *project, const char *name, GError **error);
/* Copies a source or asset into the project's folder, unless it is there already. */
GwDocument *gw_project_add_copy(GwProject *project, const char *path, GError **error);
char *gw_project_find_free_name(GwProject *project, const char *stem, const char *extension);
gboolean gw_project_rename(GwProject *project, GwDocument *document, const char *name,
                           GError **error);
/* Moves the file to the trash, or deletes it if `for_good`. */
gboolean gw_project_remove(GwProject *project, GwDocument *document, gboolean for_good,
                           GError **error);

/* Takes in the files that have appeared, changed or gone. An error is about the project's file. */
gboolean gw_project_rescan(GwProject *project, GError **error);
/* The folders that the last scan looked in. */
const GPtrArray *gw_project_get_scanned_folders(GwProject *project);

GwSnapshot *gw_project_take_snapshot(GwProject *project);

/* The latest build, which may have errors, and the latest that succeeded. NULL if there is none. */
GwBuild *gw_project_get_build(GwProject *project);
GwBuild *gw_project_get_good_build(GwProject *project);
/* FALSE while the latest build is older than the latest edit. */
gboolean gw_project_is_build_current(GwProject *project);
/* For a change to a file that the build reads and no document stands for. */
void gw_project_invalidate_build(GwProject *project);

/* Both give the build of the project as it is now, which the project owns. */
GwBuild *gw_project_build(GwProject *project);
void gw_project_build_async(GwProject *project, GCancellable *cancellable,
                            GAsyncReadyCallback callback, void *data);
GwBuild *gw_project_build_finish(GwProject *project, GAsyncResult *result, GError **error);

/* From now on, builds in the background after every edit. */
void gw_project_build_continuously(GwProject *project);

/* The syntax in which to write lines for a source, by the latest build. */
GwCodeSyntax gw_project_get_syntax(GwProject *project, GwSource *source);

/* What features remember about a project, such as breakpoints and open tabs: a group each. It is
 * kept beside the project's file, and saved a moment after gw_project_state_changed(). */
GKeyFile *gw_project_get_state(GwProject *project);
void gw_project_state_changed(GwProject *project);
void gw_project_flush_state(GwProject *project);

/* Where this user keeps data about the project that does not belong in its folder. */
char *gw_project_get_private_folder(GwProject *project);
