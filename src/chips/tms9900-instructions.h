/* What each TMS9900 instruction does, and its cycles without wait states. Private to tms9900.c. */
#pragma once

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
    core->run->chain_end = 0; /* a card's ROM may come or go */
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
