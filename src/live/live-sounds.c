#include "live/live-sounds.h"

#include "assets/sound/sound.h"
#include "base/error.h"

#include <glib/gi18n.h>
#include <string.h>

#define LIST_POINTER 0x83CC

/* A list in spare GROM. */
typedef struct {
    const char *label; /* of the build */
    unsigned address;
    unsigned size;
    bool loops;
    bool is_current;
} Copy;

struct GwLiveSounds {
    GwBuild *build;
    GArray *copies;
};

GwLiveSounds *gw_live_sounds_new(GwBuild *build)
{
    GwLiveSounds *live = g_new(GwLiveSounds, 1);
    *live = (GwLiveSounds){gw_build_ref(build), g_array_new(FALSE, FALSE, sizeof(Copy))};
    return live;
}

void gw_live_sounds_free(GwLiveSounds *live)
{
    if (!live)
        return;
    gw_build_unref(live->build);
    g_array_unref(live->copies);
    g_free(live);
}

static Copy *copy_at(const GwLiveSounds *live, guint index)
{
    return &g_array_index(live->copies, Copy, index);
}

static bool holds(const GwDebugger *debugger, GwSpace space, unsigned address, const uint8_t *bytes,
                  size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (gw_machine_peek(gw_debugger_machine(debugger), space, (uint16_t)(address + i)) !=
            bytes[i])
            return false;
    }
    return true;
}

/* The first address from `address` on at which no copy is in the way. */
static unsigned skip_copies(const GwLiveSounds *live, unsigned address, unsigned size)
{
    for (guint i = 0; i < live->copies->len;) {
        const Copy *copy = copy_at(live, i++);
        if (copy->address < address + size && address < copy->address + copy->size) {
            address = copy->address + copy->size;
            i = 0;
        }
    }
    return address;
}

/* From the last GROM down; 0 if there is no room. */
static unsigned find_room(const GwLiveSounds *live, unsigned size)
{
    const GwCartridge *cartridge = gw_build_get_program(live->build)->cartridge;
    for (int slot = GW_CARTRIDGE_GROMS - 1; slot >= 0; slot--) {
        unsigned base = GW_CARTRIDGE_BASE + slot * GW_GROM_SLOT_SIZE;
        unsigned address = skip_copies(live, base + MAX(cartridge->grom_size[slot], 1), size);
        if (address + size <= base + GW_GROM_CHIP_SIZE)
            return address;
    }
    return 0;
}

/* Old copies are kept for as long as possible, as a program may have saved a place in one. */
static void drop_old_copies(GwLiveSounds *live, const GwDebugger *debugger, const char *replaced)
{
    unsigned playing =
        gw_machine_peek_word(gw_debugger_machine(debugger), GW_SPACE_CPU, LIST_POINTER);
    for (guint i = live->copies->len; i-- > 0;) {
        const Copy *copy = copy_at(live, i);
        if ((!copy->is_current || g_str_equal(copy->label, replaced)) &&
            playing - copy->address >= copy->size)
            g_array_remove_index(live->copies, i);
    }
}

static int vdp_address_of(const GwCompiledAsset *compiled)
{
    g_autofree char *name = g_strconcat(compiled->label, "_VDP", NULL);
    for (guint i = 0; i < compiled->symbols->len; i++) {
        const GwAssetSymbol *symbol = &g_array_index(compiled->symbols, GwAssetSymbol, i);
        if (g_str_equal(symbol->name, name))
            return symbol->value;
    }
    return GW_NONE;
}

static bool ends_in_jump(const GByteArray *list)
{
    guint at = 0;
    while (at < list->len && list->data[at] != GW_SOUND_JUMP)
        at += list->data[at] + 2;
    return at < list->len;
}

static void poke_placement(GwDebugger *debugger, const GwPlacement *placement, unsigned offset,
                           const uint8_t *jump)
{
    unsigned address = placement->address + offset;
    if (placement->space == GW_SPACE_CPU && placement->bank != GW_BANK_ALL)
        gw_debugger_poke_cartridge_rom(
            debugger, placement->bank * GW_ROM_BANK_SIZE + address - GW_CARTRIDGE_BASE, jump,
            GW_SOUND_JUMP_SIZE);
    else
        gw_debugger_poke(debugger, placement->space, (uint16_t)address, jump, GW_SOUND_JUMP_SIZE);
}

