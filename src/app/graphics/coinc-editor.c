#include "app/graphics/editors.h"

#include "app/graphics/drawing.h"
#include "assets/graphics/coinc-asset.h"
#include "assets/graphics/pasted-data.h"

#include <glib/gi18n.h>

static const char *const object_ids[] = {"source", "destination"};
static const char *const number_ids[] = {"source_number", "destination_number"};
static const char *const number_label_ids[] = {"source_number_label", "destination_number_label"};

/* Told apart by lightness as well as by hue. */
static const GdkRGBA ground = {0.14, 0.15, 0.18, 1};
static const GdkRGBA unused_ground = {0.25, 0.26, 0.29, 1};
static const GdkRGBA role_colors[] = {{1.0, 0.75, 0.25, 1}, {0.30, 0.55, 0.95, 1}};
static const GdkRGBA white = {1, 1, 1, 1};
static const GdkRGBA hit_color = {0.25, 0.65, 0.45, 1};
static const GdkRGBA missed_color = {0.90, 0.20, 0.25, 1};
static const GdkRGBA false_hit_color = {1.0, 0.90, 0.35, 1};

struct _GwCoincEditor {
    GwGraphicsEditor parent_instance;

    GPtrArray *choices; /* "SET.SPRITE" or "PATTERNS", as in the combo boxes */
    GwRaster *shapes[GW_COINC_ROLES];
    GwCoincTable *table;
    GwRect view;    /* the cells shown: all that the objects could ever need */
    GwPoint offset; /* of the source from the destination */
    GwPoint grip;
    gboolean paints_hits;
};

G_DEFINE_TYPE(GwCoincEditor, gw_coinc_editor, GW_TYPE_GRAPHICS_EDITOR)

static GwCoinc *coinc_of(void *editor)
{
    return gw_graphics_editor_get_asset(editor);
}

static int cell_side(GwCoincEditor *editor)
{
    return 1 << editor->table->mapping;
}

/* The verdict */

static void show_verdict(GwCoincEditor *editor)
{
    GtkLabel *label = gw_graphics_editor_find(editor, "verdict");
    GtkStyleContext *style = gtk_widget_get_style_context(GTK_WIDGET(label));
    GwPoint cell = gw_coinc_table_cell_at(editor->table, editor->offset);
    gboolean answer = gw_coinc_table_answer(editor->table, editor->offset);
    gboolean is_right = answer == gw_coinc_table_truth(editor->table, editor->offset);
    const char *verdict = answer ? _("Hit") : _("No hit");

    if (gw_coinc_find_override(coinc_of(editor), cell))
        verdict = answer ? _("Hit, as set by hand") : _("No hit, as set by hand");
    else if (!is_right)
        verdict = answer ? _("Hit, wrongly") : _("No hit, wrongly");
    gtk_label_set_text(label, verdict);
    (answer ? gtk_style_context_add_class : gtk_style_context_remove_class)(style, "hit");
    if (gw_rect_contains(editor->table->range, cell))
        gw_graphics_editor_set_status(
            editor, _("dx %d, dy %d · row %d, column %d of the table"), editor->offset.x,
            editor->offset.y, cell.y - editor->table->range.y, cell.x - editor->table->range.x);
    else
        gw_graphics_editor_set_status(editor, _("dx %d, dy %d · outside the table"),
                                      editor->offset.x, editor->offset.y);
}

static void move_source(GwCoincEditor *editor, GwPoint offset)
{
    const GwRaster *source = editor->shapes[GW_COINC_SOURCE];
    const GwRaster *destination = editor->shapes[GW_COINC_DESTINATION];

    editor->offset = (GwPoint){CLAMP(offset.x, -source->width, destination->width),
                               CLAMP(offset.y, -source->height, destination->height)};
    show_verdict(editor);
    gtk_widget_queue_draw(GTK_WIDGET(editor));
}

/* The stage, on which the source is dragged over the destination */

