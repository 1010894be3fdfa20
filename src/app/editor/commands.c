#include "app/editor/commands.h"

#include "app/editor/code-style.h"
#include "app/editor/convert-dialog.h"
#include "app/editor/history.h"
#include "app/editor/rename-popover.h"
#include "app/editor/source-editor-private.h"
#include "app/search/quick-open.h"
#include "app/search/search-pane.h"
#include "language/fields.h"
#include "language/snippets.h"
#include "language/symbols.h"

#include <glib/gi18n.h>

#define COMMAND_KEY "gw-command"

static void find(GwSourceEditor *editor)
{
    gw_find_bar_open(editor->find_bar, FALSE);
}

static void replace(GwSourceEditor *editor)
{
    gw_find_bar_open(editor->find_bar, TRUE);
}

static void find_next(GwSourceEditor *editor)
{
    gw_find_bar_step(editor->find_bar, TRUE);
}

static void find_previous(GwSourceEditor *editor)
{
    gw_find_bar_step(editor->find_bar, FALSE);
}

static void go_to_line(GwSourceEditor *editor)
{
    gw_quick_open_show(editor->workbench, ":");
}

static GwMeaning *find_meaning(GwSourceEditor *editor)
{
    gw_project_build(gw_code_file_get_project(editor->file));
    return gw_meaning_new(editor->file, gw_source_editor_get_position(editor));
}

static void go_to_definition(GwSourceEditor *editor)
{
    g_autoptr(GwMeaning) meaning = find_meaning(editor);
    g_autofree char *copied = g_strdup(
        gw_symbols_find_copied_file(editor->file, gw_source_editor_get_position(editor).line));
    if (meaning && meaning->path)
        gw_history_jump(editor->workbench, meaning->path, (int)meaning->line, (int)meaning->column);
    else if (meaning)
        gw_source_editor_tell(editor, _("No source of this project defines “%s”."), meaning->name);
    else if (copied)
        gw_history_jump(editor->workbench, copied, 0, 0);
    else
        gw_source_editor_tell(editor, _("There is no symbol at the cursor."));
}

static void find_references(GwSourceEditor *editor)
{
    g_autoptr(GwMeaning) meaning = find_meaning(editor);
    if (!meaning) {
        gw_source_editor_tell(editor, _("There is no symbol at the cursor."));
        return;
    }
    g_autoptr(GArray) uses = gw_meaning_find_uses(meaning, gw_code_file_get_project(editor->file));
    gw_search_pane_show_references(editor->workbench, meaning->name, uses);
}

static void complete(GwSourceEditor *editor)
{
    gtk_widget_grab_focus(GTK_WIDGET(editor->view));
    g_signal_emit_by_name(editor->view, "show-completion");
}

static void fix_problem(GwSourceEditor *editor)
{
    if (!gw_problem_gutter_fix(editor->problems, gw_source_editor_get_position(editor).line))
        gw_source_editor_tell(editor, _("This line has no problem with a certain fix."));
}

static void toggle_comment(GwSourceEditor *editor)
{
    int first, last;
    gw_source_editor_get_selected_lines(editor, &first, &last);
    g_autoptr(GArray) edits = gw_fields_toggle_comment(editor->file, first, last);
    gw_source_buffer_apply(editor->buffer, edits);
}

static void align_fields(GwSourceEditor *editor)
{
    int first, last;
    if (!gw_source_editor_get_selected_lines(editor, &first, &last)) {
        first = 0;
        last = G_MAXINT;
    }
    GwFieldLayout layout = gw_fields_detect_layout(editor->file);
    g_autoptr(GArray) edits = gw_fields_align(editor->file, &layout, first, last);
    gw_source_buffer_apply(editor->buffer, edits);
}

static void zoom_in(GwSourceEditor *editor)
{
    gw_code_style_zoom(gw_workbench_get_preferences(editor->workbench), 1);
}

static void zoom_out(GwSourceEditor *editor)
{
    gw_code_style_zoom(gw_workbench_get_preferences(editor->workbench), -1);
}

