#include "debug/trace.h"

#include "firmware/pad.h"

enum {
    CARTRIDGE_END = 0x8000,
    MINI_MEMORY_RAM = 0x7000,
    UTILITIES = 0x2000, /* the Editor/Assembler's, up to its first free address */
    UTILITIES_END = 0x2676,
    LOW_RAM_END = 0x4000,
    CLEARED_VDP_END = 0x1000, /* the console clears this much at power-on */
    EMPTY_CALL_STACK = 0x7E,
    INLINE_DATA_LIMIT = 64, /* bytes of arguments that a routine may skip after its BL */

    GPL_CALL = 0x06,
    GPL_CALL_LENGTH = 3,
    GPL_XML = 0x0F,
    OPCODE_B_SYMBOLIC = 0x0460,
    OPCODE_RT = 0x045B,
    OPCODE_RTWP = 0x0380,
};

static uint8_t peek(const GwMachine *machine, uint16_t address)
{
    return gw_machine_peek(machine, GW_SPACE_CPU, address);
}

GwPlace gw_machine_cpu_place(const GwMachine *machine, uint16_t address)
{
    GwPlace place = {address, GW_BANK_ALL, GW_LANGUAGE_9900};
    if (address < GW_CARTRIDGE_BASE || address >= CARTRIDGE_END)
        return place;
    const GwProgram *program = gw_machine_setup(machine)->program;
    if (program && program->cartridge->rom_banks > 1)
        place.bank = (int16_t)gw_machine_console(machine)->rom_bank;
    return place;
}

GwPlace gw_machine_place(const GwMachine *machine)
{
    return gw_machine_at_gpl(machine)
               ? gw_gpl_place(gw_machine_gpc(machine))
               : gw_machine_cpu_place(machine, gw_machine_console(machine)->cpu.pc);
}

static GwEnvironment environment_of(const GwMachine *machine)
{
    const GwProgram *program = gw_machine_setup(machine)->program;
    return program ? program->environment : GW_ENVIRONMENT_NONE;
}

static bool is_system_address(GwPlace place, GwEnvironment environment)
{
    uint16_t at = place.address;
    if (place.language == GW_LANGUAGE_GPL)
        return at < GW_CARTRIDGE_BASE || environment != GW_ENVIRONMENT_NONE;
    if (at < GW_CONSOLE_ROM_SIZE || (at >= GW_CARD_BASE && at < GW_CARTRIDGE_BASE))
        return true;
    if (environment == GW_ENVIRONMENT_EDITOR_ASSEMBLER)
        return at >= UTILITIES && at < UTILITIES_END;
    return environment == GW_ENVIRONMENT_MINI_MEMORY && at >= GW_CARTRIDGE_BASE &&
           at < MINI_MEMORY_RAM;
}

bool gw_place_is_system(GwPlace place, const GwMachine *machine, const GwDebugInfo *info)
{
    return is_system_address(place, environment_of(machine)) &&
           !gw_debug_info_entry_at(info, place);
}

/* Written RAM */

void gw_trace_write(GwTrace *trace, GwSpace space, uint16_t address)
{
    if (space == GW_SPACE_GROM)
        return;
    size_t bit = gw_trace_bit(space, address);
    trace->written[bit / 8] |= 1 << bit % 8;
    trace->recent[bit / 8] |= 1 << bit % 8;
}

/* Both ends are multiples of 8. */
static void mark_written(GwTrace *trace, GwSpace space, unsigned first, unsigned end)
{
    memset(trace->written + gw_trace_bit(space, first) / 8, 0xFF, (end - first) / 8);
}

static void begin(GwTrace *trace, const GwMachine *machine)
{
    memset(trace, 0, sizeof *trace);
    trace->start = trace->current = gw_machine_place(machine);
    trace->current_clock = gw_machine_clock(machine);
    trace->arrived_at = UINT64_MAX;
    trace->stack_floors[0] = trace->stack_pointers[0] = peek(machine, GW_PAD_DATA_STACK);
    trace->stack_floors[1] = trace->stack_pointers[1] = peek(machine, GW_PAD_CALL_STACK);
}