static GwRect place_of(GwCoincEditor *editor, GwCoincRole role)
{
    const GwRaster *source = editor->shapes[GW_COINC_SOURCE];
    GwPoint offset = role == GW_COINC_SOURCE ? editor->offset : (GwPoint){0, 0};

    return (GwRect){source->width + offset.x, source->height + offset.y,
                    editor->shapes[role]->width, editor->shapes[role]->height};
}

static void draw_stage(void *data, cairo_t *cr)
{
    GwCoincEditor *editor = data;
    GwRect at = place_of(editor, GW_COINC_SOURCE);
    g_autoptr(GwRaster) shared =
        gw_raster_crop(editor->shapes[GW_COINC_DESTINATION],
                       (GwRect){editor->offset.x, editor->offset.y, at.width, at.height});

    gdk_cairo_set_source_rgba(cr, &ground);
    cairo_paint(cr);
    for (int role = GW_COINC_DESTINATION; role >= GW_COINC_SOURCE; role--) {
        GwRect place = place_of(editor, role);

        gdk_cairo_set_source_rgba(cr, &role_colors[role]);
        gw_draw_mask(cr, editor->shapes[role], (GwPoint){place.x, place.y});
    }
    for (int i = 0; i < at.width * at.height; i++)
        shared->cells[i] &= editor->shapes[GW_COINC_SOURCE]->cells[i];
    gdk_cairo_set_source_rgba(cr, &white);
    gw_draw_mask(cr, shared, (GwPoint){at.x, at.y});
}

static void draw_stage_overlay(void *editor, cairo_t *cr)
{
    cairo_set_line_width(cr, 1 / gw_canvas_get_zoom(gw_graphics_editor_get_canvas(editor)));
    for (int role = 0; role < GW_COINC_ROLES; role++) {
        GwRect place = place_of(editor, role);

        gdk_cairo_set_source_rgba(cr, &role_colors[role]);
        cairo_rectangle(cr, place.x, place.y, place.width, place.height);
        cairo_stroke(cr);
    }
}

static void on_stage_input(void *data, const GwCanvasInput *input)
{
    GwCoincEditor *editor = data;
    GwRect at = place_of(editor, GW_COINC_SOURCE);

    if (input->phase == GW_INPUT_PRESS)
        editor->grip = gw_rect_contains(at, input->cell)
                           ? (GwPoint){input->cell.x - at.x, input->cell.y - at.y}
                           : (GwPoint){at.width / 2, at.height / 2};
    if (input->phase == GW_INPUT_PRESS || input->phase == GW_INPUT_DRAG)
        move_source(editor, (GwPoint){input->cell.x - editor->grip.x - at.width,
                                      input->cell.y - editor->grip.y - at.height});
}

static gboolean on_stage_key(GwCoincEditor *editor, const GdkEventKey *event)
{
    int dx = (event->keyval == GDK_KEY_Right) - (event->keyval == GDK_KEY_Left);
    int dy = (event->keyval == GDK_KEY_Down) - (event->keyval == GDK_KEY_Up);

    if (dx == 0 && dy == 0)
        return GDK_EVENT_PROPAGATE;
    move_source(editor, (GwPoint){editor->offset.x + dx, editor->offset.y + dy});
    return GDK_EVENT_STOP;
}

/* The table, with a pixel for each offset */

static const GdkRGBA *color_of_offset(GwCoincEditor *editor, GwPoint offset)
{
    GwPoint cell = gw_coinc_table_cell_at(editor->table, offset);
    gboolean answer = gw_coinc_table_answer(editor->table, offset);

    if (answer != gw_coinc_table_truth(editor->table, offset) &&
        !gw_coinc_find_override(coinc_of(editor), cell))
        return answer ? &false_hit_color : &missed_color;
    return answer                                         ? &hit_color
           : gw_rect_contains(editor->table->range, cell) ? &ground
                                                          : &unused_ground;
}

