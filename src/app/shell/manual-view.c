#include "app/shell/manual-view.h"

#include "app/shell/workbench.h"

#include <glib/gi18n.h>

enum {
    BLOCK_SPACING = 10,
    NARROWEST_CELL = 14, /* characters */
    WIDEST_CELL = 36,
};

typedef struct {
    const GwManualView *view;
    const GwManualNode *wanted;
    GtkWidget *place;
} Layout;

static void add(void *container, GtkWidget *child)
{
    gtk_container_add(container, child);
}

static GtkWidget *with_class(GtkWidget *widget, const char *name)
{
    gtk_style_context_add_class(gtk_widget_get_style_context(widget), name);
    return widget;
}

static GtkWidget *new_column(int spacing)
{
    return gtk_box_new(GTK_ORIENTATION_VERTICAL, spacing);
}

static GtkWidget *new_label(const GwManualView *view, const char *markup)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "yalign", 0.0, "wrap", TRUE,
                                    "track-visited-links", FALSE, NULL);
    gtk_label_set_markup(GTK_LABEL(label), markup);
    g_signal_connect_swapped(label, "activate-link", G_CALLBACK(view->follow), view->data);
    return label;
}

static GtkWidget *new_paragraph(const GwManualView *view, const GwManualNode *node)
{
    g_autofree char *markup = gw_manual_get_markup(view->manual, node);
    return new_label(view, markup);
}

static GtkWidget *new_link(const GwManualView *view, const GwManualNode *node)
{
    const GwManualNode *page = gw_manual_node_get_page(node);
    g_autofree char *topic = gw_manual_get_topic(node);
    g_autofree char *title = gw_manual_node_get_text(gw_manual_node_get_child(node, "title"));
    g_autofree char *markup = g_markup_printf_escaped("<a href=\"%s\">%s</a>", topic, title);
    const GwManualNode *detail =
        page == node ? gw_manual_node_get_child(gw_manual_node_get_child(page, "info"), "desc")
                     : gw_manual_node_get_child(page, "title");
    GtkWidget *entry = new_column(0);
    add(entry, new_label(view, markup));
    add(entry, with_class(new_paragraph(view, detail), GTK_STYLE_CLASS_DIM_LABEL));
    return entry;
}

GtkWidget *gw_manual_view_links(const GwManualView *view, const GPtrArray *nodes)
{
    GtkWidget *list = new_column(BLOCK_SPACING);
    for (unsigned i = 0; i < nodes->len; i++)
        add(list, new_link(view, nodes->pdata[i]));
    return list;
}

static void copy_code(GtkWidget *button, const char *code)
{
    gtk_clipboard_set_text(gtk_widget_get_clipboard(button, GDK_SELECTION_CLIPBOARD), code, -1);
}

static GtkWidget *new_code(const GwManualNode *node)
{
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource(GW_RESOURCE("shell/manual-code.ui"));
    char *code = gw_manual_node_get_text(node);
    g_autofree char *shown = g_strchomp(g_strdup(code + strspn(code, "\n")));
    GObject *button = gtk_builder_get_object(builder, "copy_code");
    gtk_label_set_text(GTK_LABEL(gtk_builder_get_object(builder, "code")), shown);
    g_object_set_data_full(button, "code", code, g_free);
    g_signal_connect(button, "clicked", G_CALLBACK(copy_code), code);
    GtkWidget *block = new_column(0);
    add(block, GTK_WIDGET(gtk_builder_get_object(builder, "root")));
    return block;
}

static GtkWidget *new_blocks(Layout *layout, const GwManualNode *node);

static GtkWidget *new_list(Layout *layout, const GwManualNode *list)
{
    GtkGrid *grid =
        g_object_new(GTK_TYPE_GRID, "row-spacing", BLOCK_SPACING, "column-spacing", 8, NULL);
    int row = 0;
    for (unsigned i = 0; i < list->children->len; i++) {
        if (!gw_manual_node_is(list->children->pdata[i], "item"))
            continue;
        g_autofree char *mark =
            gw_manual_node_is(list, "steps") ? g_strdup_printf("%d.", row + 1) : g_strdup("•");
        GtkWidget *item = new_blocks(layout, list->children->pdata[i]);
        gtk_widget_set_hexpand(item, TRUE);
        gtk_grid_attach(grid, new_label(layout->view, mark), 0, row, 1, 1);
        gtk_grid_attach(grid, item, 1, row++, 1, 1);
    }
    return GTK_WIDGET(grid);
}

