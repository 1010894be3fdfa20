#include "app/sound/transfer.h"

#include "app/shell/dialogs.h"
#include "app/sound/room.h"
#include "base/files.h"
#include "export/sound-export.h"
#include "project/build.h"

#include <glib/gi18n.h>

#define PENDING_KEY "gw-sound-export"

static const struct {
    const char *id;
    const char *title;
    const char *extension;
} formats[] = {
    [GW_SOUND_FORMAT_WAV] = {"wav", N_("Export as WAV"), ".wav"},
    [GW_SOUND_FORMAT_VGM] = {"vgm", N_("Export as VGM"), ".vgm"},
    [GW_SOUND_FORMAT_BYTES] = {"bytes", N_("Export as Bytes"), ".snd"},
    [GW_SOUND_FORMAT_SOURCE] = {"source", N_("Export as Source"), ".gpl"},
};

typedef struct {
    GwSound *sound;
    GwSoundFormat format;
} Pending;

static void pending_free(void *data)
{
    Pending *pending = data;
    g_object_unref(pending->sound);
    g_free(pending);
}

static GwCodeSyntax current_syntax(GwWorkbench *workbench)
{
    GwSource *source = gw_workbench_get_current_source(workbench);
    return source ? gw_project_get_syntax(gw_workbench_get_project(workbench), source)
                  : GW_SYNTAX_GPL_XDT;
}

/* That of the current source, unless the file's name asks for the other language. */
static GwCodeSyntax syntax_for(GwWorkbench *workbench, const char *path)
{
    GwCodeSyntax syntax = current_syntax(workbench);
    if (gw_path_has_extension(path, ".a99") || gw_path_has_extension(path, ".asm"))
        return GW_SYNTAX_9900;
    return syntax == GW_SYNTAX_9900 && gw_path_has_extension(path, ".gpl") ? GW_SYNTAX_GPL_XDT
                                                                           : syntax;
}

static void export_to(void *workbench, const char *path)
{
    const Pending *pending = g_object_get_data(workbench, PENDING_KEY);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) file =
        gw_sound_export(pending->sound, pending->format, syntax_for(workbench, path), &error);
    g_autofree char *name = g_filename_display_basename(path);
    if (file && gw_file_write_bytes(path, file, &error))
        gw_workbench_inform(workbench, _("Exported %s"), name);
    else
        gw_workbench_report(workbench, _("Could not export the sound"), error);
}

void gw_sound_choose_export(GwWorkbench *workbench, GwSound *sound, const char *format)
{
    Pending *pending = g_new(Pending, 1);
    *pending = (Pending){g_object_ref(sound), GW_SOUND_FORMAT_WAV};
    while (pending->format < GW_SOUND_FORMAT_SOURCE &&
           !g_str_equal(formats[pending->format].id, format))
        pending->format++;
    g_object_set_data_full(G_OBJECT(workbench), PENDING_KEY, pending, pending_free);

    bool is_9900 =
        pending->format == GW_SOUND_FORMAT_SOURCE && current_syntax(workbench) == GW_SYNTAX_9900;
    g_autofree char *stem = g_ascii_strdown(gw_asset_get_label(GW_ASSET(sound)), -1);
    g_autofree char *name =
        g_strconcat(stem, is_9900 ? ".a99" : formats[pending->format].extension, NULL);
    GtkFileChooser *chooser =
        gw_dialog_choose_file(GTK_WINDOW(workbench), _(formats[pending->format].title),
                              GTK_FILE_CHOOSER_ACTION_SAVE, export_to, workbench);
    gtk_file_chooser_set_current_folder(chooser,
                                        gw_project_get_folder(gw_workbench_get_project(workbench)));
    gtk_file_chooser_set_current_name(chooser, name);
}

/* A program that is not a cartridge has no GROM to play from. */
static void move_to_vdp_if_needed(GwWorkbench *workbench, GwSound *sound)
{
    GwBuild *build = gw_project_get_build(gw_workbench_get_project(workbench));
    GwScore *score = gw_sound_get_score(sound);
    if (score->vdp_address != GW_NONE || !build || gw_build_get_kind(build) == GW_PROGRAM_CARTRIDGE)
        return;
    score->vdp_address = gw_sound_find_vdp_room(sound);
    gw_asset_touch(GW_ASSET(sound));
    gw_asset_commit(GW_ASSET(sound));
    gw_workbench_inform(workbench,
                        _("The program has no GROM, so %s now plays from VDP RAM at >%04X."),
                        gw_asset_get_label(GW_ASSET(sound)), score->vdp_address);
}

void gw_sound_insert_code(GwWorkbench *workbench, GwSound *sound)
{
    if (!gw_workbench_get_current_source(workbench)) {
        gw_workbench_inform(workbench, "%s", _("The project has no source to insert code into."));
        return;
    }
    /* The new labels must be free in every file that may be assembled with this one. */
    g_autoptr(GString) sources = g_string_new(NULL);
    const GPtrArray *documents = gw_project_get_documents(gw_workbench_get_project(workbench));
    for (guint i = 0; i < documents->len; i++) {
        if (GW_IS_SOURCE(g_ptr_array_index(documents, i)))
            g_string_append(sources, gw_source_get_text(g_ptr_array_index(documents, i)));
    }
    move_to_vdp_if_needed(workbench, sound);
    g_autofree char *lines = gw_sound_write_code(sound, current_syntax(workbench), sources->str);
    gw_workbench_insert_code(workbench, lines);
}
