/* VGM logs of the SN76489 family, to which the TMS9919 belongs. */
#pragma once

#include "assets/sound/list.h"

/* Takes .vgm and gzipped .vgz. Pitches are retuned from the clock of the log's chip. What could not
 * be kept is added to `report`, a line each. */
GwTimeline *gw_vgm_read(GBytes *file, GString *report, GError **error);

GBytes *gw_vgm_write(const GwSoundList *list, int rate);
