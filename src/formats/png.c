#include "formats/png.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <png.h>

#define SIGNATURE_SIZE 8

void gw_rgba_image_free(GwRgbaImage *image)
{
    if (image == NULL)
        return;
    g_free(image->rgba);
    g_free(image);
}

gboolean gw_png_has_signature(GBytes *file)
{
    gsize size;
    const guint8 *data = g_bytes_get_data(file, &size);

    return size >= SIGNATURE_SIZE && png_sig_cmp(data, 0, SIGNATURE_SIZE) == 0;
}

static void set_damaged_error(GError **error, const char *name, const png_image *png)
{
    g_set_error(error, GW_ERROR, GW_ERROR_INVALID, _("%s: the PNG file is damaged (%s)"), name,
                png->message);
}

GwRgbaImage *gw_png_decode(GBytes *file, const char *name, GError **error)
{
    gsize size;
    const guint8 *data = g_bytes_get_data(file, &size);
    png_image png = {.version = PNG_IMAGE_VERSION};

    if (!gw_png_has_signature(file)) {
        g_set_error(error, GW_ERROR, GW_ERROR_INVALID, _("%s: this is not a PNG file"), name);
        return NULL;
    }
    if (!png_image_begin_read_from_memory(&png, data, size)) {
        set_damaged_error(error, name, &png);
        return NULL;
    }
    if (png.width > GW_PNG_MAX_SIDE || png.height > GW_PNG_MAX_SIDE) {
        g_set_error(error, GW_ERROR, GW_ERROR_TOO_LARGE,
                    _("%s: the picture has %u × %u pixels, and the limit is %d a side"), name,
                    png.width, png.height, GW_PNG_MAX_SIDE);
        png_image_free(&png);
        return NULL;
    }

    g_autoptr(GwRgbaImage) image = g_new(GwRgbaImage, 1);
    png.format = PNG_FORMAT_RGBA;
    /* Paint programs save 16-bit files with sRGB values; libpng would take them as linear. */
    png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    image->width = (int)png.width;
    image->height = (int)png.height;
    image->rgba = g_malloc((gsize)png.width * png.height * 4);
    if (!png_image_finish_read(&png, NULL, image->rgba, 0, NULL)) {
        set_damaged_error(error, name, &png);
        return NULL;
    }
    return g_steal_pointer(&image);
}

GBytes *gw_png_encode_indexed(const guint8 *pixels, int width, int height, const guint32 *palette,
                              int colour_count, gboolean zero_is_clear, GError **error)
{
    g_return_val_if_fail(colour_count >= 1 && colour_count <= 256, NULL);

    guint8 colours[256][4];
    for (int i = 0; i < colour_count; i++) {
        colours[i][0] = (guint8)(palette[i] >> 16);
        colours[i][1] = (guint8)(palette[i] >> 8);
        colours[i][2] = (guint8)palette[i];
        colours[i][3] = i == 0 && zero_is_clear ? 0 : 255;
    }

    png_image png = {
        .version = PNG_IMAGE_VERSION,
        .width = (png_uint_32)width,
        .height = (png_uint_32)height,
        .format = PNG_FORMAT_RGBA_COLORMAP,
        .colormap_entries = (png_uint_32)colour_count,
    };
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
    g_autofree guint8 *file = g_malloc(size);

    if (!png_image_write_to_memory(&png, file, &size, FALSE, pixels, 0, colours)) {
        g_set_error(error, GW_ERROR, GW_ERROR_INVALID, _("The picture cannot be encoded (%s)"),
                    png.message);
        return NULL;
    }
    return g_bytes_new(file, size);
}
