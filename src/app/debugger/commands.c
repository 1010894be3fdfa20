/* The Debug menu's steps, breakpoints and save states. */
#include "app/debugger/widgets.h"
#include "app/shell/dialogs.h"

#include <glib/gi18n.h>

#define STATE_EXTENSION ".gwstate"
#define ACTION(name)                                                                               \
    static void name(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,          \
                     void *view)

enum {
    FRAMES_AT_ONCE = 2 /* a step that takes longer goes on in real time, with picture and keys */
};

static gboolean start_paused(GwWorkbench *workbench, GwBuild *build)
{
    g_autoptr(GError) error = NULL;
    if (gw_emulator_start(gw_workbench_get_emulator(workbench), build, FALSE, &error))
        return TRUE;
    gw_workbench_report(workbench, _("Could not start the console"), error);
    return FALSE;
}

static void stop_at_start(GwWorkbench *workbench, GwBuild *build)
{
    if (start_paused(workbench, build))
        gw_debug_view_show_stop(gw_debug_view_of(workbench), GW_HALT_GOAL);
}

static void pursue_goal(GwDebugView *view)
{
    GwHalt halt = gw_debugger_continue(gw_debug_view_debugger(view), FRAMES_AT_ONCE);
    if (halt == GW_HALT_NONE)
        gw_emulator_resume(gw_debug_view_emulator(view));
    else
        gw_debug_view_show_stop(view, halt);
}

static void step(GwDebugView *view, GwGoal goal)
{
    if (!gw_debug_view_is_on(view)) {
        gw_workbench_build(gw_debug_view_workbench(view), stop_at_start);
        return;
    }
    gw_debug_view_pause_quietly(view);
    gw_debugger_set_goal(gw_debug_view_debugger(view), goal);
    pursue_goal(view);
}

ACTION(start_debugging)
{
    gw_workbench_build(gw_debug_view_workbench(view), stop_at_start);
}

ACTION(step_into)
{
    step(view, GW_GOAL_INTO);
}

ACTION(step_over)
{
    step(view, GW_GOAL_OVER);
}

ACTION(step_out)
{
    step(view, GW_GOAL_OUT);
}

ACTION(next_frame)
{
    step(view, GW_GOAL_FRAME);
}

ACTION(step_back)
{
    gw_debug_view_pause_quietly(view);
    if (!gw_debugger_step_back(gw_debug_view_debugger(view)))
        gw_workbench_inform(gw_debug_view_workbench(view), _("This is the start of the history"));
    gw_debug_view_show_stop(view, GW_HALT_GOAL);
}

ACTION(previous_frame)
{
    GwDebugger *debugger = gw_debug_view_debugger(view);
    uint64_t frame = gw_debugger_frame(debugger);
    gw_debug_view_pause_quietly(view);
    /* One instruction may have outlasted several frames. */
    uint64_t clock = gw_machine_clock(gw_debugger_machine(debugger));
    uint64_t first = gw_debugger_history_extent(debugger).first_frame;
    do {
        frame -= frame > first;
        gw_debugger_seek_frame(debugger, frame);
        gw_debugger_settle(debugger);
    } while (frame > first && gw_machine_clock(gw_debugger_machine(debugger)) >= clock);
    gw_debug_view_show_stop(view, GW_HALT_GOAL);
}

ACTION(reverse_continue)
{
    gw_debug_view_pause_quietly(view);
    gw_debug_view_show_stop(view, gw_debugger_reverse_continue(gw_debug_view_debugger(view)));
}

/* Returns the path of the code in front, or NULL. */
static const char *find_cursor(GwWorkbench *workbench, unsigned *line)
{
    GwEditor *editor = gw_workbench_get_editor(workbench);
    GwDocument *document = editor ? gw_workbench_get_document(workbench, editor) : NULL;
    int row, column;
    if (!GW_IS_SOURCE(document) || !gw_source_is_code(GW_SOURCE(document)) ||
        !gw_editor_get_cursor(editor, &row, &column))
        return NULL;
    *line = row;
    return gw_document_get_path(document);
}

static void go_to_cursor(GwDebugView *view)
{
    GwWorkbench *workbench = gw_debug_view_workbench(view);
    GwDebugger *debugger = gw_debug_view_debugger(view);
    GwPlace place;
    unsigned line;
    const char *file = find_cursor(workbench, &line);
    gw_debug_view_pause_quietly(view);
    if (gw_code_page_get_selected(gw_workbench_get_editor(workbench), &place)) {
        gw_debugger_set_goal_place(debugger, place);
    } else if (!file || !gw_debugger_set_goal_line(debugger, file,
                                                   gw_debug_view_built_line(view, file, line))) {
        gw_workbench_inform(workbench, _("The running program has no code from this line on"));
        return;
    }
    pursue_goal(view);
}

static void start_and_go_to_cursor(GwWorkbench *workbench, GwBuild *build)
{
    if (start_paused(workbench, build))
        go_to_cursor(gw_debug_view_of(workbench));
}

