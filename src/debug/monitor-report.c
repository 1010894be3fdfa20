/* The monitor's commands that tell about the program. */
#include "debug/monitor-commands.h"

#include "debug/disassembly.h"
#include "debug/values.h"

#include <glib/gi18n.h>

enum {
    LISTED_LINES = 8
};

static gboolean run_where(GwCommand *command)
{
    if (!gw_command_end(command))
        return FALSE;
    const GwDebugInfo *info = command->scope.info;
    g_autoptr(GArray) frames = gw_debugger_call_stack(command->debugger);
    for (unsigned i = 0; i < frames->len; i++) {
        g_autofree char *line =
            gw_stack_frame_describe(&g_array_index(frames, GwStackFrame, i), info);
        gw_command_say(command, "%s", line);
    }
    return TRUE;
}

char *gw_writer_describe(const GwWriter *writer, const GwDebugInfo *info)
{
    g_autofree char *place = gw_debug_info_describe_place(info, writer->place);
    unsigned long long frame = writer->frame;
    if (writer->kind == GW_WRITER_PROGRAM)
        return g_strdup_printf(_("%s wrote >%02X in frame %llu"), place, writer->value, frame);
    if (writer->kind == GW_WRITER_INTERRUPT)
        return g_strdup_printf(_("The frame interrupt wrote >%02X in frame %llu"), writer->value,
                               frame);
    if (writer->kind == GW_WRITER_USER)
        return g_strdup_printf(_("A poke or a live edit wrote >%02X"), writer->value);
    return g_strdup(_("Nothing in the history wrote this byte"));
}

static gboolean run_who(GwCommand *command)
{
    GwSpace space;
    uint16_t address;
    if (!gw_command_space(command, &space) || !gw_command_address(command, space, &address) ||
        !gw_command_end(command))
        return FALSE;
    GwWriter writer = gw_debugger_last_writer(command->debugger, space, address);
    g_autofree char *sentence = gw_writer_describe(&writer, command->scope.info);
    gw_command_say(command, "%s", sentence);
    return TRUE;
}

static gboolean run_print(GwCommand *command)
{
    const char *text = gw_command_rest(command);
    int64_t value;
    if (!text || !gw_evaluate(&command->scope, text, &value, command->error))
        return FALSE;
    gw_command_say(command, ">%04llX  %lld",
                   (unsigned long long)(value < 0 ? value & 0xFFFF : value), (long long)value);
    return TRUE;
}

static gboolean run_find(GwCommand *command)
{
    GwSpace space;
    const char *text = gw_command_space(command, &space) ? gw_command_rest(command) : NULL;
    g_autoptr(GByteArray) bytes = text ? gw_parse_bytes(text, command->error) : NULL;
    if (!bytes)
        return FALSE;
    g_autoptr(GByteArray) memory =
        gw_read_memory(command->scope.machine, space, 0, gw_space_size(space));
    g_autoptr(GString) line = g_string_new(gw_space_name(space));
    for (unsigned at = 0; at + bytes->len <= memory->len; at++) {
        if (memcmp(memory->data + at, bytes->data, bytes->len) == 0)
            g_string_append_printf(line, " %04X", at);
    }
    gw_command_say(command, "%s", line->str);
    return TRUE;
}

static gboolean run_list(GwCommand *command)
{
    GwPlace place = gw_debugger_place(command->debugger);
    uint64_t count = LISTED_LINES;
    if ((gw_command_has_more(command) && !gw_command_place(command, &place)) ||
        (gw_command_has_more(command) && !gw_command_count(command, 1, 1000, &count)) ||
        !gw_command_end(command))
        return FALSE;
    g_autoptr(GArray) lines =
        gw_disassemble_memory(command->scope.machine, command->scope.info, place, count);
    for (unsigned i = 0; i < lines->len; i++) {
        const GwCodeLine *line = &g_array_index(lines, GwCodeLine, i);
        g_autofree char *text = g_strdup_printf("%04X  %-8s %-5s %s", line->place.address,
                                                line->label ? line->label : "", line->text.mnemonic,
                                                line->text.operands);
        gw_command_say(command, "%s", g_strchomp(text));
    }
    return TRUE;
}

static void say_cost(GwCommand *command, const char *name, const GwRoutineCost *cost)
{
    uint64_t total = gw_profile_total_cycles(gw_debugger_profile(command->debugger));
    gw_command_say(command, "%5.1f%% %12llu %12llu %8llu  %s",
                   100.0 * (double)cost->own_cycles / (double)MAX(total, 1),
                   (unsigned long long)cost->own_cycles, (unsigned long long)cost->total_cycles,
                   (unsigned long long)cost->calls, name);
}

static void say_routines(GwCommand *command, const GwProfile *profile)
{
    g_autoptr(GArray) routines = gw_profile_routines(profile);
    gw_command_say(command, "%6s %12s %12s %8s  %s", "frame", "own", "total", "calls", "routine");
    for (unsigned i = 0; i < routines->len; i++) {
        const GwRoutineCost *cost = &g_array_index(routines, GwRoutineCost, i);
        g_autofree char *name = gw_debug_info_name_place(command->scope.info, cost->place);
        say_cost(command, name, cost);
    }
    if (gw_profile_interrupt(profile)->own_cycles > 0)
        say_cost(command, _("Frame interrupt"), gw_profile_interrupt(profile));
}

static void say_lines(GwCommand *command, const GwProfile *profile)
{
    g_autoptr(GArray) lines = gw_profile_lines(profile, command->scope.info);
    gw_command_say(command, "%12s %8s  %s", "cycles", "runs", "line");
    for (unsigned i = 0; i < lines->len; i++) {
        const GwLineCost *cost = &g_array_index(lines, GwLineCost, i);
        if (cost->cycles > 0)
            gw_command_say(command, "%12llu %8llu  %s:%u", (unsigned long long)cost->cycles,
                           (unsigned long long)cost->runs,
                           gw_debug_info_file_name(command->scope.info, cost->file), cost->line);
    }
}

static gboolean run_profile(GwCommand *command)
{
    bool on = gw_command_accept(command, "on");
    bool off = !on && gw_command_accept(command, "off");
    bool by_line = !on && !off && gw_command_accept(command, "lines");
    if (!gw_command_end(command))
        return FALSE;
    if (on || off) {
        gw_debugger_set_profiling(command->debugger, on);
        return TRUE;
    }
    const GwProfile *profile = gw_debugger_profile(command->debugger);
    if (gw_profile_total_cycles(profile) == 0)
        return gw_command_fail(command, _("There is no profile yet; run after “profile on”"));
    (by_line ? say_lines : say_routines)(command, profile);
    return TRUE;
}

const GwCommandInfo gw_monitor_report_commands[] = {
    {"where", run_where, "", N_("Print the next instruction’s line, then its callers’")},
    {"who", run_who, "SPACE ADDRESS", N_("Print who last wrote a byte")},
    {"print", run_print, "EXPRESSION", N_("Print a value in hex and decimal")},
    {"find", run_find, "SPACE BYTES", N_("Print the addresses that hold the bytes")},
    {"list", run_list, "[PLACE [N]]", N_("Disassemble")},
    {"profile", run_profile, "[on|off|lines]", N_("Measure or print where the time goes")},
    {NULL},
};
