#include "app/graphics/canvas.h"

#include "app/graphics/drawing.h"

#include <math.h>

/* Closer lines would hide the picture. */
#define MIN_GRID_SPACING 6
#define FIT_MARGIN 4

static const double zoom_levels[] = {0.125, 0.25, 0.5, 1,  1.5, 2,  3,  4,  5, 6,
                                     8,     10,   12,  16, 20,  24, 32, 48, 64};

enum {
    PROP_HADJUSTMENT = 1,
    PROP_VADJUSTMENT,
    PROP_HSCROLL_POLICY,
    PROP_VSCROLL_POLICY,
};

typedef enum {
    CURSOR_HIDDEN,
    CURSOR_POINTER,
    CURSOR_KEYBOARD,
} CursorKind;

struct _GwCanvas {
    GtkDrawingArea parent_instance;

    const GwCanvasClient *client;
    void *data;
    GtkAdjustment *adjustments[2]; /* by GtkOrientation */

    GwPoint cells;
    GwPoint cell_size;
    gboolean shows_grid;
    GwPoint major;
    double zoom;
    gboolean fits;

    GwPoint cursor;
    CursorKind cursor_kind;
    GwCanvasInput input;
    gboolean is_stroking;
    guint stroke_button;  /* 0 for the keyboard */
    gboolean holds_space; /* over the pointer, Space makes the left button pan */
    guint pan_button;     /* 0 unless the view is being dragged */
    double pan_x, pan_y;
    double wheel; /* smooth scrolling that has not yet made a step of zoom */
};

