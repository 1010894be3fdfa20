/* A coincidence table that is made from two objects of the project, and follows their edits. */
#pragma once

#include "assets/graphics/coinc.h"
#include "assets/graphics/patterns.h"
#include "assets/graphics/sprites.h"

typedef enum {
    GW_COINC_SOURCE,
    GW_COINC_DESTINATION,
    GW_COINC_ROLES,
} GwCoincRole;

typedef struct {
    char *label;  /* of the sprites or patterns; NULL until one is chosen */
    char *figure; /* NULL for a character */
    int number;   /* the frame, GW_ALL_FRAMES, or the character's code */
} GwCoincObject;

typedef struct {
    int mapping; /* an override only holds at the mapping that it was made for */
    GwPoint cell;
    gboolean hit;
} GwCoincOverride;

#define GW_COINC_MAX_REACH 32 /* the largest object, in pixels */

#define GW_TYPE_COINC (gw_coinc_get_type())
G_DECLARE_FINAL_TYPE(GwCoinc, gw_coinc, GW, COINC, GwAsset)

struct _GwCoinc {
    GwAsset parent_instance;

    GwCoincObject objects[GW_COINC_ROLES];
    GwCoincOptions options;
    /* Pads the table to the most that its objects could need. Its size then never changes as they
     * are redrawn, so it can follow them in a running program. */
    gboolean reserve;
    GArray *overrides; /* GwCoincOverride */
};

void gw_coinc_set_object(GwCoinc *coinc, GwCoincRole role, const char *label, const char *figure,
                         int number);

/* NULL unless the object is a sprite that the project has. */
GwFigure *gw_coinc_find_figure(GwCoinc *coinc, GwCoincRole role, GwSprites **sprites);

/* The object's pixels as large as on the screen; blank if none is chosen. */
GwRaster *gw_coinc_get_shape(GwCoinc *coinc, GwCoincRole role, GError **error);

/* With the overrides. */
GwCoincTable *gw_coinc_make_table(GwCoinc *coinc, GError **error);

/* At the present mapping. */
const GwCoincOverride *gw_coinc_find_override(const GwCoinc *coinc, GwPoint cell);
void gw_coinc_set_override(GwCoinc *coinc, GwPoint cell, gboolean hit);
void gw_coinc_remove_override(GwCoinc *coinc, GwPoint cell);
