#include "app/graphics/editors.h"

#include "app/graphics/drawing.h"
#include "app/graphics/fonts.h"
#include "app/graphics/palette.h"
#include "assets/graphics/colors.h"
#include "assets/graphics/pasted-data.h"
#include "base/error.h"

#include <glib/gi18n.h>

#define OUTSIDE_VEIL 0.55
#define PREVIEW_ZOOM 2
#define AFTER_CAPITALS 96

struct _GwPatternEditor {
    GwPaintEditor parent_instance;

    GwPatternTable font;
    int code;           /* the block's top left character */
    GwPoint block_size; /* in characters */
    guint8 pair;        /* with colours per row, what the tools paint with */
    unsigned backdrop;
    GwPatternTable last_shapes, last_colors; /* to find what an undo has changed */
};

G_DEFINE_TYPE(GwPatternEditor, gw_pattern_editor, GW_TYPE_PAINT_EDITOR)

static GwPatterns *patterns_of(void *editor)
{
    return gw_graphics_editor_get_asset(editor);
}

static GwRect sheet_of(void *editor)
{
    int columns = patterns_of(editor)->columns;

    return (GwRect){0, 0, columns, GW_PATTERN_COUNT / columns};
}

static GwRect block_of(GwPatternEditor *editor)
{
    int columns = patterns_of(editor)->columns;
    GwRect block = {editor->code % columns, editor->code / columns, editor->block_size.x,
                    editor->block_size.y};

    return gw_rect_intersect(block, sheet_of(editor));
}

/* The block's characters, counted along its rows. */
static int code_in_block(GwPatternEditor *editor, int index)
{
    GwRect block = block_of(editor);

    return gw_patterns_code_at(patterns_of(editor), block.x + index % block.width,
                               block.y + index / block.width);
}

static int block_length(GwPatternEditor *editor)
{
    return block_of(editor).width * block_of(editor).height;
}

static int code_at_pixel(GwPatternEditor *editor, GwPoint pixel)
{
    return code_in_block(editor, pixel.y / 8 * block_of(editor).width + pixel.x / 8);
}

/* The console's letters stand in for what the set leaves out, but bitmap mode has none. */
static const GwPatternTable *font_of(GwPatternEditor *editor)
{
    return patterns_of(editor)->row_colors ? NULL : &editor->font;
}

static char *describe_code(int code)
{
    if (code > ' ' && code <= '~')
        return g_strdup_printf("%d · >%02X · “%c”", code, code, code);
    return g_strdup_printf("%d · >%02X", code, code);
}

/* Painting */

static GwRaster *read_cells(GwPaintEditor *base)
{
    GwPatternEditor *editor = GW_PATTERN_EDITOR(base);

    return gw_patterns_get_block(patterns_of(editor), block_of(editor), font_of(editor));
}

static void write_cells(GwPaintEditor *base, const GwRaster *cells)
{
    GwPatternEditor *editor = GW_PATTERN_EDITOR(base);

    gw_patterns_set_block(patterns_of(editor), block_of(editor), cells, font_of(editor));
    gtk_widget_queue_draw(gw_graphics_editor_find(editor, "side"));
}

static void draw_part_of_sheet(GwPatternEditor *editor, cairo_t *cr, GwRect part)
{
    g_autoptr(GwRaster) sheet = gw_patterns_draw_sheet(patterns_of(editor), font_of(editor));

    gw_draw_backdrop(cr, (GwRect){0, 0, part.width * 8, part.height * 8}, editor->backdrop);
    gw_draw_colors(cr, sheet, (GwPoint){-part.x * 8, -part.y * 8}, 1);
}

