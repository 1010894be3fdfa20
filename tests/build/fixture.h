/* Projects in memory, for the tests of build and export. */
#pragma once

#include "firmware/machine.h"
#include "project/build.h"

/* `settings` are lines for the project's file from within its [Project] group on. Pairs of a
 * unit's name and text follow. */
GwSnapshot *fixture_new(const char *settings, ...) G_GNUC_NULL_TERMINATED;

/* An asset of `size` bytes that count up from `first`. */
GwCompiledAsset *fixture_add_asset(GwSnapshot *snapshot, const char *label, unsigned size,
                                   uint8_t first);

/* One line for each, as "name:line: text", and a warning's switch. */
char *fixture_list_problems(GwBuild *build);

/* Asserts that the build has neither errors nor warnings. */
GwBuild *fixture_build(GwSnapshot *snapshot);

/* Starts the program and runs it for some frames. */
GwMachine *fixture_run(GwProgram *program);
