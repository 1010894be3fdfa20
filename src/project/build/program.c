#include "project/build/private.h"

static void put_in_grom(GwCartridge *cartridge, unsigned address, const uint8_t *bytes, size_t size)
{
    unsigned offset = address - GW_CARTRIDGE_BASE;
    size = MIN(size, sizeof cartridge->grom - offset);
    memcpy(cartridge->grom + offset, bytes, size);
    for (unsigned slot = offset / GW_GROM_SLOT_SIZE; slot * GW_GROM_SLOT_SIZE < offset + size;
         slot++) {
        unsigned end = MIN(offset + size - slot * GW_GROM_SLOT_SIZE, GW_GROM_SLOT_SIZE);
        cartridge->grom_size[slot] = MAX(cartridge->grom_size[slot], end);
    }
}

/* The layout has made sure that it all lies in memory that exists. */
static void put(const GwBuild *build, GwProgram *program, GwSegment segment)
{
    GwCartridge *cartridge = program->cartridge;
    if (!segment.bytes || segment.size == 0)
        return;
    if (segment.space == GW_SPACE_GROM) {
        put_in_grom(cartridge, segment.address, segment.bytes, segment.size);
    } else if (build->layout->rom_banks > 0 && gw_address_is_in_rom(segment.address)) {
        gw_cartridge_set_rom_banks(cartridge, build->layout->rom_banks);
        size_t offset = segment.address - GW_CARTRIDGE_BASE;
        for (size_t bank = 0; bank < cartridge->rom_banks; bank++)
            if (segment.bank == GW_BANK_ALL || segment.bank == (int)bank)
                memcpy(cartridge->rom + bank * GW_ROM_BANK_SIZE + offset, segment.bytes,
                       MIN(segment.size, GW_ROM_BANK_SIZE - offset));
    } else {
        gw_program_add_load(program, segment.address, segment.bytes, segment.size);
    }
}

static void put_bytes(const GwBuild *build, GwProgram *program, GwSpace space, int bank,
                      uint16_t address, GBytes *bytes)
{
    put(build, program,
        (GwSegment){.space = space,
                    .bank = bank,
                    .address = address,
                    .size = g_bytes_get_size(bytes),
                    .bytes = g_bytes_get_data(bytes, NULL)});
}

void gw_program_add_definitions(GwProgram *program, GwObject *object)
{
    size_t count;
    const GwObjectDefinition *definitions = gw_object_get_definitions(object, &count);
    for (size_t i = 0; i < count; i++) {
        GwDefinition definition = {.address = definitions[i].value};
        g_strlcpy(definition.name, definitions[i].name, sizeof definition.name);
        g_array_append_val(program->definitions, definition);
    }
}

static void put_contents(const GwBuild *build, GwProgram *program)
{
    for (const GwUnit *unit = build->units; unit < build->units + build->n_units; unit++) {
        size_t count;
        const GwSegment *segments = gw_unit_get_segments(unit, &count);
        for (size_t i = 0; i < count; i++)
            put(build, program, segments[i]);
    }
    for (unsigned i = 0; i < build->layout->pieces->len; i++) {
        const GwPiece *piece = &g_array_index(build->layout->pieces, GwPiece, i);
        put_bytes(build, program, piece->space, GW_BANK_ALL, piece->address, piece->bytes);
    }
    for (unsigned i = 0; i < build->placements->len; i++) {
        const GwPlacement *asset = &g_array_index(build->placements, GwPlacement, i);
        g_autoptr(GBytes) bytes = gw_compiled_asset_locate(asset->compiled, asset->address);
        if (!asset->is_copied)
            put_bytes(build, program, asset->space, asset->bank, asset->address, bytes);
    }
}

GwProgram *gw_build_make_program(const GwBuild *build)
{
    GwProgram *program = gw_program_new(NULL);
    GwCartridge *cartridge = program->cartridge;
    put_contents(build, program);
    cartridge->title = g_strdup(build->settings->name);
    program->environment = gw_environment_of(build->layout->kind);

    if (build->layout->kind == GW_PROGRAM_CARTRIDGE) {
        const GwCartridgeSettings *board = &build->settings->cartridge;
        cartridge->has_8k_groms =
            board->grom_size == GW_GROM_SIZE_8K || gw_cartridge_exceeds_6k(cartridge);
        cartridge->has_gram = board->has_gram;
        cartridge->ram = board->ram;
    } else {
        for (unsigned i = 0; i < build->n_units; i++)
            gw_program_add_definitions(program,
                                       gw_assembly_get_object(build->units[i].run->assembly));
    }

    program->has_entry = build->layout->has_entry;
    program->entry_language = build->layout->entry.language;
    program->entry = build->layout->entry.address;
    return program;
}