ACTION(run_to_cursor)
{
    if (gw_debug_view_is_on(view))
        go_to_cursor(view);
    else
        gw_workbench_build(gw_debug_view_workbench(view), start_and_go_to_cursor);
}

ACTION(toggle_breakpoint)
{
    GwWorkbench *workbench = gw_debug_view_workbench(view);
    GwPlace place;
    unsigned line;
    const char *file = find_cursor(workbench, &line);
    if (file)
        gw_debug_view_toggle_breakpoint(view, file, line);
    else if (gw_code_page_get_selected(gw_workbench_get_editor(workbench), &place))
        gw_code_page_toggle_breakpoint(view, place);
}

ACTION(edit_breakpoint)
{
    unsigned line;
    const char *file = find_cursor(gw_debug_view_workbench(view), &line);
    if (file)
        gw_breakpoint_dialog_show_for_line(view, file, line);
}

ACTION(add_watchpoint)
{
    g_autofree char *selected = gw_workbench_get_selected_code(gw_debug_view_workbench(view));
    gw_watchpoint_dialog_show(view, GW_SPACE_CPU,
                              selected && !strchr(selected, '\n') ? selected : "");
}

ACTION(clear_breakpoints)
{
    gw_breakpoints_clear(gw_debug_view_breakpoints(view));
    gw_debug_view_breakpoints_changed(view);
}

static void write_state(void *view, const char *path)
{
    g_autoptr(GError) error = NULL;
    if (!gw_debugger_save_state(gw_debug_view_debugger(view), path, &error))
        gw_workbench_report(gw_debug_view_workbench(view), _("Could not save the state"), error);
}

static void read_state(void *view, const char *path)
{
    g_autoptr(GError) error = NULL;
    if (!gw_debugger_load_state(gw_debug_view_debugger(view), path, &error)) {
        gw_workbench_report(gw_debug_view_workbench(view), _("Could not load the state"), error);
        return;
    }
    gw_workbench_withdraw(gw_debug_view_workbench(view), _("Could not load the state"));
    gw_debug_view_pause_quietly(view);
    gw_debug_view_show_stop(view, GW_HALT_GOAL);
}

static GtkFileChooser *choose_state(GwDebugView *view, const char *title,
                                    GtkFileChooserAction action, GwFileChosen *chosen)
{
    GwWorkbench *workbench = gw_debug_view_workbench(view);
    GtkFileChooser *chooser =
        gw_dialog_choose_file(GTK_WINDOW(workbench), title, action, chosen, view);
    gw_dialog_add_filter(chooser, _("Save states"), (const char *[]){STATE_EXTENSION, NULL});
    gw_dialog_add_filter(chooser, _("All files"), NULL);
    gtk_file_chooser_set_current_folder(chooser,
                                        gw_project_get_folder(gw_workbench_get_project(workbench)));
    return chooser;
}

ACTION(save_state)
{
    gw_debug_view_pause_quietly(view);
    g_autofree char *name = gw_project_find_free_name(
        gw_workbench_get_project(gw_debug_view_workbench(view)), "state", STATE_EXTENSION);
    gtk_file_chooser_set_current_name(
        choose_state(view, _("Save State"), GTK_FILE_CHOOSER_ACTION_SAVE, write_state), name);
}

ACTION(load_state)
{
    choose_state(view, _("Load State"), GTK_FILE_CHOOSER_ACTION_OPEN, read_state);
}

static void enable_actions(GwDebugView *view)
{
    static const char *const need_a_machine[] = {"step-back",  "previous-frame", "reverse-continue",
                                                 "next-frame", "save-state",     "load-state"};
    GwWorkbench *workbench = gw_debug_view_workbench(view);
    for (size_t i = 0; i < G_N_ELEMENTS(need_a_machine); i++)
        gw_workbench_enable(workbench, need_a_machine[i], gw_debug_view_is_on(view));
    gw_workbench_enable(workbench, "step-out", gw_debug_view_call_stack(view)->len > 1);
}

void gw_debug_commands_attach(GwDebugView *view)
{
    static const GActionEntry actions[] = {
        {"start-debugging", start_debugging},
        {"step-into", step_into},
        {"step-over", step_over},
        {"step-out", step_out},
        {"next-frame", next_frame},
        {"run-to-cursor", run_to_cursor},
        {"step-back", step_back},
        {"previous-frame", previous_frame},
        {"reverse-continue", reverse_continue},
        {"toggle-breakpoint", toggle_breakpoint},
        {"edit-breakpoint", edit_breakpoint},
        {"add-watchpoint", add_watchpoint},
        {"clear-breakpoints", clear_breakpoints},
        {"save-state", save_state},
        {"load-state", load_state},
    };
    gw_debug_add_actions(view, actions, G_N_ELEMENTS(actions), view);
    g_autoptr(GtkBuilder) builder = gw_debug_layout("step-buttons");
    gw_workbench_fill_slot(gw_debug_view_workbench(view), GW_SLOT_HEADER_START,
                           gw_debug_part(builder, "root"));
    g_signal_connect(view, "changed", G_CALLBACK(enable_actions), NULL);
    enable_actions(view);
}
