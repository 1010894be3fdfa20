#include "app/editor/outline-pane.h"

#include "app/editor/follower.h"
#include "app/editor/history.h"
#include "app/editor/row-list.h"
#include "app/editor/source-editor-private.h"
#include "language/outline.h"

struct _GwOutlinePane {
    GtkStack parent_instance;
    GwWorkbench *workbench;
    GArray *items; /* GwOutlineItem; or NULL */
    GtkTreeView *outline_list;
    GtkTreeViewColumn *column;
    GtkCellRenderer *sign_cell, *name_cell;
};

G_DEFINE_FINAL_TYPE(GwOutlinePane, gw_outline_pane, GTK_TYPE_STACK)

static const GwOutlineItem *item_at(GwOutlinePane *self, guint index)
{
    return self->items && index < self->items->len
               ? &g_array_index(self->items, GwOutlineItem, index)
               : NULL;
}

static const char *sign_of(GwSymbolKind kind)
{
    switch (kind) {
    case GW_SYMBOL_CODE:
        return "<span foreground='#3584e4'>▸</span>";
    case GW_SYMBOL_DATA:
        return "<span foreground='#a865c4'>▪</span>";
    case GW_SYMBOL_MACRO:
        return "<span foreground='#d8579b'>◆</span>";
    default:
        return "<span foreground='#d9730d'>=</span>";
    }
}

static void fill_cell(GtkTreeViewColumn *column G_GNUC_UNUSED, GtkCellRenderer *cell,
                      GtkTreeModel *model, GtkTreeIter *iter, void *data)
{
    GwOutlinePane *self = data;
    const GwOutlineItem *item = item_at(self, gw_row_list_get_index(model, iter));
    if (cell == self->sign_cell)
        g_object_set(cell, "markup", item ? sign_of(item->kind) : "", NULL);
    else
        g_object_set(cell, "text", item ? item->name : "", NULL);
}

static gboolean is_other_name(GtkTreeModel *model, int column G_GNUC_UNUSED, const char *typed,
                              GtkTreeIter *iter, void *self)
{
    const GwOutlineItem *item = item_at(self, gw_row_list_get_index(model, iter));
    return !item || g_ascii_strncasecmp(item->name, typed, strlen(typed)) != 0;
}

static void refresh(GtkWidget *pane, GwSourceEditor *editor)
{
    GwOutlinePane *self = GW_OUTLINE_PANE(pane);
    g_clear_pointer(&self->items, g_array_unref);
    self->items = editor ? gw_outline_read(editor->file) : NULL;
    guint count = self->items ? self->items->len : 0;
    gw_row_list_set_count(self->outline_list, count);
    gtk_tree_view_set_search_column(self->outline_list, 0);
    gtk_stack_set_visible_child_name(GTK_STACK(self), count > 0 ? "list" : "empty");
}

static void follow_line(GtkWidget *pane, int line)
{
    GwOutlinePane *self = GW_OUTLINE_PANE(pane);
    gw_row_list_select(self->outline_list, gw_outline_find_line(self->items, line));
}

static void on_row_activated(GwOutlinePane *self, GtkTreePath *path)
{
    const GwOutlineItem *item = item_at(self, gtk_tree_path_get_indices(path)[0]);
    GwSourceEditor *editor = gw_source_editor_get_front(self->workbench);
    if (item && editor)
        gw_history_jump(self->workbench, gw_code_file_get_path(editor->file), item->line + 1,
                        (int)item->index + 1);
}

static void gw_outline_pane_class_init(GwOutlinePaneClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget, GW_RESOURCE("editor/outline-pane.ui"));
    gtk_widget_class_bind_template_child(widget, GwOutlinePane, outline_list);
    gtk_widget_class_bind_template_child(widget, GwOutlinePane, column);
    gtk_widget_class_bind_template_child(widget, GwOutlinePane, sign_cell);
    gtk_widget_class_bind_template_child(widget, GwOutlinePane, name_cell);
    gtk_widget_class_bind_template_callback(widget, on_row_activated);
}

static void gw_outline_pane_init(GwOutlinePane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_tree_view_column_set_cell_data_func(self->column, self->sign_cell, fill_cell, self, NULL);
    gtk_tree_view_column_set_cell_data_func(self->column, self->name_cell, fill_cell, self, NULL);
    gtk_tree_view_set_search_equal_func(self->outline_list, is_other_name, self, NULL);
}

GtkWidget *gw_outline_pane_new(GwWorkbench *workbench)
{
    static const GwFollowerFuncs funcs = {refresh, follow_line};
    GwOutlinePane *self = g_object_new(GW_TYPE_OUTLINE_PANE, NULL);
    self->workbench = workbench;
    gw_follower_attach(GTK_WIDGET(self), workbench, &funcs);
    return GTK_WIDGET(self);
}
