#include "app/graphics/screen-editor-private.h"

#include "app/graphics/drawing.h"
#include "app/graphics/fonts.h"
#include "assets/graphics/colors.h"
#include "base/error.h"
#include "chips/tms9918a.h"

#include <glib/gi18n.h>

#define GHOST_ALPHA 0.65

enum {
    PAGE_PAINT,
    PAGE_SPRITES,
};

G_DEFINE_TYPE(GwScreenEditor, gw_screen_editor, GW_TYPE_PAINT_EDITOR)

static gboolean is_multicolor(void *editor)
{
    return gw_screen_editor_screen(editor)->mode == GW_MODE_MULTICOLOR;
}

static GwRect sheet_of(GwScreenEditor *editor)
{
    const GwPatterns *patterns =
        gw_screen_find_patterns(gw_screen_editor_screen(editor), editor->third);
    int columns = patterns ? patterns->columns : 16;

    return (GwRect){0, 0, columns, GW_PATTERN_COUNT / columns};
}

static GwRaster *sheet_cells(GwScreenEditor *editor)
{
    GwRect sheet = sheet_of(editor);
    GwRaster *cells = gw_raster_new(sheet.width, sheet.height, 0);

    for (int code = 0; code < GW_PATTERN_COUNT; code++)
        cells->cells[code] = code;
    return cells;
}

static GwPaintOptions *options_of(void *editor)
{
    return gw_painter_options(gw_paint_editor_get_painter(editor));
}

/* The ink */

static void choose_ink(GwScreenEditor *editor, GwCell ink)
{
    int columns = sheet_of(editor).width;

    options_of(editor)->ink = ink;
    gw_painter_take_stamp(gw_paint_editor_get_painter(editor), NULL);
    if (is_multicolor(editor))
        editor->color = ink;
    else
        editor->brush = (GwRect){ink % columns, ink / columns, 1, 1};
}

static void set_color(void *editor, int color)
{
    choose_ink(editor, color);
}

static void choose_drawing_tool(GwScreenEditor *editor)
{
    static const char *const others[] = {"eraser", "select", "pick", "text", "sprite"};

    for (gsize i = 0; i < G_N_ELEMENTS(others); i++)
        if (gw_paint_editor_has_tool(editor, others[i]))
            gw_paint_editor_choose_tool(editor, "pencil");
}

static void stamp_from_selection(void *data)
{
    GwScreenEditor *editor = data;
    GwPainter *painter = gw_paint_editor_get_painter(editor);

    if (gw_rect_is_empty(gw_painter_get_selection(painter))) {
        gw_paint_editor_choose_tool(editor, "select");
        gw_graphics_editor_set_status(editor, _("Select the cells for the stamp first."));
        return;
    }
    gw_painter_take_stamp(painter, gw_painter_copy(painter));
    gw_painter_select(painter, (GwRect){0});
    editor->brush = (GwRect){0};
    choose_drawing_tool(editor);
}

static void draw_cells(GwScreenEditor *editor, cairo_t *cr, const GwRaster *cells, GwPoint corner,
                       double alpha)
{
    GwPoint size = gw_mode_cell_size(gw_screen_editor_screen(editor)->mode);
    g_autoptr(GwRaster) colors =
        gw_screen_picture_render_cells(editor->picture, cells, editor->third);

    gw_draw_colors(cr, colors, (GwPoint){corner.x * size.x, corner.y * size.y}, alpha);
}

static void draw_sheet(void *editor, cairo_t *cr)
{
    g_autoptr(GwRaster) cells = sheet_cells(editor);

    if (!is_multicolor(editor))
        draw_cells(editor, cr, cells, (GwPoint){0, 0}, 1);
}

static void draw_brush_outline(void *data, cairo_t *cr)
{
    GwScreenEditor *editor = data;

    if (!gw_rect_is_empty(editor->brush))
        gw_canvas_outline(gw_graphics_editor_find(editor, "sheet"), cr, editor->brush, FALSE);
}

