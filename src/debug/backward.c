/* Going back. Each search replays the history piece by piece, the latest piece first. */
#include "debug/engine.h"

#include "firmware/pad.h"

#include <glib/gi18n.h>

enum {
    FIRST_WINDOW = GW_CPU_HZ / 200, /* cycles that a search for instructions looks at first */
};

static const GwCheckpoint *checkpoint_at(const GwDebugger *debugger, unsigned index)
{
    return gw_history_checkpoint(&debugger->history, index);
}

GwHistoryExtent gw_debugger_history_extent(const GwDebugger *debugger)
{
    const GwCheckpoint *first = checkpoint_at(debugger, 0);
    uint64_t start = debugger->scope.start_frame;
    return (GwHistoryExtent){(first ? first->frame : debugger->head_frame) - start,
                             debugger->head_frame - start, debugger->history.bytes};
}

static void stop_at(GwDebugger *debugger, uint64_t clock, char *message)
{
    gw_engine_go_to(debugger, MIN(clock, debugger->head_clock));
    gw_breakpoints_forget_hits(debugger->breakpoints, gw_engine_clock(debugger) + 1);
    gw_engine_show_stop(debugger, message);
}

void gw_debugger_seek(GwDebugger *debugger, uint64_t clock)
{
    if (debugger->keeps_history)
        stop_at(debugger, clock, NULL);
}

void gw_debugger_seek_frame(GwDebugger *debugger, uint64_t frame)
{
    GwVideoStandard video = gw_engine_console(debugger)->video;
    frame += debugger->scope.start_frame;
    if (frame >= debugger->head_frame)
        gw_debugger_seek(debugger, debugger->head_clock);
    else
        gw_debugger_seek(debugger, frame ? gw_console_frame_end(video, frame - 1) : 0);
}

/* Instructions */

typedef enum {
    COUNT_CPU_STEPS,
    COUNT_GPL,
    COUNT_INSTRUCTIONS, /* of either language, outside the console's ROM */
    COUNT_LINES,
} Counted;

typedef struct {
    Counted counted;
    bool shows_system;
    bool skips_interrupts; /* which takes a trace */
    GArray *clocks;
} Listing;

static bool starts_shown_line(const GwDebugger *debugger, const Listing *listing, GwPlace place)
{
    if (listing->skips_interrupts && debugger->trace.interrupts)
        return false;
    const GwDebugEntry *entry = gw_debug_info_entry_at(debugger->info, place);
    if (entry)
        return gw_debug_info_starts_line(debugger->info, entry);
    return listing->shows_system || !gw_place_is_system(place, debugger->machine, debugger->info);
}

static bool list_instruction(GwDebugger *debugger, GwPlace place, void *data)
{
    Listing *listing = data;
    uint64_t clock = gw_engine_clock(debugger);
    if (!gw_place_is_console_rom(place) &&
        (listing->counted != COUNT_LINES || starts_shown_line(debugger, listing, place)))
        g_array_append_val(listing->clocks, clock);
    return false;
}

/* Lists the instructions that start from `start` to before `end`, which lie after one checkpoint.
 */
static void list_window(GwDebugger *debugger, Listing *listing, uint64_t start, uint64_t end)
{
    bool is_traced = listing->skips_interrupts;
    GwObserver observer = {.is_traced = is_traced, .is_scan = true};
    gw_engine_rewind(debugger, gw_history_find(&debugger->history, start), is_traced);
    gw_engine_run(debugger, start, &observer);
    if (listing->counted == COUNT_CPU_STEPS) {
        for (uint64_t clock; (clock = gw_engine_clock(debugger)) < end;) {
            g_array_append_val(listing->clocks, clock);
            if (gw_engine_run(debugger, clock + 1, &observer) == GW_STOP_FAULT)
                break;
        }
        return;
    }
    observer.instruction = list_instruction;
    observer.data = listing;
    observer.languages[GW_LANGUAGE_GPL] = true;
    observer.languages[GW_LANGUAGE_9900] = listing->counted != COUNT_GPL;
    gw_engine_run(debugger, end, &observer);
}

/* Moves `clock` back by `count` instructions. The machine is left anywhere. */
static bool count_back(GwDebugger *debugger, Listing listing, uint64_t count, uint64_t *clock)
{
    g_autoptr(GArray) clocks = listing.clocks = g_array_new(FALSE, FALSE, sizeof(uint64_t));
    uint64_t window = FIRST_WINDOW;
    for (uint64_t end = *clock, start; end > checkpoint_at(debugger, 0)->clock; end = start) {
        uint64_t earliest =
            checkpoint_at(debugger, gw_history_find(&debugger->history, end - 1))->clock;
        start = end - MIN(window, end - earliest);
        g_array_set_size(clocks, 0);
        list_window(debugger, &listing, start, end);
        if (count <= clocks->len) {
            *clock = g_array_index(clocks, uint64_t, clocks->len - count);
            return true;
        }
        count -= clocks->len;
        window = MIN(window * 16, UINT32_MAX);
    }
    return false;
}

