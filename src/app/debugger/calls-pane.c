/* The call stack, across both languages. */
#include "app/debugger/widgets.h"

#include <glib/gi18n.h>

typedef struct {
    GwDebugView *view;
    GtkListStore *store;
    GtkWidget *hint;
} Pane;

static char *name_frame(GwDebugView *view, const GwStackFrame *frame)
{
    if (frame->macro)
        return g_strdup_printf(_("Macro %s"), frame->macro);
    g_autofree char *name = gw_debug_info_name_place(gw_debug_view_info(view), frame->place);
    return frame->is_interrupted ? g_strdup_printf(_("%s, interrupted"), name)
                                 : g_steal_pointer(&name);
}

static void update(void *data)
{
    Pane *pane = data;
    const GArray *frames = gw_debug_view_call_stack(pane->view);
    for (unsigned i = 0; i < frames->len; i++) {
        const GwStackFrame *frame = &g_array_index(frames, GwStackFrame, i);
        g_autofree char *name = name_frame(pane->view, frame);
        g_autofree char *address =
            g_strdup_printf("%s >%04X", frame->place.language == GW_LANGUAGE_GPL ? "GPL " : "9900",
                            frame->place.address);
        g_autofree char *line =
            frame->file ? gw_debug_view_name_line(pane->view, frame->file, frame->line) : NULL;
        gw_table_set_row(pane->store, i, name, address, line ? line : _("No source"), NULL);
    }
    gw_table_set_length(pane->store, frames->len);
    gtk_widget_set_visible(pane->hint, frames->len == 0);
}

static void on_activated(Pane *pane, GtkTreePath *path)
{
    const GArray *frames = gw_debug_view_call_stack(pane->view);
    unsigned row = gtk_tree_path_get_indices(path)[0];
    if (row < frames->len)
        gw_debug_view_open_frame(pane->view, &g_array_index(frames, GwStackFrame, row));
}

void gw_calls_pane_attach(GwDebugView *view)
{
    g_autoptr(GtkBuilder) builder = gw_debug_layout("calls");
    Pane *pane = gw_debug_pane_data(builder, sizeof *pane, NULL);
    *pane = (Pane){view, gw_debug_part(builder, "store"), gw_debug_part(builder, "hint")};
    g_signal_connect_swapped(gw_debug_part(builder, "call_table"), "row-activated",
                             G_CALLBACK(on_activated), pane);
    GtkWidget *root = gw_debug_part(builder, "root");
    gw_debug_view_follow(view, root, update, pane);
    gw_workbench_add_pane(gw_debug_view_workbench(view), GW_DOCK_RIGHT, "calls", _("Calls"), root);
}
