/* Placing sprites on a screen, and the preview of their motion. */
#include "app/graphics/screen-editor-private.h"

#include "app/graphics/drawing.h"
#include "app/graphics/figure-list.h"

#include <glib/gi18n.h>

#define FRAMES_PER_SECOND 60
#define ARROW_FRAMES 16 /* an arrow shows how far the sprite gets in this time */
#define PARKED_HEIGHT 4

static GwSprites *sprites_of(void *editor)
{
    return gw_screen_find_sprites(gw_screen_editor_screen(editor));
}

static GwPlacedFigure *chosen_of(GwScreenEditor *editor)
{
    const GwScreenAsset *screen = gw_screen_editor_screen(editor);

    return editor->placement >= 0 && editor->placement < (int)screen->placements->len
               ? gw_screen_placement(screen, editor->placement)
               : NULL;
}

/* A sprite that waits below the screen has a handle on the bottom edge. */
static GwRect box_of(GwScreenEditor *editor, const GwPlacedFigure *placement)
{
    int side = sprites_of(editor) ? gw_sprites_side(sprites_of(editor)) : 16;
    int bottom =
        gw_screen_clamp_position(gw_screen_editor_screen(editor), (GwPoint){0, G_MAXINT}).y;

    if (placement->position.y == bottom)
        return (GwRect){placement->position.x, bottom - PARKED_HEIGHT, side, PARKED_HEIGHT};
    return (GwRect){placement->position.x, placement->position.y, side, side};
}

/* Motion */

GArray *gw_screen_sprites_list(GwScreenEditor *editor)
{
    GwScreenAsset *screen = gw_screen_editor_screen(editor);
    GArray *sprites = gw_screen_list_sprites(screen);

    for (guint i = 0; editor->tick && i < sprites->len; i++) {
        GwHardwareSprite *sprite = &g_array_index(sprites, GwHardwareSprite, i);

        sprite->position = gw_screen_move_sprite(screen, sprite, editor->motion_frames);
    }
    return sprites;
}

static gboolean on_tick(GtkWidget *canvas, GdkFrameClock *clock, void *data)
{
    GwScreenEditor *editor = data;
    gint64 elapsed = gdk_frame_clock_get_frame_time(clock) - editor->motion_start;

    editor->motion_frames = MAX(elapsed, 0) * FRAMES_PER_SECOND / G_USEC_PER_SEC;
    gtk_widget_queue_draw(canvas);
    return G_SOURCE_CONTINUE;
}

static void update_motion(void *data)
{
    GwScreenEditor *editor = data;
    GtkWidget *canvas = GTK_WIDGET(gw_graphics_editor_get_canvas(editor));

    if (editor->tick)
        gtk_widget_remove_tick_callback(canvas, editor->tick);
    editor->motion_start = g_get_monotonic_time();
    editor->motion_frames = 0;
    editor->tick = gw_graphics_editor_is_on(editor, "preview-motion")
                       ? gtk_widget_add_tick_callback(canvas, on_tick, editor, NULL)
                       : 0;
}

static void stop_motion(void *editor)
{
    gw_graphics_editor_switch(editor, "preview-motion", FALSE);
    update_motion(editor);
}

/* The tool */

static int placement_at(GwScreenEditor *editor, GwPoint pixel)
{
    const GwScreenAsset *screen = gw_screen_editor_screen(editor);

    /* Of sprites that lie on each other, the chosen one can be dragged out. */
    if (chosen_of(editor) && gw_rect_contains(box_of(editor, chosen_of(editor)), pixel))
        return editor->placement;
    for (guint i = 0; i < screen->placements->len; i++)
        if (gw_rect_contains(box_of(editor, gw_screen_placement(screen, i)), pixel))
            return i;
    return -1;
}

void gw_screen_sprites_remove_chosen(void *data)
{
    GwScreenEditor *editor = data;

    if (chosen_of(editor) == NULL)
        return;
    g_array_remove_index(gw_screen_editor_screen(editor)->placements, editor->placement);
    editor->placement = -1;
    gw_graphics_editor_finish(editor, NULL);
}

