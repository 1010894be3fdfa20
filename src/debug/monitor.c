#include "debug/monitor-commands.h"

#include <glib/gi18n.h>

GwMonitor *gw_monitor_new(GwDebugger *debugger, const GwMonitorOptions *options)
{
    GwMonitor *monitor = g_new0(GwMonitor, 1);
    monitor->debugger = debugger;
    monitor->options = *options;
    return monitor;
}

void gw_monitor_free(GwMonitor *monitor)
{
    g_free(monitor);
}

/* Arguments */

gboolean gw_command_fail(GwCommand *command, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(command->error,
                      g_error_new_valist(GW_ERROR, GW_ERROR_INVALID, format, arguments));
    va_end(arguments);
    return FALSE;
}

static const char *take(GwCommand *command, size_t length)
{
    if (length == 0) {
        gw_command_fail(command, _("An argument is missing; write “%s”"), command->usage);
        return NULL;
    }
    char *word = g_strndup(command->rest, length);
    g_ptr_array_add(command->words, word);
    command->rest += length + strspn(command->rest + length, " \t");
    return word;
}

const char *gw_command_word(GwCommand *command)
{
    return take(command, strcspn(command->rest, " \t"));
}

const char *gw_command_rest(GwCommand *command)
{
    return take(command, strlen(command->rest));
}

bool gw_command_accept(GwCommand *command, const char *word)
{
    size_t length = strcspn(command->rest, " \t");
    return length == strlen(word) && g_ascii_strncasecmp(command->rest, word, length) == 0 &&
           take(command, length);
}

gboolean gw_command_end(GwCommand *command)
{
    return !gw_command_has_more(command) ||
           gw_command_fail(command, _("Unexpected “%s”; write “%s”"), command->rest,
                           command->usage);
}

gboolean gw_command_space(GwCommand *command, GwSpace *space)
{
    const char *word = gw_command_word(command);
    return word && (gw_space_from_name(word, space) ||
                    gw_command_fail(command, _("“%s” is not cpu, vdp or grom"), word));
}

gboolean gw_command_address(GwCommand *command, GwSpace space, uint16_t *address)
{
    const char *word = gw_command_word(command);
    return word && gw_evaluate_address(&command->scope, word, space, address, command->error);
}

gboolean gw_command_value(GwCommand *command, unsigned most, uint16_t *value)
{
    const char *word = gw_command_word(command);
    return word && gw_evaluate_value(&command->scope, word, most, value, command->error);
}

gboolean gw_command_count(GwCommand *command, uint64_t least, uint64_t most, uint64_t *count)
{
    const char *word = gw_command_word(command);
    guint64 number;
    if (!word)
        return FALSE;
    if (!g_ascii_string_to_unsigned(word, 10, least, most, &number, NULL))
        return gw_command_fail(command, _("“%s” is not a decimal number from %llu to %llu"), word,
                               (unsigned long long)least, (unsigned long long)most);
    *count = number;
    return TRUE;
}

gboolean gw_command_fits(GwCommand *command, GwSpace space, uint16_t address, size_t size)
{
    return address + size <= gw_space_size(space) ||
           gw_command_fail(command, _("The bytes from %04X run past the end of %s memory"), address,
                           gw_space_name(space));
}

/* The label that an expression such as LOOP+4 starts with, or NULL. */
static const GwSymbol *leading_label(const GwCommand *command)
{
    g_autofree char *name = g_strndup(command->rest, strcspn(command->rest, " \t+-"));
    const GwSymbol *symbol = gw_debug_info_find_symbol(command->scope.info, name);
    return symbol && (symbol->kind == GW_SYMBOL_CODE || symbol->kind == GW_SYMBOL_DATA) ? symbol
                                                                                        : NULL;
}

static GwLanguage guess_language(const GwCommand *command, uint16_t address)
{
    for (GwLanguage language = GW_LANGUAGE_GPL; language <= GW_LANGUAGE_9900; language++) {
        GwPlace place = {address, GW_BANK_ALL, language};
        const GwDebugEntry *entry = gw_debug_info_entry_at(command->scope.info, place);
        if (entry && entry->kind == GW_DEBUG_CODE)
            return language;
    }
    GwPlace now = gw_debugger_place(command->debugger);
    return gw_place_is_console_rom(now) ? GW_LANGUAGE_GPL : now.language;
}

