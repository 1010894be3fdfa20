/* A file's lines beside their addresses, bytes and cycles, with what its macros expand to. Rows are
 * written only when they are asked for, so a long file costs little. */
#pragma once

#include "language/code-file.h"

typedef struct GwListing GwListing;

/* Of the project's latest build. The file must outlive it. */
GwListing *gw_listing_new(GwCodeFile *file);
void gw_listing_free(GwListing *listing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwListing, gw_listing_free)

guint gw_listing_count_rows(const GwListing *listing);
/* Between rows and the source's lines; both count from 0. */
int gw_listing_get_line(const GwListing *listing, guint row);
guint gw_listing_find_row(const GwListing *listing, int line);

typedef enum {
    GW_LISTING_LINE,
    GW_LISTING_ADDRESS,
    GW_LISTING_BYTES,
    GW_LISTING_CYCLES,
    GW_LISTING_SOURCE,
    GW_LISTING_N_COLUMNS,
} GwListingColumn;

enum {
    GW_LISTING_BYTES_PER_ROW = 8
};

char *gw_listing_format_cell(const GwListing *listing, guint index, GwListingColumn column);
