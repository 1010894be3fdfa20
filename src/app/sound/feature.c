/* The window's actions for sounds. All but the imports work on the sound editor in front. */
#include "app/features.h"

#include "app/sound/commands.h"
#include "app/sound/live.h"
#include "app/sound/sound-editor.h"
#include "app/sound/transfer.h"

#include <glib/gi18n.h>

#define ZOOM_STEP 1.5
#define LOWEST_OCTAVE 2
#define HIGHEST_OCTAVE 7

typedef struct {
    GwWorkbench *workbench;
    GwSoundEditor *editor;
    GwSoundSession *session;
    GwScore *score;
    GVariant *parameter;
    int number; /* the parameter if it is one, or else the command's own */
} Call;

typedef struct {
    const char *name;
    void (*run)(const Call *call);
    const char *parameter_type;
    GVariant *(*get_state)(const Call *call);
    int number;
} Command;

static void play(const Call *call)
{
    if (gw_sound_session_is_playing(call->session))
        gw_playback_stop(call->session->playback);
    else
        gw_sound_session_play(call->session, call->score->is_effect ? 0 : call->session->cursor);
}

static void play_from(const Call *call)
{
    gw_sound_session_play(call->session, call->number ? call->session->cursor : 0);
}

static void set_view(const Call *call)
{
    call->score->is_effect = call->number;
    gw_sound_session_commit(call->session, NULL);
}

static GVariant *get_view(const Call *call)
{
    return g_variant_new_int32(call->score && call->score->is_effect);
}

static void set_voice(const Call *call)
{
    call->session->voice = CLAMP(call->number, 0, GW_NOISE);
    gw_sound_session_refresh(call->session);
}

static GVariant *get_voice(const Call *call)
{
    return g_variant_new_int32(call->session ? call->session->voice : 0);
}

static void toggle_mute(const Call *call)
{
    call->session->muted ^= 1u << call->number;
    gw_sound_session_refresh(call->session);
}

static GVariant *get_mute(const Call *call)
{
    return g_variant_new_boolean(call->session && call->session->muted & 1u << call->number);
}

static void toggle_solo(const Call *call)
{
    call->session->soloed ^= 1u << call->number;
    gw_sound_session_refresh(call->session);
}

static GVariant *get_solo(const Call *call)
{
    return g_variant_new_boolean(call->session && call->session->soloed & 1u << call->number);
}

static void toggle_loop(const Call *call)
{
    call->score->loop = call->score->loop == GW_NONE ? 0 : GW_NONE;
    gw_sound_session_commit(call->session, NULL);
}

static GVariant *get_loop(const Call *call)
{
    return g_variant_new_boolean(call->score && call->score->loop != GW_NONE);
}

static void loop_from_cursor(const Call *call)
{
    call->score->loop = call->session->cursor;
    gw_sound_session_commit(call->session, NULL);
}

static void end_at_cursor(const Call *call)
{
    call->score->end = call->session->cursor;
    gw_sound_session_commit(call->session, NULL);
}

static void toggle_typing(const Call *call)
{
    call->session->keys_enter_notes ^= true;
    gw_sound_session_refresh(call->session);
}

static GVariant *get_typing(const Call *call)
{
    return g_variant_new_boolean(call->session && call->session->keys_enter_notes);
}

static void shift_octave(const Call *call)
{
    GwSoundSession *session = call->session;
    session->octave = CLAMP(session->octave + call->number, LOWEST_OCTAVE, HIGHEST_OCTAVE);
    g_autofree char *text = g_strdup_printf(_("The keyboard's two rows begin at C%d and C%d"),
                                            session->octave, session->octave + 1);
    gw_sound_session_say(session, text);
}

static void toggle_panel(const Call *call)
{
    gw_sound_editor_show_panel(call->editor, !gw_sound_editor_shows_panel(call->editor));
}

static GVariant *get_panel(const Call *call)
{
    return g_variant_new_boolean(call->editor && gw_sound_editor_shows_panel(call->editor));
}

static void zoom(const Call *call)
{
    GwSoundCanvas *canvas = gw_sound_editor_get_canvas(call->editor);
    if (call->number == 0)
        gw_sound_canvas_zoom_to_fit(canvas);
    else
        gw_sound_canvas_zoom(canvas, call->number > 0 ? ZOOM_STEP : 1 / ZOOM_STEP);
}

static void transpose(const Call *call)
{
    gw_sound_transpose(call->session, call->number);
}

static void change_volume(const Call *call)
{
    gw_sound_change_volume(call->session, call->number);
}

static void shift(const Call *call)
{
    gw_sound_shift(call->session, call->number);
}

static void lengthen(const Call *call)
{
    gw_sound_lengthen(call->session, call->number);
}

static void snap_to_grid(const Call *call)
{
    gw_sound_snap_to_grid(call->session);
}

static void duplicate(const Call *call)
{
    gw_sound_duplicate(call->session);
}

static void move_to_voice(const Call *call)
{
    gw_sound_move_to_voice(call->session, CLAMP(call->number, 0, GW_NOISE));
}

static void insert_bars(const Call *call)
{
    gw_sound_insert_bars(call->session, call->number);
}

static void edit_envelope(const Call *call)
{
    if (call->score->is_effect)
        gw_sound_session_say(call->session, _("Envelopes belong to the notes of the Tune view."));
    else
        gw_sound_editor_edit_envelope(call->editor, call->number);
}

static void show_settings(const Call *call)
{
    gw_sound_editor_show_settings(call->editor);
}

static void insert_code(const Call *call)
{
    gw_sound_insert_code(call->workbench, call->session->sound);
}

