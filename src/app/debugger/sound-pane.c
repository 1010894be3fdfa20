/* The sound chip's voices, and the blocks of the sound list that are still to come. */
#include "app/debugger/widgets.h"
#include "assets/sound/list.h"
#include "assets/sound/pitch.h"
#include "debug/values.h"
#include "firmware/pad.h"

#include <glib/gi18n.h>

enum {
    BLOCKS_SHOWN = 12,
    VOLUME_COLUMN = 3,
};

typedef struct {
    GwDebugView *view;
    GtkListStore *voices, *blocks;
    GtkLabel *list;
} Pane;

static char *describe_tone(int period, int voice)
{
    GwKeyName note = gw_key_get_name(gw_pitch_get_key(gw_pitch_from_period(period, voice)));
    return g_strdup_printf("%.0f Hz, %s", GW_TMS9919_TONE_HZ / gw_tms9919_period_count(period),
                           note.text);
}

static void show_voices(Pane *pane, const GwTms9919 *chip)
{
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
        bool is_noise = voice == GW_TMS9919_NOISE_VOICE;
        int attenuation = chip->attenuation[voice];
        g_autofree char *name = is_noise ? g_strdup(_("Noise")) : g_strdup_printf("%d", voice + 1);
        g_autofree char *sound = is_noise ? g_strdup(gw_sound_get_noise_name(chip->noise))
                                          : describe_tone(chip->tone[voice], voice);
        g_autofree char *level = attenuation == GW_TMS9919_SILENT
                                     ? g_strdup(_("Off"))
                                     : g_strdup_printf("%d dB", -2 * attenuation);
        GtkTreeIter iter = gw_table_set_row(pane->voices, voice, name, sound, level, NULL);
        gtk_list_store_set(pane->voices, &iter, VOLUME_COLUMN,
                           100 * (GW_TMS9919_SILENT - attenuation) / GW_TMS9919_SILENT, -1);
    }
}

typedef struct {
    const GwMachine *machine;
    GwSpace space;
    uint16_t address;
    GwTms9919 chip;
    bool has_ended;
} ListReader;

static char *read_block(ListReader *reader)
{
    uint8_t count = gw_machine_peek(reader->machine, reader->space, reader->address);
    if (count == GW_SOUND_JUMP || count == GW_SOUND_JUMP_TO_OTHER_MEMORY) {
        reader->address = gw_machine_peek_word(reader->machine, reader->space, reader->address + 1);
        if (count == GW_SOUND_JUMP_TO_OTHER_MEMORY)
            reader->space = reader->space == GW_SPACE_VDP ? GW_SPACE_GROM : GW_SPACE_VDP;
        return g_strdup_printf(_("Jump to %s >%04X"), gw_space_name(reader->space),
                               reader->address);
    }
    g_autoptr(GByteArray) bytes =
        gw_read_memory(reader->machine, reader->space, reader->address + 1, count + 1);
    g_autofree char *meaning = gw_sound_describe_bytes(bytes->data, count, &reader->chip);
    reader->address += count + 2;
    reader->has_ended = bytes->data[count] == 0;
    return reader->has_ended ? g_strdup_printf(_("%s; end"), meaning)
                             : g_strdup_printf(_("%s; wait %d"), meaning, bytes->data[count]);
}

static char *name_list(const Pane *pane, const ListReader *reader, int countdown)
{
    if (countdown == 0)
        return g_strdup(_("No sound list is playing"));
    g_autofree char *place = reader->space == GW_SPACE_GROM
                                 ? gw_debug_info_name_place(gw_debug_view_info(pane->view),
                                                            gw_gpl_place(reader->address))
                                 : g_strdup_printf("vdp >%04X", reader->address);
    return g_strdup_printf(ngettext("%s in %d frame", "%s in %d frames", countdown), place,
                           countdown);
}

static void update(void *data)
{
    Pane *pane = data;
    const GwMachine *machine = gw_debug_view_machine(pane->view);
    bool in_vdp = gw_machine_peek(machine, GW_SPACE_CPU, GW_PAD_FLAGS) & GW_FLAG_SOUND_IN_VDP;
    int countdown = gw_debug_view_is_on(pane->view)
                        ? gw_machine_peek(machine, GW_SPACE_CPU, GW_PAD_SOUND_COUNTDOWN)
                        : 0;
    ListReader reader = {machine, in_vdp ? GW_SPACE_VDP : GW_SPACE_GROM,
                         gw_machine_peek_word(machine, GW_SPACE_CPU, GW_PAD_SOUND_LIST),
                         gw_machine_console(machine)->sound, countdown == 0};
    g_autofree char *list = name_list(pane, &reader, countdown);
    gw_label_update(pane->list, list);
    show_voices(pane, &reader.chip);
    unsigned row = 0;
    for (; row < BLOCKS_SHOWN && !reader.has_ended; row++) {
        g_autofree char *address = g_strdup_printf(">%04X", reader.address);
        g_autofree char *meaning = read_block(&reader);
        gw_table_set_row(pane->blocks, row, address, meaning, NULL);
    }
    gw_table_set_length(pane->blocks, row);
}

void gw_sound_pane_attach(GwDebugView *view)
{
    g_autoptr(GtkBuilder) builder = gw_debug_layout("sound");
    Pane *pane = gw_debug_pane_data(builder, sizeof *pane, NULL);
    *pane = (Pane){view, gw_debug_part(builder, "voices"), gw_debug_part(builder, "blocks"),
                   gw_debug_part(builder, "sound_list")};
    GtkWidget *root = gw_debug_part(builder, "root");
    gw_debug_view_follow(view, root, update, pane);
    gw_workbench_add_pane(gw_debug_view_workbench(view), GW_DOCK_RIGHT, "sound", _("Sound"), root);
}
