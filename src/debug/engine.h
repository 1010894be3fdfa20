/* The inside of a GwDebugger; private to debug/. */
#pragma once

#include "debug/debugger.h"
#include "debug/history.h"

/* What one run of the machine looks at. All zero runs without hooks. */
typedef struct {
    /* Returns true to stop before the instruction. */
    bool (*instruction)(GwDebugger *debugger, GwPlace place, void *data);
    bool languages[2]; /* those that `instruction` needs; a traced run shows it both */
    void (*access)(GwDebugger *debugger, const GwAccess *access, void *data); /* if traced */
    void *data;

    bool is_traced; /* it keeps the trace, which must be current at its start */
    bool is_scan;   /* its trace may be a guess, so the history does not keep it */
    bool is_live;   /* it is the user's run, so the checks and the profile follow it */
} GwObserver;

typedef struct {
    GwGoal kind;
    GArray *places; /* GwPlace: a goal of its own, or NULL */
    char *file;     /* with `line`, where the places come from; or NULL */
    unsigned line;
    bool is_met; /* without running */

    /* Where it was set. */
    uint64_t clock, frame;
    unsigned depth, interrupts;
    const GwDebugEntry *entry;
    const GwDebugOrigin *within; /* stop only outside macro calls deeper than this */
    bool shows_system;
} GwGoalState;

/* What one gw_debugger_step() covered. */
typedef struct {
    GwLanguage language;
    uint64_t start, end, count;
} GwStepRun;

struct GwDebugger {
    GwMachine *machine;
    GwDebugInfo *info;
    GwScope scope;
    bool through_menu;
    GwRestartFunc restart;
    GwDevices *devices;
    GwAccessFunc onlooker;
    void *onlooker_data;
    GwBreakpoints *breakpoints;
    GwChecks checks;
    GwProfile *profile;
    bool is_profiling;

    bool captures_picture;
    unsigned sample_rate;
    bool has_picture;     /* the machine's is the last whole frame */
    uint64_t paced_frame; /* the frame that gw_debugger_run_frame() ends next */

    bool keeps_history;
    GwHistory history;
    size_t next_input;
    uint64_t head_clock, head_frame; /* the end of the history */
    GwKeySet held_keys;
    GwKeySet pinned_keys;   /* held by gw_debugger_set_key() */
    uint8_t *cartridge_rom; /* the banks as they have been poked, or NULL */
    GArray *step_runs;

    GwTrace trace;
    bool has_trace;        /* it is current */
    bool wants_call_stack; /* it has been asked for, so short steps keep the trace current */
    const GwObserver *observer;

    GwGoalState goal;
    uint64_t shown_clock;    /* a stop that the user has seen: its breakpoint is not hit again */
    unsigned entered_macros; /* at that stop */
    unsigned shown_findings;
    GwHalt halt;
    char *halt_message;
    char *pending_watch; /* the message of a watchpoint that halts before the next instruction */

    GwMachineState buffer;
    GwPicture picture;
};

static inline uint64_t gw_engine_clock(const GwDebugger *debugger)
{
    return gw_machine_clock(debugger->machine);
}

static inline const GwConsoleState *gw_engine_console(const GwDebugger *debugger)
{
    return gw_machine_console(debugger->machine);
}

/* Runs up to `clock`: through the recorded inputs in the past, and recording at the head. */
GwStop gw_engine_run(GwDebugger *debugger, uint64_t clock, const GwObserver *observer);
/* Applies and records an input, taking its bytes. */
void gw_engine_input(GwDebugger *debugger, GwInput input);
/* Starts a history at the machine's present state. */
void gw_engine_begin(GwDebugger *debugger);
/* The same after a reset or a load, which also ends what belonged to the old run. */
void gw_engine_start_afresh(GwDebugger *debugger);

/* Goes to a checkpoint, with its trace or a guess at it if `with_trace`. Output is off until the
 * replay ends. */
void gw_engine_rewind(GwDebugger *debugger, unsigned checkpoint, bool with_trace);
void gw_engine_end_replay(GwDebugger *debugger);
/* A whole replay: to the first instruction at or after `clock`. */
void gw_engine_go_to(GwDebugger *debugger, uint64_t clock);
/* Makes the trace current, by a replay if need be. */
void gw_engine_need_trace(GwDebugger *debugger);

/* The machine rests where the user looks at it. Takes the message, which may be NULL. */
void gw_engine_show_stop(GwDebugger *debugger, char *message);
/* Shows the stop on that line, if it is one in the macro calls that start here. */
void gw_engine_show_line(GwDebugger *debugger, const char *file, unsigned line);
/* The next run passes a breakpoint at this instruction. */
void gw_engine_leave_stop(GwDebugger *debugger);
/* Whether stepping from here should show the console's GPL and the utilities. */
bool gw_engine_is_in_system(GwDebugger *debugger);

void gw_goal_clear(GwGoalState *goal);
bool gw_goal_is_reached(const GwDebugger *debugger, GwPlace place);

/* The sentence for a halt at a breakpoint, or at a watchpoint after `access`. */
char *gw_engine_describe_hit(const GwDebugger *debugger, const GwBreakpoint *breakpoint,
                             const GwAccess *access);
