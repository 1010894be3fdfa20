#include "devices/folder.h"

#include "base/error.h"
#include "base/files.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

enum {
    LINE_LENGTH = 80
};

void gw_folder_file_free(GwFolderFile *file)
{
    g_free(file->path);
    g_clear_pointer(&file->contents, gw_ti_file_free);
    g_free(file);
}

/* A TI name has no period but may have a slash, and a host name is the other way round. Refusing
 * a leading slash rules out ".", ".." and hidden files. */
static bool is_ti_name(const char *name)
{
    if (!*name || *name == '/' || strlen(name) > GW_TI_NAME_LENGTH)
        return false;
    for (; *name; name++) {
        if (!g_ascii_isgraph(*name) || *name == '.')
            return false;
    }
    return true;
}

static char *to_ti_name(const char *entry, bool keep_extension)
{
    bool drops_extension = !keep_extension && (gw_path_has_extension(entry, ".tfi") ||
                                               gw_path_has_extension(entry, ".tifiles") ||
                                               gw_path_has_extension(entry, ".txt"));
    return g_strdelimit(drops_extension ? gw_path_get_stem(entry) : g_strdup(entry), ".", '/');
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Sorted, so that the choice between similar names does not depend on the file system. */
static GPtrArray *list_entries(const char *folder, GError **error)
{
    if (!g_file_test(folder, G_FILE_TEST_EXISTS)) /* it is made at the first write */
        return g_ptr_array_new();
    g_autoptr(GDir) dir = g_dir_open(folder, 0, error);
    if (!dir)
        return NULL;
    GPtrArray *entries = g_ptr_array_new_with_free_func(g_free);
    for (const char *entry; (entry = g_dir_read_name(dir));)
        g_ptr_array_add(entries, g_strdup(entry));
    g_ptr_array_sort(entries, compare_names);
    return entries;
}

static bool is_ordinary_file(const char *folder, const char *entry, GStatBuf *status)
{
    g_autofree char *path = g_build_filename(folder, entry, NULL);
    return g_lstat(path, status) == 0 && S_ISREG(status->st_mode);
}

/* 0 is no match; letter case counts for more than an extension. */
static int rate_match(const char *entry, const char *name)
{
    g_autofree char *whole = to_ti_name(entry, true), *stem = to_ti_name(entry, false);
    if (strcmp(whole, name) == 0)
        return 4;
    if (strcmp(stem, name) == 0)
        return 3;
    if (g_ascii_strcasecmp(whole, name) == 0)
        return 2;
    return g_ascii_strcasecmp(stem, name) == 0;
}

char *gw_folder_locate(const char *folder, const char *name, bool *exists, GError **error)
{
    if (!is_ti_name(name)) {
        g_autofree char *shown = g_strescape(name, NULL);
        gw_fail(error, GW_ERROR_INVALID, _("“%s” cannot be the name of a file on a disk"), shown);
        return NULL;
    }
    g_autoptr(GPtrArray) entries = list_entries(folder, error);
    if (!entries)
        return NULL;

    g_autofree char *new_entry = g_strdelimit(g_strdup(name), "/", '.');
    const char *best = new_entry;
    int best_rating = 0;
    GStatBuf status;
    for (unsigned i = 0; i < entries->len; i++) {
        int rating = rate_match(entries->pdata[i], name);
        if (rating > best_rating && is_ordinary_file(folder, entries->pdata[i], &status)) {
            best = entries->pdata[i];
            best_rating = rating;
        }
    }
    *exists = best_rating > 0;
    g_autofree char *path = g_build_filename(folder, best, NULL);
    if (!*exists && g_lstat(path, &status) == 0) {
        g_autofree char *shown = g_filename_display_name(path);
        gw_fail(error, GW_ERROR_EXISTS,
                _("%s is not an ordinary file; a disk does not follow links or enter folders"),
                shown);
        return NULL;
    }
    return g_steal_pointer(&path);
}

GPtrArray *gw_folder_list(const char *folder, unsigned *sectors, GError **error)
{
    g_autoptr(GPtrArray) entries = list_entries(folder, error);
    if (!entries)
        return NULL;
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    *sectors = 0;
    for (unsigned i = 0; i < entries->len; i++) {
        g_autofree char *name = to_ti_name(entries->pdata[i], false);
        GStatBuf status;
        if (!is_ti_name(name) || g_hash_table_contains(seen, name) ||
            !is_ordinary_file(folder, entries->pdata[i], &status) ||
            (size_t)status.st_size > GW_FOLDER_FILE_LIMIT)
            continue;
        *sectors += 1 + status.st_size / GW_TI_SECTOR_SIZE;
        g_hash_table_add(seen, name);
        g_ptr_array_add(names, g_steal_pointer(&name));
    }
    g_ptr_array_sort(names, compare_names);
    return names;
}

char *gw_folder_get_volume_name(const char *folder)
{
    g_autofree char *absolute = g_canonicalize_filename(folder, NULL);
    g_autofree char *base = g_path_get_basename(absolute);
    char *name = g_ascii_strup(base, (gssize)MIN(strlen(base), GW_TI_NAME_LENGTH));
    for (char *at = name; *at; at++) {
        if (!g_ascii_isgraph(*at) || *at == '.')
            *at = '_';
    }
    return name;
}

GwFolderFile *gw_folder_file_new(const char *path, GwTiFile *contents)
{
    GwFolderFile *file = g_new0(GwFolderFile, 1);
    file->path = g_strdup(path);
    file->contents = contents;
    file->is_text = gw_path_has_extension(path, ".txt");
    return file;
}

static bool is_text_character(gunichar character)
{
    return character >= ' ' || character == '\t' || character == '\f' || character == '\033';
}

static bool read_lines(GwFolderFile *file, const char *name, const void *data, size_t size)
{
    g_autofree char *text = gw_text_decode(name, data, size, &file->text_format, NULL, NULL);
    if (!text)
        return false;
    g_autoptr(GwTiFile) contents = gw_ti_file_new(name, GW_TI_FILE_VARIABLE, LINE_LENGTH);
    uint8_t line[LINE_LENGTH];
    size_t length = 0;
    bool is_lossy = false;
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (character == '\n' || length == LINE_LENGTH) {
            gw_ti_file_append(contents, line, length);
            length = 0;
            if (character == '\n')
                continue;
            is_lossy = true;
        }
        if (!is_text_character(character))
            return false;
        is_lossy |= character > 0xFF;
        line[length++] = character > 0xFF ? '?' : character;
    }
    if (length > 0)
        gw_ti_file_append(contents, line, length);
    file->contents = g_steal_pointer(&contents);
    file->is_lossy = is_lossy;
    return true;
}

