/* The actions that work on the source editor in front. */
#pragma once

#include "app/shell/workbench.h"

void gw_editor_commands_attach(GwWorkbench *workbench);
