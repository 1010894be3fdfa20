/* Stops as the user sees them: source lines, the call stack, and the goals of steps. */
#include "debug/engine.h"

#include "firmware/pad.h"

enum {
    ROM_CLEAR_AND_NEXT_GPL = 0x006A
};

GwPlace gw_debugger_place(const GwDebugger *debugger)
{
    return gw_machine_place(debugger->machine);
}

void gw_engine_show_stop(GwDebugger *debugger, char *message)
{
    gw_goal_clear(&debugger->goal);
    g_clear_pointer(&debugger->pending_watch, g_free);
    g_free(debugger->halt_message);
    debugger->halt_message = message;
    debugger->shown_clock = gw_engine_clock(debugger);
    debugger->shown_findings = debugger->checks.findings->len;
    debugger->entered_macros = 0;
    debugger->paced_frame = gw_engine_console(debugger)->frame;
}

void gw_engine_leave_stop(GwDebugger *debugger)
{
    if (debugger->shown_clock != gw_engine_clock(debugger))
        debugger->entered_macros = 0;
    debugger->shown_clock = gw_engine_clock(debugger);
}

static unsigned entered_macros(const GwDebugger *debugger)
{
    return debugger->shown_clock == gw_engine_clock(debugger) ? debugger->entered_macros : 0;
}

void gw_engine_show_line(GwDebugger *debugger, const char *file, unsigned line)
{
    const GwDebugInfo *info = debugger->info;
    const GwDebugEntry *entry =
        file ? gw_debug_info_entry_at(info, gw_debugger_place(debugger)) : NULL;
    if (!entry || !gw_macro_call(entry->origin))
        return;
    line = gw_debug_map_next_code_line(gw_debug_info_map(info), file, line);
    unsigned closed = gw_debug_info_spot(info, entry, 0).closed_macros;
    for (unsigned entered = 1; entered <= closed; entered++) {
        GwSourceSpot spot = gw_debug_info_spot(info, entry, entered);
        if (spot.line == line && g_str_equal(spot.file, file))
            debugger->entered_macros = entered;
    }
}

/* The call stack */

static void add_frames(GArray *frames, const GwDebugInfo *info, GwPlace place, unsigned entered,
                       bool is_interrupted)
{
    const GwDebugEntry *entry = gw_debug_info_entry_at(info, place);
    GwSourceSpot spot = entry ? gw_debug_info_spot(info, entry, entered) : (GwSourceSpot){0};
    while (true) {
        GwStackFrame frame = {place, spot.file, spot.line, spot.within ? spot.within->macro : NULL,
                              is_interrupted};
        g_array_append_val(frames, frame);
        if (!spot.within)
            return;
        spot = (GwSourceSpot){spot.within->file, spot.within->line,
                              gw_macro_call(spot.within->parent)};
        is_interrupted = false;
    }
}

GArray *gw_debugger_call_stack(GwDebugger *debugger)
{
    gw_engine_need_trace(debugger);
    debugger->wants_call_stack = true;
    GArray *frames = g_array_new(FALSE, FALSE, sizeof(GwStackFrame));
    GwTrace *trace = &debugger->trace;
    unsigned depth = trace->depth;
    GwPlace place = gw_debugger_place(debugger);
    const GwCall *top = depth ? &trace->calls[depth - 1] : NULL;

    /* The console's ROM stands for the instruction that it is carrying out, or comes to next. */
    if (!gw_place_is_console_rom(place)) {
        add_frames(frames, debugger->info, place, entered_macros(debugger), false);
    } else if (place.address >= ROM_CLEAR_AND_NEXT_GPL && place.address < GW_ROM_FETCH_GPL) {
        while (depth > 0 && trace->calls[depth - 1].kind != GW_CALL_GPL)
            depth--;
        add_frames(frames, debugger->info, gw_gpl_place(gw_machine_gpc(debugger->machine)), 0,
                   false);
    } else if (!top ||
               (top->kind != GW_CALL_INTERRUPT && !gw_place_equal(top->site, trace->current))) {
        add_frames(frames, debugger->info, trace->current, GW_TRACE_DEPTH, false);
    }
    while (depth-- > 0) {
        bool is_interrupted = trace->calls[depth].kind == GW_CALL_INTERRUPT;
        add_frames(frames, debugger->info, trace->calls[depth].site,
                   is_interrupted ? 0 : GW_TRACE_DEPTH, is_interrupted);
    }
    return frames;
}

char *gw_stack_frame_describe(const GwStackFrame *frame, const GwDebugInfo *info)
{
    return frame->file
               ? g_strdup_printf("%s:%u", gw_debug_info_file_name(info, frame->file), frame->line)
               : gw_debug_info_describe_place(info, frame->place);
}

