#include "graphics/rig.h"

#include "live/target.h"

static const char *const samples[] = {"ships.sprites", "tiles.patterns", "stripes.patterns",
                                      "title.screen", "crash.coinc"};

char *gw_rig_read_sample(const char *name)
{
    g_autofree char *folder =
        g_test_build_filename(G_TEST_DIST, "graphics", "samples", "version-1", NULL);

    return gw_test_read(folder, name);
}

void gw_rig_write_project(const char *folder, const char *source_name)
{
    g_autofree char *settings = g_strdup_printf(
        "[Project]\nFormat=1\nName=Rig\nKind=cartridge\nSources=%s;\n", source_name);

    gw_test_write(folder, "rig.gromwell", settings);
    for (gsize i = 0; i < G_N_ELEMENTS(samples); i++) {
        g_autofree char *text = gw_rig_read_sample(samples[i]);

        gw_test_write(folder, samples[i], text);
    }
}

GwRig *gw_rig_new(GwCodeSyntax syntax)
{
    const char *name = syntax == GW_SYNTAX_9900 ? "main.a99" : "main.gpl";
    GwRig *rig = g_new0(GwRig, 1);
    g_autoptr(GError) error = NULL;

    rig->folder = gw_test_folder_new();
    gw_rig_write_project(rig->folder, name);
    gw_test_write(rig->folder, name, "");
    rig->project = gw_project_open(rig->folder, &error);
    g_assert_no_error(error);
    rig->debugger = gw_debugger_new();
    return rig;
}

void gw_rig_free(GwRig *rig)
{
    gw_debugger_free(rig->debugger);
    g_object_unref(rig->project);
    gw_test_folder_free(rig->folder);
    g_free(rig);
}

void *gw_rig_asset(GwRig *rig, const char *label)
{
    GwAsset *asset = gw_asset_set_find(gw_project_get_assets(rig->project), label);

    g_assert_nonnull(asset);
    return asset;
}

GwBuild *gw_rig_start(GwRig *rig, const char *lines)
{
    g_autofree char *text =
        gw_project_find_document(rig->project, "main.a99")
            ? g_strconcat("START  LWPI >8300\n", lines,
                          "STAY   LIMI 2\n       LIMI 0\n       JMP  STAY\n", NULL)
            : g_strconcat("START  ALL  32\n", lines, "STAY   B    STAY\n", NULL);

    return gw_rig_start_source(rig, text);
}

GwBuild *gw_rig_start_source(GwRig *rig, const char *text)
{
    const GwUnitSettings *unit = gw_project_get_settings(rig->project)->units->pdata[0];

    g_assert_true(
        gw_document_set_text(gw_project_find_document(rig->project, unit->file), text, NULL));

    GwBuild *build = gw_project_build(rig->project);
    if (!gw_build_succeeded(build)) {
        const GwDiagnostic *first = gw_build_get_diagnostics(build)->pdata[0];
        g_error("%s\n%s", first->text, text);
    }
    gw_debugger_start_build(rig->debugger, build, &(GwDebugTarget){0});
    return build;
}

void gw_rig_run(GwRig *rig, int frames)
{
    g_assert_cmpint(gw_debugger_run_frames(rig->debugger, frames), !=, GW_HALT_FAULT);
}

const GwTms9918a *gw_rig_vdp(GwRig *rig)
{
    return &gw_machine_console(gw_debugger_machine(rig->debugger))->vdp;
}

GwRaster *gw_rig_raster(const char *rows)
{
    int width = strcspn(rows, "/");
    GwRaster *raster = gw_raster_new(width, (strlen(rows) + 1) / (width + 1), 0);

    for (int i = 0; i < width * raster->height; i++) {
        char cell = rows[i / width * (width + 1) + i % width];

        raster->cells[i] = cell == '.' ? 0 : cell == '#' ? 1 : g_ascii_xdigit_value(cell);
    }
    return raster;
}

char *gw_rig_format_raster(const GwRaster *raster)
{
    GString *rows = g_string_new(NULL);

    for (int i = 0; i < raster->width * raster->height; i++) {
        if (i > 0 && i % raster->width == 0)
            g_string_append_c(rows, '/');
        g_string_append_c(rows, raster->cells[i] > 15 ? '?' : ".#23456789ABCDEF"[raster->cells[i]]);
    }
    return g_string_free(rows, FALSE);
}
