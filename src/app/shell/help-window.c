#include "app/shell/help-window.h"

#include "app/shell/manual-view.h"
#include "app/shell/workbench.h"
#include "base/error.h"

#include <glib/gi18n.h>

#define CONTENTS "index"

enum {
    MOST_RESULTS = 60
};

#define GW_TYPE_HELP_WINDOW (gw_help_window_get_type())
G_DECLARE_FINAL_TYPE(GwHelpWindow, gw_help_window, GW, HELP_WINDOW, GtkWindow)

typedef struct {
    const GwManualNode *node;
    double scroll; /* negative: to the node's start */
} Visit;

struct _GwHelpWindow {
    GtkWindow parent_instance;
    GwManual *manual;
    GwManualView view;
    GArray *visits;   /* Visit; the last is the one that shows, unless results do */
    GtkWidget *place; /* to scroll to, once the new page has its size */
    gboolean shows_results;

    GtkWidget *help_back;
    GtkEntry *help_search;
    GtkScrolledWindow *scroller;
    GtkContainer *sheet;
};

G_DEFINE_FINAL_TYPE(GwHelpWindow, gw_help_window, GTK_TYPE_WINDOW)

static Visit *last_visit(GwHelpWindow *self)
{
    return &g_array_index(self->visits, Visit, self->visits->len - 1);
}

static GtkAdjustment *scroll_of(GwHelpWindow *self)
{
    return gtk_scrolled_window_get_vadjustment(self->scroller);
}

static void remember_scroll(GwHelpWindow *self)
{
    if (self->visits->len > 0 && !self->shows_results && !self->place)
        last_visit(self)->scroll = gtk_adjustment_get_value(scroll_of(self));
}

static void remove_child(GtkWidget *child, void *sheet)
{
    gtk_container_remove(sheet, child);
}

static void fill_sheet(GwHelpWindow *self, GtkWidget *contents)
{
    gtk_container_foreach(self->sheet, remove_child, self->sheet);
    gtk_container_add(self->sheet, contents);
    gtk_widget_show_all(contents);
    gtk_widget_set_sensitive(self->help_back, self->shows_results || self->visits->len > 1);
}

static void show_last_visit(GwHelpWindow *self)
{
    self->shows_results = FALSE;
    gtk_entry_set_text(self->help_search, "");
    gtk_widget_grab_focus(GTK_WIDGET(self->scroller));
    fill_sheet(self, gw_manual_view_page(&self->view, last_visit(self)->node, &self->place));
}

static void on_sheet_allocated(GwHelpWindow *self)
{
    GtkWidget *place = g_steal_pointer(&self->place);
    if (!place)
        return;
    GtkAllocation allocation;
    gtk_widget_get_allocation(place, &allocation);
    const Visit *visit = last_visit(self);
    double start = visit->node->parent ? allocation.y : 0;
    gtk_adjustment_set_value(scroll_of(self), visit->scroll < 0 ? start : visit->scroll);
}

static gboolean visit(void *data, const char *topic)
{
    GwHelpWindow *self = data;
    g_autofree char *page = g_strndup(topic, strcspn(topic, "#"));
    const char *const candidates[] = {topic, page, CONTENTS};
    Visit next = {NULL, -1};
    for (size_t i = 0; !next.node && i < G_N_ELEMENTS(candidates); i++)
        next.node = gw_manual_find(self->manual, candidates[i]);
    remember_scroll(self);
    g_array_append_val(self->visits, next);
    show_last_visit(self);
    return GDK_EVENT_STOP;
}

static void go_back(GwHelpWindow *self)
{
    if (!self->shows_results && self->visits->len > 1)
        g_array_set_size(self->visits, self->visits->len - 1);
    show_last_visit(self);
}

static void show_contents(GwHelpWindow *self)
{
    visit(self, CONTENTS);
}

