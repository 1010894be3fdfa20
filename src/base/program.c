#include "base/program.h"

static void clear_load(void *load)
{
    g_bytes_unref(((GwLoad *)load)->bytes);
}

static void clear_program(void *data)
{
    GwProgram *program = data;
    gw_cartridge_free(program->cartridge);
    g_array_unref(program->loads);
    g_array_unref(program->definitions);
}

GwProgram *gw_program_new(GwCartridge *cartridge)
{
    GwProgram *program = g_atomic_rc_box_new0(GwProgram);
    program->cartridge = cartridge ? cartridge : gw_cartridge_new();
    program->loads = g_array_new(FALSE, FALSE, sizeof(GwLoad));
    g_array_set_clear_func(program->loads, clear_load);
    program->definitions = g_array_new(FALSE, FALSE, sizeof(GwDefinition));
    return program;
}

GwProgram *gw_program_ref(GwProgram *program)
{
    return g_atomic_rc_box_acquire(program);
}

void gw_program_unref(GwProgram *program)
{
    g_atomic_rc_box_release_full(program, clear_program);
}

void gw_program_add_load(GwProgram *program, uint16_t address, const void *data, size_t size)
{
    GwLoad load = {address, g_bytes_new(data, size)};
    g_array_append_val(program->loads, load);
}
