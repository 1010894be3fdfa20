/* The cycles that the console's routines take, from the start of the XML or CALL to the next GPL
 * instruction. They are least-squares fits to timings of random operands. */
#pragma once

#include "firmware/float/real-text.h"

unsigned gw_float_time_add(GwReal left, GwReal right, GwReal sum);
unsigned gw_float_time_multiply(GwReal left, GwReal right, GwReal product);
unsigned gw_float_time_divide(GwReal left, GwReal right, GwReal quotient);
unsigned gw_float_time_compare(GwReal left, GwReal right);
unsigned gw_float_time_to_integer(GwReal real);
unsigned gw_float_time_parse(const GwParsedReal *parsed);
unsigned gw_float_time_format(GwReal real, GwRealFormat format, const char *text);

unsigned gw_float_time_floor(GwReal real);
unsigned gw_float_time_power(GwReal base, GwReal exponent);
unsigned gw_float_time_sqrt(GwReal real);
unsigned gw_float_time_exp(GwReal real);
unsigned gw_float_time_log(GwReal real);
unsigned gw_float_time_cos(GwReal angle);
unsigned gw_float_time_sin(GwReal angle);
unsigned gw_float_time_tan(GwReal angle);
unsigned gw_float_time_atan(GwReal real);
