/* The memory map. ROM and RAM are reached through the processor's page tables; ports, bank
 * switches and, while someone is watching, all accesses come through the functions here. */
#include "console/board.h"

/* All but the console ROM and the scratchpad is eight bits wide. */
enum {
    NARROW_BUS_WAIT = 4,
};

/* The cycles for which a slow chip holds the processor, on average over the phases of its clock. */
enum {
    SOUND_WAIT = 24,
    GROM_READ_WAIT = 22,
    GROM_WRITE_WAIT = 22,
    GROM_READ_ADDRESS_WAIT = 16,
    GROM_FIRST_ADDRESS_WAIT = 15,
    GROM_SECOND_ADDRESS_WAIT = 22,
};

enum {
    PORTS_START = 0x8400,
    PORTS_END = 0xA000,
    PORT_MASK = 0xFC02, /* each port repeats through 1K */
};

static const uint8_t open_bus[GW_CARD_ROM_SIZE];

static bool is_port(uint16_t address)
{
    return address >= PORTS_START && address < PORTS_END;
}

static uint16_t unmirror(uint16_t address)
{
    return (address & 0xFC00) == 0x8000 ? address | GW_PAD : address;
}

static bool is_ram(const GwConsole *console, uint16_t address)
{
    switch (address >> 13) {
    case 0x0000 >> 13:
    case GW_CARD_BASE >> 13:
        return false;
    case GW_CARTRIDGE_BASE >> 13:
        return console->cartridge_ram == GW_CARTRIDGE_RAM_8K ||
               (console->cartridge_ram == GW_CARTRIDGE_RAM_4K && address >= 0x7000);
    default:
        return !is_port(address);
    }
}

static const uint8_t *card_rom(const GwConsole *console)
{
    for (unsigned on = console->state.cards_on; on; on &= on - 1)
        if (console->cards[__builtin_ctz(on)])
            return console->cards[__builtin_ctz(on)];
    return NULL;
}

static bool is_banked(const GwConsole *console, uint16_t address)
{
    return console->banks && address >> 13 == GW_CARTRIDGE_BASE >> 13 && !is_ram(console, address);
}

static uint8_t *current_bank(const GwConsole *console)
{
    return console->banks + (size_t)console->state.rom_bank * GW_ROM_BANK_SIZE;
}

static const uint8_t *locate(const GwConsole *console, uint16_t address)
{
    const uint8_t *card = address >> 13 == GW_CARD_BASE >> 13 ? card_rom(console) : NULL;
    if (card)
        return card + address % GW_CARD_ROM_SIZE;
    if (is_banked(console, address))
        return current_bank(console) + address % GW_ROM_BANK_SIZE;
    return is_port(address) ? open_bus : &console->state.memory[unmirror(address)];
}

static void map_pages(GwConsole *console, unsigned start, unsigned end)
{
    GwTms9900Bus *bus = &console->bus;
    for (unsigned address = start; address < end; address += GW_PAGE_SIZE) {
        bool is_mapped = !console->watcher && !is_port(address);
        unsigned page = address / GW_PAGE_SIZE;
        bus->read_page[page] = is_mapped ? locate(console, address) : NULL;
        bus->write_page[page] = is_mapped && is_ram(console, address)
                                    ? &console->state.memory[unmirror(address)]
                                    : NULL;
    }
}

void gw_board_map_memory(GwConsole *console)
{
    map_pages(console, 0, 0x10000);
}

void gw_board_map_cards(GwConsole *console)
{
    map_pages(console, GW_CARD_BASE, GW_CARD_BASE + GW_CARD_ROM_SIZE);
}

static void select_bank(GwConsole *console, uint16_t address)
{
    console->state.rom_bank = (address & 0x1FFF) / 2 % console->bank_count;
    if (console->watcher)
        return;
    const uint8_t *bank = current_bank(console);
    unsigned size = console->cartridge_ram == GW_CARTRIDGE_RAM_4K ? 0x1000 : GW_ROM_BANK_SIZE;
    for (unsigned offset = 0; offset < size; offset += GW_PAGE_SIZE)
        console->bus.read_page[(GW_CARTRIDGE_BASE + offset) / GW_PAGE_SIZE] = bank + offset;
}

/* The ports */

uint8_t gw_console_read_vdp_status(GwConsole *console)
{
    gw_board_scan_sprites(console);
    uint8_t status = gw_tms9918a_read_status(&console->state.vdp);
    if (status & GW_VDP_STATUS_FRAME)
        gw_board_update_interrupt(console);
    return status;
}

static void write_vdp_control(GwConsole *console, uint8_t byte)
{
    GwTms9918a *vdp = &console->state.vdp;
    if (vdp->has_first_byte && (byte & 0x80))
        gw_console_sync_video(console);
    int number = gw_tms9918a_write_control(vdp, byte);
    if (number >= 0) {
        gw_board_update_interrupt(console);
        gw_board_report(console, GW_ACCESS_VDP_REGISTER, GW_SPACE_VDP, number, vdp->address & 0xFF);
    }
}

