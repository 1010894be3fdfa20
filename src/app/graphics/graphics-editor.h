/* What the four graphics editors share: a canvas with zoom, places for their own controls, the
 * asset's size, "Insert Code" and export. Each has its own actions, under the prefix "gfx". */
#pragma once

#include "app/graphics/canvas.h"
#include "app/shell/workbench.h"

#define GW_GRAPHICS_ACTIONS "gfx"

#define GW_TYPE_GRAPHICS_EDITOR (gw_graphics_editor_get_type())
G_DECLARE_DERIVABLE_TYPE(GwGraphicsEditor, gw_graphics_editor, GW, GRAPHICS_EDITOR, GtkBox)

struct _GwGraphicsEditorClass {
    GtkBoxClass parent_class;

    const char *help_topic;

    /* Once, when the asset is known. */
    void (*set_up)(GwGraphicsEditor *editor);
    /* Makes the widgets show the model. Called while the editor can be seen, after a change to any
     * asset. Indexes into the model may be out of range by then. */
    void (*refresh)(GwGraphicsEditor *editor);
    /* Optional. */
    char *(*describe_size)(GwGraphicsEditor *editor, guint size);
    void (*run_command)(GwGraphicsEditor *editor, GwEditCommand command);
};

GwEditor *gw_graphics_editor_new(GType type, GwWorkbench *workbench, GwDocument *document);

/* Subclasses pass themselves as `editor`. */
GwWorkbench *gw_graphics_editor_get_workbench(void *editor);
void *gw_graphics_editor_get_asset(void *editor);
GwCanvas *gw_graphics_editor_get_canvas(void *editor);
GActionMap *gw_graphics_editor_get_actions(void *editor);

/* Loads a layout. Its objects named tools, toolbar, options, side, beside and below go into those
 * places. */
void gw_graphics_editor_load(void *editor, const char *resource);
/* Where the focus goes when the options open. Left to itself, GTK takes the last control. */
void gw_graphics_editor_set_first_option(void *editor, const char *id);
void *gw_graphics_editor_find(void *editor, const char *id);

/* Combo boxes, spin buttons, toggles and palettes as numbers. `changed` is called for the user's
 * changes only. */
typedef void GwControlChanged(void *editor, int value);
void gw_graphics_editor_watch(void *editor, const char *id, GwControlChanged *changed);
void gw_graphics_editor_show(void *editor, const char *id, int value);
/* Replaces a combo box's items, unless it has just these. */
void gw_graphics_editor_offer(void *editor, const char *id, const GPtrArray *items);

/* Commands without a parameter. Toggles are those with `is_toggle`; `run` may then be NULL. */
typedef struct {
    const char *name;
    void (*run)(void *editor);
    gboolean is_toggle;
} GwGraphicsCommand;

void gw_graphics_editor_add_commands(void *editor, const GwGraphicsCommand *commands, gsize count);
/* A second name for an action with a state, so that one of its choices can be disabled alone. It
 * starts disabled. */
void gw_graphics_editor_add_alias(void *editor, const char *name, const char *choice);
void gw_graphics_editor_enable(void *editor, const char *action, gboolean enabled);
gboolean gw_graphics_editor_is_on(void *editor, const char *toggle);
void gw_graphics_editor_switch(void *editor, const char *toggle, gboolean on);

void gw_graphics_editor_refresh(void *editor);
/* Shows a change in the middle of a drag, without the cost of a refresh. */
void gw_graphics_editor_touch(void *editor);
/* Commits, or if `error` is set reports it and shows the unchanged model. */
void gw_graphics_editor_finish(void *editor, const GError *error);

void gw_graphics_editor_set_status(void *editor, const char *format, ...) G_GNUC_PRINTF(2, 3);
void gw_graphics_editor_set_major_grid(void *editor, GwPoint cells);
