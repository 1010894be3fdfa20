#include "app/debugger/hex-view.h"

enum {
    MARGIN = 6,
    ADDRESS_CHARACTERS = 5,
    NARROW_COLUMNS = 8,
    WHEEL_ROWS = 3,
};

struct _GwHexView {
    GtkDrawingArea parent_instance;
    GtkAdjustment *rows;
    GByteArray *bytes, *earlier;
    unsigned cursor, length;
    int first_digit; /* of a byte being typed, or -1 */
    gboolean is_in_text;

    int columns;
    double character_width;
    int row_height;
};

G_DEFINE_FINAL_TYPE(GwHexView, gw_hex_view, GTK_TYPE_DRAWING_AREA)

static unsigned size_of(const GwHexView *view)
{
    return view->bytes ? view->bytes->len : 0;
}

static int top_row(const GwHexView *view)
{
    return (int)gtk_adjustment_get_value(view->rows);
}

static int visible_rows(const GwHexView *view)
{
    return MAX((int)gtk_adjustment_get_page_size(view->rows), 1);
}

/* Positions count characters. Two bytes make a word, and a blank follows each word. */
static int hex_position(int column)
{
    return ADDRESS_CHARACTERS + column * 2 + column / 2;
}

static int text_position(const GwHexView *view, int column)
{
    return hex_position(view->columns) + 1 + column;
}

static double x_of(const GwHexView *view, int position)
{
    return MARGIN + position * view->character_width;
}

static void measure(GwHexView *view)
{
    GtkWidget *widget = GTK_WIDGET(view);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, "0");
    int width, height, top = top_row(view) * view->columns;
    pango_layout_get_size(layout, &width, &height);
    view->character_width = (double)width / PANGO_SCALE;
    view->row_height = MAX(PANGO_PIXELS_CEIL(height), 1);
    view->columns = 4 * NARROW_COLUMNS;
    while (view->columns > NARROW_COLUMNS &&
           x_of(view, text_position(view, view->columns)) > gtk_widget_get_allocated_width(widget))
        view->columns /= 2;
    int page = MAX(gtk_widget_get_allocated_height(widget) / view->row_height, 1);
    int first = top / view->columns, total = (int)size_of(view) / view->columns;
    gtk_adjustment_configure(view->rows, first, 0, total, 1, page, page);
}

static void fill_cell(GwHexView *view, cairo_t *cr, int position, int characters, int y)
{
    cairo_rectangle(cr, x_of(view, position), y, characters * view->character_width,
                    view->row_height);
    cairo_fill(cr);
}

static void mark_byte(GwHexView *view, cairo_t *cr, unsigned address, int y)
{
    int column = (int)address % view->columns;
    gboolean is_selected = address - view->cursor < view->length;
    gboolean has_focus = gtk_widget_has_focus(GTK_WIDGET(view));
    if (view->bytes->data[address] != view->earlier->data[address]) {
        cairo_set_source_rgba(cr, 0.95, 0.25, 0.15, 0.35);
        fill_cell(view, cr, hex_position(column), 2, y);
        fill_cell(view, cr, text_position(view, column), 1, y);
    }
    if (is_selected) {
        cairo_set_source_rgba(cr, 0.2, 0.52, 0.9, has_focus && !view->is_in_text ? 0.6 : 0.25);
        fill_cell(view, cr, hex_position(column), 2, y);
        cairo_set_source_rgba(cr, 0.2, 0.52, 0.9, has_focus && view->is_in_text ? 0.6 : 0.25);
        fill_cell(view, cr, text_position(view, column), 1, y);
    }
}

static GString *format_row(const GwHexView *view, unsigned first)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%04X ", first);
    for (unsigned at = first; at < first + view->columns; at++) {
        if (at == view->cursor && view->first_digit >= 0)
            g_string_append_printf(text, "%X_", view->first_digit);
        else
            g_string_append_printf(text, "%02X", view->bytes->data[at]);
        if (at % 2)
            g_string_append_c(text, ' ');
    }
    g_string_append_c(text, ' ');
    for (unsigned at = first; at < first + view->columns; at++)
        g_string_append_c(text,
                          g_ascii_isprint(view->bytes->data[at]) ? view->bytes->data[at] : '.');
    return text;
}

