/* The features that every workbench gets, each from the folder of its name. */
#pragma once

#include "app/shell/workbench.h"

void gw_editor_feature_attach(GwWorkbench *workbench);
void gw_debugger_feature_attach(GwWorkbench *workbench);
void gw_graphics_feature_attach(GwWorkbench *workbench);
void gw_sound_feature_attach(GwWorkbench *workbench);
void gw_export_feature_attach(GwWorkbench *workbench);

/* "New Project from Cartridge", which the welcome page offers too. */
void gw_export_feature_ask_for_cartridge(GtkWindow *parent);
