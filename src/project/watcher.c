#include "project/watcher.h"

/* Long enough for another program to finish replacing a file. */
enum {
    RESCAN_DELAY_MS = 200
};

struct GwWatcher {
    GwProject *project;
    GHashTable *monitors; /* by folder */
    unsigned timer;
    gboolean has_reported;
    GwWatcherReport *report;
    void *data;
};

static void watch_folders(GwWatcher *watcher);

static gboolean rescan(void *data)
{
    GwWatcher *watcher = data;
    g_autoptr(GError) error = NULL;
    watcher->timer = 0;
    if (!gw_project_rescan(watcher->project, &error) && !watcher->has_reported)
        watcher->report(watcher->data, error);
    watcher->has_reported = error != NULL;
    watch_folders(watcher);
    return G_SOURCE_REMOVE;
}

static void on_change(GwWatcher *watcher, GFile *file)
{
    g_autofree char *name = g_file_get_basename(file);
    if (name[0] == '.')
        return;
    /* It may be a file that only BCOPY reads, which no document stands for. */
    if (!gw_project_find_document(watcher->project, g_file_peek_path(file)))
        gw_project_invalidate_build(watcher->project);
    if (!watcher->timer)
        watcher->timer = g_timeout_add(RESCAN_DELAY_MS, rescan, watcher);
}

static void watch(GwWatcher *watcher, const char *path)
{
    if (g_hash_table_contains(watcher->monitors, path))
        return;
    g_autoptr(GFile) folder = g_file_new_for_path(path);
    GFileMonitor *monitor = g_file_monitor_directory(folder, G_FILE_MONITOR_NONE, NULL, NULL);
    if (!monitor)
        return;
    g_signal_connect_swapped(monitor, "changed", G_CALLBACK(on_change), watcher);
    g_hash_table_insert(watcher->monitors, g_strdup(path), monitor);
}

static void watch_folders(GwWatcher *watcher)
{
    const GPtrArray *folders = gw_project_get_scanned_folders(watcher->project);
    const GPtrArray *documents = gw_project_get_documents(watcher->project);
    watch(watcher, gw_project_get_folder(watcher->project));
    for (unsigned i = 0; i < folders->len; i++)
        watch(watcher, folders->pdata[i]);
    for (unsigned i = 0; i < documents->len; i++) {
        g_autofree char *folder = g_path_get_dirname(gw_document_get_path(documents->pdata[i]));
        watch(watcher, folder);
    }
}

static void stop_monitor(void *monitor)
{
    g_file_monitor_cancel(monitor);
    g_object_unref(monitor);
}

GwWatcher *gw_watcher_new(GwProject *project, GwWatcherReport *report, void *data)
{
    GwWatcher *watcher = g_new0(GwWatcher, 1);
    watcher->project = g_object_ref(project);
    watcher->monitors = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, stop_monitor);
    watcher->report = report;
    watcher->data = data;
    watch_folders(watcher);
    g_signal_connect_swapped(project, "documents-changed", G_CALLBACK(watch_folders), watcher);
    return watcher;
}

void gw_watcher_free(GwWatcher *watcher)
{
    g_signal_handlers_disconnect_by_data(watcher->project, watcher);
    g_clear_handle_id(&watcher->timer, g_source_remove);
    g_hash_table_unref(watcher->monitors);
    g_object_unref(watcher->project);
    g_free(watcher);
}