static void on_sheet_input(void *data, const GwCanvasInput *input)
{
    GwScreenEditor *editor = data;
    GwRect block = gw_rect_intersect(gw_rect_between(input->start, input->cell), sheet_of(editor));
    g_autoptr(GwRaster) codes = sheet_cells(editor);

    if (gw_raster_has(codes, input->cell.x, input->cell.y)) {
        int code = gw_raster_get(codes, input->cell.x, input->cell.y);

        gw_graphics_editor_set_status(editor, _("Character %d · >%02X · drag for a stamp"), code,
                                      code);
    }
    if ((input->phase != GW_INPUT_PRESS && input->phase != GW_INPUT_DRAG) ||
        gw_rect_is_empty(block))
        return;
    choose_ink(editor, gw_raster_get(codes, block.x, block.y));
    editor->brush = block;
    if (block.width * block.height > 1)
        gw_painter_take_stamp(gw_paint_editor_get_painter(editor), gw_raster_crop(codes, block));
    choose_drawing_tool(editor);
}

/* Painting */

static GwRaster *read_cells(GwPaintEditor *editor)
{
    return gw_raster_copy(gw_screen_editor_screen(editor)->cells);
}

static void write_cells(GwPaintEditor *editor, const GwRaster *cells)
{
    GwScreenAsset *screen = gw_screen_editor_screen(editor);

    gw_raster_free(screen->cells);
    screen->cells = gw_raster_copy(cells);
}

static void draw(GwPaintEditor *base, cairo_t *cr)
{
    GwScreenEditor *editor = GW_SCREEN_EDITOR(base);
    g_autoptr(GArray) sprites = gw_screen_sprites_list(editor);

    gw_screen_picture_draw(editor->picture, cr, sprites);
}

/* Shows what a click would paint. */
static void draw_ghost(GwScreenEditor *editor, cairo_t *cr)
{
    GwCanvas *canvas = gw_graphics_editor_get_canvas(editor);
    const GwRaster *stamp = gw_painter_get_stamp(gw_paint_editor_get_painter(editor));
    g_autoptr(GwRaster) ink = gw_raster_new(1, 1, options_of(editor)->ink);
    gboolean is_shown;
    GwPoint cursor = gw_canvas_get_cursor(canvas, &is_shown);

    if (!is_shown || gw_canvas_is_stroking(canvas))
        return;
    draw_cells(editor, cr, stamp ? stamp : ink, cursor, GHOST_ALPHA);
    if (stamp)
        gw_canvas_outline(canvas, cr, (GwRect){cursor.x, cursor.y, stamp->width, stamp->height},
                          TRUE);
}

static int glyph_side(GwScreenEditor *editor)
{
    return is_multicolor(editor) ? 8 : 1;
}

static void draw_overlay(GwPaintEditor *base, cairo_t *cr)
{
    GwScreenEditor *editor = GW_SCREEN_EDITOR(base);

    if (gw_paint_editor_has_tool(editor, "sprite"))
        gw_screen_sprites_draw_overlay(editor, cr);
    else if (gw_paint_editor_has_tool(editor, "pencil"))
        draw_ghost(editor, cr);
    else if (editor->is_typing)
        gw_canvas_outline(
            gw_graphics_editor_get_canvas(editor), cr,
            (GwRect){editor->caret.x, editor->caret.y, glyph_side(editor), glyph_side(editor)},
            TRUE);
}

static void pick(GwPaintEditor *base, GwPoint cell)
{
    choose_ink(GW_SCREEN_EDITOR(base),
               gw_raster_get(gw_screen_editor_screen(base)->cells, cell.x, cell.y));
    gw_graphics_editor_refresh(base);
}

static char *describe_cell(GwPaintEditor *base, GwPoint cell)
{
    GwScreenEditor *editor = GW_SCREEN_EDITOR(base);
    GwScreenAsset *screen = gw_screen_editor_screen(editor);
    int value = gw_raster_get(screen->cells, cell.x, cell.y);
    int third = screen->mode == GW_MODE_BITMAP ? cell.y / 8 % GW_BITMAP_THIRDS : 0;

    /* The sheet follows the pointer from third to third. */
    if (third != editor->third && screen->patterns[third == 0 ? 1 : third]) {
        editor->third = third;
        gtk_widget_queue_draw(gw_graphics_editor_find(editor, "sheet"));
    }
    if (is_multicolor(editor))
        return g_strdup_printf(_("Row %d, column %d · %s"), cell.y, cell.x,
                               gw_tms9918a_color_name(value));
    return g_strdup_printf(_("Row %d, column %d · character %d"), cell.y, cell.x, value);
}

