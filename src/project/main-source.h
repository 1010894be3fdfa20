/* Works out which file of a folder of somebody's sources is the program. */
#pragma once

#include "project/settings.h"

/* Adds that file as a unit, and the include folders that it needs. FALSE if there is no source. */
gboolean gw_settings_find_main_source(GwSettings *settings, const char *folder);
