#include "live/origins.h"

#define SPACE_SIZE 0x10000
/* The 9900's MOV reads two bytes before it writes them, and in between can read, step and write
 * back the register of its destination. */
#define CARRIED_BYTES 2
#define CARRY_ACCESSES 12

typedef struct {
    GwOrigin origin;
    guint8 value;
    guint64 expiry;
} Carried;

struct GwOrigins {
    const GArray *placements;
    const GwMachine *machine;
    GwOrigin tables[GW_SPACE_GROM + 1][SPACE_SIZE];
    Carried carried[CARRIED_BYTES]; /* the oldest first */
    guint64 accesses;
};

GwOrigins *gw_origins_new(const GArray *placements, const GwMachine *machine)
{
    GwOrigins *origins = g_new0(GwOrigins, 1);

    origins->placements = placements;
    origins->machine = machine;
    for (guint i = 0; i < placements->len; i++) {
        const GwPlacement *placement = &g_array_index(placements, GwPlacement, i);

        for (guint at = 0; placement->bank == GW_BANK_ALL && at < placement->compiled->bytes->len;
             at++)
            origins->tables[placement->space][(guint16)(placement->address + at)] =
                (GwOrigin){i + 1, at};
    }
    return origins;
}

void gw_origins_free(GwOrigins *origins)
{
    g_free(origins);
}

const GwOrigin *gw_origins_get(const GwOrigins *origins, GwSpace space)
{
    return origins->tables[space];
}

static gboolean is_cartridge_rom(const GwAccess *access)
{
    return access->space == GW_SPACE_CPU && access->address >= GW_CARTRIDGE_BASE &&
           access->address < GW_CARTRIDGE_BASE + GW_ROM_BANK_SIZE;
}

static GwOrigin origin_of(const GwOrigins *origins, const GwAccess *access)
{
    for (guint i = 0; is_cartridge_rom(access) && i < origins->placements->len; i++) {
        const GwPlacement *placement = &g_array_index(origins->placements, GwPlacement, i);
        guint offset = access->address - placement->address;

        if (placement->bank == (int)gw_machine_console(origins->machine)->rom_bank &&
            offset < placement->compiled->bytes->len)
            return (GwOrigin){i + 1, offset};
    }
    return origins->tables[access->space][access->address];
}

static void pick_up(GwOrigins *origins, const GwAccess *access)
{
    GwOrigin origin = origin_of(origins, access);

    if (origin.placement == 0)
        return;
    /* Only the two halves of a word are carried together. */
    origins->carried[0] = origins->carried[1];
    if (origins->carried[0].expiry + 1 != origins->accesses + CARRY_ACCESSES)
        origins->carried[0].expiry = 0;
    origins->carried[1] = (Carried){origin, access->value, origins->accesses + CARRY_ACCESSES};
}

static GwOrigin put_down(GwOrigins *origins, guint8 value)
{
    for (int i = 0; i < CARRIED_BYTES; i++) {
        Carried *carried = &origins->carried[i];

        if (carried->expiry >= origins->accesses && carried->value == value) {
            carried->expiry = 0;
            return carried->origin;
        }
    }
    return (GwOrigin){0};
}

void gw_origins_observe(const GwAccess *access, void *data)
{
    GwOrigins *origins = data;

    origins->accesses++;
    if (access->kind == GW_ACCESS_READ) {
        pick_up(origins, access);
    } else if (access->kind == GW_ACCESS_WRITE && !is_cartridge_rom(access)) {
        origins->tables[access->space][access->address] = put_down(origins, access->value);
    }
}
