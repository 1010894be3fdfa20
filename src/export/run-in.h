/* The command line that starts an outside emulator on an export. */
#pragma once

#include <glib.h>

/* Splits `command` as a shell would, but runs none. "%f" in any word becomes `path` and "%%" a
 * percent sign; without any "%f" the path is added as the last word. */
char **gw_run_in_make_arguments(const char *command, const char *path, GError **error);