static const GwPaintSurface surface = {read_cells, write_cells, draw, pick, describe_cell};

/* Typing */

static void move_caret(GwScreenEditor *editor, int x, int y)
{
    const GwRaster *cells = gw_screen_editor_screen(editor)->cells;

    editor->caret = (GwPoint){CLAMP(x, 0, cells->width), CLAMP(y, 0, cells->height - 1)};
    gw_canvas_set_cursor(gw_graphics_editor_get_canvas(editor), editor->caret);
}

static void type_at_caret(GwScreenEditor *editor, guint8 character)
{
    GwScreenAsset *screen = gw_screen_editor_screen(editor);

    gw_screen_type(screen, editor->caret, character, &editor->font, editor->color);
    gw_asset_commit_merging(GW_ASSET(screen), "typing");
}

static gboolean handle_caret_key(GwScreenEditor *editor, guint key)
{
    GwPoint caret = editor->caret;
    int side = glyph_side(editor);
    int dx = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    int dy = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);

    if (dx != 0 || dy != 0) {
        move_caret(editor, caret.x + dx, caret.y + dy);
    } else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) {
        move_caret(editor, editor->margin, caret.y + side);
    } else if (key == GDK_KEY_BackSpace || key == GDK_KEY_Delete) {
        move_caret(editor, key == GDK_KEY_Delete ? caret.x : caret.x - side, caret.y);
        type_at_caret(editor, ' ');
    } else if (key == GDK_KEY_Escape) {
        editor->is_typing = FALSE;
        gtk_widget_queue_draw(GTK_WIDGET(editor));
    } else {
        return FALSE;
    }
    return TRUE;
}

/* The console starts without lower case, so capitals stand in unless the patterns have it. */
static guint8 typeable(GwScreenEditor *editor, guint8 character)
{
    const GwPatterns *patterns =
        gw_screen_find_patterns(gw_screen_editor_screen(editor), editor->third);
    gboolean is_drawn = !is_multicolor(editor) && patterns &&
                        gw_patterns_includes(patterns, character) &&
                        !gw_patterns_is_blank(patterns, character);

    return is_drawn ? character : (guint8)g_ascii_toupper(character);
}

static gboolean on_key(GwScreenEditor *editor, const GdkEventKey *event)
{
    gunichar character = gdk_keyval_to_unicode(event->keyval);
    int side = glyph_side(editor);

    if (!editor->is_typing || (event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK)))
        return GDK_EVENT_PROPAGATE;
    if (character < ' ' || character > '~')
        return handle_caret_key(editor, event->keyval);
    if (editor->caret.x >= gw_screen_editor_screen(editor)->cells->width)
        move_caret(editor, 0, editor->caret.y + side);
    type_at_caret(editor, typeable(editor, character));
    move_caret(editor, editor->caret.x + side, editor->caret.y);
    return GDK_EVENT_STOP;
}

static void use_own_tool(GwPaintEditor *base, const GwCanvasInput *input)
{
    GwScreenEditor *editor = GW_SCREEN_EDITOR(base);

    if (gw_paint_editor_has_tool(editor, "sprite")) {
        gw_screen_sprites_use_tool(editor, input);
    } else if (input->phase == GW_INPUT_RELEASE) {
        editor->is_typing = TRUE;
        move_caret(editor, input->cell.x, input->cell.y);
        editor->margin = editor->caret.x;
    }
}

static void tool_changed(GwPaintEditor *base)
{
    GwScreenEditor *editor = GW_SCREEN_EDITOR(base);
    GtkNotebook *pages = gw_graphics_editor_find(editor, "side");

    editor->is_typing = FALSE;
    if (gw_paint_editor_has_tool(editor, "sprite"))
        gtk_notebook_set_current_page(pages, PAGE_SPRITES);
    else if (gtk_notebook_get_current_page(pages) == PAGE_SPRITES)
        gtk_notebook_set_current_page(pages, PAGE_PAINT);
}

