#include "app/debugger/view-private.h"

#include "app/console/television.h"
#include "base/error.h"

#include <glib/gi18n.h>

#define VIEW_KEY "gw-debug-view"
#define FAULT_TITLE _("The program cannot go on")

enum {
    LIVE_INTERVAL = G_USEC_PER_SEC / 8
};

G_DEFINE_FINAL_TYPE(GwDebugView, gw_debug_view, G_TYPE_OBJECT)

GwWorkbench *gw_debug_view_workbench(GwDebugView *view)
{
    return view->workbench;
}

GwEmulator *gw_debug_view_emulator(GwDebugView *view)
{
    return view->emulator;
}

GwDebugger *gw_debug_view_debugger(GwDebugView *view)
{
    return view->debugger;
}

const GwMachine *gw_debug_view_machine(GwDebugView *view)
{
    return gw_debugger_machine(view->debugger);
}

const GwDebugInfo *gw_debug_view_info(GwDebugView *view)
{
    return gw_debugger_info(view->debugger);
}

GwBreakpoints *gw_debug_view_breakpoints(GwDebugView *view)
{
    return gw_debugger_breakpoints(view->debugger);
}

gboolean gw_debug_view_is_on(GwDebugView *view)
{
    return gw_emulator_get_state(view->emulator) != GW_EMULATOR_OFF;
}

gboolean gw_debug_view_is_paused(GwDebugView *view)
{
    return gw_emulator_get_state(view->emulator) == GW_EMULATOR_PAUSED;
}

GKeyFile *gw_debug_view_state(GwDebugView *view)
{
    return gw_project_get_state(view->project);
}

void gw_debug_view_state_changed(GwDebugView *view)
{
    gw_project_state_changed(view->project);
}

/* Updates */

typedef struct {
    GwDebugView *view;
    GwUpdateFunc *update;
    void *data;
} Follower;

static void update_follower(GtkWidget *widget)
{
    const Follower *follower = g_object_get_data(G_OBJECT(widget), VIEW_KEY);
    if (gtk_widget_get_mapped(widget) && !follower->view->is_closed)
        follower->update(follower->data);
}

void gw_debug_view_follow(GwDebugView *view, GtkWidget *widget, GwUpdateFunc *update, void *data)
{
    g_object_set_data_full(G_OBJECT(widget), VIEW_KEY,
                           g_memdup2(&(Follower){view, update, data}, sizeof(Follower)), g_free);
    g_signal_connect_after(widget, "map", G_CALLBACK(update_follower), NULL);
    g_signal_connect_object(view, "changed", G_CALLBACK(update_follower), widget,
                            G_CONNECT_SWAPPED);
}

static void announce_change(GwDebugView *view)
{
    view->last_change = g_get_monotonic_time();
    g_clear_pointer(&view->call_stack, g_array_unref);
    g_signal_emit_by_name(view, "changed");
}

static void on_updated(GwDebugView *view)
{
    if (gw_emulator_get_state(view->emulator) != GW_EMULATOR_RUNNING ||
        g_get_monotonic_time() - view->last_change >= LIVE_INTERVAL)
        announce_change(view);
}

void gw_debug_view_refresh(GwDebugView *view)
{
    if (gw_debug_view_is_paused(view))
        gw_emulator_refresh(view->emulator);
    else
        announce_change(view);
}

const GArray *gw_debug_view_call_stack(GwDebugView *view)
{
    if (!view->call_stack)
        view->call_stack = gw_debug_view_is_paused(view)
                               ? gw_debugger_call_stack(view->debugger)
                               : g_array_new(FALSE, FALSE, sizeof(GwStackFrame));
    return view->call_stack;
}

/* Stops */

void gw_debug_view_open_line(GwDebugView *view, const char *file, unsigned line)
{
    gw_workbench_open_at(view->workbench, file, (int)gw_debug_view_editor_line(view, file, line),
                         1);
}

void gw_debug_view_open_frame(GwDebugView *view, const GwStackFrame *frame)
{
    GwStackFrame kept = *frame;
    if (kept.file)
        gw_debug_view_open_line(view, kept.file, kept.line);
    else
        g_signal_emit_by_name(view, "code-requested", &kept.place);
}

