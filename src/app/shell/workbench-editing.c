/* Sends the Edit menu's commands to the right widget. */
#include "app/shell/workbench-private.h"

static const char *const command_names[] = {
    [GW_EDIT_UNDO] = "undo",
    [GW_EDIT_REDO] = "redo",
    [GW_EDIT_CUT] = "cut",
    [GW_EDIT_COPY] = "copy",
    [GW_EDIT_PASTE] = "paste",
    [GW_EDIT_DELETE] = "delete",
    [GW_EDIT_SELECT_ALL] = "select-all",
};

static GwAsset *front_asset(GwWorkbench *workbench)
{
    return gw_document_get_asset(
        gw_workbench_get_document(workbench, gw_workbench_get_editor(workbench)));
}

static void run_in_entry(GtkEditable *entry, GwEditCommand command)
{
    if (command == GW_EDIT_CUT)
        gtk_editable_cut_clipboard(entry);
    else if (command == GW_EDIT_COPY)
        gtk_editable_copy_clipboard(entry);
    else if (command == GW_EDIT_PASTE)
        gtk_editable_paste_clipboard(entry);
    else if (command == GW_EDIT_DELETE)
        gtk_editable_delete_selection(entry);
    else
        gtk_editable_select_region(entry, 0, -1);
}

/* Delete, pressed in another pane, must not delete in the editor. */
static gboolean is_key_for_another_pane(GtkWidget *focus, GtkWidget *editor)
{
    g_autoptr(GdkEvent) event = gtk_get_current_event();
    GtkWidget *target = event ? gtk_get_event_widget(event) : NULL;
    return target && event->type == GDK_KEY_PRESS &&
           gtk_widget_get_toplevel(target) == gtk_widget_get_toplevel(editor) && focus &&
           focus != editor && !gtk_widget_is_ancestor(focus, editor) &&
           event->key.keyval != GDK_KEY_Return;
}

static void run_command(GSimpleAction *action, GVariant *unused G_GNUC_UNUSED,
                        GwWorkbench *workbench)
{
    GwEditCommand command = GW_EDIT_UNDO;
    while (!g_str_equal(command_names[command], g_action_get_name(G_ACTION(action))))
        command++;
    gboolean is_history = command == GW_EDIT_UNDO || command == GW_EDIT_REDO;
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(workbench));
    GwEditor *editor = gw_workbench_get_editor(workbench);
    GwAsset *asset = front_asset(workbench);

    if (is_history && asset)
        (command == GW_EDIT_UNDO ? gw_asset_undo : gw_asset_redo)(asset);
    else if (!is_history && GTK_IS_EDITABLE(focus))
        run_in_entry(GTK_EDITABLE(focus), command);
    else if (editor && (is_history || !is_key_for_another_pane(focus, GTK_WIDGET(editor))))
        gw_editor_run_command(editor, command);
}

static void update_history_actions(GwWorkbench *workbench)
{
    GwAsset *asset = front_asset(workbench);
    gboolean has_editor = gw_workbench_get_editor(workbench) != NULL;
    gw_workbench_enable(workbench, "undo", asset ? gw_asset_can_undo(asset) : has_editor);
    gw_workbench_enable(workbench, "redo", asset ? gw_asset_can_redo(asset) : has_editor);
}

void gw_workbench_init_editing(GwWorkbench *workbench)
{
    for (size_t i = 0; i < G_N_ELEMENTS(command_names); i++) {
        g_autoptr(GSimpleAction) action = g_simple_action_new(command_names[i], NULL);
        g_signal_connect(action, "activate", G_CALLBACK(run_command), workbench);
        g_action_map_add_action(G_ACTION_MAP(workbench), G_ACTION(action));
    }
    g_signal_connect(workbench, "editor-changed", G_CALLBACK(update_history_actions), NULL);
    g_signal_connect_swapped(workbench->project, "document-changed",
                             G_CALLBACK(update_history_actions), workbench);
    update_history_actions(workbench);
}
