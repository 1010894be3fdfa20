/* Reads an asset's text a line at a time. Blank lines and lines that start with "//" are skipped,
 * and every error starts with FILE:LINE. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name;
    const char *rest;
    int line_number;
    int version; /* of the file being read */
    char *line;  /* without blanks at either end; NULL at the end of the file */
    char **words;
    int word_count;
} GwAssetReader;

/* Moves to the first line. */
void gw_asset_reader_init(GwAssetReader *reader, const char *name, const char *text);
void gw_asset_reader_clear(GwAssetReader *reader);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwAssetReader, gw_asset_reader_clear)

/* Moves to the next line; FALSE at the end of the file. */
gboolean gw_asset_reader_next(GwAssetReader *reader);

/* Whether the line's first word is `keyword`, in either case. */
gboolean gw_asset_reader_is(const GwAssetReader *reader, const char *keyword);

/* The line from word `index` on, as written; "" past its end. */
const char *gw_asset_reader_text(const GwAssetReader *reader, int index);

/* Word `index` as a decimal or >hex number. */
gboolean gw_asset_reader_number(const GwAssetReader *reader, int index, int least, int most,
                                int *value, GError **error);

/* Word `index` as a position in the NULL-terminated `choices`. */
gboolean gw_asset_reader_choice(const GwAssetReader *reader, int index, const char *const *choices,
                                int *value, GError **error);

/* Both return FALSE. */
gboolean gw_asset_reader_fail(const GwAssetReader *reader, GError **error, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
gboolean gw_asset_reader_fail_unexpected(const GwAssetReader *reader, GError **error);
