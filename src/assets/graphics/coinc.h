/* Tables for GPL's COINC instruction. The instruction takes the source object's position minus the
 * destination's, shifts both differences right by the mapping, and reads that cell of the table. */
#pragma once

#include "assets/graphics/raster.h"

#define GW_COINC_MAX_MAPPING 2
#define GW_COINC_HEADER_SIZE 4

typedef enum {
    GW_COINC_OVERLAP,  /* a pixel of one lies on a pixel of the other */
    GW_COINC_TOUCH,    /* or next to one, by a side or a corner */
    GW_COINC_BOXES,    /* the rectangles round the pixels overlap */
    GW_COINC_AT_LEAST, /* so many pixels overlap */
} GwCoincRule;

/* What a cell says when it stands for several offsets that disagree. */
typedef enum {
    GW_COINC_MOST, /* what most say, and a hit in a tie, as TI's guide has it */
    GW_COINC_ANY,  /* never misses a hit */
    GW_COINC_ALL,  /* never reports a false one */
} GwCoincVote;

typedef struct {
    GwCoincRule rule;
    int pixels; /* for GW_COINC_AT_LEAST */
    int mapping;
    GwCoincVote vote;
} GwCoincOptions;

typedef struct {
    int mapping;
    GwRect offsets;  /* in pixels: every offset that a cell stands for */
    GwRaster *truth; /* the rule's answer at each of them */
    GwRect range;    /* in cells: x is -H1 and y is -V1 */
    GwRaster *cells;
} GwCoincTable;

typedef struct {
    int missed;
    int false_hits;
} GwCoincErrors;

/* The objects are one-bit rasters whose top left corners are their positions. */
GwCoincTable *gw_coinc_table_new(const GwRaster *source, const GwRaster *destination,
                                 const GwCoincOptions *options);
void gw_coinc_table_free(GwCoincTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwCoincTable, gw_coinc_table_free)

GwPoint gw_coinc_table_cell_at(const GwCoincTable *table, GwPoint offset);
gboolean gw_coinc_table_get_cell(const GwCoincTable *table, GwPoint cell);
/* The table grows if a hit lies outside it. */
void gw_coinc_table_set_cell(GwCoincTable *table, GwPoint cell, gboolean hit);

/* What COINC says at an offset, and what the rule says. */
gboolean gw_coinc_table_answer(const GwCoincTable *table, GwPoint offset);
gboolean gw_coinc_table_truth(const GwCoincTable *table, GwPoint offset);
GwCoincErrors gw_coinc_table_count_errors(const GwCoincTable *table);

/* The header, then the cells row by row, padded with zero bits. */
GByteArray *gw_coinc_table_encode(const GwCoincTable *table);

/* The encoded size for objects that fill their rasters: no redrawing of them needs more. */
gsize gw_coinc_largest_size(const GwRaster *source, const GwRaster *destination, int mapping);

/* The words of asset files and of the command line, NULL-terminated, in the enums' order. */
extern const char *const gw_coinc_rule_words[];
extern const char *const gw_coinc_vote_words[];
