/* A project at one moment, unsaved edits included. Immutable, so a build can read it on any
 * thread. All paths are absolute and canonical. */
#pragma once

#include "assets/compiled.h"
#include "project/settings.h"

typedef struct {
    char *path;
    GwCompiledAsset *compiled; /* NULL if the file is damaged or does not compile */
    char *problem;             /* then why, without the place */
    int problem_line;
} GwSnapshotAsset;

typedef struct {
    char *folder;
    char *project_file; /* NULL for a lone file */
    char *binary_file;  /* a cartridge, object or image opened by itself; then there are no units */
    GwSettings *settings;
    GHashTable *texts; /* path to GBytes of decoded text with a NUL after it; others are on disk */
    GPtrArray *assets; /* GwSnapshotAsset, sorted by path */
} GwSnapshot;

/* Copies the settings. */
GwSnapshot *gw_snapshot_new(const char *folder, const GwSettings *settings);
GwSnapshot *gw_snapshot_ref(GwSnapshot *snapshot);
void gw_snapshot_unref(GwSnapshot *snapshot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwSnapshot, gw_snapshot_unref)

void gw_snapshot_add_text(GwSnapshot *snapshot, const char *path, GBytes *text);
GwSnapshotAsset *gw_snapshot_add_asset(GwSnapshot *snapshot, const char *path);
