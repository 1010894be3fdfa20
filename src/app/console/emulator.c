#include "app/console/emulator.h"

#include "app/audio/audio-output.h"
#include "app/console/gamepads.h"
#include "base/error.h"
#include "devices/devices.h"
#include "live/target.h"
#include "project/file-types.h"

#include <gdk/gdk.h>
#include <glib/gi18n.h>

enum {
    FAST_FORWARD_FRAMES = 8,
    MOST_FRAMES_BEHIND = 4, /* after a longer stall, the lost time is not made up */
    AUDIO_CHUNK = 2048,
    BLACK = 1,
};

struct _GwEmulator {
    GObject parent_instance;
    GSettings *preferences;
    char *project_folder;

    GwDebugger *debugger;
    GwDevices *devices;
    GwBuild *build;
    GwEmulatorState state;
    gboolean is_fast;
    GwPicture picture;

    GSource *clock;
    gint64 next_frame_time;
    GwAudioOutput *audio;
    GwTypist *typist;
    GwGamepads *gamepads;
};

G_DEFINE_FINAL_TYPE(GwEmulator, gw_emulator, G_TYPE_OBJECT)

static void set_state(GwEmulator *emulator, GwEmulatorState state)
{
    if (emulator->state == state)
        return;
    emulator->state = state;
    emulator->next_frame_time = g_get_monotonic_time();
    g_source_set_ready_time(emulator->clock, state == GW_EMULATOR_RUNNING ? 0 : -1);
    g_signal_emit_by_name(emulator, "state-changed");
}

static void play_audio(GwEmulator *emulator, gboolean is_heard)
{
    int16_t samples[AUDIO_CHUNK];
    size_t count;
    do {
        count = gw_debugger_pull_audio(emulator->debugger, samples, AUDIO_CHUNK);
        if (is_heard)
            gw_audio_output_push(emulator->audio, samples, count);
    } while (count == AUDIO_CHUNK);
}

/* Returns FALSE if the machine has stopped by itself. In fast-forward, one frame of each batch is
 * heard, so the sound keeps its pitch. */
static gboolean run_batch(GwEmulator *emulator)
{
    GwKeySet joysticks = emulator->gamepads ? gw_gamepads_read(emulator->gamepads) : 0;
    gboolean is_muted = g_settings_get_boolean(emulator->preferences, "mute");
    for (int i = 0; i < (emulator->is_fast ? FAST_FORWARD_FRAMES : 1); i++) {
        gw_debugger_set_keys(emulator->debugger,
                             gw_typist_next_frame(emulator->typist) | joysticks);
        GwHalt halt = gw_debugger_run_frame(emulator->debugger);
        play_audio(emulator, i == 0 && !is_muted);
        if (halt != GW_HALT_NONE)
            return FALSE;
    }
    return TRUE;
}

static gboolean tick(void *data)
{
    GwEmulator *emulator = data;
    gint64 period = G_USEC_PER_SEC / gw_machine_frame_rate(gw_debugger_machine(emulator->debugger));
    gint64 now = g_get_monotonic_time();
    emulator->next_frame_time = MAX(emulator->next_frame_time, now - MOST_FRAMES_BEHIND * period);
    for (; emulator->next_frame_time <= now; emulator->next_frame_time += period) {
        if (!run_batch(emulator)) {
            gw_emulator_pause(emulator);
            g_signal_emit_by_name(emulator, "stopped");
            return G_SOURCE_CONTINUE;
        }
    }
    g_source_set_ready_time(emulator->clock, emulator->next_frame_time);
    emulator->picture = *gw_debugger_picture(emulator->debugger);
    g_signal_emit_by_name(emulator, "updated");
    /* SDL takes a while to look for controllers, which must not hold up the first frame. */
    if (!emulator->gamepads)
        emulator->gamepads = gw_gamepads_new();
    return G_SOURCE_CONTINUE;
}

static gboolean dispatch_clock(GSource *source G_GNUC_UNUSED, GSourceFunc callback, void *data)
{
    return callback(data);
}

