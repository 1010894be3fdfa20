#include "firmware/gpl/operand.h"

/* The first byte of a general address. */
enum {
    IS_LONG = 0x80,
    IS_INDEXED = 0x40,
    IS_VDP = 0x20,
    IS_INDIRECT = 0x10,
    HIGH_BITS = 0x0F, /* all set: a 16-bit address follows */
};

enum {
    BLOCK_PATTERNS = 0x800,
};

static uint16_t pop_data_address(GwMachine *machine)
{
    uint8_t top = gw_pad_get(machine, GW_PAD_DATA_STACK);
    gw_pad_set(machine, GW_PAD_DATA_STACK, top - 1);
    return GW_PAD + top;
}

void gw_gpl_charge_bus(GwMachine *machine, GwGplPlace place, unsigned accesses)
{
    if (place.space == GW_SPACE_CPU && machine->console.bus.wait_states[place.address >> 8])
        gw_gpl_charge_each(machine, GW_TIME_NARROW_BUS, accesses);
}

static GwGplPlace follow_pointer(GwMachine *machine, bool to_vdp, uint16_t pointer)
{
    gw_gpl_charge_bus(machine, (GwGplPlace){GW_SPACE_CPU, pointer}, to_vdp ? 2 : 1);
    if (to_vdp) {
        gw_gpl_charge(machine, GW_TIME_VDP_INDIRECT);
        return (GwGplPlace){GW_SPACE_VDP, gw_pad_get_word(machine, pointer)};
    }
    if (pointer == GW_PAD_STATUS) { /* stands for "pop the data stack" */
        gw_gpl_charge(machine, GW_TIME_POP);
        return (GwGplPlace){GW_SPACE_CPU, pop_data_address(machine)};
    }
    gw_gpl_charge(machine, GW_TIME_INDIRECT);
    return (GwGplPlace){GW_SPACE_CPU, GW_PAD + gw_pad_get(machine, pointer)};
}

GwGplPlace gw_gpl_locate(GwMachine *machine)
{
    uint8_t form = gw_gpl_next_byte(machine);
    if (!(form & IS_LONG))
        return (GwGplPlace){GW_SPACE_CPU, GW_PAD + form};

    uint16_t address;
    gw_gpl_charge(machine, GW_TIME_LONG);
    if ((form & HIGH_BITS) == HIGH_BITS) {
        gw_gpl_charge(machine, GW_TIME_EXTENDED);
        address = gw_gpl_next_word(machine);
    } else {
        address = (form & HIGH_BITS) << 8 | gw_gpl_next_byte(machine);
    }
    if (form & IS_INDEXED) {
        gw_gpl_charge(machine, GW_TIME_INDEXED);
        address += gw_pad_get_word(machine, GW_PAD + gw_gpl_next_byte(machine));
    }

    if (form & IS_INDIRECT)
        return follow_pointer(machine, form & IS_VDP, GW_PAD + address);
    if (!(form & IS_VDP))
        return (GwGplPlace){GW_SPACE_CPU, GW_PAD + address};
    gw_gpl_charge(machine, GW_TIME_VDP);
    return (GwGplPlace){GW_SPACE_VDP, address};
}

/* The character buffer at >837D is a window on the screen at YPT and XPT: on a character, or in
 * multicolor mode on one block's colour. */

static bool is_multicolor(GwMachine *machine)
{
    return machine->console.state.memory[GW_PAD_FLAGS] & GW_FLAG_MULTICOLOR;
}

static uint16_t cursor_address(GwMachine *machine)
{
    uint8_t row = gw_pad_get(machine, GW_PAD_ROW);
    uint8_t column = gw_pad_get(machine, GW_PAD_COLUMN);
    if (is_multicolor(machine))
        return BLOCK_PATTERNS + (row & 0xF8) * 32 + (column & 0x3E) * 4 + row % 8;
    return row * GW_GPL_COLUMNS + column % GW_GPL_COLUMNS;
}

