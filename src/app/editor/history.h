/* Jumps to a place, and the way back from them. It adds the actions go-back and go-forward. */
#pragma once

#include "app/shell/workbench.h"

void gw_history_attach(GwWorkbench *workbench);

/* As gw_workbench_open_at(), and remembers where the cursor was. */
GwEditor *gw_history_jump(GwWorkbench *workbench, const char *path, int line, int column);
