/* Adding, importing, renaming and removing a project's files. */
#include "app/shell/workbench-private.h"

#include "app/shell/dialogs.h"
#include "app/shell/name-dialog.h"
#include "app/shell/project-tree.h"
#include "assets/kinds.h"
#include "base/files.h"
#include "project/file-types.h"

#include <glib/gi18n.h>

#define DOCUMENT_KEY "gw-document"

typedef struct {
    const char *title;
    const char *const *extensions;
    GwImporter *import;
} Importer;

static const struct {
    const char *id, *title, *stem, *extension;
} text_kinds[] = {
    {"gpl", N_("GPL Source"), "code", ".gpl"},
    {"9900", N_("TMS9900 Source"), "code", ".a99"},
    {"test", N_("Test Script"), "test", ".gws"},
};

static GwDocument *selected_document(GwWorkbench *workbench)
{
    return gw_project_tree_get_selected(GW_PROJECT_TREE(workbench->project_tree));
}

static GwWorkbench *workbench_of(void *dialog)
{
    return GW_WORKBENCH(gtk_window_get_transient_for(dialog));
}

static gboolean create_file(GwNameDialog *dialog, const char *name, GError **error)
{
    GwWorkbench *workbench = workbench_of(dialog);
    GwDocument *document = gw_project_add_empty_file(workbench->project, name, error);
    if (document && gw_name_dialog_get_option(dialog))
        gw_project_set_unit(workbench->project, document, TRUE, NULL);
    if (document)
        gw_workbench_open(workbench, document);
    return document != NULL;
}

static void ask_for_new_file(GwWorkbench *workbench, const char *stem, const char *extension)
{
    g_autofree char *name = gw_project_find_free_name(workbench->project, stem, extension);
    GwNameDialog *dialog =
        gw_name_dialog_show(GTK_WINDOW(workbench), _("New File"), _("C_reate"), name, create_file);
    if (gw_file_type_of(name) == GW_FILE_ASSET)
        gw_name_dialog_show_label(dialog);
    else if (gw_file_type_of(name) == GW_FILE_CODE)
        gw_name_dialog_offer_option(dialog, _("_Assemble it by itself, not through COPY"));
}

static void new_file(GSimpleAction *action G_GNUC_UNUSED, GVariant *target, void *workbench)
{
    const char *id = g_variant_get_string(target, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(text_kinds); i++) {
        if (g_str_equal(id, text_kinds[i].id)) {
            ask_for_new_file(workbench, text_kinds[i].stem, text_kinds[i].extension);
            return;
        }
    }
    /* The bare kind would make a label, such as SOUND, that many programs already have. */
    g_autofree char *stem = g_strconcat("my_", id, NULL);
    g_autofree char *extension = g_strconcat(".", id, NULL);
    ask_for_new_file(workbench, stem, extension);
}

static gboolean rename_to(GwNameDialog *dialog, const char *name, GError **error)
{
    GwDocument *document = g_object_get_data(G_OBJECT(dialog), DOCUMENT_KEY);
    return g_str_equal(name, gw_document_get_name(document)) ||
           gw_project_rename(workbench_of(dialog)->project, document, name, error);
}

static void rename_file(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                        void *workbench)
{
    GwDocument *document = selected_document(workbench);
    GwNameDialog *dialog = gw_name_dialog_show(workbench, _("Rename File"), _("_Rename"),
                                               gw_document_get_name(document), rename_to);
    g_object_set_data_full(G_OBJECT(dialog), DOCUMENT_KEY, g_object_ref(document), g_object_unref);
    if (GW_IS_ASSET_DOCUMENT(document))
        gw_name_dialog_show_label(dialog);
}

static void ask_to_remove(GwWorkbench *workbench, GwDocument *document, gboolean for_good);

static void on_remove_response(GtkDialog *dialog, int response, GwDocument *document)
{
    GwWorkbench *workbench = workbench_of(dialog);
    g_autoptr(GError) error = NULL;
    gboolean for_good = response == GTK_RESPONSE_YES;
    if ((response != GTK_RESPONSE_ACCEPT && !for_good) ||
        gw_project_remove(workbench->project, document, for_good, &error))
        return;
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED))
        ask_to_remove(workbench, document, TRUE);
    else
        gw_workbench_report(workbench, _("Could not remove the file"), error);
}

