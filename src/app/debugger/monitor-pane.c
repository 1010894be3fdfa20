/* The monitor language at a prompt. */
#include "app/debugger/widgets.h"
#include "debug/monitor.h"

#include <glib/gi18n.h>

enum {
    LINES_KEPT = 2000,
    FRAME_LIMIT = 36000, /* the window waits while a command runs */
};

typedef struct {
    GwDebugView *view;
    GwMonitor *monitor;
    GtkTextView *log;
    GtkEntry *prompt;
    GPtrArray *earlier; /* commands */
    unsigned recalled;
} Pane;

static void free_pane(void *data)
{
    Pane *pane = data;
    gw_monitor_free(pane->monitor);
    g_ptr_array_unref(pane->earlier);
    g_free(pane);
}

static void append(Pane *pane, const char *tag, const char *line)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(pane->log);
    GtkTextIter start, end;
    gtk_text_buffer_get_end_iter(buffer, &end);
    if (!gtk_text_iter_is_start(&end))
        gtk_text_buffer_insert(buffer, &end, "\n", -1);
    g_autofree char *text = g_utf8_make_valid(line, -1);
    gtk_text_buffer_insert_with_tags_by_name(buffer, &end, text, -1, tag, NULL);
    gtk_text_buffer_place_cursor(buffer, &end);
    if (gtk_text_buffer_get_line_count(buffer) > LINES_KEPT) {
        gtk_text_buffer_get_start_iter(buffer, &start);
        gtk_text_buffer_get_iter_at_line(buffer, &end, LINES_KEPT / 4);
        gtk_text_buffer_delete(buffer, &start, &end);
    }
    gtk_text_view_scroll_to_mark(pane->log, gtk_text_buffer_get_insert(buffer), 0, TRUE, 0, 1);
}

static void hear(GwSayKind kind, const char *line, void *pane)
{
    append(pane, kind == GW_SAY_ANSWER ? NULL : kind == GW_SAY_NOTE ? "note" : "error", line);
}

static void execute(Pane *pane, const char *line)
{
    GwDebugView *view = pane->view;
    if (!gw_debug_view_is_on(view) && !g_str_has_prefix(line, "help")) {
        append(pane, "error", _("The console is off. Run the program first."));
        return;
    }
    uint64_t clock = gw_machine_clock(gw_debug_view_machine(view));
    g_autoptr(GError) error = NULL;
    if (!gw_monitor_execute(pane->monitor, line, &error))
        append(pane, "error", error->message);
    gw_debug_view_breakpoints_changed(view);
    if (gw_machine_clock(gw_debug_view_machine(view)) == clock) {
        gw_debug_view_refresh(view);
        return;
    }
    gw_debug_view_pause_quietly(view);
    gw_debug_view_show_stop(view, GW_HALT_GOAL);
    gtk_entry_grab_focus_without_selecting(pane->prompt);
}

static void on_entered(Pane *pane)
{
    char *line = g_strstrip(g_strdup(gtk_entry_get_text(pane->prompt)));
    g_autofree char *echo = g_strconcat("> ", line, NULL);
    if (!*line) {
        g_free(line);
        return;
    }
    g_ptr_array_add(pane->earlier, line);
    pane->recalled = pane->earlier->len;
    gtk_entry_set_text(pane->prompt, "");
    append(pane, "command", echo);
    execute(pane, line);
}

static gboolean on_key(Pane *pane, GdkEventKey *event)
{
    if (event->keyval != GDK_KEY_Up && event->keyval != GDK_KEY_Down)
        return GDK_EVENT_PROPAGATE;
    if (event->keyval == GDK_KEY_Up)
        pane->recalled -= pane->recalled > 0;
    else
        pane->recalled += pane->recalled < pane->earlier->len;
    gtk_entry_set_text(pane->prompt, pane->recalled < pane->earlier->len
                                         ? pane->earlier->pdata[pane->recalled]
                                         : "");
    gtk_editable_set_position(GTK_EDITABLE(pane->prompt), -1);
    return GDK_EVENT_STOP;
}

static void focus_prompt(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                         void *data)
{
    Pane *pane = data;
    gw_workbench_show_pane(gw_debug_view_workbench(pane->view), "monitor");
    gtk_widget_grab_focus(GTK_WIDGET(pane->prompt));
}

void gw_monitor_pane_attach(GwDebugView *view)
{
    static const GActionEntry actions[] = {{"monitor", focus_prompt}};
    GwWorkbench *workbench = gw_debug_view_workbench(view);
    g_autoptr(GtkBuilder) builder = gw_debug_layout("monitor");
    Pane *pane = gw_debug_pane_data(builder, sizeof *pane, free_pane);
    GwMonitorOptions options = {
        hear, pane, true, gw_project_get_folder(gw_workbench_get_project(workbench)), FRAME_LIMIT};
    *pane = (Pane){view, gw_monitor_new(gw_debug_view_debugger(view), &options),
                   gw_debug_part(builder, "monitor_log"), gw_debug_part(builder, "monitor_prompt"),
                   g_ptr_array_new_with_free_func(g_free)};
    g_signal_connect_swapped(pane->prompt, "activate", G_CALLBACK(on_entered), pane);
    g_signal_connect_swapped(pane->prompt, "key-press-event", G_CALLBACK(on_key), pane);
    gw_debug_add_actions(view, actions, G_N_ELEMENTS(actions), pane);
    gw_workbench_add_pane(workbench, GW_DOCK_BOTTOM, "monitor", _("Monitor"),
                          gw_debug_part(builder, "root"));
}
