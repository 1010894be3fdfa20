/* Sends each edit of an asset to the running console. */
#pragma once

#include "app/shell/workbench.h"

void gw_live_editing_attach(GwWorkbench *workbench);
