#include "app/features.h"

void gw_debugger_feature_attach(GwWorkbench *workbench G_GNUC_UNUSED)
{
}
