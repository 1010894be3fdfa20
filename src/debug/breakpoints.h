/* Breakpoints and watchpoints, and whether one applies. */
#pragma once

#include "debug/expression.h"

typedef enum {
    GW_BREAK_LINE,
    GW_BREAK_PLACE,
    GW_BREAK_MEMORY,
    GW_BREAK_VDP_REGISTER,
} GwBreakKind;

typedef struct {
    GwBreakKind kind;
    bool disabled;
    char *condition;    /* an expression, or NULL */
    unsigned first_hit; /* earlier hits do not stop */

    char *file; /* GW_BREAK_LINE */
    unsigned line;

    GwPlace place; /* GW_BREAK_PLACE */

    GwSpace space;    /* GW_BREAK_MEMORY */
    uint16_t address; /* or the register's number */
    unsigned length;
    bool on_read, on_write;

    /* The address as the user wrote it, or NULL. It is looked up again in each new program. */
    char *symbol;

    /* Kept by the set. */
    unsigned id;
    GArray *places; /* GwPlace: where a line or place is in the running program */
    GArray *hits;   /* their clocks */
} GwBreakpoint;

typedef struct GwBreakpoints GwBreakpoints;

GwBreakpoints *gw_breakpoints_new(GwDebugInfo *info);
void gw_breakpoints_free(GwBreakpoints *set);

/* Copies the description. The result belongs to the set. Changing its line does not move it in the
 * running program, so it can follow edits; its condition and first hit may be changed too. */
GwBreakpoint *gw_breakpoints_add(GwBreakpoints *set, const GwBreakpoint *description);
void gw_breakpoints_remove(GwBreakpoints *set, GwBreakpoint *breakpoint);
void gw_breakpoints_clear(GwBreakpoints *set);
void gw_breakpoints_enable(GwBreakpoints *set, GwBreakpoint *breakpoint, bool enable);

/* GwBreakpoint, in the order of adding. */
const GPtrArray *gw_breakpoints_list(const GwBreakpoints *set);
GwBreakpoint *gw_breakpoints_find_id(const GwBreakpoints *set, unsigned id);
GwBreakpoint *gw_breakpoints_find_line(const GwBreakpoints *set, const char *file, unsigned line);

/* "main.gpl:12" or "vdp 0300 4 write", without the condition. */
char *gw_breakpoint_describe(const GwBreakpoint *breakpoint, const GwDebugInfo *info);

/* "If X, from hit 3", or "". */
char *gw_breakpoint_describe_condition(const GwBreakpoint *breakpoint);
gboolean gw_breakpoint_check_condition(const GwBreakpoint *breakpoint, const GwScope *scope,
                                       GError **error);

/* The GwPlace at which each use of a line starts; for a line without code, those of the next. */
GArray *gw_debug_info_places_of_line(const GwDebugInfo *info, const char *file, unsigned line);

/* Groups of a key file, with file names relative to `folder`. Loading skips what it cannot read. */
void gw_breakpoints_save(const GwBreakpoints *set, GKeyFile *keys, const char *folder);
void gw_breakpoints_load(GwBreakpoints *set, GKeyFile *keys, const char *folder);

/* For the debugger. */

void gw_breakpoints_set_info(GwBreakpoints *set, GwDebugInfo *info);
bool gw_breakpoints_cover(const GwBreakpoints *set, GwLanguage language);
bool gw_breakpoints_watch_memory(const GwBreakpoints *set);
/* Those at `clock` or later. */
void gw_breakpoints_forget_hits(GwBreakpoints *set, uint64_t clock);

/* The one that stops, or NULL. With `count`, hits are counted and `first_hit` is heeded. */
GwBreakpoint *gw_breakpoints_test_place(GwBreakpoints *set, const GwScope *scope, GwPlace place,
                                        bool count);
GwBreakpoint *gw_breakpoints_test_access(GwBreakpoints *set, const GwScope *scope,
                                         const GwAccess *access, bool count);
