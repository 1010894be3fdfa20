#include "cli/build-target.h"

#include "project/project.h"

#include <stdio.h>

static void print_diagnostic(const GwDiagnostic *diagnostic)
{
    g_autoptr(GwDiagnostic) shown = gw_diagnostic_copy(diagnostic);
    g_autoptr(GFile) here = g_file_new_for_path(".");
    g_autoptr(GFile) file = g_file_new_for_path(diagnostic->file);
    char *relative = g_file_get_relative_path(here, file);
    if (relative) {
        g_free(shown->file);
        shown->file = relative;
    }
    g_autofree char *text = gw_diagnostic_format(shown);
    fputs(text, stderr);
}

GwBuild *gw_cli_build_target(const char *path, GwExit *status)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GwProject) project = gw_project_open(path, &error);
    if (!project) {
        *status = gw_cli_fail(error);
        return NULL;
    }
    GwBuild *build = gw_project_build(project);
    const GPtrArray *diagnostics = gw_build_get_diagnostics(build);
    for (unsigned i = 0; i < diagnostics->len; i++)
        print_diagnostic(diagnostics->pdata[i]);
    *status = gw_build_succeeded(build) ? GW_EXIT_SUCCESS : GW_EXIT_FAILURE;
    return *status == GW_EXIT_SUCCESS ? gw_build_ref(build) : NULL;
}
