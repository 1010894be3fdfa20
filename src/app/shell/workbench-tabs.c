/* Opening, finding and remembering the tabs. */
#include "app/shell/workbench-private.h"

#include "app/shell/tab.h"
#include "assets/graphics/usage.h"

#include <glib/gi18n.h>

#define TABS_GROUP "Tabs"

static GwTab *tab_at(GwWorkbench *workbench, int index)
{
    return index < 0 ? NULL : GW_TAB(gtk_notebook_get_nth_page(workbench->tabs, index));
}

static GwTab *front_tab(GwWorkbench *workbench)
{
    return tab_at(workbench, gtk_notebook_get_current_page(workbench->tabs));
}

static GwTab *find_tab(GwWorkbench *workbench, GwDocument *document, const char *page_id)
{
    GwTab *tab;
    for (int i = 0; (tab = tab_at(workbench, i)); i++) {
        if (gw_tab_get_document(tab) == document &&
            g_strcmp0(gw_tab_get_page_id(tab), page_id) == 0)
            return tab;
    }
    return NULL;
}

static GwEditor *bring_to_front(GwWorkbench *workbench, GwTab *tab)
{
    gtk_notebook_set_current_page(workbench->tabs,
                                  gtk_notebook_page_num(workbench->tabs, GTK_WIDGET(tab)));
    gw_tab_focus_editor(tab);
    return gw_tab_get_editor(tab);
}

static void on_tab_failed(GwWorkbench *workbench, GError *error)
{
    gw_workbench_report(workbench, _("Could not reload the file"), error);
}

static GwEditor *add_tab(GwWorkbench *workbench, GwTab *tab)
{
    g_signal_connect_swapped(tab, "close-requested", G_CALLBACK(gw_workbench_close_tab), workbench);
    g_signal_connect_swapped(tab, "failed", G_CALLBACK(on_tab_failed), workbench);
    gtk_stack_set_visible_child(workbench->tabs_stack, GTK_WIDGET(workbench->tabs));
    gtk_notebook_append_page(workbench->tabs, GTK_WIDGET(tab), gw_tab_get_label(tab));
    gtk_notebook_set_tab_reorderable(workbench->tabs, GTK_WIDGET(tab), TRUE);
    g_signal_emit_by_name(workbench, "editor-opened", gw_tab_get_editor(tab));
    return bring_to_front(workbench, tab);
}

void gw_workbench_register_editor(GwWorkbench *workbench, GType type, GwEditorFactory *factory)
{
    g_hash_table_insert(workbench->editor_factories, (void *)type, (void *)factory);
}

GwEditor *gw_workbench_open(GwWorkbench *workbench, GwDocument *document)
{
    GwTab *tab = find_tab(workbench, document, NULL);
    if (tab)
        return bring_to_front(workbench, tab);
    void *model = GW_IS_ASSET_DOCUMENT(document)
                      ? (void *)gw_asset_document_get_asset(GW_ASSET_DOCUMENT(document))
                      : document;
    GwEditorFactory *factory = (GwEditorFactory *)g_hash_table_lookup(workbench->editor_factories,
                                                                      (void *)G_OBJECT_TYPE(model));
    if (!factory)
        return NULL;
    return add_tab(workbench, gw_tab_new_for_document(factory(workbench, document), document));
}

GwEditor *gw_workbench_open_at(GwWorkbench *workbench, const char *path, int line, int column)
{
    g_autoptr(GError) error = NULL;
    GwDocument *document = gw_project_open_document(workbench->project, path, &error);
    if (!document) {
        gw_workbench_report(workbench, _("Could not open the file"), error);
        return NULL;
    }
    GwEditor *editor = gw_workbench_open(workbench, document);
    if (editor && line > 0)
        gw_editor_go_to(editor, line, MAX(column, 1));
    return editor;
}

gboolean gw_workbench_show_page(GwWorkbench *workbench, const char *id)
{
    GwTab *tab = find_tab(workbench, NULL, id);
    return tab && bring_to_front(workbench, tab);
}

