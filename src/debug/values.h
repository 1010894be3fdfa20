/* Memory as people read it: hex, text and radix-100 numbers. */
#pragma once

#include "firmware/machine.h"

enum {
    GW_REAL_SIZE = 8
};

typedef enum {
    GW_FORMAT_BYTE,
    GW_FORMAT_WORD,
    GW_FORMAT_TEXT,
    GW_FORMAT_REAL,
    GW_FORMAT_COUNT,
} GwValueFormat;

/* "byte", "word", "text" or "real". */
const char *gw_value_format_name(GwValueFormat format);
bool gw_value_format_from_name(const char *name, GwValueFormat *format);

/* Addresses wrap at the end of the space. */
GByteArray *gw_read_memory(const GwMachine *machine, GwSpace space, uint16_t address, size_t size);
/* The next place from `start` on that holds the bytes, going round once; or -1. */
int gw_find_in_memory(const GwMachine *machine, GwSpace space, unsigned start,
                      const GByteArray *bytes);

/* ">FE  254  -2", a quoted text or a number. */
char *gw_format_memory(const GwMachine *machine, GwSpace space, uint16_t address,
                       GwValueFormat format);
char *gw_format_number(unsigned value, GwValueFormat format);
char *gw_format_bytes(const GByteArray *bytes);
/* In quotes, with \", \\ and \xNN. */
char *gw_format_text(const GByteArray *bytes);
/* Digit for digit, as "-1.25E+2"; NULL if a byte is no radix-100 digit. */
char *gw_format_real(const uint8_t bytes[GW_REAL_SIZE]);

/* Pairs of hex digits and quoted texts, with any blanks between them. */
GByteArray *gw_parse_bytes(const char *text, GError **error);
