#include "app/debugger/sheet-view.h"

enum {
    SPRITE_SIZE = 16
};

struct _GwSheetView {
    GtkDrawingArea parent_instance;
    GdkPixbuf *picture;
    GwSheet sheet;
    int columns, rows, cell_width;
    int column, row; /* the cursor */
};

G_DEFINE_FINAL_TYPE(GwSheetView, gw_sheet_view, GTK_TYPE_DRAWING_AREA)

static void put_pixel(GdkPixbuf *picture, int x, int y, unsigned color)
{
    uint32_t rgb = gw_tms9918a_color_rgb(color);
    guchar *pixel = gdk_pixbuf_get_pixels(picture) + y * gdk_pixbuf_get_rowstride(picture) + 3 * x;
    pixel[0] = rgb >> 16;
    pixel[1] = rgb >> 8 & 0xFF;
    pixel[2] = rgb & 0xFF;
}

GdkPixbuf *gw_draw_sprite(const GwTms9918a *vdp, int number)
{
    GdkPixbuf *picture = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, SPRITE_SIZE, SPRITE_SIZE);
    GwVideoItem sprite = gw_video_sprite(vdp, number);
    unsigned color = vdp->ram[sprite.color_address] & 0xF;
    int shrink = !(vdp->registers[1] & GW_VDP_R1_LARGE_SPRITES);
    for (int y = 0; y < SPRITE_SIZE; y++) {
        for (int x = 0; x < SPRITE_SIZE; x++) {
            int across = x >> shrink;
            uint8_t bits =
                vdp->ram[sprite.pattern_address + across / 8 * SPRITE_SIZE + (y >> shrink)];
            put_pixel(picture, x, y,
                      color && (bits << across % 8 & 0x80) ? color : gw_tms9918a_backdrop(vdp));
        }
    }
    return picture;
}

static int scale_for(const GwSheetView *view, int width)
{
    return MAX(width / MAX(view->columns * view->cell_width, 1), 1);
}

static int scale_of(GwSheetView *view)
{
    return scale_for(view, gtk_widget_get_allocated_width(GTK_WIDGET(view)));
}

static int left_of(GwSheetView *view)
{
    int spare = gtk_widget_get_allocated_width(GTK_WIDGET(view)) -
                view->columns * view->cell_width * scale_of(view);
    return MAX(spare / 2, 0);
}

static void draw_cell(GwSheetView *view, const GwTms9918a *vdp, int column, int row)
{
    uint8_t pixels[GW_CELL_SIZE][GW_CELL_SIZE];
    gw_sheet_draw_cell(vdp, view->sheet, column, row, pixels);
    for (int y = 0; y < GW_CELL_SIZE; y++) {
        for (int x = 0; x < view->cell_width; x++)
            put_pixel(view->picture, column * view->cell_width + x, row * GW_CELL_SIZE + y,
                      pixels[y][x]);
    }
}

void gw_sheet_view_show(GwSheetView *view, const GwTms9918a *vdp, GwSheet sheet)
{
    int columns, rows;
    gw_sheet_size(vdp, sheet, &columns, &rows);
    view->sheet = sheet;
    if (columns != view->columns || rows != view->rows) {
        view->columns = columns;
        view->rows = rows;
        view->cell_width = gw_sheet_cell_width(vdp, sheet);
        view->column = MIN(view->column, columns - 1);
        view->row = MIN(view->row, rows - 1);
        g_clear_object(&view->picture);
        view->picture = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, columns * view->cell_width,
                                       rows * GW_CELL_SIZE);
        gtk_widget_queue_resize(GTK_WIDGET(view));
    }
    for (int cell = 0; cell < columns * rows; cell++)
        draw_cell(view, vdp, cell % columns, cell / columns);
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

GwVideoItem gw_sheet_view_get_item(GwSheetView *view, const GwTms9918a *vdp)
{
    return gw_sheet_item(vdp, view->sheet, view->column, view->row);
}

