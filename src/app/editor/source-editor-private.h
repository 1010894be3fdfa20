/* What the parts of the source editor share, and what the editor's own commands ask of it. */
#pragma once

#include "app/editor/address-margin.h"
#include "app/editor/highlighter.h"
#include "app/editor/problem-gutter.h"
#include "app/editor/source-editor.h"
#include "app/search/find-bar.h"

typedef struct {
    GwHoverFunc *func;
    void *data;
} GwHoverSource;

struct _GwSourceEditor {
    GtkBox parent_instance;

    GwWorkbench *workbench;
    GwSourceBuffer *buffer;
    GwCodeFile *file; /* the buffer's */
    GwHighlighter *highlighter;
    GwProblemGutter *problems;
    GwAddressMargin *margin;
    GArray *hover_sources; /* GwHoverSource */
    guint status_idle;
    double zoom_scroll; /* scrolled with Ctrl, short of a whole step */

    GtkTextView *view;
    GwFindBar *find_bar;
    GtkLabel *message_label, *syntax_label, *position_label;
    GtkButton *fix_button;
};

GwSourceEditor *gw_source_editor_new(GwWorkbench *workbench, GwSourceBuffer *buffer);

/* The tab in front if it is a source editor, else NULL. */
GwSourceEditor *gw_source_editor_get_front(GwWorkbench *workbench);

GwTextPosition gw_source_editor_get_position(GwSourceEditor *self);
/* The selected lines, or the cursor's. Returns whether there is a selection. */
gboolean gw_source_editor_get_selected_lines(GwSourceEditor *self, int *first, int *last);

/* Selects bytes of a line and brings them into sight. */
void gw_source_editor_select(GwSourceEditor *self, int line, guint start, guint end);

/* Shows a popover at the cursor. It is destroyed when it closes. */
void gw_source_editor_pop_up(GwSourceEditor *self, GtkPopover *popover);

/* editor-hover.c */
void gw_source_editor_init_hover(GwSourceEditor *self);
void gw_source_editor_describe_cursor(GwSourceEditor *self);

/* editor-input.c */
void gw_source_editor_init_input(GwSourceEditor *self);

/* editor-status.c */
void gw_source_editor_init_status(GwSourceEditor *self);
void gw_source_editor_update_status(GwSourceEditor *self);
/* Says why a command did nothing, until the cursor moves. */
void gw_source_editor_tell(GwSourceEditor *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
