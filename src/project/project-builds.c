/* Snapshots of the project, and the builds that are made from them, one at a time. */
#include "project/project-private.h"

#include "project/build.h"

/* Short enough to seem immediate, and long enough to take a burst of edits as one. */
enum {
    BUILD_DELAY_MS = 30
};

typedef struct {
    GwSnapshot *snapshot;
    GwBuild *previous;
    unsigned revision;
} Job;

/* Readers' errors start with "NAME:LINE: ", and the build names the place itself. */
static void set_problem(GwSnapshotAsset *asset, const char *message)
{
    g_autoptr(GRegex) place = g_regex_new("^.*?:([0-9]+): (.*)", G_REGEX_DOTALL, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    gboolean has_place = g_regex_match(place, message, 0, &match);
    g_autofree char *line = has_place ? g_match_info_fetch(match, 1) : g_strdup("1");
    asset->problem = has_place ? g_match_info_fetch(match, 2) : g_strdup(message);
    asset->problem_line = (int)g_ascii_strtoll(line, NULL, 10);
}

static void add_document(GwSnapshot *snapshot, GwDocument *document)
{
    const char *path = gw_document_get_path(document);
    if (!GW_IS_ASSET_DOCUMENT(document)) {
        g_autoptr(GBytes) text = gw_document_get_text(document);
        gw_snapshot_add_text(snapshot, path, text);
        return;
    }
    g_autoptr(GError) error = NULL;
    GwSnapshotAsset *asset = gw_snapshot_add_asset(snapshot, path);
    asset->compiled =
        gw_asset_compile(gw_asset_document_get_asset(GW_ASSET_DOCUMENT(document)), &error);
    if (error)
        set_problem(asset, error->message);
}

static void add_damaged_asset(void *path, void *reason, void *snapshot)
{
    set_problem(gw_snapshot_add_asset(snapshot, path), reason);
}

static int compare_assets(const void *a, const void *b)
{
    return strcmp((*(GwSnapshotAsset *const *)a)->path, (*(GwSnapshotAsset *const *)b)->path);
}

GwSnapshot *gw_project_take_snapshot(GwProject *project)
{
    GwSnapshot *snapshot = gw_snapshot_new(project->folder, project->settings);
    snapshot->project_file = project->is_lone_file ? NULL : g_strdup(project->path);
    snapshot->binary_file = project->is_binary ? g_strdup(project->path) : NULL;
    for (unsigned i = 0; i < project->documents->len; i++)
        add_document(snapshot, project->documents->pdata[i]);
    g_hash_table_foreach(project->damaged_assets, add_damaged_asset, snapshot);
    g_ptr_array_sort(snapshot->assets, compare_assets);
    return snapshot;
}

GwBuild *gw_project_get_build(GwProject *project)
{
    return project->build;
}

GwBuild *gw_project_get_good_build(GwProject *project)
{
    return project->good_build;
}

gboolean gw_project_is_build_current(GwProject *project)
{
    return project->built_revision == project->revision;
}

static void take_build(GwProject *project, GwBuild *build, unsigned revision)
{
    if (revision <= project->built_revision)
        return;
    /* Views may look at the old builds until they have heard of the new one. */
    g_autoptr(GwBuild) old = project->build;
    g_autoptr(GwBuild) old_good = NULL;
    project->build = gw_build_ref(build);
    project->built_revision = revision;
    if (gw_build_succeeded(build)) {
        old_good = project->good_build;
        project->good_build = gw_build_ref(build);
    }
    g_signal_emit_by_name(project, "built");
}

GwBuild *gw_project_build(GwProject *project)
{
    if (!gw_project_is_build_current(project)) {
        g_autoptr(GwSnapshot) snapshot = gw_project_take_snapshot(project);
        g_autoptr(GwBuild) build = gw_build_new(snapshot, project->build, NULL);
        take_build(project, build, project->revision);
    }
    return project->build;
}

static void free_job(void *data)
{
    Job *job = data;
    gw_snapshot_unref(job->snapshot);
    g_clear_pointer(&job->previous, gw_build_unref);
    g_free(job);
}

static void run_job(GTask *task, void *source G_GNUC_UNUSED, void *data, GCancellable *cancellable)
{
    Job *job = data;
    g_task_return_pointer(task, gw_build_new(job->snapshot, job->previous, cancellable),
                          (GDestroyNotify)gw_build_unref);
}

static void answer_waiting_tasks(GwProject *project)
{
    for (unsigned i = 0; i < project->waiting_tasks->len;) {
        if (GPOINTER_TO_UINT(g_task_get_task_data(project->waiting_tasks->pdata[i])) >
            project->built_revision) {
            i++;
            continue;
        }
        g_autoptr(GTask) task = g_ptr_array_steal_index(project->waiting_tasks, i);
        g_task_return_boolean(task, TRUE);
    }
}

static void start_job(GwProject *project);

static void on_job_done(GObject *source G_GNUC_UNUSED, GAsyncResult *result, void *data)
{
    g_autoptr(GwProject) project = data;
    g_autoptr(GwBuild) build = g_task_propagate_pointer(G_TASK(result), NULL);
    project->is_building = FALSE;
    take_build(project, build, ((Job *)g_task_get_task_data(G_TASK(result)))->revision);
    answer_waiting_tasks(project);
    if (project->waiting_tasks->len > 0 || (project->builds_continuously && !project->build_timer))
        start_job(project);
}

static void start_job(GwProject *project)
{
    g_clear_handle_id(&project->build_timer, g_source_remove);
    if (project->is_building || gw_project_is_build_current(project))
        return;
    Job *job = g_new(Job, 1);
    *job = (Job){gw_project_take_snapshot(project),
                 project->build ? gw_build_ref(project->build) : NULL, project->revision};
    project->is_building = TRUE;
    /* As the task's source, the project could be finalised on the worker thread. */
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_job_done, g_object_ref(project));
    g_task_set_task_data(task, job, free_job);
    g_task_run_in_thread(task, run_job);
}

