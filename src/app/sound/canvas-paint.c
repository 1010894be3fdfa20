/* What both views paint: the grid, the ruler, the lanes' labels and the cursors. */
#include "app/sound/canvas-private.h"

#include <glib/gi18n.h>
#include <math.h>

#define FONT_PIXELS 10
#define CLOSEST_LINES 5   /* pixels */
#define CLOSEST_LABELS 34 /* pixels */
#define MARKER_SIZE 8

void gw_paint_use(GwSoundPainter *painter, const GdkRGBA *colour, double alpha)
{
    cairo_set_source_rgba(painter->cr, colour->red, colour->green, colour->blue, alpha);
}

void gw_paint_use_voice(GwSoundPainter *painter, int voice, double alpha)
{
    char name[16];
    GdkRGBA colour = painter->accent;
    g_snprintf(name, sizeof name, "sound_voice_%d", voice + 1);
    gtk_style_context_lookup_color(gtk_widget_get_style_context(GTK_WIDGET(painter->canvas)), name,
                                   &colour);
    gw_paint_use(painter, &colour, alpha);
}

double gw_paint_voice_alpha(GwSoundPainter *painter, int voice)
{
    return (voice == painter->session->voice ? 1 : 0.6) *
           (gw_sound_session_is_audible(painter->session, voice) ? 1 : 0.35);
}

int gw_paint_nth_voice(GwSoundPainter *painter, int n)
{
    return (painter->session->voice + GW_TMS9919_VOICES - 1 - n) % GW_TMS9919_VOICES;
}

void gw_paint_box(GwSoundPainter *painter, double x, double y, double width, double height)
{
    /* Cairo's fixed-point numbers cannot hold the far end of a long note. */
    double left = fmax(x, -1), right = fmin(x + width, painter->canvas->width + 1);
    if (right <= left)
        return;
    cairo_rectangle(painter->cr, left, y, right - left, height);
    cairo_fill(painter->cr);
}

int gw_paint_measure(GwSoundPainter *painter, const char *text)
{
    int width;
    pango_layout_set_text(painter->layout, text, -1);
    pango_layout_get_pixel_size(painter->layout, &width, NULL);
    return width;
}

void gw_paint_text(GwSoundPainter *painter, const char *text, double x, double y, double align)
{
    int width = gw_paint_measure(painter, text), height;
    pango_layout_get_pixel_size(painter->layout, NULL, &height);
    cairo_move_to(painter->cr, round(x - width * align), round(y - height / 2.0));
    pango_cairo_show_layout(painter->cr, painter->layout);
}

static double pulse_x(GwSoundPainter *painter, double pulse)
{
    return round(gw_sound_canvas_pulse_x(painter->canvas, pulse));
}

static void paint_column(GwSoundPainter *painter, double x, double width)
{
    gw_paint_box(painter, x, 0, width, painter->canvas->lane_top[GW_LANES]);
}

static void paint_lines(GwSoundPainter *painter, double step, double alpha)
{
    if (step * painter->canvas->scale < CLOSEST_LINES)
        return;
    gw_paint_use(painter, &painter->ink, alpha);
    for (int n = (int)(painter->first_pulse / step); n * step <= painter->last_pulse; n++)
        paint_column(painter, pulse_x(painter, n * step), 1);
}

/* The ruler counts ticks for an effect, and bars for a tune. */
static double ruler_unit(GwSoundPainter *painter)
{
    return painter->canvas->shows_effect ? gw_score_get_pulses_per_tick(painter->score)
                                         : painter->score->beats_per_bar * GW_PULSES_PER_BEAT;
}

static int units_per_label(GwSoundPainter *painter)
{
    int count = 1;
    while (count * ruler_unit(painter) * painter->canvas->scale < CLOSEST_LABELS)
        count *= painter->canvas->shows_effect && count == 1 ? 5 : 2;
    return count;
}

static void paint_grid(GwSoundPainter *painter)
{
    int snap = painter->session->snap;
    bool in_ticks = painter->canvas->shows_effect || snap == GW_SNAP_TO_TICKS;
    paint_lines(painter, in_ticks ? gw_score_get_pulses_per_tick(painter->score) : snap, 0.06);
    if (!painter->canvas->shows_effect)
        paint_lines(painter, GW_PULSES_PER_BEAT, 0.1);
    paint_lines(painter, ruler_unit(painter) * units_per_label(painter),
                painter->canvas->shows_effect ? 0.12 : 0.3);
}

static void paint_marker(GwSoundPainter *painter, int pulse, int direction)
{
    double x = pulse_x(painter, pulse), bottom = painter->canvas->lane_top[GW_LANE_PITCH];
    if (x < 0 || x > painter->canvas->width + MARKER_SIZE)
        return;
    cairo_move_to(painter->cr, x, bottom - 1.5 * MARKER_SIZE);
    cairo_line_to(painter->cr, x, bottom);
    cairo_line_to(painter->cr, x + direction * MARKER_SIZE, bottom);
    cairo_fill(painter->cr);
}

