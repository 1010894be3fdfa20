/* All files are written beside their places first, and only then moved there. */
#include "base/error.h"
#include "base/files.h"
#include "export/job.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

char *gw_export_get_path(const GwExport *export, unsigned index)
{
    const GwNamedFile *file = export->files->pdata[index];
    return g_str_equal(export->folder, ".") ? g_strdup(file->name)
                                            : g_build_filename(export->folder, file->name, NULL);
}

static bool is_up_to_date(const char *path, GBytes *bytes)
{
    g_autoptr(GBytes) old = gw_file_read(path, g_bytes_get_size(bytes), NULL);
    return old && g_bytes_equal(old, bytes);
}

char **gw_export_list_conflicts(const GwExport *export)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (unsigned i = 0; i < export->files->len; i++) {
        const GwNamedFile *file = export->files->pdata[i];
        g_autofree char *path = gw_export_get_path(export, i);
        GStatBuf status;
        if (g_lstat(path, &status) == 0 && !is_up_to_date(path, file->bytes))
            g_strv_builder_add(names, file->name);
    }
    return g_strv_builder_end(names);
}

static gboolean fail_on(const char *path, int code, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(code), _("Cannot write %s: %s"), name,
                g_strerror(code));
    return FALSE;
}

static void discard(void *path)
{
    if (path)
        g_unlink(path);
    g_free(path);
}

/* Returns errno, or 0. */
static int write_all(int descriptor, GBytes *bytes)
{
    size_t left;
    const char *data = g_bytes_get_data(bytes, &left);
    while (left > 0) {
        ssize_t written = write(descriptor, data, left);
        if (written < 0 && errno != EINTR)
            return errno;
        data += MAX(written, 0);
        left -= MAX(written, 0);
    }
    /* The files often go to an SD card that is about to be pulled. */
    return fsync(descriptor) == 0 ? 0 : errno;
}

static gboolean stage(const GwExport *export, unsigned index, GPtrArray *staged, GError **error)
{
    const GwNamedFile *file = export->files->pdata[index];
    g_autofree char *path = gw_export_get_path(export, index);
    if (is_up_to_date(path, file->bytes)) {
        g_ptr_array_add(staged, NULL);
        return TRUE;
    }
    if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return gw_fail(error, GW_ERROR_FAILED, _("Cannot write %s: it is not a regular file"),
                       path);
    g_autofree char *draft = g_build_filename(export->folder, ".gromwell-XXXXXX", NULL);
    int descriptor = g_mkstemp_full(draft, O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return fail_on(path, errno, error);
    g_ptr_array_add(staged, g_steal_pointer(&draft));
    int code = write_all(descriptor, file->bytes);
    if (close(descriptor) != 0 && code == 0)
        code = errno;
    return code == 0 || fail_on(path, code, error);
}

gboolean gw_export_write(const GwExport *export, gboolean replace, GError **error)
{
    g_auto(GStrv) conflicts = gw_export_list_conflicts(export);
    if (conflicts[0] && !replace) {
        g_autofree char *path = g_build_filename(export->folder, conflicts[0], NULL);
        return gw_fail(error, GW_ERROR_EXISTS, _("%s is there already"), path);
    }
    if (g_mkdir_with_parents(export->folder, 0777) != 0)
        return fail_on(export->folder, errno, error);

    g_autoptr(GPtrArray) staged = g_ptr_array_new_with_free_func(discard);
    for (unsigned i = 0; i < export->files->len; i++)
        if (!stage(export, i, staged, error))
            return FALSE;
    for (unsigned i = 0; i < staged->len; i++) {
        g_autofree char *path = gw_export_get_path(export, i);
        if (staged->pdata[i] && g_rename(staged->pdata[i], path) != 0)
            return fail_on(path, errno, error);
        g_clear_pointer(&staged->pdata[i], g_free);
    }
    return TRUE;
}
