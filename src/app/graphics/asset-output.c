#include "app/graphics/asset-output.h"

#include "app/graphics/asset-picture.h"
#include "app/shell/dialogs.h"
#include "assets/graphics/coinc-asset.h"
#include "assets/graphics/screen.h"
#include "assets/graphics/usage.h"
#include "base/files.h"
#include "chips/tms9918a.h"
#include "formats/png.h"

#include <glib/gi18n.h>

#define FORMAT_KEY "gw-export-format"

typedef enum {
    EXPORT_PNG,
    EXPORT_BYTES,
    EXPORT_SOURCE,
} ExportKind;

typedef struct {
    const char *id;
    const char *extension;
    ExportKind kind;
    GwCodeSyntax syntax;
} ExportFormat;

static const ExportFormat export_formats[] = {
    {"png", ".png", EXPORT_PNG},
    {"bytes", ".bin", EXPORT_BYTES},
    {"gpl", ".gpl", EXPORT_SOURCE, GW_SYNTAX_GPL_XDT},
    {"gpl-ti", ".gpl", EXPORT_SOURCE, GW_SYNTAX_GPL_TI},
    {"gpl-image-tool", ".gpl", EXPORT_SOURCE, GW_SYNTAX_GPL_IMAGE_TOOL},
    {"9900", ".a99", EXPORT_SOURCE, GW_SYNTAX_9900},
};

/* Inserting code */

GwCodeSyntax gw_asset_output_get_syntax(GwWorkbench *workbench)
{
    GwSource *source = gw_workbench_get_current_source(workbench);

    return source ? gw_project_get_syntax(gw_workbench_get_project(workbench), source)
                  : GW_SYNTAX_GPL_XDT;
}

static char *join_sources(GwProject *project)
{
    const GPtrArray *documents = gw_project_get_documents(project);
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < documents->len; i++)
        if (GW_IS_SOURCE(documents->pdata[i]))
            g_string_append_printf(text, "%s\n", gw_source_get_text(documents->pdata[i]));
    return g_string_free(text, FALSE);
}

static void insert(void *editor, GwUsage usage)
{
    GwWorkbench *workbench = gw_graphics_editor_get_workbench(editor);
    g_autofree char *existing = join_sources(gw_workbench_get_project(workbench));
    g_autoptr(GError) error = NULL;
    g_autofree char *lines =
        gw_usage_write(gw_graphics_editor_get_asset(editor), usage,
                       gw_asset_output_get_syntax(workbench), existing, &error);

    if (lines == NULL) {
        gw_workbench_report(workbench, _("Could not insert the code"), error);
        return;
    }
    gw_workbench_insert_code(workbench, lines);
}

static void insert_load(void *editor)
{
    insert(editor, GW_USAGE_LOAD);
}

static void insert_show(void *editor)
{
    insert(editor, GW_USAGE_SHOW);
}

static void insert_test(void *editor)
{
    insert(editor, GW_USAGE_TEST);
}

/* Exporting */

static GBytes *encode_png(GwAsset *asset, GError **error)
{
    g_autoptr(GwRaster) colors = gw_asset_picture_new(asset);
    guint32 palette[GW_VDP_COLORS];

    if (colors == NULL) {
        /* The compiler says what is wrong. */
        g_autoptr(GwCompiledAsset) failed G_GNUC_UNUSED = gw_asset_compile(asset, error);
        return NULL;
    }

    g_autofree guint8 *pixels = g_malloc((gsize)colors->width * colors->height);
    for (int i = 0; i < colors->width * colors->height; i++)
        pixels[i] = colors->cells[i];
    for (unsigned color = 0; color < GW_VDP_COLORS; color++)
        palette[color] = gw_tms9918a_color_rgb(color);
    return gw_png_encode_indexed(pixels, colors->width, colors->height, palette, GW_VDP_COLORS,
                                 TRUE, error);
}

/* A map that is left out of the build still has bytes to export. Raw bytes have no address, which
 * an FMT statement needs, so they are always the plain cells. */
