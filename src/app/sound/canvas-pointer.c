/* Drags in general, and those that both views have: in the ruler, and of a selection band. */
#include "app/sound/canvas-private.h"

#include <glib/gi18n.h>
#include <math.h>

#define DRAG_THRESHOLD 3
#define MARKER_REACH 6
#define EDGE_SCROLL_INTERVAL 30
#define EDGE_SCROLL_SHARE 0.3

static GwScore *score_of(GwSoundCanvas *canvas)
{
    return gw_sound_session_score(canvas->session);
}

static double scrolled_down(GwSoundCanvas *canvas)
{
    bool scrolls = canvas->drag.lane == GW_LANE_PITCH && !canvas->shows_effect;
    return scrolls ? gtk_adjustment_get_value(canvas->keys) : 0;
}

void gw_sound_canvas_get_drag_start(GwSoundCanvas *canvas, double *x, double *y)
{
    *x = canvas->drag.start_x - gtk_adjustment_get_value(canvas->time);
    *y = canvas->drag.start_y - scrolled_down(canvas);
}

void gw_sound_canvas_drop_drag(GwSoundCanvas *canvas)
{
    g_clear_handle_id(&canvas->edge_scroll, g_source_remove);
    gw_score_free(canvas->drag.before);
    gw_timeline_free(canvas->drag.drawing);
    canvas->drag = (GwSoundDrag){0};
}

GwScore *gw_sound_canvas_restart_drag(GwSoundCanvas *canvas)
{
    gw_sound_take_score(canvas->session->sound, gw_score_copy(canvas->drag.before));
    return score_of(canvas);
}

static int snapped_pulse(GwSoundCanvas *canvas, double x)
{
    double pulse = CLAMP(gw_sound_canvas_pulse_at(canvas, x), 0,
                         gw_score_get_last_pulse(score_of(canvas)) - GW_PULSES_PER_BEAT);
    return gw_sound_session_snap(canvas->session, (int)pulse);
}

static void move_cursor(GwSoundCanvas *canvas, GwSoundDrag *drag)
{
    canvas->session->cursor = snapped_pulse(canvas, drag->x);
    if (gw_sound_session_is_playing(canvas->session))
        gw_sound_session_play(canvas->session, canvas->session->cursor);
    gw_sound_session_refresh(canvas->session);
}

static void move_loop(GwSoundCanvas *canvas, GwSoundDrag *drag)
{
    if (!drag->has_moved) {
        move_cursor(canvas, drag);
        return;
    }
    score_of(canvas)->loop = snapped_pulse(canvas, drag->x);
    gw_sound_session_touch(canvas->session);
}

static void move_end(GwSoundCanvas *canvas, GwSoundDrag *drag)
{
    if (!drag->has_moved) {
        move_cursor(canvas, drag);
        return;
    }
    score_of(canvas)->end = snapped_pulse(canvas, drag->x);
    gw_sound_session_touch(canvas->session);
}

static GwSoundDragFunc *find_ruler_drag(GwSoundCanvas *canvas, double x)
{
    const GwScore *score = score_of(canvas);
    int length = gw_score_get_length(score);
    if (score->loop != GW_NONE &&
        fabs(x - gw_sound_canvas_pulse_x(canvas, score->loop)) < MARKER_REACH)
        return move_loop;
    if (length > 0 && fabs(x - gw_sound_canvas_pulse_x(canvas, length)) < MARKER_REACH)
        return move_end;
    return move_cursor;
}

static const char *hover_over_ruler(GwSoundCanvas *canvas, double x)
{
    GwSoundDragFunc *move = find_ruler_drag(canvas, x);
    gw_sound_session_say(canvas->session, move == move_loop ? _("Drag to move the loop point")
                                          : move == move_end
                                              ? _("Drag to move the end")
                                              : _("Click to set where playing and typing begin"));
    return move == move_cursor ? NULL : "col-resize";
}

