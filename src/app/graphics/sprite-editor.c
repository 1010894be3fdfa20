#include "app/graphics/sprite-editor-private.h"

#include "app/graphics/drawing.h"
#include "app/graphics/figure-list.h"
#include "assets/graphics/colors.h"
#include "assets/graphics/pasted-data.h"
#include "chips/tms9918a.h"

#include <glib/gi18n.h>

#define ONION_ALPHA 0.3

static const char *const layer_actions[GW_MAX_LAYERS] = {"layer-1", "layer-2", "layer-3",
                                                         "layer-4"};

G_DEFINE_TYPE(GwSpriteEditor, gw_sprite_editor, GW_TYPE_PAINT_EDITOR)

static GtkWidget *layer_button(GwSpriteEditor *editor, int layer)
{
    g_autofree char *id = g_strdup_printf("layer_%d", layer + 1);

    return gw_graphics_editor_find(editor, id);
}

/* Painting */

static GwRaster *read_cells(GwPaintEditor *base)
{
    GwSpriteEditor *editor = GW_SPRITE_EDITOR(base);

    return gw_sprites_get_frame(sprites_of(editor), figure_of(editor), editor->frame);
}

static void write_cells(GwPaintEditor *base, const GwRaster *cells)
{
    GwSpriteEditor *editor = GW_SPRITE_EDITOR(base);

    gw_figure_set_frame(figure_of(editor), editor->frame, cells);
    gtk_widget_queue_draw(GTK_WIDGET(editor));
}

static void draw_frame(GwSpriteEditor *editor, cairo_t *cr, int frame, double alpha)
{
    g_autoptr(GwRaster) colors = gw_sprites_compose(sprites_of(editor), figure_of(editor), frame);

    gw_draw_colors(cr, colors, (GwPoint){0, 0}, alpha);
}

static void draw(GwPaintEditor *base, cairo_t *cr)
{
    GwSpriteEditor *editor = GW_SPRITE_EDITOR(base);
    int size = sprites_of(editor)->size, count = frame_count(editor);
    gboolean has_onion_skin = gw_graphics_editor_is_on(editor, "onion-skin");
    g_autoptr(GwRaster) cells = read_cells(base);

    gw_draw_backdrop(cr, (GwRect){0, 0, size, size}, editor->backdrop);
    if (has_onion_skin && count > 2)
        draw_frame(editor, cr, (editor->frame + 1) % count, ONION_ALPHA / 2);
    if (has_onion_skin && count > 1)
        draw_frame(editor, cr, (editor->frame + count - 1) % count, ONION_ALPHA);
    /* A transparent layer still collides, and could not be drawn without being seen. */
    cairo_set_source_rgba(cr, 0, 0, 0, ONION_ALPHA);
    gw_draw_mask(cr, cells, (GwPoint){0, 0});
    draw_frame(editor, cr, editor->frame, 1);
}

static int front_layer_at(GwPaintEditor *base, GwPoint cell)
{
    g_autoptr(GwRaster) cells = read_cells(base);

    return g_bit_nth_lsf(gw_raster_get(cells, cell.x, cell.y), -1);
}

static void pick(GwPaintEditor *base, GwPoint cell)
{
    if (front_layer_at(base, cell) < 0)
        return;
    GW_SPRITE_EDITOR(base)->layer = front_layer_at(base, cell);
    gw_graphics_editor_refresh(base);
}

static char *describe_cell(GwPaintEditor *base, GwPoint cell)
{
    int layer = front_layer_at(base, cell);

    return g_strdup_printf(
        "x %d, y %d · %s", cell.x, cell.y,
        gw_tms9918a_color_name(layer < 0 ? 0 : figure_of(GW_SPRITE_EDITOR(base))->colors[layer]));
}

static const GwPaintSurface surface = {read_cells, write_cells, draw, pick, describe_cell};

/* The clipboard */

static GwCellKind get_cell_kind(GwPaintEditor *base G_GNUC_UNUSED)
{
    return GW_CELLS_LAYERS;
}