void gw_trace_start(GwTrace *trace, const GwMachine *machine)
{
    begin(trace, machine);
    mark_written(trace, GW_SPACE_CPU, 0, GW_CONSOLE_ROM_SIZE);
    mark_written(trace, GW_SPACE_CPU, GW_CARD_BASE, 0xA000);
    mark_written(trace, GW_SPACE_VDP, 0, CLEARED_VDP_END);
    unsigned buffers = gw_machine_peek_word(machine, GW_SPACE_CPU, GW_PAD_VDP_TOP) + 1;
    if (buffers > CLEARED_VDP_END && buffers < GW_VDP_RAM_SIZE)
        mark_written(trace, GW_SPACE_VDP, buffers & ~7U, GW_VDP_RAM_SIZE);
    if (environment_of(machine) == GW_ENVIRONMENT_EDITOR_ASSEMBLER) {
        mark_written(trace, GW_SPACE_CPU, UTILITIES, UTILITIES_END & ~7U);
        mark_written(trace, GW_SPACE_CPU, LOW_RAM_END - 0x100, LOW_RAM_END);
    }
    const GwProgram *program = gw_machine_setup(machine)->program;
    for (unsigned i = 0; program && i < program->loads->len; i++) {
        const GwLoad *load = &g_array_index(program->loads, GwLoad, i);
        for (size_t offset = 0; offset < g_bytes_get_size(load->bytes); offset++)
            gw_trace_write(trace, GW_SPACE_CPU, load->address + offset);
    }
}

/* Calls */

static GwCall *top_call(GwTrace *trace)
{
    return trace->depth ? &trace->calls[trace->depth - 1] : NULL;
}

static void unwind(GwTrace *trace, unsigned depth)
{
    while (trace->depth > depth)
        trace->interrupts -= trace->calls[--trace->depth].kind == GW_CALL_INTERRUPT;
}

static GwCall *push(GwTrace *trace, const GwMachine *machine, GwCallKind kind, GwPlace site)
{
    if (trace->depth == GW_TRACE_DEPTH) {
        trace->interrupts -= trace->calls[0].kind == GW_CALL_INTERRUPT;
        memmove(trace->calls, trace->calls + 1, --trace->depth * sizeof(GwCall));
    }
    trace->interrupts += kind == GW_CALL_INTERRUPT;
    GwCall *call = &trace->calls[trace->depth++];
    *call = (GwCall){.site = site,
                     .kind = kind,
                     .workspace = gw_machine_console(machine)->cpu.wp,
                     .gpl_stack = peek(machine, GW_PAD_CALL_STACK)};
    return call;
}

/* FETCH moves a return address on, past the data after its CALL. */
static GwPlace call_before(const GwDebugInfo *info, uint16_t return_address)
{
    for (unsigned back = 1; back <= INLINE_DATA_LIMIT; back++) {
        const GwDebugEntry *entry =
            gw_debug_info_entry_at(info, gw_gpl_place(return_address - back));
        if (entry && entry->kind == GW_DEBUG_CODE)
            return gw_place_of_entry(entry);
    }
    return gw_gpl_place(return_address - GPL_CALL_LENGTH);
}

void gw_trace_guess(GwTrace *trace, const GwMachine *machine, const GwDebugInfo *info)
{
    begin(trace, machine);
    memset(trace->written, 0xFF, sizeof trace->written);
    memset(trace->recent, 0xFF, sizeof trace->recent);
    memset(trace->stack_floors, 0, sizeof trace->stack_floors);
    unsigned top = MIN(peek(machine, GW_PAD_CALL_STACK), GW_PAD_INTERRUPT_WORKSPACE - GW_PAD);
    for (unsigned below = EMPTY_CALL_STACK; below + 2 <= top; below += 2) {
        uint16_t address = gw_machine_peek_word(machine, GW_SPACE_CPU, GW_PAD + below + 2);
        GwPlace site = call_before(info, address);
        if (gw_machine_peek(machine, GW_SPACE_GROM, site.address) == GPL_CALL)
            push(trace, machine, GW_CALL_GPL, site)->gpl_stack = below;
    }
}

