/* The canvas's geometry, scrolling and zoom. */
#include "app/sound/canvas-private.h"

#include <math.h>

#define RULER_HEIGHT 20
#define TALL_CANVAS 620
#define ROLL_SCALE (52.0 / GW_PULSES_PER_BEAT)
#define SMALLEST_SCALE 0.004
#define LARGEST_TICK_WIDTH 40
#define FITTED_TICKS 30
#define LANE_MARGIN 4
#define REVEAL_MARGIN 24
#define OPENING_NOTES 8
#define EMPTY_ROLL_KEY 68
#define SMALLEST_KEY_HEIGHT 3

G_DEFINE_FINAL_TYPE(GwSoundCanvas, gw_sound_canvas, GTK_TYPE_DRAWING_AREA)

static GwScore *score_of(GwSoundCanvas *canvas)
{
    return gw_sound_session_score(canvas->session);
}

static int lane_height(GwSoundCanvas *canvas, GwLane lane)
{
    return canvas->lane_top[lane + 1] - canvas->lane_top[lane];
}

double gw_sound_canvas_pulse_x(GwSoundCanvas *canvas, double pulse)
{
    return GW_GUTTER_WIDTH + pulse * canvas->scale - round(gtk_adjustment_get_value(canvas->time));
}

double gw_sound_canvas_pulse_at(GwSoundCanvas *canvas, double x)
{
    return (x - gw_sound_canvas_pulse_x(canvas, 0)) / canvas->scale;
}

double gw_sound_canvas_tick_x(GwSoundCanvas *canvas, int tick)
{
    return gw_sound_canvas_pulse_x(canvas, tick * gw_score_get_pulses_per_tick(score_of(canvas)));
}

int gw_sound_canvas_tick_at(GwSoundCanvas *canvas, double x)
{
    const GwScore *score = score_of(canvas);
    double tick = gw_sound_canvas_pulse_at(canvas, x) / gw_score_get_pulses_per_tick(score);
    return (int)CLAMP(tick, 0, GW_MAX_MINUTES * 60 * score->rate - 1);
}

static double key_height(GwSoundCanvas *canvas)
{
    return canvas->shows_effect ? (double)lane_height(canvas, GW_LANE_PITCH) /
                                      (GW_EFFECT_TOP_KEY - GW_EFFECT_BOTTOM_KEY + 1)
                                : canvas->key_height;
}

double gw_sound_canvas_key_y(GwSoundCanvas *canvas, double key)
{
    double top_key = canvas->shows_effect ? GW_EFFECT_TOP_KEY : GW_ROLL_TOP_KEY;
    double scrolled = canvas->shows_effect ? 0 : round(gtk_adjustment_get_value(canvas->keys));
    return canvas->lane_top[GW_LANE_PITCH] + (top_key - key + 0.5) * key_height(canvas) - scrolled;
}

double gw_sound_canvas_key_at(GwSoundCanvas *canvas, double y)
{
    return (gw_sound_canvas_key_y(canvas, 0) - y) / key_height(canvas);
}

double gw_sound_canvas_noise_y(GwSoundCanvas *canvas, int row)
{
    return canvas->lane_top[GW_LANE_NOISE] + (row + 0.5) * canvas->noise_height;
}

int gw_sound_canvas_noise_at(GwSoundCanvas *canvas, double y)
{
    return (int)CLAMP((y - canvas->lane_top[GW_LANE_NOISE]) / canvas->noise_height, 0,
                      GW_NOISE_ROWS - 1);
}

static double level_height(GwSoundCanvas *canvas)
{
    return (lane_height(canvas, GW_LANE_VOLUME) - 2.0 * LANE_MARGIN) / GW_MAX_VOLUME;
}

double gw_sound_canvas_level_y(GwSoundCanvas *canvas, double level)
{
    return canvas->lane_top[GW_LANES] - LANE_MARGIN - level * level_height(canvas);
}

int gw_sound_canvas_level_at(GwSoundCanvas *canvas, double y)
{
    double level = (gw_sound_canvas_level_y(canvas, 0) - y) / level_height(canvas);
    return (int)lround(CLAMP(level, 0, GW_MAX_VOLUME));
}

GwLane gw_sound_canvas_lane_at(GwSoundCanvas *canvas, double y)
{
    GwLane lane = GW_LANE_RULER;
    while (lane < GW_LANE_VOLUME && y >= canvas->lane_top[lane + 1])
        lane++;
    return lane;
}

