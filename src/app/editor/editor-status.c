/* The line under the text: the cursor's problem and its fix, a selection's sum, dialect and place.
 */
#include "app/editor/source-editor-private.h"

#include "language/syntax.h"
#include "language/units.h"

#include <glib/gi18n.h>

static void show_message(GwSourceEditor *self, const char *text)
{
    gtk_label_set_text(self->message_label, text ? text : "");
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->message_label), text);
}

static char *describe_selection(GwSourceEditor *self, int first, int last)
{
    GwLineSum sum;
    if (!gw_line_table_sum(gw_address_margin_get_table(self->margin), first, last, &sum))
        return NULL;
    g_autofree char *cost = gw_line_sum_describe(&sum);
    int lines = last - first + 1;
    return g_strdup_printf(ngettext("%d line: %s", "%d lines: %s", lines), lines, cost);
}

/* A source that no unit reads gets no problems, which must not pass for having none. */
static char *describe_code(GwCodeFile *file)
{
    GwProject *project = gw_code_file_get_project(file);
    g_autofree char *syntax = gw_syntax_describe(gw_code_file_get_syntax(file));
    if (!gw_project_get_build(project) || gw_units_find(project, gw_code_file_get_path(file)))
        return g_steal_pointer(&syntax);
    return g_strdup_printf(_("%s, not in the build"), syntax);
}

static char *describe_kind(GwCodeFile *file)
{
    switch (gw_code_file_get_kind(file)) {
    case GW_TEXT_CODE:
        return describe_code(file);
    case GW_TEXT_SCRIPT:
        return g_strdup(_("Test script"));
    default:
        return g_strdup(_("Text"));
    }
}

static gboolean refresh(void *data)
{
    GwSourceEditor *self = data;
    self->status_idle = 0;
    GtkTextIter cursor = gw_iter_at_cursor(GTK_TEXT_BUFFER(self->buffer));
    int line = gtk_text_iter_get_line(&cursor);
    g_autofree char *position = g_strdup_printf(
        _("Ln %d, Col %u"), line + 1,
        gtk_source_view_get_visual_column(GTK_SOURCE_VIEW(self->view), &cursor) + 1);
    gtk_label_set_text(self->position_label, position);
    g_autofree char *kind = describe_kind(self->file);
    gtk_label_set_text(self->syntax_label, kind);

    int first, last;
    g_autofree char *sum = gw_source_editor_get_selected_lines(self, &first, &last)
                               ? describe_selection(self, first, last)
                               : NULL;
    const GwProblem *problem = sum ? NULL : gw_problem_gutter_find_foremost(self->problems, line);
    show_message(self, problem ? problem->text : sum);
    gboolean has_fix = problem && problem->fix;
    if (has_fix)
        gtk_label_set_text(GTK_LABEL(gtk_bin_get_child(GTK_BIN(self->fix_button))),
                           problem->fix_title);
    gtk_widget_set_visible(GTK_WIDGET(self->fix_button), has_fix);
    return G_SOURCE_REMOVE;
}

void gw_source_editor_update_status(GwSourceEditor *self)
{
    if (!self->status_idle)
        self->status_idle = g_idle_add_full(G_PRIORITY_HIGH_IDLE, refresh, self, NULL);
}

void gw_source_editor_tell(GwSourceEditor *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_clear_handle_id(&self->status_idle, g_source_remove);
    refresh(self);
    show_message(self, text);
}

static void on_mark_set(GwSourceEditor *self, const GtkTextIter *iter G_GNUC_UNUSED,
                        GtkTextMark *mark, GtkTextBuffer *buffer)
{
    if (mark == gtk_text_buffer_get_insert(buffer) ||
        mark == gtk_text_buffer_get_selection_bound(buffer))
        gw_source_editor_update_status(self);
}

void gw_source_editor_init_status(GwSourceEditor *self)
{
    g_signal_connect_swapped(self->buffer, "mark-set", G_CALLBACK(on_mark_set), self);
    g_signal_connect_swapped(self->buffer, "changed", G_CALLBACK(gw_source_editor_update_status),
                             self);
}
