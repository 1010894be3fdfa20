/* A screen's mode, size, colours, patterns and output. */
#include "app/graphics/screen-editor-private.h"

#include "app/graphics/fonts.h"
#include "app/graphics/palette.h"
#include "assets/graphics/colors.h"

#include <glib/gi18n.h>

static GwProject *project_of(void *editor)
{
    return gw_workbench_get_project(gw_graphics_editor_get_workbench(editor));
}

void gw_screen_setup_offer_assets(GwScreenEditor *editor, const char *id, GType type,
                                  const char *none, const char *chosen)
{
    const GPtrArray *assets = gw_asset_set_get_all(gw_project_get_assets(project_of(editor)));
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    guint index = 0;

    g_ptr_array_add(items, (char *)none);
    for (guint i = 0; i < assets->len; i++)
        if (G_OBJECT_TYPE(assets->pdata[i]) == type)
            g_ptr_array_add(items, (char *)gw_asset_get_label(assets->pdata[i]));
    /* One that has gone stays in the list, as the screen still names it. */
    if (chosen && !g_ptr_array_find_with_equal_func(items, chosen, g_str_equal, &index)) {
        index = items->len;
        g_ptr_array_add(items, (char *)chosen);
    }
    gw_graphics_editor_offer(editor, id, items);
    gw_graphics_editor_show(editor, id, index);
}

char *gw_screen_setup_get_chosen(GwScreenEditor *editor, const char *id)
{
    void *combo = gw_graphics_editor_find(editor, id);

    return gtk_combo_box_get_active(combo) > 0 ? gtk_combo_box_text_get_active_text(combo) : NULL;
}

/* Takes `label`. */
static void use_patterns(GwScreenEditor *editor, char *label)
{
    GwScreenAsset *screen = gw_screen_editor_screen(editor);

    for (int third = 0; third < GW_BITMAP_THIRDS; third++)
        g_clear_pointer(&screen->patterns[third], g_free);
    screen->patterns[0] = label;
    editor->third = 0;
    gw_graphics_editor_finish(editor, NULL);
}

static void choose_patterns(void *editor, int index G_GNUC_UNUSED)
{
    use_patterns(editor, gw_screen_setup_get_chosen(editor, "pattern_set"));
}

/* A new set in the screen's colours, or a copy of `model`. A bitmap screen needs colours per row,
 * and has no letters but those of its patterns. */
static GwPatterns *make_patterns(GwScreenAsset *screen, const GwPatterns *model)
{
    g_autofree char *label = g_strconcat(gw_asset_get_label(GW_ASSET(screen)), "_PAT", NULL);
    GwPatterns *patterns = gw_asset_new(GW_TYPE_PATTERNS, label);

    memset(&patterns->colors, screen->colors & 0xF0, sizeof patterns->colors);
    if (screen->mode == GW_MODE_BITMAP) {
        patterns->row_colors = TRUE;
        gw_font_copy_into(GW_FONT_LARGE_CAPITALS, patterns, NULL);
        gw_font_copy_into(GW_FONT_LOWER_CASE, patterns, NULL);
    }
    for (int code = 0; model && code < GW_PATTERN_COUNT; code++) {
        if (!gw_patterns_includes(model, code))
            continue;
        gw_patterns_include(patterns, code, NULL);
        memcpy(patterns->shapes.rows[code], model->shapes.rows[code], GW_PATTERN_SIZE);
        memcpy(patterns->colors.rows[code], model->colors.rows[code], GW_PATTERN_SIZE);
    }
    gw_asset_forget_history(GW_ASSET(patterns));
    return patterns;
}

static GwDocument *add_patterns(GwScreenEditor *editor, const GwPatterns *model)
{
    g_autoptr(GwPatterns) patterns = make_patterns(gw_screen_editor_screen(editor), model);
    g_autoptr(GError) error = NULL;
    GwDocument *document = gw_project_add_asset(project_of(editor), GW_ASSET(patterns), &error);

    if (document == NULL) {
        gw_graphics_editor_finish(editor, error);
        return NULL;
    }
    use_patterns(editor, g_strdup(gw_asset_get_label(GW_ASSET(patterns))));
    gw_workbench_inform(gw_graphics_editor_get_workbench(editor),
                        _("The screen now uses the new file %s."), gw_document_get_name(document));
    return document;
}

/* Opens the patterns at the characters that are chosen on the sheet. */
static void edit_patterns(void *data)
{
    GwScreenEditor *editor = data;
    GwPatterns *patterns = gw_screen_find_patterns(gw_screen_editor_screen(editor), editor->third);
    GwDocument *document =
        patterns ? gw_project_find_asset_document(project_of(editor), GW_ASSET(patterns))
                 : add_patterns(editor, NULL);
    GwEditor *opened =
        document ? gw_workbench_open(gw_graphics_editor_get_workbench(editor), document) : NULL;
    GwRect brush = editor->brush;

    if (patterns && GW_IS_PATTERN_EDITOR(opened) && !gw_rect_is_empty(brush))
        gw_pattern_editor_show(GW_PATTERN_EDITOR(opened),
                               gw_patterns_code_at(patterns, brush.x, brush.y) % GW_PATTERN_COUNT,
                               (GwPoint){brush.width, brush.height});
}

