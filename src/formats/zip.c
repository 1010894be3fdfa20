#include "formats/zip.h"

#include "base/error.h"
#include "formats/cartridge-image.h"

#include <glib/gi18n.h>
#include <zip.h>

enum {
    DOS_1980_01_01 = 1 << 5 | 1,
    UNIX_READABLE_FILE = 0100644,
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(zip_source_t, zip_source_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(zip_file_t, zip_fclose)

GwZip *gw_zip_open(const char *name, GBytes *bytes, GError **error)
{
    zip_error_t cause;
    zip_error_init(&cause);
    zip_source_t *source =
        zip_source_buffer_create(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), 0, &cause);
    zip_t *zip = source ? zip_open_from_source(source, ZIP_RDONLY, &cause) : NULL;
    if (!zip) {
        gw_fail(error, GW_ERROR_INVALID, _("%s: not a zip archive, or a damaged one (%s)"), name,
                zip_error_strerror(&cause));
        zip_source_free(source);
    }
    zip_error_fini(&cause);
    return zip;
}

void gw_zip_close(GwZip *zip)
{
    zip_discard(zip);
}

GBytes *gw_zip_read(GwZip *zip, const char *name, const char *member, size_t limit, GError **error)
{
    zip_stat_t status;
    if (zip_stat(zip, member, 0, &status) < 0 &&
        zip_stat(zip, member, ZIP_FL_NOCASE | ZIP_FL_NODIR, &status) < 0) {
        gw_fail(error, GW_ERROR_NOT_FOUND, _("%s: the archive has no file “%s”"), name, member);
        return NULL;
    }
    if (status.size > limit) {
        gw_fail(error, GW_ERROR_TOO_LARGE, _("%s: “%s” is larger than the limit of %zu bytes"),
                name, member, limit);
        return NULL;
    }

    /* Asking for one byte more reaches the end, which is when libzip compares the checksum. */
    g_autofree char *data = g_malloc0(status.size + 1);
    g_autoptr(zip_file_t) file = zip_fopen_index(zip, status.index, 0);
    if (!file || zip_fread(file, data, status.size) != (zip_int64_t)status.size ||
        zip_fread(file, data + status.size, 1) != 0) {
        gw_fail(error, GW_ERROR_INVALID, _("%s: “%s” is damaged and cannot be unpacked"), name,
                member);
        return NULL;
    }
    return g_bytes_new_take(g_steal_pointer(&data), status.size);
}

static bool add_member(zip_t *zip, const GwNamedFile *file)
{
    zip_source_t *source = zip_source_buffer(zip, g_bytes_get_data(file->bytes, NULL),
                                             g_bytes_get_size(file->bytes), 0);
    zip_int64_t index = source ? zip_file_add(zip, file->name, source, ZIP_FL_ENC_UTF_8) : -1;
    if (index < 0) {
        zip_source_free(source);
        return false;
    }
    return zip_file_set_dostime(zip, index, 0, DOS_1980_01_01, 0) == 0 &&
           zip_file_set_external_attributes(zip, index, 0, ZIP_OPSYS_UNIX,
                                            (zip_uint32_t)UNIX_READABLE_FILE << 16) == 0;
}

static GBytes *read_source(zip_source_t *source)
{
    if (zip_source_open(source) < 0)
        return NULL;
    GByteArray *bytes = g_byte_array_new();
    uint8_t block[8192];
    zip_int64_t count;
    while ((count = zip_source_read(source, block, sizeof block)) > 0)
        g_byte_array_append(bytes, block, count);
    zip_source_close(source);
    if (count < 0) {
        g_byte_array_unref(bytes);
        return NULL;
    }
    return g_byte_array_free_to_bytes(bytes);
}

GBytes *gw_zip_pack(GPtrArray *files, GError **error)
{
    g_autoptr(zip_source_t) memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *zip = memory ? zip_open_from_source(memory, ZIP_TRUNCATE, NULL) : NULL;
    GBytes *packed = NULL;
    if (zip) {
        zip_source_keep(memory);
        bool added = true;
        for (unsigned i = 0; i < files->len && added; i++)
            added = add_member(zip, files->pdata[i]);
        if (added && zip_close(zip) == 0)
            packed = read_source(memory);
        else
            zip_discard(zip);
    }
    if (!packed)
        gw_fail(error, GW_ERROR_FAILED, _("The zip archive could not be made"));
    return packed;
}
