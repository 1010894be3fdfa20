#include "app/editor/source-editor-private.h"

#include "app/editor/code-style.h"
#include "app/editor/completion-provider.h"
#include "app/shell/dialogs.h"
#include "language/hover.h"

#include <glib/gi18n.h>

static void editor_init(GwEditorInterface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE(GwSourceEditor, gw_source_editor, GTK_TYPE_BOX,
                              G_IMPLEMENT_INTERFACE(GW_TYPE_EDITOR, editor_init))

GwSource *gw_source_editor_get_source(GwSourceEditor *self)
{
    return gw_code_file_get_source(self->file);
}

GtkSourceView *gw_source_editor_get_view(GwSourceEditor *self)
{
    return GTK_SOURCE_VIEW(self->view);
}

GtkSourceBuffer *gw_source_editor_get_buffer(GwSourceEditor *self)
{
    return GTK_SOURCE_BUFFER(self->buffer);
}

gboolean gw_source_editor_is_dark(GwSourceEditor *self)
{
    return gw_code_style_is_dark(GTK_WIDGET(self));
}

void gw_source_editor_add_hover(GwSourceEditor *self, GwHoverFunc *func, void *data)
{
    g_array_append_vals(self->hover_sources, &(GwHoverSource){func, data}, 1);
}

GwSourceEditor *gw_source_editor_get_front(GwWorkbench *workbench)
{
    GwEditor *editor = gw_workbench_get_editor(workbench);
    return GW_IS_SOURCE_EDITOR(editor) ? GW_SOURCE_EDITOR(editor) : NULL;
}

GwTextPosition gw_source_editor_get_position(GwSourceEditor *self)
{
    GtkTextIter cursor = gw_iter_at_cursor(GTK_TEXT_BUFFER(self->buffer));
    return gw_position_from_iter(&cursor);
}

gboolean gw_source_editor_get_selected_lines(GwSourceEditor *self, int *first, int *last)
{
    GtkTextIter start, end;
    gboolean is_selected =
        gtk_text_buffer_get_selection_bounds(GTK_TEXT_BUFFER(self->buffer), &start, &end);
    *first = gtk_text_iter_get_line(&start);
    *last = gtk_text_iter_get_line(&end) - (is_selected && gtk_text_iter_starts_line(&end));
    return is_selected;
}

static gboolean is_in_sight(GwSourceEditor *self, const GtkTextIter *iter)
{
    GdkRectangle sight;
    int y, height;
    gtk_text_view_get_visible_rect(self->view, &sight);
    gtk_text_view_get_line_yrange(self->view, iter, &y, &height);
    return height > 0 && y >= sight.y && y + height <= sight.y + sight.height;
}

/* A far place comes to the upper middle, with its surroundings; a near one does not move the text.
 */
static void show_cursor(GwSourceEditor *self)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self->buffer);
    GtkTextIter cursor = gw_iter_at_cursor(buffer);
    gtk_text_view_scroll_to_mark(self->view, gtk_text_buffer_get_insert(buffer), 0,
                                 !is_in_sight(self, &cursor), 1, 0.35);
}

void gw_source_editor_select(GwSourceEditor *self, int line, guint start, guint end)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self->buffer);
    GtkTextIter from = gw_iter_at(buffer, line, start), to = gw_iter_at(buffer, line, end);
    gtk_text_buffer_select_range(buffer, &from, &to);
    show_cursor(self);
}

void gw_source_editor_pop_up(GwSourceEditor *self, GtkPopover *popover)
{
    GtkTextIter cursor = gw_iter_at_cursor(GTK_TEXT_BUFFER(self->buffer));
    GdkRectangle place, sight;
    gtk_text_view_get_iter_location(self->view, &cursor, &place);
    gtk_text_view_get_visible_rect(self->view, &sight);
    place.x = CLAMP(place.x, sight.x, sight.x + sight.width);
    place.y = CLAMP(place.y, sight.y, MAX(sight.y + sight.height - place.height, sight.y));
    gtk_text_view_buffer_to_window_coords(self->view, GTK_TEXT_WINDOW_WIDGET, place.x, place.y,
                                          &place.x, &place.y);
    gtk_widget_grab_focus(GTK_WIDGET(self->view));
    gtk_popover_set_relative_to(popover, GTK_WIDGET(self->view));
    gtk_popover_set_pointing_to(popover, &place);
    gtk_popover_set_position(popover, GTK_POS_BOTTOM);
    gw_popover_destroy_when_closed(popover);
    gtk_widget_show(GTK_WIDGET(popover));
}

