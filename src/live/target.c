#include "live/target.h"

GwDebugInfo *gw_debug_info_new_for_build(GwBuild *build)
{
    GwDebugInfo *info =
        gw_debug_info_new(gw_build_get_debug_map(build), gw_build_get_snapshot(build)->folder);
    const GPtrArray *symbols = gw_build_get_symbols(build);
    for (unsigned i = 0; i < symbols->len; i++)
        gw_debug_info_add_symbol(info, symbols->pdata[i]);
    return info;
}

void gw_debugger_start_build(GwDebugger *debugger, GwBuild *build, const GwDebugTarget *target)
{
    g_autoptr(GwDebugInfo) info = gw_debug_info_new_for_build(build);
    GwDebugTarget whole = *target;
    whole.setup.program = gw_build_get_program(build);
    whole.info = info;
    whole.lacks_expansion = !gw_build_get_snapshot(build)->settings->has_expansion;
    gw_debugger_start(debugger, &whole);
}