void gw_console_set_vdp_register(GwConsole *console, unsigned number, uint8_t value)
{
    console->state.vdp.has_first_byte = false;
    write_vdp_control(console, value);
    write_vdp_control(console, 0x80 | number % GW_VDP_REGISTERS);
}

static uint8_t read_vdp_data(GwConsole *console)
{
    GwTms9918a *vdp = &console->state.vdp;
    uint16_t address = (vdp->address - 1) & GW_VDP_ADDRESS_MASK;
    uint8_t byte = gw_tms9918a_read_data(vdp);
    gw_board_report(console, GW_ACCESS_READ, GW_SPACE_VDP, address, byte);
    return byte;
}

static void write_vdp_data(GwConsole *console, uint8_t byte)
{
    GwTms9918a *vdp = &console->state.vdp;
    uint16_t address = vdp->address & GW_VDP_ADDRESS_MASK;
    gw_board_before_vdp_write(console, address);
    gw_tms9918a_write_data(vdp, byte);
    gw_board_report(console, GW_ACCESS_WRITE, GW_SPACE_VDP, address, byte);
}

static uint8_t read_port(GwConsole *console, uint16_t port)
{
    GwGrom *grom = &console->state.grom;
    uint16_t address = grom->address;
    switch (port) {
    case GW_PORT_VDP_READ:
        return read_vdp_data(console);
    case GW_PORT_VDP_STATUS:
        return gw_console_read_vdp_status(console);
    case GW_PORT_GROM_READ:
        gw_board_report(console, GW_ACCESS_READ, GW_SPACE_GROM, address, grom->memory[address]);
        return gw_grom_read_data(grom);
    case GW_PORT_GROM_READ_ADDRESS:
        return gw_grom_read_address(grom);
    default:
        return 0;
    }
}

static void write_port(GwConsole *console, uint16_t port, uint8_t byte)
{
    GwGrom *grom = &console->state.grom;
    uint16_t address = grom->address;
    switch (port) {
    case GW_PORT_SOUND:
    case GW_PORT_SOUND + 2:
        gw_console_write_sound(console, byte);
        break;
    case GW_PORT_VDP_WRITE:
        write_vdp_data(console, byte);
        break;
    case GW_PORT_VDP_ADDRESS:
        write_vdp_control(console, byte);
        break;
    case GW_PORT_GROM_WRITE:
        gw_grom_write_data(grom, byte);
        gw_board_report(console, GW_ACCESS_WRITE, GW_SPACE_GROM, address, byte);
        break;
    case GW_PORT_GROM_ADDRESS:
        gw_grom_write_address(grom, byte);
        break;
    default:
        break;
    }
}

static unsigned write_wait(const GwConsole *console, uint16_t port)
{
    if (port == GW_PORT_GROM_ADDRESS)
        return console->state.grom.has_first_byte ? GROM_SECOND_ADDRESS_WAIT
                                                  : GROM_FIRST_ADDRESS_WAIT;
    return port == GW_PORT_GROM_WRITE     ? GROM_WRITE_WAIT
           : (port & ~2) == GW_PORT_SOUND ? SOUND_WAIT
                                          : 0;
}

/* The processor's side. A port is on the even byte of its word. */

static void report_word(GwConsole *console, GwAccessKind kind, uint16_t address, uint16_t word)
{
    if (console->bus.byte_mask & 0xFF00)
        gw_board_report(console, kind, GW_SPACE_CPU, unmirror(address), word >> 8);
    if (console->bus.byte_mask & 0x00FF)
        gw_board_report(console, kind, GW_SPACE_CPU, unmirror(address) + 1, word & 0xFF);
}

static uint16_t cpu_reads(void *board, uint16_t address)
{
    GwConsole *console = board;
    GwBusCycle cycle = console->bus.cycle;
    if (is_port(address)) {
        uint16_t port = address & PORT_MASK;
        if (port & 0x0400) /* a port for writing */
            return 0;
        if (port >= GW_PORT_GROM_READ)
            console->state.cpu.clock +=
                port == GW_PORT_GROM_READ ? GROM_READ_WAIT : GROM_READ_ADDRESS_WAIT;
        uint8_t byte = read_port(console, port);
        gw_board_report(console, GW_ACCESS_PORT_READ, GW_SPACE_CPU, port, byte);
        return byte << 8;
    }

    const uint8_t *bytes = locate(console, address);
    uint16_t word = bytes[0] << 8 | bytes[1];
    if (cycle != GW_CYCLE_UNUSED)
        report_word(console, cycle == GW_CYCLE_FETCH ? GW_ACCESS_FETCH : GW_ACCESS_READ, address,
                    word);
    return word;
}

