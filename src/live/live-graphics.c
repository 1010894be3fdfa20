#include "live/live-graphics.h"

#include "assets/graphics/screen.h"
#include "live/origins.h"

#define SPRITE_REGISTER_BITS (GW_VDP_R1_LARGE_SPRITES | GW_VDP_R1_MAGNIFY)

/* What an editor shows of an asset but a program keeps elsewhere than in the asset's bytes. */
typedef struct {
    guint8 sprite_colors[GW_PATTERN_COUNT]; /* by pattern, from the set's first */
    guint8 register_bits;                   /* of register 1 for sprites; register 7 for a screen */
    gboolean is_fmt;
    guint8 cells[32 * 24]; /* of an FMT screen */
} Looks;

/* What the machine has of one placement. */
typedef struct {
    GBytes *bytes;
    Looks looks;
    Looks first_looks;
} Copy;

struct GwLiveGraphics {
    GwDebugger *debugger;
    GwBuild *build;
    GwAssetSet *assets;
    const GArray *placements;
    Copy *copies;
    GwOrigins *origins;
    const char *outgrown;
};

static const GwPlacement *placement_at(const GwLiveGraphics *live, guint index)
{
    return &g_array_index(live->placements, GwPlacement, index);
}

static GwAsset *asset_at(const GwLiveGraphics *live, guint index)
{
    GwAsset *asset = gw_asset_set_find(live->assets, placement_at(live, index)->compiled->label);

    return asset && !GW_ASSET_GET_CLASS(asset)->is_sound ? asset : NULL;
}

static const GwTms9918a *vdp_of(const GwLiveGraphics *live)
{
    return &gw_machine_console(gw_debugger_machine(live->debugger))->vdp;
}

static void note_sprite_looks(const GwSprites *sprites, Looks *looks)
{
    looks->register_bits = gw_sprites_register_bits(sprites);
    for (guint i = 0; i < sprites->figures->len; i++) {
        const GwFigure *figure = gw_sprites_figure(sprites, i);

        for (guint frame = 0; frame < figure->frames->len; frame++)
            for (int layer = 0; layer < figure->layer_count; layer++)
                looks->sprite_colors[gw_sprites_pattern_number(sprites, figure, frame, layer) -
                                     sprites->first] = figure->colors[layer];
    }
}

static Looks looks_of(GwAsset *asset)
{
    Looks looks = {0};

    if (GW_IS_SPRITES(asset))
        note_sprite_looks(GW_SPRITES(asset), &looks);
    if (GW_IS_SCREEN_ASSET(asset)) {
        const GwScreenAsset *screen = GW_SCREEN_ASSET(asset);
        GwScreenOutput output = gw_screen_get_output(screen);

        looks.register_bits = screen->colors;
        looks.is_fmt = output == GW_OUTPUT_FMT || output == GW_OUTPUT_FMT_OVERLAY;
        for (gsize i = 0; looks.is_fmt && i < sizeof looks.cells; i++)
            looks.cells[i] = screen->cells->cells[i];
    }
    return looks;
}

void gw_live_graphics_forget_edits(GwLiveGraphics *live)
{
    for (guint i = 0; i < live->placements->len; i++) {
        const GwPlacement *placement = placement_at(live, i);

        g_clear_pointer(&live->copies[i].bytes, g_bytes_unref);
        live->copies[i].bytes = gw_compiled_asset_locate(placement->compiled, placement->address);
        live->copies[i].looks = live->copies[i].first_looks;
    }
}

GwLiveGraphics *gw_live_graphics_new(GwDebugger *debugger, GwBuild *build, GwAssetSet *assets)
{
    GwLiveGraphics *live = g_new0(GwLiveGraphics, 1);
    gboolean has_graphics = FALSE;

    live->debugger = debugger;
    live->build = gw_build_ref(build);
    live->assets = g_object_ref(assets);
    live->placements = gw_build_get_placements(build);
    live->copies = g_new0(Copy, live->placements->len);
    for (guint i = 0; i < live->placements->len; i++) {
        live->copies[i].first_looks = looks_of(asset_at(live, i));
        has_graphics |= asset_at(live, i) != NULL;
    }
    gw_live_graphics_forget_edits(live);
    /* Watching slows the machine, so a program without graphics is left alone. */
    if (has_graphics) {
        live->origins = gw_origins_new(live->placements, gw_debugger_machine(debugger));
        gw_debugger_observe(debugger, gw_origins_observe, live->origins);
    }
    return live;
}

