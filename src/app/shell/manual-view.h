/* Lays the manual out as widgets. */
#pragma once

#include "app/shell/manual.h"

#include <gtk/gtk.h>

typedef struct {
    const GwManual *manual;
    /* Called with `data` for a link that is clicked. It returns TRUE. */
    gboolean (*follow)(void *data, const char *topic);
    void *data;
} GwManualView;

/* The whole page of a page or section. `place` gets the widget that shows `wanted` itself. */
GtkWidget *gw_manual_view_page(const GwManualView *view, const GwManualNode *wanted,
                               GtkWidget **place);

/* Links to pages or sections. */
GtkWidget *gw_manual_view_links(const GwManualView *view, const GPtrArray *nodes);
