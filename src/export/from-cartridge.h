/* New projects from programs that come without sources. */
#pragma once

#include <glib.h>

/* Disassembles a cartridge, tagged object or memory image into `folder`, which must be empty or
 * absent, and returns the path of the project's file. The project is built first, and is written
 * only if that gives the same bytes. May run on any thread. */
char *gw_project_create_from_cartridge(const char *folder, const char *path, GError **error);
