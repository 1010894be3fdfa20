/* Which lines a profile has seen run. */
#pragma once

#include "debug/profile.h"

/* A line for each file, "main.gpl: 10 of 12 lines (83%); not run: 7, 9-10", then the sum. */
char *gw_coverage_report(const GwProfile *profile, const GwDebugInfo *info);
/* The same as an LCOV tracefile. */
char *gw_coverage_lcov(const GwProfile *profile, const GwDebugInfo *info);
