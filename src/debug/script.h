/* Test scripts: cases in the monitor language. */
#pragma once

#include "debug/debugger.h"

#define GW_SCRIPT_EXTENSION ".gws"

typedef struct {
    void (*print)(const char *line, void *data); /* what the commands print */
    /* `name` is the case's, or NULL for a fault in the script's structure. */
    void (*fail)(const char *name, unsigned line, const char *text, void *data);
    void (*finish_case)(const char *name, bool passed, void *data);
    void *data;
} GwScriptReporter;

/* Runs each case from a reset, without breakpoints, and with the checks that are on now. A script
 * without `case` is one case, called `name`. Returns FALSE, having run nothing, if the structure is
 * wrong. */
bool gw_script_run(GwDebugger *debugger, const char *name, const char *text,
                   const GwScriptReporter *reporter);
