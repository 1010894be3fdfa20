#pragma once

#include "app/shell/workbench.h"

/* Keeps the sounds in the running program the same as those in the editors. */
void gw_sound_keep_live(GwWorkbench *workbench);
