#include "export/ram-image.h"

#include "isa/environment-symbols.h"
#include "isa/tms9900.h"

enum {
    SPACE_SIZE = 0x10000,
    LARGEST_JOINED_GAP = 1024,
    SCRATCHPAD_PAGE = 0x83,
    SYMBOLIC_MODE = 0x20,
};

GwRamImage *gw_ram_image_new(const GwProgram *program)
{
    GwRamImage *image = g_new0(GwRamImage, 1);
    image->machine = gw_machine_new(&(GwMachineSetup){(GwProgram *)program});
    for (unsigned i = 0; i < program->loads->len; i++) {
        const GwLoad *load = &g_array_index(program->loads, GwLoad, i);
        memset(image->is_wanted + load->address, true,
               MIN(g_bytes_get_size(load->bytes), (size_t)SPACE_SIZE - load->address));
    }
    return image;
}

void gw_ram_image_free(GwRamImage *image)
{
    gw_machine_free(image->machine);
    g_free(image);
}

void gw_ram_image_want_set_bytes(GwRamImage *image, unsigned start, unsigned end)
{
    for (unsigned address = start; address < end; address += 2)
        if (gw_machine_peek_word(image->machine, GW_SPACE_CPU, address) != 0)
            image->is_wanted[address] = image->is_wanted[address + 1] = true;
}

bool gw_ram_image_calls_utilities(const GwRamImage *image)
{
    unsigned first = gw_environment_find_symbol(GW_ENVIRONMENT_EDITOR_ASSEMBLER, "GPLLNK")->address;
    unsigned last = gw_environment_find_symbol(GW_ENVIRONMENT_EDITOR_ASSEMBLER, "LOADER")->address;
    uint16_t call = gw_9900_find("BLWP")->opcode | SYMBOLIC_MODE;
    for (unsigned address = 0; address + 4 <= SPACE_SIZE; address += 2) {
        if (!image->is_wanted[address] ||
            gw_machine_peek_word(image->machine, GW_SPACE_CPU, address) != call)
            continue;
        unsigned vector = gw_machine_peek_word(image->machine, GW_SPACE_CPU, address + 2);
        if (vector >= first && vector <= last && !image->is_wanted[vector])
            return true;
    }
    return false;
}

GBytes *gw_ram_image_read(const GwRamImage *image, GwSpace space, unsigned start, unsigned end)
{
    uint8_t *bytes = g_malloc(end - start);
    for (unsigned address = start; address < end; address++)
        bytes[address - start] = gw_machine_peek(image->machine, space, address);
    return g_bytes_new_take(bytes, end - start);
}

static void clear_load(void *load)
{
    g_bytes_unref(((GwLoad *)load)->bytes);
}

GArray *gw_ram_image_list_loads(const GwRamImage *image)
{
    GArray *loads = g_array_new(FALSE, FALSE, sizeof(GwLoad));
    g_array_set_clear_func(loads, clear_load);
    for (unsigned start = 0; start < SPACE_SIZE; start++) {
        if (!image->is_wanted[start])
            continue;
        /* The gaps in the scratchpad are the console's. */
        unsigned gap = start >> 8 == SCRATCHPAD_PAGE ? 0 : LARGEST_JOINED_GAP;
        unsigned end = start + 1;
        for (unsigned at = end; at < SPACE_SIZE && at <= end + gap; at++) {
            if (at >> 8 == SCRATCHPAD_PAGE && gap > 0)
                break;
            if (image->is_wanted[at])
                end = at + 1;
        }
        GwLoad load = {start, gw_ram_image_read(image, GW_SPACE_CPU, start, end)};
        g_array_append_val(loads, load);
        start = end - 1;
    }
    return loads;
}
