/* The debugger's parts, each in the file of its name. They add themselves to the workbench. */
#pragma once

#include "app/debugger/view.h"

void gw_debug_commands_attach(GwDebugView *view);
void gw_debug_gutter_attach(GwDebugView *view);
void gw_debug_timeline_attach(GwDebugView *view);
void gw_code_page_attach(GwDebugView *view);
void gw_registers_pane_attach(GwDebugView *view);
void gw_watches_pane_attach(GwDebugView *view);
void gw_calls_pane_attach(GwDebugView *view);
void gw_memory_pane_attach(GwDebugView *view);
void gw_video_pane_attach(GwDebugView *view);
void gw_sound_pane_attach(GwDebugView *view);
void gw_profile_pane_attach(GwDebugView *view);
void gw_monitor_pane_attach(GwDebugView *view);
void gw_breakpoints_pane_attach(GwDebugView *view);
void gw_checks_pane_attach(GwDebugView *view);

/* The instruction that is selected in the disassembly, if that is the editor. */
gboolean gw_code_page_get_selected(GwEditor *editor, GwPlace *place);
void gw_code_page_toggle_breakpoint(GwDebugView *view, GwPlace place);

/* Asks for a breakpoint's condition and first hit. */
void gw_breakpoint_dialog_show(GwDebugView *view, const GwBreakpoint *breakpoint);
void gw_breakpoint_dialog_show_for_line(GwDebugView *view, const char *file, unsigned line);
/* Asks for a new watchpoint. */
void gw_watchpoint_dialog_show(GwDebugView *view, GwSpace space, const char *address);
