/* The project's list of documents, kept in step with its folder. */
#include "project/project-private.h"

#include "assets/kinds.h"
#include "project/file-types.h"

char *gw_project_resolve(GwProject *project, const char *path)
{
    return g_canonicalize_filename(path, project->folder);
}

char *gw_project_relative_name(GwProject *project, const char *path)
{
    g_autoptr(GFile) folder = g_file_new_for_path(project->folder);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    return g_file_get_relative_path(folder, file);
}

void gw_project_place_document(GwProject *project, GwDocument *document, const char *path)
{
    g_autofree char *name = gw_project_relative_name(project, path);
    gw_document_set_path(document, path, name ? name : path);
}

const GPtrArray *gw_project_get_documents(GwProject *project)
{
    return project->documents;
}

const GPtrArray *gw_project_get_scanned_folders(GwProject *project)
{
    return project->scanned_folders;
}

GwDocument *gw_project_find_document(GwProject *project, const char *path)
{
    g_autofree char *absolute = gw_project_resolve(project, path);
    return g_hash_table_lookup(project->documents_by_path, absolute);
}

GwDocument *gw_project_find_asset_document(GwProject *project, GwAsset *asset)
{
    for (unsigned i = 0; asset && i < project->documents->len; i++) {
        if (gw_document_get_asset(project->documents->pdata[i]) == asset)
            return project->documents->pdata[i];
    }
    return NULL;
}

static int compare_names(const void *a, const void *b)
{
    return g_ascii_strcasecmp(gw_document_get_name(*(GwDocument *const *)a),
                              gw_document_get_name(*(GwDocument *const *)b));
}

void gw_project_announce_documents(GwProject *project)
{
    g_ptr_array_sort(project->documents, compare_names);
    g_signal_emit_by_name(project, "documents-changed");
}

static void on_document_changed(GwDocument *document, GwProject *project)
{
    gw_project_invalidate_build(project);
    g_signal_emit_by_name(project, "document-changed", document);
}

static void on_document_state_changed(GwDocument *document, GwProject *project)
{
    g_signal_emit_by_name(project, "document-state-changed", document);
}

GwDocument *gw_project_adopt(GwProject *project, GwDocument *document)
{
    const char *path = gw_document_get_path(document);
    g_ptr_array_add(project->documents, g_object_ref(document));
    g_hash_table_insert(project->documents_by_path, g_strdup(path), document);
    g_hash_table_remove(project->damaged_assets, path);
    g_signal_connect_object(document, "changed", G_CALLBACK(on_document_changed), project, 0);
    g_signal_connect_object(document, "state-changed", G_CALLBACK(on_document_state_changed),
                            project, 0);
    if (gw_document_get_asset(document)) {
        gw_asset_forget_history(gw_document_get_asset(document));
        gw_asset_set_add(project->assets, gw_document_get_asset(document));
    }
    return document;
}

void gw_project_drop(GwProject *project, GwDocument *document)
{
    g_autoptr(GwDocument) kept = g_object_ref(document);
    g_signal_handlers_disconnect_by_data(kept, project);
    g_hash_table_remove(project->documents_by_path, gw_document_get_path(kept));
    g_ptr_array_remove(project->documents, kept);
    g_signal_emit_by_name(project, "document-removed", kept);
    if (gw_document_get_asset(kept))
        gw_asset_set_remove(project->assets, gw_document_get_asset(kept));
}

GwDocument *gw_project_new_document(GwProject *project, const char *path)
{
    GwAssetClass *kind = gw_asset_kind_for_path(path);
    g_autoptr(GwAsset) asset = kind ? gw_asset_new(G_TYPE_FROM_CLASS(kind), path) : NULL;
    GwDocument *document =
        asset ? GW_DOCUMENT(gw_asset_document_new(asset)) : GW_DOCUMENT(gw_source_new());
    gw_project_place_document(project, document, path);
    return document;
}

GwDocument *gw_project_load_document(GwProject *project, const char *path, GError **error)
{
    g_autoptr(GwDocument) document = gw_project_new_document(project, path);
    return gw_document_load(document, error) ? gw_project_adopt(project, document) : NULL;
}

GwDocument *gw_project_open_document(GwProject *project, const char *path, GError **error)
{
    g_autofree char *absolute = gw_project_resolve(project, path);
    GwDocument *document = gw_project_find_document(project, absolute);
    if (!document && (document = gw_project_load_document(project, absolute, error))) {
        if (gw_document_get_asset(document))
            gw_project_invalidate_build(project);
        gw_project_announce_documents(project);
    }
    return document;
}

static gboolean check_known_files(GwProject *project)
{
    gboolean has_dropped = FALSE;
    for (unsigned i = project->documents->len; i-- > 0;) {
        GwDocument *document = project->documents->pdata[i];
        /* The text of a file that was deleted under an open editor is all that is left of it. */
        gboolean is_wanted = gw_document_is_modified(document) || gw_document_is_held(document);
        if (is_wanted || g_file_test(gw_document_get_path(document), G_FILE_TEST_EXISTS)) {
            gw_document_check_file(document);
        } else {
            gw_project_drop(project, document);
            has_dropped = TRUE;
        }
    }
    return has_dropped;
}

static gboolean is_missing(void *path, void *reason G_GNUC_UNUSED, void *data G_GNUC_UNUSED)
{
    return !g_file_test(path, G_FILE_TEST_EXISTS);
}

/* Returns whether the build would now see something else. */
static gboolean take_in(GwProject *project, const char *path)
{
    g_autoptr(GError) error = NULL;
    if (gw_project_find_document(project, path))
        return FALSE;
    if (gw_project_load_document(project, path, &error))
        return TRUE;
    if (gw_file_type_of(path) != GW_FILE_ASSET ||
        g_strcmp0(g_hash_table_lookup(project->damaged_assets, path), error->message) == 0)
        return FALSE;
    g_hash_table_insert(project->damaged_assets, g_strdup(path), g_strdup(error->message));
    return TRUE;
}

void gw_project_scan(GwProject *project)
{
    g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_set_size(project->scanned_folders, 0);
    if (project->is_lone_file)
        g_ptr_array_add(project->scanned_folders, g_strdup(project->folder));
    else
        gw_folder_scan(project->folder, files, project->scanned_folders);
    for (unsigned i = 0; i < project->settings->units->len; i++) {
        const GwUnitSettings *unit = project->settings->units->pdata[i];
        g_ptr_array_add(files, gw_project_resolve(project, unit->file));
    }

    gboolean has_changed = check_known_files(project);
    has_changed |= g_hash_table_foreach_remove(project->damaged_assets, is_missing, NULL) > 0;
    for (unsigned i = 0; i < files->len; i++)
        has_changed |= take_in(project, files->pdata[i]);
    if (has_changed) {
        gw_project_invalidate_build(project);
        gw_project_announce_documents(project);
    }
}
