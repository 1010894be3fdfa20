#include "firmware/float/real-functions.h"

#include <math.h>
#include <stdlib.h>

#define QUARTER_TURN 1.5707963267948966192313216916L

enum {
    WORKING_DIGITS = 17,
    LARGEST_POWER_OF_TEN = 127,
    ANGLE_EXPONENT_LIMIT = 5, /* beyond it, too few digits are left for the fraction of a turn */
};

static const GwReal quarter_turn = {1570796326795, 0};
static const GwReal quarters_per_radian = {63661977236758, -1};

static long double to_binary(GwReal real)
{
    long double value = real.mantissa * powl(100, real.exponent - (GW_REAL_DIGITS - 1));
    return real.is_negative ? -value : value;
}

static GwReal from_binary(long double value)
{
    if (value == 0)
        return (GwReal){0};
    int power = (int)floorl(log10l(fabsl(value))) - (WORKING_DIGITS - 1);
    return gw_real_from_decimal(value < 0, llroundl(fabsl(value) * powl(10, -power)), power);
}

static GwReal with_error(GwReal real, GwRealError error)
{
    real.error = error;
    return real;
}

static GwReal magnitude_of(GwReal real)
{
    real.is_negative = false;
    return real;
}

static GwReal exponential(long double value)
{
    long double power_of_ten = floorl(value / logl(10));
    if (power_of_ten > LARGEST_POWER_OF_TEN)
        return gw_real_largest(false, GW_REAL_OVERFLOW);
    return power_of_ten < -LARGEST_POWER_OF_TEN ? (GwReal){0} : from_binary(expl(value));
}

static bool is_integer(GwReal real)
{
    return gw_real_compare(gw_real_floor(real), real) == 0;
}

bool gw_real_is_small_integer(GwReal real, int16_t *value)
{
    return is_integer(real) && gw_real_to_int16(real, value);
}

static GwReal multiply_out(GwReal base, int exponent)
{
    GwReal one = gw_real_from_integer(1), result = one;
    for (int bits = abs(exponent); bits != 0; bits >>= 1) {
        if (bits & 1)
            result = gw_real_multiply(result, base);
        if (bits > 1)
            base = gw_real_multiply(base, base);
    }
    if (exponent >= 0)
        return result;
    return result.error ? (GwReal){0} : gw_real_divide(one, result);
}

GwReal gw_real_power(GwReal base, GwReal exponent)
{
    if (base.mantissa == 0 && exponent.mantissa != 0)
        return exponent.is_negative ? gw_real_largest(false, GW_REAL_OVERFLOW) : base;
    int16_t count;
    if (gw_real_is_small_integer(exponent, &count))
        return multiply_out(base, count);
    if (base.is_negative && !is_integer(exponent))
        return with_error(exponent, GW_REAL_FRACTIONAL_POWER);

    GwReal result = exponential(to_binary(exponent) * logl(to_binary(magnitude_of(base))));
    bool is_odd = exponent.exponent < GW_REAL_DIGITS && llroundl(to_binary(exponent)) % 2 != 0;
    return base.is_negative && is_odd ? gw_real_negate(result) : result;
}

GwReal gw_real_sqrt(GwReal real)
{
    if (real.is_negative)
        return with_error(real, GW_REAL_NEGATIVE_ROOT);
    return from_binary(sqrtl(to_binary(real)));
}

GwReal gw_real_exp(GwReal real)
{
    return exponential(to_binary(real));
}

GwReal gw_real_log(GwReal real)
{
    if (real.is_negative || real.mantissa == 0)
        return with_error(real, GW_REAL_BAD_LOGARITHM);
    if (gw_real_compare(real, gw_real_from_integer(1)) == 0)
        return (GwReal){0};
    return from_binary(logl(to_binary(real)));
}

GwReal gw_real_sin(GwReal angle)
{
    GwReal quarters = magnitude_of(gw_real_multiply(angle, quarters_per_radian));
    if (quarters.exponent >= ANGLE_EXPONENT_LIMIT)
        return with_error(quarters, GW_REAL_BAD_ANGLE);
    GwReal whole = gw_real_floor(quarters);
    GwReal fraction = gw_real_add(quarters, gw_real_negate(whole));
    long long quadrant = llroundl(to_binary(whole)) % 4;
    if (quadrant % 2 == 1)
        fraction = gw_real_add(gw_real_from_integer(1), gw_real_negate(fraction));
    GwReal sine = from_binary(sinl(to_binary(fraction) * QUARTER_TURN));
    return (quadrant >= 2) != angle.is_negative ? gw_real_negate(sine) : sine;
}

GwReal gw_real_cos(GwReal angle)
{
    return gw_real_sin(gw_real_add(angle, quarter_turn));
}

GwReal gw_real_tan(GwReal angle)
{
    GwReal sine = gw_real_sin(angle), cosine = gw_real_cos(angle);
    if (cosine.error)
        return cosine;
    if (cosine.mantissa == 0)
        return gw_real_largest(sine.is_negative, GW_REAL_OVERFLOW);
    return gw_real_divide(sine, cosine);
}

GwReal gw_real_atan(GwReal real)
{
    return from_binary(atanl(to_binary(real)));
}
