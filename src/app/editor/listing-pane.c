#include "app/editor/listing-pane.h"

#include "app/editor/follower.h"
#include "app/editor/history.h"
#include "app/editor/row-list.h"
#include "app/editor/source-editor-private.h"
#include "language/listing.h"
#include "language/units.h"

#include <glib/gi18n.h>

#define COLUMN_KEY "gw-column"

enum {
    CELL_PADDING = 14
};

static const struct {
    const char *title;
    int characters;
    float alignment;
} columns[GW_LISTING_N_COLUMNS] = {
    [GW_LISTING_LINE] = {N_("Line"), 5, 1},
    [GW_LISTING_ADDRESS] = {N_("Address"), 4, 0},
    [GW_LISTING_BYTES] = {N_("Bytes"), 3 * GW_LISTING_BYTES_PER_ROW - 1, 0},
    [GW_LISTING_CYCLES] = {N_("Cycles"), 6, 1},
    [GW_LISTING_SOURCE] = {N_("Source"), 80, 0},
};

struct _GwListingPane {
    GtkStack parent_instance;
    GwWorkbench *workbench;
    GwSourceBuffer *buffer; /* keeps the listing's file alive */
    GwListing *listing;     /* or NULL */
    GtkTreeView *listing_rows;
};

G_DEFINE_FINAL_TYPE(GwListingPane, gw_listing_pane, GTK_TYPE_STACK)

static void fill_cell(GtkTreeViewColumn *column, GtkCellRenderer *cell, GtkTreeModel *model,
                      GtkTreeIter *iter, void *data)
{
    GwListingPane *self = data;
    guint row = gw_row_list_get_index(model, iter);
    g_autofree char *text = NULL;
    if (self->listing && row < gw_listing_count_rows(self->listing))
        text = gw_listing_format_cell(
            self->listing, row, GPOINTER_TO_INT(g_object_get_data(G_OBJECT(column), COLUMN_KEY)));
    g_object_set(cell, "text", text, NULL);
}

static void refresh(GtkWidget *pane, GwSourceEditor *editor)
{
    GwListingPane *self = GW_LISTING_PANE(pane);
    gboolean is_built = editor && gw_units_find(gw_code_file_get_project(editor->file),
                                                gw_code_file_get_path(editor->file));
    g_clear_pointer(&self->listing, gw_listing_free);
    GwSourceBuffer *buffer = is_built ? editor->buffer : NULL;
    g_set_object(&self->buffer, buffer);
    self->listing = is_built ? gw_listing_new(editor->file) : NULL;
    gw_row_list_set_count(self->listing_rows, is_built ? gw_listing_count_rows(self->listing) : 0);
    gtk_stack_set_visible_child_name(GTK_STACK(self), is_built ? "list" : "empty");
}

static void centre_cursor(GtkTreeView *rows)
{
    g_autoptr(GtkTreePath) path = NULL;
    gtk_tree_view_get_cursor(rows, &path, NULL);
    if (path)
        gtk_tree_view_scroll_to_cell(rows, path, NULL, TRUE, 0.5F, 0);
}

static void follow_line(GtkWidget *pane, int line)
{
    GwListingPane *self = GW_LISTING_PANE(pane);
    if (!self->listing)
        return;
    gw_row_list_select(self->listing_rows, (int)gw_listing_find_row(self->listing, line));
    centre_cursor(self->listing_rows);
}

static void on_row_activated(GwListingPane *self, GtkTreePath *path)
{
    gw_history_jump(self->workbench, gw_code_file_get_path(gw_source_buffer_get_file(self->buffer)),
                    gw_listing_get_line(self->listing, gtk_tree_path_get_indices(path)[0]) + 1, 1);
}

/* Rows of one height need columns of fixed widths. */
static void fit_columns(GwListingPane *self)
{
    g_autoptr(PangoLayout) layout =
        gtk_widget_create_pango_layout(GTK_WIDGET(self->listing_rows), "0");
    int digit;
    pango_layout_get_pixel_size(layout, &digit, NULL);
    for (int i = 0; i < GW_LISTING_N_COLUMNS; i++) {
        int characters = MAX(columns[i].characters, g_utf8_strlen(_(columns[i].title), -1));
        gtk_tree_view_column_set_fixed_width(gtk_tree_view_get_column(self->listing_rows, i),
                                             characters * digit + CELL_PADDING);
    }
}

static void gw_listing_pane_class_init(GwListingPaneClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget, GW_RESOURCE("editor/listing-pane.ui"));
    gtk_widget_class_bind_template_child(widget, GwListingPane, listing_rows);
    gtk_widget_class_bind_template_callback(widget, on_row_activated);
}

static void gw_listing_pane_init(GwListingPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (int i = 0; i < GW_LISTING_N_COLUMNS; i++) {
        GtkCellRenderer *cell =
            g_object_new(GTK_TYPE_CELL_RENDERER_TEXT, "xalign", (double)columns[i].alignment,
                         "xpad", 5, "ypad", 0, NULL);
        GtkTreeViewColumn *column =
            gtk_tree_view_column_new_with_attributes(_(columns[i].title), cell, NULL);
        g_object_set_data(G_OBJECT(column), COLUMN_KEY, GINT_TO_POINTER(i));
        gtk_tree_view_column_set_cell_data_func(column, cell, fill_cell, self, NULL);
        gtk_tree_view_column_set_sizing(column, GTK_TREE_VIEW_COLUMN_FIXED);
        gtk_tree_view_column_set_alignment(column, columns[i].alignment);
        gtk_tree_view_append_column(self->listing_rows, column);
    }
    g_signal_connect_swapped(self->listing_rows, "map", G_CALLBACK(fit_columns), self);
}

GtkWidget *gw_listing_pane_new(GwWorkbench *workbench)
{
    static const GwFollowerFuncs funcs = {refresh, follow_line};
    GwListingPane *self = g_object_new(GW_TYPE_LISTING_PANE, NULL);
    self->workbench = workbench;
    gw_follower_attach(GTK_WIDGET(self), workbench, &funcs);
    return GTK_WIDGET(self);
}
