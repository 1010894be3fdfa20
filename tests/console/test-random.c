/* Any bytes give a running machine or a fault with a message. The sanitizers watch the rest. */
#include "rig.h"

enum {
    FRAMES = 12,
};

static void fill(GRand *random, void *data, size_t size)
{
    uint8_t *bytes = data;
    for (size_t i = 0; i < size; i++)
        bytes[i] = g_rand_int(random);
}

/* After a fault it goes on somewhere else, so that more of the bytes get their turn. */
static void run_wild(GwMachine *machine, GRand *random)
{
    int16_t samples[1024];
    gw_machine_capture_picture(machine, true);
    gw_machine_capture_audio(machine, 22050);
    for (int frame = 0; frame < FRAMES; frame++) {
        uint64_t before = gw_machine_console(machine)->frame;
        gw_machine_set_keys(machine, (GwKeySet)g_rand_int(random) << frame * 3);
        GwStop stop = gw_machine_run_until(machine, gw_machine_clock_after_frames(machine, 1));
        if (stop == GW_STOP_FAULT) {
            g_assert_nonnull(gw_machine_fault(machine));
            (frame % 2 ? gw_machine_set_pc
                       : gw_machine_set_gpc)(machine, g_rand_int_range(random, 0x6000, 0x8000));
        } else {
            g_assert_cmpint(stop, ==, GW_STOP_CLOCK);
            g_assert_cmpuint(gw_machine_console(machine)->frame, >, before);
        }
        g_assert_cmpuint(gw_machine_picture(machine)->pixels[frame][frame] - 1U, <, 15);
        gw_machine_pull_audio(machine, samples, G_N_ELEMENTS(samples));
    }
}

static GwProgram *random_program(GRand *random)
{
    GwProgram *program = gw_program_new(NULL);
    GwCartridge *cartridge = program->cartridge;
    guint32 choices = g_rand_int(random);
    fill(random, cartridge->grom, sizeof cartridge->grom);
    for (unsigned slot = 0; slot < GW_CARTRIDGE_GROMS; slot++)
        cartridge->grom_size[slot] = GW_GROM_CHIP_SIZE;
    gw_cartridge_set_rom_banks(cartridge, g_rand_int_range(random, 1, 6));
    fill(random, cartridge->rom, (size_t)cartridge->rom_banks * GW_ROM_BANK_SIZE);
    cartridge->ram = g_rand_int_range(random, 0, 3);
    cartridge->has_gram = choices & 1;
    cartridge->has_8k_groms = choices & 2;
    if (choices & 4)
        cartridge->grom[0] = cartridge->rom[0] = 0xAA;
    program->has_entry = choices & 8;
    program->entry_language = choices & 16 ? GW_LANGUAGE_GPL : GW_LANGUAGE_9900;
    program->entry = 0x6010;
    return program;
}

static void test_cartridges(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1979);
    for (int round = 0; round < 100; round++) {
        g_autoptr(GwMachine) machine = gw_rig_machine_for(random_program(random), round % 2);
        run_wild(machine, random);
    }
}

static void test_states(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1981);
    g_autoptr(GwMachine) machine = gw_rig_machine(random_program(random));
    g_autofree GwMachineState *sound = gw_rig_save(machine);
    g_autofree GwMachineState *state = g_new(GwMachineState, 1);
    for (int round = 0; round < 100; round++) {
        fill(random, state, sizeof *state);
        state->console.cpu.idle &= round % 8 == 0;
        for (size_t i = 0; i < GW_CONSOLE_ROM_SIZE && round % 2; i++)
            state->console.memory[i] = sound->console.memory[i];
        gw_machine_restore(machine, state);
        run_wild(machine, random);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/random/cartridges", test_cartridges);
    g_test_add_func("/random/states", test_states);
    return g_test_run();
}
