/* Numbers from and to text, as CSN and CNS make them. */
#pragma once

#include "firmware/float/real.h"

#include <stddef.h>

typedef struct {
    GwReal value;
    bool is_valid; /* an E without digits is not */
    unsigned length;
    unsigned significant_digits;
} GwParsedReal;

/* Reads characters one after another, up to the first that is no part of a number. */
GwParsedReal gw_real_parse(uint8_t (*read)(void *source, unsigned index), void *source);

typedef struct {
    uint8_t width;       /* digits of a calculator's display, or 0 for BASIC's free format */
    uint8_t significant; /* digits of what does not fit; 0 shows EEE or 0 instead */
    int8_t fixed;        /* decimal places, or negative for as many as are needed */
} GwRealFormat;

enum {
    GW_REAL_TEXT_SIZE = 20
};

/* The text starts with a blank or a minus sign. Returns the magnitude as it was rounded. */
GwReal gw_real_format(GwReal real, GwRealFormat format, char text[GW_REAL_TEXT_SIZE]);
