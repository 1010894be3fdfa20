/* The TMS9901 interface: interrupt masks, I/O pins and the interval timer.
 *
 * The timer is worked out from the caller's clock when it is asked for, and never ticks.
 * Not emulated: the priority code, which the TI-99/4A leaves unconnected. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define GW_TMS9901_NEVER UINT64_MAX

typedef struct {
    uint64_t timer_start;
    uint64_t timer_due; /* when it next raises its interrupt, or GW_TMS9901_NEVER */
    uint16_t interval;  /* in steps of 64 cycles; 0 stops the timer */
    uint16_t timer_reading;
    uint16_t enabled;   /* bit n: interrupt n */
    uint16_t is_output; /* bit n: pin Pn, which is CRU bit 16 + n */
    uint16_t outputs;
    uint8_t in_timer_mode;
    uint8_t timer_expired;
} GwTms9901;

void gw_tms9901_reset(GwTms9901 *chip);

/* `levels` has the level of the pin behind each of the 32 CRU bits. */
bool gw_tms9901_read(const GwTms9901 *chip, unsigned bit, uint32_t levels);
void gw_tms9901_write(GwTms9901 *chip, unsigned bit, bool value, uint64_t clock);
/* Sets the pins in `mask` at once. */
void gw_tms9901_write_pins(GwTms9901 *chip, uint16_t mask, uint16_t levels);

/* To be called once the clock has reached `timer_due`. */
void gw_tms9901_expire(GwTms9901 *chip);
bool gw_tms9901_interrupts(const GwTms9901 *chip, uint32_t levels);
