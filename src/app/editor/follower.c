#include "app/editor/follower.h"

#include "app/editor/source-editor-private.h"

/* Lets a burst of typing pass. */
enum {
    DELAY_MS = 150
};

typedef struct {
    GtkWidget *pane;
    GwWorkbench *workbench;
    const GwFollowerFuncs *funcs;
    GSignalGroup *buffer_signals;
    int line;
    guint timeout;
} Follower;

static void follow_cursor(Follower *follower)
{
    g_autoptr(GtkTextBuffer) buffer = g_signal_group_dup_target(follower->buffer_signals);
    if (!buffer)
        return;
    GtkTextIter cursor = gw_iter_at_cursor(buffer);
    if (gtk_text_iter_get_line(&cursor) == follower->line)
        return;
    follower->line = gtk_text_iter_get_line(&cursor);
    follower->funcs->follow_line(follower->pane, follower->line);
}

static void refresh(Follower *follower)
{
    g_clear_handle_id(&follower->timeout, g_source_remove);
    GwSourceEditor *editor = gtk_widget_get_mapped(follower->pane)
                                 ? gw_source_editor_get_front(follower->workbench)
                                 : NULL;
    g_signal_group_set_target(follower->buffer_signals, editor ? editor->buffer : NULL);
    follower->funcs->refresh(follower->pane, editor);
    follower->line = -1;
    follow_cursor(follower);
}

static gboolean on_timeout(void *data)
{
    Follower *follower = data;
    follower->timeout = 0;
    refresh(follower);
    return G_SOURCE_REMOVE;
}

static void on_built(Follower *follower)
{
    g_clear_handle_id(&follower->timeout, g_source_remove);
    if (gtk_widget_get_mapped(follower->pane))
        follower->timeout = g_timeout_add(DELAY_MS, on_timeout, follower);
}

static void detach(Follower *follower)
{
    g_signal_handlers_disconnect_by_data(follower->workbench, follower);
    g_signal_handlers_disconnect_by_data(gw_workbench_get_project(follower->workbench), follower);
    g_signal_handlers_disconnect_by_data(follower->pane, follower);
    g_clear_handle_id(&follower->timeout, g_source_remove);
    follower->funcs->refresh(follower->pane, NULL);
    g_object_unref(follower->buffer_signals);
    g_free(follower);
}

void gw_follower_attach(GtkWidget *pane, GwWorkbench *workbench, const GwFollowerFuncs *funcs)
{
    Follower *follower = g_new(Follower, 1);
    *follower = (Follower){pane, workbench, funcs, g_signal_group_new(GTK_TYPE_TEXT_BUFFER), -1};
    g_signal_group_connect_swapped(follower->buffer_signals, "notify::cursor-position",
                                   G_CALLBACK(follow_cursor), follower);
    g_signal_connect_swapped(pane, "map", G_CALLBACK(refresh), follower);
    g_signal_connect_swapped(pane, "unmap", G_CALLBACK(refresh), follower);
    g_signal_connect_swapped(workbench, "editor-changed", G_CALLBACK(refresh), follower);
    g_signal_connect_swapped(workbench, "closing", G_CALLBACK(detach), follower);
    g_signal_connect_swapped(gw_workbench_get_project(workbench), "built", G_CALLBACK(on_built),
                             follower);
}
