/* The TMS9919 sound generator's registers: three square-wave voices and a noise voice.
 *
 * This is all of the chip that a program can influence, as plain data that can be copied. The
 * oscillators cannot be observed by a program, so they live in chips/tms9919-synth.h.
 */
#pragma once

#include <stdint.h>

#define GW_TMS9919_TONES 3
#define GW_TMS9919_NOISE_VOICE 3
#define GW_TMS9919_VOICES 4

/* A tone's frequency is this divided by its period. */
#define GW_TMS9919_TONE_HZ (3579545.0 / 32)
#define GW_TMS9919_MAX_PERIOD 1023
#define GW_TMS9919_SILENT 15

/* The noise register: the white bit, and one of four shift rates. */
#define GW_TMS9919_NOISE_WHITE 4
#define GW_TMS9919_NOISE_RATE_MASK 3
#define GW_TMS9919_NOISE_FROM_TONE 3
/* Periodic noise is one pulse in this many shifts. */
#define GW_TMS9919_NOISE_BITS 15

typedef struct {
    uint16_t tone[GW_TMS9919_TONES];        /* 10-bit periods; 0 counts as 1024 */
    uint8_t noise;                          /* 3 bits */
    uint8_t attenuation[GW_TMS9919_VOICES]; /* 2 dB a step; 15 is silence */
    uint8_t latch; /* the register that a data byte goes to: voice * 2, plus 1 for attenuation */
} GwTms9919;

/* The value of `latch` after a write to the noise register. Such a write restarts the noise. */
#define GW_TMS9919_LATCH_NOISE 6

/* Silences all voices and clears the other registers. */
void gw_tms9919_reset(GwTms9919 *chip);

void gw_tms9919_write(GwTms9919 *chip, uint8_t byte);

/* A tone register's value as the count that it stands for, 1 to 1024. */
static inline int gw_tms9919_period_count(int period)
{
    return period ? period : GW_TMS9919_MAX_PERIOD + 1;
}
