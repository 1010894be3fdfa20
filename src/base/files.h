/* Whole files: bounded reads, and writes that leave the old file or the new one. */
#pragma once

#include <glib.h>

#define GW_MIB ((size_t)1 << 20)

/* Refuses folders, devices and files over `limit` bytes. Errors name the file. The data is
 * followed by a NUL that its size leaves out. */
GBytes *gw_file_read(const char *path, size_t limit, GError **error);

/* Atomic and durable. Keeps the file's permissions, and writes through a symbolic link. */
gboolean gw_file_write(const char *path, const void *data, size_t size, GError **error);
gboolean gw_file_write_bytes(const char *path, GBytes *bytes, GError **error);

/* Atomic, without waiting for the disk: for output that can be made again. */
gboolean gw_file_write_output(const char *path, const void *data, size_t size, GError **error);

/* Foresees the usual reasons for a write to fail, for callers that write several files or none. */
gboolean gw_file_check_writable(const char *path, GError **error);

/* Without regard to case. `extension` includes the dot. */
gboolean gw_path_has_extension(const char *path, const char *extension);

/* The last component without its extension. */
char *gw_path_get_stem(const char *path);
