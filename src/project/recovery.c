/* A copy is a file of three lines (format, the document's path, a digest of the file that the
 * edits were made on) and then the text. */
#include "project/recovery.h"

#include "base/files.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define FIRST_LINE "gromwell unsaved 1"
#define EXTENSION ".unsaved"
#define COPY_LIMIT (64 * GW_MIB)

enum {
    COPY_DELAY_MS = 400,
    MOST_PROCESSES = 16,
};

struct GwRecovery {
    GwProject *project;
    char *folder;
    int lock;
    GHashTable *copies;  /* GwDocument to the path of its copy */
    GHashTable *pending; /* of GwDocument */
    unsigned timer;
    unsigned restored;
};

static char *digest_of_file(const char *path)
{
    g_autoptr(GBytes) file = gw_file_read(path, COPY_LIMIT, NULL);
    return file ? g_compute_checksum_for_bytes(G_CHECKSUM_MD5, file) : g_strdup("");
}

static void write_copy(GwRecovery *recovery, GwDocument *document)
{
    const char *copy = g_hash_table_lookup(recovery->copies, document);
    if (!copy) {
        g_autofree char *id = g_uuid_string_random();
        copy = g_strconcat(recovery->folder, "/", id, EXTENSION, NULL);
        g_hash_table_insert(recovery->copies, document, (char *)copy);
    }
    const char *path = gw_document_get_path(document);
    g_autofree char *escaped = g_strescape(path, NULL);
    g_autofree char *digest = digest_of_file(path);
    g_autoptr(GBytes) text = gw_document_get_text(document);
    g_autofree char *all =
        g_strjoin("\n", FIRST_LINE, escaped, digest, g_bytes_get_data(text, NULL), NULL);
    gw_file_write_output(copy, all, strlen(all), NULL);
}

static void remove_copy(void *path)
{
    g_unlink(path);
    g_free(path);
}

static gboolean write_pending(void *data)
{
    GwRecovery *recovery = data;
    GHashTableIter pending;
    void *document;
    g_hash_table_iter_init(&pending, recovery->pending);
    while (g_hash_table_iter_next(&pending, &document, NULL))
        write_copy(recovery, document);
    g_hash_table_remove_all(recovery->pending);
    recovery->timer = 0;
    return G_SOURCE_REMOVE;
}

static void forget(GwRecovery *recovery, GwDocument *document)
{
    g_hash_table_remove(recovery->pending, document);
    g_hash_table_remove(recovery->copies, document);
}

static void follow(GwRecovery *recovery, GwDocument *document)
{
    if (!gw_document_is_modified(document)) {
        forget(recovery, document);
        return;
    }
    g_hash_table_add(recovery->pending, document);
    if (!recovery->timer)
        recovery->timer = g_timeout_add(COPY_DELAY_MS, write_pending, recovery);
}

/* A copy that cannot be put back is left where it is. */
static void restore(GwRecovery *recovery, const char *copy)
{
    g_autoptr(GBytes) file = gw_file_read(copy, COPY_LIMIT, NULL);
    g_auto(GStrv) parts = g_strsplit(file ? g_bytes_get_data(file, NULL) : "", "\n", 4);
    if (g_strv_length(parts) != 4 || !g_str_equal(parts[0], FIRST_LINE) ||
        !g_utf8_validate(parts[3], -1, NULL))
        return;
    g_autofree char *path = g_strcompress(parts[1]);
    g_autofree char *digest = digest_of_file(path);
    GwDocument *document =
        g_file_test(path, G_FILE_TEST_EXISTS)
            ? gw_project_open_document(recovery->project, path, NULL)
            : gw_project_add_source(recovery->project, path, parts[3], FALSE, NULL);
    if (!document || !gw_document_set_text(document, parts[3], NULL))
        return;
    g_hash_table_insert(recovery->copies, document, g_strdup(copy));
    if (!gw_document_is_modified(document)) {
        forget(recovery, document);
        return;
    }
    if (!g_str_equal(digest, parts[2]))
        gw_document_mark_conflict(document);
    recovery->restored++;
}

static void restore_all(GwRecovery *recovery)
{
    g_autoptr(GDir) dir = g_dir_open(recovery->folder, 0, NULL);
    const char *name;
    while (dir && (name = g_dir_read_name(dir))) {
        g_autofree char *copy = g_build_filename(recovery->folder, name, NULL);
        if (g_str_has_suffix(name, EXTENSION))
            restore(recovery, copy);
    }
}

/* Takes the first numbered folder that no living process has locked. */
static void claim_folder(GwRecovery *recovery)
{
    g_autofree char *private = gw_project_get_private_folder(recovery->project);
    recovery->lock = -1;
    for (int number = 1; number <= MOST_PROCESSES && recovery->lock < 0; number++) {
        g_free(recovery->folder);
        recovery->folder = g_strdup_printf("%s/unsaved-%d", private, number);
        g_mkdir_with_parents(recovery->folder, 0700);
        recovery->lock = g_open(recovery->folder, O_RDONLY | O_CLOEXEC, 0);
        if (recovery->lock >= 0 && flock(recovery->lock, LOCK_EX | LOCK_NB) != 0) {
            close(recovery->lock);
            recovery->lock = -1;
        }
    }
}

GwRecovery *gw_recovery_new(GwProject *project)
{
    GwRecovery *recovery = g_new0(GwRecovery, 1);
    recovery->project = g_object_ref(project);
    recovery->copies = g_hash_table_new_full(NULL, NULL, NULL, remove_copy);
    recovery->pending = g_hash_table_new(NULL, NULL);
    claim_folder(recovery);
    if (recovery->lock >= 0)
        restore_all(recovery);
    g_signal_connect_swapped(project, "document-changed", G_CALLBACK(follow), recovery);
    g_signal_connect_swapped(project, "document-state-changed", G_CALLBACK(follow), recovery);
    g_signal_connect_swapped(project, "document-removed", G_CALLBACK(forget), recovery);
    return recovery;
}

unsigned gw_recovery_count_restored(const GwRecovery *recovery)
{
    return recovery->restored;
}

void gw_recovery_free(GwRecovery *recovery)
{
    g_signal_handlers_disconnect_by_data(recovery->project, recovery);
    g_clear_handle_id(&recovery->timer, g_source_remove);
    g_hash_table_unref(recovery->pending);
    g_hash_table_unref(recovery->copies);
    if (recovery->lock >= 0)
        close(recovery->lock);
    g_object_unref(recovery->project);
    g_free(recovery->folder);
    g_free(recovery);
}
