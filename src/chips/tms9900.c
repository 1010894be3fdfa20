#include "chips/tms9900-core.h"

/* What the loop does after an instruction. */
typedef enum {
    GO_ON,
    LEAVE, /* the workspace has moved, or an interrupt may be taken */
    ILLEGAL,
    EXECUTE, /* X: its operand runs next */
} Outcome;

typedef enum {
    SZC,
    S,
    C,
    A,
    MOV,
    SOC,
} DualOperation;

INLINE Outcome dual(Core *core, unsigned opcode, DualOperation operation, Width width,
                    unsigned mode)
{
    core->clock += 14;
    uint16_t source = read_source(core, opcode, width);
    Operand target = locate(core, mode, opcode >> 6 & 15, width);
    uint16_t value =
        read_operand(core, &target, width, operation == MOV ? GW_CYCLE_UNUSED : GW_CYCLE_OPERAND);

    switch (operation) {
    case SZC:
        value = test(core, value & ~source);
        break;
    case S:
        value = subtract(core, value, source);
        break;
    case C:
        compare(core, source, value);
        value = source;
        break;
    case A:
        value = add(core, value, source);
        break;
    case MOV:
        value = test(core, source);
        break;
    case SOC:
        value = test(core, value | source);
        break;
    }
    if (width == BYTE)
        core->run->parity = value;
    if (operation != C)
        write_operand(core, &target, width, value);
    return GO_ON;
}

INLINE Outcome jump(Core *core, unsigned opcode, bool taken)
{
    core->clock += 8;
    if (taken) {
        core->clock += 2;
        core->pc += (size_t)(2 * (int8_t)opcode);
    }
    return GO_ON;
}

typedef enum {
    SRA,
    SRL,
    SLA,
    SRC,
} Shift;

INLINE Outcome shift(Core *core, unsigned opcode, Shift kind)
{
    unsigned count = opcode >> 4 & 15;
    if (count == 0) {
        core->clock += 8;
        count = ((get_register(core, 0) - 1) & 15) + 1;
    }
    core->clock += 12 + 2 * count;

    uint32_t value = get_register(core, opcode & 15);
    uint32_t extended = (uint32_t)(int16_t)value;
    if (kind == SLA) {
        set_overflow(core, (uint32_t)(int16_t)(value << count) != extended << count);
        set_carry(core, value << count & 0x10000);
        value <<= count;
    } else {
        value = kind == SRA ? extended : kind == SRC ? value << 16 | value : value;
        set_carry(core, value >> (count - 1) & 1);
        value >>= count;
    }
    set_register(core, opcode & 15, test(core, value));
    return GO_ON;
}

INLINE Outcome switch_context(Core *core, uint16_t new_wp, uint16_t pc_vector)
{
    new_wp &= 0xFFFE;
    bus_write(core, new_wp + 30, WORD, get_status(core));
    bus_write(core, new_wp + 28, WORD, get_pc(core));
    bus_write(core, new_wp + 26, WORD, core->run->cpu->wp);
    set_pc(core, bus_read(core, pc_vector, WORD, GW_CYCLE_OPERAND));
    core->run->cpu->wp = new_wp;
    core->run->cpu->deaf_at = core->clock;
    return LEAVE;
}

INLINE Outcome extended_operation(Core *core, unsigned opcode)
{
    core->clock += 36;
    uint16_t vector = 0x40 + 4 * (opcode >> 6 & 15);
    Operand source = locate_source(core, opcode, WORD);
    read_operand(core, &source, WORD, GW_CYCLE_UNUSED);
    uint16_t new_wp = bus_read(core, vector, WORD, GW_CYCLE_OPERAND);
    bus_write(core, new_wp + 22, WORD, operand_address(core, &source));
    switch_context(core, new_wp, vector + 2);
    core->run->cpu->st |= GW_ST_XOP;
    return LEAVE;
}

