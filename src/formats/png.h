/* PNG files: any kind is read as RGBA, and pictures of palette numbers are written. */
#pragma once

#include <glib.h>

/* Larger pictures are refused before their pixels are read. */
#define GW_PNG_MAX_SIDE 4096

typedef struct {
    int width;
    int height;
    guint8 *rgba; /* four bytes a pixel, rows from the top, no padding */
} GwRgbaImage;

void gw_rgba_image_free(GwRgbaImage *image);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwRgbaImage, gw_rgba_image_free)

gboolean gw_png_has_signature(GBytes *file);

/* `name` is the file's name in error messages. */
GwRgbaImage *gw_png_decode(GBytes *file, const char *name, GError **error);

/* Encodes width x height indexes into `palette`, which has 1 to 256 colours as 0xRRGGBB.
 * With `zero_is_clear`, index 0 is transparent. */
GBytes *gw_png_encode_indexed(const guint8 *pixels, int width, int height, const guint32 *palette,
                              int colour_count, gboolean zero_is_clear, GError **error);
