#include "devices/drive.h"

#include "base/error.h"
#include "base/files.h"
#include "devices/folder.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

G_STATIC_ASSERT((int)GW_FILE_PROGRAM == GW_TI_FILE_PROGRAM &&
                (int)GW_FILE_INTERNAL == GW_TI_FILE_INTERNAL &&
                (int)GW_FILE_PROTECTED == GW_TI_FILE_PROTECTED &&
                (int)GW_FILE_VARIABLE == GW_TI_FILE_VARIABLE);

enum {
    RECORD_LIMIT = 32768,
    FREE_SECTORS = 1438, /* a folder never fills up, so it shows the room of the largest disk */
};

typedef struct {
    GwFolderFile *file;
    bool is_changed;
    bool replaces_old_file;
} HeldFile;

struct GwDrive {
    char *folder;
    GHashTable *held; /* upper-case name -> HeldFile */
};

static void held_file_free(HeldFile *held)
{
    gw_folder_file_free(held->file);
    g_free(held);
}

GwDrive *gw_drive_new(const char *folder)
{
    GwDrive *drive = g_new0(GwDrive, 1);
    drive->folder = g_strdup(folder);
    drive->held =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)held_file_free);
    return drive;
}

void gw_drive_free(GwDrive *drive)
{
    g_hash_table_unref(drive->held);
    g_free(drive->folder);
    g_free(drive);
}

static GwFileStatus status_of(const GError *error)
{
    if (error->domain == GW_ERROR)
        return GW_FILE_ERROR;
    if (error->code == G_FILE_ERROR_ACCES || error->code == G_FILE_ERROR_ROFS ||
        error->code == G_FILE_ERROR_PERM)
        return GW_FILE_WRITE_PROTECTED;
    return error->code == G_FILE_ERROR_NOSPC ? GW_FILE_NO_SPACE : GW_FILE_DEVICE_ERROR;
}

static GwFileStatus fail_with_errno(const char *path, GwAnswer *answer)
{
    int code = errno;
    g_autofree char *shown = g_filename_display_name(path);
    g_set_error(&answer->error, G_FILE_ERROR, g_file_error_from_errno(code),
                _("Cannot write %s: %s"), shown, g_strerror(code));
    return status_of(answer->error);
}

static HeldFile *hold(GwDrive *drive, const char *name, GwFolderFile *file)
{
    HeldFile *held = g_new0(HeldFile, 1);
    held->file = file;
    g_hash_table_insert(drive->held, g_ascii_strup(name, -1), held);
    return held;
}

static HeldFile *find_held(GwDrive *drive, const char *name)
{
    g_autofree char *key = g_ascii_strup(name, -1);
    return g_hash_table_lookup(drive->held, key);
}

static void release(GwDrive *drive, const char *name)
{
    g_autofree char *key = g_ascii_strup(name, -1);
    g_hash_table_remove(drive->held, key);
}

/* NULL without an error: there is no such file, which programs often ask about. */
static GwFolderFile *read_file(GwDrive *drive, const char *name, GError **error)
{
    bool exists;
    g_autofree char *path = gw_folder_locate(drive->folder, name, &exists, error);
    return path && exists ? gw_folder_file_read(path, name, error) : NULL;
}

static GwFileStatus store(HeldFile *held, GwAnswer *answer)
{
    if (!gw_folder_file_store(held->file, &answer->error))
        return status_of(answer->error);
    held->is_changed = false;
    return GW_FILE_OK;
}

static bool is_protected(const GwFolderFile *file)
{
    return file->is_read_only || (file->contents->flags & GW_TI_FILE_PROTECTED);
}

/* Takes the contents. The old file stays on the host until the new one is closed, so a program
 * that is stopped before it writes anything has destroyed nothing. */
