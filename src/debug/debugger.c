/* A debugger's life, its output and the changes that it records. */
#include "debug/engine.h"

enum {
    CARTRIDGE_END = GW_CARTRIDGE_BASE + GW_ROM_BANK_SIZE
};

GwDebugger *gw_debugger_new(void)
{
    GwDebugger *debugger = g_new0(GwDebugger, 1);
    debugger->info = gw_debug_info_new(NULL, NULL);
    debugger->breakpoints = gw_breakpoints_new(debugger->info);
    debugger->step_runs = g_array_new(FALSE, FALSE, sizeof(GwStepRun));
    gw_checks_init(&debugger->checks);
    gw_history_init(&debugger->history);
    gw_debugger_start(debugger, &(GwDebugTarget){0});
    return debugger;
}

void gw_debugger_free(GwDebugger *debugger)
{
    gw_goal_clear(&debugger->goal);
    gw_history_clear(&debugger->history);
    gw_checks_clear(&debugger->checks);
    gw_profile_free(debugger->profile);
    gw_breakpoints_free(debugger->breakpoints);
    gw_debug_info_unref(debugger->info);
    gw_machine_free(debugger->machine);
    g_array_unref(debugger->step_runs);
    g_free(debugger->cartridge_rom);
    g_free(debugger->halt_message);
    g_free(debugger->pending_watch);
    g_free(debugger);
}

static void restart_profile(GwDebugger *debugger)
{
    g_clear_pointer(&debugger->profile, gw_profile_free);
    debugger->profile = gw_profile_new();
}

void gw_debugger_start(GwDebugger *debugger, const GwDebugTarget *target)
{
    GwMachine *machine = gw_machine_new(&target->setup);
    GwDebugInfo *info =
        target->info ? gw_debug_info_ref(target->info) : gw_debug_info_new(NULL, NULL);
    g_clear_pointer(&debugger->machine, gw_machine_free);
    gw_debug_info_unref(debugger->info);
    debugger->machine = machine;
    debugger->info = info;
    debugger->onlooker = NULL;
    debugger->through_menu = target->through_menu;
    debugger->checks.lacks_expansion = target->lacks_expansion;
    gw_breakpoints_set_info(debugger->breakpoints, info);
    restart_profile(debugger);
    gw_debugger_reset(debugger);
}

void gw_engine_start_afresh(GwDebugger *debugger)
{
    if (debugger->restart)
        debugger->restart(debugger->devices);
    gw_breakpoints_forget_hits(debugger->breakpoints, 0);
    g_ptr_array_set_size(debugger->checks.findings, 0);
    debugger->has_picture = false;
    debugger->pinned_keys = 0;
    gw_engine_begin(debugger);
    gw_engine_end_replay(debugger);
    gw_engine_show_stop(debugger, NULL);
}

void gw_debugger_reset(GwDebugger *debugger)
{
    if (debugger->through_menu)
        gw_machine_power_on(debugger->machine);
    else
        gw_machine_reset(debugger->machine);
    debugger->scope =
        (GwScope){debugger->machine, debugger->info, gw_engine_console(debugger)->frame};
    g_clear_pointer(&debugger->cartridge_rom, g_free);
    gw_trace_start(&debugger->trace, debugger->machine);
    debugger->has_trace = true;
    gw_engine_start_afresh(debugger);
    debugger->shown_clock = UINT64_MAX;
}

void gw_debugger_on_restart(GwDebugger *debugger, GwRestartFunc restart, GwDevices *devices)
{
    debugger->restart = restart;
    debugger->devices = devices;
}

void gw_debugger_observe(GwDebugger *debugger, GwAccessFunc observer, void *data)
{
    debugger->onlooker = observer;
    debugger->onlooker_data = data;
    gw_machine_observe(debugger->machine, observer, data);
}

void gw_debugger_keep_history(GwDebugger *debugger, bool keep)
{
    debugger->keeps_history = keep;
    gw_engine_begin(debugger);
}

const GwMachine *gw_debugger_machine(const GwDebugger *debugger)
{
    return debugger->machine;
}

const GwDebugInfo *gw_debugger_info(const GwDebugger *debugger)
{
    return debugger->info;
}

const GwScope *gw_debugger_scope(const GwDebugger *debugger)
{
    return &debugger->scope;
}

uint64_t gw_debugger_frame(const GwDebugger *debugger)
{
    return gw_scope_frame(&debugger->scope);
}

GwBreakpoints *gw_debugger_breakpoints(GwDebugger *debugger)
{
    return debugger->breakpoints;
}

GwChecks *gw_debugger_checks(GwDebugger *debugger)
{
    return &debugger->checks;
}

void gw_debugger_set_profiling(GwDebugger *debugger, bool on)
{
    if (on)
        restart_profile(debugger);
    debugger->is_profiling = on;
}

bool gw_debugger_is_profiling(const GwDebugger *debugger)
{
    return debugger->is_profiling;
}

const GwProfile *gw_debugger_profile(const GwDebugger *debugger)
{
    return debugger->profile;
}

/* Output */

void gw_debugger_capture(GwDebugger *debugger, bool picture, unsigned sample_rate)
{
    if (picture != debugger->captures_picture)
        gw_machine_capture_picture(debugger->machine, picture);
    if (sample_rate != debugger->sample_rate)
        gw_machine_capture_audio(debugger->machine, sample_rate);
    debugger->captures_picture = picture;
    debugger->sample_rate = sample_rate;
}

