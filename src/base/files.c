#include "base/files.h"

#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

static gboolean fail_to_read(const char *path, int code, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(code), _("Cannot read %s: %s"), name,
                g_strerror(code));
    return FALSE;
}

static gboolean fail_to_write(const char *path, int code, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(code), _("Cannot write %s: %s"), name,
                g_strerror(code));
    return FALSE;
}

static gboolean check_readable(const char *path, size_t limit, GError **error)
{
    GStatBuf status;
    if (g_stat(path, &status) != 0 || g_access(path, R_OK) != 0)
        return fail_to_read(path, errno, error);
    if (S_ISDIR(status.st_mode))
        return fail_to_read(path, EISDIR, error);
    g_autofree char *name = g_filename_display_name(path);
    if (!S_ISREG(status.st_mode))
        return gw_fail(error, GW_ERROR_INVALID, _("%s is not an ordinary file"), name);
    if ((guint64)status.st_size <= limit)
        return TRUE;
    g_autofree char *most = g_format_size_full(limit, G_FORMAT_SIZE_IEC_UNITS);
    return gw_fail(error, GW_ERROR_TOO_LARGE, _("%s is too large: the limit is %s"), name, most);
}

GBytes *gw_file_read(const char *path, size_t limit, GError **error)
{
    char *data;
    size_t size;
    if (!check_readable(path, limit, error) || !g_file_get_contents(path, &data, &size, error))
        return NULL;
    return g_bytes_new_take(data, size);
}

/* These helpers return 0 or an errno value. */
static int write_and_close(int fd, const char *data, size_t size, gboolean durable)
{
    int code = 0;
    while (size > 0 && code == 0) {
        ssize_t written = write(fd, data, size);
        if (written >= 0) {
            data += written;
            size -= written;
        } else if (errno != EINTR) {
            code = errno;
        }
    }
    if (code == 0 && durable && fsync(fd) != 0)
        code = errno;
    if (close(fd) != 0 && code == 0)
        code = errno;
    return code;
}

/* g_file_set_contents() would replace a link, drop the permissions, and name its temporary file
 * in errors. */
static int replace_file(const char *path, const void *data, size_t size, gboolean durable)
{
    GStatBuf status;
    gboolean exists = g_stat(path, &status) == 0;
    if (exists && !S_ISREG(status.st_mode)) {
        int device = g_open(path, O_WRONLY | O_CLOEXEC, 0);
        return device < 0 ? errno : write_and_close(device, data, size, FALSE);
    }
    if (exists && g_access(path, W_OK) != 0)
        return errno;

    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *temporary = g_build_filename(folder, ".gromwell-XXXXXX", NULL);
    int fd = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
    if (fd < 0)
        return errno;
    if (exists)
        fchmod(fd, status.st_mode & 0777);
    int code = write_and_close(fd, data, size, durable);
    if (code == 0 && g_rename(temporary, path) != 0)
        code = errno;
    if (code != 0)
        g_unlink(temporary);
    return code;
}

static gboolean write_file(const char *path, const void *data, size_t size, gboolean durable,
                           GError **error)
{
    g_autofree char *target = realpath(path, NULL);
    int code = replace_file(target ? target : path, data, size, durable);
    return code == 0 || fail_to_write(path, code, error);
}

gboolean gw_file_write(const char *path, const void *data, size_t size, GError **error)
{
    return write_file(path, data, size, TRUE, error);
}

gboolean gw_file_write_bytes(const char *path, GBytes *bytes, GError **error)
{
    return write_file(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), TRUE, error);
}

gboolean gw_file_write_output(const char *path, const void *data, size_t size, GError **error)
{
    return write_file(path, data, size, FALSE, error);
}

gboolean gw_file_check_writable(const char *path, GError **error)
{
    g_autofree char *target = realpath(path, NULL);
    if (target && g_file_test(target, G_FILE_TEST_IS_DIR))
        return fail_to_write(path, EISDIR, error);
    GStatBuf status;
    gboolean exists = g_stat(path, &status) == 0;
    if (exists && g_access(path, W_OK) != 0)
        return fail_to_write(path, errno, error);
    g_autofree char *folder = g_path_get_dirname(target ? target : path);
    gboolean is_device = exists && !S_ISREG(status.st_mode);
    return is_device || g_access(folder, W_OK) == 0 || fail_to_write(path, errno, error);
}

gboolean gw_path_has_extension(const char *path, const char *extension)
{
    size_t length = strlen(path), wanted = strlen(extension);
    return length > wanted && g_ascii_strcasecmp(path + length - wanted, extension) == 0;
}

char *gw_path_get_stem(const char *path)
{
    char *stem = g_path_get_basename(path);
    char *dot = strrchr(stem, '.');
    if (dot && dot != stem)
        *dot = '\0';
    return stem;
}