/* The block repeated, which shows whether its edges meet. */
static gboolean draw_tiled(GtkWidget *area, cairo_t *cr, GwPatternEditor *editor)
{
    GwRect block = block_of(editor);
    GwRect room = {0, 0, gtk_widget_get_allocated_width(area) / PREVIEW_ZOOM,
                   gtk_widget_get_allocated_height(area) / PREVIEW_ZOOM};
    g_autoptr(GwRaster) sheet = gw_patterns_draw_sheet(patterns_of(editor), font_of(editor));
    g_autoptr(GwRaster) tile = gw_raster_crop(
        sheet, (GwRect){block.x * 8, block.y * 8, block.width * 8, block.height * 8});

    cairo_scale(cr, PREVIEW_ZOOM, PREVIEW_ZOOM);
    gw_draw_backdrop(cr, room, editor->backdrop);
    gw_draw_colors_tiled(cr, tile, room);
    return TRUE;
}

/* Pixels in the colour of their background get a dot, or they could not be seen. */
static void draw(GwPaintEditor *base, cairo_t *cr)
{
    GwPatternEditor *editor = GW_PATTERN_EDITOR(base);
    g_autoptr(GwRaster) cells = read_cells(base);

    draw_part_of_sheet(editor, cr, block_of(editor));
    cairo_set_source_rgb(cr, 0.3, 0.3, 0.3);
    for (int y = 0; y < cells->height; y++) {
        for (int x = 0; x < cells->width; x++) {
            guint8 pair =
                patterns_of(editor)->colors.rows[code_at_pixel(editor, (GwPoint){x, y})][y % 8];

            if ((gw_raster_get(cells, x, y) & GW_PIXEL_SET) && pair >> 4 == (pair & 15))
                cairo_rectangle(cr, x + 0.375, y + 0.375, 0.25, 0.25);
        }
    }
    cairo_fill(cr);
}

static void pick(GwPaintEditor *base, GwPoint cell)
{
    GwPatternEditor *editor = GW_PATTERN_EDITOR(base);

    editor->pair = patterns_of(editor)->colors.rows[code_at_pixel(editor, cell)][cell.y % 8];
    gw_graphics_editor_refresh(editor);
}

static char *describe_cell(GwPaintEditor *base, GwPoint cell)
{
    g_autofree char *code = describe_code(code_at_pixel(GW_PATTERN_EDITOR(base), cell));

    return g_strdup_printf(_("x %d, y %d · character %s"), cell.x, cell.y, code);
}

static const GwPaintSurface surface = {read_cells, write_cells, draw, pick, describe_cell};

static void recolor(GwPatternEditor *editor, int code, int row, guint8 pair)
{
    gw_patterns_include(patterns_of(editor), code, font_of(editor));
    gw_patterns_set_colors(patterns_of(editor), code, row, pair);
}

static void use_recolor_tool(GwPaintEditor *base, const GwCanvasInput *input)
{
    GwPatternEditor *editor = GW_PATTERN_EDITOR(base);
    const GwRaster *cells = gw_painter_get_raster(gw_paint_editor_get_painter(editor));

    if (input->phase == GW_INPUT_RELEASE) {
        gw_graphics_editor_finish(editor, NULL);
    } else if (input->phase == GW_INPUT_CANCEL) {
        gw_asset_cancel(GW_ASSET(patterns_of(editor)));
    } else if (gw_raster_has(cells, input->cell.x, input->cell.y)) {
        recolor(editor, code_at_pixel(editor, input->cell), input->cell.y % 8, editor->pair);
        gw_graphics_editor_touch(editor);
    }
}

/* Gives the block those colours of the chosen pair that `mask` has. */
static void recolor_block(GwPatternEditor *editor, guint8 mask)
{
    for (int i = 0; i < block_length(editor) * 8; i++) {
        int code = code_in_block(editor, i / 8);
        guint8 old = patterns_of(editor)->colors.rows[code][i % 8];

        recolor(editor, code, i % 8, (old & ~mask) | (editor->pair & mask));
    }
    gw_graphics_editor_finish(editor, NULL);
}

static void apply_colors(void *editor)
{
    recolor_block(editor, 0xFF);
}