GwLane gw_sound_canvas_get_note_box(GwSoundCanvas *canvas, const GwNote *note, int voice,
                                    cairo_rectangle_t *box)
{
    bool has_pitch = gw_note_has_pitch(note, voice);
    int key = CLAMP(gw_pitch_get_key(note->pitch), GW_ROLL_BOTTOM_KEY, GW_ROLL_TOP_KEY);
    box->x = round(gw_sound_canvas_pulse_x(canvas, note->start));
    box->width = fmax(2, round(gw_sound_canvas_pulse_x(canvas, gw_note_get_end(note))) - box->x);
    box->height = has_pitch ? canvas->key_height : canvas->noise_height;
    box->y = (has_pitch ? gw_sound_canvas_key_y(canvas, key)
                        : gw_sound_canvas_noise_y(canvas, gw_noise_to_row(note->noise))) -
             box->height / 2;
    return has_pitch ? GW_LANE_PITCH : GW_LANE_NOISE;
}

static int page_width(GwSoundCanvas *canvas)
{
    return MAX(1, canvas->width - GW_GUTTER_WIDTH);
}

/* There is always a page of room after the sound's end. */
static void scroll_time_to(GwSoundCanvas *canvas, double value)
{
    int page = page_width(canvas);
    int length = MAX(gw_score_get_length(score_of(canvas)), canvas->session->cursor);
    double end = fmax(length * canvas->scale, fmax(value, 0));
    gtk_adjustment_configure(canvas->time, fmax(value, 0), 0, end + page, page / 12.0, page * 0.9,
                             page);
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

static void set_scale(GwSoundCanvas *canvas, double scale, double anchor_x)
{
    double anchor = gw_sound_canvas_pulse_at(canvas, anchor_x);
    double largest = LARGEST_TICK_WIDTH / gw_score_get_pulses_per_tick(score_of(canvas));
    canvas->scale = CLAMP(scale, SMALLEST_SCALE, largest);
    scroll_time_to(canvas, anchor * canvas->scale - (anchor_x - GW_GUTTER_WIDTH));
}

static void fit_time(GwSoundCanvas *canvas)
{
    const GwScore *score = score_of(canvas);
    int least = score->is_effect ? gw_score_tick_to_pulse(score, FITTED_TICKS)
                                 : score->beats_per_bar * GW_PULSES_PER_BEAT;
    set_scale(canvas, page_width(canvas) / fmax(gw_score_get_length(score) * 1.15, least), 0);
    scroll_time_to(canvas, 0);
}

/* Of the notes to show: all of them, or else the first few of the current voice. */
static void find_key_range(GwSoundCanvas *canvas, int *lowest, int *highest)
{
    const GwScore *score = score_of(canvas);
    *lowest = G_MAXINT;
    *highest = G_MININT;
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
        guint count = canvas->fits_keys                 ? G_MAXUINT
                      : voice == canvas->session->voice ? OPENING_NOTES
                                                        : 0;
        for (guint i = 0; i < MIN(score->notes[voice]->len, count); i++) {
            const GwNote *note = gw_score_get_note(score, voice, i);
            if (gw_note_has_pitch(note, voice)) {
                *lowest = MIN(*lowest, gw_pitch_get_key(note->pitch));
                *highest = MAX(*highest, gw_pitch_get_key(note->pitch));
            }
        }
    }
    if (*lowest > *highest)
        *lowest = *highest = EMPTY_ROLL_KEY;
}

/* At first the roll shows the middle of the opening notes' range; later, the keys that it showed.
 */
static void lay_out_keys(GwSoundCanvas *canvas, int full_height)
{
    int page = MAX(1, lane_height(canvas, GW_LANE_PITCH)), lowest, highest;
    find_key_range(canvas, &lowest, &highest);
    double middle = GW_ROLL_TOP_KEY - (lowest + highest) / 2.0 + 0.5;
    if (canvas->has_placed_keys && !canvas->fits_keys)
        middle = (gtk_adjustment_get_value(canvas->keys) +
                  gtk_adjustment_get_page_size(canvas->keys) / 2) /
                 canvas->key_height;
    int step = canvas->fits_keys
                   ? CLAMP(page / (highest - lowest + 3), SMALLEST_KEY_HEIGHT, full_height)
                   : full_height;

    canvas->key_height = step;
    canvas->has_placed_keys = gtk_widget_get_mapped(GTK_WIDGET(canvas));
    gtk_adjustment_configure(canvas->keys, middle * step - page / 2.0, 0,
                             (GW_ROLL_TOP_KEY - GW_ROLL_BOTTOM_KEY + 1) * step, step, page * 0.9,
                             page);
}

