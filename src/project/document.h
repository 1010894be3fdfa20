/* One file of a project, saved or not.
 *
 * Signals: "changed" after any change to its contents; "state-changed" when its path, or whether it
 * is modified or in conflict, has changed. */
#pragma once

#include <glib-object.h>

#define GW_TYPE_DOCUMENT (gw_document_get_type())
G_DECLARE_DERIVABLE_TYPE(GwDocument, gw_document, GW, DOCUMENT, GObject)

struct _GwDocumentClass {
    GObjectClass parent_class;

    GBytes *(*get_text)(GwDocument *document);
    gboolean (*set_text)(GwDocument *document, const char *text, GError **error);
    /* Asked after every change, so it must be quick. */
    gboolean (*has_text)(GwDocument *document, GBytes *text);
};

/* The path is absolute and canonical. The name is for people: relative to the project's folder. */
const char *gw_document_get_path(GwDocument *document);
const char *gw_document_get_name(GwDocument *document);
void gw_document_set_path(GwDocument *document, const char *path, const char *name);

/* A new reference to the contents: UTF-8 with LF line ends, and a NUL after them. */
GBytes *gw_document_get_text(GwDocument *document);

/* An edit like any other, which an editor can undo. */
gboolean gw_document_set_text(GwDocument *document, const char *text, GError **error);

gboolean gw_document_is_modified(GwDocument *document);

/* Drops any edits. After an error the contents are as they were. */
gboolean gw_document_load(GwDocument *document, GError **error);

/* Atomic, in the encoding and line ends that the file had. */
gboolean gw_document_save(GwDocument *document, GError **error);
gboolean gw_document_save_copy(GwDocument *document, const char *path, GError **error);

/* Looks at the file, and loads it if it has changed. If there are edits too, they stay, and the
 * document is in conflict until it is saved, loaded or told to keep them. Contents whose file has
 * gone count as modified. */
void gw_document_check_file(GwDocument *document);
gboolean gw_document_is_in_conflict(GwDocument *document);
void gw_document_mark_conflict(GwDocument *document);
void gw_document_keep_edits(GwDocument *document);

/* A document that is held, as by an editor, stays in its project when its file is deleted. */
void gw_document_set_held(GwDocument *document, gboolean is_held);
gboolean gw_document_is_held(GwDocument *document);

/* For subclasses, after each change. */
void gw_document_announce_change(GwDocument *document);
