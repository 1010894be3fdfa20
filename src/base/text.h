/* The one place where users' text files are decoded, and encoded again as they were. */
#pragma once

#include <glib.h>

typedef enum {
    GW_ENCODING_UTF8,
    GW_ENCODING_UTF8_BOM,
    GW_ENCODING_UTF16_LE,
    GW_ENCODING_UTF16_BE,
    GW_ENCODING_LATIN1,
    GW_ENCODING_TIFILES, /* a DIS/VAR 80 file */
} GwEncoding;

typedef enum {
    GW_LINE_END_LF,
    GW_LINE_END_CRLF,
    GW_LINE_END_CR,
} GwLineEnd;

/* All zero is plain UTF-8 with LF. */
typedef struct {
    GwEncoding encoding;
    GwLineEnd line_end;
    gboolean ends_in_control_z;
    char tifiles_name[10];
} GwTextFormat;

/* Gives valid UTF-8 with LF line ends and no NUL, or an error if the data is not text. Errors
 * start with `name`. `format` and `length` may be NULL. */
char *gw_text_decode(const char *name, const void *data, size_t size, GwTextFormat *format,
                     size_t *length, GError **error);

/* Reads and decodes a file of at most `limit` bytes. */
char *gw_text_read(const char *path, size_t limit, GwTextFormat *format, GError **error);

/* An error names the line of a character or record that the format cannot hold. */
GBytes *gw_text_encode(const char *name, const char *text, const GwTextFormat *format,
                       GError **error);
