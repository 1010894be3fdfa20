/* Tells a pane about the source in front, and only while the pane can be seen. */
#pragma once

#include "app/editor/source-editor.h"

typedef struct {
    /* Another source, or none, is in front; or there is a new build. */
    void (*refresh)(GtkWidget *pane, GwSourceEditor *editor);
    /* The cursor is on this line, which counts from 0. */
    void (*follow_line)(GtkWidget *pane, int line);
} GwFollowerFuncs;

/* Lasts as long as the pane. When the pane is hidden it is refreshed with no editor. */
void gw_follower_attach(GtkWidget *pane, GwWorkbench *workbench, const GwFollowerFuncs *funcs);