/* As text, a sprite is its current layer. */
static GByteArray *encode(GwPaintEditor *base, const GwRaster *cells, int *code)
{
    int side = cells->width <= 8 && cells->height <= 8 ? 8 : 16;
    g_autoptr(GwRaster) pixels = gw_raster_crop(cells, (GwRect){0, 0, side, side});
    guint8 bytes[32];

    for (int i = 0; i < side * side; i++)
        pixels->cells[i] >>= GW_SPRITE_EDITOR(base)->layer;
    gw_raster_to_patterns(pixels, bytes);
    *code = 96; /* the first code above BASIC's capitals that suits a 16x16 sprite */
    return g_byte_array_append(g_byte_array_new(), bytes, side * side / 8);
}

static gboolean adapt(GwPaintEditor *base, GwCellKind kind, GwRaster *cells)
{
    GwSpriteEditor *editor = GW_SPRITE_EDITOR(base);
    GwCell layers = (1 << figure_of(editor)->layer_count) - 1;

    for (int i = 0; i < cells->width * cells->height; i++) {
        GwCell cell = cells->cells[i];
        gboolean needs_layer = kind == GW_CELLS_LAYERS ? cell & ~layers : cell & 1;

        cells->cells[i] =
            (kind == GW_CELLS_LAYERS ? cell & layers : 0) | (needs_layer ? 1 << editor->layer : 0);
    }
    return kind == GW_CELLS_LAYERS || kind == GW_CELLS_PIXELS;
}

/* Data goes into the current layer, and runs on into further frames. */
static gboolean paste_text(GwPaintEditor *base, const char *text, GError **error)
{
    GwSpriteEditor *editor = GW_SPRITE_EDITOR(base);
    GwSprites *sprites = sprites_of(editor);
    g_autoptr(GByteArray) bytes = gw_paint_editor_parse_data(editor, text, error);
    guint step = gw_sprites_layer_size(sprites);

    if (bytes == NULL)
        return FALSE;
    if (bytes->len == GW_PATTERN_SIZE && step > GW_PATTERN_SIZE) {
        g_autoptr(GwRaster) pixels = gw_raster_from_patterns(bytes->data, 8, 8);

        adapt(base, GW_CELLS_PIXELS, pixels);
        gw_paint_editor_paste(editor, pixels);
        return TRUE;
    }
    for (guint at = 0, frame = editor->frame; at < bytes->len; at += step, frame++) {
        if (frame == figure_of(editor)->frames->len &&
            !gw_sprites_insert_frame(sprites, figure_of(editor), frame, NULL, error)) {
            gw_asset_cancel(GW_ASSET(sprites));
            return FALSE;
        }

        guint8 *layer = gw_figure_layer(figure_of(editor), frame, editor->layer);
        memset(layer, 0, step);
        memcpy(layer, bytes->data + at, MIN(step, bytes->len - at));
    }
    gw_asset_commit(GW_ASSET(sprites));
    return TRUE;
}

static const GwPaintTransfer transfer = {get_cell_kind, encode, adapt, paste_text};

/* Figures */

static void draw_figures(void *data, cairo_t *cr)
{
    GwSpriteEditor *editor = data;

    gw_figure_list_draw(gw_graphics_editor_find(editor, "figures"), cr, sprites_of(editor),
                        editor->figure, editor->backdrop);
}

static void choose_figure(GwSpriteEditor *editor, int figure)
{
    editor->figure = figure;
    editor->frame = editor->layer = 0;
}

static void step_figure(GwSpriteEditor *editor, int step)
{
    int count = sprites_of(editor)->figures->len;

    choose_figure(editor, (editor->figure + step + count) % count);
    gw_graphics_editor_refresh(editor);
}

static void next_figure(void *editor)
{
    step_figure(editor, 1);
}

static void previous_figure(void *editor)
{
    step_figure(editor, -1);
}

/* Dragging a figure moves it, and with it its pattern numbers. */
static void on_figures_input(void *data, const GwCanvasInput *input)
{
    GwSpriteEditor *editor = data;
    GPtrArray *figures = sprites_of(editor)->figures;
    int figure = gw_figure_list_index(sprites_of(editor), input->cell);

    if (input->phase == GW_INPUT_PRESS && figure >= 0) {
        choose_figure(editor, figure);
        gw_graphics_editor_refresh(editor);
    } else if (input->phase == GW_INPUT_DRAG && figure >= 0 && figure != editor->figure &&
               gw_figure_list_index(sprites_of(editor), input->start) >= 0) {
        g_ptr_array_insert(figures, figure, g_ptr_array_steal_index(figures, editor->figure));
        editor->figure = figure;
        gw_graphics_editor_refresh(editor);
    } else if (input->phase == GW_INPUT_RELEASE) {
        gw_graphics_editor_finish(editor, NULL);
    } else if (input->phase == GW_INPUT_CANCEL) {
        gw_asset_cancel(GW_ASSET(sprites_of(editor)));
    } else if (figure >= 0) {
        const GwFigure *hovered = figures->pdata[figure];

        gw_graphics_editor_set_status(editor, _("%s · pattern %d"), hovered->name,
                                      gw_sprites_pattern_number(sprites_of(editor), hovered, 0, 0));
    }
}

