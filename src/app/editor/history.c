#include "app/editor/history.h"

#include "app/editor/source-editor-private.h"

#define HISTORY_KEY "gw-history"

enum {
    PLACES_KEPT = 100
};

typedef struct {
    GwDocument *document;
    int line, column;
    GtkTextMark *mark; /* follows edits for as long as the tab stays open; or NULL */
} Place;

typedef struct {
    GwWorkbench *workbench;
    GQueue behind, ahead; /* Place, the nearest first */
} History;

static void free_place(void *data)
{
    Place *place = data;
    if (place->mark && !gtk_text_mark_get_deleted(place->mark))
        gtk_text_buffer_delete_mark(gtk_text_mark_get_buffer(place->mark), place->mark);
    g_clear_object(&place->mark);
    g_object_unref(place->document);
    g_free(place);
}

static void free_history(void *data)
{
    History *history = data;
    g_queue_clear_full(&history->behind, free_place);
    g_queue_clear_full(&history->ahead, free_place);
    g_free(history);
}

static void remember_cursor(History *history, GQueue *places)
{
    GwEditor *editor = gw_workbench_get_editor(history->workbench);
    GwDocument *document = gw_workbench_get_document(history->workbench, editor);
    if (!document)
        return;
    Place *place = g_new0(Place, 1);
    place->document = g_object_ref(document);
    gw_editor_get_cursor(editor, &place->line, &place->column);
    if (GW_IS_SOURCE_EDITOR(editor)) {
        GtkTextBuffer *buffer = GTK_TEXT_BUFFER(GW_SOURCE_EDITOR(editor)->buffer);
        GtkTextIter cursor = gw_iter_at_cursor(buffer);
        place->mark = g_object_ref(gtk_text_buffer_create_mark(buffer, NULL, &cursor, FALSE));
    }
    g_queue_push_head(places, place);
    if (places->length > PLACES_KEPT)
        free_place(g_queue_pop_tail(places));
}

static void enable(History *history, const char *name, const GQueue *places)
{
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(history->workbench), name);
    g_simple_action_set_enabled(G_SIMPLE_ACTION(action), places->length > 0);
}

static void update_actions(History *history)
{
    enable(history, "go-back", &history->behind);
    enable(history, "go-forward", &history->ahead);
}

static void travel(History *history, GQueue *from, GQueue *to)
{
    Place *place = g_queue_pop_head(from);
    if (place->mark && !gtk_text_mark_get_deleted(place->mark)) {
        GtkTextIter iter;
        gtk_text_buffer_get_iter_at_mark(gtk_text_mark_get_buffer(place->mark), &iter, place->mark);
        place->line = gtk_text_iter_get_line(&iter) + 1;
        place->column = gtk_text_iter_get_line_offset(&iter) + 1;
    }
    remember_cursor(history, to);
    gw_workbench_open_at(history->workbench, gw_document_get_path(place->document), place->line,
                         place->column);
    free_place(place);
    update_actions(history);
}

static void go_back(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED, void *data)
{
    History *history = data;
    travel(history, &history->behind, &history->ahead);
}

static void go_forward(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                       void *data)
{
    History *history = data;
    travel(history, &history->ahead, &history->behind);
}

GwEditor *gw_history_jump(GwWorkbench *workbench, const char *path, int line, int column)
{
    History *history = g_object_get_data(G_OBJECT(workbench), HISTORY_KEY);
    remember_cursor(history, &history->behind);
    g_queue_clear_full(&history->ahead, free_place);
    update_actions(history);
    return gw_workbench_open_at(workbench, path, line, column);
}

void gw_history_attach(GwWorkbench *workbench)
{
    static const GActionEntry actions[] = {{"go-back", go_back}, {"go-forward", go_forward}};
    History *history = g_new0(History, 1);
    history->workbench = workbench;
    g_object_set_data_full(G_OBJECT(workbench), HISTORY_KEY, history, free_history);
    g_action_map_add_action_entries(G_ACTION_MAP(workbench), actions, G_N_ELEMENTS(actions),
                                    history);
    update_actions(history);
}