static void lay_out(GwSoundCanvas *canvas)
{
    int height = gtk_widget_get_allocated_height(GTK_WIDGET(canvas));
    bool is_tall = height > TALL_CANVAS;
    canvas->width = gtk_widget_get_allocated_width(GTK_WIDGET(canvas));
    canvas->noise_height = is_tall ? 14 : 11;

    int *top = canvas->lane_top;
    top[GW_LANE_PITCH] = RULER_HEIGHT;
    top[GW_LANES] = height;
    top[GW_LANE_VOLUME] = height - (canvas->shows_effect ? height / 4 : is_tall ? 68 : 38);
    top[GW_LANE_NOISE] = top[GW_LANE_VOLUME] - GW_NOISE_ROWS * canvas->noise_height;

    lay_out_keys(canvas, is_tall ? 14 : 12);
    if (canvas->fits_sound)
        fit_time(canvas);
    else
        scroll_time_to(canvas, gtk_adjustment_get_value(canvas->time));
}

static void zoom_around(GwSoundCanvas *canvas, double factor, double x)
{
    canvas->fits_sound = canvas->fits_keys = false;
    lay_out(canvas);
    set_scale(canvas, canvas->scale * factor, CLAMP(x, GW_GUTTER_WIDTH, canvas->width));
}

void gw_sound_canvas_zoom(GwSoundCanvas *canvas, double factor)
{
    zoom_around(canvas, factor, gw_sound_canvas_pulse_x(canvas, canvas->session->cursor));
}

void gw_sound_canvas_zoom_to_fit(GwSoundCanvas *canvas)
{
    canvas->fits_sound = canvas->fits_keys = true;
    lay_out(canvas);
}

static void take_view_from_score(GwSoundCanvas *canvas)
{
    canvas->shows_effect = canvas->fits_sound = score_of(canvas)->is_effect;
    canvas->scale = ROLL_SCALE;
    canvas->has_placed_keys = canvas->fits_keys = false;
    gtk_adjustment_set_value(canvas->time, 0);
}

static void on_changed(GwSoundCanvas *canvas)
{
    if (canvas->shows_effect != score_of(canvas)->is_effect) {
        take_view_from_score(canvas);
        lay_out(canvas);
    }
    scroll_time_to(canvas, gtk_adjustment_get_value(canvas->time));
}

static void reveal(GwSoundCanvas *canvas)
{
    double x = canvas->session->cursor * canvas->scale;
    gtk_adjustment_clamp_page(canvas->time, x - REVEAL_MARGIN, x + 2 * REVEAL_MARGIN);

    int voice;
    const GwNote *note = gw_score_get_first_selected(score_of(canvas), &voice);
    if (note && gw_note_has_pitch(note, voice)) {
        double y = (GW_ROLL_TOP_KEY - gw_pitch_get_key(note->pitch)) * canvas->key_height;
        gtk_adjustment_clamp_page(canvas->keys, y - canvas->key_height, y + 2 * canvas->key_height);
    }
}

static void redraw_strip(GwSoundCanvas *canvas, double x)
{
    gtk_widget_queue_draw_area(GTK_WIDGET(canvas), (int)x - 2, 0, 5, canvas->lane_top[GW_LANES]);
}

/* Turns the page when the play cursor leaves it, but lets a person look elsewhere meanwhile. */
static void on_moved(GwSoundCanvas *canvas)
{
    int tick = gw_playback_get_tick(canvas->session->playback);
    bool was_in_view = canvas->play_x < canvas->width &&
                       (canvas->play_x >= GW_GUTTER_WIDTH || canvas->play_x == 0);
    redraw_strip(canvas, canvas->play_x);
    canvas->play_x = 0;
    if (tick == GW_NONE)
        return;
    double x = gw_sound_canvas_tick_x(canvas, tick);
    if (was_in_view && !canvas->drag.move && (x < GW_GUTTER_WIDTH || x >= canvas->width))
        scroll_time_to(canvas, gw_sound_canvas_pulse_at(canvas, x) * canvas->scale - REVEAL_MARGIN);
    canvas->play_x = gw_sound_canvas_tick_x(canvas, tick);
    redraw_strip(canvas, canvas->play_x);
}