static void add_figure_like(GwSpriteEditor *editor, const GwFigure *model)
{
    g_autoptr(GError) error = NULL;

    if (gw_sprites_add_figure(sprites_of(editor), model, &error))
        choose_figure(editor, sprites_of(editor)->figures->len - 1);
    gw_graphics_editor_finish(editor, error);
    if (error == NULL)
        gtk_widget_grab_focus(gw_graphics_editor_find(editor, "figure_name"));
}

static void add_figure(void *editor)
{
    add_figure_like(editor, NULL);
}

static void duplicate_figure(void *editor)
{
    add_figure_like(editor, figure_of(editor));
}

static void remove_figure(void *editor)
{
    g_ptr_array_remove(sprites_of(editor)->figures, figure_of(editor));
    gw_graphics_editor_finish(editor, NULL);
}

static gboolean rename_figure(GwSpriteEditor *editor)
{
    g_autofree char *name =
        g_strdup(gtk_entry_get_text(gw_graphics_editor_find(editor, "figure_name")));
    g_autoptr(GError) error = NULL;

    if (gw_graphics_editor_get_workbench(editor) && !g_str_equal(name, figure_of(editor)->name)) {
        gw_sprites_rename_figure(sprites_of(editor), figure_of(editor), name, &error);
        gw_graphics_editor_finish(editor, error);
    }
    return GDK_EVENT_PROPAGATE;
}

/* Layers */

static gboolean draw_layer_swatch(GtkWidget *area, cairo_t *cr, GwSpriteEditor *editor)
{
    GwRect box = {0, 0, gtk_widget_get_allocated_width(area),
                  gtk_widget_get_allocated_height(area)};

    for (int layer = 0; layer < GW_MAX_LAYERS; layer++)
        if (layer_button(editor, layer) == gtk_widget_get_parent(area))
            gw_draw_swatch(cr, box, figure_of(editor)->colors[layer]);
    return TRUE;
}

static void choose_layer(GSimpleAction *action G_GNUC_UNUSED, GVariant *layer, void *editor)
{
    GW_SPRITE_EDITOR(editor)->layer = g_variant_get_int32(layer);
    gw_graphics_editor_refresh(editor);
}

static void add_layer(void *data)
{
    GwSpriteEditor *editor = data;
    g_autoptr(GError) error = NULL;

    if (gw_sprites_add_layer(sprites_of(editor), figure_of(editor), &error))
        editor->layer = figure_of(editor)->layer_count - 1;
    gw_graphics_editor_finish(editor, error);
}

static void remove_layer(void *data)
{
    GwSpriteEditor *editor = data;

    gw_figure_remove_layer(figure_of(editor), editor->layer);
    gw_graphics_editor_finish(editor, NULL);
}

static void raise_layer(void *data)
{
    GwSpriteEditor *editor = data;

    gw_figure_swap_layers(figure_of(editor), editor->layer, editor->layer - 1);
    editor->layer--;
    gw_graphics_editor_finish(editor, NULL);
}

/* Settings */

static void set_color(void *data, int color)
{
    GwSpriteEditor *editor = data;

    figure_of(editor)->colors[editor->layer] = color;
    gw_graphics_editor_finish(editor, NULL);
}

static void set_size(void *editor, int is_large)
{
    g_autoptr(GError) error = NULL;

    gw_sprites_set_size(sprites_of(editor), is_large ? 16 : 8, &error);
    gw_graphics_editor_finish(editor, error);
}

static void set_magnified(void *editor, int magnified)
{
    sprites_of(editor)->magnified = magnified;
    gw_graphics_editor_finish(editor, NULL);
}

