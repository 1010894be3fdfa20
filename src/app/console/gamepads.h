/* The first two game controllers, as the console's joysticks. They may come and go at any time. */
#pragma once

#include "console/keys.h"

typedef struct GwGamepads GwGamepads;

GwGamepads *gw_gamepads_new(void);
void gw_gamepads_free(GwGamepads *gamepads);

GwKeySet gw_gamepads_read(GwGamepads *gamepads);
