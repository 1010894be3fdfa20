/* Where a program's time goes. The console's routines count for the line that called them. */
#pragma once

#include "debug/trace.h"

typedef struct GwProfile GwProfile;

GwProfile *gw_profile_new(void);
void gw_profile_free(GwProfile *profile);

uint64_t gw_profile_total_cycles(const GwProfile *profile);

typedef struct {
    GwPlace place;
    uint64_t calls;
    uint64_t own_cycles;
    uint64_t total_cycles; /* with the routines that it calls */
} GwRoutineCost;

/* The console's frame interrupt, without the program's hook. It has no place. */
const GwRoutineCost *gw_profile_interrupt(const GwProfile *profile);
/* GwRoutineCost, the most own cycles first. Code outside any call counts for the program's start.
 */
GArray *gw_profile_routines(const GwProfile *profile);

typedef struct {
    const char *file;
    unsigned line;
    uint64_t runs;
    uint64_t cycles;
} GwLineCost;

/* GwLineCost for every line with code, by file and line. A macro call has its body's cycles too. */
GArray *gw_profile_lines(const GwProfile *profile, const GwDebugInfo *info);

/* For the debugger: a run starts; an instruction or the interrupt starts; the run ends. */
void gw_profile_resume(GwProfile *profile, const GwTrace *trace, const GwMachine *machine,
                       const GwDebugInfo *info);
void gw_profile_count(GwProfile *profile, const GwTrace *trace, const GwMachine *machine,
                      const GwDebugInfo *info, bool is_instruction);
void gw_profile_pause(GwProfile *profile, const GwMachine *machine);
