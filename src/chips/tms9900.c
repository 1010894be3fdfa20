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
        set_parity(core, value);
    if (operation != C)
        write_operand(core, &target, width, value);
    return GO_ON;
}

INLINE Outcome jump(Core *core, unsigned opcode, bool taken)
{
    core->clock += 8;
    if (taken) {
        core->clock += 2;
        core->pc += 2 * (int8_t)opcode;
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
        set_flag(core, GW_ST_OVERFLOW, (uint32_t)(int16_t)(value << count) != extended << count);
        set_flag(core, GW_ST_CARRY, value << count & 0x10000);
        value <<= count;
    } else {
        value = kind == SRA ? extended : kind == SRC ? value << 16 | value : value;
        set_flag(core, GW_ST_CARRY, value >> (count - 1) & 1);
        value >>= count;
    }
    set_register(core, opcode & 15, test(core, value));
    return GO_ON;
}

INLINE Outcome switch_context(Core *core, uint16_t new_wp, uint16_t pc_vector)
{
    new_wp &= 0xFFFE;
    bus_write(core, new_wp + 30, WORD, core->st);
    bus_write(core, new_wp + 28, WORD, core->pc);
    bus_write(core, new_wp + 26, WORD, core->cpu->wp);
    core->pc = bus_read(core, pc_vector, WORD, GW_CYCLE_OPERAND) & 0xFFFE;
    core->cpu->wp = new_wp;
    core->cpu->deaf_at = core->clock;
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
    core->st |= GW_ST_XOP;
    return LEAVE;
}

INLINE Outcome compare_bits(Core *core, unsigned opcode, bool ones)
{
    core->clock += 14;
    uint16_t mask = read_source(core, opcode, WORD);
    uint16_t value = get_register(core, opcode >> 6 & 15);
    set_flag(core, GW_ST_EQUAL, (value & mask) == (ones ? mask : 0));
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
    set_flag(core, GW_ST_OVERFLOW, dividend >= divisor);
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
    core->cpu->clock = core->clock;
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
        set_parity(core, value);
        value >>= 8;
    }
    uint16_t base = cru_base(core);
    for (unsigned i = 0; i < count; i++)
        core->bus->write_cru(core->bus->board, (base + i) & 0xFFF, value >> i & 1);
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
        value |= core->bus->read_cru(core->bus->board, (base + i) & 0xFFF) << i;
    if (width == BYTE) {
        value <<= 8;
        set_parity(core, value);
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
        set_flag(core, GW_ST_EQUAL, core->bus->read_cru(core->bus->board, bit));
    else
        core->bus->write_cru(core->bus->board, bit, opcode >> 8 == 0x1D);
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
        set_flag(core, GW_ST_CARRY, false);
        set_flag(core, GW_ST_OVERFLOW, value == 0x8000);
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
        set_register(core, 11, core->pc);
    core->pc = operand_address(core, &target) & 0xFFFE;
    return GO_ON;
}

INLINE Outcome branch_with_workspace(Core *core, unsigned opcode)
{
    core->clock += 26;
    Operand vector = locate_source(core, opcode, WORD);
    uint16_t new_wp = read_operand(core, &vector, WORD, GW_CYCLE_OPERAND);
    return switch_context(core, new_wp, operand_address(core, &vector) + 2);
}

