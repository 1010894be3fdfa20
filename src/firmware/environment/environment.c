#include "firmware/environment/environment.h"

#include "firmware/files/disk.h"
#include "firmware/images.h"
#include "isa/environment-symbols.h"

enum {
    LAUNCHER_SLOT = GW_CARTRIDGE_GROMS - 1,
    LAUNCHER_START = 0xE010,
    LAUNCH_CYCLE_LIMIT = GW_CPU_HZ,
    LAUNCH_TRAP = 0x8302,
    LAUNCH_AREA_SIZE = 6,

    LOW_MEMORY = 0x2000,
    MINI_MEMORY_RAM = 0x7000,
    LOADED_MARK = 0xA55A,
    DEFINITION_SIZE = 8,
    NAME_LENGTH = 6,
};

typedef struct {
    uint16_t workspace;
    uint16_t return_pointer;
    uint16_t entry_pointer;
    uint16_t table_end;      /* the REF/DEF table grows down from here, */
    uint16_t table_pointers; /* and this pair holds the free space below it */
    uint16_t high_pointers;
} Layout;

static const Layout editor_assembler = {0x20BA, 0x2002, 0x2022, 0x4000, 0x2028, 0x2024};
static const Layout mini_memory = {0x70B8, 0x6010, 0x7020, 0x8000, 0x701C, 0x7022};

static const Layout *layout_of(const GwProgram *program)
{
    return program->environment == GW_ENVIRONMENT_MINI_MEMORY ? &mini_memory : &editor_assembler;
}

/* The end of what the program loads between two addresses, or the first of them. */
static unsigned find_end_of_loads(const GwProgram *program, unsigned from, unsigned to)
{
    unsigned last = from;
    for (unsigned i = 0; i < program->loads->len; i++) {
        const GwLoad *load = &g_array_index(program->loads, GwLoad, i);
        unsigned end = load->address + g_bytes_get_size(load->bytes);
        if (load->address < to && end > from)
            last = MAX(last, MIN(end + end % 2, to));
    }
    return last;
}

static bool loads_over(const GwProgram *program, unsigned from, unsigned to)
{
    return find_end_of_loads(program, from, to) > from;
}

static bool has_launcher(const GwProgram *program)
{
    return program->has_entry && program->entry_language == GW_LANGUAGE_9900 &&
           program->cartridge->grom_size[LAUNCHER_SLOT] == 0;
}

GwCartridge *gw_environment_make_cartridge(const GwProgram *program)
{
    if (program->environment == GW_ENVIRONMENT_NONE)
        return NULL;
    GwCartridge *cartridge = gw_cartridge_copy(program->cartridge);
    if (has_launcher(program)) {
        memcpy(cartridge->grom + LAUNCHER_SLOT * GW_GROM_SLOT_SIZE, gw_image_launcher.bytes,
               gw_image_launcher.size);
        cartridge->grom_size[LAUNCHER_SLOT] = gw_image_launcher.size;
    }
    if (program->environment == GW_ENVIRONMENT_MINI_MEMORY) {
        gw_cartridge_set_rom_banks(cartridge, 1);
        memcpy(cartridge->rom, gw_image_mini_memory.bytes, gw_image_mini_memory.size);
        cartridge->ram = GW_CARTRIDGE_RAM_4K;
    } else if (cartridge->rom_banks == 0 &&
               loads_over(program, GW_CARTRIDGE_BASE, GW_CARTRIDGE_BASE + GW_ROM_BANK_SIZE)) {
        cartridge->ram = GW_CARTRIDGE_RAM_8K; /* the widespread "Super Cart" */
    }
    return cartridge;
}

/* Pokes, as the user's watchpoints are not about loading. */
static void put_bytes(GwMachine *machine, uint16_t address, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        gw_console_poke(&machine->console, GW_SPACE_CPU, address + i, bytes[i]);
}

static void put_word(GwMachine *machine, uint16_t address, uint16_t word)
{
    put_bytes(machine, address, (uint8_t[]){word >> 8, word & 0xFF}, 2);
}

/* Returns the table's new start. Names that would run into the program are left out. */
static uint16_t put_definitions(GwMachine *machine, const GwDefinition *definitions, size_t count,
                                uint16_t start, unsigned floor)
{
    for (size_t i = 0; i < count && start >= floor + DEFINITION_SIZE; i++) {
        start -= DEFINITION_SIZE;
        uint8_t name[NAME_LENGTH];
        memset(name, ' ', sizeof name);
        memcpy(name, definitions[i].name, strnlen(definitions[i].name, sizeof name));
        put_bytes(machine, start, name, sizeof name);
        put_word(machine, start + NAME_LENGTH, definitions[i].address);
    }
    return start;
}

