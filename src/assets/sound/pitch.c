#include "assets/sound/pitch.h"

#include <math.h>

#define CONCERT_A_PITCH 6900
#define CONCERT_A_HZ 440.0
#define LONGEST_PERIOD (GW_TMS9919_MAX_PERIOD + 1)

double gw_period_get_frequency(int period, int voice)
{
    int divisor = voice == GW_TMS9919_NOISE_VOICE ? GW_TMS9919_NOISE_BITS : 1;
    return GW_TMS9919_TONE_HZ / (gw_tms9919_period_count(period) * divisor);
}

static double exact_pitch(int period, int voice)
{
    return CONCERT_A_PITCH +
           GW_OCTAVE * log2(gw_period_get_frequency(period, voice) / CONCERT_A_HZ);
}

int gw_pitch_to_period(int pitch, int voice)
{
    double hz = CONCERT_A_HZ * exp2((double)(pitch - CONCERT_A_PITCH) / GW_OCTAVE);
    double period = gw_period_get_frequency(1, voice) / hz;
    return (int)lround(CLAMP(period, 1, LONGEST_PERIOD));
}

int gw_pitch_from_period(int period, int voice)
{
    int pitch = (int)lround(exact_pitch(period, voice));
    int key_pitch = gw_pitch_get_key(pitch) * GW_SEMITONE;
    bool is_key = period % LONGEST_PERIOD != 0 && gw_pitch_to_period(key_pitch, voice) == period;
    return is_key ? key_pitch : pitch;
}

double gw_pitch_get_error(int pitch, int voice)
{
    return exact_pitch(gw_pitch_to_period(pitch, voice), voice) -
           gw_pitch_get_key(pitch) * GW_SEMITONE;
}

int gw_pitch_get_lowest(int voice)
{
    return gw_pitch_from_period(LONGEST_PERIOD, voice);
}

int gw_pitch_get_highest(int voice)
{
    return gw_pitch_from_period(1, voice);
}

bool gw_pitch_is_playable(int pitch, int voice)
{
    return pitch >= gw_pitch_get_lowest(voice) && pitch <= gw_pitch_get_highest(voice);
}

int gw_pitch_get_key(int pitch)
{
    return (int)floor((double)pitch / GW_SEMITONE + 0.5);
}

static int degree(int key)
{
    return (key % 12 + 12) % 12;
}

static const char *const degree_names[] = {"C",  "C#", "D",  "D#", "E",  "F",
                                           "F#", "G",  "G#", "A",  "A#", "B"};

bool gw_key_is_black(int key)
{
    return degree_names[degree(key)][1] == '#';
}

GwKeyName gw_key_get_name(int key)
{
    GwKeyName name;
    g_snprintf(name.text, sizeof name.text, "%s%d", degree_names[degree(key)],
               (key - degree(key)) / 12 - 1);
    return name;
}

bool gw_key_parse(const char *text, int *key)
{
    static const int letter_degrees[] = {9, 11, 0, 2, 4, 5, 7};
    char letter = g_ascii_toupper(*text);
    if (letter < 'A' || letter > 'G')
        return false;
    text++;
    int accidental = *text == '#' ? 1 : *text == 'b' ? -1 : 0;
    gint64 octave;
    if (!g_ascii_string_to_signed(text + (accidental != 0), 10, -2, 12, &octave, NULL))
        return false;
    *key = ((int)octave + 1) * 12 + letter_degrees[letter - 'A'] + accidental;
    return true;
}
