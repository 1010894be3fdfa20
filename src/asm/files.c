#include "asm/files.h"

#include "base/error.h"
#include "base/files.h"
#include "base/text.h"

#include <glib/gi18n.h>

enum {
    LONGEST_NAME = 1024
};

struct GwAsmFiles {
    const GwAsmOptions *options;
    GHashTable *by_path;
};

/* One search: it ends when it has a file or an error. */
typedef struct {
    GwAsmFiles *files;
    GwAsmFile *found;
    GError *error;
} Search;

static const char *const extensions[][4] = {
    [GW_LANGUAGE_GPL] = {".g99", ".gpl", ".g", ""},
    [GW_LANGUAGE_9900] = {".a99", ".asm", ".s", ""},
};

static void free_file(gpointer data)
{
    GwAsmFile *file = data;
    g_bytes_unref(file->contents.bytes);
    g_free(file->path);
    g_free(file->text);
    g_free(file);
}

GwAsmFiles *gw_asm_files_new(const GwAsmOptions *options)
{
    GwAsmFiles files = {options, g_hash_table_new_full(g_str_hash, g_str_equal, NULL, free_file)};
    return g_memdup2(&files, sizeof files);
}

void gw_asm_files_free(GwAsmFiles *files)
{
    g_hash_table_unref(files->by_path);
    g_free(files);
}

GwAsmFile *gw_asm_files_add(GwAsmFiles *files, const char *path, GBytes *bytes)
{
    GwAsmFile *file = g_hash_table_lookup(files->by_path, path);
    if (file) {
        g_bytes_unref(bytes);
        return file;
    }
    file = g_new0(GwAsmFile, 1);
    file->path = g_strdup(path);
    file->contents.bytes = bytes;
    g_hash_table_insert(files->by_path, file->path, file);
    return file;
}

static GwAsmFile *open_file(GwAsmFiles *files, const char *path, gboolean must_exist,
                            GError **error)
{
    const GwAsmOptions *options = files->options;
    GwAsmFile *file = g_hash_table_lookup(files->by_path, path);
    if (file)
        return file;
    GwProvidedFile contents = {0};
    GError *refusal = NULL;
    if (!options->provide || !options->provide(path, &contents, options->user_data, &refusal)) {
        if (refusal) {
            g_propagate_error(error, refusal);
            return NULL;
        }
        if (!must_exist && !g_file_test(path, G_FILE_TEST_IS_REGULAR))
            return NULL;
        contents = (GwProvidedFile){gw_file_read(path, GW_ASM_MAX_FILE_MIB * GW_MIB, error)};
        if (!contents.bytes)
            return NULL;
    }
    file = gw_asm_files_add(files, path, contents.bytes);
    file->contents = contents;
    return file;
}

GwAsmFile *gw_asm_files_open(GwAsmFiles *files, const char *path, GError **error)
{
    return open_file(files, path, TRUE, error);
}

/* Code that is pasted from a web page has no-break spaces between its fields. */
static void replace_no_break_spaces(char *text, gsize *length)
{
    static const char no_break[] = "\xC2\xA0";
    if (!strstr(text, no_break))
        return;
    char *to = text, quote = '\0';
    for (const char *from = text; *from; from++) {
        if (*from == '\n' || *from == quote)
            quote = '\0';
        else if (!quote && (*from == '\'' || *from == '"'))
            quote = *from;
        gboolean is_space = !quote && from[0] == no_break[0] && from[1] == no_break[1];
        *to++ = is_space ? ' ' : *from;
        from += is_space;
    }
    *to = '\0';
    *length = to - text;
}

gboolean gw_asm_file_decode(GwAsmFile *file, GError **error)
{
    if (file->text)
        return TRUE;
    gsize size;
    const void *data = g_bytes_get_data(file->contents.bytes, &size);
    g_autofree char *name = g_filename_display_name(file->path);
    if (!(file->text = gw_text_decode(name, data, size, NULL, &file->length, error)))
        return FALSE;
    replace_no_break_spaces(file->text, &file->length);
    for (const char *at = file->text; *at; file->n_lines++) {
        const char *line_end = strchr(at, '\n');
        at = line_end ? line_end + 1 : file->text + file->length;
    }
    return TRUE;
}

/* Like g_canonicalize_filename(), but a relative path stays relative. */
static char *join(const char *folder, const char *name)
{
    g_autofree char *path = name[0] == '/' ? g_strdup(name) : g_strconcat(folder, "/", name, NULL);
    g_auto(GStrv) parts = g_strsplit(path, "/", -1);
    g_autoptr(GPtrArray) kept = g_ptr_array_new();
    for (char **part = parts; *part; part++) {
        gboolean can_go_up = kept->len > 0 && !g_str_equal(kept->pdata[kept->len - 1], "..");
        if (g_str_equal(*part, "..") && can_go_up)
            g_ptr_array_remove_index(kept, kept->len - 1);
        else if (**part && !g_str_equal(*part, "."))
            g_ptr_array_add(kept, *part);
    }
    g_ptr_array_add(kept, NULL);
    g_autofree char *joined = g_strjoinv("/", (char **)kept->pdata);
    return g_strconcat(path[0] == '/' ? "/" : "", joined, NULL);
}

