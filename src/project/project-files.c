/* Adding, renaming and removing a project's files. */
#include "project/project-private.h"

#include "assets/kinds.h"
#include "base/error.h"
#include "project/file-types.h"

#include <glib/gi18n.h>

static gboolean is_taken(GwProject *project, const char *path)
{
    return gw_project_find_document(project, path) || g_file_test(path, G_FILE_TEST_EXISTS) ||
           g_file_test(path, G_FILE_TEST_IS_SYMLINK);
}

static char *path_for_new_file(GwProject *project, const char *name, GError **error)
{
    g_autofree char *path = gw_project_resolve(project, name);
    g_autofree char *inside = gw_project_relative_name(project, path);
    if (!inside || inside[0] == '.' || strstr(inside, "/.") ||
        gw_file_type_of(path) == GW_FILE_PROJECT)
        gw_fail(error, GW_ERROR_INVALID, _("“%s” cannot be the name of a file in the project"),
                name);
    else if (is_taken(project, path))
        gw_fail(error, GW_ERROR_EXISTS, _("There is already a file called “%s”"), name);
    else
        return g_steal_pointer(&path);
    return NULL;
}

static GwDocument *save_and_adopt(GwProject *project, GwDocument *document, GError **error)
{
    if (!gw_document_save(document, error))
        return NULL;
    gw_project_adopt(project, document);
    gw_project_invalidate_build(project);
    gw_project_announce_documents(project);
    return document;
}

GwDocument *gw_project_add_source(GwProject *project, const char *name, const char *text,
                                  gboolean is_unit, GError **error)
{
    g_autofree char *path = path_for_new_file(project, name, error);
    if (!path)
        return NULL;
    g_autoptr(GwDocument) document = gw_project_new_document(project, path);
    if (!gw_document_set_text(document, text, error) || !save_and_adopt(project, document, error))
        return NULL;
    return !is_unit || gw_project_set_unit(project, document, TRUE, error) ? document : NULL;
}

static gboolean check_label(GwProject *project, const char *path, GwAsset *owner, GError **error)
{
    g_autofree char *label = gw_asset_label_for(path);
    GwAsset *other = gw_asset_set_find(project->assets, label);
    if (gw_asset_kind_for_path(path) && other && other != owner)
        return gw_fail(error, GW_ERROR_EXISTS, _("Another asset has the label %s"), label);
    return TRUE;
}

char *gw_project_find_free_name(GwProject *project, const char *stem, const char *extension)
{
    for (int number = 1;; number++) {
        g_autofree char *name = number == 1 ? g_strconcat(stem, extension, NULL)
                                            : g_strdup_printf("%s%d%s", stem, number, extension);
        g_autofree char *path = gw_project_resolve(project, name);
        if (!is_taken(project, path) && check_label(project, path, NULL, NULL))
            return g_steal_pointer(&name);
    }
}

GwDocument *gw_project_add_empty_file(GwProject *project, const char *name, GError **error)
{
    g_autofree char *path = path_for_new_file(project, name, error);
    if (!path || !check_label(project, path, NULL, error))
        return NULL;
    g_autoptr(GwDocument) document = gw_project_new_document(project, path);
    return save_and_adopt(project, document, error);
}

GwDocument *gw_project_add_copy(GwProject *project, const char *path, GError **error)
{
    g_autofree char *inside = gw_project_relative_name(project, path);
    if (inside)
        return gw_project_open_document(project, path, error);
    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *target = path_for_new_file(project, name, error);
    g_autoptr(GwDocument) original = gw_project_new_document(project, path);
    if (!target || !check_label(project, target, NULL, error) || !gw_document_load(original, error))
        return NULL;
    gw_project_place_document(project, original, target);
    return save_and_adopt(project, original, error);
}

GwDocument *gw_project_add_asset(GwProject *project, GwAsset *asset, GError **error)
{
    g_autofree char *stem = g_ascii_strdown(gw_asset_get_label(asset), -1);
    g_autofree char *extension = g_strconcat(".", GW_ASSET_GET_CLASS(asset)->kind, NULL);
    g_autofree char *name = gw_project_find_free_name(project, stem, extension);
    g_autofree char *path = gw_project_resolve(project, name);
    gw_asset_set_label(asset, path);
    g_autoptr(GwDocument) document = GW_DOCUMENT(gw_asset_document_new(asset));
    gw_project_place_document(project, document, path);
    return save_and_adopt(project, document, error);
}

