/* The area in which a sound is drawn: as a piano roll, or as an effect's curves. */
#pragma once

#include "app/sound/session.h"

#include <gtk/gtk.h>

#define GW_TYPE_SOUND_CANVAS (gw_sound_canvas_get_type())
G_DECLARE_FINAL_TYPE(GwSoundCanvas, gw_sound_canvas, GW, SOUND_CANVAS, GtkDrawingArea)

/* The canvas keeps both adjustments up to date, for scroll bars. */
void gw_sound_canvas_attach(GwSoundCanvas *canvas, GwSoundSession *session, GtkAdjustment *time,
                            GtkAdjustment *keys);

void gw_sound_canvas_zoom(GwSoundCanvas *canvas, double factor);
void gw_sound_canvas_zoom_to_fit(GwSoundCanvas *canvas);

/* Where things are, in the widget's pixels. A key or noise row gives its middle. */
double gw_sound_canvas_pulse_x(GwSoundCanvas *canvas, double pulse);
double gw_sound_canvas_key_y(GwSoundCanvas *canvas, double key);
double gw_sound_canvas_noise_y(GwSoundCanvas *canvas, int row);
double gw_sound_canvas_level_y(GwSoundCanvas *canvas, double level);
