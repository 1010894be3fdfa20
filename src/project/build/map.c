#include "project/build/private.h"

#include <glib/gi18n.h>

enum {
    MINI_MEMORY_RAM = 0x7000,
};

static void clear_block(void *block)
{
    g_free(((GwBlock *)block)->name);
}

void gw_region_free(void *data)
{
    GwRegion *region = data;
    g_free(region->name);
    g_array_unref(region->blocks);
    g_free(region);
}

static void add_region(GwBuild *build, GwSpace space, int bank, unsigned address, unsigned size)
{
    GwRegion *region = g_new(GwRegion, 1);
    bool is_module_ram = space == GW_SPACE_CPU && build->kind != GW_PROGRAM_CARTRIDGE &&
                         gw_address_is_in_rom(address);
    char *name = is_module_ram ? g_strdup(_("Cartridge RAM")) : gw_room_name(space, bank, address);
    *region = (GwRegion){name, space, bank, address, size};
    region->blocks = g_array_new(FALSE, FALSE, sizeof(GwBlock));
    g_array_set_clear_func(region->blocks, clear_block);
    g_ptr_array_add(build->map, region);
}

/* All that could hold something; those that stay empty are dropped in the end. */
static void add_regions(GwBuild *build, unsigned rom_banks)
{
    for (unsigned slot = 0; slot < GW_CARTRIDGE_GROMS; slot++)
        add_region(build, GW_SPACE_GROM, GW_BANK_ALL, GW_CARTRIDGE_BASE + slot * GW_GROM_SLOT_SIZE,
                   GW_GROM_SLOT_SIZE);
    for (unsigned bank = 0; bank < rom_banks; bank++)
        add_region(build, GW_SPACE_CPU, rom_banks > 1 ? (int)bank : GW_BANK_ALL, GW_CARTRIDGE_BASE,
                   GW_ROM_BANK_SIZE);
    add_region(build, GW_SPACE_CPU, GW_BANK_ALL, 0x2000, 0x2000);
    if (build->kind == GW_PROGRAM_MINI_MEMORY)
        add_region(build, GW_SPACE_CPU, GW_BANK_ALL, MINI_MEMORY_RAM, 0x1000);
    else if (build->kind == GW_PROGRAM_EDITOR_ASSEMBLER)
        add_region(build, GW_SPACE_CPU, GW_BANK_ALL, GW_CARTRIDGE_BASE, GW_ROM_BANK_SIZE);
    add_region(build, GW_SPACE_CPU, GW_BANK_ALL, 0xA000, 0x6000);
}

/* Adds to each region the part of the block that lies in it. */
static void add_block(GwBuild *build, GwSpace space, int bank, GwBlock block, const char *name)
{
    for (unsigned i = 0; i < build->map->len; i++) {
        GwRegion *region = build->map->pdata[i];
        GwBlock part = block;
        part.address = MAX(block.address, region->address);
        unsigned end = MIN(block.address + block.size, region->address + region->size);
        if (region->space != space || part.address >= end ||
            (bank != region->bank && bank != GW_BANK_ALL && region->bank != GW_BANK_ALL))
            continue;
        part.size = end - part.address;
        part.name = g_strdup(name);
        g_array_append_val(region->blocks, part);
    }
}

static bool is_copied_asset(const GwBuild *build, const GwDebugEntry *entry)
{
    for (unsigned i = 0; entry->kind == GW_DEBUG_DATA && i < build->placements->len; i++) {
        const GwPlacement *asset = &g_array_index(build->placements, GwPlacement, i);
        if (asset->is_copied && asset->space == gw_space_of(entry->language) &&
            asset->bank == entry->bank && asset->address == entry->load_address)
            return true;
    }
    return false;
}

/* A macro's bytes count for the file that calls it. */
static GwBlock block_of(const GwDebugEntry *entry)
{
    GwBlock block = {GW_BLOCK_SOURCE,     NULL,       entry->file, entry->line,
                     entry->load_address, entry->size};
    for (const GwDebugOrigin *call = entry->origin; call && call->macro; call = call->parent) {
        block.path = call->file;
        block.line = call->line;
    }
    return block;
}

