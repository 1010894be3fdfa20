#include "project/file-types.h"

#include "assets/kinds.h"
#include "base/error.h"
#include "base/files.h"
#include "project/settings.h"

#include <glib/gi18n.h>

/* These keep a project that was put in a home folder from reading the whole disk. */
enum {
    DEEPEST_FOLDER = 8,
    MOST_FILES = 5000,
};

GwFileType gw_file_type_of(const char *path)
{
    static const struct {
        const char *extension;
        GwFileType type;
    } types[] = {
        {GW_PROJECT_EXTENSION, GW_FILE_PROJECT},
        {".gpl", GW_FILE_CODE},
        {".g99", GW_FILE_CODE},
        {".g", GW_FILE_CODE},
        {".a99", GW_FILE_CODE},
        {".asm", GW_FILE_CODE},
        {".s", GW_FILE_CODE},
        {".inc", GW_FILE_CODE},
        {".equ", GW_FILE_CODE},
        {".gws", GW_FILE_SCRIPT},
        {".txt", GW_FILE_NOTES},
        {".md", GW_FILE_NOTES},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(types); i++) {
        if (gw_path_has_extension(path, types[i].extension))
            return types[i].type;
    }
    return gw_asset_kind_for_path(path) ? GW_FILE_ASSET : GW_FILE_UNKNOWN;
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static GPtrArray *list_folder(const char *folder)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    const char *name;
    while (dir && (name = g_dir_read_name(dir))) {
        if (name[0] != '.')
            g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
    }
    g_ptr_array_sort(paths, compare_paths);
    return paths;
}

static gboolean is_project_file(const char *path)
{
    return gw_path_has_extension(path, GW_PROJECT_EXTENSION) &&
           g_file_test(path, G_FILE_TEST_IS_REGULAR);
}

static void scan(const char *folder, int depth, GPtrArray *files, GPtrArray *folders)
{
    g_autoptr(GPtrArray) paths = list_folder(folder);
    for (unsigned i = 0; depth > 0 && i < paths->len; i++) {
        if (is_project_file(paths->pdata[i]))
            return;
    }
    if (folders)
        g_ptr_array_add(folders, g_strdup(folder));
    for (unsigned i = 0; i < paths->len && files->len < MOST_FILES; i++) {
        const char *path = paths->pdata[i];
        if (!g_file_test(path, G_FILE_TEST_IS_DIR)) {
            if (gw_file_type_of(path) > GW_FILE_PROJECT)
                g_ptr_array_add(files, g_strdup(path));
        } else if (depth < DEEPEST_FOLDER && !g_file_test(path, G_FILE_TEST_IS_SYMLINK)) {
            scan(path, depth + 1, files, folders);
        }
    }
}

void gw_folder_scan(const char *folder, GPtrArray *files, GPtrArray *folders)
{
    scan(folder, 0, files, folders);
}

char *gw_folder_find_project(const char *folder, GError **error)
{
    g_autofree char *name = g_filename_display_name(folder);
    g_autoptr(GPtrArray) paths = list_folder(folder);
    const char *found = NULL;
    for (unsigned i = 0; i < paths->len; i++) {
        if (!is_project_file(paths->pdata[i]))
            continue;
        if (found) {
            gw_fail(error, GW_ERROR_INVALID,
                    _("%s holds several projects; name the .gromwell file to open"), name);
            return NULL;
        }
        found = paths->pdata[i];
    }
    if (!found)
        gw_fail(error, GW_ERROR_NOT_FOUND, _("%s is not a project: it holds no .gromwell file"),
                name);
    return g_strdup(found);
}

char *gw_folder_find_disk(const char *folder)
{
    g_autofree char *disk = g_build_filename(folder, "disk", NULL);
    return g_file_test(disk, G_FILE_TEST_IS_SYMLINK) ? NULL : g_steal_pointer(&disk);
}
