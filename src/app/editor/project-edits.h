/* Edits to many files at once. Each file gets one undo step, also if its tab is opened only later.
 */
#pragma once

#include "app/editor/source-buffer.h"
#include "app/shell/workbench.h"

void gw_project_edits_attach(GwWorkbench *workbench);

/* Takes GwFileEdits. If one of the files cannot be opened, none is changed. */
gboolean gw_project_edits_apply(GwWorkbench *workbench, const GPtrArray *files, GError **error);

/* A new reference to the buffer for a tab that is being opened. */
GwSourceBuffer *gw_project_edits_take_buffer(GwWorkbench *workbench, GwSource *source);
