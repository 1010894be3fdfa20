#include "app/editor/problem-gutter.h"

#include "app/editor/code-style.h"

#include <glib/gi18n.h>

enum {
    SIGN_SIZE = 12
};

struct _GwProblemGutter {
    GtkSourceGutterRenderer parent_instance;
    GwSourceBuffer *buffer;
    GArray *problems;
    GtkTextTag *error_tag, *warning_tag;
};

G_DEFINE_FINAL_TYPE(GwProblemGutter, gw_problem_gutter, GTK_SOURCE_TYPE_GUTTER_RENDERER)

const GwProblem *gw_problem_gutter_find(GwProblemGutter *self, int line, guint *count)
{
    return gw_problems_find_line(self->problems, line, count);
}

const GwProblem *gw_problem_gutter_find_foremost(GwProblemGutter *self, int line)
{
    guint count;
    const GwProblem *problems = gw_problem_gutter_find(self, line, &count);
    for (guint i = 0; i < count; i++) {
        if (problems[i].fix)
            return &problems[i];
    }
    return problems;
}

void gw_problem_gutter_update(GwProblemGutter *self)
{
    GwCodeFile *file = gw_source_buffer_get_file(self->buffer);
    if (!gw_project_is_build_current(gw_code_file_get_project(file)))
        return;
    g_array_unref(self->problems);
    self->problems = gw_problems_list(file);

    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self->buffer);
    gw_buffer_clear_tag(buffer, self->error_tag);
    gw_buffer_clear_tag(buffer, self->warning_tag);
    for (guint i = 0; i < self->problems->len; i++) {
        const GwProblem *problem = &g_array_index(self->problems, GwProblem, i);
        GtkTextIter start = gw_iter_at(buffer, problem->line, problem->start);
        GtkTextIter end = gw_iter_at(buffer, problem->line, problem->end);
        gboolean is_error = problem->severity == GW_SEVERITY_ERROR;
        gtk_text_buffer_apply_tag(buffer, is_error ? self->error_tag : self->warning_tag, &start,
                                  &end);
    }
    gtk_source_gutter_renderer_queue_draw(GTK_SOURCE_GUTTER_RENDERER(self));
}

gboolean gw_problem_gutter_fix(GwProblemGutter *self, int line)
{
    gw_project_build(gw_code_file_get_project(gw_source_buffer_get_file(self->buffer)));
    gw_problem_gutter_update(self);
    const GwProblem *problem = gw_problem_gutter_find_foremost(self, line);
    if (!problem || !problem->fix)
        return FALSE;
    g_autoptr(GArray) edits = g_array_ref(problem->fix);
    gw_source_buffer_apply(self->buffer, edits);
    return TRUE;
}

/* The signs are drawn in a square from -1 to 1. */
static void draw_bulb(cairo_t *cr)
{
    cairo_arc(cr, 0, -0.3, 0.7, 0.7 * G_PI, 0.3 * G_PI);
    cairo_line_to(cr, 0.33, 0.55);
    cairo_line_to(cr, -0.33, 0.55);
    cairo_rectangle(cr, -0.33, 0.7, 0.66, 0.33);
    cairo_fill(cr);
}

static void draw_alert(cairo_t *cr, gboolean is_error)
{
    if (is_error) {
        cairo_arc(cr, 0, 0, 1, 0, 2 * G_PI);
    } else {
        cairo_move_to(cr, 0, -1.05);
        cairo_line_to(cr, 1.1, 0.95);
        cairo_line_to(cr, -1.1, 0.95);
    }
    cairo_fill(cr);
    double grey = is_error ? 1 : 0.1, drop = is_error ? 0 : 0.17;
    cairo_set_source_rgb(cr, grey, grey, grey);
    cairo_rectangle(cr, -0.17, drop - 0.6, 0.34, 0.7);
    cairo_rectangle(cr, -0.17, drop + 0.3, 0.34, 0.3);
    cairo_fill(cr);
}