void gw_workbench_add_page(GwWorkbench *workbench, const char *id, const char *title,
                           GwEditor *page)
{
    add_tab(workbench, gw_tab_new_for_page(page, id, title));
}

GwEditor *gw_workbench_get_editor(GwWorkbench *workbench)
{
    GwTab *tab = front_tab(workbench);
    return tab ? gw_tab_get_editor(tab) : NULL;
}

void gw_workbench_focus_editor(GwWorkbench *workbench)
{
    if (front_tab(workbench))
        gw_tab_focus_editor(front_tab(workbench));
    else
        gtk_widget_child_focus(workbench->project_tree, GTK_DIR_TAB_FORWARD);
}

GwEditor *gw_workbench_find_editor(GwWorkbench *workbench, GwDocument *document)
{
    GwTab *tab = find_tab(workbench, document, NULL);
    return tab ? gw_tab_get_editor(tab) : NULL;
}

GwDocument *gw_workbench_get_document(GwWorkbench *workbench G_GNUC_UNUSED, GwEditor *editor)
{
    GtkWidget *tab = editor ? gtk_widget_get_ancestor(GTK_WIDGET(editor), GW_TYPE_TAB) : NULL;
    return tab ? gw_tab_get_document(GW_TAB(tab)) : NULL;
}

GList *gw_workbench_list_editors(GwWorkbench *workbench)
{
    GList *editors = NULL;
    for (int i = gtk_notebook_get_n_pages(workbench->tabs); i-- > 0;)
        editors = g_list_prepend(editors, gw_tab_get_editor(tab_at(workbench, i)));
    return editors;
}

static gboolean is_code(GwDocument *document)
{
    return GW_IS_SOURCE(document) && gw_source_is_code(GW_SOURCE(document));
}

GwSource *gw_workbench_get_current_source(GwWorkbench *workbench)
{
    if (workbench->current_source)
        return workbench->current_source;
    const GPtrArray *units = gw_project_get_settings(workbench->project)->units;
    for (unsigned i = 0; i < units->len; i++) {
        const GwUnitSettings *unit = units->pdata[i];
        GwDocument *document = gw_project_find_document(workbench->project, unit->file);
        if (GW_IS_SOURCE(document))
            return GW_SOURCE(document);
    }
    return NULL;
}

char *gw_workbench_get_selected_code(GwWorkbench *workbench)
{
    GwSource *source = gw_workbench_get_current_source(workbench);
    GwEditor *editor = source ? gw_workbench_find_editor(workbench, GW_DOCUMENT(source)) : NULL;
    return editor ? gw_editor_get_selected_text(editor) : NULL;
}

/* Code above START would never run, and that is where a cursor is until it has been moved. */
static void leave_top_of_source(GwEditor *editor, GwSource *source)
{
    int line, column;
    if (!gw_editor_get_cursor(editor, &line, &column) || line > 1 || column > 1)
        return;
    line = gw_usage_find_end_of_start(gw_source_get_text(source));
    if (line > 0)
        gw_editor_go_to(editor, line, 1);
}

void gw_workbench_insert_code(GwWorkbench *workbench, const char *lines)
{
    GwSource *source = gw_workbench_get_current_source(workbench);
    GwEditor *editor = source ? gw_workbench_open(workbench, GW_DOCUMENT(source)) : NULL;
    if (!editor) {
        gw_workbench_inform(workbench, _("The project has no source to put the code in."));
        return;
    }
    leave_top_of_source(editor, source);
    gw_editor_insert_lines(editor, lines);
}