static gboolean draw(GtkWidget *widget, cairo_t *cr)
{
    GwHexView *view = GW_HEX_VIEW(widget);
    GtkStyleContext *style = gtk_widget_get_style_context(widget);
    int height = gtk_widget_get_allocated_height(widget);
    gtk_render_background(style, cr, 0, 0, gtk_widget_get_allocated_width(widget), height);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, NULL);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    PangoAttribute *dim = pango_attr_foreground_alpha_new(0x9000);
    dim->end_index = ADDRESS_CHARACTERS;
    pango_attr_list_insert(attributes, dim);
    pango_attr_list_insert(attributes, pango_attr_font_features_new("liga=0,calt=0"));
    pango_layout_set_attributes(layout, attributes);

    unsigned first = top_row(view) * view->columns;
    for (int y = 0; y < height && first < size_of(view); y += view->row_height) {
        for (int column = 0; column < view->columns; column++)
            mark_byte(view, cr, first + column, y);
        g_autoptr(GString) text = format_row(view, first);
        pango_layout_set_text(layout, text->str, -1);
        gtk_render_layout(style, cr, MARGIN, y, layout);
        first += view->columns;
    }
    return GDK_EVENT_STOP;
}

static void place_cursor(GwHexView *view, int address, unsigned length)
{
    if (address < 0 || address >= (int)size_of(view))
        return;
    view->cursor = address;
    view->length = length;
    view->first_digit = -1;
    int row = address / view->columns;
    gtk_adjustment_set_value(view->rows, CLAMP(top_row(view), row - visible_rows(view) + 1, row));
    gtk_widget_queue_draw(GTK_WIDGET(view));
    g_signal_emit_by_name(view, "moved");
}

void gw_hex_view_select(GwHexView *view, unsigned address, unsigned length)
{
    int row = (int)address / view->columns;
    if (row < top_row(view) || row >= top_row(view) + visible_rows(view))
        gtk_adjustment_set_value(view->rows, row);
    place_cursor(view, (int)address, length);
}

static void enter_byte(GwHexView *view, unsigned value)
{
    unsigned address = view->cursor;
    view->first_digit = -1;
    place_cursor(view, (int)address + 1, 1);
    g_signal_emit_by_name(view, "byte-entered", address, value);
}

static gboolean type_character(GwHexView *view, gunichar character)
{
    if (character > 0x7F || !g_ascii_isprint(character) ||
        (!view->is_in_text && !g_ascii_isxdigit(character)))
        return FALSE;
    if (view->is_in_text)
        enter_byte(view, character);
    else if (view->first_digit >= 0)
        enter_byte(view, view->first_digit << 4 | g_ascii_xdigit_value((char)character));
    else
        view->first_digit = g_ascii_xdigit_value((char)character);
    gtk_widget_queue_draw(GTK_WIDGET(view));
    return TRUE;
}

static gboolean press_key(GtkWidget *widget, GdkEventKey *event)
{
    GwHexView *view = GW_HEX_VIEW(widget);
    int at = (int)view->cursor, page = visible_rows(view) * view->columns;
    const struct {
        guint key;
        int to;
    } moves[] = {
        {GDK_KEY_Left, at - 1},
        {GDK_KEY_Right, at + 1},
        {GDK_KEY_Up, at - view->columns},
        {GDK_KEY_Down, at + view->columns},
        {GDK_KEY_Page_Up, MAX(at - page, 0)},
        {GDK_KEY_Page_Down, MIN(at + page, (int)size_of(view) - 1)},
        {GDK_KEY_Home, at - at % view->columns},
        {GDK_KEY_End, at | (view->columns - 1)},
        {GDK_KEY_Escape, at},
        {GDK_KEY_Insert, at},
    };
    if (!(event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK))) {
        view->is_in_text ^= event->keyval == GDK_KEY_Insert;
        for (size_t i = 0; i < G_N_ELEMENTS(moves); i++) {
            if (event->keyval == moves[i].key) {
                place_cursor(view, moves[i].to, 1);
                return GDK_EVENT_STOP;
            }
        }
        if (type_character(view, gdk_keyval_to_unicode(event->keyval)))
            return GDK_EVENT_STOP;
    }
    return GTK_WIDGET_CLASS(gw_hex_view_parent_class)->key_press_event(widget, event);
}

