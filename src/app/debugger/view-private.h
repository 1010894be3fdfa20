#pragma once

#include "app/debugger/view.h"

struct _GwDebugView {
    GObject parent_instance;
    GwWorkbench *workbench;
    GwProject *project;
    GwEmulator *emulator;
    GwDebugger *debugger;
    gboolean is_closed;

    gint64 last_change;
    guint stop_source;
    GArray *call_stack; /* or NULL until it is asked for */
    GHashTable *edits;  /* path -> GArray of GwLineEdit since the running build */
    GHashTable *paths;  /* each followed GwSource -> its last known path */
};

/* In view-lines.c. */
void gw_debug_view_follow_sources(GwDebugView *view);

/* The last line of some code, if the place is just past its end; otherwise NULL. */
const GwDebugEntry *gw_debug_view_entry_before(GwDebugView *view, GwPlace place);
