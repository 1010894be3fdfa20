#include "fixture.h"

#define FOLDER "/fixture"

enum {
    FRAMES = 10,
};

GwSnapshot *fixture_new(const char *settings, ...)
{
    g_autofree char *text = g_strconcat(
        "[Project]\nFormat=1\nName=Test\nWarnings=no-ambiguous-dialect\n", settings, NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(GwSettings) parsed = gw_settings_parse("test.gromwell", text, &error);
    g_assert_no_error(error);
    GwSnapshot *snapshot = gw_snapshot_new(FOLDER, parsed);
    snapshot->project_file = g_strdup(FOLDER "/test.gromwell");

    va_list arguments;
    va_start(arguments, settings);
    for (const char *name; (name = va_arg(arguments, const char *));) {
        const char *source = va_arg(arguments, const char *);
        g_autofree char *path = g_build_filename(FOLDER, name, NULL);
        g_autoptr(GBytes) bytes = g_bytes_new_take(g_strdup(source), strlen(source));
        gw_snapshot_add_text(snapshot, path, bytes);
        gw_settings_add_unit(snapshot->settings, name);
    }
    va_end(arguments);
    return snapshot;
}

GwCompiledAsset *fixture_add_asset(GwSnapshot *snapshot, const char *label, unsigned size,
                                   uint8_t first)
{
    g_autofree char *name = g_ascii_strdown(label, -1);
    g_autofree char *path = g_strdup_printf(FOLDER "/%s.sprites", name);
    GwCompiledAsset *compiled = gw_compiled_asset_new(label);
    for (unsigned i = 0; i < size; i++)
        g_byte_array_append(compiled->bytes, &(uint8_t){first + i}, 1);
    gw_compiled_asset_add_offset(compiled, NULL, 0);
    gw_compiled_asset_add_number(compiled, "SIZE", size);
    gw_snapshot_add_asset(snapshot, path)->compiled = compiled;
    return compiled;
}

char *fixture_list_problems(GwBuild *build)
{
    GString *text = g_string_new(NULL);
    const GPtrArray *diagnostics = gw_build_get_diagnostics(build);
    for (unsigned i = 0; i < diagnostics->len; i++) {
        const GwDiagnostic *diagnostic = diagnostics->pdata[i];
        g_autofree char *name = g_path_get_basename(diagnostic->file);
        g_string_append_printf(text, "%s:%u: %s", name, diagnostic->line, diagnostic->text);
        if (diagnostic->warning)
            g_string_append_printf(text, " [-W%s]", diagnostic->warning);
        g_string_append_c(text, '\n');
    }
    return g_string_free(text, FALSE);
}

GwBuild *fixture_build(GwSnapshot *snapshot)
{
    GwBuild *build = gw_build_new(snapshot, NULL, NULL);
    g_autofree char *problems = fixture_list_problems(build);
    g_assert_cmpstr(problems, ==, "");
    g_assert_true(gw_build_succeeded(build));
    return build;
}

GwMachine *fixture_run(GwProgram *program)
{
    GwMachine *machine = gw_machine_new(&(GwMachineSetup){program});
    GwStop stop = gw_machine_run_until(machine, gw_machine_clock_after_frames(machine, FRAMES));
    g_assert_cmpint(stop, ==, GW_STOP_CLOCK);
    return machine;
}