static char *get_path(GwEmulator *emulator, const char *key)
{
    g_autofree char *path = g_settings_get_string(emulator->preferences, key);
    return path[0] ? g_steal_pointer(&path) : NULL;
}

static void set_up_devices(GwEmulator *emulator)
{
    g_autofree char *disk_1 = get_path(emulator, "disk-1");
    g_autofree char *disk_2 = get_path(emulator, "disk-2");
    g_autofree char *disk_3 = get_path(emulator, "disk-3");
    g_autofree char *tape_1 = get_path(emulator, "tape-1");
    g_autofree char *tape_2 = get_path(emulator, "tape-2");
    g_autofree char *printer = get_path(emulator, "printer-file");
    if (!disk_1)
        disk_1 = gw_folder_find_disk(emulator->project_folder);
    GwDeviceOptions options = {{disk_1, disk_2, disk_3}, {tape_1, tape_2}, printer};
    gw_devices_set_options(emulator->devices, &options);
}

static void report_device(const char *message, void *emulator)
{
    g_signal_emit_by_name(emulator, "device-failed", message);
}

static void gw_emulator_finalize(GObject *object)
{
    GwEmulator *emulator = GW_EMULATOR(object);
    g_source_destroy(emulator->clock);
    g_source_unref(emulator->clock);
    gw_debugger_free(emulator->debugger);
    gw_devices_set_report(emulator->devices, NULL, NULL);
    gw_devices_free(emulator->devices);
    g_clear_pointer(&emulator->build, gw_build_unref);
    g_clear_pointer(&emulator->gamepads, gw_gamepads_free);
    gw_typist_free(emulator->typist);
    g_object_unref(emulator->audio);
    g_object_unref(emulator->preferences);
    g_free(emulator->project_folder);
    G_OBJECT_CLASS(gw_emulator_parent_class)->finalize(object);
}

