#include "app/search/search-pane.h"

#include "app/editor/history.h"
#include "app/editor/project-edits.h"
#include "app/editor/row-list.h"
#include "app/editor/source-editor-private.h"
#include "app/search/search-options.h"

#include <glib/gi18n.h>

#define PANE_KEY "gw-search-pane"

enum {
    MATCH_LIMIT = 5000,
    CONTEXT_BYTES = 120,
};

struct _GwSearchPane {
    GtkBox parent_instance;
    GwWorkbench *workbench;
    GArray *matches; /* GwMatch */
    char *searched;  /* the entry's text that gave them */

    GtkEntry *project_entry, *project_replace_entry;
    GtkLabel *summary_label;
    GtkToggleButton *replace_toggle;
    GwSearchOptions *options;
    GtkTreeView *match_list;
    GtkTreeViewColumn *place_column, *text_column;
    GtkCellRenderer *place_cell, *text_cell;
};

G_DEFINE_FINAL_TYPE(GwSearchPane, gw_search_pane, GTK_TYPE_BOX)

static char *describe_place(GwSearchPane *self, const GwMatch *match)
{
    GwDocument *document =
        gw_project_find_document(gw_workbench_get_project(self->workbench), match->path);
    g_autofree char *base = g_filename_display_basename(match->path);
    return g_strdup_printf("%s:%d", document ? gw_document_get_name(document) : base,
                           match->line + 1);
}

static char *mark_up_match(const GwMatch *match)
{
    const char *start = match->text + match->start, *end = match->text + match->end;
    const char *head = start, *tail = end;
    while (head > match->text && start - head < CONTEXT_BYTES)
        head = g_utf8_prev_char(head);
    while (*tail && tail - end < CONTEXT_BYTES)
        tail = g_utf8_next_char(tail);
    g_autofree char *before = g_strndup(head, start - head);
    g_autofree char *found = g_strndup(start, end - start);
    g_autofree char *after = g_strndup(end, tail - end);
    return g_markup_printf_escaped("%s<span background='#f5c211' bgalpha='35%%'><b>%s</b></span>%s",
                                   before, found, after);
}

static void fill_cell(GtkTreeViewColumn *column G_GNUC_UNUSED, GtkCellRenderer *cell,
                      GtkTreeModel *model, GtkTreeIter *iter, void *data)
{
    GwSearchPane *self = data;
    guint index = gw_row_list_get_index(model, iter);
    if (index >= self->matches->len)
        return;
    const GwMatch *match = &g_array_index(self->matches, GwMatch, index);
    gboolean is_place = cell == self->place_cell;
    g_autofree char *text = is_place ? describe_place(self, match) : mark_up_match(match);
    g_object_set(cell, is_place ? "text" : "markup", text, NULL);
}

static void show_matches(GwSearchPane *self, GArray *matches, const char *summary)
{
    g_array_unref(self->matches);
    self->matches = g_array_ref(matches);
    gw_row_list_set_count(self->match_list, 0);
    gw_row_list_set_count(self->match_list, matches->len);
    gtk_label_set_text(self->summary_label, summary);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->summary_label), *summary ? summary : NULL);
}

static void search(GwSearchPane *self)
{
    const char *text = gtk_entry_get_text(self->project_entry);
    g_free(self->searched);
    self->searched = g_strdup(text);
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) matches =
        *text ? gw_search_find(gw_workbench_get_project(self->workbench), text,
                               gw_search_options_get_flags(self->options), MATCH_LIMIT + 1, &error)
              : NULL;
    gw_search_mark_entry(GTK_WIDGET(self->project_entry), error ? error->message : NULL);
    g_autofree char *summary = NULL;
    if (!matches) {
        matches = gw_matches_new();
        summary = g_strdup(error ? _("Faulty expression") : "");
    } else if (matches->len > MATCH_LIMIT) {
        g_array_set_size(matches, MATCH_LIMIT);
        summary = g_strdup_printf(_("The first %d matches"), MATCH_LIMIT);
    } else {
        summary = g_strdup_printf(ngettext("%u match", "%u matches", matches->len), matches->len);
    }
    show_matches(self, matches, summary);
}

/* This comes a moment after the last key, perhaps when Enter has searched already. */
static void on_search_changed(GwSearchPane *self)
{
    if (g_strcmp0(self->searched, gtk_entry_get_text(self->project_entry)) != 0)
        search(self);
}

static void focus_matches(GwSearchPane *self)
{
    if (self->matches->len == 0)
        return;
    gw_row_list_select(self->match_list, 0);
    gtk_widget_grab_focus(GTK_WIDGET(self->match_list));
}

static void on_entry_activated(GwSearchPane *self)
{
    search(self);
    focus_matches(self);
}

static void on_replace_all(GwSearchPane *self)
{
    const char *text = gtk_entry_get_text(self->project_entry);
    if (!*text)
        return;
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) files = gw_search_replace(
        gw_workbench_get_project(self->workbench), text, gw_search_options_get_flags(self->options),
        gtk_entry_get_text(self->project_replace_entry), &error);
    if (!files || !gw_project_edits_apply(self->workbench, files, &error)) {
        gw_workbench_report(self->workbench, _("Could not replace"), error);
        return;
    }
    guint count = 0;
    for (guint i = 0; i < files->len; i++)
        count += ((GwFileEdits *)files->pdata[i])->edits->len;
    g_autofree char *summary =
        g_strdup_printf(ngettext("%u replaced", "%u replaced", count), count);
    search(self);
    gtk_label_set_text(self->summary_label, summary);
}

