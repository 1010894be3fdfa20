#include "debug/sample.h"

#include "debug/monitor.h"
#include "live/target.h"
#include "project/project.h"

char *gw_sample_folder(void)
{
    return g_test_build_filename(G_TEST_DIST, "debug", "mixed", NULL);
}

GwDebugger *gw_sample_open(const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GwProject) project = gw_project_open(path, &error);
    g_assert_no_error(error);
    GwBuild *build = gw_project_build(project);
    const GPtrArray *diagnostics = gw_build_get_diagnostics(build);
    for (unsigned i = 0; i < diagnostics->len && !gw_build_succeeded(build); i++) {
        g_autofree char *text = gw_diagnostic_format(diagnostics->pdata[i]);
        g_printerr("%s", text);
    }
    g_assert_true(gw_build_succeeded(build));
    GwDebugger *debugger = gw_debugger_new();
    gw_debugger_keep_history(debugger, true);
    gw_debugger_start_build(debugger, build, &(GwDebugTarget){0});
    return debugger;
}

GwDebugger *gw_sample_mixed(void)
{
    g_autofree char *folder = gw_sample_folder();
    return gw_sample_open(folder);
}

GwDebugger *gw_sample_source(const char *name, const char *text)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autofree char *path = g_build_filename(folder, name, NULL);
    gw_test_write(folder, name, text);
    return gw_sample_open(path);
}

static void hear(GwSayKind kind G_GNUC_UNUSED, const char *line, void *said)
{
    g_string_append_printf(said, "%s\n", line);
}

char *gw_sample_say(GwDebugger *debugger, const char *lines)
{
    GString *said = g_string_new(NULL);
    g_autoptr(GwMonitor) monitor = gw_monitor_new(debugger, &(GwMonitorOptions){hear, said});
    g_auto(GStrv) split = g_strsplit(lines, "\n", -1);
    for (char **line = split; *line; line++) {
        g_autoptr(GError) error = NULL;
        if (!gw_monitor_execute(monitor, *line, &error))
            g_string_append_printf(said, "error: %s\n", error->message);
    }
    return g_string_free(said, FALSE);
}
