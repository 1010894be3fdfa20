#include "config.h"

#include "base/files.h"
#include "base/text.h"
#include "cli/session.h"
#include "debug/coverage.h"
#include "debug/script.h"

#include <glib/gi18n.h>
#include <stdio.h>

typedef struct {
    const char *path;
    unsigned passed, failed;
    gboolean verbose;
} Tally;

static void print_line(const char *line, void *data G_GNUC_UNUSED)
{
    puts(line);
}

static void print_failure(const char *name, unsigned line, const char *text, void *data)
{
    const Tally *tally = data;
    g_autofree char *in_case = name ? g_strdup_printf(_("In case “%s”: %s"), name, text) : NULL;
    fflush(stdout);
    fprintf(stderr, "%s:%u:1: error: %s\n", tally->path, line, name ? in_case : text);
}

static void count_case(const char *name, bool passed, void *data)
{
    Tally *tally = data;
    ++*(passed ? &tally->passed : &tally->failed);
    if (!passed || tally->verbose)
        printf("%s %s: %s\n", passed ? "ok" : "FAIL", tally->path, name);
}

/* A script that cannot be run counts as one failure. */
static void run_script(GwDebugger *debugger, const char *path, Tally *tally)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = gw_text_read(path, 64 * GW_MIB, NULL, &error);
    g_autofree char *name = gw_path_get_stem(path);
    GwScriptReporter reporter = {print_line, print_failure, count_case, tally};
    tally->path = path;
    if (!text)
        gw_cli_fail(error);
    if (!text || !gw_script_run(debugger, name, text, &reporter))
        tally->failed++;
}

static gboolean report_coverage(const GwDebugger *debugger, gboolean print, const char *lcov_path,
                                GError **error)
{
    const GwProfile *profile = gw_debugger_profile(debugger);
    g_autofree char *report = gw_coverage_report(profile, gw_debugger_info(debugger));
    g_autofree char *lcov = gw_coverage_lcov(profile, gw_debugger_info(debugger));
    if (print)
        fputs(report, stdout);
    return !lcov_path || gw_file_write_output(lcov_path, lcov, strlen(lcov), error);
}

GwExit gw_cli_test(int argc, char **argv)
{
    g_auto(GwSession) session = {0};
    g_autofree char *target = NULL, *lcov_path = NULL;
    gboolean coverage = FALSE;
    Tally tally = {0};
    const GOptionEntry entries[] = {
        {"target", 0, 0, G_OPTION_ARG_FILENAME, &target,
         N_("The project, source or cartridge to test"), N_("TARGET")},
        {"coverage", 0, 0, G_OPTION_ARG_NONE, &coverage, N_("Report which lines have run")},
        {"lcov", 0, 0, G_OPTION_ARG_FILENAME, &lcov_path,
         N_("Write the coverage as an LCOV tracefile"), N_("FILE")},
        {"verbose", 'v', 0, G_OPTION_ARG_NONE, &tally.verbose, N_("Name the cases that pass too")},
        {NULL},
    };
    g_autoptr(GOptionContext) context = g_option_context_new(_("SCRIPT…"));
    g_option_context_set_summary(context, _("Runs the cases of test scripts."));
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
    gw_session_add_options(&session, context);
    if (!gw_cli_parse(context, &argc, &argv, 1, G_MAXINT))
        return GW_EXIT_USAGE;
    for (int i = 1; lcov_path && i < argc; i++)
        if (gw_cli_would_overwrite(lcov_path, argv[i]))
            return GW_EXIT_FAILURE;
    if (lcov_path && target && gw_cli_would_overwrite(lcov_path, target))
        return GW_EXIT_FAILURE;
    GwExit status = gw_session_start(&session, target);
    if (status != GW_EXIT_SUCCESS)
        return status;
    bool measures = coverage || lcov_path;
    if (measures && !gw_debug_info_has_source(gw_debugger_info(session.debugger)))
        return gw_cli_usage_error(_("Coverage needs a --target with sources"));

    gw_debugger_keep_history(session.debugger, true);
    gw_debugger_set_profiling(session.debugger, measures);
    for (int i = 1; i < argc; i++)
        run_script(session.debugger, argv[i], &tally);
    g_autoptr(GError) error = NULL;
    if (measures && !report_coverage(session.debugger, coverage, lcov_path, &error))
        status = gw_cli_fail(error);
    /* Scripts read this line, so it is never translated. */
    printf("%u passed, %u failed\n", tally.passed, tally.failed);
    return tally.failed ? GW_EXIT_FAILURE : status;
}
