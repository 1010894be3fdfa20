/* What the workbench asks of the widget in a tab. Every method is optional. A tab takes the focus
 * through gtk_widget_grab_focus(), or failing that in its first focusable child. */
#pragma once

#include <gtk/gtk.h>

#define GW_TYPE_EDITOR (gw_editor_get_type())
G_DECLARE_INTERFACE(GwEditor, gw_editor, GW, EDITOR, GtkWidget)

typedef enum {
    GW_EDIT_UNDO,
    GW_EDIT_REDO,
    GW_EDIT_CUT,
    GW_EDIT_COPY,
    GW_EDIT_PASTE,
    GW_EDIT_DELETE,
    GW_EDIT_SELECT_ALL,
} GwEditCommand;

struct _GwEditorInterface {
    GTypeInterface parent_interface;

    /* The Edit menu and its keys. The workbench itself undoes and redoes assets. */
    void (*run_command)(GwEditor *editor, GwEditCommand command);

    /* Lines and columns count from 1. */
    void (*go_to)(GwEditor *editor, int line, int column);
    void (*get_cursor)(GwEditor *editor, int *line, int *column);

    /* Puts whole lines at the cursor's line, as one undo step. */
    void (*insert_lines)(GwEditor *editor, const char *lines);
    char *(*get_selected_text)(GwEditor *editor);

    /* A help page's id, or "page#section". */
    char *(*get_help_topic)(GwEditor *editor);
};

void gw_editor_run_command(GwEditor *editor, GwEditCommand command);
void gw_editor_go_to(GwEditor *editor, int line, int column);
gboolean gw_editor_get_cursor(GwEditor *editor, int *line, int *column);
void gw_editor_insert_lines(GwEditor *editor, const char *lines);
char *gw_editor_get_selected_text(GwEditor *editor);
char *gw_editor_get_help_topic(GwEditor *editor);