static void ask_to_remove(GwWorkbench *workbench, GwDocument *document, gboolean for_good)
{
    g_autofree char *question =
        g_strdup_printf(for_good ? _("Delete “%s” for good?") : _("Move “%s” to the trash?"),
                        gw_document_get_name(document));
    const char *detail = for_good                            ? _("This folder has no trash.")
                         : gw_document_is_modified(document) ? _("Its unsaved changes are lost.")
                                                             : NULL;
    GtkDialog *dialog = gw_dialog_ask(GTK_WINDOW(workbench), question, detail);
    gw_dialog_add_answer(dialog, for_good ? _("_Delete") : _("_Move to Trash"),
                         for_good ? GTK_RESPONSE_YES : GTK_RESPONSE_ACCEPT, TRUE);
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_remove_response), document, 0);
}

static void remove_file(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                        void *workbench)
{
    ask_to_remove(workbench, selected_document(workbench), FALSE);
}

static void change_is_unit(GSimpleAction *action G_GNUC_UNUSED, GVariant *state, void *data)
{
    GwWorkbench *workbench = data;
    g_autoptr(GError) error = NULL;
    if (!gw_project_set_unit(workbench->project, selected_document(workbench),
                             g_variant_get_boolean(state), &error))
        gw_workbench_report(workbench, _("Could not change the project"), error);
}

void gw_workbench_register_importer(GwWorkbench *workbench, const char *title,
                                    const char *const *extensions, GwImporter *importer)
{
    Importer entry = {g_intern_string(title), extensions, importer};
    g_array_append_val(workbench->importers, entry);
}

static gboolean try_importers(GwWorkbench *workbench, const char *path)
{
    for (unsigned i = 0; i < workbench->importers->len; i++) {
        const Importer *importer = &g_array_index(workbench->importers, Importer, i);
        for (const char *const *extension = importer->extensions; *extension; extension++) {
            if (gw_path_has_extension(path, *extension) && importer->import(workbench, path))
                return TRUE;
        }
    }
    return FALSE;
}

static void add_file(void *data, const char *path)
{
    GwWorkbench *workbench = data;
    g_autoptr(GError) error = NULL;
    if (try_importers(workbench, path))
        return;
    GwDocument *document = gw_project_add_copy(workbench->project, path, &error);
    if (document)
        gw_workbench_open(workbench, document);
    else
        gw_workbench_report(workbench, _("Could not add the file"), error);
}

void gw_workbench_take_file(GwWorkbench *workbench, const char *path)
{
    GwFileType type = gw_file_type_of(path);
    if (type == GW_FILE_ASSET && !gw_project_is_lone_file(workbench->project))
        add_file(workbench, path);
    else if (type > GW_FILE_PROJECT)
        gw_workbench_open_at(workbench, path, 0, 0);
    else if (!try_importers(workbench, path))
        gw_workbench_open_project(GTK_WINDOW(workbench), path);
}

static void choose_files(GSimpleAction *action, GVariant *unused G_GNUC_UNUSED, void *data)
{
    GwWorkbench *workbench = data;
    gboolean is_import = g_str_equal(g_action_get_name(G_ACTION(action)), "import");
    GtkFileChooser *chooser =
        gw_dialog_choose_file(GTK_WINDOW(workbench), is_import ? _("Import") : _("Add Files"),
                              GTK_FILE_CHOOSER_ACTION_OPEN, add_file, workbench);
    gtk_file_chooser_set_select_multiple(chooser, !is_import);
    if (!is_import)
        return;
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    const Importer *importers = (const Importer *)workbench->importers->data;
    for (unsigned i = 0; i < workbench->importers->len; i++)
        g_strv_builder_addv(builder, (const char **)importers[i].extensions);
    g_auto(GStrv) all = g_strv_builder_end(builder);
    gw_dialog_add_filter(chooser, _("Everything that can be imported"), (const char *const *)all);
    for (unsigned i = 0; i < workbench->importers->len; i++)
        gw_dialog_add_filter(chooser, importers[i].title, importers[i].extensions);
}

static void on_drop(GwWorkbench *workbench, GdkDragContext *context G_GNUC_UNUSED,
                    int x G_GNUC_UNUSED, int y G_GNUC_UNUSED, GtkSelectionData *selection)
{
    g_auto(GStrv) uris = gtk_selection_data_get_uris(selection);
    for (char **uri = uris; uri && *uri; uri++) {
        g_autofree char *path = g_filename_from_uri(*uri, NULL, NULL);
        if (path)
            gw_workbench_take_file(workbench, path);
    }
}