static void set_first(void *editor, int first)
{
    GwSprites *sprites = sprites_of(editor);

    sprites->first = sprites->size == 16 ? first / 4 * 4 : first;
    gw_asset_commit_merging(GW_ASSET(sprites), "first");
}

static void set_backdrop(void *editor, int color)
{
    GW_SPRITE_EDITOR(editor)->backdrop = color;
    gtk_widget_queue_draw(editor);
}

/* The widget */

static void show_settings(GwSpriteEditor *editor)
{
    const GwSprites *sprites = sprites_of(editor);
    GtkSpinButton *first = gw_graphics_editor_find(editor, "first");

    gtk_spin_button_set_range(first, 0, GW_PATTERN_COUNT - gw_sprites_count_patterns(sprites));
    gtk_spin_button_set_increments(first, sprites->size == 16 ? 4 : 1, 32);
    gw_graphics_editor_show(editor, "first", sprites->first);
    gw_graphics_editor_show(editor, "size", sprites->size == 16);
    gw_graphics_editor_show(editor, "magnified", sprites->magnified);
    gw_graphics_editor_show(editor, "color", figure_of(editor)->colors[editor->layer]);
    gtk_entry_set_text(gw_graphics_editor_find(editor, "figure_name"), figure_of(editor)->name);
}

static void show_layers(GwSpriteEditor *editor)
{
    GAction *action = g_action_map_lookup_action(gw_graphics_editor_get_actions(editor), "layer");
    GwPaintOptions *options = gw_painter_options(gw_paint_editor_get_painter(editor));
    int count = figure_of(editor)->layer_count;

    for (int layer = 0; layer < GW_MAX_LAYERS; layer++) {
        gtk_widget_set_visible(layer_button(editor, layer), layer < count);
        gw_graphics_editor_enable(editor, layer_actions[layer], layer < count);
    }
    g_simple_action_set_state(G_SIMPLE_ACTION(action), g_variant_new_int32(editor->layer));
    gw_graphics_editor_enable(editor, "add-layer", count < GW_MAX_LAYERS);
    gw_graphics_editor_enable(editor, "remove-layer", count > 1);
    gw_graphics_editor_enable(editor, "raise-layer", editor->layer > 0);
    options->ink = 1 << editor->layer;
    options->shape_mask = (1 << GW_MAX_LAYERS) - 1;
}

static GByteArray *list_bytes(GwSpriteEditor *editor)
{
    const GwSprites *sprites = sprites_of(editor);
    guint8 table[GW_PATTERN_TABLE_SIZE];

    gw_sprites_fill_table(sprites, table);
    return g_byte_array_append(g_byte_array_new(), table + sprites->first * GW_PATTERN_SIZE,
                               gw_sprites_count_patterns(sprites) * GW_PATTERN_SIZE);
}

/* Goes to the frame that an undo or redo has changed. */
static void on_reloaded(GwSpriteEditor *editor)
{
    const GwSprites *sprites = sprites_of(editor);
    g_autoptr(GByteArray) bytes = list_bytes(editor);
    guint at = 0;

    for (guint i = 0; bytes->len == editor->last_bytes->len && i < sprites->figures->len; i++) {
        const GwFigure *figure = gw_sprites_figure(sprites, i);
        guint size = figure->layer_count * gw_sprites_layer_size(sprites);

        for (guint frame = 0; frame < figure->frames->len; frame++, at += size) {
            if (memcmp(bytes->data + at, editor->last_bytes->data + at, size) != 0) {
                editor->figure = i;
                editor->frame = frame;
                return;
            }
        }
    }
}

static void refresh(GwGraphicsEditor *base)
{
    GwSpriteEditor *editor = GW_SPRITE_EDITOR(base);
    const GwSprites *sprites = sprites_of(editor);

    editor->figure = MIN(editor->figure, (int)sprites->figures->len - 1);
    editor->frame = MIN(editor->frame, frame_count(editor) - 1);
    editor->layer = CLAMP(editor->layer, 0, figure_of(editor)->layer_count - 1);

    gw_canvas_set_size(gw_graphics_editor_get_canvas(editor),
                       (GwPoint){sprites->size, sprites->size}, (GwPoint){1, 1});
    gw_figure_list_update(gw_graphics_editor_find(editor, "figures"), sprites, editor->figure);
    gw_graphics_editor_enable(editor, "remove-sprite", sprites->figures->len > 1);
    g_byte_array_unref(editor->last_bytes);
    editor->last_bytes = list_bytes(editor);
    show_settings(editor);
    show_layers(editor);
    gw_sprite_animation_refresh(editor);
    GW_GRAPHICS_EDITOR_CLASS(gw_sprite_editor_parent_class)->refresh(base);
}