/* The stack pointer says which calls are over, so those that a program drops by hand end too.
 * 9900 calls outlast the console's GPL, through which GPLLNK comes back. */
static void return_to_gpl(GwTrace *trace, const GwMachine *machine, bool is_system)
{
    uint8_t pointer = peek(machine, GW_PAD_CALL_STACK);
    for (const GwCall *call; (call = top_call(trace)); unwind(trace, trace->depth - 1)) {
        bool is_over = pointer <= call->gpl_stack && (call->kind == GW_CALL_GPL || !is_system);
        if (!is_over && !trace->interrupts)
            break;
    }
}

static bool returns_to(const GwCall *call, const GwTms9900 *cpu, bool by_jump)
{
    if (call->kind == GW_CALL_GPL || call->kind == GW_CALL_XML)
        return false;
    if (call->kind != GW_CALL_BL && cpu->wp != call->workspace)
        return false;
    uint16_t skipped = cpu->pc - call->return_address;
    if (skipped == 0 || !by_jump || call->kind == GW_CALL_INTERRUPT)
        return skipped == 0;
    uint16_t to_routine = call->routine.address - call->return_address;
    return skipped < INLINE_DATA_LIMIT && (!call->has_routine || skipped < to_routine);
}

static void return_to_cpu(GwTrace *trace, const GwTms9900 *cpu)
{
    /* Some routines return by a B whose address they have filled in. */
    const GwCall *top = top_call(trace);
    if (!top || (!trace->may_have_returned && trace->opcode != OPCODE_B_SYMBOLIC))
        return;
    unsigned lowest = trace->may_have_returned ? 0 : trace->depth - 1;
    for (unsigned i = trace->depth; i-- > lowest;) {
        if (returns_to(&trace->calls[i], cpu, trace->may_have_returned)) {
            unwind(trace, i);
            return;
        }
    }
    if (trace->may_have_returned && cpu->pc >= GW_CONSOLE_ROM_SIZE && top->has_routine &&
        ((trace->opcode == OPCODE_RT && top->kind == GW_CALL_BL) ||
         (trace->opcode == OPCODE_RTWP && top->kind == GW_CALL_BLWP)))
        unwind(trace, trace->depth - 1);
}

void gw_trace_arrive(GwTrace *trace, const GwMachine *machine, const GwDebugInfo *info,
                     GwPlace place)
{
    const GwTms9900 *cpu = &gw_machine_console(machine)->cpu;
    if (trace->arrived_at == cpu->clock)
        return;
    trace->arrived_at = cpu->clock;
    trace->has_entered = false;
    if (trace->depth == 0)
        return;
    if (place.language == GW_LANGUAGE_GPL)
        return_to_gpl(trace, machine, gw_place_is_system(place, machine, info));
    else
        return_to_cpu(trace, cpu);

    GwCall *call = top_call(trace);
    if (call && !call->has_routine && !gw_place_is_console_rom(place)) {
        call->routine = place;
        call->has_routine = trace->has_entered = true;
    }
}

/* A call that comes round again has been left by a jump, unless its routine can recurse. */
static void drop_abandoned_call(GwTrace *trace, GwPlace site)
{
    for (unsigned i = trace->depth; i-- > 0 && trace->calls[i].kind != GW_CALL_INTERRUPT;) {
        if (gw_place_equal(trace->calls[i].site, site) && !trace->calls[i].is_reentrant) {
            unwind(trace, i);
            return;
        }
    }
}

