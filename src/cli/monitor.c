#include "debug/monitor.h"
#include "cli/session.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

static void print_line(GwSayKind kind, const char *line, void *data G_GNUC_UNUSED)
{
    FILE *stream = kind == GW_SAY_FINDING ? stderr : stdout;
    fprintf(stream, "%s\n", line);
    /* A program at the other end of a pipe may be waiting for this answer. */
    fflush(stream);
}

static gboolean execute(GwMonitor *monitor, const char *line, size_t length, GError **error)
{
    if (strlen(line) != length) {
        g_set_error_literal(error, G_CONVERT_ERROR, G_CONVERT_ERROR_EMBEDDED_NUL,
                            _("The line is not UTF-8 text"));
        return FALSE;
    }
    g_autofree char *text = g_utf8_make_valid(
        line + (g_str_has_prefix(line, BYTE_ORDER_MARK) ? strlen(BYTE_ORDER_MARK) : 0), -1);
    return gw_monitor_execute(monitor, text, error);
}

static bool is_quit(const char *line)
{
    g_autofree char *text = gw_monitor_strip_line(line);
    return g_ascii_strcasecmp(text, "quit") == 0;
}

static GwExit read_commands(GwMonitor *monitor, bool is_terminal)
{
    GwExit status = GW_EXIT_SUCCESS;
    char *line = NULL;
    size_t capacity = 0;
    for (unsigned long number = 1;; number++) {
        if (is_terminal) {
            fputs("> ", stdout);
            fflush(stdout);
        }
        ssize_t length = getline(&line, &capacity, stdin);
        if (length < 0 || is_quit(line))
            break;
        g_autoptr(GError) error = NULL;
        if (execute(monitor, line, length, &error))
            continue;
        if (is_terminal) {
            fprintf(stderr, "error: %s\n", error->message);
        } else {
            fprintf(stderr, "stdin:%lu:1: error: %s\n", number, error->message);
            status = GW_EXIT_FAILURE;
        }
    }
    free(line);
    return status;
}

GwExit gw_cli_monitor(int argc, char **argv)
{
    g_auto(GwSession) session = {0};
    g_autoptr(GOptionContext) context = g_option_context_new(_("[TARGET]"));
    g_option_context_set_summary(
        context, _("Reads monitor commands from standard input; “help” lists them. TARGET is a "
                   "project, a source or a cartridge."));
    gw_session_add_options(&session, context);
    if (!gw_cli_parse(context, &argc, &argv, 0, 1))
        return GW_EXIT_USAGE;
    GwExit status = gw_session_start(&session, argc > 1 ? argv[1] : NULL);
    if (status != GW_EXIT_SUCCESS)
        return status;

    gw_debugger_keep_history(session.debugger, true);
    GwMonitorOptions options = {print_line, .wants_notes = isatty(STDIN_FILENO)};
    g_autoptr(GwMonitor) monitor = gw_monitor_new(session.debugger, &options);
    return read_commands(monitor, options.wants_notes);
}
