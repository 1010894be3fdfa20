#include "app/graphics/live-editing.h"

#include "live/live-graphics.h"

#include <glib/gi18n.h>

typedef struct {
    GwWorkbench *workbench;
    GwEmulator *emulator;
    GwAssetSet *assets;
    GwLiveGraphics *live; /* NULL until a program has started */
    guint64 frame;        /* the latest that the machine ran */
    gboolean has_told_of_restart;
} LiveEditing;

static void send_edits(LiveEditing *editing)
{
    GwEmulatorState state = gw_emulator_get_state(editing->emulator);

    if (editing->live == NULL || state == GW_EMULATOR_OFF)
        return;
    if (gw_live_graphics_update(editing->live) && state == GW_EMULATOR_PAUSED)
        gw_emulator_refresh(editing->emulator);

    const char *outgrown = gw_live_graphics_get_outgrown(editing->live);
    if (outgrown && !editing->has_told_of_restart)
        gw_workbench_inform(editing->workbench,
                            _("%s has another size or layout now. Run again to see it."), outgrown);
    editing->has_told_of_restart |= outgrown != NULL;
}

static void on_started(LiveEditing *editing)
{
    g_clear_pointer(&editing->live, gw_live_graphics_free);
    editing->live = gw_live_graphics_new(gw_emulator_get_debugger(editing->emulator),
                                         gw_emulator_get_build(editing->emulator), editing->assets);
    editing->frame = 0;
    editing->has_told_of_restart = FALSE;
}

/* A reset, or going on from the past, leaves the machine without the edits. Looking at the past
 * must not put them in, as that would drop the recorded future. */
static void on_updated(LiveEditing *editing)
{
    const GwMachine *machine = gw_debugger_machine(gw_emulator_get_debugger(editing->emulator));
    guint64 frame = gw_machine_console(machine)->frame;
    gboolean went_back = frame < editing->frame;

    if (editing->live == NULL || gw_emulator_get_state(editing->emulator) != GW_EMULATOR_RUNNING)
        return;
    editing->frame = frame;
    if (went_back) {
        gw_live_graphics_forget_edits(editing->live);
        send_edits(editing);
    }
}

static void on_closing(LiveEditing *editing)
{
    g_signal_handlers_disconnect_by_data(editing->emulator, editing);
    g_signal_handlers_disconnect_by_data(editing->assets, editing);
    g_signal_handlers_disconnect_by_data(editing->workbench, editing);
    g_clear_pointer(&editing->live, gw_live_graphics_free);
    g_free(editing);
}

void gw_live_editing_attach(GwWorkbench *workbench)
{
    LiveEditing *editing = g_new0(LiveEditing, 1);

    editing->workbench = workbench;
    editing->emulator = gw_workbench_get_emulator(workbench);
    editing->assets = gw_project_get_assets(gw_workbench_get_project(workbench));
    g_signal_connect_swapped(editing->emulator, "started", G_CALLBACK(on_started), editing);
    g_signal_connect_swapped(editing->emulator, "updated", G_CALLBACK(on_updated), editing);
    g_signal_connect_swapped(editing->assets, "changed", G_CALLBACK(send_edits), editing);
    g_signal_connect_swapped(workbench, "closing", G_CALLBACK(on_closing), editing);
}
