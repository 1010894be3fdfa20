#include "app/editor/source-buffer.h"

#include "language/text-edit.h"

#define PARAGRAPH_SEPARATOR "\xE2\x80\xA9"
#define PARAGRAPH_SIGN "\xE2\x81\x8B"

struct _GwSourceBuffer {
    GtkSourceBuffer parent_instance;
    GwCodeFile *file;
    gboolean is_following; /* an edit of the source is being copied in */
};

G_DEFINE_FINAL_TYPE(GwSourceBuffer, gw_source_buffer, GTK_SOURCE_TYPE_BUFFER)

GwTextPosition gw_position_from_iter(const GtkTextIter *iter)
{
    return (GwTextPosition){gtk_text_iter_get_line(iter), gtk_text_iter_get_line_index(iter)};
}

GtkTextIter gw_iter_at(GtkTextBuffer *buffer, int line, guint index)
{
    GtkTextIter iter;
    gtk_text_buffer_get_iter_at_line_index(buffer, &iter, MAX(line, 0), (int)MIN(index, G_MAXINT));
    return iter;
}

GtkTextIter gw_iter_at_cursor(GtkTextBuffer *buffer)
{
    GtkTextIter iter;
    gtk_text_buffer_get_iter_at_mark(buffer, &iter, gtk_text_buffer_get_insert(buffer));
    return iter;
}

void gw_buffer_clear_tag(GtkTextBuffer *buffer, GtkTextTag *tag)
{
    GtkTextIter start = gw_iter_at(buffer, 0, 0);
    while (gtk_text_iter_has_tag(&start, tag) || gtk_text_iter_forward_to_tag_toggle(&start, tag)) {
        GtkTextIter end = start;
        gtk_text_iter_forward_to_tag_toggle(&end, tag);
        gtk_text_buffer_remove_tag(buffer, tag, &start, &end);
        if (gtk_text_iter_is_end(&end))
            break;
        start = end;
    }
}

/* GTK ends a line at more characters than the source does. Stand-ins of the same length in bytes
 * keep every position the same in both. */
static void insert_source_text(GtkTextBuffer *buffer, GtkTextIter *iter, const char *text)
{
    g_autoptr(GString) shown = g_string_new(text);
    g_string_replace(shown, PARAGRAPH_SEPARATOR, PARAGRAPH_SIGN, 0);
    gtk_text_buffer_insert(buffer, iter, g_strdelimit(shown->str, "\r", ' '), (int)shown->len);
}

static void on_source_edited(GwSourceBuffer *self, const GwSourceEdit *edit)
{
    if (edit->author == self)
        return;
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    GtkTextIter start = gw_iter_at(buffer, edit->start.line, edit->start.index);
    GtkTextIter end = gw_iter_at(buffer, edit->end.line, edit->end.index);
    GtkTextIter cursor = gw_iter_at_cursor(buffer);
    gboolean loses_cursor = gtk_text_iter_in_range(&cursor, &start, &end);
    int line = gtk_text_iter_get_line(&cursor), offset = gtk_text_iter_get_line_offset(&cursor);

    self->is_following = TRUE;
    gtk_text_buffer_begin_user_action(buffer);
    gtk_text_buffer_delete(buffer, &start, &end);
    insert_source_text(buffer, &start, edit->text);
    gtk_text_buffer_end_user_action(buffer);
    self->is_following = FALSE;

    if (loses_cursor) {
        gtk_text_buffer_get_iter_at_line_offset(buffer, &cursor, line, offset);
        gtk_text_buffer_place_cursor(buffer,
                                     gtk_text_iter_compare(&cursor, &start) < 0 ? &cursor : &start);
    }
}

static void edit_source(GwSourceBuffer *self, const GtkTextIter *start, const GtkTextIter *end,
                        const char *text)
{
    GwSourceEdit edit = {gw_position_from_iter(start), gw_position_from_iter(end), text, self};
    if (!self->is_following)
        gw_source_edit(gw_code_file_get_source(self->file), &edit);
}