void gw_debug_view_open_place(GwDebugView *view, GwPlace place)
{
    const GwDebugEntry *entry = gw_debug_info_entry_at(gw_debug_view_info(view), place);
    if (!entry)
        entry = gw_debug_view_entry_before(view, place);
    gw_debug_view_open_frame(
        view, &(GwStackFrame){place, entry ? entry->file : NULL, entry ? entry->line : 0});
}

/* In the console's own code, the user wants to see the line that called it. */
static const GwStackFrame *frame_to_show(GwDebugView *view)
{
    const GArray *frames = gw_debug_view_call_stack(view);
    for (unsigned i = 0; i < frames->len; i++) {
        const GwStackFrame *frame = &g_array_index(frames, GwStackFrame, i);
        if (!gw_place_is_system(frame->place, gw_debug_view_machine(view),
                                gw_debug_view_info(view)))
            return frame;
    }
    return frames->len ? &g_array_index(frames, GwStackFrame, 0) : NULL;
}

static void forget_pending_stop(GwDebugView *view)
{
    g_clear_handle_id(&view->stop_source, g_source_remove);
}

/* A wild program faults far from its mistake, which a check may have seen a moment earlier. */
static const GwFinding *find_first_misstep(GwDebugView *view)
{
    const GPtrArray *findings = gw_debugger_checks(view->debugger)->findings;
    uint64_t now = gw_machine_clock(gw_debug_view_machine(view));
    for (unsigned i = 0; i < findings->len; i++) {
        const GwFinding *finding = findings->pdata[i];
        if ((finding->check == GW_CHECK_STACK || finding->check == GW_CHECK_ILLEGAL) &&
            finding->clock <= now && now - finding->clock < GW_CPU_HZ)
            return finding;
    }
    return NULL;
}

static char *explain_misstep(GwDebugView *view, const GwFinding *finding)
{
    const GwDebugEntry *last = gw_debug_view_entry_before(view, finding->place);
    g_autofree char *place = last ? gw_debug_view_name_line(view, last->file, last->line)
                                  : gw_debug_view_name_place(view, finding->place);
    if (last)
        return g_strdup_printf(_("It ran on past its last line, %s. End it with a loop or a "
                                 "return."),
                               place);
    return g_strdup_printf(_("It went astray at %s: %s"), place, finding->text);
}

static void show_fault(GwDebugView *view, const char *message)
{
    const GwFinding *misstep = find_first_misstep(view);
    g_autofree char *cause = misstep ? explain_misstep(view, misstep) : NULL;
    g_autoptr(GError) error =
        g_error_new_literal(GW_ERROR, GW_ERROR_UNSUPPORTED, cause ? cause : message);
    const GwStackFrame *frame = frame_to_show(view);
    if (misstep)
        gw_debug_view_open_place(view, misstep->place);
    else if (frame)
        gw_debug_view_open_frame(view, frame);
    gw_workbench_report(view->workbench, FAULT_TITLE, error);
}

void gw_debug_view_show_stop(GwDebugView *view, GwHalt halt)
{
    forget_pending_stop(view);
    g_autofree char *message = g_strdup(gw_debugger_halt_message(view->debugger));
    gw_emulator_refresh(view->emulator);
    if (halt == GW_HALT_FAULT) {
        show_fault(view, message);
        return;
    }
    gw_workbench_withdraw(view->workbench, FAULT_TITLE);
    const GwStackFrame *frame = frame_to_show(view);
    if (frame)
        gw_debug_view_open_frame(view, frame);
    if (*message && halt != GW_HALT_GOAL && halt != GW_HALT_BREAKPOINT)
        gw_workbench_inform(view->workbench, "%s", message);
}

void gw_debug_view_go_to_clock(GwDebugView *view, uint64_t clock)
{
    gw_debug_view_pause_quietly(view);
    gw_debugger_seek(view->debugger, clock);
    gw_debug_view_show_stop(view, GW_HALT_GOAL);
}

/* A player's hands are still on the keys, and must not end up typing into the source. */
static void on_stopped(GwDebugView *view)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(view->workbench));
    gboolean is_playing = GW_IS_TELEVISION(focus);
    gw_debug_view_show_stop(view, gw_debugger_last_halt(view->debugger));
    if (is_playing)
        gtk_widget_grab_focus(focus);
}

