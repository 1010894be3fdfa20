/* A GROM, bank or stretch of RAM drawn as a bar, with each block where it lies. */
#pragma once

#include "project/build.h"

#include <gtk/gtk.h>

/* Several regions share the width. With `only`, just that block is drawn. */
void gw_region_bar_draw(GtkWidget *widget, cairo_t *cr, const GdkRectangle *area,
                        GwRegion *const *regions, unsigned count, const GwBlock *only);

/* The same in a tree view. Properties: "region" and "block", both pointers. */
#define GW_TYPE_REGION_CELL (gw_region_cell_get_type())
G_DECLARE_FINAL_TYPE(GwRegionCell, gw_region_cell, GW, REGION_CELL, GtkCellRenderer)

/* The number, or by how much it is below zero. */
char *gw_region_format_free(long free_bytes);