static void draw_table(void *data, cairo_t *cr)
{
    GwCoincEditor *editor = data;
    int side = cell_side(editor);

    cairo_set_antialias(cr, CAIRO_ANTIALIAS_NONE);
    for (int y = 0; y < editor->view.height * side; y++) {
        for (int x = 0; x < editor->view.width * side; x++) {
            GwPoint offset = {editor->view.x * side + x, editor->view.y * side + y};

            gdk_cairo_set_source_rgba(cr, color_of_offset(editor, offset));
            cairo_rectangle(cr, x, y, 1, 1);
            cairo_fill(cr);
        }
    }
}

static void draw_table_overlay(void *data, cairo_t *cr)
{
    GwCoincEditor *editor = data;
    const GArray *overrides = coinc_of(editor)->overrides;
    GwPoint cell = gw_coinc_table_cell_at(editor->table, editor->offset);
    int side = cell_side(editor);

    gdk_cairo_set_source_rgba(cr, &white);
    for (guint i = 0; i < overrides->len; i++) {
        const GwCoincOverride *override = &g_array_index(overrides, GwCoincOverride, i);

        if (override->mapping != editor->table->mapping)
            continue;
        cairo_arc(cr, (override->cell.x - editor->view.x + 0.5) * side,
                  (override->cell.y - editor->view.y + 0.5) * side, 0.25 * side, 0, 2 * G_PI);
        cairo_fill(cr);
    }
    gw_draw_outline(
        cr,
        (GwRect){(cell.x - editor->view.x) * side, (cell.y - editor->view.y) * side, side, side},
        FALSE);
}

static void change_cell(GwCoincEditor *editor, GwPoint cell, const GwCanvasInput *input)
{
    if (input->phase == GW_INPUT_PRESS)
        editor->paints_hits = !gw_coinc_table_get_cell(editor->table, cell);
    if (input->is_secondary)
        gw_coinc_remove_override(coinc_of(editor), cell);
    else
        gw_coinc_set_override(coinc_of(editor), cell, editor->paints_hits);
    gw_asset_touch(GW_ASSET(coinc_of(editor)));
}

static void on_table_input(void *data, const GwCanvasInput *input)
{
    GwCoincEditor *editor = data;
    GwPoint cell = {editor->view.x + input->cell.x, editor->view.y + input->cell.y};
    int side = cell_side(editor);

    if (input->phase == GW_INPUT_RELEASE)
        gw_graphics_editor_finish(editor, NULL);
    else if (input->phase == GW_INPUT_CANCEL)
        gw_asset_cancel(GW_ASSET(coinc_of(editor)));
    if (!gw_rect_contains(editor->view, cell))
        return;
    move_source(editor, (GwPoint){editor->view.x * side + input->pixel.x,
                                  editor->view.y * side + input->pixel.y});
    if (input->phase == GW_INPUT_PRESS || input->phase == GW_INPUT_DRAG)
        change_cell(editor, cell, input);
}

static void toggle_cell(void *data)
{
    GwCoincEditor *editor = data;
    GwPoint cell = gw_coinc_table_cell_at(editor->table, editor->offset);

    gw_coinc_set_override(coinc_of(editor), cell, !gw_coinc_table_get_cell(editor->table, cell));
    gw_graphics_editor_finish(editor, NULL);
}

static void clear_overrides(void *editor)
{
    g_array_set_size(coinc_of(editor)->overrides, 0);
    gw_graphics_editor_finish(editor, NULL);
}

static void run_command(GwGraphicsEditor *base, GwEditCommand command)
{
    GwCoincEditor *editor = GW_COINC_EDITOR(base);
    g_autoptr(GByteArray) bytes = gw_coinc_table_encode(editor->table);
    g_autofree char *hex = gw_format_hex(bytes->data, bytes->len);

    if (command == GW_EDIT_COPY) {
        gtk_clipboard_set_text(
            gtk_widget_get_clipboard(GTK_WIDGET(editor), GDK_SELECTION_CLIPBOARD), hex, -1);
    } else if (command == GW_EDIT_DELETE) {
        gw_coinc_remove_override(coinc_of(editor),
                                 gw_coinc_table_cell_at(editor->table, editor->offset));
        gw_graphics_editor_finish(editor, NULL);
    }
}

