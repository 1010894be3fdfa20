/* Whatever the bytes of a file, opening it gives an error or a running machine. */
#include "export/export.h"
#include "export/from-cartridge.h"
#include "fixture.h"
#include "support/support.h"

typedef struct {
    unsigned refused;
    unsigned ran;
} Tally;

static void open_and_run(const char *folder, const char *name, Tally *tally)
{
    g_autoptr(GwSnapshot) snapshot = fixture_new("", NULL);
    snapshot->binary_file = g_build_filename(folder, name, NULL);
    g_autoptr(GwBuild) build = gw_build_new(snapshot, NULL, NULL);
    if (!gw_build_succeeded(build)) {
        g_assert_cmpuint(gw_build_get_diagnostics(build)->len, ==, 1);
        tally->refused++;
        return;
    }
    g_autoptr(GwMachine) machine = gw_machine_new(&(GwMachineSetup){gw_build_get_program(build)});
    gw_machine_run_until(machine, gw_machine_clock_after_frames(machine, 3));
    if (tally->ran++ % 8 == 0) {
        GwExportOptions options = {tally->ran / 8 % GW_EXPORT_CASSETTE, "x"};
        g_autoptr(GError) error = NULL;
        g_autoptr(GwExport) export = gw_export_prepare(build, &options, &error);
        g_assert_true(!export != !error);
    }
}

static GByteArray *make_noise(GRand *random, unsigned most)
{
    GByteArray *bytes = g_byte_array_new();
    g_byte_array_set_size(bytes, g_rand_int_range(random, 1, most));
    for (unsigned i = 0; i < bytes->len; i++)
        bytes->data[i] = g_rand_int(random);
    /* A header whose links mostly stay inside. */
    for (unsigned i = 0; i < MIN(bytes->len, 64) && bytes->len % 2 == 0; i += 2)
        bytes->data[i] = i == 0 ? GW_HEADER_MARK : 0x60;
    return bytes;
}

static void test_noise(void)
{
    static const char *const names[] = {"aG.bin", "bC.bin", "c8.bin", "d9.bin",
                                        "e.rpk",  "f.obj",  "g",      "h-grom4.bin"};
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    Tally tally = {0};
    for (unsigned seed = 0; seed < 160; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(GByteArray) bytes = make_noise(random, seed % 3 ? 300 : 50000);
        const char *name = names[seed % G_N_ELEMENTS(names)];
        gw_test_write_bytes(folder, name, bytes->data, bytes->len);
        open_and_run(folder, name, &tally);
    }
    g_assert_cmpuint(tally.refused, >=, 40);
    g_assert_cmpuint(tally.ran, >=, 80);
}

static void test_noise_becomes_a_project(void)
{
    for (unsigned seed = 0; seed < 12; seed++) {
        g_autoptr(GwTestFolder) folder = gw_test_folder_new();
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(GByteArray) grom = make_noise(random, 40961);
        g_autoptr(GByteArray) rom = make_noise(random, 30000);
        gw_test_write_bytes(folder, "xG.bin", grom->data, grom->len);
        gw_test_write_bytes(folder, "x8.bin", rom->data, rom->len);
        g_autofree char *file = g_build_filename(folder, "xG.bin", NULL);
        g_autofree char *place = g_build_filename(folder, "project", NULL);
        g_autoptr(GError) error = NULL;
        g_free(gw_project_create_from_cartridge(place, file, &error));
        g_assert_no_error(error);
    }
}

static GBytes *damage(GRand *random, GBytes *whole, unsigned reach)
{
    size_t size;
    uint8_t *bytes = g_bytes_unref_to_data(g_bytes_ref(whole), &size);
    for (int hits = g_rand_int_range(random, 0, 4); hits > 0; hits--)
        bytes[g_rand_int_range(random, 0, MIN(size, reach))] = g_rand_int(random);
    return g_bytes_new_take(bytes,
                            g_rand_int_range(random, 0, 6) ? size : g_rand_int(random) % size);
}

static GwExport *export_sample(GwExportFormat format)
{
    g_autoptr(GwSnapshot) snapshot = fixture_new(
        "", "a.a99", "       DEF  GO\n       REF  KSCAN\nGO     BLWP @KSCAN\n       B    @GO\n",
        NULL);
    g_autoptr(GwBuild) build = fixture_build(snapshot);
    return gw_export_prepare(build, &(GwExportOptions){format, "out/"}, NULL);
}

static void test_damaged_files(void)
{
    static const GwExportFormat formats[] = {GW_EXPORT_RPK, GW_EXPORT_GRAM_KRACKER,
                                             GW_EXPORT_OBJECT, GW_EXPORT_EA5, GW_EXPORT_DISK};
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_autoptr(GwTestFolder) folder = gw_test_folder_new();
        g_autoptr(GwExport) export = export_sample(formats[i]);
        Tally tally = {0};
        for (unsigned seed = 0; seed < 80; seed++) {
            g_autoptr(GRand) random = g_rand_new_with_seed(seed);
            for (unsigned j = 0; j < export->files->len; j++) {
                const GwNamedFile *file = export->files->pdata[j];
                g_autoptr(GBytes) bytes = damage(random, file->bytes,
                                                 seed % 2   ? 140
                                                 : seed % 4 ? 1100
                                                            : 10000);
                gw_test_write_bytes(folder, file->name, g_bytes_get_data(bytes, NULL),
                                    g_bytes_get_size(bytes));
            }
            open_and_run(folder, ((const GwNamedFile *)export->files->pdata[0])->name, &tally);
        }
        g_assert_cmpuint(tally.refused, >, 0);
        g_assert_cmpuint(tally.ran, >, 0);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/damage/noise", test_noise);
    g_test_add_func("/damage/noise-becomes-a-project", test_noise_becomes_a_project);
    g_test_add_func("/damage/files", test_damaged_files);
    return g_test_run();
}
