/* The user's own firmware, played here by a stand-in with the same shape. */
#include "rig.h"
#include "support/support.h"

#include <string.h>

enum {
    BASIC_ENTRY = 0x2345,
};

/* Its one GPL instruction is "add the next byte to >8300". At reset it goes straight to BASIC. */
static const char stand_in[] =
    " AORG >A000\n DATA >83E0,>0024\n AORG >A024\n LI R0,>2345\n MOVB R0,@>9C02\n SWPB R0\n"
    " MOVB R0,@>9C02\n B @>0078\n AORG >A078\nFETCH MOVB @>9800,R9\n AB R9,@>8300\n JMP FETCH\n";

static void write_files(const char *folder)
{
    uint8_t rom[GW_CONSOLE_ROM_SIZE] = {0};
    g_autoptr(GwProgram) program = gw_program_new(NULL);
    gw_rig_assemble(program, GW_LANGUAGE_9900, stand_in);
    for (unsigned i = 0; i < program->loads->len; i++) {
        const GwLoad *load = &g_array_index(program->loads, GwLoad, i);
        memcpy(rom + load->address - 0xA000, g_bytes_get_data(load->bytes, NULL),
               g_bytes_get_size(load->bytes));
    }
    gw_test_write_bytes(folder, "rom", rom, sizeof rom);
    gw_test_write_bytes(folder, "half", rom, sizeof rom / 2);
    rom[0] = 0xAA;
    gw_test_write_bytes(folder, "cartridge", rom, sizeof rom);
    gw_test_write(folder, "zip", "PK\3\4");
    gw_test_write(folder, "empty", "");

    for (size_t slot = GW_GROM_CHIP_SIZE; slot <= GW_GROM_SLOT_SIZE; slot += 0x800) {
        uint8_t groms[GW_CONSOLE_GROM_SIZE] = {0xAA};
        memset(groms + 0x10, 0x40, 0x28);
        memcpy(
            groms + slot,
            (uint8_t[]){0xAA, 0, 0, 0, 0, 0, 0x20, 8, 0, 0, BASIC_ENTRY >> 8, BASIC_ENTRY & 0xFF},
            12);
        gw_test_write_bytes(folder, slot == GW_GROM_CHIP_SIZE ? "groms-6k" : "groms-8k", groms,
                            3 * slot);
        gw_test_write_bytes(folder, "grom-0", groms, slot);
    }
}

static GwDumps *load(const char *folder, const char *rom, const char *grom, GError **error)
{
    g_autofree char *rom_path = g_build_filename(folder, rom, NULL);
    g_autofree char *grom_path = g_build_filename(folder, grom, NULL);
    return gw_dumps_load(rom_path, grom_path, error);
}

static void test_wrong_files_are_named(void)
{
    static const char *const cases[][4] = {
        {"groms-8k", "rom", "groms-8k” is not a TI-99/4A console ROM",
         "It holds the console GROMs."},
        {"rom", "rom", "rom” is not the TI-99/4A console GROMs", "It is the console ROM."},
        {"half", "groms-8k", "half”", "two chips"},
        {"rom", "grom-0", "grom-0”", "GROM 0 alone"},
        {"cartridge", "groms-8k", "cartridge”", "a part of a cartridge"},
        {"rom", "zip", "zip”", "unpack"},
        {"empty", "groms-8k", "empty”", "size"},
        {"rom", "absent", "absent", ""},
    };
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    write_files(folder);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(load(folder, cases[i][0], cases[i][1], &error));
        gw_assert_contains(error->message, cases[i][2]);
        gw_assert_contains(error->message, cases[i][3]);
    }
}

static void test_program_runs_on_the_users_firmware(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    write_files(folder);
    g_autoptr(GwDumps) dumps = load(folder, "rom", "groms-6k", NULL);
    g_autoptr(GwDumps) padded = load(folder, "rom", "groms-8k", NULL);
    g_assert_cmpmem(dumps, sizeof *dumps, padded, sizeof *padded);

    g_autoptr(GwProgram) program = gw_rig_program(GW_LANGUAGE_GPL, " BYTE 3,4,5\n");
    g_autoptr(GwMachine) machine =
        gw_machine_new(&(GwMachineSetup){.program = program, .dumps = dumps});
    g_assert_true(gw_machine_at_gpl(machine));
    g_assert_cmphex(gw_machine_gpc(machine), ==, 0x6000);
    gw_machine_step_gpl(machine, UINT64_MAX);
    gw_machine_step_gpl(machine, UINT64_MAX);
    g_assert_cmphex(gw_machine_gpc(machine), ==, 0x6002);
    g_assert_cmpuint(gw_rig_byte(machine, 0x8300), ==, 7);

    gw_machine_power_on(machine);
    gw_machine_step_gpl(machine, UINT64_MAX);
    g_assert_cmphex(gw_machine_gpc(machine), ==, BASIC_ENTRY);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/dumps/wrong-files-are-named", test_wrong_files_are_named);
    g_test_add_func("/dumps/program-runs-on-the-users-firmware",
                    test_program_runs_on_the_users_firmware);
    return g_test_run();
}