G_DEFINE_TYPE_WITH_CODE(GwCanvas, gw_canvas, GTK_TYPE_DRAWING_AREA,
                        G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

/* Geometry */

static double extent(GwCanvas *canvas, GtkOrientation axis)
{
    return axis == GTK_ORIENTATION_HORIZONTAL ? canvas->cells.x * canvas->cell_size.x
                                              : canvas->cells.y * canvas->cell_size.y;
}

static int room(GwCanvas *canvas, GtkOrientation axis)
{
    return axis == GTK_ORIENTATION_HORIZONTAL ? gtk_widget_get_allocated_width(GTK_WIDGET(canvas))
                                              : gtk_widget_get_allocated_height(GTK_WIDGET(canvas));
}

/* Where the grid's edge is in the widget. What is smaller than the widget is centred, unless it is
 * a list. */
static double origin(GwCanvas *canvas, GtkOrientation axis)
{
    double spare = room(canvas, axis) - extent(canvas, axis) * canvas->zoom;
    GwCanvasFit fit = canvas->client ? canvas->client->fit : GW_FIT_NONE;
    gboolean is_list_axis =
        axis == GTK_ORIENTATION_HORIZONTAL ? fit == GW_FIT_NONE : fit == GW_FIT_WIDTH;

    if (spare > 0)
        return is_list_axis ? 0 : floor(spare / 2);
    return -floor(gtk_adjustment_get_value(canvas->adjustments[axis]));
}

static double fitting_zoom(GwCanvas *canvas)
{
    gboolean is_whole = canvas->client->fit == GW_FIT_WHOLE;
    int margin = is_whole ? 2 * FIT_MARGIN : 0;
    double zoom = G_MAXDOUBLE;

    for (int axis = 0; axis < (is_whole ? 2 : 1); axis++)
        zoom = MIN(zoom, (room(canvas, axis) - margin) / extent(canvas, axis));
    /* Half steps keep the edges of characters on whole pixels. */
    if (zoom < 3 && canvas->cell_size.x % 2 == 0)
        return MAX(floor(zoom * 2) / 2, 1);
    return CLAMP(floor(zoom), 1, zoom_levels[G_N_ELEMENTS(zoom_levels) - 1]);
}

static void update_layout(GwCanvas *canvas)
{
    if (canvas->fits && canvas->client && canvas->client->fit != GW_FIT_NONE)
        canvas->zoom = fitting_zoom(canvas);
    for (int axis = 0; axis < 2; axis++) {
        double page = room(canvas, axis);
        double upper = MAX(extent(canvas, axis) * canvas->zoom, page);
        double value = MIN(gtk_adjustment_get_value(canvas->adjustments[axis]), upper - page);

        gtk_adjustment_configure(canvas->adjustments[axis], value, 0, upper, 32, page * 0.9, page);
    }
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

void gw_canvas_set_client(GwCanvas *canvas, const GwCanvasClient *client, void *data)
{
    canvas->client = client;
    canvas->data = data;
    update_layout(canvas);
}

static GwPoint clamp_to_grid(GwCanvas *canvas, GwPoint cell)
{
    return (GwPoint){CLAMP(cell.x, 0, canvas->cells.x - 1), CLAMP(cell.y, 0, canvas->cells.y - 1)};
}

void gw_canvas_set_size(GwCanvas *canvas, GwPoint cells, GwPoint cell_size)
{
    if (cells.x != canvas->cells.x || cells.y != canvas->cells.y)
        canvas->fits = TRUE;
    canvas->cells = cells;
    canvas->cell_size = cell_size;
    canvas->cursor = clamp_to_grid(canvas, canvas->cursor);
    update_layout(canvas);
}

void gw_canvas_set_grid(GwCanvas *canvas, gboolean shown, GwPoint major)
{
    canvas->shows_grid = shown;
    canvas->major = major;
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

double gw_canvas_get_zoom(GwCanvas *canvas)
{
    return canvas->zoom;
}

/* What is at `x`, `y` in the widget stays there. */
static void zoom_around(GwCanvas *canvas, double zoom, double x, double y)
{
    const double anchor[] = {x, y};
    double pixel[2];

    for (int axis = 0; axis < 2; axis++)
        pixel[axis] = (anchor[axis] - origin(canvas, axis)) / canvas->zoom;
    canvas->fits = FALSE;
    canvas->zoom = zoom;
    update_layout(canvas);
    for (int axis = 0; axis < 2; axis++)
        gtk_adjustment_set_value(canvas->adjustments[axis], pixel[axis] * zoom - anchor[axis]);
}

void gw_canvas_set_zoom(GwCanvas *canvas, double zoom)
{
    zoom_around(canvas, zoom, room(canvas, 0) / 2.0, room(canvas, 1) / 2.0);
}

static double next_zoom(GwCanvas *canvas, int direction)
{
    int count = G_N_ELEMENTS(zoom_levels);

    for (int i = 0; i < count; i++) {
        double level = zoom_levels[direction > 0 ? i : count - 1 - i];

        if (direction > 0 ? level > canvas->zoom : level < canvas->zoom)
            return level * canvas->cell_size.x < 1 ? canvas->zoom : level;
    }
    return canvas->zoom;
}

void gw_canvas_step_zoom(GwCanvas *canvas, int steps)
{
    for (int i = 0; i < ABS(steps); i++)
        gw_canvas_set_zoom(canvas, next_zoom(canvas, steps));
}

void gw_canvas_fit(GwCanvas *canvas)
{
    canvas->fits = TRUE;
    update_layout(canvas);
}

gboolean gw_canvas_is_stroking(GwCanvas *canvas)
{
    return canvas->is_stroking;
}

GwPoint gw_canvas_get_cursor(GwCanvas *canvas, gboolean *shown)
{
    if (shown)
        *shown = canvas->cursor_kind != CURSOR_HIDDEN;
    return canvas->cursor;
}

void gw_canvas_set_cursor(GwCanvas *canvas, GwPoint cell)
{
    double width = canvas->cell_size.x * canvas->zoom, height = canvas->cell_size.y * canvas->zoom;

    /* A stroke would jump if the view moved under the pointer. */
    if (canvas->is_stroking && canvas->stroke_button != 0)
        return;
    cell = canvas->cursor = clamp_to_grid(canvas, cell);
    if (room(canvas, 0) > 1) {
        gtk_adjustment_clamp_page(canvas->adjustments[0], cell.x * width, (cell.x + 1) * width);
        gtk_adjustment_clamp_page(canvas->adjustments[1], cell.y * height, (cell.y + 1) * height);
    }
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

GwPoint gw_canvas_locate(GwCanvas *canvas, GwPoint cell)
{
    return (GwPoint){origin(canvas, 0) + (cell.x + 0.5) * canvas->cell_size.x * canvas->zoom,
                     origin(canvas, 1) + (cell.y + 0.5) * canvas->cell_size.y * canvas->zoom};
}

/* Drawing */

void gw_canvas_outline(GwCanvas *canvas, cairo_t *cr, GwRect cells, gboolean dashed)
{
    GwPoint size = canvas->cell_size;

    gw_draw_outline(
        cr,
        (GwRect){cells.x * size.x, cells.y * size.y, cells.width * size.x, cells.height * size.y},
        dashed);
}

void gw_canvas_highlight(GwCanvas *canvas, cairo_t *cr, GwPoint cell)
{
    GdkRGBA color = {0.2, 0.5, 0.9, 1};
    GwPoint size = canvas->cell_size;

    gtk_style_context_lookup_color(gtk_widget_get_style_context(GTK_WIDGET(canvas)),
                                   "theme_selected_bg_color", &color);
    gdk_cairo_set_source_rgba(cr, &color);
    cairo_rectangle(cr, cell.x * size.x, cell.y * size.y, size.x, size.y);
    cairo_fill(cr);
}

/* In the widget's pixels, from the grid's corner. One fill for each line keeps cairo on its fast
 * path for rectangles. */
static void draw_lines(GwCanvas *canvas, cairo_t *cr, GwPoint every, double alpha)
{
    double step_x = every.x * canvas->cell_size.x * canvas->zoom;
    double step_y = every.y * canvas->cell_size.y * canvas->zoom;
    GdkRectangle clip;

    if (MIN(step_x, step_y) < MIN_GRID_SPACING || !gdk_cairo_get_clip_rectangle(cr, &clip))
        return;
    cairo_set_source_rgba(cr, 0.25, 0.25, 0.25, alpha);
    for (int i = MAX(clip.x / step_x, 1); i * step_x < clip.x + clip.width; i++) {
        cairo_rectangle(cr, floor(i * step_x), clip.y, 1, clip.height);
        cairo_fill(cr);
    }
    for (int i = MAX(clip.y / step_y, 1); i * step_y < clip.y + clip.height; i++) {
        cairo_rectangle(cr, clip.x, floor(i * step_y), clip.width, 1);
        cairo_fill(cr);
    }
}

static void draw_scaled(GwCanvas *canvas, cairo_t *cr, void (*draw)(void *, cairo_t *))
{
    if (draw == NULL)
        return;
    cairo_save(cr);
    cairo_scale(cr, canvas->zoom, canvas->zoom);
    draw(canvas->data, cr);
    cairo_restore(cr);
}

static gboolean gw_canvas_draw(GtkWidget *widget, cairo_t *cr)
{
    GwCanvas *canvas = GW_CANVAS(widget);
    GtkStyleContext *style = gtk_widget_get_style_context(widget);

    gtk_render_background(style, cr, 0, 0, room(canvas, 0), room(canvas, 1));
    if (canvas->client == NULL)
        return FALSE;
    cairo_save(cr);
    cairo_translate(cr, origin(canvas, 0), origin(canvas, 1));
    cairo_rectangle(cr, 0, 0, ceil(extent(canvas, 0) * canvas->zoom),
                    ceil(extent(canvas, 1) * canvas->zoom));
    cairo_clip(cr);
    draw_scaled(canvas, cr, canvas->client->draw);
    if (canvas->shows_grid) {
        draw_lines(canvas, cr, (GwPoint){1, 1}, 0.35);
        draw_lines(canvas, cr, canvas->major, 0.85);
    }
    draw_scaled(canvas, cr, canvas->client->draw_overlay);
    if (canvas->cursor_kind == CURSOR_KEYBOARD && !canvas->client->is_picker) {
        cairo_scale(cr, canvas->zoom, canvas->zoom);
        gw_canvas_outline(canvas, cr, (GwRect){canvas->cursor.x, canvas->cursor.y, 1, 1}, FALSE);
    }
    cairo_restore(cr);
    if (gtk_widget_has_visible_focus(widget))
        gtk_render_focus(style, cr, 0, 0, room(canvas, 0), room(canvas, 1));
    return FALSE;
}

/* Input */

static void send(GwCanvas *canvas, GwInputPhase phase)
{
    canvas->input.phase = phase;
    if (phase == GW_INPUT_PRESS)
        canvas->input.start = canvas->input.cell;
    canvas->is_stroking = phase == GW_INPUT_PRESS || phase == GW_INPUT_DRAG;
    if (canvas->client)
        canvas->client->input(canvas->data, &canvas->input);
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

/* Returns whether the pointer is on another pixel of the grid than before. */
static gboolean follow_pointer(GwCanvas *canvas, double x, double y, GdkModifierType modifiers)
{
    GwCanvasInput *input = &canvas->input;
    GwPoint pixel = {floor((x - origin(canvas, 0)) / canvas->zoom),
                     floor((y - origin(canvas, 1)) / canvas->zoom)};
    gboolean moved = pixel.x != input->pixel.x || pixel.y != input->pixel.y;

    input->pixel = pixel;
    input->cell = (GwPoint){floor((double)pixel.x / canvas->cell_size.x),
                            floor((double)pixel.y / canvas->cell_size.y)};
    input->modifiers = modifiers;
    canvas->cursor = clamp_to_grid(canvas, input->cell);
    canvas->cursor_kind = canvas->cursor.x == input->cell.x && canvas->cursor.y == input->cell.y
                              ? CURSOR_POINTER
                              : CURSOR_HIDDEN;
    return moved;
}

static gboolean gw_canvas_button_press(GtkWidget *widget, GdkEventButton *event)
{
    GwCanvas *canvas = GW_CANVAS(widget);

    if (event->type != GDK_BUTTON_PRESS || event->button > GDK_BUTTON_SECONDARY)
        return TRUE;
    gtk_widget_grab_focus(widget);
    if (event->button == GDK_BUTTON_MIDDLE || (canvas->holds_space && !canvas->is_stroking)) {
        canvas->pan_button = event->button;
        canvas->pan_x = event->x + gtk_adjustment_get_value(canvas->adjustments[0]);
        canvas->pan_y = event->y + gtk_adjustment_get_value(canvas->adjustments[1]);
    } else if (canvas->is_stroking) {
        send(canvas, GW_INPUT_CANCEL);
    } else {
        follow_pointer(canvas, event->x, event->y, event->state);
        canvas->stroke_button = event->button;
        canvas->input.is_secondary = event->button == GDK_BUTTON_SECONDARY;
        send(canvas, GW_INPUT_PRESS);
    }
    return TRUE;
}

static gboolean gw_canvas_motion(GtkWidget *widget, GdkEventMotion *event)
{
    GwCanvas *canvas = GW_CANVAS(widget);

    if (canvas->pan_button != 0) {
        gtk_adjustment_set_value(canvas->adjustments[0], canvas->pan_x - event->x);
        gtk_adjustment_set_value(canvas->adjustments[1], canvas->pan_y - event->y);
    } else if (canvas->is_stroking && canvas->stroke_button == 0) {
        return TRUE;
    } else if (follow_pointer(canvas, event->x, event->y, event->state)) {
        send(canvas, canvas->is_stroking ? GW_INPUT_DRAG : GW_INPUT_HOVER);
    }
    return TRUE;
}

static gboolean gw_canvas_button_release(GtkWidget *widget, GdkEventButton *event)
{
    GwCanvas *canvas = GW_CANVAS(widget);

    if (event->button == canvas->pan_button) {
        canvas->pan_button = 0;
    } else if (canvas->is_stroking && event->button == canvas->stroke_button) {
        if (follow_pointer(canvas, event->x, event->y, event->state))
            send(canvas, GW_INPUT_DRAG);
        send(canvas, GW_INPUT_RELEASE);
    }
    return TRUE;
}

static gboolean gw_canvas_leave(GtkWidget *widget, GdkEventCrossing *event G_GNUC_UNUSED)
{
    GwCanvas *canvas = GW_CANVAS(widget);

    if (canvas->cursor_kind == CURSOR_POINTER && !canvas->is_stroking) {
        canvas->cursor_kind = CURSOR_HIDDEN;
        canvas->input.cell = canvas->input.pixel = (GwPoint){-1, -1};
        send(canvas, GW_INPUT_HOVER);
    }
    return FALSE;
}

static gboolean gw_canvas_scroll(GtkWidget *widget, GdkEventScroll *event)
{
    GwCanvas *canvas = GW_CANVAS(widget);

    if (!(event->state & GDK_CONTROL_MASK) || canvas->client == NULL || canvas->client->is_picker)
        return FALSE;
    if (event->direction == GDK_SCROLL_SMOOTH)
        canvas->wheel -= event->delta_y;
    else
        canvas->wheel = (event->direction == GDK_SCROLL_UP) - (event->direction == GDK_SCROLL_DOWN);
    if (fabs(canvas->wheel) >= 1) {
        zoom_around(canvas, next_zoom(canvas, canvas->wheel > 0 ? 1 : -1), event->x, event->y);
        canvas->wheel = 0;
    }
    return TRUE;
}

static void aim_keyboard(GwCanvas *canvas, GwPoint cell, GdkModifierType modifiers)
{
    canvas->stroke_button = 0;
    canvas->cursor_kind = CURSOR_KEYBOARD;
    gw_canvas_set_cursor(canvas, cell);
    canvas->input.cell = canvas->cursor;
    canvas->input.pixel =
        (GwPoint){canvas->cursor.x * canvas->cell_size.x, canvas->cursor.y * canvas->cell_size.y};
    canvas->input.modifiers = modifiers;
}

static void click(GwCanvas *canvas, gboolean is_secondary)
{
    canvas->input.is_secondary = is_secondary;
    send(canvas, GW_INPUT_PRESS);
    send(canvas, GW_INPUT_RELEASE);
}

static void move_cursor(GwCanvas *canvas, int dx, int dy, GdkModifierType modifiers)
{
    aim_keyboard(canvas, (GwPoint){canvas->cursor.x + dx, canvas->cursor.y + dy}, modifiers);
    if (canvas->is_stroking || !canvas->client->is_picker) {
        send(canvas, canvas->is_stroking ? GW_INPUT_DRAG : GW_INPUT_HOVER);
    } else if (modifiers & GDK_SHIFT_MASK) {
        send(canvas, GW_INPUT_DRAG);
        send(canvas, GW_INPUT_RELEASE);
    } else {
        click(canvas, FALSE);
    }
}

static gboolean handle_movement_key(GwCanvas *canvas, const GdkEventKey *event)
{
    const struct {
        guint key, keypad;
        int dx, dy;
    } moves[] = {
        {GDK_KEY_Left, GDK_KEY_KP_Left, -1, 0},
        {GDK_KEY_Right, GDK_KEY_KP_Right, 1, 0},
        {GDK_KEY_Up, GDK_KEY_KP_Up, 0, -1},
        {GDK_KEY_Down, GDK_KEY_KP_Down, 0, 1},
        {GDK_KEY_Home, GDK_KEY_KP_Home, -canvas->cells.x, 0},
        {GDK_KEY_End, GDK_KEY_KP_End, canvas->cells.x, 0},
        {GDK_KEY_Page_Up, GDK_KEY_KP_Page_Up, 0, -8},
        {GDK_KEY_Page_Down, GDK_KEY_KP_Page_Down, 0, 8},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(moves); i++) {
        if (event->keyval == moves[i].key || event->keyval == moves[i].keypad) {
            move_cursor(canvas, moves[i].dx, moves[i].dy, event->state);
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean gw_canvas_key_press(GtkWidget *widget, GdkEventKey *event)
{
    GwCanvas *canvas = GW_CANVAS(widget);
    gboolean is_enter = event->keyval == GDK_KEY_Return || event->keyval == GDK_KEY_KP_Enter;

    if (canvas->client == NULL || (event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK)))
        return FALSE;
    if (event->keyval == GDK_KEY_Escape && canvas->is_stroking) {
        send(canvas, GW_INPUT_CANCEL);
        return TRUE;
    }
    if (canvas->is_stroking && canvas->stroke_button != 0)
        return TRUE;
    if (!is_enter && event->keyval != GDK_KEY_space && event->keyval != GDK_KEY_BackSpace)
        return handle_movement_key(canvas, event);
    if (event->keyval == GDK_KEY_space && !canvas->client->is_picker &&
        (canvas->cursor_kind == CURSOR_POINTER || canvas->holds_space)) {
        canvas->holds_space = TRUE;
        return TRUE;
    }

    aim_keyboard(canvas, canvas->cursor, event->state);
    if (canvas->is_stroking) {
        send(canvas, GW_INPUT_RELEASE);
    } else if (is_enter && !canvas->client->is_picker) {
        canvas->input.is_secondary = FALSE;
        send(canvas, GW_INPUT_PRESS);
    } else {
        click(canvas, event->keyval == GDK_KEY_BackSpace);
    }
    return TRUE;
}

static gboolean gw_canvas_key_release(GtkWidget *widget, GdkEventKey *event)
{
    if (event->keyval == GDK_KEY_space)
        GW_CANVAS(widget)->holds_space = FALSE;
    return FALSE;
}

static gboolean gw_canvas_focus_out(GtkWidget *widget, GdkEventFocus *event)
{
    GwCanvas *canvas = GW_CANVAS(widget);

    canvas->holds_space = FALSE;

    if (canvas->is_stroking)
        send(canvas, GW_INPUT_RELEASE);
    if (canvas->cursor_kind == CURSOR_KEYBOARD)
        canvas->cursor_kind = CURSOR_HIDDEN;
    return GTK_WIDGET_CLASS(gw_canvas_parent_class)->focus_out_event(widget, event);
}

/* The widget */

static void gw_canvas_size_allocate(GtkWidget *widget, GtkAllocation *allocation)
{
    gboolean is_first = gtk_widget_get_allocated_width(widget) <= 1;

    GTK_WIDGET_CLASS(gw_canvas_parent_class)->size_allocate(widget, allocation);
    update_layout(GW_CANVAS(widget));
    if (is_first)
        gw_canvas_set_cursor(GW_CANVAS(widget), GW_CANVAS(widget)->cursor);
}

static void set_adjustment(GwCanvas *canvas, GtkOrientation axis, GtkAdjustment *adjustment)
{
    if (canvas->adjustments[axis])
        g_signal_handlers_disconnect_by_data(canvas->adjustments[axis], canvas);
    g_clear_object(&canvas->adjustments[axis]);
    canvas->adjustments[axis] =
        g_object_ref_sink(adjustment ? adjustment : gtk_adjustment_new(0, 0, 0, 0, 0, 0));
    g_signal_connect_object(canvas->adjustments[axis], "value-changed",
                            G_CALLBACK(gtk_widget_queue_draw), canvas, G_CONNECT_SWAPPED);
}

static void gw_canvas_set_property(GObject *object, guint id, const GValue *value,
                                   GParamSpec *spec G_GNUC_UNUSED)
{
    if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
        set_adjustment(GW_CANVAS(object), id - PROP_HADJUSTMENT, g_value_get_object(value));
}

static void gw_canvas_get_property(GObject *object, guint id, GValue *value,
                                   GParamSpec *spec G_GNUC_UNUSED)
{
    if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
        g_value_set_object(value, GW_CANVAS(object)->adjustments[id - PROP_HADJUSTMENT]);
    else
        g_value_set_enum(value, GTK_SCROLL_MINIMUM);
}

static void gw_canvas_destroy(GtkWidget *widget)
{
    GW_CANVAS(widget)->client = NULL;
    GTK_WIDGET_CLASS(gw_canvas_parent_class)->destroy(widget);
}

static void gw_canvas_finalize(GObject *object)
{
    for (int axis = 0; axis < 2; axis++)
        g_object_unref(GW_CANVAS(object)->adjustments[axis]);
    G_OBJECT_CLASS(gw_canvas_parent_class)->finalize(object);
}

static void gw_canvas_class_init(GwCanvasClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    object_class->set_property = gw_canvas_set_property;
    object_class->get_property = gw_canvas_get_property;
    object_class->finalize = gw_canvas_finalize;
    widget_class->destroy = gw_canvas_destroy;
    widget_class->draw = gw_canvas_draw;
    widget_class->size_allocate = gw_canvas_size_allocate;
    widget_class->button_press_event = gw_canvas_button_press;
    widget_class->button_release_event = gw_canvas_button_release;
    widget_class->motion_notify_event = gw_canvas_motion;
    widget_class->leave_notify_event = gw_canvas_leave;
    widget_class->scroll_event = gw_canvas_scroll;
    widget_class->key_press_event = gw_canvas_key_press;
    widget_class->key_release_event = gw_canvas_key_release;
    widget_class->focus_out_event = gw_canvas_focus_out;
    gtk_widget_class_set_css_name(widget_class, "cellcanvas");
    gtk_widget_class_set_accessible_role(widget_class, ATK_ROLE_CANVAS);
    g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
    g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
    g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
    g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
}

static void gw_canvas_init(GwCanvas *canvas)
{
    canvas->cells = canvas->cell_size = (GwPoint){1, 1};
    canvas->zoom = 1;
    canvas->fits = TRUE;
    for (int axis = 0; axis < 2; axis++)
        set_adjustment(canvas, axis, NULL);
    gtk_widget_set_can_focus(GTK_WIDGET(canvas), TRUE);
    gtk_widget_add_events(GTK_WIDGET(canvas), GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                                  GDK_POINTER_MOTION_MASK | GDK_LEAVE_NOTIFY_MASK |
                                                  GDK_SCROLL_MASK | GDK_SMOOTH_SCROLL_MASK);
}