static void zoom_normal(GwSourceEditor *editor)
{
    gw_code_style_zoom(gw_workbench_get_preferences(editor->workbench), 0);
}

typedef struct {
    const char *action;
    GwTextKind least_kind;
    void (*run)(GwSourceEditor *editor);
} Command;

static const Command commands[] = {
    {"find", GW_TEXT_PLAIN, find},
    {"replace", GW_TEXT_PLAIN, replace},
    {"find-next", GW_TEXT_PLAIN, find_next},
    {"find-previous", GW_TEXT_PLAIN, find_previous},
    {"go-to-line", GW_TEXT_PLAIN, go_to_line},
    {"enlarge-text", GW_TEXT_PLAIN, zoom_in},
    {"shrink-text", GW_TEXT_PLAIN, zoom_out},
    {"reset-text-size", GW_TEXT_PLAIN, zoom_normal},
    {"go-to-definition", GW_TEXT_SCRIPT, go_to_definition},
    {"find-references", GW_TEXT_SCRIPT, find_references},
    {"describe", GW_TEXT_SCRIPT, gw_source_editor_describe_cursor},
    {"complete", GW_TEXT_SCRIPT, complete},
    {"toggle-comment", GW_TEXT_SCRIPT, toggle_comment},
    {"rename-symbol", GW_TEXT_CODE, gw_rename_popover_show},
    {"fix-problem", GW_TEXT_CODE, fix_problem},
    {"align-fields", GW_TEXT_CODE, align_fields},
    {"convert-dialect", GW_TEXT_CODE, gw_convert_dialog_show},
};

static void run_command(GSimpleAction *action, GVariant *unused G_GNUC_UNUSED,
                        GwWorkbench *workbench)
{
    const Command *command = g_object_get_data(G_OBJECT(action), COMMAND_KEY);
    GwSourceEditor *editor = gw_source_editor_get_front(workbench);
    if (editor)
        command->run(editor);
}

static void insert_snippet(GSimpleAction *action G_GNUC_UNUSED, GVariant *id, void *workbench)
{
    GwSourceEditor *editor = gw_source_editor_get_front(workbench);
    g_autofree char *lines =
        editor ? gw_snippet_write(g_variant_get_string(id, NULL), editor->file) : NULL;
    if (lines)
        gw_editor_insert_lines(GW_EDITOR(editor), lines);
}

static void enable(GwWorkbench *workbench, const char *name, GwTextKind least_kind)
{
    GwSourceEditor *editor = gw_source_editor_get_front(workbench);
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(workbench), name);
    g_simple_action_set_enabled(G_SIMPLE_ACTION(action),
                                editor && gw_code_file_get_kind(editor->file) >= least_kind);
}

static void update_actions(GwWorkbench *workbench)
{
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        enable(workbench, commands[i].action, commands[i].least_kind);
    enable(workbench, "insert-snippet", GW_TEXT_CODE);
}

void gw_editor_commands_attach(GwWorkbench *workbench)
{
    static const GActionEntry entries[] = {{"insert-snippet", insert_snippet, "s"}};
    GActionMap *map = G_ACTION_MAP(workbench);
    g_action_map_add_action_entries(map, entries, G_N_ELEMENTS(entries), workbench);
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autoptr(GSimpleAction) action = g_simple_action_new(commands[i].action, NULL);
        g_object_set_data(G_OBJECT(action), COMMAND_KEY, (void *)&commands[i]);
        g_signal_connect(action, "activate", G_CALLBACK(run_command), workbench);
        g_action_map_add_action(map, G_ACTION(action));
    }
    g_autoptr(GAction) margin =
        g_settings_create_action(gw_workbench_get_preferences(workbench), "show-address-margin");
    g_action_map_add_action(map, margin);

    g_signal_connect(workbench, "editor-changed", G_CALLBACK(update_actions), NULL);
    g_signal_connect_object(gw_workbench_get_project(workbench), "built",
                            G_CALLBACK(update_actions), workbench,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    update_actions(workbench);
}