static GwFileStatus replace(GwDrive *drive, const char *name, GwTiFile *contents, GwAnswer *answer)
{
    g_autoptr(GwTiFile) owned = contents;
    bool exists;
    g_autofree char *path = gw_folder_locate(drive->folder, name, &exists, &answer->error);
    if (!path)
        return status_of(answer->error);
    g_autoptr(GwFolderFile) old = exists ? gw_folder_file_read(path, name, NULL) : NULL;
    if (old && is_protected(old))
        return GW_FILE_WRITE_PROTECTED;

    HeldFile *held = hold(drive, name, gw_folder_file_new(path, g_steal_pointer(&owned)));
    if (old) {
        held->file->is_text = old->is_text;
        held->file->text_format = old->text_format;
    }
    held->replaces_old_file = exists;
    GwFileStatus status = exists ? GW_FILE_OK : store(held, answer);
    if (status != GW_FILE_OK)
        release(drive, name);
    return status;
}

static GwFileStatus close_file(GwDrive *drive, const char *name, GwAnswer *answer)
{
    HeldFile *held = find_held(drive, name);
    bool needs_storing = held && (held->is_changed || held->replaces_old_file);
    GwFileStatus status = needs_storing ? store(held, answer) : GW_FILE_OK;
    release(drive, name);
    return status;
}

static GwFileStatus describe(const GwFolderFile *file, GwAnswer *answer)
{
    answer->reply.type = file->contents->flags | (is_protected(file) ? GW_FILE_PROTECTED : 0);
    answer->reply.record_length = file->contents->record_length;
    answer->reply.count = file->contents->records->len;
    return GW_FILE_OK;
}

static GwFileStatus read_record(const GwTiFile *contents, unsigned index, GwAnswer *answer)
{
    if (index >= contents->records->len)
        return GW_FILE_END_OF_FILE;
    answer->data = g_bytes_ref(contents->records->pdata[index]);
    return GW_FILE_OK;
}

static GwFileStatus change_records(HeldFile *held, const GwHostRequest *request, GwAnswer *answer)
{
    GwTiFile *contents = held->file->contents;
    if (is_protected(held->file))
        return GW_FILE_WRITE_PROTECTED;
    if (held->file->is_lossy) {
        g_autofree char *shown = g_filename_display_name(held->file->path);
        gw_fail(&answer->error, GW_ERROR_UNSUPPORTED,
                _("%s was left as it is: it has lines that records of 80 bytes cannot hold"),
                shown);
        return GW_FILE_WRITE_PROTECTED;
    }
    if (request->index >= RECORD_LIMIT)
        return GW_FILE_NO_SPACE;
    if (request->operation == GW_HOST_WRITE)
        gw_ti_file_set_record(contents, request->index, request->data, request->size);
    else if (request->index < contents->records->len)
        g_ptr_array_set_size(contents->records, (int)request->index);
    held->is_changed = true;
    return GW_FILE_OK;
}

static GwFileStatus delete_file(GwDrive *drive, HeldFile *held, const char *name, GwAnswer *answer)
{
    if (is_protected(held->file))
        return GW_FILE_WRITE_PROTECTED;
    if (g_unlink(held->file->path) != 0)
        return fail_with_errno(held->file->path, answer);
    release(drive, name);
    return GW_FILE_OK;
}

static GwFileStatus rename_file(GwDrive *drive, HeldFile *held, const GwHostRequest *request,
                                GwAnswer *answer)
{
    if (is_protected(held->file))
        return GW_FILE_WRITE_PROTECTED;
    g_autofree char *name = g_strndup((const char *)request->data, request->size);
    bool exists;
    g_autofree char *path = gw_folder_locate(drive->folder, name, &exists, &answer->error);
    if (!path)
        return status_of(answer->error);
    if (exists)
        return GW_FILE_ERROR;
    if (g_rename(held->file->path, path) != 0)
        return fail_with_errno(path, answer);
    g_free(held->file->path);
    held->file->path = g_steal_pointer(&path);
    g_strlcpy(held->file->contents->name, name, sizeof held->file->contents->name);
    held->is_changed |= !held->file->is_text;
    return close_file(drive, request->name, answer);
}

