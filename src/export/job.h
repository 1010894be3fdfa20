/* What the parts of an export share. */
#pragma once

#include "export/export.h"
#include "formats/cartridge-image.h"

typedef struct {
    GwBuild *build;
    const GwProgram *program;
    const GwExportOptions *options;
    GwCartridge *cartridge; /* the program's, or one that loads it; NULL for formats without one */
    char *stem;
    char *extension; /* as the user wrote it, or the format's own */
    bool is_named;   /* the stem is the user's, and not the project's name */
    GwExport *result;
} GwExportJob;

void gw_export_warn(GwExportJob *job, const char *format, ...) G_GNUC_PRINTF(2, 3);
void gw_export_note(GwExportJob *job, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* check.c */
gboolean gw_export_check_headers(GwExportJob *job, GError **error);
gboolean gw_export_check_start(GwExportJob *job, GError **error);

/* cartridge-files.c */
gboolean gw_export_make_rpk(GwExportJob *job, GError **error);
gboolean gw_export_make_classic99(GwExportJob *job, GError **error);
gboolean gw_export_make_finalgrom(GwExportJob *job, GError **error);
gboolean gw_export_make_chips(GwExportJob *job, GError **error);
gboolean gw_export_make_eprom(GwExportJob *job, GError **error);
gboolean gw_export_make_gram_kracker(GwExportJob *job, GError **error);

/* program-files.c */
gboolean gw_export_make_object(GwExportJob *job, GError **error);
gboolean gw_export_make_ea5(GwExportJob *job, GError **error);
gboolean gw_export_make_disk(GwExportJob *job, GError **error);
gboolean gw_export_make_cassette(GwExportJob *job, GError **error);