/* Leads the list's start and its loop to `target`, also in the program's copy in VDP RAM. */
static void redirect(GwDebugger *debugger, const GwPlacement *placement, unsigned target)
{
    const GByteArray *old = placement->compiled->bytes;
    int vdp_address = vdp_address_of(placement->compiled);
    uint8_t jump[] = {vdp_address == GW_NONE ? GW_SOUND_JUMP : GW_SOUND_JUMP_TO_OTHER_MEMORY,
                      (uint8_t)(target >> 8), (uint8_t)target};
    bool loops = ends_in_jump(old);
    unsigned last = old->len - GW_SOUND_JUMP_SIZE;

    poke_placement(debugger, placement, 0, jump);
    if (loops)
        poke_placement(debugger, placement, last, jump);

    /* Until the program has copied the list, that VDP RAM may hold something else. */
    unsigned middle = MAX(loops ? last : old->len, GW_SOUND_JUMP_SIZE) - GW_SOUND_JUMP_SIZE;
    if (vdp_address == GW_NONE || !holds(debugger, GW_SPACE_VDP, vdp_address + GW_SOUND_JUMP_SIZE,
                                         old->data + GW_SOUND_JUMP_SIZE, middle))
        return;
    gw_debugger_poke(debugger, GW_SPACE_VDP, vdp_address, jump, sizeof jump);
    if (loops)
        gw_debugger_poke(debugger, GW_SPACE_VDP, vdp_address + last, jump, sizeof jump);
}

static void retire_copies(GwLiveSounds *live, GwDebugger *debugger, const char *label,
                          unsigned target)
{
    uint8_t jump[] = {GW_SOUND_JUMP, (uint8_t)(target >> 8), (uint8_t)target};
    for (guint i = 0; i < live->copies->len; i++) {
        Copy *copy = copy_at(live, i);
        if (!g_str_equal(copy->label, label))
            continue;
        copy->is_current = false;
        if (copy->loops)
            gw_debugger_poke(debugger, GW_SPACE_GROM, copy->address + copy->size - sizeof jump,
                             jump, sizeof jump);
    }
}

/* The machine is asked, since a reset or a rewind takes earlier patches away. */
static bool is_up_to_date(const GwLiveSounds *live, const GwDebugger *debugger,
                          const GwCompiledAsset *built, const GwSoundList *list)
{
    for (guint i = 0; i < live->copies->len; i++) {
        const Copy *copy = copy_at(live, i);
        if (!copy->is_current || !g_str_equal(copy->label, built->label))
            continue;
        g_autoptr(GBytes) wanted = gw_sound_list_place(list, copy->address);
        return holds(debugger, GW_SPACE_GROM, copy->address, g_bytes_get_data(wanted, NULL),
                     list->bytes->len);
    }
    g_autoptr(GBytes) wanted = gw_sound_list_place(list, MAX(vdp_address_of(built), 0));
    return list->bytes->len == built->bytes->len &&
           memcmp(g_bytes_get_data(wanted, NULL), built->bytes->data, built->bytes->len) == 0;
}

static bool update_sound(GwLiveSounds *live, GwDebugger *debugger, const GwCompiledAsset *built,
                         GwSound *sound)
{
    g_autoptr(GwSoundList) list = gw_score_compile(gw_sound_get_score(sound));
    if (is_up_to_date(live, debugger, built, list))
        return true;
    Copy copy = {built->label, find_room(live, list->bytes->len), list->bytes->len,
                 list->loop_offset != GW_NONE, true};
    if (!copy.address) {
        g_autoptr(GArray) kept = g_array_copy(live->copies);
        drop_old_copies(live, debugger, built->label);
        copy.address = find_room(live, copy.size);
        if (!copy.address) {
            g_array_unref(live->copies);
            live->copies = g_steal_pointer(&kept);
            return false;
        }
    }
    g_autoptr(GBytes) bytes = gw_sound_list_place(list, copy.address);
    gw_debugger_poke(debugger, GW_SPACE_GROM, copy.address, g_bytes_get_data(bytes, NULL),
                     copy.size);
    retire_copies(live, debugger, built->label, copy.address);
    g_array_append_val(live->copies, copy);

    GArray *placements = gw_build_get_placements(live->build);
    for (guint i = 0; i < placements->len; i++) {
        if (g_array_index(placements, GwPlacement, i).compiled == built)
            redirect(debugger, &g_array_index(placements, GwPlacement, i), copy.address);
    }
    return true;
}

gboolean gw_live_sounds_update(GwLiveSounds *live, GwDebugger *debugger, GwAssetSet *assets,
                               GError **error)
{
    const char *failed = NULL;
    GArray *placements = gw_build_get_placements(live->build);
    for (guint i = 0; i < placements->len; i++) {
        const GwCompiledAsset *built = g_array_index(placements, GwPlacement, i).compiled;
        GwAsset *asset = gw_asset_set_find(assets, built->label);
        if (GW_IS_SOUND(asset) && !update_sound(live, debugger, built, GW_SOUND(asset)) && !failed)
            failed = built->label;
    }
    return !failed ||
           gw_fail(error, GW_ERROR_TOO_LARGE,
                   _("The running program has no room for the new %s. Run it again to hear that."),
                   failed);
}
