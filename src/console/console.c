/* Power, state, events and sound. */
#include "chips/tms9919-synth.h"
#include "console/board.h"

#include <string.h>

enum {
    CONSOLE_GROM_SLOTS = GW_CONSOLE_GROM_SIZE / GW_GROM_SLOT_SIZE,
};

/* Beyond this a restored clock would overflow the video's arithmetic; it is 190 years. */
#define MAX_CLOCK ((uint64_t)1 << 54)

void gw_console_init(GwConsole *console)
{
    memset(console, 0, sizeof *console);
    gw_board_connect_bus(console);
}

void gw_console_clear(GwConsole *console)
{
    g_clear_pointer(&console->banks, g_free);
    g_clear_pointer(&console->screen, g_free);
    g_clear_pointer(&console->still, g_free);
    g_clear_pointer(&console->synth, gw_synth_free);
}

void gw_board_schedule(GwConsole *console)
{
    console->next_event = MIN(console->frame_end, console->state.io.timer_due);
    console->bus.deadline = MIN(console->bus.deadline, console->next_event);
}

void gw_console_catch_up(GwConsole *console)
{
    GwConsoleState *state = &console->state;
    while (state->cpu.clock >= console->frame_end)
        gw_board_finish_frame(console);
    if (state->cpu.clock >= state->io.timer_due)
        gw_tms9901_expire(&state->io);
    gw_board_schedule(console);
    gw_board_update_interrupt(console);
}

/* Makes the wiring agree with a new state. */
static void rewire(GwConsole *console)
{
    gw_board_map_memory(console);
    gw_board_start_frame(console);
    gw_board_forget_picture(console);
    gw_board_schedule(console);
    gw_board_update_interrupt(console);
    if (console->synth)
        gw_synth_seek(console->synth, &console->state.sound, console->state.cpu.clock);
}

static void insert_groms(GwGrom *grom, const GwCartridge *cartridge)
{
    memcpy(grom->memory + GW_CARTRIDGE_BASE, cartridge->grom, sizeof cartridge->grom);
    grom->wrapping = (1 << CONSOLE_GROM_SLOTS) - 1;
    for (unsigned i = 0; i < GW_CARTRIDGE_GROMS; i++) {
        unsigned slot = CONSOLE_GROM_SLOTS + i;
        if (cartridge->has_gram) {
            grom->writable |= 1 << slot;
        } else if (!cartridge->has_8k_groms && cartridge->grom_size[i] > 0) {
            grom->wrapping |= 1 << slot;
            gw_grom_mirror_6k(grom, slot);
        }
    }
}

/* The latch that picks a bank has a whole number of bits, so banks repeat at a power of two. */
void gw_console_load_banks(GwConsole *console, const GwCartridge *cartridge)
{
    if (cartridge->rom_banks <= 1 || cartridge->ram == GW_CARTRIDGE_RAM_8K) {
        g_clear_pointer(&console->banks, g_free);
        console->bank_count = 1;
        return;
    }
    console->bank_count = 1U << g_bit_storage(cartridge->rom_banks - 1);
    g_free(console->banks);
    console->banks = g_malloc0_n(console->bank_count, GW_ROM_BANK_SIZE);
    memcpy(console->banks, cartridge->rom, (size_t)cartridge->rom_banks * GW_ROM_BANK_SIZE);
    gw_board_map_memory(console);
}

void gw_console_power_on(GwConsole *console, const uint8_t rom[GW_CONSOLE_ROM_SIZE],
                         const uint8_t grom[GW_CONSOLE_GROM_SIZE], const GwCartridge *cartridge,
                         GwVideoStandard video)
{
    GwConsoleState *state = &console->state;
    memset(state, 0, sizeof *state);
    state->video = video;
    gw_tms9901_reset(&state->io);
    gw_tms9919_reset(&state->sound);
    memcpy(state->memory, rom, GW_CONSOLE_ROM_SIZE);
    memcpy(state->grom.memory, grom, GW_CONSOLE_GROM_SIZE);

    insert_groms(&state->grom, cartridge);
    console->cartridge_ram = cartridge->ram;
    gw_console_load_banks(console, cartridge);
    if (cartridge->rom_banks > 0)
        memcpy(state->memory + GW_CARTRIDGE_BASE, cartridge->rom, GW_ROM_BANK_SIZE);

    rewire(console);
    gw_tms9900_reset(&state->cpu, &console->bus);
}

static void limit_sound_registers(GwTms9919 *sound)
{
    sound->latch %= 2 * GW_TMS9919_VOICES;
    sound->noise &= GW_TMS9919_NOISE_WHITE | GW_TMS9919_NOISE_RATE_MASK;
    for (int i = 0; i < GW_TMS9919_TONES; i++)
        sound->tone[i] &= GW_TMS9919_MAX_PERIOD;
    for (int i = 0; i < GW_TMS9919_VOICES; i++)
        sound->attenuation[i] &= GW_TMS9919_SILENT;
}

void gw_console_restore(GwConsole *console, const GwConsoleState *state)
{
    GwConsoleState *own = &console->state;
    memmove(own, state, sizeof *own);
    own->rom_bank %= MAX(console->bank_count, 1);
    limit_sound_registers(&own->sound);
    own->cpu.pc &= 0xFFFE;
    own->cpu.wp &= 0xFFFE;
    own->cpu.clock %= MAX_CLOCK;
    own->frame = gw_console_frames_before(own->video, own->cpu.clock);
    rewire(console);
}

void gw_console_insert_card(GwConsole *console, uint16_t cru_base, const uint8_t *rom)
{
    console->cards[cru_base >> 8 & (GW_CARDS - 1)] = rom;
    gw_board_map_cards(console);
}

void gw_console_watch(GwConsole *console, GwAccessFunc watcher, void *data)
{
    bool changes_map = !watcher != !console->watcher;
    console->watcher = watcher;
    console->watcher_data = data;
    if (changes_map)
        gw_board_map_memory(console);
}

void gw_console_write_sound(GwConsole *console, uint8_t byte)
{
    gw_tms9919_write(&console->state.sound, byte);
    if (console->synth)
        gw_synth_write(console->synth, console->state.cpu.clock, byte);
}

void gw_console_capture_audio(GwConsole *console, unsigned sample_rate)
{
    g_clear_pointer(&console->synth, gw_synth_free);
    if (sample_rate == 0)
        return;
    console->synth = gw_synth_new((int)sample_rate);
    gw_synth_seek(console->synth, &console->state.sound, console->state.cpu.clock);
}

size_t gw_console_pull_audio(GwConsole *console, uint64_t until, int16_t *samples, size_t capacity)
{
    return console->synth ? gw_synth_read(console->synth, until, samples, capacity) : 0;
}
