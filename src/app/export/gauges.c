#include "app/export/gauges.h"

#include "app/export/region-bar.h"
#include "app/shell/workbench.h"

#include <glib/gi18n.h>

#define FIRST_KEY "gw-first"
#define COUNT_KEY "gw-count"

enum {
    NAME_COLUMN,
    BAR_COLUMN,
    FREE_COLUMN,
};

struct _GwGauges {
    GtkButton parent_instance;
    GwBuild *build;
    int rows;
    GtkGrid *grid;
};

G_DEFINE_FINAL_TYPE(GwGauges, gw_gauges, GTK_TYPE_BUTTON)

static gboolean draw_bar(GtkWidget *bar, cairo_t *cr)
{
    GdkRectangle area = {0, 0, gtk_widget_get_allocated_width(bar),
                         gtk_widget_get_allocated_height(bar)};
    gw_region_bar_draw(bar, cr, &area, g_object_get_data(G_OBJECT(bar), FIRST_KEY),
                       GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(bar), COUNT_KEY)), NULL);
    return FALSE;
}

static void add_row(GwGauges *gauges)
{
    GtkWidget *bar = g_object_new(GTK_TYPE_DRAWING_AREA, "visible", TRUE, "hexpand", TRUE,
                                  "width-request", 24, NULL);
    g_signal_connect(bar, "draw", G_CALLBACK(draw_bar), NULL);
    gtk_grid_attach(gauges->grid,
                    g_object_new(GTK_TYPE_LABEL, "visible", TRUE, "xalign", 0.0, NULL), NAME_COLUMN,
                    gauges->rows, 1, 1);
    gtk_grid_attach(gauges->grid, bar, BAR_COLUMN, gauges->rows, 1, 1);
    gtk_grid_attach(gauges->grid,
                    g_object_new(GTK_TYPE_LABEL, "visible", TRUE, "xalign", 1.0, NULL), FREE_COLUMN,
                    gauges->rows, 1, 1);
    gauges->rows++;
}

static void show_row(GwGauges *gauges, int row, GwRegion **regions, unsigned count)
{
    if (row == gauges->rows)
        add_row(gauges);
    long free_bytes = 0;
    for (unsigned i = 0; i < count; i++)
        free_bytes += (long)regions[i]->size - regions[i]->used;
    g_autofree char *name =
        count > 1 ? g_strdup_printf(_("ROM × %u"), count) : g_strdup(regions[0]->name);
    g_autofree char *number = gw_region_format_free(free_bytes);
    g_autofree char *room =
        free_bytes >= 0 ? g_strdup_printf(_("%s free"), number) : g_strdup(number);
    gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(gauges->grid, NAME_COLUMN, row)), name);
    gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(gauges->grid, FREE_COLUMN, row)), room);
    GtkWidget *bar = gtk_grid_get_child_at(gauges->grid, BAR_COLUMN, row);
    g_object_set_data(G_OBJECT(bar), FIRST_KEY, regions);
    g_object_set_data(G_OBJECT(bar), COUNT_KEY, GUINT_TO_POINTER(count));
    gtk_widget_queue_draw(bar);
}

static void on_built(GwGauges *gauges, GwProject *project)
{
    GwBuild *build = gw_project_get_build(project);
    if (!build || !gauges->grid)
        return;
    g_autoptr(GwBuild) old = gauges->build;
    gauges->build = gw_build_ref(build);
    GPtrArray *map = gw_build_get_map(build);
    GwRegion **regions = (GwRegion **)map->pdata;
    int row = 0;
    /* All banks share one row. */
    for (unsigned first = 0, end; first < map->len; first = end) {
        end = first + 1;
        while (regions[first]->bank != GW_BANK_ALL && end < map->len &&
               regions[end]->bank != GW_BANK_ALL)
            end++;
        show_row(gauges, row++, regions + first, end - first);
    }
    while (gauges->rows > row)
        gtk_grid_remove_row(gauges->grid, --gauges->rows);
    gtk_widget_set_visible(GTK_WIDGET(gauges), row > 0);
}

static void destroy(GtkWidget *widget)
{
    GwGauges *gauges = GW_GAUGES(widget);
    GTK_WIDGET_CLASS(gw_gauges_parent_class)->destroy(widget);
    gauges->grid = NULL;
    g_clear_pointer(&gauges->build, gw_build_unref);
}

static void gw_gauges_class_init(GwGaugesClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->destroy = destroy;
    gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("export/gauges.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwGauges, grid);
}

static void gw_gauges_init(GwGauges *gauges)
{
    gtk_widget_init_template(GTK_WIDGET(gauges));
}

GtkWidget *gw_gauges_new(GwProject *project)
{
    GwGauges *gauges = g_object_new(GW_TYPE_GAUGES, "hexpand", FALSE, NULL);
    g_signal_connect_object(project, "built", G_CALLBACK(on_built), gauges, G_CONNECT_SWAPPED);
    on_built(gauges, project);
    return GTK_WIDGET(gauges);
}