static GwFileStatus protect(HeldFile *held, uint8_t type, GwAnswer *answer)
{
    GwTiFile *contents = held->file->contents;
    if (held->file->is_read_only || held->file->is_lossy)
        return GW_FILE_WRITE_PROTECTED;
    contents->flags = (contents->flags & ~GW_TI_FILE_PROTECTED) | (type & GW_FILE_PROTECTED);
    return store(held, answer);
}

static GwFileStatus read_sectors(const GwTiFile *contents, GwAnswer *answer)
{
    GByteArray *bytes = g_bytes_unref_to_array(gw_tifiles_encode(contents));
    g_byte_array_remove_range(bytes, GW_TIFILES_NAME, GW_TIFILES_HEADER_SIZE - GW_TIFILES_NAME);
    g_byte_array_remove_range(bytes, 0, GW_TIFILES_SECTORS);
    answer->data = g_byte_array_free_to_bytes(bytes);
    return GW_FILE_OK;
}

/* A file that is written sector by sector makes no sense as records until it is whole, so these
 * two work on the container itself. */
static GwFileStatus store_container(const char *path, const GByteArray *bytes, GwAnswer *answer)
{
    if (!gw_file_write_output(path, bytes->data, bytes->len, &answer->error))
        return status_of(answer->error);
    return GW_FILE_OK;
}

static void grow_container(GByteArray *bytes, unsigned sectors)
{
    unsigned old_size = bytes->len, size = GW_TIFILES_HEADER_SIZE + sectors * GW_TI_SECTOR_SIZE;
    if (size > old_size)
        memset(g_byte_array_set_size(bytes, size)->data + old_size, 0, size - old_size);
    uint8_t *count = bytes->data + GW_TIFILES_SECTORS;
    sectors = MAX(sectors, (unsigned)(count[0] << 8 | count[1]));
    count[0] = sectors >> 8;
    count[1] = sectors & 0xFF;
}

static GwFileStatus allocate(GwDrive *drive, const GwHostRequest *request, GwAnswer *answer)
{
    GwFileStatus status =
        replace(drive, request->name, gw_ti_file_new(request->name, GW_TI_FILE_PROGRAM, 0), answer);
    if (status != GW_FILE_OK)
        return status;
    const GwFolderFile *file = find_held(drive, request->name)->file;
    g_autoptr(GByteArray) bytes = g_bytes_unref_to_array(gw_tifiles_encode(file->contents));
    memcpy(bytes->data + GW_TIFILES_SECTORS, request->data, GW_SECTOR_INFO_SIZE);
    grow_container(bytes, request->data[0] << 8 | request->data[1]);
    status = store_container(file->path, bytes, answer);
    release(drive, request->name);
    return status;
}

static GwFileStatus write_sectors(GwDrive *drive, const GwHostRequest *request, GwAnswer *answer)
{
    bool exists;
    release(drive, request->name);
    g_autofree char *path = gw_folder_locate(drive->folder, request->name, &exists, &answer->error);
    g_autoptr(GBytes) old =
        path && exists ? gw_file_read(path, GW_FOLDER_FILE_LIMIT, &answer->error) : NULL;
    if (!old || !gw_tifiles_detect(old))
        return GW_FILE_ERROR;
    size_t end = request->index + request->size / GW_TI_SECTOR_SIZE;
    if (end > G_MAXUINT16)
        return GW_FILE_NO_SPACE;
    g_autoptr(GByteArray) bytes = g_bytes_unref_to_array(g_steal_pointer(&old));
    grow_container(bytes, end);
    memcpy(bytes->data + GW_TIFILES_HEADER_SIZE + (size_t)request->index * GW_TI_SECTOR_SIZE,
           request->data, request->size);
    return store_container(path, bytes, answer);
}

