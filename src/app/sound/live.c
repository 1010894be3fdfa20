#include "app/sound/live.h"

#include "live/live-sounds.h"

#define LIVE_KEY "gw-live-sounds"

static void update(GwWorkbench *workbench)
{
    GwEmulator *emulator = gw_workbench_get_emulator(workbench);
    GwLiveSounds *live = g_object_get_data(G_OBJECT(workbench), LIVE_KEY);
    g_autoptr(GError) error = NULL;
    if (live && gw_emulator_get_state(emulator) != GW_EMULATOR_OFF &&
        !gw_live_sounds_update(live, gw_emulator_get_debugger(emulator),
                               gw_project_get_assets(gw_workbench_get_project(workbench)), &error))
        gw_workbench_inform(workbench, "%s", error->message);
}

static void on_started(GwWorkbench *workbench)
{
    GwBuild *build = gw_emulator_get_build(gw_workbench_get_emulator(workbench));
    g_object_set_data_full(G_OBJECT(workbench), LIVE_KEY, build ? gw_live_sounds_new(build) : NULL,
                           (GDestroyNotify)gw_live_sounds_free);
    update(workbench);
}

/* A build follows each pause in the editing, which spares the machine every step of a drag. */
void gw_sound_keep_live(GwWorkbench *workbench)
{
    g_signal_connect_object(gw_workbench_get_emulator(workbench), "started", G_CALLBACK(on_started),
                            workbench, G_CONNECT_SWAPPED);
    g_signal_connect_object(gw_workbench_get_project(workbench), "built", G_CALLBACK(update),
                            workbench, G_CONNECT_SWAPPED);
}
