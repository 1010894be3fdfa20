/* A screen, or a map of any size: characters in one of the VDP's modes, and sprites placed on it.
 * The functions that edit leave committing to the caller. */
#pragma once

#include "assets/graphics/patterns.h"
#include "assets/graphics/sprites.h"

#define GW_MAP_MAX_SIDE 1024
#define GW_MAP_MAX_CELLS 61440 /* with its sprites, a map's size has to fit into a word */
#define GW_MAP_MAX_PLACEMENTS 120
#define GW_BITMAP_THIRDS 3

typedef enum {
    GW_MODE_GRAPHICS,
    GW_MODE_TEXT,
    GW_MODE_MULTICOLOR, /* cells are colours, not characters */
    GW_MODE_BITMAP,
} GwScreenMode;

typedef enum {
    GW_OUTPUT_BYTES,
    GW_OUTPUT_FMT,
    GW_OUTPUT_FMT_OVERLAY, /* leaves the console's screen as it is where this one has spaces */
    GW_OUTPUT_NONE,
} GwScreenOutput;

typedef struct {
    char *figure;
    int frame;
    GwPoint position; /* in pixels from the top left of the map */
    GwPoint velocity; /* as for automatic motion: sixteenths of a pixel a frame */
} GwPlacedFigure;

/* One layer of a placed figure. */
typedef struct {
    int placement;
    GwPoint position;
    GwPoint velocity;
    guint8 pattern;
    guint8 color;
} GwHardwareSprite;

/* Not GwScreen, which is the console's. */
#define GW_TYPE_SCREEN_ASSET (gw_screen_asset_get_type())
G_DECLARE_FINAL_TYPE(GwScreenAsset, gw_screen_asset, GW, SCREEN_ASSET, GwAsset)

struct _GwScreenAsset {
    GwAsset parent_instance;

    GwScreenMode mode;
    GwScreenOutput output;
    guint8 colors; /* VDP register 7: the text's colour and the backdrop */
    GwRaster *cells;
    /* Labels, or NULL. In bitmap mode the lower thirds may have patterns of their own. */
    char *patterns[GW_BITMAP_THIRDS];
    char *sprites;
    GArray *placements; /* GwPlacedFigure; the first is in front */
};

/* How many cells the console shows at once, and the pixels of one. */
GwPoint gw_mode_page_size(GwScreenMode mode);
GwPoint gw_mode_cell_size(GwScreenMode mode);
GwCell gw_mode_blank(GwScreenMode mode);

static inline GwPlacedFigure *gw_screen_placement(const GwScreenAsset *screen, int index)
{
    return &g_array_index(screen->placements, GwPlacedFigure, index);
}

gboolean gw_screen_is_one_page(const GwScreenAsset *screen);
/* FMT only knows the 32x24 name table at VDP address 0. */
gboolean gw_screen_suits_fmt(const GwScreenAsset *screen);
/* The chosen output, or bytes where FMT is chosen and does not suit. */
GwScreenOutput gw_screen_get_output(const GwScreenAsset *screen);

/* NULL if there are none, or the project does not have them. */
GwPatterns *gw_screen_find_patterns(GwScreenAsset *screen, int third);
GwSprites *gw_screen_find_sprites(GwScreenAsset *screen);

/* GwHardwareSprite, leaving out placements whose figures are missing. */
GArray *gw_screen_list_sprites(GwScreenAsset *screen);

/* Compiles the screen as if it had this output. */
gboolean gw_screen_compile_as(GwScreenAsset *screen, GwScreenOutput output,
                              GwCompiledAsset *compiled, GError **error);

/* A screen of one page stays one page. To or from multicolor, the cells are cleared. */
void gw_screen_set_mode(GwScreenAsset *screen, GwScreenMode mode);
gboolean gw_screen_resize(GwScreenAsset *screen, int width, int height, GError **error);
gboolean gw_screen_place(GwScreenAsset *screen, const char *figure, GwPoint position,
                         GError **error);
/* The copy comes right after the original. */
gboolean gw_screen_duplicate_placement(GwScreenAsset *screen, int index, GError **error);
/* The nearest position at which a sprite may stand. The lowest is just below the screen, where it
 * waits unseen for the program to move it. */
GwPoint gw_screen_clamp_position(const GwScreenAsset *screen, GwPoint position);

/* Writes an ASCII character at `cursor`, and returns how many cells it takes. In multicolor mode
 * that is its shape from `font`, drawn in `color`. */
GwPoint gw_screen_type(GwScreenAsset *screen, GwPoint cursor, guint8 character,
                       const GwPatternTable *font, GwCell color);
