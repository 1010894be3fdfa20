/* Turns a build into files for real consoles and other emulators. */
#pragma once

#include "firmware/dumps.h"
#include "formats/cartridge-image.h"
#include "project/build.h"

typedef enum {
    GW_EXPORT_RPK,
    GW_EXPORT_CLASSIC99,
    GW_EXPORT_FINALGROM,
    GW_EXPORT_CHIPS,
    GW_EXPORT_EPROM,
    GW_EXPORT_EPROM_INVERTED,
    GW_EXPORT_GRAM_KRACKER,
    GW_EXPORT_OBJECT,
    GW_EXPORT_EA5,
    GW_EXPORT_DISK,
    GW_EXPORT_CASSETTE,
    GW_EXPORT_FORMATS,
} GwExportFormat;

typedef struct {
    const char *id;    /* for --format */
    const char *title; /* both marked with N_() */
    const char *summary;
    const char *extension; /* of a format that is always one file; otherwise NULL */
    gboolean needs_ram_program;
} GwExportFormatInfo;

const GwExportFormatInfo *gw_export_format_get_info(GwExportFormat format);
gboolean gw_export_format_from_id(const char *id, GwExportFormat *format);

typedef struct {
    GwExportFormat format;
    /* A folder, in which the files take the project's name; or else the file, or for a set of
     * files the start of their names. */
    const char *path;
    const char *name;     /* or NULL; with it, `path` is a folder even if it is not there yet */
    unsigned eprom_kib;   /* the ROM is repeated to fill such a chip; 0 for its own size */
    gboolean skips_check; /* of the header and the start through the menu */
    GwDumps *dumps;       /* the firmware for that start, or NULL for the built-in one */
} GwExportOptions;

/* Files that are made and checked, but not yet written. */
typedef struct {
    char *folder;
    GPtrArray *files;    /* GwNamedFile; the first is the one to open */
    GPtrArray *warnings; /* strings */
    GPtrArray *notes;    /* strings: what was chosen, and what the checks showed */
} GwExport;

/* The build must have succeeded. Writes nothing, and may run on any thread. */
GwExport *gw_export_prepare(GwBuild *build, const GwExportOptions *options, GError **error);
void gw_export_free(GwExport *export);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwExport, gw_export_free)

char *gw_export_get_path(const GwExport *export, unsigned index);

/* The names of the files that are there already, with other contents. */
char **gw_export_list_conflicts(const GwExport *export);

/* Writes all of the files or none. Unless it may `replace`, a conflict is GW_ERROR_EXISTS. */
gboolean gw_export_write(const GwExport *export, gboolean replace, GError **error);
