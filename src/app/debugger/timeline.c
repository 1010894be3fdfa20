/* The slider under the picture, over the machine's history. */
#include "app/debugger/widgets.h"

#include <glib/gi18n.h>

typedef struct {
    GwDebugView *view;
    GtkWidget *root;
    GtkAdjustment *frames;
    GtkLabel *time;
    gboolean is_updating;
    guint seek_source;
} Timeline;

static char *format_time(uint64_t frame, double rate)
{
    unsigned tenths = (unsigned)((double)frame * 10 / rate);
    return g_strdup_printf("%u:%02u.%u", tenths / 600, tenths / 10 % 60, tenths % 10);
}

static void update(void *data)
{
    Timeline *timeline = data;
    const GwMachine *machine = gw_debug_view_machine(timeline->view);
    gboolean is_on = gw_debug_view_is_on(timeline->view);
    GwHistoryExtent extent =
        is_on ? gw_debugger_history_extent(gw_debug_view_debugger(timeline->view))
              : (GwHistoryExtent){0};
    uint64_t frame = is_on ? gw_debugger_frame(gw_debug_view_debugger(timeline->view)) : 0;
    double rate = gw_machine_frame_rate(machine);
    gtk_widget_set_sensitive(timeline->root, is_on);
    timeline->is_updating = TRUE;
    /* The slider stays where the user has put it, even if a long instruction ends later. */
    if (!timeline->seek_source)
        gtk_adjustment_configure(timeline->frames, (double)frame, (double)extent.first_frame,
                                 (double)extent.last_frame, 1, (int)(rate + 0.5), 0);
    timeline->is_updating = FALSE;
    g_autofree char *now = format_time(frame, rate);
    g_autofree char *end = format_time(extent.last_frame, rate);
    g_autofree char *text = g_strdup_printf("%s / %s", now, end);
    gw_label_update(timeline->time, text);
}

static gboolean seek(void *data)
{
    Timeline *timeline = data;
    GwDebugger *debugger = gw_debug_view_debugger(timeline->view);
    gw_debugger_seek_frame(debugger, (uint64_t)(gtk_adjustment_get_value(timeline->frames) + 0.5));
    gw_debugger_settle(debugger);
    gw_debug_view_refresh(timeline->view);
    timeline->seek_source = 0;
    return G_SOURCE_REMOVE;
}

/* A drag brings many moves; only the latest is worth a replay. */
static void on_moved(Timeline *timeline)
{
    if (timeline->is_updating || timeline->seek_source)
        return;
    timeline->seek_source = g_idle_add(seek, timeline);
    gw_debug_view_pause_quietly(timeline->view);
}

static void on_destroyed(Timeline *timeline)
{
    g_clear_handle_id(&timeline->seek_source, g_source_remove);
    timeline->is_updating = TRUE;
}

void gw_debug_timeline_attach(GwDebugView *view)
{
    g_autoptr(GtkBuilder) builder = gw_debug_layout("timeline");
    Timeline *timeline = gw_debug_pane_data(builder, sizeof *timeline, NULL);
    *timeline = (Timeline){view, gw_debug_part(builder, "root"), gw_debug_part(builder, "frames"),
                           gw_debug_part(builder, "time")};
    g_signal_connect_swapped(timeline->frames, "value-changed", G_CALLBACK(on_moved), timeline);
    g_signal_connect_swapped(timeline->root, "destroy", G_CALLBACK(on_destroyed), timeline);
    gw_debug_view_follow(view, timeline->root, update, timeline);
    gw_workbench_fill_slot(gw_debug_view_workbench(view), GW_SLOT_UNDER_PICTURE, timeline->root);
}