/* Settings */

/* Sprites come first, as they are what is mostly wanted. */
static GPtrArray *list_choices(GwAssetSet *set)
{
    const GPtrArray *assets = gw_asset_set_get_all(set);
    GPtrArray *choices = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; i < assets->len; i++) {
        GwSprites *sprites = GW_IS_SPRITES(assets->pdata[i]) ? assets->pdata[i] : NULL;

        for (guint figure = 0; sprites && figure < sprites->figures->len; figure++)
            g_ptr_array_add(choices, g_strjoin(".", gw_asset_get_label(assets->pdata[i]),
                                               gw_sprites_figure(sprites, figure)->name, NULL));
    }
    for (guint i = 0; i < assets->len; i++)
        if (GW_IS_PATTERNS(assets->pdata[i]))
            g_ptr_array_add(choices, g_strdup(gw_asset_get_label(assets->pdata[i])));
    return choices;
}

static void choose_object(GwCoincEditor *editor, GwCoincRole role, int index)
{
    g_auto(GStrv) names = g_strsplit(editor->choices->pdata[index], ".", 2);
    GwAsset *asset = gw_asset_find(GW_ASSET(coinc_of(editor)), names[0]);

    gw_coinc_set_object(coinc_of(editor), role, names[0], names[1],
                        GW_IS_PATTERNS(asset) ? GW_PATTERNS(asset)->first : GW_ALL_FRAMES);
    gw_graphics_editor_finish(editor, NULL);
}

static void choose_source(void *editor, int index)
{
    choose_object(editor, GW_COINC_SOURCE, index);
}

static void choose_destination(void *editor, int index)
{
    choose_object(editor, GW_COINC_DESTINATION, index);
}

/* The spin button counts frames from 1, with 0 for all. */
static void set_number(void *editor, GwCoincRole role, int number)
{
    GwCoincObject *object = &coinc_of(editor)->objects[role];

    object->number = object->figure ? number - 1 : number;
    gw_asset_commit_merging(GW_ASSET(coinc_of(editor)), number_ids[role]);
}

static gboolean write_number(GtkSpinButton *spin, void *editor)
{
    GwCoincRole role = spin == gw_graphics_editor_find(editor, number_ids[GW_COINC_DESTINATION]);

    if (coinc_of(editor)->objects[role].figure == NULL ||
        gtk_spin_button_get_value_as_int(spin) != 0)
        return FALSE;
    gtk_entry_set_text(GTK_ENTRY(spin), C_("frames", "All"));
    return TRUE;
}

static void set_source_number(void *editor, int number)
{
    set_number(editor, GW_COINC_SOURCE, number);
}

static void set_destination_number(void *editor, int number)
{
    set_number(editor, GW_COINC_DESTINATION, number);
}

static void set_rule(void *editor, int rule)
{
    coinc_of(editor)->options.rule = rule;
    gw_graphics_editor_finish(editor, NULL);
}

static void set_pixels(void *editor, int pixels)
{
    coinc_of(editor)->options.pixels = pixels;
    gw_asset_commit_merging(GW_ASSET(coinc_of(editor)), "pixels");
}

static void set_mapping(void *editor, int mapping)
{
    coinc_of(editor)->options.mapping = mapping;
    gw_graphics_editor_finish(editor, NULL);
}

static void set_vote(void *editor, int vote)
{
    coinc_of(editor)->options.vote = vote;
    gw_graphics_editor_finish(editor, NULL);
}

static void set_reserve(void *editor, int reserve)
{
    coinc_of(editor)->reserve = reserve;
    gw_graphics_editor_finish(editor, NULL);
}

/* The widget */

