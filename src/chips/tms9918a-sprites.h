/* Private to the TMS9918A's files. */
#pragma once

#include "chips/tms9918a.h"

/* Draws over the line's background. */
void gw_tms9918a_draw_sprites(const GwTms9918a *vdp, int y, uint8_t line[GW_SCREEN_WIDTH]);
