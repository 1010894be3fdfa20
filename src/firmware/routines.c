/* Two routines of GROM 0 and the ROM that are simpler in C. */
#include "base/header.h"
#include "firmware/core.h"

enum {
    SEARCH_COUNT = 0x836C,
    SEARCH_SLOT = 0x83CB, /* the high byte of the header's address */
    PROGRAM_LIST = 6,
    MOST_ENTRIES = 1000, /* ends a list that runs in a circle */
};

/* Measured on the real firmware. */
enum {
    SEARCH_CYCLES = 600,
    SEARCH_SLOT_CYCLES = 350,
    SEARCH_ENTRY_CYCLES = 900,
    REVERSAL_CYCLES = 17500,
    REVERSAL_BYTE_CYCLES = 753,
};

static uint16_t grom_word(GwMachine *machine, uint16_t address)
{
    return gw_trap_read_word(machine, GW_SPACE_GROM, address);
}

/* An empty name stands for any. */
static bool entry_matches(GwMachine *machine, uint16_t entry)
{
    unsigned length = gw_pad_get(machine, GW_PAD_NAME_LENGTH + 1);
    if (length == 0)
        return true;
    if (gw_trap_read(machine, GW_SPACE_GROM, entry + 4) != length)
        return false;
    for (unsigned i = 0; i < length; i++)
        if (gw_trap_read(machine, GW_SPACE_GROM, entry + 5 + i) !=
            gw_pad_get(machine, GW_PAD_FAC + i))
            return false;
    return true;
}

/* Follows the list from the pointer at `link`. Returns 0 at its end. */
static uint16_t find_entry(GwMachine *machine, uint16_t link)
{
    for (int i = 0; i < MOST_ENTRIES; i++) {
        link = grom_word(machine, link);
        if (link == 0)
            break;
        gw_trap_charge(machine, SEARCH_ENTRY_CYCLES);
        if (entry_matches(machine, link))
            return link;
    }
    return 0;
}

static void report_entry(GwMachine *machine, int slot, uint16_t entry)
{
    bool is_program = gw_pad_get(machine, GW_PAD_LIST_TYPE) == PROGRAM_LIST;
    uint8_t top = gw_pad_get(machine, GW_PAD_DATA_STACK) + 2;
    gw_pad_set(machine, GW_PAD_DATA_STACK, top);
    gw_pad_set_word(machine, GW_PAD + top, is_program ? entry : grom_word(machine, entry + 2));
    gw_pad_set(machine, SEARCH_COUNT, gw_pad_get(machine, SEARCH_COUNT) + 1);
    gw_pad_set(machine, SEARCH_SLOT, slot >> 8);
    gw_pad_set_word(machine, GW_PAD_SEARCH_BASE, GW_PORT_GROM_READ);
    gw_pad_set_word(machine, GW_PAD_SEARCH_ENTRY, entry);
    gw_pad_set(machine, GW_PAD_STATUS, gw_pad_get(machine, GW_PAD_STATUS) | GW_GPL_FLAG_CONDITION);
}

/* XML >1A: finds the next entry with the name at FAC, from the last GROM down. It pushes the
 * routine's address, or a program's entry, and sets the condition. */
void gw_firmware_search_grom(GwMachine *machine)
{
    bool resumes = gw_pad_get_word(machine, GW_PAD_SEARCH_BASE) != 0;
    int slot = resumes ? (gw_pad_get(machine, SEARCH_SLOT) & 0xE0) << 8 : 0xE000;
    gw_trap_charge(machine, SEARCH_CYCLES);
    for (; slot >= 0; slot -= GW_GROM_SLOT_SIZE, resumes = false) {
        gw_trap_charge(machine, SEARCH_SLOT_CYCLES);
        if (gw_machine_peek(machine, GW_SPACE_GROM, slot) != GW_HEADER_MARK)
            continue;
        uint16_t link = resumes ? gw_pad_get_word(machine, GW_PAD_SEARCH_ENTRY)
                                : slot + gw_pad_get(machine, GW_PAD_LIST_TYPE);
        uint16_t entry = find_entry(machine, link);
        if (entry) {
            report_entry(machine, slot, entry);
            return;
        }
    }
    gw_pad_set_word(machine, GW_PAD_SEARCH_BASE, 0);
    gw_pad_set(machine, GW_PAD_STATUS, gw_pad_get(machine, GW_PAD_STATUS) & ~GW_GPL_FLAG_CONDITION);
}

void gw_firmware_reverse_bits(GwMachine *machine)
{
    uint16_t address = gw_pad_get_word(machine, GW_PAD_FAC);
    unsigned count = gw_pad_get_word(machine, GW_PAD_FAC + 2);
    for (unsigned i = 0; i < count; i++) {
        uint8_t byte = gw_trap_read(machine, GW_SPACE_VDP, address + i);
        uint8_t mirrored = 0;
        for (unsigned bit = 0; bit < 8; bit++)
            mirrored |= (byte >> bit & 1) << (7 - bit);
        gw_trap_write(machine, GW_SPACE_VDP, address + i, mirrored);
    }
    gw_trap_charge(machine, REVERSAL_CYCLES + count * REVERSAL_BYTE_CYCLES);
}