void gw_workbench_remember_tabs(GwWorkbench *workbench)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    g_autoptr(GArray) cursors = g_array_new(FALSE, FALSE, sizeof(int));
    int front = 0;
    GwTab *tab;
    for (int i = 0; (tab = tab_at(workbench, i)); i++) {
        if (!gw_tab_get_document(tab))
            continue;
        int cursor[] = {0, 0};
        gw_editor_get_cursor(gw_tab_get_editor(tab), &cursor[0], &cursor[1]);
        g_array_append_vals(cursors, cursor, 2);
        if (tab == front_tab(workbench))
            front = names->len;
        g_ptr_array_add(names, (char *)gw_document_get_name(gw_tab_get_document(tab)));
    }
    GKeyFile *state = gw_project_get_state(workbench->project);
    g_key_file_remove_group(state, TABS_GROUP, NULL);
    if (names->len > 0) {
        g_key_file_set_string_list(state, TABS_GROUP, "Files", (const char *const *)names->pdata,
                                   names->len);
        g_key_file_set_integer_list(state, TABS_GROUP, "Cursors", (int *)cursors->data,
                                    cursors->len);
        g_key_file_set_integer(state, TABS_GROUP, "Front", front);
    }
    gw_project_state_changed(workbench->project);
}

void gw_workbench_restore_tabs(GwWorkbench *workbench)
{
    GKeyFile *state = gw_project_get_state(workbench->project);
    size_t name_count = 0, cursor_count = 0;
    g_auto(GStrv) names = g_key_file_get_string_list(state, TABS_GROUP, "Files", &name_count, NULL);
    g_autofree int *cursors =
        g_key_file_get_integer_list(state, TABS_GROUP, "Cursors", &cursor_count, NULL);
    size_t front_index = g_key_file_get_integer(state, TABS_GROUP, "Front", NULL);
    GwDocument *front = NULL;
    for (size_t i = 0; i < name_count; i++) {
        GwDocument *document = gw_project_open_document(workbench->project, names[i], NULL);
        GwEditor *editor = document ? gw_workbench_open(workbench, document) : NULL;
        if (editor && 2 * i + 1 < cursor_count && cursors[2 * i] > 0)
            gw_editor_go_to(editor, cursors[2 * i], MAX(cursors[2 * i + 1], 1));
        if (i == front_index)
            front = document;
    }
    if (!front && !front_tab(workbench))
        front = GW_DOCUMENT(gw_workbench_get_current_source(workbench));
    if (front)
        gw_workbench_open(workbench, front);
}

static void on_front_changed(GwWorkbench *workbench)
{
    GwTab *tab = front_tab(workbench);
    if (!tab)
        gtk_stack_set_visible_child_name(workbench->tabs_stack, "empty");
    else if (is_code(gw_tab_get_document(tab)))
        g_set_weak_pointer(&workbench->current_source, GW_SOURCE(gw_tab_get_document(tab)));
    g_signal_emit_by_name(workbench, "editor-changed");
    gw_workbench_remember_tabs(workbench);
}

static void on_document_removed(GwWorkbench *workbench, GwDocument *document)
{
    GwTab *tab = find_tab(workbench, document, NULL);
    if (document == GW_DOCUMENT(workbench->current_source))
        g_clear_weak_pointer(&workbench->current_source);
    if (tab)
        gtk_widget_destroy(GTK_WIDGET(tab));
}

static void close_front_tab(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                            void *workbench)
{
    if (front_tab(workbench))
        gw_workbench_close_tab(workbench, GTK_WIDGET(front_tab(workbench)));
}

static void turn_tabs(GSimpleAction *action G_GNUC_UNUSED, GVariant *step, void *data)
{
    GwWorkbench *workbench = data;
    int count = gtk_notebook_get_n_pages(workbench->tabs);
    int index = gtk_notebook_get_current_page(workbench->tabs) + g_variant_get_int32(step);
    if (count > 0)
        bring_to_front(workbench, tab_at(workbench, (index + count) % count));
}

void gw_workbench_init_tabs(GwWorkbench *workbench)
{
    static const GActionEntry actions[] = {
        {"close-tab", close_front_tab},
        {"turn-tabs", turn_tabs, "i"},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(workbench), actions, G_N_ELEMENTS(actions),
                                    workbench);
    g_signal_connect_swapped(workbench->tabs, "notify::page", G_CALLBACK(on_front_changed),
                             workbench);
    g_signal_connect_swapped(workbench->tabs, "page-removed", G_CALLBACK(on_front_changed),
                             workbench);
    g_signal_connect_swapped(workbench->project, "document-removed",
                             G_CALLBACK(on_document_removed), workbench);
}
