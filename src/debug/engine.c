/* Runs the machine under an observer, records its history and replays it. */
#include "debug/engine.h"

/* A jump replays from the checkpoint before it. With hooks that is slower, so they lie closer. */
enum {
    CHECKPOINT_FRAMES = 480,
    TRACED_CHECKPOINT_FRAMES = 20,
    TRACE_REACH_FRAMES = 3600, /* a trace is made up for no more than this */
};

/* Hooks */

static GwCheckContext check_context(GwDebugger *debugger)
{
    bool reports = debugger->observer->is_live && debugger->checks.enabled;
    return (GwCheckContext){reports ? &debugger->checks : NULL, &debugger->trace, debugger->machine,
                            debugger->info};
}

static bool profiles(const GwDebugger *debugger)
{
    return debugger->is_profiling && debugger->observer->is_live;
}

static void arrive(GwDebugger *debugger, const GwCheckContext *context, GwPlace place)
{
    if (place.language == GW_LANGUAGE_GPL)
        gw_checks_between_gpl(context);
    gw_trace_arrive(&debugger->trace, debugger->machine, debugger->info, place);
}

static bool see_instruction(GwDebugger *debugger, GwPlace place)
{
    const GwObserver *observer = debugger->observer;
    if (!observer->is_traced)
        return observer->instruction(debugger, place, observer->data);

    GwCheckContext context = check_context(debugger);
    arrive(debugger, &context, place);
    if (observer->instruction && observer->instruction(debugger, place, observer->data))
        return true;
    gw_trace_depart(&debugger->trace, debugger->machine, place);
    gw_checks_after_departure(&context, place);
    if (profiles(debugger) && !gw_place_is_console_rom(place))
        gw_profile_count(debugger->profile, &debugger->trace, debugger->machine, debugger->info,
                         true);
    return false;
}

static bool before_gpl(GwMachine *machine G_GNUC_UNUSED, uint16_t address, void *data)
{
    return see_instruction(data, gw_gpl_place(address));
}

static bool before_cpu(GwMachine *machine, uint16_t address, void *data)
{
    if (address == GW_ROM_FETCH_GPL && gw_machine_at_gpl(machine))
        return false;
    return see_instruction(data, gw_machine_cpu_place(machine, address));
}

static bool see_access(GwMachine *machine G_GNUC_UNUSED, const GwAccess *access, void *data)
{
    GwDebugger *debugger = data;
    if (access->kind == GW_ACCESS_FETCH)
        return false;
    /* Reads are the most frequent, and leave nothing in the trace. */
    if (access->kind != GW_ACCESS_READ || debugger->observer->is_live) {
        GwCheckContext context = check_context(debugger);
        gw_checks_see_access(&context, access);
    }
    if (access->kind == GW_ACCESS_WRITE)
        gw_trace_write(&debugger->trace, access->space, access->address);
    if (debugger->observer->access)
        debugger->observer->access(debugger, access, debugger->observer->data);
    return false;
}

static bool see_illegal_opcode(GwMachine *machine G_GNUC_UNUSED, GwLanguage language G_GNUC_UNUSED,
                               uint16_t address G_GNUC_UNUSED, void *data)
{
    GwCheckContext context = check_context(data);
    gw_checks_see_illegal_opcode(&context);
    return false;
}

static void see_interrupt(GwMachine *machine, void *data)
{
    GwDebugger *debugger = data;
    GwCheckContext context = check_context(debugger);
    if (debugger->trace.current.language == GW_LANGUAGE_GPL)
        gw_checks_between_gpl(&context);
    gw_trace_interrupt(&debugger->trace, machine, debugger->info);
    if (profiles(debugger))
        gw_profile_count(debugger->profile, &debugger->trace, machine, debugger->info, false);
}

static void install_hooks(GwDebugger *debugger, const GwObserver *observer)
{
    GwMachineHooks hooks = {.data = debugger};
    if (observer->is_traced)
        hooks = (GwMachineHooks){.access = see_access,
                                 .illegal_opcode = see_illegal_opcode,
                                 .interrupt = see_interrupt,
                                 .data = debugger};
    if (observer->is_traced || observer->languages[GW_LANGUAGE_GPL])
        hooks.before_gpl = before_gpl;
    if (observer->is_traced || observer->languages[GW_LANGUAGE_9900])
        hooks.before_cpu = before_cpu;
    debugger->observer = observer;
    gw_machine_set_hooks(debugger->machine, &hooks);
}

/* Inputs */

static void write_cartridge_rom(GwDebugger *debugger, size_t offset, GBytes *bytes)
{
    size_t size;
    const uint8_t *data = g_bytes_get_data(bytes, &size);
    for (size_t i = 0; i < size; i++) {
        debugger->cartridge_rom[offset + i] = data[i];
        gw_machine_poke_cartridge_rom(debugger->machine, offset + i, data[i]);
    }
}

