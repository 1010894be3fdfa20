#pragma once

#include <gio/gio.h>

/* Loads the style.css of each folder of ui/, and follows the preference for light or dark. */
void gw_appearance_set_up(GSettings *preferences);
