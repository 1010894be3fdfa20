#include "app/export/map-pane.h"

#include "app/export/region-bar.h"

#include <glib/gi18n.h>

/* As in map-pane.ui. */
enum {
    COLUMN_NAME,
    COLUMN_ADDRESSES,
    COLUMN_BYTES,
    COLUMN_FREE,
    COLUMN_WEIGHT,
    COLUMN_REGION,
    COLUMN_BLOCK,
};

enum {
    MOST_OPEN_REGIONS = 8,
};

struct _GwMapPane {
    GtkScrolledWindow parent_instance;
    GwWorkbench *workbench;
    GwBuild *build; /* which the rows point into */
    GtkTreeStore *store;
    GtkTreeView *map_view;
};

G_DEFINE_FINAL_TYPE(GwMapPane, gw_map_pane, GTK_TYPE_SCROLLED_WINDOW)

/* Rows are used again, so that selection, folding and scrolling outlast a build. */
static void set_row(GwMapPane *pane, GtkTreeIter *parent, int index, const GwRegion *region,
                    const GwBlock *block, GtkTreeIter *row)
{
    if (!gtk_tree_model_iter_nth_child(GTK_TREE_MODEL(pane->store), row, parent, index))
        gtk_tree_store_append(pane->store, row, parent);
    unsigned start = block ? block->address : region->address;
    unsigned size = block ? block->size : region->size;
    g_autofree char *name = g_utf8_make_valid(block ? block->name : region->name, -1);
    g_autofree char *addresses = g_strdup_printf(">%04X–%04X", start, start + size - 1);
    g_autofree char *bytes = g_strdup_printf("%u", block ? size : region->used);
    g_autofree char *room = block ? NULL : gw_region_format_free((long)size - region->used);
    gtk_tree_store_set(pane->store, row, COLUMN_NAME, name, COLUMN_ADDRESSES, addresses,
                       COLUMN_BYTES, bytes, COLUMN_FREE, room, COLUMN_WEIGHT,
                       block ? PANGO_WEIGHT_NORMAL : PANGO_WEIGHT_BOLD, COLUMN_REGION, region,
                       COLUMN_BLOCK, block, -1);
}

static void drop_rows_from(GwMapPane *pane, GtkTreeIter *parent, int index)
{
    GtkTreeIter row;
    while (gtk_tree_model_iter_nth_child(GTK_TREE_MODEL(pane->store), &row, parent, index))
        gtk_tree_store_remove(pane->store, &row);
}

static void show_region(GwMapPane *pane, int index, const GwRegion *region, bool opens)
{
    GtkTreeIter parent, row;
    set_row(pane, NULL, index, region, NULL, &parent);
    for (unsigned i = 0; i < region->blocks->len; i++)
        set_row(pane, &parent, i, region, &g_array_index(region->blocks, GwBlock, i), &row);
    drop_rows_from(pane, &parent, region->blocks->len);
    g_autoptr(GtkTreePath) path = gtk_tree_path_new_from_indices(index, -1);
    if (opens)
        gtk_tree_view_expand_row(pane->map_view, path, FALSE);
}

static void refresh(GwMapPane *pane)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(pane)))
        return;
    GwBuild *build = gw_project_get_build(gw_workbench_get_project(pane->workbench));
    if (!build || build == pane->build)
        return;
    g_autoptr(GwBuild) old = pane->build;
    pane->build = gw_build_ref(build);
    const GPtrArray *map = gw_build_get_map(build);
    unsigned known = gtk_tree_model_iter_n_children(GTK_TREE_MODEL(pane->store), NULL);
    for (unsigned i = 0; i < map->len; i++)
        show_region(pane, i, map->pdata[i], i >= known && map->len <= MOST_OPEN_REGIONS);
    drop_rows_from(pane, NULL, map->len);
}

static void on_row_activated(GwMapPane *pane, GtkTreePath *path)
{
    GtkTreeIter row;
    const GwBlock *block;
    gtk_tree_model_get_iter(GTK_TREE_MODEL(pane->store), &row, path);
    gtk_tree_model_get(GTK_TREE_MODEL(pane->store), &row, COLUMN_BLOCK, &block, -1);
    if (!block && !gtk_tree_view_collapse_row(pane->map_view, path))
        gtk_tree_view_expand_row(pane->map_view, path, FALSE);
    else if (block && block->path)
        gw_workbench_open_at(pane->workbench, block->path, MAX(block->line, 1), 1);
    else if (block && block->kind == GW_BLOCK_GENERATED)
        g_action_group_activate_action(G_ACTION_GROUP(pane->workbench), "project-settings", NULL);
}

static void gw_map_pane_finalize(GObject *object)
{
    g_clear_pointer(&GW_MAP_PANE(object)->build, gw_build_unref);
    G_OBJECT_CLASS(gw_map_pane_parent_class)->finalize(object);
}

static void gw_map_pane_class_init(GwMapPaneClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = gw_map_pane_finalize;
    g_type_ensure(GW_TYPE_REGION_CELL);
    gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("export/map-pane.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwMapPane, store);
    gtk_widget_class_bind_template_child(widget_class, GwMapPane, map_view);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void gw_map_pane_init(GwMapPane *pane)
{
    gtk_widget_init_template(GTK_WIDGET(pane));
}

GtkWidget *gw_map_pane_new(GwWorkbench *workbench)
{
    GwMapPane *pane = g_object_new(GW_TYPE_MAP_PANE, NULL);
    pane->workbench = workbench;
    g_signal_connect_object(gw_workbench_get_project(workbench), "built", G_CALLBACK(refresh), pane,
                            G_CONNECT_SWAPPED);
    g_signal_connect_after(pane, "map", G_CALLBACK(refresh), NULL);
    return GTK_WIDGET(pane);
}
