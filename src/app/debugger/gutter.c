/* The debugger inside a source editor: marks, the profile's heat, and values on hover. */
#include "app/debugger/heat.h"
#include "app/debugger/widgets.h"
#include "app/editor/source-editor.h"
#include "debug/watch.h"

#include <glib/gi18n.h>

#define GUTTER_KEY "gw-debug-gutter"

enum {
    ICON_SIZE = 32,
    FIRST_PRIORITY = 100,
    HEAT_POSITION = -5,
};

/* In rising order of priority. */
typedef enum {
    MARK_FINDING,
    MARK_DISABLED,
    MARK_BREAKPOINT,
    MARK_CONDITIONAL,
    MARK_CALLER,
    MARK_CURRENT,
    MARK_KINDS,
} MarkKind;

static const struct {
    const char *category;
    GdkRGBA color;
    double background; /* its opacity behind the line */
} kinds[MARK_KINDS] = {
    {"debug-finding", {0.90, 0.45, 0.00, 1}},      {"debug-disabled", {0.55, 0.55, 0.55, 1}},
    {"debug-breakpoint", {0.88, 0.11, 0.14, 1}},   {"debug-conditional", {0.88, 0.11, 0.14, 1}},
    {"debug-caller", {0.20, 0.70, 0.40, 1}, 0.16}, {"debug-current", {0.96, 0.76, 0.07, 1}, 0.22},
};

typedef struct {
    GwDebugView *view;
    GwSourceEditor *editor;
    GtkSourceGutterRenderer *heat;
    GString *shown; /* the marks, so that equal ones are not made again */
    guint source;
} Gutter;

typedef struct {
    MarkKind kind;
    unsigned line;
} Mark;

static void trace_shape(cairo_t *cr, MarkKind kind)
{
    if (kind >= MARK_CALLER) {
        static const double arrow[][2] = {{6, 12},  {16, 12}, {16, 5}, {29, 16},
                                          {16, 27}, {16, 20}, {6, 20}};
        for (size_t i = 0; i < G_N_ELEMENTS(arrow); i++)
            cairo_line_to(cr, arrow[i][0], arrow[i][1]);
    } else if (kind == MARK_FINDING) {
        static const double diamond[][2] = {{16, 4}, {28, 16}, {16, 28}, {4, 16}};
        for (size_t i = 0; i < G_N_ELEMENTS(diamond); i++)
            cairo_line_to(cr, diamond[i][0], diamond[i][1]);
    } else {
        cairo_arc(cr, 16, 16, kind == MARK_DISABLED ? 10 : 12, 0, 2 * G_PI);
    }
    cairo_close_path(cr);
}

static GdkPixbuf *draw_icon(MarkKind kind)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, ICON_SIZE, ICON_SIZE);
    cairo_t *cr = cairo_create(surface);
    trace_shape(cr, kind);
    gdk_cairo_set_source_rgba(cr, &kinds[kind].color);
    if (kind != MARK_DISABLED) {
        cairo_fill_preserve(cr);
        cairo_set_source_rgba(cr, 0, 0, 0, 0.45);
    }
    cairo_set_line_width(cr, kind == MARK_DISABLED ? 4 : 1.5);
    cairo_stroke(cr);
    if (kind == MARK_CONDITIONAL) {
        cairo_set_source_rgb(cr, 1, 1, 1);
        cairo_rectangle(cr, 9, 11, 14, 4);
        cairo_rectangle(cr, 9, 18, 14, 4);
        cairo_fill(cr);
    }
    cairo_destroy(cr);
    GdkPixbuf *icon = gdk_pixbuf_get_from_surface(surface, 0, 0, ICON_SIZE, ICON_SIZE);
    cairo_surface_destroy(surface);
    return icon;
}

static const char *path_of(const Gutter *gutter)
{
    return gw_document_get_path(GW_DOCUMENT(gw_source_editor_get_source(gutter->editor)));
}

static void add_built_mark(const Gutter *gutter, GArray *marks, MarkKind kind, const char *file,
                           unsigned line)
{
    if (file && g_str_equal(file, path_of(gutter)))
        g_array_append_vals(marks,
                            &(Mark){kind, gw_debug_view_editor_line(gutter->view, file, line)}, 1);
}

static MarkKind kind_of(const GwBreakpoint *breakpoint)
{
    return breakpoint->disabled                                 ? MARK_DISABLED
           : breakpoint->condition || breakpoint->first_hit > 1 ? MARK_CONDITIONAL
                                                                : MARK_BREAKPOINT;
}

