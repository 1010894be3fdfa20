#include "firmware/float/timing.h"

#include "firmware/float/real-functions.h"

#include <glib.h>

static bool is_zero(GwReal real)
{
    return real.mantissa == 0;
}

static bool exceeds(GwReal real, uint64_t thousandths)
{
    real.is_negative = false;
    return gw_real_compare(real, gw_real_from_decimal(false, thousandths, -3)) > 0;
}

/* Radix-100 digits, up to the last that is not 0. */
static int count_digits(GwReal real)
{
    int count = GW_REAL_DIGITS;
    for (; count > 0 && real.mantissa % 100 == 0; real.mantissa /= 100)
        count--;
    return count;
}

unsigned gw_float_time_add(GwReal left, GwReal right, GwReal sum)
{
    if (is_zero(left) || is_zero(right))
        return is_zero(left) ? 630 : 865;
    int distance = ABS(left.exponent - right.exponent);
    bool is_exchanged =
        distance == 0 ? left.mantissa > right.mantissa : left.exponent > right.exponent;
    unsigned exchange = is_exchanged ? 400 : 0;
    if (distance > GW_REAL_DIGITS)
        return 1100 + exchange;
    int growth = is_zero(sum) ? -1 : sum.exponent - MAX(left.exponent, right.exponent);
    if (left.is_negative != right.is_negative)
        return 2120 + exchange - 31 * distance + (growth < 0 ? 570 : 0);
    return 2210 + exchange - 88 * distance + (growth > 0 ? 760 : 0);
}

unsigned gw_float_time_multiply(GwReal left, GwReal right, GwReal product)
{
    if (is_zero(left) || is_zero(right))
        return 700;
    int outer = count_digits(right), inner = count_digits(left);
    bool needs_shift = product.exponent == left.exponent + right.exponent;
    return 1990 - 33 * inner + outer * (85 + 293 * inner) + (needs_shift ? 490 : 0);
}

unsigned gw_float_time_divide(GwReal left, GwReal right, GwReal quotient)
{
    if (is_zero(left) || is_zero(right))
        return is_zero(right) ? 900 : 760;
    bool needs_shift = quotient.exponent < left.exponent - right.exponent;
    bool needs_scaling = right.mantissa < 50 * gw_power_of_ten(12);
    /* Each digit of the quotient but 0 costs a subtraction, and so do the guard digits. */
    int digits = count_digits(right), steps = 0;
    for (uint64_t rest = quotient.mantissa; rest != 0; rest /= 100)
        steps += rest % 100 != 0;
    if (count_digits(quotient) == GW_REAL_DIGITS)
        steps += needs_shift ? 1 : 2;
    return 6750 + 180 * digits + steps * (96 + 292 * digits) + (needs_scaling ? 1800 : 0) +
           (needs_shift ? 580 : 0);
}

unsigned gw_float_time_compare(GwReal left, GwReal right)
{
    return gw_real_compare(left, right) == 0 && !is_zero(left) ? 778 : 644;
}

unsigned gw_float_time_to_integer(GwReal real)
{
    if (is_zero(real))
        return 536;
    if (real.exponent < -1 || real.exponent > 2)
        return 680;
    return real.exponent < 0 ? 760 : 835 + 135 * real.exponent;
}

unsigned gw_float_time_parse(const GwParsedReal *parsed)
{
    unsigned digits = MIN(parsed->significant_digits, 16);
    if (digits == 0)
        return 1170 + 175 * parsed->length;
    return 1950 + 511 * digits + 290 * (parsed->length - digits);
}

static unsigned time_free_format(GwReal real, const char *text)
{
    if (is_zero(real))
        return 42700;
    if (strchr(text, 'E'))
        return real.exponent >= 0 ? 210500 : real.exponent >= -5 ? 238000 : 216000;
    if (real.exponent < 0)
        return 237300 - 7000 * real.exponent;
    return strchr(text, '.') ? 241400 : 219000 - 2800 * real.exponent;
}

unsigned gw_float_time_format(GwReal real, GwRealFormat format, const char *text)
{
    if (format.width == 0)
        return time_free_format(real, text);
    unsigned digits = strlen(text) - 2;
    if (strstr(text, "EE"))
        return 33000 + 5600 * (digits + 1);
    if (!strpbrk(text, "123456789"))
        return (is_zero(real) ? 49000 : 68000) + 5900 * digits;
    if (strchr(text, 'E'))
        return 141600 + 10960 * format.significant + (real.exponent < 0 ? 5700 : 0);
    unsigned leading_zeros = text[1] == '.' ? strspn(text + 2, "0") : 0;
    return (format.fixed < 0 ? 144200 + 9800U * format.width : 136800 + 9800 * digits) -
           3450 * MIN(leading_zeros, digits);
}

unsigned gw_float_time_floor(GwReal real)
{
    if (real.exponent > 5)
        return 8900;
    if (is_zero(real) || real.exponent < 0)
        return real.is_negative ? 11560 : 10890;
    return 38180 - 3916 * real.exponent + (real.is_negative ? 1460 : 0);
}

unsigned gw_float_time_power(GwReal base, GwReal exponent)
{
    if (is_zero(base) || is_zero(exponent))
        return 11500;
    int16_t count;
    if (!gw_real_is_small_integer(exponent, &count))
        return base.is_negative ? 46000 : 1060000;
    unsigned cycles = count < 0 ? 58000 : 35000;
    for (int bits = ABS(count); bits != 0; bits >>= 1)
        cycles += bits & 1 ? 62000 : 47000;
    return cycles;
}

unsigned gw_float_time_sqrt(GwReal real)
{
    return is_zero(real) || real.is_negative ? 18000 : exceeds(real, 2000) ? 324000 : 312000;
}

unsigned gw_float_time_exp(GwReal real)
{
    if (is_zero(real))
        return 254000;
    return exceeds(real, 294500) ? 73000 : exceeds(real, 1150) ? 438000 : 418000;
}

unsigned gw_float_time_log(GwReal real)
{
    return is_zero(real) || real.is_negative ? 4000 : real.exponent < 0 ? 511000 : 533000;
}

unsigned gw_float_time_sin(GwReal angle)
{
    return is_zero(angle) ? 162500 : exceeds(angle, 1571) ? 355000 : 320000;
}

unsigned gw_float_time_cos(GwReal angle)
{
    return is_zero(angle) ? 269700 : angle.is_negative ? 333000 : 367000;
}

unsigned gw_float_time_tan(GwReal angle)
{
    return gw_float_time_sin(angle) + gw_float_time_cos(angle) + (is_zero(angle) ? 29000 : 54000);
}

unsigned gw_float_time_atan(GwReal real)
{
    if (is_zero(real))
        return 167000;
    if (exceeds(real, 999) && !exceeds(real, 1000))
        return 221000;
    return exceeds(real, 2414) ? 395500 : exceeds(real, 414) ? 432000 : 310000;
}
