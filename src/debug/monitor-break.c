/* The monitor's commands for breakpoints, watchpoints and checks. */
#include "debug/monitor-commands.h"

#include <glib/gi18n.h>

static GwBreakpoints *breakpoints_of(const GwCommand *command)
{
    return gw_debugger_breakpoints(command->debugger);
}

static char *describe(const GwCommand *command, const GwBreakpoint *breakpoint)
{
    g_autofree char *place = gw_breakpoint_describe(breakpoint, command->scope.info);
    GString *line = g_string_new(NULL);
    g_string_printf(line, "%u %s %s", breakpoint->id,
                    breakpoint->kind >= GW_BREAK_MEMORY ? "watch" : "break", place);
    if (breakpoint->first_hit > 1)
        g_string_append_printf(line, " hit %u", breakpoint->first_hit);
    if (breakpoint->condition)
        g_string_append_printf(line, " if %s", breakpoint->condition);
    return g_string_free(line, FALSE);
}

/* Reads "[hit N] [if CONDITION]", and adds the breakpoint. */
static gboolean add(GwCommand *command, GwBreakpoint breakpoint)
{
    uint64_t first_hit = 0;
    if (gw_command_accept(command, "hit") && !gw_command_count(command, 1, G_MAXINT, &first_hit))
        return FALSE;
    breakpoint.first_hit = first_hit;
    if (gw_command_accept(command, "if") &&
        (!(breakpoint.condition = (char *)gw_command_rest(command)) ||
         !gw_breakpoint_check_condition(&breakpoint, &command->scope, command->error)))
        return FALSE;
    if (!gw_command_end(command))
        return FALSE;
    g_autofree char *line =
        describe(command, gw_breakpoints_add(breakpoints_of(command), &breakpoint));
    gw_command_note(command, "%s", line);
    return TRUE;
}

/* The word that was taken last, if it is a symbol. */
static char *last_symbol(const GwCommand *command)
{
    char *word = command->words->pdata[command->words->len - 1];
    return gw_debug_info_find_symbol(command->scope.info, word) ? word : NULL;
}

static gboolean break_at_line(GwCommand *command, const char *colon)
{
    const GwDebugInfo *info = command->scope.info;
    g_autofree char *name = g_strndup(command->rest, colon - command->rest);
    const char *file = gw_debug_map_find_file(gw_debug_info_map(info), name);
    if (!file)
        return gw_command_fail(command, _("The program has no source file “%s”"), name);
    uint64_t line;
    command->rest = colon + 1;
    if (!gw_command_count(command, 1, G_MAXINT, &line))
        return FALSE;
    unsigned code_line = gw_debug_map_next_code_line(gw_debug_info_map(info), file, line);
    if (!code_line)
        return gw_command_fail(command, _("%s has no code from line %u on"), name, (unsigned)line);
    return add(command, (GwBreakpoint){GW_BREAK_LINE, .file = (char *)file, .line = code_line});
}

static gboolean run_break(GwCommand *command)
{
    const char *colon = strchr(command->rest, ':');
    const char *condition = strstr(command->rest, " if ");
    if (colon && (!condition || colon < condition))
        return break_at_line(command, colon);
    GwBreakpoint breakpoint = {GW_BREAK_PLACE};
    if (!gw_command_place(command, &breakpoint.place))
        return FALSE;
    breakpoint.symbol = last_symbol(command);
    return add(command, breakpoint);
}

static gboolean run_watch(GwCommand *command)
{
    for (unsigned number = 0; number < GW_VDP_REGISTERS; number++) {
        if (gw_command_accept(command, (const char[]){'v', 'r', (char)('0' + number), '\0'}))
            return add(command, (GwBreakpoint){GW_BREAK_VDP_REGISTER, .address = number});
    }
    GwBreakpoint watch = {GW_BREAK_MEMORY};
    uint64_t length = 1;
    if (!gw_command_space(command, &watch.space) ||
        !gw_command_address(command, watch.space, &watch.address))
        return FALSE;
    watch.symbol = last_symbol(command);
    if (g_ascii_isdigit(*command->rest) &&
        !gw_command_count(command, 1, gw_space_size(watch.space) - watch.address, &length))
        return FALSE;
    watch.length = length;
    /* The machine reports the scratchpad's mirrors under its own addresses. */
    if (watch.space == GW_SPACE_CPU && length == 1 && (watch.address & 0xFC00) == 0x8000)
        watch.address |= GW_PAD;
    bool is_read = gw_command_accept(command, "read");
    watch.on_read = is_read || gw_command_accept(command, "access");
    watch.on_write = !is_read;
    if (!watch.on_read)
        gw_command_accept(command, "write");
    return add(command, watch);
}