static bool is_in_band(GwSoundCanvas *canvas, const GwNote *note, int voice)
{
    double x, y;
    const GwSoundDrag *drag = &canvas->drag;
    gw_sound_canvas_get_drag_start(canvas, &x, &y);
    cairo_rectangle_t box;
    GwLane lane = gw_sound_canvas_get_note_box(canvas, note, voice, &box);
    if (box.x > fmax(x, drag->x) || box.x + box.width < fmin(x, drag->x))
        return false;
    if (canvas->shows_effect || drag->lane == GW_LANE_VOLUME)
        return voice == canvas->session->voice;

    GwLane other_lane = gw_sound_canvas_lane_at(canvas, drag->y);
    if (lane == GW_LANE_NOISE && drag->lane == GW_LANE_PITCH && other_lane < GW_LANE_NOISE)
        return false;
    if (lane == GW_LANE_PITCH && MIN(drag->lane, other_lane) > GW_LANE_PITCH)
        return false;
    return box.y <= fmax(y, drag->y) && box.y + box.height >= fmin(y, drag->y);
}

static void move_band(GwSoundCanvas *canvas, GwSoundDrag *drag)
{
    GwScore *score = score_of(canvas);
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
        for (guint i = 0; i < score->notes[voice]->len; i++) {
            GwNote *note = gw_score_get_note(score, voice, i);
            bool was_selected = gw_score_get_note(drag->before, voice, i)->selected;
            note->selected = is_in_band(canvas, note, voice) ||
                             (was_selected && drag->modifiers & GDK_CONTROL_MASK);
        }
    }
    gw_sound_session_refresh(canvas->session);
}

void gw_sound_canvas_begin_band(GwSoundCanvas *canvas, GwSoundDrag *drag)
{
    drag->before = gw_score_copy(score_of(canvas));
    drag->shows_band = true;
    drag->move = move_band;
}

static void pan(GwSoundCanvas *canvas, GwSoundDrag *drag)
{
    gtk_adjustment_set_value(canvas->time, drag->start_x - drag->x);
    if (drag->lane == GW_LANE_PITCH && !canvas->shows_effect)
        gtk_adjustment_set_value(canvas->keys, drag->start_y - drag->y);
}

static void scroll_past(GtkAdjustment *adjustment, double position, double first, double last)
{
    double beyond = position - CLAMP(position, first, last);
    gtk_adjustment_set_value(adjustment,
                             gtk_adjustment_get_value(adjustment) + beyond * EDGE_SCROLL_SHARE);
}

/* The view follows a drag that leaves it. */
static gboolean scroll_at_edges(void *data)
{
    GwSoundCanvas *canvas = data;
    GwSoundDrag *drag = &canvas->drag;
    double before = gtk_adjustment_get_value(canvas->time) + scrolled_down(canvas);
    scroll_past(canvas->time, drag->x, GW_GUTTER_WIDTH, canvas->width);
    if (drag->lane == GW_LANE_PITCH && !canvas->shows_effect && !drag->shows_band)
        scroll_past(canvas->keys, drag->y, canvas->lane_top[GW_LANE_PITCH],
                    canvas->lane_top[GW_LANE_NOISE]);
    if (gtk_adjustment_get_value(canvas->time) + scrolled_down(canvas) != before)
        drag->move(canvas, drag);
    return G_SOURCE_CONTINUE;
}

static gboolean on_press(GwSoundCanvas *canvas, GdkEventButton *event)
{
    GwSoundDrag *drag = &canvas->drag;
    if (event->type != GDK_BUTTON_PRESS || drag->move || event->button > GDK_BUTTON_SECONDARY)
        return GDK_EVENT_STOP;
    gtk_widget_grab_focus(GTK_WIDGET(canvas));
    canvas->selection_anchor = GW_NONE;
    *drag = (GwSoundDrag){
        .button = event->button,
        .modifiers = event->state,
        .lane = gw_sound_canvas_lane_at(canvas, event->y),
        .start_x = event->x + gtk_adjustment_get_value(canvas->time),
        .x = event->x,
        .y = event->y,
        .last_x = event->x,
        .last_y = event->y,
    };
    drag->start_y = event->y + scrolled_down(canvas);

    if (event->button == GDK_BUTTON_MIDDLE)
        drag->move = pan;
    else if (drag->lane == GW_LANE_RULER)
        drag->move = find_ruler_drag(canvas, event->x);
    else if (canvas->shows_effect)
        gw_effect_press(canvas, drag);
    else
        gw_roll_press(canvas, drag);

    if (!drag->move) {
        gw_sound_canvas_drop_drag(canvas);
        return GDK_EVENT_STOP;
    }
    if (drag->move != pan && event->x >= GW_GUTTER_WIDTH)
        canvas->edge_scroll = g_timeout_add(EDGE_SCROLL_INTERVAL, scroll_at_edges, canvas);
    drag->move(canvas, drag);
    return GDK_EVENT_STOP;
}

