#include "app/sound/envelope-graph.h"

#include <glib/gi18n.h>
#include <math.h>

#define LOOP_STRIP 18
#define MARGIN 5
#define FEWEST_COLUMNS 24
#define SPARE_COLUMNS 4
#define FINE_STEP 5 /* cents, in the narrowest range; wider ones go by semitones */

struct _GwEnvelopeGraph {
    GtkDrawingArea parent_instance;

    GwEnvelope *envelope;
    int least, most, step;
    int columns;
    int cursor;
    enum {
        IDLE,
        DRAWING,
        LOOPING
    } stroke;
    double last_y;
};

G_DEFINE_FINAL_TYPE(GwEnvelopeGraph, gw_envelope_graph, GTK_TYPE_DRAWING_AREA)

static int length(GwEnvelopeGraph *graph)
{
    return (int)graph->envelope->values->len;
}

static double column_width(GwEnvelopeGraph *graph)
{
    return (double)gtk_widget_get_allocated_width(GTK_WIDGET(graph)) / graph->columns;
}

static int strip_top(GwEnvelopeGraph *graph)
{
    return gtk_widget_get_allocated_height(GTK_WIDGET(graph)) - LOOP_STRIP;
}

static double value_y(GwEnvelopeGraph *graph, int value)
{
    double share = (double)(graph->most - CLAMP(value, graph->least, graph->most)) /
                   (graph->most - graph->least);
    return round(MARGIN + share * (strip_top(graph) - 2 * MARGIN));
}

static int value_at(GwEnvelopeGraph *graph, double y)
{
    double value =
        graph->most - (y - MARGIN) / (strip_top(graph) - 2 * MARGIN) * (graph->most - graph->least);
    return (int)lround(value / graph->step) * graph->step;
}

void gw_envelope_graph_show(GwEnvelopeGraph *graph, GwEnvelope *envelope, int range)
{
    graph->envelope = envelope;
    gtk_widget_queue_draw(GTK_WIDGET(graph));
    if (!envelope)
        return;
    bool is_volume = envelope->kind == GW_ENVELOPE_VOLUME;
    graph->least = is_volume ? 0 : -range;
    graph->most = is_volume ? GW_MAX_VOLUME : range;
    graph->step = is_volume ? 1 : range <= GW_SEMITONE ? FINE_STEP : GW_SEMITONE;
    if (graph->stroke == IDLE)
        graph->columns = MAX(FEWEST_COLUMNS, length(graph) + SPARE_COLUMNS);
    graph->cursor = MIN(graph->cursor, graph->columns - 1);
}

static void use_colour(GtkWidget *widget, cairo_t *cr, const char *name, double alpha)
{
    GdkRGBA colour = {0.5, 0.5, 0.5, 1};
    gtk_style_context_lookup_color(gtk_widget_get_style_context(widget), name, &colour);
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, alpha);
}

static void fill(cairo_t *cr, double x, double y, double width, double height)
{
    cairo_rectangle(cr, round(x), y, fmax(1, round(x + width) - round(x)), height);
    cairo_fill(cr);
}

static void draw_loop_strip(GwEnvelopeGraph *graph, cairo_t *cr)
{
    GtkWidget *widget = GTK_WIDGET(graph);
    int loop = graph->envelope->loop;
    double width = column_width(graph);
    use_colour(widget, cr, "theme_text_color", 0.1);
    fill(cr, 0, strip_top(graph), graph->columns * width, LOOP_STRIP);
    use_colour(widget, cr, "sound_voice_1", 0.45);
    if (loop != GW_NONE)
        fill(cr, loop * width, strip_top(graph), (length(graph) - loop) * width, LOOP_STRIP);

    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(
        widget, loop == GW_NONE ? _("Click here to repeat from a tick") : _("Repeats"));
    use_colour(widget, cr, "theme_text_color", 0.8);
    cairo_move_to(cr, MAX(loop, 0) * width + 3, strip_top(graph) + 1);
    pango_cairo_show_layout(cr, layout);
}

static gboolean draw(GtkWidget *widget, cairo_t *cr)
{
    GwEnvelopeGraph *graph = GW_ENVELOPE_GRAPH(widget);
    use_colour(widget, cr, "theme_base_color", 1);
    cairo_paint(cr);
    if (!graph->envelope)
        return GDK_EVENT_PROPAGATE;

    double width = column_width(graph), zero = value_y(graph, 0);
    int spacing = graph->step == FINE_STEP ? 25 : graph->most > GW_OCTAVE ? GW_OCTAVE : graph->step;
    use_colour(widget, cr, "theme_text_color", 0.08);
    for (int value = graph->least; value <= graph->most; value += spacing)
        fill(cr, 0, value_y(graph, value), graph->columns * width, 1);
    if (gtk_widget_has_focus(widget))
        fill(cr, graph->cursor * width, 0, width, strip_top(graph));

    /* Past its end, the faint bars show how the envelope goes on. */
    for (int tick = 0; tick < graph->columns; tick++) {
        double y = value_y(graph, gw_envelope_get_value(graph->envelope, tick));
        use_colour(widget, cr, "sound_voice_1", tick < length(graph) ? 1 : 0.25);
        fill(cr, tick * width, fmin(y, zero) - 1, width - 1, fabs(zero - y) + 2);
    }
    draw_loop_strip(graph, cr);
    return GDK_EVENT_PROPAGATE;
}

