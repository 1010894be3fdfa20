/* Puts a build into a debugger. */
#pragma once

#include "debug/debugger.h"
#include "project/build.h"

GwDebugInfo *gw_debug_info_new_for_build(GwBuild *build);

/* `build` has succeeded. It gives the program, the debug info and whether there is an expansion;
 * `target` gives the rest. */
void gw_debugger_start_build(GwDebugger *debugger, GwBuild *build, const GwDebugTarget *target);
