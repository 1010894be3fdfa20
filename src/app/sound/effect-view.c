/* The effects view: each voice's pitch and volume as curves, a value to a tick. */
#include "app/sound/canvas-private.h"

#include <glib/gi18n.h>
#include <math.h>

#define REPLAY_SECONDS 4

static int period_at(GwSoundCanvas *canvas, double y)
{
    double key = CLAMP(gw_sound_canvas_key_at(canvas, y), GW_LOWEST_TONE_KEY, GW_EFFECT_TOP_KEY);
    return gw_pitch_to_period((int)lround(key * GW_SEMITONE), 0);
}

static void draw_tick(GwSoundCanvas *canvas, GwSoundDrag *drag, int tick, double y)
{
    int voice = canvas->session->voice;
    if (drag->button == GDK_BUTTON_SECONDARY)
        gw_timeline_draw_level(drag->drawing, voice, tick, 0);
    else if (drag->lane == GW_LANE_PITCH)
        gw_timeline_draw_period(drag->drawing, voice, tick, period_at(canvas, y));
    else if (drag->lane == GW_LANE_NOISE)
        gw_timeline_draw_noise(drag->drawing, tick,
                               gw_noise_from_row(gw_sound_canvas_noise_at(canvas, y)));
    else
        gw_timeline_draw_level(drag->drawing, voice, tick, gw_sound_canvas_level_at(canvas, y));
    drag->first_tick = MIN(drag->first_tick, tick);
    drag->end_tick = MAX(drag->end_tick, tick + 1);
}

static void draw_stroke(GwSoundCanvas *canvas, GwSoundDrag *drag)
{
    int from = gw_sound_canvas_tick_at(canvas, drag->last_x);
    int to = gw_sound_canvas_tick_at(canvas, drag->x);
    int count = ABS(to - from);
    for (int i = count > 0; i <= count; i++)
        draw_tick(canvas, drag, to > from ? from + i : from - i,
                  count ? drag->last_y + (drag->y - drag->last_y) * i / count : drag->y);

    gw_score_take_drawing(gw_sound_canvas_restart_drag(canvas), drag->drawing,
                          canvas->session->voice, drag->first_tick, drag->end_tick);
    gw_sound_session_touch(canvas->session);
    gw_effect_hover(
        canvas, drag->x,
        CLAMP(drag->y, canvas->lane_top[drag->lane], canvas->lane_top[drag->lane + 1] - 1));
}

static void replay(GwSoundCanvas *canvas, GwSoundDrag *drag)
{
    if (!gw_sound_session_is_playing(canvas->session) && drag->before->loop == GW_NONE &&
        gw_timeline_get_length(drag->drawing) <= REPLAY_SECONDS * drag->drawing->rate)
        gw_sound_session_play(canvas->session, 0);
}

void gw_effect_press(GwSoundCanvas *canvas, GwSoundDrag *drag)
{
    if (drag->x < GW_GUTTER_WIDTH)
        return;
    if (drag->modifiers & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) {
        gw_sound_canvas_begin_band(canvas, drag);
        return;
    }
    if (drag->lane == GW_LANE_NOISE)
        canvas->session->voice = GW_NOISE;
    canvas->fits_sound = false;
    drag->before = gw_score_copy(gw_sound_session_score(canvas->session));
    gw_score_select_all(drag->before, false);
    drag->drawing = gw_score_render_notes(drag->before);
    drag->first_tick = G_MAXINT;
    drag->move = draw_stroke;
    drag->finish = replay;
}

const char *gw_effect_hover(GwSoundCanvas *canvas, double x, double y)
{
    int tick = gw_sound_canvas_tick_at(canvas, x);
    GwLane lane = gw_sound_canvas_lane_at(canvas, y);
    g_autofree char *value = NULL;
    if (lane == GW_LANE_PITCH)
        value = gw_sound_describe_pitch(gw_pitch_from_period(period_at(canvas, y), 0), 0);
    else if (lane == GW_LANE_NOISE)
        value = g_strdup(
            gw_sound_get_noise_name(gw_noise_from_row(gw_sound_canvas_noise_at(canvas, y))));
    else
        value = g_strdup_printf(_("Volume %d"), gw_sound_canvas_level_at(canvas, y));
    g_autofree char *text = g_strdup_printf(_("Tick %d. %s"), tick, value);
    gw_sound_session_say(canvas->session, text);
    return x < GW_GUTTER_WIDTH ? NULL : "crosshair";
}

