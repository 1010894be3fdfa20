/* Pitches, and what the chip makes of them. A pitch is a MIDI key number times 100, plus cents:
 * fine enough to name each of the chip's periods. `voice` matters because the noise voice, when
 * the third tone drives it, sounds 15 times lower than that tone. */
#pragma once

#include "chips/tms9919.h"

#include <glib.h>
#include <stdbool.h>

#define GW_SEMITONE 100
#define GW_OCTAVE 1200
#define GW_LOWEST_TONE_KEY 45 /* A2, 110 Hz */

/* The nearest period, 1 to 1024. */
int gw_pitch_to_period(int pitch, int voice);

/* The pitch that gives this period: a key's own if there is one. */
int gw_pitch_from_period(int period, int voice);

double gw_period_get_frequency(int period, int voice);

/* How many cents the chip's nearest period lies above the pitch's key. */
double gw_pitch_get_error(int pitch, int voice);

int gw_pitch_get_lowest(int voice);
int gw_pitch_get_highest(int voice);
bool gw_pitch_is_playable(int pitch, int voice);

/* The nearest key. */
int gw_pitch_get_key(int pitch);
bool gw_key_is_black(int key);

/* As "C#4", where C4 is middle C. The text lives as long as the struct. */
typedef struct {
    char text[16];
} GwKeyName;
GwKeyName gw_key_get_name(int key);

/* Also takes flats, as "Db4", and small letters. */
bool gw_key_parse(const char *text, int *key);
