#include "app/shell/editor.h"

G_DEFINE_INTERFACE(GwEditor, gw_editor, GTK_TYPE_WIDGET)

static void gw_editor_default_init(GwEditorInterface *interface G_GNUC_UNUSED)
{
}

void gw_editor_run_command(GwEditor *editor, GwEditCommand command)
{
    if (GW_EDITOR_GET_IFACE(editor)->run_command)
        GW_EDITOR_GET_IFACE(editor)->run_command(editor, command);
}

void gw_editor_go_to(GwEditor *editor, int line, int column)
{
    if (GW_EDITOR_GET_IFACE(editor)->go_to)
        GW_EDITOR_GET_IFACE(editor)->go_to(editor, line, column);
}

gboolean gw_editor_get_cursor(GwEditor *editor, int *line, int *column)
{
    if (!GW_EDITOR_GET_IFACE(editor)->get_cursor)
        return FALSE;
    GW_EDITOR_GET_IFACE(editor)->get_cursor(editor, line, column);
    return TRUE;
}

void gw_editor_insert_lines(GwEditor *editor, const char *lines)
{
    if (GW_EDITOR_GET_IFACE(editor)->insert_lines)
        GW_EDITOR_GET_IFACE(editor)->insert_lines(editor, lines);
}

char *gw_editor_get_selected_text(GwEditor *editor)
{
    GwEditorInterface *interface = GW_EDITOR_GET_IFACE(editor);
    return interface->get_selected_text ? interface->get_selected_text(editor) : NULL;
}

char *gw_editor_get_help_topic(GwEditor *editor)
{
    GwEditorInterface *interface = GW_EDITOR_GET_IFACE(editor);
    return interface->get_help_topic ? interface->get_help_topic(editor) : NULL;
}
