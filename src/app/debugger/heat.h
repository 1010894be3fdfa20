/* A gutter column with each line's share of the profile. It shows only while there is one. */
#pragma once

#include "app/debugger/view.h"

#include <gtksourceview/gtksource.h>

#define GW_TYPE_HEAT_RENDERER (gw_heat_renderer_get_type())
G_DECLARE_FINAL_TYPE(GwHeatRenderer, gw_heat_renderer, GW, HEAT_RENDERER,
                     GtkSourceGutterRendererText)

GtkSourceGutterRenderer *gw_heat_renderer_new(void);
void gw_heat_renderer_update(GwHeatRenderer *renderer, GwDebugView *view, const char *file);