/* Cross-assemblers write object code as bare records of 80 bytes. */
static bool is_bare_object_code(const uint8_t *data, size_t size)
{
    return size > LINE_LENGTH && size % LINE_LENGTH == 0 && data[size - LINE_LENGTH] == ':' &&
           (data[0] == 1 || (data[0] == '0' && !memchr(data, '\n', size)));
}

static void read_bare_file(GwFolderFile *file, const char *name, const uint8_t *data, size_t size)
{
    file->is_text = false;
    if (is_bare_object_code(data, size)) {
        file->contents = gw_ti_file_new(name, 0, LINE_LENGTH);
        for (size_t at = 0; at < size; at += LINE_LENGTH)
            gw_ti_file_append(file->contents, data + at, LINE_LENGTH);
    } else if (read_lines(file, name, data, size)) {
        file->is_text = true;
    } else {
        file->contents = gw_ti_file_new(name, GW_TI_FILE_PROGRAM, 0);
        gw_ti_file_append(file->contents, data, size);
    }
}

GwFolderFile *gw_folder_file_read(const char *path, const char *name, GError **error)
{
    g_autoptr(GBytes) bytes = gw_file_read(path, GW_FOLDER_FILE_LIMIT, error);
    if (!bytes)
        return NULL;
    g_autoptr(GwFolderFile) file = gw_folder_file_new(path, NULL);
    file->is_read_only = g_access(path, W_OK) != 0;
    if (gw_tifiles_detect(bytes)) {
        g_autofree char *shown = g_filename_display_name(path);
        file->is_text = false;
        file->contents = gw_tifiles_decode(shown, bytes, error);
    } else {
        read_bare_file(file, name, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    }
    return file->contents ? g_steal_pointer(&file) : NULL;
}

/* NULL if lines would not give the same file back. */
static GBytes *encode_lines(const GwFolderFile *file)
{
    const GwTiFile *contents = file->contents;
    if (contents->flags != GW_TI_FILE_VARIABLE || contents->record_length != LINE_LENGTH)
        return NULL;
    g_autoptr(GString) text = g_string_new(NULL);
    for (unsigned i = 0; i < contents->records->len; i++) {
        size_t size;
        const uint8_t *record = g_bytes_get_data(contents->records->pdata[i], &size);
        for (size_t at = 0; at < size; at++) {
            if (!is_text_character(record[at]))
                return NULL;
            g_string_append_unichar(text, record[at]);
        }
        g_string_append_c(text, '\n');
    }
    return gw_text_encode(contents->name, text->str, &file->text_format, NULL);
}

gboolean gw_folder_file_store(const GwFolderFile *file, GError **error)
{
    /* The path was checked when the file was opened, which can be long ago. */
    if (g_file_test(file->path, G_FILE_TEST_IS_SYMLINK)) {
        g_autofree char *shown = g_filename_display_name(file->path);
        return gw_fail(
            error, GW_ERROR_EXISTS,
            _("%s is not an ordinary file; a disk does not follow links or enter folders"), shown);
    }
    g_autofree char *folder = g_path_get_dirname(file->path);
    g_mkdir(folder, 0777); /* if that fails, so does the write */
    g_autoptr(GBytes) bytes = file->is_text ? encode_lines(file) : NULL;
    if (!bytes)
        bytes = gw_tifiles_encode(file->contents);
    return gw_file_write_output(file->path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes),
                                error);
}