static gboolean scroll(GtkWidget *widget, GdkEventScroll *event)
{
    GwSoundCanvas *canvas = GW_SOUND_CANVAS(widget);
    double across = (event->direction == GDK_SCROLL_RIGHT) - (event->direction == GDK_SCROLL_LEFT);
    double down = (event->direction == GDK_SCROLL_DOWN) - (event->direction == GDK_SCROLL_UP);
    gdk_event_get_scroll_deltas((GdkEvent *)event, &across, &down);

    if (event->state & GDK_CONTROL_MASK) {
        zoom_around(canvas, pow(1.2, -down), event->x);
        return GDK_EVENT_STOP;
    }
    if (event->state & GDK_SHIFT_MASK || canvas->shows_effect)
        across += down;
    else
        gtk_adjustment_set_value(canvas->keys, gtk_adjustment_get_value(canvas->keys) +
                                                   3 * canvas->key_height * down);
    gtk_adjustment_set_value(canvas->time,
                             gtk_adjustment_get_value(canvas->time) +
                                 across * gtk_adjustment_get_step_increment(canvas->time));
    return GDK_EVENT_STOP;
}

static void size_allocate(GtkWidget *widget, GtkAllocation *allocation)
{
    GTK_WIDGET_CLASS(gw_sound_canvas_parent_class)->size_allocate(widget, allocation);
    if (GW_SOUND_CANVAS(widget)->session)
        lay_out(GW_SOUND_CANVAS(widget));
}

static void gw_sound_canvas_dispose(GObject *object)
{
    GwSoundCanvas *canvas = GW_SOUND_CANVAS(object);
    if (canvas->session) {
        g_signal_handlers_disconnect_by_data(canvas->session, canvas);
        if (canvas->drag.move)
            gw_asset_cancel(GW_ASSET(canvas->session->sound));
    }
    gw_sound_canvas_drop_drag(canvas);
    g_clear_object(&canvas->session);
    g_clear_object(&canvas->time);
    g_clear_object(&canvas->keys);
    G_OBJECT_CLASS(gw_sound_canvas_parent_class)->dispose(object);
}

static void gw_sound_canvas_class_init(GwSoundCanvasClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = gw_sound_canvas_dispose;
    widget_class->draw = gw_sound_canvas_draw;
    widget_class->scroll_event = scroll;
    widget_class->size_allocate = size_allocate;
}

static void gw_sound_canvas_init(GwSoundCanvas *canvas)
{
    canvas->selection_anchor = GW_NONE;
    gtk_widget_set_can_focus(GTK_WIDGET(canvas), TRUE);
    gtk_widget_set_size_request(GTK_WIDGET(canvas), 160, 200);
    gtk_widget_add_events(GTK_WIDGET(canvas), GDK_SCROLL_MASK | GDK_SMOOTH_SCROLL_MASK);
    gw_sound_canvas_init_pointer(canvas);
    gw_sound_canvas_init_keys(canvas);
}

static void follow(GwSoundCanvas *canvas, void *source, const char *signal, GCallback handler)
{
    g_signal_connect_object(source, signal, handler, canvas, G_CONNECT_SWAPPED);
}

void gw_sound_canvas_attach(GwSoundCanvas *canvas, GwSoundSession *session, GtkAdjustment *time,
                            GtkAdjustment *keys)
{
    canvas->session = g_object_ref(session);
    canvas->time = g_object_ref(time);
    canvas->keys = g_object_ref(keys);
    take_view_from_score(canvas);

    follow(canvas, session, "changed", G_CALLBACK(on_changed));
    follow(canvas, session, "moved", G_CALLBACK(on_moved));
    follow(canvas, session, "reveal", G_CALLBACK(reveal));
    follow(canvas, session, "replaced", G_CALLBACK(gw_sound_canvas_zoom_to_fit));
    follow(canvas, session->sound, "reloaded", G_CALLBACK(gw_sound_canvas_drop_drag));
    follow(canvas, time, "value-changed", G_CALLBACK(gtk_widget_queue_draw));
    follow(canvas, keys, "value-changed", G_CALLBACK(gtk_widget_queue_draw));
}
