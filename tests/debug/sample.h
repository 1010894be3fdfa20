/* Debuggers with a program in them, and monitor sessions on those. */
#pragma once

#include "debug/debugger.h"
#include "support/support.h"

/* The folder of the sample project in both languages. */
char *gw_sample_folder(void);

/* Each keeps history. A source's name tells its language. */
GwDebugger *gw_sample_open(const char *path);
GwDebugger *gw_sample_mixed(void);
GwDebugger *gw_sample_source(const char *name, const char *text);

/* Runs the lines. Returns what they print, with "error: TEXT" for each that fails. */
char *gw_sample_say(GwDebugger *debugger, const char *lines);

#define gw_assert_session(debugger, lines, wanted)                                                 \
    do {                                                                                           \
        g_autofree char *gw_said = gw_sample_say((debugger), (lines));                             \
        g_assert_cmpstr(gw_said, ==, (wanted));                                                    \
    } while (0)
