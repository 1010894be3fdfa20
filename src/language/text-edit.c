#include "language/text-edit.h"

static void clear_edit(void *edit)
{
    g_free(((GwTextEdit *)edit)->text);
}

GArray *gw_text_edits_new(void)
{
    GArray *edits = g_array_new(FALSE, FALSE, sizeof(GwTextEdit));
    g_array_set_clear_func(edits, clear_edit);
    return edits;
}

void gw_text_edits_add(GArray *edits, int line, guint start, guint end, const char *text)
{
    GwTextEdit edit = {{line, (int)start}, {line, (int)end}, g_strdup(text)};
    g_array_append_val(edits, edit);
}

static gboolean is_inside_character(char byte)
{
    return (byte & 0xC0) == 0x80;
}

void gw_text_edits_add_difference(GArray *edits, int line, const char *old_text, guint old_length,
                                  const char *new_text)
{
    guint new_length = strlen(new_text);
    guint shorter = MIN(old_length, new_length);
    guint head = 0;
    while (head < shorter && old_text[head] == new_text[head])
        head++;
    if (head == old_length && head == new_length)
        return;
    while (head > 0 && is_inside_character(new_text[head]))
        head--;
    guint tail = 0;
    while (tail < shorter - head &&
           old_text[old_length - 1 - tail] == new_text[new_length - 1 - tail])
        tail++;
    while (tail > 0 && is_inside_character(new_text[new_length - tail]))
        tail--;
    g_autofree char *middle = g_strndup(new_text + head, new_length - head - tail);
    gw_text_edits_add(edits, line, head, old_length - tail, middle);
}

void gw_text_edits_apply(const GArray *edits, GwSource *source)
{
    for (guint i = edits->len; i-- > 0;) {
        const GwTextEdit *edit = &g_array_index(edits, GwTextEdit, i);
        gw_source_edit(source, &(GwSourceEdit){edit->start, edit->end, edit->text});
    }
}

static void free_file_edits(void *data)
{
    GwFileEdits *file = data;
    g_free(file->path);
    g_array_unref(file->edits);
    g_free(file);
}

GPtrArray *gw_file_edits_new_list(void)
{
    return g_ptr_array_new_with_free_func(free_file_edits);
}

GArray *gw_file_edits_for_path(GPtrArray *list, const char *path)
{
    GwFileEdits *file = list->len > 0 ? list->pdata[list->len - 1] : NULL;
    if (!file || !g_str_equal(file->path, path)) {
        file = g_new(GwFileEdits, 1);
        *file = (GwFileEdits){g_strdup(path), gw_text_edits_new()};
        g_ptr_array_add(list, file);
    }
    return file->edits;
}
