#include "app/editor/highlighter.h"

#include "app/editor/code-style.h"

enum {
    TOKEN_KINDS = GW_TOKEN_COMMENT + 1,
    /* Covers what scrolls in before the next update. */
    LINES_BEYOND_SIGHT = 40,
    /* Tags on a longer line cost more than they help. */
    LONGEST_LINE = 2000,
};

static const char *const styles[TOKEN_KINDS] = {
    [GW_TOKEN_LABEL] = "def:function",         [GW_TOKEN_INSTRUCTION] = "def:keyword",
    [GW_TOKEN_FMT_OPERATION] = "def:builtin",  [GW_TOKEN_DIRECTIVE] = "def:preprocessor",
    [GW_TOKEN_PREPROCESSOR] = "def:statement", [GW_TOKEN_MACRO] = "def:statement",
    [GW_TOKEN_REGISTER] = "def:type",          [GW_TOKEN_NUMBER] = "def:number",
    [GW_TOKEN_STRING] = "def:string",          [GW_TOKEN_KEYWORD] = "def:type",
    [GW_TOKEN_PARAMETER] = "def:statement",    [GW_TOKEN_COMMENT] = "def:comment",
};

typedef struct {
    gboolean is_coloured;
    GwLexState state; /* in which it was coloured */
} LineStamp;

struct _GwHighlighter {
    GObject parent_instance;
    GtkTextView *view;
    GtkTextBuffer *buffer;
    GwCodeFile *file;
    GtkTextTag *tags[TOKEN_KINDS];
    GtkTextTag *same_name;
    GArray *stamps; /* LineStamp; lines past its end are not coloured */
    guint idle;
};

G_DEFINE_FINAL_TYPE(GwHighlighter, gw_highlighter, G_TYPE_OBJECT)

static void apply(GwHighlighter *self, GtkTextTag *tag, int line, GwSpan span)
{
    GtkTextIter start = gw_iter_at(self->buffer, line, span.start);
    GtkTextIter end = gw_iter_at(self->buffer, line, gw_span_end(span));
    gtk_text_buffer_apply_tag(self->buffer, tag, &start, &end);
}

static void colour_line(GwHighlighter *self, const GwCodeLine *line)
{
    GtkTextIter start = gw_iter_at(self->buffer, line->number, 0);
    GtkTextIter end = start;
    gtk_text_iter_forward_line(&end);
    for (int kind = 0; kind < TOKEN_KINDS; kind++) {
        if (self->tags[kind])
            gtk_text_buffer_remove_tag(self->buffer, self->tags[kind], &start, &end);
    }
    if (line->length > LONGEST_LINE)
        return;
    const GArray *tokens = gw_code_file_tokenize(self->file, line);
    for (guint i = 0; i < tokens->len; i++) {
        const GwToken *token = &g_array_index(tokens, GwToken, i);
        if (self->tags[token->kind])
            apply(self, self->tags[token->kind], line->number, token->span);
    }
}

static void find_lines_in_sight(GwHighlighter *self, int *first, int *last)
{
    GdkRectangle sight;
    GtkTextIter top, bottom;
    gtk_text_view_get_visible_rect(self->view, &sight);
    gtk_text_view_get_line_at_y(self->view, &top, sight.y, NULL);
    gtk_text_view_get_line_at_y(self->view, &bottom, sight.y + sight.height, NULL);
    *first = MAX(gtk_text_iter_get_line(&top) - LINES_BEYOND_SIGHT, 0);
    /* Lines that have not been measured yet have no height, but none is lower than a pixel. */
    *last = MIN(gtk_text_iter_get_line(&bottom), gtk_text_iter_get_line(&top) + sight.height / 4) +
            LINES_BEYOND_SIGHT;
}

static void colour_lines(GwHighlighter *self, int first, int last)
{
    GwCodeLine line;
    for (int n = first; n <= last && gw_code_file_get_line(self->file, n, &line); n++) {
        g_array_set_size(self->stamps, MAX(self->stamps->len, (guint)n + 1));
        LineStamp *stamp = &g_array_index(self->stamps, LineStamp, n);
        if (stamp->is_coloured && stamp->state == line.state)
            continue;
        *stamp = (LineStamp){TRUE, line.state};
        colour_line(self, &line);
    }
}

static char *read_name_at_cursor(GwHighlighter *self)
{
    GtkTextIter cursor = gw_iter_at_cursor(self->buffer);
    GwCodeLine line;
    GwToken token;
    if (gtk_text_buffer_get_has_selection(self->buffer) ||
        !gw_code_file_find_token(self->file, gw_position_from_iter(&cursor), &line, &token) ||
        line.text[token.span.start] == '!' ||
        (!gw_token_is_name(&line, &token) && token.kind != GW_TOKEN_REGISTER))
        return NULL;
    return gw_code_line_copy_span(&line, token.span);
}

