/* Rescans a project a moment after anything in its folders has changed. */
#pragma once

#include "project/project.h"

typedef struct GwWatcher GwWatcher;

/* Is told, once, when the project's file can no longer be read. */
typedef void GwWatcherReport(void *data, const GError *error);

GwWatcher *gw_watcher_new(GwProject *project, GwWatcherReport *report, void *data);
void gw_watcher_free(GwWatcher *watcher);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwWatcher, gw_watcher_free)
