/* A set of sprites of one size. Each figure in it is an animation, and each frame of that has a
 * layer for each of the figure's colours: a layer takes one hardware sprite.
 *
 * The functions that edit leave committing to the caller. */
#pragma once

#include "assets/asset.h"
#include "assets/graphics/layout.h"
#include "assets/graphics/raster.h"

#define GW_MAX_LAYERS GW_SPRITES_PER_LINE
#define GW_DEFAULT_FRAME_TICKS 8
#define GW_MAX_FRAME_TICKS 255
#define GW_ALL_FRAMES (-1)

typedef struct {
    guint8 layers[GW_MAX_LAYERS][32]; /* in VDP order; an 8x8 layer uses the first 8 bytes */
} GwFrame;

typedef struct {
    char *name;
    int layer_count; /* the first layer is in front */
    guint8 colors[GW_MAX_LAYERS];
    int ticks;      /* video frames for which each frame shows */
    GArray *frames; /* GwFrame, at least one */
} GwFigure;

#define GW_TYPE_SPRITES (gw_sprites_get_type())
G_DECLARE_FINAL_TYPE(GwSprites, gw_sprites, GW, SPRITES, GwAsset)

struct _GwSprites {
    GwAsset parent_instance;

    int size; /* 8 or 16 */
    gboolean magnified;
    int first;          /* the number of its first pattern in the VDP's table */
    GPtrArray *figures; /* GwFigure, at least one */
};

static inline GwFigure *gw_sprites_figure(const GwSprites *sprites, int index)
{
    return g_ptr_array_index(sprites->figures, index);
}

static inline guint8 *gw_figure_layer(const GwFigure *figure, int frame, int layer)
{
    return g_array_index(figure->frames, GwFrame, frame).layers[layer];
}

/* Of one layer: its bytes, and its side on the screen. */
static inline int gw_sprites_layer_size(const GwSprites *sprites)
{
    return sprites->size * sprites->size / 8;
}

static inline int gw_sprites_side(const GwSprites *sprites)
{
    return sprites->magnified ? 2 * sprites->size : sprites->size;
}

/* The size and magnification bits of VDP register 1. */
static inline guint8 gw_sprites_register_bits(const GwSprites *sprites)
{
    return (sprites->size == 16 ? 2 : 0) | (sprites->magnified ? 1 : 0);
}

GwFigure *gw_sprites_find(const GwSprites *sprites, const char *name);
int gw_sprites_count_patterns(const GwSprites *sprites);
int gw_sprites_pattern_number(const GwSprites *sprites, const GwFigure *figure, int frame,
                              int layer);
/* Writes the set into a sprite pattern table, at its own place. */
void gw_sprites_fill_table(const GwSprites *sprites, guint8 table[GW_PATTERN_TABLE_SIZE]);

/* A frame as one raster, in which bit n of a cell is the pixel of layer n. */
GwRaster *gw_sprites_get_frame(const GwSprites *sprites, const GwFigure *figure, int frame);
void gw_figure_set_frame(GwFigure *figure, int frame, const GwRaster *cells);
/* All layers as colours, with 0 where there is none. */
GwRaster *gw_sprites_compose(const GwSprites *sprites, const GwFigure *figure, int frame);
/* Every pixel that a layer has in a frame or in GW_ALL_FRAMES, as large as on the screen. */
GwRaster *gw_sprites_silhouette(const GwSprites *sprites, const GwFigure *figure, int frame);

/* These fail, and change nothing, if the VDP's table would overflow. A NULL `model` adds a blank.
 */
GwFigure *gw_sprites_add_figure(GwSprites *sprites, const GwFigure *model, GError **error);
gboolean gw_sprites_insert_frame(GwSprites *sprites, GwFigure *figure, int index,
                                 const GwFrame *model, GError **error);
gboolean gw_sprites_add_layer(GwSprites *sprites, GwFigure *figure, GError **error);
/* Pictures keep their top left corners. */
gboolean gw_sprites_set_size(GwSprites *sprites, int size, GError **error);

/* Screens and tables that use the figure follow. */
gboolean gw_sprites_rename_figure(GwSprites *sprites, GwFigure *figure, const char *name,
                                  GError **error);

void gw_figure_move_frame(GwFigure *figure, int from, int to);
void gw_figure_swap_layers(GwFigure *figure, int a, int b);
void gw_figure_remove_layer(GwFigure *figure, int layer);
