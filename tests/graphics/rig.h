/* A project with the sample assets, and a machine to run it on. */
#pragma once

#include "assets/graphics/coinc-asset.h"
#include "assets/graphics/screen.h"
#include "debug/debugger.h"
#include "project/build.h"
#include "project/project.h"
#include "support/support.h"

typedef struct {
    GwTestFolder *folder;
    GwProject *project;
    GwDebugger *debugger;
} GwRig;

char *gw_rig_read_sample(const char *name);

/* Writes the project's file and the sample assets; the source is the caller's to write. */
void gw_rig_write_project(const char *folder, const char *source_name);

GwRig *gw_rig_new(GwCodeSyntax syntax);
void gw_rig_free(GwRig *rig);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwRig, gw_rig_free)

void *gw_rig_asset(GwRig *rig, const char *label);

/* Builds a program of these lines and an endless loop, and stops before its first instruction. */
GwBuild *gw_rig_start(GwRig *rig, const char *lines);
GwBuild *gw_rig_start_source(GwRig *rig, const char *text);
void gw_rig_run(GwRig *rig, int frames);
const GwTms9918a *gw_rig_vdp(GwRig *rig);

/* Rows of "." and other characters, with "/" between them. A digit is its value, and "#" is 1. */
GwRaster *gw_rig_raster(const char *rows);
char *gw_rig_format_raster(const GwRaster *raster);

#define gw_assert_raster(raster, rows)                                                             \
    G_STMT_START                                                                                   \
    {                                                                                              \
        g_autofree char *gw_rows = gw_rig_format_raster(raster);                                   \
        g_assert_cmpstr(gw_rows, ==, rows);                                                        \
    }                                                                                              \
    G_STMT_END
