#include "project/project-private.h"

#include "base/error.h"
#include "base/files.h"
#include "base/text.h"
#include "project/create.h"
#include "project/file-types.h"

#include <glib/gi18n.h>

#define SETTINGS_LIMIT GW_MIB
#define LONE_FILE_LIMIT (64 * GW_MIB)

G_DEFINE_FINAL_TYPE(GwProject, gw_project, G_TYPE_OBJECT)

static void gw_project_finalize(GObject *object)
{
    GwProject *project = GW_PROJECT(object);
    gw_project_clear_state(project);
    gw_project_clear_builds(project);
    g_ptr_array_unref(project->waiting_tasks);
    g_hash_table_unref(project->documents_by_path);
    g_ptr_array_unref(project->documents);
    g_hash_table_unref(project->damaged_assets);
    g_ptr_array_unref(project->scanned_folders);
    g_object_unref(project->assets);
    g_clear_pointer(&project->settings, gw_settings_free);
    g_free(project->settings_text);
    g_free(project->folder);
    g_free(project->path);
    G_OBJECT_CLASS(gw_project_parent_class)->finalize(object);
}

static void gw_project_class_init(GwProjectClass *class)
{
    static const char *const plain[] = {"documents-changed", "settings-changed", "built"};
    static const char *const about_a_document[] = {"document-removed", "document-changed",
                                                   "document-state-changed"};
    G_OBJECT_CLASS(class)->finalize = gw_project_finalize;
    for (size_t i = 0; i < G_N_ELEMENTS(plain); i++)
        g_signal_new(plain[i], GW_TYPE_PROJECT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                     0);
    for (size_t i = 0; i < G_N_ELEMENTS(about_a_document); i++)
        g_signal_new(about_a_document[i], GW_TYPE_PROJECT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, 1, GW_TYPE_DOCUMENT);
}

static void gw_project_init(GwProject *project)
{
    project->documents = g_ptr_array_new_with_free_func(g_object_unref);
    project->documents_by_path = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    project->damaged_assets = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    project->scanned_folders = g_ptr_array_new_with_free_func(g_free);
    project->assets = gw_asset_set_new();
    project->waiting_tasks = g_ptr_array_new_with_free_func(g_object_unref);
    project->revision = 1;
}

static void take_settings(GwProject *project, GwSettings *settings)
{
    g_clear_pointer(&project->settings, gw_settings_free);
    project->settings = settings;
    gw_project_invalidate_build(project);
    g_signal_emit_by_name(project, "settings-changed");
}

static gboolean read_settings(GwProject *project, GError **error)
{
    g_autofree char *text = gw_text_read(project->path, SETTINGS_LIMIT, NULL, error);
    if (!text)
        return FALSE;
    if (g_strcmp0(text, project->settings_text) == 0)
        return TRUE;
    g_autofree char *name = g_filename_display_basename(project->path);
    GwSettings *settings = gw_settings_parse(name, text, error);
    if (!settings)
        return FALSE;
    g_free(project->settings_text);
    project->settings_text = g_steal_pointer(&text);
    take_settings(project, settings);
    return TRUE;
}

/* Tagged object code is text, but no source starts with its first tag. */
static gboolean is_source(const char *path, GBytes *file)
{
    if (gw_file_type_of(path) != GW_FILE_UNKNOWN)
        return TRUE;
    static const char *const binaries[] = {".bin", ".rpk", ".zip", ".dsk", ".obj"};
    for (size_t i = 0; i < G_N_ELEMENTS(binaries); i++)
        if (gw_path_has_extension(path, binaries[i]))
            return FALSE;
    g_autofree char *text = gw_text_decode(path, g_bytes_get_data(file, NULL),
                                           g_bytes_get_size(file), NULL, NULL, NULL);
    return text && !g_regex_match_simple("^(0[0-9A-F]{4}|\x01)", text, 0, 0);
}

static gboolean open_lone_file(GwProject *project, GError **error)
{
    g_autoptr(GBytes) file = gw_file_read(project->path, LONE_FILE_LIMIT, error);
    if (!file)
        return FALSE;
    g_autofree char *name = g_filename_display_basename(project->path);
    GwFileType type = gw_file_type_of(project->path);
    if (type == GW_FILE_ASSET || type == GW_FILE_SCRIPT)
        return gw_fail(error, GW_ERROR_UNSUPPORTED,
                       _("%s is not a program; open the project that it belongs to"), name);

    g_autofree char *stem = gw_path_get_stem(name);
    project->is_lone_file = TRUE;
    project->is_binary = !is_source(project->path, file);
    project->settings = gw_settings_new(stem);
    if (project->is_binary)
        return TRUE;
    gw_settings_add_unit(project->settings, name);
    return gw_project_load_document(project, project->path, error) != NULL;
}

GwProject *gw_project_open(const char *path, GError **error)
{
    g_autofree char *file = g_file_test(path, G_FILE_TEST_IS_DIR)
                                ? gw_folder_find_project(path, error)
                                : g_strdup(path);
    if (!file)
        return NULL;
    g_autoptr(GwProject) project = g_object_new(GW_TYPE_PROJECT, NULL);
    project->path = g_canonicalize_filename(file, NULL);
    project->folder = g_path_get_dirname(project->path);
    gboolean is_open = gw_file_type_of(file) == GW_FILE_PROJECT ? gw_project_rescan(project, error)
                                                                : open_lone_file(project, error);
    return is_open ? g_steal_pointer(&project) : NULL;
}

gboolean gw_project_rescan(GwProject *project, GError **error)
{
    gboolean has_settings = project->is_lone_file || read_settings(project, error);
    if (project->settings)
        gw_project_scan(project);
    return has_settings;
}

const char *gw_project_get_path(GwProject *project)
{
    return project->path;
}

const char *gw_project_get_folder(GwProject *project)
{
    return project->folder;
}

gboolean gw_project_is_lone_file(GwProject *project)
{
    return project->is_lone_file;
}

const GwSettings *gw_project_get_settings(GwProject *project)
{
    return project->settings;
}

gboolean gw_project_set_settings(GwProject *project, const GwSettings *settings, GError **error)
{
    if (!project->is_lone_file) {
        g_autofree char *text = gw_settings_format(settings, project->settings_text);
        GwTextFormat format = {0};
        g_free(gw_text_read(project->path, SETTINGS_LIMIT, &format, NULL));
        g_autoptr(GBytes) file = gw_text_encode(project->path, text, &format, error);
        if (!file || !gw_file_write_bytes(project->path, file, error))
            return FALSE;
        g_free(project->settings_text);
        project->settings_text = g_steal_pointer(&text);
    }
    take_settings(project, gw_settings_copy(settings));
    return TRUE;
}

gboolean gw_project_make_file(GwProject *project, GError **error)
{
    g_return_val_if_fail(project->is_lone_file && !project->is_binary, FALSE);
    char *path = gw_project_write_file(project->folder, project->settings, error);
    if (!path)
        return FALSE;
    g_free(project->path);
    project->path = path;
    project->is_lone_file = FALSE;
    return gw_project_rescan(project, error);
}

GwAssetSet *gw_project_get_assets(GwProject *project)
{
    return project->assets;
}
