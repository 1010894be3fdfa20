/* The piano roll's keys, notes and volume bars. */
#include "app/sound/canvas-private.h"

#include <math.h>

#define NOTICEABLE_CENTS 8
#define BLACK_KEY_WIDTH 22
#define TEXT_HEIGHT 11

static const GdkRGBA white = {0.98, 0.98, 0.98, 1};
static const GdkRGBA black = {0.1, 0.1, 0.1, 1};
static const GdkRGBA red = {0.8, 0.1, 0.12, 1};

static void get_visible_keys(GwSoundCanvas *canvas, int *lowest, int *highest)
{
    *lowest = MAX(GW_ROLL_BOTTOM_KEY,
                  (int)gw_sound_canvas_key_at(canvas, canvas->lane_top[GW_LANE_NOISE]));
    *highest = MIN(GW_ROLL_TOP_KEY,
                   (int)gw_sound_canvas_key_at(canvas, canvas->lane_top[GW_LANE_PITCH]) + 1);
}

static double key_top(GwSoundCanvas *canvas, int key)
{
    return gw_sound_canvas_key_y(canvas, key) - canvas->key_height / 2.0;
}

static bool is_playable(GwSoundPainter *painter, int key)
{
    return gw_pitch_is_playable(key * GW_SEMITONE, painter->session->voice);
}

void gw_roll_paint_backdrop(GwSoundPainter *painter)
{
    GwSoundCanvas *canvas = painter->canvas;
    int lowest, highest;
    get_visible_keys(canvas, &lowest, &highest);
    for (int key = lowest; key <= highest; key++) {
        double top = key_top(canvas, key);
        gw_paint_use(painter, &painter->ink,
                     0.05 * gw_key_is_black(key) + 0.12 * !is_playable(painter, key));
        gw_paint_box(painter, 0, top, canvas->width, canvas->key_height);
        if (key % 12 == 11 || key % 12 == 4) {
            gw_paint_use(painter, &painter->ink, key % 12 == 11 ? 0.2 : 0.07);
            gw_paint_box(painter, 0, top, canvas->width, 1);
        }
    }
}

/* A key says how far the chip is out of tune there, once that can be heard. */
static void label_key(GwSoundPainter *painter, int key)
{
    double y = gw_sound_canvas_key_y(painter->canvas, key);
    bool is_roomy = painter->canvas->key_height >= TEXT_HEIGHT;
    if (key % 12 == 0) {
        gw_paint_use(painter, &black, 0.9);
        gw_paint_text(painter, gw_key_get_name(key).text, is_roomy ? 3 : BLACK_KEY_WIDTH + 3, y, 0);
    }
    long error = lround(gw_pitch_get_error(key * GW_SEMITONE, painter->session->voice));
    if (is_roomy && is_playable(painter, key) && labs(error) >= NOTICEABLE_CENTS) {
        g_autofree char *cents = g_strdup_printf("%+ld¢", error);
        gw_paint_use(painter, &red, 1);
        gw_paint_text(painter, cents, GW_GUTTER_WIDTH - 3, y, 1);
    }
}

void gw_roll_paint_gutter(GwSoundPainter *painter)
{
    GwSoundCanvas *canvas = painter->canvas;
    int lowest, highest;
    get_visible_keys(canvas, &lowest, &highest);
    for (int key = lowest; key <= highest; key++) {
        double top = key_top(canvas, key);
        gw_paint_use(painter, &white, is_playable(painter, key) ? 0.92 : 0.45);
        gw_paint_box(painter, 0, top, GW_GUTTER_WIDTH, canvas->key_height);
        gw_paint_use(painter, &black, 0.2);
        if (gw_key_is_black(key)) {
            gw_paint_box(painter, 0, top + canvas->key_height / 2.0, GW_GUTTER_WIDTH, 1);
            gw_paint_use(painter, &black, is_playable(painter, key) ? 1 : 0.4);
            gw_paint_box(painter, 0, top + 1, BLACK_KEY_WIDTH, canvas->key_height - 1);
        } else if (key % 12 == 11 || key % 12 == 4) {
            gw_paint_box(painter, 0, top, GW_GUTTER_WIDTH, 1);
        }
    }
    for (int key = lowest; key <= highest; key++)
        label_key(painter, key);
}