static void set_register(GwMachine *machine, GwRegister which, uint16_t value)
{
    if (which == GW_REGISTER_WP)
        gw_machine_set_wp(machine, value);
    else if (which == GW_REGISTER_ST)
        gw_machine_set_st(machine, value);
    else if (which == GW_REGISTER_PC)
        gw_machine_set_pc(machine, value);
    else if (which == GW_REGISTER_GPC)
        gw_machine_set_gpc(machine, value);
    else
        gw_machine_set_vdp_register(machine, which - GW_REGISTER_VR0, value);
}

static void apply_input(GwDebugger *debugger, const GwInput *input)
{
    size_t size = 0;
    const uint8_t *bytes = input->bytes ? g_bytes_get_data(input->bytes, &size) : NULL;
    switch (input->kind) {
    case GW_INPUT_KEYS:
        gw_machine_set_keys(debugger->machine, input->value);
        break;
    case GW_INPUT_REGISTER:
        set_register(debugger->machine, input->address, input->value);
        debugger->trace.arrived_at = UINT64_MAX;
        break;
    case GW_INPUT_POKE:
        for (size_t i = 0; i < size; i++) {
            gw_machine_poke(debugger->machine, input->space, input->address + i, bytes[i]);
            gw_trace_write(&debugger->trace, input->space, input->address + i);
        }
        break;
    case GW_INPUT_CARTRIDGE_ROM:
        write_cartridge_rom(debugger, input->address, input->bytes);
        break;
    }
}

void gw_engine_input(GwDebugger *debugger, GwInput input)
{
    input.clock = gw_engine_clock(debugger);
    apply_input(debugger, &input);
    if (!debugger->keeps_history) {
        gw_input_clear(&input);
        return;
    }
    gw_history_drop_future(&debugger->history, input.clock, debugger->next_input++);
    gw_history_add_input(&debugger->history, &input);
    debugger->head_clock = input.clock;
    debugger->head_frame = gw_engine_console(debugger)->frame;
}

/* Returns the clock of the next one. */
static uint64_t apply_due_inputs(GwDebugger *debugger)
{
    const GwInput *input;
    while ((input = gw_history_input(&debugger->history, debugger->next_input)) &&
           input->clock <= gw_engine_clock(debugger)) {
        apply_input(debugger, input);
        debugger->next_input++;
    }
    return input ? input->clock : UINT64_MAX;
}

/* Checkpoints */

static void add_checkpoint(GwDebugger *debugger)
{
    gw_machine_save(debugger->machine, &debugger->buffer);
    gw_history_add_checkpoint(&debugger->history, &debugger->buffer, debugger->next_input);
}

static uint64_t next_checkpoint_due(const GwDebugger *debugger, const GwObserver *observer)
{
    const GwHistory *history = &debugger->history;
    uint64_t last = gw_history_checkpoint(history, history->checkpoints->len - 1)->frame;
    bool is_slow = observer->is_traced || debugger->captures_picture;
    uint64_t due =
        gw_console_frame_end(gw_engine_console(debugger)->video,
                             last + (is_slow ? TRACED_CHECKPOINT_FRAMES : CHECKPOINT_FRAMES) - 1);
    /* Only the head makes checkpoints, so a replay never changes which there are. */
    return MAX(due, debugger->head_clock);
}

/* Returns the clock at which the next checkpoint needs attention. */
static uint64_t pass_checkpoint(GwDebugger *debugger, const GwObserver *observer)
{
    GwHistory *history = &debugger->history;
    uint64_t clock = gw_engine_clock(debugger);
    if (observer->is_live && clock >= next_checkpoint_due(debugger, observer))
        add_checkpoint(debugger);
    unsigned index = gw_history_find(history, clock);
    if (observer->is_traced && gw_history_checkpoint(history, index)->clock == clock) {
        if (!observer->is_scan)
            gw_history_add_trace(history, index, &debugger->trace);
        memset(debugger->trace.recent, 0, sizeof debugger->trace.recent);
    }
    const GwCheckpoint *next = gw_history_checkpoint(history, index + 1);
    return next                ? next->clock
           : observer->is_live ? next_checkpoint_due(debugger, observer)
                               : UINT64_MAX;
}