void gw_project_build_async(GwProject *project, GCancellable *cancellable,
                            GAsyncReadyCallback callback, void *data)
{
    GTask *task = g_task_new(project, cancellable, callback, data);
    g_task_set_task_data(task, GUINT_TO_POINTER(project->revision), NULL);
    g_ptr_array_add(project->waiting_tasks, task);
    answer_waiting_tasks(project);
    start_job(project);
}

GwBuild *gw_project_build_finish(GwProject *project, GAsyncResult *result, GError **error)
{
    return g_task_propagate_boolean(G_TASK(result), error) ? project->build : NULL;
}

static gboolean on_build_timer(void *data)
{
    GwProject *project = data;
    project->build_timer = 0;
    start_job(project);
    return G_SOURCE_REMOVE;
}

void gw_project_invalidate_build(GwProject *project)
{
    project->revision++;
    if (project->builds_continuously && !project->build_timer)
        project->build_timer = g_timeout_add(BUILD_DELAY_MS, on_build_timer, project);
}

void gw_project_build_continuously(GwProject *project)
{
    project->builds_continuously = TRUE;
    start_job(project);
}

void gw_project_clear_builds(GwProject *project)
{
    g_clear_handle_id(&project->build_timer, g_source_remove);
    g_clear_pointer(&project->build, gw_build_unref);
    g_clear_pointer(&project->good_build, gw_build_unref);
}

GwCodeSyntax gw_project_get_syntax(GwProject *project, GwSource *source)
{
    const char *path = gw_document_get_path(GW_DOCUMENT(source));
    const char *text = gw_source_get_text(source);
    GwAssembly *assembly = project->build ? gw_build_find_assembly(project->build, path) : NULL;
    GwSyntax syntax = assembly ? gw_assembly_get_syntax(assembly)
                               : gw_syntax_guess((GwSyntax){GW_LANGUAGE_AUTO, GW_DIALECT_AUTO},
                                                 path, text, strlen(text));
    if (syntax.language == GW_LANGUAGE_9900)
        return GW_SYNTAX_9900;
    return syntax.dialect == GW_DIALECT_TI            ? GW_SYNTAX_GPL_TI
           : syntax.dialect == GW_DIALECT_TIIMAGETOOL ? GW_SYNTAX_GPL_IMAGE_TOOL
                                                      : GW_SYNTAX_GPL_XDT;
}