static void on_page_switched(GwScreenEditor *editor, GtkWidget *page G_GNUC_UNUSED, guint number)
{
    gboolean places_sprites = gw_paint_editor_has_tool(editor, "sprite");

    if (gw_graphics_editor_get_workbench(editor) && number <= PAGE_SPRITES &&
        places_sprites != (number == PAGE_SPRITES))
        gw_paint_editor_choose_tool(editor, places_sprites ? "pencil" : "sprite");
}

/* The clipboard */

static GwCellKind get_cell_kind(GwPaintEditor *editor)
{
    return is_multicolor(editor) ? GW_CELLS_COLORS : GW_CELLS_CHARACTERS;
}

static GByteArray *encode(GwPaintEditor *editor G_GNUC_UNUSED, const GwRaster *cells, int *code)
{
    int count = cells->width * cells->height;
    guint8 *bytes = g_malloc(count);

    for (int i = 0; i < count; i++)
        bytes[i] = cells->cells[i];
    *code = 0;
    return g_byte_array_new_take(bytes, count);
}

static gboolean adapt(GwPaintEditor *editor, GwCellKind kind, GwRaster *cells)
{
    for (int i = 0; i < cells->width * cells->height; i++)
        cells->cells[i] &= options_of(editor)->shape_mask;
    return kind == get_cell_kind(editor);
}

/* Text is pasted as it reads, a row for each line. */
static gboolean paste_text(GwPaintEditor *base, const char *text, GError **error)
{
    const GwRaster *map = gw_screen_editor_screen(base)->cells;
    g_autofree char *ascii = g_strchomp(g_strdelimit(g_str_to_ascii(text, NULL), "\t\r", ' '));
    g_auto(GStrv) lines = g_strsplit(ascii, "\n", -1);
    int height = MIN((int)g_strv_length(lines), map->height), width = 0;

    for (int y = 0; y < height; y++)
        width = MAX(width, (int)MIN(strlen(g_strchomp(lines[y])), (gsize)map->width));
    if (width == 0 || is_multicolor(base))
        return gw_fail(error, GW_ERROR_UNSUPPORTED,
                       _("The clipboard has nothing for this screen."));

    g_autoptr(GwRaster) cells = gw_raster_new(width, height, ' ');
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width && lines[y][x]; x++)
            gw_raster_set(cells, x, y, typeable(GW_SCREEN_EDITOR(base), lines[y][x]));
    gw_paint_editor_paste(base, cells);
    return TRUE;
}

static const GwPaintTransfer transfer = {get_cell_kind, encode, adapt, paste_text};

static void run_command(GwGraphicsEditor *editor, GwEditCommand command)
{
    if (command == GW_EDIT_DELETE && gw_paint_editor_has_tool(editor, "sprite"))
        gw_screen_sprites_remove_chosen(editor);
    else
        GW_GRAPHICS_EDITOR_CLASS(gw_screen_editor_parent_class)->run_command(editor, command);
}

/* The widget */

/* The first character that is drawn, so that the first stroke shows. */
static GwCell first_ink(GwScreenEditor *editor)
{
    const GwPatterns *patterns = gw_screen_find_patterns(gw_screen_editor_screen(editor), 0);

    if (is_multicolor(editor))
        return editor->color;
    for (int i = 0; patterns && i < GW_PATTERN_COUNT; i++) {
        int code = (i + GW_PATTERN_COUNT / 2) % GW_PATTERN_COUNT;

        if (gw_patterns_includes(patterns, code) && !gw_patterns_is_blank(patterns, code))
            return code;
    }
    return '#';
}

static void show_ink(GwScreenEditor *editor)
{
    GwScreenAsset *screen = gw_screen_editor_screen(editor);
    GwPaintOptions *options = options_of(editor);
    GwCell mask = is_multicolor(editor) ? 0x0F : 0xFF;
    GwRect sheet = sheet_of(editor);

    if (options->shape_mask != mask)
        choose_ink(editor, first_ink(editor));
    else if (gw_painter_get_stamp(gw_paint_editor_get_painter(editor)) == NULL)
        choose_ink(editor, options->ink);
    options->shape_mask = mask;
    options->blank = gw_mode_blank(screen->mode);
    options->blank_is_clear = FALSE;
    gw_graphics_editor_show(editor, "color", editor->color);
    gtk_widget_set_visible(gw_graphics_editor_find(editor, "color"), is_multicolor(editor));
    gtk_widget_set_visible(gw_graphics_editor_find(editor, "characters"), !is_multicolor(editor));
    gw_canvas_set_size(gw_graphics_editor_find(editor, "sheet"),
                       (GwPoint){sheet.width, sheet.height}, gw_mode_cell_size(screen->mode));
}