static void choose_color(GwPatternEditor *editor, guint8 color_bits, guint8 mask)
{
    editor->pair = (editor->pair & ~mask) | color_bits;
    if (patterns_of(editor)->row_colors)
        gw_graphics_editor_refresh(editor);
    else
        recolor_block(editor, mask);
}

static void set_foreground(void *editor, int color)
{
    choose_color(editor, color << 4, 0xF0);
}

static void set_background(void *editor, int color)
{
    choose_color(editor, color, 0x0F);
}

static void swap_colors(void *data)
{
    GwPatternEditor *editor = data;

    choose_color(editor, gw_color_pair(editor->pair & 15, editor->pair >> 4), 0xFF);
}

/* The clipboard */

static GwCellKind get_cell_kind(GwPaintEditor *base G_GNUC_UNUSED)
{
    return GW_CELLS_PIXELS;
}

static GByteArray *encode(GwPaintEditor *base, const GwRaster *cells, int *code)
{
    GByteArray *bytes = g_byte_array_new();

    for (int y = 0; y < cells->height; y += 8) {
        for (int x = 0; x < cells->width; x += 8) {
            g_autoptr(GwRaster) character = gw_raster_crop(cells, (GwRect){x, y, 8, 8});
            guint8 rows[GW_PATTERN_SIZE];

            gw_raster_to_patterns(character, rows);
            g_byte_array_append(bytes, rows, sizeof rows);
        }
    }
    *code = GW_PATTERN_EDITOR(base)->code;
    return bytes;
}

static gboolean adapt(GwPaintEditor *base G_GNUC_UNUSED, GwCellKind kind, GwRaster *cells)
{
    for (int i = 0; kind == GW_CELLS_LAYERS && i < cells->width * cells->height; i++)
        cells->cells[i] = cells->cells[i] != 0;
    return kind == GW_CELLS_LAYERS || kind == GW_CELLS_PIXELS;
}

/* Data that is as long as the block fills it; any other goes on from its first character. */
static gboolean paste_text(GwPaintEditor *base, const char *text, GError **error)
{
    GwPatternEditor *editor = GW_PATTERN_EDITOR(base);
    GwPatterns *patterns = patterns_of(editor);
    g_autoptr(GByteArray) bytes = gw_paint_editor_parse_data(editor, text, error);

    if (bytes == NULL)
        return FALSE;

    int count = (bytes->len + GW_PATTERN_SIZE - 1) / GW_PATTERN_SIZE;
    if (editor->code + count > GW_PATTERN_COUNT)
        return gw_fail(error, GW_ERROR_TOO_LARGE,
                       _("From character %d on, the data would go past 255 to %d."), editor->code,
                       editor->code + count - 1);
    for (int i = 0; i < count; i++) {
        int code = count == block_length(editor) ? code_in_block(editor, i) : editor->code + i;
        guint at = i * GW_PATTERN_SIZE;

        gw_patterns_include(patterns, code, font_of(editor));
        memset(patterns->shapes.rows[code], 0, GW_PATTERN_SIZE);
        memcpy(patterns->shapes.rows[code], bytes->data + at,
               MIN(GW_PATTERN_SIZE, bytes->len - at));
    }
    gw_asset_commit(GW_ASSET(patterns));
    return TRUE;
}

static const GwPaintTransfer transfer = {get_cell_kind, encode, adapt, paste_text};

static void on_hex_entered(GtkEntry *entry, GwPatternEditor *editor)
{
    /* In quotes, any digits are hex, and a short pattern is filled up as in BASIC. */
    g_autofree char *quoted = g_strdup_printf("\"%s\"", gtk_entry_get_text(entry));
    g_autoptr(GError) error = NULL;

    if (!paste_text(GW_PAINT_EDITOR(editor), quoted, &error))
        gw_graphics_editor_finish(editor, error);
}

/* The sheet */

