/* The run loop: hands the time up to the next event to the processor or to the GPL interpreter. */
#include "firmware/core.h"

enum {
    ILLEGAL_OPCODE_CYCLES = 6,
};

typedef enum {
    RUN_ON,
    RUN_ONE_INSTRUCTION,
    RUN_TO_GPL,
} RunMode;

static bool is_built_in(const GwMachine *machine)
{
    return !machine->setup.dumps;
}

static void take_events(GwMachine *machine)
{
    GwConsole *console = &machine->console;
    GwTms9900 *cpu = &console->state.cpu;
    if (cpu->clock >= console->next_event)
        gw_console_catch_up(console);
    if (!console->bus.interrupt || !gw_tms9900_accepts_interrupt(cpu))
        return;

    gw_tms9900_interrupt(cpu, &console->bus);
    if (cpu->clock >= console->next_event)
        gw_console_catch_up(console);
    if (machine->hooks.interrupt)
        machine->hooks.interrupt(machine, machine->hooks.data);
}

void gw_machine_report_illegal(GwMachine *machine, GwLanguage language, uint16_t address)
{
    const GwMachineHooks *hooks = &machine->hooks;
    if (hooks->illegal_opcode && hooks->illegal_opcode(machine, language, address, hooks->data))
        machine->hook_stopped = true;
}

/* The processor has skipped a word that is no instruction. It may be a trap. */
static void handle_illegal_opcode(GwMachine *machine)
{
    GwConsoleState *state = &machine->console.state;
    GwTms9900 before = state->cpu;
    uint16_t gpc = state->grom.address;
    before.pc -= 2;
    before.clock -= ILLEGAL_OPCODE_CYCLES;
    if (is_built_in(machine) && before.pc == GW_ROM_FETCH_GPL) {
        state->cpu = before;
        return;
    }

    bool is_handled = false;
    if (gw_machine_peek_word(machine, GW_SPACE_CPU, before.pc) == GW_TRAP_OPCODE) {
        state->cpu.pc += 2;
        is_handled =
            gw_trap_dispatch(machine, gw_machine_peek_word(machine, GW_SPACE_CPU, before.pc + 2));
    }
    if (!is_handled) {
        state->cpu.pc = before.pc + 2;
        if (is_built_in(machine) && before.pc < GW_CONSOLE_ROM_SIZE)
            gw_trap_undocumented(machine, GW_SPACE_CPU, before.pc);
        else
            gw_machine_report_illegal(machine, GW_LANGUAGE_9900, before.pc);
    }
    if (machine->faulted) {
        state->cpu = before;
        state->grom.address = gpc;
    }
}

/* Runs one instruction, and more while the clock is before `deadline`. */
static void advance(GwMachine *machine, uint64_t deadline)
{
    GwConsole *console = &machine->console;
    GwTms9900 *cpu = &console->state.cpu;
    console->bus.deadline = MIN(deadline, console->next_event);
    if (cpu->idle)
        cpu->clock = console->next_event;
    else if (cpu->pc == GW_ROM_FETCH_GPL && is_built_in(machine))
        gw_gpl_run(machine);
    else if (gw_tms9900_run(cpu, &console->bus) == GW_TMS9900_ILLEGAL)
        handle_illegal_opcode(machine);
}

static bool hooks_stop_here(GwMachine *machine)
{
    const GwMachineHooks *hooks = &machine->hooks;
    const GwTms9900 *cpu = &machine->console.state.cpu;
    if (gw_machine_at_gpl(machine)) {
        if (hooks->before_gpl && hooks->before_gpl(machine, gw_machine_gpc(machine), hooks->data))
            return true;
        if (is_built_in(machine))
            return false;
    }
    return hooks->before_cpu && !cpu->idle && hooks->before_cpu(machine, cpu->pc, hooks->data);
}

/* The built-in interpreter always returns before a GPL instruction, so 9900 code may run freely up
 * to the next one. On the user's dumps each 9900 instruction has to be looked at. */
static bool must_single_step(const GwMachine *machine, RunMode mode)
{
    if (mode == RUN_ONE_INSTRUCTION || machine->hooks.before_cpu)
        return true;
    if (mode == RUN_TO_GPL || machine->hooks.before_gpl)
        return !is_built_in(machine) || gw_machine_at_gpl(machine);
    return false;
}

static GwStop run(GwMachine *machine, uint64_t limit, RunMode mode)
{
    machine->hook_stopped = machine->faulted = false;
    take_events(machine);
    while (gw_machine_clock(machine) < limit) {
        if (hooks_stop_here(machine))
            return GW_STOP_HOOK;
        advance(machine, must_single_step(machine, mode) ? 0 : limit);
        if (machine->faulted)
            return GW_STOP_FAULT;
        take_events(machine);
        if (machine->hook_stopped)
            return GW_STOP_HOOK;
        if (mode == RUN_ONE_INSTRUCTION || (mode == RUN_TO_GPL && gw_machine_at_gpl(machine)))
            return GW_STOP_DONE;
    }
    return GW_STOP_CLOCK;
}

void gw_machine_leave_pace(GwMachine *machine)
{
    machine->frames_shown = machine->console.state.frame;
    machine->is_paced = false;
}

static GwStop run_unpaced(GwMachine *machine, uint64_t limit, RunMode mode)
{
    GwStop stop = run(machine, limit, mode);
    gw_machine_leave_pace(machine);
    return stop;
}

GwStop gw_machine_run_frame(GwMachine *machine)
{
    const GwConsoleState *state = &machine->console.state;
    GwStop stop = run(machine, gw_console_frame_end(state->video, machine->frames_shown), RUN_ON);
    if (stop != GW_STOP_CLOCK) {
        gw_machine_leave_pace(machine);
        return stop;
    }
    machine->frames_shown++;
    machine->is_paced = true;
    return GW_STOP_DONE;
}

GwStop gw_machine_run_until(GwMachine *machine, uint64_t clock)
{
    return run_unpaced(machine, clock, RUN_ON);
}

GwStop gw_machine_step_cpu(GwMachine *machine)
{
    return run_unpaced(machine, UINT64_MAX, RUN_ONE_INSTRUCTION);
}

GwStop gw_machine_step_gpl(GwMachine *machine, uint64_t clock)
{
    return run_unpaced(machine, clock, RUN_TO_GPL);
}
