/* Decoding and running TMS9900 code. */
#include "chips/tms9900-instructions.h"

/* One jump picks the instruction and its destination's mode, so that each case is straight code.
 *
 * JH and JLE look at the "high" bit alone, as recorded. The manual differs only when "equal" is
 * set as well, which no comparison does. */
/* clang-format off */
#define DUAL_WIDTH(I, name, first, operation, width) \
    I(name##_REGISTER,  (first) + 0x000, 0x400, dual(core, opcode, operation, width, MODE_REGISTER)) \
    I(name##_INDIRECT,  (first) + 0x400, 0x400, dual(core, opcode, operation, width, MODE_INDIRECT)) \
    I(name##_SYMBOLIC,  (first) + 0x800, 0x400, dual(core, opcode, operation, width, MODE_SYMBOLIC)) \
    I(name##_INCREMENT, (first) + 0xC00, 0x400, dual(core, opcode, operation, width, MODE_INCREMENT))
#define DUAL(I, name, first) \
    DUAL_WIDTH(I, name, first, name, WORD) DUAL_WIDTH(I, name##B, (first) + 0x1000, name, BYTE)

/* A name, the first opcode, how many there are, and the action. */
#define INSTRUCTIONS(I) \
    I(LI,   0x0200, 0x20,  load_register(core, opcode, test(core, fetch(core)), 12)) \
    I(AI,   0x0220, 0x20,  immediate(core, opcode, AI)) \
    I(ANDI, 0x0240, 0x20,  immediate(core, opcode, ANDI)) \
    I(ORI,  0x0260, 0x20,  immediate(core, opcode, ORI)) \
    I(CI,   0x0280, 0x20,  immediate(core, opcode, CI)) \
    I(STWP, 0x02A0, 0x20,  load_register(core, opcode, core->run->cpu->wp, 8)) \
    I(STST, 0x02C0, 0x20,  load_register(core, opcode, get_status(core), 8)) \
    I(LWPI, 0x02E0, 0x20,  load_workspace_pointer(core)) \
    I(LIMI, 0x0300, 0x20,  set_interrupt_mask(core, fetch(core), 16)) \
    I(IDLE, 0x0340, 0x20,  external(core, true)) \
    I(RSET, 0x0360, 0x20,  set_interrupt_mask(core, 0, 12)) \
    I(RTWP, 0x0380, 0x20,  return_with_workspace(core)) \
    I(CKON, 0x03A0, 0x60,  external(core, false)) \
    I(BLWP, 0x0400, 0x40,  branch_with_workspace(core, opcode)) \
    I(B,    0x0440, 0x40,  branch(core, opcode, false)) \
    I(X,    0x0480, 0x40,  EXECUTE) \
    I(BL,   0x0680, 0x40,  branch(core, opcode, true)) \
    I(SRA,  0x0800, 0x100, shift(core, opcode, SRA)) \
    I(SRL,  0x0900, 0x100, shift(core, opcode, SRL)) \
    I(SLA,  0x0A00, 0x100, shift(core, opcode, SLA)) \
    I(SRC,  0x0B00, 0x100, shift(core, opcode, SRC)) \
    I(JMP,  0x1000, 0x100, jump(core, opcode, true)) \
    I(JLT,  0x1100, 0x100, jump(core, opcode, !is_greater(core) && !is_equal(core))) \
    I(JLE,  0x1200, 0x100, jump(core, opcode, !is_high(core))) \
    I(JEQ,  0x1300, 0x100, jump(core, opcode, is_equal(core))) \
    I(JHE,  0x1400, 0x100, jump(core, opcode, is_high(core) || is_equal(core))) \
    I(JGT,  0x1500, 0x100, jump(core, opcode, is_greater(core))) \
    I(JNE,  0x1600, 0x100, jump(core, opcode, !is_equal(core))) \
    I(JNC,  0x1700, 0x100, jump(core, opcode, !has_carry(core))) \
    I(JOC,  0x1800, 0x100, jump(core, opcode, has_carry(core))) \
    I(JNO,  0x1900, 0x100, jump(core, opcode, !has_overflow(core))) \
    I(JL,   0x1A00, 0x100, jump(core, opcode, !is_high(core) && !is_equal(core))) \
    I(JH,   0x1B00, 0x100, jump(core, opcode, is_high(core))) \
    I(JOP,  0x1C00, 0x100, jump(core, opcode, has_odd_parity(core))) \
    I(SBO,  0x1D00, 0x300, cru_bit(core, opcode)) \
    I(COC,  0x2000, 0x400, compare_bits(core, opcode, true)) \
    I(CZC,  0x2400, 0x400, compare_bits(core, opcode, false)) \
    I(XOR,  0x2800, 0x400, exclusive_or(core, opcode)) \
    I(XOP,  0x2C00, 0x400, extended_operation(core, opcode)) \
    I(LDCR, 0x3000, 0x400, load_cru(core, opcode)) \
    I(STCR, 0x3400, 0x400, store_cru(core, opcode)) \
    I(MPY,  0x3800, 0x400, multiply(core, opcode)) \
    I(DIV,  0x3C00, 0x400, divide(core, opcode)) \
    I(ILLEGAL_0000, 0x0000, 0x200, illegal(core)) I(ILLEGAL_0320, 0x0320, 0x20, illegal(core)) \
    I(ILLEGAL_0780, 0x0780, 0x80, illegal(core)) I(ILLEGAL_0C00, 0x0C00, 0x400, illegal(core))
#define SINGLE_INSTRUCTIONS(I) \
    I(CLR,  0x04C0, 0x40,  single(core, opcode, CLR)) \
    I(NEG,  0x0500, 0x40,  single(core, opcode, NEG)) \
    I(INV,  0x0540, 0x40,  single(core, opcode, INV)) \
    I(INC,  0x0580, 0x40,  single(core, opcode, INC)) \
    I(INCT, 0x05C0, 0x40,  single(core, opcode, INCT)) \
    I(DEC,  0x0600, 0x40,  single(core, opcode, DEC)) \
    I(DECT, 0x0640, 0x40,  single(core, opcode, DECT)) \
    I(SWPB, 0x06C0, 0x40,  single(core, opcode, SWPB)) \
    I(SETO, 0x0700, 0x40,  single(core, opcode, SETO)) \
    I(ABS,  0x0740, 0x40,  single(core, opcode, ABSOLUTE))
#define DUAL_INSTRUCTIONS(I) \
    DUAL(I, SZC, 0x4000) DUAL(I, S, 0x6000) DUAL(I, C, 0x8000) \
    DUAL(I, A, 0xA000) DUAL(I, MOV, 0xC000) DUAL(I, SOC, 0xE000)

/* Opcodes are told apart by their top eleven bits. */
#define FIRST(first) ((first) / 32)
#define LAST(first, count) (((first) + (count)) / 32 - 1)
#define CASE(name, first, count, action) case FIRST(first) ... LAST(first, count): return action;

INLINE Outcome execute(Core *core, unsigned opcode)
{
    switch (opcode / 32) {
    INSTRUCTIONS(CASE)
    SINGLE_INSTRUCTIONS(CASE)
    default:
        return dual(core, opcode, (opcode >> 13) - 2, opcode >> 12 & 1, opcode >> 10 & 3);
    }
}
/* clang-format on */

/* An X that executes itself would never end, and would take the host with it. */
enum {
    MAX_NESTED_X = 64,
};

INLINE Outcome run_instruction(Core *core)
{
    uint16_t opcode = fetch(core);
    for (int depth = 0;; depth++) {
        Outcome outcome = execute(core, opcode);
        if (G_LIKELY(outcome != EXECUTE))
            return outcome;
        core->clock += 4;
        opcode = read_source(core, opcode, WORD);
        if (depth == MAX_NESTED_X) {
            core->pc -= 2;
            return GO_ON;
        }
    }
}

INLINE Core enter(Run *run)
{
    Core core = {run, run->cpu->clock, run->cpu->pc};
    set_status(&core, run->cpu->st);
    return core;
}

INLINE void leave(const Core *core)
{
    core->run->cpu->clock = core->clock;
    core->run->cpu->st = get_status(core);
    core->run->cpu->pc = get_pc(core);
}

/* Whether the page after this one follows it in the host's memory too, and is as fast. */
static bool continues(const GwTms9900Bus *bus, unsigned page)
{
    return page + 1 < GW_PAGES && bus->read_page[page + 1] == bus->read_page[page] + GW_PAGE_SIZE &&
           bus->wait_states[page + 1] == bus->wait_states[page];
}

/* NULL unless all sixteen registers are in one stretch of RAM. */
static uint8_t *find_workspace(const GwTms9900Bus *bus, uint16_t wp)
{
    unsigned page = wp / GW_PAGE_SIZE;
    uint8_t *ram = bus->write_page[page];
    if (!ram || ram != bus->read_page[page])
        return NULL;
    if (wp % GW_PAGE_SIZE > GW_PAGE_SIZE - 32 &&
        !(continues(bus, page) && bus->write_page[page + 1]))
        return NULL;
    return ram + wp % GW_PAGE_SIZE;
}

/* Returns false unless the whole of the next instruction can be read through one pointer. */
INLINE bool find_code(Core *core, uint16_t pc)
{
    Run *run = core->run;
    unsigned page = pc / GW_PAGE_SIZE;
    core->code = run->bus->read_page[page];
    if (!core->code)
        return false;
    core->pc = pc % GW_PAGE_SIZE;
    run->code_start = pc - core->pc;
    run->code_size = continues(run->bus, page) ? GW_PAGE_SIZE : GW_PAGE_SIZE - 4;
    run->code_wait = run->bus->wait_states[page];
    return core->pc < run->code_size;
}

/* Threaded code: each instruction is a function that ends by calling the next. The host predicts
 * those jumps far better than one that they all share. A chain of them is kept short, since only
 * an optimising compiler makes the calls without using the stack. */
enum {
    CHAIN_CYCLES = 4096,
};

typedef Outcome Thread(Run *run, const uint8_t *code, size_t pc, unsigned opcode, uint64_t clock);

INLINE Outcome start_next(Core *core);

INLINE Outcome go_on(Core *core, Outcome outcome)
{
    Run *run = core->run;
    if (G_LIKELY(outcome == GO_ON && core->clock < run->chain_end && core->pc < run->code_size))
        return start_next(core);
    run->cpu->clock = core->clock;
    run->cpu->pc = get_pc(core);
    return outcome;
}

/* clang-format off */
#define FUNCTION(function, action) \
    static Outcome function(Run *run, const uint8_t *code, size_t pc, \
                            unsigned opcode G_GNUC_UNUSED, uint64_t clock) \
    { \
        Core state = {run, clock, pc, code, true}; \
        Core *core = &state; \
        action; \
    }
#define THREAD(name, first, count, action) FUNCTION(run_##name, return go_on(core, action))
/* A source in a register, the commonest kind, has a lean function to itself. */
#define SPLIT_THREAD(name, first, count, action) \
    G_GNUC_NO_INLINE FUNCTION(from_memory_##name, return go_on(core, action)) \
    FUNCTION(run_##name, \
        if (opcode >> 4 & 3) \
            return from_memory_##name(run, code, pc, opcode, clock); \
        return go_on(core, action))
#define ENTRY(name, first, count, action) [FIRST(first) ... LAST(first, count)] = run_##name,

INSTRUCTIONS(THREAD)
SINGLE_INSTRUCTIONS(SPLIT_THREAD)
DUAL_INSTRUCTIONS(SPLIT_THREAD)
static Thread *const threads[] = {
    INSTRUCTIONS(ENTRY) SINGLE_INSTRUCTIONS(ENTRY) DUAL_INSTRUCTIONS(ENTRY)};
/* clang-format on */

INLINE Outcome start_next(Core *core)
{
    unsigned opcode = fetch(core);
    return threads[opcode / 32](core->run, core->code, core->pc, opcode, core->clock);
}

/* Returns EXECUTE before an instruction that has to be single-stepped. */
static Outcome run_directly(Run *run)
{
    GwTms9900 *cpu = run->cpu;
    Core core = enter(run);
    core.is_direct = true;
    Outcome outcome;
    do {
        if (!find_code(&core, cpu->pc)) {
            outcome = EXECUTE;
            break;
        }
        core.clock = cpu->clock;
        run->chain_end = MIN(run->bus->deadline, cpu->clock + CHAIN_CYCLES);
        outcome = start_next(&core);
        if (outcome == EXECUTE) {
            cpu->pc -= 2;
            cpu->clock -= run->code_wait;
        }
    } while (outcome == GO_ON && cpu->clock < run->bus->deadline);
    cpu->st = get_status(&core);
    return outcome;
}

GwTms9900Result gw_tms9900_step(GwTms9900 *cpu, GwTms9900Bus *bus)
{
    Run run = {cpu, bus};
    Core core = enter(&run);
    Outcome outcome = run_instruction(&core);
    leave(&core);
    return outcome == ILLEGAL ? GW_TMS9900_ILLEGAL : GW_TMS9900_OK;
}

GwTms9900Result gw_tms9900_run(GwTms9900 *cpu, GwTms9900Bus *bus)
{
    uint8_t *workspace = find_workspace(bus, cpu->wp);
    if (!workspace || (bus->interrupt && (cpu->st & GW_ST_MASK)))
        return gw_tms9900_step(cpu, bus);
    Outcome outcome =
        run_directly(&(Run){cpu, bus, workspace, bus->wait_states[cpu->wp / GW_PAGE_SIZE]});
    if (outcome == EXECUTE)
        return gw_tms9900_step(cpu, bus);
    return outcome == ILLEGAL ? GW_TMS9900_ILLEGAL : GW_TMS9900_OK;
}

static void take_vector(GwTms9900 *cpu, GwTms9900Bus *bus, uint16_t vector, unsigned cycles)
{
    Run run = {cpu, bus};
    Core core = enter(&run);
    core.clock += cycles;
    switch_context(&core, bus_read(&core, vector, WORD, GW_CYCLE_OPERAND), vector + 2);
    cpu->st &= ~GW_ST_MASK;
    leave(&core);
    cpu->idle = false;
}

void gw_tms9900_interrupt(GwTms9900 *cpu, GwTms9900Bus *bus)
{
    take_vector(cpu, bus, 0x0004, 22);
}

void gw_tms9900_reset(GwTms9900 *cpu, GwTms9900Bus *bus)
{
    take_vector(cpu, bus, 0x0000, 26);
    cpu->st = 0;
}