static void on_search_changed(GwHelpWindow *self)
{
    const char *text = gtk_entry_get_text(self->help_search);
    if (!*text) {
        if (self->shows_results)
            go_back(self);
        return;
    }
    g_autoptr(GPtrArray) found = gw_manual_search(self->manual, text);
    g_ptr_array_set_size(found, (int)MIN(found->len, MOST_RESULTS));
    remember_scroll(self);
    self->shows_results = TRUE;
    self->place = NULL;
    fill_sheet(self, found->len > 0 ? gw_manual_view_links(&self->view, found)
                                    : gtk_label_new(_("Nothing found")));
    gtk_adjustment_set_value(scroll_of(self), 0);
}

static void on_search_entered(GwHelpWindow *self)
{
    const char *text = gtk_entry_get_text(self->help_search);
    g_autoptr(GPtrArray) found = gw_manual_search(self->manual, text);
    if (!*text || found->len == 0)
        return;
    g_autofree char *topic = gw_manual_get_topic(found->pdata[0]);
    visit(self, topic);
}

static gboolean on_key_press(GwHelpWindow *self, const GdkEventKey *event)
{
    if (event->keyval != GDK_KEY_Escape)
        return GDK_EVENT_PROPAGATE;
    if (self->shows_results)
        go_back(self);
    else
        gtk_window_close(GTK_WINDOW(self));
    return GDK_EVENT_STOP;
}

static void gw_help_window_finalize(GObject *object)
{
    GwHelpWindow *self = GW_HELP_WINDOW(object);
    g_array_unref(self->visits);
    g_clear_pointer(&self->manual, gw_manual_free);
    G_OBJECT_CLASS(gw_help_window_parent_class)->finalize(object);
}

static void gw_help_window_class_init(GwHelpWindowClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = gw_help_window_finalize;
    gtk_widget_class_set_template_from_resource(widget, GW_RESOURCE("shell/help-window.ui"));
    gtk_widget_class_bind_template_child(widget, GwHelpWindow, help_back);
    gtk_widget_class_bind_template_child(widget, GwHelpWindow, help_search);
    gtk_widget_class_bind_template_child(widget, GwHelpWindow, scroller);
    gtk_widget_class_bind_template_child(widget, GwHelpWindow, sheet);
    gtk_widget_class_bind_template_callback(widget, go_back);
    gtk_widget_class_bind_template_callback(widget, show_contents);
    gtk_widget_class_bind_template_callback(widget, on_search_changed);
    gtk_widget_class_bind_template_callback(widget, on_search_entered);
    gtk_widget_class_bind_template_callback(widget, on_sheet_allocated);
    gtk_widget_class_bind_template_callback(widget, on_key_press);
}

static void gw_help_window_init(GwHelpWindow *self)
{
    self->visits = g_array_new(FALSE, FALSE, sizeof(Visit));
    gtk_widget_init_template(GTK_WIDGET(self));
    /* In a group of its own, it can be read while a dialog is open. */
    g_autoptr(GtkWindowGroup) group = gtk_window_group_new();
    gtk_window_group_add_window(group, GTK_WINDOW(self));
}

static GwHelpWindow *find_window(void)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (GList *window = windows; window; window = window->next) {
        if (GW_IS_HELP_WINDOW(window->data))
            return window->data;
    }
    return NULL;
}

static GwHelpWindow *new_window(const char *folder, GError **error)
{
    g_autoptr(GwManual) manual = gw_manual_load(folder, error);
    if (!manual)
        return NULL;
    if (!gw_manual_find(manual, CONTENTS)) {
        gw_fail(error, GW_ERROR_NOT_FOUND, _("The manual is not installed."));
        return NULL;
    }
    GwHelpWindow *self = g_object_new(GW_TYPE_HELP_WINDOW, NULL);
    self->manual = g_steal_pointer(&manual);
    self->view = (GwManualView){self->manual, visit, self};
    return self;
}

gboolean gw_help_window_show(const char *folder, const char *topic, GError **error)
{
    GwHelpWindow *self = find_window();
    if (!self && !(self = new_window(folder, error)))
        return FALSE;
    visit(self, topic ? topic : CONTENTS);
    gtk_window_present_with_time(GTK_WINDOW(self), gtk_get_current_event_time());
    return TRUE;
}