static void draw_sheet(void *data, cairo_t *cr)
{
    GwPatternEditor *editor = data;
    const GwPatterns *patterns = patterns_of(editor);

    draw_part_of_sheet(editor, cr, sheet_of(editor));
    cairo_set_source_rgba(cr, 0.35, 0.35, 0.37, OUTSIDE_VEIL);
    for (int code = 0; code < GW_PATTERN_COUNT; code++) {
        int column = code % patterns->columns, row = code / patterns->columns;

        if (!gw_patterns_includes(patterns, code))
            cairo_rectangle(cr, column * 8, row * 8, 8, 8);
    }
    cairo_fill(cr);
}

static void draw_block_outline(void *editor, cairo_t *cr)
{
    gw_canvas_outline(gw_graphics_editor_find(editor, "sheet"), cr, block_of(editor), FALSE);
}

static void on_sheet_input(void *data, const GwCanvasInput *input)
{
    GwPatternEditor *editor = data;
    GwRect block = gw_rect_intersect(gw_rect_between(input->start, input->cell), sheet_of(editor));

    if (gw_rect_contains(sheet_of(editor), input->cell)) {
        g_autofree char *code =
            describe_code(gw_patterns_code_at(patterns_of(editor), input->cell.x, input->cell.y));

        gw_graphics_editor_set_status(editor, _("Character %s · drag to edit several"), code);
    }
    if ((input->phase != GW_INPUT_PRESS && input->phase != GW_INPUT_DRAG) ||
        gw_rect_is_empty(block))
        return;
    editor->code = gw_patterns_code_at(patterns_of(editor), block.x, block.y);
    editor->block_size = (GwPoint){block.width, block.height};
    gw_painter_select(gw_paint_editor_get_painter(editor), (GwRect){0});
    gw_graphics_editor_refresh(editor);
}

void gw_pattern_editor_show(GwPatternEditor *editor, int code, GwPoint block_size)
{
    editor->code = code;
    editor->block_size = block_size;
    gw_graphics_editor_refresh(editor);
    gw_canvas_set_cursor(gw_graphics_editor_find(editor, "sheet"),
                         (GwPoint){block_of(editor).x, block_of(editor).y});
}

static void step_block(GwPatternEditor *editor, int direction)
{
    int code = editor->code + direction * block_of(editor).width;

    gw_pattern_editor_show(editor, (code + GW_PATTERN_COUNT) % GW_PATTERN_COUNT,
                           editor->block_size);
}

/* Goes to the character that an undo or redo has changed, unless the change can be seen. */
static void on_reloaded(GwPatternEditor *editor)
{
    const GwPatterns *patterns = patterns_of(editor);
    int changed = -1;

    for (int code = GW_PATTERN_COUNT - 1; code >= 0; code--) {
        if (memcmp(patterns->shapes.rows[code], editor->last_shapes.rows[code], GW_PATTERN_SIZE) ==
                0 &&
            memcmp(patterns->colors.rows[code], editor->last_colors.rows[code], GW_PATTERN_SIZE) ==
                0)
            continue;
        if (gw_rect_contains(block_of(editor),
                             (GwPoint){code % patterns->columns, code / patterns->columns}))
            return;
        changed = code;
    }
    if (changed >= 0)
        gw_pattern_editor_show(editor, changed, editor->block_size);
}

static void next_character(void *editor)
{
    step_block(editor, 1);
}

static void previous_character(void *editor)
{
    step_block(editor, -1);
}

/* Settings */

static void load_font(GwPatternEditor *editor, GwFont font)
{
    gw_font_copy_into(font, patterns_of(editor), font_of(editor));
    gw_graphics_editor_finish(editor, NULL);
}

static void load_large_capitals(void *editor)
{
    load_font(editor, GW_FONT_LARGE_CAPITALS);
}

static void load_small_capitals(void *editor)
{
    load_font(editor, GW_FONT_SMALL_CAPITALS);
}

static void load_lower_case(void *editor)
{
    load_font(editor, GW_FONT_LOWER_CASE);
}

static void set_color_mode(void *editor, int by_rows)
{
    gw_patterns_set_row_colors(patterns_of(editor), by_rows);
    gw_graphics_editor_finish(editor, NULL);
}