static GwStepRun *last_step_run(GwDebugger *debugger, unsigned kept, uint64_t clock)
{
    GwStepRun *run = kept ? &g_array_index(debugger->step_runs, GwStepRun, kept - 1) : NULL;
    return run && run->end == clock && run->start >= checkpoint_at(debugger, 0)->clock ? run : NULL;
}

bool gw_debugger_back(GwDebugger *debugger, uint64_t count)
{
    if (!debugger->keeps_history)
        return false;
    uint64_t now = gw_engine_clock(debugger), clock = now;
    unsigned kept = debugger->step_runs->len;
    while (kept > 0 && g_array_index(debugger->step_runs, GwStepRun, kept - 1).end > now)
        kept--;
    GwStepRun *run;
    while ((run = last_step_run(debugger, kept, clock)) && run->count <= count) {
        count -= run->count;
        clock = run->start;
        kept--;
    }
    Listing listing = {!run                               ? COUNT_INSTRUCTIONS
                       : run->language == GW_LANGUAGE_GPL ? COUNT_GPL
                                                          : COUNT_CPU_STEPS};
    if (count > 0 && !count_back(debugger, listing, count, &clock)) {
        gw_engine_go_to(debugger, now);
        return false;
    }
    if (run) {
        run->count -= count;
        run->end = clock;
    }
    g_array_set_size(debugger->step_runs, kept);
    stop_at(debugger, clock, NULL);
    return true;
}

bool gw_debugger_step_back(GwDebugger *debugger)
{
    if (!debugger->keeps_history)
        return false;
    Listing listing = {COUNT_LINES, gw_engine_is_in_system(debugger)};
    listing.skips_interrupts =
        !debugger->trace.interrupts &&
        gw_machine_peek_word(debugger->machine, GW_SPACE_CPU, GW_PAD_INTERRUPT_HOOK);
    uint64_t clock = gw_engine_clock(debugger);
    bool is_found = count_back(debugger, listing, 1, &clock);
    stop_at(debugger, clock, NULL);
    return is_found;
}

/* Searches. An observer notes the latest of what it looks for. */

typedef struct {
    bool is_found;
    bool (*may_be_before)(const GwTrace *trace, const void *data); /* a checkpoint's; or NULL */
} Search;

static void search_back(GwDebugger *debugger, GwObserver observer, const Search *search,
                        uint64_t earliest)
{
    observer.is_scan = true;
    uint64_t now = gw_engine_clock(debugger);
    for (unsigned index = gw_history_find(&debugger->history, now) + 1; index-- > 0;) {
        const GwCheckpoint *next = checkpoint_at(debugger, index + 1);
        uint64_t end = next ? MIN(next->clock, now) : now;
        if (search->is_found || end < earliest)
            break;
        if (search->may_be_before && next && next->trace) {
            gw_pages_read(next->trace, &debugger->trace);
            if (!search->may_be_before(&debugger->trace, observer.data))
                continue;
        }
        gw_engine_rewind(debugger, index, observer.is_traced);
        gw_engine_run(debugger, end, &observer);
    }
    debugger->has_trace = false;
}

typedef struct {
    Search search;
    const GwBreakpoints *breakpoints;
    uint64_t now, clock;
    const GwBreakpoint *breakpoint;
    char *message;
} HitSearch;

static void note_hit(GwDebugger *debugger, HitSearch *hits, const GwBreakpoint *breakpoint,
                     const GwAccess *access, uint64_t clock)
{
    if (!breakpoint || clock >= hits->now || (hits->search.is_found && clock <= hits->clock))
        return;
    hits->search.is_found = true;
    hits->clock = clock;
    hits->breakpoint = breakpoint;
    g_free(hits->message);
    hits->message = gw_engine_describe_hit(debugger, breakpoint, access);
}

static bool find_breakpoint(GwDebugger *debugger, GwPlace place, void *data)
{
    note_hit(debugger, data,
             gw_breakpoints_test_place(debugger->breakpoints, &debugger->scope, place, false), NULL,
             gw_engine_clock(debugger));
    return false;
}

static void find_watchpoint(GwDebugger *debugger, const GwAccess *access, void *data)
{
    note_hit(debugger, data,
             gw_breakpoints_test_access(debugger->breakpoints, &debugger->scope, access, false),
             access, debugger->trace.current_clock);
}