static void set_value(GwEnvelopeGraph *graph, int tick, int value)
{
    GArray *values = graph->envelope->values;
    int last = g_array_index(values, int, values->len - 1);
    while (length(graph) <= tick)
        g_array_append_val(values, last);
    g_array_index(values, int, tick) = CLAMP(value, graph->least, graph->most);
}

static int column_at(GwEnvelopeGraph *graph, double x)
{
    return (int)CLAMP(x / column_width(graph), 0, MIN(graph->columns, GW_MAX_TICKS) - 1);
}

static gboolean motion_notify(GtkWidget *widget, GdkEventMotion *event)
{
    GwEnvelopeGraph *graph = GW_ENVELOPE_GRAPH(widget);
    if (graph->stroke != DRAWING || !graph->envelope)
        return GDK_EVENT_PROPAGATE;
    int to = column_at(graph, event->x), count = ABS(to - graph->cursor);
    for (int i = count > 0; i <= count; i++)
        set_value(graph, graph->cursor + (to > graph->cursor ? i : -i),
                  value_at(graph, count ? graph->last_y + (event->y - graph->last_y) * i / count
                                        : event->y));
    graph->cursor = to;
    graph->last_y = event->y;
    g_signal_emit_by_name(graph, "edited");
    return GDK_EVENT_STOP;
}

static void toggle_loop(GwEnvelopeGraph *graph)
{
    bool clears = graph->cursor == graph->envelope->loop || graph->cursor >= length(graph);
    graph->envelope->loop = clears ? GW_NONE : graph->cursor;
}

static gboolean button_press(GtkWidget *widget, GdkEventButton *event)
{
    GwEnvelopeGraph *graph = GW_ENVELOPE_GRAPH(widget);
    if (event->type != GDK_BUTTON_PRESS || event->button != GDK_BUTTON_PRIMARY || !graph->envelope)
        return GDK_EVENT_STOP;
    gtk_widget_grab_focus(widget);
    graph->cursor = column_at(graph, event->x);
    graph->last_y = event->y;
    graph->stroke = event->y < strip_top(graph) ? DRAWING : LOOPING;
    if (graph->stroke == DRAWING)
        set_value(graph, graph->cursor, value_at(graph, event->y));
    else
        toggle_loop(graph);
    g_signal_emit_by_name(graph, "edited");
    return GDK_EVENT_STOP;
}

static gboolean button_release(GtkWidget *widget, GdkEventButton *event)
{
    GwEnvelopeGraph *graph = GW_ENVELOPE_GRAPH(widget);
    if (graph->stroke != IDLE && event->button == GDK_BUTTON_PRIMARY) {
        graph->stroke = IDLE;
        g_signal_emit_by_name(graph, "finished");
    }
    return GDK_EVENT_STOP;
}

static gboolean key_press(GtkWidget *widget, GdkEventKey *event)
{
    GwEnvelopeGraph *graph = GW_ENVELOPE_GRAPH(widget);
    guint key = event->keyval;
    if (!graph->envelope)
        return GDK_EVENT_PROPAGATE;
    if (key == GDK_KEY_Left || key == GDK_KEY_Right) {
        graph->cursor = CLAMP(graph->cursor + (key == GDK_KEY_Left ? -1 : 1), 0,
                              MIN(graph->columns, GW_MAX_TICKS) - 1);
        gtk_widget_queue_draw(widget);
        return GDK_EVENT_STOP;
    }
    if (key == GDK_KEY_Up || key == GDK_KEY_Down)
        set_value(graph, graph->cursor,
                  gw_envelope_get_value(graph->envelope, graph->cursor) +
                      (key == GDK_KEY_Up ? graph->step : -graph->step));
    else if (key == GDK_KEY_Return)
        toggle_loop(graph);
    else
        return GDK_EVENT_PROPAGATE;
    g_signal_emit_by_name(graph, "edited");
    g_signal_emit_by_name(graph, "finished");
    return GDK_EVENT_STOP;
}

static void gw_envelope_graph_class_init(GwEnvelopeGraphClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->draw = draw;
    widget_class->button_press_event = button_press;
    widget_class->button_release_event = button_release;
    widget_class->motion_notify_event = motion_notify;
    widget_class->key_press_event = key_press;
    g_signal_new("edited", GW_TYPE_ENVELOPE_GRAPH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    g_signal_new("finished", GW_TYPE_ENVELOPE_GRAPH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void gw_envelope_graph_init(GwEnvelopeGraph *graph)
{
    gtk_widget_set_can_focus(GTK_WIDGET(graph), TRUE);
    gtk_widget_add_events(GTK_WIDGET(graph), GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                                 GDK_BUTTON1_MOTION_MASK);
}
