/* The sources in conformance/ against the bytes that xdt99 3.6.5 makes of them. */
#include "assemble.h"

enum {
    RECORD = 80,
};

static char *path_of(const char *name)
{
    return g_test_build_filename(G_TEST_DIST, "asm", "conformance", name, NULL);
}

static void compare(char **row, GwAsmOptions *options)
{
    GwOutputFormat format = g_str_equal(row[3], "obj")     ? GW_OUTPUT_OBJECT
                            : g_str_equal(row[3], "image") ? GW_OUTPUT_IMAGE
                                                           : GW_OUTPUT_BINARY;
    options->relocatable = format == GW_OUTPUT_OBJECT;
    options->cpu_base = format == GW_OUTPUT_IMAGE ? 0xA000 : 0;
    g_autofree char *source = path_of(row[0]), *expected_path = path_of(row[4]), *expected = NULL;
    g_autoptr(GwAssembly) assembly = gw_assemble(source, options);
    g_assert_true(gw_assembly_succeeded(assembly));
    g_autoptr(GPtrArray) files =
        gw_object_write(gw_assembly_get_object(assembly), format, "out", NULL);
    g_assert_cmpuint(files->len, ==, 1);

    gsize size, expected_size;
    const char *bytes = g_bytes_get_data(((GwOutputFile *)files->pdata[0])->bytes, &size);
    g_assert_true(g_file_get_contents(expected_path, &expected, &expected_size, NULL));
    /* An object file's last record names its assembler. */
    if (format == GW_OUTPUT_OBJECT)
        g_snprintf(expected + expected_size - RECORD, RECORD + 1, "%-76s%04u", ":       Gromwell",
                   (guint)(expected_size / RECORD));
    g_assert_cmpmem(bytes, size, expected, expected_size);
}

static void test_row(gconstpointer line)
{
    g_auto(GStrv) row = g_strsplit(line, "\t", -1);
    GwAsmOptions options = gw_test_options(GW_LANGUAGE_AUTO, GW_DIALECT_AUTO);
    compare(row, &options);
    g_assert_true(gw_language_from_name(row[1], &options.language));
    g_assert_true(gw_dialect_from_name(row[2], &options.dialect));
    compare(row, &options);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autofree char *folder = path_of("."), *index = gw_test_read(folder, "index.tsv");
    g_auto(GStrv) lines = g_strsplit(g_strchomp(index), "\n", -1);
    g_assert_cmpuint(g_strv_length(lines), >, 1);
    for (char **line = lines + 1; *line; line++) {
        g_autofree char *name =
            g_strdup_printf("/asm/conformance/%.*s", (int)strcspn(*line, "\t"), *line);
        g_test_add_data_func_full(name, g_strdup(*line), test_row, g_free);
    }
    return g_test_run();
}