/* The last column takes the width that the others leave. */
static void fit_cell(GtkWidget *child, void *unused G_GNUC_UNUSED)
{
    if (!GTK_IS_LABEL(child))
        return;
    int length = (int)g_utf8_strlen(gtk_label_get_text(GTK_LABEL(child)), -1);
    g_object_set(child, "max-width-chars", WIDEST_CELL, "width-chars",
                 length > NARROWEST_CELL ? NARROWEST_CELL : -1, NULL);
}

static void add_rows(Layout *layout, GtkGrid *grid, const GwManualNode *rows, int *row)
{
    GtkWidget *cell = NULL;
    int column = 0;
    for (unsigned i = 0; i < rows->children->len; i++) {
        const GwManualNode *child = rows->children->pdata[i];
        if (gw_manual_node_is(child, "td")) {
            cell = with_class(new_blocks(layout, child), "gw-manual-cell");
            if (gw_manual_node_is(rows->parent, "thead"))
                with_class(cell, "gw-strong");
            gtk_container_foreach(GTK_CONTAINER(cell), fit_cell, NULL);
            gtk_grid_attach(grid, cell, column++, *row, 1, 1);
        } else if (child->name) {
            add_rows(layout, grid, child, row);
        }
    }
    if (cell) {
        gtk_widget_set_hexpand(cell, TRUE);
        ++*row;
    }
}

static GtkWidget *new_table(Layout *layout, const GwManualNode *table)
{
    GtkWidget *grid = gtk_grid_new();
    int row = 0;
    add_rows(layout, GTK_GRID(grid), table, &row);
    return grid;
}

static GtkWidget *new_title(Layout *layout, const GwManualNode *title)
{
    const GwManualNode *owner = title->parent;
    return with_class(new_paragraph(layout->view, title),
                      gw_manual_node_is(owner, "page")      ? "gw-title"
                      : gw_manual_node_is(owner, "section") ? "gw-heading"
                                                            : "gw-strong");
}

static GtkWidget *new_block(Layout *layout, const GwManualNode *node)
{
    if (gw_manual_node_is(node, "p"))
        return new_paragraph(layout->view, node);
    if (gw_manual_node_is(node, "title"))
        return new_title(layout, node);
    if (gw_manual_node_is(node, "code") || gw_manual_node_is(node, "screen"))
        return new_code(node);
    if (gw_manual_node_is(node, "steps") || gw_manual_node_is(node, "list") ||
        gw_manual_node_is(node, "terms"))
        return new_list(layout, node);
    if (gw_manual_node_is(node, "table"))
        return new_table(layout, node);
    return with_class(new_blocks(layout, node),
                      gw_manual_node_is(node, "note") ? "gw-manual-note" : "gw-manual-section");
}

static void add_related(Layout *layout, GtkWidget *column, const GwManualNode *node)
{
    g_autoptr(GPtrArray) guided = gw_manual_list_guided(layout->view->manual, node);
    if (guided->len > 0)
        add(column, gw_manual_view_links(layout->view, guided));

    const GwManualNode *info = gw_manual_node_get_child(node, "info");
    g_autoptr(GPtrArray) related = g_ptr_array_new();
    for (unsigned i = 0; info && i < info->children->len; i++) {
        const GwManualNode *link = info->children->pdata[i];
        const GwManualNode *target = link->xref && g_strcmp0(link->type, "seealso") == 0
                                         ? gw_manual_find(layout->view->manual, link->xref)
                                         : NULL;
        if (target)
            g_ptr_array_add(related, (void *)target);
    }
    if (related->len > 0) {
        add(column, with_class(with_class(new_label(layout->view, _("See also")), "gw-heading"),
                               "gw-manual-section"));
        add(column, gw_manual_view_links(layout->view, related));
    }
}

static GtkWidget *new_blocks(Layout *layout, const GwManualNode *node)
{
    GtkWidget *column = new_column(BLOCK_SPACING);
    for (unsigned i = 0; i < node->children->len; i++) {
        const GwManualNode *child = node->children->pdata[i];
        if (child->name && !gw_manual_node_is(child, "info"))
            add(column, new_block(layout, child));
    }
    if (node->id)
        add_related(layout, column, node);
    if (node == layout->wanted)
        layout->place = column;
    return column;
}

GtkWidget *gw_manual_view_page(const GwManualView *view, const GwManualNode *wanted,
                               GtkWidget **place)
{
    Layout layout = {view, wanted};
    GtkWidget *page = new_blocks(&layout, gw_manual_node_get_page(wanted));
    *place = layout.place;
    return page;
}
