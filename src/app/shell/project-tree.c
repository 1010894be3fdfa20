#include "app/shell/project-tree.h"

#include "project/file-types.h"

#include <glib/gi18n.h>

enum {
    COLUMN_DOCUMENT,
    COLUMN_TITLE,
    COLUMN_ICON,
    COLUMN_WEIGHT,
    COLUMN_MODIFIED,
    COLUMN_TOOLTIP
};

typedef enum {
    SOURCES,
    GRAPHICS,
    SOUNDS,
    TESTS,
    NOTES,
    GROUP_COUNT
} Group;

/* Past this many files, folders start closed. */
enum {
    MOST_FILES_SHOWN = 40
};

struct _GwProjectTree {
    GtkBox parent_instance;
    GwWorkbench *workbench;
    GwProject *project;
    GHashTable *rows; /* GwDocument to GtkTreeIter */

    GtkTreeView *file_view;
    GtkTreeStore *store;
    GtkMenuButton *add_button;
    GMenuModel *context_menu;
    GtkWidget *popup;
};

G_DEFINE_FINAL_TYPE(GwProjectTree, gw_project_tree, GTK_TYPE_BOX)

static Group group_of(GwDocument *document, const char **icon)
{
    if (GW_IS_ASSET_DOCUMENT(document)) {
        const GwAssetClass *kind =
            GW_ASSET_GET_CLASS(gw_asset_document_get_asset(GW_ASSET_DOCUMENT(document)));
        *icon = kind->icon_name;
        return kind->is_sound ? SOUNDS : GRAPHICS;
    }
    GwFileType type = gw_file_type_of(gw_document_get_path(document));
    *icon = type == GW_FILE_SCRIPT ? "emblem-ok-symbolic" : "text-x-generic-symbolic";
    return type == GW_FILE_SCRIPT ? TESTS : type == GW_FILE_NOTES ? NOTES : SOURCES;
}

static GtkTreeIter add_row(GwProjectTree *tree, GtkTreeIter *parent, const char *title,
                           const char *icon, PangoWeight weight)
{
    GtkTreeIter row;
    gtk_tree_store_insert_with_values(tree->store, &row, parent, -1, COLUMN_TITLE, title,
                                      COLUMN_ICON, icon, COLUMN_WEIGHT, weight, -1);
    return row;
}

static void show_state(GwProjectTree *tree, GwDocument *document)
{
    GtkTreeIter *row = g_hash_table_lookup(tree->rows, document);
    if (row)
        gtk_tree_store_set(tree->store, row, COLUMN_MODIFIED, gw_document_is_modified(document),
                           -1);
}

static void add_document(GwProjectTree *tree, GtkTreeIter parent, GHashTable *folders,
                         GwDocument *document, const char *icon)
{
    const char *name = gw_document_get_name(document);
    const char *rest = g_path_is_absolute(name) ? strrchr(name, '/') + 1 : name;
    for (const char *slash; (slash = strchr(rest, '/')); rest = slash + 1) {
        g_autofree char *path = g_strndup(name, slash - name);
        GtkTreeIter *known = g_hash_table_lookup(folders, path);
        parent = known ? *known
                       : add_row(tree, &parent, path + (rest - name), "folder-symbolic",
                                 PANGO_WEIGHT_NORMAL);
        if (!known)
            g_hash_table_insert(folders, g_steal_pointer(&path), g_memdup2(&parent, sizeof parent));
    }
    gboolean is_unit = gw_project_is_unit(tree->project, document);
    GtkTreeIter row =
        add_row(tree, &parent, rest, is_unit ? "system-run-symbolic" : icon, PANGO_WEIGHT_NORMAL);
    g_autofree char *tooltip =
        g_markup_printf_escaped(is_unit ? _("%s, assembled by itself") : "%s", name);
    gtk_tree_store_set(tree->store, &row, COLUMN_DOCUMENT, document, COLUMN_TOOLTIP, tooltip, -1);
    g_hash_table_insert(tree->rows, document, g_memdup2(&row, sizeof row));
    show_state(tree, document);
}

static void add_group(GwProjectTree *tree, Group group)
{
    static const char *const titles[GROUP_COUNT] = {N_("Sources"), N_("Graphics"), N_("Sounds"),
                                                    N_("Tests"), N_("Notes")};
    const GPtrArray *documents = gw_project_get_documents(tree->project);
    g_autoptr(GHashTable) folders = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    GtkTreeIter heading;
    unsigned count = 0;
    for (unsigned i = 0; i < documents->len; i++) {
        const char *icon;
        if (group_of(documents->pdata[i], &icon) != group)
            continue;
        if (count++ == 0)
            heading = add_row(tree, NULL, _(titles[group]), NULL, PANGO_WEIGHT_BOLD);
        add_document(tree, heading, folders, documents->pdata[i], icon);
    }
    if (count > 0) {
        g_autoptr(GtkTreePath) path =
            gtk_tree_model_get_path(GTK_TREE_MODEL(tree->store), &heading);
        gtk_tree_view_expand_row(tree->file_view, path, count <= MOST_FILES_SHOWN);
    }
}

