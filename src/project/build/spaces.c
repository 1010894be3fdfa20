#include "project/build/spaces.h"

enum {
    SPACE_SIZE = 0x10000,
};

struct GwSpaces {
    uint16_t grom[SPACE_SIZE];
    uint16_t ram[SPACE_SIZE];
    uint16_t *rom;
    unsigned rom_banks;
};

/* The owners of one address: one for each bank that is meant, GW_ROM_BANK_SIZE apart. */
typedef struct {
    uint16_t *first;
    size_t count;
} Owners;

GwSpaces *gw_spaces_new(unsigned rom_banks)
{
    GwSpaces *spaces = g_new0(GwSpaces, 1);
    spaces->rom = g_new0(uint16_t, (size_t)rom_banks * GW_ROM_BANK_SIZE);
    spaces->rom_banks = rom_banks;
    return spaces;
}

void gw_spaces_free(GwSpaces *spaces)
{
    g_free(spaces->rom);
    g_free(spaces);
}

static Owners owners_at(const GwSpaces *spaces, const GwStretch *stretch, unsigned address)
{
    if (stretch->space == GW_SPACE_GROM)
        return (Owners){(uint16_t *)&spaces->grom[address], 1};
    if (spaces->rom_banks == 0 || !gw_address_is_in_rom(address))
        return (Owners){(uint16_t *)&spaces->ram[address], 1};
    uint16_t *first = spaces->rom + (address - GW_CARTRIDGE_BASE);
    if (stretch->bank == GW_BANK_ALL)
        return (Owners){first, spaces->rom_banks};
    if ((unsigned)stretch->bank >= spaces->rom_banks)
        return (Owners){first, 0};
    return (Owners){first + (size_t)stretch->bank * GW_ROM_BANK_SIZE, 1};
}

static unsigned firmest_owner(const GwSpaces *spaces, const GwStretch *stretch, unsigned address)
{
    Owners owners = owners_at(spaces, stretch, address);
    unsigned firmest = GW_OWNER_NONE;
    for (size_t i = 0; i < owners.count; i++)
        firmest = MAX(firmest, owners.first[i * GW_ROM_BANK_SIZE]);
    return firmest;
}

unsigned gw_spaces_claim(GwSpaces *spaces, GwStretch stretch, unsigned owner, unsigned *clash)
{
    unsigned rival = GW_OWNER_NONE;
    for (unsigned address = stretch.start; address < MIN(stretch.end, SPACE_SIZE); address++) {
        Owners owners = owners_at(spaces, &stretch, address);
        for (size_t i = 0; i < owners.count; i++) {
            uint16_t *holder = &owners.first[i * GW_ROM_BANK_SIZE];
            if (*holder < GW_OWNER_FIRST_UNIT) {
                *holder = MAX(*holder, owner);
            } else if (*holder != owner && rival == GW_OWNER_NONE) {
                rival = *holder;
                if (clash)
                    *clash = address;
            }
        }
    }
    return rival;
}

bool gw_spaces_is_free(const GwSpaces *spaces, GwStretch stretch)
{
    return gw_spaces_largest_gap(spaces, stretch) == stretch.end - stretch.start;
}

unsigned gw_spaces_count_used(const GwSpaces *spaces, GwStretch stretch)
{
    unsigned used = 0;
    for (unsigned address = stretch.start; address < stretch.end; address++)
        used += firmest_owner(spaces, &stretch, address) > GW_OWNER_KEPT_EMPTY;
    return used;
}

unsigned gw_spaces_largest_gap(const GwSpaces *spaces, GwStretch stretch)
{
    unsigned largest = 0;
    unsigned run = 0;
    for (unsigned address = stretch.start; address < stretch.end; address++) {
        run = firmest_owner(spaces, &stretch, address) == GW_OWNER_NONE ? run + 1 : 0;
        largest = MAX(largest, run);
    }
    return largest;
}

bool gw_spaces_find(const GwSpaces *spaces, GwStretch stretch, unsigned size, bool from_top,
                    uint16_t *address)
{
    unsigned run = 0;
    size = MAX(size, 1);
    for (unsigned step = 0; stretch.start + step < stretch.end; step++) {
        unsigned at = from_top ? stretch.end - 1 - step : stretch.start + step;
        run = firmest_owner(spaces, &stretch, at) == GW_OWNER_NONE ? run + 1 : 0;
        unsigned start = from_top ? at : at + 1 - size;
        if (run >= size && (stretch.space == GW_SPACE_GROM || start % 2 == 0)) {
            *address = start;
            return true;
        }
    }
    return false;
}
