#include "app/search/find-bar.h"

#include "app/search/search-options.h"
#include "app/shell/workbench.h"

#include <glib/gi18n.h>

struct _GwFindBar {
    GtkBox parent_instance;
    GtkTextView *view;
    GtkTextBuffer *buffer;
    GtkSourceSearchContext *search; /* NULL while the bar is closed, when it would only cost time */

    GtkEntry *find_entry, *replace_entry;
    GtkLabel *count_label;
    GtkToggleButton *replace_toggle;
    GwSearchOptions *options;
};

G_DEFINE_FINAL_TYPE(GwFindBar, gw_find_bar, GTK_TYPE_BOX)

static void configure(GwFindBar *self, GtkSourceSearchContext *search)
{
    GwSearchFlags flags = gw_search_options_get_flags(self->options);
    const char *text = gtk_entry_get_text(self->find_entry);
    g_object_set(gtk_source_search_context_get_settings(search), "wrap-around", TRUE,
                 "case-sensitive", (flags & GW_SEARCH_MATCH_CASE) != 0, "at-word-boundaries",
                 (flags & GW_SEARCH_WHOLE_WORDS) != 0, "regex-enabled",
                 (flags & GW_SEARCH_REGEX) != 0, "search-text", *text ? text : NULL, NULL);
}

static void update_count(GwFindBar *self)
{
    if (!self->search)
        return;
    g_autoptr(GError) error = gtk_source_search_context_get_regex_error(self->search);
    int count = gtk_source_search_context_get_occurrences_count(self->search);
    gboolean has_text = gtk_entry_get_text_length(self->find_entry) > 0;
    if (count < 0 && !error && has_text)
        return;
    GtkTextIter start, end;
    gtk_text_buffer_get_selection_bounds(self->buffer, &start, &end);
    int position = gtk_source_search_context_get_occurrence_position(self->search, &start, &end);

    g_autofree char *text = NULL;
    if (error)
        text = g_strdup(_("Faulty expression"));
    else if (has_text && position > 0)
        text = g_strdup_printf(_("%d of %d"), position, count);
    else if (has_text)
        text = g_strdup_printf(ngettext("%d match", "%d matches", count), count);
    gtk_label_set_text(self->count_label, text ? text : "");
    gw_search_mark_entry(GTK_WIDGET(self->find_entry), error                    ? error->message
                                                       : has_text && count == 0 ? _("No matches")
                                                                                : NULL);
}

static void select_match(GwFindBar *self, GtkSourceSearchContext *search, const GtkTextIter *from,
                         gboolean forward)
{
    GtkTextIter start, end;
    if (!(forward ? gtk_source_search_context_forward
                  : gtk_source_search_context_backward)(search, from, &start, &end, NULL))
        return;
    gtk_text_buffer_select_range(self->buffer, &start, &end);
    gtk_text_view_scroll_to_mark(self->view, gtk_text_buffer_get_insert(self->buffer), 0.2, FALSE,
                                 0, 0);
}

static void on_search_changed(GwFindBar *self)
{
    if (!self->search)
        return;
    configure(self, self->search);
    GtkTextIter start;
    gtk_text_buffer_get_selection_bounds(self->buffer, &start, NULL);
    gtk_text_buffer_place_cursor(self->buffer, &start);
    select_match(self, self->search, &start, TRUE);
    update_count(self);
}

void gw_find_bar_step(GwFindBar *self, gboolean forward)
{
    if (gtk_entry_get_text_length(self->find_entry) == 0) {
        gw_find_bar_open(self, FALSE);
        return;
    }
    g_autoptr(GtkSourceSearchContext) search =
        self->search ? g_object_ref(self->search)
                     : gtk_source_search_context_new(GTK_SOURCE_BUFFER(self->buffer), NULL);
    if (!self->search)
        configure(self, search);
    GtkTextIter start, end;
    gtk_text_buffer_get_selection_bounds(self->buffer, &start, &end);
    select_match(self, search, forward ? &end : &start, forward);
    update_count(self);
}

static void on_next(GwFindBar *self)
{
    gw_find_bar_step(self, TRUE);
}

static void on_previous(GwFindBar *self)
{
    gw_find_bar_step(self, FALSE);
}

static void on_replace(GwFindBar *self)
{
    GtkTextIter start, end;
    g_autoptr(GError) error = NULL;
    if (gtk_text_buffer_get_selection_bounds(self->buffer, &start, &end) &&
        gtk_source_search_context_replace(self->search, &start, &end,
                                          gtk_entry_get_text(self->replace_entry), -1, &error))
        gtk_text_buffer_place_cursor(self->buffer, &end);
    gw_search_mark_entry(GTK_WIDGET(self->replace_entry), error ? error->message : NULL);
    if (!error)
        gw_find_bar_step(self, TRUE);
}

