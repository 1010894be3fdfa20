/* A machine's life, its state, and looking at it. Running is in run.c. */
#include "firmware/core.h"
#include "firmware/services.h"

#include <string.h>

GwMachine *gw_machine_new(const GwMachineSetup *setup)
{
    GwMachine *machine = g_new0(GwMachine, 1);
    machine->setup = *setup;
    machine->setup.program = setup->program ? gw_program_ref(setup->program) : gw_program_new(NULL);
    if (setup->dumps)
        gw_dumps_ref(setup->dumps);
    machine->environment_cartridge = gw_services_environment_cartridge(machine->setup.program);
    gw_console_init(&machine->console);
    gw_services_attach(machine);

    gw_machine_start_program(machine);
    machine->start = g_new(GwMachineState, 1);
    gw_machine_save(machine, machine->start);
    gw_machine_reset(machine);
    return machine;
}

void gw_machine_free(GwMachine *machine)
{
    if (!machine)
        return;
    gw_console_clear(&machine->console);
    gw_program_unref(machine->setup.program);
    g_clear_pointer(&machine->setup.dumps, gw_dumps_unref);
    g_clear_pointer(&machine->environment_cartridge, gw_cartridge_free);
    g_free(machine->start);
    g_free(machine->fault);
    g_free(machine);
}

void gw_machine_reset(GwMachine *machine)
{
    if (machine->banks_poked)
        gw_console_load_banks(&machine->console, gw_machine_cartridge(machine));
    machine->banks_poked = false;
    gw_machine_restore(machine, machine->start);
}

void gw_machine_power_on(GwMachine *machine)
{
    gw_machine_boot(machine);
    gw_machine_leave_pace(machine);
}

const GwMachineSetup *gw_machine_setup(const GwMachine *machine)
{
    return &machine->setup;
}

void gw_machine_set_host(GwMachine *machine, GwHost *host)
{
    machine->setup.host = host;
}

void gw_machine_save(const GwMachine *machine, GwMachineState *state)
{
    /* memcpy, so that padding compares equal too. */
    memset(&state->services, 0, sizeof *state - offsetof(GwMachineState, services));
    memcpy(&state->console, &machine->console.state, sizeof state->console);
    memcpy(&state->services, &machine->services, sizeof state->services);
}

void gw_machine_restore(GwMachine *machine, const GwMachineState *state)
{
    gw_console_restore(&machine->console, &state->console);
    memcpy(&machine->services, &state->services, sizeof machine->services);
    gw_machine_leave_pace(machine);
}

bool gw_machine_state_is_built_in(const GwMachineState *state)
{
    const uint8_t *fetch = state->console.memory + GW_ROM_FETCH_GPL;
    return (fetch[0] << 8 | fetch[1]) == GW_TRAP_OPCODE;
}

const char *gw_machine_fault(const GwMachine *machine)
{
    return machine->fault;
}

static void report_access(const GwAccess *access, void *data)
{
    GwMachine *machine = data;
    if (machine->observer)
        machine->observer(access, machine->observer_data);
    if (machine->hooks.access && machine->hooks.access(machine, access, machine->hooks.data)) {
        machine->hook_stopped = true;
        machine->console.bus.deadline = 0;
    }
}

static void update_watcher(GwMachine *machine)
{
    bool is_watched = machine->hooks.access || machine->observer;
    gw_console_watch(&machine->console, is_watched ? report_access : NULL, machine);
}

void gw_machine_set_hooks(GwMachine *machine, const GwMachineHooks *hooks)
{
    machine->hooks = hooks ? *hooks : (GwMachineHooks){0};
    update_watcher(machine);
}

void gw_machine_observe(GwMachine *machine, GwAccessFunc observer, void *data)
{
    machine->observer = observer;
    machine->observer_data = data;
    update_watcher(machine);
}

const GwConsoleState *gw_machine_console(const GwMachine *machine)
{
    return &machine->console.state;
}

uint64_t gw_machine_clock(const GwMachine *machine)
{
    return machine->console.state.cpu.clock;
}