static void cpu_writes(void *board, uint16_t address, uint16_t word)
{
    GwConsole *console = board;
    if (is_port(address)) {
        uint16_t port = address & PORT_MASK;
        console->state.cpu.clock += write_wait(console, port);
        write_port(console, port, word >> 8);
        gw_board_report(console, GW_ACCESS_PORT_WRITE, GW_SPACE_CPU, port, word >> 8);
        return;
    }

    if (is_ram(console, address)) {
        console->state.memory[unmirror(address)] = word >> 8;
        console->state.memory[unmirror(address) + 1] = word & 0xFF;
    } else if (is_banked(console, address)) {
        select_bank(console, address);
    }
    report_word(console, GW_ACCESS_WRITE, address, word);
}

static bool cpu_reads_cru(void *board, uint16_t bit)
{
    return gw_console_read_cru(board, bit);
}

static void cpu_writes_cru(void *board, uint16_t bit, bool value)
{
    gw_console_write_cru(board, bit, value);
}

void gw_board_connect_bus(GwConsole *console)
{
    GwTms9900Bus *bus = &console->bus;
    bus->board = console;
    bus->read = cpu_reads;
    bus->write = cpu_writes;
    bus->read_cru = cpu_reads_cru;
    bus->write_cru = cpu_writes_cru;
    for (unsigned page = 0; page < GW_PAGES; page++) {
        unsigned address = page * GW_PAGE_SIZE;
        bool is_wide = address < GW_CONSOLE_ROM_SIZE || (unmirror(address) & 0xFF00) == GW_PAD;
        bus->wait_states[page] = is_wide ? 0 : NARROW_BUS_WAIT;
    }
}

/* The firmware's side */

uint8_t gw_console_read(GwConsole *console, GwSpace space, uint16_t address)
{
    GwTms9918a *vdp = &console->state.vdp;
    if (space == GW_SPACE_VDP) {
        vdp->address = address & GW_VDP_ADDRESS_MASK;
        gw_tms9918a_read_data(vdp);
        return read_vdp_data(console);
    }
    if (space == GW_SPACE_CPU && is_port(address)) {
        uint8_t byte = read_port(console, address & PORT_MASK);
        return address & 1 ? 0 : byte;
    }
    uint8_t byte = gw_console_peek(console, space, address);
    gw_board_report(console, GW_ACCESS_READ, space,
                    space == GW_SPACE_CPU ? unmirror(address) : address, byte);
    return byte;
}

void gw_console_write(GwConsole *console, GwSpace space, uint16_t address, uint8_t byte)
{
    GwConsoleState *state = &console->state;
    if (space == GW_SPACE_VDP) {
        state->vdp.address = address & GW_VDP_ADDRESS_MASK;
        write_vdp_data(console, byte);
    } else if (space == GW_SPACE_GROM) {
        if (state->grom.writable >> (address >> 13) & 1)
            state->grom.memory[address] = byte;
        gw_board_report(console, GW_ACCESS_WRITE, space, address, byte);
    } else if (is_port(address)) {
        write_port(console, address & PORT_MASK, address & 1 ? 0 : byte);
    } else {
        if (is_ram(console, address))
            state->memory[unmirror(address)] = byte;
        else if (is_banked(console, address))
            select_bank(console, address);
        gw_board_report(console, GW_ACCESS_WRITE, space, unmirror(address), byte);
    }
}

uint8_t gw_console_peek(const GwConsole *console, GwSpace space, uint16_t address)
{
    if (space == GW_SPACE_VDP)
        return console->state.vdp.ram[address & GW_VDP_ADDRESS_MASK];
    return space == GW_SPACE_GROM ? console->state.grom.memory[address] : *locate(console, address);
}

void gw_console_poke(GwConsole *console, GwSpace space, uint16_t address, uint8_t byte)
{
    GwConsoleState *state = &console->state;
    if (space == GW_SPACE_VDP) {
        if (console->screen)
            gw_board_draw_to_beam(console);
        state->vdp.ram[address & GW_VDP_ADDRESS_MASK] = byte;
    } else if (space == GW_SPACE_GROM) {
        state->grom.memory[address] = byte;
    } else if (is_banked(console, address)) {
        current_bank(console)[address % GW_ROM_BANK_SIZE] = byte;
    } else if (!is_port(address)) {
        state->memory[unmirror(address)] = byte;
    }
}

void gw_console_poke_bank(GwConsole *console, size_t offset, uint8_t byte)
{
    if (console->banks && offset < (size_t)console->bank_count * GW_ROM_BANK_SIZE)
        console->banks[offset] = byte;
    else if (offset < GW_ROM_BANK_SIZE)
        console->state.memory[GW_CARTRIDGE_BASE + offset] = byte;
}

void gw_console_poke_vdp_register(GwConsole *console, unsigned number, uint8_t value)
{
    gw_console_sync_video(console);
    gw_tms9918a_set_register(&console->state.vdp, number, value);
    gw_board_update_interrupt(console);
}
