/* What a snapshot of a project assembles to. Immutable, so any thread may make or read one.
 * Whatever a getter returns belongs to the build. */
#pragma once

#include "asm/assembler.h"
#include "project/snapshot.h"

typedef struct GwBuild GwBuild;

/* Every problem is a diagnostic of the result, which is NULL only when it is cancelled. `previous`
 * may be NULL; it saves time, and has no effect on the result. */
GwBuild *gw_build_new(GwSnapshot *snapshot, GwBuild *previous, GCancellable *cancellable);
GwBuild *gw_build_ref(GwBuild *build);
void gw_build_unref(GwBuild *build);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwBuild, gw_build_unref)

gboolean gw_build_succeeded(GwBuild *build);
/* GwDiagnostic. */
GPtrArray *gw_build_get_diagnostics(GwBuild *build);
GwSnapshot *gw_build_get_snapshot(GwBuild *build);

/* NULL if the build failed. */
GwProgram *gw_build_get_program(GwBuild *build);
/* Never GW_PROGRAM_AUTO. */
GwProgramKind gw_build_get_kind(GwBuild *build);

/* The rest gives what could be made out, also after errors. */

/* Of all units; empty for a cartridge, object or image file. */
GwDebugMap *gw_build_get_debug_map(GwBuild *build);

/* The const GwSymbol pointers of what the units define, then of the assets. The language of an
 * asset's symbol tells its memory: GPL for GROM. Its definition is line 1 of the asset's file. */
GPtrArray *gw_build_get_symbols(GwBuild *build);
/* The first of those with that name, in either case, or NULL. */
const GwSymbol *gw_build_find_symbol(GwBuild *build, const char *name);

/* A GwAssembly for each unit, in the order of the settings. */
GPtrArray *gw_build_get_assemblies(GwBuild *build);
/* The first that read the file, directly or by COPY, or NULL. */
GwAssembly *gw_build_find_assembly(GwBuild *build, const char *path);

/* All zero repeats a unit as it was. */
typedef struct {
    gboolean listing;
    gboolean relocatable; /* as for an object file: at 0, and with its REFs left open */
    GwDialect dialect;
    const char *path; /* with `text`: one file's contents in place of the snapshot's */
    const char *text;
} GwBuildVariant;

/* Assembles one of the build's assemblies again, among the same symbols. The caller unrefs it. */
GwAssembly *gw_build_assemble_again(GwBuild *build, GwAssembly *assembly,
                                    const GwBuildVariant *variant);

/* One copy of an asset. An asset that both languages use has one in GROM and one in CPU memory. */
typedef struct {
    const char *path;
    GwCompiledAsset *compiled;
    GwSpace space;
    int bank; /* GW_BANK_ALL unless it is in just one bank of a banked ROM */
    uint16_t address;
    gboolean is_copied; /* a source put it there with COPY */
} GwPlacement;

/* GwPlacement. */
GArray *gw_build_get_placements(GwBuild *build);

typedef enum {
    GW_BLOCK_SOURCE,
    GW_BLOCK_ASSET,
    GW_BLOCK_GENERATED, /* the header or the XML table */
    GW_BLOCK_IMAGE,     /* from a file that was opened without sources */
} GwBlockKind;

typedef struct {
    GwBlockKind kind;
    char *name;       /* for people */
    const char *path; /* of the source or asset, or NULL */
    unsigned line;    /* where a source's block starts, or 0 */
    unsigned address;
    unsigned size;
} GwBlock;

/* A GROM, a ROM bank or a stretch of RAM. */
typedef struct {
    char *name; /* for people, such as "GROM 3" */
    GwSpace space;
    int bank; /* GW_BANK_ALL for GROM and RAM */
    unsigned address;
    unsigned size;
    unsigned used;  /* more than the size if it overflows */
    GArray *blocks; /* GwBlock, by address */
} GwRegion;

/* The GwRegion pointers of all memory that holds something. */
GPtrArray *gw_build_get_map(GwBuild *build);
