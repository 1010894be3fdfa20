#include "app/features.h"

void gw_graphics_feature_attach(GwWorkbench *workbench G_GNUC_UNUSED)
{
}
