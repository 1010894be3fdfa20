/* Where a sound list goes in the console's memory. */
#pragma once

#include "assets/sound/sound.h"
#include "project/project.h"

/* As in "120 bytes; 29,000 free in GROM", by the latest build. */
char *gw_sound_describe_room(GwProject *project, GwSound *sound, guint size, bool *fits);

/* An address in VDP RAM past the tables that inserted graphics code uses, and past
 * the project's other lists. */
int gw_sound_find_vdp_room(GwSound *sound);

/* Hex, with or without > or 0x. GW_NONE if it is not an address. */
int gw_sound_parse_address(const char *text);
