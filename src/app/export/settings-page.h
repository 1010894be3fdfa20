/* The project's settings as a form. Each change is saved at once. */
#pragma once

#include "app/shell/workbench.h"

#define GW_TYPE_SETTINGS_PAGE (gw_settings_page_get_type())
G_DECLARE_FINAL_TYPE(GwSettingsPage, gw_settings_page, GW, SETTINGS_PAGE, GtkScrolledWindow)

GwEditor *gw_settings_page_new(GwWorkbench *workbench);
