/* The presets of the effects view, and their sliders. */
#pragma once

#include "app/sound/session.h"

#include <gtk/gtk.h>

#define GW_TYPE_PRESET_PANEL (gw_preset_panel_get_type())
G_DECLARE_FINAL_TYPE(GwPresetPanel, gw_preset_panel, GW, PRESET_PANEL, GtkGrid)

void gw_preset_panel_attach(GwPresetPanel *panel, GwSoundSession *session);
