#include "assets/kinds.h"

#include "assets/graphics/coinc-asset.h"
#include "assets/graphics/screen.h"

void gw_graphics_add_kinds(GPtrArray *kinds)
{
    g_ptr_array_add(kinds, g_type_class_ref(GW_TYPE_SPRITES));
    g_ptr_array_add(kinds, g_type_class_ref(GW_TYPE_PATTERNS));
    g_ptr_array_add(kinds, g_type_class_ref(GW_TYPE_SCREEN_ASSET));
    g_ptr_array_add(kinds, g_type_class_ref(GW_TYPE_COINC));
}
