/* Measurements of 16-bit mono samples. */
#pragma once

#include <glib.h>
#include <math.h>
#include <stdint.h>

static inline double measure_rms(const int16_t *samples, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += (double)samples[i] * samples[i];
    return sqrt(sum / (double)count);
}

/* From the first and the last rising zero crossing of a single tone. */
static inline double measure_frequency(const int16_t *samples, size_t count, int rate)
{
    double first = 0, last = 0;
    int crossings = 0;
    for (size_t i = 1; i < count; i++) {
        if (samples[i - 1] >= 0 || samples[i] < 0)
            continue;
        last = (double)i - (double)samples[i] / (samples[i] - samples[i - 1]);
        if (crossings++ == 0)
            first = last;
    }
    return crossings < 2 ? 0 : (crossings - 1) * rate / (last - first);
}

/* The amplitude of one frequency, through a Hann window. */
static inline double measure_amplitude(const int16_t *samples, size_t count, int rate, double hz)
{
    double real = 0, imaginary = 0;
    for (size_t i = 0; i < count; i++) {
        double windowed = samples[i] * (1 - cos(2 * G_PI * (double)i / (double)count));
        real += windowed * cos(2 * G_PI * hz * (double)i / rate);
        imaginary += windowed * sin(2 * G_PI * hz * (double)i / rate);
    }
    return 2 * hypot(real, imaginary) / (double)count;
}

static inline double decibels(double ratio)
{
    return 20 * log10(ratio);
}
