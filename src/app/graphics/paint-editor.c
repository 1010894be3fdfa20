#include "app/graphics/paint-editor.h"

#include "app/graphics/asset-output.h"
#include "assets/graphics/pasted-data.h"
#include "base/error.h"

#include <glib/gi18n.h>

#define NO_PAINTER_TOOL (-1)

typedef struct {
    const char *name;
    int painter_tool;
    const char *cursor;
    const char *hint;
} Tool;

static const Tool tools[] = {
    {"pencil", GW_TOOL_PENCIL, "crosshair", N_("The right button erases. Shift draws a line.")},
    {"eraser", GW_TOOL_ERASER, "crosshair", N_("Shift erases along a line.")},
    {"line", GW_TOOL_LINE, "crosshair", N_("Shift keeps the slope even.")},
    {"rectangle", GW_TOOL_RECTANGLE, "crosshair", N_("Shift draws a square.")},
    {"ellipse", GW_TOOL_ELLIPSE, "crosshair", N_("Shift draws a circle.")},
    {"fill", GW_TOOL_FILL, "crosshair", N_("The right button erases an area.")},
    {"select", GW_TOOL_SELECT, "cell", N_("Drag a selection to move it, with Ctrl to copy it.")},
    {"pick", NO_PAINTER_TOOL, "pointer", N_("Alt and a click do this with any tool.")},
    {"recolor", NO_PAINTER_TOOL, "pointer", N_("Gives a row, or a group, the chosen colours.")},
    {"text", NO_PAINTER_TOOL, "text", N_("Click, then type. Escape ends it.")},
    {"sprite", NO_PAINTER_TOOL, "default",
     N_("Click to place a sprite, right-click to remove it.")},
};

static const char *const transform_names[] = {
    [GW_TRANSFORM_FLIP_HORIZONTAL] = "flip-horizontal",
    [GW_TRANSFORM_FLIP_VERTICAL] = "flip-vertical",
    [GW_TRANSFORM_ROTATE_RIGHT] = "rotate-right",
    [GW_TRANSFORM_ROTATE_LEFT] = "rotate-left",
    [GW_TRANSFORM_SHIFT_LEFT] = "shift-left",
    [GW_TRANSFORM_SHIFT_RIGHT] = "shift-right",
    [GW_TRANSFORM_SHIFT_UP] = "shift-up",
    [GW_TRANSFORM_SHIFT_DOWN] = "shift-down",
    [GW_TRANSFORM_INVERT] = "invert",
};

typedef struct {
    GwPainter *painter;
    const Tool *tool;
    gboolean is_committing; /* the painter already has what the asset is announcing */
    gboolean is_picking;
    GwPoint last_cell;
} GwPaintEditorPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(GwPaintEditor, gw_paint_editor, GW_TYPE_GRAPHICS_EDITOR)

static GwPaintEditorPrivate *private_of(void *editor)
{
    return gw_paint_editor_get_instance_private(GW_PAINT_EDITOR(editor));
}

static const GwPaintSurface *surface_of(void *editor)
{
    return GW_PAINT_EDITOR_GET_CLASS(editor)->surface;
}

static const GwPaintTransfer *transfer_of(void *editor)
{
    return GW_PAINT_EDITOR_GET_CLASS(editor)->transfer;
}

GwPainter *gw_paint_editor_get_painter(void *editor)
{
    return private_of(editor)->painter;
}

static GwRect selection_of(void *editor)
{
    return gw_painter_get_selection(private_of(editor)->painter);
}

static void write_back(void *editor)
{
    surface_of(editor)->write(editor, gw_painter_get_raster(private_of(editor)->painter));
}

static void commit(void *editor)
{
    GwPaintEditorPrivate *priv = private_of(editor);

    write_back(editor);
    priv->is_committing = gw_painter_is_floating(priv->painter);
    gw_asset_commit(gw_graphics_editor_get_asset(editor));
    priv->is_committing = FALSE;
}

/* Tools */

gboolean gw_paint_editor_has_tool(void *editor, const char *tool)
{
    return g_str_equal(private_of(editor)->tool->name, tool);
}

static void update_pointer(void *editor)
{
    GdkWindow *window = gtk_widget_get_window(GTK_WIDGET(gw_graphics_editor_get_canvas(editor)));

    if (window == NULL)
        return;

    g_autoptr(GdkCursor) cursor =
        gdk_cursor_new_from_name(gdk_window_get_display(window), private_of(editor)->tool->cursor);
    gdk_window_set_cursor(window, cursor);
}

static void *tool_button(void *editor, const char *tool)
{
    g_autofree char *id = g_strconcat(tool, "_tool", NULL);

    return gw_graphics_editor_find(editor, id);
}