static void export(const Call *call)
{
    gw_sound_choose_export(call->workbench, call->session->sound,
                           g_variant_get_string(call->parameter, NULL));
}

static const Command commands[] = {
    {.name = "sound-play", play},
    {.name = "sound-play-from-start", play_from, .number = 0},
    {.name = "sound-play-from-cursor", play_from, .number = 1},
    {.name = "sound-view", set_view, "i", get_view},
    {.name = "sound-voice", set_voice, "i", get_voice},
    {.name = "sound-mute-1", toggle_mute, NULL, get_mute, 0},
    {.name = "sound-mute-2", toggle_mute, NULL, get_mute, 1},
    {.name = "sound-mute-3", toggle_mute, NULL, get_mute, 2},
    {.name = "sound-mute-4", toggle_mute, NULL, get_mute, 3},
    {.name = "sound-solo-1", toggle_solo, NULL, get_solo, 0},
    {.name = "sound-solo-2", toggle_solo, NULL, get_solo, 1},
    {.name = "sound-solo-3", toggle_solo, NULL, get_solo, 2},
    {.name = "sound-solo-4", toggle_solo, NULL, get_solo, 3},
    {.name = "sound-loop", toggle_loop, NULL, get_loop},
    {.name = "sound-loop-from-cursor", loop_from_cursor},
    {.name = "sound-end-at-cursor", end_at_cursor},
    {.name = "sound-typing", toggle_typing, NULL, get_typing},
    {.name = "sound-octave", shift_octave, "i"},
    {.name = "sound-panel", toggle_panel, NULL, get_panel},
    {.name = "sound-zoom", zoom, "i"},
    {.name = "sound-transpose", transpose, "i"},
    {.name = "sound-volume", change_volume, "i"},
    {.name = "sound-shift", shift, "i"},
    {.name = "sound-lengthen", lengthen, "i"},
    {.name = "sound-snap-to-grid", snap_to_grid},
    {.name = "sound-duplicate", duplicate},
    {.name = "sound-move-to-voice", move_to_voice, "i"},
    {.name = "sound-insert-bars", insert_bars, "i"},
    {.name = "sound-volume-envelope", edit_envelope, .number = GW_ENVELOPE_VOLUME},
    {.name = "sound-pitch-envelope", edit_envelope, .number = GW_ENVELOPE_PITCH},
    {.name = "sound-settings", show_settings},
    {.name = "sound-insert-code", insert_code},
    {.name = "sound-export", export, "s"},
};

static Call make_call(GwWorkbench *workbench, const Command *command)
{
    Call call = {.workbench = workbench, .number = command->number};
    GwEditor *editor = gw_workbench_get_editor(workbench);
    if (GW_IS_SOUND_EDITOR(editor)) {
        call.editor = GW_SOUND_EDITOR(editor);
        call.session = gw_sound_editor_get_session(call.editor);
        call.score = gw_sound_session_score(call.session);
    }
    return call;
}

static void activate(GAction *action, GVariant *parameter, GwWorkbench *workbench)
{
    const Command *command = commands;
    while (!g_str_equal(command->name, g_action_get_name(action)))
        command++;
    Call call = make_call(workbench, command);
    call.parameter = parameter;
    if (parameter && g_variant_is_of_type(parameter, G_VARIANT_TYPE_INT32))
        call.number = g_variant_get_int32(parameter);
    if (call.editor)
        command->run(&call);
}

static void update_actions(GwWorkbench *workbench)
{
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        Call call = make_call(workbench, &commands[i]);
        GSimpleAction *action =
            G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(workbench), commands[i].name));
        g_simple_action_set_enabled(action, call.editor != NULL);
        if (commands[i].get_state)
            g_simple_action_set_state(action, commands[i].get_state(&call));
    }
}

static GwEditor *make_editor(GwWorkbench *workbench, GwDocument *document)
{
    GwEditor *editor = gw_sound_editor_new(workbench, document);
    g_signal_connect_object(gw_sound_editor_get_session(GW_SOUND_EDITOR(editor)), "changed",
                            G_CALLBACK(update_actions), workbench, G_CONNECT_SWAPPED);
    return editor;
}

static void add_action(GwWorkbench *workbench, const Command *command)
{
    const GVariantType *type =
        command->parameter_type ? G_VARIANT_TYPE(command->parameter_type) : NULL;
    g_autoptr(GSimpleAction) action =
        command->get_state
            ? g_simple_action_new_stateful(command->name, type, command->get_state(&(Call){0}))
            : g_simple_action_new(command->name, type);
    g_signal_connect(action, "activate", G_CALLBACK(activate), workbench);
    g_action_map_add_action(G_ACTION_MAP(workbench), G_ACTION(action));
}

static void add_import_action(GwWorkbench *workbench, const char *name,
                              void (*import)(GwWorkbench *))
{
    g_autoptr(GSimpleAction) action = g_simple_action_new(name, NULL);
    g_signal_connect_swapped(action, "activate", G_CALLBACK(import), workbench);
    g_action_map_add_action(G_ACTION_MAP(workbench), G_ACTION(action));
}

void gw_sound_feature_attach(GwWorkbench *workbench)
{
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        add_action(workbench, &commands[i]);
    add_import_action(workbench, "sound-import-selection", gw_sound_import_selection);
    add_import_action(workbench, "sound-import-memory", gw_sound_import_from_memory);
    gw_workbench_add_menus(workbench, GW_RESOURCE("sound/menus.ui"));
    gw_workbench_register_editor(workbench, GW_TYPE_SOUND, make_editor);
    gw_sound_register_importers(workbench);
    gw_sound_keep_live(workbench);
    g_signal_connect(workbench, "editor-changed", G_CALLBACK(update_actions), NULL);
    update_actions(workbench);
}