INLINE Outcome compare_bits(Core *core, unsigned opcode, bool ones)
{
    core->clock += 14;
    uint16_t mask = read_source(core, opcode, WORD);
    uint16_t value = get_register(core, opcode >> 6 & 15);
    set_equal(core, (value & mask) == (ones ? mask : 0));
    return GO_ON;
}

INLINE Outcome exclusive_or(Core *core, unsigned opcode)
{
    core->clock += 14;
    unsigned number = opcode >> 6 & 15;
    uint16_t source = read_source(core, opcode, WORD);
    set_register(core, number, test(core, get_register(core, number) ^ source));
    return GO_ON;
}

/* The register after R15 lies outside the workspace, so the pair's second half goes by the bus. */
INLINE Outcome multiply(Core *core, unsigned opcode)
{
    core->clock += 52;
    unsigned number = opcode >> 6 & 15;
    uint32_t product = read_source(core, opcode, WORD);
    product *= get_register(core, number);
    set_register(core, number, product >> 16);
    bus_write(core, register_address(core, number + 1), WORD, product);
    return GO_ON;
}

INLINE Outcome divide(Core *core, unsigned opcode)
{
    unsigned number = opcode >> 6 & 15;
    uint16_t divisor = read_source(core, opcode, WORD);
    uint32_t dividend = get_register(core, number);
    set_overflow(core, dividend >= divisor);
    if (dividend >= divisor) {
        core->clock += 16;
        return GO_ON;
    }
    uint16_t low_address = register_address(core, number + 1);
    dividend = dividend << 16 | bus_read(core, low_address, WORD, GW_CYCLE_OPERAND);
    /* The manual gives 92 to 124 cycles: two more for each step that subtracts. */
    core->clock += 92 + 2 * __builtin_popcount(dividend / divisor);
    set_register(core, number, dividend / divisor);
    bus_write(core, low_address, WORD, dividend % divisor);
    return GO_ON;
}

/* The recorded console takes this much longer than the manual says for STCR, SBO, SBZ and TB. */
enum {
    CRU_TURNAROUND = 2,
};

INLINE uint16_t cru_base(Core *core)
{
    uint16_t base = get_register(core, 12) >> 1;
    core->run->code_size = 0; /* a card's ROM may come or go */
    core->run->cpu->clock = core->clock;
    return base;
}

INLINE unsigned cru_count(unsigned opcode)
{
    return (((opcode >> 6) - 1) & 15) + 1;
}

INLINE Outcome load_cru(Core *core, unsigned opcode)
{
    unsigned count = cru_count(opcode);
    Width width = count <= 8 ? BYTE : WORD;
    core->clock += 20 + 2 * count;
    uint16_t value = test(core, read_source(core, opcode, width));
    if (width == BYTE) {
        core->run->parity = value;
        value >>= 8;
    }
    uint16_t base = cru_base(core);
    for (unsigned i = 0; i < count; i++)
        core->run->bus->write_cru(core->run->bus->board, (base + i) & 0xFFF, value >> i & 1);
    return GO_ON;
}

INLINE Outcome store_cru(Core *core, unsigned opcode)
{
    unsigned count = cru_count(opcode);
    Width width = count <= 8 ? BYTE : WORD;
    core->clock += (width == BYTE ? 42 : 58) + (count % 8 == 0 ? 2 : 0) + CRU_TURNAROUND;
    Operand target = locate_source(core, opcode, width);
    read_operand(core, &target, width, GW_CYCLE_UNUSED);
    uint16_t base = cru_base(core);
    uint16_t value = 0;
    for (unsigned i = 0; i < count; i++)
        value |= core->run->bus->read_cru(core->run->bus->board, (base + i) & 0xFFF) << i;
    if (width == BYTE) {
        value <<= 8;
        core->run->parity = value;
    }
    write_operand(core, &target, width, test(core, value));
    return GO_ON;
}

