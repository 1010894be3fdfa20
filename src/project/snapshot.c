#include "project/snapshot.h"

static void free_asset(void *data)
{
    GwSnapshotAsset *asset = data;
    g_free(asset->path);
    g_clear_pointer(&asset->compiled, gw_compiled_asset_unref);
    g_free(asset->problem);
    g_free(asset);
}

static void clear_snapshot(void *data)
{
    GwSnapshot *snapshot = data;
    g_free(snapshot->folder);
    g_free(snapshot->project_file);
    g_free(snapshot->binary_file);
    gw_settings_free(snapshot->settings);
    g_hash_table_unref(snapshot->texts);
    g_ptr_array_unref(snapshot->assets);
}

GwSnapshot *gw_snapshot_new(const char *folder, const GwSettings *settings)
{
    GwSnapshot *snapshot = g_atomic_rc_box_new0(GwSnapshot);
    snapshot->folder = g_strdup(folder);
    snapshot->settings = gw_settings_copy(settings);
    snapshot->texts =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_bytes_unref);
    snapshot->assets = g_ptr_array_new_with_free_func(free_asset);
    return snapshot;
}

GwSnapshot *gw_snapshot_ref(GwSnapshot *snapshot)
{
    return g_atomic_rc_box_acquire(snapshot);
}

void gw_snapshot_unref(GwSnapshot *snapshot)
{
    g_atomic_rc_box_release_full(snapshot, clear_snapshot);
}

void gw_snapshot_add_text(GwSnapshot *snapshot, const char *path, GBytes *text)
{
    g_hash_table_insert(snapshot->texts, g_strdup(path), g_bytes_ref(text));
}

GwSnapshotAsset *gw_snapshot_add_asset(GwSnapshot *snapshot, const char *path)
{
    GwSnapshotAsset *asset = g_new0(GwSnapshotAsset, 1);
    asset->path = g_strdup(path);
    g_ptr_array_add(snapshot->assets, asset);
    return asset;
}