size_t gw_debugger_pull_audio(GwDebugger *debugger, int16_t *samples, size_t capacity)
{
    return gw_machine_pull_audio(debugger->machine, samples, capacity);
}

/* An instruction may outlast a frame, so the capture starts with the last one that begins before
 * the frame does: no later than a checkpoint, and found by trying ever earlier. */
static void rewind_to_before(GwDebugger *debugger, uint64_t clock)
{
    unsigned index = gw_history_find(&debugger->history, clock);
    uint64_t earliest = gw_history_checkpoint(&debugger->history, index)->clock;
    for (uint64_t lead = GW_CPU_HZ / 60;; lead *= 8) {
        uint64_t start = clock > earliest + lead ? clock - lead : earliest;
        gw_engine_rewind(debugger, index, false);
        gw_engine_run(debugger, start, &(GwObserver){0});
        if (start == earliest || gw_engine_clock(debugger) <= clock)
            return;
    }
}

const GwPicture *gw_debugger_picture(GwDebugger *debugger)
{
    if (debugger->has_picture || !debugger->keeps_history)
        return gw_machine_picture(debugger->machine);
    const GwConsoleState *console = gw_engine_console(debugger);
    uint64_t clock = console->cpu.clock;
    rewind_to_before(debugger, console->frame < 2
                                   ? 0
                                   : gw_console_frame_end(console->video, console->frame - 2));
    gw_machine_capture_picture(debugger->machine, true);
    gw_engine_run(debugger, clock, &(GwObserver){0});
    debugger->picture = *gw_machine_picture(debugger->machine);
    gw_engine_end_replay(debugger);
    return &debugger->picture;
}

/* Changes */

static const GwCartridge *banked_cartridge(const GwDebugger *debugger)
{
    const GwProgram *program = gw_machine_setup(debugger->machine)->program;
    return program && program->cartridge->rom_banks > 1 ? program->cartridge : NULL;
}

static void poke_memory(GwDebugger *debugger, GwSpace space, uint16_t address, const uint8_t *bytes,
                        size_t size)
{
    gw_engine_input(debugger, (GwInput){.kind = GW_INPUT_POKE,
                                        .space = space,
                                        .address = address,
                                        .bytes = g_bytes_new(bytes, size)});
}

void gw_debugger_poke_cartridge_rom(GwDebugger *debugger, size_t offset, const uint8_t *bytes,
                                    size_t size)
{
    const GwCartridge *cartridge = banked_cartridge(debugger);
    size_t rom_size = (size_t)(cartridge ? cartridge->rom_banks : 1) * GW_ROM_BANK_SIZE;
    if (offset >= rom_size)
        return;
    size = MIN(size, rom_size - offset);
    if (!cartridge) {
        poke_memory(debugger, GW_SPACE_CPU, GW_CARTRIDGE_BASE + offset, bytes, size);
        return;
    }
    if (!debugger->cartridge_rom)
        debugger->cartridge_rom = g_memdup2(cartridge->rom, rom_size);
    gw_engine_input(debugger,
                    (GwInput){.kind = GW_INPUT_CARTRIDGE_ROM,
                              .address = offset,
                              .bytes = g_bytes_new(bytes, size),
                              .replaced = g_bytes_new(debugger->cartridge_rom + offset, size)});
}

void gw_debugger_poke(GwDebugger *debugger, GwSpace space, uint16_t address, const uint8_t *bytes,
                      size_t size)
{
    size_t first = MAX(address, GW_CARTRIDGE_BASE), end = MIN(address + size, CARTRIDGE_END);
    if (space == GW_SPACE_CPU && first < end && banked_cartridge(debugger)) {
        size_t bank = (size_t)gw_engine_console(debugger)->rom_bank * GW_ROM_BANK_SIZE;
        gw_debugger_poke_cartridge_rom(debugger, bank + first - GW_CARTRIDGE_BASE,
                                       bytes + (first - address), end - first);
    }
    poke_memory(debugger, space, address, bytes, size);
}

void gw_debugger_set_register(GwDebugger *debugger, GwRegister which, uint16_t value)
{
    gw_engine_input(debugger,
                    (GwInput){.kind = GW_INPUT_REGISTER, .address = which, .value = value});
}

static void record_keys(GwDebugger *debugger, GwKeySet keys)
{
    gw_engine_input(debugger, (GwInput){.kind = GW_INPUT_KEYS, .value = keys});
}

void gw_debugger_set_key(GwDebugger *debugger, GwKey key, bool down)
{
    GwKeySet bit = GW_KEY_BIT(key), keys = gw_engine_console(debugger)->keys;
    debugger->pinned_keys = down ? debugger->pinned_keys | bit : debugger->pinned_keys & ~bit;
    record_keys(debugger, down ? keys | bit : keys & ~bit);
}

void gw_debugger_set_keys(GwDebugger *debugger, GwKeySet keys)
{
    /* Modifiers come with the debugger's own shortcuts. */
    const GwKeySet modifiers = GW_KEY_BIT(GW_KEY_SHIFT) | GW_KEY_BIT(GW_KEY_CTRL) |
                               GW_KEY_BIT(GW_KEY_FCTN) | GW_KEY_BIT(GW_KEY_ALPHA_LOCK);
    bool takes_over = keys & ~debugger->held_keys & ~modifiers;
    debugger->held_keys = keys;
    keys |= debugger->pinned_keys;
    if (takes_over || (gw_engine_clock(debugger) >= debugger->head_clock &&
                       keys != gw_engine_console(debugger)->keys))
        record_keys(debugger, keys);
}