static void place_new(GwScreenEditor *editor, GwPoint pixel)
{
    GwScreenAsset *screen = gw_screen_editor_screen(editor);
    const GwSprites *sprites = sprites_of(editor);
    g_autoptr(GError) error = NULL;

    if (sprites == NULL) {
        gw_workbench_inform(gw_graphics_editor_get_workbench(editor),
                            _("Choose a set of sprites for the screen first."));
        return;
    }

    int half = gw_sprites_side(sprites) / 2;
    if (gw_screen_place(screen, gw_sprites_figure(sprites, editor->figure)->name,
                        (GwPoint){pixel.x - half, pixel.y - half}, &error))
        editor->placement = screen->placements->len - 1;
    else
        gw_graphics_editor_finish(editor, error);
}

static void press(GwScreenEditor *editor, const GwCanvasInput *input)
{
    stop_motion(editor);
    editor->placement = placement_at(editor, input->pixel);
    if (input->is_secondary)
        gw_screen_sprites_remove_chosen(editor);
    else if (editor->placement < 0 &&
             gw_raster_has(gw_screen_editor_screen(editor)->cells, input->cell.x, input->cell.y))
        place_new(editor, input->pixel);
    if (chosen_of(editor))
        editor->grip = (GwPoint){input->pixel.x - chosen_of(editor)->position.x,
                                 input->pixel.y - chosen_of(editor)->position.y};
}

/* With Shift the sprite keeps to the characters' grid; with Ctrl the drag sets its velocity. */
static void drag(GwScreenEditor *editor, GwPlacedFigure *placement, const GwCanvasInput *input)
{
    GwPoint to = {input->pixel.x - editor->grip.x, input->pixel.y - editor->grip.y};

    if (input->modifiers & GDK_CONTROL_MASK) {
        placement->velocity = (GwPoint){CLAMP(to.x - placement->position.x, G_MININT8, G_MAXINT8),
                                        CLAMP(to.y - placement->position.y, G_MININT8, G_MAXINT8)};
        return;
    }
    if (input->modifiers & GDK_SHIFT_MASK)
        to = (GwPoint){(to.x + 4) & ~7, (to.y + 4) & ~7};
    placement->position = gw_screen_clamp_position(gw_screen_editor_screen(editor), to);
}

void gw_screen_sprites_use_tool(GwScreenEditor *editor, const GwCanvasInput *input)
{
    if (input->phase == GW_INPUT_PRESS)
        press(editor, input);
    else if (input->phase == GW_INPUT_DRAG && chosen_of(editor))
        drag(editor, chosen_of(editor), input);

    if (input->phase == GW_INPUT_RELEASE)
        gw_graphics_editor_finish(editor, NULL);
    else if (input->phase == GW_INPUT_CANCEL)
        gw_asset_cancel(GW_ASSET(gw_screen_editor_screen(editor)));
    else
        gw_graphics_editor_touch(editor);
}

static void draw_arrow(cairo_t *cr, GwRect box, GwPoint velocity)
{
    double x = box.x + box.width / 2.0, y = box.y + box.height / 2.0;
    double end_x = x + velocity.x * ARROW_FRAMES / 16.0,
           end_y = y + velocity.y * ARROW_FRAMES / 16.0;

    for (int pass = 0; pass < 2; pass++) {
        cairo_set_source_rgb(cr, pass, pass, pass);
        cairo_set_line_width(cr, pass ? 0.7 : 1.8);
        cairo_move_to(cr, x, y);
        cairo_line_to(cr, end_x, end_y);
        cairo_new_sub_path(cr);
        cairo_arc(cr, end_x, end_y, 1, 0, 2 * G_PI);
        cairo_stroke(cr);
    }
}

void gw_screen_sprites_draw_overlay(GwScreenEditor *editor, cairo_t *cr)
{
    const GwScreenAsset *screen = gw_screen_editor_screen(editor);

    for (int i = 0; !editor->tick && i < (int)screen->placements->len; i++) {
        const GwPlacedFigure *placement = gw_screen_placement(screen, i);

        gw_draw_outline(cr, box_of(editor, placement), i != editor->placement);
        if (placement->velocity.x != 0 || placement->velocity.y != 0)
            draw_arrow(cr, box_of(editor, placement), placement->velocity);
    }
}

