/* Changes to a score. A voice plays one note at a time, so a note that is put down cuts back or
 * replaces those under it. Edits that return a result either happen in full or change nothing. */
#pragma once

#include "assets/sound/timeline.h"

typedef enum {
    GW_SCORE_EDIT_DONE,
    GW_SCORE_EDIT_TOO_LOW, /* for its voice: for a tone, below 110 Hz */
    GW_SCORE_EDIT_TOO_HIGH,
    GW_SCORE_EDIT_OUT_OF_TIME, /* before the start, or past the longest score */
    GW_SCORE_EDIT_NO_PITCH,    /* plain noise cannot go to a tone voice */
} GwScoreEdit;

GwScoreEdit gw_score_put_note(GwScore *score, int voice, const GwNote *note);

/* The note as periodic-noise bass, for the noise voice. */
GwNote gw_note_as_bass(GwNote note);

/* The noise lane's rows from the top: white from high to low, then periodic. */
#define GW_NOISE_ROWS 8
static inline int gw_noise_to_row(int noise)
{
    return noise ^ GW_TMS9919_NOISE_WHITE;
}
static inline uint8_t gw_noise_from_row(int row)
{
    return (uint8_t)(row ^ GW_TMS9919_NOISE_WHITE);
}

typedef void (*GwNoteFunc)(GwNote *note, int voice, gpointer data);
void gw_score_for_selected(const GwScore *score, GwNoteFunc func, gpointer data);

void gw_score_select_all(GwScore *score, bool selected);
/* The earliest selected note and its voice, or NULL. */
GwNote *gw_score_get_first_selected(const GwScore *score, int *voice);
/* Returns the number of selected notes, and the pulses that they span. */
guint gw_score_measure_selection(const GwScore *score, int *start, int *end);

void gw_score_delete_selection(GwScore *score);
/* Notes with a pitch move by `cents`, plain noise by `rows`. With `allow_bass`, tones that become
 * too low go to the noise voice as bass. */
GwScoreEdit gw_score_move_selection(GwScore *score, int pulses, int cents, int rows,
                                    bool allow_bass);
/* Moves the notes' starts and ends. No note becomes shorter than `shortest`, or than it was. */
GwScoreEdit gw_score_resize_selection(GwScore *score, int start_by, int end_by, int shortest);
GwScoreEdit gw_score_move_selection_to_voice(GwScore *score, int voice);
GwScoreEdit gw_score_snap_selection(GwScore *score, int step);

/* A score of the selected notes, starting at 0, and their envelopes. */
GwScore *gw_score_copy_selection(const GwScore *score);
/* Selects what it pastes. Notes of a single tone voice go to `voice`, if that is a tone too. */
GwScoreEdit gw_score_paste(GwScore *score, const GwScore *clip, int pulse, int voice);

/* Inserts a rest at `pulse` in all voices, or with a negative length removes that much time. */
GwScoreEdit gw_score_insert_time(GwScore *score, int pulse, int length);

/* FALSE, with nothing changed, if the score would last too long. */
bool gw_score_set_clock(GwScore *score, double tempo, int rate);

/* Shortens the score, if need be, until its list fits. Returns whether it did. */
bool gw_score_cut_to_size(GwScore *score, guint max_bytes);

/* Freehand drawing, a tick at a time, on a timeline from gw_score_render_notes(). Each makes the
 * tick audible, with what its neighbours have, unless the level is 0. */
void gw_timeline_draw_level(GwTimeline *timeline, int voice, int tick, int level);
/* On the noise voice this tunes the noise through the third tone. */
void gw_timeline_draw_period(GwTimeline *timeline, int voice, int tick, int period);
void gw_timeline_draw_noise(GwTimeline *timeline, int tick, uint8_t noise);

/* Takes over what was drawn from tick `first` up to `end`. The notes that it touches get curves of
 * their own; all others stay as they are. */
void gw_score_take_drawing(GwScore *score, const GwTimeline *timeline, int voice, int first,
                           int end);