static void depart_9900(GwTrace *trace, const GwMachine *machine, GwPlace place)
{
    uint16_t opcode = trace->opcode;
    bool is_symbolic = (opcode & 0x30) == 0x20;
    bool is_bl = (opcode & 0xFFC0) == 0x0680;
    bool is_blwp = (opcode & 0xFFC0) == 0x0400 || (opcode & 0xFC00) == 0x2C00;
    bool is_computed_branch = (opcode & 0xFFC0) == 0x0440 && (opcode & 0x3F) != 0x20;
    bool pushes_r11 =
        (opcode & 0xF03F) == 0xC00B && (opcode & 0x0C00) != 0 && (opcode & 0x0FC0) != 0x0800;

    trace->may_have_returned = is_computed_branch || opcode == OPCODE_RTWP;
    if (is_bl || is_blwp) {
        drop_abandoned_call(trace, place);
        push(trace, machine, is_bl ? GW_CALL_BL : GW_CALL_BLWP, place)->return_address =
            place.address + (is_symbolic ? 4 : 2);
    } else if (pushes_r11 && trace->depth) {
        top_call(trace)->is_reentrant = true;
    }
}

void gw_trace_depart(GwTrace *trace, const GwMachine *machine, GwPlace place)
{
    if (gw_place_is_console_rom(place)) {
        trace->may_have_returned = true;
        return;
    }
    trace->current = place;
    trace->current_clock = gw_machine_clock(machine);
    if (place.language == GW_LANGUAGE_9900) {
        trace->opcode = gw_machine_peek_word(machine, GW_SPACE_CPU, place.address);
        depart_9900(trace, machine, place);
        return;
    }
    trace->opcode = gw_machine_peek(machine, GW_SPACE_GROM, place.address);
    trace->may_have_returned = false;
    if (trace->opcode == GPL_CALL)
        push(trace, machine, GW_CALL_GPL, place);
    else if (trace->opcode == GPL_XML && place.address >= GW_CARTRIDGE_BASE)
        push(trace, machine, GW_CALL_XML, place);
}

void gw_trace_interrupt(GwTrace *trace, const GwMachine *machine, const GwDebugInfo *info)
{
    uint16_t saved = gw_machine_console(machine)->cpu.wp + 2 * 13;
    GwTms9900 resumed = {.wp = gw_machine_peek_word(machine, GW_SPACE_CPU, saved),
                         .pc = gw_machine_peek_word(machine, GW_SPACE_CPU, saved + 2)};
    GwPlace site = gw_machine_cpu_place(machine, resumed.pc);
    if (resumed.pc >= GW_ROM_NEXT_GPL && resumed.pc <= GW_ROM_FETCH_GPL) {
        site = gw_gpl_place(gw_machine_gpc(machine));
        return_to_gpl(trace, machine, gw_place_is_system(site, machine, info));
    } else {
        return_to_cpu(trace, &resumed);
    }
    /* The console's routine has one workspace, so interrupts do not nest. */
    while (trace->interrupts)
        unwind(trace, trace->depth - 1);
    GwCall *call = push(trace, machine, GW_CALL_INTERRUPT, site);
    call->workspace = resumed.wp;
    call->return_address = resumed.pc;
    trace->may_have_returned = false;
}

bool gw_trace_blame(const GwTrace *trace, const GwMachine *machine, const GwDebugInfo *info,
                    GwPlace *place)
{
    *place = trace->current;
    if (trace->interrupts && gw_machine_console(machine)->cpu.pc < GW_CONSOLE_ROM_SIZE &&
        trace->calls[trace->depth - 1].kind == GW_CALL_INTERRUPT)
        return false;
    if (!gw_place_is_system(*place, machine, info))
        return true;
    for (unsigned i = trace->depth; i-- > 0;) {
        if (trace->calls[i].kind == GW_CALL_INTERRUPT)
            return false;
        if (!gw_place_is_system(trace->calls[i].site, machine, info)) {
            *place = trace->calls[i].site;
            break;
        }
    }
    return true;
}
