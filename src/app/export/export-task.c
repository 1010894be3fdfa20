#include "app/export/export-task.h"

typedef struct {
    GwBuild *build;
    GwExportOptions options;
    char *path;
    char *name;
} Request;

static void free_request(void *data)
{
    Request *request = data;
    gw_build_unref(request->build);
    g_free(request->path);
    g_free(request->name);
    g_free(request);
}

static void prepare(GTask *task, void *owner G_GNUC_UNUSED, void *data,
                    GCancellable *cancellable G_GNUC_UNUSED)
{
    if (g_task_return_error_if_cancelled(task))
        return;
    const Request *request = data;
    GError *error = NULL;
    GwExport *export = gw_export_prepare(request->build, &request->options, &error);
    if (export)
        g_task_return_pointer(task, export, (GDestroyNotify)gw_export_free);
    else
        g_task_return_error(task, error);
}

/* The task holds no widget itself, since its last reference may go on the other thread. */
typedef struct {
    GObject *owner;
    GAsyncReadyCallback callback;
} Caller;

static void on_done(GObject *source G_GNUC_UNUSED, GAsyncResult *result, void *data)
{
    g_autofree Caller *caller = data;
    caller->callback(caller->owner, result, NULL);
    g_object_unref(caller->owner);
}

void gw_export_prepare_async(void *owner, GwBuild *build, const GwExportOptions *options,
                             GCancellable *cancellable, GAsyncReadyCallback callback)
{
    Request *request = g_new(Request, 1);
    *request =
        (Request){gw_build_ref(build), *options, g_strdup(options->path), g_strdup(options->name)};
    request->options.path = request->path;
    request->options.name = request->name;
    Caller caller = {g_object_ref(owner), callback};
    g_autoptr(GTask) task =
        g_task_new(NULL, cancellable, on_done, g_memdup2(&caller, sizeof caller));
    g_task_set_task_data(task, request, free_request);
    g_task_run_in_thread(task, prepare);
}

GwExport *gw_export_prepare_finish(GAsyncResult *result, GError **error)
{
    return g_task_propagate_pointer(G_TASK(result), error);
}