static void show_object(GwCoincEditor *editor, GwCoincRole role)
{
    const GwCoincObject *object = &coinc_of(editor)->objects[role];
    g_autofree char *name = g_strjoin(".", object->label, object->figure, NULL);
    GtkSpinButton *number = gw_graphics_editor_find(editor, number_ids[role]);
    GwSprites *sprites;
    const GwFigure *figure = gw_coinc_find_figure(coinc_of(editor), role, &sprites);
    gboolean is_character = object->label && !object->figure;
    int last = is_character ? GW_PATTERN_COUNT - 1 : figure ? (int)figure->frames->len : 0;
    int shown = object->figure ? object->number + 1 : object->number;
    guint index;

    gw_graphics_editor_offer(editor, object_ids[role], editor->choices);
    gw_graphics_editor_show(
        editor, object_ids[role],
        g_ptr_array_find_with_equal_func(editor->choices, name, g_str_equal, &index) ? (int)index
                                                                                     : -1);
    gtk_spin_button_set_range(number, 0, MAX(last, shown));
    gw_graphics_editor_show(editor, number_ids[role], shown);
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(number)), MAX(last, shown) > 1);
    gtk_label_set_text(gw_graphics_editor_find(editor, number_label_ids[role]),
                       is_character ? _("Character") : _("Frame"));
}

static void rebuild_table(GwCoincEditor *editor)
{
    GwCoinc *coinc = coinc_of(editor);

    /* The status bar tells of an object that is missing; here it is blank. */
    for (int role = 0; role < GW_COINC_ROLES; role++) {
        gw_raster_free(editor->shapes[role]);
        editor->shapes[role] = gw_coinc_get_shape(coinc, role, NULL);
        if (editor->shapes[role] == NULL)
            editor->shapes[role] = gw_raster_new(8, 8, 0);
    }

    const GwRaster *source = editor->shapes[GW_COINC_SOURCE];
    const GwRaster *destination = editor->shapes[GW_COINC_DESTINATION];
    gw_coinc_table_free(editor->table);
    editor->table = gw_coinc_make_table(coinc, NULL);
    if (editor->table == NULL)
        editor->table = gw_coinc_table_new(source, destination, &coinc->options);
    editor->view = gw_rect_between(
        gw_coinc_table_cell_at(editor->table, (GwPoint){-source->width, -source->height}),
        gw_coinc_table_cell_at(editor->table, (GwPoint){destination->width, destination->height}));
    gw_canvas_set_size(
        gw_graphics_editor_get_canvas(editor),
        (GwPoint){2 * source->width + destination->width, 2 * source->height + destination->height},
        (GwPoint){1, 1});
    gw_canvas_set_size(gw_graphics_editor_find(editor, "table"),
                       (GwPoint){editor->view.width, editor->view.height},
                       (GwPoint){cell_side(editor), cell_side(editor)});
}

static void show_errors(GwCoincEditor *editor)
{
    g_autoptr(GwCoincTable) plain =
        gw_coinc_table_new(editor->shapes[GW_COINC_SOURCE], editor->shapes[GW_COINC_DESTINATION],
                           &coinc_of(editor)->options);
    GwCoincErrors errors = gw_coinc_table_count_errors(plain);
    g_autofree char *text = g_strdup_printf(_("Missed hits (red): %d · false hits (yellow): %d"),
                                            errors.missed, errors.false_hits);
    const char *help = editor->choices->len == 0
                           ? _("Add sprites or patterns to the project first.")
                           : _("Drag the yellow object. Click a cell to set it by hand.");

    gtk_label_set_text(gw_graphics_editor_find(editor, "errors"), plain->mapping > 0 ? text : help);
}

static void refresh(GwGraphicsEditor *base)
{
    GwCoincEditor *editor = GW_COINC_EDITOR(base);
    const GwCoinc *coinc = coinc_of(editor);

    g_clear_pointer(&editor->choices, g_ptr_array_unref);
    editor->choices = list_choices(
        gw_project_get_assets(gw_workbench_get_project(gw_graphics_editor_get_workbench(editor))));
    for (int role = 0; role < GW_COINC_ROLES; role++)
        show_object(editor, role);
    gw_graphics_editor_show(editor, "rule", coinc->options.rule);
    gw_graphics_editor_show(editor, "pixels", coinc->options.pixels);
    gw_graphics_editor_show(editor, "mapping", coinc->options.mapping);
    gw_graphics_editor_show(editor, "vote", coinc->options.vote);
    gw_graphics_editor_show(editor, "reserve", coinc->reserve);
    gtk_widget_set_visible(gw_graphics_editor_find(editor, "pixels"),
                           coinc->options.rule == GW_COINC_AT_LEAST);
    gtk_widget_set_visible(gw_graphics_editor_find(editor, "vote"), coinc->options.mapping > 0);
    gw_graphics_editor_enable(editor, "clear-overrides", coinc->overrides->len > 0);
    rebuild_table(editor);
    show_errors(editor);
    move_source(editor, editor->offset);
}