static void set_first(void *editor, int first)
{
    GwPatterns *patterns = patterns_of(editor);

    patterns->first = first;
    patterns->last = MAX(patterns->last, first);
    gw_asset_commit_merging(GW_ASSET(patterns), "range");
}

static void set_last(void *editor, int last)
{
    GwPatterns *patterns = patterns_of(editor);

    patterns->last = last;
    patterns->first = MIN(patterns->first, last);
    gw_asset_commit_merging(GW_ASSET(patterns), "range");
}

static void set_columns(void *editor, int choice)
{
    patterns_of(editor)->columns = 8 << choice;
    gw_graphics_editor_finish(editor, NULL);
}

static void set_backdrop(void *editor, int color)
{
    GW_PATTERN_EDITOR(editor)->backdrop = color;
    gtk_widget_queue_draw(editor);
}

/* The widget */

static void show_colors(GwPatternEditor *editor)
{
    const GwPatterns *patterns = patterns_of(editor);
    GwPaintOptions *options = gw_painter_options(gw_paint_editor_get_painter(editor));

    if (!patterns->row_colors)
        editor->pair = patterns->colors.rows[editor->code][0];
    options->ink = GW_PIXEL_SET;
    if (patterns->row_colors)
        options->ink |= GW_PIXEL_HAS_FOREGROUND | (editor->pair & 0xF0) << 8;
    gw_graphics_editor_show(editor, "foreground", editor->pair >> 4);
    gw_graphics_editor_show(editor, "background", editor->pair & 15);
    gw_palette_mark_pairs(gw_graphics_editor_find(editor, "foreground"), editor->pair & 15, TRUE);
    gw_palette_mark_pairs(gw_graphics_editor_find(editor, "background"), editor->pair >> 4, FALSE);
    gw_paint_editor_offer_tool(editor, "recolor", patterns->row_colors);
    gw_graphics_editor_enable(editor, "apply-colors", patterns->row_colors);
}

static void show_character(GwPatternEditor *editor)
{
    g_autoptr(GwRaster) cells = read_cells(GW_PAINT_EDITOR(editor));
    g_autoptr(GwRaster) first = gw_raster_crop(cells, (GwRect){0, 0, 8, 8});
    g_autofree char *code = describe_code(editor->code);
    guint8 rows[GW_PATTERN_SIZE];

    gw_raster_to_patterns(first, rows);
    g_autofree char *hex = gw_format_hex(rows, sizeof rows);
    gtk_entry_set_text(gw_graphics_editor_find(editor, "hex"), hex);
    gtk_label_set_text(gw_graphics_editor_find(editor, "code"), code);
}

static void refresh(GwGraphicsEditor *base)
{
    GwPatternEditor *editor = GW_PATTERN_EDITOR(base);
    const GwPatterns *patterns = patterns_of(editor);
    GwRect block = block_of(editor), sheet = sheet_of(editor);

    gw_canvas_set_size(gw_graphics_editor_get_canvas(editor),
                       (GwPoint){block.width * 8, block.height * 8}, (GwPoint){1, 1});
    gw_canvas_set_size(gw_graphics_editor_find(editor, "sheet"),
                       (GwPoint){sheet.width, sheet.height}, (GwPoint){8, 8});
    gw_graphics_editor_show(editor, "color_mode", patterns->row_colors);
    gw_graphics_editor_show(editor, "first", patterns->first);
    gw_graphics_editor_show(editor, "last", patterns->last);
    gw_graphics_editor_show(editor, "columns", patterns->columns / 16);
    editor->last_shapes = patterns->shapes;
    editor->last_colors = patterns->colors;
    show_colors(editor);
    show_character(editor);
    GW_GRAPHICS_EDITOR_CLASS(gw_pattern_editor_parent_class)->refresh(base);
}

static char *describe_size(GwGraphicsEditor *editor, guint size)
{
    return g_strdup_printf(_("Characters %d–%d · %u bytes"), patterns_of(editor)->first,
                           patterns_of(editor)->last, size);
}

