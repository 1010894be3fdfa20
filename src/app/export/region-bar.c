#include "app/export/region-bar.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    BAR_HEIGHT = 10,
    LEAST_CELL_WIDTH = 80,
    CELL_MARGIN = 6,
};

enum {
    PROP_REGION = 1,
    PROP_BLOCK,
};

/* By GwBlockKind. They differ in lightness too, and show on light and dark. */
static const GdkRGBA colours[] = {
    {0.21, 0.52, 0.89, 1},
    {0.18, 0.76, 0.49, 1},
    {0.96, 0.76, 0.07, 1},
    {0.57, 0.25, 0.67, 1},
};
static const GdkRGBA overflow_colour = {0.88, 0.11, 0.14, 1};

static void draw_blocks(cairo_t *cr, const GwRegion *region, const GwBlock *only, double left,
                        double width, double top)
{
    double scale = width / MAX(region->size, region->used);
    for (unsigned i = 0; i < region->blocks->len; i++) {
        const GwBlock *block = &g_array_index(region->blocks, GwBlock, i);
        if (only && block != only)
            continue;
        double start =
            MIN(floor(left + (block->address - region->address) * scale), left + width - 1);
        double end = floor(left + (block->address + block->size - region->address) * scale);
        gdk_cairo_set_source_rgba(cr, region->used > region->size ? &overflow_colour
                                                                  : &colours[block->kind]);
        cairo_rectangle(cr, start, top, MAX(end - start, 1), BAR_HEIGHT);
        cairo_fill(cr);
    }
}

void gw_region_bar_draw(GtkWidget *widget, cairo_t *cr, const GdkRectangle *area,
                        GwRegion *const *regions, unsigned count, const GwBlock *only)
{
    GtkStyleContext *style = gtk_widget_get_style_context(widget);
    GdkRGBA trough;
    gtk_style_context_get_color(style, gtk_style_context_get_state(style), &trough);
    trough.alpha = only ? 0.05 : 0.15;
    int top = area->y + (area->height - BAR_HEIGHT) / 2;
    gdk_cairo_set_source_rgba(cr, &trough);
    cairo_rectangle(cr, area->x, top, area->width, BAR_HEIGHT);
    cairo_fill(cr);
    double width = (double)area->width / count;
    for (unsigned i = 0; i < count; i++)
        draw_blocks(cr, regions[i], only, area->x + i * width, width, top);
}

char *gw_region_format_free(long free_bytes)
{
    return free_bytes >= 0 ? g_strdup_printf("%ld", free_bytes)
                           : g_strdup_printf(_("%ld over"), -free_bytes);
}

struct _GwRegionCell {
    GtkCellRenderer parent_instance;
    GwRegion *region;
    const GwBlock *block;
};

G_DEFINE_FINAL_TYPE(GwRegionCell, gw_region_cell, GTK_TYPE_CELL_RENDERER)

static void render(GtkCellRenderer *renderer, cairo_t *cr, GtkWidget *widget,
                   const GdkRectangle *background G_GNUC_UNUSED, const GdkRectangle *area,
                   GtkCellRendererState state)
{
    GwRegionCell *cell = GW_REGION_CELL(renderer);
    GdkRectangle bar = {area->x + CELL_MARGIN, area->y, area->width - 3 * CELL_MARGIN,
                        area->height};
    /* The selection has the sources' colour. */
    if (state & GTK_CELL_RENDERER_SELECTED) {
        int top = bar.y + (bar.height - BAR_HEIGHT) / 2;
        cairo_set_source_rgba(cr, 1, 1, 1, 0.85);
        cairo_rectangle(cr, bar.x - 1, top - 1, bar.width + 2, BAR_HEIGHT + 2);
        cairo_fill(cr);
    }
    if (cell->region)
        gw_region_bar_draw(widget, cr, &bar, &cell->region, 1, cell->block);
}

static void set_property(GObject *object, unsigned id, const GValue *value,
                         GParamSpec *spec G_GNUC_UNUSED)
{
    if (id == PROP_REGION)
        GW_REGION_CELL(object)->region = g_value_get_pointer(value);
    else
        GW_REGION_CELL(object)->block = g_value_get_pointer(value);
}

static void gw_region_cell_class_init(GwRegionCellClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->set_property = set_property;
    GTK_CELL_RENDERER_CLASS(class)->render = render;
    g_object_class_install_property(object_class, PROP_REGION,
                                    g_param_spec_pointer("region", NULL, NULL, G_PARAM_WRITABLE));
    g_object_class_install_property(object_class, PROP_BLOCK,
                                    g_param_spec_pointer("block", NULL, NULL, G_PARAM_WRITABLE));
}

static void gw_region_cell_init(GwRegionCell *cell)
{
    gtk_cell_renderer_set_fixed_size(GTK_CELL_RENDERER(cell), LEAST_CELL_WIDTH, BAR_HEIGHT);
}
