/* From the top, both views have a ruler, the pitches, the noise lane and the volume lane. */
#pragma once

#include "app/sound/canvas.h"

#define GW_GUTTER_WIDTH 58
#define GW_ROLL_TOP_KEY 120
#define GW_ROLL_BOTTOM_KEY 12
#define GW_EFFECT_TOP_KEY 130
#define GW_EFFECT_BOTTOM_KEY 43

typedef enum {
    GW_LANE_RULER,
    GW_LANE_PITCH,
    GW_LANE_NOISE,
    GW_LANE_VOLUME,
    GW_LANES,
} GwLane;

typedef struct GwSoundDrag GwSoundDrag;
typedef void GwSoundDragFunc(GwSoundCanvas *canvas, GwSoundDrag *drag);

/* A press of a button, until its release. The release commits whatever has changed. */
struct GwSoundDrag {
    GwSoundDragFunc *move; /* NULL while there is no drag */
    GwSoundDragFunc *finish;
    guint button;
    GdkModifierType modifiers;
    GwLane lane;
    double start_x, start_y; /* x from the start of the sound, y from the top of the roll */
    double x, y;             /* in the widget */
    double last_x, last_y;
    bool has_moved;
    bool shows_band;

    GwScore *before;
    GwTimeline *drawing;
    int first_tick, end_tick; /* of what has been drawn */
    GwNote note;              /* the one that was pressed */
    int pulses, keys, rows;   /* how far it has been moved */
    bool is_too_low;
};

struct _GwSoundCanvas {
    GtkDrawingArea parent_instance;

    GwSoundSession *session;
    GtkAdjustment *time, *keys; /* in pixels */
    double scale;               /* pixels a pulse */
    bool shows_effect;
    bool fits_sound; /* the scale follows the widget's width */
    bool fits_keys;  /* the keys are low enough for all notes to be seen */
    bool has_placed_keys;

    int width;
    int lane_top[GW_LANES + 1];
    int key_height, noise_height;

    GwSoundDrag drag;
    guint edge_scroll;
    int selection_anchor; /* pulse, while Shift extends the selection; or GW_NONE */
    guint16 held_keycode;
    double play_x;
};

double gw_sound_canvas_pulse_at(GwSoundCanvas *canvas, double x);
int gw_sound_canvas_tick_at(GwSoundCanvas *canvas, double x);
double gw_sound_canvas_tick_x(GwSoundCanvas *canvas, int tick);
double gw_sound_canvas_key_at(GwSoundCanvas *canvas, double y);
int gw_sound_canvas_noise_at(GwSoundCanvas *canvas, double y);
int gw_sound_canvas_level_at(GwSoundCanvas *canvas, double y);
GwLane gw_sound_canvas_lane_at(GwSoundCanvas *canvas, double y);
/* Where the drag began, in the widget as it is scrolled now. */
void gw_sound_canvas_get_drag_start(GwSoundCanvas *canvas, double *x, double *y);
/* Returns the lane that the note is in. */
GwLane gw_sound_canvas_get_note_box(GwSoundCanvas *canvas, const GwNote *note, int voice,
                                    cairo_rectangle_t *box);

/* canvas-pointer.c */
void gw_sound_canvas_init_pointer(GwSoundCanvas *canvas);
void gw_sound_canvas_drop_drag(GwSoundCanvas *canvas);
/* Puts the score back as it was at the press, for the drag to apply itself afresh. */
GwScore *gw_sound_canvas_restart_drag(GwSoundCanvas *canvas);
void gw_sound_canvas_begin_band(GwSoundCanvas *canvas, GwSoundDrag *drag);

/* canvas-keys.c */
void gw_sound_canvas_init_keys(GwSoundCanvas *canvas);

/* Each view sets up the drag for a press, and names the pointer's shape for a place. */
void gw_roll_press(GwSoundCanvas *canvas, GwSoundDrag *drag);
const char *gw_roll_hover(GwSoundCanvas *canvas, double x, double y);
void gw_effect_press(GwSoundCanvas *canvas, GwSoundDrag *drag);
const char *gw_effect_hover(GwSoundCanvas *canvas, double x, double y);

/* Painting */

typedef struct {
    GwSoundCanvas *canvas;
    GwSoundSession *session;
    const GwScore *score;
    cairo_t *cr;
    PangoLayout *layout;
    GdkRGBA paper, ink, accent;
    int first_pulse, last_pulse; /* of what needs painting */
    bool needs_gutter;
} GwSoundPainter;

gboolean gw_sound_canvas_draw(GtkWidget *widget, cairo_t *cr);
void gw_roll_paint(GwSoundPainter *painter, GwLane lane);
void gw_roll_paint_backdrop(GwSoundPainter *painter);
void gw_roll_paint_gutter(GwSoundPainter *painter);
void gw_effect_paint(GwSoundPainter *painter, GwLane lane);
void gw_effect_paint_backdrop(GwSoundPainter *painter);
void gw_effect_paint_gutter(GwSoundPainter *painter);

void gw_paint_use(GwSoundPainter *painter, const GdkRGBA *colour, double alpha);
void gw_paint_use_voice(GwSoundPainter *painter, int voice, double alpha);
/* How strongly to show a voice: the current one in full, muted ones faintly. */
double gw_paint_voice_alpha(GwSoundPainter *painter, int voice);
/* The voices in the order to paint them: the current one last. */
int gw_paint_nth_voice(GwSoundPainter *painter, int n);
void gw_paint_box(GwSoundPainter *painter, double x, double y, double width, double height);
/* Centred on `y`; `align` is 0 for text that starts at `x`, 1 for text that ends there. */
void gw_paint_text(GwSoundPainter *painter, const char *text, double x, double y, double align);
int gw_paint_measure(GwSoundPainter *painter, const char *text);