static GArray *list_marks(const Gutter *gutter)
{
    GwDebugView *view = gutter->view;
    GArray *marks = g_array_new(FALSE, FALSE, sizeof(Mark));
    const GPtrArray *breakpoints = gw_breakpoints_list(gw_debug_view_breakpoints(view));
    for (unsigned i = 0; i < breakpoints->len; i++) {
        const GwBreakpoint *breakpoint = breakpoints->pdata[i];
        if (breakpoint->kind == GW_BREAK_LINE && g_str_equal(breakpoint->file, path_of(gutter)))
            g_array_append_vals(marks, &(Mark){kind_of(breakpoint), breakpoint->line}, 1);
    }
    const GPtrArray *findings = gw_debugger_checks(gw_debug_view_debugger(view))->findings;
    for (unsigned i = 0; i < findings->len && gw_debug_view_is_on(view); i++) {
        const GwFinding *finding = findings->pdata[i];
        const GwDebugEntry *entry =
            gw_debug_info_entry_at(gw_debug_view_info(view), finding->place);
        if (entry)
            add_built_mark(gutter, marks, MARK_FINDING, entry->file, entry->line);
    }
    const GArray *frames = gw_debug_view_call_stack(view);
    for (unsigned i = 0; i < frames->len; i++) {
        const GwStackFrame *frame = &g_array_index(frames, GwStackFrame, i);
        add_built_mark(gutter, marks, i ? MARK_CALLER : MARK_CURRENT, frame->file, frame->line);
    }
    return marks;
}

static void update(void *data)
{
    Gutter *gutter = data;
    gw_heat_renderer_update(GW_HEAT_RENDERER(gutter->heat), gutter->view, path_of(gutter));
    g_autoptr(GArray) marks = list_marks(gutter);
    g_autoptr(GString) wanted = g_string_new_len(marks->data, (gssize)(marks->len * sizeof(Mark)));
    if (gutter->shown && g_string_equal(wanted, gutter->shown))
        return;
    if (gutter->shown)
        g_string_free(gutter->shown, TRUE);
    gutter->shown = g_steal_pointer(&wanted);

    GtkSourceBuffer *buffer = gw_source_editor_get_buffer(gutter->editor);
    GtkTextIter start, end;
    gtk_text_buffer_get_bounds(GTK_TEXT_BUFFER(buffer), &start, &end);
    for (MarkKind kind = 0; kind < MARK_KINDS; kind++)
        gtk_source_buffer_remove_source_marks(buffer, &start, &end, kinds[kind].category);
    for (unsigned i = 0; i < marks->len; i++) {
        const Mark *mark = &g_array_index(marks, Mark, i);
        gtk_text_buffer_get_iter_at_line(GTK_TEXT_BUFFER(buffer), &start, (int)mark->line - 1);
        gtk_source_buffer_create_source_mark(buffer, NULL, kinds[mark->kind].category, &start);
    }
}

static gboolean remake_marks(void *data)
{
    Gutter *gutter = data;
    gutter->source = 0;
    if (gutter->shown)
        g_string_free(g_steal_pointer(&gutter->shown), TRUE);
    update(gutter);
    return G_SOURCE_REMOVE;
}

/* This may come in the middle of an edit, when the buffer is not to be touched. */
static void on_breakpoints_changed(GObject *editor)
{
    Gutter *gutter = g_object_get_data(editor, GUTTER_KEY);
    if (gutter && !gutter->source)
        gutter->source = g_idle_add_full(G_PRIORITY_HIGH_IDLE, remake_marks, gutter, NULL);
}

static void on_gutter_clicked(Gutter *gutter, GtkTextIter *iter, GdkEvent *event)
{
    unsigned line = gtk_text_iter_get_line(iter) + 1;
    if (event->type != GDK_BUTTON_PRESS)
        return;
    if (event->button.button == GDK_BUTTON_SECONDARY || (event->button.state & GDK_CONTROL_MASK))
        gw_breakpoint_dialog_show_for_line(gutter->view, path_of(gutter), line);
    else
        gw_debug_view_toggle_breakpoint(gutter->view, path_of(gutter), line);
}

static unsigned line_of(GtkSourceMark *mark)
{
    GtkTextIter iter;
    gtk_text_buffer_get_iter_at_mark(gtk_text_mark_get_buffer(GTK_TEXT_MARK(mark)), &iter,
                                     GTK_TEXT_MARK(mark));
    return gtk_text_iter_get_line(&iter) + 1;
}