GwStop gw_engine_run(GwDebugger *debugger, uint64_t clock, const GwObserver *observer)
{
    install_hooks(debugger, observer);
    if (profiles(debugger))
        gw_profile_resume(debugger->profile, &debugger->trace, debugger->machine, debugger->info);
    uint64_t start = gw_engine_clock(debugger);
    GwStop stop = GW_STOP_CLOCK;
    while (true) {
        uint64_t next_input = apply_due_inputs(debugger);
        uint64_t next_checkpoint =
            debugger->keeps_history ? pass_checkpoint(debugger, observer) : UINT64_MAX;
        if (stop == GW_STOP_HOOK || stop == GW_STOP_FAULT || gw_engine_clock(debugger) >= clock)
            break;
        stop =
            gw_machine_run_until(debugger->machine, MIN(clock, MIN(next_input, next_checkpoint)));
        if (gw_engine_clock(debugger) > debugger->head_clock) {
            debugger->head_clock = gw_engine_clock(debugger);
            debugger->head_frame = gw_engine_console(debugger)->frame;
        }
    }
    if (profiles(debugger))
        gw_profile_pause(debugger->profile, debugger->machine);
    if (!observer->is_traced && gw_engine_clock(debugger) != start)
        debugger->has_trace = false;
    return stop;
}

void gw_engine_begin(GwDebugger *debugger)
{
    gw_history_forget(&debugger->history);
    g_array_set_size(debugger->step_runs, 0);
    debugger->next_input = 0;
    debugger->head_clock = gw_engine_clock(debugger);
    debugger->paced_frame = debugger->head_frame = gw_engine_console(debugger)->frame;
    if (!debugger->keeps_history)
        return;
    add_checkpoint(debugger);
    if (debugger->has_trace)
        gw_history_add_trace(&debugger->history, 0, &debugger->trace);
}

/* Replays */

static void wind_cartridge_rom(GwDebugger *debugger, size_t next_input)
{
    while (debugger->cartridge_rom && debugger->next_input != next_input) {
        bool is_undo = next_input < debugger->next_input;
        const GwInput *input = gw_history_input(
            &debugger->history, is_undo ? --debugger->next_input : debugger->next_input++);
        if (input->kind == GW_INPUT_CARTRIDGE_ROM)
            write_cartridge_rom(debugger, input->address, is_undo ? input->replaced : input->bytes);
    }
    debugger->next_input = next_input;
}

void gw_engine_rewind(GwDebugger *debugger, unsigned checkpoint, bool with_trace)
{
    const GwCheckpoint *start = gw_history_checkpoint(&debugger->history, checkpoint);
    gw_machine_capture_picture(debugger->machine, false);
    gw_machine_capture_audio(debugger->machine, 0);
    gw_machine_observe(debugger->machine, NULL, NULL);
    gw_pages_read(start->state, &debugger->buffer);
    gw_machine_restore(debugger->machine, &debugger->buffer);
    wind_cartridge_rom(debugger, start->next_input);
    debugger->has_picture = false;
    debugger->has_trace = with_trace && start->trace;
    if (debugger->has_trace)
        gw_pages_read(start->trace, &debugger->trace);
    else if (with_trace)
        gw_trace_guess(&debugger->trace, debugger->machine, debugger->info);
}

void gw_engine_end_replay(GwDebugger *debugger)
{
    gw_machine_capture_picture(debugger->machine, debugger->captures_picture);
    gw_machine_capture_audio(debugger->machine, debugger->sample_rate);
    gw_machine_observe(debugger->machine, debugger->onlooker, debugger->onlooker_data);
    debugger->paced_frame = gw_engine_console(debugger)->frame;
}

void gw_engine_go_to(GwDebugger *debugger, uint64_t clock)
{
    gw_engine_rewind(debugger, gw_history_find(&debugger->history, clock), false);
    gw_engine_run(debugger, clock, &(GwObserver){0});
    gw_engine_end_replay(debugger);
}

static void make_up_trace(GwDebugger *debugger)
{
    const GwHistory *history = &debugger->history;
    uint64_t clock = gw_engine_clock(debugger);
    uint64_t frame = gw_engine_console(debugger)->frame;
    unsigned index = gw_history_find(history, clock);
    while (index > 0 && !gw_history_checkpoint(history, index)->trace &&
           frame - gw_history_checkpoint(history, index)->frame < TRACE_REACH_FRAMES)
        index--;
    gw_engine_rewind(debugger, index, true);
    gw_engine_run(debugger, clock, &(GwObserver){.is_traced = true});
    gw_engine_end_replay(debugger);
}

void gw_engine_need_trace(GwDebugger *debugger)
{
    if (!debugger->has_trace && debugger->keeps_history)
        make_up_trace(debugger);
    else if (!debugger->has_trace)
        gw_trace_guess(&debugger->trace, debugger->machine, debugger->info);
    debugger->has_trace = true;
    gw_trace_arrive(&debugger->trace, debugger->machine, debugger->info,
                    gw_machine_place(debugger->machine));
}
