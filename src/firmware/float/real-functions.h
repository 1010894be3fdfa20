/* The functions of GROM 0. Whole powers, and the reduction of angles, have the console's own
 * digits. The rest is right to the last place, where the console is off by a few units. After an
 * error, the value is what the console leaves in FAC. */
#pragma once

#include "firmware/float/real.h"

GwReal gw_real_power(GwReal base, GwReal exponent);
GwReal gw_real_sqrt(GwReal real);
GwReal gw_real_exp(GwReal real);
GwReal gw_real_log(GwReal real);
GwReal gw_real_cos(GwReal angle);
GwReal gw_real_sin(GwReal angle);
GwReal gw_real_tan(GwReal angle);
GwReal gw_real_atan(GwReal real);

/* Whether gw_real_power() gets by with multiplying. */
bool gw_real_is_small_integer(GwReal real, int16_t *value);