static GwUnitSettings *find_unit(GwProject *project, const GwSettings *settings,
                                 GwDocument *document)
{
    for (unsigned i = 0; i < settings->units->len; i++) {
        GwUnitSettings *unit = settings->units->pdata[i];
        if (gw_project_find_document(project, unit->file) == document)
            return unit;
    }
    return NULL;
}

gboolean gw_project_is_unit(GwProject *project, GwDocument *document)
{
    return find_unit(project, project->settings, document) != NULL;
}

gboolean gw_project_set_unit(GwProject *project, GwDocument *document, gboolean is_unit,
                             GError **error)
{
    g_autoptr(GwSettings) settings = gw_settings_copy(project->settings);
    GwUnitSettings *unit = find_unit(project, settings, document);
    if (is_unit == (unit != NULL))
        return TRUE;
    if (is_unit)
        gw_settings_add_unit(settings, gw_document_get_name(document));
    else
        g_ptr_array_remove(settings->units, unit);
    return gw_project_set_settings(project, settings, error);
}

static gboolean check_new_name(GwProject *project, GwDocument *document, const char *path,
                               GError **error)
{
    GwAsset *asset = gw_document_get_asset(document);
    GwAssetClass *kind = asset ? GW_ASSET_GET_CLASS(asset) : NULL;
    if (g_str_equal(gw_document_get_path(document), project->path))
        return gw_fail(error, GW_ERROR_UNSUPPORTED,
                       _("A file that was opened without a project cannot be renamed here"));
    if (gw_asset_kind_for_path(path) != kind)
        return gw_fail(error, GW_ERROR_INVALID,
                       _("The ending of a file’s name tells its kind, so it must stay"));
    return check_label(project, path, asset, error);
}

gboolean gw_project_rename(GwProject *project, GwDocument *document, const char *name,
                           GError **error)
{
    g_autofree char *path = path_for_new_file(project, name, error);
    if (!path || !check_new_name(project, document, path, error))
        return FALSE;
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GFile) from = g_file_new_for_path(gw_document_get_path(document));
    g_autoptr(GFile) to = g_file_new_for_path(path);
    g_mkdir_with_parents(folder, 0777);
    if (!g_file_move(from, to, G_FILE_COPY_NONE, NULL, NULL, NULL, error))
        return FALSE;

    g_autoptr(GwSettings) settings = gw_settings_copy(project->settings);
    GwUnitSettings *unit = find_unit(project, settings, document);
    if (unit) {
        g_free(unit->file);
        unit->file = gw_project_relative_name(project, path);
        if (!gw_project_set_settings(project, settings, error)) {
            g_file_move(to, from, G_FILE_COPY_NONE, NULL, NULL, NULL, NULL);
            return FALSE;
        }
    }
    g_hash_table_remove(project->documents_by_path, gw_document_get_path(document));
    g_hash_table_insert(project->documents_by_path, g_strdup(path), document);
    gw_project_place_document(project, document, path);
    if (gw_document_get_asset(document))
        gw_asset_set_label(gw_document_get_asset(document), path);
    gw_project_invalidate_build(project);
    gw_project_announce_documents(project);
    return TRUE;
}

gboolean gw_project_remove(GwProject *project, GwDocument *document, gboolean for_good,
                           GError **error)
{
    g_autoptr(GFile) file = g_file_new_for_path(gw_document_get_path(document));
    if (g_file_query_exists(file, NULL) &&
        !(for_good ? g_file_delete(file, NULL, error) : g_file_trash(file, NULL, error)))
        return FALSE;
    gboolean is_saved = gw_project_set_unit(project, document, FALSE, error);
    gw_project_drop(project, document);
    gw_project_invalidate_build(project);
    gw_project_announce_documents(project);
    return is_saved;
}
