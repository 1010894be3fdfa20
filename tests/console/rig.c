#include "rig.h"

#include "asm/assembler.h"

#include <string.h>

static GwAssembly *assemble(GwLanguage language, const char *source)
{
    GwAsmOptions options;
    gw_asm_options_init(&options);
    options.language = language;
    options.dialect = GW_DIALECT_XDT;
    options.warnings = 0;
    GwAssembly *assembly = gw_assemble_text("rig", source, -1, &options);
    if (!gw_assembly_succeeded(assembly))
        g_error("%s", gw_diagnostic_format(gw_assembly_get_diagnostics(assembly)->pdata[0]));
    return assembly;
}

static void add_segment(GwProgram *program, const GwSegment *segment)
{
    GwCartridge *cartridge = program->cartridge;
    unsigned offset = segment->address - GW_CARTRIDGE_BASE;
    if (segment->space == GW_SPACE_GROM) {
        memcpy(cartridge->grom + offset, segment->bytes, segment->size);
        cartridge->grom_size[offset / GW_GROM_SLOT_SIZE] =
            offset % GW_GROM_SLOT_SIZE + segment->size;
    } else if (offset < GW_ROM_BANK_SIZE) {
        gw_cartridge_set_rom_banks(cartridge, MAX(cartridge->rom_banks, 1));
        memcpy(cartridge->rom + offset, segment->bytes, segment->size);
    } else {
        gw_program_add_load(program, segment->address, segment->bytes, segment->size);
    }
}

void gw_rig_assemble(GwProgram *program, GwLanguage language, const char *source)
{
    g_autoptr(GwAssembly) assembly = assemble(language, source);
    gsize count;
    const GwSegment *segments = gw_object_get_segments(gw_assembly_get_object(assembly), &count);
    for (gsize i = 0; i < count; i++)
        if (segments[i].bytes)
            add_segment(program, &segments[i]);
}

uint8_t *gw_rig_card(const char *source)
{
    g_autoptr(GwAssembly) assembly = assemble(GW_LANGUAGE_9900, source);
    gsize count;
    const GwSegment *segments = gw_object_get_segments(gw_assembly_get_object(assembly), &count);
    uint8_t *rom = g_malloc0(GW_CARD_ROM_SIZE);
    for (gsize i = 0; i < count; i++)
        memcpy(rom + segments[i].address - GW_CARD_BASE, segments[i].bytes, segments[i].size);
    return rom;
}

GwProgram *gw_rig_program(GwLanguage language, const char *code)
{
    GwProgram *program = gw_program_new(NULL);
    bool is_gpl = language == GW_LANGUAGE_GPL;
    g_autofree char *source = g_strconcat(is_gpl ? " GROM >6000\n" : " AORG >A000\n", code, NULL);
    gw_rig_assemble(program, language, source);
    program->has_entry = true;
    program->entry_language = language;
    program->entry = is_gpl ? 0x6000 : 0xA000;
    return program;
}

GwMachine *gw_rig_machine_for(GwProgram *program, GwVideoStandard video)
{
    GwMachine *machine = gw_machine_new(&(GwMachineSetup){.program = program, .video = video});
    gw_program_unref(program);
    return machine;
}

GwMachine *gw_rig_machine(GwProgram *program)
{
    return gw_rig_machine_for(program, GW_VIDEO_NTSC);
}

void gw_rig_run(GwMachine *machine, unsigned frames)
{
    while (frames--)
        if (gw_machine_run_frame(machine) != GW_STOP_DONE)
            g_error("The machine stopped: %s", gw_machine_fault(machine));
}

void gw_rig_tap(GwMachine *machine, GwKeySet keys)
{
    gw_machine_set_keys(machine, keys);
    gw_rig_run(machine, 4);
    gw_machine_set_keys(machine, 0);
    gw_rig_run(machine, 4);
}

uint8_t gw_rig_byte(const GwMachine *machine, uint16_t address)
{
    return gw_machine_peek(machine, GW_SPACE_CPU, address);
}

uint16_t gw_rig_word(const GwMachine *machine, uint16_t address)
{
    return gw_machine_peek_word(machine, GW_SPACE_CPU, address);
}

int gw_rig_find_text(const GwMachine *machine, const char *text)
{
    const uint8_t *names = gw_machine_console(machine)->vdp.ram;
    for (size_t cell = 0; cell + strlen(text) <= 768; cell++)
        if (memcmp(names + cell, text, strlen(text)) == 0)
            return (int)cell / 32;
    return -1;
}

GwMachineState *gw_rig_save(const GwMachine *machine)
{
    GwMachineState *state = g_new(GwMachineState, 1);
    gw_machine_save(machine, state);
    return state;
}
