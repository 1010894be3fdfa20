/* The TMS9900's working state, bus cycles and addressing modes. Private to tms9900.c.
 *
 * Everything here is inlined, and each instruction exists twice: with pointers to the code and the
 * workspace, and with every access going by the page tables. */
#pragma once

#include "chips/tms9900.h"

#include <glib.h>
#include <string.h>

/* Forced inlining of instrumented code would take minutes to compile. */
#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
#define INLINE static inline __attribute__((always_inline))
#else
#define INLINE static G_GNUC_UNUSED
#endif

/* What lasts through a run. */
typedef struct {
    GwTms9900 *cpu;
    GwTms9900Bus *bus;
    uint8_t *workspace;
    uint64_t workspace_wait;

    /* The page that instructions are fetched from. */
    uint16_t code_start;
    size_t code_size; /* a whole instruction can be read at any offset below this */
    uint64_t code_wait;
    uint64_t chain_end; /* the clock at which the page and the deadline are looked at again */

    /* Most status bits are overwritten unread, so they are kept as what they follow from. */
    int logical;       /* "high" if positive, "equal" if the low 16 bits are zero */
    int arithmetic;    /* "greater" if positive */
    unsigned carry;    /* bit 16 */
    unsigned overflow; /* bit 15 */
    unsigned parity;   /* of all its bits */
} Run;

/* What an instruction has in the host's registers. */
typedef struct {
    Run *run;
    uint64_t clock;
    size_t pc; /* counted from `code_start` */
    const uint8_t *code;
    bool is_direct; /* a constant: code and workspace are reached by pointers, not over the bus */
} Core;

typedef enum {
    WORD,
    BYTE,
} Width;