static void change_tool(GSimpleAction *action, GVariant *name, void *editor)
{
    GwPaintEditorPrivate *priv = private_of(editor);
    GwPaintEditorClass *class = GW_PAINT_EDITOR_GET_CLASS(editor);

    for (const Tool *tool = tools; tool < tools + G_N_ELEMENTS(tools); tool++) {
        if (!g_str_equal(tool->name, g_variant_get_string(name, NULL)) ||
            !gtk_widget_get_visible(tool_button(editor, tool->name)))
            continue;
        priv->tool = tool;
        if (tool->painter_tool != NO_PAINTER_TOOL)
            gw_painter_options(priv->painter)->tool = tool->painter_tool;
        g_simple_action_set_state(action, name);
        gw_graphics_editor_set_status(editor, "%s", _(tool->hint));
        update_pointer(editor);
        if (class->tool_changed)
            class->tool_changed(editor);
        gtk_widget_queue_draw(editor);
    }
}

void gw_paint_editor_choose_tool(void *editor, const char *tool)
{
    g_action_group_change_action_state(G_ACTION_GROUP(gw_graphics_editor_get_actions(editor)),
                                       "tool", g_variant_new_string(tool));
}

void gw_paint_editor_offer_tool(void *editor, const char *tool, gboolean offered)
{
    g_autofree char *action = g_strconcat(tool, "-tool", NULL);

    gw_graphics_editor_enable(editor, action, offered);
    gtk_widget_set_visible(tool_button(editor, tool), offered);
    if (!offered && gw_paint_editor_has_tool(editor, tool))
        gw_paint_editor_choose_tool(editor, "pencil");
}

static void update_options(void *editor)
{
    GwPaintOptions *options = gw_painter_options(private_of(editor)->painter);

    options->filled = gw_graphics_editor_is_on(editor, "filled");
    options->mirror_horizontal = gw_graphics_editor_is_on(editor, "mirror-horizontal");
    options->mirror_vertical = gw_graphics_editor_is_on(editor, "mirror-vertical");
}

/* Strokes */

static GwStrokeFlags flags_of(const GwCanvasInput *input)
{
    return (input->is_secondary ? GW_STROKE_ERASE : 0) |
           (input->modifiers & GDK_SHIFT_MASK ? GW_STROKE_CONSTRAIN : 0) |
           (input->modifiers & GDK_CONTROL_MASK ? GW_STROKE_DUPLICATE : 0);
}

static void paint(void *editor, const GwCanvasInput *input)
{
    GwPaintEditorPrivate *priv = private_of(editor);
    gboolean is_new_cell = input->cell.x != priv->last_cell.x || input->cell.y != priv->last_cell.y;

    priv->last_cell = input->cell;
    if (input->phase == GW_INPUT_RELEASE) {
        gw_painter_release(priv->painter);
        commit(editor);
    } else if (input->phase == GW_INPUT_CANCEL) {
        gw_painter_cancel(priv->painter);
        gw_asset_cancel(gw_graphics_editor_get_asset(editor));
    } else if (input->phase == GW_INPUT_PRESS || (input->phase == GW_INPUT_DRAG && is_new_cell)) {
        (input->phase == GW_INPUT_PRESS ? gw_painter_press : gw_painter_drag)(
            priv->painter, input->cell, flags_of(input));
        write_back(editor);
        gw_graphics_editor_touch(editor);
    }
}

static gboolean is_on_picture(void *editor, GwPoint cell)
{
    return gw_raster_has(gw_painter_get_raster(private_of(editor)->painter), cell.x, cell.y);
}

static void show_position(void *editor, const GwCanvasInput *input)
{
    int tool = private_of(editor)->tool->painter_tool;
    GwRect box = gw_rect_between(input->start, input->cell);

    if (!is_on_picture(editor, input->cell)) {
        gw_graphics_editor_set_status(editor, "%s", _(private_of(editor)->tool->hint));
        return;
    }

    g_autofree char *place = surface_of(editor)->describe_cell(editor, input->cell);
    if (input->phase == GW_INPUT_DRAG && tool >= GW_TOOL_LINE && tool != GW_TOOL_FILL)
        gw_graphics_editor_set_status(editor, "%s · %d × %d", place, box.width, box.height);
    else
        gw_graphics_editor_set_status(editor, "%s", place);
}

