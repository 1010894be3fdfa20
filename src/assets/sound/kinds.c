#include "assets/kinds.h"

void gw_sound_add_kinds(GPtrArray *kinds G_GNUC_UNUSED)
{
}
