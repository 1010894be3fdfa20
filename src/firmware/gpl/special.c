/* MOVE, COINC, I/O and SWGR. */
#include "firmware/gpl/operand.h"
#include "firmware/services.h"

/* MOVE's opcode bits. */
enum {
    TO_RAM = 0x10,
    TO_REGISTER = 0x08, /* without TO_RAM: the GROM destination is indexed */
    FROM_RAM = 0x04,
    FROM_INDEXED = 0x02,
    IMMEDIATE_COUNT = 0x01,
};

typedef enum {
    IO_SOUND_IN_GROM,
    IO_SOUND_IN_VDP,
    IO_CRU_READ,
    IO_CRU_WRITE,
    IO_CASSETTE_WRITE,
    IO_CASSETTE_READ,
    IO_CASSETTE_VERIFY,
} IoOperation;

static GwGplPlace locate_in_grom(GwMachine *machine, bool is_indexed)
{
    uint16_t address = gw_gpl_next_word(machine);
    if (is_indexed) {
        gw_gpl_charge(machine, GW_TIME_MOVE_GROM_INDEXED);
        address += gw_pad_get_word(machine, GW_PAD + gw_gpl_next_byte(machine));
    }
    return (GwGplPlace){GW_SPACE_GROM, address};
}

/* Register 1 is only recognised when the MOVE starts there. */
static void move_to_register(GwMachine *machine, uint8_t first, unsigned index, uint8_t value)
{
    gw_gpl_charge(machine, GW_TIME_MOVE_BYTE_TO_REGISTER);
    if (first == 1 && index == 0) {
        gw_gpl_charge(machine, GW_TIME_MOVE_REGISTER_1);
        if (machine->console.state.memory[GW_PAD_FLAGS] & GW_FLAG_16K)
            value |= GW_VDP_R1_16K;
        gw_pad_set(machine, GW_PAD_VDP_R1, value);
    }
    gw_console_set_vdp_register(&machine->console, first + index, value);
}

static uint16_t read_move_count(GwMachine *machine, uint8_t opcode)
{
    if (opcode & IMMEDIATE_COUNT)
        return gw_gpl_next_word(machine);
    gw_gpl_charge(machine, GW_TIME_MOVE_COUNTED);
    return gw_gpl_load(machine, gw_gpl_locate(machine), true);
}

static void charge_move(GwMachine *machine, GwGplPlace from, GwGplPlace to, bool to_register,
                        unsigned count)
{
    gw_gpl_charge(machine, GW_TIME_MOVE);
    gw_gpl_charge_each(machine, GW_TIME_MOVE_BYTE, count);
    gw_gpl_charge_bus(machine, from, count);
    if (from.space != GW_SPACE_CPU) {
        bool is_vdp = from.space == GW_SPACE_VDP;
        gw_gpl_charge(machine, is_vdp ? GW_TIME_MOVE_FROM_VDP : GW_TIME_MOVE_FROM_GROM);
        gw_gpl_charge_each(
            machine, is_vdp ? GW_TIME_MOVE_BYTE_FROM_VDP : GW_TIME_MOVE_BYTE_FROM_GROM, count);
    }
    if (to_register) {
        gw_gpl_charge(machine, GW_TIME_MOVE_TO_REGISTER);
    } else if (to.space == GW_SPACE_CPU) {
        gw_gpl_charge_bus(machine, to, 2 * count);
    } else {
        bool is_vdp = to.space == GW_SPACE_VDP;
        gw_gpl_charge(machine, is_vdp ? GW_TIME_MOVE_TO_VDP : GW_TIME_MOVE_TO_GROM);
        gw_gpl_charge_each(machine, is_vdp ? GW_TIME_MOVE_BYTE_TO_VDP : GW_TIME_MOVE_BYTE_TO_GROM,
                           count);
    }
}

void gw_gpl_move(GwMachine *machine, uint8_t opcode)
{
    unsigned count = gw_gpl_move_length(read_move_count(machine, opcode));
    bool to_register = (opcode & TO_RAM) && (opcode & TO_REGISTER);
    GwGplPlace to = to_register       ? (GwGplPlace){GW_SPACE_VDP, gw_gpl_next_byte(machine)}
                    : opcode & TO_RAM ? gw_gpl_locate(machine)
                                      : locate_in_grom(machine, opcode & TO_REGISTER);
    GwGplPlace from =
        opcode & FROM_RAM ? gw_gpl_locate(machine) : locate_in_grom(machine, opcode & FROM_INDEXED);
    gw_firmware_park_address(machine);

    for (unsigned i = 0; i < count; i++) {
        uint8_t byte = gw_trap_read(machine, from.space, from.address + i);
        if (to_register)
            move_to_register(machine, to.address, i, byte);
        else
            gw_trap_write(machine, to.space, to.address + i, byte);
    }
    charge_move(machine, from, to, to_register, count);
}