/* SBO, SBZ and TB. */
INLINE Outcome cru_bit(Core *core, unsigned opcode)
{
    core->clock += 12 + CRU_TURNAROUND;
    uint16_t bit = (cru_base(core) + (int8_t)opcode) & 0xFFF;
    if (opcode >> 8 == 0x1F)
        set_equal(core, core->run->bus->read_cru(core->run->bus->board, bit));
    else
        core->run->bus->write_cru(core->run->bus->board, bit, opcode >> 8 == 0x1D);
    return GO_ON;
}

typedef enum {
    CLR,
    NEG,
    INV,
    INC,
    INCT,
    DEC,
    DECT,
    SWPB,
    SETO,
    ABSOLUTE,
} SingleOperation;

INLINE Outcome single(Core *core, unsigned opcode, SingleOperation operation)
{
    core->clock += operation == NEG || operation == ABSOLUTE ? 12 : 10;
    Operand target = locate_source(core, opcode, WORD);
    bool replaces = operation == CLR || operation == SETO;
    uint16_t value =
        read_operand(core, &target, WORD, replaces ? GW_CYCLE_UNUSED : GW_CYCLE_OPERAND);

    switch (operation) {
    case CLR:
    case SETO:
        value = operation == CLR ? 0 : 0xFFFF;
        break;
    case NEG:
        value = subtract(core, 0, value);
        break;
    case INV:
        value = test(core, ~value);
        break;
    case INC:
    case INCT:
        value = add(core, value, operation == INC ? 1 : 2);
        break;
    case DEC:
    case DECT:
        value = subtract(core, value, operation == DEC ? 1 : 2);
        break;
    case SWPB:
        value = value << 8 | value >> 8;
        break;
    case ABSOLUTE:
        set_carry(core, false);
        set_overflow(core, value == 0x8000);
        if ((int16_t)test(core, value) >= 0)
            return GO_ON;
        core->clock += 2;
        value = -value;
        break;
    }
    write_operand(core, &target, WORD, value);
    return GO_ON;
}

INLINE Outcome branch(Core *core, unsigned opcode, bool links)
{
    core->clock += links ? 12 : 8;
    Operand target = locate_source(core, opcode, WORD);
    read_operand(core, &target, WORD, GW_CYCLE_UNUSED);
    if (links)
        set_register(core, 11, get_pc(core));
    set_pc(core, operand_address(core, &target));
    return GO_ON;
}

INLINE Outcome branch_with_workspace(Core *core, unsigned opcode)
{
    core->clock += 26;
    Operand vector = locate_source(core, opcode, WORD);
    uint16_t new_wp = read_operand(core, &vector, WORD, GW_CYCLE_OPERAND);
    return switch_context(core, new_wp, operand_address(core, &vector) + 2);
}

typedef enum {
    AI,
    ANDI,
    ORI,
    CI,
} ImmediateOperation;

INLINE Outcome immediate(Core *core, unsigned opcode, ImmediateOperation operation)
{
    core->clock += 14;
    uint16_t value = get_register(core, opcode & 15);
    uint16_t operand = fetch(core);
    if (operation == CI)
        compare(core, value, operand);
    else if (operation == AI)
        set_register(core, opcode & 15, add(core, value, operand));
    else
        set_register(core, opcode & 15,
                     test(core, operation == ANDI ? value & operand : value | operand));
    return GO_ON;
}

/* LI, STWP and STST. */
INLINE Outcome load_register(Core *core, unsigned opcode, uint16_t value, unsigned cycles)
{
    core->clock += cycles;
    set_register(core, opcode & 15, value);
    return GO_ON;
}

INLINE Outcome load_workspace_pointer(Core *core)
{
    core->clock += 10;
    core->run->cpu->wp = fetch(core) & 0xFFFE;
    return LEAVE;
}

/* LIMI and RSET. */
INLINE Outcome set_interrupt_mask(Core *core, uint16_t mask, unsigned cycles)
{
    core->clock += cycles;
    core->run->cpu->st = (core->run->cpu->st & ~GW_ST_MASK) | (mask & GW_ST_MASK);
    return core->run->bus->interrupt ? LEAVE : GO_ON;
}