static void set_mode(void *editor, int mode)
{
    GwScreenAsset *screen = gw_screen_editor_screen(editor);
    const GwPatterns *patterns = gw_screen_find_patterns(screen, 0);

    gw_screen_set_mode(screen, mode);
    if (mode == GW_MODE_BITMAP && (patterns == NULL || !patterns->row_colors))
        add_patterns(editor, patterns);
    else
        gw_graphics_editor_finish(editor, NULL);
}

static void resize(void *editor, int width, int height)
{
    GwScreenAsset *screen = gw_screen_editor_screen(editor);
    g_autoptr(GError) error = NULL;

    if (gw_screen_resize(screen, width, height, &error))
        gw_asset_commit_merging(GW_ASSET(screen), "size");
    else
        gw_graphics_editor_finish(editor, error);
}

static void set_width(void *editor, int width)
{
    resize(editor, width, gw_screen_editor_screen(editor)->cells->height);
}

static void set_height(void *editor, int height)
{
    resize(editor, gw_screen_editor_screen(editor)->cells->width, height);
}

static void set_output(void *editor, int output)
{
    gw_screen_editor_screen(editor)->output = output;
    gw_graphics_editor_finish(editor, NULL);
}

static void set_text_color(void *editor, int color)
{
    GwScreenAsset *screen = gw_screen_editor_screen(editor);

    screen->colors = gw_color_pair(color, screen->colors & 15);
    gw_graphics_editor_finish(editor, NULL);
}

static void set_backdrop(void *editor, int color)
{
    GwScreenAsset *screen = gw_screen_editor_screen(editor);

    screen->colors = gw_color_pair(screen->colors >> 4, color);
    gw_graphics_editor_finish(editor, NULL);
}

static guint size_as(GwScreenAsset *screen, GwScreenOutput output)
{
    g_autoptr(GwCompiledAsset) compiled = gw_compiled_asset_new("");

    gw_screen_compile_as(screen, output, compiled, NULL);
    return compiled->bytes->len;
}

char *gw_screen_setup_describe_size(GwGraphicsEditor *editor, guint size)
{
    GwScreenAsset *screen = gw_screen_editor_screen(editor);
    GwScreenOutput output = gw_screen_get_output(screen);

    if (output == GW_OUTPUT_NONE)
        return g_strdup(_("Left out of the build"));
    if (!gw_screen_suits_fmt(screen))
        return g_strdup_printf(ngettext("%u byte", "%u bytes", size), size);
    if (output == GW_OUTPUT_BYTES)
        return g_strdup_printf(_("%u bytes (as FMT: %u)"), size, size_as(screen, GW_OUTPUT_FMT));
    return g_strdup_printf(_("%u bytes of FMT (plain: %u)"), size,
                           size_as(screen, GW_OUTPUT_BYTES));
}

void gw_screen_setup_refresh(GwScreenEditor *editor)
{
    GwScreenAsset *screen = gw_screen_editor_screen(editor);
    int text = screen->colors >> 4, backdrop = screen->colors & 15;

    gw_screen_setup_offer_assets(editor, "pattern_set", GW_TYPE_PATTERNS, _("Console’s letters"),
                                 screen->patterns[0]);
    gw_graphics_editor_enable(editor, "edit-patterns", screen->mode != GW_MODE_MULTICOLOR);
    gw_graphics_editor_show(editor, "mode", screen->mode);
    gw_graphics_editor_show(editor, "width", screen->cells->width);
    gw_graphics_editor_show(editor, "height", screen->cells->height);
    gw_graphics_editor_show(editor, "output", screen->output);
    gtk_widget_set_visible(gw_graphics_editor_find(editor, "fmt_note"),
                           screen->output != gw_screen_get_output(screen));
    gw_graphics_editor_show(editor, "text_color", text);
    gw_graphics_editor_show(editor, "backdrop", backdrop);
    gw_palette_mark_pairs(gw_graphics_editor_find(editor, "text_color"), backdrop, TRUE);
    gw_palette_mark_pairs(gw_graphics_editor_find(editor, "backdrop"), text, FALSE);
}

void gw_screen_setup_set_up(GwScreenEditor *editor)
{
    static const GwGraphicsCommand command = {"edit-patterns", edit_patterns};

    gw_graphics_editor_add_commands(editor, &command, 1);
    gw_graphics_editor_watch(editor, "pattern_set", choose_patterns);
    gw_graphics_editor_watch(editor, "mode", set_mode);
    gw_graphics_editor_watch(editor, "width", set_width);
    gw_graphics_editor_watch(editor, "height", set_height);
    gw_graphics_editor_watch(editor, "output", set_output);
    gw_graphics_editor_watch(editor, "text_color", set_text_color);
    gw_graphics_editor_watch(editor, "backdrop", set_backdrop);
}