void gw_effect_paint_backdrop(GwSoundPainter *painter)
{
    GwSoundCanvas *canvas = painter->canvas;
    gw_paint_use(painter, &painter->ink, 0.1);
    for (int key = 48; key < GW_EFFECT_TOP_KEY; key += 12)
        gw_paint_box(painter, 0, round(gw_sound_canvas_key_y(canvas, key)), canvas->width, 1);
}

void gw_effect_paint_gutter(GwSoundPainter *painter)
{
    GwSoundCanvas *canvas = painter->canvas;
    int octaves = gw_sound_canvas_key_y(canvas, 0) - gw_sound_canvas_key_y(canvas, 12) < 12 ? 2 : 1;
    gw_paint_use(painter, &painter->ink, 0.75);
    for (int key = 48; key < GW_EFFECT_TOP_KEY; key += 12 * octaves) {
        g_autofree char *hz = g_strdup_printf(_("%ld Hz"), lround(440 * exp2((key - 69) / 12.0)));
        gw_paint_text(painter, hz, GW_GUTTER_WIDTH - 4, gw_sound_canvas_key_y(canvas, key), 1);
    }
}

/* The height of a voice's curve in a lane, or NAN where it has none. */
static double curve_y(GwSoundCanvas *canvas, const GwSoundTick *tick, int voice, GwLane lane)
{
    int level = gw_sound_tick_get_level(tick, voice);
    if (level == 0)
        return NAN;
    if (lane == GW_LANE_VOLUME)
        return gw_sound_canvas_level_y(canvas, level);
    if (lane == GW_LANE_NOISE)
        return voice == GW_NOISE
                   ? gw_sound_canvas_noise_y(canvas, gw_noise_to_row(tick->chip.noise))
                   : NAN;
    if (voice == GW_NOISE &&
        (tick->chip.noise & GW_TMS9919_NOISE_RATE_MASK) != GW_TMS9919_NOISE_FROM_TONE)
        return NAN;
    double key = (double)gw_pitch_from_period(tick->chip.tone[MIN(voice, 2)], 0) / GW_SEMITONE;
    return gw_sound_canvas_key_y(canvas, fmin(key, GW_EFFECT_TOP_KEY));
}

static void paint_curve(GwSoundPainter *painter, int voice, GwLane lane)
{
    GwSoundCanvas *canvas = painter->canvas;
    const GwTimeline *timeline = gw_sound_session_timeline(painter->session);
    int first = MAX(0, gw_score_pulse_to_tick(painter->score, painter->first_pulse) - 2);
    int end = MIN(gw_timeline_get_length(timeline),
                  gw_score_pulse_to_tick(painter->score, painter->last_pulse) + 2);
    double alpha = gw_paint_voice_alpha(painter, voice), last_y = NAN;
    double thickness = lane == GW_LANE_NOISE ? canvas->noise_height - 2 : 3;

    for (int tick = first; tick < end; tick++) {
        double x = round(gw_sound_canvas_tick_x(canvas, tick));
        double width = round(gw_sound_canvas_tick_x(canvas, tick + 1)) - x;
        if (width < 1)
            continue;
        double y = round(curve_y(canvas, gw_timeline_get(timeline, tick), voice, lane));
        if (!isnan(y)) {
            if (lane == GW_LANE_VOLUME && voice == painter->session->voice) {
                gw_paint_use_voice(painter, voice, 0.3 * alpha);
                gw_paint_box(painter, x, y, width - (width > 5),
                             gw_sound_canvas_level_y(canvas, 0) - y);
            }
            gw_paint_use_voice(painter, voice, alpha);
            gw_paint_box(painter, x, y - floor(thickness / 2), width, thickness);
            if (!isnan(last_y) && lane != GW_LANE_NOISE)
                gw_paint_box(painter, x, fmin(y, last_y), 1, fabs(y - last_y));
        }
        last_y = y;
    }
}

static void shade_selected(GwNote *note, int voice G_GNUC_UNUSED, void *data)
{
    GwSoundPainter *painter = data;
    GwSoundCanvas *canvas = painter->canvas;
    if (note->start <= painter->last_pulse && gw_note_get_end(note) >= painter->first_pulse)
        gw_paint_box(painter, round(gw_sound_canvas_pulse_x(canvas, note->start)), 0,
                     round(note->length * canvas->scale), canvas->lane_top[GW_LANES]);
}

void gw_effect_paint(GwSoundPainter *painter, GwLane lane)
{
    gw_paint_use(painter, &painter->accent, 0.15);
    gw_score_for_selected(painter->score, shade_selected, painter);
    for (int n = 0; n < GW_TMS9919_VOICES; n++)
        paint_curve(painter, gw_paint_nth_voice(painter, n), lane);
}