static GwBreakpoint *take_breakpoint(GwCommand *command)
{
    uint64_t id;
    if (!gw_command_count(command, 1, G_MAXINT, &id) || !gw_command_end(command))
        return NULL;
    GwBreakpoint *breakpoint = gw_breakpoints_find_id(breakpoints_of(command), id);
    if (!breakpoint)
        gw_command_fail(command, _("There is no breakpoint %u"), (unsigned)id);
    return breakpoint;
}

static gboolean run_delete(GwCommand *command)
{
    if (gw_command_accept(command, "all")) {
        if (!gw_command_end(command))
            return FALSE;
        gw_breakpoints_clear(breakpoints_of(command));
        return TRUE;
    }
    GwBreakpoint *breakpoint = take_breakpoint(command);
    if (breakpoint)
        gw_breakpoints_remove(breakpoints_of(command), breakpoint);
    return breakpoint != NULL;
}

static gboolean enable(GwCommand *command, bool on)
{
    GwBreakpoint *breakpoint = take_breakpoint(command);
    if (breakpoint)
        gw_breakpoints_enable(breakpoints_of(command), breakpoint, on);
    return breakpoint != NULL;
}

static gboolean run_enable(GwCommand *command)
{
    return enable(command, true);
}

static gboolean run_disable(GwCommand *command)
{
    return enable(command, false);
}

static gboolean run_breakpoints(GwCommand *command)
{
    if (!gw_command_end(command))
        return FALSE;
    const GPtrArray *list = gw_breakpoints_list(breakpoints_of(command));
    for (unsigned i = 0; i < list->len; i++) {
        const GwBreakpoint *breakpoint = list->pdata[i];
        g_autofree char *line = describe(command, breakpoint);
        gw_command_say(command, "%s # %s, hits %u", line, breakpoint->disabled ? "off" : "on",
                       breakpoint->hits->len);
    }
    return TRUE;
}

static gboolean run_check(GwCommand *command)
{
    GwChecks *checks = gw_debugger_checks(command->debugger);
    if (!gw_command_has_more(command)) {
        for (GwCheck check = 0; check < GW_CHECK_COUNT; check++)
            gw_command_say(command, "%-14s %-3s  %s", gw_check_name(check),
                           checks->enabled >> check & 1 ? "on" : "off", gw_check_title(check));
        return TRUE;
    }
    const char *name = gw_command_word(command);
    unsigned chosen = gw_checks_from_name(name);
    bool is_halt = g_ascii_strcasecmp(name, "halt") == 0;
    if (!chosen && !is_halt)
        return gw_command_fail(command, _("There is no check “%s”; “check” lists them"), name);
    bool on = gw_command_accept(command, "on") || !gw_command_accept(command, "off");
    if (!gw_command_end(command))
        return FALSE;
    if (is_halt)
        checks->halts = on;
    checks->enabled = on ? checks->enabled | chosen : checks->enabled & ~chosen;
    return TRUE;
}

const GwCommandInfo gw_monitor_break_commands[] = {
    {"break", run_break, "PLACE [hit N] [if CONDITION]",
     N_("Stop at a symbol, FILE:LINE, gpc ADDRESS or pc ADDRESS")},
    {"watch", run_watch, "SPACE ADDRESS [COUNT] [read|write|access] [hit N] [if CONDITION]",
     N_("Stop after an access to memory, or a write to vr0 to vr7")},
    {"breakpoints", run_breakpoints, "", N_("List breakpoints and watchpoints by number")},
    {"delete", run_delete, "N|all", N_("Remove a breakpoint or watchpoint")},
    {"enable", run_enable, "N", N_("Switch one on")},
    {"disable", run_disable, "N", N_("Switch one off")},
    {"check", run_check, "[NAME|all|halt [on|off]]", N_("List or switch the hardware checks")},
    {NULL},
};
