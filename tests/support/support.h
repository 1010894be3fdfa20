/* What most tests need: scratch folders, files in them, and runs of gromwell-cli. */
#pragma once

#include <glib.h>

/* The path of a fresh folder. Declare it with g_autoptr, which removes it and all in it. */
typedef char GwTestFolder;
GwTestFolder *gw_test_folder_new(void);
void gw_test_folder_free(GwTestFolder *folder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwTestFolder, gw_test_folder_free)

/* Write a file, making folders on the way. */
void gw_test_write(const char *folder, const char *name, const char *text);
void gw_test_write_bytes(const char *folder, const char *name, const void *data, size_t size);
char *gw_test_read(const char *folder, const char *name);

typedef struct {
    int status;
    char *out;
    char *err;
} GwTestRun;

/* Runs gromwell-cli in `folder`. `input` is its standard input, or NULL. The meson test needs
 * `depends: cli`. */
GwTestRun *gw_test_cli(const char *folder, const char *input, ...) G_GNUC_NULL_TERMINATED;
void gw_test_run_free(GwTestRun *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwTestRun, gw_test_run_free)

#define gw_assert_contains(text, part)                                                             \
    gw_test_assert_contains(__FILE__, __LINE__, G_STRFUNC, (text), (part))
void gw_test_assert_contains(const char *file, int line, const char *function, const char *text,
                             const char *part);
