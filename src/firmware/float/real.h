/* Radix-100 numbers, with the console's results digit for digit. Integers only. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    GW_REAL_SIZE = 8,
    GW_REAL_DIGITS = 7, /* of radix 100 */
    GW_REAL_BIAS = 64,
};

/* The codes that programs find at >8354. */
typedef enum {
    GW_REAL_OK,
    GW_REAL_OVERFLOW,
    GW_REAL_DIVISION_BY_ZERO,
    GW_REAL_INTEGER_OVERFLOW,
    GW_REAL_NEGATIVE_ROOT,
    GW_REAL_FRACTIONAL_POWER,
    GW_REAL_BAD_LOGARITHM,
    GW_REAL_BAD_ANGLE,
} GwRealError;

/* mantissa * 100 ^ (exponent - 6). All zero is the number 0. */
typedef struct {
    uint64_t mantissa; /* 0, or from 100^6 to below 100^7 */
    int exponent;
    bool is_negative;
    GwRealError error; /* met on the way to this value; arithmetic hands it on */
} GwReal;

/* digits * 100 ^ scale, rounded half away from zero. What is too small becomes 0; what is too
 * large becomes the largest number, with an error. */
GwReal gw_real_make(bool is_negative, uint64_t digits, int scale);
GwReal gw_real_from_decimal(bool is_negative, uint64_t digits, int power_of_ten);
GwReal gw_real_from_integer(int value);
GwReal gw_real_largest(bool is_negative, GwRealError error);

/* Any bytes give a number. */
GwReal gw_real_unpack(const uint8_t bytes[GW_REAL_SIZE]);
void gw_real_pack(GwReal real, uint8_t bytes[GW_REAL_SIZE]);

GwReal gw_real_negate(GwReal real);
GwReal gw_real_add(GwReal left, GwReal right);
GwReal gw_real_multiply(GwReal left, GwReal right);
GwReal gw_real_divide(GwReal left, GwReal right);
/* As strcmp(). */
int gw_real_compare(GwReal left, GwReal right);

GwReal gw_real_floor(GwReal real);
/* The nearest integer; halves go up. False if it does not fit. */
bool gw_real_to_int16(GwReal real, int16_t *value);

/* 10 ^ power, for 0 to 19. */
uint64_t gw_power_of_ten(int power);
