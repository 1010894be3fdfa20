/* The graphics that one file or one piece of data becomes, before they join a project. */
#pragma once

#include "assets/asset-set.h"
#include "assets/graphics/colors.h"
#include "assets/graphics/screen.h"

typedef enum {
    GW_IMPORT_AUTO,
    GW_IMPORT_SPRITES_16,
    GW_IMPORT_SPRITES_8,
    GW_IMPORT_PATTERNS,
    GW_IMPORT_SCREEN,
    GW_IMPORT_MULTICOLOR,
} GwImportKind;

/* The words for --as, NULL-terminated, in the enum's order. */
extern const char *const gw_import_kind_words[];

typedef struct {
    char *name;        /* of the file, for messages */
    char *label;       /* with which the assets' labels start; at first made from the name */
    GwAssetSet *taken; /* the project's assets, or NULL */
    guint32 palette[GW_N_COLORS]; /* as 0xRRGGBB */
    GwAssetSet *assets;           /* each comes after those that it refers to */
    GPtrArray *notes;             /* sentences on what could not be kept */
} GwImport;

/* `color_rgb` gives the VDP's colours. */
GwImport *gw_import_new(const char *name, GwAssetSet *taken, uint32_t (*color_rgb)(unsigned));
void gw_import_free(GwImport *import);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwImport, gw_import_free)

void gw_import_set_label(GwImport *import, const char *name);

/* A new asset that the import owns. Its label is the import's and `suffix`, made unique. */
void *gw_import_add(GwImport *import, GType type, const char *suffix);
void gw_import_note(GwImport *import, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A new screen in `mode` that uses these patterns, which may be NULL. */
GwScreenAsset *gw_import_add_screen(GwImport *import, const char *suffix, GwScreenMode mode,
                                    GwPatterns *patterns);

/* Appends a figure to *sprites, or to a new set if that is NULL or full. `frames` holds rasters of
 * colours, 8 or 16 square; colours beyond `max_layers` become the nearest of the others. */
GwFigure *gw_import_add_figure(GwImport *import, GwSprites **sprites, const GPtrArray *frames,
                               int max_layers, gboolean *lost_colors);

/* Gives a character the shape and colours of 8x8 colours. Each row keeps its two most common;
 * returns a bit for each row that had more, the top row lowest. */
guint gw_import_set_character(const GwImport *import, GwPatterns *patterns, int code,
                              const GwRaster *colors);