/* A byte operand's value is kept in the high half of a word, where the 9900's ALU has it too. */
typedef struct {
    bool is_register;
    unsigned address; /* or the register's number */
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

static uint16_t byte_mask(uint16_t address, Width width)
{
    return width == WORD ? 0xFFFF : address & 1 ? 0x00FF : 0xFF00;
}

static G_GNUC_NO_INLINE uint16_t read_device(GwTms9900Bus *bus, uint16_t address, Width width,
                                             GwBusCycle cycle)
{
    bus->cycle = cycle;
    bus->byte_mask = byte_mask(address, width);
    return bus->read(bus->board, address & 0xFFFE);
}

static G_GNUC_NO_INLINE void write_device(GwTms9900Bus *bus, uint16_t address, Width width,
                                          uint16_t word)
{
    bus->byte_mask = byte_mask(address, width);
    bus->write(bus->board, address & 0xFFFE, word);
}

INLINE uint16_t bus_read(Core *core, uint16_t address, Width width, GwBusCycle cycle)
{
    size_t number = (size_t)address >> 8;
    const uint8_t *page = core->run->bus->read_page[number];
    core->clock += core->run->bus->wait_states[number];
    if (G_LIKELY(page))
        return load_word(page + (address & 0xFE));

    core->run->cpu->clock = core->clock;
    uint16_t word = read_device(core->run->bus, address, width, cycle);
    core->clock = core->run->cpu->clock;
    core->run->chain_end = 0;
    return word;
}

INLINE void bus_write(Core *core, uint16_t address, Width width, uint16_t word)
{
    size_t number = (size_t)address >> 8;
    uint8_t *page = core->run->bus->write_page[number];
    core->clock += core->run->bus->wait_states[number];
    if (G_LIKELY(page)) {
        store_word(page + (address & 0xFE), word);
        return;
    }

    core->run->cpu->clock = core->clock;
    write_device(core->run->bus, address, width, word);
    core->clock = core->run->cpu->clock;
    core->run->chain_end = 0; /* it may have switched banks, or moved the deadline */
}

INLINE uint16_t get_pc(const Core *core)
{
    return core->run->code_start + core->pc;
}

INLINE void set_pc(Core *core, uint16_t address)
{
    core->pc = (size_t)(address & 0xFFFE) - core->run->code_start;
}

INLINE uint16_t fetch(Core *core)
{
    uint16_t word;
    if (core->is_direct) {
        core->clock += core->run->code_wait;
        word = load_word(core->code + core->pc);
    } else {
        word = bus_read(core, core->pc, WORD, GW_CYCLE_FETCH);
    }
    core->pc += 2;
    return word;
}

INLINE uint16_t register_address(const Core *core, unsigned number)
{
    return core->run->cpu->wp + 2 * number;
}

INLINE uint16_t read_register(Core *core, unsigned number, Width width, GwBusCycle cycle)
{
    if (!core->is_direct)
        return bus_read(core, register_address(core, number), width, cycle);
    core->clock += core->run->workspace_wait;
    return load_word(core->run->workspace + 2 * number);
}

INLINE void write_register(Core *core, unsigned number, Width width, uint16_t word)
{
    if (!core->is_direct) {
        bus_write(core, register_address(core, number), width, word);
        return;
    }
    core->clock += core->run->workspace_wait;
    store_word(core->run->workspace + 2 * number, word);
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
    if (width == WORD)
        return bus_read(core, operand->address, WORD, cycle);

    const GwTms9900Bus *bus = core->run->bus;
    const uint8_t *page = bus->read_page[operand->address / GW_PAGE_SIZE];
    if (G_LIKELY(page)) {
        core->clock += bus->wait_states[operand->address / GW_PAGE_SIZE];
        return page[operand->address % GW_PAGE_SIZE] << 8;
    }
    operand->word = bus_read(core, operand->address, BYTE, cycle);
    return (operand->word << (operand->address & 1) * 8) & 0xFF00;
}

/* A device gets a byte as part of the word that was read from it. */
INLINE void write_byte(Core *core, const Operand *operand, uint8_t byte)
{
    const GwTms9900Bus *bus = core->run->bus;
    uint8_t *page = bus->write_page[operand->address / GW_PAGE_SIZE];
    if (G_LIKELY(page)) {
        core->clock += bus->wait_states[operand->address / GW_PAGE_SIZE];
        page[operand->address % GW_PAGE_SIZE] = byte;
    } else if (operand->address & 1) {
        bus_write(core, operand->address, BYTE, (operand->word & 0xFF00) | byte);
    } else {
        bus_write(core, operand->address, BYTE, (operand->word & 0x00FF) | byte << 8);
    }
}

/* The operand has been read. */
INLINE void write_operand(Core *core, const Operand *operand, Width width, uint16_t value)
{
    if (operand->is_register)
        write_register(core, operand->address, width,
                       width == BYTE ? (operand->word & 0x00FF) | value : value);
    else if (width == BYTE)
        write_byte(core, operand, value >> 8);
    else
        bus_write(core, operand->address, WORD, value);
}

INLINE uint16_t read_source(Core *core, unsigned opcode, Width width)
{
    Operand source = locate_source(core, opcode, width);
    return read_operand(core, &source, width, GW_CYCLE_OPERAND);
}

/* The status register. */

INLINE bool is_high(const Core *core)
{
    return core->run->logical > 0;
}

INLINE bool is_greater(const Core *core)
{
    return core->run->arithmetic > 0;
}

INLINE bool is_equal(const Core *core)
{
    return (uint16_t)core->run->logical == 0;
}

INLINE bool has_carry(const Core *core)
{
    return core->run->carry & 0x10000;
}

INLINE bool has_overflow(const Core *core)
{
    return core->run->overflow & 0x8000;
}

INLINE bool has_odd_parity(const Core *core)
{
    return __builtin_parity(core->run->parity);
}

INLINE void set_high_and_equal(Core *core, bool high, bool equal)
{
    core->run->logical = (high ? 0x10000 : -0x10000) + !equal;
}

INLINE void set_equal(Core *core, bool equal)
{
    set_high_and_equal(core, is_high(core), equal);
}

INLINE void set_carry(Core *core, bool carry)
{
    core->run->carry = carry << 16;
}

INLINE void set_overflow(Core *core, bool overflow)
{
    core->run->overflow = overflow << 15;
}

/* The XOP bit and the interrupt mask stay in the processor's own `st`. */
INLINE uint16_t get_status(const Core *core)
{
    return (core->run->cpu->st & (GW_ST_XOP | GW_ST_MASK)) | is_high(core) * GW_ST_HIGH |
           is_greater(core) * GW_ST_GREATER | is_equal(core) * GW_ST_EQUAL |
           has_carry(core) * GW_ST_CARRY | has_overflow(core) * GW_ST_OVERFLOW |
           has_odd_parity(core) * GW_ST_PARITY;
}

INLINE void set_status(Core *core, uint16_t status)
{
    core->run->cpu->st = status;
    set_high_and_equal(core, status & GW_ST_HIGH, status & GW_ST_EQUAL);
    core->run->arithmetic = status & GW_ST_GREATER;
    set_carry(core, status & GW_ST_CARRY);
    set_overflow(core, status & GW_ST_OVERFLOW);
    core->run->parity = status & GW_ST_PARITY;
}

INLINE void compare(Core *core, uint16_t a, uint16_t b)
{
    core->run->logical = a - b;
    core->run->arithmetic = (int16_t)a - (int16_t)b;
}

INLINE uint16_t test(Core *core, uint16_t value)
{
    compare(core, value, 0);
    return value;
}

INLINE uint16_t add_with_carry(Core *core, uint16_t a, uint16_t b, unsigned carry)
{
    unsigned sum = a + b + carry;
    core->run->carry = sum;
    core->run->overflow = (a ^ sum) & (b ^ sum);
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
