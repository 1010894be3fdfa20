#include "project/graphics-import.h"

#include "asm/dialect.h"
#include "assets/graphics/pasted-data.h"
#include "base/error.h"
#include "base/files.h"
#include "base/text.h"
#include "formats/magellan.h"
#include "formats/picture.h"
#include "formats/vdp-data.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>

#define MAX_FILE_SIZE (32 * GW_MIB)
/* Sets start at multiples of this, which leaves each some room to grow. */
#define SET_SPACING 64

static gboolean is_raw(const char *path)
{
    return gw_path_has_extension(path, ".bin") || gw_path_has_extension(path, ".raw");
}

gboolean gw_graphics_import_accepts(const char *path)
{
    GStatBuf status;

    return gw_path_has_extension(path, ".png") || gw_path_has_extension(path, ".mag") ||
           (is_raw(path) && g_stat(path, &status) == 0 && status.st_size == GW_VDP_DUMP_SIZE);
}

/* Empties the other lines instead of removing them, so that errors count from the top. */
static char *keep_lines(const char *text, int first, int last)
{
    GString *kept = g_string_new(NULL);

    for (int line = 1; *text && (last == 0 || line <= last); text++) {
        if (line >= first || *text == '\n')
            g_string_append_c(kept, *text);
        line += *text == '\n';
    }
    return g_string_free(kept, FALSE);
}

gboolean gw_graphics_import_text(GwImport *import, const char *text,
                                 const GwGraphicsImportOptions *options, GError **error)
{
    GwSyntax syntax = gw_syntax_guess((GwSyntax){GW_LANGUAGE_AUTO, GW_DIALECT_AUTO}, import->name,
                                      text, strlen(text));
    g_autofree char *lines = keep_lines(text, options->first_line, options->last_line);
    g_autoptr(GByteArray) bytes =
        gw_pasted_data_parse(lines, syntax.dialect == GW_DIALECT_TI, error);

    if (bytes == NULL) {
        g_prefix_error(error, "%s: ", import->name);
        return FALSE;
    }
    return gw_vdp_data_import(import, bytes->data, bytes->len, options->kind,
                              options->first_character, error);
}

gboolean gw_graphics_import_file(GwImport *import, const char *path,
                                 const GwGraphicsImportOptions *options, GError **error)
{
    g_autoptr(GBytes) file = gw_file_read(path, MAX_FILE_SIZE, error);
    gsize size;

    if (file == NULL)
        return FALSE;

    const guint8 *data = g_bytes_get_data(file, &size);
    if (gw_png_has_signature(file) || gw_path_has_extension(path, ".png")) {
        g_autoptr(GwRgbaImage) image = gw_png_decode(file, import->name, error);

        return image &&
               gw_picture_import(import, image, options->kind, options->rows_are_animations, error);
    }
    if (is_raw(path) && size == GW_VDP_DUMP_SIZE && options->kind == GW_IMPORT_AUTO) {
        gw_vdp_state_import(import, data, data + size - 8, 0);
        return TRUE;
    }
    if (is_raw(path))
        return gw_vdp_data_import(import, data, size, options->kind, options->first_character,
                                  error);

    g_autofree char *text = gw_text_decode(import->name, data, size, NULL, NULL, error);
    if (text == NULL)
        return FALSE;
    return gw_path_has_extension(path, ".mag")
               ? gw_magellan_import(import, text, error)
               : gw_graphics_import_text(import, text, options, error);
}

void gw_graphics_avoid_other_sprites(GwSprites *sprites, GwAssetSet *others)
{
    const GPtrArray *assets = gw_asset_set_get_all(others);
    int count = gw_sprites_count_patterns(sprites);

    for (int first = 0; first + count <= GW_PATTERN_COUNT; first += SET_SPACING) {
        gboolean is_free = TRUE;

        for (guint i = 0; i < assets->len; i++) {
            GwSprites *other = GW_IS_SPRITES(assets->pdata[i]) ? assets->pdata[i] : NULL;

            if (other && other != sprites && other->first < first + count &&
                first < other->first + gw_sprites_count_patterns(other))
                is_free = FALSE;
        }
        if (is_free) {
            sprites->first = first;
            return;
        }
    }
}

/* The project gets a copy, as an asset belongs to one set. */
static GwDocument *add_copy(GwProject *project, GwAsset *asset, GError **error)
{
    g_autoptr(GwAsset) copy = gw_asset_new(G_OBJECT_TYPE(asset), gw_asset_get_label(asset));
    g_autofree char *text = gw_asset_save(asset);

    if (!gw_asset_load(copy, gw_asset_get_label(asset), text, error))
        return NULL;
    gw_asset_forget_history(copy);

    GwDocument *document = gw_project_add_asset(project, copy, error);
    /* If the project chose another label, the assets still to come refer to that. */
    if (document)
        gw_asset_set_label(asset, gw_asset_get_label(copy));
    return document;
}

GPtrArray *gw_graphics_import_add(GwProject *project, GwImport *import, GError **error)
{
    const GPtrArray *assets = gw_asset_set_get_all(import->assets);
    g_autoptr(GPtrArray) documents = g_ptr_array_new();

    for (guint i = 0; i < assets->len; i++) {
        GwDocument *document = add_copy(project, assets->pdata[i], error);

        if (document == NULL) {
            for (guint added = 0; added < documents->len; added++)
                gw_project_remove(project, documents->pdata[added], TRUE, NULL);
            return NULL;
        }
        g_ptr_array_add(documents, document);
    }
    return g_steal_pointer(&documents);
}
