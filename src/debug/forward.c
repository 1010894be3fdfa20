/* The user's runs, and what stops them. */
#include "debug/engine.h"

#include "debug/expression.h"

#include <glib/gi18n.h>

enum {
    STEP_RUN_LIMIT = 100000,
    SHORT_STEPS = 1000,
};

typedef struct {
    bool heeds_stops; /* breakpoints, watchpoints, checks and the goal */
    bool keeps_trace;
    bool (*is_wanted)(const GwDebugger *debugger, GwPlace place, const void *data);
    bool languages[2]; /* that `is_wanted` looks at */
    const void *data;
    uint64_t earliest; /* it is not asked before this clock */

    GwHalt halt;
    const GwBreakpoint *breakpoint;
} Run;

char *gw_engine_describe_hit(const GwDebugger *debugger, const GwBreakpoint *breakpoint,
                             const GwAccess *access)
{
    g_autofree char *name = gw_breakpoint_describe(breakpoint, debugger->info);
    g_autoptr(GError) error = NULL;
    int64_t holds;
    GwScope scope = debugger->scope;
    scope.access = access;
    if (breakpoint->condition && !gw_evaluate(&scope, breakpoint->condition, &holds, &error))
        return g_strdup_printf(_("The condition at %s is wrong: %s"), name, error->message);
    if (!access)
        return g_strdup_printf(_("Breakpoint at %s"), name);

    GwPlace place;
    g_autofree char *who =
        gw_trace_blame(&debugger->trace, debugger->machine, debugger->info, &place)
            ? gw_debug_info_describe_place(debugger->info, place)
            : g_strdup(_("the frame interrupt"));
    g_autofree char *what =
        access->kind == GW_ACCESS_VDP_REGISTER
            ? g_strdup(name)
            : g_strdup_printf("%s %04X", gw_space_name(access->space), access->address);
    if (access->kind == GW_ACCESS_READ || access->kind == GW_ACCESS_PORT_READ)
        return g_strdup_printf(_("Watchpoint: %s read >%02X from %s"), who, access->value, what);
    return g_strdup_printf(_("Watchpoint: %s wrote >%02X to %s"), who, access->value, what);
}

/* The halt waits for the end of the instruction, which may come in a later run. */
static void watch_access(GwDebugger *debugger, const GwAccess *access, void *data G_GNUC_UNUSED)
{
    if (debugger->pending_watch)
        return;
    const GwBreakpoint *hit =
        gw_breakpoints_test_access(debugger->breakpoints, &debugger->scope, access, true);
    if (hit)
        debugger->pending_watch = gw_engine_describe_hit(debugger, hit, access);
}

static GwHalt find_halt(GwDebugger *debugger, Run *run, GwPlace place)
{
    uint64_t clock = gw_engine_clock(debugger);
    if (run->is_wanted && clock >= run->earliest && run->is_wanted(debugger, place, run->data))
        return GW_HALT_GOAL;
    if (!run->heeds_stops)
        return GW_HALT_NONE;
    if (clock != debugger->shown_clock)
        run->breakpoint =
            gw_breakpoints_test_place(debugger->breakpoints, &debugger->scope, place, true);
    if (!gw_place_is_console_rom(place)) {
        if (debugger->pending_watch)
            return GW_HALT_WATCHPOINT;
        if (debugger->checks.halts && debugger->checks.findings->len > debugger->shown_findings)
            return GW_HALT_CHECK;
    }
    if (run->breakpoint)
        return GW_HALT_BREAKPOINT;
    return gw_goal_is_reached(debugger, place) ? GW_HALT_GOAL : GW_HALT_NONE;
}

static bool stops_before(GwDebugger *debugger, GwPlace place, void *data)
{
    Run *run = data;
    run->halt = find_halt(debugger, run, place);
    return run->halt != GW_HALT_NONE;
}

