#include "assets/sound/sound.h"

#include "assets/kinds.h"
#include "assets/sound/edit.h"
#include "assets/sound/score-text.h"
#include "base/error.h"

#include <glib/gi18n.h>

#define MAX_LIST_SIZE 0xFFFF

struct _GwSound {
    GwAsset parent_instance;
    GwScore *score;
};

G_DEFINE_FINAL_TYPE(GwSound, gw_sound, GW_TYPE_ASSET)

/* So that an undo leaves the notes selected, as far as they are still there. */
static void keep_selected(GwNote *old, int voice, void *score)
{
    GwNote *note = gw_score_find_note(score, voice, old->start);
    if (note && note->start == old->start)
        note->selected = true;
}

static gboolean load(GwAsset *asset, GwAssetReader *reader, GError **error)
{
    GwScore *score = gw_score_read(reader, error);
    if (!score)
        return FALSE;
    gw_score_for_selected(GW_SOUND(asset)->score, keep_selected, score);
    gw_sound_take_score(GW_SOUND(asset), score);
    return TRUE;
}

static void save(GwAsset *asset, GString *text)
{
    gw_score_write(GW_SOUND(asset)->score, text);
}

static gboolean compile(GwAsset *asset, GwCompiledAsset *compiled, GError **error)
{
    const GwScore *score = GW_SOUND(asset)->score;
    g_autoptr(GwSoundList) list = gw_score_compile(score);
    guint size = list->bytes->len;
    if (size > MAX_LIST_SIZE)
        return gw_fail(error, GW_ERROR_TOO_LARGE,
                       _("the sound list has %u bytes, more than the console can address"), size);

    if (score->vdp_address != GW_NONE) {
        if (score->vdp_address + size > GW_VDP_RAM_SIZE)
            return gw_fail(error, GW_ERROR_TOO_LARGE,
                           _("the sound list's %u bytes do not fit in VDP RAM from >%04X"), size,
                           score->vdp_address);
        g_autoptr(GBytes) bytes = gw_sound_list_place(list, score->vdp_address);
        g_byte_array_append(compiled->bytes, g_bytes_get_data(bytes, NULL), size);
        gw_compiled_asset_add_number(compiled, "VDP", score->vdp_address);
    } else if (list->loop_offset != GW_NONE) {
        g_byte_array_append(compiled->bytes, list->bytes->data, size - 2);
        gw_compiled_asset_append_address(compiled, list->loop_offset);
        compiled->needs_grom = TRUE;
    } else {
        g_byte_array_append(compiled->bytes, list->bytes->data, size);
    }
    return TRUE;
}

static void gw_sound_finalize(GObject *object)
{
    gw_score_free(GW_SOUND(object)->score);
    G_OBJECT_CLASS(gw_sound_parent_class)->finalize(object);
}

static void gw_sound_class_init(GwSoundClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = gw_sound_finalize;

    GwAssetClass *asset_class = GW_ASSET_CLASS(klass);
    asset_class->kind = "sound";
    asset_class->version = 1;
    asset_class->title = N_("Sound");
    asset_class->icon_name = "audio-x-generic-symbolic";
    asset_class->is_sound = TRUE;
    asset_class->load = load;
    asset_class->save = save;
    asset_class->compile = compile;
}

static void gw_sound_init(GwSound *sound)
{
    sound->score = gw_score_new();
    gw_score_add_stock_envelopes(sound->score);
}

void gw_sound_add_kinds(GPtrArray *kinds)
{
    g_ptr_array_add(kinds, g_type_class_ref(GW_TYPE_SOUND));
}

GwSound *gw_sound_new_from_score(const char *name, GwScore *score)
{
    GwSound *sound = gw_asset_new(GW_TYPE_SOUND, name);
    gw_sound_take_score(sound, score);
    gw_asset_touch(GW_ASSET(sound));
    gw_asset_forget_history(GW_ASSET(sound));
    return sound;
}

GwScore *gw_sound_get_score(GwSound *sound)
{
    return sound->score;
}

void gw_sound_take_score(GwSound *sound, GwScore *score)
{
    gw_score_free(sound->score);
    sound->score = score;
}

char *gw_score_to_text(const GwScore *score)
{
    g_autoptr(GwSound) sound = gw_sound_new_from_score("sound", gw_score_copy(score));
    return gw_asset_save(GW_ASSET(sound));
}

GwScore *gw_score_from_text(const char *name, const char *text, GError **error)
{
    g_autoptr(GwSound) sound = gw_asset_new(GW_TYPE_SOUND, name);
    return gw_asset_load(GW_ASSET(sound), name, text, error) ? gw_score_copy(sound->score) : NULL;
}