gboolean gw_command_place(GwCommand *command, GwPlace *place)
{
    bool is_gpl = gw_command_accept(command, "gpc");
    bool is_9900 = !is_gpl && gw_command_accept(command, "pc");
    const GwSymbol *label = leading_label(command);
    if (!gw_command_address(command, GW_SPACE_GROM, &place->address))
        return FALSE;
    place->language = is_gpl    ? GW_LANGUAGE_GPL
                      : is_9900 ? GW_LANGUAGE_9900
                      : label   ? label->language
                                : guess_language(command, place->address);
    place->bank = label ? label->bank : GW_BANK_ALL;
    return TRUE;
}

/* Output */

G_GNUC_PRINTF(3, 0)
static void say(const GwMonitor *monitor, GwSayKind kind, const char *format, va_list arguments)
{
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    monitor->options.say(kind, line, monitor->options.data);
}

void gw_command_say(GwCommand *command, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(command->monitor, GW_SAY_ANSWER, format, arguments);
    va_end(arguments);
}

void gw_command_note(GwCommand *command, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (command->monitor->options.wants_notes)
        say(command->monitor, GW_SAY_NOTE, format, arguments);
    va_end(arguments);
}

/* Lines */

static gboolean run_echo(GwCommand *command)
{
    gw_command_say(command, "%s", command->rest);
    return TRUE;
}

static gboolean run_help(GwCommand *command);

static const GwCommandInfo own_commands[] = {
    {"echo", run_echo, "TEXT", N_("Print the text")},
    {"help", run_help, "[COMMAND]", N_("List the commands")},
    {NULL},
};

static const GwCommandInfo *const tables[] = {
    gw_monitor_run_commands,   gw_monitor_change_commands, gw_monitor_peek_commands,
    gw_monitor_break_commands, gw_monitor_report_commands, own_commands,
};

static const GwCommandInfo *take_command(GwCommand *command)
{
    const char *name = gw_command_word(command);
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++) {
        for (const GwCommandInfo *info = tables[i]; info->name; info++) {
            if (g_ascii_strcasecmp(name, info->name) == 0)
                return info;
        }
    }
    if (g_strv_contains((const char *[]){"setup", "end", "case", NULL}, name))
        gw_command_fail(command, _("“%s” belongs in a script for “gromwell-cli test”"), name);
    else
        gw_command_fail(command, _("Unknown command “%s”; “help” lists them"), name);
    return NULL;
}

static char *usage_of(const GwCommandInfo *info)
{
    return g_strchomp(g_strconcat(info->name, " ", info->arguments, NULL));
}

static void describe(GwCommand *command, const GwCommandInfo *info)
{
    g_autofree char *usage = usage_of(info);
    gw_command_say(command, "%-28s  %s", usage, _(info->summary));
}

static gboolean run_help(GwCommand *command)
{
    if (gw_command_has_more(command)) {
        const GwCommandInfo *info = take_command(command);
        if (info)
            describe(command, info);
        return info != NULL;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++) {
        for (const GwCommandInfo *info = tables[i]; info->name; info++)
            describe(command, info);
    }
    return TRUE;
}

char *gw_monitor_strip_line(const char *line)
{
    const char *at = line;
    for (bool is_quoted = false; *at && (is_quoted || *at != '#'); at++) {
        if (is_quoted && *at == '\\' && at[1])
            at++;
        else if (!is_quoted && at[0] == '\'' && at[1] && at[2] == '\'')
            at += 2;
        else if (*at == '"')
            is_quoted = !is_quoted;
    }
    /* Lines pasted from a web page have no-break spaces. */
    GString *text = g_string_new_len(line, at - line);
    g_string_replace(text, "\xC2\xA0", " ", 0);
    return g_strstrip(g_string_free(text, FALSE));
}

gboolean gw_monitor_execute(GwMonitor *monitor, const char *line, GError **error)
{
    g_autofree char *text = gw_monitor_strip_line(line);
    if (!*text)
        return TRUE;
    GwDebugger *debugger = monitor->debugger;
    g_autoptr(GPtrArray) words = g_ptr_array_new_with_free_func(g_free);
    GwCommand command = {monitor,      debugger,       *gw_debugger_scope(debugger),
                         .rest = text, .words = words, .error = error};
    const GwCommandInfo *info = take_command(&command);
    if (!info)
        return FALSE;
    g_autofree char *usage = usage_of(info);
    command.usage = usage;

    const GPtrArray *findings = gw_debugger_checks(debugger)->findings;
    unsigned known = findings->len;
    gboolean is_done = info->run(&command);
    for (unsigned i = known; i < findings->len; i++) {
        g_autofree char *finding = gw_finding_format(findings->pdata[i], command.scope.info);
        monitor->options.say(GW_SAY_FINDING, finding, monitor->options.data);
    }
    return is_done;
}