static void run_command(GwEditor *editor, GwEditCommand command)
{
    static const char *const signals[] = {
        [GW_EDIT_UNDO] = "undo",
        [GW_EDIT_REDO] = "redo",
        [GW_EDIT_CUT] = "cut-clipboard",
        [GW_EDIT_COPY] = "copy-clipboard",
        [GW_EDIT_PASTE] = "paste-clipboard",
    };
    GwSourceEditor *self = GW_SOURCE_EDITOR(editor);
    if (command == GW_EDIT_DELETE)
        gtk_text_buffer_delete_selection(GTK_TEXT_BUFFER(self->buffer), TRUE, TRUE);
    else if (command == GW_EDIT_SELECT_ALL)
        g_signal_emit_by_name(self->view, "select-all", TRUE);
    else
        g_signal_emit_by_name(self->view, signals[command]);
}

static void go_to(GwEditor *editor, int line, int column)
{
    GwSourceEditor *self = GW_SOURCE_EDITOR(editor);
    GtkTextIter iter;
    gtk_text_buffer_get_iter_at_line_offset(GTK_TEXT_BUFFER(self->buffer), &iter, MAX(line, 1) - 1,
                                            MAX(column, 1) - 1);
    gtk_text_buffer_place_cursor(GTK_TEXT_BUFFER(self->buffer), &iter);
    show_cursor(self);
}

static void get_cursor(GwEditor *editor, int *line, int *column)
{
    GtkTextIter cursor = gw_iter_at_cursor(GTK_TEXT_BUFFER(GW_SOURCE_EDITOR(editor)->buffer));
    *line = gtk_text_iter_get_line(&cursor) + 1;
    *column = gtk_text_iter_get_line_offset(&cursor) + 1;
}

/* Above the cursor's line, or below it when the cursor stands after its text. */
static void insert_lines(GwEditor *editor, const char *lines)
{
    GwSourceEditor *self = GW_SOURCE_EDITOR(editor);
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self->buffer);
    GtkTextIter iter = gw_iter_at_cursor(buffer);
    gtk_text_buffer_begin_user_action(buffer);
    if (gtk_text_iter_starts_line(&iter) || !gtk_text_iter_ends_line(&iter))
        gtk_text_iter_set_line_offset(&iter, 0);
    else if (gtk_text_iter_is_end(&iter))
        gtk_text_buffer_insert(buffer, &iter, "\n", -1);
    else
        gtk_text_iter_forward_line(&iter);
    gtk_text_buffer_insert(buffer, &iter, lines, -1);
    if (!gtk_text_iter_starts_line(&iter))
        gtk_text_buffer_insert(buffer, &iter, "\n", -1);
    gtk_text_buffer_end_user_action(buffer);
    gtk_text_buffer_place_cursor(buffer, &iter);
    gtk_text_view_scroll_mark_onscreen(self->view, gtk_text_buffer_get_insert(buffer));
}

static char *get_selected_text(GwEditor *editor)
{
    GtkTextIter start, end;
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(GW_SOURCE_EDITOR(editor)->buffer);
    if (!gtk_text_buffer_get_selection_bounds(buffer, &start, &end))
        return NULL;
    return gtk_text_iter_get_text(&start, &end);
}

static char *get_help_topic(GwEditor *editor)
{
    GwSourceEditor *self = GW_SOURCE_EDITOR(editor);
    if (gw_code_file_get_kind(self->file) == GW_TEXT_SCRIPT)
        return g_strdup("monitor");
    char *topic = gw_hover_find_help_topic(self->file, gw_source_editor_get_position(self));
    return topic ? topic : g_strdup("editor");
}

static void editor_init(GwEditorInterface *interface)
{
    interface->run_command = run_command;
    interface->go_to = go_to;
    interface->get_cursor = get_cursor;
    interface->insert_lines = insert_lines;
    interface->get_selected_text = get_selected_text;
    interface->get_help_topic = get_help_topic;
}

static void update_margin_visibility(GwSourceEditor *self)
{
    GSettings *preferences = gw_workbench_get_preferences(self->workbench);
    gtk_source_gutter_renderer_set_visible(
        GTK_SOURCE_GUTTER_RENDERER(self->margin),
        g_settings_get_boolean(preferences, "show-address-margin") &&
            gw_code_file_get_kind(self->file) == GW_TEXT_CODE);
}

static void on_built(GwSourceEditor *self)
{
    if (gw_code_file_update_syntax(self->file))
        gw_highlighter_start_again(self->highlighter);
    gw_problem_gutter_update(self->problems);
    gw_address_margin_update(self->margin);
    update_margin_visibility(self);
    gw_source_editor_update_status(self);
}