static GwObserver choose_observer(const GwDebugger *debugger, Run *run)
{
    GwObserver observer = {stops_before, .data = run, .is_live = true};
    observer.is_traced = run->keeps_trace || debugger->checks.enabled || debugger->is_profiling;
    for (int language = 0; language < 2; language++)
        observer.languages[language] =
            run->languages[language] ||
            (run->heeds_stops && (gw_breakpoints_cover(debugger->breakpoints, language) ||
                                  debugger->goal.places || debugger->pending_watch));
    if (run->heeds_stops && gw_breakpoints_watch_memory(debugger->breakpoints))
        observer.access = watch_access;
    observer.is_traced |= observer.access || (run->heeds_stops && debugger->goal.kind);
    return observer;
}

static void show_halt(GwDebugger *debugger, const Run *run)
{
    g_autofree char *file = g_strdup(debugger->goal.file);
    unsigned line = debugger->goal.line;
    char *message = NULL;
    if (run->halt == GW_HALT_FAULT)
        message = g_strdup(gw_machine_fault(debugger->machine));
    else if (run->halt == GW_HALT_WATCHPOINT)
        message = g_steal_pointer(&debugger->pending_watch);
    else if (run->halt == GW_HALT_CHECK)
        message = gw_finding_format(debugger->checks.findings->pdata[debugger->shown_findings],
                                    debugger->info);
    else if (run->halt == GW_HALT_BREAKPOINT)
        message = gw_engine_describe_hit(debugger, run->breakpoint, NULL);
    gw_engine_show_stop(debugger, message);
    if (run->breakpoint)
        gw_engine_show_line(debugger, run->breakpoint->file, run->breakpoint->line);
    else
        gw_engine_show_line(debugger, file, line);
}

static GwHalt run_until(GwDebugger *debugger, uint64_t clock, Run *run)
{
    if (run->heeds_stops && debugger->goal.is_met) {
        gw_goal_clear(&debugger->goal);
        return debugger->halt = GW_HALT_GOAL;
    }
    GwObserver observer = choose_observer(debugger, run);
    if (observer.is_traced && !debugger->has_trace)
        gw_engine_need_trace(debugger);
    g_clear_pointer(&debugger->halt_message, g_free);
    if (!debugger->checks.halts)
        debugger->shown_findings = debugger->checks.findings->len;
    run->halt = GW_HALT_NONE;
    if (gw_engine_run(debugger, clock, &observer) == GW_STOP_FAULT)
        run->halt = GW_HALT_FAULT;
    debugger->has_picture = debugger->captures_picture;
    if (run->halt != GW_HALT_NONE)
        show_halt(debugger, run);
    return debugger->halt = run->halt;
}

static uint64_t after_frames(const GwDebugger *debugger, uint64_t frames)
{
    return gw_machine_clock_after_frames(debugger->machine, frames);
}

/* One instruction can outlast many frames. Those pass one by one, without running. */
GwHalt gw_debugger_run_frame(GwDebugger *debugger)
{
    uint64_t end =
        gw_console_frame_end(gw_engine_console(debugger)->video, debugger->paced_frame++);
    return run_until(debugger, end, &(Run){.heeds_stops = true});
}

GwHalt gw_debugger_continue(GwDebugger *debugger, uint64_t frames)
{
    gw_engine_leave_stop(debugger);
    GwHalt halt = run_until(debugger, after_frames(debugger, frames), &(Run){.heeds_stops = true});
    debugger->paced_frame = gw_engine_console(debugger)->frame;
    return halt;
}

GwHalt gw_debugger_run_frames(GwDebugger *debugger, uint64_t frames)
{
    if (frames > 0 && run_until(debugger, after_frames(debugger, frames), &(Run){0}))
        return GW_HALT_FAULT;
    gw_engine_show_stop(debugger, NULL);
    return GW_HALT_GOAL;
}

