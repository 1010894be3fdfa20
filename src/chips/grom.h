/* A console's eight GROM slots, which share one address counter.
 *
 * Not emulated: the prefetch buffer, beyond the address that it makes read one too high, and
 * further GROM bases: all sixteen reach the same chips, as on a console without a library. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    GW_GROM_SPACE_SIZE = 0x10000,
};

typedef struct {
    uint8_t memory[GW_GROM_SPACE_SIZE];
    uint16_t address; /* of the byte that is read next */
    uint8_t has_first_byte;
    uint8_t wrapping; /* bit n: the counter stays inside slot n, as a real chip's does */
    uint8_t writable; /* bit n: slot n is GRAM */
    uint8_t padding[3];
} GwGrom;

static inline uint16_t gw_grom_next_address(const GwGrom *grom, uint16_t address)
{
    uint16_t next = address + 1;
    if ((next & 0x1FFF) == 0 && (grom->wrapping >> (address >> 13) & 1))
        return address & 0xE000;
    return next;
}

uint8_t gw_grom_read_data(GwGrom *grom);
void gw_grom_write_data(GwGrom *grom, uint8_t byte);
/* High byte first. Reading destroys the address. */
uint8_t gw_grom_read_address(GwGrom *grom);
void gw_grom_write_address(GwGrom *grom, uint8_t byte);

/* Fills the last 2K of a slot with what a 6K chip answers there. */
void gw_grom_mirror_6k(GwGrom *grom, unsigned slot);
