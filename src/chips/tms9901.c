#include "chips/tms9901.h"

enum {
    CYCLES_PER_STEP = 64,
    TIMER_INTERRUPT = 3,
    SOFT_RESET_BIT = 15,
    FIRST_PIN_BIT = 16,
};

static void assign_bit(uint16_t *bits, unsigned bit, bool value)
{
    *bits = (*bits & ~(1U << bit)) | (unsigned)value << bit;
}

static uint64_t timer_period(const GwTms9901 *chip)
{
    return (uint64_t)chip->interval * CYCLES_PER_STEP;
}

/* An expired timer needs no further events until its interrupt is cleared. */
static void schedule_timer(GwTms9901 *chip, uint64_t clock)
{
    uint64_t period = timer_period(chip);
    if (period == 0 || chip->timer_expired)
        chip->timer_due = GW_TMS9901_NEVER;
    else
        chip->timer_due = clock + period - (clock - chip->timer_start) % period;
}

static uint16_t timer_value(const GwTms9901 *chip, uint64_t clock)
{
    if (chip->interval == 0)
        return 0;
    return chip->interval - (clock - chip->timer_start) / CYCLES_PER_STEP % chip->interval;
}

void gw_tms9901_reset(GwTms9901 *chip)
{
    *chip = (GwTms9901){.timer_due = GW_TMS9901_NEVER};
}

bool gw_tms9901_read(const GwTms9901 *chip, unsigned bit, uint32_t levels)
{
    if (bit == 0)
        return chip->in_timer_mode;
    if (bit >= FIRST_PIN_BIT) {
        unsigned pin = bit - FIRST_PIN_BIT;
        return chip->is_output >> pin & 1 ? (bool)(chip->outputs >> pin & 1)
                                          : (bool)(levels >> bit & 1);
    }
    if (chip->in_timer_mode && bit == SOFT_RESET_BIT)
        return gw_tms9901_interrupts(chip, levels);
    if (chip->in_timer_mode)
        return chip->timer_reading >> (bit - 1) & 1;

    /* Interrupt inputs 7 to 15 share their pins with P15 to P7. */
    unsigned pin = 22 - bit;
    if (bit >= 7 && chip->is_output >> pin & 1)
        return chip->outputs >> pin & 1;
    return levels >> bit & 1;
}

static void write_timer_bit(GwTms9901 *chip, unsigned bit, bool value, uint64_t clock)
{
    if (bit == SOFT_RESET_BIT) {
        if (!value)
            chip->is_output = 0;
        return;
    }
    assign_bit(&chip->interval, bit - 1, value);
    chip->timer_start = clock;
    schedule_timer(chip, clock);
}

void gw_tms9901_write_pins(GwTms9901 *chip, uint16_t mask, uint16_t levels)
{
    chip->in_timer_mode = false;
    chip->is_output |= mask;
    chip->outputs = (chip->outputs & ~mask) | (levels & mask);
}

void gw_tms9901_write(GwTms9901 *chip, unsigned bit, bool value, uint64_t clock)
{
    if (bit == 0) {
        if (value && !chip->in_timer_mode)
            chip->timer_reading = timer_value(chip, clock);
        chip->in_timer_mode = value;
    } else if (bit >= FIRST_PIN_BIT) {
        gw_tms9901_write_pins(chip, 1U << (bit - FIRST_PIN_BIT), value ? 0xFFFF : 0);
    } else if (chip->in_timer_mode) {
        write_timer_bit(chip, bit, value, clock);
    } else {
        assign_bit(&chip->enabled, bit, value);
        if (bit == TIMER_INTERRUPT) {
            chip->timer_expired = false;
            schedule_timer(chip, clock);
        }
    }
}

void gw_tms9901_expire(GwTms9901 *chip)
{
    chip->timer_expired = true;
    chip->timer_due = GW_TMS9901_NEVER;
}

bool gw_tms9901_interrupts(const GwTms9901 *chip, uint32_t levels)
{
    uint32_t requests = ~levels & 0xFFFE;
    if (chip->interval != 0) {
        requests &= ~(1U << TIMER_INTERRUPT);
        requests |= chip->timer_expired ? 1U << TIMER_INTERRUPT : 0;
    }
    return requests & chip->enabled;
}
