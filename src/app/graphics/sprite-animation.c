#include "app/graphics/sprite-editor-private.h"

#include "app/graphics/drawing.h"
#include "app/graphics/figure-list.h"

#define TICKS_PER_SECOND 60
#define PREVIEW_SIDE 32

/* Frames */

static void draw_frames(void *data, cairo_t *cr)
{
    GwSpriteEditor *editor = data;

    gw_canvas_highlight(gw_graphics_editor_find(editor, "frames"), cr, (GwPoint){editor->frame, 0});
    for (int frame = 0; frame < frame_count(editor); frame++)
        gw_draw_figure_thumbnail(cr, sprites_of(editor), figure_of(editor), frame,
                                 (GwPoint){frame, 0}, editor->backdrop);
}

/* Dragging a frame along the strip moves it there. */
static void on_frames_input(void *data, const GwCanvasInput *input)
{
    GwSpriteEditor *editor = data;
    int frame = CLAMP(input->cell.x, 0, frame_count(editor) - 1);

    if (input->phase == GW_INPUT_DRAG)
        gw_figure_move_frame(figure_of(editor), editor->frame, frame);
    if (input->phase == GW_INPUT_PRESS || input->phase == GW_INPUT_DRAG) {
        editor->frame = frame;
        gw_graphics_editor_refresh(editor);
    } else if (input->phase == GW_INPUT_RELEASE) {
        gw_graphics_editor_finish(editor, NULL);
    } else if (input->phase == GW_INPUT_CANCEL) {
        gw_asset_cancel(GW_ASSET(sprites_of(editor)));
    }
}

static void insert_frame(GwSpriteEditor *editor, const GwFrame *model)
{
    g_autoptr(GError) error = NULL;

    if (gw_sprites_insert_frame(sprites_of(editor), figure_of(editor), editor->frame + 1, model,
                                &error))
        editor->frame++;
    gw_graphics_editor_finish(editor, error);
}

static void add_frame(void *data)
{
    GwSpriteEditor *editor = data;

    insert_frame(editor, &g_array_index(figure_of(editor)->frames, GwFrame, editor->frame));
}

static void add_blank_frame(void *editor)
{
    insert_frame(editor, NULL);
}

static void remove_frame(void *data)
{
    GwSpriteEditor *editor = data;

    g_array_remove_index(figure_of(editor)->frames, editor->frame);
    gw_graphics_editor_finish(editor, NULL);
}

static void step_frame(GwSpriteEditor *editor, int step)
{
    editor->frame = (editor->frame + step + frame_count(editor)) % frame_count(editor);
    gw_graphics_editor_refresh(editor);
}

static void next_frame(void *editor)
{
    step_frame(editor, 1);
}

static void previous_frame(void *editor)
{
    step_frame(editor, -1);
}

/* The preview */

static gboolean draw_preview(GtkWidget *area, cairo_t *cr, GwSpriteEditor *editor)
{
    const GwSprites *sprites = sprites_of(editor);
    int width = gtk_widget_get_allocated_width(area),
        height = gtk_widget_get_allocated_height(area);
    int frame = editor->tick ? editor->previewed_frame % frame_count(editor) : editor->frame;
    int side = gw_sprites_side(sprites);
    g_autoptr(GwRaster) colors = gw_sprites_compose(sprites, figure_of(editor), frame);

    /* At true size, and beside that doubled. */
    gw_draw_backdrop(cr, (GwRect){0, 0, width, height}, editor->backdrop);
    for (int scale = 1, left = 2; scale <= 2; left += scale * PREVIEW_SIDE, scale++) {
        g_autoptr(GwRaster) scaled = gw_raster_magnify(colors, scale * side / sprites->size);

        gw_draw_colors(
            cr, scaled,
            (GwPoint){left + scale * (PREVIEW_SIDE - side) / 2, (height - scale * side) / 2}, 1);
    }
    return TRUE;
}

static gboolean on_tick(GtkWidget *area, GdkFrameClock *clock, void *data)
{
    GwSpriteEditor *editor = data;
    gint64 ticks = gdk_frame_clock_get_frame_time(clock) * TICKS_PER_SECOND / G_USEC_PER_SEC;
    int frame = ticks / figure_of(editor)->ticks % frame_count(editor);

    if (frame != editor->previewed_frame)
        gtk_widget_queue_draw(area);
    editor->previewed_frame = frame;
    return G_SOURCE_CONTINUE;
}

static void update_playing(void *data)
{
    GwSpriteEditor *editor = data;
    GtkWidget *area = gw_graphics_editor_find(editor, "preview");
    gboolean plays = gw_graphics_editor_is_on(editor, "play") && frame_count(editor) > 1 &&
                     gtk_widget_get_mapped(area);

    if (plays && !editor->tick) {
        editor->tick = gtk_widget_add_tick_callback(area, on_tick, editor, NULL);
    } else if (!plays && editor->tick) {
        gtk_widget_remove_tick_callback(area, editor->tick);
        editor->tick = 0;
    }
}

static void set_ticks(void *editor, int ticks)
{
    figure_of(editor)->ticks = ticks;
    gw_asset_commit_merging(GW_ASSET(sprites_of(editor)), "ticks");
}

void gw_sprite_animation_refresh(GwSpriteEditor *editor)
{
    GwCanvas *frames = gw_graphics_editor_find(editor, "frames");

    gw_canvas_set_size(frames, (GwPoint){frame_count(editor), 1},
                       (GwPoint){GW_THUMBNAIL_CELL, GW_THUMBNAIL_CELL});
    gw_canvas_set_cursor(frames, (GwPoint){editor->frame, 0});
    gw_graphics_editor_enable(editor, "remove-frame", frame_count(editor) > 1);
    gw_graphics_editor_show(editor, "ticks", figure_of(editor)->ticks);
    update_playing(editor);
}

void gw_sprite_animation_set_up(GwSpriteEditor *editor)
{
    static const GwCanvasClient client = {draw_frames, NULL, on_frames_input, GW_FIT_NONE, TRUE};
    static const GwGraphicsCommand commands[] = {
        {"add-frame", add_frame},           {"add-blank-frame", add_blank_frame},
        {"remove-frame", remove_frame},     {"next-frame", next_frame},
        {"previous-frame", previous_frame}, {"onion-skin", NULL, TRUE},
        {"play", update_playing, TRUE},
    };
    GwCanvas *frames = gw_graphics_editor_find(editor, "frames");
    GtkWidget *preview = gw_graphics_editor_find(editor, "preview");

    gw_graphics_editor_add_commands(editor, commands, G_N_ELEMENTS(commands));
    gw_graphics_editor_switch(editor, "play", TRUE);
    gw_graphics_editor_watch(editor, "ticks", set_ticks);
    gw_canvas_set_client(frames, &client, editor);
    gw_canvas_set_zoom(frames, 2);
    g_signal_connect(preview, "draw", G_CALLBACK(draw_preview), editor);
    g_signal_connect_swapped(preview, "map", G_CALLBACK(update_playing), editor);
    g_signal_connect_swapped(preview, "unmap", G_CALLBACK(update_playing), editor);
}