static void paint_ruler(GwSoundPainter *painter)
{
    const GwScore *score = painter->score;
    int height = painter->canvas->lane_top[GW_LANE_PITCH], length = gw_score_get_length(score);
    gw_paint_use(painter, &painter->ink, 0.06);
    gw_paint_box(painter, 0, 0, painter->canvas->width, height);
    if (score->loop != GW_NONE) {
        gw_paint_use(painter, &painter->accent, 0.3);
        gw_paint_box(painter, pulse_x(painter, score->loop), 0,
                     (length - score->loop) * painter->canvas->scale, height);
        gw_paint_use(painter, &painter->accent, 1);
        paint_marker(painter, score->loop, 1);
    }
    gw_paint_use(painter, score->loop != GW_NONE ? &painter->accent : &painter->ink,
                 score->loop != GW_NONE ? 1 : 0.5);
    if (length > 0)
        paint_marker(painter, length, -1);

    int count = units_per_label(painter);
    double step = count * ruler_unit(painter);
    for (int n = (int)(painter->first_pulse / step); n * step <= painter->last_pulse; n++) {
        char label[16];
        g_snprintf(label, sizeof label, "%d", n * count + !painter->canvas->shows_effect);
        gw_paint_use(painter, &painter->ink, 0.8);
        gw_paint_text(painter, label, pulse_x(painter, n * step) + 5, height / 2.0 - 2, 0);
        gw_paint_use(painter, &painter->ink, 0.3);
        gw_paint_box(painter, pulse_x(painter, n * step), 0, 1, height);
    }
}

static void paint_noise_backdrop(GwSoundPainter *painter)
{
    GwSoundCanvas *canvas = painter->canvas;
    for (int row = 0; row < GW_NOISE_ROWS; row++) {
        double top = canvas->lane_top[GW_LANE_NOISE] + row * canvas->noise_height;
        gw_paint_use_voice(painter, GW_NOISE, row % 2 ? 0.13 : 0.05);
        gw_paint_box(painter, 0, top, canvas->width, canvas->noise_height);
        gw_paint_use(painter, &painter->ink, row == GW_NOISE_ROWS / 2 ? 0.2 : 0);
        gw_paint_box(painter, 0, top, canvas->width, 1);
    }
}

static void paint_sideways(GwSoundPainter *painter, const char *text, double y, double room)
{
    double squeeze = fmin(1, (room - 2) / gw_paint_measure(painter, text));
    cairo_save(painter->cr);
    cairo_translate(painter->cr, FONT_PIXELS * 0.7, y);
    cairo_rotate(painter->cr, -G_PI_2);
    cairo_scale(painter->cr, squeeze, 1);
    gw_paint_text(painter, text, 0, 0, 0.5);
    cairo_restore(painter->cr);
}

static void paint_noise_gutter(GwSoundPainter *painter)
{
    /* Translators: the rates of the noise generator; there is room for about seven letters. */
    static const char *const rates[] = {N_("high"), N_("mid"), N_("low"), N_("voice 3")};
    GwSoundCanvas *canvas = painter->canvas;
    int top = canvas->lane_top[GW_LANE_NOISE], half = GW_NOISE_ROWS / 2 * canvas->noise_height;
    paint_noise_backdrop(painter);
    gw_paint_use(painter, &painter->ink, 0.8);
    for (int row = 0; row < GW_NOISE_ROWS; row++)
        gw_paint_text(painter, _(rates[row % 4]), GW_GUTTER_WIDTH - 3,
                      gw_sound_canvas_noise_y(canvas, row), 1);
    paint_sideways(painter, _("White"), top + half * 0.5, half);
    paint_sideways(painter, _("Periodic"), top + half * 1.5, half);
}

static void clip_to_lane(GwSoundPainter *painter, GwLane lane, int left, int right)
{
    const int *top = painter->canvas->lane_top;
    cairo_save(painter->cr);
    cairo_rectangle(painter->cr, left, top[lane], right - left, top[lane + 1] - top[lane]);
    cairo_clip(painter->cr);
}

static void paint_gutter(GwSoundPainter *painter, GwLane lane)
{
    GwSoundCanvas *canvas = painter->canvas;
    double middle = (canvas->lane_top[lane] + canvas->lane_top[lane + 1]) / 2.0;
    clip_to_lane(painter, lane, 0, GW_GUTTER_WIDTH);
    gw_paint_use(painter, &painter->ink, 0.06);
    cairo_paint(painter->cr);
    gw_paint_use(painter, &painter->ink, 0.8);
    if (lane == GW_LANE_RULER)
        gw_paint_text(painter, canvas->shows_effect ? _("Tick") : _("Bar"), GW_GUTTER_WIDTH - 4,
                      middle, 1);
    else if (lane == GW_LANE_PITCH)
        (canvas->shows_effect ? gw_effect_paint_gutter : gw_roll_paint_gutter)(painter);
    else if (lane == GW_LANE_NOISE)
        paint_noise_gutter(painter);
    else
        gw_paint_text(painter, _("Volume"), GW_GUTTER_WIDTH / 2.0, middle, 0.5);
    gw_paint_use(painter, &painter->ink, 0.3);
    paint_column(painter, GW_GUTTER_WIDTH - 1, 1);
    cairo_restore(painter->cr);
}