static void refresh(GwGraphicsEditor *base)
{
    GwScreenEditor *editor = GW_SCREEN_EDITOR(base);
    const GwScreenAsset *screen = gw_screen_editor_screen(editor);

    gw_screen_picture_reload(editor->picture);
    gw_canvas_set_size(gw_graphics_editor_get_canvas(editor),
                       (GwPoint){screen->cells->width, screen->cells->height},
                       gw_mode_cell_size(screen->mode));
    gw_graphics_editor_set_major_grid(editor, gw_mode_page_size(screen->mode));
    gw_graphics_editor_enable(editor, "invert", is_multicolor(editor));
    gw_graphics_editor_enable(editor, "copy-call-char", FALSE);
    show_ink(editor);
    gw_screen_sprites_refresh(editor);
    gw_screen_setup_refresh(editor);
    GW_GRAPHICS_EDITOR_CLASS(gw_screen_editor_parent_class)->refresh(base);
}

static void set_up(GwGraphicsEditor *base)
{
    static const GwCanvasClient client = {draw_sheet, draw_brush_outline, on_sheet_input,
                                          GW_FIT_WIDTH, TRUE};
    static const GwGraphicsCommand stamp = {"make-stamp", stamp_from_selection};
    GwScreenEditor *editor = GW_SCREEN_EDITOR(base);

    GW_GRAPHICS_EDITOR_CLASS(gw_screen_editor_parent_class)->set_up(base);
    editor->picture = gw_screen_picture_new(gw_screen_editor_screen(editor));
    gw_font_load(GW_FONT_LARGE_CAPITALS, &editor->font);
    gw_graphics_editor_add_commands(editor, &stamp, 1);
    gw_graphics_editor_load(editor, GW_RESOURCE("graphics/screen-editor.ui"));
    gw_paint_editor_offer_tool(editor, "text", TRUE);
    gw_canvas_set_client(gw_graphics_editor_find(editor, "sheet"), &client, editor);
    gw_canvas_set_grid(gw_graphics_editor_find(editor, "sheet"), TRUE, (GwPoint){0, 0});
    gw_graphics_editor_watch(editor, "color", set_color);
    g_signal_connect_swapped(gw_graphics_editor_get_canvas(editor), "key-press-event",
                             G_CALLBACK(on_key), editor);
    g_signal_connect_object(gw_graphics_editor_find(editor, "side"), "switch-page",
                            G_CALLBACK(on_page_switched), editor,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    gw_screen_sprites_set_up(editor);
    gw_screen_setup_set_up(editor);
}

static void gw_screen_editor_finalize(GObject *object)
{
    g_clear_pointer(&GW_SCREEN_EDITOR(object)->picture, gw_screen_picture_free);
    G_OBJECT_CLASS(gw_screen_editor_parent_class)->finalize(object);
}

static void gw_screen_editor_class_init(GwScreenEditorClass *class)
{
    GwGraphicsEditorClass *graphics = GW_GRAPHICS_EDITOR_CLASS(class);
    GwPaintEditorClass *paint = GW_PAINT_EDITOR_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = gw_screen_editor_finalize;
    graphics->help_topic = "screens";
    graphics->set_up = set_up;
    graphics->refresh = refresh;
    graphics->describe_size = gw_screen_setup_describe_size;
    graphics->run_command = run_command;
    paint->surface = &surface;
    paint->draw_overlay = draw_overlay;
    paint->transfer = &transfer;
    paint->use_own_tool = use_own_tool;
    paint->tool_changed = tool_changed;
}

static void gw_screen_editor_init(GwScreenEditor *editor)
{
    editor->color = GW_COLOR_DARK_BLUE;
    editor->placement = -1;
}