/* A pause that the user asked for leaves the tabs alone: it may be meant for drawing a sprite. */
static gboolean finish_pause(void *data)
{
    GwDebugView *view = data;
    view->stop_source = 0;
    gw_debugger_set_goal(view->debugger, GW_GOAL_NONE);
    gw_debugger_settle(view->debugger);
    gw_emulator_refresh(view->emulator);
    GwEditor *editor = gw_workbench_get_editor(view->workbench);
    GwDocument *document = editor ? gw_workbench_get_document(view->workbench, editor) : NULL;
    const GwStackFrame *frame = frame_to_show(view);
    if (frame && (!editor || GW_IS_SOURCE(document)))
        gw_debug_view_open_frame(view, frame);
    return G_SOURCE_REMOVE;
}

/* A start passes through the paused state, and a halt tells more in a moment. */
static void on_state_changed(GwDebugView *view)
{
    forget_pending_stop(view);
    if (gw_debug_view_is_paused(view)) {
        view->stop_source = g_idle_add(finish_pause, view);
        return;
    }
    gw_workbench_withdraw(view->workbench, FAULT_TITLE);
    announce_change(view);
}

void gw_debug_view_pause_quietly(GwDebugView *view)
{
    gw_emulator_pause(view->emulator);
    forget_pending_stop(view);
    gw_debugger_set_goal(view->debugger, GW_GOAL_NONE);
}

static void on_started(GwDebugView *view)
{
    g_clear_pointer(&view->call_stack, g_array_unref);
    g_hash_table_remove_all(view->edits);
    g_signal_emit_by_name(view, "breakpoints-changed");
}

/* Life */

static void on_closing(GwDebugView *view)
{
    view->is_closed = TRUE;
    forget_pending_stop(view);
    g_signal_handlers_disconnect_by_data(view->emulator, view);
    g_signal_handlers_disconnect_by_data(view->project, view);
}

static void gw_debug_view_finalize(GObject *object)
{
    GwDebugView *view = GW_DEBUG_VIEW(object);
    forget_pending_stop(view);
    g_clear_pointer(&view->call_stack, g_array_unref);
    g_hash_table_unref(view->edits);
    g_hash_table_unref(view->paths);
    g_object_unref(view->emulator);
    g_object_unref(view->project);
    G_OBJECT_CLASS(gw_debug_view_parent_class)->finalize(object);
}

static void gw_debug_view_class_init(GwDebugViewClass *class)
{
    static const char *const plain[] = {"changed", "breakpoints-changed"};
    G_OBJECT_CLASS(class)->finalize = gw_debug_view_finalize;
    for (size_t i = 0; i < G_N_ELEMENTS(plain); i++)
        g_signal_new(plain[i], GW_TYPE_DEBUG_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, 0);
    g_signal_new("address-requested", GW_TYPE_DEBUG_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_UINT);
    g_signal_new("code-requested", GW_TYPE_DEBUG_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void gw_debug_view_init(GwDebugView *view)
{
    view->edits =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref);
    view->paths = g_hash_table_new_full(NULL, NULL, g_object_unref, g_free);
}

GwDebugView *gw_debug_view_attach(GwWorkbench *workbench)
{
    GwDebugView *view = g_object_new(GW_TYPE_DEBUG_VIEW, NULL);
    view->workbench = workbench;
    view->project = g_object_ref(gw_workbench_get_project(workbench));
    view->emulator = g_object_ref(gw_workbench_get_emulator(workbench));
    view->debugger = gw_emulator_get_debugger(view->emulator);
    g_object_set_data_full(G_OBJECT(workbench), VIEW_KEY, view, g_object_unref);

    g_signal_connect_swapped(view->emulator, "started", G_CALLBACK(on_started), view);
    g_signal_connect_swapped(view->emulator, "updated", G_CALLBACK(on_updated), view);
    g_signal_connect_swapped(view->emulator, "state-changed", G_CALLBACK(on_state_changed), view);
    g_signal_connect_swapped(view->emulator, "stopped", G_CALLBACK(on_stopped), view);
    g_signal_connect_swapped(workbench, "closing", G_CALLBACK(on_closing), view);
    g_signal_connect_swapped(view->project, "documents-changed",
                             G_CALLBACK(gw_debug_view_follow_sources), view);
    gw_breakpoints_load(gw_debug_view_breakpoints(view), gw_debug_view_state(view),
                        gw_project_get_folder(view->project));
    gw_debug_view_follow_sources(view);
    return view;
}

GwDebugView *gw_debug_view_of(GwWorkbench *workbench)
{
    return g_object_get_data(G_OBJECT(workbench), VIEW_KEY);
}
