#include "assets/kinds.h"

void gw_graphics_add_kinds(GPtrArray *kinds G_GNUC_UNUSED)
{
}