static void paint_past_end(GwSoundPainter *painter)
{
    double x = pulse_x(painter, gw_score_get_length(painter->score));
    gw_paint_use(painter, &painter->ink, 0.04);
    paint_column(painter, x, painter->canvas->width - x);
    gw_paint_use(painter, &painter->accent, 0.6);
    if (painter->score->loop != GW_NONE) {
        paint_column(painter, pulse_x(painter, painter->score->loop), 1);
        paint_column(painter, x, 1);
    }
}

static void paint_cursors(GwSoundPainter *painter)
{
    GwSoundCanvas *canvas = painter->canvas;
    gw_paint_use(painter, &painter->ink, gtk_widget_has_focus(GTK_WIDGET(canvas)) ? 0.85 : 0.35);
    paint_column(painter, pulse_x(painter, painter->session->cursor), 2);
    int tick = gw_playback_get_tick(painter->session->playback);
    if (tick != GW_NONE) {
        gw_paint_use(painter, &(GdkRGBA){0.88, 0.11, 0.14, 1}, 1);
        paint_column(painter, floor(gw_sound_canvas_tick_x(canvas, tick)), 2);
    }
}

static void paint_lane(GwSoundPainter *painter, GwLane lane)
{
    GwSoundCanvas *canvas = painter->canvas;
    clip_to_lane(painter, lane, GW_GUTTER_WIDTH, canvas->width);
    if (lane == GW_LANE_RULER) {
        paint_ruler(painter);
    } else {
        if (lane == GW_LANE_PITCH)
            (canvas->shows_effect ? gw_effect_paint_backdrop : gw_roll_paint_backdrop)(painter);
        else if (lane == GW_LANE_NOISE)
            paint_noise_backdrop(painter);
        paint_grid(painter);
        paint_past_end(painter);
        (canvas->shows_effect ? gw_effect_paint : gw_roll_paint)(painter, lane);
    }
    paint_cursors(painter);
    cairo_restore(painter->cr);

    if (painter->needs_gutter)
        paint_gutter(painter, lane);
    gw_paint_use(painter, &painter->ink, lane == GW_LANE_RULER ? 0 : 0.4);
    gw_paint_box(painter, 0, canvas->lane_top[lane], canvas->width, 1);
}

static void paint_band(GwSoundPainter *painter)
{
    const GwSoundDrag *drag = &painter->canvas->drag;
    double x, y;
    gw_sound_canvas_get_drag_start(painter->canvas, &x, &y);
    gw_paint_use(painter, &painter->accent, 0.25);
    gw_paint_box(painter, fmin(x, drag->x), fmin(y, drag->y), fabs(drag->x - x), fabs(drag->y - y));
}

static GdkRGBA theme_colour(GtkWidget *widget, const char *name, GdkRGBA fallback)
{
    gtk_style_context_lookup_color(gtk_widget_get_style_context(widget), name, &fallback);
    return fallback;
}

gboolean gw_sound_canvas_draw(GtkWidget *widget, cairo_t *cr)
{
    GwSoundCanvas *canvas = GW_SOUND_CANVAS(widget);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, NULL);
    g_autoptr(PangoFontDescription) font = pango_font_description_new();
    pango_font_description_set_absolute_size(font, FONT_PIXELS * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);

    double left, top, right, bottom;
    cairo_clip_extents(cr, &left, &top, &right, &bottom);
    GwSoundPainter painter = {
        .canvas = canvas,
        .session = canvas->session,
        .score = gw_sound_session_score(canvas->session),
        .cr = cr,
        .layout = layout,
        .paper = theme_colour(widget, "theme_base_color", (GdkRGBA){1, 1, 1, 1}),
        .ink = theme_colour(widget, "theme_text_color", (GdkRGBA){0, 0, 0, 1}),
        .accent = theme_colour(widget, "theme_selected_bg_color", (GdkRGBA){0.2, 0.5, 0.9, 1}),
        .first_pulse = (int)fmax(0, gw_sound_canvas_pulse_at(canvas, left - 3)),
        .last_pulse = (int)gw_sound_canvas_pulse_at(canvas, right + 1) + 1,
        .needs_gutter = left < GW_GUTTER_WIDTH,
    };
    gw_paint_use(&painter, &painter.paper, 1);
    cairo_paint(cr);
    for (GwLane lane = GW_LANE_RULER; lane < GW_LANES; lane++)
        paint_lane(&painter, lane);
    if (canvas->drag.shows_band)
        paint_band(&painter);
    return GDK_EVENT_PROPAGATE;
}