static void on_input(void *editor, const GwCanvasInput *input)
{
    GwPaintEditorPrivate *priv = private_of(editor);
    GwPaintEditorClass *class = GW_PAINT_EDITOR_GET_CLASS(editor);

    if (input->phase == GW_INPUT_PRESS)
        priv->is_picking =
            gw_paint_editor_has_tool(editor, "pick") || (input->modifiers & GDK_MOD1_MASK);
    if (input->phase == GW_INPUT_HOVER)
        priv->is_picking = FALSE;
    else if (priv->is_picking && is_on_picture(editor, input->cell))
        surface_of(editor)->pick(editor, input->cell);
    else if (!priv->is_picking && priv->tool->painter_tool != NO_PAINTER_TOOL)
        paint(editor, input);
    else if (!priv->is_picking && class->use_own_tool)
        class->use_own_tool(editor, input);
    show_position(editor, input);
}

static void draw(void *editor, cairo_t *cr)
{
    surface_of(editor)->draw(editor, cr);
}

static void draw_overlay(void *editor, cairo_t *cr)
{
    GwPaintEditorClass *class = GW_PAINT_EDITOR_GET_CLASS(editor);
    GwCanvas *canvas = gw_graphics_editor_get_canvas(editor);
    gboolean shows_cursor;
    GwPoint cursor = gw_canvas_get_cursor(canvas, &shows_cursor);

    if (class->draw_overlay)
        class->draw_overlay(editor, cr);
    if (shows_cursor && !gw_paint_editor_has_tool(editor, "sprite"))
        gw_canvas_outline(canvas, cr, (GwRect){cursor.x, cursor.y, 1, 1}, FALSE);
    if (!gw_rect_is_empty(selection_of(editor)))
        gw_canvas_outline(canvas, cr, selection_of(editor), TRUE);
}

/* The selection */

static void transform(GSimpleAction *action, GVariant *unused G_GNUC_UNUSED, void *editor)
{
    GwTransform which = 0;

    while (!g_str_equal(transform_names[which], g_action_get_name(G_ACTION(action))))
        which++;
    gw_painter_transform(private_of(editor)->painter, which);
    commit(editor);
}

static void deselect(void *editor)
{
    gw_painter_select(private_of(editor)->painter, (GwRect){0});
}

static void move_selection(GSimpleAction *action G_GNUC_UNUSED, GVariant *step, void *editor)
{
    int dx, dy;

    g_variant_get(step, "(ii)", &dx, &dy);
    gw_painter_move_selection(private_of(editor)->painter, dx, dy);
    commit(editor);
}

/* The clipboard */

static GByteArray *encode_selection(void *editor, int *code)
{
    g_autoptr(GwRaster) cells = gw_painter_copy(private_of(editor)->painter);

    return transfer_of(editor)->encode(editor, cells, code);
}

static void copy_with_text(void *editor, const char *text)
{
    g_autoptr(GwRaster) cells = gw_painter_copy(private_of(editor)->painter);

    gw_clipboard_set_cells(editor, transfer_of(editor)->get_cell_kind(editor), cells, text);
}

static void copy(void *editor)
{
    int code;
    g_autoptr(GByteArray) bytes = encode_selection(editor, &code);
    g_autofree char *hex = gw_format_hex(bytes->data, bytes->len);

    copy_with_text(editor, hex);
}

static void copy_call_char(void *editor)
{
    int code;
    g_autoptr(GByteArray) bytes = encode_selection(editor, &code);
    g_autofree char *lines = gw_format_call_char(code, bytes->data, bytes->len);

    copy_with_text(editor, lines);
}

static void copy_source(void *editor)
{
    int code;
    g_autoptr(GByteArray) bytes = encode_selection(editor, &code);
    g_autoptr(GwCompiledAsset) unnamed = gw_compiled_asset_new("");

    g_byte_array_append(unnamed->bytes, bytes->data, bytes->len);
    g_autofree char *lines = gw_compiled_asset_to_source(
        unnamed, gw_asset_output_get_syntax(gw_graphics_editor_get_workbench(editor)));
    copy_with_text(editor, lines);
}

void gw_paint_editor_paste(void *editor, const GwRaster *cells)
{
    GwRect selection = selection_of(editor);
    GwPoint corner = gw_canvas_get_cursor(gw_graphics_editor_get_canvas(editor), NULL);

    if (!gw_rect_is_empty(selection))
        corner = (GwPoint){selection.x, selection.y};
    gw_painter_paste(private_of(editor)->painter, cells, corner);
    if (!gw_rect_is_empty(selection_of(editor)))
        gw_paint_editor_choose_tool(editor, "select");
    commit(editor);
}

GByteArray *gw_paint_editor_parse_data(void *editor, const char *text, GError **error)
{
    GwCodeSyntax syntax = gw_asset_output_get_syntax(gw_graphics_editor_get_workbench(editor));

    return gw_pasted_data_parse(text, syntax == GW_SYNTAX_GPL_TI, error);
}

