/* What the debugger's parts in one window share: the machine, where it has stopped, and how the
 * running build's lines lie in sources that have been edited since.
 *
 * Signals: "changed" when the machine has, at most a few times a second while it runs;
 * "breakpoints-changed"; "address-requested" (GwSpace,
 * unsigned address); "code-requested" (const GwPlace *). */
#pragma once

#include "app/shell/workbench.h"
#include "debug/debugger.h"

#define GW_TYPE_DEBUG_VIEW (gw_debug_view_get_type())
G_DECLARE_FINAL_TYPE(GwDebugView, gw_debug_view, GW, DEBUG_VIEW, GObject)

/* It belongs to the workbench. */
GwDebugView *gw_debug_view_attach(GwWorkbench *workbench);
GwDebugView *gw_debug_view_of(GwWorkbench *workbench);

GwWorkbench *gw_debug_view_workbench(GwDebugView *view);
GwEmulator *gw_debug_view_emulator(GwDebugView *view);
GwDebugger *gw_debug_view_debugger(GwDebugView *view);
const GwMachine *gw_debug_view_machine(GwDebugView *view);
const GwDebugInfo *gw_debug_view_info(GwDebugView *view);
GwBreakpoints *gw_debug_view_breakpoints(GwDebugView *view);
gboolean gw_debug_view_is_on(GwDebugView *view);
gboolean gw_debug_view_is_paused(GwDebugView *view);

/* Calls `update` whenever the widget can be seen and may be out of date. */
typedef void GwUpdateFunc(void *data);
void gw_debug_view_follow(GwDebugView *view, GtkWidget *widget, GwUpdateFunc *update, void *data);

/* Pauses without showing a stop, for a command that is about to move the machine. */
void gw_debug_view_pause_quietly(GwDebugView *view);
/* After the paused machine has been moved: shows why and where it rests. */
void gw_debug_view_show_stop(GwDebugView *view, GwHalt halt);
/* Pauses the machine and takes it back, or forward, to a moment of its history. */
void gw_debug_view_go_to_clock(GwDebugView *view, uint64_t clock);
/* After a change to the machine or to a setting that panes show. */
void gw_debug_view_refresh(GwDebugView *view);

/* GwStackFrame; empty unless the machine is paused. Valid until the next "changed". */
const GArray *gw_debug_view_call_stack(GwDebugView *view);

/* These take lines of the running build. A place without source opens as disassembly. */
void gw_debug_view_open_line(GwDebugView *view, const char *file, unsigned line);
void gw_debug_view_open_place(GwDebugView *view, GwPlace place);
void gw_debug_view_open_frame(GwDebugView *view, const GwStackFrame *frame);
char *gw_debug_view_name_line(GwDebugView *view, const char *file, unsigned line);
char *gw_debug_view_name_place(GwDebugView *view, GwPlace place);

/* The project's own sources are followed anyway. */
void gw_debug_view_follow_source(GwDebugView *view, GwSource *source);
/* Between the running build's lines and the editor's. */
unsigned gw_debug_view_editor_line(GwDebugView *view, const char *file, unsigned built_line);
unsigned gw_debug_view_built_line(GwDebugView *view, const char *file, unsigned editor_line);

/* A breakpoint's line is the editor's. Adding gives the one that is there already, if any. */
GwBreakpoint *gw_debug_view_add_breakpoint(GwDebugView *view, const char *file, unsigned line);
void gw_debug_view_toggle_breakpoint(GwDebugView *view, const char *file, unsigned line);
/* Stores them with the project, and tells the panes. */
void gw_debug_view_breakpoints_changed(GwDebugView *view);

/* The project's remembered state has a group for the debugger's settings. */
#define GW_DEBUG_STATE_GROUP "Debugger"
GKeyFile *gw_debug_view_state(GwDebugView *view);
void gw_debug_view_state_changed(GwDebugView *view);
