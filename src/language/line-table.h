/* What each line of a file assembled to: for the margin, the sum of a selection and the listing.
 * A macro's bytes count for the line that calls it. */
#pragma once

#include "project/build.h"

typedef struct GwLineTable GwLineTable;

/* Empty if `build` is NULL or does not read the file. */
GwLineTable *gw_line_table_new(GwBuild *build, const char *path);
void gw_line_table_free(GwLineTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwLineTable, gw_line_table_free)

/* One instruction, or one statement's data. */
typedef struct {
    int line; /* from 0 */
    const GwDebugEntry *entry;
    const guint8 *bytes; /* NULL for reserved space */
} GwLinePiece;

const GwLinePiece *gw_line_table_get_pieces(const GwLineTable *table, int line, guint *count);
/* 0 for data. An FMT has the cycles of all its operations. */
guint gw_line_table_estimate_cycles(const GwLineTable *table, const GwLinePiece *piece);

typedef struct {
    guint16 address; /* of the first byte */
    guint size;
    guint cycles; /* an estimate, for one pass through every instruction */
} GwLineSum;

/* FALSE if the lines from `first` to `last` take no room. */
gboolean gw_line_table_sum(const GwLineTable *table, int first, int last, GwLineSum *sum);

/* The line's first bytes in hex; with "…" if it has more than `limit`. */
char *gw_line_table_format_bytes(const GwLineTable *table, int line, guint limit);

/* Whole phrases, as "12 bytes, about 800 cycles (0.27 ms)". */
char *gw_line_sum_describe(const GwLineSum *sum);