static void draw(GtkSourceGutterRenderer *renderer, cairo_t *cr, GdkRectangle *background,
                 GdkRectangle *cell, GtkTextIter *start, GtkTextIter *end,
                 GtkSourceGutterRendererState state)
{
    GTK_SOURCE_GUTTER_RENDERER_CLASS(gw_problem_gutter_parent_class)
        ->draw(renderer, cr, background, cell, start, end, state);
    GwProblemGutter *self = GW_PROBLEM_GUTTER(renderer);
    guint count;
    const GwProblem *worst = gw_problem_gutter_find(self, gtk_text_iter_get_line(start), &count);
    if (!worst)
        return;
    gboolean is_error = worst->severity == GW_SEVERITY_ERROR;
    double radius = MIN(SIGN_SIZE, cell->height) / 2.0;
    cairo_save(cr);
    cairo_translate(cr, cell->x + cell->width / 2.0, cell->y + cell->height / 2.0);
    cairo_scale(cr, radius, radius);
    gdk_cairo_set_source_rgba(cr, is_error ? &(GdkRGBA){0.93, 0.2, 0.23, 1}
                                           : &(GdkRGBA){0.93, 0.68, 0.04, 1});
    if (gw_problem_gutter_find_foremost(self, worst->line)->fix)
        draw_bulb(cr);
    else
        draw_alert(cr, is_error);
    cairo_restore(cr);
}

static gboolean query_activatable(GtkSourceGutterRenderer *renderer, GtkTextIter *iter,
                                  GdkRectangle *area G_GNUC_UNUSED, GdkEvent *event G_GNUC_UNUSED)
{
    const GwProblem *problem =
        gw_problem_gutter_find_foremost(GW_PROBLEM_GUTTER(renderer), gtk_text_iter_get_line(iter));
    return problem && problem->fix;
}

static void activate(GtkSourceGutterRenderer *renderer, GtkTextIter *iter,
                     GdkRectangle *area G_GNUC_UNUSED, GdkEvent *event)
{
    if (event->type == GDK_BUTTON_PRESS && event->button.button == GDK_BUTTON_PRIMARY)
        gw_problem_gutter_fix(GW_PROBLEM_GUTTER(renderer), gtk_text_iter_get_line(iter));
}

static gboolean query_tooltip(GtkSourceGutterRenderer *renderer, GtkTextIter *iter,
                              GdkRectangle *area G_GNUC_UNUSED, int x G_GNUC_UNUSED,
                              int y G_GNUC_UNUSED, GtkTooltip *tooltip)
{
    GwProblemGutter *self = GW_PROBLEM_GUTTER(renderer);
    guint count;
    const GwProblem *problems = gw_problem_gutter_find(self, gtk_text_iter_get_line(iter), &count);
    if (!problems)
        return FALSE;
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < count; i++)
        g_string_append_printf(text, "%s\n", problems[i].text);
    const char *fix = gw_problem_gutter_find_foremost(self, problems->line)->fix_title;
    if (fix)
        g_string_append_printf(text, _("Click to fix: %s"), fix);
    gtk_tooltip_set_text(tooltip, g_strchomp(text->str));
    return TRUE;
}

static void gw_problem_gutter_finalize(GObject *object)
{
    g_array_unref(GW_PROBLEM_GUTTER(object)->problems);
    g_object_unref(GW_PROBLEM_GUTTER(object)->buffer);
    G_OBJECT_CLASS(gw_problem_gutter_parent_class)->finalize(object);
}

static void gw_problem_gutter_class_init(GwProblemGutterClass *class)
{
    G_OBJECT_CLASS(class)->finalize = gw_problem_gutter_finalize;
    GtkSourceGutterRendererClass *renderer = GTK_SOURCE_GUTTER_RENDERER_CLASS(class);
    renderer->draw = draw;
    renderer->query_activatable = query_activatable;
    renderer->activate = activate;
    renderer->query_tooltip = query_tooltip;
}

static void gw_problem_gutter_init(GwProblemGutter *self)
{
    self->problems = g_array_new(FALSE, FALSE, sizeof(GwProblem));
}

GwProblemGutter *gw_problem_gutter_new(GtkSourceView *view)
{
    GwProblemGutter *self = g_object_new(GW_TYPE_PROBLEM_GUTTER, "size", SIGN_SIZE + 4, NULL);
    self->buffer = g_object_ref(GW_SOURCE_BUFFER(gtk_text_view_get_buffer(GTK_TEXT_VIEW(view))));
    self->warning_tag = gw_code_style_create_tag(GTK_SOURCE_BUFFER(self->buffer), "def:warning");
    self->error_tag = gw_code_style_create_tag(GTK_SOURCE_BUFFER(self->buffer), "def:error");
    gtk_source_gutter_insert(gtk_source_view_get_gutter(view, GTK_TEXT_WINDOW_LEFT),
                             GTK_SOURCE_GUTTER_RENDERER(self), 1);
    return self;
}