static void follow_theme(GwSourceEditor *self)
{
    if (self->buffer)
        gtk_source_buffer_set_style_scheme(
            GTK_SOURCE_BUFFER(self->buffer),
            gw_code_style_get_scheme(gw_source_editor_is_dark(self)));
}

static void style_updated(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(gw_source_editor_parent_class)->style_updated(widget);
    follow_theme(GW_SOURCE_EDITOR(widget));
}

static void grab_focus(GtkWidget *widget)
{
    gtk_widget_grab_focus(GTK_WIDGET(GW_SOURCE_EDITOR(widget)->view));
}

static void gw_source_editor_destroy(GtkWidget *widget)
{
    GwSourceEditor *self = GW_SOURCE_EDITOR(widget);
    if (self->highlighter) {
        g_signal_handlers_disconnect_by_data(gw_code_file_get_project(self->file), self);
        g_signal_handlers_disconnect_by_data(gw_workbench_get_preferences(self->workbench), self);
        g_signal_handlers_disconnect_by_data(self->buffer, self);
    }
    g_clear_object(&self->highlighter);
    g_clear_handle_id(&self->status_idle, g_source_remove);
    GTK_WIDGET_CLASS(gw_source_editor_parent_class)->destroy(widget);
}

static void gw_source_editor_finalize(GObject *object)
{
    GwSourceEditor *self = GW_SOURCE_EDITOR(object);
    g_array_unref(self->hover_sources);
    g_clear_object(&self->buffer);
    G_OBJECT_CLASS(gw_source_editor_parent_class)->finalize(object);
}

static void gw_source_editor_class_init(GwSourceEditorClass *class)
{
    G_OBJECT_CLASS(class)->finalize = gw_source_editor_finalize;
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    widget->destroy = gw_source_editor_destroy;
    widget->grab_focus = grab_focus;
    widget->style_updated = style_updated;

    g_type_ensure(GTK_SOURCE_TYPE_VIEW);
    g_type_ensure(GW_TYPE_FIND_BAR);
    gtk_widget_class_set_template_from_resource(widget, GW_RESOURCE("editor/source-editor.ui"));
    gtk_widget_class_bind_template_child(widget, GwSourceEditor, view);
    gtk_widget_class_bind_template_child(widget, GwSourceEditor, find_bar);
    gtk_widget_class_bind_template_child(widget, GwSourceEditor, message_label);
    gtk_widget_class_bind_template_child(widget, GwSourceEditor, syntax_label);
    gtk_widget_class_bind_template_child(widget, GwSourceEditor, position_label);
    gtk_widget_class_bind_template_child(widget, GwSourceEditor, fix_button);
}

static void gw_source_editor_init(GwSourceEditor *self)
{
    self->hover_sources = g_array_new(FALSE, FALSE, sizeof(GwHoverSource));
    gtk_widget_init_template(GTK_WIDGET(self));
    /* GtkSourceView ignores an accessible name in a layout file. */
    atk_object_set_name(gtk_widget_get_accessible(GTK_WIDGET(self->view)), _("Source text"));
}

GwSourceEditor *gw_source_editor_new(GwWorkbench *workbench, GwSourceBuffer *buffer)
{
    GwSourceEditor *self = g_object_new(GW_TYPE_SOURCE_EDITOR, NULL);
    GtkSourceView *view = GTK_SOURCE_VIEW(self->view);
    GSettings *preferences = gw_workbench_get_preferences(workbench);
    self->workbench = workbench;
    self->buffer = g_object_ref(buffer);
    self->file = gw_source_buffer_get_file(buffer);
    follow_theme(self);
    gtk_text_view_set_buffer(self->view, GTK_TEXT_BUFFER(buffer));
    gw_code_style_follow_font(GTK_WIDGET(view), preferences);

    self->highlighter = gw_highlighter_new(self->view);
    self->problems = gw_problem_gutter_new(view);
    self->margin = gw_address_margin_new(view);
    gw_find_bar_set_view(self->find_bar, view);
    /* Before the editor's own keys, so that an open list gets Tab first. */
    gw_completion_provider_attach(view);
    gw_source_editor_init_input(self);
    gw_source_editor_init_hover(self);
    gw_source_editor_init_status(self);

    g_signal_connect_swapped(gw_workbench_get_project(workbench), "built", G_CALLBACK(on_built),
                             self);
    g_signal_connect_swapped(preferences, "changed::show-address-margin",
                             G_CALLBACK(update_margin_visibility), self);
    on_built(self);
    /* A pending scroll has GTK measure some screens of lines first. Unmeasured lines have no
     * height, so the first drawing would otherwise go through thousands of them. */
    show_cursor(self);
    return self;
}
