#include "app/features.h"

void gw_sound_feature_attach(GwWorkbench *workbench G_GNUC_UNUSED)
{
}
