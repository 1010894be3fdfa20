#include "app/features.h"

void gw_export_feature_attach(GwWorkbench *workbench G_GNUC_UNUSED)
{
}

void gw_export_feature_ask_for_cartridge(GtkWindow *parent G_GNUC_UNUSED)
{
}