uint64_t gw_machine_clock_after_frames(const GwMachine *machine, uint64_t frames)
{
    const GwConsoleState *state = &machine->console.state;
    return frames == 0 ? state->cpu.clock
                       : gw_console_frame_end(state->video, state->frame + frames - 1);
}

double gw_machine_frame_rate(const GwMachine *machine)
{
    return gw_console_frame_rate(machine->console.state.video);
}

int gw_machine_beam_line(const GwMachine *machine)
{
    return gw_console_beam_line(&machine->console);
}

bool gw_machine_at_gpl(const GwMachine *machine)
{
    return machine->console.state.cpu.pc == GW_ROM_FETCH_GPL && !machine->console.state.cpu.idle;
}

uint16_t gw_machine_gpc(const GwMachine *machine)
{
    return machine->console.state.grom.address;
}

uint8_t gw_machine_peek(const GwMachine *machine, GwSpace space, uint16_t address)
{
    return gw_console_peek(&machine->console, space, address);
}

uint16_t gw_machine_peek_word(const GwMachine *machine, GwSpace space, uint16_t address)
{
    return gw_machine_peek(machine, space, address) << 8 |
           gw_machine_peek(machine, space, address + 1);
}

void gw_machine_poke(GwMachine *machine, GwSpace space, uint16_t address, uint8_t byte)
{
    if (space == GW_SPACE_CPU && address / GW_ROM_BANK_SIZE == GW_CARTRIDGE_BASE / GW_ROM_BANK_SIZE)
        machine->banks_poked = true;
    gw_console_poke(&machine->console, space, address, byte);
}

void gw_machine_poke_cartridge_rom(GwMachine *machine, size_t offset, uint8_t byte)
{
    machine->banks_poked = true;
    gw_console_poke_bank(&machine->console, offset, byte);
}

void gw_machine_set_pc(GwMachine *machine, uint16_t address)
{
    machine->console.state.cpu.pc = address & 0xFFFE;
    machine->console.state.cpu.idle = false;
}

void gw_machine_set_gpc(GwMachine *machine, uint16_t address)
{
    GwConsoleState *state = &machine->console.state;
    gw_machine_set_pc(machine, GW_ROM_FETCH_GPL);
    state->cpu.wp = GW_PAD_GPL_WORKSPACE;
    state->cpu.st &= ~GW_ST_MASK;
    state->grom.address = address;
    state->grom.has_first_byte = false;
}

void gw_machine_set_wp(GwMachine *machine, uint16_t address)
{
    machine->console.state.cpu.wp = address & 0xFFFE;
}

void gw_machine_set_st(GwMachine *machine, uint16_t status)
{
    machine->console.state.cpu.st = status;
}

void gw_machine_set_vdp_register(GwMachine *machine, unsigned number, uint8_t value)
{
    gw_console_poke_vdp_register(&machine->console, number, value);
}

void gw_machine_set_keys(GwMachine *machine, GwKeySet keys)
{
    gw_console_set_keys(&machine->console, keys);
}

void gw_machine_set_key(GwMachine *machine, GwKey key, bool down)
{
    g_return_if_fail(key >= 0 && key < GW_KEY_COUNT);
    GwKeySet others = machine->console.state.keys & ~GW_KEY_BIT(key);
    gw_machine_set_keys(machine, down ? others | GW_KEY_BIT(key) : others);
}

void gw_machine_capture_picture(GwMachine *machine, bool capture)
{
    gw_console_capture_picture(&machine->console, capture);
}

const GwPicture *gw_machine_picture(GwMachine *machine)
{
    return gw_console_picture(&machine->console);
}

void gw_machine_capture_audio(GwMachine *machine, unsigned sample_rate)
{
    gw_console_capture_audio(&machine->console, sample_rate);
}

/* An instruction may outlast its frame, but each frame gets its own share of the sound. */
size_t gw_machine_pull_audio(GwMachine *machine, int16_t *samples, size_t capacity)
{
    const GwConsoleState *state = &machine->console.state;
    uint64_t until = machine->is_paced
                         ? gw_console_frame_end(state->video, machine->frames_shown - 1)
                         : state->cpu.clock;
    return gw_console_pull_audio(&machine->console, until, samples, capacity);
}
