#include "support/support.h"

#include <gio/gio.h>
#include <glib/gstdio.h>

GwTestFolder *gw_test_folder_new(void)
{
    g_autoptr(GError) error = NULL;
    char *folder = g_dir_make_tmp("gromwell-test-XXXXXX", &error);
    g_assert_no_error(error);
    return folder;
}

static void remove_tree(const char *path)
{
    if (!g_file_test(path, G_FILE_TEST_IS_SYMLINK)) {
        g_autoptr(GDir) dir = g_dir_open(path, 0, NULL);
        const char *name;
        while (dir && (name = g_dir_read_name(dir))) {
            g_autofree char *child = g_build_filename(path, name, NULL);
            remove_tree(child);
        }
    }
    g_remove(path);
}

void gw_test_folder_free(GwTestFolder *folder)
{
    remove_tree(folder);
    g_free(folder);
}

void gw_test_write_bytes(const char *folder, const char *name, const void *data, size_t size)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *parent = g_path_get_dirname(path);
    g_assert_cmpint(g_mkdir_with_parents(parent, 0755), ==, 0);
    g_file_set_contents_full(path, data, size, G_FILE_SET_CONTENTS_CONSISTENT, 0644, &error);
    g_assert_no_error(error);
}

void gw_test_write(const char *folder, const char *name, const char *text)
{
    gw_test_write_bytes(folder, name, text, strlen(text));
}

char *gw_test_read(const char *folder, const char *name)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *path = g_build_filename(folder, name, NULL);
    char *text = NULL;
    g_file_get_contents(path, &text, NULL, &error);
    g_assert_no_error(error);
    return text;
}

static char *bytes_to_string(GBytes *bytes)
{
    size_t size;
    const char *data = g_bytes_get_data(bytes, &size);
    return size ? g_strndup(data, size) : g_strdup("");
}

GwTestRun *gw_test_cli(const char *folder, const char *input, ...)
{
    g_autoptr(GPtrArray) argv = g_ptr_array_new();
    g_ptr_array_add(argv, (char *)g_getenv("GROMWELL_CLI"));
    g_assert_nonnull(argv->pdata[0]);
    va_list words;
    va_start(words, input);
    do
        g_ptr_array_add(argv, va_arg(words, char *));
    while (argv->pdata[argv->len - 1]);
    va_end(words);

    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                                  G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_subprocess_launcher_set_cwd(launcher, folder);
    g_autoptr(GSubprocess) process =
        g_subprocess_launcher_spawnv(launcher, (const char *const *)argv->pdata, &error);
    g_assert_no_error(error);

    g_autoptr(GBytes) in = g_bytes_new(input, input ? strlen(input) : 0);
    g_autoptr(GBytes) out = NULL;
    g_autoptr(GBytes) err = NULL;
    g_subprocess_communicate(process, in, NULL, &out, &err, &error);
    g_assert_no_error(error);

    GwTestRun *run = g_new(GwTestRun, 1);
    run->out = bytes_to_string(out);
    run->err = bytes_to_string(err);
    if (!g_subprocess_get_if_exited(process))
        g_error("gromwell-cli crashed: %s", run->err);
    run->status = g_subprocess_get_exit_status(process);
    return run;
}

void gw_test_run_free(GwTestRun *run)
{
    g_free(run->out);
    g_free(run->err);
    g_free(run);
}

void gw_test_assert_contains(const char *file, int line, const char *function, const char *text,
                             const char *part)
{
    if (text && strstr(text, part))
        return;
    g_autofree char *message = g_strdup_printf("\"%s\" is not in \"%s\"", part, text ? text : "");
    g_assertion_message(NULL, file, line, function, message);
}
