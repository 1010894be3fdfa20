/* Colours the lines in sight with the assembler's own tokens, and marks the name at the cursor
 * wherever it shows. */
#pragma once

#include "app/editor/source-buffer.h"

#define GW_TYPE_HIGHLIGHTER (gw_highlighter_get_type())
G_DECLARE_FINAL_TYPE(GwHighlighter, gw_highlighter, GW, HIGHLIGHTER, GObject)

/* The view must have its GwSourceBuffer and its scrolled window, and outlive the highlighter. */
GwHighlighter *gw_highlighter_new(GtkTextView *view);

/* Call this when the file's syntax has changed. */
void gw_highlighter_start_again(GwHighlighter *self);