/* >0200 to >03FF: immediate operands and the processor's own registers. */
INLINE Outcome immediate_or_control(Core *core, unsigned opcode)
{
    unsigned number = opcode & 15;
    uint16_t value;
    core->clock += 14;
    switch (opcode & 0x3E0) {
    case 0x200: /* LI */
        core->clock -= 2;
        set_register(core, number, test(core, fetch(core)));
        return GO_ON;
    case 0x220: /* AI */
        value = get_register(core, number);
        set_register(core, number, add(core, value, fetch(core)));
        return GO_ON;
    case 0x240: /* ANDI */
        value = get_register(core, number);
        set_register(core, number, test(core, value & fetch(core)));
        return GO_ON;
    case 0x260: /* ORI */
        value = get_register(core, number);
        set_register(core, number, test(core, value | fetch(core)));
        return GO_ON;
    case 0x280: /* CI */
        value = get_register(core, number);
        compare(core, value, fetch(core));
        return GO_ON;
    case 0x2A0: /* STWP */
    case 0x2C0: /* STST */
        core->clock -= 6;
        set_register(core, number, opcode & 0x20 ? core->cpu->wp : core->st);
        return GO_ON;
    case 0x2E0: /* LWPI */
        core->clock -= 4;
        core->cpu->wp = fetch(core) & 0xFFFE;
        return LEAVE;
    case 0x300: /* LIMI */
        core->clock += 2;
        core->st = (core->st & ~GW_ST_MASK) | (fetch(core) & GW_ST_MASK);
        return core->bus->interrupt ? LEAVE : GO_ON;
    case 0x320:
        core->clock -= 8;
        return ILLEGAL;
    case 0x340: /* IDLE */
        core->clock -= 2;
        core->cpu->idle = true;
        return LEAVE;
    case 0x360: /* RSET */
        core->clock -= 2;
        core->st &= ~GW_ST_MASK;
        return GO_ON;
    case 0x380: /* RTWP */
        core->st = get_register(core, 15) & 0xFE0F;
        core->pc = get_register(core, 14) & 0xFFFE;
        core->cpu->wp = get_register(core, 13) & 0xFFFE;
        return LEAVE;
    default: /* CKON, CKOF, LREX */
        core->clock -= 2;
        return GO_ON;
    }
}

/* >0400 to >07FF */
INLINE Outcome one_operand(Core *core, unsigned opcode)
{
    switch (opcode >> 6 & 15) {
    case 0:
        return branch_with_workspace(core, opcode);
    case 1:
        return branch(core, opcode, false);
    case 2:
        return EXECUTE;
    case 3:
        return single(core, opcode, CLR);
    case 4:
        return single(core, opcode, NEG);
    case 5:
        return single(core, opcode, INV);
    case 6:
        return single(core, opcode, INC);
    case 7:
        return single(core, opcode, INCT);
    case 8:
        return single(core, opcode, DEC);
    case 9:
        return single(core, opcode, DECT);
    case 10:
        return branch(core, opcode, true);
    case 11:
        return single(core, opcode, SWPB);
    case 12:
        return single(core, opcode, SETO);
    case 13:
        return single(core, opcode, ABSOLUTE);
    default:
        core->clock += 6;
        return ILLEGAL;
    }
}

/* JH and JLE look at the "high" bit alone, as recorded; the manual differs only when "equal" is set
 * as well, which no comparison does. The destination's mode is part of the dispatch, so that each
 * case is straight code. */
/* clang-format off */
#define FOUR(first) case (first): case (first) + 1: case (first) + 2: case (first) + 3
#define DUAL_WIDTH(first, operation, width) \
    FOUR(first):        return dual(core, opcode, operation, width, MODE_REGISTER); \
    FOUR((first) + 4):  return dual(core, opcode, operation, width, MODE_INDIRECT); \
    FOUR((first) + 8):  return dual(core, opcode, operation, width, MODE_SYMBOLIC); \
    FOUR((first) + 12): return dual(core, opcode, operation, width, MODE_INCREMENT)
#define DUAL(first, operation) \
    DUAL_WIDTH(first, operation, WORD); DUAL_WIDTH((first) + 0x10, operation, BYTE)

