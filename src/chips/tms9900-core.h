/* The TMS9900's working state, bus cycles and addressing modes. Private to tms9900.c.
 *
 * Everything here is inlined into one loop, so that a Core lives in the host's registers. That
 * loop exists twice: with the workspace as a plain pointer, and with it reached over the bus. */
#pragma once

#include "chips/tms9900.h"

#include <glib.h>
#include <string.h>

#define INLINE static inline __attribute__((always_inline))

typedef struct {
    GwTms9900 *cpu;
    GwTms9900Bus *bus;
    uint64_t clock;
    unsigned st;
    uint16_t pc;
    bool is_direct; /* constant in each copy of the loop */
    uint8_t *workspace;
    unsigned workspace_wait;
} Core;

typedef enum {
    WORD,
    BYTE,
} Width;

/* A byte operand's value is kept in the high half of a word, where the 9900's ALU has it too. */
typedef struct {
    bool is_register;
    uint16_t address; /* or the register's number */
    uint16_t word;    /* all of the word that was read from the bus */
} Operand;

INLINE uint16_t load_word(const uint8_t *bytes)
{
    uint16_t word;
    memcpy(&word, bytes, sizeof word);
    return GUINT16_FROM_BE(word);
}

INLINE void store_word(uint8_t *bytes, uint16_t word)
{
    word = GUINT16_TO_BE(word);
    memcpy(bytes, &word, sizeof word);
}

INLINE uint16_t byte_mask(uint16_t address, Width width)
{
    return width == WORD ? 0xFFFF : address & 1 ? 0x00FF : 0xFF00;
}

INLINE uint16_t bus_read(Core *core, uint16_t address, Width width, GwBusCycle cycle)
{
    GwTms9900Bus *bus = core->bus;
    const uint8_t *page = bus->read_page[address >> 8];
    core->clock += bus->wait_states[address >> 8];
    if (G_LIKELY(page))
        return load_word(page + (address & 0xFE));

    bus->cycle = cycle;
    bus->byte_mask = byte_mask(address, width);
    core->cpu->clock = core->clock;
    uint16_t word = bus->read(bus->board, address & 0xFFFE);
    core->clock = core->cpu->clock;
    return word;
}

INLINE void bus_write(Core *core, uint16_t address, Width width, uint16_t word)
{
    GwTms9900Bus *bus = core->bus;
    uint8_t *page = bus->write_page[address >> 8];
    core->clock += bus->wait_states[address >> 8];
    if (G_LIKELY(page)) {
        store_word(page + (address & 0xFE), word);
        return;
    }

    bus->byte_mask = byte_mask(address, width);
    core->cpu->clock = core->clock;
    bus->write(bus->board, address & 0xFFFE, word);
    core->clock = core->cpu->clock;
}

INLINE uint16_t fetch(Core *core)
{
    uint16_t word = bus_read(core, core->pc, WORD, GW_CYCLE_FETCH);
    core->pc += 2;
    return word;
}

INLINE uint16_t register_address(const Core *core, unsigned number)
{
    return core->cpu->wp + 2 * number;
}

INLINE uint16_t read_register(Core *core, unsigned number, Width width, GwBusCycle cycle)
{
    if (!core->is_direct)
        return bus_read(core, register_address(core, number), width, cycle);
    core->clock += core->workspace_wait;
    return load_word(core->workspace + 2 * number);
}

INLINE void write_register(Core *core, unsigned number, Width width, uint16_t word)
{
    if (!core->is_direct) {
        bus_write(core, register_address(core, number), width, word);
        return;
    }
    core->clock += core->workspace_wait;
    store_word(core->workspace + 2 * number, word);
}

INLINE uint16_t get_register(Core *core, unsigned number)
{
    return read_register(core, number, WORD, GW_CYCLE_OPERAND);
}

INLINE void set_register(Core *core, unsigned number, uint16_t word)
{
    write_register(core, number, WORD, word);
}

