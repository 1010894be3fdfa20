/* A text buffer that is a view of a GwSource: an edit to either is made in the other too, so that
 * changes made through the model can be undone like typing. */
#pragma once

#include "language/code-file.h"

#include <gtksourceview/gtksource.h>

#define GW_TYPE_SOURCE_BUFFER (gw_source_buffer_get_type())
G_DECLARE_FINAL_TYPE(GwSourceBuffer, gw_source_buffer, GW, SOURCE_BUFFER, GtkSourceBuffer)

GwSourceBuffer *gw_source_buffer_new(GwProject *project, GwSource *source);

GwCodeFile *gw_source_buffer_get_file(GwSourceBuffer *self);

/* Makes the GwTextEdits one undo step. */
void gw_source_buffer_apply(GwSourceBuffer *self, const GArray *edits);

GwTextPosition gw_position_from_iter(const GtkTextIter *iter);
/* A position past the end of its line, or of the text, gives that end. */
GtkTextIter gw_iter_at(GtkTextBuffer *buffer, int line, guint index);
GtkTextIter gw_iter_at_cursor(GtkTextBuffer *buffer);

/* Takes a tag off wherever it is. Removing it from the whole buffer instead would have GTK measure
 * every line again. */
void gw_buffer_clear_tag(GtkTextBuffer *buffer, GtkTextTag *tag);