INLINE Outcome execute(Core *core, unsigned opcode)
{
    unsigned st = core->st;
    switch ((uint8_t)(opcode >> 8)) {
    case 0x02:
    case 0x03:  return immediate_or_control(core, opcode);
    FOUR(0x04): return one_operand(core, opcode);
    case 0x08:  return shift(core, opcode, SRA);
    case 0x09:  return shift(core, opcode, SRL);
    case 0x0A:  return shift(core, opcode, SLA);
    case 0x0B:  return shift(core, opcode, SRC);
    case 0x10:  return jump(core, opcode, true);
    case 0x11:  return jump(core, opcode, !(st & (GW_ST_GREATER | GW_ST_EQUAL)));    /* JLT */
    case 0x12:  return jump(core, opcode, !(st & GW_ST_HIGH));                       /* JLE */
    case 0x13:  return jump(core, opcode, st & GW_ST_EQUAL);                         /* JEQ */
    case 0x14:  return jump(core, opcode, st & (GW_ST_HIGH | GW_ST_EQUAL));          /* JHE */
    case 0x15:  return jump(core, opcode, st & GW_ST_GREATER);                       /* JGT */
    case 0x16:  return jump(core, opcode, !(st & GW_ST_EQUAL));                      /* JNE */
    case 0x17:  return jump(core, opcode, !(st & GW_ST_CARRY));                      /* JNC */
    case 0x18:  return jump(core, opcode, st & GW_ST_CARRY);                         /* JOC */
    case 0x19:  return jump(core, opcode, !(st & GW_ST_OVERFLOW));                   /* JNO */
    case 0x1A:  return jump(core, opcode, !(st & (GW_ST_HIGH | GW_ST_EQUAL)));       /* JL */
    case 0x1B:  return jump(core, opcode, st & GW_ST_HIGH);                          /* JH */
    case 0x1C:  return jump(core, opcode, st & GW_ST_PARITY);                        /* JOP */
    case 0x1D:
    case 0x1E:
    case 0x1F:  return cru_bit(core, opcode);
    FOUR(0x20): return compare_bits(core, opcode, true);
    FOUR(0x24): return compare_bits(core, opcode, false);
    FOUR(0x28): return exclusive_or(core, opcode);
    FOUR(0x2C): return extended_operation(core, opcode);
    FOUR(0x30): return load_cru(core, opcode);
    FOUR(0x34): return store_cru(core, opcode);
    FOUR(0x38): return multiply(core, opcode);
    FOUR(0x3C): return divide(core, opcode);
    DUAL(0x40, SZC);
    DUAL(0x60, S);
    DUAL(0x80, C);
    DUAL(0xA0, A);
    DUAL(0xC0, MOV);
    DUAL(0xE0, SOC);
    default:
        core->clock += 6;
        return ILLEGAL;
    }
}
/* clang-format on */

/* An X that executes itself would never end, and would take the host with it. */
enum {
    MAX_NESTED_X = 64,
};

INLINE Outcome run_instruction(Core *core)
{
    unsigned opcode = fetch(core);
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

INLINE Core enter(GwTms9900 *cpu, GwTms9900Bus *bus)
{
    return (Core){.cpu = cpu, .bus = bus, .clock = cpu->clock, .st = cpu->st, .pc = cpu->pc};
}

INLINE void leave(const Core *core)
{
    core->cpu->clock = core->clock;
    core->cpu->st = core->st;
    core->cpu->pc = core->pc;
}

/* NULL unless all sixteen registers are in one stretch of RAM. */
static uint8_t *find_workspace(const GwTms9900 *cpu, const GwTms9900Bus *bus)
{
    unsigned first = cpu->wp >> 8;
    unsigned last = (uint16_t)(cpu->wp + 31) >> 8;
    uint8_t *page = bus->write_page[first];
    if (!page || page != bus->read_page[first])
        return NULL;
    if (last != first && (bus->write_page[last] != page + GW_PAGE_SIZE ||
                          bus->wait_states[last] != bus->wait_states[first]))
        return NULL;
    return page + (cpu->wp & 0xFE);
}

static Outcome run_with_workspace(GwTms9900 *cpu, GwTms9900Bus *bus, uint8_t *workspace)
{
    Core core = enter(cpu, bus);
    core.is_direct = true;
    core.workspace = workspace;
    core.workspace_wait = bus->wait_states[cpu->wp >> 8];
    Outcome outcome;
    do
        outcome = run_instruction(&core);
    while (G_LIKELY(outcome == GO_ON && core.clock < bus->deadline));
    leave(&core);
    return outcome;
}

GwTms9900Result gw_tms9900_step(GwTms9900 *cpu, GwTms9900Bus *bus)
{
    Core core = enter(cpu, bus);
    Outcome outcome = run_instruction(&core);
    leave(&core);
    return outcome == ILLEGAL ? GW_TMS9900_ILLEGAL : GW_TMS9900_OK;
}

GwTms9900Result gw_tms9900_run(GwTms9900 *cpu, GwTms9900Bus *bus)
{
    uint8_t *workspace = find_workspace(cpu, bus);
    if (!workspace || (bus->interrupt && (cpu->st & GW_ST_MASK)))
        return gw_tms9900_step(cpu, bus);
    return run_with_workspace(cpu, bus, workspace) == ILLEGAL ? GW_TMS9900_ILLEGAL : GW_TMS9900_OK;
}

static void take_vector(GwTms9900 *cpu, GwTms9900Bus *bus, uint16_t vector, unsigned cycles)
{
    Core core = enter(cpu, bus);
    core.clock += cycles;
    switch_context(&core, bus_read(&core, vector, WORD, GW_CYCLE_OPERAND), vector + 2);
    core.st &= ~GW_ST_MASK;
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
