/* Standard MIDI files, and their arrangement for three tones and noise.
 *
 * The reader is our own because libsmf aborts the process on some valid files. */
#pragma once

#include "assets/sound/score.h"

typedef struct {
    double start, end; /* in seconds */
    int key;
    double loudness; /* in dB, from velocity, channel volume and expression; 0 is the most */
} GwMidiNote;

/* What people call a track: the notes of one channel in one of the file's tracks. */
typedef struct {
    char *name;  /* UTF-8; may be empty */
    int channel; /* from 1 */
    bool is_drums;
    bool has_bends;
    GArray *notes; /* GwMidiNote, by start; never empty */
} GwMidiTrack;

typedef struct {
    GPtrArray *tracks; /* GwMidiTrack; never empty */
    double tempo;      /* the one of most notes */
    bool changes_tempo;
    int beats_per_bar;
} GwMidi;

GwMidi *gw_midi_read(GBytes *file, GError **error);
void gw_midi_free(GwMidi *midi);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwMidi, gw_midi_free)

/* As in "2. Bass (channel 3, 120 notes)". */
char *gw_midi_describe_track(const GwMidi *midi, guint index);

/* `chosen` has a flag for each track, or is NULL for all. The highest and the lowest line are kept
 * first. With `noise_bass`, the noise voice plays the notes below 110 Hz instead of the drums, and
 * takes the third tone for that. What did not fit is added to `report`, a line each. */
GwScore *gw_midi_arrange(const GwMidi *midi, const bool *chosen, int rate, bool noise_bass,
                         GString *report);
