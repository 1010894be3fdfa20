#include "app/features.h"

void gw_editor_feature_attach(GwWorkbench *workbench G_GNUC_UNUSED)
{
}