/* A place is a row and a column. */
void gw_gpl_coincidence(GwMachine *machine, uint16_t destination, uint16_t source)
{
    unsigned mapping = gw_gpl_next_byte(machine);
    uint16_t table = gw_gpl_next_word(machine);
    unsigned shift = mapping == 0 ? 0 : ((mapping - 1) & 15) + 1;
    gw_firmware_park_address(machine);
    gw_gpl_charge(machine, GW_TIME_COINC);
    gw_gpl_charge_each(machine, GW_TIME_COINC_MAPPED, mapping != 0);

    uint8_t header[4]; /* the last row and column; the row and column of "in the same place" */
    for (unsigned i = 0; i < sizeof header; i++)
        header[i] = gw_trap_read(machine, GW_SPACE_GROM, table++);
    int8_t row = (int8_t)(((int8_t)((source >> 8) - (destination >> 8)) >> shift) + header[2]);
    int8_t column = (int8_t)(((int8_t)(source - destination) >> shift) + header[3]);

    bool hit = false;
    if (row >= 0 && column >= 0 && row <= (int8_t)header[0] && column <= (int8_t)header[1]) {
        unsigned bit = row * (header[1] + 1) + column;
        hit = gw_trap_read(machine, GW_SPACE_GROM, table + bit / 8) << bit % 8 & 0x80;
        gw_gpl_charge(machine, GW_TIME_COINC_INSIDE);
    }
    *gw_gpl_status(machine) = hit ? GW_GPL_FLAG_CONDITION : 0;
}

static void start_sound_list(GwMachine *machine, uint16_t list, bool in_vdp)
{
    uint8_t flags = machine->console.state.memory[GW_PAD_FLAGS] & ~GW_FLAG_SOUND_IN_VDP;
    gw_gpl_charge(machine, GW_TIME_IO_SOUND);
    gw_pad_set(machine, GW_PAD_FLAGS, flags | (in_vdp ? GW_FLAG_SOUND_IN_VDP : 0));
    gw_pad_set_word(machine, GW_PAD_SOUND_LIST, gw_pad_get_word(machine, list));
    gw_pad_set(machine, GW_PAD_SOUND_COUNTDOWN, 1);
}

/* The list holds the first bit's number, the count, and where in the scratchpad the bits are. */
static void transfer_cru(GwMachine *machine, uint16_t list, bool writes)
{
    GwConsole *console = &machine->console;
    uint16_t first = gw_pad_get_word(machine, list);
    unsigned count = ((gw_pad_get(machine, list + 2) - 1) & 15) + 1;
    uint16_t data = GW_PAD + gw_pad_get(machine, list + 3);
    bool is_word = count > 8;
    gw_gpl_charge(machine, writes ? GW_TIME_IO_CRU_WRITE : GW_TIME_IO_CRU_READ);

    if (writes) {
        uint16_t bits = is_word ? gw_pad_get_word(machine, data & ~1) : gw_pad_get(machine, data);
        gw_gpl_charge_each(machine, GW_TIME_IO_CRU_BIT, count);
        for (unsigned i = 0; i < count; i++)
            gw_console_write_cru(console, first + i, bits >> i & 1);
        return;
    }
    uint16_t bits = 0;
    for (unsigned i = 0; i < count; i++)
        bits |= gw_console_read_cru(console, first + i) << i;
    if (is_word)
        gw_pad_set_word(machine, data & ~1, bits);
    else
        gw_pad_set(machine, data, bits);
}

void gw_gpl_io(GwMachine *machine, GwGplPlace list, uint16_t operation)
{
    uint16_t address = list.address & ~1;
    if (operation <= IO_SOUND_IN_VDP)
        start_sound_list(machine, address, operation == IO_SOUND_IN_VDP);
    else if (operation <= IO_CRU_WRITE)
        transfer_cru(machine, address, operation == IO_CRU_WRITE);
    else if (operation <= IO_CASSETTE_VERIFY)
        gw_services_cassette(machine, operation, address);
}

void gw_gpl_switch_grom(GwMachine *machine, uint16_t base, uint16_t address)
{
    gw_gpl_charge(machine, GW_TIME_SWGR);
    gw_gpl_push(machine, gw_gpl_here(machine));
    gw_gpl_push(machine, gw_pad_get_word(machine, GW_PAD_GROM_BASE));
    gw_pad_set_word(machine, GW_PAD_GROM_BASE, base);
    gw_gpl_jump(machine, address);
    gw_gpl_set_condition(machine, false);
}
