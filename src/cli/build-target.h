#pragma once

#include "cli/commands.h"
#include "project/build.h"

/* Opens and builds a project, source or cartridge, and prints its problems. NULL after errors. */
GwBuild *gw_cli_build_target(const char *path, GwExit *status);