static void on_replace_all(GwFindBar *self)
{
    g_autoptr(GError) error = NULL;
    gtk_source_search_context_replace_all(self->search, gtk_entry_get_text(self->replace_entry), -1,
                                          &error);
    gw_search_mark_entry(GTK_WIDGET(self->replace_entry), error ? error->message : NULL);
}

void gw_find_bar_open(GwFindBar *self, gboolean with_replace)
{
    GtkTextIter start, end;
    gtk_text_buffer_get_selection_bounds(self->buffer, &start, &end);
    g_autofree char *selection = gtk_text_iter_get_text(&start, &end);
    g_autofree char *text = gw_search_options_quote(self->options, selection);
    if (text && !(self->search && gtk_source_search_context_get_occurrence_position(
                                      self->search, &start, &end) > 0))
        gtk_entry_set_text(self->find_entry, text);
    if (!self->search) {
        self->search = gtk_source_search_context_new(GTK_SOURCE_BUFFER(self->buffer), NULL);
        g_signal_connect_object(self->search, "notify::occurrences-count", G_CALLBACK(update_count),
                                self, G_CONNECT_SWAPPED);
        configure(self, self->search);
        update_count(self);
    }
    gtk_toggle_button_set_active(self->replace_toggle, with_replace);
    gtk_widget_show(GTK_WIDGET(self));
    gtk_widget_grab_focus(GTK_WIDGET(self->find_entry));
}

gboolean gw_find_bar_close(GwFindBar *self)
{
    if (!self->search)
        return FALSE;
    g_clear_object(&self->search);
    gtk_widget_grab_focus(GTK_WIDGET(self->view));
    gtk_widget_hide(GTK_WIDGET(self));
    return TRUE;
}

static gboolean on_key_press(GwFindBar *self, const GdkEventKey *event)
{
    if (event->keyval == GDK_KEY_Escape)
        return gw_find_bar_close(self);
    return GDK_EVENT_PROPAGATE;
}

static gboolean on_entry_key_press(GwFindBar *self, const GdkEventKey *event)
{
    gboolean is_enter = event->keyval == GDK_KEY_Return || event->keyval == GDK_KEY_KP_Enter;
    if (event->keyval == GDK_KEY_Up || (is_enter && (event->state & GDK_SHIFT_MASK)))
        on_previous(self);
    else if (event->keyval == GDK_KEY_Down)
        on_next(self);
    else if (event->keyval == GDK_KEY_Tab && gtk_toggle_button_get_active(self->replace_toggle))
        gtk_widget_grab_focus(GTK_WIDGET(self->replace_entry));
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

void gw_find_bar_set_view(GwFindBar *self, GtkSourceView *view)
{
    self->view = GTK_TEXT_VIEW(view);
    self->buffer = gtk_text_view_get_buffer(self->view);
}

static void gw_find_bar_dispose(GObject *object)
{
    g_clear_object(&GW_FIND_BAR(object)->search);
    G_OBJECT_CLASS(gw_find_bar_parent_class)->dispose(object);
}

static void gw_find_bar_class_init(GwFindBarClass *class)
{
    G_OBJECT_CLASS(class)->dispose = gw_find_bar_dispose;
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    g_type_ensure(GW_TYPE_SEARCH_OPTIONS);
    gtk_widget_class_set_template_from_resource(widget, GW_RESOURCE("editor/find-bar.ui"));
    gtk_widget_class_bind_template_child(widget, GwFindBar, find_entry);
    gtk_widget_class_bind_template_child(widget, GwFindBar, replace_entry);
    gtk_widget_class_bind_template_child(widget, GwFindBar, count_label);
    gtk_widget_class_bind_template_child(widget, GwFindBar, replace_toggle);
    gtk_widget_class_bind_template_child(widget, GwFindBar, options);
    gtk_widget_class_bind_template_callback(widget, on_search_changed);
    gtk_widget_class_bind_template_callback(widget, on_next);
    gtk_widget_class_bind_template_callback(widget, on_previous);
    gtk_widget_class_bind_template_callback(widget, on_replace);
    gtk_widget_class_bind_template_callback(widget, on_replace_all);
    gtk_widget_class_bind_template_callback(widget, on_key_press);
    gtk_widget_class_bind_template_callback(widget, on_entry_key_press);
    gtk_widget_class_bind_template_callback(widget, gw_find_bar_close);
}

static void gw_find_bar_init(GwFindBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