static GwCompiledAsset *compile_for_export(GwAsset *asset, ExportKind kind, GError **error)
{
    if (!GW_IS_SCREEN_ASSET(asset) ||
        (kind == EXPORT_SOURCE && GW_SCREEN_ASSET(asset)->output != GW_OUTPUT_NONE))
        return gw_asset_compile(asset, error);

    g_autoptr(GwCompiledAsset) compiled = gw_compiled_asset_new(gw_asset_get_label(asset));
    if (!gw_screen_compile_as(GW_SCREEN_ASSET(asset), GW_OUTPUT_BYTES, compiled, error))
        return NULL;
    gw_compiled_asset_add_number(compiled, "SIZE", compiled->bytes->len);
    return g_steal_pointer(&compiled);
}

static GBytes *encode(GwAsset *asset, const ExportFormat *format, GError **error)
{
    if (format->kind == EXPORT_PNG)
        return encode_png(asset, error);

    g_autoptr(GwCompiledAsset) compiled = compile_for_export(asset, format->kind, error);
    if (compiled == NULL)
        return NULL;
    if (format->kind == EXPORT_BYTES)
        return gw_compiled_asset_locate(compiled, 0);

    char *source = gw_compiled_asset_to_source(compiled, format->syntax);
    return g_bytes_new_take(source, strlen(source));
}

static void export_to(void *editor, const char *path)
{
    GwWorkbench *workbench = gw_graphics_editor_get_workbench(editor);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) file =
        encode(gw_graphics_editor_get_asset(editor), g_object_get_data(editor, FORMAT_KEY), &error);
    g_autofree char *name = gw_path_for_display(path);

    if (workbench == NULL)
        return;
    if (file && gw_file_write_bytes(path, file, &error))
        gw_workbench_inform(workbench, _("Exported %s"), name);
    else
        gw_workbench_report(workbench, _("Could not export"), error);
}

static void choose_export_file(GSimpleAction *action G_GNUC_UNUSED, GVariant *id, void *editor)
{
    GwWorkbench *workbench = gw_graphics_editor_get_workbench(editor);

    for (gsize i = 0; i < G_N_ELEMENTS(export_formats); i++) {
        if (!g_str_equal(export_formats[i].id, g_variant_get_string(id, NULL)))
            continue;

        g_autofree char *stem =
            g_ascii_strdown(gw_asset_get_label(gw_graphics_editor_get_asset(editor)), -1);
        g_autofree char *name = g_strconcat(stem, export_formats[i].extension, NULL);
        g_object_set_data(editor, FORMAT_KEY, (void *)&export_formats[i]);
        gtk_file_chooser_set_current_name(gw_dialog_choose_file(GTK_WINDOW(workbench), _("Export"),
                                                                GTK_FILE_CHOOSER_ACTION_SAVE,
                                                                export_to, editor),
                                          name);
    }
}

void gw_asset_output_add_actions(GwGraphicsEditor *editor)
{
    static const GActionEntry export = {"export", choose_export_file, "s"};
    static const GwGraphicsCommand load = {"insert-load", insert_load};
    static const GwGraphicsCommand show = {"insert-show", insert_show};
    static const GwGraphicsCommand for_tables[] = {
        {"insert-test", insert_test},
        {"insert-example", insert_show},
    };
    GwAsset *asset = gw_graphics_editor_get_asset(editor);

    g_action_map_add_action_entries(gw_graphics_editor_get_actions(editor), &export, 1, editor);
    if (GW_IS_SPRITES(asset) || GW_IS_PATTERNS(asset))
        gw_graphics_editor_add_commands(editor, &load, 1);
    if (GW_IS_SPRITES(asset) || GW_IS_SCREEN_ASSET(asset))
        gw_graphics_editor_add_commands(editor, &show, 1);
    if (GW_IS_COINC(asset))
        gw_graphics_editor_add_commands(editor, for_tables, G_N_ELEMENTS(for_tables));
}
