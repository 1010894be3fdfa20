#include "assets/kinds.h"

GPtrArray *gw_asset_list_kinds(void)
{
    GPtrArray *kinds = g_ptr_array_new_with_free_func(g_type_class_unref);
    gw_graphics_add_kinds(kinds);
    gw_sound_add_kinds(kinds);
    return kinds;
}

GwAssetClass *gw_asset_kind_for_path(const char *path)
{
    const char *dot = strrchr(path, '.');
    g_autoptr(GPtrArray) kinds = gw_asset_list_kinds();
    for (unsigned i = 0; dot && i < kinds->len; i++) {
        GwAssetClass *class = kinds->pdata[i];
        /* The classes of static types outlive the list. */
        if (g_ascii_strcasecmp(dot + 1, class->kind) == 0)
            return class;
    }
    return NULL;
}
