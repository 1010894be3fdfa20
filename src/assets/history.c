#include "assets/history.h"

typedef struct {
    size_t at;
    char *before;
    char *after;
} Step;

struct GwTextHistory {
    GString *text;
    GArray *steps;
    unsigned done;
};

static void clear_step(void *data)
{
    Step *step = data;
    g_free(step->before);
    g_free(step->after);
}

GwTextHistory *gw_text_history_new(const char *text)
{
    GwTextHistory *history = g_new0(GwTextHistory, 1);
    history->text = g_string_new(text);
    history->steps = g_array_new(FALSE, FALSE, sizeof(Step));
    g_array_set_clear_func(history->steps, clear_step);
    return history;
}

void gw_text_history_free(GwTextHistory *history)
{
    g_string_free(history->text, TRUE);
    g_array_unref(history->steps);
    g_free(history);
}

const char *gw_text_history_get_text(const GwTextHistory *history)
{
    return history->text->str;
}

static Step find_difference(const char *old, const char *new)
{
    size_t start = 0, old_end = strlen(old), new_end = strlen(new);
    while (old[start] && old[start] == new[start])
        start++;
    while (old_end > start && new_end > start && old[old_end - 1] == new[new_end - 1]) {
        old_end--;
        new_end--;
    }
    return (Step){start, g_strndup(old + start, old_end - start),
                  g_strndup(new + start, new_end - start)};
}

gboolean gw_text_history_record(GwTextHistory *history, const char *text, gboolean merge)
{
    if (g_str_equal(history->text->str, text))
        return FALSE;
    if (merge)
        gw_text_history_undo(history);
    Step step = find_difference(history->text->str, text);
    g_array_set_size(history->steps, history->done++);
    g_array_append_val(history->steps, step);
    g_string_assign(history->text, text);
    return TRUE;
}

gboolean gw_text_history_can_undo(const GwTextHistory *history)
{
    return history->done > 0;
}

gboolean gw_text_history_can_redo(const GwTextHistory *history)
{
    return history->done < history->steps->len;
}

static void replace(GString *text, size_t at, const char *old, const char *new)
{
    g_string_erase(text, at, strlen(old));
    g_string_insert(text, at, new);
}

void gw_text_history_undo(GwTextHistory *history)
{
    if (!gw_text_history_can_undo(history))
        return;
    const Step *step = &g_array_index(history->steps, Step, --history->done);
    replace(history->text, step->at, step->after, step->before);
}

void gw_text_history_redo(GwTextHistory *history)
{
    if (!gw_text_history_can_redo(history))
        return;
    const Step *step = &g_array_index(history->steps, Step, history->done++);
    replace(history->text, step->at, step->before, step->after);
}