static void select_front_document(GwProjectTree *tree)
{
    GwDocument *document =
        gw_workbench_get_document(tree->workbench, gw_workbench_get_editor(tree->workbench));
    GtkTreeIter *row = g_hash_table_lookup(tree->rows, document);
    if (!row) {
        gtk_tree_selection_unselect_all(gtk_tree_view_get_selection(tree->file_view));
        return;
    }
    g_autoptr(GtkTreePath) path = gtk_tree_model_get_path(GTK_TREE_MODEL(tree->store), row);
    gtk_tree_view_expand_to_path(tree->file_view, path);
    gtk_tree_view_set_cursor(tree->file_view, path, NULL, FALSE);
}

static void fill(GwProjectTree *tree)
{
    gtk_tree_selection_unselect_all(gtk_tree_view_get_selection(tree->file_view));
    g_hash_table_remove_all(tree->rows);
    gtk_tree_store_clear(tree->store);
    for (Group group = 0; group < GROUP_COUNT; group++)
        add_group(tree, group);
    select_front_document(tree);
}

GwDocument *gw_project_tree_get_selected(GwProjectTree *tree)
{
    GtkTreeIter row;
    g_autoptr(GwDocument) document = NULL;
    if (gtk_tree_selection_get_selected(gtk_tree_view_get_selection(tree->file_view), NULL, &row))
        gtk_tree_model_get(GTK_TREE_MODEL(tree->store), &row, COLUMN_DOCUMENT, &document, -1);
    return document; /* the row keeps it alive */
}

static void on_row_activated(GwProjectTree *tree, GtkTreePath *path)
{
    GwDocument *document = gw_project_tree_get_selected(tree);
    if (document)
        gw_workbench_open(tree->workbench, document);
    else if (!gtk_tree_view_collapse_row(tree->file_view, path))
        gtk_tree_view_expand_row(tree->file_view, path, FALSE);
}

static gboolean on_popup_menu(GwProjectTree *tree)
{
    if (!tree->popup) {
        tree->popup = gtk_menu_new_from_model(tree->context_menu);
        gtk_menu_attach_to_widget(GTK_MENU(tree->popup), GTK_WIDGET(tree), NULL);
    }
    gtk_menu_popup_at_pointer(GTK_MENU(tree->popup), NULL);
    return GDK_EVENT_STOP;
}

static gboolean on_button_press(GwProjectTree *tree, GdkEventButton *event)
{
    g_autoptr(GtkTreePath) path = NULL;
    if (!gdk_event_triggers_context_menu((GdkEvent *)event))
        return GDK_EVENT_PROPAGATE;
    if (gtk_tree_view_get_path_at_pos(tree->file_view, event->x, event->y, &path, NULL, NULL, NULL))
        gtk_tree_view_set_cursor(tree->file_view, path, NULL, FALSE);
    return on_popup_menu(tree);
}

static void on_selection_changed(GwProjectTree *tree)
{
    g_signal_emit_by_name(tree, "selection-changed");
}

static void gw_project_tree_finalize(GObject *object)
{
    g_hash_table_unref(GW_PROJECT_TREE(object)->rows);
    G_OBJECT_CLASS(gw_project_tree_parent_class)->finalize(object);
}

static void gw_project_tree_class_init(GwProjectTreeClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = gw_project_tree_finalize;
    g_signal_new("selection-changed", GW_TYPE_PROJECT_TREE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("shell/project-tree.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwProjectTree, file_view);
    gtk_widget_class_bind_template_child(widget_class, GwProjectTree, store);
    gtk_widget_class_bind_template_child(widget_class, GwProjectTree, add_button);
    gtk_widget_class_bind_template_child(widget_class, GwProjectTree, context_menu);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_popup_menu);
    gtk_widget_class_bind_template_callback(widget_class, on_button_press);
    gtk_widget_class_bind_template_callback(widget_class, on_selection_changed);
}

static void gw_project_tree_init(GwProjectTree *tree)
{
    tree->rows = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    gtk_widget_init_template(GTK_WIDGET(tree));
}

GtkWidget *gw_project_tree_new(GwWorkbench *workbench, GMenuModel *new_file_menu)
{
    GwProjectTree *tree = g_object_new(GW_TYPE_PROJECT_TREE, NULL);
    tree->workbench = workbench;
    tree->project = gw_workbench_get_project(workbench);
    gtk_menu_button_set_menu_model(tree->add_button, new_file_menu);
    g_signal_connect_object(tree->project, "documents-changed", G_CALLBACK(fill), tree,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(tree->project, "settings-changed", G_CALLBACK(fill), tree,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(tree->project, "document-state-changed", G_CALLBACK(show_state), tree,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(workbench, "editor-changed", G_CALLBACK(select_front_document), tree,
                            G_CONNECT_SWAPPED);
    fill(tree);
    return GTK_WIDGET(tree);
}