static void on_row_activated(GwSearchPane *self, GtkTreePath *path)
{
    const GwMatch *match =
        &g_array_index(self->matches, GwMatch, gtk_tree_path_get_indices(path)[0]);
    GwEditor *opened = gw_history_jump(self->workbench, match->path, 0, 0);
    if (!GW_IS_SOURCE_EDITOR(opened))
        return;
    GwSourceEditor *editor = GW_SOURCE_EDITOR(opened);
    int line = gw_match_find_line(match, gw_source_get_text(gw_source_editor_get_source(editor)));
    if (line >= 0)
        gw_source_editor_select(editor, line, match->start, match->end);
    else
        gw_source_editor_select(editor, match->line, 0, 0);
}

static void open_pane(GSimpleAction *action, GVariant *unused G_GNUC_UNUSED, void *data)
{
    GwSearchPane *self = data;
    GwEditor *editor = gw_workbench_get_editor(self->workbench);
    g_autofree char *selection = editor ? gw_editor_get_selected_text(editor) : NULL;
    g_autofree char *text = gw_search_options_quote(self->options, selection);
    if (text)
        gtk_entry_set_text(self->project_entry, text);
    search(self);
    gtk_toggle_button_set_active(self->replace_toggle,
                                 g_str_has_prefix(g_action_get_name(G_ACTION(action)), "replace"));
    gw_workbench_show_pane(self->workbench, "search");
    gtk_widget_grab_focus(GTK_WIDGET(self->project_entry));
}

void gw_search_pane_show_references(GwWorkbench *workbench, const char *name, GArray *matches)
{
    GwSearchPane *self = g_object_get_data(G_OBJECT(workbench), PANE_KEY);
    g_autofree char *summary = g_strdup_printf(
        ngettext("%u place with “%s”", "%u places with “%s”", matches->len), matches->len, name);
    g_free(self->searched);
    self->searched = g_strdup("");
    gtk_entry_set_text(self->project_entry, "");
    gw_search_mark_entry(GTK_WIDGET(self->project_entry), NULL);
    gtk_toggle_button_set_active(self->replace_toggle, FALSE);
    show_matches(self, matches, summary);
    gw_workbench_show_pane(workbench, "search");
    focus_matches(self);
}

static gboolean on_entry_key_press(GwSearchPane *self, const GdkEventKey *event)
{
    if (event->keyval == GDK_KEY_Down)
        focus_matches(self);
    else if (event->keyval == GDK_KEY_Tab && gtk_toggle_button_get_active(self->replace_toggle))
        gtk_widget_grab_focus(GTK_WIDGET(self->project_replace_entry));
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

static void on_stop_search(GwSearchPane *self)
{
    GwEditor *editor = gw_workbench_get_editor(self->workbench);
    if (editor)
        gtk_widget_grab_focus(GTK_WIDGET(editor));
}

static void gw_search_pane_finalize(GObject *object)
{
    g_array_unref(GW_SEARCH_PANE(object)->matches);
    g_free(GW_SEARCH_PANE(object)->searched);
    G_OBJECT_CLASS(gw_search_pane_parent_class)->finalize(object);
}

static void gw_search_pane_class_init(GwSearchPaneClass *class)
{
    G_OBJECT_CLASS(class)->finalize = gw_search_pane_finalize;
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    g_type_ensure(GW_TYPE_SEARCH_OPTIONS);
    gtk_widget_class_set_template_from_resource(widget, GW_RESOURCE("editor/search-pane.ui"));
    gtk_widget_class_bind_template_child(widget, GwSearchPane, project_entry);
    gtk_widget_class_bind_template_child(widget, GwSearchPane, project_replace_entry);
    gtk_widget_class_bind_template_child(widget, GwSearchPane, summary_label);
    gtk_widget_class_bind_template_child(widget, GwSearchPane, replace_toggle);
    gtk_widget_class_bind_template_child(widget, GwSearchPane, options);
    gtk_widget_class_bind_template_child(widget, GwSearchPane, match_list);
    gtk_widget_class_bind_template_child(widget, GwSearchPane, place_column);
    gtk_widget_class_bind_template_child(widget, GwSearchPane, text_column);
    gtk_widget_class_bind_template_child(widget, GwSearchPane, place_cell);
    gtk_widget_class_bind_template_child(widget, GwSearchPane, text_cell);
    gtk_widget_class_bind_template_callback(widget, search);
    gtk_widget_class_bind_template_callback(widget, on_search_changed);
    gtk_widget_class_bind_template_callback(widget, on_entry_activated);
    gtk_widget_class_bind_template_callback(widget, on_entry_key_press);
    gtk_widget_class_bind_template_callback(widget, on_stop_search);
    gtk_widget_class_bind_template_callback(widget, on_replace_all);
    gtk_widget_class_bind_template_callback(widget, on_row_activated);
}

static void gw_search_pane_init(GwSearchPane *self)
{
    self->matches = gw_matches_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_tree_view_column_set_cell_data_func(self->place_column, self->place_cell, fill_cell, self,
                                            NULL);
    gtk_tree_view_column_set_cell_data_func(self->text_column, self->text_cell, fill_cell, self,
                                            NULL);
}

void gw_search_pane_attach(GwWorkbench *workbench)
{
    static const GActionEntry actions[] = {
        {"find-in-project", open_pane},
        {"replace-in-project", open_pane},
    };
    GwSearchPane *self = g_object_new(GW_TYPE_SEARCH_PANE, NULL);
    self->workbench = workbench;
    g_object_set_data(G_OBJECT(workbench), PANE_KEY, self);
    g_action_map_add_action_entries(G_ACTION_MAP(workbench), actions, G_N_ELEMENTS(actions), self);
    gw_workbench_add_pane(workbench, GW_DOCK_BOTTOM, "search", _("Search"), GTK_WIDGET(self));
}