/* The source changes first, so that it is up to date for all who watch the buffer. */
static void insert_text(GtkTextBuffer *buffer, GtkTextIter *iter, const char *text, int length)
{
    g_autofree char *terminated = g_strndup(text, length);
    edit_source(GW_SOURCE_BUFFER(buffer), iter, iter, terminated);
    GTK_TEXT_BUFFER_CLASS(gw_source_buffer_parent_class)->insert_text(buffer, iter, text, length);
}

static void delete_range(GtkTextBuffer *buffer, GtkTextIter *start, GtkTextIter *end)
{
    gtk_text_iter_order(start, end);
    edit_source(GW_SOURCE_BUFFER(buffer), start, end, "");
    GTK_TEXT_BUFFER_CLASS(gw_source_buffer_parent_class)->delete_range(buffer, start, end);
}

/* Pictures pasted from another text view would take bytes that the source does not have. */
static void refuse_pixbuf(GtkTextBuffer *buffer G_GNUC_UNUSED, GtkTextIter *iter G_GNUC_UNUSED,
                          GdkPixbuf *pixbuf G_GNUC_UNUSED)
{
}

static void unify_line_ends(GtkTextBuffer *buffer, GtkTextIter *iter, const char *text, int length)
{
    g_autoptr(GString) plain = g_string_new_len(text, length);
    guint count = g_string_replace(plain, "\r\n", "\n", 0);
    count += g_string_replace(plain, "\r", "\n", 0);
    count += g_string_replace(plain, PARAGRAPH_SEPARATOR, "\n", 0);
    if (count > 0) {
        g_signal_stop_emission_by_name(buffer, "insert-text");
        gtk_text_buffer_insert(buffer, iter, plain->str, (int)plain->len);
    }
}

static void gw_source_buffer_finalize(GObject *object)
{
    gw_code_file_free(GW_SOURCE_BUFFER(object)->file);
    G_OBJECT_CLASS(gw_source_buffer_parent_class)->finalize(object);
}

static void gw_source_buffer_class_init(GwSourceBufferClass *class)
{
    G_OBJECT_CLASS(class)->finalize = gw_source_buffer_finalize;
    GTK_TEXT_BUFFER_CLASS(class)->insert_text = insert_text;
    GTK_TEXT_BUFFER_CLASS(class)->delete_range = delete_range;
    GTK_TEXT_BUFFER_CLASS(class)->insert_pixbuf = refuse_pixbuf;
}

static void gw_source_buffer_init(GwSourceBuffer *self)
{
    /* Connected before the undo manager is made, which must see only the final text. */
    g_signal_connect(self, "insert-text", G_CALLBACK(unify_line_ends), NULL);
}

GwSourceBuffer *gw_source_buffer_new(GwProject *project, GwSource *source)
{
    GwSourceBuffer *self =
        g_object_new(GW_TYPE_SOURCE_BUFFER, "implicit-trailing-newline", FALSE, NULL);
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    self->file = gw_code_file_new(project, source);

    self->is_following = TRUE;
    gtk_source_buffer_begin_not_undoable_action(GTK_SOURCE_BUFFER(self));
    GtkTextIter start = gw_iter_at(buffer, 0, 0);
    insert_source_text(buffer, &start, gw_source_get_text(source));
    gtk_source_buffer_end_not_undoable_action(GTK_SOURCE_BUFFER(self));
    self->is_following = FALSE;

    start = gw_iter_at(buffer, 0, 0);
    gtk_text_buffer_place_cursor(buffer, &start);
    g_signal_connect_object(source, "edited", G_CALLBACK(on_source_edited), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    return self;
}

GwCodeFile *gw_source_buffer_get_file(GwSourceBuffer *self)
{
    return self->file;
}

void gw_source_buffer_apply(GwSourceBuffer *self, const GArray *edits)
{
    gtk_text_buffer_begin_user_action(GTK_TEXT_BUFFER(self));
    gw_text_edits_apply(edits, gw_code_file_get_source(self->file));
    gtk_text_buffer_end_user_action(GTK_TEXT_BUFFER(self));
}