static void put_tables(GwMachine *machine, const GwProgram *program)
{
    const Layout *layout = layout_of(program);
    size_t area_count, symbol_count = 0;
    const GwFreeArea *areas = gw_environment_get_free_areas(program->environment, &area_count);
    const GwFreeArea *high = &areas[0], *low = &areas[area_count - 1];
    unsigned high_end = high->address + high->size;
    put_word(machine, layout->high_pointers, find_end_of_loads(program, high->address, high_end));
    put_word(machine, layout->high_pointers + 2, high_end - 1);

    /* Mini Memory has no room in RAM for its own names. */
    const GwDefinition *symbols =
        layout == &mini_memory ? NULL
                               : gw_environment_get_symbols(program->environment, &symbol_count);
    unsigned floor = find_end_of_loads(program, low->address, low->address + low->size);
    uint16_t start = put_definitions(machine, symbols, symbol_count, layout->table_end, floor);
    start = put_definitions(machine, (const GwDefinition *)program->definitions->data,
                            program->definitions->len, start, floor);
    put_word(machine, layout->table_pointers, floor);
    put_word(machine, layout->table_pointers + 2, start);
    put_word(machine, layout->entry_pointer, program->entry);
}

/* Returns the address that ends a program, which the program may be about to load over. */
static uint16_t load(GwMachine *machine, const GwProgram *program)
{
    if (program->environment == GW_ENVIRONMENT_MINI_MEMORY)
        put_word(machine, MINI_MEMORY_RAM, LOADED_MARK);
    else
        put_bytes(machine, LOW_MEMORY, gw_image_editor_assembler.bytes,
                  gw_image_editor_assembler.size);
    put_tables(machine, program);
    uint16_t way_back =
        gw_machine_peek_word(machine, GW_SPACE_CPU, layout_of(program)->return_pointer);
    for (unsigned i = 0; i < program->loads->len; i++) {
        const GwLoad *part = &g_array_index(program->loads, GwLoad, i);
        put_bytes(machine, part->address, g_bytes_get_data(part->bytes, NULL),
                  g_bytes_get_size(part->bytes));
    }
    return way_back;
}

void gw_environment_launch(GwMachine *machine)
{
    const GwProgram *program = machine->setup.program;
    if (program->environment == GW_ENVIRONMENT_NONE)
        return;
    put_bytes(machine, GW_PAD, (uint8_t[LAUNCH_AREA_SIZE]){0}, LAUNCH_AREA_SIZE);
    /* Programs look here for the drive that they came from: the card's first name is DSK1. */
    put_word(machine, GW_PAD_SEARCH_BASE, GW_DISK_CRU_BASE);
    put_bytes(machine, GW_PAD_SEARCH_ENTRY, gw_image_card.bytes + 8, 2);
    put_word(machine, GW_PAD_GPL_WORKSPACE + 22, GW_ROM_NEXT_GPL);

    /* An image that takes the utilities' place starts on GPL's workspace, as all images do on a
     * console. */
    uint16_t way_back = load(machine, program), workspace = layout_of(program)->workspace;
    if (loads_over(program, workspace, workspace + 32) ||
        loads_over(program, way_back, way_back + 8))
        workspace = GW_PAD_GPL_WORKSPACE;
    else
        put_word(machine, workspace + 22, way_back);
    gw_machine_set_wp(machine, workspace);
    gw_machine_set_pc(machine, program->entry);
}

void gw_environment_start(GwMachine *machine, const GwProgram *program)
{
    if (program->environment == GW_ENVIRONMENT_NONE)
        return;
    if (!has_launcher(program)) {
        load(machine, program);
        return;
    }
    const GwTms9900 *cpu = &machine->console.state.cpu;
    uint64_t limit = cpu->clock + LAUNCH_CYCLE_LIMIT;
    gw_machine_set_gpc(machine, LAUNCHER_START);
    while (cpu->pc != LAUNCH_TRAP && cpu->clock < limit &&
           gw_machine_step_cpu(machine) != GW_STOP_FAULT)
        continue;
    gw_environment_launch(machine);
}
