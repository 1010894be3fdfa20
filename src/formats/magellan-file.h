/* The records of a Magellan file, as they stand in it. */
#pragma once

#include "assets/graphics/raster.h"

enum {
    GW_MAG_CHARACTERS = 2048,
    GW_MAG_SPRITES = 512,
    GW_MAG_PLANES = 3,
    GW_MAG_PALETTES = 16,
    GW_MAG_PALETTE_COLORS = 8,
};

typedef enum {
    GW_MAG_GRAPHICS,
    GW_MAG_BITMAP,
    GW_MAG_ECM_2,
    GW_MAG_ECM_3,
} GwMagMode;

typedef struct {
    guint8 planes[GW_MAG_PLANES][8];
    guint8 colors[8];
    gboolean has_row_colors;
    int palette;
    gboolean is_transparent; /* in the enhanced modes, where a pixel has colour 0 */
} GwMagCharacter;

typedef struct {
    guint8 planes[GW_MAG_PLANES][32];
    int color; /* a palette in the enhanced modes */
} GwMagSprite;

typedef struct {
    GwPoint position;
    int sprite;
} GwMagPlacement;

typedef struct {
    int line;
    int backdrop;
    GwRaster *cells;
    GArray *placements; /* GwMagPlacement */
} GwMagMap;

typedef struct {
    GwMagMode mode;
    guint32 palettes[GW_MAG_PALETTES][GW_MAG_PALETTE_COLORS];
    guint8 group_colors[GW_MAG_CHARACTERS / 8];
    GwMagCharacter characters[GW_MAG_CHARACTERS];
    GwMagSprite sprites[GW_MAG_SPRITES];
    GPtrArray *maps; /* GwMagMap */
} GwMagFile;

GwMagFile *gw_mag_file_parse(const char *name, const char *text, GError **error);
void gw_mag_file_free(GwMagFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwMagFile, gw_mag_file_free)
