/* The CRU: the TMS9901 with the keyboard and the interrupt line, and the cards' ROM switches. */
#include "console/board.h"

enum {
    INTERFACE_END = 0x200, /* the TMS9901's 32 bits repeat up to here */
    FIRST_CARD_BIT = 0x800,
    BITS_PER_CARD = 0x80,

    VDP_INTERRUPT_BIT = 2,
    FIRST_ROW_BIT = 3,
    ALPHA_LOCK_BIT = 7,
    COLUMN_PINS = 2, /* P2 to P4 */
    ALPHA_LOCK_PIN = 5,
    TAPE_INPUT_BIT = 27,
};

static uint32_t pin_levels(const GwConsoleState *state)
{
    uint16_t driven = state->io.outputs | ~state->io.is_output;
    unsigned column = state->io.outputs >> COLUMN_PINS & 7;
    uint8_t rows = (state->keys & ~GW_KEY_BIT(GW_KEY_ALPHA_LOCK)) >> 8 * column;

    uint32_t low = (uint32_t)rows << FIRST_ROW_BIT | 1U << TAPE_INPUT_BIT;
    if (state->keys & GW_KEY_BIT(GW_KEY_ALPHA_LOCK) && !(driven >> ALPHA_LOCK_PIN & 1))
        low |= 1U << ALPHA_LOCK_BIT;
    if (gw_tms9918a_interrupts(&state->vdp))
        low |= 1U << VDP_INTERRUPT_BIT;
    return ~low;
}

void gw_board_update_interrupt(GwConsole *console)
{
    bool interrupt = gw_tms9901_interrupts(&console->state.io, pin_levels(&console->state));
    if (interrupt && !console->bus.interrupt)
        console->bus.deadline = 0;
    console->bus.interrupt = interrupt;
}

bool gw_console_read_cru(GwConsole *console, uint16_t bit)
{
    bit &= 0xFFF;
    return bit < INTERFACE_END &&
           gw_tms9901_read(&console->state.io, bit % 32, pin_levels(&console->state));
}

void gw_console_write_cru(GwConsole *console, uint16_t bit, bool value)
{
    GwConsoleState *state = &console->state;
    bit &= 0xFFF;
    if (bit < INTERFACE_END) {
        gw_tms9901_write(&state->io, bit % 32, value, state->cpu.clock);
        gw_board_schedule(console);
        gw_board_update_interrupt(console);
    } else if (bit >= FIRST_CARD_BIT && bit % BITS_PER_CARD == 0) {
        unsigned card = (bit - FIRST_CARD_BIT) / BITS_PER_CARD;
        state->cards_on = (state->cards_on & ~(1U << card)) | (unsigned)value << card;
        gw_board_map_cards(console);
    }
}

void gw_console_select_key_column(GwConsole *console, unsigned column)
{
    gw_tms9901_write_pins(&console->state.io, 7 << COLUMN_PINS, column << COLUMN_PINS);
    gw_board_update_interrupt(console);
}

uint8_t gw_console_read_key_rows(const GwConsole *console)
{
    return ~pin_levels(&console->state) >> FIRST_ROW_BIT;
}

void gw_console_set_keys(GwConsole *console, GwKeySet keys)
{
    console->state.keys = keys;
    gw_board_update_interrupt(console);
}