static void gw_emulator_class_init(GwEmulatorClass *class)
{
    static const char *const plain[] = {"started", "updated", "state-changed", "stopped"};
    G_OBJECT_CLASS(class)->finalize = gw_emulator_finalize;
    for (size_t i = 0; i < G_N_ELEMENTS(plain); i++)
        g_signal_new(plain[i], GW_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, 0);
    g_signal_new("picture-clicked", GW_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 3, G_TYPE_INT, G_TYPE_INT, G_TYPE_UINT);
    g_signal_new("device-failed", GW_TYPE_EMULATOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void gw_emulator_init(GwEmulator *emulator)
{
    static const GSourceFuncs clock_functions = {.dispatch = dispatch_clock};
    emulator->debugger = gw_debugger_new();
    gw_debugger_keep_history(emulator->debugger, true);
    gw_debugger_capture(emulator->debugger, true, GW_AUDIO_SAMPLE_RATE);

    emulator->devices = gw_devices_new(NULL);
    gw_devices_set_report(emulator->devices, report_device, emulator);
    gw_debugger_on_restart(emulator->debugger, gw_devices_restart, emulator->devices);
    emulator->audio = gw_audio_output_new();
    emulator->typist = gw_typist_new();

    /* Below drawing and input, so that a machine that cannot keep up starves neither; above a text
     * view that is measuring its lines. */
    emulator->clock = g_source_new((GSourceFuncs *)&clock_functions, sizeof(GSource));
    g_source_set_priority(emulator->clock, GDK_PRIORITY_REDRAW + 2);
    g_source_set_callback(emulator->clock, tick, emulator, NULL);
    g_source_attach(emulator->clock, NULL);
}

GwEmulator *gw_emulator_new(GSettings *preferences, const char *project_folder)
{
    GwEmulator *emulator = g_object_new(GW_TYPE_EMULATOR, NULL);
    emulator->preferences = g_object_ref(preferences);
    emulator->project_folder = g_strdup(project_folder);
    g_signal_connect_object(preferences, "changed", G_CALLBACK(set_up_devices), emulator,
                            G_CONNECT_SWAPPED);
    set_up_devices(emulator);
    return emulator;
}

GwDebugger *gw_emulator_get_debugger(GwEmulator *emulator)
{
    return emulator->debugger;
}

GwEmulatorState gw_emulator_get_state(GwEmulator *emulator)
{
    return emulator->state;
}

GwBuild *gw_emulator_get_build(GwEmulator *emulator)
{
    return emulator->build;
}

GwTypist *gw_emulator_get_typist(GwEmulator *emulator)
{
    return emulator->typist;
}

static gboolean load_dumps(GwEmulator *emulator, GwDumps **dumps, GError **error)
{
    if (!g_settings_get_boolean(emulator->preferences, "use-console-dumps"))
        return TRUE;
    g_autofree char *rom = get_path(emulator, "console-rom");
    g_autofree char *grom = get_path(emulator, "console-grom");
    if (!rom || !grom)
        return gw_fail(error, GW_ERROR_NOT_FOUND,
                       _("Choose both the console’s ROM and its GROMs in Preferences, or switch "
                         "back to the built-in firmware there."));
    return (*dumps = gw_dumps_load(rom, grom, error)) != NULL;
}

gboolean gw_emulator_start(GwEmulator *emulator, GwBuild *build, gboolean through_menu,
                           GError **error)
{
    g_autoptr(GwDumps) dumps = NULL;
    if (!load_dumps(emulator, &dumps, error))
        return FALSE;
    g_autofree char *video = g_settings_get_string(emulator->preferences, "video-standard");
    GwDebugTarget target = {
        .setup.dumps = dumps,
        .setup.video = g_str_equal(video, "pal") ? GW_VIDEO_PAL : GW_VIDEO_NTSC,
        .setup.host = gw_devices_get_host(emulator->devices),
        .through_menu = through_menu,
    };
    g_autoptr(GwBuild) old = emulator->build;
    emulator->build = gw_build_ref(build);
    gw_debugger_start_build(emulator->debugger, build, &target);
    gw_typist_release_all(emulator->typist);
    g_signal_emit_by_name(emulator, "started");
    set_state(emulator, GW_EMULATOR_PAUSED);
    gw_emulator_refresh(emulator);
    return TRUE;
}

void gw_emulator_resume(GwEmulator *emulator)
{
    if (emulator->state == GW_EMULATOR_PAUSED)
        set_state(emulator, GW_EMULATOR_RUNNING);
}

void gw_emulator_pause(GwEmulator *emulator)
{
    if (emulator->state != GW_EMULATOR_RUNNING)
        return;
    set_state(emulator, GW_EMULATOR_PAUSED);
    gw_emulator_refresh(emulator);
}

void gw_emulator_switch_off(GwEmulator *emulator)
{
    g_autoptr(GwBuild) old = g_steal_pointer(&emulator->build);
    gw_devices_restart(emulator->devices);
    set_state(emulator, GW_EMULATOR_OFF);
    gw_emulator_refresh(emulator);
}

void gw_emulator_set_fast_forward(GwEmulator *emulator, gboolean is_fast)
{
    emulator->is_fast = is_fast;
}

static const GwTms9918a *vdp_of(GwEmulator *emulator)
{
    return &gw_machine_console(gw_debugger_machine(emulator->debugger))->vdp;
}

/* The VDP as it is now, not the last whole frame, so that a step shows at once. */
void gw_emulator_refresh(GwEmulator *emulator)
{
    if (emulator->state == GW_EMULATOR_OFF)
        memset(&emulator->picture, 0, sizeof emulator->picture);
    else
        gw_tms9918a_draw(vdp_of(emulator), &emulator->picture);
    g_signal_emit_by_name(emulator, "updated");
}

const uint8_t *gw_emulator_get_picture(GwEmulator *emulator)
{
    return (const uint8_t *)emulator->picture.pixels;
}

uint8_t gw_emulator_get_backdrop(GwEmulator *emulator)
{
    return emulator->state == GW_EMULATOR_OFF ? BLACK : gw_tms9918a_backdrop(vdp_of(emulator));
}
