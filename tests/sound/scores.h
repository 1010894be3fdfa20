/* Scores from text, random scores, and their playback, for the sound tests. */
#pragma once

#include "assets/sound/edit.h"
#include "assets/sound/sound.h"

/* `lines` leaves out the file's first line. */
GwScore *score_from(const char *lines);
/* The part of the score's text from its first voice on, with single blanks. */
char *notes_of(const GwScore *score);
GwScore *random_score(GRand *random);

/* What the firmware's player makes of a list at address 0: GwSoundTick. */
GArray *play_bytes(const uint8_t *bytes, size_t size, int ticks);
GArray *play_score(const GwScore *score, int ticks);
void assert_sounds_alike(const GArray *a, const GArray *b);

/* A beat of A4 on channel 1 and of A1 on channel 2, less the last `missing` bytes. */
void write_two_track_midi(const char *folder, const char *name, size_t missing);

#define assert_notes(score, expected)                                                              \
    G_STMT_START                                                                                   \
    {                                                                                              \
        g_autofree char *actual_notes = notes_of(score);                                           \
        g_assert_cmpstr(actual_notes, ==, expected);                                               \
    }                                                                                              \
    G_STMT_END
