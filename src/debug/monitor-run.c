/* The monitor's commands that run the machine, forwards or backwards. */
#include "debug/monitor-commands.h"

#include "debug/values.h"

#include <glib/gi18n.h>

enum {
    STEPS_PER_FRAME = 50,
    FRAMES_PER_KEY = 6, /* `type` holds a key this long, and waits as long after it */
};

static uint64_t now(const GwCommand *command)
{
    return gw_machine_clock(command->scope.machine);
}

static uint64_t most_frames(const GwCommand *command)
{
    unsigned limit = command->monitor->options.frame_limit;
    return limit ? limit : G_MAXINT32;
}

static gboolean take_steps(GwCommand *command, uint64_t *count)
{
    *count = 1;
    return (!gw_command_has_more(command) ||
            gw_command_count(command, 0, most_frames(command) * STEPS_PER_FRAME, count)) &&
           gw_command_end(command);
}

static char *name_position(const GwCommand *command)
{
    g_autoptr(GArray) frames = gw_debugger_call_stack(command->debugger);
    return gw_stack_frame_describe(&g_array_index(frames, GwStackFrame, 0), command->scope.info);
}

static gboolean note_stop(GwCommand *command)
{
    if (!command->monitor->options.wants_notes)
        return TRUE;
    const char *message = gw_debugger_halt_message(command->debugger);
    if (*message)
        gw_command_note(command, "%s", message);
    g_autofree char *place = name_position(command);
    gw_command_note(command, _("At %s in frame %llu"), place,
                    (unsigned long long)gw_debugger_frame(command->debugger));
    return TRUE;
}

static gboolean finish(GwCommand *command, uint64_t start, GwHalt halt)
{
    command->monitor->cycles = now(command) - start;
    if (halt == GW_HALT_FAULT)
        return gw_command_fail(command, "%s", gw_debugger_halt_message(command->debugger));
    if (halt != GW_HALT_NONE)
        return note_stop(command);
    gw_debugger_set_goal(command->debugger, GW_GOAL_NONE);
    g_autofree char *place = name_position(command);
    return gw_command_fail(command, _("No stop in %d frames; the machine is at %s"),
                           GW_MONITOR_PATIENCE, place);
}

static gboolean run_reset(GwCommand *command)
{
    if (!gw_command_end(command))
        return FALSE;
    gw_debugger_reset(command->debugger);
    command->monitor->cycles = 0;
    return note_stop(command);
}

static gboolean step(GwCommand *command, GwLanguage language)
{
    uint64_t start = now(command), count;
    return take_steps(command, &count) &&
           finish(command, start,
                  gw_debugger_step(command->debugger, language, count, GW_MONITOR_PATIENCE));
}

static gboolean run_step(GwCommand *command)
{
    return step(command, GW_LANGUAGE_GPL);
}

static gboolean run_stepi(GwCommand *command)
{
    return step(command, GW_LANGUAGE_9900);
}

static gboolean run_until(GwCommand *command)
{
    uint64_t start = now(command);
    GwPlace place;
    return gw_command_place(command, &place) && gw_command_end(command) &&
           finish(command, start,
                  gw_debugger_run_to(command->debugger, place, GW_MONITOR_PATIENCE));
}

static gboolean run_frames(GwCommand *command)
{
    uint64_t start = now(command), count;
    return gw_command_count(command, 0, most_frames(command), &count) && gw_command_end(command) &&
           finish(command, start, gw_debugger_run_frames(command->debugger, count));
}

static gboolean pursue(GwCommand *command, GwGoal goal)
{
    uint64_t start = now(command);
    if (!gw_command_end(command))
        return FALSE;
    gw_debugger_set_goal(command->debugger, goal);
    return finish(command, start, gw_debugger_continue(command->debugger, GW_MONITOR_PATIENCE));
}

static gboolean run_continue(GwCommand *command)
{
    return pursue(command, GW_GOAL_NONE);
}

static gboolean run_into(GwCommand *command)
{
    return pursue(command, GW_GOAL_INTO);
}

static gboolean run_over(GwCommand *command)
{
    return pursue(command, GW_GOAL_OVER);
}

static gboolean run_out(GwCommand *command)
{
    return pursue(command, GW_GOAL_OUT);
}

static GwHalt hold_keys(GwDebugger *debugger, GwKeySet keys, bool down)
{
    for (GwKey key = 0; key < GW_KEY_COUNT; key++) {
        if (keys & GW_KEY_BIT(key))
            gw_debugger_set_key(debugger, key, down);
    }
    return gw_debugger_run_frames(debugger, FRAMES_PER_KEY);
}

static gboolean run_type(GwCommand *command)
{
    const char *text = gw_command_rest(command);
    g_autoptr(GByteArray) bytes = text ? gw_parse_bytes(text, command->error) : NULL;
    if (!bytes)
        return FALSE;
    for (unsigned i = 0; i < bytes->len; i++) {
        if (!gw_keys_for_character(bytes->data[i]))
            return gw_command_fail(command, _("No key types the character >%02X"), bytes->data[i]);
    }
    uint64_t start = now(command);
    GwHalt halt = GW_HALT_GOAL;
    for (unsigned i = 0; i < 2 * bytes->len && halt == GW_HALT_GOAL; i++)
        halt = hold_keys(command->debugger, gw_keys_for_character(bytes->data[i / 2]), i % 2 == 0);
    return finish(command, start, halt);
}

static gboolean run_back(GwCommand *command)
{
    uint64_t count;
    if (!take_steps(command, &count))
        return FALSE;
    if (!gw_debugger_back(command->debugger, count))
        return gw_command_fail(command, _("The history does not go back that far"));
    return note_stop(command);
}

static gboolean run_reverse(GwCommand *command)
{
    if (!gw_command_end(command))
        return FALSE;
    if (gw_debugger_reverse_continue(command->debugger) == GW_HALT_HISTORY_START)
        return gw_command_fail(command, _("No stop; the machine is at the start of the history"));
    return note_stop(command);
}

static gboolean run_seek(GwCommand *command)
{
    GwHistoryExtent extent = gw_debugger_history_extent(command->debugger);
    uint64_t frame;
    if (!gw_command_count(command, extent.first_frame, extent.last_frame, &frame) ||
        !gw_command_end(command))
        return FALSE;
    gw_debugger_seek_frame(command->debugger, frame);
    return note_stop(command);
}

const GwCommandInfo gw_monitor_run_commands[] = {
    {"reset", run_reset, "", N_("Power on, and stop before the program’s first instruction")},
    {"step", run_step, "[N]", N_("Run GPL instructions")},
    {"stepi", run_stepi, "[N]", N_("Run 9900 instructions")},
    {"into", run_into, "", N_("Run to the next source line")},
    {"over", run_over, "", N_("Run to the next source line, passing calls and macros")},
    {"out", run_out, "", N_("Run to the end of this call or macro")},
    {"until", run_until, "gpc|pc ADDRESS", N_("Run until that instruction is next")},
    {"frames", run_frames, "N", N_("Run video frames")},
    {"type", run_type, "\"TEXT\"", N_("Run while the text is typed")},
    {"continue", run_continue, "", N_("Run to a breakpoint or watchpoint")},
    {"back", run_back, "[N]", N_("Undo instructions")},
    {"reverse", run_reverse, "", N_("Go back to a breakpoint or watchpoint")},
    {"seek", run_seek, "FRAME", N_("Go to a frame of the history")},
    {NULL},
};
