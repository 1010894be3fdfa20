/* Keeps copies of a project's unsaved documents, so that they come back after a crash. */
#pragma once

#include "project/project.h"

typedef struct GwRecovery GwRecovery;

/* First puts back, as edits that can be undone, what an earlier run left unsaved. The copies of
 * another process that has the project open are left alone. */
GwRecovery *gw_recovery_new(GwProject *project);
unsigned gw_recovery_count_restored(const GwRecovery *recovery);

/* Removes the copies: the user has saved or discarded the edits. */
void gw_recovery_free(GwRecovery *recovery);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwRecovery, gw_recovery_free)
