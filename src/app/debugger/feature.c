#include "app/features.h"

#include "app/debugger/parts.h"

void gw_debugger_feature_attach(GwWorkbench *workbench)
{
    GwDebugView *view = gw_debug_view_attach(workbench);
    gw_debug_commands_attach(view);
    gw_debug_gutter_attach(view);
    gw_debug_timeline_attach(view);
    gw_code_page_attach(view);

    gw_registers_pane_attach(view);
    gw_watches_pane_attach(view);
    gw_calls_pane_attach(view);
    gw_memory_pane_attach(view);
    gw_video_pane_attach(view);
    gw_sound_pane_attach(view);
    gw_profile_pane_attach(view);

    gw_breakpoints_pane_attach(view);
    gw_checks_pane_attach(view);
    gw_monitor_pane_attach(view);
    gw_workbench_add_menus(workbench, GW_RESOURCE("debugger/menus.ui"));
}