/* Pictures mostly come after the capitals, and say more about a set than its punctuation does. */
static int first_drawn(const GwPatterns *patterns)
{
    for (int i = 0; i < GW_PATTERN_COUNT; i++) {
        int code = (AFTER_CAPITALS + i) % GW_PATTERN_COUNT;

        if (gw_patterns_includes(patterns, code) && !gw_patterns_is_blank(patterns, code))
            return code;
    }
    return patterns->first;
}

static void set_up(GwGraphicsEditor *base)
{
    static const GwCanvasClient client = {draw_sheet, draw_block_outline, on_sheet_input,
                                          GW_FIT_WIDTH, TRUE};
    static const GwGraphicsCommand commands[] = {
        {"next-character", next_character},
        {"previous-character", previous_character},
        {"apply-colors", apply_colors},
        {"swap-colors", swap_colors},
        {"load-large-capitals", load_large_capitals},
        {"load-small-capitals", load_small_capitals},
        {"load-lower-case", load_lower_case},
    };
    GwPatternEditor *editor = GW_PATTERN_EDITOR(base);

    GW_GRAPHICS_EDITOR_CLASS(gw_pattern_editor_parent_class)->set_up(base);
    gw_font_load(GW_FONT_LARGE_CAPITALS, &editor->font);
    editor->code = first_drawn(patterns_of(editor));
    editor->pair = patterns_of(editor)->colors.rows[editor->code][0];
    gw_graphics_editor_add_commands(editor, commands, G_N_ELEMENTS(commands));
    gw_graphics_editor_load(editor, GW_RESOURCE("graphics/pattern-editor.ui"));
    gw_graphics_editor_set_first_option(editor, "color_mode");
    gw_graphics_editor_set_major_grid(editor, (GwPoint){8, 8});

    GwCanvas *sheet = gw_graphics_editor_find(editor, "sheet");
    gw_canvas_set_client(sheet, &client, editor);
    gw_canvas_set_grid(sheet, TRUE, (GwPoint){0, 0});
    gw_canvas_set_size(sheet, (GwPoint){sheet_of(editor).width, sheet_of(editor).height},
                       (GwPoint){8, 8});
    gw_canvas_set_cursor(sheet, (GwPoint){block_of(editor).x, block_of(editor).y});
    g_signal_connect(gw_graphics_editor_find(editor, "tiled"), "draw", G_CALLBACK(draw_tiled),
                     editor);
    g_signal_connect(gw_graphics_editor_find(editor, "hex"), "activate", G_CALLBACK(on_hex_entered),
                     editor);
    g_signal_connect_object(patterns_of(editor), "reloaded", G_CALLBACK(on_reloaded), editor,
                            G_CONNECT_SWAPPED);
    gw_graphics_editor_watch(editor, "foreground", set_foreground);
    gw_graphics_editor_watch(editor, "background", set_background);
    gw_graphics_editor_watch(editor, "color_mode", set_color_mode);
    gw_graphics_editor_watch(editor, "first", set_first);
    gw_graphics_editor_watch(editor, "last", set_last);
    gw_graphics_editor_watch(editor, "columns", set_columns);
    gw_graphics_editor_watch(editor, "backdrop", set_backdrop);
}

static void gw_pattern_editor_class_init(GwPatternEditorClass *class)
{
    GwGraphicsEditorClass *graphics = GW_GRAPHICS_EDITOR_CLASS(class);
    GwPaintEditorClass *paint = GW_PAINT_EDITOR_CLASS(class);

    graphics->help_topic = "patterns";
    graphics->set_up = set_up;
    graphics->refresh = refresh;
    graphics->describe_size = describe_size;
    paint->surface = &surface;
    paint->transfer = &transfer;
    paint->use_own_tool = use_recolor_tool;
}

static void gw_pattern_editor_init(GwPatternEditor *editor)
{
    editor->block_size = (GwPoint){1, 1};
}
