/* Powering on, and getting past the title screen and the menu to a program's first instruction. */
#include "base/header.h"
#include "firmware/core.h"
#include "firmware/services.h"

#include <string.h>

/* In rom/console.gpl. */
enum {
    GROM_POWER_UP = 0x0020,
    GROM_POWERED = 0x0060, /* the power-up routines have returned */
    GROM_PREPARE = 0x0063,
    GROM_PREPARED = 0x0066,
};

enum {
    NO_INSTRUCTION =
        0x1F, /* fills what the built-in GROMs leave free, so that a jump there stops */
    BASIC_PROGRAM_LIST = 0x2006,
    SEED =
        0x9A53, /* for the one that waiting at the menu would leave; some generators stick at 0 */
    START_UP_FRAMES = 600,
    FRAMES_PER_KEY_CHANGE = 8,
};

const GwCartridge *gw_machine_cartridge(const GwMachine *machine)
{
    return machine->environment_cartridge ? machine->environment_cartridge
                                          : machine->setup.program->cartridge;
}

static void load_program(GwMachine *machine)
{
    const GArray *loads = machine->setup.program->loads;
    for (unsigned i = 0; i < loads->len; i++) {
        const GwLoad *load = &g_array_index(loads, GwLoad, i);
        size_t size;
        const uint8_t *bytes = g_bytes_get_data(load->bytes, &size);
        for (size_t offset = 0; offset < size; offset++)
            gw_console_poke(&machine->console, GW_SPACE_CPU, load->address + offset, bytes[offset]);
    }
}

void gw_machine_boot(GwMachine *machine)
{
    const GwDumps *firmware = machine->setup.dumps;
    g_autofree GwDumps *built_in = NULL;
    if (!firmware) {
        firmware = built_in = g_new0(GwDumps, 1);
        memset(built_in->grom, NO_INSTRUCTION, sizeof built_in->grom);
        memcpy(built_in->rom, gw_image_console_rom.bytes, gw_image_console_rom.size);
        memcpy(built_in->grom, gw_image_console_grom.bytes, gw_image_console_grom.size);
    }
    memset(&machine->services, 0, sizeof machine->services);
    gw_console_power_on(&machine->console, firmware->rom, firmware->grom,
                        gw_machine_cartridge(machine), machine->setup.video);
    machine->banks_poked = false;
    load_program(machine);
}

/* Runs to the first GPL instruction from `first` to `last`. While `types_one` is set, the 1 key
 * is tapped, which leaves TI's title screen and then picks TI BASIC. */
static bool run_to_gpl(GwMachine *machine, uint16_t first, uint16_t last, bool types_one)
{
    uint64_t limit = gw_machine_clock_after_frames(machine, START_UP_FRAMES);
    bool has_arrived = false;
    while (!has_arrived && gw_machine_step_gpl(machine, limit) == GW_STOP_DONE) {
        has_arrived = gw_machine_gpc(machine) >= first && gw_machine_gpc(machine) <= last;
        bool is_down = machine->console.state.frame / FRAMES_PER_KEY_CHANGE % 2;
        gw_machine_set_key(machine, GW_KEY_1, types_one && is_down);
    }
    gw_machine_set_keys(machine, 0);
    return has_arrived;
}

/* TI's menu prepares the machine in the same way for every program, so the way in is TI BASIC's. */
static bool pass_real_menu(GwMachine *machine)
{
    uint16_t entry = gw_machine_peek_word(machine, GW_SPACE_GROM, BASIC_PROGRAM_LIST);
    uint16_t basic = gw_machine_peek_word(machine, GW_SPACE_GROM, entry + 2);
    return run_to_gpl(machine, basic, basic, true);
}

static void poke_word(GwMachine *machine, uint16_t address, uint16_t word)
{
    gw_machine_poke(machine, GW_SPACE_CPU, address, word >> 8);
    gw_machine_poke(machine, GW_SPACE_CPU, address + 1, word & 0xFF);
}

static bool pass_built_in_menu(GwMachine *machine)
{
    if (!run_to_gpl(machine, GROM_POWERED, GROM_POWERED, false))
        return false;
    poke_word(machine, GW_PAD_SEED, SEED);
    gw_machine_set_gpc(machine, GROM_PREPARE);
    return run_to_gpl(machine, GROM_PREPARED, GROM_PREPARED, false);
}

static void enter(GwMachine *machine, GwLanguage language, uint16_t address)
{
    if (language == GW_LANGUAGE_GPL) {
        gw_machine_set_gpc(machine, address);
        return;
    }
    /* As if by XML, from GPL code that goes on to the title screen. */
    gw_machine_set_gpc(machine, GROM_POWER_UP);
    poke_word(machine, GW_PAD_GPL_WORKSPACE + 2 * 11, GW_ROM_NEXT_GPL);
    gw_machine_set_pc(machine, address);
}

static void enter_program(GwMachine *machine)
{
    const GwProgram *program = machine->setup.program;
    const GwCartridge *cartridge = program->cartridge;
    GwMemory groms = gw_memory_of_groms(cartridge);
    GwHeaderEntry entry;
    if (program->has_entry) {
        enter(machine, program->entry_language, program->entry);
    } else if (gw_cartridge_find_program(cartridge, &entry)) {
        bool in_grom = entry.name >= groms.bytes && entry.name <= groms.bytes + groms.size;
        enter(machine, in_grom ? GW_LANGUAGE_GPL : GW_LANGUAGE_9900, entry.target);
    } else {
        enter(machine, GW_LANGUAGE_GPL, GROM_POWER_UP);
    }
}

void gw_machine_start_program(GwMachine *machine)
{
    gw_machine_boot(machine);
    if (!(machine->setup.dumps ? pass_real_menu(machine) : pass_built_in_menu(machine))) {
        /* The cartridge takes over while the console starts, so that is where its program begins.
         */
        gw_machine_boot(machine);
        if (!run_to_gpl(machine, GW_CARTRIDGE_BASE, UINT16_MAX, false))
            gw_machine_boot(machine);
        return;
    }
    load_program(machine);
    enter_program(machine);
    gw_services_start_program(machine, machine->setup.program);
}