void gw_live_graphics_free(GwLiveGraphics *live)
{
    gw_debugger_observe(live->debugger, NULL, NULL);
    gw_origins_free(live->origins);
    for (guint i = 0; i < live->placements->len; i++)
        g_bytes_unref(live->copies[i].bytes);
    g_free(live->copies);
    g_object_unref(live->assets);
    gw_build_unref(live->build);
    g_free(live);
}

/* The bytes */

static void poke_placed(GwLiveGraphics *live, const GwPlacement *placement, gsize at,
                        const guint8 *bytes, gsize size)
{
    int banks = gw_build_get_program(live->build)->cartridge->rom_banks;
    guint in_bank = placement->address + at - GW_CARTRIDGE_BASE;

    if (placement->space != GW_SPACE_CPU || banks <= 1 || in_bank >= GW_ROM_BANK_SIZE) {
        gw_debugger_poke(live->debugger, placement->space, placement->address + at, bytes, size);
        return;
    }
    for (int bank = 0; bank < banks; bank++)
        if (placement->bank == GW_BANK_ALL || placement->bank == bank)
            gw_debugger_poke_cartridge_rom(live->debugger, (gsize)bank * GW_ROM_BANK_SIZE + in_bank,
                                           bytes, size);
}

/* Only what differs, as a program may have changed an asset that is in RAM. */
static void patch_placed(GwLiveGraphics *live, const GwPlacement *placement, const guint8 *old,
                         const guint8 *new, gsize size)
{
    for (gsize start = 0, end; start < size; start = end + 1) {
        for (end = start; end < size && old[end] != new[end]; end++)
            ;
        if (end > start)
            poke_placed(live, placement, start, new + start, end - start);
    }
}

/* A copy that no longer holds the old byte was rewound or poked, and is left alone. */
static void patch_copies(GwLiveGraphics *live, guint index, GwSpace space, guint first, guint end,
                         const guint8 *old, const guint8 *new)
{
    const GwOrigin *origins = gw_origins_get(live->origins, space);
    const GwMachine *machine = gw_debugger_machine(live->debugger);

    for (guint address = first; address < end; address++) {
        guint at = origins[address].offset;

        if (origins[address].placement == index + 1 && old[at] != new[at] &&
            gw_machine_peek(machine, space, address) == old[at])
            gw_debugger_poke(live->debugger, space, address, new + at, 1);
    }
}

static void patch_bytes(GwLiveGraphics *live, guint index, GBytes *bytes)
{
    const Copy *copy = &live->copies[index];
    const GwTms9918a *vdp = vdp_of(live);
    const guint8 *old = g_bytes_get_data(copy->bytes, NULL), *new = g_bytes_get_data(bytes, NULL);
    /* The bytes of an FMT statement shift about, so its cells are patched as cells. */
    guint vdp_start = copy->looks.is_fmt ? sizeof copy->looks.cells : 0;

    patch_placed(live, placement_at(live, index), old, new, g_bytes_get_size(bytes));
    patch_copies(live, index, GW_SPACE_VDP, vdp_start, sizeof vdp->ram, old, new);
    /* The 32K expansion may hold buffers; the scratchpad has only variables and registers. */
    patch_copies(live, index, GW_SPACE_CPU, 0x2000, 0x4000, old, new);
    patch_copies(live, index, GW_SPACE_CPU, 0xA000, 0x10000, old, new);
}

/* The looks */

static void change_register(GwLiveGraphics *live, int number, guint8 mask, guint8 old, guint8 new)
{
    guint8 value = vdp_of(live)->registers[number];

    if (old != new && (value & mask) == old)
        gw_debugger_set_register(live->debugger, GW_REGISTER_VR0 + number, (value & ~mask) | new);
}

/* Sprites that show a pattern of the set in its old colour get the new one. */
static void patch_sprite_looks(GwLiveGraphics *live, guint index, const Looks *old,
                               const Looks *new)
{
    const GwTms9918a *vdp = vdp_of(live);
    const GwOrigin *origins = gw_origins_get(live->origins, GW_SPACE_VDP);
    guint pattern_mask = vdp->registers[1] & GW_VDP_R1_LARGE_SPRITES ? 0xFC : 0xFF;

    for (int sprite = 0; sprite < GW_VDP_SPRITES; sprite++) {
        guint address = gw_tms9918a_sprite_table(vdp) + 4 * sprite;
        const guint8 *attributes = vdp->ram + address;
        GwOrigin origin = origins[gw_tms9918a_sprite_pattern_table(vdp) +
                                  (attributes[2] & pattern_mask) * GW_PATTERN_SIZE];
        guint pattern = origin.offset / GW_PATTERN_SIZE;

        if (attributes[0] == GW_VDP_LAST_SPRITE)
            break;
        if (origin.placement != index + 1)
            continue;

        guint8 color = (attributes[3] & 0xF0) | new->sprite_colors[pattern];
        if ((attributes[3] & 15) == old->sprite_colors[pattern] && color != attributes[3])
            gw_debugger_poke(live->debugger, GW_SPACE_VDP, address + 3, &color, 1);
        change_register(live, 1, SPRITE_REGISTER_BITS, old->register_bits, new->register_bits);
    }
}

