/* Who has which byte of GROM, ROM and RAM, and where there is room. */
#pragma once

#include "asm/debug-map.h"

typedef enum {
    GW_OWNER_NONE,
    GW_OWNER_KEPT_EMPTY, /* not to be filled, yet not in use */
    GW_OWNER_RESERVED,   /* by BSS */
    GW_OWNER_BUILD,      /* an asset, or something that the build makes */
    GW_OWNER_FIRST_UNIT,
} GwOwner;

/* The addresses from `start` up to `end`. In the ROM, GW_BANK_ALL means in every bank. */
typedef struct {
    GwSpace space;
    int bank;
    unsigned start;
    unsigned end;
} GwStretch;

typedef struct GwSpaces GwSpaces;

/* With no ROM banks, all of CPU memory counts as RAM. */
GwSpaces *gw_spaces_new(unsigned rom_banks);
void gw_spaces_free(GwSpaces *spaces);

/* Gives `owner` whatever is free or less firmly held. Returns the first other unit that it meets
 * and sets `clash`, which may be NULL, to that address; or returns GW_OWNER_NONE. */
unsigned gw_spaces_claim(GwSpaces *spaces, GwStretch stretch, unsigned owner, unsigned *clash);

bool gw_spaces_is_free(const GwSpaces *spaces, GwStretch stretch);
unsigned gw_spaces_count_used(const GwSpaces *spaces, GwStretch stretch);
unsigned gw_spaces_largest_gap(const GwSpaces *spaces, GwStretch stretch);

/* The lowest or highest place for `size` bytes; in CPU memory an even one. */
bool gw_spaces_find(const GwSpaces *spaces, GwStretch stretch, unsigned size, bool from_top,
                    uint16_t *address);

static inline bool gw_address_is_in_rom(unsigned address)
{
    return address >= GW_CARTRIDGE_BASE && address < GW_CARTRIDGE_BASE + GW_ROM_BANK_SIZE;
}