GwStackBounds gw_debugger_gpl_stack(const GwDebugger *debugger, GwGplStack stack)
{
    static const uint8_t usual_floors[] = {[GW_STACK_DATA] = 0x9E, [GW_STACK_CALLS] = 0x7E};
    int floor = debugger->trace.stack_floors[stack];
    int pointer = gw_machine_peek(debugger->machine, GW_SPACE_CPU,
                                  stack == GW_STACK_DATA ? GW_PAD_DATA_STACK : GW_PAD_CALL_STACK);
    return (GwStackBounds){GW_PAD + (floor ? floor : usual_floors[stack]) +
                               (stack == GW_STACK_DATA ? 1 : 2),
                           GW_PAD + pointer};
}

/* Goals */

void gw_goal_clear(GwGoalState *goal)
{
    g_clear_pointer(&goal->places, g_array_unref);
    g_free(goal->file);
    *goal = (GwGoalState){0};
}

bool gw_engine_is_in_system(GwDebugger *debugger)
{
    gw_engine_need_trace(debugger);
    const GwTrace *trace = &debugger->trace;
    for (unsigned i = 0; i < trace->depth; i++) {
        if (gw_debug_info_entry_at(debugger->info, trace->calls[i].site))
            return false;
    }
    return gw_place_is_system(gw_debugger_place(debugger), debugger->machine, debugger->info);
}

static void begin_goal(GwDebugger *debugger)
{
    gw_goal_clear(&debugger->goal);
    gw_engine_leave_stop(debugger);
    debugger->goal.clock = gw_engine_clock(debugger);
}

void gw_debugger_set_goal(GwDebugger *debugger, GwGoal goal)
{
    GwGoalState *state = &debugger->goal;
    if (goal == GW_GOAL_NONE) {
        gw_goal_clear(state);
        return;
    }
    begin_goal(debugger);
    state->shows_system = gw_engine_is_in_system(debugger);
    state->kind = goal;
    state->frame = gw_engine_console(debugger)->frame;
    state->depth = debugger->trace.depth;
    state->interrupts = debugger->trace.interrupts;
    state->entry = gw_debug_info_entry_at(debugger->info, gw_debugger_place(debugger));
    if (!state->entry)
        return;

    GwSourceSpot spot = gw_debug_info_spot(debugger->info, state->entry, debugger->entered_macros);
    state->within = spot.within;
    if (goal == GW_GOAL_INTO && spot.closed_macros > 0) {
        debugger->entered_macros++;
        state->is_met = true;
    } else if (goal == GW_GOAL_OUT && spot.within) {
        state->kind = GW_GOAL_OVER;
        state->within = gw_macro_call(spot.within->parent);
    }
}

bool gw_debugger_set_goal_line(GwDebugger *debugger, const char *file, unsigned line)
{
    g_autoptr(GArray) places = gw_debug_info_places_of_line(debugger->info, file, line);
    if (places->len == 0)
        return false;
    begin_goal(debugger);
    debugger->goal.places = g_steal_pointer(&places);
    debugger->goal.file = g_strdup(file);
    debugger->goal.line = line;
    return true;
}

void gw_debugger_set_goal_place(GwDebugger *debugger, GwPlace place)
{
    begin_goal(debugger);
    debugger->goal.places = g_array_new(FALSE, FALSE, sizeof place);
    g_array_append_val(debugger->goal.places, place);
}

static bool is_among(const GArray *places, GwPlace place)
{
    for (unsigned i = 0; i < places->len; i++) {
        if (gw_place_equal(g_array_index(places, GwPlace, i), place))
            return true;
    }
    return false;
}

static bool is_new_line(const GwDebugger *debugger, const GwDebugEntry *entry)
{
    const GwDebugEntry *start = debugger->goal.entry;
    return !entry || !start || entry->line != start->line || entry->origin != start->origin ||
           gw_debug_info_starts_line(debugger->info, entry);
}

bool gw_goal_is_reached(const GwDebugger *debugger, GwPlace place)
{
    const GwGoalState *goal = &debugger->goal;
    if ((!goal->kind && !goal->places) || gw_engine_clock(debugger) == goal->clock)
        return false;
    if (goal->places)
        return is_among(goal->places, place);
    if (gw_place_is_console_rom(place))
        return false;
    if (goal->kind == GW_GOAL_FRAME)
        return gw_engine_console(debugger)->frame > goal->frame;

    const GwTrace *trace = &debugger->trace;
    if (trace->interrupts > goal->interrupts ||
        (!goal->shows_system && gw_place_is_system(place, debugger->machine, debugger->info)))
        return false;
    if (trace->depth < goal->depth)
        return true;
    const GwDebugEntry *entry = gw_debug_info_entry_at(debugger->info, place);
    if (goal->kind == GW_GOAL_INTO)
        return is_new_line(debugger, entry);
    return goal->kind == GW_GOAL_OVER && trace->depth == goal->depth &&
           is_new_line(debugger, entry) &&
           (!entry ||
            gw_origin_is_within(goal->within, gw_debug_info_spot(debugger->info, entry, 0).within));
}
