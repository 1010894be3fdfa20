/* Stands in for libFuzzer in the test run: feeds a target seeded mutations of the files in a
 * folder. */
#include <glib.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum {
    MUTATIONS_PER_SEED = 250
};

static void mutate(GString *input, GRand *random)
{
    int at = g_rand_int_range(random, 0, input->len),
        from = g_rand_int_range(random, 0, input->len);
    int length = g_rand_int_range(random, 1, 12);
    switch (g_rand_int_range(random, 0, 4)) {
    case 0:
        input->str[at] = g_rand_int_range(random, 1, 256);
        break;
    case 1:
        input->str[at] = input->str[from];
        break;
    case 2:
        g_string_erase(input, at, MIN(length, (int)input->len - at - 1));
        break;
    default:
        g_string_insert_len(input, at, input->str + from, MIN(length, (int)input->len - from));
        break;
    }
}

static void test_seed(gconstpointer path)
{
    g_autofree char *seed = NULL;
    gsize size;
    g_assert_true(g_file_get_contents(path, &seed, &size, NULL));
    g_autoptr(GRand) random = g_rand_new_with_seed(size);
    for (int i = 0; i < MUTATIONS_PER_SEED; i++) {
        g_autoptr(GString) input = g_string_new_len(seed, size);
        for (int k = 0; k < i % 8; k++)
            mutate(input, random);
        g_assert_cmpint(LLVMFuzzerTestOneInput((const uint8_t *)input->str, input->len), ==, 0);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_assert_cmpint(argc, ==, 2);
    g_autoptr(GDir) seeds = g_dir_open(argv[1], 0, NULL);
    for (const char *name; (name = g_dir_read_name(seeds));) {
        g_autofree char *test = g_strconcat("/fuzz/", name, NULL);
        g_test_add_data_func_full(test, g_build_filename(argv[1], name, NULL), test_seed, g_free);
    }
    return g_test_run();
}