/* FMT's repeats have no origin, so its screen is known by most of its cells being there. */
static gboolean shows_cells(const GwTms9918a *vdp, const Looks *looks)
{
    int drawn = 0, shown = 0;

    for (gsize i = 0; i < sizeof looks->cells; i++) {
        drawn += looks->cells[i] != ' ';
        shown += looks->cells[i] != ' ' && looks->cells[i] == vdp->ram[i];
    }
    return 2 * shown > drawn;
}

static gboolean has_copy_in_vdp(const GwLiveGraphics *live, guint index)
{
    const GwOrigin *origins = gw_origins_get(live->origins, GW_SPACE_VDP);

    for (int address = 0; address < GW_VDP_RAM_SIZE; address++)
        if (origins[address].placement == index + 1)
            return TRUE;
    return FALSE;
}

static void patch_screen_looks(GwLiveGraphics *live, guint index, const Looks *old,
                               const Looks *new)
{
    const GwTms9918a *vdp = vdp_of(live);

    if (old->is_fmt ? !shows_cells(vdp, old) : !has_copy_in_vdp(live, index))
        return;
    change_register(live, 7, 0xFF, old->register_bits, new->register_bits);
    for (gsize i = 0; old->is_fmt && i < sizeof old->cells; i++)
        if (old->cells[i] != new->cells[i] && vdp->ram[i] == old->cells[i])
            gw_debugger_poke(live->debugger, GW_SPACE_VDP, i, &new->cells[i], 1);
}

/* Updating */

/* The program was assembled with the old symbols. Their names may change, but not their values. */
static gboolean has_same_layout(const GwCompiledAsset *a, const GwCompiledAsset *b)
{
    if (a->bytes->len != b->bytes->len || a->symbols->len != b->symbols->len)
        return FALSE;
    for (guint i = 0; i < a->symbols->len; i++)
        if (g_array_index(a->symbols, GwAssetSymbol, i).value !=
            g_array_index(b->symbols, GwAssetSymbol, i).value)
            return FALSE;
    return TRUE;
}

static gboolean update_copy(GwLiveGraphics *live, guint index, GwAsset *asset)
{
    const GwPlacement *placement = placement_at(live, index);
    g_autoptr(GwCompiledAsset) compiled = gw_asset_compile(asset, NULL);
    Copy *copy = &live->copies[index];

    if (compiled == NULL)
        return FALSE;
    if (!has_same_layout(compiled, placement->compiled)) {
        live->outgrown = placement->compiled->label;
        return FALSE;
    }

    GBytes *bytes = gw_compiled_asset_locate(compiled, placement->address);
    Looks looks = looks_of(asset);
    gboolean has_new_bytes = !g_bytes_equal(bytes, copy->bytes);
    gboolean has_new_looks =
        looks.register_bits != copy->looks.register_bits ||
        memcmp(looks.sprite_colors, copy->looks.sprite_colors, sizeof looks.sprite_colors) != 0;

    if (has_new_bytes)
        patch_bytes(live, index, bytes);
    if (has_new_looks && GW_IS_SPRITES(asset))
        patch_sprite_looks(live, index, &copy->looks, &looks);
    if ((has_new_looks || has_new_bytes) && GW_IS_SCREEN_ASSET(asset))
        patch_screen_looks(live, index, &copy->looks, &looks);
    g_bytes_unref(copy->bytes);
    copy->bytes = bytes;
    copy->looks = looks;
    return has_new_bytes || has_new_looks;
}

gboolean gw_live_graphics_update(GwLiveGraphics *live)
{
    gboolean changed = FALSE;

    live->outgrown = NULL;
    for (guint i = 0; live->origins && i < live->placements->len; i++)
        if (asset_at(live, i))
            changed |= update_copy(live, i, asset_at(live, i));
    return changed;
}

const char *gw_live_graphics_get_outgrown(const GwLiveGraphics *live)
{
    return live->outgrown;
}
