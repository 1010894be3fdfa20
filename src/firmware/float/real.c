#include "firmware/float/real.h"

#include <string.h>

#define LEAST_MANTISSA UINT64_C(1000000000000)
#define MANTISSA_LIMIT (100 * LEAST_MANTISSA)

enum {
    FRACTION_DIGITS = GW_REAL_DIGITS - 1,
    GUARD_DIGITS = 2, /* what an addition keeps of the smaller term beyond the larger one's end */
};

uint64_t gw_power_of_ten(int power)
{
    uint64_t result = 1;
    while (power-- > 0)
        result *= 10;
    return result;
}

static uint64_t power_of_hundred(int power)
{
    return gw_power_of_ten(2 * power);
}

GwReal gw_real_largest(bool is_negative, GwRealError error)
{
    return (GwReal){MANTISSA_LIMIT - 1, GW_REAL_BIAS - 1, is_negative, error};
}

GwReal gw_real_make(bool is_negative, uint64_t digits, int scale)
{
    if (digits == 0)
        return (GwReal){0};
    for (; digits < LEAST_MANTISSA; scale--)
        digits *= 100;
    for (; digits >= 100 * MANTISSA_LIMIT; scale++)
        digits /= 100;
    for (; digits >= MANTISSA_LIMIT; scale++)
        digits = (digits + 50) / 100;

    int exponent = scale + FRACTION_DIGITS;
    if (exponent < -GW_REAL_BIAS)
        return (GwReal){0};
    if (exponent >= GW_REAL_BIAS)
        return gw_real_largest(is_negative, GW_REAL_OVERFLOW);
    return (GwReal){digits, exponent, is_negative};
}

GwReal gw_real_from_decimal(bool is_negative, uint64_t digits, int power_of_ten)
{
    if (power_of_ten % 2 == 0)
        return gw_real_make(is_negative, digits, power_of_ten / 2);
    if (digits < UINT64_MAX / 10)
        return gw_real_make(is_negative, digits * 10, (power_of_ten - 1) / 2);
    return gw_real_make(is_negative, digits / 10, (power_of_ten + 1) / 2);
}

GwReal gw_real_from_integer(int value)
{
    return gw_real_make(value < 0, value < 0 ? -(int64_t)value : value, 0);
}

/* A negative number has its first word negated. */
GwReal gw_real_unpack(const uint8_t bytes[GW_REAL_SIZE])
{
    uint16_t head = bytes[0] << 8 | bytes[1];
    if (head == 0)
        return (GwReal){0};
    bool is_negative = head & 0x8000;
    if (is_negative)
        head = -head;
    uint64_t digits = head & 0xFF;
    for (int i = 2; i < GW_REAL_SIZE; i++)
        digits = digits * 100 + bytes[i];
    return gw_real_make(is_negative, digits, (head >> 8) - GW_REAL_BIAS - FRACTION_DIGITS);
}

void gw_real_pack(GwReal real, uint8_t bytes[GW_REAL_SIZE])
{
    memset(bytes, 0, GW_REAL_SIZE);
    if (real.mantissa == 0)
        return;
    for (int i = GW_REAL_SIZE - 1; i > 1; i--, real.mantissa /= 100)
        bytes[i] = real.mantissa % 100;
    uint16_t head = (real.exponent + GW_REAL_BIAS) << 8 | real.mantissa;
    if (real.is_negative)
        head = -head;
    bytes[0] = head >> 8;
    bytes[1] = head & 0xFF;
}

GwReal gw_real_negate(GwReal real)
{
    real.is_negative = real.mantissa != 0 && !real.is_negative;
    return real;
}

static GwReal with_errors_of(GwReal result, GwReal left, GwReal right)
{
    if (!result.error)
        result.error = left.error ? left.error : right.error;
    return result;
}

static int compare_magnitudes(GwReal left, GwReal right)
{
    if (left.mantissa != 0 && right.mantissa != 0 && left.exponent != right.exponent)
        return left.exponent < right.exponent ? -1 : 1;
    return (left.mantissa > right.mantissa) - (left.mantissa < right.mantissa);
}

int gw_real_compare(GwReal left, GwReal right)
{
    if (left.is_negative != right.is_negative)
        return left.is_negative ? -1 : 1;
    return left.is_negative ? compare_magnitudes(right, left) : compare_magnitudes(left, right);
}

GwReal gw_real_add(GwReal left, GwReal right)
{
    if (compare_magnitudes(left, right) < 0)
        return gw_real_add(right, left);
    int distance = left.exponent - right.exponent;
    if (right.mantissa == 0 || distance > GW_REAL_DIGITS)
        return with_errors_of(left, left, right);

    uint64_t larger = left.mantissa * power_of_hundred(GUARD_DIGITS);
    uint64_t smaller = right.mantissa * power_of_hundred(GUARD_DIGITS) / power_of_hundred(distance);
    uint64_t sum = left.is_negative == right.is_negative ? larger + smaller : larger - smaller;
    int scale = left.exponent - FRACTION_DIGITS - GUARD_DIGITS;
    return with_errors_of(gw_real_make(left.is_negative, sum, scale), left, right);
}

GwReal gw_real_multiply(GwReal left, GwReal right)
{
    /* The product without its last five digits, from halves of seven decimal places. */
    const uint64_t half = gw_power_of_ten(7);
    uint64_t left_high = left.mantissa / half, left_low = left.mantissa % half;
    uint64_t right_high = right.mantissa / half, right_low = right.mantissa % half;
    uint64_t middle = left_high * right_low + left_low * right_high + left_low * right_low / half;
    uint64_t product = left_high * right_high * 10000 + middle / 1000;

    int scale = left.exponent + right.exponent - 2 * FRACTION_DIGITS + 5;
    GwReal result = gw_real_make(left.is_negative != right.is_negative, product, scale);
    return with_errors_of(result, left, right);
}

GwReal gw_real_divide(GwReal left, GwReal right)
{
    if (right.mantissa == 0)
        return gw_real_largest(left.is_negative, GW_REAL_DIVISION_BY_ZERO);
    const int places = GW_REAL_DIGITS + 1;
    uint64_t quotient = 0, rest = left.mantissa;
    for (int i = 0; i <= places; i++) {
        quotient = quotient * 100 + rest / right.mantissa;
        rest = rest % right.mantissa * 100;
    }
    int scale = left.exponent - right.exponent - places;
    GwReal result = gw_real_make(left.is_negative != right.is_negative, quotient, scale);
    return with_errors_of(result, left, right);
}

GwReal gw_real_floor(GwReal real)
{
    if (real.exponent >= FRACTION_DIGITS || real.mantissa == 0)
        return real;
    if (real.exponent < 0)
        return gw_real_from_integer(real.is_negative ? -1 : 0);
    uint64_t unit = power_of_hundred(FRACTION_DIGITS - real.exponent);
    uint64_t whole = (real.mantissa + (real.is_negative ? unit - 1 : 0)) / unit;
    return gw_real_make(real.is_negative, whole, 0);
}

bool gw_real_to_int16(GwReal real, int16_t *value)
{
    if (real.exponent > 2)
        return false;
    int64_t whole = 0;
    if (real.exponent >= -1) {
        uint64_t unit = power_of_hundred(FRACTION_DIGITS - real.exponent);
        whole = (int64_t)((real.mantissa + unit / 2 - real.is_negative) / unit);
    }
    if (real.is_negative)
        whole = -whole;
    *value = (int16_t)whole;
    return whole >= INT16_MIN && whole <= INT16_MAX;
}
