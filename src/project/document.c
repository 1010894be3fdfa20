#include "project/document.h"

#include "base/files.h"
#include "base/text.h"

#include <glib/gstdio.h>

#define DOCUMENT_LIMIT (32 * GW_MIB)

typedef struct {
    char *path;
    char *name;
    GwTextFormat format;
    GBytes *saved_text; /* the contents when they matched the file; NULL after a conflict */
    GStatBuf seen;      /* the file as it was last read or written */
    char *seen_digest;
    gboolean is_modified;
    gboolean is_in_conflict;
    gboolean is_held;
    gboolean is_file_gone;
} GwDocumentPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(GwDocument, gw_document, G_TYPE_OBJECT)

static GwDocumentPrivate *private_of(GwDocument *document)
{
    return gw_document_get_instance_private(document);
}

static void gw_document_finalize(GObject *object)
{
    GwDocumentPrivate *priv = private_of(GW_DOCUMENT(object));
    g_free(priv->path);
    g_free(priv->name);
    g_free(priv->seen_digest);
    g_bytes_unref(priv->saved_text);
    G_OBJECT_CLASS(gw_document_parent_class)->finalize(object);
}

static void gw_document_class_init(GwDocumentClass *class)
{
    G_OBJECT_CLASS(class)->finalize = gw_document_finalize;
    g_signal_new("changed", GW_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
    g_signal_new("state-changed", GW_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void gw_document_init(GwDocument *document G_GNUC_UNUSED)
{
}

const char *gw_document_get_path(GwDocument *document)
{
    return private_of(document)->path;
}

const char *gw_document_get_name(GwDocument *document)
{
    return private_of(document)->name;
}

void gw_document_set_path(GwDocument *document, const char *path, const char *name)
{
    GwDocumentPrivate *priv = private_of(document);
    g_autofree char *old_path = priv->path;
    g_autofree char *old_name = priv->name;
    priv->path = g_strdup(path);
    priv->name = g_filename_display_name(name);
    g_signal_emit_by_name(document, "state-changed");
}

GBytes *gw_document_get_text(GwDocument *document)
{
    return GW_DOCUMENT_GET_CLASS(document)->get_text(document);
}

gboolean gw_document_set_text(GwDocument *document, const char *text, GError **error)
{
    return GW_DOCUMENT_GET_CLASS(document)->set_text(document, text, error);
}

gboolean gw_document_is_modified(GwDocument *document)
{
    return private_of(document)->is_modified;
}

gboolean gw_document_is_in_conflict(GwDocument *document)
{
    return private_of(document)->is_in_conflict;
}

static void set_state(GwDocument *document, gboolean is_modified, gboolean is_in_conflict)
{
    GwDocumentPrivate *priv = private_of(document);
    if (priv->is_modified == is_modified && priv->is_in_conflict == is_in_conflict)
        return;
    priv->is_modified = is_modified;
    priv->is_in_conflict = is_in_conflict;
    g_signal_emit_by_name(document, "state-changed");
}

static void note_file(GwDocument *document, GBytes *file)
{
    GwDocumentPrivate *priv = private_of(document);
    priv->is_file_gone = FALSE;
    g_stat(priv->path, &priv->seen);
    g_free(priv->seen_digest);
    priv->seen_digest = g_compute_checksum_for_bytes(G_CHECKSUM_MD5, file);
}

static void mark_saved(GwDocument *document, GBytes *file)
{
    GwDocumentPrivate *priv = private_of(document);
    note_file(document, file);
    g_bytes_unref(priv->saved_text);
    priv->saved_text = gw_document_get_text(document);
    set_state(document, FALSE, FALSE);
}

static gboolean take_file(GwDocument *document, GBytes *file, GError **error)
{
    GwDocumentPrivate *priv = private_of(document);
    GwTextFormat format;
    g_autofree char *text = gw_text_decode(priv->name, g_bytes_get_data(file, NULL),
                                           g_bytes_get_size(file), &format, NULL, error);
    if (!text || !gw_document_set_text(document, text, error))
        return FALSE;
    priv->format = format;
    mark_saved(document, file);
    return TRUE;
}

gboolean gw_document_load(GwDocument *document, GError **error)
{
    g_autoptr(GBytes) file = gw_file_read(private_of(document)->path, DOCUMENT_LIMIT, error);
    return file && take_file(document, file, error);
}

static GBytes *write_to(GwDocument *document, const char *path, const GwTextFormat *format,
                        GError **error)
{
    g_autoptr(GBytes) text = gw_document_get_text(document);
    g_autoptr(GBytes) file =
        gw_text_encode(private_of(document)->name, g_bytes_get_data(text, NULL), format, error);
    return file && gw_file_write_bytes(path, file, error) ? g_steal_pointer(&file) : NULL;
}

gboolean gw_document_save(GwDocument *document, GError **error)
{
    GwDocumentPrivate *priv = private_of(document);
    g_autofree char *folder = g_path_get_dirname(priv->path);
    g_mkdir_with_parents(folder, 0777);
    g_autoptr(GBytes) file = write_to(document, priv->path, &priv->format, error);
    if (file)
        mark_saved(document, file);
    return file != NULL;
}

gboolean gw_document_save_copy(GwDocument *document, const char *path, GError **error)
{
    /* A copy is the way out when the file's own encoding cannot hold the text. */
    GwTextFormat utf8 = {.line_end = private_of(document)->format.line_end};
    g_autoptr(GBytes) file = write_to(document, path, &private_of(document)->format, NULL);
    if (!file)
        file = write_to(document, path, &utf8, error);
    return file != NULL;
}

static gboolean is_same_file(const GStatBuf *a, const GStatBuf *b)
{
    return a->st_ino == b->st_ino && a->st_size == b->st_size &&
           a->st_mtim.tv_sec == b->st_mtim.tv_sec && a->st_mtim.tv_nsec == b->st_mtim.tv_nsec;
}

static gboolean has_edits(GwDocument *document)
{
    GBytes *saved = private_of(document)->saved_text;
    return !saved || !GW_DOCUMENT_GET_CLASS(document)->has_text(document, saved);
}

void gw_document_check_file(GwDocument *document)
{
    GwDocumentPrivate *priv = private_of(document);
    GStatBuf now;
    if (g_stat(priv->path, &now) != 0) {
        /* An open question is asked again if the file comes back. */
        if (priv->is_in_conflict)
            g_clear_pointer(&priv->seen_digest, g_free);
        priv->is_file_gone = TRUE;
        set_state(document, TRUE, FALSE);
        return;
    }
    if (!priv->is_file_gone && priv->seen_digest && is_same_file(&now, &priv->seen))
        return;
    g_autoptr(GBytes) file = gw_file_read(priv->path, DOCUMENT_LIMIT, NULL);
    if (!file)
        return;
    g_autofree char *old_digest = g_strdup(priv->seen_digest);
    note_file(document, file);
    if (g_strcmp0(old_digest, priv->seen_digest) == 0)
        set_state(document, has_edits(document), priv->is_in_conflict);
    else if (has_edits(document) || !take_file(document, file, NULL))
        gw_document_mark_conflict(document);
}

void gw_document_mark_conflict(GwDocument *document)
{
    g_clear_pointer(&private_of(document)->saved_text, g_bytes_unref);
    set_state(document, TRUE, TRUE);
}

void gw_document_keep_edits(GwDocument *document)
{
    set_state(document, TRUE, FALSE);
}

void gw_document_set_held(GwDocument *document, gboolean is_held)
{
    private_of(document)->is_held = is_held;
}

gboolean gw_document_is_held(GwDocument *document)
{
    return private_of(document)->is_held;
}

void gw_document_announce_change(GwDocument *document)
{
    GwDocumentPrivate *priv = private_of(document);
    set_state(document, priv->is_file_gone || has_edits(document), priv->is_in_conflict);
    g_signal_emit_by_name(document, "changed");
}