/* The side panel */

static void draw_figures(void *data, cairo_t *cr)
{
    GwScreenEditor *editor = data;

    gw_figure_list_draw(gw_graphics_editor_find(editor, "figures"), cr, sprites_of(editor),
                        editor->figure, gw_screen_editor_screen(editor)->colors & 15);
}

static void on_figures_input(void *data, const GwCanvasInput *input)
{
    GwScreenEditor *editor = data;
    int figure = gw_figure_list_index(sprites_of(editor), input->cell);

    if (figure >= 0) {
        if (input->phase == GW_INPUT_PRESS)
            editor->figure = figure;
        gw_graphics_editor_set_status(editor, "%s",
                                      gw_sprites_figure(sprites_of(editor), figure)->name);
    }
}

static void choose_set(void *editor, int index G_GNUC_UNUSED)
{
    GwScreenAsset *screen = gw_screen_editor_screen(editor);

    g_free(screen->sprites);
    screen->sprites = gw_screen_setup_get_chosen(editor, "sprite_set");
    for (guint i = screen->placements->len; i-- > 0;)
        if (!sprites_of(editor) ||
            !gw_sprites_find(sprites_of(editor), gw_screen_placement(screen, i)->figure))
            g_array_remove_index(screen->placements, i);
    gw_graphics_editor_finish(editor, NULL);
}

static int spin_value(GwScreenEditor *editor, const char *id)
{
    return gtk_spin_button_get_value_as_int(gw_graphics_editor_find(editor, id));
}

static void on_number_changed(void *data, int value G_GNUC_UNUSED)
{
    GwScreenEditor *editor = data;
    GwScreenAsset *screen = gw_screen_editor_screen(editor);
    GwPlacedFigure *placement = chosen_of(editor);

    if (placement == NULL)
        return;
    placement->position = gw_screen_clamp_position(
        screen, (GwPoint){spin_value(editor, "sprite_x"), spin_value(editor, "sprite_y")});
    placement->velocity =
        (GwPoint){spin_value(editor, "velocity_x"), spin_value(editor, "velocity_y")};
    placement->frame = spin_value(editor, "sprite_frame") - 1;
    gw_asset_commit_merging(GW_ASSET(screen), "placement");
}

static void choose_next(void *data)
{
    GwScreenEditor *editor = data;

    editor->placement =
        (editor->placement + 1) % (int)gw_screen_editor_screen(editor)->placements->len;
    gw_paint_editor_choose_tool(editor, "sprite");
    gw_graphics_editor_refresh(editor);
}

static void bring_to_front(void *data)
{
    GwScreenEditor *editor = data;
    GwPlacedFigure *all = gw_screen_placement(gw_screen_editor_screen(editor), 0);
    GwPlacedFigure chosen = *chosen_of(editor);

    memmove(all + 1, all, editor->placement * sizeof *all);
    all[0] = chosen;
    editor->placement = 0;
    gw_graphics_editor_finish(editor, NULL);
}

/* The copy is next in the VDP's order, and lies under the original until it is moved. */
static void duplicate_chosen(void *data)
{
    GwScreenEditor *editor = data;
    g_autoptr(GError) error = NULL;

    if (gw_screen_duplicate_placement(gw_screen_editor_screen(editor), editor->placement, &error))
        editor->placement++;
    gw_graphics_editor_finish(editor, error);
}

/* Code finds a sprite by its number, of which each layer has one. */
static char *describe_chosen(GwScreenEditor *editor)
{
    g_autoptr(GArray) sprites = gw_screen_list_sprites(gw_screen_editor_screen(editor));
    const GwPlacedFigure *placement = chosen_of(editor);
    int first = 0, layers = 0;

    if (placement == NULL)
        return g_strdup(_("No sprite is chosen"));
    for (guint i = 0; i < sprites->len; i++) {
        int owner = g_array_index(sprites, GwHardwareSprite, i).placement;

        first += owner < editor->placement;
        layers += owner == editor->placement;
    }
    if (layers > 1)
        return g_strdup_printf(_("%s · sprites %d–%d"), placement->figure, first,
                               first + layers - 1);
    return layers ? g_strdup_printf(_("%s · sprite %d"), placement->figure, first)
                  : g_strdup(placement->figure);
}