static void on_project_made(GwWorkbench *workbench, int response)
{
    g_autoptr(GError) error = NULL;
    if (response == GTK_RESPONSE_ACCEPT && !gw_project_make_file(workbench->project, &error))
        gw_workbench_report(workbench, _("Could not make the project"), error);
}

static void make_project(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                         void *workbench)
{
    GtkDialog *dialog = gw_dialog_ask(
        workbench, _("Turn this file’s folder into a project?"),
        _("A project can have graphics, sounds and several sources. This adds one .gromwell "
          "file to the folder."));
    gw_dialog_add_answer(dialog, _("_Make Project"), GTK_RESPONSE_ACCEPT, FALSE);
    g_signal_connect_swapped(dialog, "response", G_CALLBACK(on_project_made), workbench);
}

static void update_actions(GwWorkbench *workbench)
{
    GwDocument *document = selected_document(workbench);
    gboolean is_project = !gw_project_is_lone_file(workbench->project);
    gboolean is_code = GW_IS_SOURCE(document) && gw_source_is_code(GW_SOURCE(document));
    gw_workbench_enable(workbench, "new-file", is_project);
    gw_workbench_enable(workbench, "add-files", is_project);
    gw_workbench_enable(workbench, "import", is_project);
    gw_workbench_enable(workbench, "make-project",
                        !is_project && gw_workbench_get_current_source(workbench));
    gw_workbench_enable(workbench, "rename-file", is_project && document);
    gw_workbench_enable(workbench, "remove-file", is_project && document);
    gw_workbench_enable(workbench, "is-unit", is_project && is_code);
    g_simple_action_set_state(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(workbench), "is-unit")),
        g_variant_new_boolean(is_code && gw_project_is_unit(workbench->project, document)));
}

static void add_new_file_item(GMenu *section, const char *title, const char *id)
{
    g_autofree char *label = g_strconcat(title, "…", NULL);
    g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);
    g_menu_item_set_action_and_target(item, "win.new-file", "s", id);
    g_menu_append_item(section, item);
}

static void fill_new_file_menu(GwWorkbench *workbench)
{
    g_autoptr(GMenu) texts = g_menu_new();
    g_autoptr(GMenu) assets = g_menu_new();
    g_autoptr(GPtrArray) kinds = gw_asset_list_kinds();
    for (size_t i = 0; i < G_N_ELEMENTS(text_kinds); i++)
        add_new_file_item(texts, _(text_kinds[i].title), text_kinds[i].id);
    for (unsigned i = 0; i < kinds->len; i++) {
        const GwAssetClass *kind = kinds->pdata[i];
        add_new_file_item(assets, _(kind->title), kind->kind);
    }
    g_menu_prepend_section(workbench->new_file_menu, NULL, G_MENU_MODEL(assets));
    g_menu_prepend_section(workbench->new_file_menu, NULL, G_MENU_MODEL(texts));
}

void gw_workbench_init_files(GwWorkbench *workbench)
{
    static const GActionEntry actions[] = {
        {"new-file", new_file, "s"},
        {"add-files", choose_files},
        {"import", choose_files},
        {"make-project", make_project},
        {"rename-file", rename_file},
        {"remove-file", remove_file},
        {"is-unit", NULL, NULL, "false", change_is_unit},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(workbench), actions, G_N_ELEMENTS(actions),
                                    workbench);
    workbench->importers = g_array_new(FALSE, FALSE, sizeof(Importer));
    fill_new_file_menu(workbench);

    workbench->project_tree =
        gw_project_tree_new(workbench, G_MENU_MODEL(workbench->new_file_menu));
    gw_workbench_add_pane(workbench, GW_DOCK_LEFT, "project", _("Project"),
                          workbench->project_tree);
    g_signal_connect_swapped(workbench->project_tree, "selection-changed",
                             G_CALLBACK(update_actions), workbench);
    g_signal_connect_swapped(workbench->project, "settings-changed", G_CALLBACK(update_actions),
                             workbench);
    update_actions(workbench);

    gtk_drag_dest_set(GTK_WIDGET(workbench), GTK_DEST_DEFAULT_ALL, NULL, 0, GDK_ACTION_COPY);
    gtk_drag_dest_add_uri_targets(GTK_WIDGET(workbench));
    g_signal_connect(workbench, "drag-data-received", G_CALLBACK(on_drop), NULL);
}
