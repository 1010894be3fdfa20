/* Bytes in text that people paste or select: plain hex, BASIC's CALL CHAR and DATA strings, or
 * BYTE, DATA and TEXT lines of GPL and 9900 source. */
#pragma once

#include <glib.h>

/* `data_is_bytes` is for TI's 1979 GPL syntax, where DATA holds bytes and a leading zero means hex.
 * Errors give the line within `text`. The result is never empty. */
GByteArray *gw_pasted_data_parse(const char *text, gboolean data_is_bytes, GError **error);

/* Upper-case digits without blanks. */
char *gw_format_hex(const guint8 *bytes, gsize size);

/* CALL CHAR statements for 8-byte patterns, four to a line as Extended BASIC allows. */
char *gw_format_call_char(int first_code, const guint8 *bytes, gsize size);