static void add_source_blocks(GwBuild *build, const GwUnit *unit)
{
    size_t count;
    const GwDebugEntry *entries =
        gw_debug_map_get_entries(gw_assembly_get_debug_map(unit->run->assembly), &count);
    GwSpace space = gw_space_of(unit->syntax.language);
    unsigned alignment_gap = space == GW_SPACE_CPU;
    for (size_t i = 0; i < count;) {
        const GwDebugEntry *first = &entries[i++];
        if (is_copied_asset(build, first))
            continue;
        GwBlock block = block_of(first);
        for (; i < count; i++) {
            GwBlock next = block_of(&entries[i]);
            if (entries[i].bank != first->bank || next.path != block.path ||
                next.address - (block.address + block.size) > alignment_gap ||
                is_copied_asset(build, &entries[i]))
                break;
            block.size = next.address + next.size - block.address;
        }
        add_block(build, space, first->bank, block, gw_build_shorten_path(build, block.path));
    }
}

static int compare_blocks(const void *a, const void *b)
{
    return (int)((const GwBlock *)a)->address - (int)((const GwBlock *)b)->address;
}

static void finish_region(const GwBuild *build, GwRegion *region)
{
    GArray *blocks = region->blocks;
    g_array_sort(blocks, compare_blocks);
    unsigned end = region->address;
    for (unsigned i = 0; i < blocks->len; i++) {
        GwBlock *block = &g_array_index(blocks, GwBlock, i);
        unsigned block_end = block->address + block->size;
        region->used += block_end - CLAMP(end, block->address, block_end);
        bool continues = i > 0 && block->address == end && g_str_equal(block[-1].name, block->name);
        end = MAX(end, block_end);
        if (continues) {
            block[-1].size = end - block[-1].address;
            g_array_remove_index(blocks, i--);
        }
    }
    GwGromSize size = build->settings->cartridge.grom_size;
    bool fits_6k = end - region->address <= GW_GROM_CHIP_SIZE;
    if (region->space == GW_SPACE_GROM &&
        (size == GW_GROM_SIZE_6K || (size == GW_GROM_SIZE_AUTO && fits_6k))) {
        region->size = GW_GROM_CHIP_SIZE;
        region->used = fits_6k ? region->used : end - region->address;
    }
}

static void finish_map(GwBuild *build)
{
    for (unsigned i = build->map->len; i-- > 0;) {
        GwRegion *region = build->map->pdata[i];
        if (region->blocks->len == 0)
            g_ptr_array_remove_index(build->map, i);
        else
            finish_region(build, region);
    }
}

void gw_build_map_layout(GwBuild *build)
{
    add_regions(build, build->layout->rom_banks);
    for (unsigned i = 0; i < build->n_units; i++)
        add_source_blocks(build, &build->units[i]);
    for (unsigned i = 0; i < build->layout->pieces->len; i++) {
        const GwPiece *piece = &g_array_index(build->layout->pieces, GwPiece, i);
        GwBlock block = {GW_BLOCK_GENERATED, .address = piece->address,
                         .size = g_bytes_get_size(piece->bytes)};
        add_block(build, piece->space, GW_BANK_ALL, block, piece->name);
    }
    for (unsigned i = 0; i < build->placements->len; i++) {
        const GwPlacement *asset = &g_array_index(build->placements, GwPlacement, i);
        GwBlock block = {GW_BLOCK_ASSET, .path = asset->path, .address = asset->address,
                         .size = asset->compiled->bytes->len};
        add_block(build, asset->space, asset->bank, block,
                  gw_build_shorten_path(build, asset->path));
    }
    finish_map(build);
}

void gw_build_map_program(GwBuild *build)
{
    const GwProgram *program = build->program;
    const char *name = gw_build_shorten_path(build, build->snapshot->binary_file);
    add_regions(build, program->cartridge->rom_banks);
    GwBlock block = {GW_BLOCK_IMAGE, .address = GW_CARTRIDGE_BASE, .size = GW_ROM_BANK_SIZE};
    if (program->cartridge->rom_banks > 0)
        add_block(build, GW_SPACE_CPU, GW_BANK_ALL, block, name);
    for (unsigned slot = 0; slot < GW_CARTRIDGE_GROMS; slot++) {
        block.address = GW_CARTRIDGE_BASE + slot * GW_GROM_SLOT_SIZE;
        block.size = program->cartridge->grom_size[slot];
        add_block(build, GW_SPACE_GROM, GW_BANK_ALL, block, name);
    }
    for (unsigned i = 0; i < program->loads->len; i++) {
        const GwLoad *load = &g_array_index(program->loads, GwLoad, i);
        block.address = load->address;
        block.size = g_bytes_get_size(load->bytes);
        add_block(build, GW_SPACE_CPU, GW_BANK_ALL, block, name);
    }
    finish_map(build);
}
