#include "base/error.h"
#include "base/files.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static void test_write_keeps_link_and_mode(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autofree char *target = g_build_filename(folder, "target", NULL);
    g_autofree char *link = g_build_filename(folder, "link", NULL);
    gw_test_write(folder, "target", "old");
    g_chmod(target, 0640);
    g_assert_cmpint(symlink("target", link), ==, 0);

    g_assert_true(gw_file_write(link, "new", 3, NULL));
    g_autofree char *text = gw_test_read(folder, "target");
    g_assert_cmpstr(text, ==, "new");
    GStatBuf status;
    g_stat(target, &status);
    g_assert_cmpint(status.st_mode & 0777, ==, 0640);
}

static void test_read_is_bounded(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autofree char *path = g_build_filename(folder, "file", NULL);
    g_autoptr(GError) error = NULL;
    gw_test_write(folder, "file", "12345");
    g_assert_null(gw_file_read(path, 4, &error));
    g_assert_error(error, GW_ERROR, GW_ERROR_TOO_LARGE);
    g_assert_null(gw_file_read("/dev/zero", 4, NULL));
}

/* A file size limit fails a write half-way, as a full disk does. */
static void test_failed_write_keeps_the_old_file(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autofree char *path = g_build_filename(folder, "file", NULL);
    g_autoptr(GError) error = NULL;
    gw_test_write(folder, "file", "old");

    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, usual.rlim_max});
    gboolean written = gw_file_write(path, "much longer", 11, &error);
    setrlimit(RLIMIT_FSIZE, &usual);

    g_assert_false(written);
    gw_assert_contains(error->message, path);
    g_autofree char *text = gw_test_read(folder, "file");
    g_assert_cmpstr(text, ==, "old");
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    g_assert_cmpstr(g_dir_read_name(dir), ==, "file");
    g_assert_null(g_dir_read_name(dir));
}

static void save_for_ever(const char *path, const char *one, const char *other)
{
    for (;;) {
        gw_file_write(path, one, strlen(one), NULL);
        gw_file_write(path, other, strlen(other), NULL);
    }
}

static void test_kill_during_save(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autofree char *path = g_build_filename(folder, "file", NULL);
    g_autofree char *old = g_strnfill(60000, 'o');
    g_autofree char *new = g_strnfill(90000, 'n');
    gw_test_write(folder, "file", old);

    for (int round = 0; round < 200; round++) {
        pid_t saver = fork();
        g_assert_cmpint(saver, >=, 0);
        if (saver == 0)
            save_for_ever(path, new, old);
        g_usleep(g_test_rand_int_range(0, 5000));
        kill(saver, SIGKILL);
        waitpid(saver, NULL, 0);
        g_autofree char *text = gw_test_read(folder, "file");
        g_assert_true(g_str_equal(text, old) || g_str_equal(text, new));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/files/link-and-mode", test_write_keeps_link_and_mode);
    g_test_add_func("/files/bounded-read", test_read_is_bounded);
    g_test_add_func("/files/failed-write", test_failed_write_keeps_the_old_file);
    g_test_add_func("/files/kill-during-save", test_kill_during_save);
    return g_test_run();
}