INLINE Outcome return_with_workspace(Core *core)
{
    core->clock += 14;
    set_status(core, get_register(core, 15));
    set_pc(core, get_register(core, 14));
    core->run->cpu->wp = get_register(core, 13) & 0xFFFE;
    return LEAVE;
}

/* IDLE, CKON, CKOF and LREX. */
INLINE Outcome external(Core *core, bool idles)
{
    core->clock += 12;
    core->run->cpu->idle = idles;
    return idles ? LEAVE : GO_ON;
}

INLINE Outcome illegal(Core *core)
{
    core->clock += 6;
    return ILLEGAL;
}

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
    I(CLR,  0x04C0, 0x40,  single(core, opcode, CLR)) \
    I(NEG,  0x0500, 0x40,  single(core, opcode, NEG)) \
    I(INV,  0x0540, 0x40,  single(core, opcode, INV)) \
    I(INC,  0x0580, 0x40,  single(core, opcode, INC)) \
    I(INCT, 0x05C0, 0x40,  single(core, opcode, INCT)) \
    I(DEC,  0x0600, 0x40,  single(core, opcode, DEC)) \
    I(DECT, 0x0640, 0x40,  single(core, opcode, DECT)) \
    I(BL,   0x0680, 0x40,  branch(core, opcode, true)) \
    I(SWPB, 0x06C0, 0x40,  single(core, opcode, SWPB)) \
    I(SETO, 0x0700, 0x40,  single(core, opcode, SETO)) \
    I(ABS,  0x0740, 0x40,  single(core, opcode, ABSOLUTE)) \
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
#define DUAL_INSTRUCTIONS(I) \
    DUAL(I, SZC, 0x4000) DUAL(I, S, 0x6000) DUAL(I, C, 0x8000) \
    DUAL(I, A, 0xA000) DUAL(I, MOV, 0xC000) DUAL(I, SOC, 0xE000)

/* Opcodes are told apart by their top eleven bits. */
#define RANGE(first, count) (first) / 32 ... ((first) + (count)) / 32 - 1
#define CASE(name, first, count, action) case RANGE(first, count): return action;

INLINE Outcome execute(Core *core, unsigned opcode)
{
    switch (opcode / 32) {
    INSTRUCTIONS(CASE)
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
INLINE bool find_code(Core *core)
{
    Run *run = core->run;
    uint16_t pc = get_pc(core);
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

/* Threaded code: each instruction ends with its own jump to the next, which the host predicts far
 * better than one that they all share. */
/* clang-format off */
#define ADDRESS(name, first, count, action) [RANGE(first, count)] = &&run_##name,
#define THREAD(name, first, count, action) \
    run_##name: \
    outcome = action; \
    if (G_UNLIKELY(outcome != GO_ON || core->clock >= run->bus->deadline)) \
        goto done; \
    if (G_UNLIKELY(core->pc >= run->code_size)) \
        goto next_page; \
    opcode = fetch(core); \
    goto *threads[opcode / 32];
/* clang-format on */

/* Returns EXECUTE before an instruction that has to be single-stepped. */
static Outcome run_directly(Run *run)
{
    static const void *const threads[] = {INSTRUCTIONS(ADDRESS) DUAL_INSTRUCTIONS(ADDRESS)};
    Core state = enter(run);
    Core *core = &state;
    core->is_direct = true;
    Outcome outcome;
    unsigned opcode;

next_page:
    if (!find_code(core)) {
        leave(core);
        return EXECUTE;
    }
    opcode = fetch(core);
    goto *threads[opcode / 32];

    INSTRUCTIONS(THREAD)
    DUAL_INSTRUCTIONS(THREAD)

done:
    if (outcome == EXECUTE) {
        core->pc -= 2;
        core->clock -= run->code_wait;
    }
    leave(core);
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
