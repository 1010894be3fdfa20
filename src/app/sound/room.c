#include "app/sound/room.h"

#include "assets/graphics/layout.h"
#include "assets/sound/score-text.h"
#include "base/cartridge.h"
#include "project/build.h"

#include <glib/gi18n.h>

/* Past the tables of graphics mode, and in the gap that bitmap mode leaves before its colours. */
#define FIRST_FREE_VDP (GW_BITMAP_LAYOUT_SPRITES + VDP_ROUNDING)
#define VDP_ROUNDING 0x100

/* Of the GROMs, or for a program without a cartridge of its RAM. Negative after an overflow. */
static int count_free(GwBuild *build, bool in_grom)
{
    int room = 0, groms = 0;
    GPtrArray *map = gw_build_get_map(build);
    for (guint i = 0; i < map->len; i++) {
        const GwRegion *region = g_ptr_array_index(map, i);
        if ((region->space == GW_SPACE_GROM) != in_grom)
            continue;
        room += (int)region->size - (int)region->used;
        groms++;
    }
    return in_grom ? room + MAX(0, GW_CARTRIDGE_GROMS - groms) * GW_GROM_CHIP_SIZE : room;
}

char *gw_sound_describe_room(GwProject *project, GwSound *sound, guint size, bool *fits)
{
    GwBuild *build = gw_project_get_build(project);
    int vdp_address = gw_sound_get_score(sound)->vdp_address;
    bool in_grom = !build || gw_build_get_kind(build) == GW_PROGRAM_CARTRIDGE;
    g_autofree char *bytes = g_strdup_printf(ngettext("%'u byte", "%'u bytes", size), size);

    *fits = false;
    if (vdp_address != GW_NONE && vdp_address + size > GW_VDP_RAM_SIZE)
        return g_strdup_printf(_("%s: past the end of VDP RAM"), bytes);
    if (in_grom && size > GW_GROM_CHIP_SIZE)
        return g_strdup_printf(_("%s: more than one GROM holds"), bytes);
    int room = build ? count_free(build, in_grom) : 0;
    *fits = room >= 0;
    if (!build)
        return g_steal_pointer(&bytes);
    return g_strdup_printf(in_grom ? _("%s; %'d free in GROM") : _("%s; %'d free in RAM"), bytes,
                           MAX(room, 0));
}

int gw_sound_find_vdp_room(GwSound *sound)
{
    GwAssetSet *set = gw_asset_get_set(GW_ASSET(sound));
    const GPtrArray *assets = set ? gw_asset_set_get_all(set) : NULL;
    int address = FIRST_FREE_VDP;
    for (guint i = 0; assets && i < assets->len; i++) {
        GwAsset *other = g_ptr_array_index(assets, i);
        const GwScore *score = GW_IS_SOUND(other) ? gw_sound_get_score(GW_SOUND(other)) : NULL;
        if (!score || score->vdp_address == GW_NONE)
            continue;
        g_autoptr(GwSoundList) list = gw_score_compile(score);
        int end = score->vdp_address + (int)list->bytes->len;
        address = MAX(address, (end / VDP_ROUNDING + 1) * VDP_ROUNDING);
    }
    return address < GW_VDP_RAM_SIZE ? address : FIRST_FREE_VDP;
}

int gw_sound_parse_address(const char *text)
{
    g_autofree char *trimmed = g_strstrip(g_ascii_strup(text, -1));
    const char *digits = trimmed + (*trimmed == '>' ? 1 : g_str_has_prefix(trimmed, "0X") ? 2 : 0);
    guint64 address;
    return g_ascii_string_to_unsigned(digits, 16, 0, 0xFFFF, &address, NULL) ? (int)address
                                                                             : GW_NONE;
}