static bool may_hit(const GwTrace *trace, const void *data)
{
    const GPtrArray *list = gw_breakpoints_list(((const HitSearch *)data)->breakpoints);
    for (unsigned i = 0; i < list->len; i++) {
        const GwBreakpoint *breakpoint = list->pdata[i];
        if (breakpoint->disabled)
            continue;
        if (breakpoint->kind != GW_BREAK_MEMORY || breakpoint->on_read)
            return true;
        for (unsigned offset = 0; offset < breakpoint->length; offset++) {
            if (gw_trace_has_bit(trace->recent, breakpoint->space, breakpoint->address + offset))
                return true;
        }
    }
    return false;
}

GwHalt gw_debugger_reverse_continue(GwDebugger *debugger)
{
    if (!debugger->keeps_history)
        return GW_HALT_HISTORY_START;
    const GwBreakpoints *set = debugger->breakpoints;
    HitSearch hits = {{.may_be_before = may_hit}, set, gw_engine_clock(debugger)};
    GwObserver observer = {
        find_breakpoint,
        {gw_breakpoints_cover(set, GW_LANGUAGE_GPL), gw_breakpoints_cover(set, GW_LANGUAGE_9900)},
        find_watchpoint,
        &hits,
        .is_traced = gw_breakpoints_watch_memory(set)};
    search_back(debugger, observer, &hits.search, 0);
    if (!hits.search.is_found) {
        stop_at(debugger, 0, g_strdup(_("This is the start of the history")));
        return GW_HALT_HISTORY_START;
    }
    stop_at(debugger, hits.clock, hits.message);
    gw_engine_show_line(debugger, hits.breakpoint->file, hits.breakpoint->line);
    return hits.breakpoint->kind >= GW_BREAK_MEMORY ? GW_HALT_WATCHPOINT : GW_HALT_BREAKPOINT;
}

typedef struct {
    Search search;
    GwSpace space;
    uint16_t address;
    uint64_t earliest;
    GwWriter writer;
    GwAccess reads[2]; /* the latest, and the one before it: a word's other half */
    uint64_t read_by;  /* the clock of their instruction */
} WriteSearch;

static bool may_write(const GwTrace *trace, const void *data)
{
    const WriteSearch *writes = data;
    return gw_trace_has_bit(trace->recent, writes->space, writes->address);
}

static void find_write(GwDebugger *debugger, const GwAccess *access, void *data)
{
    WriteSearch *writes = data;
    const GwTrace *trace = &debugger->trace;
    bool is_register = access->space == GW_SPACE_CPU &&
                       (uint16_t)(access->address - gw_engine_console(debugger)->cpu.wp) < 32;
    if (access->kind == GW_ACCESS_READ && !is_register) {
        writes->reads[1] = writes->read_by == trace->current_clock ? writes->reads[0] : *access;
        writes->reads[0] = *access;
        writes->read_by = trace->current_clock;
    }
    if (access->kind != GW_ACCESS_WRITE || access->space != writes->space ||
        access->address != writes->address || gw_engine_clock(debugger) < writes->earliest)
        return;

    GwWriter writer = {.clock = trace->current_clock,
                       .frame = gw_debugger_frame(debugger),
                       .value = access->value};
    bool is_program = gw_trace_blame(trace, debugger->machine, debugger->info, &writer.place);
    writer.kind = is_program ? GW_WRITER_PROGRAM : GW_WRITER_INTERRUPT;
    const GwAccess *read = &writes->reads[writes->reads[0].value != access->value];
    writer.has_origin = writes->read_by == trace->current_clock && read->value == access->value;
    writer.origin_space = read->space;
    writer.origin = read->address;
    writes->writer = writer;
    writes->search.is_found = true;
}

static GwWriter last_poke(const GwDebugger *debugger, GwSpace space, uint16_t address)
{
    for (size_t number = debugger->next_input; number-- > debugger->history.first_input;) {
        const GwInput *input = gw_history_input(&debugger->history, number);
        size_t offset = (uint16_t)(address - input->address);
        if (input->kind == GW_INPUT_POKE && input->space == space &&
            offset < g_bytes_get_size(input->bytes))
            return (GwWriter){GW_WRITER_USER, .clock = input->clock,
                              .value =
                                  ((const uint8_t *)g_bytes_get_data(input->bytes, NULL))[offset]};
    }
    return (GwWriter){GW_WRITER_UNKNOWN};
}

GwWriter gw_debugger_last_writer(GwDebugger *debugger, GwSpace space, uint16_t address)
{
    GwWriter poke = last_poke(debugger, space, address);
    if (!debugger->keeps_history)
        return poke;
    uint64_t now = gw_engine_clock(debugger);
    WriteSearch writes = {{.may_be_before = may_write}, space, address, poke.clock, poke,
                          .read_by = UINT64_MAX};
    search_back(debugger, (GwObserver){.access = find_write, .data = &writes, .is_traced = true},
                &writes.search, poke.clock);
    gw_engine_go_to(debugger, now);
    return writes.writer.clock >= poke.clock ? writes.writer : poke;
}