static char *describe_size(GwGraphicsEditor *base, guint size)
{
    const GwCoincTable *table = GW_COINC_EDITOR(base)->table;
    g_autoptr(GByteArray) bytes = gw_coinc_table_encode(table);

    if (size > bytes->len)
        return g_strdup_printf(_("%u bytes, and %u in reserve"), bytes->len, size - bytes->len);
    return g_strdup_printf(ngettext("%u byte", "%u bytes", size), size);
}

static void set_up(GwGraphicsEditor *editor)
{
    static const GwCanvasClient stage = {draw_stage, draw_stage_overlay, on_stage_input};
    static const GwCanvasClient table = {draw_table, draw_table_overlay, on_table_input};
    static const GwGraphicsCommand commands[] = {
        {"toggle-cell", toggle_cell},
        {"clear-overrides", clear_overrides},
    };
    GwCanvas *canvas = gw_graphics_editor_get_canvas(editor);

    gw_graphics_editor_add_commands(editor, commands, G_N_ELEMENTS(commands));
    gw_graphics_editor_load(editor, GW_RESOURCE("graphics/coinc-editor.ui"));
    gw_canvas_set_client(canvas, &stage, editor);
    g_signal_connect_swapped(canvas, "key-press-event", G_CALLBACK(on_stage_key), editor);
    gw_canvas_set_client(gw_graphics_editor_find(editor, "table"), &table, editor);
    gw_canvas_set_grid(gw_graphics_editor_find(editor, "table"), TRUE, (GwPoint){0, 0});
    for (int role = 0; role < GW_COINC_ROLES; role++)
        g_signal_connect(gw_graphics_editor_find(editor, number_ids[role]), "output",
                         G_CALLBACK(write_number), editor);
    gw_graphics_editor_watch(editor, "source", choose_source);
    gw_graphics_editor_watch(editor, "destination", choose_destination);
    gw_graphics_editor_watch(editor, "source_number", set_source_number);
    gw_graphics_editor_watch(editor, "destination_number", set_destination_number);
    gw_graphics_editor_watch(editor, "rule", set_rule);
    gw_graphics_editor_watch(editor, "pixels", set_pixels);
    gw_graphics_editor_watch(editor, "mapping", set_mapping);
    gw_graphics_editor_watch(editor, "vote", set_vote);
    gw_graphics_editor_watch(editor, "reserve", set_reserve);
}

static void gw_coinc_editor_finalize(GObject *object)
{
    GwCoincEditor *editor = GW_COINC_EDITOR(object);

    g_clear_pointer(&editor->choices, g_ptr_array_unref);
    for (int role = 0; role < GW_COINC_ROLES; role++)
        gw_raster_free(editor->shapes[role]);
    gw_coinc_table_free(editor->table);
    G_OBJECT_CLASS(gw_coinc_editor_parent_class)->finalize(object);
}

static void gw_coinc_editor_class_init(GwCoincEditorClass *class)
{
    GwGraphicsEditorClass *graphics = GW_GRAPHICS_EDITOR_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = gw_coinc_editor_finalize;
    graphics->help_topic = "coincidence";
    graphics->set_up = set_up;
    graphics->refresh = refresh;
    graphics->describe_size = describe_size;
    graphics->run_command = run_command;
}

static void gw_coinc_editor_init(GwCoincEditor *editor)
{
    editor->offset = (GwPoint){-6, -6};
}
