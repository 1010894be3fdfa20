/* How full each GROM, the ROM and the RAM are after the latest build. */
#pragma once

#include "project/project.h"

#include <gtk/gtk.h>

#define GW_TYPE_GAUGES (gw_gauges_get_type())
G_DECLARE_FINAL_TYPE(GwGauges, gw_gauges, GW, GAUGES, GtkButton)

GtkWidget *gw_gauges_new(GwProject *project);
