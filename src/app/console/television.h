/* The console's picture at a whole-number scale. While it has the focus, keys go to the console.
 *
 * Signal: "escaped", for the Escape key. */
#pragma once

#include "app/console/emulator.h"

#include <gtk/gtk.h>

#define GW_TYPE_TELEVISION (gw_television_get_type())
G_DECLARE_FINAL_TYPE(GwTelevision, gw_television, GW, TELEVISION, GtkDrawingArea)

void gw_television_connect(GwTelevision *television, GwEmulator *emulator, GSettings *preferences);
