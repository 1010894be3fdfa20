/* What the host's keys are on the console. */
#pragma once

#include "console/keys.h"

#include <gdk/gdk.h>

/* `arrows` is the preference "arrow-keys". Gives 0 for a key that the console lacks. */
GwKeySet gw_host_key_translate(const GdkEventKey *event, const char *arrows);