static GwFileStatus describe_volume(GwDrive *drive, GwAnswer *answer)
{
    unsigned used;
    g_autoptr(GPtrArray) names = gw_folder_list(drive->folder, &used, &answer->error);
    if (!names)
        return GW_FILE_DEVICE_ERROR;
    char *name = gw_folder_get_volume_name(drive->folder);
    answer->data = g_bytes_new_take(name, strlen(name));
    answer->reply.sectors = used + FREE_SECTORS;
    answer->reply.count = FREE_SECTORS;
    return GW_FILE_OK;
}

/* A file that cannot be read still shows, as an empty program. */
static GwFileStatus list_file(GwDrive *drive, unsigned index, GwAnswer *answer)
{
    unsigned used;
    g_autoptr(GPtrArray) names = gw_folder_list(drive->folder, &used, &answer->error);
    if (!names)
        return GW_FILE_DEVICE_ERROR;
    if (index >= names->len) {
        answer->reply.count = names->len;
        return GW_FILE_END_OF_FILE;
    }
    const char *name = names->pdata[index];
    answer->data = g_bytes_new(name, strlen(name));
    answer->reply.type = GW_FILE_PROGRAM;
    g_autoptr(GwFolderFile) file = read_file(drive, name, NULL);
    if (!file)
        return GW_FILE_OK;
    answer->reply.sectors = gw_ti_file_count_sectors(file->contents);
    return describe(file, answer);
}

static GwFileStatus serve_file(GwDrive *drive, HeldFile *held, const GwHostRequest *request,
                               GwAnswer *answer)
{
    switch (request->operation) {
    case GW_HOST_DESCRIBE:
        return describe(held->file, answer);
    case GW_HOST_READ:
        return read_record(held->file->contents, request->index, answer);
    case GW_HOST_WRITE:
    case GW_HOST_TRUNCATE:
        return change_records(held, request, answer);
    case GW_HOST_DELETE:
        return delete_file(drive, held, request->name, answer);
    case GW_HOST_RENAME:
        return rename_file(drive, held, request, answer);
    case GW_HOST_PROTECT:
        return protect(held, request->type, answer);
    case GW_HOST_READ_SECTORS:
        return read_sectors(held->file->contents, answer);
    default:
        return GW_FILE_ILLEGAL_OPERATION;
    }
}

GwFileStatus gw_drive_serve(GwDrive *drive, const GwHostRequest *request, GwAnswer *answer)
{
    switch (request->operation) {
    case GW_HOST_CREATE:
        return replace(drive, request->name,
                       gw_ti_file_new(request->name, request->type, request->record_length),
                       answer);
    case GW_HOST_CLOSE:
        return close_file(drive, request->name, answer);
    case GW_HOST_ALLOCATE:
        return allocate(drive, request, answer);
    case GW_HOST_WRITE_SECTORS:
        return write_sectors(drive, request, answer);
    case GW_HOST_VOLUME:
        return describe_volume(drive, answer);
    case GW_HOST_LIST:
        return list_file(drive, request->index, answer);
    default:
        break;
    }
    HeldFile *held = find_held(drive, request->name);
    if (!held) {
        GwFolderFile *file = read_file(drive, request->name, &answer->error);
        answer->reply.is_missing = !file && !answer->error;
        if (!file)
            return answer->error ? status_of(answer->error) : GW_FILE_ERROR;
        held = hold(drive, request->name, file);
    }
    return serve_file(drive, held, request, answer);
}

gboolean gw_drive_close_all(GwDrive *drive, GError **error)
{
    gboolean is_stored = TRUE;
    GHashTableIter iterator;
    g_hash_table_iter_init(&iterator, drive->held);
    for (void *value; g_hash_table_iter_next(&iterator, NULL, &value);) {
        const HeldFile *held = value;
        if (held->is_changed && !gw_folder_file_store(held->file, is_stored ? error : NULL))
            is_stored = FALSE;
    }
    g_hash_table_remove_all(drive->held);
    return is_stored;
}
