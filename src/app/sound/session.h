/* What the widgets of one sound editor share: the sound, its compiled list, the cursor, and the
 * settings for new notes. Set a field, then call gw_sound_session_refresh().
 *
 * Signals: "changed" after any change; "moved" as the play cursor does; "reveal" when the cursor or
 * the selection should be scrolled to; "replaced" when the notes are all new; "message" (const
 * char *) for the status line. */
#pragma once

#include "app/sound/playback.h"
#include "assets/sound/edit.h"
#include "assets/sound/sound.h"

#define GW_NOISE GW_TMS9919_NOISE_VOICE
#define GW_SNAP_TO_TICKS 0

#define GW_TYPE_SOUND_SESSION (gw_sound_session_get_type())
G_DECLARE_FINAL_TYPE(GwSoundSession, gw_sound_session, GW, SOUND_SESSION, GObject)

struct _GwSoundSession {
    GObject parent_instance;

    GwSound *sound;
    GwPlayback *playback;
    GwTimeline *timeline; /* these two on demand */
    GwSoundList *list;

    int voice;
    unsigned muted, soloed; /* a bit for each voice */
    int snap;               /* in pulses, or GW_SNAP_TO_TICKS */
    int cursor;             /* in pulses: where typing, pasting and playing begin */
    int octave;             /* of the lower row of the computer's keyboard */
    bool keys_enter_notes;

    /* The next note's length and volume. Envelopes go by name, as an undo renumbers them. */
    GwNote pen;
    char *pen_envelopes[GW_ENVELOPE_KINDS];

    /* The score as it would be with a refused note played as bass, while that is on offer. */
    GwScore *bass_offer;
};

GwSoundSession *gw_sound_session_new(GwSound *sound);
void gw_sound_session_refresh(GwSoundSession *session);
void gw_sound_session_say(GwSoundSession *session, const char *message);

GwScore *gw_sound_session_score(GwSoundSession *session);
/* Valid until the next change. */
const GwTimeline *gw_sound_session_timeline(GwSoundSession *session);
const GwSoundList *gw_sound_session_list(GwSoundSession *session);

/* Shows a change to the score; ends an undo step, joining the last if it had the same `key`. */
void gw_sound_session_touch(GwSoundSession *session);
void gw_sound_session_commit(GwSoundSession *session, const char *key);
/* Commits an edit that was done, or says why it was not. */
bool gw_sound_session_conclude(GwSoundSession *session, GwScoreEdit result);

/* The grid: the line at or before a time, the nearest, and the one `steps` lines on. */
int gw_sound_session_snap_down(GwSoundSession *session, int pulse);
int gw_sound_session_snap(GwSoundSession *session, int pulse);
int gw_sound_session_step(GwSoundSession *session, int pulse, int steps);

/* Playing goes on from there. */
void gw_sound_session_set_cursor(GwSoundSession *session, int pulse);
void gw_sound_session_play(GwSoundSession *session, int pulse);
bool gw_sound_session_is_playing(GwSoundSession *session);
/* The tick that is playing, or else the cursor's. */
int gw_sound_session_get_tick(GwSoundSession *session);
bool gw_sound_session_is_audible(GwSoundSession *session, int voice);
void gw_sound_session_audition(GwSoundSession *session, int voice, const GwNote *note);
void gw_sound_session_audition_selection(GwSoundSession *session);

/* New notes become like this one. */
void gw_sound_session_pick_up(GwSoundSession *session, const GwNote *note);
/* The envelope of the selection, or else of new notes: its index, or GW_NONE. */
int gw_sound_session_get_envelope(GwSoundSession *session, GwEnvelopeKind kind);
/* Gives it to both, and commits. */
void gw_sound_session_use_envelope(GwSoundSession *session, GwEnvelopeKind kind, int index);
/* A selected note from the pen, with a pitch: bass if it is for the noise voice. */
GwNote gw_sound_session_make_note(GwSoundSession *session, int voice, int start, int key);
GwNote gw_sound_session_make_noise(GwSoundSession *session, int start, int row);
/* Puts the note down as the selection and sounds it, without a commit. If it is too low, it is
 * offered as bass instead. */
bool gw_sound_session_enter(GwSoundSession *session, int voice, const GwNote *note);

/* Moves the selection as a whole step, or offers bass. */
void gw_sound_session_move(GwSoundSession *session, int pulses, int cents, int rows);
void gw_sound_session_offer_move(GwSoundSession *session, const GwScore *from, int pulses,
                                 int cents, int rows);
void gw_sound_session_accept_bass(GwSoundSession *session);
void gw_sound_session_decline_bass(GwSoundSession *session);

/* As in "A4: 440.4 Hz, 2 cents sharp". */
char *gw_sound_describe_pitch(int pitch, int voice);
char *gw_sound_describe_note(const GwNote *note, int voice);
const char *gw_sound_get_voice_name(int voice);