enum {
    MODE_REGISTER,
    MODE_INDIRECT,
    MODE_SYMBOLIC,
    MODE_INCREMENT,
};

INLINE Operand locate(Core *core, unsigned mode, unsigned number, Width width)
{
    uint16_t address;
    if (mode == MODE_REGISTER)
        return (Operand){.is_register = true, .address = number};
    if (mode == MODE_SYMBOLIC) {
        core->clock += 8;
        address = fetch(core);
        if (number != 0)
            address += get_register(core, number);
    } else {
        core->clock += 4;
        address = get_register(core, number);
        if (mode == MODE_INCREMENT) {
            core->clock += width == BYTE ? 2 : 4;
            set_register(core, number, address + (width == BYTE ? 1 : 2));
        }
    }
    return (Operand){.address = address};
}

INLINE Operand locate_source(Core *core, unsigned opcode, Width width)
{
    return locate(core, opcode >> 4 & 3, opcode & 15, width);
}

INLINE uint16_t operand_address(const Core *core, const Operand *operand)
{
    return operand->is_register ? register_address(core, operand->address) : operand->address;
}

INLINE uint16_t read_operand(Core *core, Operand *operand, Width width, GwBusCycle cycle)
{
    if (operand->is_register) {
        operand->word = read_register(core, operand->address, width, cycle);
        return width == BYTE ? operand->word & 0xFF00 : operand->word;
    }
    operand->word = bus_read(core, operand->address, width, cycle);
    if (width == WORD)
        return operand->word;
    return (operand->word << (operand->address & 1) * 8) & 0xFF00;
}

/* The operand has been read: a byte goes back as part of that word. */
INLINE void write_operand(Core *core, const Operand *operand, Width width, uint16_t value)
{
    if (width == BYTE && !operand->is_register && (operand->address & 1))
        value = (operand->word & 0xFF00) | value >> 8;
    else if (width == BYTE)
        value = (operand->word & 0x00FF) | value;

    if (operand->is_register)
        write_register(core, operand->address, width, value);
    else
        bus_write(core, operand->address, width, value);
}

INLINE uint16_t read_source(Core *core, unsigned opcode, Width width)
{
    Operand source = locate_source(core, opcode, width);
    return read_operand(core, &source, width, GW_CYCLE_OPERAND);
}

/* The status register. */

INLINE void set_flag(Core *core, unsigned flag, bool value)
{
    core->st = (core->st & ~flag) | (value ? flag : 0);
}

INLINE void compare(Core *core, uint16_t a, uint16_t b)
{
    core->st = (core->st & ~(GW_ST_HIGH | GW_ST_GREATER | GW_ST_EQUAL)) | (a > b) * GW_ST_HIGH |
               ((int16_t)a > (int16_t)b) * GW_ST_GREATER | (a == b) * GW_ST_EQUAL;
}

INLINE uint16_t test(Core *core, uint16_t value)
{
    compare(core, value, 0);
    return value;
}

INLINE void set_parity(Core *core, uint16_t value)
{
    set_flag(core, GW_ST_PARITY, __builtin_parity(value >> 8));
}

INLINE uint16_t add_with_carry(Core *core, uint16_t a, uint16_t b, unsigned carry)
{
    unsigned sum = a + b + carry;
    unsigned overflow = (a ^ sum) & (b ^ sum) & 0x8000;
    core->st =
        (core->st & ~(GW_ST_CARRY | GW_ST_OVERFLOW)) | (sum >> 4 & GW_ST_CARRY) | overflow >> 4;
    return test(core, sum);
}

INLINE uint16_t add(Core *core, uint16_t a, uint16_t b)
{
    return add_with_carry(core, a, b, 0);
}

INLINE uint16_t subtract(Core *core, uint16_t a, uint16_t b)
{
    return add_with_carry(core, a, ~b, 1);
}