static void hover(GwSoundCanvas *canvas, double x, double y)
{
    const char *shape =
        gw_sound_canvas_lane_at(canvas, y) == GW_LANE_RULER
            ? hover_over_ruler(canvas, x)
            : (canvas->shows_effect ? gw_effect_hover : gw_roll_hover)(canvas, x, y);
    GtkWidget *widget = GTK_WIDGET(canvas);
    g_autoptr(GdkCursor) cursor =
        shape ? gdk_cursor_new_from_name(gtk_widget_get_display(widget), shape) : NULL;
    gdk_window_set_cursor(gtk_widget_get_window(widget), cursor);
}

static gboolean on_motion(GwSoundCanvas *canvas, GdkEventMotion *event)
{
    GwSoundDrag *drag = &canvas->drag;
    if (!drag->move) {
        hover(canvas, event->x, event->y);
        return GDK_EVENT_STOP;
    }
    double start_x, start_y;
    gw_sound_canvas_get_drag_start(canvas, &start_x, &start_y);
    drag->x = event->x;
    drag->y = event->y;
    drag->has_moved |= hypot(drag->x - start_x, drag->y - start_y) > DRAG_THRESHOLD;
    drag->move(canvas, drag);
    drag->last_x = drag->x;
    drag->last_y = drag->y;
    return GDK_EVENT_STOP;
}

static gboolean on_release(GwSoundCanvas *canvas, GdkEventButton *event)
{
    GwSoundDrag *drag = &canvas->drag;
    if (!drag->move || event->button != drag->button)
        return GDK_EVENT_STOP;
    gw_asset_commit(GW_ASSET(canvas->session->sound));
    if (drag->finish)
        drag->finish(canvas, drag);
    gw_sound_canvas_drop_drag(canvas);
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
    return GDK_EVENT_STOP;
}

/* No release will come once the tab is hidden or another window has the pointer. */
static gboolean on_interrupted(GwSoundCanvas *canvas)
{
    if (canvas->drag.move)
        gw_asset_commit(GW_ASSET(canvas->session->sound));
    gw_sound_canvas_drop_drag(canvas);
    return GDK_EVENT_PROPAGATE;
}

static gboolean on_leave(GwSoundCanvas *canvas)
{
    if (canvas->session)
        gw_sound_session_say(canvas->session, NULL);
    return GDK_EVENT_PROPAGATE;
}

void gw_sound_canvas_init_pointer(GwSoundCanvas *canvas)
{
    gtk_widget_add_events(GTK_WIDGET(canvas), GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                                  GDK_POINTER_MOTION_MASK | GDK_LEAVE_NOTIFY_MASK);
    g_signal_connect(canvas, "button-press-event", G_CALLBACK(on_press), NULL);
    g_signal_connect(canvas, "motion-notify-event", G_CALLBACK(on_motion), NULL);
    g_signal_connect(canvas, "button-release-event", G_CALLBACK(on_release), NULL);
    g_signal_connect(canvas, "leave-notify-event", G_CALLBACK(on_leave), NULL);
    g_signal_connect(canvas, "grab-broken-event", G_CALLBACK(on_interrupted), NULL);
    g_signal_connect(canvas, "focus-out-event", G_CALLBACK(on_interrupted), NULL);
}
