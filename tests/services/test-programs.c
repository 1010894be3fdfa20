/* Whole programs, from a file to the host's files, through gromwell-cli. */
#include "support/support.h"

static void test_program_copies_disk_to_printer(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "letters/note.txt", "Dear reader,\n");
    gw_test_write(folder, "copy.a99",
                  "       REF  VMBW,VSBW,DSRLNK\n"
                  "MAIN   LI   R3,STEPS\n"
                  "NEXT   LI   R0,>0F80\n"
                  "       MOV  *R3+,R1\n"
                  "       JEQ  DONE\n"
                  "       LI   R2,20\n"
                  "       BLWP @VMBW\n"
                  "       MOV  *R3+,R1\n"
                  "       BLWP @VSBW\n"
                  "       AI   R0,9\n"
                  "       MOV  R0,@>8356\n"
                  "       BLWP @DSRLNK\n"
                  "       DATA 8\n"
                  "       JNE  NEXT\n"
                  "DONE   RT\n"
                  "STEPS  DATA IN,0,IN,>0200,OUT,0,OUT,>0300,0\n"
                  "IN     DATA >0014,>1000,>5000,0,9\n"
                  "       TEXT 'DSK2.NOTE '\n"
                  "OUT    DATA >0012,>1000,>500C,0,3\n"
                  "       TEXT 'PIO'\n"
                  "       END  MAIN\n");
    g_autoptr(GwTestRun) assembly =
        gw_test_cli(folder, NULL, "asm", "copy.a99", "--format", "obj", "-o", "copy.obj", NULL);
    g_assert_cmpint(assembly->status, ==, 0);

    /* The second run steps back over its output, and must still print once. */
    g_autoptr(GwTestRun) source = gw_test_cli(folder, NULL, "run", "copy.a99", "--frames", "5",
                                              "--dsk2", "letters", "--printer", "paper", NULL);
    g_autoptr(GwTestRun) object =
        gw_test_cli(folder, "stepi 2000\nback 1990\nframes 5\n", "monitor", "copy.obj", "--dsk2",
                    "letters", "--printer", "paper", NULL);
    g_assert_cmpstr(source->err, ==, "");
    g_assert_cmpstr(object->err, ==, "");
    g_autofree char *paper = gw_test_read(folder, "paper");
    g_assert_cmpstr(paper, ==, "Dear reader,\r\nDear reader,\r\n");

    g_autoptr(GwTestRun) unset =
        gw_test_cli(folder, NULL, "run", "copy.obj", "--frames", "5", NULL);
    gw_assert_contains(unset->err, "DSK2");
}

/* Well-formed records without checksums, so that most files get as far as running. */
static GString *make_random_object(GRand *random)
{
    GString *object = g_string_new("00040RANDOM  A0000");
    for (int record = 1; record <= 4; record++) {
        for (int field = 0; field < 9; field++) {
            unsigned choice = g_rand_int_range(random, 0, 60);
            g_string_append_printf(object, "%c%04X", choice < 4 ? "19AC"[choice] : 'B',
                                   g_rand_int(random) >> (choice == 2 ? 26 : 16));
        }
        g_string_append_printf(object, "%-*s", record * 80 - (int)object->len, "80000F");
    }
    g_string_append_printf(object, "%-80s", ":");
    if (g_rand_int_range(random, 0, 4) == 0)
        object->str[g_rand_int_range(random, 0, (int)object->len)] = (char)g_rand_int(random);
    return object;
}

static void test_random_object_files(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    unsigned outcomes[2] = {0};
    for (int i = 0; i < 40; i++) {
        g_autoptr(GString) object = make_random_object(random);
        gw_test_write_bytes(folder, "random.obj", object->str, object->len);
        g_autoptr(GwTestRun) run =
            gw_test_cli(folder, NULL, "run", "random.obj", "--frames", "10", NULL);
        g_assert_true(run->status == 0 || (run->status == 1 && strstr(run->err, "error: ")));
        g_assert_null(strstr(run->err, "Sanitizer"));
        g_assert_null(strstr(run->err, "runtime error"));
        outcomes[run->status]++;
    }
    g_assert_cmpuint(outcomes[0], >, 0);
    g_assert_cmpuint(outcomes[1], >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/programs/disk-to-printer", test_program_copies_disk_to_printer);
    g_test_add_func("/programs/random-object-files", test_random_object_files);
    return g_test_run();
}
