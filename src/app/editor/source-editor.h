/* The tab of a text file: GPL or 9900 code, a test script or notes.
 *
 * Other features meet each one in the workbench's "editor-opened" signal. They may add source marks
 * and tags to its buffer, and mark attributes and gutter renderers to its view. The view shows line
 * marks and leaves "line-mark-activated" to them. Gutter positions from 0 up are the editor's own.
 * The buffer lasts as long as the tab, and has the source's lines. */
#pragma once

#include "app/shell/workbench.h"

#include <gtksourceview/gtksource.h>

#define GW_TYPE_SOURCE_EDITOR (gw_source_editor_get_type())
G_DECLARE_FINAL_TYPE(GwSourceEditor, gw_source_editor, GW, SOURCE_EDITOR, GtkBox)

GwSource *gw_source_editor_get_source(GwSourceEditor *self);
GtkSourceView *gw_source_editor_get_view(GwSourceEditor *self);
GtkSourceBuffer *gw_source_editor_get_buffer(GwSourceEditor *self);

/* Whether the text is light on dark. The view's "style-updated" signal tells when to ask again. */
gboolean gw_source_editor_is_dark(GwSourceEditor *self);

/* Returns plain text to show under the editor's own hover text, or NULL. `word` is the symbol,
 * register or number under the pointer, as written; `line` counts from 1. */
typedef char *GwHoverFunc(GwSourceEditor *editor, const char *word, int line, void *data);

/* `data` must outlive the editor. */
void gw_source_editor_add_hover(GwSourceEditor *self, GwHoverFunc *func, void *data);