static gboolean press_button(GtkWidget *widget, GdkEventButton *event)
{
    GwHexView *view = GW_HEX_VIEW(widget);
    int position = (int)((event->x - MARGIN) / view->character_width), column = 0;
    view->is_in_text = position >= text_position(view, 0);
    while (column + 1 < view->columns &&
           position >=
               (view->is_in_text ? text_position(view, column + 1) : hex_position(column + 1)))
        column++;
    gtk_widget_grab_focus(widget);
    place_cursor(view, (top_row(view) + (int)event->y / view->row_height) * view->columns + column,
                 1);
    return GDK_EVENT_STOP;
}

static gboolean scroll(GtkWidget *widget, GdkEventScroll *event)
{
    GwHexView *view = GW_HEX_VIEW(widget);
    double down = event->direction == GDK_SCROLL_SMOOTH ? event->delta_y
                  : event->direction == GDK_SCROLL_DOWN ? 1
                  : event->direction == GDK_SCROLL_UP   ? -1
                                                        : 0;
    gtk_adjustment_set_value(view->rows, gtk_adjustment_get_value(view->rows) + down * WHEEL_ROWS);
    return GDK_EVENT_STOP;
}

static void allocate(GtkWidget *widget, GtkAllocation *allocation)
{
    GTK_WIDGET_CLASS(gw_hex_view_parent_class)->size_allocate(widget, allocation);
    measure(GW_HEX_VIEW(widget));
}

void gw_hex_view_set_bytes(GwHexView *view, GByteArray *bytes, GByteArray *earlier)
{
    g_autoptr(GByteArray) old_bytes = view->bytes;
    g_autoptr(GByteArray) old_earlier = view->earlier;
    view->bytes = g_byte_array_ref(bytes);
    view->earlier = g_byte_array_ref(earlier);
    view->cursor = MIN(view->cursor, bytes->len - 1);
    if (!old_bytes || old_bytes->len != bytes->len)
        measure(view);
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

GtkAdjustment *gw_hex_view_get_adjustment(GwHexView *view)
{
    return view->rows;
}

unsigned gw_hex_view_get_cursor(GwHexView *view)
{
    return view->cursor;
}

static void gw_hex_view_finalize(GObject *object)
{
    GwHexView *view = GW_HEX_VIEW(object);
    g_clear_pointer(&view->bytes, g_byte_array_unref);
    g_clear_pointer(&view->earlier, g_byte_array_unref);
    g_object_unref(view->rows);
    G_OBJECT_CLASS(gw_hex_view_parent_class)->finalize(object);
}

static void gw_hex_view_class_init(GwHexViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = gw_hex_view_finalize;
    widget_class->draw = draw;
    widget_class->size_allocate = allocate;
    widget_class->key_press_event = press_key;
    widget_class->button_press_event = press_button;
    widget_class->scroll_event = scroll;
    g_signal_new("moved", GW_TYPE_HEX_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("byte-entered", GW_TYPE_HEX_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_UINT);
}

static void gw_hex_view_init(GwHexView *view)
{
    view->rows = g_object_ref_sink(gtk_adjustment_new(0, 0, 0, 1, 1, 1));
    view->columns = NARROW_COLUMNS;
    view->length = 1;
    view->first_digit = -1;
    g_signal_connect_object(view->rows, "value-changed", G_CALLBACK(gtk_widget_queue_draw), view,
                            G_CONNECT_SWAPPED);
    gtk_widget_set_can_focus(GTK_WIDGET(view), TRUE);
    gtk_widget_add_events(GTK_WIDGET(view),
                          GDK_BUTTON_PRESS_MASK | GDK_SCROLL_MASK | GDK_SMOOTH_SCROLL_MASK);
}