static char *explain_condition(Gutter *gutter, GtkSourceMark *mark)
{
    const GwBreakpoint *breakpoint = gw_breakpoints_find_line(
        gw_debug_view_breakpoints(gutter->view), path_of(gutter), line_of(mark));
    return breakpoint ? gw_breakpoint_describe_condition(breakpoint) : NULL;
}

static char *explain_findings(Gutter *gutter, GtkSourceMark *mark)
{
    GwDebugView *view = gutter->view;
    const GPtrArray *findings = gw_debugger_checks(gw_debug_view_debugger(view))->findings;
    for (unsigned i = 0; i < findings->len; i++) {
        const GwFinding *finding = findings->pdata[i];
        const GwDebugEntry *entry =
            gw_debug_info_entry_at(gw_debug_view_info(view), finding->place);
        if (entry && g_str_equal(entry->file, path_of(gutter)) &&
            gw_debug_view_editor_line(view, entry->file, entry->line) == line_of(mark))
            return g_strdup(finding->text);
    }
    return NULL;
}

static char *describe_word(GwSourceEditor *editor, const char *word, int line, void *view)
{
    if (!gw_debug_view_is_on(view))
        return NULL;
    GtkTextIter start, end;
    gtk_text_buffer_get_iter_at_line(GTK_TEXT_BUFFER(gw_source_editor_get_buffer(editor)), &start,
                                     line - 1);
    end = start;
    gtk_text_iter_forward_line(&end);
    g_autofree char *text = gtk_text_iter_get_text(&start, &end);
    return gw_watch_describe_word(gw_debug_view_debugger(view), word, text);
}

static void define_marks(Gutter *gutter, GtkSourceView *text)
{
    for (MarkKind kind = 0; kind < MARK_KINDS; kind++) {
        GtkSourceMarkAttributes *attributes = gtk_source_mark_attributes_new();
        g_autoptr(GdkPixbuf) icon = draw_icon(kind);
        GdkRGBA background = kinds[kind].color;
        background.alpha = kinds[kind].background;
        gtk_source_mark_attributes_set_pixbuf(attributes, icon);
        if (background.alpha > 0)
            gtk_source_mark_attributes_set_background(attributes, &background);
        if (kind == MARK_CONDITIONAL || kind == MARK_FINDING)
            g_signal_connect_swapped(
                attributes, "query-tooltip-text",
                G_CALLBACK(kind == MARK_FINDING ? explain_findings : explain_condition), gutter);
        gtk_source_view_set_mark_attributes(text, kinds[kind].category, attributes,
                                            FIRST_PRIORITY + (int)kind);
        g_object_unref(attributes);
    }
}

static void free_gutter(void *data)
{
    Gutter *gutter = data;
    g_clear_handle_id(&gutter->source, g_source_remove);
    if (gutter->shown)
        g_string_free(gutter->shown, TRUE);
    g_free(gutter);
}

static void on_editor_destroyed(GObject *editor)
{
    g_object_set_data(editor, GUTTER_KEY, NULL);
}

static void on_editor_opened(GwDebugView *view, GwEditor *opened)
{
    if (!GW_IS_SOURCE_EDITOR(opened))
        return;
    GwSourceEditor *editor = GW_SOURCE_EDITOR(opened);
    if (!gw_source_is_code(gw_source_editor_get_source(editor)))
        return;
    GtkSourceView *text = gw_source_editor_get_view(editor);
    Gutter *gutter = g_new(Gutter, 1);
    *gutter = (Gutter){view, editor, gw_heat_renderer_new()};
    g_object_set_data_full(G_OBJECT(editor), GUTTER_KEY, gutter, free_gutter);

    define_marks(gutter, text);
    gtk_source_gutter_insert(gtk_source_view_get_gutter(text, GTK_TEXT_WINDOW_LEFT), gutter->heat,
                             HEAT_POSITION);
    gw_source_editor_add_hover(editor, describe_word, view);
    gw_debug_view_follow_source(view, gw_source_editor_get_source(editor));
    gw_debug_view_follow(view, GTK_WIDGET(editor), update, gutter);
    g_signal_connect_swapped(text, "line-mark-activated", G_CALLBACK(on_gutter_clicked), gutter);
    g_signal_connect(editor, "destroy", G_CALLBACK(on_editor_destroyed), NULL);
    g_signal_connect_object(view, "breakpoints-changed", G_CALLBACK(on_breakpoints_changed), editor,
                            G_CONNECT_SWAPPED);
    update(gutter);
}

void gw_debug_gutter_attach(GwDebugView *view)
{
    g_signal_connect_swapped(gw_debug_view_workbench(view), "editor-opened",
                             G_CALLBACK(on_editor_opened), view);
}