static void show_chosen(GwScreenEditor *editor)
{
    const GwPlacedFigure *placement = chosen_of(editor);
    const GwFigure *figure = placement && sprites_of(editor)
                                 ? gw_sprites_find(sprites_of(editor), placement->figure)
                                 : NULL;
    g_autofree char *title = describe_chosen(editor);

    gtk_label_set_text(gw_graphics_editor_find(editor, "placement_title"), title);
    gtk_widget_set_sensitive(gw_graphics_editor_find(editor, "placement"), placement != NULL);
    gw_graphics_editor_enable(editor, "duplicate-placement", placement != NULL);
    gw_graphics_editor_enable(editor, "remove-placement", placement != NULL);
    gw_graphics_editor_enable(editor, "raise-placement", placement != NULL);
    if (placement == NULL)
        return;
    gtk_spin_button_set_range(gw_graphics_editor_find(editor, "sprite_frame"), 1,
                              figure ? figure->frames->len : 1);
    gw_graphics_editor_show(editor, "sprite_frame", placement->frame + 1);
    gw_graphics_editor_show(editor, "sprite_x", placement->position.x);
    gw_graphics_editor_show(editor, "sprite_y", placement->position.y);
    gw_graphics_editor_show(editor, "velocity_x", placement->velocity.x);
    gw_graphics_editor_show(editor, "velocity_y", placement->velocity.y);
}

static void show_crowding(GwScreenEditor *editor)
{
    GtkWidget *label = gw_graphics_editor_find(editor, "crowding");
    int lines = gw_screen_picture_count_crowded_lines(editor->picture);
    g_autofree char *text = g_strdup_printf(
        ngettext("%d line, in red, has a fifth sprite, which the VDP drops.",
                 "%d lines, in red, have a fifth sprite, which the VDP drops.", lines),
        lines);

    gtk_label_set_text(GTK_LABEL(label), text);
    gtk_widget_set_visible(label, lines > 0);
}

void gw_screen_sprites_refresh(GwScreenEditor *editor)
{
    const GwScreenAsset *screen = gw_screen_editor_screen(editor);
    const GwSprites *sprites = sprites_of(editor);
    gboolean has_sprites = screen->mode != GW_MODE_TEXT;

    editor->figure = sprites ? MIN(editor->figure, (int)sprites->figures->len - 1) : 0;
    gw_paint_editor_offer_tool(editor, "sprite", has_sprites);
    gtk_widget_set_sensitive(gw_graphics_editor_find(editor, "sprite_page"), has_sprites);
    gw_screen_setup_offer_assets(editor, "sprite_set", GW_TYPE_SPRITES, _("No sprites"),
                                 screen->sprites);
    gw_figure_list_update(gw_graphics_editor_find(editor, "figures"), sprites, editor->figure);
    gw_graphics_editor_enable(editor, "next-placement", screen->placements->len > 0);
    show_chosen(editor);
    show_crowding(editor);
}

void gw_screen_sprites_set_up(GwScreenEditor *editor)
{
    static const GwCanvasClient client = {draw_figures, NULL, on_figures_input, GW_FIT_WIDTH, TRUE};
    static const char *const numbers[] = {"sprite_x", "sprite_y", "velocity_x", "velocity_y",
                                          "sprite_frame"};
    static const GwGraphicsCommand commands[] = {
        {"preview-motion", update_motion, TRUE},
        {"next-placement", choose_next},
        {"duplicate-placement", duplicate_chosen},
        {"raise-placement", bring_to_front},
        {"remove-placement", gw_screen_sprites_remove_chosen},
    };

    gw_graphics_editor_add_commands(editor, commands, G_N_ELEMENTS(commands));
    gw_canvas_set_client(gw_graphics_editor_find(editor, "figures"), &client, editor);
    gw_graphics_editor_watch(editor, "sprite_set", choose_set);
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++)
        gw_graphics_editor_watch(editor, numbers[i], on_number_changed);
    g_signal_connect_swapped(gw_graphics_editor_get_canvas(editor), "unmap",
                             G_CALLBACK(stop_motion), editor);
}
