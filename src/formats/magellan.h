/* Projects of the map editor Magellan. */
#pragma once

#include "formats/import.h"

/* Makes patterns, sprites, and a screen for each map. The F18A's enhanced colour modes become
 * bitmap mode and layered sprites in the nearest colours. Errors give the line. */
gboolean gw_magellan_import(GwImport *import, const char *text, GError **error);
