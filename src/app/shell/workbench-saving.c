/* Saving, and the questions that keep edits from being lost. */
#include "app/shell/workbench-private.h"

#include "app/shell/dialogs.h"
#include "app/shell/tab.h"

#include <glib/gi18n.h>

enum {
    MOST_NAMES_LISTED = 8
};

static GwDocument *front_document(GwWorkbench *workbench)
{
    return gw_workbench_get_document(workbench, gw_workbench_get_editor(workbench));
}

static GPtrArray *list_modified(GwWorkbench *workbench)
{
    const GPtrArray *documents = gw_project_get_documents(workbench->project);
    GPtrArray *modified = g_ptr_array_new_with_free_func(g_object_unref);
    for (unsigned i = 0; i < documents->len; i++) {
        if (gw_document_is_modified(documents->pdata[i]))
            g_ptr_array_add(modified, g_object_ref(documents->pdata[i]));
    }
    return modified;
}

static gboolean save(GwWorkbench *workbench, GwDocument *document)
{
    g_autoptr(GError) error = NULL;
    gw_document_check_file(document);
    if (gw_document_is_in_conflict(document)) {
        gw_workbench_open(workbench, document);
        gw_workbench_inform(workbench, _("Not saved: first choose which version to keep."));
        return FALSE;
    }
    const char *failure = _("Could not save; your edits are still here");
    if (gw_document_is_modified(document) && !gw_document_save(document, &error)) {
        gw_workbench_report(workbench, failure, error);
        return FALSE;
    }
    g_autoptr(GPtrArray) unsaved = list_modified(workbench);
    if (unsaved->len == 0)
        gw_workbench_withdraw(workbench, failure);
    return TRUE;
}

static gboolean save_modified(GwWorkbench *workbench)
{
    g_autoptr(GPtrArray) modified = list_modified(workbench);
    gboolean are_saved = TRUE;
    for (unsigned i = 0; i < modified->len; i++)
        are_saved &= save(workbench, modified->pdata[i]);
    return are_saved;
}

static GtkDialog *ask_to_save(GwWorkbench *workbench, const char *question, const char *detail)
{
    GtkDialog *dialog = gw_dialog_ask(GTK_WINDOW(workbench), question, detail);
    gw_dialog_add_answer(dialog, _("_Discard"), GTK_RESPONSE_REJECT, TRUE);
    gw_dialog_add_answer(dialog, _("_Save"), GTK_RESPONSE_ACCEPT, FALSE);
    return dialog;
}

static gboolean discard(GwWorkbench *workbench, GwDocument *document)
{
    g_autoptr(GError) error = NULL;
    gboolean has_file = g_file_test(gw_document_get_path(document), G_FILE_TEST_EXISTS);
    if (!(has_file ? gw_document_load(document, &error)
                   : gw_project_remove(workbench->project, document, TRUE, &error)))
        gw_workbench_report(workbench, _("Could not reload the file"), error);
    return !error;
}

static void on_close_tab_response(GwTab *tab, int response)
{
    GwWorkbench *workbench = GW_WORKBENCH(gtk_widget_get_toplevel(GTK_WIDGET(tab)));
    g_autoptr(GwTab) kept = g_object_ref(tab);
    if ((response == GTK_RESPONSE_ACCEPT && save(workbench, gw_tab_get_document(kept))) ||
        (response == GTK_RESPONSE_REJECT && discard(workbench, gw_tab_get_document(kept))))
        gtk_widget_destroy(GTK_WIDGET(kept));
}

void gw_workbench_close_tab(GwWorkbench *workbench, GtkWidget *tab)
{
    GwDocument *document = gw_tab_get_document(GW_TAB(tab));
    if (!document || !gw_document_is_modified(document)) {
        gtk_widget_destroy(tab);
        gw_workbench_focus_editor(workbench);
        return;
    }
    g_autofree char *question =
        g_strdup_printf(_("Save the changes to “%s”?"), gw_document_get_name(document));
    GtkDialog *dialog = ask_to_save(workbench, question, _("Changes that you discard are lost."));
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_close_tab_response), tab,
                            G_CONNECT_SWAPPED);
}

static void on_close_window_response(GwWorkbench *workbench, int response)
{
    if (response == GTK_RESPONSE_REJECT ||
        (response == GTK_RESPONSE_ACCEPT && save_modified(workbench)))
        gtk_widget_destroy(GTK_WIDGET(workbench));
}

static gboolean on_delete(GwWorkbench *workbench)
{
    g_autoptr(GPtrArray) modified = list_modified(workbench);
    if (modified->len == 0)
        return GDK_EVENT_PROPAGATE;
    g_autoptr(GString) names = g_string_new(NULL);
    for (unsigned i = 0; i < MIN(modified->len, MOST_NAMES_LISTED); i++)
        g_string_append_printf(names, "%s%s", i ? ", " : "",
                               gw_document_get_name(modified->pdata[i]));
    if (modified->len > MOST_NAMES_LISTED)
        g_string_append(names, "…");
    g_autofree char *question = g_strdup_printf(
        ngettext("Save the changes to %u file?", "Save the changes to %u files?", modified->len),
        modified->len);
    g_signal_connect_swapped(ask_to_save(workbench, question, names->str), "response",
                             G_CALLBACK(on_close_window_response), workbench);
    return GDK_EVENT_STOP;
}

static void save_front(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                       void *workbench)
{
    if (front_document(workbench))
        save(workbench, front_document(workbench));
}

static void save_all(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                     void *workbench)
{
    save_modified(workbench);
}

static void on_copy_chosen(void *workbench, const char *path)
{
    g_autoptr(GError) error = NULL;
    if (front_document(workbench) &&
        !gw_document_save_copy(front_document(workbench), path, &error))
        gw_workbench_report(workbench, _("Could not save the copy"), error);
}

static void save_copy(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                      void *workbench)
{
    GwDocument *document = front_document(workbench);
    if (!document)
        return;
    g_autofree char *name = g_filename_display_basename(gw_document_get_path(document));
    GtkFileChooser *chooser = gw_dialog_choose_file(
        workbench, _("Save a Copy"), GTK_FILE_CHOOSER_ACTION_SAVE, on_copy_chosen, workbench);
    gtk_file_chooser_set_current_name(chooser, name);
}

static void update_actions(GwWorkbench *workbench)
{
    gboolean has_document = front_document(workbench) != NULL;
    gw_workbench_enable(workbench, "save", has_document);
    gw_workbench_enable(workbench, "save-copy", has_document);
}

void gw_workbench_init_saving(GwWorkbench *workbench)
{
    static const GActionEntry actions[] = {
        {"save", save_front},
        {"save-all", save_all},
        {"save-copy", save_copy},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(workbench), actions, G_N_ELEMENTS(actions),
                                    workbench);
    g_signal_connect(workbench, "delete-event", G_CALLBACK(on_delete), NULL);
    g_signal_connect(workbench, "editor-changed", G_CALLBACK(update_actions), NULL);
    update_actions(workbench);
}