static bool is_gpl(const GwDebugger *debugger G_GNUC_UNUSED, GwPlace place,
                   const void *data G_GNUC_UNUSED)
{
    return place.language == GW_LANGUAGE_GPL;
}

static GwHalt step_once(GwDebugger *debugger, GwLanguage language, unsigned frames,
                        bool keeps_trace)
{
    uint64_t next = gw_engine_clock(debugger) + 1;
    if (language == GW_LANGUAGE_9900)
        return run_until(debugger, next, &(Run){.keeps_trace = keeps_trace}) ? GW_HALT_FAULT
                                                                             : GW_HALT_GOAL;
    Run run = {.keeps_trace = keeps_trace,
               .is_wanted = is_gpl,
               .languages = {[GW_LANGUAGE_GPL] = true},
               .earliest = next};
    return run_until(debugger, after_frames(debugger, frames), &run);
}

GwHalt gw_debugger_step(GwDebugger *debugger, GwLanguage language, uint64_t count, unsigned frames)
{
    GwStepRun steps = {language, gw_engine_clock(debugger)};
    GwHalt halt = GW_HALT_GOAL;
    bool keeps_trace = debugger->wants_call_stack && debugger->has_trace && count <= SHORT_STEPS;
    while (steps.count < count && halt == GW_HALT_GOAL) {
        uint64_t before = gw_engine_clock(debugger);
        halt = step_once(debugger, language, frames, keeps_trace);
        steps.count += gw_engine_clock(debugger) != before;
    }
    steps.end = gw_engine_clock(debugger);
    if (debugger->step_runs->len == STEP_RUN_LIMIT)
        g_array_remove_range(debugger->step_runs, 0, STEP_RUN_LIMIT / 2);
    if (steps.count > 0)
        g_array_append_val(debugger->step_runs, steps);
    if (halt != GW_HALT_FAULT)
        gw_engine_show_stop(debugger, NULL);
    return halt;
}

/* The interpreter's fetch of a GPL opcode is a 9900 instruction too. */
static bool is_place(const GwDebugger *debugger, GwPlace place, const void *data)
{
    const GwPlace *wanted = data;
    if (wanted->language == GW_LANGUAGE_9900)
        place = gw_machine_cpu_place(debugger->machine, gw_engine_console(debugger)->cpu.pc);
    return gw_place_equal(place, *wanted);
}

/* It runs at least one instruction, so that it can go round a loop; but not right after a reset,
 * where the user means the program's start. */
GwHalt gw_debugger_run_to(GwDebugger *debugger, GwPlace place, unsigned frames)
{
    bool is_fresh = debugger->shown_clock == UINT64_MAX;
    Run run = {.is_wanted = is_place,
               .languages = {true, place.language == GW_LANGUAGE_9900},
               .data = &place,
               .earliest = gw_engine_clock(debugger) + !is_fresh};
    GwHalt halt = run_until(debugger, after_frames(debugger, frames), &run);
    if (halt == GW_HALT_NONE)
        gw_engine_show_stop(debugger, NULL);
    return halt;
}

static bool is_outside_rom(const GwDebugger *debugger G_GNUC_UNUSED, GwPlace place,
                           const void *data G_GNUC_UNUSED)
{
    return !gw_place_is_console_rom(place);
}

void gw_debugger_settle(GwDebugger *debugger)
{
    if (!gw_place_is_console_rom(gw_debugger_place(debugger)))
        return;
    run_until(debugger, after_frames(debugger, 1),
              &(Run){.is_wanted = is_outside_rom, .languages = {true, true}});
    /* The user did not ask for this stop, so a breakpoint here is still to be hit. */
    debugger->shown_clock = 0;
}

GwHalt gw_debugger_last_halt(const GwDebugger *debugger)
{
    return debugger->halt;
}

const char *gw_debugger_halt_message(const GwDebugger *debugger)
{
    return debugger->halt_message ? debugger->halt_message : "";
}