static void mark_same_names(GwHighlighter *self, int first, int last)
{
    gw_buffer_clear_tag(self->buffer, self->same_name);
    g_autofree char *name = read_name_at_cursor(self);
    GwCodeLine line;
    for (int n = first; name && n <= last && gw_code_file_get_line(self->file, n, &line); n++) {
        const GArray *tokens = gw_code_file_tokenize(self->file, &line);
        for (guint i = 0; line.length <= LONGEST_LINE && i < tokens->len; i++) {
            const GwToken *token = &g_array_index(tokens, GwToken, i);
            if ((gw_token_is_name(&line, token) || token->kind == GW_TOKEN_REGISTER) &&
                gw_code_line_span_is(&line, token->span, name))
                apply(self, self->same_name, n, token->span);
        }
    }
}

static gboolean update(void *data)
{
    GwHighlighter *self = data;
    self->idle = 0;
    int first, last;
    find_lines_in_sight(self, &first, &last);
    colour_lines(self, first, last);
    mark_same_names(self, first, last);
    return G_SOURCE_REMOVE;
}

/* Ahead of GTK's measuring and drawing, so that new text never shows uncoloured. */
static void schedule(GwHighlighter *self)
{
    if (!self->idle)
        self->idle = g_idle_add_full(G_PRIORITY_HIGH_IDLE, update, self, NULL);
}

static void on_edited(GwHighlighter *self, const GwSourceEdit *edit)
{
    guint first = edit->start.line;
    if (first < self->stamps->len) {
        guint added = 1;
        for (const char *at = edit->text; (at = strchr(at, '\n')); at++)
            added++;
        g_autofree LineStamp *blank = g_new0(LineStamp, added);
        guint end = MIN((guint)edit->end.line + 1, self->stamps->len);
        g_array_remove_range(self->stamps, first, end - first);
        g_array_insert_vals(self->stamps, first, blank, added);
    }
    schedule(self);
}

void gw_highlighter_start_again(GwHighlighter *self)
{
    g_array_set_size(self->stamps, 0);
    schedule(self);
}

static void gw_highlighter_finalize(GObject *object)
{
    GwHighlighter *self = GW_HIGHLIGHTER(object);
    g_clear_handle_id(&self->idle, g_source_remove);
    g_array_unref(self->stamps);
    G_OBJECT_CLASS(gw_highlighter_parent_class)->finalize(object);
}

static void gw_highlighter_class_init(GwHighlighterClass *class)
{
    G_OBJECT_CLASS(class)->finalize = gw_highlighter_finalize;
}

static void gw_highlighter_init(GwHighlighter *self)
{
    self->stamps = g_array_new(FALSE, TRUE, sizeof(LineStamp));
}

static void create_tags(GwHighlighter *self)
{
    GtkSourceBuffer *buffer = GTK_SOURCE_BUFFER(self->buffer);
    GtkTextTagTable *table = gtk_text_buffer_get_tag_table(self->buffer);
    for (int kind = 0; kind < TOKEN_KINDS; kind++) {
        if (styles[kind] && !(self->tags[kind] = gtk_text_tag_table_lookup(table, styles[kind])))
            self->tags[kind] = gw_code_style_create_tag(buffer, styles[kind]);
    }
    self->same_name = gw_code_style_create_tag(buffer, "gromwell:same-name");
}

GwHighlighter *gw_highlighter_new(GtkTextView *view)
{
    GwHighlighter *self = g_object_new(GW_TYPE_HIGHLIGHTER, NULL);
    self->view = view;
    self->buffer = gtk_text_view_get_buffer(view);
    self->file = gw_source_buffer_get_file(GW_SOURCE_BUFFER(self->buffer));
    create_tags(self);

    GtkAdjustment *scroll = gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(view));
    g_signal_connect_object(gw_code_file_get_source(self->file), "edited", G_CALLBACK(on_edited),
                            self, G_CONNECT_SWAPPED);
    g_signal_connect_object(scroll, "value-changed", G_CALLBACK(schedule), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(scroll, "notify::page-size", G_CALLBACK(schedule), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(view, "style-updated", G_CALLBACK(schedule), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->buffer, "notify::cursor-position", G_CALLBACK(schedule), self,
                            G_CONNECT_SWAPPED);
    schedule(self);
    return self;
}