static void outline(GwSoundPainter *painter, const cairo_rectangle_t *box, const GdkRGBA *colour)
{
    gw_paint_use(painter, colour, 1);
    cairo_set_line_width(painter->cr, 2);
    cairo_rectangle(painter->cr, box->x + 1, box->y + 1, fmax(box->width - 2, 0), box->height - 1);
    cairo_stroke(painter->cr);
}

static void paint_note(GwSoundPainter *painter, const GwNote *note, int voice, GwLane lane)
{
    GwSoundCanvas *canvas = painter->canvas;
    cairo_rectangle_t box;
    double alpha = gw_paint_voice_alpha(painter, voice);
    if (gw_sound_canvas_get_note_box(canvas, note, voice, &box) != lane) {
        if (lane != GW_LANE_NOISE || voice != GW_NOISE)
            return;
        /* Bass is edited among the pitches, but it occupies the noise voice. */
        gw_paint_use_voice(painter, voice, alpha / 2);
        gw_paint_box(painter, box.x,
                     gw_sound_canvas_noise_y(canvas, gw_noise_to_row(note->noise)) - 1.5,
                     box.width - 1, 3);
        return;
    }
    if (box.y > canvas->lane_top[lane + 1] || box.y + box.height < canvas->lane_top[lane])
        return;
    gw_paint_use_voice(painter, voice, alpha);
    gw_paint_box(painter, box.x, box.y + 1, box.width - 1, box.height - 1);
    if (voice == GW_NOISE && gw_score_noise_is_overruled(painter->score, note))
        outline(painter, &box, &red);
    if (note->selected)
        outline(painter, &box, &painter->ink);

    GwKeyName name = gw_key_get_name(gw_pitch_get_key(note->pitch));
    if (lane == GW_LANE_PITCH && voice == painter->session->voice && box.width > 16 &&
        box.height >= TEXT_HEIGHT && gw_paint_measure(painter, name.text) + 4 <= box.width) {
        gw_paint_use(painter, &black, 0.9);
        gw_paint_text(painter, name.text, box.x + 3, box.y + box.height / 2, 0);
    }
}

static void paint_volume(GwSoundPainter *painter, const GwNote *note, int voice)
{
    GwSoundCanvas *canvas = painter->canvas;
    cairo_rectangle_t box;
    gw_sound_canvas_get_note_box(canvas, note, voice, &box);
    double top = round(gw_sound_canvas_level_y(canvas, note->volume));
    gw_paint_use_voice(painter, voice, note->selected ? 0.7 : 0.35);
    gw_paint_box(painter, box.x, top, box.width - 1, gw_sound_canvas_level_y(canvas, 0) - top);
    gw_paint_use_voice(painter, voice, 1);
    gw_paint_box(painter, box.x, top - 1, box.width - 1, 2);
}

void gw_roll_paint(GwSoundPainter *painter, GwLane lane)
{
    const GwScore *score = painter->score;
    for (int n = 0; n < GW_TMS9919_VOICES; n++) {
        int voice = gw_paint_nth_voice(painter, n);
        for (guint i = gw_score_seek(score, voice, painter->first_pulse);
             i < score->notes[voice]->len; i++) {
            const GwNote *note = gw_score_get_note(score, voice, i);
            if (note->start > painter->last_pulse)
                break;
            if (lane != GW_LANE_VOLUME)
                paint_note(painter, note, voice, lane);
            else if (voice == painter->session->voice)
                paint_volume(painter, note, voice);
        }
    }
}
