/* The model behind both the piano roll and the effects view: notes on four voices.
 *
 * Notes are timed in pulses, 120 to a beat, so that a change of tempo loses nothing. They are
 * rounded to the console's ticks only when rendered. A pulse is never longer than a tick. */
#pragma once

#include "assets/sound/pitch.h"

#define GW_PULSES_PER_BEAT 120
#define GW_MIN_TEMPO 30
#define GW_MAX_TEMPO 600
#define GW_MAX_BEATS_PER_BAR 32
#define GW_MAX_VOLUME 15
#define GW_MAX_BEND 12200 /* cents: the chip's whole range */
#define GW_MAX_MINUTES 60
#define GW_MAX_TICKS (GW_MAX_MINUTES * 60 * 60)
#define GW_NONE (-1)

typedef enum {
    GW_ENVELOPE_VOLUME, /* levels from 0 to 15, lowered by as much as the note is below 15 */
    GW_ENVELOPE_PITCH,  /* cents, added to the note's pitch */
    GW_ENVELOPE_KINDS,
} GwEnvelopeKind;

/* A value for each tick of a note. After the last it goes back to `loop`, or else holds. */
typedef struct {
    char *name; /* NULL for a curve that was drawn for, or imported with, a single note */
    GwEnvelopeKind kind;
    GArray *values; /* int; never empty */
    int loop;       /* an index, or GW_NONE */
} GwEnvelope;

typedef struct {
    int start;
    int length;
    int pitch; /* on the noise voice, only if `tuned` */
    int volume;
    int envelope[GW_ENVELOPE_KINDS]; /* indices into the score's envelopes, or GW_NONE */

    uint8_t noise; /* the noise register */
    bool tuned;    /* noise that sets the third tone's period itself, as periodic-noise bass does */
    bool restart;  /* writes the noise register even when it is unchanged, which restarts it */

    bool selected; /* what edits apply to; not saved */
} GwNote;

typedef enum {
    GW_SLIDER_PITCH,
    GW_SLIDER_SWEEP,
    GW_SLIDER_LENGTH,
    GW_SLIDER_DECAY,
    GW_SLIDER_WOBBLE,
    GW_SLIDERS,
} GwSlider;

#define GW_SLIDER_MAX 100

/* Where an effect came from, so that its sliders can be moved again. Only the notes are played. */
typedef struct {
    int preset; /* see presets.h; or GW_NONE */
    int sliders[GW_SLIDERS];
} GwRecipe;

typedef struct {
    bool is_effect; /* opens in the effects view, and is saved with its times in ticks */
    int rate;       /* ticks a second: 60, or 50 for PAL */
    double tempo;   /* beats a minute, to two decimals */
    int beats_per_bar;
    int loop;        /* the pulse that the end leads back to, or GW_NONE */
    int end;         /* the least length; 0 leaves it to the notes */
    bool exclusive;  /* silences at its start the voices that it does not play */
    int vdp_address; /* where the program copies the list to play it, or GW_NONE for GROM */
    GwRecipe recipe;

    GPtrArray *envelopes;
    GArray *notes[GW_TMS9919_VOICES]; /* GwNote: in order, not overlapping */
} GwScore;

GwScore *gw_score_new(void);
GwScore *gw_score_copy(const GwScore *score);
/* The settings and envelopes alone. */
GwScore *gw_score_copy_without_notes(const GwScore *score);
void gw_score_free(GwScore *score);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwScore, gw_score_free)

/* A note at full volume with no envelopes. */
GwNote gw_note_make(int start, int length, int pitch);

static inline GwNote *gw_score_get_note(const GwScore *score, int voice, guint index)
{
    return &g_array_index(score->notes[voice], GwNote, index);
}

static inline int gw_note_get_end(const GwNote *note)
{
    return note->start + note->length;
}

static inline bool gw_note_has_pitch(const GwNote *note, int voice)
{
    return voice != GW_TMS9919_NOISE_VOICE || note->tuned;
}

/* The index of the first note that ends after `pulse`, or the number of notes. */
guint gw_score_seek(const GwScore *score, int voice, int pulse);
/* The note that sounds at `pulse`, or NULL. */
GwNote *gw_score_find_note(const GwScore *score, int voice, int pulse);
guint gw_score_count_notes(const GwScore *score);

int gw_score_pulse_to_tick(const GwScore *score, int pulse);
int gw_score_tick_to_pulse(const GwScore *score, int tick);
double gw_score_get_pulses_per_tick(const GwScore *score);
/* No note may end later than this. */
int gw_score_get_last_pulse(const GwScore *score);

/* In pulses. Without an `end`, a looping tune is filled up to a whole bar. */
int gw_score_get_length(const GwScore *score);

static inline GwEnvelope *gw_score_get_envelope(const GwScore *score, int index)
{
    return g_ptr_array_index(score->envelopes, index);
}

/* Returns its index. */
int gw_score_add_envelope(GwScore *score, const char *name, GwEnvelopeKind kind, const int *values,
                          guint count, int loop);
int gw_score_find_envelope(const GwScore *score, const char *name, GwEnvelopeKind kind);
/* The notes that used it go without. */
void gw_score_remove_envelope(GwScore *score, int index);
/* The few that a new tune starts with. */
void gw_score_add_stock_envelopes(GwScore *score);

/* A letter, then letters, digits, '-' and '_'. */
bool gw_envelope_name_is_valid(const char *name);
int gw_envelope_get_value(const GwEnvelope *envelope, int tick);