static char *describe_size(GwGraphicsEditor *editor, guint size)
{
    const GwSprites *sprites = sprites_of(editor);

    return g_strdup_printf(_("Patterns %d–%d · %u bytes"), sprites->first,
                           sprites->first + gw_sprites_count_patterns(sprites) - 1, size);
}

static void connect_widgets(GwSpriteEditor *editor)
{
    static const GwCanvasClient figures = {draw_figures, NULL, on_figures_input, GW_FIT_WIDTH,
                                           TRUE};
    void *name = gw_graphics_editor_find(editor, "figure_name");

    gw_canvas_set_client(gw_graphics_editor_find(editor, "figures"), &figures, editor);
    g_signal_connect_object(sprites_of(editor), "reloaded", G_CALLBACK(on_reloaded), editor,
                            G_CONNECT_SWAPPED);
    /* Leaving the entry is what renames. */
    g_signal_connect_swapped(name, "activate", G_CALLBACK(gtk_widget_grab_focus), editor);
    g_signal_connect_swapped(name, "focus-out-event", G_CALLBACK(rename_figure), editor);
    for (int layer = 0; layer < GW_MAX_LAYERS; layer++) {
        GtkWidget *swatch = gtk_bin_get_child(GTK_BIN(layer_button(editor, layer)));

        g_signal_connect(swatch, "draw", G_CALLBACK(draw_layer_swatch), editor);
    }
    gw_graphics_editor_watch(editor, "color", set_color);
    gw_graphics_editor_watch(editor, "size", set_size);
    gw_graphics_editor_watch(editor, "magnified", set_magnified);
    gw_graphics_editor_watch(editor, "first", set_first);
    gw_graphics_editor_watch(editor, "backdrop", set_backdrop);
}

static void set_up(GwGraphicsEditor *editor)
{
    static const GActionEntry layer = {"layer", NULL, "i", "0", choose_layer};
    static const GwGraphicsCommand commands[] = {
        {"add-sprite", add_figure},       {"duplicate-sprite", duplicate_figure},
        {"remove-sprite", remove_figure}, {"add-layer", add_layer},
        {"remove-layer", remove_layer},   {"raise-layer", raise_layer},
        {"next-sprite", next_figure},     {"previous-sprite", previous_figure},
    };

    GW_GRAPHICS_EDITOR_CLASS(gw_sprite_editor_parent_class)->set_up(editor);
    g_action_map_add_action_entries(gw_graphics_editor_get_actions(editor), &layer, 1, editor);
    for (int i = 0; i < GW_MAX_LAYERS; i++)
        gw_graphics_editor_add_alias(editor, layer_actions[i], "layer");
    gw_graphics_editor_add_commands(editor, commands, G_N_ELEMENTS(commands));
    gw_graphics_editor_load(editor, GW_RESOURCE("graphics/sprite-editor.ui"));
    gw_graphics_editor_set_first_option(editor, "size");
    gw_graphics_editor_set_major_grid(editor, (GwPoint){8, 8});
    connect_widgets(GW_SPRITE_EDITOR(editor));
    gw_sprite_animation_set_up(GW_SPRITE_EDITOR(editor));
}

static void gw_sprite_editor_finalize(GObject *object)
{
    g_byte_array_unref(GW_SPRITE_EDITOR(object)->last_bytes);
    G_OBJECT_CLASS(gw_sprite_editor_parent_class)->finalize(object);
}

static void gw_sprite_editor_class_init(GwSpriteEditorClass *class)
{
    GwGraphicsEditorClass *graphics = GW_GRAPHICS_EDITOR_CLASS(class);
    GwPaintEditorClass *paint = GW_PAINT_EDITOR_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = gw_sprite_editor_finalize;
    graphics->help_topic = "sprites";
    graphics->set_up = set_up;
    graphics->refresh = refresh;
    graphics->describe_size = describe_size;
    paint->surface = &surface;
    paint->transfer = &transfer;
}

static void gw_sprite_editor_init(GwSpriteEditor *editor)
{
    editor->last_bytes = g_byte_array_new();
}