static gboolean draw(GtkWidget *widget, cairo_t *cr)
{
    GwSheetView *view = GW_SHEET_VIEW(widget);
    if (!view->picture)
        return GDK_EVENT_STOP;
    int scale = scale_of(view), width = view->cell_width * scale, height = GW_CELL_SIZE * scale;
    cairo_translate(cr, left_of(view), 0);
    cairo_save(cr);
    cairo_scale(cr, scale, scale);
    gdk_cairo_set_source_pixbuf(cr, view->picture, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
    cairo_paint(cr);
    cairo_restore(cr);

    cairo_set_source_rgba(cr, 0.5, 0.5, 0.5, 0.3);
    for (int column = 1; column < view->columns; column++)
        cairo_rectangle(cr, column * width, 0, 1, view->rows * height);
    for (int row = 1; row < view->rows; row++)
        cairo_rectangle(cr, 0, row * height, view->columns * width, 1);
    cairo_fill(cr);
    cairo_set_source_rgb(cr, 1, 0.3, 0);
    cairo_set_line_width(cr, gtk_widget_has_focus(widget) ? 3 : 2);
    cairo_rectangle(cr, view->column * width, view->row * height, width, height);
    cairo_stroke(cr);
    return GDK_EVENT_STOP;
}

static gboolean point_at(GwSheetView *view, int column, int row)
{
    if (column < 0 || column >= view->columns || row < 0 || row >= view->rows)
        return FALSE;
    view->column = column;
    view->row = row;
    gtk_widget_queue_draw(GTK_WIDGET(view));
    g_signal_emit_by_name(view, "pointed");
    return TRUE;
}

static gboolean point_at_pixel(GwSheetView *view, double x, double y)
{
    int scale = scale_of(view), across = (int)x - left_of(view);
    return view->picture && across >= 0 &&
           point_at(view, across / (view->cell_width * scale), (int)y / (GW_CELL_SIZE * scale));
}

static gboolean move_pointer(GtkWidget *widget, GdkEventMotion *event)
{
    return point_at_pixel(GW_SHEET_VIEW(widget), event->x, event->y);
}

static gboolean press_button(GtkWidget *widget, GdkEventButton *event)
{
    if (event->type == GDK_BUTTON_PRESS &&
        point_at_pixel(GW_SHEET_VIEW(widget), event->x, event->y))
        g_signal_emit_by_name(widget, "picked");
    return GDK_EVENT_STOP;
}

static gboolean press_key(GtkWidget *widget, GdkEventKey *event)
{
    GwSheetView *view = GW_SHEET_VIEW(widget);
    guint key = event->keyval;
    int across = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    int down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    if (key == GDK_KEY_Return || key == GDK_KEY_space) {
        g_signal_emit_by_name(view, "picked");
        return GDK_EVENT_STOP;
    }
    if ((!across && !down) || !point_at(view, view->column + across, view->row + down))
        return GDK_EVENT_PROPAGATE;
    GtkWidget *parent = gtk_widget_get_parent(widget);
    int height = GW_CELL_SIZE * scale_of(view);
    if (GTK_IS_SCROLLABLE(parent))
        gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(parent)),
                                  view->row * height, (view->row + 1) * height);
    return GDK_EVENT_STOP;
}

static GtkSizeRequestMode get_request_mode(GtkWidget *widget G_GNUC_UNUSED)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void get_height_for_width(GtkWidget *widget, int width, int *least, int *natural)
{
    GwSheetView *view = GW_SHEET_VIEW(widget);
    *least = *natural = view->rows * GW_CELL_SIZE * scale_for(view, width);
}

static void gw_sheet_view_finalize(GObject *object)
{
    g_clear_object(&GW_SHEET_VIEW(object)->picture);
    G_OBJECT_CLASS(gw_sheet_view_parent_class)->finalize(object);
}

static void gw_sheet_view_class_init(GwSheetViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = gw_sheet_view_finalize;
    widget_class->draw = draw;
    widget_class->motion_notify_event = move_pointer;
    widget_class->button_press_event = press_button;
    widget_class->key_press_event = press_key;
    widget_class->get_request_mode = get_request_mode;
    widget_class->get_preferred_height_for_width = get_height_for_width;
    g_signal_new("pointed", GW_TYPE_SHEET_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
    g_signal_new("picked", GW_TYPE_SHEET_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
}

static void gw_sheet_view_init(GwSheetView *view)
{
    gtk_widget_set_can_focus(GTK_WIDGET(view), TRUE);
    gtk_widget_add_events(GTK_WIDGET(view), GDK_BUTTON_PRESS_MASK | GDK_POINTER_MOTION_MASK);
}