static gboolean is_over(const Search *search)
{
    return search->found || search->error;
}

static void try_name(Search *search, const char *folder, const char *name)
{
    if (is_over(search))
        return;
    g_autofree char *path = join(folder, name);
    search->found = open_file(search->files, path, FALSE, &search->error);
}

/* Of several that match, the first in byte order, so that every machine picks the same. */
static char *find_in_any_case(const char *folder, const char *name)
{
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    char *best = NULL;
    for (const char *entry; dir && (entry = g_dir_read_name(dir));) {
        if (g_ascii_strcasecmp(entry, name) == 0 && (!best || strcmp(entry, best) < 0)) {
            g_free(best);
            best = g_strdup(entry);
        }
    }
    return best;
}

static void try_any_case(Search *search, const char *folder, const char *name)
{
    try_name(search, folder, name);
    if (is_over(search))
        return;
    g_auto(GStrv) parts = g_strsplit(name, "/", -1);
    g_autoptr(GString) path = g_string_new(name[0] == '/' ? "/" : folder);
    for (char **part = parts; *part; part++) {
        g_autofree char *real = find_in_any_case(path->str, *part);
        g_string_append_printf(path, "/%s", real ? real : *part);
    }
    try_name(search, ".", path->str);
}

static void try_folders(Search *search, const GPtrArray *folders, const char *name)
{
    for (guint i = 0; i < folders->len; i++)
        try_any_case(search, folders->pdata[i], name);
}

static void try_extensions(Search *search, const GPtrArray *folders, const char *stem,
                           GwLanguage language)
{
    for (gsize i = 0; i < G_N_ELEMENTS(extensions[0]); i++) {
        g_autofree char *name = g_strconcat(stem, extensions[language][i], NULL);
        try_folders(search, folders, name);
    }
}

/* The file of DSK1.FILE or DSK.VOLUME.FILE, or NULL for any other name. */
static const char *name_on_disk(const char *name)
{
    const char *dot = strchr(name, '.');
    if (g_ascii_strncasecmp(name, "DSK", 3) != 0 || !dot || dot > name + 4)
        return NULL;
    if (dot == name + 3 && strchr(dot + 1, '.'))
        dot = strchr(dot + 1, '.');
    return dot[1] ? dot + 1 : NULL;
}

static char *without_extension(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot && dot > name && !strchr(dot, '/') ? g_strndup(name, dot - name) : g_strdup(name);
}

/* A path from another machine: what is left of it as its leading folders go, one by one. */
static void try_tails(Search *search, const GPtrArray *folders, const char *name)
{
    gboolean is_absolute = name[0] == '/' || (g_ascii_isalpha(name[0]) && name[1] == ':');
    for (const char *slash = name; is_absolute && (slash = strchr(slash, '/')); slash++)
        try_folders(search, folders, slash + 1);
}

static void try_library(Search *search, const char *name)
{
    g_autofree char *stem = without_extension(name);
    g_autofree char *lower = g_ascii_strdown(stem, -1);
    char *text = is_over(search) ? NULL : gw_asm_library_find(lower);
    if (text) {
        g_autofree char *path = g_strdup_printf("<library>/%s.a99", lower);
        search->found = gw_asm_files_add(search->files, path, g_bytes_new_take(text, strlen(text)));
    }
}

GwAsmFile *gw_asm_files_search(GwAsmFiles *files, GwAsmSearch *wanted, GError **error)
{
    if (!wanted->name[0] || strlen(wanted->name) > LONGEST_NAME)
        return NULL;
    g_autoptr(GPtrArray) folders = g_ptr_array_new_with_free_func(g_free);
    for (const char *const *folder = files->options->include_folders; folder && *folder; folder++)
        g_ptr_array_add(folders, g_strdup(*folder));
    g_ptr_array_add(folders, g_path_get_dirname(wanted->including_path));
    if (!g_str_equal(wanted->including_path, wanted->main_path))
        g_ptr_array_add(folders, g_path_get_dirname(wanted->main_path));

    Search search = {files};
    g_autofree char *written = g_strdelimit(g_strdup(wanted->name), "\\", '/');
    const char *on_disk = name_on_disk(written), *name = on_disk ? on_disk : written;
    g_autofree char *stem = without_extension(name);
    try_folders(&search, folders, name);
    if (on_disk)
        try_folders(&search, folders, written);
    try_tails(&search, folders, name);
    if (!wanted->is_binary)
        try_extensions(&search, folders, name, wanted->language);
    if (!wanted->is_binary && !is_over(&search)) {
        try_extensions(&search, folders, stem, wanted->language);
        wanted->has_other_extension = search.found != NULL;
    }
    if (!wanted->is_binary && wanted->language == GW_LANGUAGE_9900)
        try_library(&search, name);
    if (search.error)
        g_propagate_error(error, search.error);
    return search.found;
}