static unsigned block_shift(GwMachine *machine)
{
    return machine->console.state.memory[GW_PAD_COLUMN] & 1 ? 0 : 4;
}

static void load_character(GwMachine *machine)
{
    uint8_t byte = gw_trap_read(machine, GW_SPACE_VDP, cursor_address(machine));
    gw_gpl_charge(machine, is_multicolor(machine) ? GW_TIME_READ_BLOCK : GW_TIME_READ_CHARACTER);
    if (is_multicolor(machine))
        byte = byte >> block_shift(machine) & 0x0F;
    machine->console.state.memory[GW_PAD_CHARACTER] = byte;
}

static void store_character(GwMachine *machine, uint8_t byte)
{
    uint16_t address = cursor_address(machine);
    gw_gpl_charge(machine, is_multicolor(machine) ? GW_TIME_WRITE_BLOCK : GW_TIME_WRITE_CHARACTER);
    if (is_multicolor(machine)) {
        unsigned shift = block_shift(machine);
        uint8_t pair = gw_console_peek(&machine->console, GW_SPACE_VDP, address);
        byte = (pair & ~(0x0F << shift)) | (byte & 0x0F) << shift;
    }
    gw_trap_write(machine, GW_SPACE_VDP, address, byte);
}

uint16_t gw_gpl_load(GwMachine *machine, GwGplPlace place, bool is_word)
{
    if (place.space == GW_SPACE_VDP) {
        gw_gpl_charge(machine, is_word ? GW_TIME_READ_VDP_WORD : GW_TIME_READ_VDP_BYTE);
    } else {
        gw_gpl_charge_each(machine, GW_TIME_READ_CPU_WORD, is_word);
        gw_gpl_charge_bus(machine, place, 1 + is_word);
        if (place.address == GW_PAD_CHARACTER)
            load_character(machine);
    }
    if (is_word)
        return gw_trap_read_word(machine, place.space, place.address);
    return (int8_t)gw_trap_read(machine, place.space, place.address);
}

void gw_gpl_store(GwMachine *machine, GwGplPlace place, bool is_word, uint16_t value)
{
    if (is_word)
        gw_trap_write(machine, place.space, place.address++, value >> 8);
    gw_trap_write(machine, place.space, place.address, value & 0xFF);

    if (place.space == GW_SPACE_VDP) {
        gw_gpl_charge(machine, is_word ? GW_TIME_WRITE_VDP_WORD : GW_TIME_WRITE_VDP_BYTE);
        return;
    }
    gw_gpl_charge_each(machine, GW_TIME_WRITE_CPU_WORD, is_word);
    gw_gpl_charge_bus(machine, place, 2 + 2 * is_word);
    if (place.address == GW_PAD_CHARACTER)
        store_character(machine, value & 0xFF);
}

/* The two stack pointers are counted as one word, so a wrap of this one reaches the other. */
void gw_gpl_push(GwMachine *machine, uint16_t word)
{
    uint16_t pointers = gw_pad_get_word(machine, GW_PAD_DATA_STACK) + 2;
    if ((pointers & 0xFF) < 2)
        gw_pad_set(machine, GW_PAD_DATA_STACK, pointers >> 8);
    gw_pad_set(machine, GW_PAD_CALL_STACK, pointers & 0xFF);
    gw_pad_set_word(machine, GW_PAD + (pointers & 0xFF), word);
}

uint16_t gw_gpl_pop(GwMachine *machine)
{
    uint16_t pointers = gw_pad_get_word(machine, GW_PAD_DATA_STACK);
    if ((pointers & 0xFF) < 2)
        gw_pad_set(machine, GW_PAD_DATA_STACK, (pointers >> 8) - 1);
    gw_pad_set(machine, GW_PAD_CALL_STACK, pointers - 2);
    return gw_pad_get_word(machine, GW_PAD + (pointers & 0xFF));
}