static void on_pasted(GtkWidget *widget, GwCellKind kind, const GwRaster *cells, const char *text)
{
    GwPaintEditor *editor = GW_PAINT_EDITOR(widget);
    g_autoptr(GwRaster) own = cells ? gw_raster_copy(cells) : NULL;
    g_autoptr(GError) error = NULL;

    if (own && transfer_of(editor)->adapt(editor, kind, own))
        gw_paint_editor_paste(editor, own);
    else if (own)
        gw_fail(&error, GW_ERROR_UNSUPPORTED, _("What was copied is of another kind."));
    else if (text == NULL)
        gw_fail(&error, GW_ERROR_NOT_FOUND, _("The clipboard has no text or cells."));
    else
        transfer_of(editor)->paste_text(editor, text, &error);
    if (error)
        gw_workbench_report(gw_graphics_editor_get_workbench(editor), _("Could not paste"), error);
}

static void run_command(GwGraphicsEditor *editor, GwEditCommand command)
{
    GwPainter *painter = private_of(editor)->painter;

    if (command == GW_EDIT_COPY || command == GW_EDIT_CUT)
        copy(editor);
    if (command == GW_EDIT_DELETE || command == GW_EDIT_CUT) {
        gw_painter_transform(painter, GW_TRANSFORM_CLEAR);
        commit(editor);
    }
    if (command == GW_EDIT_PASTE)
        gw_clipboard_request_cells(GTK_WIDGET(editor), on_pasted);
    if (command == GW_EDIT_SELECT_ALL) {
        gw_painter_select(painter, gw_raster_bounds(gw_painter_get_raster(painter)));
        gw_paint_editor_choose_tool(editor, "select");
    }
}

/* The widget */

static void set_up(GwGraphicsEditor *editor)
{
    static const GwCanvasClient client = {draw, draw_overlay, on_input, GW_FIT_WHOLE};
    static const GActionEntry actions[] = {
        {"tool", NULL, "s", "'pencil'", change_tool},
        {"move-selection", move_selection, "(ii)"},
    };
    static const GwGraphicsCommand commands[] = {
        {"filled", update_options, TRUE},          {"mirror-horizontal", update_options, TRUE},
        {"mirror-vertical", update_options, TRUE}, {"deselect", deselect},
        {"copy-call-char", copy_call_char},        {"copy-source", copy_source},
    };
    GActionMap *map = gw_graphics_editor_get_actions(editor);
    GwCanvas *canvas = gw_graphics_editor_get_canvas(editor);

    g_action_map_add_action_entries(map, actions, G_N_ELEMENTS(actions), editor);
    gw_graphics_editor_add_alias(editor, "recolor-tool", "tool");
    gw_graphics_editor_add_alias(editor, "text-tool", "tool");
    gw_graphics_editor_add_alias(editor, "sprite-tool", "tool");
    for (gsize i = 0; i < G_N_ELEMENTS(transform_names); i++)
        g_action_map_add_action_entries(map, &(GActionEntry){transform_names[i], transform}, 1,
                                        editor);
    gw_graphics_editor_add_commands(editor, commands, G_N_ELEMENTS(commands));
    gw_graphics_editor_load(editor, GW_RESOURCE("graphics/paint-tools.ui"));
    gw_graphics_editor_set_status(editor, "%s", _(private_of(editor)->tool->hint));
    gw_canvas_set_client(canvas, &client, editor);
    g_signal_connect_object(canvas, "realize", G_CALLBACK(update_pointer), editor,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

static void refresh(GwGraphicsEditor *editor)
{
    GwPaintEditorPrivate *priv = private_of(editor);

    if (!priv->is_committing)
        gw_painter_take_raster(priv->painter, surface_of(editor)->read(GW_PAINT_EDITOR(editor)));
}

static void gw_paint_editor_finalize(GObject *object)
{
    gw_painter_free(private_of(object)->painter);
    G_OBJECT_CLASS(gw_paint_editor_parent_class)->finalize(object);
}

static void gw_paint_editor_class_init(GwPaintEditorClass *class)
{
    G_OBJECT_CLASS(class)->finalize = gw_paint_editor_finalize;
    GW_GRAPHICS_EDITOR_CLASS(class)->set_up = set_up;
    GW_GRAPHICS_EDITOR_CLASS(class)->refresh = refresh;
    GW_GRAPHICS_EDITOR_CLASS(class)->run_command = run_command;
}

static void gw_paint_editor_init(GwPaintEditor *editor)
{
    GwPaintEditorPrivate *priv = gw_paint_editor_get_instance_private(editor);

    priv->painter = gw_painter_new();
    priv->tool = &tools[0];
}
